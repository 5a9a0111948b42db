"""Every form of a shape gives the same answer, or an error that names the cause and the place."""

import pickle
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
import pytest
import shapely
from shapes import BLUE, BOW_TIE, ISLAND, KITE, RED

import geoleash
from geoleash import InputError, InputWarning, Place

TABLE = np.array(RED, dtype=float)
UNALIGNED = np.frombuffer(b"." + TABLE.tobytes(), offset=1).reshape(-1, 2)

CURVES = {
    "lists": [list(point) for point in RED],
    "tuples": tuple(RED),
    "rows": list(TABLE),
    "fractions": [(Fraction(x), Fraction(y)) for x, y in RED],
    **{name: TABLE.astype(name) for name in ("u1", "i8", "f2", "f4", ">f8", "g", "c16", "O")},
    "column-major": np.asfortranarray(TABLE),
    "strided": TABLE.repeat(2, axis=0)[::2],
    "backward": TABLE[::-1].copy()[::-1],
    "unaligned": UNALIGNED,
    "masked": np.ma.array(TABLE),
    "z": np.column_stack([TABLE, [7, np.nan, 9]]),
    "records": np.array([(1, y, x) for x, y in RED], [("id", "i4"), ("y", "f4"), ("x", "f8")]),
    "data frame": pd.DataFrame({"id": [5, 6, 7], "X": TABLE[:, 0], "Y": TABLE[:, 1]}),
    "series of points": pd.Series(RED),
    "line": shapely.LineString(RED),
    "line with z": shapely.force_3d(shapely.LineString(RED), 5),
    "coords": shapely.LineString(RED).coords,
    "one part": shapely.MultiLineString([RED]),
    "nested": shapely.GeometryCollection([shapely.MultiLineString([RED])]),
}

RINGS = {
    "open": KITE,
    "closed": KITE + KITE[:1],
    "clockwise": KITE[::-1],
    "polygon": shapely.Polygon(KITE),
    "ring": shapely.LinearRing(KITE),
    "closed line": shapely.LineString(KITE + KITE[:1]),
    "one part": shapely.MultiPolygon([shapely.Polygon(KITE)]),
    "ours": geoleash.Polygon(KITE),
}


@pytest.mark.parametrize("red", CURVES.values(), ids=list(CURVES))
def test_forms_of_a_curve(red: Any) -> None:
    assert geoleash.distance(red, BLUE) == 7
    assert geoleash.Pair(red, BLUE, metric="l2").distance() == 5


@pytest.mark.parametrize("ring", RINGS.values(), ids=list(RINGS))
def test_forms_of_a_polygon(ring: Any) -> None:
    assert geoleash.distance(ring) == geoleash.Polygon(ring).distance() == 3
    assert geoleash.distance([ring, ring]).tolist() == [3, 3]


@pytest.mark.parametrize("point", [(3, 4), [(3, 4)], shapely.Point(3, 4)])
def test_a_curve_may_be_one_point(point: Any) -> None:
    assert geoleash.distance(RED, point) == 11


@pytest.mark.parametrize(
    ("red", "reason", "words"),
    [
        ([], "too_few_points", "red"),
        (shapely.LineString(), "too_few_points", "red"),
        (shapely.MultiLineString(), "too_few_points", "red is empty"),
        (None, "bad_shape", "red is missing"),
        ("LINESTRING (0 0, 1 1)", "bad_shape", "real numbers"),
        ([("0", "0"), ("9", "0")], "bad_shape", "real numbers"),
        ([(0, 0), (1,)], "bad_shape", "real numbers"),
        ([(0, 0), (10**400, 0)], "bad_shape", "real numbers"),
        (TABLE + 1j, "bad_shape", "real numbers"),
        (np.zeros((2, 9)), "bad_shape", "transpose"),
        (np.zeros((9, 4)), "bad_shape", r"shape \(9, 4\)"),
        (pd.DataFrame({"id": [1], "u": [0], "v": [0]}), "bad_shape", "name two of them"),
        (shapely.Polygon(KITE), "bad_shape", "red is a Polygon"),
        (shapely.MultiLineString([RED, BLUE]), "bad_shape", "2 separate lines.*line_merge"),
        ([(0, 0), (1e200, 0)], "limit", "vertex 1"),
    ],
)
def test_bad_curves(red: Any, reason: str, words: str) -> None:
    with pytest.raises(InputError, match=words) as caught:
        geoleash.distance(red, BLUE)
    assert caught.value.reason == reason


