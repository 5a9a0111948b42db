"""Keeps our columns' names in a Shapefile, and counts what that format cuts. QGIS does neither."""

from collections import Counter
from typing import Any

_NAME_BYTES, _TEXT_BYTES = 10, 254


def _start(name: str) -> bytes:
    return name.lower().encode()[:_NAME_BYTES]


def safe_order(names: list[str], attributes: int) -> list[int]:
    """Of two names that are equal once cut, the first is kept. So any of the first `attributes`
    that is then one of ours goes last."""
    own = set(map(_start, names[attributes:]))
    return sorted(range(len(names)), key=lambda i: i < attributes and _start(names[i]) in own)


class Losses:
    def __init__(self, output: str, names: list[str]) -> None:
        is_shapefile = output.split("|")[0].lower().endswith((".shp", ".dbf"))
        self._names = names if is_shapefile else []
        self._texts: Counter[str] = Counter()

    def add(self, cells: list[Any]) -> None:
        for name, cell in zip(self._names, cells, strict=False):
            if isinstance(cell, str) and len(cell.encode()) > _TEXT_BYTES:
                self._texts[name] += 1

    def summary(self) -> str:
        """Empty if nothing was cut."""
        long = [name for name in self._names if len(name.encode()) > _NAME_BYTES]
        kinds = (
            (len(long), f"name(s) to {_NAME_BYTES} bytes", long),
            (sum(self._texts.values()), f"text(s) to {_TEXT_BYTES} bytes", list(self._texts)),
        )
        cut = [f"{count} {what} ({', '.join(names)})" for count, what, names in kinds if count]
        return f"The Shapefile cuts {' and '.join(cut)}." if cut else ""
