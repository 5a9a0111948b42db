"""Pickling. People keep pickles, so each must open in every later release.

A pickle names only `geoleash._stored.restore`, which must therefore never move, and passes it a
kind, a version and a state made of built-in values and other stored objects. To change a state,
raise VERSION and have `restore` upgrade the older ones.
"""

import pickle
from typing import Any, Self, TypeAlias

import numpy as np

from ._questions import AUTO, SAME, UNSAID
from ._types import Floats

VERSION = 3

# Which polygons are closed tracks, in the state of a Polygon.
NO_TRACKS, PLAIN_TRACKS, ALL_TRACKS = range(3)

State: TypeAlias = dict[str, Any]

KINDS: dict[str, type["Stored"]] = {}


class Stored:
    """An object that is pickled as its state. A subclass names its kind."""

    __slots__ = ()
    _kind: str

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "_kind" in vars(cls):
            KINDS[cls._kind] = cls

    def _state(self) -> State:
        raise NotImplementedError

    @classmethod
    def _from_state(cls, state: State) -> Self:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._kind, VERSION, self._state())


def restore(kind: str, version: int, state: State) -> Stored:
    if version > VERSION or kind not in KINDS:
        raise pickle.UnpicklingError(
            f"this {kind} was saved by a later geoleash: upgrade to open it"
        )
    state = _from_version_1(kind, state) if version < 2 else state
    return KINDS[kind]._from_state(_from_version_2(kind, state) if version < 3 else state)


def _from_version_2(kind: str, state: State) -> State:
    """Its changes have no columns after out_of_order, and mark no cut-offs."""
    if kind != "change":
        return state
    rows = unpack(state["rows"])
    added = np.tile([0, np.nan, np.nan, np.nan], (len(rows), 1))
    return state | {"rows": pack(np.hstack([rows, added]))}


def _from_version_1(kind: str, state: State) -> State:
    """Its sections lack the later columns. Outside side arms the channel's width is the section's;
    the rest is NaN, since neither the line that they were drawn on nor filled holes are kept."""
    if "ring" in state:
        state = state | {"sizes": [len(unpack(state["ring"]))], "holes": UNSAID}
    if kind == "sections":
        rows = unpack(state["rows"])
        added = np.full((len(rows), 6), np.nan)
        added[:, 0] = np.where(rows[:, 8], np.nan, rows[:, 7])
        state = state | {"rows": pack(np.hstack([rows, added]))}
    if kind == "batch":
        errors = {element: (element, *kept) for element, kept in state["errors"].items()}
        state = state | {"errors": errors, "of_parts": False}
    direction = AUTO if state.get("blue_reversed") else SAME
    taken = {"tidy": 0, "direction": direction, "allow_crossings": False, "loop": False}
    return state | taken | {"plane": None, "tracks": PLAIN_TRACKS}


def pack(table: Floats) -> tuple[int, bytes]:
    """A table's width and numbers, in a form that depends on neither NumPy nor the machine."""
    return table.shape[1], table.astype("<f8", copy=False).tobytes()


def unpack(packed: tuple[int, bytes]) -> Floats:
    width, numbers = packed
    return np.frombuffer(numbers, "<f8").astype(np.float64, copy=False).reshape(-1, width)
