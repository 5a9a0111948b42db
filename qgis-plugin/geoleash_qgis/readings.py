"""The two tools that read another layer along the channel: a raster, or points."""

from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsPoint,
    QgsProcessingException,
    QgsWkbTypes,
)

from .jobs import Job, _features
from .parameters import Options
from .shapes import Points, Shape
from .tool import Outcome, Table, Tool, _cells
from .tools import _OF_CHANNEL, _TAKES, _banks, _network, _polygon

_BRANCHES = "NETWORK", *_OF_CHANNEL, "MIN_LENGTH", "MIN_ISLAND"


def _water(shape: Shape, options: Options) -> Any:
    """What has `sections` and `locate`."""
    if options.network:
        return _network(shape, options)
    if shape.is_polygon:
        return _polygon(shape, options).channel(ends=options.ends)
    return _banks(shape, options).channel()


def _stretches(rows: Points, values: Points) -> list[Points]:
    """The runs of rows that have values; or one empty run, so that no section is lost."""
    edges = np.flatnonzero(np.diff(np.isnan(values), prepend=True, append=True))
    return [rows[start:end] for start, end in edges.reshape(-1, 2)] or [rows[:0]]


def _nearest_first_vertices(points: Points, jobs: Iterator[tuple[Job, float]]) -> Points:
    """No shape that is farther from a point than this vertex need locate it."""
    nearest, least = np.full_like(points, np.nan), np.full(len(points), np.inf)
    for job, _ in jobs:
        if isinstance(job.shape, Shape) and len(job.shape.lines[0]):
            distances = np.hypot(*(points - job.shape.lines[0][0]).T)
            nearest[distances < least] = job.shape.lines[0][0]
            least = np.fmin(least, distances)
    return nearest


class Profile(Tool):
    NAME = "profile"
    TITLE = "Profiles of a raster"
    HELP = (
        "Gives each cross section as a line from the left bank to the right, with the raster's "
        "values as Z. They are bilinear, by default once a pixel. A line breaks where there is no "
        f"data, and 'offset' says how far left of the centreline it starts.\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", "SAMPLED", "SAMPLED_BAND", "SPACING", "COUNT", "STEP", *_BRANCHES)
    COLUMNS: ClassVar = {
        **{"section": int, "station": float, "offset": float},
        **{"min_value": float, "max_value": float},
    }
    COLOURED_BY = "min_value"
    GEOMETRY = QgsWkbTypes.LineStringZ

    def columns(self, options: Options) -> dict[str, type]:
        return {"reach": int, **self.COLUMNS} if options.network else self.COLUMNS

    def begin(self, values: Any, context: Any, source: Any) -> Any:
        from .sampled import LayerRaster

        layer = self.parameterAsRasterLayer(values, "SAMPLED", context)
        if layer is None:
            raise QgsProcessingException(self.invalidRasterError(values, "SAMPLED"))
        band = self.parameterAsInt(values, "SAMPLED_BAND", context) or 1
        self._raster = LayerRaster(layer, band, source.sourceCrs())
        return source.fields()

    def ask(self, shape: Shape, options: Options) -> Table:
        self._raster.plane = options.plane
        sections = _water(shape, options).sections(spacing=options.spacing, count=options.count_)
        found = sections.profile(self._raster, step=options.step)
        table, lines = [], []
        for rows in found._by_section():
            section, station, *_, reach = rows[0]
            for run in _stretches(rows, rows[:, 5]):
                known = (run[0, 2], run[:, 5].min(), run[:, 5].max()) if len(run) else [np.nan] * 3
                table.append((reach, section, station, *known))
                lines.append(run[:, 3:6])
        columns = np.reshape(table, (-1, 6)).T
        return Table(dict(zip(("reach", *self.COLUMNS), columns, strict=True)), lines)


class Locate(Tool):
    NAME = "locate"
    TITLE = "Locate points along a channel"
    HELP = (
        "Gives each point its 'station' along the centreline, its 'offset', which is positive to "
        "the left, and the 'width' there. A point 'on_land' takes the station of the nearest bank, "
        "and has its 'distance' from that. One that is 'aside', as up a side arm, takes the "
        f"mouth's. Each point goes to its nearest shape, whose id is in 'feature'.\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", "POINTS", *_BRANCHES)
    COLUMNS: ClassVar = {
        **{"station": float, "offset": float, "width": float},
        **{"on_land": bool, "aside": bool, "distance": float},
    }
    COLOURED_BY = "station"
    GEOMETRY = QgsWkbTypes.Point

    def columns(self, options: Options) -> dict[str, type]:
        return {"reach": int, **self.COLUMNS} if options.network else self.COLUMNS

    def begin(self, values: Any, context: Any, source: Any) -> Any:
        """A multipoint gives a row for each member, and a feature without geometry one too."""
        layer = self._source(values, "POINTS", context)
        systems = layer.sourceCrs(), source.sourceCrs()
        transform = QgsCoordinateTransform(*systems, context.transformContext())
        self._attributes: list[Any] = []
        points: list[tuple[float, float]] = []
        for feature in _features(layer):
            geometry = feature.geometry()
            try:
                geometry.transform(transform)
            except QgsCsException:
                geometry = QgsGeometry()
            members = [(one.x(), one.y()) for one in geometry.vertices()] or [(np.nan, np.nan)]
            self._attributes += [feature.attributes()] * len(members)
            points += members
        self._points = np.reshape(points, (-1, 2))
        self._nearest = np.full(len(points), np.inf)
        jobs = self._jobs(source, values, context, 0, Options())
        self._landmarks = _nearest_first_vertices(self._points, jobs)
        return layer.fields()

    def ask(self, shape: Shape, options: Options) -> Table:
        """Only for the points that are as near to this shape's box as to any known shape."""
        points, landmarks = (
            options.plane.forward(one)[0] if options.plane else one
            for one in (self._points, self._landmarks)
        )
        bounds = np.fmin(self._nearest, np.hypot(*(points - landmarks).T))
        outline = np.concatenate(shape.lines)
        gaps = np.maximum(outline.min(axis=0) - points, points - outline.max(axis=0))
        asked = np.flatnonzero(np.hypot(*gaps.clip(0).T) <= bounds)
        found = _water(shape, options).locate(points[asked])
        nearer = found.distance < self._nearest[asked]
        self._nearest[asked[nearer]] = found.distance[nearer]
        columns = {name: getattr(found, name)[nearer] for name in self.columns(options)}
        return Table({"point": asked[nearer], **columns}, [])

    def rows(
        self, outcomes: Iterator[tuple[Job, Outcome]], columns: dict[str, type], fields: Any
    ) -> Iterator[Any]:
        own = {"feature": int, "part": int, **columns}
        table = np.full((len(self._points), len(own)), np.nan)
        for job, outcome in outcomes:
            if outcome.table:
                found = outcome.table.columns
                table[found["point"], :2] = job.feature.id(), job.part
                table[found["point"], 2:] = np.column_stack([found[name] for name in columns])
        cells = map(_cells, table.T, own.values())
        for attributes, (x, y), *values in zip(self._attributes, self._points, *cells, strict=True):
            row = QgsFeature(fields)
            cause = (
                "it has no place in the shapes' CRS" if np.isnan(x) else "its nearest shape failed"
            )
            row.setAttributes([*attributes, *values, cause if values[0] is None else None])
            if not np.isnan(x):
                row.setGeometry(QgsGeometry(QgsPoint(x, y)))
            yield row