@pytest.mark.parametrize(
    "blue",
    [
        [(3, 4), (np.nan, 4)],
        [(3, 4), (10, np.inf)],
        [(3, 4), (None, 4)],
        np.ma.masked_equal(np.array(BLUE), 10),
    ],
)
def test_a_missing_coordinate_has_a_place(blue: Any) -> None:
    with pytest.raises(InputError) as caught:
        geoleash.distance(RED, blue)
    assert (caught.value.reason, caught.value.places) == ("not_finite", (Place("blue", 1),))


def test_a_crossing_has_a_place_that_survives_pickling() -> None:
    with pytest.raises(ValueError, match="not simple") as caught:
        geoleash.distance(BOW_TIE)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), str(error)) == (InputError, str(caught.value))
    assert (error.reason, error.point) == ("not_simple", (1, 1))
    assert sorted(error.places) == [("ring", 0), ("ring", 2)]


def test_one_open_line_is_no_polygon() -> None:
    with pytest.raises(InputError, match="give the other bank too"):
        geoleash.distance(shapely.LineString(KITE))
    with pytest.raises(InputError, match="pass two lines"):
        geoleash.Polygon(shapely.LineString(KITE))


def test_two_banks_are_one_element_among_any_others() -> None:
    banks = shapely.MultiLineString([RED, BLUE])
    shapes = [
        banks,
        shapely.Polygon(KITE, [ISLAND]),
        None,
        shapely.MultiLineString([RED, BLUE, np.add(RED, 50)]),
        banks,
    ]
    for given in shapes, [*shapes, KITE]:
        found = geoleash.match(given, fill_holes=True, errors="nan")
        assert [one and one.distance for one in found][:5] == [7, 3, None, None, 7]
        assert np.array_equal(pickle.loads(pickle.dumps(found[4])), geoleash.match(RED, BLUE))
    assert geoleash.distance(banks) == geoleash.distance(banks, allow_crossings=True) == 7
    with pytest.raises(InputError, match="2 separate lines"):
        geoleash.Polygon(banks)
    with pytest.raises(InputError, match="two curves already"):
        geoleash.distance(banks, ends="tips")


def test_fragments_may_be_meant_as_two_curves() -> None:
    halves = [(0, 0), (40, 5)], [(100, 0), (50, 5)]
    with pytest.warns(InputWarning, match="like fragments of one bank"):
        assert geoleash.Pair(*halves, metric="l1").distance() == 100
    assert geoleash.distance(*halves, direction="same") == 100
    assert geoleash.distance(shapely.MultiLineString(halves), direction="same") == 100


def test_a_polygon_stands_for_its_outer_ring_where_curves_may_cross() -> None:
    old, new = shapely.box(0, 0, 100, 10), shapely.box(-2, -2, 102, 12)
    moved = geoleash.change(old, new, spacing=5)
    assert np.array_equal(moved, geoleash.change(old.exterior, new.exterior, spacing=5), True)
    assert geoleash.distance([old], [shapely.MultiPolygon([new])], allow_crossings=True) == [4]
    assert geoleash.Pair(old, new, metric="l1", allow_crossings=True).distance() == 4
    with pytest.warns(InputWarning, match="only the outer ring"):
        holed = geoleash.change(shapely.Polygon(old.exterior, [ISLAND]), new, spacing=5)
    assert holed.summary()["left_area"] + holed.summary()["right_area"] == pytest.approx(456)


