"""The jobs of the tool Change, whose lines may be in pieces, and of many surveys."""

from collections.abc import Iterator
from typing import Any

from qgis.core import NULL, QgsCoordinateTransform, QgsCsException, QgsProcessingException
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from .jobs import Job, _count, _features, jobs_of_layer, jobs_of_layers, two_curves
from .parameters import Options
from .shapes import Points, Shape, ShapeError, _polygons, lines_in

Jobs = Iterator[tuple[Job, float]]


def _in_pieces(surveys: list[tuple[Any, Any]]) -> Shape:
    """From geometries with their times. Without lines, polygons give their outer rings."""
    from geoleash import _core

    lines: list[Points] = []
    times: list[Any] = []
    has_holes = False
    for geometry, time in surveys:
        polygons = _polygons(geometry)
        has_holes |= any(len(rings) > 1 for rings in polygons)
        lines += lines_in(geometry) or [rings[0] for rings in polygons]
        times += [time] * (len(lines) - len(times))
    if not lines:
        raise ShapeError("there is no polygon and no line")
    notices = (_core.rules_words(_core.NOTE_OUTER_RING, 0),) if has_holes else ()
    return Shape(lines, False, notices, tuple(times))


def _unjoined(old: Any, new: Any, seam: float) -> Shape:
    if not all(lines_in(one) or _polygons(one) for one in (old, new)):
        return two_curves(old, new, seam)  # which says what is missing
    return _in_pieces([(old, 0), (new, 1)])


def _joined(old: Any, new: Any, seam: float) -> Shape:
    """Two lines, if each one's pieces join into one."""
    try:
        return two_curves(old, new, seam)
    except ShapeError:
        return _unjoined(old, new, seam)


def _time(cell: Any) -> Any:
    if isinstance(cell, QDate | QDateTime):
        return cell.toString(Qt.DateFormat.ISODate)
    return None if cell == NULL else cell


def _one_job(features: list[Any], surveys: list[tuple[Any, Any]]) -> Jobs:
    """Its rows get the attributes of the first feature."""
    if features:
        try:
            job = Job(features[0], _in_pieces(surveys))
        except ShapeError as error:
            job = Job(features[0], error)
        yield job, 1


def _by_time(source: Any, field: str) -> Jobs:
    from geoleash import InputError
    from geoleash._surveys import read_times

    if source.fields().lookupField(field) < 0:
        raise QgsProcessingException(f"The layer has no field '{field}'.")
    features = [feature for feature in _features(source) if feature.hasGeometry()]
    cells = [_time(feature[field]) for feature in features]
    try:
        first = [features[read_times(cells).argmin()]] if features else []
    except InputError as error:
        raise QgsProcessingException(f"The field '{field}': {error}.") from None
    return _one_job(first, list(zip((one.geometry() for one in features), cells, strict=True)))


def _of_whole_layers(source: Any, second: Any, transforms: Any) -> Jobs:
    if source.sourceCrs().isValid() != second.sourceCrs().isValid():
        raise QgsProcessingException("One layer has a CRS and the other has none: assign it one.")
    old = list(_features(source))
    new = [feature.geometry() for feature in _features(second)]
    transform = QgsCoordinateTransform(second.sourceCrs(), source.sourceCrs(), transforms)
    try:
        for geometry in new:
            geometry.transform(transform)
    except QgsCsException:
        raise QgsProcessingException("The second layer has no place in the first's CRS.") from None
    return _one_job(old, [(one.geometry(), 0) for one in old] + [(one, 1) for one in new])


def jobs_of_change(
    source: Any, second: Any, field: str, options: Options, transforms: Any, seam: float
) -> Jobs:
    """Layers whose features can't be paired in order are each one survey, unasked."""
    if options.by and (second is not None or options.years):
        raise QgsProcessingException("With a field of times, leave out the second layer and years.")
    if options.pieces and not options.by and (second is None or field):
        raise QgsProcessingException("Surveys in pieces need a second layer, and no pairing field.")
    if options.by:
        return _by_time(source, options.by)
    if second is None:
        from geoleash._rules import Reading

        return jobs_of_layer(source, Reading(seam=seam, versions=True))
    if options.pieces or (not field and _count(source) != _count(second)):
        return _of_whole_layers(source, second, transforms)
    read = _unjoined if options.seaward else _joined
    return jobs_of_layers(source, second, field, transforms, seam, read)
