"""How far each point of a line has moved. extension/change.c writes its rows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from ._plot import Shifts, draw_shifts
from ._points import split_points
from ._result import Column
from ._results import ENDS, Leashes
from ._scene import Banks
from ._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TRANSECT, _TANGLE, _LENS, _SUMMARY, _OLD_PIECE, _NEW_PIECE = range(6)
_TREND = ("r_squared", "surveys", "years")
_SUMS = ("left_area", "right_area", "max_shift", "max_rate", "max_station", "tangled_length")


class Tangle(NamedTuple):
    """A stretch of the old line where meetings, and so transects, are out of order.

    Attributes
    ----------
    stations
        Where it starts and ends. On a closed line they may wrap round.
    points
        Its vertices, with shape (n, 2).
    """

    stations: tuple[float, float]
    points: Floats


Tangle.__module__ = "geoleash"


class Change(Leashes):
    """Transects from an old line to a new one, in order of station. No two cross.

    Red is the old line and blue the new. `numpy.asarray` gives the columns station, shift, rate,
    red, blue, red_x, red_y, blue_x, blue_y, out_of_order, cutoff, r_squared, surveys and years, and
    `to_geopandas()` adds each path. `plot()` colours the two sides, and in a new figure draws the
    profile below the map. With `seaward`, "left" means that point's side throughout.

    Examples
    --------
    >>> moved = geoleash.change([(0, 0), (90, 0)], [(0, 4), (90, 4)], count=2, years=8)
    >>> moved.rate.round(6).tolist(), moved.summary()["left_area"]
    ([0.5, 0.5], 360.0)
    """

    __slots__ = ()
    _kind = "change"
    _COLUMNS = ("station", "shift", "rate", *ENDS, "out_of_order", "cutoff", *_TREND)
    _TYPES: ClassVar = {"out_of_order": bool, "cutoff": bool, "surveys": int}
    _X_COLUMNS = (7, 9)

    station = Column("Each transect's distance along the old line.")
    shift = Column("Its length, positive to the left; NaN in a tangle, and where nothing faces it.")
    out_of_order = Column("Whether it starts or ends in a tangle, and so has no shift or path.")
    cutoff = Column("Whether it starts on a loop that the new line cuts short.")
    rate = Column("The shift a year; NaN without `years`. With `by`, the least-squares slope.")
    r_squared = Column("The R² of that fit.")
    surveys = Column("How many surveys the fit has, with the first and without cut-offs.")
    years = Column("The time from the first survey to the one that the transect reaches.")

    def _links(self) -> Floats:
        return self._table()[:, 3:]

    def _run(self, row_type: int) -> slice:
        return slice(*self._rows[:, 0].searchsorted([row_type, row_type + 1]))

    def _lines(self, row_type: int) -> list[Floats]:
        return split_points(self._paths, self._rows[:, 1].astype(np.int64))[self._run(row_type)]

    def paths(self) -> list[Floats]:
        """Each transect's points, from old to new; none if it has no shift."""
        return self._lines(_TRANSECT)

    def tangles(self) -> list[Tangle]:
        """List the stretches of the old line that are out of order."""
        stations = self._rows[self._run(_TANGLE), 2:4].tolist()
        return list(map(Tangle, map(tuple, stations), self._lines(_TANGLE)))

    def summary(self) -> dict[str, Any]:
        """Sum it up. Later releases may add more.

        left_area and right_area lie between the lines, where the new one is to that side.
        max_shift and max_rate are those of the longest transect that is no cut-off, with their
        sign, at max_station. tangled_length is that of the tangles between meetings. transects,
        out_of_order, tangles, meetings, cutoffs and unfaced count.
        """
        *sums, meetings = self._answer.rows[self._run(_SUMMARY).start, 2:9].tolist()
        return dict(zip(_SUMS, sums, strict=True)) | {
            "transects": len(self),
            "out_of_order": int(self.out_of_order.sum()),
            "tangles": len(self._rows[self._run(_TANGLE)]),
            "meetings": int(meetings),
            "cutoffs": int(self.cutoff.sum()),
            "unfaced": int((np.isnan(self.shift) & ~self.out_of_order).sum()),
        }

    def _table(self) -> Floats:
        return self._rows[self._run(_TRANSECT), 2:]

    def _features(self) -> tuple[Floats, list[Floats]]:
        return self._table(), self.paths()

    def _shifts(self) -> Shifts:
        scene = self._scene
        assert isinstance(scene.shape, Banks)
        lenses = list(zip(self._rows[self._run(_LENS), 2], self._lines(_LENS), strict=True))
        lines = {
            "old": self._lines(_OLD_PIECE) or [scene.back(scene.shape.red)],
            "new": self._lines(_NEW_PIECE) or [scene.back(scene.shape.blue)],
            "transect": self.paths(),
            "tangle": self._lines(_TANGLE),
            "left": [outline for area, outline in lenses if area > 0],
            "right": [outline for area, outline in lenses if area < 0],
        }
        # The profile breaks at cut-offs, and at gaps between pieces.
        steps = np.diff(self.station)
        gaps = np.flatnonzero(steps > 1.5 * steps.min(initial=np.inf)) + 1
        station = np.insert(self.station, gaps, self.station[gaps])
        shift = np.insert(np.where(self.cutoff, np.nan, self.shift), gaps, np.nan)
        return Shifts(scene, lines, station, shift)

    @classmethod
    def _draw(cls, results: Sequence[Self], ax: "Axes | None") -> "Axes":
        return draw_shifts([result._shifts() for result in results], ax)

    def __repr__(self) -> str:
        greatest = self.summary()["max_shift"]
        return f"<Change: {len(self)} transects, greatest shift {greatest:g}>"
