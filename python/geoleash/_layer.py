"""Telling many shapes from one, and what comes with many: an index and a CRS."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, warn
from ._points import is_geometry, is_instance


class Layer(NamedTuple):
    """Shapes to take one by one. Without `blue`, `red` holds polygons."""

    red: NDArray[np.object_]
    blue: NDArray[np.object_] | None
    labels: Any  # a pandas Index, or None
    crs: str | None  # WKT

    def label(self, element: int) -> Hashable:
        return None if self.labels is None else self.labels[element : element + 1].tolist()[0]

    def name(self, element: int) -> str:
        label = "" if self.labels is None else f" (label {self.label(element)!r})"
        return f"element {element}{label}"


def _is_whole_shape(item: Any) -> bool:
    """As against one point of a curve."""
    if isinstance(item, list | tuple):
        return not item or isinstance(item[0], list | tuple | np.ndarray)
    return is_geometry(item) or np.ndim(item) >= 2


def is_many(shapes: Any) -> bool:
    """Whether it is a collection of shapes. Its first item that isn't missing decides."""
    dtype = getattr(shapes, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind != "O":
        return bool(shapes.ndim == 3)
    if is_instance(shapes, "geopandas", "GeoDataFrame"):
        return True
    if dtype is None and not (isinstance(shapes, list | tuple) and shapes):
        return False
    return next((_is_whole_shape(item) for item in shapes if item is not None), True)


def _items(shapes: Any) -> NDArray[np.object_]:
    if getattr(shapes, "ndim", None) == 1:
        return np.asarray(shapes, dtype=object)
    return np.fromiter(shapes, dtype=object, count=len(shapes))


def _common_labels(columns: list[Any]) -> Any:
    indexes = [column.index for column in columns if is_instance(column, "pandas", "Series")]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise InputError("the Series have different indexes: align them, or pass their .values")
    return indexes[0] if indexes else None


def _common_crs(columns: list[Any]) -> str | None:
    systems = [column.crs for column in columns if getattr(column, "crs", None) is not None]
    if not systems:
        return None
    crs = systems[0]
    if crs != systems[-1]:
        raise InputError(
            f"red is in {crs.name} and blue in {systems[-1].name}: use blue.to_crs(red.crs)"
        )
    advice = "Project it first: data.to_crs(data.estimate_utm_crs())"
    if crs.is_geographic:
        warn(f"{crs.name} is a geographic CRS, so lengths in it are distorted degrees. {advice}")
    elif "Pseudo Mercator" in getattr(crs.coordinate_operation, "method_name", ""):
        warn(f"{crs.name} stretches lengths away from the equator. {advice}")
    return str(crs.to_wkt())


def layer_of(red: Any, blue: Any, companion: object = None) -> Layer | None:
    """The layer, or None for one shape or pair. A Series as `companion` must share its index."""
    many = is_many(red)
    if blue is not None and is_many(blue) != many:
        raise InputError("one of red and blue holds many shapes, and the other only one")
    if not many:
        return None
    columns = [
        shapes.geometry if is_instance(shapes, "geopandas", "GeoDataFrame") else shapes
        for shapes in (red, blue)
        if shapes is not None
    ]
    if len(columns[0]) != len(columns[-1]):
        raise InputError(f"red has {len(columns[0])} shapes and blue has {len(columns[-1])}")
    return Layer(
        _items(columns[0]),
        None if blue is None else _items(columns[1]),
        _common_labels([*columns, companion]),
        _common_crs(columns),
    )


def one_shape(shape: Any) -> Any:
    if is_many(shape):
        raise InputError("this takes one shape, not many: pick one, as with data.geometry.iloc[0]")
    return shape
