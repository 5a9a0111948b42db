"""Which features are measured together. A job is one shape, or the reason why there is none."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from qgis.core import (
    NULL,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)

from .shapes import Shape, ShapeError, curve_of, is_closed, lines_in, shapes_of


class Job(NamedTuple):
    feature: Any  # its attributes go into the rows
    shape: Shape | ShapeError
    part: int = 0
    parts: int = 1


def _features(source: Any) -> Iterator[Any]:
    """Processing would stop at an invalid one, or drop it. We repair it, or say what is wrong."""
    flags = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    yield from source.getFeatures(QgsFeatureRequest(), flags)


def _count(source: Any) -> int:
    """Some formats don't know it."""
    count: int = source.featureCount()
    return count if count >= 0 else sum(1 for _ in _features(source))


def _two_banks(source: Any) -> Job | None:
    """A layer of just two features, each of one line, is one pair."""
    features = list(_features(source))
    lines = [lines_in(feature.geometry()) for feature in features]
    if [len(some) for some in lines] != [1, 1]:
        return None
    if all(is_closed(some[0]) for some in lines):
        one, other = (feature.geometry().boundingBox() for feature in features)
        if not one.intersects(other):  # two lakes, rather than a track or two versions of one
            return None
    return Job(features[0], Shape(lines[0] + lines[1], False))


def _jobs_in(feature: Any) -> list[Job]:
    try:
        shapes = shapes_of(feature.geometry())
    except ShapeError as error:
        return [Job(feature, error)]
    return [Job(feature, shape, part, len(shapes)) for part, shape in enumerate(shapes)]


def jobs_of_layer(source: Any) -> Iterator[tuple[Job, float]]:
    """Each job, with the share of the work that is done after it."""
    count = _count(source)
    if count == 2 and (banks := _two_banks(source)):
        yield banks, 1
        return
    for number, feature in enumerate(_features(source)):
        for job in _jobs_in(feature):
            yield job, (number + (job.part + 1) / job.parts) / max(count, 1)


def _pair(feature: Any, partners: list[Any], transform: Any) -> Shape:
    if len(partners) != 1:
        raise ShapeError(f"{len(partners)} features of the second layer match it, not one")
    other = partners[0].geometry()
    try:
        other.transform(transform)
    except QgsCsException:
        raise ShapeError("its partner has no place in the first layer's CRS") from None
    return Shape(
        [curve_of(feature.geometry(), "the feature"), curve_of(other, "its partner")], False
    )


def jobs_of_layers(
    source: Any, second: Any, field: str, transforms: Any
) -> Iterator[tuple[Job, float]]:
    """Features are paired by their value in `field`, or else in order."""
    count = _count(source)
    if source.sourceCrs().isValid() != second.sourceCrs().isValid():
        raise QgsProcessingException("One layer has a CRS and the other has none: assign it one.")
    if field and min(one.fields().lookupField(field) for one in (source, second)) < 0:
        raise QgsProcessingException(f"Both layers must have the field '{field}'.")
    if not field and count != _count(second):
        raise QgsProcessingException(
            f"The first layer has {count} features and the second has {_count(second)}: choose a "
            "field that pairs them, or select some."
        )
    partners = defaultdict(list)
    for number, feature in enumerate(_features(second)):
        partners[_key(feature, field, number)].append(feature)
    partners.pop(None, None)
    transform = QgsCoordinateTransform(second.sourceCrs(), source.sourceCrs(), transforms)
    for number, feature in enumerate(_features(source)):
        try:
            job = Job(feature, _pair(feature, partners[_key(feature, field, number)], transform))
        except ShapeError as error:
            job = Job(feature, error)
        yield job, (number + 1) / max(count, 1)


def _key(feature: Any, field: str, number: int) -> Any:
    value = feature[field] if field else number
    return None if value is None or value == NULL else value
