"""From a call's arguments to its result, in the form that they ask for: one, an array, a Series."""

import itertools
from typing import Any, cast

import numpy as np

from ._batch import Batch, R
from ._errors import InputError, warn
from ._layer import Layer, layer_of, shapes_by_role
from ._notes import Note
from ._plane import WGS84, local_globe
from ._points import Role, read_shape, split_points
from ._questions import ALL_TRACKS, BRIDGE, PLAIN_TRACKS, Kind, Question
from ._runner import Chunk, Settings, run_many, run_one
from ._scene import Banks, Branches, Rings, Scene, Shores, Source


def _check_roles(is_polygon: bool, kind: Kind, settings: Settings) -> None:
    if settings.ends is not None and (not is_polygon or kind.is_network):
        raise InputError("ends is for a polygon alone: two curves and a network have their own")
    if kind.is_network and not is_polygon:
        raise InputError("a network needs a polygon, not two curves", reason="bad_shape")
    if kind == Kind.CHANGE and is_polygon:
        raise InputError("change() needs two lines, the old and the new", reason="bad_shape")
    if settings.options.allow_crossings and is_polygon:
        raise InputError("allow_crossings is for two curves, not a polygon")


def _take(
    red: Any, blue: Any, question: Question, settings: Settings
) -> tuple[dict[Role, Any], Layer | None, Settings]:
    """The shapes, their layer if they are many, and the settings that follow from them."""
    given = shapes_by_role(red, blue, question.along, settings.project)
    _check_roles("ring" in given, question.kind, settings)
    layer = layer_of(given, settings.project, question.length)
    if settings.tracks == PLAIN_TRACKS and (
        question.kind.follows_channel or question.kind.is_network
    ):
        settings = settings._replace(options=settings.options._replace(holes=BRIDGE))
    crs = layer.crs if layer and layer.crs else WGS84
    if settings.project and local_globe(crs):
        settings = settings._replace(local_crs=crs)
    return given, layer, settings


def _ask_one(given: dict[Role, Any], question: Question, settings: Settings, keep: bool) -> Chunk:
    shapes = {role: read_shape(one, role, settings.project, keep) for role, one in given.items()}
    return run_one(shapes, question, settings)


def ask_for_values(red: Any, blue: Any, question: Question, settings: Settings) -> Any:
    """The distance or the decision: the last number of each answer's only row."""
    is_decision = question.kind == Kind.WITHIN
    one_value = bool if is_decision else float
    given, layer, settings = _take(red, blue, question, settings)
    if layer is None:
        return one_value(_ask_one(given, question, settings, keep=False).answers.rows[0, -1])

    found = [np.empty(0)]
    settings = settings._replace(skip_errors=settings.skip_errors and not layer.alone)
    errors = run_many(
        layer, question, settings, lambda chunk: found.append(chunk.answers.rows[:, -1])
    )
    values = np.full(len(layer.elements), np.nan)
    values[np.delete(np.arange(len(values)), list(errors))] = np.concatenate(found)
    if len(values) > layer.size:
        warn("the greatest distance of a multipolygon's parts counts: explode() it to see each")
        values = (np.minimum if is_decision else np.maximum).reduceat(values, layer.starts()[:-1])
    if layer.alone:
        return one_value(values[0])
    if layer.labels is None:
        return values.astype(bool) if is_decision and not settings.skip_errors else values

    import pandas

    series = pandas.Series(values, layer.labels, name=question.kind.name.lower())
    return series.astype("boolean" if settings.skip_errors else bool) if is_decision else series


def _results_of(
    kind: type[R], chunk: Chunk, question: Question, settings: Settings, crs: str | None
) -> list[R]:
    options = settings.options
    points = {role: split_points(*ragged[:2]) for role, ragged in chunk.shapes.items()}
    sizes = chunk.shapes["ring"].split_sizes() if "ring" in points else []
    results = []
    for i, answer in enumerate(chunk.answers.split()):
        shape: Source
        if sizes:
            rings = Rings(points["ring"][i], sizes[i], options.tidy, options.holes)
            if question.kind.is_network:
                shape = Branches(rings, question.min_length, question.min_island)
            else:
                shape = Shores(rings, None if answer.notes & Note.TRACK.value else answer.spans)
        else:
            loop = settings.tracks == ALL_TRACKS
            shape = Banks.of(points["red"][i], points["blue"][i], options, loop)
        results.append(kind(answer, Scene(shape, options.metric_name, crs, chunk.planes.get(i))))
    return results


def _by_element(
    kind: type[R], layer: Layer, results: list[Any], errors: dict[int, InputError]
) -> Batch[R]:
    """An element of several parts gets a batch of its own, and the first error of any of them."""
    gathered = []
    for start, end in itertools.pairwise(layer.starts().tolist()):
        if end - start == 1:
            gathered.append(results[start])
        else:
            own = {job - start: errors[job] for job in range(start, end) if job in errors}
            gathered.append(Batch(kind, results[start:end], own, None, layer.crs, of_parts=True))
    first = {int(layer.elements[job]): errors[job] for job in reversed(errors)}
    return Batch(kind, gathered, dict(sorted(first.items())), layer.labels, layer.crs)


def ask_for_results(
    kind: type[R], red: Any, blue: Any, question: Question, settings: Settings
) -> R | Batch[R]:
    given, layer, settings = _take(red, blue, question, settings)
    if layer is None:
        chunk = _ask_one(given, question, settings, keep=True)
        return _results_of(kind, chunk, question, settings, settings.local_crs)[0]

    layer = layer._replace(crs=layer.crs or settings.local_crs)
    results: list[R | None] = []
    single = layer.alone and len(layer.elements) == 1
    errors = run_many(
        layer,
        question,
        settings._replace(skip_errors=settings.skip_errors and not single),
        lambda chunk: results.extend(_results_of(kind, chunk, question, settings, layer.crs)),
    )
    for job in errors:
        results[job] = None
    batch = _by_element(kind, layer, results, errors)
    return cast("R | Batch[R]", batch[0]) if layer.alone else batch
