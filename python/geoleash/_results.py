"""The results. Their columns have the names that the command line gives them."""

import dataclasses
from typing import Any, ClassVar, Self, cast

import numpy as np

from . import _core
from ._errors import InputError
from ._plot import Drawing
from ._points import split_points
from ._questions import LINK_WIDTH, positive, read_points
from ._raster import opened
from ._readings import Profiles, profiles_of
from ._result import Column, Result
from ._stored import State, Stored
from ._types import Floats

ENDS = ("red", "blue", "red_x", "red_y", "blue_x", "blue_y")
_LEASHES_DRAWN = 150


@dataclasses.dataclass(frozen=True)
class Link(Stored):
    """One state of the leash.

    Attributes
    ----------
    red, blue
        The two positions: vertex numbers from 0, where 3.5 is the middle of edge 3.
    red_point, blue_point
        Their coordinates.
    length
        Their distance inside the polygon.
    """

    red: float
    blue: float
    red_point: tuple[float, float]
    blue_point: tuple[float, float]
    length: float

    _kind = "link"

    @classmethod
    def _from_row(cls, row: Floats) -> Self:
        red, blue, red_x, red_y, blue_x, blue_y, length = row.tolist()
        return cls(red, blue, (red_x, red_y), (blue_x, blue_y), length)

    def _state(self) -> State:
        return {"row": (self.red, self.blue, *self.red_point, *self.blue_point, self.length)}

    @classmethod
    def _from_state(cls, state: State) -> Self:
        return cls._from_row(np.array(state["row"]))


class Leashes(Result):
    """A result with one link in each row."""

    __slots__ = ()

    def _links(self) -> Floats:
        return self._rows

    @property
    def red(self) -> Floats:
        """The positions on red."""
        return self._links()[:, 0]

    @property
    def blue(self) -> Floats:
        """The positions on blue."""
        return self._links()[:, 1]

    @property
    def red_points(self) -> Floats:
        """The coordinates on red, with shape (n, 2)."""
        return self._links()[:, 2:4]

    @property
    def blue_points(self) -> Floats:
        """The coordinates on blue, with shape (n, 2)."""
        return self._links()[:, 4:6]


class Matching(Leashes):
    """An optimal walk from end to end, as links with linear motion between them.

    `numpy.asarray` gives the columns red, blue, red_x, red_y, blue_x, blue_y and length, and
    `to_geopandas()` adds each link's leash.

    Examples
    --------
    >>> walk = geoleash.match([(0, 0), (5, -1), (10, 0)], [(0, 2), (10, 2)])
    >>> walk.distance, float(walk.length.max())
    (3.0, 3.0)
    >>> walk.red_points[walk.length.argmax()].tolist()
    [5.0, -1.0]
    """

    __slots__ = ()
    _kind = "matching"
    _COLUMNS = (*ENDS, "length")
    _X_COLUMNS = (2, 4)

    @property
    def length(self) -> Floats:
        """Each link's length inside the polygon."""
        return self._links()[:, 6]

    @property
    def distance(self) -> float:
        """The longest of them: the Fréchet distance."""
        return float(self.length.max())

    @property
    def locally_correct(self) -> bool:
        """Whether every stretch is known to be an optimal matching of its own two subcurves."""
        return self._answer.locally_correct

    def paths(self) -> list[Floats]:
        """Compute each link's leash, from red to blue. It bends where the polygon makes it."""
        return self._paths_of(self._links())

    def _paths_of(self, links: Floats) -> list[Floats]:
        pair = self._scene.prepare().handle
        paths = (_core.pair_leash(pair, red, blue, True) for red, blue in links[:, :2].tolist())
        return [self._scene.back(read_points(path)) for path in paths]

    def _features(self) -> tuple[Floats, list[Floats]]:
        return self._table(), self.paths()

    def _drawing(self) -> Drawing:
        """Links crowd where vertices do, so take some at even steps of the walk."""
        steps = np.abs(np.diff(self._links()[:, 2:6], axis=0, prepend=self._links()[:1, 2:6]))
        walked = steps.sum(axis=1).cumsum()
        chosen = np.searchsorted(walked, np.linspace(0, walked[-1], _LEASHES_DRAWN))
        links = self._links()[np.union1d(chosen, self.length.argmax())]
        return Drawing(self._scene, "leash length", self._paths_of(links), links[:, 6])

    def __repr__(self) -> str:
        return f"<Matching: {len(self)} links, {self.metric} distance {self.distance:g}>"


