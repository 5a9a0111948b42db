"""What was cut from untidy input."""

import dataclasses

from ._errors import PARTS
from ._types import Floats

_TYPES = ("loop", "head", "tail")  # by the values of leash_cut_type


@dataclasses.dataclass(frozen=True)
class Cut:
    """Something that `repair` or `trim` cut away. Later releases may add attributes and types.

    Attributes
    ----------
    type
        "loop", for the loops or spikes at one place; "head" or "tail", for all of a curve
        before the position or after it.
    part
        "ring", "red" or "blue".
    position, point
        Where the cut was made.
    length, area
        The Euclidean length of all that went, and the area that a loop enclosed.
    """

    type: str
    part: str
    position: float
    point: tuple[float, float]
    length: float
    area: float


Cut.__module__ = "geoleash"


def read_cuts(rows: Floats) -> tuple[Cut, ...]:
    return tuple(
        Cut(_TYPES[int(kind)], PARTS[int(part)], position, (x, y), length, area)
        for kind, part, position, x, y, length, area in rows.tolist()
    )
