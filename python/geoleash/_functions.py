"""The things to ask of two curves or a polygon, or of many."""

import inspect
from collections.abc import Callable
from typing import Any, TypedDict, TypeVar, Unpack, overload

from numpy.typing import ArrayLike

from ._batch import Batch
from ._dispatch import ask_for_results, ask_for_values
from ._questions import (
    Kind,
    Question,
    centerline_question,
    choice,
    is_middle,
    options_for,
    sections_question,
    with_input_options,
    within_question,
)
from ._results import Centerline, Matching, Measures, Sections
from ._runner import Settings
from ._types import Direction, Ends, Errors, Method, Metric, Shape, Shapes

F = TypeVar("F", bound=Callable[..., Any])


class _Shared(TypedDict, total=False):
    """The options of every function. `_settings` has their defaults."""

    ends: Ends | None
    direction: Direction
    allow_reversal: bool
    repair: bool
    trim: bool
    fill_holes: bool
    errors: Errors
    threads: int | None
    progress: bool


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
    fill_holes: bool = False,
    errors: Errors = "raise",
    threads: int | None = None,
    progress: bool = False,
) -> Settings:
    options = options_for(metric, method, threads)
    options = with_input_options(options, direction, allow_reversal, repair, trim)
    if ends is not None:
        is_middle(ends)
    skip_errors = bool(choice("errors", errors, ("raise", "nan")))
    return Settings(options, ends, fill_holes, skip_errors, progress)


def _list_shared(function: F) -> F:
    """Spell out `**shared` in the signature, for help() and for completion."""
    signature = inspect.signature(function)
    own = list(signature.parameters.values())[:-1]
    shared = list(inspect.signature(_settings).parameters.values())[2:]
    vars(function)["__signature__"] = signature.replace(parameters=own + shared)
    return function


@overload
def distance(
    red: Shape,
    blue: Shape | None = ...,
    *,
    method: Method = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> float: ...
@overload
def distance(
    red: Shapes,
    blue: Shapes | None = ...,
    *,
    method: Method = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> Any: ...
@_list_shared
def distance(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    metric: Metric = "l1",
    method: Method = "walk",
    **shared: Unpack[_Shared],
) -> Any:
    """Compute the Fréchet distance between two curves, inside the polygon that they bound.

    Parameters
    ----------
    red, blue
        Two curves, as lists or arrays of points or as shapely lines. Straight segments between
        their starts and between their ends close the polygon. Without `blue`, `red` is a polygon
        or a ring, and the curves are the two ways round between its `ends`.
        Lists, arrays and GeoSeries of such shapes are taken element by element. Of a
        multipolygon's parts, the greatest distance counts.
    metric
        How a leash's length is measured: "l1", "l2" (Euclidean) or "linf".
    method
        "walk", or "partition": a far slower second opinion, for "l1" and "linf".
    ends
        For a polygon alone: "tips", the vertices that are farthest apart inside it, or the "middle"
        of each end. The default is "tips", but "middle" for sections, centrelines and measures.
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
    fill_holes
        Measure a polygon as if it had no holes, rather than refuse it.
    errors
        For many shapes: "raise" at the first bad one, or give "nan" for it and go on.
    threads
        The most threads to use; by default, one a core. One pair uses at most two, so more
        help only with many shapes. Results don't depend on it.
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
    red: Shape,
    blue: Shape | None = ...,
    delta: float = ...,
    *,
    method: Method = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> bool: ...
@overload
def within(
    red: Shapes,
    blue: Shapes | None = ...,
    delta: ArrayLike = ...,
    *,
    method: Method = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> Any: ...
@_list_shared
def within(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    delta: ArrayLike | None = None,
    *,
    metric: Metric = "l1",
    method: Method = "walk",
    **shared: Unpack[_Shared],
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
    red: Shape, blue: Shape | None = ..., *, metric: Metric = ..., **shared: Unpack[_Shared]
) -> Matching: ...
@overload
def match(
    red: Shapes, blue: Shapes | None = ..., *, metric: Metric = ..., **shared: Unpack[_Shared]
) -> Batch[Matching]: ...
@_list_shared
def match(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    metric: Metric = "l1",
    **shared: Unpack[_Shared],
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
    spacing: float | None = ...,
    count: int | None = ...,
    along: Shape | None = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> Sections: ...
@overload
def sections(
    red: Shapes,
    blue: Shapes | None = ...,
    *,
    spacing: float | None = ...,
    count: int | None = ...,
    along: Shape | Shapes | None = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> Batch[Sections]: ...
@_list_shared
def sections(
    red: Shape | Shapes,
    blue: Shape | Shapes | None = None,
    *,
    spacing: float | None = None,
    count: int | None = None,
    along: Shape | Shapes | None = None,
    metric: Metric = "l2",
    **shared: Unpack[_Shared],
) -> Sections | Batch[Sections]:
    """Find cross sections and their widths.

    They are `spacing` apart along the centreline, or there are `count` of them; by default the
    spacing suits the channel's width. The other parameters are those of `distance`, but the metric
    is Euclidean by default, so that a width doesn't depend on where north is.

    `along` is your own line, or for many shapes one for each, to take the stations and directions
    from. A station that is not in the water is skipped, with an `InputWarning`.

    Examples
    --------
    >>> profile = geoleash.sections([(0, 0), (100, 0)], [(0, 8), (100, 8)], spacing=50)
    >>> profile.station.round(6).tolist(), profile.width.round(6).tolist()
    ([0.0, 50.0, 100.0], [8.0, 8.0, 8.0])
    """
    settings = _settings(metric, "walk", **shared)
    return ask_for_results(Sections, red, blue, sections_question(spacing, count, along), settings)


@overload
def centerline(
    red: Shape,
    blue: Shape | None = ...,
    *,
    spacing: float | None = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
) -> Centerline: ...
@overload
def centerline(
    red: Shapes,
    blue: Shapes | None = ...,
    *,
    spacing: float | None = ...,
    metric: Metric = ...,
    **shared: Unpack[_Shared],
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
