"""What a result was measured on. A result keeps this, and not the library's far larger pair."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from . import _core
from ._errors import PARTS
from ._plane import Plane, globe_of
from ._points import NO_FLAGS, split_points
from ._questions import LOOP, SPANS, Answers, Kind, Options, options_for, read_points
from ._stored import State, pack, unpack
from ._types import Flags, Floats, Metric, Sizes, Span


class Prepared(NamedTuple):
    """The library's pair, with what the rules said of it and the rows of what was cut."""

    handle: "_core.PairHandle"
    said: Answers
    cuts: Floats
    holes_lost: bool

    @staticmethod
    def make(options: Options, polygon: "Checked | None", *lines: Floats | None) -> "Prepared":
        """The lines are red, blue, and the caller's own centreline."""
        handle, tables, _ = _core.pair_create(options, polygon.handle if polygon else None, *lines)
        said = Answers(Kind.CUTS, tables)
        cuts = polygon.said.rows if polygon else said.rows
        return Prepared(handle, said, cuts, bool(polygon and polygon.holes_lost))

    def points(self, part: str) -> Floats:
        return read_points(_core.pair_points(self.handle, PARTS.index(part)))

    def islands(self) -> list[Floats]:
        found: list[Floats] = []
        while island := _core.pair_points(self.handle, -1 - len(found)):
            found.append(read_points(island))
        return found

    def span(self, part: str) -> Span:
        return _core.pair_span(self.handle, PARTS.index(part))


class Checked(NamedTuple):
    """The library's polygon, and what it says of it."""

    handle: "_core.PolygonHandle"
    said: Answers
    is_track: bool
    holes_lost: bool


class Rings(NamedTuple):
    """A polygon as it was given, with the options that say how to take it."""

    points: Floats
    sizes: Sizes
    tidy: int
    holes: int
    open: Flags = NO_FLAGS  # as in a Ragged

    def split(self) -> list[Floats]:
        return split_points(self.points, self.sizes)

    def own(self, options: Options) -> Options:
        return options._replace(tidy=self.tidy, holes=self.holes)

    def check(self, options: Options) -> Checked:
        made, is_track = _core.polygon_create(self.points, self.sizes, self.open, self.own(options))
        return Checked(made[0], Answers(Kind.CUTS, made[1]), bool(is_track), bool(made[2]))

    def state(self) -> State:
        shape = {"ring": pack(self.points), "sizes": self.sizes.tolist()}
        edges = {"open": self.open.tobytes()} if self.open.any() else {}
        return shape | edges | {"tidy": self.tidy, "holes": self.holes}

    @staticmethod
    def from_state(state: State) -> "Rings":
        sizes = np.array(state["sizes"], np.uintp)
        edges = np.frombuffer(state.get("open", b""), bool)
        return Rings(unpack(state["ring"]), sizes, state["tidy"], state["holes"], edges)


class Banks(NamedTuple):
    """Two curves: closed by straight segments, a track, or crossing."""

    red: Floats
    blue: Floats
    direction: int
    tidy: int
    allow_crossings: bool
    loop: bool

    @staticmethod
    def of(red: Floats, blue: Floats, options: Options) -> "Banks":
        loop = options.holes == LOOP
        return Banks(red, blue, options.direction, options.tidy, options.allow_crossings, loop)

    def prepare(self, options: Options) -> Prepared:
        options = options._replace(
            direction=self.direction, tidy=self.tidy, allow_crossings=self.allow_crossings
        )
        options = options._replace(holes=LOOP * self.loop)
        return Prepared.make(options, None, self.red, self.blue, None)

    def state(self) -> State:
        return self._asdict() | {"red": pack(self.red), "blue": pack(self.blue)}


class Shores(NamedTuple):
    """Two spans of a polygon's outer ring, or with None its closed track."""

    rings: Rings
    spans: tuple[Span, Span] | None

    def prepare(self, options: Options) -> Prepared:
        polygon, options = self.rings.check(options), self.rings.own(options)
        if self.spans is None:
            options = options._replace(holes=LOOP)
        else:
            options = options._replace(ends=SPANS, places=self.spans)
        return Prepared.make(options, polygon, None, None, None)

    def state(self) -> State:
        return self.rings.state() | {"spans": self.spans}


class BoundaryLines(NamedTuple):
    """Two lines along a ring."""

    rings: Rings
    red: Floats
    blue: Floats

    def prepare(self, options: Options, polygon: Checked | None = None) -> Prepared:
        polygon, options = polygon or self.rings.check(options), self.rings.own(options)
        return Prepared.make(options, polygon, self.red, self.blue, None)

    def state(self) -> State:
        return self.rings.state() | {"red": pack(self.red), "blue": pack(self.blue)}


class Branches(NamedTuple):
    """A polygon's network. It has no pair."""

    rings: Rings
    min_length: float
    min_island: float
    ends: Span | None  # the positions of the inlet and the outlet; one may be NaN

    def state(self) -> State:
        least = self.min_length, self.min_island
        return self.rings.state() | {"least": least} | ({"ends": self.ends} if self.ends else {})


Source = Banks | Shores | BoundaryLines | Branches


def _source_of(state: State) -> Source:
    if "spans" in state:
        return Shores(Rings.from_state(state), state["spans"])
    if "least" in state:
        min_length, min_island = state["least"]
        return Branches(Rings.from_state(state), min_length, min_island, state.get("ends"))
    red, blue = unpack(state["red"]), unpack(state["blue"])
    if "ring" in state:
        return BoundaryLines(Rings.from_state(state), red, blue)
    return Banks(red, blue, *(state[name] for name in Banks._fields[2:]))


class Scene(NamedTuple):
    shape: Source  # in the plane, if there is one
    metric: Metric
    crs: str | None = None  # WKT, or a code
    plane: Plane | None = None

    def prepare(self, method: str = "walk", threads: int | None = 1) -> Prepared:
        assert not isinstance(self.shape, Branches)
        return self.shape.prepare(options_for(self.metric, method, threads))

    def back(self, table: Floats, x_columns: Sequence[int] = (0,)) -> Floats:
        """The table with its points in the input's coordinates. Each y follows its x."""
        if self.plane is None:
            return table
        table = table.copy()
        for x in x_columns:
            table[:, x : x + 2] = self.plane.back(table[:, x : x + 2])
        table.flags.writeable = False
        return table

    def state(self) -> State:
        plane = self.plane and (self.plane.globe.definition, *self.plane[1:])
        return {"metric": str(self.metric), "crs": self.crs, "plane": plane} | self.shape.state()

    @staticmethod
    def from_state(state: State) -> "Scene":
        plane = state["plane"] and Plane(globe_of(state["plane"][0]), *state["plane"][1:])
        return Scene(_source_of(state), state["metric"], state["crs"], plane)
