"""From the caller's curves and rings to the library's: C-ordered doubles, in rows of x and y.

Vertex numbers are kept as they are given. Many geometries are converted by a few calls to shapely,
with no Python work for each good one.
"""

import array
import itertools
import sys
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError, warn
from ._outlines import Outline
from ._rules import Reading, sort_lines, tell
from ._tables import column_names, read_table
from ._types import Flags, Floats, Integers, Sizes

Role: TypeAlias = Literal["ring", "red", "blue", "along", "point"]

_PLAINLY = Reading()
NO_FLAGS: Flags = np.empty(0, bool)

TRACE_IT = "if it is an image, geoleash.trace(image) gives its shapes"

_NAMES = {
    "ring": "the polygon",
    "red": "red",
    "blue": "blue",
    "along": "along",
    "point": "the point",
}

# Shapely's type ids. All after the polygon's have parts.
_POINT, _LINE, _RING, _POLYGON, _LINES, MULTIPOLYGON, COLLECTION = 0, 1, 2, 3, 5, 6, 7


class Ragged(NamedTuple):
    """Many point arrays, end to end. One that was refused has no points."""

    points: Floats
    counts: Integers
    sizes: Sizes  # of their rings, outer ones first; none is 0, and an array without holes is one
    paired: Flags  # its two rings are banks
    refusals: dict[int, InputError]
    open: Flags = NO_FLAGS  # for the edge from each point, if any shape was traced

    def split_sizes(self) -> list[Sizes]:
        ends = self.sizes.cumsum().astype(np.int64).searchsorted(self.counts.cumsum(), "right")
        return [self.sizes[start:end] for start, end in itertools.pairwise([0, *ends.tolist()])]


NOTHING = Ragged(
    np.empty((0, 2)), np.empty(0, np.int64), np.empty(0, np.uintp), np.empty(0, bool), {}
)


def ragged_of(rings: Sequence[Floats]) -> Ragged:
    """One shape, which shares its memory if it has no holes."""
    points = rings[0] if len(rings) == 1 else np.concatenate(rings)
    sizes = np.array([len(ring) for ring in rings if len(ring)], np.uintp)
    return Ragged(points, np.array([len(points)], np.int64), sizes, np.zeros(1, bool), {})


def _ragged_outlines(outlines: Sequence[Outline]) -> Ragged:
    points, sizes, flags = map(np.concatenate, zip(*outlines, strict=True))
    counts = np.array([len(outline.points) for outline in outlines], np.int64)
    flags = flags if flags.any() else NO_FLAGS
    return Ragged(points, counts, sizes, np.zeros(len(counts), bool), {}, flags)


