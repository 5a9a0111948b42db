"""What a result was measured on. A result keeps this, and not the library's far larger pair."""

from typing import NamedTuple

from . import _core
from ._errors import PARTS
from ._questions import Options, read_points
from ._stored import State, pack, unpack
from ._types import Floats, Metric, Span


class Prepared(NamedTuple):
    """The library's pair, and its rows of what it cut from the input."""

    handle: "_core.PairHandle"
    cuts: bytes

    def points(self, part: str) -> Floats:
        return read_points(_core.pair_points(self.handle, PARTS.index(part)))

    def span(self, part: str) -> Span:
        return _core.pair_span(self.handle, PARTS.index(part))


class Banks(NamedTuple):
    """Two curves, closed by straight segments."""

    red: Floats
    blue: Floats
    direction: int
    tidy: int

    def prepare(self, options: Options) -> Prepared:
        options = options._replace(direction=self.direction, tidy=self.tidy)
        return Prepared(*_core.pair_from_curves(self.red, self.blue, options))

    def state(self) -> State:
        return {"red": pack(self.red), "blue": pack(self.blue), "direction": self.direction}


class Shores(NamedTuple):
    """Two spans of a ring."""

    ring: Floats
    red: Span
    blue: Span
    tidy: int

    def prepare(self, options: Options) -> Prepared:
        polygon, cuts = _core.polygon_create(self.ring, options._replace(tidy=self.tidy))
        return Prepared(_core.pair_create(polygon, self.red, self.blue, options), cuts)

    def state(self) -> State:
        return {"ring": pack(self.ring), "spans": (self.red, self.blue)}


class BoundaryLines(NamedTuple):
    """Two lines along a ring."""

    ring: Floats
    red: Floats
    blue: Floats
    tidy: int

    def prepare(self, options: Options) -> Prepared:
        polygon, cuts = _core.polygon_create(self.ring, options._replace(tidy=self.tidy))
        return Prepared(_core.pair_from_lines(polygon, self.red, self.blue, options), cuts)

    def state(self) -> State:
        return {"ring": pack(self.ring), "red": pack(self.red), "blue": pack(self.blue)}


Source = Banks | Shores | BoundaryLines


def _source_of(state: State) -> Source:
    if "spans" in state:
        red_span, blue_span = state["spans"]
        return Shores(unpack(state["ring"]), red_span, blue_span, state["tidy"])
    red, blue = unpack(state["red"]), unpack(state["blue"])
    if "ring" in state:
        return BoundaryLines(unpack(state["ring"]), red, blue, state["tidy"])
    return Banks(red, blue, state["direction"], state["tidy"])


class Scene(NamedTuple):
    shape: Source
    metric: Metric
    crs: str | None = None  # WKT

    def state(self) -> State:
        shared = {"metric": str(self.metric), "crs": self.crs, "tidy": self.shape.tidy}
        return shared | self.shape.state()

    @staticmethod
    def from_state(state: State) -> "Scene":
        return Scene(_source_of(state), state["metric"], state["crs"])
