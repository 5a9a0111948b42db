"""The way between a CRS and the local plane of rules/plane.h, for the package and the plugin."""

import functools
import math
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._errors import InputError, require
from ._types import Floats, Span

WGS84 = "EPSG:4326"

_POINT_IN_TEXT = re.compile(r"\((-?\d[\d.e+-]*), (-?\d[\d.e+-]*)\)")

Way = Callable[[Floats], Floats]


class Globe(NamedTuple):
    """What lies under a CRS. All but a name is missing if it is not on the earth, or if PROJ cannot
    invert it."""

    definition: str
    name: str
    axes: Span | None = None
    angle: float = 1  # the unit of its datum's angles, in degrees
    length: float = 1  # that of a projection, in metres
    ways: tuple[Way, Way] | None = None  # from a projection to those angles, and back
    is_local: bool = False  # it is measured in a local plane, and not as it is

    def on(self, axes: Span, radians: float, projection: str = "") -> "Globe":
        """With its ellipsoid, its unit of angles, and the PROJ string if it has `ways`."""
        web = _core.rules_web_mercator(f"{projection} b={axes[1]:.15g} ")
        angle = round(math.degrees(radians), 12)
        return self._replace(axes=web or axes, angle=angle, is_local=bool(web or not self.ways))

    @property
    def seam(self) -> float:
        """The x of the antimeridian, or 0."""
        return abs(self.from_degrees(np.array([[180.0, 0]]))[0, 0]) if self.is_local else 0.0

    def to_degrees(self, points: Floats) -> Floats:
        return np.ascontiguousarray((self.ways[0](points) if self.ways else points) * self.angle)

    def from_degrees(self, degrees: Floats) -> Floats:
        return self.ways[1](degrees / self.angle) if self.ways else degrees / self.angle

    def scale_error(self, points: Floats) -> float:
        """That of a projection over some points, in the worst direction."""
        points = points[np.isfinite(points).all(axis=1)]
        if not (self.axes and self.ways and len(points)):
            return 0.0
        probes = np.frombuffer(_core.rules_probes(points, self.length)).reshape(-1, 2)
        return _core.rules_scale_error(self.to_degrees(probes), self.axes)


def _move(way: Any, direction: str, points: Floats) -> Floats:
    """pyproj would take arrays of one number for numbers, which NumPy deprecates."""
    axes = points.T.tolist() if len(points) == 1 else points.T
    return np.column_stack(way.transform(*axes, direction=direction))


@functools.lru_cache(16)
def globe_of(definition: str) -> Globe:
    pyproj = require("pyproj", "project")
    crs = pyproj.CRS(definition).to_2d()
    globe, projection = Globe(definition, crs.name), ""
    if not (crs.is_geographic or crs.is_projected):
        return globe
    base = crs.geodetic_crs
    if crs.is_projected:
        try:
            way = pyproj.Transformer.from_crs(crs, base, always_xy=True)
        except pyproj.exceptions.ProjError:
            return globe
        ways = functools.partial(_move, way, "FORWARD"), functools.partial(_move, way, "INVERSE")
        globe = globe._replace(length=crs.axis_info[0].unit_conversion_factor, ways=ways)
        projection = way.definition
    axes = base.ellipsoid.semi_major_metre, base.ellipsoid.semi_minor_metre
    return globe.on(axes, base.axis_info[0].unit_conversion_factor, projection)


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
    """As a local_plane."""

    globe: Globe
    longitude: float
    latitude: float
    middle: float

    @classmethod
    def fit(cls, globe: Globe, parts: Sequence[Floats]) -> "Plane":
        return cls(globe, *_core.rules_fit(_degrees(globe, np.concatenate(parts))))

    def _move(self, points: Floats, forward: bool) -> float:
        assert self.globe.axes
        return _core.rules_move(points, self.globe.axes, *self[1:], forward)

    def forward(self, points: Floats) -> tuple[Floats, float]:
        """With the worst scale error over them."""
        moved = _degrees(self.globe, points)
        return moved, self._move(moved, True)

    def forward_end(self, end: Span) -> Span:
        """One that is not given is NaN, and stays so."""
        x, y = end if math.isnan(end[0]) else self.forward(np.array([end]))[0][0].tolist()
        return x, y

    def back(self, points: Floats) -> Floats:
        known = np.isfinite(points).all(axis=1)
        placed, degrees = points.copy(), np.ascontiguousarray(points[known])
        self._move(degrees, False)
        placed[known] = self.globe.from_degrees(degrees)
        return placed

    def place(self, error: InputError) -> None:
        """Put an error's points into the input's coordinates."""

        def back(x: Any, y: Any) -> tuple[float, float]:
            x, y = self.back(np.array([[x, y]], np.float64))[0].tolist()
            return x, y

        def retell(found: re.Match[str]) -> str:
            return "({:.12g}, {:.12g})".format(*back(*found.groups()))

        error.args = (_POINT_IN_TEXT.sub(retell, str(error)),)
        error.point = error.point and back(*error.point)
