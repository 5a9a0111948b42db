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
from ._errors import InputError, require, warn_of_reversal, warn_of_skipped
from ._layer import Layer
from ._points import NOTHING, Ragged, Role, ragged_points
from ._questions import AUTO, Answers, Options, Question, is_middle
from ._types import Ends, Floats

_LARGEST_CHUNK = 256
_CHUNKS_A_THREAD = 16  # so that the threads finish together, whatever the shapes' sizes


class Settings(NamedTuple):
    options: Options
    ends: Ends | None
    fill_holes: bool
    skip_errors: bool
    progress: bool


class Chunk(NamedTuple):
    """Consecutive jobs, with their answers."""

    shapes: dict[Role, Ragged]
    answers: Answers
    failures: dict[int, Exception]


def _ask(
    shapes: dict[Role, Ragged],
    question: Question,
    settings: Settings,
    poll: Callable[[], None] | None,
) -> Chunk:
    red = shapes["ring" if "ring" in shapes else "red"]
    blue, along = shapes.get("blue", NOTHING), shapes.get("along", NOTHING)
    kind, lengths, count, _ = question
    middle = is_middle(settings.ends or question.default_ends())
    tables, failures = _core.batch_ask(
        *red[:2], *blue[:2], *along[:2], middle, kind, lengths, count, settings.options, poll
    )
    refusals = along.refusals | blue.refusals | red.refusals
    return Chunk(shapes, Answers(kind, tables), dict(failures) | refusals)


def _lengths(question: Question, elements: int) -> Floats:
    lengths = np.asarray(question.length, dtype=np.float64)
    if lengths.shape not in ((), (elements,)):
        raise InputError(f"delta has shape {lengths.shape}: give one number, or one for each shape")
    return np.full(elements, lengths)


def run_one(points: dict[Role, Floats], question: Question, settings: Settings) -> Chunk:
    shapes = {role: Ragged(one, np.array([len(one)], np.int64), {}) for role, one in points.items()}
    chunk = _ask(shapes, question._replace(length=_lengths(question, 1)), settings, None)
    if chunk.failures:
        raise chunk.failures[0]
    if settings.options.direction == AUTO and chunk.answers.reversed_elements():
        warn_of_reversal()
    if skipped := chunk.answers.skipped_stations():
        warn_of_skipped(skipped[0])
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
    stop = threading.Event()

    def poll() -> None:
        if stop.is_set():
            raise CancelledError

    def ask(start: int) -> Chunk:
        some = slice(start, start + size)
        shapes = {
            role: ragged_points(column[some], role, settings.fill_holes)
            for role, column in layer.shapes.items()
        }
        return _ask(shapes, question._replace(length=lengths[some]), settings, poll)

    errors, turned = {}, []
    skipped: dict[int, int] = {}
    starts = range(0, total, size)
    with _progress_bar(total, settings.progress) as advance, _threaded_map(threads, stop) as each:
        for start, chunk in zip(starts, each(ask, starts), strict=True):
            for i, failure in sorted(chunk.failures.items()):
                errors[start + i] = _settle(failure, layer, start + i, settings.skip_errors)
            turned += [start + i for i in chunk.answers.reversed_elements()]
            skipped |= {start + i: count for i, count in chunk.answers.skipped_stations().items()}
            take(chunk)
            advance(min(size, total - start))
    if turned and options.direction == AUTO:
        warn_of_reversal(f" in {len(turned)} of {total} pairs, first in {layer.name(turned[0])}")
    if skipped:
        where = f", in {len(skipped)} of {total} shapes, first in {layer.name(min(skipped))}"
        warn_of_skipped(sum(skipped.values()), where)
    return errors
