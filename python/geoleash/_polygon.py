"""A polygon, checked once for many pairs of curves."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np

from . import _core
from ._channel import Channel
from ._cuts import Cut, read_cuts
from ._errors import InputError
from ._layer import one_shape, two_curves
from ._outlines import Outline
from ._pair import Pair
from ._points import points_of, ragged_of, read_shape, split_points
from ._questions import (
    BRIDGE,
    CHANNEL,
    FILL,
    LOOP,
    PAIR,
    SPANS,
    UNSAID,
    options_for,
    read_points,
    way_with_holes,
    with_ends,
    with_input_options,
)
from ._results import Centerline, Matching, Measures, Sections
from ._rules import Reading
from ._scene import BoundaryLines, Prepared, Rings, Shores
from ._stored import ALL_TRACKS, NO_TRACKS, PLAIN_TRACKS, State, Stored
from ._types import Ends, Floats, Method, Metric, Shape, Span


def _span(name: str, span: Any) -> Span:
    try:
        start, end = span
        return float(start), float(end)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be two positions on the ring, such as (0, 40); snap() finds a point's"
        ) from None


class Polygon(Stored):
    """A polygon that was checked, with its islands. Threads may share it.

    A *position* on it is a vertex number from 0, as in the input; 3.5 is the middle of edge 3. The
    methods take each curve as two positions: `red` runs in the ring's order and `blue` against it,
    both wrapping round. Without them, the curves are the two ways round between its "tips" or the
    "middle" of its ends, as the option `ends` says; see `geoleash.distance`.

    Parameters
    ----------
    ring
        A list or array of points, open or closed and either way round, or a shapely polygon.
    holes
        More rings, for its islands. Positions count on through them.
    repair, bridge_holes, fill_holes, loop, threads
        As for `geoleash.distance`.

    Examples
    --------
    >>> lake = geoleash.Polygon([(0, 0), (9, -1), (18, 0), (9, 2)])
    >>> lake.distance(red=(0, 2), blue=(0, 2))
    3.0
    >>> lake.ends(), lake.distance()
    ((0.0, 2.0), 3.0)
    """

    _kind = "polygon"

    def __init__(
        self,
        ring: Shape,
        *,
        holes: Iterable[Shape] = (),
        repair: bool = False,
        bridge_holes: bool = False,
        fill_holes: bool = False,
        loop: bool = False,
        threads: int | None = None,
    ) -> None:
        way = way_with_holes(bridge_holes, fill_holes, loop)
        given = read_shape(one_shape(ring), "ring", keep=True)
        if more := [points_of(one_shape(hole), "ring") for hole in holes]:
            edges = given.open
            given = ragged_of([*split_points(given.points, given.sizes), *more])
            if len(edges):
                given = given._replace(open=np.pad(edges, (0, len(given.points) - len(edges))))
            given.points.flags.writeable = False
        tidy = with_input_options(options_for("l1"), repair=repair).tidy
        rings = Rings(given.points, given.sizes, tidy, BRIDGE if loop else way, given.open)
        self._take(rings, loop, threads)
        self._polygon.said.tell()

    @classmethod
    def _of_outline(cls, outline: Outline) -> Self:
        polygon = cls.__new__(cls)
        polygon._take(Rings(outline.points, outline.sizes, 0, UNSAID, outline.open), False, None)
        return polygon

    def _take(self, rings: Rings, loop: bool, threads: int | None) -> None:
        self._rings = rings
        self._loop = loop
        self._options = rings.own(options_for("l1", threads=threads))
        self._polygon = rings.check(self._options._replace(may_be_degrees=True))
        self._handle = self._polygon.handle
        self._ends: Span | None = None
        self._found: dict[object, tuple[Span, Span] | None] = {}  # the spans, by what was asked

    @property
    def ring(self) -> Floats:
        """The outer ring's vertices, which positions count, with shape (n, 2)."""
        return self._rings.points[: self._rings.sizes[0]]

    @property
    def holes(self) -> list[Floats]:
        """The vertices of each hole, as they were given."""
        return self._rings.split()[1:]

    @property
    def is_track(self) -> bool:
        """Whether it is plainly a ring round one large hole."""
        return self._polygon.is_track

    def _unfilled_rings(self) -> list[Floats]:
        """What a function takes it for."""
        return [self.ring] if self._rings.holes == FILL else self._rings.split()

    def cuts(self) -> tuple[Cut, ...]:
        """List what `repair` cut from the ring."""
        return read_cuts(self._polygon.said.rows)

    def ends(self) -> Span:
        """Find the tips: the two vertices with the longest Euclidean shortest path between them."""
        if self._ends is None:
            self._ends = _core.polygon_ends(self._handle, self._options)
        return self._ends

    def snap(self, point: Shape) -> float:
        """Find the position of the boundary point nearest to `point`.

        >>> geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)]).snap((9, 1))
        1.25
        """
        points = points_of(point, "point")
        if len(points) != 1:
            raise InputError(f"snap() takes one point, not {len(points)}", reason="bad_shape")
        return _core.polygon_snap(self._handle, *points[0])

    def path(self, start: float, end: float) -> Floats:
        """Find the shortest path inside the polygon between two positions, in every metric.

        >>> corner = geoleash.Polygon([(0, 0), (5, 0), (5, 1), (1, 1), (1, 5), (0, 5)])
        >>> corner.path(2, 4).tolist(), corner.path_length(2, 4)
        ([[5.0, 1.0], [1.0, 1.0], [1.0, 5.0]], 8.0)
        """
        return read_points(_core.polygon_way(self._handle, start, end, self._options, True))

    def path_length(self, start: float, end: float, *, metric: Metric = "l2") -> float:
        """Measure that path."""
        options = self._rings.own(options_for(metric))
        return float(_core.polygon_way(self._handle, start, end, options, False))

    def _pair(
        self,
        red: Span | None,
        blue: Span | None,
        ends: Ends | None,
        goal: int,
        metric: Metric,
        method: Method = "walk",
        along: Floats | None = None,
    ) -> Pair:
        options = options_for(metric, method, self._options.threads)
        asked = with_ends(self._rings.own(options), ends)._replace(goal=goal)
        to_find = along is None and red is None and blue is None
        key = (asked.ends, asked.places, goal) if to_find else None
        if red is not None or blue is not None:
            if ends is not None or self._loop:
                raise InputError(
                    f"give red and blue, or {'loop' if self._loop else 'ends'}, not both"
                )
            asked = asked._replace(ends=SPANS, places=(_span("red", red), _span("blue", blue)))
        elif key and (spans := self._found.get(key)):
            asked = asked._replace(ends=SPANS, places=spans)
        asked = asked._replace(holes=LOOP) if self._loop else asked
        prepared = Prepared.make(asked, self._polygon, None, None, along)
        prepared.said.tell()
        (settled,) = prepared.said.split()
        self._found[key] = settled.spans
        shores = Shores(self._rings._replace(holes=settled.holes), settled.spans)
        return Pair._adopt(prepared, shores, options)

    def pair(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric,
        method: Method = "walk",
        ends: Ends | None = None,
    ) -> Pair:
        """Prepare two curves for many questions."""
        return self._pair(red, blue, ends, PAIR, metric, method)

    def pair_from_lines(
        self, red: Shape, blue: Shape, *, metric: Metric, method: Method = "walk"
    ) -> Pair:
        """Prepare the two stretches of the ring that two lines were drawn along.

        The lines may be rounded. The walk runs as red is drawn, and positions are on the ring.

        >>> strip = geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)])
        >>> strip.pair_from_lines([(2, 0), (6, 0)], [(2, 4), (6, 4)], metric="l2").spans()
        ((0.25, 0.75), (2.75, 2.25))
        """
        lines = BoundaryLines(self._rings, *two_curves(red, blue, Reading()))
        options = options_for(metric, method, self._options.threads)
        prepared = lines.prepare(options, self._polygon)
        prepared.said.tell()
        return Pair._adopt(prepared, lines, options)

    def distance(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric = "l1",
        method: Method = "walk",
        ends: Ends | None = None,
    ) -> float:
        """Compute the Fréchet distance, as `geoleash.distance` does."""
        return self.pair(red, blue, metric=metric, method=method, ends=ends).distance()

    def within(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        delta: float | None = None,
        *,
        metric: Metric = "l1",
        method: Method = "walk",
        ends: Ends | None = None,
    ) -> bool:
        """Decide whether the distance is at most `delta`."""
        if delta is None:
            raise TypeError("within() needs delta; without red and blue, pass it as delta=...")
        return self.pair(red, blue, metric=metric, method=method, ends=ends).within(delta)

    def match(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric = "l1",
        ends: Ends | None = None,
    ) -> Matching:
        """Find a walk whose longest leash is the distance."""
        return self.pair(red, blue, metric=metric, ends=ends).match()

    def sections(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        spacing: float | None = None,
        count: int | None = None,
        along: Shape | None = None,
        bend: float | None = None,
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Sections:
        """Find cross sections, as `geoleash.sections` does."""
        line = None if along is None else points_of(one_shape(along), "along")
        pair = self._pair(red, blue, ends, CHANNEL, metric, along=line)
        return pair.sections(spacing=spacing, count=count, along=line, bend=bend)

    def channel(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Channel:
        """Give the water that `sections` and `centerline` follow, for many questions."""
        return self._pair(red, blue, ends, CHANNEL, metric).channel()

    def centerline(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        spacing: float | None = None,
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Centerline:
        """Find the centreline, as `geoleash.centerline` does."""
        return self._pair(red, blue, ends, CHANNEL, metric).centerline(spacing=spacing)

    def measure(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Measures:
        """Say how long and how wide it is, as `geoleash.measure` does."""
        return self._pair(red, blue, ends, CHANNEL, metric).measure()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return self.ring.astype(dtype, copy=bool(copy))

    def __repr__(self) -> str:
        return f"<Polygon: {len(self._rings.points)} points>"

    def _state(self) -> State:
        tracks = NO_TRACKS if self._rings.holes else PLAIN_TRACKS
        return self._rings.state() | {"tracks": ALL_TRACKS if self._loop else tracks}

    @classmethod
    def _from_state(cls, state: State) -> Self:
        polygon = cls.__new__(cls)
        polygon._take(Rings.from_state(state), state["tracks"] == ALL_TRACKS, None)
        return polygon
