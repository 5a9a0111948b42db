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
from ._points import points_of
from ._rules import tell
from ._types import Floats, Metric, Span

_METRICS: tuple[Metric, ...] = ("l1", "l2", "linf")
_METHODS = ("walk", "partition")
_MOST_THREADS = 1024

# As in geoleash.h.
SAME, OPPOSITE, AUTO = range(3)
_DIRECTIONS = ("same", "opposite", "auto")
_REPAIR, TRIM = 1, 2

# As in rules/job.h. A pickle holds the first three ways with holes, which are leash_holes' too.
UNSAID, BRIDGE, FILL, LOOP = range(4)
PAIR, CHANNEL, NETWORK, CHANGE = range(4)
_NO_ENDS, POINTS, SPANS = 2, 3, 4


class Kind(enum.IntEnum):
    DISTANCE = 0
    WITHIN = 1
    MATCH = 2
    SECTIONS = 3
    CENTERLINE = 4
    REGIONS = 5
    MEASURE = 6
    NETWORK = 7
    NETWORK_SECTIONS = 8
    CHANGE = 9
    DIRECTED_NETWORK = 10
    CUTS = 11  # the answer to making a polygon or a pair

    @property
    def goal(self) -> int:
        return _GOALS[self]


_GOALS = (PAIR, PAIR, PAIR, CHANNEL, CHANNEL, PAIR, CHANNEL, NETWORK, NETWORK, CHANGE, NETWORK)
LINK_WIDTH = 7
_ROW_WIDTHS = (LINK_WIDTH, 1, LINK_WIDTH, 18, 2, 5, 12, 17, 18, 16, 19, 7)


class Question(NamedTuple):
    kind: Kind
    length: Any = 0.0  # delta or the spacing; in a batch, there may be a delta for each element
    sections: int = 0
    along: Any = None  # the caller's own line; in a batch, there may be one for each element
    min_length: float = 0.0
    min_island: float = 0.0
    years: float = math.nan
    bend: float = 0.0


class Options(NamedTuple):
    """The extension's form of them."""

    metric: int
    method: int
    threads: int
    direction: int = SAME
    tidy: int = 0
    holes: int = UNSAID
    allow_crossings: bool = False
    may_be_degrees: bool = False
    goal: int = PAIR
    ends: int = _NO_ENDS
    places: tuple[Span, Span] = ((0, 0), (0, 0))  # the two points or spans that `ends` needs

    @property
    def has_ends(self) -> bool:
        return self.ends != _NO_ENDS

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


def _end(point: Any) -> Span:
    if point is None:
        return math.nan, math.nan
    points = points_of(point, "point")
    if len(points) != 1 or not np.isfinite(points).all():
        raise InputError(f"each of ends must be one finite point or None, not {point!r}")
    return float(points[0, 0]), float(points[0, 1])


def with_ends(options: Options, ends: Any) -> Options:
    if ends is None:
        return options
    if not isinstance(ends, tuple | list | np.ndarray):
        return options._replace(ends=choice("ends", ends, ("middle", "tips")))
    if len(ends) != 2 or any(isinstance(end, numbers.Real) for end in ends):
        raise InputError(f"ends must be two points, (start, end), or one and None; not {ends!r}")
    if ends[0] is None and ends[1] is None:
        return options
    return options._replace(ends=POINTS, places=(_end(ends[0]), _end(ends[1])))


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
    allow_crossings: bool = False,
    loop: bool = False,
) -> Options:
    if loop and allow_crossings:
        raise InputError("give loop or allow_crossings, not both: closed curves may cross as well")
    way = choice("direction", direction, _DIRECTIONS)
    return options._replace(
        direction=SAME if way == AUTO and not allow_reversal else way,
        tidy=_REPAIR * bool(repair) | TRIM * bool(trim),
        allow_crossings=bool(allow_crossings),
    )


