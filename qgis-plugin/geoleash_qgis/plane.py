"""The plane that a shape is measured in, by the rule of docs/files.md.

The package's `project=True` needs pyproj, which QGIS may lack. GDAL is always there, and unlike
QGIS's own classes it sets up a projection for each feature without searching PROJ's database.
"""

import math
import re
from typing import Any

import numpy as np
from osgeo import osr

from .shapes import Points, ShapeError

_POINT_IN_TEXT = re.compile(r"\((-?\d[\d.e+-]*), (-?\d[\d.e+-]*)\)")
_WGS84_AXES = 6378137.0, 6356752.314245179
_STEP = 100.0  # in metres; the scale is measured over it


def _move(way: Any, points: Points) -> Points:
    """A point that has no place becomes infinite."""
    if way is None or not len(points):
        return points
    try:
        return np.array(way.TransformPoints(points.tolist()), np.float64)[:, :2]
    except RuntimeError:  # if anyone has switched on GDAL's exceptions
        return np.full_like(points, np.inf)


def _operation(definition: str) -> Any:
    options = osr.CoordinateTransformationOptions()
    options.SetOperation(definition)
    return osr.CreateCoordinateTransformation(None, None, options)


class Plane:
    """The layer's own coordinates."""

    def forward(self, points: Points) -> Points:
        return points

    def back(self, points: Points) -> Points:
        return points

    def scale_error(self, points: Points) -> float:
        return 0.0

    def retell(self, message: str) -> str:
        return message


class LocalPlane(Plane):
    """A stereographic projection in metres, about the middle of some points, with north up."""

    def __init__(self, globe: "Globe", points: Points) -> None:
        self._globe = globe
        degrees = globe.to_degrees(points)
        east, north = np.radians(degrees.T)
        space = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
        x, y, z = (axis.min() + axis.max() for axis in space)
        longitude = math.degrees(math.atan2(y, x))
        latitude = math.degrees(math.atan2(z, math.hypot(x, y)))
        # Longitudes come back within 180 degrees of this: 0, unless they ran past 180.
        past = degrees[np.abs(degrees[:, 0]) > 180, 0][:1].tolist()
        self._middle = past[0] - math.remainder(past[0] - longitude, 360) if past else 0
        major, minor = globe.axes
        stere = f"+proj=stere +lon_0={longitude:.9f} +lat_0={latitude:.9f} +a={major} +b={minor}"
        steps = f"+step +proj=unitconvert +xy_in=deg +xy_out=rad +step {stere}"
        undone = f"+step +inv {stere} +step +proj=unitconvert +xy_in=rad +xy_out=deg"
        self._there = _operation(f"+proj=pipeline {steps}")
        self._back = _operation(f"+proj=pipeline {undone}")

    def forward(self, points: Points) -> Points:
        return _move(self._there, self._globe.to_degrees(points))

    def back(self, points: Points) -> Points:
        degrees = _move(self._back, points).copy()
        degrees[:, 0] += 360 * np.round((self._middle - degrees[:, 0]) / 360)
        return self._globe.from_degrees(degrees)

    def scale_error(self, points: Points) -> float:
        """The worst over points of the plane: it grows with the square of their distance."""
        return float(np.square(points).sum(axis=1).max() / (4 * math.prod(self._globe.axes)))

    def retell(self, message: str) -> str:
        """Put a message's points into the layer's coordinates."""

        def back(found: re.Match[str]) -> str:
            point = self.back(np.array([found.groups()], np.float64))[0]
            return "({:.12g}, {:.12g})".format(*point)

        return _POINT_IN_TEXT.sub(back, message)


class Globe:
    """What lies under a layer's CRS."""

    def __init__(self, wkt: str) -> None:
        crs = osr.SpatialReference(wkt)
        self.is_local = self._is_projected = False
        if not wkt or not (crs.IsGeographic() or crs.IsProjected()):
            return
        base = crs.CloneGeogCS()
        for one in crs, base:
            one.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        self._is_projected = bool(crs.IsProjected())
        self._unprojection = self._projection = None
        is_web = False
        if self._is_projected:
            self._unprojection = osr.CreateCoordinateTransformation(crs, base)
            self._projection = osr.CreateCoordinateTransformation(base, crs)
            self._is_projected = self._unprojection is not None
            self._step = _STEP / crs.GetLinearUnits()
            words = set(crs.ExportToProj4().split())
            on_sphere = "+R=6378137" in words or {"+a=6378137", "+b=6378137"} <= words
            is_web = "+proj=webmerc" in words or ("+proj=merc" in words and on_sphere)
        self.is_local = is_web or bool(crs.IsGeographic())
        self.axes = _WGS84_AXES if is_web else (base.GetSemiMajor(), base.GetSemiMinor())
        self._unit = round(math.degrees(base.GetAngularUnits()), 12)

    def to_degrees(self, points: Points) -> Points:
        degrees = _move(self._unprojection, points) * self._unit
        off = ~(np.abs(degrees) <= (360, 90)).all(axis=1)
        if off.any():
            x, y = points[off.argmax()]
            raise ShapeError(f"({x:.15g}, {y:.15g}) is no place in the layer's CRS: is that right?")
        return degrees

    def from_degrees(self, degrees: Points) -> Points:
        return _move(self._projection, degrees / self._unit)

    def plane_for(self, lines: list[Points]) -> Plane:
        points = np.concatenate(lines)
        return LocalPlane(self, points) if self.is_local and len(points) else Plane()

    def scale_error(self, point: Points) -> float:
        """That of a projection that is measured as it is, at a point, in the worst direction."""
        if self.is_local or not self._is_projected:
            return 0.0
        corner = point + self._step * np.eye(3, 2, -1)
        try:
            ground = LocalPlane(self, corner).forward(corner)
        except ShapeError:
            return 0.0
        lengths = np.linalg.svd(ground[1:] - ground[0], compute_uv=False)
        return float(np.abs(_STEP / lengths[lengths > 0] - 1).max(initial=0))
