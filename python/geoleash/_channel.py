"""The water between two curves, built once for its centreline, sections and measures."""

from typing import Self

from . import _core
from ._layer import one_shape
from ._points import points_of
from ._questions import (
    Answer,
    Kind,
    Question,
    ask_pair,
    centerline_question,
    sections_question,
)
from ._results import Centerline, Measures, Sections
from ._scene import Prepared, Scene
from ._stored import State, Stored
from ._types import Shape


class Channel(Stored):
    """The water between a pair's curves. `Pair.channel` makes it, and threads may share it.

    Examples
    --------
    >>> channel = geoleash.Pair([(0, 0), (100, 0)], [(0, 8), (100, 8)], metric="l2").channel()
    >>> round(channel.measure().length, 6), channel.sections(count=2).station.round(6).tolist()
    (100.0, [25.0, 75.0])
    """

    _kind = "channel"

    def __init__(self, pair: Prepared, scene: Scene) -> None:
        self._pair = pair
        self._handle = _core.channel_create(pair.handle)
        self._scene = scene

    def _ask(self, question: Question) -> Answer:
        return ask_pair(self._pair.handle, self._handle, question, self._pair.holes_lost)

    def centerline(self, *, spacing: float | None = None) -> Centerline:
        """Give the centreline, as `geoleash.centerline` does."""
        return Centerline(self._ask(centerline_question(spacing)), self._scene)

    def sections(
        self, *, spacing: float | None = None, count: int | None = None, along: Shape | None = None
    ) -> Sections:
        """Find cross sections, as `geoleash.sections` does."""
        line = None if along is None else points_of(one_shape(along), "along")
        return Sections(self._ask(sections_question(spacing, count, line)), self._scene)

    def measure(self) -> Measures:
        """Say how long and how wide it is, as `geoleash.measure` does."""
        return Measures(self._ask(Question(Kind.MEASURE)), self._scene)

    def __repr__(self) -> str:
        return f"<Channel in {self._scene.metric}>"

    def _state(self) -> State:
        return self._scene.state()

    @classmethod
    def _from_state(cls, state: State) -> Self:
        scene = Scene.from_state(state)
        return cls(scene.prepare(threads=None), scene)
