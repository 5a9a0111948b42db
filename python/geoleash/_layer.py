"""Telling many shapes from one, and what comes with many: an index, a CRS, and parts."""

import array
import sys
from collections.abc import Hashable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, warn
from ._outlines import Outline, Traced
from ._plane import globe_of
from ._points import COLLECTION, MULTIPOLYGON, TRACE_IT, Role, is_geometry, is_instance, read_shape
from ._projection import warn_of_distortion
from ._rules import Reading, sort_lines
from ._tables import column_names, read_table
from ._types import Floats, Integers

Objects: TypeAlias = NDArray[np.object_]


class Layer(NamedTuple):
    """Jobs to take one by one: a job for each of the caller's elements, or for each part of it."""

    shapes: dict[Role, Objects]  # for each job
    elements: Integers  # for each job, in order; every element has one
    size: int  # in elements
    labels: Any  # a pandas Index, or None
    crs: str | None  # WKT
    alone: bool  # the caller gave its one element by itself

    def starts(self) -> Integers:
        """Each element's first job, and then the number of jobs."""
        return self.elements.searchsorted(np.arange(self.size + 1))

    def part(self, job: int) -> int | None:
        """None if it is its element's only job."""
        first, end = self.elements.searchsorted(self.elements[job] + np.arange(2)).tolist()
        return job - first if end - first > 1 else None

    def label(self, element: int) -> Hashable:
        return None if self.labels is None else self.labels[element : element + 1].tolist()[0]

    def name(self, job: int) -> str:
        element = int(self.elements[job])
        label = "" if self.labels is None else f" (label {self.label(element)!r})"
        return f"element {element}{label}"


def _is_whole_shape(item: Any) -> bool:
    """As against one point of a curve."""
    if isinstance(item, list | tuple):
        return not item or isinstance(item[0], list | tuple | np.ndarray | array.array)
    if is_geometry(item) or is_instance(item, "geoleash", "Polygon") or np.ndim(item) >= 2:
        return True
    return column_names(item) is not None and not isinstance(item, np.void)


