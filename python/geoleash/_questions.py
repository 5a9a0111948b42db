"""What the extension can be asked, checked; and its answers, read. See extension/answers.h."""

import enum
import math
import numbers
import os
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._errors import InputError
from ._types import Ends, Floats, Metric, Span

_METRICS: tuple[Metric, ...] = ("l1", "l2", "linf")
_METHODS = ("walk", "partition")
_MOST_THREADS = 1024

# As in geoleash.h.
SAME, OPPOSITE, AUTO = range(3)
_DIRECTIONS = ("same", "opposite", "auto")
_REPAIR, _TRIM = 1, 2


class Kind(enum.IntEnum):
    DISTANCE = 0
    WITHIN = 1
    MATCH = 2
    SECTIONS = 3
    CENTERLINE = 4
    REGIONS = 5
    MEASURE = 6


LINK_WIDTH = 7
_ROW_WIDTHS = (LINK_WIDTH, 1, LINK_WIDTH, LINK_WIDTH + 6, 2, 5, 10)


class Question(NamedTuple):
    kind: Kind
    length: Any = 0.0  # delta or the spacing; in a batch, there may be a delta for each element
    sections: int = 0
    along: Any = None  # the caller's own line; in a batch, there may be one for each element

    def default_ends(self) -> Ends:
        return "middle" if self.kind in (Kind.SECTIONS, Kind.CENTERLINE, Kind.MEASURE) else "tips"


class Options(NamedTuple):
    """The extension's form of them."""

    metric: int
    method: int
    threads: int
    direction: int = SAME
    tidy: int = 0

    @property
    def metric_name(self) -> Metric:
        return _METRICS[self.metric]

    @property
    def method_name(self) -> str:
        return _METHODS[self.method]


def choice(name: str, value: object, choices: Sequence[str]) -> int:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def is_middle(ends: object) -> bool:
    return choice("ends", ends, ("middle", "tips")) == 0


def _positive_integer(name: str, value: object) -> int:
    if not isinstance(value, numbers.Integral) or int(value) < 1:
        raise InputError(f"{name} must be a positive integer, not {value!r}")
    return int(value)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def options_for(metric: str, method: str = "walk", threads: int | None = 1) -> Options:
    threads = _cores() if threads is None else _positive_integer("threads", threads)
    return Options(
        choice("metric", metric, _METRICS),
        choice("method", method, _METHODS),
        min(threads, _MOST_THREADS),
    )


def with_input_options(
    options: Options,
    direction: str = "same",
    allow_reversal: bool = True,
    repair: bool = False,
    trim: bool = False,
) -> Options:
    way = choice("direction", direction, _DIRECTIONS)
    return options._replace(
        direction=SAME if way == AUTO and not allow_reversal else way,
        tidy=_REPAIR * bool(repair) | _TRIM * bool(trim),
    )


def within_question(delta: object) -> Question:
    if delta is None:
        raise TypeError("within() needs delta; after a polygon alone, pass it as delta=...")
    return Question(Kind.WITHIN, delta)


def _spacing(spacing: float | None) -> float:
    if spacing is None:
        return 0.0
    if not isinstance(spacing, numbers.Real) or not 0 < spacing < math.inf:
        raise InputError(f"spacing must be a positive number, not {spacing!r}")
    return float(spacing)


def sections_question(spacing: float | None, count: int | None, along: object) -> Question:
    if count is None:
        return Question(Kind.SECTIONS, _spacing(spacing), 0, along)
    if spacing is not None:
        raise InputError("give spacing or count, not both")
    # The library refuses far smaller counts than this, and says what its limit is.
    return Question(Kind.SECTIONS, 0.0, min(_positive_integer("count", count), 2**31 - 1), along)


def centerline_question(spacing: float | None) -> Question:
    return Question(Kind.CENTERLINE, _spacing(spacing))


def read_points(points: bytes) -> Floats:
    return np.frombuffer(points).reshape(-1, 2)


class Answer(NamedTuple):
    """To one question about one pair."""

    rows: Floats
    paths: Floats
    locally_correct: bool
    spans: tuple[Span, Span] = ((0.0, 0.0), (0.0, 0.0))  # of a polygon that chose its own
    skipped: int = 0  # stations


class Answers:
    """To one question about some pairs. One that failed has no rows. The arrays are read-only."""

    def __init__(self, kind: Kind, tables: tuple[bytes, bytes, bytes]) -> None:
        self._summaries = np.frombuffer(tables[0]).reshape(-1, 9)
        self._paths = read_points(tables[2])
        self.rows = np.frombuffer(tables[1]).reshape(-1, _ROW_WIDTHS[kind])

    def reversed_elements(self) -> list[int]:
        return [int(element) for element in self._summaries[:, 2].nonzero()[0]]

    def skipped_stations(self) -> dict[int, int]:
        counts = self._summaries[:, 4]
        return {int(element): int(counts[element]) for element in counts.nonzero()[0]}

    def split(self) -> list[Answer]:
        answers = []
        row = point = 0
        for rows_end, paths_end, _, correct, skipped, *ends in self._summaries.tolist():
            rows = self.rows[row : int(rows_end) // self.rows.shape[1]]
            paths = self._paths[point : int(paths_end) // 2]
            spans = (ends[0], ends[1]), (ends[2], ends[3])
            answers.append(Answer(rows, paths, bool(correct), spans, int(skipped)))
            row += len(rows)
            point += len(paths)
        return answers


def ask_pair(
    pair: "_core.PairHandle", channel: "_core.ChannelHandle | None", question: Question
) -> Answer:
    return Answers(question.kind, _core.pair_ask(pair, channel, *question)).split()[0]
