"""From a call's arguments to its result, in the form that they ask for: one, an array, a Series."""

import itertools
from typing import Any, cast

import numpy as np

from ._batch import Batch, R
from ._errors import InputError, warn
from ._layer import Layer, layer_of, shapes_by_role
from ._outlines import Traced
from ._plane import WGS84, globe_of
from ._points import Role, ragged_of, read_shape, split_points
from ._questions import AUTO, BRIDGE, CHANGE, LOOP, NETWORK, POINTS, Kind, Options, Question
from ._runner import Chunk, Settings, run_many, run_one
from ._scene import Banks, Branches, Rings, Scene, Shores, Source


def _take(
    red: Any, blue: Any, question: Question, settings: Settings
) -> tuple[dict[Role, Any], Layer | None, Settings]:
    """The shapes, their layer if they are many, and the settings that follow from them."""
    options, goal = settings.options, question.kind.goal
    reading = settings.reading._replace(
        as_drawn=options.direction != AUTO or options.holes == LOOP,
        versions=options.allow_crossings or goal == CHANGE,
        may_be_banks=True,
    )
    given = shapes_by_role(red, blue, question.along, reading)
    if options.has_ends and "ring" not in given:
        raise InputError("ends is for a polygon alone: two curves have their own")
    if options.has_ends and goal == NETWORK and options.ends != POINTS:
        raise InputError("a network's ends are points: give (inlet, outlet), or one and None")
    if goal == CHANGE and "ring" in given:
        raise InputError("change() needs two lines, the old and the new", reason="bad_shape")
    layer = layer_of(given, reading.project, question.length)
    crs = layer.crs if layer else None
    is_map = not isinstance(red, Traced) or red._is_map
    options = options._replace(may_be_degrees=is_map and not crs and not reading.project)
    if reading.project and (globe := globe_of(crs or WGS84)).is_local:
        settings, reading = settings._replace(local=globe), reading._replace(seam=globe.seam)
    return given, layer, settings._replace(options=options, reading=reading)


def _ask_one(given: dict[Role, Any], question: Question, settings: Settings, keep: bool) -> Chunk:
    shapes = {role: read_shape(one, role, settings.reading, keep) for role, one in given.items()}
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


def _branches(shape: Banks | Shores, question: Question, options: Options) -> Branches:
    if isinstance(shape, Banks):
        pair = shape.prepare(options)
        ring = ragged_of([pair.points("ring"), *pair.islands()])
        shape = Shores(Rings(ring.points, ring.sizes, 0, BRIDGE), None)
    ends = shape.spans[0] if shape.spans and options.has_ends else None
    return Branches(shape.rings, question.min_length, question.min_island, ends)


def _results_of(
    kind: type[R], chunk: Chunk, question: Question, settings: Settings, crs: str | None
) -> list[R]:
    options, ring = settings.options, chunk.shapes.get("ring")
    points = {role: split_points(*ragged[:2]) for role, ragged in chunk.shapes.items()}
    sizes = ring.split_sizes() if ring else []
    starts = [0, *ring.counts.cumsum().tolist()] if ring else []
    results: list[R] = []
    for i, answer in enumerate(chunk.answers.split()):
        shape: Source
        if not ring:
            shape = Banks.of(points["red"][i], points["blue"][i], options)
        elif ring.paired[i]:
            red, blue = split_points(points["ring"][i], sizes[i])
            shape = Banks.of(red, blue, options)
        else:
            edges = ring.open[starts[i] : starts[i + 1]]
            rings = Rings(points["ring"][i], sizes[i], options.tidy, answer.holes, edges)
            shape = Shores(rings, answer.spans)
        if question.kind.goal == NETWORK and i not in chunk.failures:
            shape = _branches(shape, question, options)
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
    crs = settings.local.definition if settings.local else None
    if layer is None:
        chunk = _ask_one(given, question, settings, keep=True)
        return _results_of(kind, chunk, question, settings, crs)[0]

    layer = layer._replace(crs=layer.crs or crs)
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
