"""From a layer's features to arrays of points, and from arrays back to lines."""

import struct
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from qgis.core import QgsGeometry, QgsWkbTypes

if TYPE_CHECKING:
    import geoleash
    from geoleash._rules import Reading

Points = NDArray[np.float64]

# The start of a line in WKB, in this machine's byte order: that order, the type, the count.
_HEADER = struct.Struct("=BII")
_LINE_STRING, _WITH_Z = 2, 1000


class ShapeError(ValueError):
    """A feature is not what the tool takes."""


class Shape(NamedTuple):
    """A polygon's rings, the outer one first; two lines; or the pieces of surveys."""

    lines: list[Points]
    is_polygon: bool
    notices: tuple[str, ...] = ()
    times: tuple[Any, ...] = ()  # of each piece
    open_edges: Any = None  # a flag for each point of a polygon that was traced

    def polygon(self, **options: Any) -> "geoleash.Polygon":
        import geoleash
        from geoleash._outlines import Outline

        ring, *holes = self.lines
        if self.open_edges is None:
            return geoleash.Polygon(ring, holes=holes, **options)
        sizes = np.array([len(line) for line in self.lines], np.uintp)
        traced: Any = Outline(np.concatenate(self.lines), sizes, self.open_edges)
        return geoleash.Polygon(traced, **options)


def _points(curve: Any) -> Points:
    line = curve.curveToLine()
    line.dropZValue()
    line.dropMValue()
    return np.frombuffer(bytes(line.asWkb()), offset=_HEADER.size).reshape(-1, 2)


def line_of(points: Points) -> Any:
    """No points give no geometry, and one gives a line of no length."""
    geometry = QgsGeometry()
    if len(points):
        points = points.repeat(2, axis=0) if len(points) == 1 else points
        kind = _LINE_STRING + _WITH_Z * (points.shape[1] == 3)
        header = _HEADER.pack(sys.byteorder == "little", kind, len(points))
        geometry.fromWkb(header + points.tobytes())
    return geometry


def _members(geometry: Any) -> Iterator[Any]:
    if geometry is None or geometry.isEmpty():
        return
    if QgsWkbTypes.isMultiType(geometry.wkbType()):
        for i in range(geometry.numGeometries()):
            yield from _members(geometry.geometryN(i))
    else:
        yield geometry


def _polygons(geometry: Any) -> list[list[Points]]:
    return [
        [_points(one.exteriorRing())]
        + [_points(one.interiorRing(i)) for i in range(one.numInteriorRings())]
        for one in _members(geometry.constGet())
        if one.dimension() == 2
    ]


def lines_in(geometry: Any) -> list[Points]:
    return [_points(one) for one in _members(geometry.constGet()) if one.dimension() == 1]


def sorted_lines(lines: list[Points], wanted: int, seam: float, name: str) -> Shape:
    """By the shared rule: one curve; or if two are wanted, banks or a ring."""
    from geoleash import InputError
    from geoleash._rules import Reading, sort_lines

    if not lines:
        raise ShapeError(f"{name} has no polygon and no line")
    try:
        lines, words = sort_lines(lines, wanted, Reading(seam=seam))
    except InputError as error:
        raise ShapeError(str(error).replace("it has", f"{name} has", 1)) from None
    return Shape(lines, len(lines) < wanted, (words,) if words else ())


def drawn_by(lines: list[Points], reading: "Reading", name: str) -> dict[int, Shape]:
    """By the shared rules: polygons, or banks, each under the number of its first line."""
    from geoleash._rules import Drawn, find_outlines

    as_given = Drawn({}, dict(enumerate(lines)), ())
    polygons, left, notices = as_given if reading.versions else find_outlines(lines, reading)
    if polygons:
        return {first: Shape(rings, True, notices) for first, rings in polygons.items()}
    shape = sorted_lines(list(left.values()), 2, reading.seam, name)
    return {min(left): shape._replace(notices=notices + shape.notices)}


def shapes_of(geometry: Any, reading: "Reading") -> list[Shape]:
    """Each of its polygons; or else what its lines draw."""
    shapes = [Shape(rings, True) for rings in _polygons(geometry)]
    return shapes or list(drawn_by(lines_in(geometry), reading, "the feature").values())


def curve_of(geometry: Any, seam: float, name: str) -> Shape:
    """Its one line, or its one polygon's outer ring."""
    from geoleash import _core

    polygons = _polygons(geometry)
    curve = sorted_lines([rings[0] for rings in polygons] or lines_in(geometry), 1, seam, name)
    if polygons and len(polygons[0]) > 1:
        return curve._replace(notices=(_core.rules_words(_core.NOTE_OUTER_RING, 0),))
    return curve
