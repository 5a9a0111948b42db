"""From an image to its regions, which every function takes as many shapes."""

import importlib.util
import numbers
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._affine import affine_of
from ._errors import InputError, require, warn
from ._outlines import Outline, Traced, split_outlines
from ._polygon import Polygon
from ._questions import options_for, read_points
from ._stored import State, Stored, pack, unpack
from ._types import Flags, Integers

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries

# What the extension reads in place, in its order. Any other type is copied.
_TYPES = [np.dtype(code) for code in ("u1", "u2", "u4", "u8", "i2", "i4", "i8", "f4", "f8")]


def _index_of(labels: Integers) -> Any:
    if importlib.util.find_spec("pandas") is None:
        return labels
    return require("pandas", "geopandas").Index(labels, name="label")


class Regions(Traced, Stored):
    """The regions of an image, as `trace` gives them. Every function takes them as many shapes.

    `regions[label]` is a `Polygon`, or a list of them for a label in several pieces. An array of
    booleans, as in `regions[~regions.on_edge]`, selects regions.

    Attributes
    ----------
    index
        The labels in order: a pandas Index, or without pandas an array. The regions of an image
        without labels count from 1, in the order of their first pixels.
    pixels
        How many each has.
    on_edge
        Whether each runs off the image, or into pixels with no data.
    crs
        A `pyproj.CRS`, or None.

    Examples
    --------
    >>> cells = geoleash.trace([[0, 0, 0, 0], [0, 7, 7, 0], [0, 3, 3, 3]], labels=True)
    >>> cells.index.tolist(), cells.pixels.tolist(), cells.on_edge.tolist()
    ([3, 7], [3, 2], [True, False])
    >>> cells[7].measure().area
    2.0
    """

    _kind = "regions"

    def __init__(
        self, outlines: list[Outline], facts: NDArray[Any], is_map: bool, crs: Any
    ) -> None:
        """`facts` has a row for each outline: its label, its pixels, and whether it is on edge."""
        labels, self._elements = np.unique(facts[:, 0].astype(np.int64), return_inverse=True)
        self._outlines, self._facts, self._labels, self._is_map = outlines, facts, labels, is_map
        self.index = _index_of(labels)
        self.pixels: Integers = np.bincount(self._elements, facts[:, 1]).astype(np.int64)
        self.on_edge: Flags = np.bincount(self._elements, facts[:, 2]) > 0
        self.crs = None if crs is None else require("pyproj", "project").CRS(crs)

    def _outlines_at(self, position: int) -> list[Outline]:
        first, end = self._elements.searchsorted([position, position + 1])
        return self._outlines[first:end]

    def _element(self, position: int) -> Polygon | list[Polygon]:
        parts = [Polygon._of_outline(outline) for outline in self._outlines_at(position)]
        return parts[0] if len(parts) == 1 else parts

    def __getitem__(self, label: Any) -> Any:
        if np.ndim(label) == 0:
            position = int(self._labels.searchsorted(label))
            if label not in self._labels[position : position + 1]:
                raise KeyError(label)
            return self._element(position)
        chosen = np.asarray(label)
        if chosen.dtype != bool or chosen.shape != (len(self),):
            raise InputError(f"give one label, or a boolean for each of the {len(self)} regions")
        kept = np.flatnonzero(chosen[self._elements])
        return Regions([self._outlines[i] for i in kept], self._facts[kept], self._is_map, self.crs)

    def __iter__(self) -> Iterator[Polygon | list[Polygon]]:
        return map(self._element, range(len(self)))

    def __repr__(self) -> str:
        return f"<Regions: {len(self)}, of which {self.on_edge.sum()} on the edge>"

    @property
    def geometry(self) -> "GeoSeries":
        """Their polygons. These no longer know where the image ends, so measure the regions."""
        geopandas, shapely = require("geopandas", "geopandas"), require("shapely", "geopandas")
        polygons = self._polygons()
        shapes = polygons[self._elements.searchsorted(np.arange(len(self)))]
        for element in np.flatnonzero(np.bincount(self._elements) > 1):
            first, end = self._elements.searchsorted([element, element + 1])
            shapes[element] = shapely.multipolygons(polygons[first:end])
        return geopandas.GeoSeries(shapes, self.index, self.crs)

    def to_geopandas(self) -> "GeoDataFrame":
        """Make a GeoDataFrame of `pixels`, `on_edge` and `geometry`, indexed by label."""
        columns = {"pixels": self.pixels, "on_edge": self.on_edge}
        geopandas = require("geopandas", "geopandas")
        return geopandas.GeoDataFrame(columns, self.index, geometry=self.geometry)

    def _state(self) -> State:
        return {
            "outlines": [
                (pack(one.points), one.sizes.tolist(), one.open.tobytes()) for one in self._outlines
            ],
            "facts": pack(self._facts),
            "is_map": self._is_map,
            "crs": self.crs and self.crs.to_wkt(),
        }

    @classmethod
    def _from_state(cls, state: State) -> Self:
        outlines = [
            Outline(unpack(points), np.array(sizes, np.uintp), np.frombuffer(flags, bool))
            for points, sizes, flags in state["outlines"]
        ]
        return cls(outlines, unpack(state["facts"]), state["is_map"], state["crs"])


