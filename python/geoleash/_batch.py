"""The results for many shapes."""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, cast

from ._errors import InputError, Place, require
from ._plot import draw
from ._result import Result, frame_of
from ._stored import KINDS, State, Stored

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes

R = TypeVar("R", bound=Result)


class Batch(Stored, Generic[R]):
    """A Matching, Sections or Centerline for each input shape, in order; None for a bad one.

    It has a length, and can be iterated over, or indexed by position.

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
        results: list[R | None],
        errors: dict[int, InputError],
        index: Any,
        crs: str | None,
    ) -> None:
        self._result_type = kind
        self._results = results
        self._errors = errors
        self._index = index
        self._crs = crs

    @property
    def errors(self) -> Mapping[int, InputError]:
        """Why each bad element was refused, by its position."""
        return MappingProxyType(self._errors)

    @property
    def index(self) -> Any:
        """The input's pandas index, or None if it had none."""
        return self._index

    def __len__(self) -> int:
        return len(self._results)

    def __iter__(self) -> Iterator[R | None]:
        return iter(self._results)

    def __getitem__(self, position: int) -> R | None:
        return self._results[position]

    def __repr__(self) -> str:
        return f"<Batch of {len(self)} {self._result_type.__name__}, {len(self._errors)} failed>"

    def to_geopandas(self, *, crs: Any = None) -> "GeoDataFrame":
        """Make one GeoDataFrame of all results, with the input's index and CRS.

        Each row has its element's label, so `.join(data)` adds the attributes. A bad element has
        one row, empty but for the column "error".
        """
        frame = frame_of(self._result_type, self._results, self._crs if crs is None else crs)
        frame = frame.astype(dict.fromkeys(self._result_type._FLAGS, "boolean"))
        messages = {element: str(error) for element, error in self._errors.items()}
        frame.insert(frame.shape[1] - 1, "error", frame.index.map(messages).astype("string"))
        if self._index is not None:
            frame.index = self._index.take(frame.index)
        return frame

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw all results with one colour scale, on `ax` or in a new Matplotlib figure."""
        return draw([result._drawing() for result in self if result is not None], ax)

    def _state(self) -> State:
        index = self._index
        return {
            "kind": self._result_type._kind,
            "results": self._results,
            "errors": {element: _error_state(error) for element, error in self._errors.items()},
            "index": None if index is None else (list(index.names), index.tolist()),
            "crs": self._crs,
        }

    @classmethod
    def _from_state(cls, state: State) -> Self:
        kind = cast("type[R]", KINDS[state["kind"]])
        index = None if state["index"] is None else _make_index(*state["index"])
        errors = {element: _make_error(element, *kept) for element, kept in state["errors"].items()}
        return cls(kind, state["results"], errors, index, state["crs"])


def _error_state(error: InputError) -> tuple[Any, ...]:
    """Other packages, such as Dask, change how exceptions themselves are pickled."""
    return str(error), error.reason, list(map(tuple, error.places)), error.point, error.label


def _make_error(element: int, message: str, *details: Any) -> InputError:
    reason, places, point, label = details
    error = InputError(message, reason=reason, places=tuple(map(Place._make, places)), point=point)
    error.element, error.label = element, label
    return error


def _make_index(names: list[Any], labels: list[Any]) -> Any:
    pandas = require("pandas", "geopandas")
    if len(names) > 1:
        return pandas.MultiIndex.from_tuples(labels, names=names)
    return pandas.Index(labels, name=names[0], tupleize_cols=False)
