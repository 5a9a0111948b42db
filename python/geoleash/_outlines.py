"""Traced polygons as the extension gives them, before they are anything to the caller."""

import itertools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._types import Flags, Floats, Integers, Sizes


class Outline(NamedTuple):
    """One polygon's rings end to end, the outer one first."""

    points: Floats
    sizes: Sizes
    open: Flags  # for the edge from each point


def _starts(counts: NDArray[Any]) -> list[int]:
    return [0, *counts.cumsum().tolist()]


class Traced:
    """What `Regions` is to the rest of the package: outlines, each a part of one element."""

    _outlines: list[Outline]
    _elements: Integers  # for each outline, in order
    _is_map: bool  # its coordinates may be degrees
    index: Any
    crs: Any

    @property
    def geometry(self) -> Any:
        raise NotImplementedError

    def to_geopandas(self) -> Any:
        raise NotImplementedError

    def __len__(self) -> int:
        return len(self.index)

    def _polygons(self) -> NDArray[np.object_]:
        """For each outline."""
        import shapely

        if not self._outlines:
            return np.empty(0, object)
        points, sizes, _ = map(np.concatenate, zip(*self._outlines, strict=True))
        rings = _starts(np.array([len(one.sizes) for one in self._outlines]))
        offsets = np.array(_starts(sizes)), np.array(rings)
        return np.asarray(shapely.from_ragged_array(shapely.GeometryType.POLYGON, points, offsets))


def split_outlines(whole: Outline, rings: Integers, counts: Integers) -> list[Outline]:
    """`rings` and `counts` are each one's numbers of rings and of points."""
    points, sizes, flags = whole
    spans = zip(*map(itertools.pairwise, (_starts(counts), _starts(rings))), strict=True)
    return [Outline(points[a:b], sizes[c:d], flags[a:b]) for (a, b), (c, d) in spans]