def _pixels_of(image: ArrayLike) -> tuple[NDArray[Any], Flags | None]:
    """Also those that have no data, if it is a masked array."""
    pixels = np.asarray(image)
    if pixels.dtype.kind not in "biuf":
        hint = "; read the file first" if pixels.ndim == 0 else ""
        raise InputError(f"an image is an array of numbers, not of {pixels.dtype}{hint}")
    if pixels.ndim != 2:
        hint = ": pick one band, as with image[..., 0], or one page" if pixels.ndim > 2 else ""
        raise InputError(f"an image has rows and columns, but this has shape {pixels.shape}{hint}")
    if pixels.dtype == bool:
        pixels = pixels.view(np.uint8)
    elif pixels.dtype not in _TYPES:
        wider = (kind for kind in _TYPES if np.can_cast(pixels.dtype, kind))
        pixels = pixels.astype(next(wider, _TYPES[-1]))
    mask = np.ma.getmask(image)
    return pixels, mask if isinstance(mask, np.ndarray) else None


def trace(
    image: ArrayLike,
    *,
    labels: bool = False,
    threshold: float | None = None,
    invert: bool = False,
    diagonal: bool = False,
    min_pixels: int = 0,
    pixel_size: float | tuple[float, float] | None = None,
    transform: Any = None,
    crs: Any = None,
) -> Regions:
    """Find the outlines of an image's regions.

    x is the column and y the row, so `image[row, column]` has its centre at (column + 0.5,
    row + 0.5). With no option, a region is the pixels that are not 0 and are joined by their sides.
    An image that is plainly labels, or two tones with soft edges, is read as such, with a warning.

    Parameters
    ----------
    image
        A 2-D array. NaN, and what a masked array hides, is no data.
    labels
        Each value is a region of its own.
    threshold
        The outline is the contour round what is above this level, between the pixels.
    invert
        Takes the dark part.
    diagonal
        Joins pixels that touch at a corner.
    min_pixels
        Drops smaller pieces.
    pixel_size
        One number, or (x, y). That is the reverse of scikit-image's `spacing`.
    transform, crs
        An Affine from (column, row) to (x, y), and the CRS of those, as rasterio gives them.

    Examples
    --------
    >>> import numpy
    >>> image = numpy.zeros((20, 40), int)
    >>> image[2:8, 5:35], image[8:12, 5:25] = 1, 2
    >>> cells = geoleash.measure(geoleash.trace(image, labels=True, pixel_size=0.5))
    >>> [(round(cell.length, 6), round(cell.mean_width, 6)) for cell in cells]
    [(15.0, 3.0), (10.0, 2.0)]
    """
    if not isinstance(min_pixels, numbers.Integral) or not 0 <= int(min_pixels) < 2**31:
        raise InputError(f"min_pixels is {min_pixels!r}: give a whole number from 0")
    if threshold is not None and not isinstance(threshold, numbers.Real):
        raise InputError(f"threshold is {threshold!r}: give a number")
    pixels, hidden = _pixels_of(image)
    (table, points, sizes, flags), has_labels, notes = _core.image_trace(
        pixels, hidden, _TYPES.index(pixels.dtype),
        labels, threshold is not None, threshold or 0, invert, diagonal, min_pixels,
        affine_of(pixel_size, transform), options_for("l2"),
    )  # fmt: skip
    for words in notes:
        warn(words)
    facts = np.frombuffer(table).reshape(-1, 5).copy()
    if not has_labels:
        facts[:, 0] = np.arange(1, len(facts) + 1)
    whole = Outline(read_points(points), np.frombuffer(sizes, np.uintp), np.frombuffer(flags, bool))
    outlines = split_outlines(whole, *facts[:, 3:].astype(np.int64).T)
    return Regions(outlines, facts[:, :3], transform is not None, crs)