class Sections(Leashes):
    """Cross sections in order of station. No two cross, and none leaves the polygon.

    `numpy.asarray` gives the columns station, width, red, blue, red_x, red_y, blue_x, blue_y,
    side_arm, channel_width, skew, curvature, wetted_width and channels, and `to_geopandas()` adds
    each section's path.

    Examples
    --------
    >>> profile = geoleash.sections([(0, 0), (100, 0)], [(0, 8), (100, 8)], count=3)
    >>> profile.width.round(6).tolist(), bool(profile.side_arm.any())
    ([8.0, 8.0, 8.0], False)
    """

    __slots__ = ()
    _kind = "sections"
    _COLUMNS: ClassVar[tuple[str, ...]] = (
        *("station", "width", *ENDS, "side_arm", "channel_width", "skew", "curvature"),
        *("wetted_width", "channels"),
    )
    _TYPES: ClassVar = {"side_arm": bool, "channels": int}
    _X_COLUMNS = (3, 5)

    def _links(self) -> Floats:
        return self._rows[:, 1 : 1 + LINK_WIDTH]

    station = Column("Each section's Euclidean distance along the centreline.")
    width = Column("Each section's length inside the polygon.")
    side_arm = Column("Which reach into a side arm, so that their width isn't the channel's.")
    channel_width = Column("Each width without what lies up a side arm.")
    skew = Column("How far each section is from square to the line, in degrees from 0 to 90.")
    curvature = Column("The line's, at each station: 1 / radius, and positive in a left turn.")
    wetted_width = Column("Each width without the filled islands that it crosses.")
    channels = Column("The stretches of water between those islands; 1 if it crosses none.")

    def paths(self) -> list[Floats]:
        """Each section's points, from red to blue. It bends where the polygon makes it."""
        return split_points(self._paths, self._rows[:, 9].astype(np.int64))

    def profile(
        self,
        raster: Any,
        *,
        step: float | None = None,
        band: int | None = None,
        crs: Any = None,
        pixel_size: Any = None,
        transform: Any = None,
    ) -> Profiles:
        """Sample a raster bilinearly along each section, from the left bank to the right.

        Parameters
        ----------
        raster
            A path or a rasterio dataset, of which only the windows that are needed are read. Or an
            array `image[row, column]`, in which x is the column and the first pixel's centre is
            (0.5, 0.5); NaN and masked values are no data.
        step
            Samples are at the banks, at bends, and at the multiples of this; by default one pixel.
        band
            Of a file, from 1.
        crs
            The shape's, if it came without one and that is not the file's.
        pixel_size, transform
            Where an array lies: one number or (x, y); or rasterio's Affine, or its six numbers.

        Examples
        --------
        >>> section = geoleash.sections([(0, 1), (9, 1)], [(0, 3), (9, 3)], count=1)
        >>> section.profile([[0] * 9, [10] * 9, [20] * 9, [30] * 9]).value.round(6).tolist()
        [25.0, 15.0, 5.0]
        """
        table = np.column_stack([self._rows[:, [0, 15]], self._offsets()])
        paths = split_points(self._answer.paths, self._rows[:, 9].astype(np.int64))
        crs = self._scene.crs if crs is None else crs
        with opened(raster, pixel_size, transform, band, crs) as grid:
            return profiles_of(table, paths, self._scene, grid, positive("step", step))

    def _offsets(self) -> Floats:
        """At red and at blue."""
        if self._rows.shape[1] < 18:
            raise InputError("these sections were saved before 1.2, with no offsets: cut them anew")
        return self._rows[:, 16:18]

    def _table(self) -> Floats:
        return self._rows[:, [0, 7, *range(1, 7), 8, *range(10, 15)]]

    def _features(self) -> tuple[Floats, list[Floats]]:
        return self._table(), self.paths()

    def _drawing(self) -> Drawing:
        widths = np.where(self.side_arm, np.nan, self.width)
        return Drawing(self._scene, "width", self.paths(), widths)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self)} in {self.metric}>"


