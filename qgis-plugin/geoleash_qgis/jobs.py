"""Which features are measured together. A job is one shape, or the reason why there is none."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import (
    NULL,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)

from .shapes import Shape, ShapeError, curve_of, is_closed, lines_in, shapes_of, sorted_lines

_MOST_FRAGMENTS = 100  # as in rules/lines.h

Reader = Callable[[Any, Any, float], Shape]  # from two geometries and the seam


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


def _all_together(source: Any, seam: float, may_cross: bool) -> Job | None:
    """Features of one line each are one shape, if they are two banks or join up into them."""
    from geoleash import _core

    features, lines = [], []
    for feature in _features(source):
        features.append(feature)
        lines += lines_in(feature.geometry())
        if len(lines) != len(features):
            return None
    if all(map(is_closed, lines)) and _core.rules_are_polygons(
        lines[0], lines[1], len(lines), may_cross
    ):
        return None
    try:
        return Job(features[0], sorted_lines(lines, 2, seam, "the layer"))
    except ShapeError as error:
        return Job(features[0], error) if len(lines) == 2 else None


def _jobs_in(feature: Any, seam: float) -> list[Job]:
    try:
        shapes = shapes_of(feature.geometry(), seam)
    except ShapeError as error:
        return [Job(feature, error)]
    return [Job(feature, shape, part, len(shapes)) for part, shape in enumerate(shapes)]


def jobs_of_layer(source: Any, seam: float, may_cross: bool) -> Iterator[tuple[Job, float]]:
    """Each job, with the share of the work that is done after it."""
    count = _count(source)
    if 2 <= count <= _MOST_FRAGMENTS and (banks := _all_together(source, seam, may_cross)):
        yield banks, 1
        return
    for number, feature in enumerate(_features(source)):
        for job in _jobs_in(feature, seam):
            yield job, (number + (job.part + 1) / job.parts) / max(count, 1)


def two_curves(first: Any, other: Any, seam: float) -> Shape:
    red, blue = curve_of(first, seam, "the feature"), curve_of(other, seam, "its partner")
    return Shape(red.lines + blue.lines, False, red.notices + blue.notices)


def _pair(feature: Any, partners: list[Any], transform: Any, seam: float, read: Reader) -> Shape:
    if len(partners) != 1:
        raise ShapeError(f"{len(partners)} features of the second layer match it, not one")
    other = partners[0].geometry()
    try:
        other.transform(transform)
    except QgsCsException:
        raise ShapeError("its partner has no place in the first layer's CRS") from None
    return read(feature.geometry(), other, seam)


def jobs_of_layers(
    source: Any, second: Any, field: str, transforms: Any, seam: float, read: Reader = two_curves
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
            own = partners[_key(feature, field, number)]
            job = Job(feature, _pair(feature, own, transform, seam, read))
        except ShapeError as error:
            job = Job(feature, error)
        yield job, (number + 1) / max(count, 1)


def _key(feature: Any, field: str, number: int) -> Any:
    value = feature[field] if field else number
    return None if value is None or value == NULL else value
