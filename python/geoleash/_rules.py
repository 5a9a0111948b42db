"""The rules that all front ends share, as far as they come before a job. See rules/ for each."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from . import _core
from ._errors import InputError, warn
from ._types import Floats

_CHOICE, _REFUSAL = 1, 3  # of note_level
_ROLES = ("", "point", "geometry", "side", "id", "name")  # as column_role


class Reading(NamedTuple):
    """What the caller's options say of how to read shapes."""

    project: bool = False  # so degrees are expected
    seam: float = 0.0
    as_drawn: bool = False
    versions: bool = False  # the curves may cross, so a polygon stands for its outer ring
    may_be_banks: bool = False  # a shape alone may be two lines
    has_islands: bool = False  # the caller said what to do with those, so there is no track


def _heed(level: int, words: str) -> str:
    """The words that are worth a warning, if any."""
    if level == _REFUSAL:
        raise InputError(words, reason="bad_shape")
    return words if level >= _CHOICE else ""


def tell(code: int, number: float = 0, where: str = "") -> None:
    """Two notes name no shape, so that Python shows them once for a whole loop or Dask run."""
    fact, mark, advice = _core.rules_words(code, number).partition(";")
    plain = code in (_core.NOTE_MAIN_CHANNEL, _core.NOTE_LIKE_DEGREES)
    warn(fact + ("" if plain else where) + mark + advice)


def _name(text: str) -> bytes:
    return text.replace("\0", " ").encode(errors="replace")


@functools.lru_cache(1024)
def role_of(name: str) -> str:
    return _ROLES[_core.rules_heading(_name(name))[0]]


def side_of(label: str) -> int:
    """-1 if a cell names the left bank, 1 if the right, and otherwise 0."""
    return (0, -1, 1)[_core.rules_heading(_name(label))[1]]


def choose_columns(columns: Sequence[tuple[str, bool]], project: bool) -> tuple[list[int], bool]:
    """Of names, and whether each has numbers: x and y of each curve, and if they are degrees."""
    table = np.array([(_name(name)[:126], numeric) for name, numeric in columns], "S127,?")
    indexes, geographic, level, words = _core.rules_columns(table.tobytes(), project)
    if _heed(level, words):
        warn(words)
    return np.frombuffer(indexes, np.uintp).tolist(), bool(geographic)


def sort_lines(lines: Sequence[Floats], wanted: int, reading: Reading) -> tuple[list[Floats], str]:
    """One curve; or if two are wanted, banks or a ring. With what to tell of it."""
    points = np.concatenate([np.empty((0, 2)), *lines])
    sizes = np.array([len(line) for line in lines if len(line)], np.uintp)
    count, level, words = _core.rules_lines(points, sizes, wanted, reading.seam, reading.as_drawn)
    return np.split(points, sizes[:count].cumsum().tolist())[:count], _heed(level, words)


class Drawn(NamedTuple):
    """What a heap of lines draws: polygons, or else the lines that are left."""

    polygons: dict[int, list[Floats]]  # each one's rings, by the number of its first line
    lines: dict[int, Floats]  # likewise
    notices: tuple[str, ...]


def find_outlines(lines: Sequence[Floats], reading: Reading) -> Drawn:
    """None of the lines is empty."""
    points = np.concatenate([np.empty((0, 2)), *lines])
    sizes = np.array([len(line) for line in lines], np.uintp)
    origins = np.empty((len(lines), 2), np.uintp)
    terms = reading.seam, reading.as_drawn, reading.has_islands
    count, words = _core.rules_outlines(points, sizes, origins, *terms)
    found = Drawn({}, {}, tuple(filter(None, words)))
    left = np.split(points, sizes[:count].cumsum().tolist())
    for line, (number, shore) in zip(left, origins[:count].tolist(), strict=False):
        if shore < len(lines):
            found.polygons.setdefault(shore, []).append(line)
        else:
            found.lines[number] = line
    return found
