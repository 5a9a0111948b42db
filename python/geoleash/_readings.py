"""What a channel's coordinates give: located points, segments and profiles."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from . import _core
from ._errors import InputError, require, warn
from ._plot import add_areas, add_lines, draw_scenes, fit_map
from ._points import split_points
from ._questions import Answer, read_points
from ._raster import Raster
from ._result import Column, Result
from ._scene import Scene
from ._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

NO_PATHS: Floats = np.empty((0, 2))
_REACH = "The reach of a network; 0 in a channel."


def _axes(ax: "Axes | None") -> "Axes":
    return ax or require("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]


def _shapely_points(points: Floats) -> Any:
    import shapely

    return np.where(np.isfinite(points).all(axis=1), shapely.points(points), np.array(None))


class Locations(Result):
    """Where points lie along and across the water, in the order in which they were given.

    `numpy.asarray` gives the columns station, offset, width, on_land, aside, distance, x, y and
    reach, and `to_geopandas()` adds the points.
    """

    __slots__ = ()
    _kind = "locations"
    _COLUMNS = ("station", "offset", "width", "on_land", "aside", "distance", "x", "y", "reach")
    _TYPES: ClassVar = {"on_land": bool, "aside": bool, "reach": int}
    _X_COLUMNS = (6,)

    station = Column("Along the centreline, of the section that passes through each point.")
    offset = Column("Along that section from the centreline, and positive to the left.")
    width = Column("That section's.")
    on_land = Column("Which are not in the water, and have the station of the nearest bank.")
    aside = Column("Which no section reaches: those up a side arm have the mouth's station.")
    distance = Column("From the nearest bank for a point on land, and otherwise 0.")
    x = Column("As it was given.")
    y = Column("As it was given.")
    reach = Column(_REACH)

    def _geometries(self) -> Any:
        return _shapely_points(self._rows[:, 6:8])

    @classmethod
    def _draw(cls, results: Sequence[Self], ax: "Axes | None") -> "Axes":
        ax, (found,) = _axes(ax), results
        draw_scenes(ax, [found._scene])
        dots = ax.scatter(found.x, found.y, s=12, c=found.station, zorder=4, label="points")
        ax.figure.colorbar(dots, ax=ax, label="station", shrink=0.7)
        return fit_map(ax, [found._scene])

    def __repr__(self) -> str:
        return f"<Locations: {len(self)} points, {self.on_land.sum()} on land>"


class Segments(Result):
    """The polygons between neighbouring sections, and past the outermost. They tile the water.

    `numpy.asarray` gives the columns segment, from_station, to_station, area, mean_width and reach,
    and `to_geopandas()` adds the polygons.
    """

    __slots__ = ()
    _kind = "segments"
    _COLUMNS = ("segment", "from_station", "to_station", "area", "mean_width", "reach")
    _TYPES: ClassVar = {"segment": int, "reach": int}

    segment = Column("Each one's number, from 0.")
    from_station = Column("Where along the centreline it starts.")
    to_station = Column("Where it ends.")
    area = Column("Its water's.")
    mean_width = Column("The area over its length of centreline; NaN if that is 0.")
    reach = Column(_REACH)

    def _table(self) -> Floats:
        """The answer has a row for each ring, which ends with its size and whether it is a hole."""
        return self._rows[np.diff(self._rows[:, 0], prepend=-1) > 0, :-2]

    def polygons(self) -> list[list[list[Floats]]]:
        """Each segment's polygons: one, unless its sections touch. A polygon is a list of closed
        rings, the outer one first, as in GeoJSON."""
        found: list[list[list[Floats]]] = [[] for _ in range(len(self))]
        rings = split_points(self._paths, self._rows[:, -2].astype(np.int64))
        for ring, (segment, is_hole) in zip(rings, self._rows[:, [0, -1]].tolist(), strict=True):
            if not is_hole:
                found[int(segment)].append([])
            found[int(segment)][-1].append(ring)
        return found

    def _geometries(self) -> Any:
        import shapely

        each = [[shapely.Polygon(one[0], one[1:]) for one in parts] for parts in self.polygons()]
        return [parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts) for parts in each]

    @classmethod
    def _draw(cls, results: Sequence[Self], ax: "Axes | None") -> "Axes":
        ax, (found,) = _axes(ax), results
        parts = found.polygons()
        shores = [rings[0] for polygons in parts for rings in polygons]
        widths = found.mean_width.repeat(list(map(len, parts)))
        look = {"edgecolors": "white", "linewidths": 0.4, "zorder": 1.5, "label": "segments"}
        ax.figure.colorbar(
            add_areas(ax, shores, array=widths, **look), ax=ax, label="mean width", shrink=0.7
        )
        draw_scenes(ax, [found._scene], islands_over=2)
        return fit_map(ax, [found._scene])

    def __repr__(self) -> str:
        return f"<Segments: {len(self)}, area {self.area.sum():g}>"


class Profiles(Result):
    """A raster's values along sections: a row for each sample, from the left bank to the right.

    `numpy.asarray` gives the columns section, station, offset, x, y, value and reach, and
    `to_geopandas()` adds the points. `plot()` draws each section's values against the offset.
    """

    __slots__ = ()
    _kind = "profiles"
    _COLUMNS = ("section", "station", "offset", "x", "y", "value", "reach")
    _TYPES: ClassVar = {"section": int, "reach": int}
    _X_COLUMNS = (3,)

    section = Column("The number of each sample's section, from 0.")
    station = Column("That section's.")
    offset = Column("Along it from the centreline, and positive to the left.")
    x = Column("In the shape's coordinates.")
    y = Column("In the shape's coordinates.")
    value = Column("Bilinear; NaN where the raster has no data.")
    reach = Column(_REACH)

    def _by_section(self) -> list[Floats]:
        return split_points(self._rows, np.bincount(self.section))

    def paths(self) -> list[Floats]:
        """Each section's samples, as rows of x, y and the value."""
        return [rows[:, 3:6] for rows in self._by_section()]

    def _geometries(self) -> Any:
        return _shapely_points(self._rows[:, 3:5])

    @classmethod
    def _draw(cls, results: Sequence[Self], ax: "Axes | None") -> "Axes":
        ax, (found,) = _axes(ax), results
        sections = found._by_section()
        curves = [rows[:, [2, 5]] for rows in sections]
        stations = [rows[0, 1] for rows in sections]
        lines = add_lines(ax, curves, array=stations, linewidths=1, label="profiles")
        ax.figure.colorbar(lines, ax=ax, label="station")
        ax.autoscale_view()
        ax.xaxis.set_inverted(True)
        ax.set(xlabel="offset, with the left bank on the left", ylabel="value")
        return ax

    def __repr__(self) -> str:
        return f"<Profiles: {len(self)} samples on {len(np.unique(self.section))} sections>"


