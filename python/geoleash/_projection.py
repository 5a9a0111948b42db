"""Warnings where planar lengths are not those on the ground. A CRS comes with pyproj."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import warn
from ._plane import globe_of, local_globe
from ._types import Floats

_TOLERANCE = 0.01  # as on the command line
_STEP = 100.0  # in metres
_ADVICE = "project=True to measure in metres, or project it: data.to_crs(data.estimate_utm_crs())"
_DIRECTIONS = ((1, 0), (1, 1), (0, 1), (-1, 1))


def warn_of_degrees(cause: str) -> None:
    warn(f"{cause}, so lengths are distorted degrees. Pass {_ADVICE}")


def warn_of_scale(name: str, error: float, advice: str) -> None:
    if error > _TOLERANCE:
        warn(
            f"the scale error of {name} reaches {error:.1%} over this data, and lengths may be off "
            f"by as much. {advice}"
        )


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


def _scale_error(crs: Any, points: Floats) -> float:
    """The worst in any direction. Points that are off the map are passed over."""
    import pyproj

    globe = globe_of(crs.to_wkt())
    if globe is None:
        warn(f"the scale error of {crs.name} is unknown, since PROJ cannot invert it")
        return 0.0
    step = _STEP / crs.axis_info[0].unit_conversion_factor
    starts = points.repeat(2, axis=0)
    ends = starts + np.tile(step * np.eye(2), (len(points), 1))
    ellipsoid = pyproj.Geod(a=globe.major_axis, b=globe.minor_axis)
    azimuth, _, metres = ellipsoid.inv(*globe.to_degrees(starts).T, *globe.to_degrees(ends).T)
    ground = metres * [np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]
    steps = ground.T.reshape(-1, 2, 2)
    lengths = np.linalg.svd(steps[np.isfinite(steps).all(axis=(1, 2))], compute_uv=False)
    return float(np.abs(_STEP / lengths[lengths > 0] - 1).max(initial=0))


def warn_of_distortion(crs: Any, geometries: NDArray[np.object_]) -> None:
    if crs.is_geographic:
        warn_of_degrees(f"{crs.name} is a geographic CRS")
    elif crs.is_projected and len(points := _samples(geometries)):
        how = "Pass" if local_globe(crs.to_wkt()) else "Pass data.to_crs(4326) with"
        warn_of_scale(crs.name, _scale_error(crs, points), f"{how} {_ADVICE}")
