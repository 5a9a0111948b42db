"""What all the tools do: take each shape of a layer to the package, and write what comes back."""

import functools
import html
import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from . import parameters
from .jobs import Job, jobs_of_layer, jobs_of_layers
from .losses import Losses, safe_order
from .package import LISTENER, in_our_words, what_is_missing
from .parameters import Options
from .plane import globe_of
from .raster import RasterSource, image_parameters
from .shapes import Points, Shape, ShapeError, line_of
from .style import Style

if TYPE_CHECKING:
    from geoleash._plane import Globe

_FIELD_TYPES = {
    float: QVariant.Double,
    int: QVariant.LongLong,
    bool: QVariant.Bool,
    str: QVariant.String,
}
_POLL_SECONDS = 0.1
_MOST_ERRORS_LOGGED = 20
_UNITS = (
    "Lengths are in metres for longitude and latitude and for Web Mercator, and otherwise in the "
    "layer's unit. A feature that cannot be measured gets one row, with the reason in 'error'."
)


class Table(NamedTuple):
    """A row for each line."""

    columns: dict[str, Any]
    lines: list[Points]


class Outcome(NamedTuple):
    table: Table | None
    notices: Sequence[str] = ()
    scale_error: float = 0.0
    error: str | None = None


def _fields(columns: dict[str, type], attributes: Any) -> tuple[Any, list[int]]:
    """An attribute whose name is taken gets a suffix. Most formats ignore a name's case. With each
    field's place among the attributes and then our columns."""
    own = {"feature": int, "part": int, **columns, "error": str}
    taken = set(own) | {name.lower() for name in attributes.names()}
    fields = QgsFields()
    for attribute in attributes:
        field = QgsField(attribute)
        if field.name().lower() in own:
            while field.name().lower() in taken:
                field.setName(field.name() + "_input")
            taken.add(field.name().lower())
        fields.append(field)
    for name, kind in own.items():
        fields.append(QgsField(name, _FIELD_TYPES[kind]))
    order, ordered = safe_order(fields.names(), attributes.count()), QgsFields()
    for place in order:
        ordered.append(fields[place])
    return ordered, order


def _cells(values: Any, kind: type) -> list[Any]:
    numbers = np.array(values, np.float64, ndmin=1).tolist()
    return [None if math.isnan(number) else kind(number) for number in numbers]


def _rows(job: Job, outcome: Outcome, columns: dict[str, type], fields: Any) -> Iterator[Any]:
    """A job without lines still gets a row, so that no feature is lost."""
    table = outcome.table
    if table is None or not table.lines:
        table = Table(dict.fromkeys(columns, math.nan), [np.empty((0, 2))])
    start = [*job.feature.attributes(), job.feature.id(), job.part]
    cells = (_cells(table.columns[name], kind) for name, kind in columns.items())
    for line, *values in zip(table.lines, *cells, strict=True):
        row = QgsFeature(fields)
        row.setAttributes([*start, *values, outcome.error])
        row.setGeometry(line_of(line))
        yield row


class Report:
    """What the log says. A notice is given once, however many shapes it holds for."""

    def __init__(self, feedback: Any) -> None:
        self._feedback = feedback
        self._counts: Counter[str] = Counter()
        self._firsts: dict[str, str] = {}
        self._scale_error = 0.0
        self.shapes = self.failures = 0

    def add(self, job: Job, outcome: Outcome) -> tuple[Job, Outcome]:
        name = f"feature {job.feature.id()}" + (f", part {job.part}" if job.parts > 1 else "")
        self.shapes += 1
        self._scale_error = max(self._scale_error, outcome.scale_error)
        for notice in outcome.notices:
            self._counts[notice] += 1
            self._firsts.setdefault(notice, name)
        if outcome.error:
            self.failures += 1
            if self.failures <= _MOST_ERRORS_LOGGED:
                self._feedback.reportError(f"{name}: {outcome.error}")
        return job, outcome

    def close(self, globe: "Globe") -> None:
        from geoleash import _core

        warn = self._feedback.pushWarning
        for notice, count in self._counts.items():
            warn(f"In {count} of {self.shapes} shapes, first in {self._firsts[notice]}: {notice}")
        if words := _core.rules_scale_words(self._scale_error, globe.is_local, globe.name):
            warn(in_our_words(words))
        if self.failures:
            warn(f"{self.failures} of {self.shapes} shapes failed: see the column 'error'.")


