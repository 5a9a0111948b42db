from collections.abc import Callable
from typing import Any, NewType, TypeAlias

from ._types import Flags, Floats, Integers, Sizes, Span

PolygonHandle = NewType("PolygonHandle", object)
PairHandle = NewType("PairHandle", object)
ChannelHandle = NewType("ChannelHandle", object)
ChartHandle = NewType("ChartHandle", object)

_Options: TypeAlias = tuple[int, int, int, int, int, int, bool, bool, int, int, tuple[Span, Span]]
_Tables: TypeAlias = tuple[bytes, bytes, bytes, bytes]

VERSION: str
NOTE_MAIN_CHANNEL: int
NOTE_LIKE_DEGREES: int
NOTE_OUTER_RING: int

def batch_ask(
    red: Floats,
    red_counts: Integers,
    ring_sizes: Sizes,
    paired: Flags,
    open_edges: Flags,
    blue: Floats,
    blue_counts: Integers,
    along: Floats,
    along_counts: Integers,
    kind: int,
    lengths: Floats,
    count: int,
    min_length: float,
    min_island: float,
    years: float,
    bend: float,
    options: _Options,
    one_of_many: bool,
    poll: Callable[[], None] | None,
    /,
) -> tuple[_Tables, list[tuple[int, Exception]]]: ...
def image_trace(
    pixels: Any,
    hidden: Flags | None,
    pixel_type: int,
    labels: bool,
    has_threshold: bool,
    threshold: float,
    invert: bool,
    diagonal: bool,
    min_pixels: int,
    transform: tuple[float, ...],
    options: _Options,
    /,
) -> tuple[_Tables, int, list[str]]: ...
def change_ask(
    old: Floats,
    new: Floats,
    sizes: Sizes,
    times: Floats,
    seaward: Floats | None,
    spacing: float,
    count: int,
    years: float,
    options: _Options,
    /,
) -> _Tables: ...
def change_times(texts: bytes, times: Floats, /) -> tuple[int, bytes]: ...
def polygon_create(
    points: Floats, sizes: Sizes, open_edges: Flags, options: _Options, /
) -> tuple[tuple[PolygonHandle, _Tables, int], int]: ...
def polygon_snap(polygon: PolygonHandle, x: float, y: float, /) -> float: ...
def polygon_ends(polygon: PolygonHandle, options: _Options, /) -> Span: ...
def polygon_way(
    polygon: PolygonHandle, start: float, end: float, options: _Options, as_points: bool, /
) -> Any: ...
def pair_create(
    options: _Options, polygon: PolygonHandle | None, /, *red_blue_along: Floats | None
) -> tuple[PairHandle, _Tables, int]: ...
def pair_points(pair: PairHandle, part: int, /) -> bytes: ...
def pair_span(pair: PairHandle, part: int, /) -> Span: ...
def channel_create(pair: PairHandle, /) -> ChannelHandle: ...
def pair_ask(
    pair: PairHandle,
    channel: ChannelHandle | None,
    kind: int,
    length: float,
    count: int,
    along: Floats | None,
    bend: float,
    holes_lost: bool,
    /,
) -> _Tables: ...
def pair_leash(pair: PairHandle, red: float, blue: float, as_points: bool, /) -> bytes: ...
def pair_check_matching(pair: PairHandle, links: Floats, /) -> bytes: ...
def pair_certify(pair: PairHandle, delta: float | None, /) -> str: ...
def pair_fact(pair: PairHandle, fact: int, /) -> int: ...
def chart_of_channel(
    channel: ChannelHandle, along: Floats | None, bend: float, /
) -> ChartHandle: ...
def chart_of_network(
    options: _Options, polygon: PolygonHandle, min_length: float, min_island: float, /
) -> ChartHandle: ...
def chart_locate(chart: ChartHandle, points: Floats, rows: Floats, /) -> None: ...
def chart_points(chart: ChartHandle, rows: Floats, /) -> None: ...
def chart_segments(chart: ChartHandle, reaches: int, spacing: float, count: int, /) -> _Tables: ...
def rules_step_probes(x: float, y: float, /) -> bytes: ...
def rules_step(pixels: Floats, /) -> float: ...
def rules_profile(
    path: Floats, red: float, blue: float, step: float, /
) -> tuple[bytes, bytes] | None: ...
def rules_words(code: int, number: float, /) -> str: ...
def rules_heading(name: bytes, /) -> tuple[int, int]: ...
def rules_columns(columns: bytes, expects_degrees: bool, /) -> tuple[bytes, int, int, str]: ...
def rules_lines(
    points: Floats, sizes: Sizes, wanted: int, seam: float, as_drawn: bool, /
) -> tuple[int, int, str]: ...
def rules_outlines(
    points: Floats, sizes: Sizes, origins: Sizes, seam: float, as_drawn: bool, has_islands: bool, /
) -> tuple[int, tuple[str, ...]]: ...
def rules_web_mercator(definition: str, /) -> Span | None: ...
def rules_fit(degrees: Floats, /) -> tuple[float, float, float]: ...
def rules_move(
    points: Floats, axes: Span, longitude: float, latitude: float, middle: float, forward: bool, /
) -> float: ...
def rules_probes(points: Floats, unit: float, /) -> bytes: ...
def rules_scale_error(degrees: Floats, axes: Span, /) -> float: ...
def rules_scale_words(error: float, is_local: bool, name: str, /) -> str: ...