def split_points(points: Floats, counts: Integers | Sizes) -> list[Floats]:
    ends = counts.cumsum().tolist()
    return [points[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def is_instance(thing: object, module: str, name: str) -> bool:
    """Whoever has such a thing has imported its module, so we never need to."""
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def is_geometry(shape: object) -> bool:
    return is_instance(shape, "shapely", "Geometry")


def _bad_shape(role: Role, fault: str) -> InputError:
    return InputError(f"{_NAMES[role]} {fault}", reason="bad_shape")


def _is_xy(shape: Any) -> bool:
    """Whether it is shapely's `line.xy`: all of x, and then all of y."""
    is_pair = isinstance(shape, list | tuple) and len(shape) == 2
    return is_pair and all(isinstance(axis, array.array) for axis in shape)


def _as_doubles(shape: Any, role: Role, project: bool) -> Floats:
    if column_names(shape) is not None:
        (shape,), _ = read_table(shape, may_be_banks=False, project=project)
    try:
        cells = np.column_stack(shape) if _is_xy(shape) else np.asarray(shape)
        if cells.dtype.kind == "O" and cells.ndim == 1:
            cells = np.array(cells.tolist(), dtype=object)  # its items may be the points
        if cells.dtype.kind == "c" and not cells.imag.any():
            cells = cells.real
        if cells.dtype.kind not in "biufO":
            raise TypeError(f"it holds values of type {cells.dtype}")
        doubles = cells.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise _bad_shape(role, f"is not a geometry or a table of real numbers: {error}") from None
    mask = getattr(shape, "mask", None)
    return np.where(mask, np.nan, doubles) if isinstance(mask, np.ndarray) else doubles


def _table_points(shape: Any, role: Role, project: bool) -> Floats:
    if shape is None:
        raise _bad_shape(role, "is missing")
    table = _as_doubles(shape, role, project)
    if table.size == 0:
        return np.empty((0, 2))
    if table.shape in ((2,), (3,)):
        table = table[np.newaxis]
    if table.ndim != 2 or table.shape[1] not in (2, 3):
        advice = "; transpose it" if table.ndim == 2 and len(table) in (2, 3) else ""
        advice = advice or f"; {TRACE_IT}" * (table.ndim > 1)
        raise _bad_shape(role, f"has shape {table.shape}, not one row of x, y a point{advice}")
    if table.shape == (2, 3) and not hasattr(shape, "xy"):
        warn(
            f"{_NAMES[role]} is read as two points with Z: if its rows are x and y, transpose it; "
            "if not, leave Z out"
        )
    points = np.ascontiguousarray(table[:, :2])
    return points if points.flags.aligned else points.copy()


def _refusal(geometry: Any, role: Role) -> InputError:
    if geometry is None:
        return _bad_shape(role, "is missing")
    if geometry.is_empty:
        return InputError(f"too few points: {_NAMES[role]} is empty", reason="too_few_points")
    kind = geometry.geom_type
    if hasattr(geometry, "geoms"):
        return _bad_shape(
            role, f"is a {kind} of {len(geometry.geoms)} parts: explode() it, or pick one"
        )
    if role == "along":
        return _bad_shape(role, f"is a {kind}, not a line")
    if role != "ring":
        return _bad_shape(role, f"is a {kind}: pass two lines, or one polygon alone")
    return _bad_shape(role, f"is a {kind} that is no ring: pass two lines, or one polygon")


def _only_parts(geometries: NDArray[np.object_]) -> tuple[NDArray[np.object_], Integers]:
    """Replace each multi-geometry of one part by that part, in a copy. Also gives the types."""
    import shapely

    geometries = geometries.copy()
    while True:
        types = shapely.get_type_id(geometries)
        wrapped = types > _POLYGON
        if wrapped.any():
            wrapped &= shapely.get_num_geometries(geometries) == 1
        if not wrapped.any():
            return geometries, types
        geometries[wrapped] = shapely.get_geometry(geometries[wrapped], 0)


def _sort_lines(geometry: Any, role: Role, reading: Reading) -> Any:
    """Its lines as one, or as two banks."""
    import shapely

    wanted = 2 if role == "ring" and reading.may_be_banks else 1
    lines = [shapely.get_coordinates(part) for part in shapely.get_parts(geometry)]
    try:
        lines, words = sort_lines(lines, wanted, reading)
    except InputError as error:
        raise _bad_shape(role, f"is a {geometry.geom_type}, and {error}") from None
    if words:
        warn(words)
    return shapely.MultiLineString(lines) if len(lines) > 1 else shapely.LineString(lines[0])


def _geometry_points(geometries: NDArray[np.object_], role: Role, reading: Reading) -> Ragged:
    import shapely

    geometries, types = _only_parts(geometries)
    refusals = {}
    unsorted = types == _LINES
    if role == "ring" and reading.may_be_banks:
        unsorted |= (types == _LINE) & ~shapely.is_closed(geometries)
    for i in np.flatnonzero(unsorted & ~shapely.is_empty(geometries)).tolist():
        try:
            geometries[i] = _sort_lines(geometries[i], role, reading)
        except InputError as error:
            geometries[i], refusals[i] = None, error
        types[i] = shapely.get_type_id(geometries[i])
    if role in ("red", "blue") and reading.versions and (polygons := types == _POLYGON).any():
        if shapely.get_num_interior_rings(geometries).any():
            tell(_core.NOTE_OUTER_RING)
        geometries[polygons] = shapely.get_exterior_ring(geometries[polygons])
        types[polygons] = _RING
    paired = (types == _LINES) & ~shapely.is_empty(geometries)
    if role == "ring":
        good = (types == _POLYGON) | (types == _RING) | paired
        good[types == _LINE] = shapely.is_closed(geometries[types == _LINE])
    else:
        good = (types >= _POINT) & (types <= _RING)
    refusals = {int(i): _refusal(geometries[i], role) for i in np.flatnonzero(~good)} | refusals
    geometries[~good] = None
    counts = shapely.get_num_coordinates(geometries).astype(np.int64)
    holes = shapely.get_num_interior_rings(geometries)
    sizes = counts.repeat(repeats := 1 + holes + paired)
    for several, split in (holes > 0, shapely.get_rings), (paired, shapely.get_parts):
        if several.any():
            sizes[several.repeat(repeats)] = shapely.get_num_coordinates(split(geometries[several]))
    points = shapely.get_coordinates(geometries)
    return Ragged(points, counts, sizes[sizes > 0].astype(np.uintp), paired, refusals)


def read_shape(shape: Any, role: Role, reading: Reading = _PLAINLY, keep: bool = False) -> Ragged:
    """One shape. Its points may share memory with it, unless they are to keep: then nobody can
    change them."""
    if role == "ring" and is_instance(shape, "geoleash", "Polygon"):
        ragged = ragged_of(shape._unfilled_rings())
        ragged = ragged._replace(open=shape._rings.open[: len(ragged.points)])
    elif isinstance(shape, Outline):
        ragged = _ragged_outlines([shape])
    elif is_geometry(shape):
        ragged = _geometry_points(np.array([shape], dtype=object), role, reading)
    else:
        points = _table_points(shape, role, reading.project)
        ragged = ragged_of([points.copy() if keep else points])
    if ragged.refusals:
        raise ragged.refusals[0]
    if keep:
        ragged.points.flags.writeable = False
    return ragged


def points_of(shape: Any, role: Role) -> Floats:
    return read_shape(shape, role).points


def ragged_points(shapes: NDArray[np.object_], role: Role, reading: Reading) -> Ragged:
    """The points of at least one shape. They share no memory with them."""
    if all(isinstance(shape, Outline) for shape in shapes):
        return _ragged_outlines(shapes.tolist())
    shapely = sys.modules.get("shapely")
    if shapely and shapely.is_valid_input(shapes).all():
        return _geometry_points(shapes, role, reading)
    each, refusals = [], {}
    for i, shape in enumerate(shapes):
        try:
            each.append(read_shape(shape, role, reading))
        except InputError as error:
            each.append(ragged_of([NOTHING.points]))
            refusals[i] = error
    points, counts, sizes, paired = (
        np.concatenate(arrays) for arrays in zip(*(one[:4] for one in each), strict=True)
    )
    if not any(len(one.open) for one in each):
        return Ragged(points, counts, sizes, paired, refusals)
    flags = [one.open if len(one.open) else np.zeros(len(one.points), bool) for one in each]
    return Ragged(points, counts, sizes, paired, refusals, np.concatenate(flags))
