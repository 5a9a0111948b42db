"""Tables are read by their columns' names, and no column that matters is passed over in silence."""

import re

import geopandas
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import shapely
from shapes import BLUE, KITE, RED, ROOT

import geoleash
from geoleash import InputError, InputWarning

X, Y = np.array(KITE, dtype=float).T

TABLES = {
    "pandas": pd.DataFrame,
    "pyarrow": pa.table,
    "record batch": pa.record_batch,
    "dict": dict,
    "records": lambda columns: pd.DataFrame(columns).to_records(index=False),
}


def ring(table):
    return geoleash.Polygon(table).ring.tolist()


@pytest.mark.parametrize("make", TABLES.values(), ids=list(TABLES))
@pytest.mark.parametrize(
    ("x", "y"),
    [
        ("x", "y"),
        ("easting", "northing"),
        ("E", "N"),
        ("POINT_X", "POINT_Y"),
        ("xCoord", "yCoord"),
        ("utmx", "utmy"),
        ("Rechtswert (m)", "Hochwert (m)"),
        ("north bank x", "north bank y"),
    ],
)
def test_columns_are_found_by_name(make, x, y):
    for columns in {y: Y, x: X}, {"id": [1, 2, 3, 4], y: Y, "z": X, x: X}:
        assert ring(make(columns)) == ring(KITE)
        assert geoleash.distance(make(columns)) == 3
        assert geoleash.distance([make(columns)] * 2).tolist() == [3, 3]


@pytest.mark.parametrize(
    ("x", "y"),
    [
        ("lon", "lat"),
        ("decimalLongitude", "decimalLatitude"),
        ("Долгота", "Широта"),
        ("x_deg", "y_deg"),
        ("E (°)", "N (°)"),
    ],
)
def test_degrees_are_warned_of(x, y):
    with pytest.warns(InputWarning, match="distorted degrees") as caught:
        assert ring(pd.DataFrame({y: Y, x: X})) == ring(KITE)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("ignore:.*distorted degrees")
def test_every_name_of_an_axis_that_the_program_knows():
    source = re.sub(r'"\s+"', "", (ROOT / "rules/heading.c").read_text(encoding="utf-8"))
    lists = re.findall(r'\{AXIS_[XY], \w+,\s*"([^"]+)"', source)
    assert len(lists) >= 8
    for xs, ys in zip(lists[::2], lists[1::2], strict=True):
        for x in set(xs.split("|")) - {"e"}:
            for y in set(ys.split("|")) - {"n"}:
                assert ring({y: Y, x: X}) == ring(KITE), (x, y)


def test_columns_without_telling_names():
    assert ring(pd.DataFrame(KITE)) == ring(KITE)
    assert ring({"n": X, "foo": Y}) == ring(KITE)
    with pytest.warns(InputWarning, match="2 ..u.. as x and 3 ..v.. as y"):
        assert ring({"note": list("abcd"), "u": X, "v": Y}) == ring(KITE)


@pytest.mark.parametrize(
    "names",
    ["u v w", "lat depth", "x y X", "utm_east utm_north rd_x rd_y", "left_x left_y right_x"],
)
def test_ambiguous_columns_are_refused(names):
    with pytest.raises(InputError, match="name two of them"):
        geoleash.distance(pd.DataFrame(dict.fromkeys(names.split(), X)))


@pytest.mark.parametrize("names", ["right_y right_x left_y left_x", "y2 x2 y1 x1", "ry rx ly lx"])
def test_two_banks_side_by_side(names):
    table = pd.DataFrame([[4, 3, 0, 0], [4, 10, 0, 5], [None, None, 0, 10]], columns=names.split())
    assert np.array_equal(geoleash.match(table), geoleash.match(RED, BLUE))
    with pytest.raises(InputError, match="two banks"):
        geoleash.distance(table, BLUE)