def is_many(shapes: Any) -> bool:
    """Whether it is a collection of shapes. Its first item that isn't missing decides."""
    if isinstance(shapes, Traced | Outline):
        return isinstance(shapes, Traced)
    dtype = getattr(shapes, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind != "O":
        if shapes.ndim == 3 and dtype == np.uint8 and shapes.shape[2] == 3:
            raise InputError(f"these are colours, not points; {TRACE_IT}", reason="bad_shape")
        return bool(shapes.ndim == 3)
    if is_instance(shapes, "geopandas", "GeoDataFrame"):
        return True
    if column_names(shapes) is not None:
        return False
    if dtype is None and not (isinstance(shapes, list | tuple) and shapes):
        return False
    return next((_is_whole_shape(item) for item in shapes if item is not None), True)


def one_shape(shape: Any) -> Any:
    if is_many(shape):
        raise InputError("this takes one shape, not many: pick one, as with data.geometry.iloc[0]")
    return shape


def two_curves(red: Any, blue: Any, reading: Reading) -> tuple[Floats, Floats]:
    """To keep."""
    first = read_shape(one_shape(red), "red", reading, keep=True)
    return first.points, read_shape(one_shape(blue), "blue", reading, keep=True).points


def shapes_by_role(red: Any, blue: Any, along: Any, reading: Reading) -> dict[Role, Any]:
    """What was given, with a GeoDataFrame as its geometry and a lone table as its curves."""
    red, blue, along = (
        shapes.geometry if is_instance(shapes, "geopandas", "GeoDataFrame") else shapes
        for shapes in (red, blue, along)
    )
    if blue is None and column_names(red) is not None:
        curves, by_rows = read_table(red, may_be_banks=True, project=reading.project)
        red, blue = [*curves, None][:2]
        if by_rows:
            sort_lines(two_curves(red, blue, reading), 2, reading)
    given: dict[Role, Any] = {"ring": red} if blue is None else {"red": red, "blue": blue}
    return given if along is None else {**given, "along": along}


def _items(shapes: Any) -> Objects:
    shapes = shapes.geometry if isinstance(shapes, Traced) else shapes
    if getattr(shapes, "ndim", None) == 1:
        return np.asarray(shapes, dtype=object)
    return np.fromiter(shapes, dtype=object, count=len(shapes))


def _common_labels(columns: list[Any]) -> Any:
    indexes = [column.index for column in columns if is_instance(column, "pandas", "Series")]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise InputError("the Series have different indexes: align them, or pass their .values")
    return indexes[0] if indexes else None


def _common_crs(given: dict[Role, Any], project: bool) -> str | None:
    placed = {role: column for role, column in given.items() if getattr(column, "crs", None)}
    if not placed:
        return None
    first = next(iter(placed))
    crs, name = placed[first].crs, "data" if first == "ring" else first
    for role, column in placed.items():
        if column.crs != crs:
            raise InputError(
                f"{name} is in {crs.name} and {role} in {column.crs.name}: "
                f"use {role}.to_crs({name}.crs)"
            )
    if not (project and globe_of(crs.to_wkt()).is_local):
        warn_of_distortion(crs, _items(placed[first]))
    return str(crs.to_wkt())


def _members(geometry: Any) -> list[Any]:
    if hasattr(geometry, "geoms"):
        return [member for part in geometry.geoms for member in _members(part)]
    return [] if geometry.is_empty else [geometry]


def _polygon_parts(shapes: Objects) -> dict[int, list[Any]]:
    """The polygons of each element that has several members. What else it has is warned of."""
    shapely = sys.modules.get("shapely")
    if not shapely:
        return {}
    geometries = np.where(shapely.is_geometry(shapes), shapes, np.array(None))
    types = shapely.get_type_id(geometries)
    several = (types == MULTIPOLYGON) & (shapely.get_num_geometries(geometries) > 1)
    parts, mixed = {}, []
    for element in np.flatnonzero(several | (types == COLLECTION)).tolist():
        members = _members(shapes[element])
        if polygons := [member for member in members if member.geom_type == "Polygon"]:
            parts[element] = polygons
            mixed += [element] * (len(polygons) < len(members))
    if mixed:
        warn(
            "a collection's polygons are measured, and its lines and points skipped: "
            f"in {len(mixed)} of {len(shapes)} elements, first in element {mixed[0]}"
        )
    return parts


def _by_parts(layer: Layer) -> Layer:
    parts = _polygon_parts(layer.shapes["ring"]) if "ring" in layer.shapes else {}
    if not parts:
        return layer
    counts = np.ones(layer.size, np.int64)
    counts[list(parts)] = list(map(len, parts.values()))
    shapes = {role: column.repeat(counts) for role, column in layer.shapes.items()}
    layer = layer._replace(shapes=shapes, elements=layer.elements.repeat(counts))
    shapes["ring"][np.isin(layer.elements, list(parts))] = _items(
        [polygon for polygons in parts.values() for polygon in polygons]
    )
    return layer


def _layer_of_regions(traced: Traced, along: Any, crs: str | None) -> Layer:
    shapes: dict[Role, Objects] = {"ring": _items(traced._outlines)}
    if along is not None:
        lines = _items(along if is_many(along) else [along] * len(traced))
        shapes["along"] = lines[traced._elements]
    labels = traced.index if is_instance(traced.index, "pandas", "Index") else None
    return Layer(shapes, traced._elements, len(traced), labels, crs, False)


def layer_of(given: dict[Role, Any], project: bool, companion: object = None) -> Layer | None:
    """The layer, or None for one plain shape or pair. A Series as `companion` shares its index."""
    many = {role: shapes for role, shapes in given.items() if is_many(shapes)}
    first = next(iter(given))
    if ("red" in many) != ("blue" in many):
        raise InputError("one of red and blue holds many shapes, and the other only one")
    if many and first not in many:
        raise InputError("along holds many lines for one shape: pick one, as with .iloc[0]")
    if not many and not hasattr(given.get("ring"), "geoms"):
        return None
    size = len(many[first]) if many else 1
    for role, shapes in many.items():
        if len(shapes) != size:
            name = "the data" if first == "ring" else first
            raise InputError(f"{name} has {size} shapes and {role} has {len(shapes)}")
    if isinstance(traced := given.get("ring"), Traced):
        return _layer_of_regions(traced, given.get("along"), _common_crs(many, project))
    columns = {
        role: _items(shape if role in many else [shape] * size) for role, shape in given.items()
    }
    labels = _common_labels([*many.values(), companion])
    return _by_parts(
        Layer(columns, np.arange(size), size, labels, _common_crs(many, project), not many)
    )