def way_with_holes(bridge_holes: bool, fill_holes: bool, loop: bool) -> int:
    ways = [way for way, said in ((BRIDGE, bridge_holes), (FILL, fill_holes), (LOOP, loop)) if said]
    if len(ways) > 1:
        raise InputError("give only one of bridge_holes, fill_holes and loop")
    return ways[0] if ways else UNSAID


def within_question(delta: object) -> Question:
    if delta is None:
        raise TypeError("within() needs delta; after a polygon alone, pass it as delta=...")
    return Question(Kind.WITHIN, delta)


def positive(name: str, value: float | None, default: float = 0.0) -> float:
    if value is None:
        return default
    if not isinstance(value, numbers.Real) or not 0 < value < math.inf:
        raise InputError(f"{name} must be a positive number, not {value!r}")
    return float(value)


def sections_question(
    spacing: float | None, count: int | None, along: object, bend: float | None = None
) -> Question:
    if bend is not None and along is None:
        raise InputError("bend needs along: the line that the cut lines are square to")
    question = Question(Kind.SECTIONS, along=along, bend=positive("bend", bend))
    if count is None:
        return question._replace(length=positive("spacing", spacing))
    if spacing is not None:
        raise InputError("give spacing or count, not both")
    # The library refuses far smaller counts than this, and says what its limit is.
    return question._replace(sections=min(_positive_integer("count", count), 2**31 - 1))


def centerline_question(spacing: float | None) -> Question:
    return Question(Kind.CENTERLINE, positive("spacing", spacing))


def network_question(question: Question, min_length: float, min_island: float) -> Question:
    for name, value in ("min_length", min_length), ("min_island", min_island):
        if not isinstance(value, numbers.Real) or not value >= 0:
            raise InputError(f"{name} must be a number that is 0 or more, not {value!r}")
    return question._replace(min_length=float(min_length), min_island=float(min_island))


def change_question(spacing: float | None, count: int | None, years: float | None) -> Question:
    question = sections_question(spacing, count, None)
    return question._replace(kind=Kind.CHANGE, years=positive("years", years, math.nan))


def read_points(points: bytes) -> Floats:
    return np.frombuffer(points).reshape(-1, 2)


class Answer(NamedTuple):
    """To one question about one pair."""

    rows: Floats
    paths: Floats
    locally_correct: bool
    holes: int = UNSAID  # this and the next are as the rules settled them for a polygon
    spans: tuple[Span, Span] | None = None  # a track has none


class Answers:
    """To one question about some pairs. One that failed has no rows. The arrays are read-only."""

    def __init__(self, kind: Kind, tables: tuple[bytes, bytes, bytes, bytes]) -> None:
        self._summaries = np.frombuffer(tables[0]).reshape(-1, 9)
        self._paths = read_points(tables[2])
        self.rows = np.frombuffer(tables[1]).reshape(-1, _ROW_WIDTHS[kind])
        # The pair's number, the note's code, and its first number.
        self.notes: list[list[int]] = np.frombuffer(tables[3]).astype(int).reshape(-1, 3).tolist()

    def tell(self) -> None:
        for _, code, number in self.notes:
            tell(code, number)

    def split(self) -> list[Answer]:
        answers = []
        row = point = 0
        for rows_end, paths_end, correct, holes, is_track, *ends in self._summaries.tolist():
            rows = self.rows[row : int(rows_end) // self.rows.shape[1]]
            paths = self._paths[point : int(paths_end) // 2]
            spans = None if is_track else ((ends[0], ends[1]), (ends[2], ends[3]))
            answers.append(Answer(rows, paths, bool(correct), int(holes), spans))
            row += len(rows)
            point += len(paths)
        return answers


def ask_pair(
    pair: "_core.PairHandle",
    channel: "_core.ChannelHandle | None",
    question: Question,
    holes_lost: bool = False,
) -> Answer:
    tables = _core.pair_ask(pair, channel, *question[:4], question.bend, holes_lost)
    answers = Answers(question.kind, tables)
    answers.tell()
    return answers.split()[0]
