"""From a call's arguments to its result, in the form that they ask for: one, an array, a Series."""

from typing import Any

import numpy as np

from ._batch import Batch, R
from ._layer import layer_of
from ._points import own_points, points_of, split_points
from ._questions import Kind, Options, Question
from ._runner import Chunk, Settings, run_many, run_one
from ._scene import Banks, Scene, Shores


def _ask_one(red: Any, blue: Any, question: Question, settings: Settings, keep: bool) -> Chunk:
    convert = own_points if keep else points_of
    if blue is None:
        return run_one(convert(red, "ring", settings.fill_holes), None, question, settings.options)
    return run_one(convert(red, "red"), convert(blue, "blue"), question, settings.options)


def ask_for_values(red: Any, blue: Any, question: Question, settings: Settings) -> Any:
    """The distance or the decision: the last number of each answer's only row."""
    is_decision = question.kind == Kind.WITHIN
    layer = layer_of(red, blue, question.length)
    if layer is None:
        value = _ask_one(red, blue, question, settings, keep=False).answers.rows[0, -1]
        return bool(value) if is_decision else float(value)

    found = [np.empty(0)]
    errors = run_many(
        layer, question, settings, lambda chunk: found.append(chunk.answers.rows[:, -1])
    )
    values = np.full(len(layer.red), np.nan)
    values[np.delete(np.arange(len(values)), list(errors))] = np.concatenate(found)
    if layer.labels is None:
        return values.astype(bool) if is_decision and not settings.skip_errors else values

    import pandas

    series = pandas.Series(values, layer.labels, name=question.kind.name.lower())
    return series.astype("boolean" if settings.skip_errors else bool) if is_decision else series


def _results_of(kind: type[R], chunk: Chunk, options: Options, crs: str | None) -> list[R]:
    reds = split_points(chunk.red.points, chunk.red.counts)
    blues = split_points(chunk.blue.points, chunk.blue.counts)
    results = []
    for i, answer in enumerate(chunk.answers.split()):
        shape = (
            Banks(reds[i], blues[i], options.direction, options.tidy)
            if blues
            else Shores(reds[i], answer.ends, answer.ends, options.tidy)
        )
        results.append(kind(answer, Scene(shape, options.metric_name, crs)))
    return results


def ask_for_results(
    kind: type[R], red: Any, blue: Any, question: Question, settings: Settings
) -> R | Batch[R]:
    options = settings.options
    layer = layer_of(red, blue)
    if layer is None:
        chunk = _ask_one(red, blue, question, settings, keep=True)
        return _results_of(kind, chunk, options, None)[0]

    results: list[R | None] = []
    errors = run_many(
        layer,
        question,
        settings,
        lambda chunk: results.extend(_results_of(kind, chunk, options, layer.crs)),
    )
    for element in errors:
        results[element] = None
    return Batch(kind, results, errors, layer.labels, layer.crs)
