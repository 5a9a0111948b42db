"""From a call's arguments to its result, in the form that they ask for: one, an array, a Series."""

import itertools
from typing import Any, cast

import numpy as np

from ._batch import Batch, R
from ._errors import InputError, warn
from ._layer import Layer, layer_of, shapes_by_role
from ._points import Role, own_points, points_of, split_points
from ._questions import Kind, Options, Question
from ._runner import Chunk, Settings, run_many, run_one
from ._scene import Banks, Scene, Shores


def _given(red: Any, blue: Any, question: Question, settings: Settings) -> dict[Role, Any]:
    given = shapes_by_role(red, blue, question.along)
    if settings.ends is not None and "ring" not in given:
        raise InputError("ends is for a polygon alone: two curves have their own")
    return given


def _ask_one(given: dict[Role, Any], question: Question, settings: Settings, keep: bool) -> Chunk:
    convert = own_points if keep else points_of
    points = {role: convert(shape, role, settings.fill_holes) for role, shape in given.items()}
    return run_one(points, question, settings)


def ask_for_values(red: Any, blue: Any, question: Question, settings: Settings) -> Any:
    """The distance or the decision: the last number of each answer's only row."""
    is_decision = question.kind == Kind.WITHIN
    one_value = bool if is_decision else float
    given = _given(red, blue, question, settings)
    layer = layer_of(given, question.length)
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


def _results_of(kind: type[R], chunk: Chunk, options: Options, crs: str | None) -> list[R]:
    points = {role: split_points(*ragged[:2]) for role, ragged in chunk.shapes.items()}
    results = []
    for i, answer in enumerate(chunk.answers.split()):
        shape = (
            Shores(points["ring"][i], *answer.spans, options.tidy)
            if "ring" in points
            else Banks(points["red"][i], points["blue"][i], options.direction, options.tidy)
        )
        results.append(kind(answer, Scene(shape, options.metric_name, crs)))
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
    options = settings.options
    given = _given(red, blue, question, settings)
    layer = layer_of(given)
    if layer is None:
        return _results_of(kind, _ask_one(given, question, settings, keep=True), options, None)[0]

    results: list[R | None] = []
    single = layer.alone and len(layer.elements) == 1
    errors = run_many(
        layer,
        question,
        settings._replace(skip_errors=settings.skip_errors and not single),
        lambda chunk: results.extend(_results_of(kind, chunk, options, layer.crs)),
    )
    for job in errors:
        results[job] = None
    batch = _by_element(kind, layer, results, errors)
    return cast("R | Batch[R]", batch[0]) if layer.alone else batch
