"""What all results share: a read-only table, and ways out of it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

import numpy as np
from numpy.typing import NDArray

from ._errors import require
from ._plot import Drawing, draw
from ._questions import Answer
from ._scene import Scene
from ._stored import State, Stored, pack, unpack
from ._types import Floats, Metric

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

NULLABLE = {bool: "boolean", int: "Int64"}


class Result(Stored):
    """Only the package makes these."""

    __slots__ = ("_answer", "_paths", "_rows", "_scene")

    _COLUMNS: ClassVar[tuple[str, ...]]  # of to_geopandas()
    _TYPES: ClassVar[dict[str, type]] = {}  # bool or int, for those of them that aren't floats
    _X_COLUMNS: ClassVar[tuple[int, ...]] = ()  # of the points in the answer's rows

    def __init__(self, answer: Answer, scene: Scene) -> None:
        self._answer = answer
        self._scene = scene
        # The answer is in the plane that it was measured in, and these in the input's coordinates.
        self._rows = scene.back(answer.rows, self._X_COLUMNS)
        self._paths = scene.back(answer.paths)

    @property
    def metric(self) -> Metric:
        """The metric that it was made in."""
        return self._scene.metric

    def __len__(self) -> int:
        return len(self._table())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return self._table().astype(dtype, copy=bool(copy))

    def to_geopandas(self, *, crs: Any = None) -> "GeoDataFrame":
        """Make a GeoDataFrame, in `crs` or else the input's CRS if it had one."""
        crs = self._scene.crs if crs is None else crs
        geopandas = require("geopandas", "geopandas")
        if (own := self._geometries()) is None:
            frame = frame_of(type(self), [self], crs)
        else:
            frame = geopandas.GeoDataFrame(
                self._table(), columns=self._COLUMNS, geometry=own, crs=crs
            )
        types = {
            name: NULLABLE[plain] if frame[name].hasnans else plain
            for name, plain in self._TYPES.items()
        }
        return frame.astype(types).reset_index(drop=True)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw it with its polygon, on `ax` or in a new Matplotlib figure."""
        return self._draw([self], ax)

    @classmethod
    def _draw(cls, results: Sequence[Self], ax: "Axes | None") -> "Axes":
        return draw([result._drawing() for result in results], ax)

    def _table(self) -> Floats:
        return self._rows

    def _features(self) -> tuple[Floats, list[Floats]]:
        """The rows of to_geopandas(), and a line for each."""
        raise NotImplementedError

    def _geometries(self) -> Any:
        """One for each row of the table, in a result that has no lines."""
        return None

    def _drawing(self) -> Drawing:
        raise NotImplementedError

    def _state(self) -> State:
        return self._scene.state() | {
            "rows": pack(self._answer.rows),
            "paths": pack(self._answer.paths),
            "locally_correct": self._answer.locally_correct,
        }

    @classmethod
    def _from_state(cls, state: State) -> Self:
        answer = Answer(unpack(state["rows"]), unpack(state["paths"]), state["locally_correct"])
        return cls(answer, Scene.from_state(state))


class Column:
    """An attribute that reads the column of its own name. Whole numbers that are not all known stay
    floats, for their NaN."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type[Result], name: str) -> None:
        self._name = name

    def __get__(self, result: Result | None, owner: type[Result]) -> NDArray[Any]:
        if result is None:
            return cast("NDArray[Any]", self)
        if self._name not in owner._COLUMNS:
            raise AttributeError(f"this {owner.__name__} has no {self._name}. {self.__doc__}")
        column = result._table()[:, owner._COLUMNS.index(self._name)]
        if self._name in owner._TYPES and not np.isnan(column).any():
            column = column.astype(owner._TYPES[self._name])
        column.flags.writeable = False
        return column


def _line_strings(lines: list[Floats]) -> NDArray[np.object_]:
    """An empty line gives None, and a single point a line of no length."""
    import shapely

    lines = [line.repeat(2, axis=0) if len(line) == 1 else line for line in lines]
    geometries = np.full(len(lines), None, dtype=object)
    owners = np.arange(len(lines)).repeat([len(line) for line in lines])
    if len(owners):
        shapely.linestrings(np.concatenate(lines), indices=owners, out=geometries)
    return geometries


def frame_of(kind: type[Result], results: Sequence[Result | None], crs: Any) -> "GeoDataFrame":
    """The results' features in order, indexed by the result's number. None gives one empty row."""
    geopandas = require("geopandas", "geopandas")
    width = len(kind._COLUMNS)
    missing = np.full((1, width), np.nan), [np.empty((0, 2))]
    features = [missing if result is None else result._features() for result in results]
    frame = geopandas.GeoDataFrame(
        np.concatenate([np.empty((0, width)), *(rows for rows, _ in features)]),
        columns=kind._COLUMNS,
        geometry=_line_strings([line for _, lines in features for line in lines]),
        crs=crs,
    )
    frame.index = np.arange(len(features)).repeat([len(rows) for rows, _ in features])
    return frame
