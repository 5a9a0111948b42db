"""Names for the types that the package passes about."""

from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Sizes: TypeAlias = NDArray[np.uintp]  # as size_t
Span: TypeAlias = tuple[float, float]

Metric: TypeAlias = Literal["l1", "l2", "linf"]
Method: TypeAlias = Literal["walk", "partition"]
Direction: TypeAlias = Literal["auto", "same", "opposite"]
Errors: TypeAlias = Literal["raise", "nan"]


class Geometry(Protocol):
    """A shapely geometry."""

    @property
    def geom_type(self) -> str: ...


class Numbers(Protocol):
    """Anything that NumPy makes an array of numbers from."""

    def __array__(self) -> NDArray[np.number[Any]]: ...


class Column(Protocol):
    """A GeoSeries, a GeoDataFrame or a GeometryArray."""

    @property
    def total_bounds(self) -> Any: ...


class Regions(Protocol):
    """What `trace` gives."""

    @property
    def on_edge(self) -> Flags: ...


Shape: TypeAlias = Geometry | Numbers | Sequence[Sequence[float]] | Sequence[float]
EndPoints: TypeAlias = tuple[Shape | None, Shape | None]
Ends: TypeAlias = Literal["middle", "tips"] | EndPoints
Shapes: TypeAlias = (
    Column
    | Regions
    | NDArray[np.object_]
    | Sequence[Geometry | Numbers | Sequence[Sequence[float]] | None]
)
