from collections.abc import Callable
from typing import NewType, TypeAlias

from ._types import Floats, Integers, Sizes, Span

PolygonHandle = NewType("PolygonHandle", object)
PairHandle = NewType("PairHandle", object)
ChannelHandle = NewType("ChannelHandle", object)

_Options: TypeAlias = tuple[int, int, int, int, int, int, bool]
_Tables: TypeAlias = tuple[bytes, bytes, bytes]

def version() -> str: ...
def batch_ask(
    red: Floats,
    red_counts: Integers,
    ring_sizes: Sizes,
    blue: Floats,
    blue_counts: Integers,
    along: Floats,
    along_counts: Integers,
    tracks: int,
    middle: bool,
    kind: int,
    lengths: Floats,
    count: int,
    min_length: float,
    min_island: float,
    years: float,
    options: _Options,
    poll: Callable[[], None] | None,
    /,
) -> tuple[_Tables, list[tuple[int, Exception]]]: ...
def polygon_create(
    points: Floats, sizes: Sizes, options: _Options, /
) -> tuple[tuple[PolygonHandle, bytes], int, int, int]: ...
def polygon_snap(polygon: PolygonHandle, x: float, y: float, /) -> float: ...
def polygon_ends(polygon: PolygonHandle, options: _Options, /) -> Span: ...
def polygon_banks(
    polygon: PolygonHandle, along: Floats | None, options: _Options, /
) -> tuple[Span, Span]: ...
def polygon_distance(
    polygon: PolygonHandle, start: float, end: float, options: _Options, /
) -> float: ...
def polygon_path(
    polygon: PolygonHandle, start: float, end: float, options: _Options, /
) -> bytes: ...
def pair_create(
    polygon: PolygonHandle, red: Span, blue: Span, options: _Options, /
) -> PairHandle: ...
def pair_from_track(polygon: PolygonHandle, options: _Options, /) -> PairHandle: ...
def pair_from_curves(
    red: Floats, blue: Floats, loop: bool, options: _Options, /
) -> tuple[PairHandle, bytes]: ...
def pair_from_lines(
    polygon: PolygonHandle, red: Floats, blue: Floats, options: _Options, /
) -> PairHandle: ...
def pair_points(pair: PairHandle, part: int, /) -> bytes: ...
def pair_island(pair: PairHandle, index: int, /) -> bytes: ...
def pair_span(pair: PairHandle, part: int, /) -> Span: ...
def channel_create(pair: PairHandle, /) -> ChannelHandle: ...
def pair_ask(
    pair: PairHandle,
    channel: ChannelHandle | None,
    kind: int,
    length: float,
    count: int,
    along: Floats | None,
    holes_lost: bool,
    /,
) -> _Tables: ...
def pair_link(pair: PairHandle, red: float, blue: float, /) -> bytes: ...
def pair_path(pair: PairHandle, red: float, blue: float, /) -> bytes: ...
def pair_check_matching(pair: PairHandle, links: Floats, /) -> bytes: ...
def pair_fact(pair: PairHandle, fact: int, /) -> int: ...