@pytest.mark.parametrize(
    ("name", "labels", "order"),
    [
        ("side", list("AAABB"), [0, 1, 2, 3, 4]),
        ("bank", [1, 2, 1, 2, 1], [0, 3, 1, 4, 2]),
        ("what", ["right", None, "left", None, None], [3, 4, 0, 1, 2]),
    ],
)
def test_a_column_of_sides_gives_two_banks(name, labels, order):
    table = pd.DataFrame(np.array(RED + BLUE)[order], columns=["x", "y"]).assign(**{name: labels})
    assert np.array_equal(geoleash.match(table), geoleash.match(RED, BLUE))


@pytest.mark.parametrize(
    ("name", "cells", "words"),
    [
        ("lake_id", [1, 1, 2, 2], "not grouped by 'lake_id'"),
        ("anything", list("aabb"), "not grouped by 'anything'"),
        ("geo", list("abcd"), "'geo' is not read"),
        ("side", list("LLRR"), "not grouped by 'side'"),
        ("width_left", [1, 2, 3, 4], "not the numbers in .'width_left'"),
    ],
)
def test_an_unused_column_is_named(name, cells, words):
    with pytest.warns(InputWarning, match=words):
        assert ring(pd.DataFrame({"x": X, "y": Y, name: cells})) == ring(KITE)


def test_shapes_that_only_the_index_tells_apart():
    lines = geopandas.GeoSeries(shapely.linestrings([KITE[:2], KITE[2:]]))
    with pytest.warns(InputWarning, match="not grouped by"):
        geoleash.distance(lines.get_coordinates())


SPELLINGS = {
    "shapely": lambda shape: shape,
    "wkt": shapely.to_wkt,
    "ewkt": lambda shape: f"SRID=4326;{shape.wkt}",
    "wkb": shapely.to_wkb,
    "big-endian iso": lambda s: shapely.to_wkb(shapely.force_3d(s), byte_order=0, flavor="iso"),
    "hex ewkb": lambda s: shapely.to_wkb(shapely.set_srid(s, 4326), hex=True, include_srid=True),
    "geojson": shapely.to_geojson,
}


@pytest.mark.parametrize("spell", SPELLINGS.values(), ids=list(SPELLINGS))
@pytest.mark.parametrize("name", ["outline", "geom"])
def test_a_column_of_geometries_is_never_passed_over(spell, name):
    cells = [None, spell(shapely.Point(0, 0)), *[spell(shapely.Polygon(KITE))] * 2]
    with pytest.raises(InputError, match=f"'{name}' holds geometries.*GeoDataFrame.*pass only"):
        geoleash.distance(pd.DataFrame({"x": X, "y": Y, name: cells}))
    for others in {}, {"id": range(4)}:
        with pytest.raises(InputError, match=f"'{name}' holds geometries"):
            geoleash.distance(pd.DataFrame(others | {name: cells}))
    points = [spell(point) for point in shapely.points(KITE)]
    assert geoleash.distance(pd.DataFrame({"x": X, "y": Y, name: points})) == 3


def test_a_null_is_no_coordinate():
    with pytest.raises(InputError) as caught:
        geoleash.distance(pa.table({"x": [0, 9, None, 9], "y": Y}))
    assert (caught.value.reason, caught.value.places) == ("not_finite", (("ring", 2),))


@pytest.mark.parametrize("count", [2, 3, 4])
def test_the_xy_of_a_line_is_the_line(count):
    line = shapely.LineString([(0, 0), (5, -1), (10, -3), (12, 0)][:count])
    assert np.array_equal(geoleash.match(line.xy, BLUE), geoleash.match(line, BLUE))
    assert geoleash.distance([line.xy], [BLUE]).tolist() == [geoleash.distance(line, BLUE)]


def test_two_rows_of_three_may_be_either():
    with pytest.warns(InputWarning, match="two points with Z"):
        assert geoleash.distance([(0, 0, 1), (10, 0, 1)], BLUE) == 7
    assert geoleash.distance(shapely.LineString([(0, 0, 1), (10, 0, 1)]).coords, BLUE) == 7
