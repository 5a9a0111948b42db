"""The results for many shapes."""

import functools
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, cast

import numpy as np

from ._errors import InputError, Place, require
from ._outlines import Traced
from ._result import NULLABLE, Result, frame_of
from ._stored import KINDS, State, Stored

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

R = TypeVar("R", bound=Result)


def _lower(frame: Any) -> set[str]:
    return {str(name).lower() for name in getattr(frame, "columns", [])}


def _renamed(attributes: Any, results: Any) -> Any:
    """A name that is taken gets the suffix "_input", as often as it takes to be free. Most file
    formats ignore a name's case, so we do."""
    own, renamed = _lower(results), {}
    taken = own | _lower(attributes)
    for name in (name for name in dict.fromkeys(attributes.columns) if str(name).lower() in own):
        renamed[name] = name
        while renamed[name].lower() in taken:
            renamed[name] += "_input"
        taken.add(renamed[name].lower())
    return require("pandas", "geopandas").DataFrame(attributes).rename(columns=renamed)


def _attributes(data: Any) -> Any:
    geometry = getattr(data, "active_geometry_name", None)
    return data.drop(columns=[] if geometry is None else [geometry])


def _join_by_label(frame: Any, other: Any, *arguments: Any, **options: Any) -> Any:
    """pandas' own join, but for a call that it would refuse because names are taken."""
    plain = not arguments and not {"lsuffix", "rsuffix", "suffixes"} & set(options)
    if plain and _lower(frame) & _lower(other):
        other = _renamed(_attributes(other), frame)
    return type(frame).join(frame, other, *arguments, **options)


def join_by_position(results: Any, attributes: Any) -> Any:
    """Put the attributes before the results, whose index holds their row numbers, and keep their
    labels."""
    pandas = require("pandas", "geopandas")
    rows = _renamed(attributes, results).take(results.index)
    sides = [frame.reset_index(drop=True) for frame in (rows, results)]
    return pandas.concat(sides, axis=1).set_axis(rows.index)


