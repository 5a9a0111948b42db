"""The water between two curves, built once for its centreline, sections and measures."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._chart import Chart
from ._errors import InputError
from ._layer import one_shape
from ._points import points_of
from ._questions import (
    Answer,
    Kind,
    Question,
    ask_pair,
    centerline_question,
    positive,
    sections_question,
)
from ._raster import opened
from ._readings import Locations, Profiles, Segments
from ._results import Centerline, Measures, Sections
from ._scene import Prepared, Scene
from ._stored import State, Stored
from ._types import Floats, Shape, Shapes

_MOST_PIXELS = 2**28  # of a straightened image; its points alone then take 4 GB


def _line(along: Shape | None) -> Floats | None:
    return None if along is None else points_of(one_shape(along), "along")


class Channel(Stored):
    """The water between a pair's curves. `Pair.channel` makes it, and threads may share it.

    Each point of it has a station along the centreline, and an offset that is positive to the left.
    With `along` those follow your own line, and with `bend` too its cut lines, as in `sections`.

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
        self._last_chart: tuple[object, Chart] | None = None

    def _chart(self, along: Shape | None, bend: float | None) -> Chart:
        """One along a line is costly to make, and is mostly wanted several times in a row."""
        question = sections_question(None, None, _line(along), bend)
        key = None if along is None else question.along.tobytes(), question.bend
        last = self._last_chart
        if last is None or last[0] != key:
            handle = _core.chart_of_channel(self._handle, question.along, question.bend)
            last = self._last_chart = key, Chart(handle, self._scene)
        return last[1]

    def _ask(self, question: Question) -> Answer:
        return ask_pair(self._pair.handle, self._handle, question, self._pair.holes_lost)

    def centerline(self, *, spacing: float | None = None) -> Centerline:
        """Give the centreline, as `geoleash.centerline` does."""
        return Centerline(self._ask(centerline_question(spacing)), self._scene)

    def sections(
        self,
        *,
        spacing: float | None = None,
        count: int | None = None,
        along: Shape | None = None,
        bend: float | None = None,
    ) -> Sections:
        """Find cross sections, as `geoleash.sections` does."""
        question = sections_question(spacing, count, _line(along), bend)
        return Sections(self._ask(question), self._scene)

    def segments(
        self,
        *,
        spacing: float | None = None,
        count: int | None = None,
        along: Shape | None = None,
        bend: float | None = None,
    ) -> Segments:
        """Cut the water into polygons at those sections.

        >>> strip = geoleash.Pair([(0, 0), (100, 0)], [(0, 8), (100, 8)], metric="l2").channel()
        >>> strip.segments(spacing=40).area.round(6).tolist()
        [320.0, 320.0, 160.0]
        """
        return self._chart(along, bend).segments(spacing, count)

    def locate(
        self, points: Shape | Shapes, *, along: Shape | None = None, bend: float | None = None
    ) -> Locations:
        """Find the station and offset of rows of x and y, or of shapely's or GeoPandas' points.

        >>> strip = geoleash.Pair([(0, 0), (100, 0)], [(0, 8), (100, 8)], metric="l2").channel()
        >>> found = strip.locate([(30, 7), (60, -1)])
        >>> found.offset.round(6).tolist(), found.on_land.tolist()
        ([3.0, -5.0], [False, True])
        """
        return self._chart(along, bend).locate(points)

    def points(
        self,
        station: ArrayLike,
        offset: ArrayLike = 0,
        *,
        along: Shape | None = None,
        bend: float | None = None,
    ) -> Floats:
        """Give the points at stations and offsets, which broadcast; x and y are the last axis.

        Past a bank a section goes straight on. A station that has no section gives NaN.

        >>> strip = geoleash.Pair([(0, 0), (100, 0)], [(0, 8), (100, 8)], metric="l2").channel()
        >>> strip.points(30, [3, -3]).round(6).tolist()
        [[30.0, 7.0], [30.0, 1.0]]
        """
        return self._chart(along, bend).points(station, offset)

    def profile(
        self,
        raster: Any,
        *,
        spacing: float | None = None,
        count: int | None = None,
        along: Shape | None = None,
        bend: float | None = None,
        step: float | None = None,
        band: int | None = None,
        crs: Any = None,
        pixel_size: Any = None,
        transform: Any = None,
    ) -> Profiles:
        """Sample a raster along each section, as `Sections.profile` does."""
        return self.sections(spacing=spacing, count=count, along=along, bend=bend).profile(
            raster, step=step, band=band, crs=crs, pixel_size=pixel_size, transform=transform
        )

    def straighten(
        self,
        image: Any,
        *,
        width: float | None = None,
        step: float | None = None,
        order: Literal[0, 1] = 1,
        along: Shape | None = None,
        bend: float | None = None,
        band: int | None = None,
        crs: Any = None,
        pixel_size: Any = None,
        transform: Any = None,
    ) -> tuple[Floats, Floats, Floats]:
        """Resample an image so that its columns are stations and its rows are offsets.

        The image and the last four parameters are as in `Sections.profile`, but an array may have
        colours as a third axis. Both stations and offsets are `step` apart, by default one pixel.
        The rows span `width`, by default just enough for both banks, and go on past a bank. `order`
        is 1 for bilinear values, or 0 for the nearest pixel's, as labels need.

        Returns
        -------
        image, station, offset
            The new image, with NaN for no data; each column's station; and each row's offset. The
            offsets rise or fall, whichever keeps the image from being mirrored.
        """
        if order not in (0, 1):
            raise InputError(f"order must be 0 or 1, not {order!r}")
        reach = positive("width", width) / 2
        with opened(image, pixel_size, transform, band, crs, order) as raster:
            start = self._pair.points("red")[0]
            step = positive("step", step) or raster.step(self._scene, start)
            sections = self.sections(spacing=step, along=along, bend=bend)
            first, last = np.rint(sections.station[[0, -1]] / step)
            ends = np.abs(sections._offsets()[~sections.side_arm | sections.side_arm.all()])
            half = np.floor(reach / step + 1e-6) if reach else np.ceil(ends.max() / step - 1e-6)
            if (2 * half + 1) * (last - first + 1) > _MOST_PIXELS:
                raise InputError(f"a step of {step:g} gives too large an image", reason="limit")
            station = np.arange(first, last + 1) * step
            offset = np.arange(-half, half + 1)[:: -1 if raster.mirrors else 1] * step
            points = self.points(station, offset[:, np.newaxis], along=along, bend=bend)
            values = raster.sample(points.reshape(-1, 2))
        return values.reshape(*points.shape[:2], *values.shape[1:]), station, offset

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