def test_degrees_without_a_crs_are_warned_of() -> None:
    lake = np.array(KITE) / 1000 + (5, 52)
    for ask in geoleash.measure, geoleash.Polygon, lambda one: geoleash.distance([one, KITE]):
        with pytest.warns(InputWarning, match="look like longitude and latitude.*project=True"):
            ask(lake)
    with pytest.warns(InputWarning, match="look like longitude and latitude"):
        geoleash.Pair(lake[:3], lake[[0, 3, 2]], metric="l2")


def test_holes_are_refused_with_the_way_on() -> None:
    lake = shapely.Polygon(KITE, [ISLAND, [(5, 0), (6, 0), (6, 0.5)]])
    with pytest.raises(InputError, match=r"2 islands.*fill_holes=True") as caught:
        geoleash.distance(shapely.MultiPolygon([lake]))
    assert (caught.value.reason, caught.value.point) == ("holes", (8, 0))
    assert geoleash.distance(lake, fill_holes=True) == 3
    assert geoleash.Polygon(lake, fill_holes=True).distance() == 3


def test_an_empty_hole_is_none() -> None:
    assert geoleash.measure(shapely.from_wkt("POLYGON ((0 0, 9 0, 9 9, 0 0), EMPTY)")).area == 40.5


def test_opposite_banks_are_turned_round_with_a_warning() -> None:
    with pytest.warns(InputWarning, match="opposite directions") as caught:
        walk = geoleash.match(RED, BLUE[::-1])
    assert (walk.distance, walk.blue[0], walk.blue[-1]) == (7, 1, 0)
    assert walk.paths()[0].tolist() == [[0, 0], [3, 4]]
    assert caught[0].filename == __file__
    with pytest.warns(InputWarning, match="opposite directions"):
        assert geoleash.Pair(RED, BLUE[::-1], metric="l1").facts()["blue_reversed"] == 1


def test_banks_can_be_taken_as_they_are_drawn() -> None:
    with pytest.raises(InputError, match="opposite directions"):
        geoleash.distance(RED, BLUE[::-1], allow_reversal=False)
    # These close into a simple polygon either way, with far shorter segments if blue is turned.
    red, blue = [(0, 0), (100, 0)], [(120, -1), (110, 9), (0, 5)]
    with pytest.warns(InputWarning):
        assert geoleash.match(red, blue).blue[0] == 2
    assert geoleash.match(red, blue, allow_reversal=False).blue[0] == 0
    pair = geoleash.Pair(red, blue, metric="l1", allow_reversal=False)
    assert pickle.loads(pickle.dumps(pair)).facts()["blue_reversed"] == 0


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        (geoleash.distance, {"metric": "euclid"}, "'l1', 'l2', 'linf', not 'euclid'"),
        (geoleash.distance, {"method": "fast"}, "'walk', 'partition'"),
        (geoleash.distance, {"method": "partition", "metric": "l2"}, "only the metrics"),
        (geoleash.distance, {"errors": "ignore"}, "'raise', 'nan'"),
        (geoleash.distance, {"threads": 0}, "positive integer"),
        (geoleash.within, {"delta": np.nan}, "not a number"),
        (geoleash.within, {"delta": [1, 2]}, "one number"),
        (geoleash.sections, {"spacing": 0}, "positive number"),
        (geoleash.sections, {"spacing": 1, "count": 2}, "not both"),
        (geoleash.sections, {"count": 2.5}, "positive integer"),
        (geoleash.sections, {"count": 10**30}, "limit"),
        (geoleash.centerline, {"spacing": 1e-12}, "limit"),
    ],
)
def test_bad_options(function: Any, options: dict[str, Any], words: str) -> None:
    with pytest.raises(InputError, match=words):
        function(RED, BLUE, **options)


def test_within_needs_delta() -> None:
    with pytest.raises(TypeError, match="delta="):
        geoleash.within(KITE, 3)  # type: ignore[call-overload]


def test_nothing_changes_when_the_input_does() -> None:
    red, ring = TABLE.copy(), np.array(KITE, dtype=float)
    walk, lake = geoleash.match(red, BLUE), geoleash.Polygon(ring)
    red[:] = ring[:] = 0
    assert walk.paths()[-1].tolist() == [[10, 0], [10, 4]]
    assert np.array_equal(lake.ring, KITE)
