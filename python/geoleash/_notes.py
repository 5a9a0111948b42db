"""What was chosen for the caller, or went amiss. Each note is one warning a call, however many
shapes it holds for."""

import enum

from ._errors import warn


class Note(enum.IntFlag):
    """As in extension/answers.h."""

    REVERSED = 1
    MAIN_CHANNEL = 2
    TRACK = 4
    RING_FILLED = 8
    HOLES_LOST = 16
    END_CUT = 32
    TANGLED = 64


# The note on islands names no shape, so that Python shows it once for a whole loop or Dask run.
_TEXTS = {
    Note.REVERSED: "the curves are drawn in opposite directions, so blue is turned round{}",
    Note.MAIN_CHANNEL: "following the main channel past islands: bridge_holes=True says so, "
    "fill_holes=True measures from shore to shore, and loop=True goes round",
    Note.TRACK: "a ring round one large hole is taken for a closed track{}: loop=True says so, "
    "and bridge_holes=True takes the hole for an island",
    Note.RING_FILLED: "fill_holes=True measures across the large hole of a ring{}: leave it out "
    "to measure the closed track",
    Note.HOLES_LOST: "the holes are faulty, so the columns that need them are empty{}: without "
    "fill_holes=True, the error says where",
    Note.END_CUT: "an end that the closing segment would cross is cut off{}: trim=True cuts all "
    "that runs on past the other line",
    Note.TANGLED: "the lines meet out of order{}: transects in those tangles have no shift",
}


def tell(note: Note, where: str = "") -> None:
    warn(_TEXTS[note].format(where))


def tell_of_skipped(count: int, where: str = "") -> None:
    stations = "1 station has" if count == 1 else f"{count} stations have"
    warn(f"{stations} no section, where the line is not in the water{where}")
