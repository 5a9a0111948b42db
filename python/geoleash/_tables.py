"""Tables of points, read by their columns' names.

A column that could change the answer is used, or named in a warning.
"""

import itertools
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, warn
from ._projection import warn_of_degrees
from ._rules import choose_columns, role_of, side_of

Cells: TypeAlias = NDArray[Any]

_BLANKS = ("", "None", "nan", "<NA>")

# How a line or a polygon starts in WKT, in GeoJSON, and in hexadecimal WKB of either byte order.
_SHAPE_TEXT = re.compile(
    r"\s*(SRID=\d+;\s*)?(MULTI)?(LINESTRING|LINEARRING|POLYGON|GEOMETRYCOLLECTION)\s*[ZM]*\s*\("
    r"|\s*\{.*\"(Multi)?(LineString|Polygon)\""
    r"|(\\x|0x)?(01(0[23567]00|E[ABDEF]03)00.0|00.000(000[23567]|03E[ABDEF]))[0-9A-F]{40}",
    re.IGNORECASE | re.DOTALL,
)
_POINT_TEXT = re.compile(
    r"\s*(SRID=\d+;\s*)?POINT|\s*\{.*\"Point\"|(\\x|0x)?(01(0100|E903)00.0|00.000(0001|03E9))",
    re.IGNORECASE | re.DOTALL,
)


class Column(NamedTuple):
    name: str
    cells: Cells

    @property
    def is_numeric(self) -> bool:
        return self.cells.dtype.kind in "iuf"


def column_names(table: Any) -> list[Any] | None:
    """Of a dict, a record array, or a table of pandas, PyArrow or Polars; otherwise None."""
    if isinstance(table, Mapping):
        return list(table)
    names = getattr(getattr(table, "dtype", None), "names", None)
    if hasattr(table, "columns"):
        names = table.column_names if hasattr(type(table), "column_names") else table.columns
    return None if names is None else list(names)


def _refuse(fault: str) -> InputError:
    return InputError(fault, reason="bad_shape")


def _columns(table: Any) -> list[Column]:
    names = column_names(table) or []
    if len(set(names)) < len(names):
        raise _refuse(f"the table's columns {names} repeat a name: pass only x and y")
    columns = [Column(str(name), np.asanyarray(table[name])) for name in names]
    if any(cells.ndim != 1 or len(cells) != len(columns[0].cells) for _, cells in columns):
        raise _refuse(f"{names} are not columns of one length; for GeoJSON use shapely's shape()")
    return columns


def _holds_shapes(column: Column, trust_name: bool = True) -> bool:
    """Text that is no known form of geometry goes by the column's name, if that is trusted."""
    if column.cells.dtype.kind not in "OSU":
        return False
    for cell in column.cells:
        if hasattr(cell, "geom_type"):
            text = f"{cell.geom_type}("
        else:
            text = cell.hex() if isinstance(cell, bytes) else str(cell)
        if _SHAPE_TEXT.match(text):
            return True
        if text not in _BLANKS and not _POINT_TEXT.match(text):
            return trust_name and role_of(column.name) == "geometry"
    return False


def _labels(cells: Cells) -> Cells:
    """As text. A blank cell repeats the label above."""
    text = (str(cell) for cell in cells)
    filled: Iterator[str] = itertools.accumulate(
        text, lambda above, cell: above if cell in _BLANKS else cell
    )
    return np.fromiter(filled, object, len(cells))


def _red_rows(column: Column) -> NDArray[np.bool_] | None:
    """If it sorts the rows into two banks, in two blocks or alternating: those of red."""
    role = role_of(column.name)
    if len(column.cells) < 3 or (column.is_numeric and role != "side"):
        return None
    labels = _labels(column.cells)
    first = labels == labels[0]
    others = labels[~first]
    if not len(others) or (others != others[0]).any():
        return None
    sides = side_of(labels[0]), side_of(others[0])
    changes = np.count_nonzero(first[1:] != first[:-1])
    if (role != "side" and sides[0] * sides[1] >= 0) or changes not in (1, len(first) - 1):
        return None
    return np.asarray(~first if sides[0] > sides[1] else first)


