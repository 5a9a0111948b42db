"""The library's coordinates along a channel or a network. See extension/chart.c."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._errors import InputError, require
from ._points import is_geometry, is_instance, points_of
from ._questions import Answer, read_points, sections_question
from ._readings import NO_PATHS, Locations, Segments
from ._scene import Scene
from ._types import Floats

_POINT = 0  # shapely's type id
_RING_ROW = 8


def _coordinates(geometries: Any) -> Floats:
    """One row each, and NaN for one that is missing or empty."""
    shapely = require("shapely", "geopandas")

    if is_geometry(geometries):
        geometries = shapely.get_parts(geometries) if hasattr(geometries, "geoms") else [geometries]
    geometries = np.array(geometries, dtype=object)
    if not shapely.is_valid_input(geometries).all():
        raise InputError("the points mix geometries with other things", reason="bad_shape")
    known = ~(shapely.is_missing(geometries) | shapely.is_empty(geometries))
    if (others := known & (shapely.get_type_id(geometries) != _POINT)).any():
        first = others.argmax()
        raise InputError(
            f"element {first} of the points is a {geometries[first].geom_type}: pass single "
            "points, as explode() or centroid gives them",
            reason="bad_shape",
        )
    points = np.full((len(geometries), 2), np.nan)
    points[known] = shapely.get_coordinates(geometries[known])
    return points


def _many_points(given: Any, crs: str | None) -> Floats:
    if is_instance(given, "geopandas", "GeoDataFrame"):
        given = given.geometry
    if is_instance(given, "geopandas", "GeoSeries"):
        return _coordinates(given.to_crs(crs) if crs and given.crs else given)
    is_list = isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 1
    first = next(iter(given), ()) if is_list else given
    if is_geometry(first) or (is_list and first is None):
        return _coordinates(given)
    return points_of(given, "point")


class Chart(NamedTuple):
    handle: "_core.ChartHandle"
    scene: Scene
    reaches: int = 1

    def locate(self, given: Any) -> Locations:
        points = _many_points(given, self.scene.crs)
        if self.scene.plane:
            points = self.scene.plane.forward(points)[0]
        rows = np.empty((len(points), len(Locations._COLUMNS)))
        _core.chart_locate(self.handle, points, rows)
        rows.flags.writeable = False
        return Locations(Answer(rows, NO_PATHS, False), self.scene)

    def points(self, station: ArrayLike, offset: ArrayLike) -> Floats:
        try:
            both = np.broadcast_arrays(np.asarray(station, float), np.asarray(offset, float))
        except (TypeError, ValueError) as error:
            raise InputError(
                f"station and offset must be numbers that broadcast: {error}"
            ) from None
        points = np.ascontiguousarray(np.stack(both, axis=-1))
        _core.chart_points(self.handle, points)
        return points

    def segments(self, spacing: float | None, count: int | None) -> Segments:
        question = sections_question(spacing, count, None)
        tables = _core.chart_segments(self.handle, self.reaches, question.length, question.sections)
        rows = np.frombuffer(tables[1]).reshape(-1, _RING_ROW)
        return Segments(Answer(rows, read_points(tables[2]), False), self.scene)
