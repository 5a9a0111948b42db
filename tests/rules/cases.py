"""One table of cases for the program, Python, the QGIS plugin and the page.

Each front end's test_cases.py measures every case in its own way, and hands `check` the areas and
mean widths that it got, with all that was said. Shapes are strips, so the numbers are known.
"""

from typing import NamedTuple

import pytest


class Case(NamedTuple):
    files: list  # each a list of geometries, as GeoJSON; or the text of a table
    sizes: tuple = ()  # each shape's area and mean width, which may be None; () if refused
    says: str = ""
    crs: int | None = None
    fill: bool = False


def line(*points):
    return {"type": "LineString", "coordinates": points}


def lines(*parts):
    return {"type": "MultiLineString", "coordinates": [part["coordinates"] for part in parts]}


def box(west, south, east, north):
    return line((west, south), (east, south), (east, north), (west, north), (west, south))


def polygon(*rings):
    return {**lines(*rings), "type": "Polygon"}


def table(header, *rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def wkt(geometry):
    def text(nested):
        is_point = not isinstance(nested[0], list | tuple)
        return "{} {}".format(*nested) if is_point else f"({','.join(map(text, nested))})"

    return geometry["type"].upper() + text(geometry["coordinates"])


LEFT, RIGHT = line((0, 0), (1000, 0)), line((0, 10), (1000, 10))
HALVES = line((0, 0), (400, 0)), line((1000, 0), (400, 0))
STRIP = ((10000, 10),)
TRACK = box(0, 0, 1000, 1000), box(10, 10, 990, 990)
RIVER = polygon(box(0, 0, 1000, 100), box(400, 10, 410, 20))
CORNERS = (0, 0), (1000, 0), (1000, 10), (0, 10)
LAKE = box(0, 0, 1000, 100), box(400, 10, 500, 30)
POND = box(410, 15, 490, 20)
SIDES = [line(CORNERS[i - 1], CORNERS[i]) for i in range(4)]
STEPS = [line((x, y), (x + 5, y)) for x in range(0, 1000, 5) for y in (0, 10)]

# At 60° north on WGS 84, a degree is 111,412.3 m of a meridian and 55,800.0 m of the parallel.
DEGREES, METRES = polygon(box(10, 59.9995, 10.02, 60.0005)), ((1116 * 111.4123, 111.4123),)
MERCATOR = polygon(box(0, 8399626.572, 2226.39, 8399849.211))
CUT = [line((x, y), (180 * x / abs(x), y)) for y in (59.9995, 60.0005) for x in (179.99, -179.99)]

TURNED, JOINED = "blue is turned round", "fragments that meet end to end"
MAIN, LOOP = "following the main channel past", "is taken for a closed track"
STRAYS, TWICE = "beside its closed outlines", "drawn twice"
BOTH = 'taking column 1 ("x") as x and 2 ("y") as y'

CASES = {
    # Banks, rings or fragments
    "a polygon": Case([[polygon(box(0, 0, 1000, 10))]], STRIP),
    "a closed line": Case([[box(0, 0, 1000, 10)]], STRIP),
    "one open line": Case([[line(*CORNERS)]], (), "one open line, which is no polygon"),
    "banks in one feature": Case([[lines(LEFT, RIGHT)]], STRIP),
    "banks in two features": Case([[LEFT, RIGHT]], STRIP),
    "banks in two files": Case([[LEFT], [RIGHT]], STRIP),
    "banks drawn both ways": Case([[LEFT, line((1000, 10), (0, 10))]], STRIP, TURNED),
    "fragments in one feature": Case([[lines(HALVES[0], RIGHT, HALVES[1])]], STRIP, JOINED),
    "fragments in three features": Case([[*HALVES, RIGHT]], STRIP, JOINED),
    "fragments of one file's bank": Case([[lines(*HALVES)], [RIGHT]], STRIP, JOINED),
    "fragments of a ring": Case([[lines(*SIDES)]], STRIP, JOINED),
    "400 fragments": Case([STEPS], STRIP, JOINED),
    "200 fragments of one file's bank": Case([[lines(*STEPS[::2])], [RIGHT]], STRIP, JOINED),
    "fragments that meet within rounding": Case(
        [[HALVES[0], line((1000, 0), (400.000001, 1e-13)), RIGHT]], STRIP, JOINED
    ),
    "a line that closes within rounding": Case([[line(*CORNERS, (0, 1e-6))]], STRIP),
    "fragments a centimetre apart": Case(
        [[lines(HALVES[0], line((1000, 0), (400.01, 0)), RIGHT)]], (), "3 separate lines"
    ),
    "a bank that is drawn twice": Case([[LEFT, RIGHT, line((1000, 0), (0, 0))]], STRIP, TWICE),
    "fragments that touch": Case([[lines(*HALVES)]], (), "lie end to end, at (400, 0)"),
    "fragments with a gap": Case(
        [[line((0, 0), (400, 5)), line((410, 5), (1000, 0))]],
        (),
        "with a gap at (400, 5) that runs to (410, 5)",
    ),
    "fragments in two files": Case(
        [[line((0, 0), (400, 5))], [line((1000, 0), (410, 5))]],
        ((2525, None),),
        "like fragments of one bank",
    ),
    "three banks": Case([[lines(LEFT, RIGHT, line((0, 30), (1000, 30)))]], (), "3 separate lines"),
    "two outlines": Case([[box(0, 0, 1000, 10), box(0, 50, 1000, 70)]], (*STRIP, (20000, 20))),
    "an outline and its axis": Case(
        [[box(0, 0, 1000, 10), line((-50, 5), (1050, 5))]], STRIP, STRAYS
    ),
    "an outline that is drawn twice": Case(
        [[box(0, 0, 1000, 10), box(1000, 10, 0, 0)]], STRIP, TWICE
    ),
    "banks and a manhole": Case([[LEFT, box(50, 4, 51, 5), RIGHT]], STRIP, "longer open lines"),
    # Track or islands
    "an outline in another": Case([list(LAKE)], ((98000, None),), MAIN),
    "an outline in another, in one feature": Case([[lines(*LAKE[::-1])]], ((98000, None),), MAIN),
    "an outline in another, filled": Case([list(LAKE)], ((1e5, 100),), fill=True),
    "a pond on an island": Case([[lines(*LAKE, POND)]], ((98000, None), (400, 5)), MAIN),
    "two closed lines": Case([list(TRACK)], ((39600, None),)),
    "a ring": Case([[polygon(*TRACK)]], ((39600, None),), LOOP),
    "a ring, filled": Case([[polygon(*TRACK)]], ((1e6, None),), "the large hole", fill=True),
    "an island": Case([[RIVER]], ((99900, None),), MAIN),
    "an island, filled": Case([[RIVER]], ((1e5, 100),), fill=True),
    "a faulty island, filled": Case(
        [[polygon(box(0, 0, 1000, 10), box(400, -5, 410, 5))]], STRIP, "are faulty", fill=True
    ),
    # Which plane
    "degrees": Case([[DEGREES]], METRES, crs=4326),
    "Web Mercator": Case([[MERCATOR]], METRES, crs=3857),
    "cut at the antimeridian": Case([[lines(*CUT)]], METRES, crs=4326),
    "degrees without a CRS": Case([[DEGREES]], ((2e-5, 1e-3),), "look like longitude and latitude"),
    "too large for one plane": Case(
        [[polygon(box(-20, -1, 20, 1))]], ((1.0257e12, None),), "projection reaches 3.1%", crs=4326
    ),
    # Which columns. QGIS reads its tables itself.
    "names in any order": Case(
        [table("id,Hochwert,Rechtswert", *((i, y, x) for i, (x, y) in enumerate(CORNERS)))], STRIP
    ),
    "lengths beside degrees": Case(
        [table("x,y,lon,lat", *((x, y, 3 + x / 1e5, 50 + y / 1e5) for x, y in CORNERS))],
        STRIP,
        BOTH,
    ),
    "one curve twice": Case(
        [table("x,y,easting,northing", *((x, y, x + 5e5, y) for x, y in CORNERS))], STRIP, BOTH
    ),
    "banks side by side": Case([table("ry,rx,ly,lx", (10, 0, 0, 0), (10, 1000, 0, 1000))], STRIP),
    "a second pair": Case([table("x,y,x2,y2", (0, 0, 0, 10), (1000, 0, 1000, 10))], STRIP, BOTH),
    "fragments by a column": Case(
        [table("side,x,y", ("a", 0, 0), ("a", 400, 0), ("b", 400, 0), ("b", 1000, 0))],
        (),
        "lie end to end, at (400, 0)",
    ),
    "rival columns": Case([table("x,y,X", (1, 2, 3))], (), "could be the coordinates"),
    "a latitude alone": Case([table("lat,depth", (1, 2))], (), "lack an x or a y"),
    "unnamed columns": Case([table("u,v,w", (1, 2, 3))], (), "cannot tell which of the columns"),
}


def each_case(tables=True):
    names = [name for name, case in CASES.items() if tables or not isinstance(case.files[0], str)]
    return pytest.mark.parametrize("case", [CASES[name] for name in names], ids=names)


def check(case, sizes, said):
    """Of all the table's phrases, it must say the case's and no other."""
    heard = {one.says for one in CASES.values() if one.says and one.says.lower() in said.lower()}
    assert heard == {case.says} - {""}, said
    assert len(sizes) == len(case.sizes), said
    for (area, width), expected in zip(sizes, case.sizes, strict=True):
        assert area == pytest.approx(expected[0], rel=1e-3)
        assert width == pytest.approx(expected[1] or width, rel=1e-3)
