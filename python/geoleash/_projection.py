"""Warnings where planar lengths are not those on the ground. A CRS comes with pyproj."""

import functools
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import warn
from ._types import Floats

_TOLERANCE = 0.01  # as on the command line
_STEP = 100.0  # in metres
_ADVICE = "Project it first: data.to_crs(data.estimate_utm_crs())"
_DIRECTIONS = ((1, 0), (1, 1), (0, 1), (-1, 1))


def warn_of_degrees(cause: str) -> None:
    warn(f"{cause}, so lengths are distorted degrees. {_ADVICE}")


def _rim_and_inside(points: Floats) -> list[int]:
    """The scale error peaks at the rim of the data or, where a map shrinks its middle, inside."""
    reaches = (x * points[:, 0] + y * points[:, 1] for x, y in _DIRECTIONS)
    rim = {int(end) for reach in reaches for end in (reach.argmin(), reach.argmax())}
    return sorted(rim | {len(points) * eighth // 8 for eighth in range(8)})


def _samples(geometries: NDArray[np.object_]) -> Floats:
    import shapely

    corners = shapely.bounds(geometries).reshape(-1, 2)
    finite = np.flatnonzero(np.isfinite(corners).all(axis=1))
    if not len(finite):
        return np.empty((0, 2))
    chosen = np.unique(finite[_rim_and_inside(corners[finite])] // 2)
    points: Floats = shapely.get_coordinates(geometries[chosen])
    points = points[np.isfinite(points).all(axis=1)]
    return points[_rim_and_inside(points)] if len(points) else points


@functools.lru_cache(16)
def _unprojection(wkt: str) -> tuple[Any, Any, float]:
    """The way to longitude and latitude, their ellipsoid, and their unit in degrees."""
    import pyproj

    crs = pyproj.CRS(wkt).to_2d()
    globe: Any = crs.geodetic_crs
    unit = math.degrees(globe.axis_info[0].unit_conversion_factor)
    return pyproj.Transformer.from_crs(crs, globe, always_xy=True), globe.get_geod(), unit


def _scale_error(crs: Any, points: Floats) -> float:
    """The worst in any direction. Points that are off the map are passed over."""
    import pyproj

    try:
        way, ellipsoid, unit = _unprojection(crs.to_wkt())
    except pyproj.exceptions.ProjError:
        warn(f"the scale error of {crs.name} is unknown, since PROJ cannot invert it")
        return 0.0
    step = _STEP / crs.axis_info[0].unit_conversion_factor
    starts = points.repeat(2, axis=0)
    ends = starts + np.tile(step * np.eye(2), (len(points), 1))
    degrees = [unit * angle for at in (starts, ends) for angle in way.transform(*at.T)]
    azimuth, _, metres = ellipsoid.inv(*degrees)
    ground = metres * [np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]
    steps = ground.T.reshape(-1, 2, 2)
    lengths = np.linalg.svd(steps[np.isfinite(steps).all(axis=(1, 2))], compute_uv=False)
    return float(np.abs(_STEP / lengths[lengths > 0] - 1).max(initial=0))


def warn_of_distortion(crs: Any, geometries: NDArray[np.object_]) -> None:
    if crs.is_geographic:
        warn_of_degrees(f"{crs.name} is a geographic CRS")
    elif crs.is_projected and len(points := _samples(geometries)):
        error = _scale_error(crs, points)
        if error > _TOLERANCE:
            warn(
                f"the scale error of {crs.name} reaches {error:.1%} over this data, and lengths "
                f"may be off by as much. {_ADVICE}"
            )