class Batch(Stored, Generic[R]):
    """A result for each input shape, in order; None for a bad one.

    It has a length, and can be iterated over, or indexed by position. A multipolygon's result is a
    Batch of its own, with a result for each part.

    Examples
    --------
    >>> left = [[(0, 0), (9, 0)], [(0, 0), (9, float("nan"))]]
    >>> right = [[(0, 2), (9, 2)], [(0, 2), (9, 2)]]
    >>> walks = geoleash.match(left, right, errors="nan")
    >>> walks[0].distance, walks[1], walks.errors[1].reason
    (2.0, None, 'not_finite')
    """

    _kind = "batch"

    def __init__(
        self,
        kind: type[R],
        results: list[Any],
        errors: dict[int, InputError],
        index: Any,
        crs: str | None,
        of_parts: bool = False,
    ) -> None:
        self._result_type = kind
        self._results = results
        self._errors = errors
        self._index = index
        self._crs = crs
        self._of_parts = of_parts

    @property
    def errors(self) -> Mapping[int, InputError]:
        """Why each bad element, or its first bad part, was refused, by its position."""
        return MappingProxyType(self._errors)

    @property
    def index(self) -> Any:
        """The input's pandas index, or None if it had none."""
        return self._index

    def __len__(self) -> int:
        return len(self._results)

    def __iter__(self) -> Iterator[R | Any | None]:
        return iter(self._results)

    def __getitem__(self, position: int) -> R | Any | None:
        return self._results[position]

    def __repr__(self) -> str:
        return f"<Batch of {len(self)} {self._result_type.__name__}, {len(self._errors)} failed>"

    def _parts(self) -> Iterator[tuple[int, int, R | None, InputError | None]]:
        """Each result with its element's and its part's number, and its error."""
        for i, result in enumerate(self._results):
            if isinstance(result, Batch):
                yield from ((i, *found[1:]) for found in result._parts())
            else:
                yield *((0, i) if self._of_parts else (i, 0)), result, self._errors.get(i)

    def _frame(self, crs: Any) -> "GeoDataFrame":
        """Its index holds the elements' numbers."""
        kind, found = self._result_type, list(self._parts())
        frame = frame_of(kind, [result for _, _, result, _ in found], crs)
        frame = frame.astype({name: NULLABLE[plain] for name, plain in kind._TYPES.items()})
        messages = {i: str(error) for i, (*_, error) in enumerate(found) if error}
        frame.insert(frame.shape[1] - 1, "error", frame.index.map(messages).astype("string"))
        numbers = np.array([row[:2] for row in found], np.int64).reshape(-1, 2)[frame.index]
        if numbers[:, 1].any():
            frame.insert(0, "part", numbers[:, 1])
        return frame.set_axis(numbers[:, 0])

    def to_geopandas(self, *, crs: Any = None) -> "GeoDataFrame":
        """Make one GeoDataFrame of all results, with the input's index and CRS.

        A bad element has one row, empty but for the column "error". If any element has several
        parts, the column "part" numbers them from 0. Each row has its element's label, so
        `.join(data)` adds the attributes; `Batch.join` does so where labels repeat, too.
        """
        frame = self._frame(self._crs if crs is None else crs)
        if self._index is not None:
            frame.index = self._index.take(frame.index)
        # On this one frame, so that its class, its copies and its pickles stay GeoPandas' own.
        vars(frame)["join"] = functools.partial(_join_by_label, frame)
        return frame

    def join(self, data: Any) -> "GeoDataFrame":
        """As `to_geopandas`, with the attributes of `data`, which has a row for each element.

        It may be `Regions`. Its own geometry is left out. A name that is taken, in any case, gets
        the suffix "_input".

        >>> import geopandas, shapely
        >>> data = geopandas.GeoDataFrame({"length": ["long"]}, geometry=[shapely.box(0, 0, 9, 1)])
        >>> list(geoleash.centerline(data).join(data))
        ['length_input', 'length', 'error', 'geometry']
        """
        data = data.to_geopandas() if isinstance(data, Traced) else data
        if len(data) != (1 if self._of_parts else len(self)) or not (
            self._index is None or self._index.equals(data.index)
        ):
            raise InputError("join() needs the rows that were measured, in the same order")
        joined = join_by_position(self._frame(self._crs), _attributes(data))
        return require("geopandas", "geopandas").GeoDataFrame(joined, geometry="geometry")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw all results with one colour scale, on `ax` or in a new Matplotlib figure."""
        return self._result_type._draw(
            [one for _, _, one, _ in self._parts() if one is not None], ax
        )

    def _state(self) -> State:
        index = self._index
        return {
            "kind": self._result_type._kind,
            "results": self._results,
            "errors": {element: _error_state(error) for element, error in self._errors.items()},
            "index": None if index is None else (list(index.names), index.tolist()),
            "crs": self._crs,
            "of_parts": self._of_parts,
        }

    @classmethod
    def _from_state(cls, state: State) -> Self:
        kind = cast("type[R]", KINDS[state["kind"]])
        index = None if state["index"] is None else _make_index(*state["index"])
        errors = {position: _make_error(*kept) for position, kept in state["errors"].items()}
        return cls(kind, state["results"], errors, index, state["crs"], state["of_parts"])


def _error_state(error: InputError) -> tuple[Any, ...]:
    """Other packages, such as Dask, change how exceptions themselves are pickled."""
    places = list(map(tuple, error.places))
    return error.element, str(error), error.reason, places, error.point, error.label


def _make_error(element: int | None, message: str, *details: Any) -> InputError:
    reason, places, point, label = details
    error = InputError(message, reason=reason, places=tuple(map(Place._make, places)), point=point)
    error.element, error.label = element, label
    return error


def _make_index(names: list[Any], labels: list[Any]) -> Any:
    pandas = require("pandas", "geopandas")
    if len(names) > 1:
        return pandas.MultiIndex.from_tuples(labels, names=names)
    return pandas.Index(labels, name=names[0], tupleize_cols=False)