class Tool(QgsProcessingAlgorithm):
    """A subclass names itself and its parameters, and says what to ask of one shape."""

    NAME: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[str]
    PARAMETERS: ClassVar[tuple[str, ...]]
    COLUMNS: ClassVar[dict[str, type]]
    COLOURED_BY: ClassVar[str]
    IS_SIGNED: ClassVar[bool] = False
    MAY_CROSS: ClassVar[bool] = False
    TAKES_IMAGES: ClassVar[bool] = True
    GEOMETRY: ClassVar[Any] = QgsWkbTypes.LineString

    def begin(self, values: Any, context: Any, source: Any) -> Any:
        """Open any other layer, and give the attributes that the rows carry."""
        return source.fields()

    def rows(
        self, outcomes: Iterator[tuple[Job, Outcome]], columns: dict[str, type], fields: Any
    ) -> Iterator[Any]:
        for job, outcome in outcomes:
            yield from _rows(job, outcome, columns, fields)

    def ask(self, shape: Shape, options: Options) -> Table:
        raise NotImplementedError

    def columns(self, options: Options) -> dict[str, type]:
        return self.COLUMNS

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        missing = html.escape(what_is_missing())
        return "\n".join(filter(None, (missing, self.HELP, _UNITS)))

    def tags(self) -> list[str]:
        return ["centerline", "centreline", "width", "river", "transect", "frechet"]

    def createInstance(self) -> "Tool":
        return type(self)()

    def canExecute(self) -> tuple[bool, str]:
        missing = what_is_missing()
        return not missing, missing

    def initAlgorithm(self, config: object = None) -> None:
        for name in self.PARAMETERS:
            self.addParameter(parameters.define(name, self.TAKES_IMAGES))
        for parameter in image_parameters() if self.TAKES_IMAGES else []:
            self.addParameter(parameter)
        points = QgsWkbTypes.Point == self.GEOMETRY
        kind = QgsProcessing.TypeVectorPoint if points else QgsProcessing.TypeVectorLine
        self.addParameter(QgsProcessingParameterFeatureSink("OUTPUT", self.TITLE, kind))
        self.addOutput(QgsProcessingOutputNumber("FAILED", "Shapes that could not be measured"))

    def _measure(self, shape: Shape | ShapeError, options: Options, globe: "Globe") -> Outcome:
        from geoleash import InputError, _core
        from geoleash._plane import Plane

        plane = None
        try:
            if isinstance(shape, ShapeError):
                raise shape
            scale_error = 0.0 if globe.is_local else globe.scale_error(shape.lines[0])
            if globe.is_local:
                plane = Plane.fit(globe, shape.lines)
                moved, errors = zip(*map(plane.forward, shape.lines), strict=True)
                shape, scale_error = shape._replace(lines=list(moved)), max(errors)
                options = options._replace(plane=plane)
                if options.seaward is not None:
                    options = options._replace(seaward=plane.forward_end(options.seaward))
                if options.ends is not None:
                    start, end = (point and plane.forward_end(point) for point in options.ends)
                    options = options._replace(ends=(start, end))
            table, heard = LISTENER.call(functools.partial(self.ask, shape, options))
        except (ShapeError, InputError) as error:
            if plane and isinstance(error, InputError) and error.reason != "not_on_earth":
                plane.place(error)
            return Outcome(None, error=in_our_words(str(error)))
        if plane:
            lines = [np.hstack([plane.back(line[:, :2]), line[:, 2:]]) for line in table.lines]
            table = table._replace(lines=lines)
        # The package gets bare arrays, and so cannot know that the layer has a CRS.
        needless = globe.definition and _core.rules_words(_core.NOTE_LIKE_DEGREES, 0)
        notices = [words for words in dict.fromkeys([*shape.notices, *heard]) if words != needless]
        return Outcome(table, list(map(in_our_words, notices)), scale_error)

    def _outcomes(
        self, jobs: Iterator[tuple[Job, float]], options: Options, globe: "Globe", feedback: Any
    ) -> Iterator[tuple[Job, Outcome]]:
        """Only Ctrl-C stops a call to the package. So it runs in a thread of its own, which
        Cancel leaves to finish its shape unheard."""
        pool = ThreadPoolExecutor(1, "geoleash")
        try:
            for job, share in jobs:
                if feedback.isCanceled():
                    return
                future = pool.submit(self._measure, job.shape, options, globe)
                while not wait([future], _POLL_SECONDS).done:
                    if feedback.isCanceled():
                        return
                yield job, future.result()
                feedback.setProgress(100 * share)
        finally:
            pool.shutdown(wait=False)

    def _jobs(
        self, source: Any, values: Any, context: Any, seam: float, options: Options
    ) -> Iterator[tuple[Job, float]]:
        if isinstance(source, RasterSource):
            return source.jobs()
        if "SECOND" not in self.PARAMETERS or not values.get("SECOND"):
            from geoleash._rules import Reading

            reading = Reading(
                seam=seam,
                as_drawn=options.islands == "loop",
                versions=self.MAY_CROSS,
                has_islands=options.islands in ("bridge_holes", "fill_holes"),
            )
            return jobs_of_layer(source, reading)
        field = self.parameterAsString(values, "PAIR_BY", context)
        second = self._source(values, "SECOND", context)
        return jobs_of_layers(source, second, field, context.transformContext(), seam)

    def _source(self, values: Any, name: str, context: Any) -> Any:
        source = self.parameterAsSource(values, name, context)
        if source is None:
            raise QgsProcessingException(self.invalidSourceError(values, name))
        return source

    def _input(self, values: Any, context: Any, feedback: Any) -> Any:
        if self.TAKES_IMAGES and bool(values.get("RASTER")) == bool(values.get("INPUT")):
            raise QgsProcessingException("Give a vector layer or a raster layer, and not both.")
        if values.get("RASTER") and values.get("SECOND"):
            raise QgsProcessingException("Second lines go with a layer of lines, not a raster.")
        if self.TAKES_IMAGES and values.get("RASTER"):
            return RasterSource(self, values, context, feedback)
        return self._source(values, "INPUT", context)

    def processAlgorithm(self, values: Any, context: Any, feedback: Any) -> dict[str, Any]:
        if missing := what_is_missing():
            raise QgsProcessingException(missing)
        source = self._input(values, context, feedback)
        crs = source.sourceCrs()
        options = parameters.read(self, values, context, crs)
        columns = self.columns(options)
        fields, order = _fields(columns, self.begin(values, context, source))
        # A feature gives many rows, so a GeoPackage's fid cannot be kept.
        new_keys = QgsFeatureSink.RegeneratePrimaryKey
        sink, output = self.parameterAsSink(
            values, "OUTPUT", context, fields, self.GEOMETRY, crs, new_keys
        )
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(values, "OUTPUT"))

        globe = globe_of(crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED_GDAL))
        report, losses = Report(feedback), Losses(output, fields.names())
        jobs = self._jobs(source, values, context, globe.seam, options)
        outcomes = itertools.starmap(report.add, self._outcomes(jobs, options, globe, feedback))
        for row in self.rows(outcomes, columns, fields):
            if feedback.isCanceled():
                break
            cells = row.attributes()
            row.setAttributes([cells[place] for place in order])
            if not sink.addFeature(row, QgsFeatureSink.FastInsert):
                raise QgsProcessingException(f"Cannot write a row: {sink.lastError()}")
            losses.add(row.attributes())
        report.close(globe)
        if summary := losses.summary():
            feedback.pushWarning(summary)
        if context.willLoadLayerOnCompletion(output):
            style = Style(self.COLOURED_BY, fields, self.IS_SIGNED)
            context.layerToLoadOnCompletionDetails(output).setPostProcessor(style)
        return {"OUTPUT": output, "FAILED": report.failures}
