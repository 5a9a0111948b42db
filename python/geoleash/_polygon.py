"""A polygon, checked once for many pairs of curves."""

from typing import Any, Self

from . import _core
from ._cuts import Cut, read_cuts
from ._errors import InputError, warn_of_reversal
from ._layer import one_shape
from ._pair import Pair
from ._points import own_points, points_of
from ._questions import is_middle, options_for, read_points, with_input_options
from ._results import Centerline, Matching, Measures, Sections
from ._scene import BoundaryLines, Prepared, Shores
from ._stored import State, Stored, pack, unpack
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
    """A ring that was checked to be simple. Threads may share it.

    A *position* on it is a vertex number from 0, as in the input; 3.5 is the middle of edge 3. The
    methods take each curve as two positions: `red` runs in the ring's order and `blue` against it,
    both wrapping round. Without them, the curves are the two ways round between its "tips" or the
    "middle" of its ends, as the option `ends` says; see `geoleash.distance`.

    Parameters
    ----------
    ring
        A list or array of points, open or closed and either way round, or a shapely polygon.
    repair, fill_holes, threads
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
        repair: bool = False,
        fill_holes: bool = False,
        threads: int | None = None,
    ) -> None:
        self._options = with_input_options(options_for("l1", threads=threads), repair=repair)
        self._ring = own_points(one_shape(ring), "ring", fill_holes)
        self._handle, self._cuts = _core.polygon_create(self._ring, self._options)
        self._ends: Span | None = None

    @property
    def ring(self) -> Floats:
        """The vertices that positions count, with shape (n, 2)."""
        return self._ring

    def cuts(self) -> tuple[Cut, ...]:
        """List what `repair` cut from the ring."""
        return read_cuts(self._cuts)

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
        return read_points(_core.polygon_path(self._handle, start, end, self._options))

    def path_length(self, start: float, end: float, *, metric: Metric = "l2") -> float:
        """Measure that path."""
        return _core.polygon_distance(self._handle, start, end, options_for(metric))

    def _spans(
        self,
        red: Span | None,
        blue: Span | None,
        ends: Ends | None,
        default: Ends,
        along: Floats | None = None,
    ) -> tuple[Span, Span]:
        if red is not None or blue is not None:
            if ends is not None:
                raise InputError("give red and blue, or ends, not both")
            return _span("red", red), _span("blue", blue)
        if is_middle(default if ends is None else ends):
            return _core.polygon_banks(self._handle, along, self._options)
        return self.ends(), self.ends()

    def pair(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric,
        method: Method = "walk",
        ends: Ends | None = None,
    ) -> Pair:
        """Prepare two curves for many questions. For its channel, pass `ends="middle"`."""
        options = options_for(metric, method, self._options.threads)
        shores = Shores(self._ring, *self._spans(red, blue, ends, "tips"), self._options.tidy)
        handle = _core.pair_create(self._handle, shores.red, shores.blue, options)
        return Pair._adopt(Prepared(handle, self._cuts), shores, options)

    def pair_from_lines(
        self, red: Shape, blue: Shape, *, metric: Metric, method: Method = "walk"
    ) -> Pair:
        """Prepare the two stretches of the ring that two lines were drawn along.

        The lines may be rounded. The walk runs as red is drawn, and positions are on the ring.

        >>> strip = geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)])
        >>> strip.pair_from_lines([(2, 0), (6, 0)], [(2, 4), (6, 4)], metric="l2").spans()
        ((0.25, 0.75), (2.75, 2.25))
        """
        options = options_for(metric, method, self._options.threads)
        curves = own_points(one_shape(red), "red"), own_points(one_shape(blue), "blue")
        handle = _core.pair_from_lines(self._handle, *curves, options)
        lines = BoundaryLines(self._ring, *curves, self._options.tidy)
        pair = Pair._adopt(Prepared(handle, self._cuts), lines, options)
        if pair.facts()["blue_reversed"]:
            warn_of_reversal()
        return pair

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
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Sections:
        """Find cross sections, as `geoleash.sections` does."""
        line = None if along is None else points_of(one_shape(along), "along")
        pair = self.pair(*self._spans(red, blue, ends, "middle", line), metric=metric)
        return pair.sections(spacing=spacing, count=count, along=line)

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
        pair = self.pair(*self._spans(red, blue, ends, "middle"), metric=metric)
        return pair.centerline(spacing=spacing)

    def measure(
        self,
        red: Span | None = None,
        blue: Span | None = None,
        *,
        metric: Metric = "l2",
        ends: Ends | None = None,
    ) -> Measures:
        """Say how long and how wide it is, as `geoleash.measure` does."""
        return self.pair(*self._spans(red, blue, ends, "middle"), metric=metric).measure()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return self._ring.astype(dtype, copy=bool(copy))

    def __repr__(self) -> str:
        return f"<Polygon: {len(self._ring)} points>"

    def _state(self) -> State:
        return {"ring": pack(self._ring), "tidy": self._options.tidy}

    @classmethod
    def _from_state(cls, state: State) -> Self:
        return cls(unpack(state["ring"]), repair=bool(state["tidy"]))
