"""Warnings where planar lengths are not those on the ground. A CRS comes with pyproj."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import warn
from ._plane import globe_of
from ._types import Floats


def warn_of_degrees(cause: str) -> None:
    warn(
        f"{cause}, so lengths are distorted degrees. Pass project=True to measure in metres, or "
        "project it: data.to_crs(data.estimate_utm_crs())"
    )


def warn_of_scale(error: float, name: str | None = None) -> None:
    """Of the CRS of that name, or else of the local plane."""
    if words := _core.rules_scale_words(error, name is None, name or ""):
        warn(words)


def _outermost(geometries: NDArray[np.object_]) -> Floats:
    """The points of those that the scale's probes fall on, so that a long layer costs little."""
    import shapely

    corners = shapely.bounds(geometries).reshape(-1, 2)
    finite: Floats = corners[np.isfinite(corners).all(axis=1)]
    if not len(finite):
        return finite
    probes = np.frombuffer(_core.rules_probes(finite, 1), np.complex128)
    chosen = {(corners.view(np.complex128) == probe).argmax() // 2 for probe in probes[::3]}
    return np.asarray(shapely.get_coordinates(geometries[sorted(chosen)]))


def warn_of_distortion(crs: Any, geometries: NDArray[np.object_]) -> None:
    globe = globe_of(crs.to_wkt())
    if crs.is_geographic:
        warn_of_degrees(f"{crs.name} is a geographic CRS")
    elif crs.is_projected and len(points := _outermost(geometries)):
        if not globe.axes:
            warn(f"the scale error of {crs.name} is unknown, since PROJ cannot invert it")
        warn_of_scale(globe.scale_error(points), crs.name)