def profiles_of(
    table: Floats, paths: list[Floats], scene: Scene, raster: Raster, step: float
) -> Profiles:
    """`table` has each section's station, reach, and offsets at red and blue. The paths are in the
    scene's plane. A step of 0 is one pixel."""
    if len(raster.shape) != 2:
        raise InputError("a profile has one value at each point: pass image[:, :, i]")
    step = step or (raster.step(scene, paths[0][0]) if paths else 0)
    blocks = [np.empty((0, len(Profiles._COLUMNS)))]
    for number, (station, reach, red, blue) in enumerate(table.tolist()):
        places = _core.rules_profile(paths[number], red, blue, step)
        if places is None:
            raise InputError(
                f"a step of {step:g} gives the section at station {station:g} too many samples",
                reason="limit",
            )
        points = read_points(places[1])
        blocks.append(np.tile((number, station, 0, 0, 0, 0, reach), (len(points), 1)))
        blocks[-1][:, 2], blocks[-1][:, 3:5] = np.frombuffer(places[0]), points
    rows = np.concatenate(blocks)
    rows[:, 5] = raster.sample(scene.back(rows[:, 3:5]))
    if len(rows) and np.isnan(rows[:, 5]).all():
        warn(
            "the raster has no data under any section: check that it covers the shape, and that "
            "both have their right CRS"
        )
    rows.flags.writeable = False
    return Profiles(Answer(rows, NO_PATHS, False), scene)
