"""One question to one shape or to many. Many go to the extension in chunks, a chunk a thread at a
time; each thread gathers its own chunk's points while the others compute without the GIL.
"""

import contextlib
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._errors import InputError, require
from ._layer import Layer
from ._plane import Globe, Plane
from ._points import NOTHING, Ragged, Role, ragged_points, split_points
from ._projection import warn_of_scale
from ._questions import POINTS, Answers, Options, Question
from ._rules import Reading, tell
from ._types import Floats

_LARGEST_CHUNK = 256
_CHUNKS_A_THREAD = 16  # so that the threads finish together, whatever the shapes' sizes


class Settings(NamedTuple):
    options: Options
    skip_errors: bool = False
    progress: bool = False
    reading: Reading = Reading()
    local: Globe | None = None  # the input's, if each shape gets a plane of its own


class Chunk(NamedTuple):
    """Consecutive jobs, with their answers."""

    shapes: dict[Role, Ragged]  # each in its plane, if it has one
    answers: Answers
    failures: dict[int, Exception]
    planes: dict[int, Plane]
    scale_error: float


def _project(shapes: dict[Role, Ragged], globe: Globe) -> tuple[dict[int, Plane], float]:
    """Replace the shapes by copies in their planes. One that has none is refused, and gets NaN."""
    for role, ragged in shapes.items():
        shapes[role] = ragged._replace(points=ragged.points.copy())
    split = [split_points(*ragged[:2]) for ragged in shapes.values()]
    planes, worst = {}, 0.0
    for i, parts in enumerate(zip(*split, strict=True)):
        own = parts[:-1] if "along" in shapes else parts
        try:
            plane = Plane.fit(globe, own)
            moved = [plane.forward(part) for part in parts]
        except InputError as error:
            next(iter(shapes.values())).refusals.setdefault(i, error)
            parts[0][:] = own[-1][:] = np.nan
        else:
            for part, (points, _) in zip(parts, moved, strict=True):
                part[:] = points
            planes[i], worst = plane, max(worst, *(error for _, error in moved[: len(own)]))
    return planes, worst


def _ask(
    shapes: dict[Role, Ragged],
    question: Question,
    settings: Settings,
    poll: Callable[[], None] | None,
) -> Chunk:
    planes, scale_error = _project(shapes, settings.local) if settings.local else ({}, 0.0)
    red = shapes["ring" if "ring" in shapes else "red"]
    blue, along = shapes.get("blue", NOTHING), shapes.get("along", NOTHING)
    kind, lengths, count, _, min_length, min_island, years, bend = question
    options = settings.options._replace(goal=kind.goal)
    if options.ends == POINTS and planes:
        start, end = map(planes[0].forward_end, options.places)
        options = options._replace(places=(start, end))
    tables, failures = _core.batch_ask(
        *red[:4], red.open, *blue[:2], *along[:2],
        kind, lengths, count, min_length, min_island, years, bend,
        options, poll is not None, poll,
    )  # fmt: skip
    for i, failure in failures:
        if i in planes and isinstance(failure, InputError):
            planes[i].place(failure)
    refusals = along.refusals | blue.refusals | red.refusals
    return Chunk(shapes, Answers(kind, tables), dict(failures) | refusals, planes, scale_error)


def _lengths(question: Question, elements: int) -> Floats:
    lengths = np.asarray(question.length, dtype=np.float64)
    if lengths.shape not in ((), (elements,)):
        raise InputError(f"delta has shape {lengths.shape}: give one number, or one for each shape")
    return np.full(elements, lengths)


def run_one(shapes: dict[Role, Ragged], question: Question, settings: Settings) -> Chunk:
    chunk = _ask(shapes, question._replace(length=_lengths(question, 1)), settings, None)
    if chunk.failures:
        raise chunk.failures[0]
    chunk.answers.tell()
    warn_of_scale(chunk.scale_error)
    return chunk


@contextlib.contextmanager
def _threaded_map(threads: int, stop: threading.Event) -> Iterator[Callable[..., Iterator[Chunk]]]:
    """A `map` whose work has all ended when the block is left, by Ctrl-C too."""
    if threads <= 1:
        yield map
        return
    pool = ThreadPoolExecutor(threads, "geoleash")
    try:
        yield pool.map
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


@contextlib.contextmanager
def _progress_bar(total: int, shown: bool) -> Iterator[Callable[[int], Any]]:
    if not shown:
        yield lambda done: None
        return
    with require("tqdm.auto", "progress").tqdm(total=total, unit="shape") as bar:
        yield bar.update


def _settle(failure: Exception, layer: Layer, job: int, skip_errors: bool) -> InputError:
    """Return a job's error, or raise it if it may not be skipped."""
    if (part := layer.part(job)) is not None:
        failure.args = (f"part {part}: {failure}",)
    if isinstance(failure, InputError):
        if not layer.alone:
            failure.element = int(layer.elements[job])
            failure.label = layer.label(failure.element)
        if skip_errors and failure.reason != "unsupported":
            return failure
    if not layer.alone:
        failure.args = (f"{layer.name(job)}: {failure}",)
    raise failure


def run_many(
    layer: Layer, question: Question, settings: Settings, take: Callable[[Chunk], None]
) -> dict[int, InputError]:
    """Hand the chunks to `take` in order, and return the errors that were skipped, by job."""
    total = len(layer.elements)
    lengths = _lengths(question, layer.size)[layer.elements]
    threads = max(1, min(settings.options.threads, total))
    options = settings.options._replace(threads=settings.options.threads // threads)
    settings = settings._replace(options=options)
    size = max(1, min(_LARGEST_CHUNK, total // (threads * _CHUNKS_A_THREAD)))
    if options.ends == POINTS and settings.local:
        size = 1  # a chunk has one pair of ends, and they differ from plane to plane
    stop = threading.Event()

    def poll() -> None:
        if stop.is_set():
            raise CancelledError

    def ask(start: int) -> Chunk:
        some = slice(start, start + size)
        shapes = {
            role: ragged_points(column[some], role, settings.reading)
            for role, column in layer.shapes.items()
        }
        return _ask(shapes, question._replace(length=lengths[some]), settings, poll)

    errors, scale_error = {}, 0.0
    noted: dict[int, dict[int, int]] = {}  # by its code, each note's jobs and numbers
    starts = range(0, total, size)
    with _progress_bar(total, settings.progress) as advance, _threaded_map(threads, stop) as each:
        for start, chunk in zip(starts, each(ask, starts), strict=True):
            for i, failure in sorted(chunk.failures.items()):
                errors[start + i] = _settle(failure, layer, start + i, settings.skip_errors)
            for i, code, number in chunk.answers.notes:
                noted.setdefault(code, {})[start + i] = number
            scale_error = max(scale_error, chunk.scale_error)
            take(chunk)
            advance(min(size, total - start))
    things = "shapes" if "ring" in layer.shapes else "pairs"
    for code, found in noted.items():
        where = f" in {len(found)} of {total} {things}, first in {layer.name(min(found))}"
        tell(code, sum(found.values()), where)
    warn_of_scale(scale_error)
    return errors
