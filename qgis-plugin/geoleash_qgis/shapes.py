"""From a layer's features to arrays of points, and from arrays back to lines."""

import struct
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from qgis.core import QgsGeometry, QgsWkbTypes

Points = NDArray[np.float64]

# The start of a line in WKB, in this machine's byte order: that order, the type, the count.
_HEADER = struct.Struct("=BII")
_LINE_STRING = 2


class ShapeError(ValueError):
    """A feature is not what the tool takes."""


class Shape(NamedTuple):
    """A polygon's rings, the outer one first; or two lines."""

    lines: list[Points]
    is_polygon: bool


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
        header = _HEADER.pack(sys.byteorder == "little", _LINE_STRING, len(points))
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


def _joined_lines(geometry: Any, wanted: int) -> list[Points]:
    """If there are too many, those that meet end to end are joined."""
    lines = lines_in(geometry)
    if len(lines) > wanted and all(np.isfinite(line).all() for line in lines):
        return lines_in(geometry.mergeLines()) or lines
    return lines


def is_closed(line: Points) -> bool:
    return len(line) > 3 and bool((line[0] == line[-1]).all())


def shapes_of(geometry: Any) -> list[Shape]:
    """Each of its polygons; or else its two lines, or the ring that its one line is."""
    if polygons := _polygons(geometry):
        return [Shape(rings, True) for rings in polygons]
    lines = _joined_lines(geometry, 2)
    if len(lines) == 2:
        return [Shape(lines, False)]
    if len(lines) == 1 and is_closed(lines[0]):
        return [Shape(lines, True)]
    if not lines:
        raise ShapeError("the feature has no polygon and no line")
    if len(lines) == 1:
        raise ShapeError(
            "the feature has one open line: make one feature of two with 'Collect geometries', or "
            "give second lines"
        )
    raise ShapeError(
        f"the feature has {len(lines)} separate lines, not two: close the gaps in each bank"
    )


def curve_of(geometry: Any, name: str) -> Points:
    """Its one line, or its one polygon's outer ring."""
    curves = [rings[0] for rings in _polygons(geometry)] or _joined_lines(geometry, 1)
    if len(curves) != 1:
        raise ShapeError(f"{name} has {len(curves)} separate lines or polygons, not one")
    return curves[0]
