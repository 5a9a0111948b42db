"""What change() takes beyond two plain lines: pieces, many surveys, and a seaward point."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _core
from ._batch import Batch
from ._change import Change
from ._dispatch import _take, ask_for_results
from ._errors import InputError, warn
from ._layer import _items, _members, is_many
from ._plane import Plane
from ._points import is_geometry, is_instance, points_of, read_shape
from ._projection import warn_of_scale
from ._questions import CHANGE, Answers, Question
from ._rules import Reading, _heed, sort_lines
from ._runner import Settings, _progress_bar, _settle
from ._scene import Banks, Scene
from ._types import Floats

_DATED = 0.0  # in place of `years`, as in extension/change.c


def read_times(cells: Sequence[Any]) -> Floats:
    """In years, by the shared rule. NaN and NaT differ from themselves, and pandas' NA has no
    truth."""
    texts = ["" if cell is None or str(cell != cell) != "False" else str(cell) for cell in cells]
    table = np.array([text.encode(errors="replace")[:63] for text in texts], "S64")
    times = np.empty(len(texts))
    level, words = _core.change_times(table.tobytes(), times)
    _heed(level, words.decode(errors="replace"))
    return times


def _pieces(shape: Any, role: Any, reading: Reading) -> list[Floats]:
    parts = _members(shape) if hasattr(shape, "geoms") else [shape]
    if dimensions := [_dimension(part) for part in parts if is_geometry(part)]:
        wanted = 1 if 1 in dimensions else max(dimensions)
        if len(set(dimensions)) > 1:
            warn("of a collection only the lines are measured, or without those the polygons")
        parts = [part for part, own in zip(parts, dimensions, strict=True) if own == wanted]
    return [read_shape(part, role, reading).points for part in parts]


def _dimension(geometry: Any) -> int:
    return {"Point": 0, "Polygon": 2}.get(geometry.geom_type, 1)


def _seaward(point: Any) -> Floats | None:
    if point is None:
        return None
    points = points_of(point, "point")
    if len(points) != 1 or not np.isfinite(points).all():
        raise InputError(f"seaward must be one finite point, not {point!r}")
    return points


def _compare(
    pieces: list[Floats],
    times: Floats,
    seaward: Floats | None,
    question: Question,
    settings: Settings,
    crs: str | None,
) -> Change:
    """The pieces are in order of time."""
    plane = Plane.fit(settings.local, pieces) if settings.local else None
    points = np.concatenate(pieces)
    if plane:
        points, scale_error = plane.forward(points)
        seaward = None if seaward is None else plane.forward(seaward)[0]
        warn_of_scale(scale_error)
    sizes = np.array([len(piece) for piece in pieces], np.uintp)
    old, new = np.split(points, [int(sizes[times == times[0]].sum())])
    options = settings.options._replace(goal=CHANGE)
    spread = question.length, question.sections
    try:
        tables = _core.change_ask(old, new, sizes, times, seaward, *spread, question.years, options)
    except InputError as error:
        if plane:
            plane.place(error)
        raise
    answers = Answers(question.kind, tables)
    answers.tell()
    return Change(answers.split()[0], Scene(Banks.of(old, new, options), "l2", crs, plane))


def _joined(surveys: list[list[Floats]], reading: Reading) -> list[list[Floats]]:
    """If each survey's pieces join into one line, those are compared, and run as they are drawn."""
    try:
        joined = [sort_lines(pieces, 1, reading) for pieces in surveys]
    except InputError:
        return surveys
    for _, words in joined:
        if words:
            warn(words)
    return [lines for lines, _ in joined]


def _of_two(
    shapes: Sequence[Any], seaward: Any, question: Question, settings: Settings, crs: str | None
) -> Change:
    reading = settings.reading
    surveys = [_pieces(shapes[0], "red", reading), _pieces(shapes[1], "blue", reading)]
    surveys = [pieces or [np.empty((0, 2))] for pieces in surveys]
    old, new = _joined(surveys, reading) if seaward is None else surveys
    times = np.repeat([0.0, 1.0], [len(old), len(new)])
    return _compare(old + new, times, seaward, question, settings, crs)


def _is_in_pieces(shapes: Any) -> bool:
    many = _items(getattr(shapes, "geometry", shapes)) if is_many(shapes) else [shapes]
    return any(len(getattr(shape, "geoms", ())) > 1 for shape in many)


def _of_pairs(
    old: Any, new: Any, seaward: Any, question: Question, settings: Settings
) -> Change | Batch[Change]:
    given, layer, settings = _take(old, new, question, settings)
    crs = settings.local.definition if settings.local else None
    if layer is None:
        return _of_two([given["red"], given["blue"]], seaward, question, settings, crs)
    crs = layer.crs or crs
    results: list[Change | None] = []
    errors = {}
    with _progress_bar(layer.size, settings.progress) as advance:
        for i, shapes in enumerate(zip(layer.shapes["red"], layer.shapes["blue"], strict=True)):
            try:
                results.append(_of_two(shapes, seaward, question, settings, crs))
            except InputError as error:
                errors[i] = _settle(error, layer, i, settings.skip_errors)
                results.append(None)
            advance(1)
    return Batch(Change, results, errors, layer.labels, crs)


def _of_surveys(data: Any, by: Any, seaward: Any, question: Question, settings: Settings) -> Change:
    if isinstance(by, str):
        names = list(data.columns) if is_instance(data, "geopandas", "GeoDataFrame") else []
        if by not in names:
            raise InputError(f"the data has no column {by!r} for by; it has {names or 'none'}")
        by = data[by]
    if not is_many(data) or not hasattr(by, "__len__") or len(by) != len(data):
        raise InputError("with by, give many lines, and a column or a time for each of them")
    _, layer, settings = _take(data, data, question, settings)
    assert layer is not None
    pieces: list[Floats] = []
    cells: list[Any] = []
    for shape, cell in zip(layer.shapes["red"], by, strict=True):
        own = [] if shape is None else _pieces(shape, "red", settings.reading)
        pieces += [piece for piece in own if len(piece)]
        cells += [cell] * (len(pieces) - len(cells))
    if not pieces:
        raise InputError("too few points: all the lines are empty", reason="too_few_points")
    times = read_times(cells)
    order = times.argsort(kind="stable")
    crs = layer.crs or (settings.local.definition if settings.local else None)
    question = question._replace(years=_DATED)
    return _compare([pieces[i] for i in order], times[order], seaward, question, settings, crs)


def ask_for_change(
    old: Any, new: Any, by: Any, seaward: Any, question: Question, settings: Settings
) -> Change | Batch[Change]:
    """Many plain pairs go the quick way, as all other questions do."""
    seaward = _seaward(seaward)
    if by is not None and (new is not None or not np.isnan(question.years)):
        raise InputError("by takes one layer of all the surveys: leave out new and years")
    found: Change | Batch[Change]
    if by is not None:
        found = _of_surveys(old, by, seaward, question, settings)
    elif seaward is not None or _is_in_pieces(old) or _is_in_pieces(new):
        found = _of_pairs(old, new, seaward, question, settings)
    else:
        found = ask_for_results(Change, old, new, question, settings)
    if isinstance(found, Change) and (tangles := found.tangles()):
        spans = (f"from {one.stations[0]:.7g} to {one.stations[1]:.7g}" for one in tangles)
        warn(f"the lines meet out of order at the stations {', '.join(spans)}")
    return found
