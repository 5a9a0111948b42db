"""Which features are measured together. A job is one shape, or the reason why there is none."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    NULL,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)

from .shapes import Shape, ShapeError, curve_of, drawn_by, lines_in, shapes_of

if TYPE_CHECKING:
    from geoleash._rules import Reading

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


def _all_together(source: Any, reading: "Reading") -> list[Job]:
    """Features of one line each are taken together, if they are two banks or join up into those or
    into outlines. A drawing's paper space takes no part."""
    is_drawing = source.fields().lookupField("PaperSpace") >= 0
    features, lines, on_paper = [], [], 0
    for feature in _features(source):
        if is_drawing and feature["PaperSpace"]:
            on_paper += 1
            continue
        features.append(feature)
        lines += lines_in(feature.geometry())
        if len(lines) != len(features):
            return []
    try:
        shapes = drawn_by(lines, reading, "the layer")
    except ShapeError as error:
        return [Job(features[0], error)] if len(lines) == 2 else []
    skipped = (f"skipped {on_paper} in paper space",) if on_paper else ()
    return [
        Job(features[first], shape._replace(notices=skipped + shape.notices))
        for first, shape in shapes.items()
    ]


def _jobs_in(feature: Any, reading: "Reading") -> list[Job]:
    try:
        shapes = shapes_of(feature.geometry(), reading)
    except ShapeError as error:
        return [Job(feature, error)]
    return [Job(feature, shape, part, len(shapes)) for part, shape in enumerate(shapes)]


def jobs_of_layer(source: Any, reading: "Reading") -> Iterator[tuple[Job, float]]:
    """Each job, with the share of the work that is done after it."""
    count = _count(source)
    if count >= 2 and (jobs := _all_together(source, reading)):
        yield from ((job, (number + 1) / len(jobs)) for number, job in enumerate(jobs))
        return
    for number, feature in enumerate(_features(source)):
        for job in _jobs_in(feature, reading):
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
