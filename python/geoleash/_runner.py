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
from ._errors import InputError, require, warn_of_reversal
from ._layer import Layer
from ._points import NOTHING, Ragged, ragged_points
from ._questions import AUTO, Answers, Options, Question
from ._types import Floats

_LARGEST_CHUNK = 256
_CHUNKS_A_THREAD = 16  # so that the threads finish together, whatever the shapes' sizes


class Settings(NamedTuple):
    options: Options
    fill_holes: bool
    skip_errors: bool
    progress: bool


class Chunk(NamedTuple):
    """Consecutive elements, with their answers."""

    red: Ragged
    blue: Ragged
    answers: Answers
    failures: dict[int, Exception]


def _ask(
    red: Ragged, blue: Ragged, question: Question, options: Options, poll: Callable[[], None] | None
) -> Chunk:
    kind, lengths, count = question
    tables, failures = _core.batch_ask(
        red.points, red.counts, blue.points, blue.counts, kind, lengths, count, options, poll
    )
    return Chunk(red, blue, Answers(kind, tables), dict(failures) | blue.refusals | red.refusals)


def _lengths(question: Question, elements: int) -> Floats:
    lengths = np.asarray(question.length, dtype=np.float64)
    if lengths.shape not in ((), (elements,)):
        raise InputError(f"delta has shape {lengths.shape}: give one number, or one for each shape")
    return np.full(elements, lengths)


def run_one(red: Floats, blue: Floats | None, question: Question, options: Options) -> Chunk:
    reds, blues = (
        NOTHING if points is None else Ragged(points, np.array([len(points)], np.int64), {})
        for points in (red, blue)
    )
    chunk = _ask(reds, blues, question._replace(length=_lengths(question, 1)), options, None)
    if chunk.failures:
        raise chunk.failures[0]
    if options.direction == AUTO and chunk.answers.reversed_elements():
        warn_of_reversal()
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


def _settle(failure: Exception, layer: Layer, element: int, skip_errors: bool) -> InputError:
    """Return an element's error, or raise it if it may not be skipped."""
    if isinstance(failure, InputError):
        failure.element, failure.label = element, layer.label(element)
        if skip_errors and failure.reason != "unsupported":
            return failure
    failure.args = (f"{layer.name(element)}: {failure}",)
    raise failure


def run_many(
    layer: Layer, question: Question, settings: Settings, take: Callable[[Chunk], None]
) -> dict[int, InputError]:
    """Hand the chunks to `take` in order, and return the errors that were skipped."""
    total = len(layer.red)
    lengths = _lengths(question, total)
    threads = max(1, min(settings.options.threads, total))
    options = settings.options._replace(threads=settings.options.threads // threads)
    size = max(1, min(_LARGEST_CHUNK, total // (threads * _CHUNKS_A_THREAD)))
    stop = threading.Event()

    def poll() -> None:
        if stop.is_set():
            raise CancelledError

    def ask(start: int) -> Chunk:
        some = slice(start, start + size)
        if layer.blue is None:
            red, blue = ragged_points(layer.red[some], "ring", settings.fill_holes), NOTHING
        else:
            red = ragged_points(layer.red[some], "red", False)
            blue = ragged_points(layer.blue[some], "blue", False)
        return _ask(red, blue, question._replace(length=lengths[some]), options, poll)

    errors, turned = {}, []
    starts = range(0, total, size)
    with _progress_bar(total, settings.progress) as advance, _threaded_map(threads, stop) as each:
        for start, chunk in zip(starts, each(ask, starts), strict=True):
            for i, failure in sorted(chunk.failures.items()):
                errors[start + i] = _settle(failure, layer, start + i, settings.skip_errors)
            turned += [start + i for i in chunk.answers.reversed_elements()]
            take(chunk)
            advance(len(chunk.red.counts))
    if turned and options.direction == AUTO:
        warn_of_reversal(f" in {len(turned)} of {total} pairs, first in {layer.name(turned[0])}")
    return errors
