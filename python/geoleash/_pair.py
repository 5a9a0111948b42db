"""Two curves, prepared once for many questions."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._channel import Channel
from ._cuts import Cut, read_cuts
from ._errors import InputError
from ._layer import two_curves
from ._questions import (
    LINK_WIDTH,
    Answer,
    Kind,
    Options,
    Question,
    ask_pair,
    options_for,
    read_points,
    way_with_holes,
    with_input_options,
    within_question,
)
from ._results import Centerline, Link, Matching, Measures, Sections
from ._rules import Reading
from ._scene import Banks, Prepared, Scene, Source
from ._stored import State, Stored
from ._types import Direction, Floats, Method, Metric, Shape, Span

# In the order of leash_fact and leash_region_type.
_FACTS = (
    "ring_vertices",
    "red_vertices",
    "blue_vertices",
    "blue_reversed",
    "partition_regions",
    "partition_cost",
    "partition_decisions",
    "ring_reversed",
    "islands",
    "track",
    "lenses",
    "meetings",
)
_REGION_TYPES = np.array(["trivial", "doubly_separated"])


class Pair(Stored):
    """Two curves on a polygon, checked and prepared for one metric. Threads may share it.

    This takes two curves as `distance` does; `Polygon.pair` makes one from a polygon. `metric` has
    no default, since it serves every later question: widths want "l2".

    Examples
    --------
    >>> pair = geoleash.Pair([(0, 0), (10, 0)], [(3, 4), (10, 4)], metric="l2")
    >>> [pair.within(delta) for delta in (4, 5, 6)]
    [False, True, True]
    >>> pair.longest()
    Link(red=0.0, blue=0.0, red_point=(0.0, 0.0), blue_point=(3.0, 4.0), length=5.0)
    """

    _kind = "pair"

    def __init__(
        self,
        red: Shape,
        blue: Shape,
        *,
        metric: Metric,
        method: Method = "walk",
        direction: Direction = "auto",
        allow_reversal: bool = True,
        repair: bool = False,
        trim: bool = False,
        allow_crossings: bool = False,
        loop: bool = False,
        threads: int | None = None,
    ) -> None:
        options = options_for(metric, method, threads)
        options = with_input_options(
            options, direction, allow_reversal, repair, trim, allow_crossings, loop
        )
        curves = two_curves(red, blue, Reading(versions=options.allow_crossings))
        banks = Banks.of(*curves, options._replace(holes=way_with_holes(False, False, loop)))
        self._take(banks.prepare(options._replace(may_be_degrees=True)), banks, options)
        self._prepared.said.tell()

    def _take(self, prepared: Prepared, shape: Source, options: Options) -> None:
        self._prepared = prepared
        self._handle = prepared.handle
        self._options = options
        self._channel: Channel | None = None
        self._scene = Scene(shape, options.metric_name)

    @classmethod
    def _adopt(cls, prepared: Prepared, shape: Source, options: Options) -> Self:
        pair = cls.__new__(cls)
        pair._take(prepared, shape, options)
        return pair

    def _ask(self, question: Question) -> Answer:
        return ask_pair(self._handle, None, question)

    def distance(self) -> float:
        """Compute the Fréchet distance."""
        return self.longest().length

    def longest(self) -> Link:
        """Compute the distance, with a pair of points that attains it."""
        return Link._from_row(self._ask(Question(Kind.DISTANCE)).rows[0])

    def within(self, delta: float) -> bool:
        """Decide whether the distance is at most `delta`."""
        return bool(self._ask(within_question(delta)).rows[0, 0])

    def certificate(self, delta: float | None = None) -> str:
        """Prove the distance, or with `delta` the answer of `within`, as the text of a JSON file.

        scripts/verify.py checks it without geoleash. docs/certificates.md has the format.

        >>> import json
        >>> pair = geoleash.Pair([(0, 0), (5, -3), (10, 0)], [(0, 4), (10, 4)], metric="l2")
        >>> json.loads(pair.certificate())["distance"], json.loads(pair.certificate(6))["within"]
        (7, False)
        """
        return _core.pair_certify(self._handle, delta)

    def match(self) -> Matching:
        """Find a walk whose longest leash is the distance."""
        return Matching(self._ask(Question(Kind.MATCH)), self._scene)

    def channel(self) -> Channel:
        """Give the water between the curves. It is built once, and serves the next three too."""
        if self._channel is None:
            self._channel = Channel(self._prepared, self._scene)
        return self._channel

    def sections(
        self,
        *,
        spacing: float | None = None,
        count: int | None = None,
        along: Shape | None = None,
        bend: float | None = None,
    ) -> Sections:
        """Find cross sections, as `geoleash.sections` does."""
        return self.channel().sections(spacing=spacing, count=count, along=along, bend=bend)

    def centerline(self, *, spacing: float | None = None) -> Centerline:
        """Find the centreline, as `geoleash.centerline` does."""
        return self.channel().centerline(spacing=spacing)

    def measure(self) -> Measures:
        """Say how long and how wide the channel is, as `geoleash.measure` does."""
        return self.channel().measure()

    def link(self, red: float, blue: float) -> Link:
        """Measure between a position on red and one on blue.

        >>> geoleash.Pair([(0, 0), (10, 0)], [(0, 4), (10, 4)], metric="l1").link(0.5, 1).length
        9.0
        """
        return Link._from_row(np.frombuffer(_core.pair_leash(self._handle, red, blue, False)))

    def path(self, red: float, blue: float) -> Floats:
        """Find that link's leash: the shortest path inside the polygon, from red to blue."""
        return read_points(_core.pair_leash(self._handle, red, blue, True))

    def check_matching(self, red: ArrayLike, blue: ArrayLike) -> Link:
        """Check any matching, given as its positions, and return the longest leash that it needs.

        It must run from end to end without turning back. It is optimal if that leash, which may
        lie between two of its links, is no longer than the distance.

        >>> pair = geoleash.Pair([(0, 0), (10, 0)], [(0, 4), (10, 4)], metric="l1")
        >>> pair.check_matching([0, 1, 1], [0, 0, 1]).length, pair.distance()
        (14.0, 4.0)
        """
        if np.ndim(red) != 1 or np.shape(red) != np.shape(blue):
            raise InputError("red and blue must be two lists of positions, of the same length")
        links = np.zeros((np.size(red), LINK_WIDTH))
        links[:, 0], links[:, 1] = red, blue
        return Link._from_row(np.frombuffer(_core.pair_check_matching(self._handle, links)))

    def regions(self) -> NDArray[np.void]:
        """List the rectangles into which method "partition" tiles the parameter space.

        The array's fields are type ("trivial" or "doubly_separated"), and red and blue, which each
        hold two positions. Every region comes after those below it and to its left.

        >>> red, blue = [(0, 0), (9, 0)], [(0, 4), (9, 4)]
        >>> pair = geoleash.Pair(red, blue, metric="l1", method="partition")
        >>> pair.regions()["type"].tolist(), pair.regions()["red"].tolist()
        (['trivial'], [[0.0, 1.0]])
        """
        rows = self._ask(Question(Kind.REGIONS)).rows
        fields = [("type", _REGION_TYPES.dtype), ("red", float, 2), ("blue", float, 2)]
        regions = np.empty(len(rows), fields)
        regions["type"] = _REGION_TYPES[rows[:, 0].astype(np.int64)]
        regions["red"], regions["blue"] = rows[:, 1:3], rows[:, 3:5]
        return regions

    def outline(self) -> Floats:
        """List the points of the polygon that the leash stays in.

        >>> geoleash.Pair([(0, 0), (9, 0)], [(0, 4), (9, 4)], metric="l1").outline().tolist()
        [[0.0, 0.0], [9.0, 0.0], [9.0, 4.0], [0.0, 4.0]]
        """
        return self._prepared.points("ring")

    def islands(self) -> list[Floats]:
        """List the outlines of its islands, bridged or filled, and of a track's infield."""
        return self._prepared.islands()

    def curves(self) -> tuple[Floats, Floats]:
        """List the points of red and of blue as they are walked, without what was cut away."""
        return self._prepared.points("red"), self._prepared.points("blue")

    def spans(self) -> tuple[Span, Span]:
        """Give the positions where red starts and ends, and those of blue."""
        return self._prepared.span("red"), self._prepared.span("blue")

    def cuts(self) -> tuple[Cut, ...]:
        """List what was cut from the input."""
        return read_cuts(self._prepared.cuts)

    def facts(self) -> dict[str, int]:
        """Counts that describe the pair. Later releases may add more.

        They are ring_vertices, red_vertices and blue_vertices, without repeated points;
        blue_reversed, which is 1 if blue was turned round; ring_reversed, which is 1 if red runs
        against a polygon's order; islands; track, which is 1 if the curves are closed; lenses and
        meetings, for curves that cross; and for method "partition", partition_regions,
        partition_cost and partition_decisions (made so far).
        """
        return {name: _core.pair_fact(self._handle, fact) for fact, name in enumerate(_FACTS)}

    def __repr__(self) -> str:
        facts = self.facts()
        sizes = f"{facts['red_vertices']} red and {facts['blue_vertices']} blue vertices"
        return f"<Pair: {sizes}, in {self._scene.metric}>"

    def _state(self) -> State:
        return self._scene.state() | {"method": self._options.method_name}

    @classmethod
    def _from_state(cls, state: State) -> Self:
        scene = Scene.from_state(state)
        options = options_for(state["metric"], state["method"], None)
        return cls._adopt(scene.prepare(state["method"], None), scene.shape, options)