def _may_group(column: Column) -> bool:
    """Whether its labels last two rows on average, and come in blocks or under a telling name."""
    role = role_of(column.name)
    if role == "point" or len(column.cells) < 4:
        return False
    cells = column.cells if column.is_numeric else _labels(column.cells)
    count = len(np.unique(cells))
    runs = 1 + np.count_nonzero(cells[1:] != cells[:-1])
    telling = role in ("id", "side") or runs == count or (count == 2 and runs == len(cells))
    return bool(2 <= count <= len(cells) / 2 and telling)


def _warn_of_unused(table: Any, unused: list[Column], halves: NDArray[np.bool_] | None) -> None:
    """`halves` are the rows of red, if a column has sorted them into banks."""
    index: Any = getattr(table, "index", None)  # all that get_coordinates() tells shapes apart by
    if hasattr(index, "levels") and index.nlevels > 1:
        index = index.droplevel(-1)  # with index_parts=True, the last level counts the points
    if hasattr(index, "factorize") and not index.is_unique:
        unused = [*unused, Column("row label", index.factorize()[0])]
    numbers = []
    for column in unused:
        banks = [column.cells] if halves is None else [column.cells[halves], column.cells[~halves]]
        if _holds_shapes(column):
            warn(f"the column {column.name!r} is not read, and each row is a point of one shape")
        elif any(_may_group(column._replace(cells=cells)) for cells in banks):
            warn(
                f"the rows are not grouped by {column.name!r}: if that tells banks or shapes "
                "apart, pass a table for each, as groupby() gives; if not, pass only x and y"
            )
        elif column.is_numeric and role_of(column.name) not in ("point", "id", "side"):
            numbers.append(column.name)
    if numbers:
        warn(f"only the coordinates are read, not the numbers in {numbers}")


def _unpadded(points: Cells) -> Cells:
    """Of two banks side by side, the shorter ends in blanks."""
    given = np.flatnonzero((points == points).any(axis=1))
    return points[: given[-1] + 1] if len(given) else points


def read_table(table: Any, may_be_banks: bool, project: bool) -> tuple[list[Cells], bool]:
    """The rows of x and y of one curve; or of red and of blue, if the table has both. With whether
    a column sorted the rows into those."""
    columns = _columns(table)
    try:
        chosen, geographic = choose_columns(
            [(one.name, one.is_numeric) for one in columns], project
        )
    except InputError:
        chosen, geographic = [], False
        if not any(map(_holds_shapes, columns)):
            raise
    curves = [(columns[x], columns[y]) for x, y in zip(chosen[::2], chosen[1::2], strict=True)]
    used = [column for curve in curves for column in curve]
    if shapes := [column.name for column in columns if _holds_shapes(column, not used)]:
        points = f"; if each row is a point of one shape, pass only {[c.name for c in used]}"
        raise _refuse(
            f"the table's column {shapes[0]!r} holds geometries: to measure them, make a "
            "GeoDataFrame, as with GeoSeries.from_wkb() or from_wkt()"
            + (points if used and not any(map(_holds_shapes, used)) else "")
        )
    if len(curves) > 1 and not may_be_banks:
        raise _refuse("the table holds two banks: pass it alone, or pass only one bank's columns")
    if geographic and not project:
        warn_of_degrees(f"{used[0].name!r} and {used[1].name!r} are longitude and latitude")

    try:
        found: list[Cells] = [np.ma.column_stack([x.cells, y.cells]) for x, y in curves]
        found = [_unpadded(points) for points in found] if len(found) > 1 else found
    except TypeError:
        raise _refuse(f"the columns {[name for name, _ in used]} are not real numbers") from None
    unused = [column for column in columns if not any(column is other for other in used)]
    red = None
    if may_be_banks and len(found) == 1:
        red = next((rows for rows in map(_red_rows, unused) if rows is not None), None)
        found = found if red is None else [found[0][red], found[0][~red]]
    _warn_of_unused(table, unused, red)
    return found, red is not None
