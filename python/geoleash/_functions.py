"""The things to ask of two curves or a polygon, or of many."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypedDict, TypeVar, Unpack, cast, get_args, overload

from numpy.typing import ArrayLike

from ._batch import Batch
from ._change import Change
from ._dispatch import ask_for_results, ask_for_values
from ._errors import InputError
from ._network import DirectedNetwork, Network, NetworkSections
from ._questions import (
    Kind,
    Question,
    centerline_question,
    change_question,
    choice,
    network_question,
    options_for,
    sections_question,
    way_with_holes,
    with_ends,
    with_input_options,
    within_question,
)
from ._results import Centerline, Matching, Measures, Sections
from ._rules import Reading
from ._runner import Settings
from ._surveys import ask_for_change
from ._types import Direction, EndPoints, Ends, Errors, Method, Metric, Shape, Shapes

F = TypeVar("F", bound=Callable[..., Any])


class _Common(TypedDict, total=False):
    """The options of every function. `_settings` has the defaults of all these."""

    repair: bool
    project: bool
    errors: Errors
    threads: int | None
    progress: bool


class _OfPolygon(_Common, total=False):
    fill_holes: bool


class _OfLines(_Common, total=False):
    direction: Direction
    trim: bool


class _Shared(_OfPolygon, _OfLines, total=False):
    ends: Ends | None
    allow_reversal: bool
    bridge_holes: bool
    loop: bool


class _OfWalk(_Shared, total=False):
    allow_crossings: bool


# With the functions' own keywords, for their overloads.
class _OfDistance(_OfWalk, total=False):
    metric: Metric
    method: Method


class _OfCenterline(_Shared, total=False):
    metric: Metric
    spacing: float | None


class _OfNetwork(_OfPolygon, total=False):
    min_length: float
    min_island: float


class _OfSections(_OfCenterline, _OfNetwork, total=False):
    count: int | None
    bend: float | None
    network: bool


class _OfChange(_OfLines, total=False):
    spacing: float | None
    count: int | None
    years: float | None
    seaward: Any


def _settings(
    metric: Metric,
    method: Method,
    /,
    *,
    ends: Ends | None = None,
    direction: Direction = "auto",
    allow_reversal: bool = True,
    repair: bool = False,
    trim: bool = False,
    allow_crossings: bool = False,
    bridge_holes: bool = False,
    fill_holes: bool = False,
    loop: bool = False,
    project: bool = False,
    errors: Errors = "raise",
    threads: int | None = None,
    progress: bool = False,
) -> Settings:
    options = options_for(metric, method, threads)
    options = with_input_options(
        options, direction, allow_reversal, repair, trim, allow_crossings, loop
    )
    options = with_ends(options, ends)._replace(
        holes=way_with_holes(bridge_holes, fill_holes, loop)
    )
    skip_errors = bool(choice("errors", errors, ("raise", "nan")))
    return Settings(options, skip_errors, progress, Reading(project))


def _list_shared(function: F) -> F:
    """Spell out `**shared` in the signature, for help() and completion, and hold calls to it."""
    signature = inspect.signature(function)
    *own, rest = signature.parameters.values()
    names = get_args(rest.annotation)[0].__optional_keys__
    shared = [one for one in inspect.signature(_settings).parameters.values() if one.name in names]
    known = names | {one.name for one in own}

    @functools.wraps(function)
    def checked(*arguments: Any, **options: Any) -> Any:
        for name in options.keys() - known:
            raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
        return function(*arguments, **options)

    vars(checked)["__signature__"] = signature.replace(parameters=own + shared)
    return cast(F, checked)


@overload
def distance(red: Shape, blue: Shape | None = ..., **options: Unpack[_OfDistance]) -> float: ...
@overload
def distance(red: Shapes, blue: Shapes | None = ..., **options: Unpack[_OfDistance]) -> Any: ...
@_list_shared
def distance(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    metric: Metric = "l1",
    method: Method = "walk",
    **shared: Unpack[_OfWalk],
) -> Any:
    """Compute the Fréchet distance between two curves, inside the polygon that they bound.

    Parameters
    ----------
    red, blue
        Two curves, as lists or arrays of points or as shapely lines. Straight segments between
        their starts and between their ends close the polygon. Without `blue`, `red` is a polygon
        or a ring, and the curves are the two ways round between its `ends`; or it is a
        MultiLineString of both. A line's fragments are joined where they meet.
        Lists, arrays and GeoSeries of such shapes are taken element by element. Of a
        multipolygon's parts, the greatest distance counts.
    metric
        How a leash's length is measured: "l1", "l2" (Euclidean) or "linf".
    method
        "walk", or "partition": a far slower second opinion, for "l1" and "linf".
    ends
        For a polygon alone: "tips", the vertices that are farthest apart inside it, or the "middle"
        of each end. The default is "tips", but "middle" for sections, centrelines and measures.
        Or two points, (start, end), for the boundary points nearest to them. If one is None, it is
        the other end of the main channel.
    direction
        How blue is drawn, compared with red: "same" or "opposite". "auto" turns blue round, with an
        `InputWarning`, if the curves seem drawn in opposite directions.
    allow_reversal
        False makes "auto" mean "same".
    repair
        Cut out the small loops and spikes that keep the shape from being simple. Positions still
        count the vertices as they were given. A `Pair` or a `Polygon` lists the `cuts`.
    trim
        For two curves: cut off what runs on past the other's end, and a hook that the closing
        segment would cross. A `Pair` lists these `cuts` too.
    allow_crossings
        For two simple curves: let them cross and touch, and keep the leash between them.
    bridge_holes, fill_holes
        Follow the main channel past a polygon's islands, or measure as if they were water. The
        distance depends on it, so one is needed; sections, centrelines and measures bridge them
        unasked, with an `InputWarning`.
    loop
        Go once round a closed track: a polygon's largest hole, or two lines that are each closed by
        a segment. Two closed lines are always one, and so is a polygon that is plainly a ring.
    project
        Measure longitude and latitude, and Web Mercator, in metres, and give points back in the
        input's CRS. Without a CRS the input is taken for WGS 84. This needs pyproj.
    errors
        For many shapes: "raise" at the first bad one, or give "nan" for it and go on.
    threads
        The most threads to use; by default, one a core. They help with many shapes, or with
        a large one. Results don't depend on it.
    progress
        For many shapes: show a progress bar. This needs tqdm.

    Returns
    -------
    A float; for many shapes an array, or a Series with the input's index.

    Raises
    ------
    InputError
        If the polygon is not simple, a coordinate is not finite, and the like.

    Examples
    --------
    >>> geoleash.distance([(0, 0), (10, 0)], [(3, 4), (10, 4)])
    7.0
    >>> geoleash.distance([(0, 0), (10, 0)], [(3, 4), (10, 4)], metric="l2")
    5.0
    >>> geoleash.distance([[(0, 0), (9, 0)]] * 2, [[(0, 1), (9, 1)], [(0, 2), (9, 2)]])
    array([1., 2.])
    """
    settings = _settings(metric, method, **shared)
    return ask_for_values(red, blue, Question(Kind.DISTANCE), settings)


@overload
def within(
    red: Shape, blue: Shape | None = ..., delta: float = ..., **options: Unpack[_OfDistance]
) -> bool: ...
@overload
def within(
    red: Shapes, blue: Shapes | None = ..., delta: ArrayLike = ..., **options: Unpack[_OfDistance]
) -> Any: ...
@_list_shared
def within(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    delta: ArrayLike | None = None,
    *,
    metric: Metric = "l1",
    method: Method = "walk",
    **shared: Unpack[_OfWalk],
) -> Any:
    """Decide whether the distance is at most `delta`. It agrees with `distance` to the last bit.

    For many shapes, `delta` is one number or one for each. To try many on one shape, make a `Pair`.
    The other parameters are those of `distance`.

    Returns
    -------
    A bool; for many shapes an array or Series of them. With `errors="nan"` the Series has pandas'
    nullable "boolean" type, and the array holds 1.0, 0.0 and NaN.

    Examples
    --------
    >>> geoleash.within([(0, 0), (10, 0)], [(3, 4), (10, 4)], 7)
    True
    >>> geoleash.within([(0, 0), (9, -1), (18, 0), (9, 1)], delta=1.5)
    False
    """
    settings = _settings(metric, method, **shared)
    return ask_for_values(red, blue, within_question(delta), settings)


@overload
def match(
    red: Shape, blue: Shape | None = ..., *, metric: Metric = ..., **shared: Unpack[_OfWalk]
) -> Matching: ...
@overload
def match(
    red: Shapes, blue: Shapes | None = ..., *, metric: Metric = ..., **shared: Unpack[_OfWalk]
) -> Batch[Matching]: ...
@_list_shared
def match(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    metric: Metric = "l1",
    **shared: Unpack[_OfWalk],
) -> Matching | Batch[Matching]:
    """Find a walk whose longest leash is the distance. The parameters are those of `distance`.

    Examples
    --------
    >>> geoleash.match([(0, 0), (10, 0)], [(3, 4), (10, 4)], metric="l2").distance
    5.0
    """
    settings = _settings(metric, "walk", **shared)
    return ask_for_results(Matching, red, blue, Question(Kind.MATCH), settings)


@overload
def sections(
    red: Shape,
    blue: Shape | None = ...,
    *,
    along: Shape | None = ...,
    **options: Unpack[_OfSections],
) -> Sections: ...
@overload
def sections(
    red: Shapes,
    blue: Shapes | None = ...,
    *,
    along: Shape | Shapes | None = ...,
    **options: Unpack[_OfSections],
) -> Batch[Sections]: ...
@_list_shared
def sections(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    spacing: float | None = None,
    count: int | None = None,
    along: Shape | Shapes | None = None,
    bend: float | None = None,
    network: bool = False,
    min_length: float = 0,
    min_island: float = 0,
    metric: Metric = "l2",
    **shared: Unpack[_Shared],
) -> Sections | Batch[Sections]:
    """Find cross sections and their widths.

    They are `spacing` apart along the centreline, or there are `count` of them; by default the
    spacing suits the channel's width. The other parameters are those of `distance`, but the metric
    is Euclidean by default, so that a width doesn't depend on where north is.

    `along` is your own line, or for many shapes one for each, to take the stations and directions
    from. A station that is not in the water is skipped, with an `InputWarning`. With `bend` they
    are a floodplain's cut lines: square to your line for that distance on both sides, and then bent
    toward the edge. No two of those touch.

    `network=True` gives the `NetworkSections` of every reach of a polygon's `network`, which takes
    `min_length`, `min_island` and points as `ends`.

    Examples
    --------
    >>> profile = geoleash.sections([(0, 0), (100, 0)], [(0, 8), (100, 8)], spacing=50)
    >>> profile.station.round(6).tolist(), profile.width.round(6).tolist()
    ([0.0, 50.0, 100.0], [8.0, 8.0, 8.0])
    """
    settings = _settings(metric, "walk", **shared)
    question = sections_question(spacing, count, along, bend)
    if not network:
        if min_length or min_island:
            raise InputError("min_length and min_island need network=True")
        return ask_for_results(Sections, red, blue, question, settings)
    if along is not None:
        raise InputError("give along or network, not both")
    question = network_question(question, min_length, min_island)
    kind: type[Sections] = NetworkSections
    return ask_for_results(kind, red, blue, question._replace(kind=Kind.NETWORK_SECTIONS), settings)


@overload
def centerline(
    red: Shape, blue: Shape | None = ..., **options: Unpack[_OfCenterline]
) -> Centerline: ...
@overload
def centerline(
    red: Shapes, blue: Shapes | None = ..., **options: Unpack[_OfCenterline]
) -> Batch[Centerline]: ...
@_list_shared
def centerline(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    spacing: float | None = None,
    metric: Metric = "l2",
    **shared: Unpack[_Shared],
) -> Centerline | Batch[Centerline]:
    """Find the centreline, resampled at `spacing` if that is given.

    The other parameters are those of `sections`.

    Examples
    --------
    >>> line = geoleash.centerline([(0, 0), (100, 0)], [(0, 8), (100, 8)], spacing=50)
    >>> line.points.round(6).tolist()
    [[0.0, 4.0], [50.0, 4.0], [100.0, 4.0]]
    """
    settings = _settings(metric, "walk", **shared)
    return ask_for_results(Centerline, red, blue, centerline_question(spacing), settings)


@overload
def measure(
    red: Shape, blue: Shape | None = ..., *, metric: Metric = ..., **shared: Unpack[_Shared]
) -> Measures: ...
@overload
def measure(
    red: Shapes, blue: Shapes | None = ..., *, metric: Metric = ..., **shared: Unpack[_Shared]
) -> Batch[Measures]: ...
@_list_shared
def measure(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    metric: Metric = "l2",
    **shared: Unpack[_Shared],
) -> Measures | Batch[Measures]:
    """Say how long and how wide a channel is. The parameters are those of `distance`.

    Examples
    --------
    >>> strip = geoleash.measure([(0, 0), (100, 0), (100, 8), (0, 8)])
    >>> round(strip.length, 6), round(strip.mean_width, 6), strip.area
    (100.0, 8.0, 800.0)
    """
    settings = _settings(metric, "walk", **shared)
    return ask_for_results(Measures, red, blue, Question(Kind.MEASURE), settings)


@overload
def network(
    polygon: Shape, *, ends: EndPoints | None = ..., **options: Unpack[_OfNetwork]
) -> Network: ...
@overload
def network(
    polygon: Shapes, *, ends: EndPoints | None = ..., **options: Unpack[_OfNetwork]
) -> Batch[Network]: ...
@_list_shared
def network(
    polygon: Shape | Shapes,
    *,
    min_length: float = 0,
    min_island: float = 0,
    ends: EndPoints | None = None,
    **shared: Unpack[_OfPolygon],
) -> Network | Batch[Network]:
    """Find every branch of a polygon, as a graph of reaches. Each island gives one cycle.

    Dead ends shorter than `min_length` are dropped, but never the main channel's. Islands of less
    area than `min_island` are taken for water. The other parameters are those of `distance`.

    `ends` are two points, (inlet, outlet), of which one may be None. The main channel then starts
    or ends there, and the reaches have `downstream` and `distance`.

    Examples
    --------
    >>> geoleash.network([(0, 0), (100, 0), (100, 8), (0, 8)]).paths()[0][[0, -1]].tolist()
    [[0.0, 4.0], [100.0, 4.0]]
    """
    question = network_question(Question(Kind.NETWORK), min_length, min_island)
    settings = _settings("l2", "walk", ends=ends, **shared)
    kind: type[Network] = Network
    if settings.options.has_ends:
        kind, question = DirectedNetwork, question._replace(kind=Kind.DIRECTED_NETWORK)
    return ask_for_results(kind, polygon, None, question, settings)


@overload
def change(old: Shape, new: Shape, **options: Unpack[_OfChange]) -> Change: ...
@overload
def change(old: Shapes, new: Shapes, **options: Unpack[_OfChange]) -> Batch[Change]: ...
@overload
def change(old: Shapes, *, by: Any, **options: Unpack[_OfChange]) -> Change: ...
@_list_shared
def change(
    old: Shape | Shapes,
    new: Shape | Shapes | None = None,
    *,
    spacing: float | None = None,
    count: int | None = None,
    years: float | None = None,
    by: Any = None,
    seaward: Any = None,
    **shared: Unpack[_OfLines],
) -> Change | Batch[Change]:
    """Find how far each point of a line has moved. The two may cross, and be closed or polygons.

    Transects are `spacing` apart along `old`, or there are `count` of them; by default a round
    spacing gives 200 to 500. `years` between the lines gives each a rate. Either line may be a
    multi-geometry of pieces, drawn either way. Shifts are positive to the left of the first piece,
    or to the side of the point `seaward`.

    With `by`, `old` holds the pieces of many surveys, and `by` is the name of its column of years
    or dates, or those themselves. Each station on the first survey gets its net shift and its
    least-squares rate. The other parameters are those of `distance`, and messages call the old line
    red and the new one blue.

    Examples
    --------
    >>> geoleash.change([(0, 0), (90, 0)], [(0, -4), (90, -4)], count=3).shift.round(6).tolist()
    [-4.0, -4.0, -4.0]
    >>> shores = [[(0, y), (90, y)] for y in (0, 30, 10)]
    >>> geoleash.change(shores, by=[1990, 2020, 2000], count=1).rate.round(6).tolist()
    [1.0]
    """
    question = change_question(spacing, count, years)
    return ask_for_change(old, new, by, seaward, question, _settings("l2", "walk", **shared))
