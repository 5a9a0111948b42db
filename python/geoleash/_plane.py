"""The local plane that `project=True` measures a shape in. It is the program's: see cli/crs."""

import functools
import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ._errors import InputError, require
from ._types import Floats

WGS84 = "EPSG:4326"

_WGS84_FLATTENING = 1 / 298.257223563
_POINT_IN_TEXT = re.compile(r"\((-?\d[\d.e+-]*), (-?\d[\d.e+-]*)\)")


def _move(way: Any, points: Floats, direction: str = "FORWARD") -> Floats:
    """pyproj would take arrays of one number for numbers, which NumPy deprecates."""
    axes = points.T.tolist() if len(points) == 1 else points.T
    return np.column_stack(way.transform(*axes, direction=direction))


class Globe(NamedTuple):
    """What lies under a CRS."""

    name: str
    unprojection: Any  # a pyproj Transformer, or None if the CRS is geographic
    unit: float  # of its angles, in degrees
    major_axis: float
    minor_axis: float
    is_web_mercator: bool

    def to_degrees(self, points: Floats) -> Floats:
        angles = points if self.unprojection is None else _move(self.unprojection, points)
        return angles * self.unit

    def from_degrees(self, degrees: Floats) -> Floats:
        angles = degrees / self.unit
        return angles if self.unprojection is None else _move(self.unprojection, angles, "INVERSE")


@functools.lru_cache(16)
def globe_of(definition: str) -> Globe | None:
    """None for a CRS that is not on the earth, or that PROJ cannot invert."""
    pyproj = require("pyproj", "project")
    crs = pyproj.CRS(definition).to_2d()
    if not (crs.is_geographic or crs.is_projected):
        return None
    base = crs.geodetic_crs
    way = None
    if crs.is_projected:
        try:
            way = pyproj.Transformer.from_crs(crs, base, always_xy=True)
        except pyproj.exceptions.ProjError:
            return None
    major, minor = base.ellipsoid.semi_major_metre, base.ellipsoid.semi_minor_metre
    steps = f"{way.definition} " if way else ""
    on_sphere = major == minor == 6378137 or " R=6378137 " in steps
    is_web = "proj=webmerc " in steps or ("proj=merc " in steps and on_sphere)
    if is_web:  # some definitions give its sphere as the datum, but the latitudes are WGS 84's
        minor = major * (1 - _WGS84_FLATTENING)
    unit = math.degrees(base.axis_info[0].unit_conversion_factor)
    return Globe(crs.name, way, 1 if abs(unit - 1) < 1e-9 else unit, major, minor, is_web)


def local_globe(crs: str) -> Globe | None:
    """Its globe if it is measured in a local plane; any other projection is measured as it is."""
    globe = globe_of(crs)
    return globe if globe and (globe.unprojection is None or globe.is_web_mercator) else None


@functools.lru_cache(256)
def _stereographic(longitude: float, latitude: float, major: float, minor: float) -> Any:
    return require("pyproj", "project").Transformer.from_pipeline(
        f"+proj=stere +lon_0={longitude:.9f} +lat_0={latitude:.9f} +a={major!r} +b={minor!r}"
    )


def _degrees(globe: Globe, points: Floats) -> Floats:
    """Points that are not finite pass, for the library to refuse by their number."""
    degrees = globe.to_degrees(points)
    off = np.isfinite(points).all(axis=1) & ~(np.abs(degrees) <= (360, 90)).all(axis=1)
    if off.any():
        x, y = points[off.argmax()].tolist()
        raise InputError(
            f"({x:.15g}, {y:.15g}) is no place in {globe.name}, with longitude first: give the "
            "data its right CRS, or leave out project=True",
            reason="not_on_earth",
            point=(x, y),
        )
    return degrees


class Plane(NamedTuple):
    """A stereographic projection about a shape's middle, with north up."""

    crs: str
    longitude: float
    latitude: float
    middle: float  # longitudes come back within 180 degrees of this: 0, unless they ran past 180

    @classmethod
    def fit(cls, crs: str, parts: Sequence[Floats]) -> "Plane":
        """Its centre is that of the box round the points as vectors in space."""
        degrees = _degrees(cls(crs, 0, 0, 0).globe, np.concatenate(parts))
        degrees = degrees[np.isfinite(degrees).all(axis=1)]
        if not len(degrees):
            return cls(crs, 0, 0, 0)
        east, north = np.radians(degrees.T)
        space = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
        x, y, z = (axis.min() + axis.max() for axis in space)
        longitude = math.degrees(math.atan2(y, x))
        past = degrees[np.abs(degrees[:, 0]) > 180, 0][:1].tolist()
        middle = past[0] - math.remainder(past[0] - longitude, 360) if past else 0
        return cls(crs, longitude, math.degrees(math.atan2(z, math.hypot(x, y))), middle)

    @property
    def globe(self) -> Globe:
        globe = globe_of(self.crs)
        assert globe
        return globe

    def _way(self) -> Any:
        globe = self.globe
        return _stereographic(self.longitude, self.latitude, globe.major_axis, globe.minor_axis)

    def forward(self, points: Floats) -> Floats:
        return _move(self._way(), _degrees(self.globe, points))

    def back(self, points: Floats) -> Floats:
        known = np.isfinite(points).all(axis=1)
        degrees = _move(self._way(), points[known], "INVERSE")
        degrees[:, 0] += 360 * np.round((self.middle - degrees[:, 0]) / 360)
        placed = points.copy()
        placed[known] = self.globe.from_degrees(degrees)
        return placed

    def scale_error(self, points: Floats) -> float:
        """The worst over points of the plane: it grows with the square of their distance."""
        squares = np.square(points).sum(axis=1)
        reach = squares[np.isfinite(squares)].max(initial=0)
        return float(reach / (4 * self.globe.major_axis * self.globe.minor_axis))

    def place(self, error: InputError) -> None:
        """Put an error's points into the input's coordinates."""

        def back(x: Any, y: Any) -> tuple[float, float]:
            x, y = self.back(np.array([[x, y]], np.float64))[0].tolist()
            return x, y

        def retell(found: re.Match[str]) -> str:
            return "({:.12g}, {:.12g})".format(*back(*found.groups()))

        error.args = (_POINT_IN_TEXT.sub(retell, str(error)),)
        error.point = error.point and back(*error.point)
