"""The package's exception and warning, and how the library's failures become exceptions."""

import importlib
import inspect
import math
import warnings
from collections.abc import Hashable
from types import ModuleType
from typing import NamedTuple


class Place(NamedTuple):
    """Where in the input a fault is.

    Attributes
    ----------
    part
        "ring", "red", "blue" or "matching"; or "start_segment" or "end_segment", the straight
        segments that close two curves into a polygon.
    vertex
        The vertex or link, from 0. For "not_simple", the edge from that vertex to the next.
    """

    part: str
    vertex: int


class InputError(ValueError):
    """Input that cannot be measured. The message names the cause and the place.

    Attributes
    ----------
    reason
        "not_simple", "not_finite", "too_few_points", "holes", "bad_shape", "bad_position",
        "curves_overlap", "bad_matching", "large_loop", "off_boundary", "bad_argument",
        "out_of_order", "not_on_earth", "unsupported" or "limit". Later releases may add more.
    places
        The two edges that meet for "not_simple" and "large_loop"; otherwise one place, or none.
    point
        The fault's coordinates, or None.
    element, label
        In a batch, the element's number from 0 and its label in the index; otherwise None.

    Examples
    --------
    >>> try:
    ...     geoleash.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    ... except geoleash.InputError as error:
    ...     print(error.reason, error.point, sorted(place.vertex for place in error.places))
    not_simple (1.0, 1.0) [0, 2]
    """

    def __init__(
        self,
        message: str,
        *,
        reason: str = "bad_argument",
        places: tuple[Place, ...] = (),
        point: tuple[float, float] | None = None,
    ) -> None:
        super().__init__(message)
        self.reason = reason
        self.places = places
        self.point = point
        self.element: int | None = None
        self.label: Hashable = None


class InputWarning(UserWarning):
    """The input was measured, but perhaps not as it was meant."""


# Tracebacks and pickles then use the public names.
Place.__module__ = InputError.__module__ = InputWarning.__module__ = "geoleash"

# By the values of leash_status and leash_part.
_REASONS = {
    1: "bad_argument",
    4: "limit",
    5: "unsupported",
    6: "not_finite",
    7: "too_few_points",
    8: "not_simple",
    9: "bad_position",
    10: "curves_overlap",
    11: "bad_matching",
    13: "large_loop",
    14: "off_boundary",
    15: "holes",
    16: "out_of_order",
}
PARTS = ("", "ring", "red", "blue", "start_segment", "end_segment", "matching")


def _advised(text: str, reason: str, parts: list[str]) -> str:
    """The library's message, with the way on in Python's words."""
    if reason == "holes" and "fill_holes" not in text:
        return f"{text} (fill_holes=True takes islands for water)"
    if reason == "out_of_order":
        return f"{text} (change() marks such a stretch, and goes on)"
    if reason in ("not_simple", "large_loop") and set(parts) == {"red", "blue"}:
        return f"{text} (with allow_crossings=True, distance, within and match let curves cross)"
    if reason == "not_simple" and sum(part.endswith("_segment") for part in parts) == 1:
        return f"{text} (trim=True cuts overhangs and hooks)"
    return text


def from_library(
    status: int, message: bytes, places: tuple[tuple[int, int], ...], point: tuple[float, float]
) -> Exception:
    """Make the exception for a leash_error. The extension calls this."""
    text = message.decode(errors="replace")
    if status not in _REASONS:
        return RuntimeError(text)
    text = _advised(text, _REASONS[status], [PARTS[part] for part, _ in places])
    return InputError(
        text,
        reason=_REASONS[status],
        places=tuple(Place(PARTS[part], index) for part, index in places if part),
        point=None if all(map(math.isnan, point)) else point,
    )


def warn(message: str) -> None:
    """Warn at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def require(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to get it."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        raise ModuleNotFoundError(
            f"this needs {package}: install it, or geoleash with its extra '{extra}'",
            name=error.name,
        ) from error