class Centerline(Result):
    """One simple line from end to end, inside the polygon, that stays out of side arms.

    `numpy.asarray` gives its points, and `to_geopandas()` one row with its length.

    Examples
    --------
    >>> line = geoleash.centerline([(0, 0), (100, 0)], [(0, 8), (100, 8)])
    >>> line.points[[0, -1]].tolist(), round(line.length, 6)
    ([[0.0, 4.0], [100.0, 4.0]], 100.0)
    """

    __slots__ = ()
    _kind = "centerline"
    _COLUMNS = ("length",)
    _X_COLUMNS = (0,)

    @property
    def points(self) -> Floats:
        """Its vertices, with shape (n, 2)."""
        return self._rows

    @property
    def length(self) -> float:
        """Its Euclidean length."""
        return float(np.hypot(*np.diff(self._answer.rows, axis=0).T).sum())

    def _features(self) -> tuple[Floats, list[Floats]]:
        return np.array([[self.length]]), [self.points]

    def _drawing(self) -> Drawing:
        return Drawing(self._scene, "", [self.points], None)

    def __repr__(self) -> str:
        return f"<Centerline: {len(self)} points, length {self.length:g}>"


class _Measure:
    """An attribute that reads the column of its own name."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type[Result], name: str) -> None:
        self._column = owner._COLUMNS.index(name)

    def __get__(self, result: Result | None, owner: type[Result]) -> float:
        return cast(float, self if result is None else result._table()[0, self._column].item())


class Measures(Result):
    """How long and how wide a channel is. All of it is Euclidean, whatever the metric.

    `numpy.asarray` gives one row: length, area, mean_width, median_width, min_width, max_width,
    min_station, max_station, sinuosity, islands, wetted_width and channels. `to_geopandas()` adds
    the centreline.

    Examples
    --------
    >>> strip = geoleash.measure([(0, 0), (100, 0)], [(0, 8), (100, 8)])
    >>> round(strip.min_width, 6), round(strip.sinuosity, 6), strip.islands
    (8.0, 1.0, 0)
    """

    __slots__ = ()
    _kind = "measures"
    _COLUMNS = (
        *("length", "area", "mean_width", "median_width", "min_width", "max_width"),
        *("min_station", "max_station", "sinuosity", "islands", "wetted_width", "channels"),
    )
    _TYPES: ClassVar = {"islands": int}

    length = _Measure("The centreline's.")
    area = _Measure("The polygon's.")
    mean_width = _Measure("Without side arms and fans.")
    median_width = _Measure("Without side arms and fans.")
    min_width = _Measure("The narrowest neck or blunt end; at most the mean and the median.")
    max_width = _Measure("Without side arms and fans.")
    min_station = _Measure("Where along the centreline the least width is.")
    max_station = _Measure("Where along the centreline the greatest width is.")
    sinuosity = _Measure("The length over the distance between the line's ends; NaN if they meet.")
    wetted_width = _Measure("The mean width without filled islands.")
    channels = _Measure("The mean number of stretches of water that a section crosses.")

    @property
    def islands(self) -> int | None:
        """How many lie between the curves, bridged or filled; None if the holes were faulty."""
        count = self._table()[0, self._COLUMNS.index("islands")]
        return None if np.isnan(count) else int(count)

    @property
    def centerline(self) -> Centerline:
        """The line that it was measured along."""
        line = self._answer.paths
        return Centerline(self._answer._replace(rows=line, paths=line[:0]), self._scene)

    def _features(self) -> tuple[Floats, list[Floats]]:
        return self._table(), [self._paths]

    def _drawing(self) -> Drawing:
        return self.centerline._drawing()

    def __repr__(self) -> str:
        return f"<Measures: length {self.length:g}, mean width {self.mean_width:g}>"
