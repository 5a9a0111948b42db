"""What a result was measured on. A result keeps this, and not the library's far larger pair."""

import math
from typing import NamedTuple

import numpy as np

from . import _core
from ._questions import Options
from ._stored import State, pack, unpack
from ._types import Floats, Metric, Span


class Banks(NamedTuple):
    """Two curves, closed by straight segments."""

    red: Floats
    blue: Floats
    blue_reversed: bool

    def curves(self) -> tuple[Floats, Floats]:
        return self.red, self.blue

    def outline(self) -> Floats:
        return np.concatenate([self.red, self.blue if self.blue_reversed else self.blue[::-1]])

    def prepare(self, options: Options) -> "_core.PairHandle":
        options = options._replace(allow_reversal=self.blue_reversed)
        return _core.pair_from_curves(self.red, self.blue, options)


class Shores(NamedTuple):
    """Two spans of a ring."""

    ring: Floats
    red: Span
    blue: Span

    def _arc(self, start: float, end: float) -> Floats:
        count = len(self.ring)
        end += count if end < start else 0
        positions = np.r_[start, math.floor(start) + 1 : math.ceil(end), end]
        edges = positions.astype(np.int64)
        tails, heads = self.ring[edges % count], self.ring[(edges + 1) % count]
        arc: Floats = tails + (positions - edges)[:, np.newaxis] * (heads - tails)
        return arc

    def curves(self) -> tuple[Floats, Floats]:
        return self._arc(*self.red), self._arc(self.blue[1], self.blue[0])

    def outline(self) -> Floats:
        return self.ring

    def prepare(self, options: Options) -> "_core.PairHandle":
        polygon = _core.polygon_create(self.ring, options)
        return _core.pair_create(polygon, self.red, self.blue, options)


class Scene(NamedTuple):
    shape: Banks | Shores
    metric: Metric
    crs: str | None = None  # WKT

    def state(self) -> State:
        state: State = {"metric": str(self.metric), "crs": self.crs}
        if isinstance(self.shape, Banks):
            red, blue, blue_reversed = self.shape
            return state | {"red": pack(red), "blue": pack(blue), "blue_reversed": blue_reversed}
        return state | {"ring": pack(self.shape.ring), "spans": (self.shape.red, self.shape.blue)}

    @staticmethod
    def from_state(state: State) -> "Scene":
        shape: Banks | Shores
        if "ring" in state:
            shape = Shores(unpack(state["ring"]), *state["spans"])
        else:
            shape = Banks(unpack(state["red"]), unpack(state["blue"]), state["blue_reversed"])
        return Scene(shape, state["metric"], state["crs"])
