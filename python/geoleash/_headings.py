"""What a column's name says of it. The words are those of the program, in cli/input/heading.c."""

import functools
import re
from typing import NamedTuple

# The surest words come first: "X (longitude)" is a longitude, and "north bank x" is an x.
_AXES = (
    ("x", "longitude|lon|long|lng|longitud|longitudine|längengrad|laengengrad|lengtegraad"
          "|долгота|经度|經度|経度|경도"),
    ("y", "latitude|lat|latitud|latitudine|breitengrad|breedtegraad|широта|纬度|緯度|위도"),
    ("x", "easting|eastings|rechtswert|ostwert"),
    ("y", "northing|northings|hochwert|nordwert"),
    ("x", "x"),
    ("y", "y"),
    ("x", "east|e|ost|este"),
    ("y", "north|n|nord|norte"),
)  # fmt: skip
_RANKS = {word: rank for rank, (_, words) in enumerate(_AXES) for word in words.split("|")}
_GEOGRAPHIC_RANKS = (0, 1)


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_LEFT = _set("left l lb red inner links gauche")
_RIGHT = _set("right r rb blue outer rechts droite")
_RED, _BLUE = _LEFT | {"1", "a"}, _RIGHT | {"2", "b"}
_FILLERS = _set("coord coords coordinate koordinate pos position point utm gps decimal bank")
_DEGREES = _set("deg degree degrees dd")
_UNITS = _set("m km cm mm ft feet metre metres meter meters") | _DEGREES
_AFFIXES = _LEFT | _RIGHT | _FILLERS | {"deg", "dd"}
_OF_POINT = _set(
    "z h height elevation elev ele altitude alt höhe time date index idx i n nr no order seq "
    "sequence point pt vertex node unnamed"
)
_SIDES = _set("side bank ufer seite rive oever orilla")
_IDS = _set("id fid gid oid pid objectid shapeid shape part ring polygon poly line curve feature")
_GEOMETRIES = _set("geom geometry geometrie geo geojson wkt wkb ewkt ewkb")


class Heading(NamedTuple):
    axis: str = ""  # "x" or "y"
    geographic: bool = False
    initial: bool = False  # a mere E or N
    rest: str = ""  # the words that tell one curve from another
    side: int = 0  # -1 for red, 1 for blue

    @property
    def curve(self) -> tuple[bool, bool, str]:
        """What the x and the y of one curve share."""
        return self.geographic, self.initial, self.rest


def _split_compound(word: str) -> list[str]:
    """As "llat" is "l" and "lat". A lone e or n joins nothing, or "rn" would be a north."""
    for cut in range(1, len(word)):
        halves = [word[:cut], word[cut:]]
        for affix, stem in halves, halves[::-1]:
            if affix in _AFFIXES and stem in _RANKS and stem not in ("e", "n"):
                return halves
    return [word]


def _words(name: str) -> list[str]:
    """Words end at punctuation, between letters and digits, and before a capital in camelCase."""
    words = re.findall(r"[0-9]+|[A-Z]*[^\W\d_A-Z]+|[A-Z]+", name)
    return [half for word in words for half in _split_compound(word.lower())]


@functools.lru_cache(1024)
def read_heading(name: str) -> Heading:
    words = _words(name)
    rank = min((_RANKS[word] for word in words if word in _RANKS), default=None)
    if rank is None:
        return Heading()
    rest = [w for w in words if _RANKS.get(w) != rank and w not in _UNITS and w not in _FILLERS]
    sides = [1 if word in _BLUE else -1 for word in rest if word in _RED or word in _BLUE]
    return Heading(
        _AXES[rank][0],
        rank in _GEOGRAPHIC_RANKS or "°" in name or not _DEGREES.isdisjoint(words),
        any(word in ("e", "n") and _RANKS[word] == rank for word in words),
        "".join(rest),
        sides[-1] if sides else 0,
    )


@functools.lru_cache(1024)
def role_of(name: str) -> str:
    """The first that fits decides, so "point_id" is a point's; "bank_material" is no side."""
    words = _words(name) or [""]
    if not _OF_POINT.isdisjoint(words):
        return "point"
    if words[-1] in _SIDES:
        return "side"
    if words[-1] in _IDS or words[-1] == "group" or words[0] in ("id", "fid"):
        return "id"
    return "" if _GEOMETRIES.isdisjoint(words) else "geometry"


def side_of(label: str) -> int:
    """-1 if a cell names the left bank, 1 if the right, and otherwise 0."""
    words = _words(label)
    return _LEFT.isdisjoint(words) - _RIGHT.isdisjoint(words)
