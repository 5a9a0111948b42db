"""Whole river networks on Dask: dask-geopandas partitions in, and partitions out.

Each partition is one ordinary call on a worker. That call depends on nothing else, so Dask can
repeat it when a worker is lost. This needs the extra "dask".
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._batch import Batch, join_by_position
from ._errors import InputError

if TYPE_CHECKING:
    import dask_geopandas
    import geopandas

__all__ = ["apply"]


def _values_and_errors(values: Any, ask_again: Callable[[int], Any]) -> Any:
    """A NaN doesn't say why, so ask again about each such row alone."""
    why = {}
    for row in values.index[values.isna()]:
        try:
            ask_again(row)
        except InputError as error:
            why[row] = str(error).partition(": ")[2]
    return values.to_frame().assign(error=values.index.map(why).astype("string"))


def _apply_to_partition(
    reaches: "geopandas.GeoDataFrame",
    function: Callable[..., Any],
    blue: str | None,
    options: dict[str, Any],
) -> "geopandas.GeoDataFrame":
    import geopandas

    rows = reaches.reset_index(drop=True)
    names = [reaches.geometry.name, *([] if blue is None else [blue])]
    if isinstance(options.get("along"), str):
        options = options | {"along": rows[options["along"]]}

    def ask_again(row: int) -> None:
        function(*(rows[name][row : row + 1] for name in names), **options | {"errors": "raise"})

    found = function(*(rows[name] for name in names), **options)
    if isinstance(found, Batch):
        kept, results, geometry = reaches.drop(columns=names), found.to_geopandas(), "geometry"
        if blue is None and "part" not in results:
            results.insert(0, "part", 0)  # every partition must have the same columns
    else:
        kept, results, geometry = reaches, _values_and_errors(found, ask_again), names[0]
    return geopandas.GeoDataFrame(join_by_position(results, kept), geometry=geometry)


def apply(
    function: Callable[..., Any],
    reaches: "dask_geopandas.GeoDataFrame",
    *,
    blue: str | None = None,
    **options: Any,
) -> "dask_geopandas.GeoDataFrame":
    """Apply one of geoleash's functions to every row, lazily.

    Parameters
    ----------
    function
        `geoleash.distance`, `within`, `match`, `sections`, `centerline`, `measure`, `network` or
        `change`.
    reaches
        Its active geometry holds polygons; or red curves, if `blue` names the column of the others.
        For `change`, red is the old line and blue the new.
    options
        For `function`. Here the defaults are `errors="nan"`, and `threads=1` since Dask runs
        partitions side by side. `along` is one line, or the name of a column of lines.

    Returns
    -------
    The input's index and attributes, the function's columns, and "error". All but `distance` and
    `within` replace the input's geometry with their own, and for polygons add "part". An attribute
    whose name is taken gets the suffix "_input", as often as it takes to be free.

    Examples
    --------
    >>> import dask_geopandas, geopandas, shapely, geoleash.dask
    >>> lakes = [shapely.Polygon([(0, 0), (9, -1), (18, 0), (9, north)]) for north in (1, 2)]
    >>> reaches = dask_geopandas.from_geopandas(geopandas.GeoDataFrame(geometry=lakes), 2)
    >>> geoleash.dask.apply(geoleash.distance, reaches).compute()["distance"].tolist()
    [2.0, 3.0]
    """
    options = {"errors": "nan", "threads": 1} | options
    # An empty partition gives the columns, and shows bad options before any work is sent out.
    columns = _apply_to_partition(reaches._meta, function, blue, options)
    return reaches.map_partitions(_apply_to_partition, function, blue, options, meta=columns)
