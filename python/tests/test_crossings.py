"""Curves that cross, and the change between two versions of a line."""

import datetime
import pickle

import geopandas
import numpy as np
import pytest
import shapely
from shapes import NEW, OLD, drawn

import geoleash
from geoleash import InputError, InputWarning

# It meets OLD at x = 60, 40 and 20, and then at 80.
TANGLED = [
    (0, 5),
    (60, 5),
    (60, -3),
    (40, -3),
    (40, 2),
    (20, 2),
    (20, -6),
    (80, -6),
    (80, 5),
    (100, 5),
]


def test_crossings_must_be_allowed():
    with pytest.raises(InputError, match="allow_crossings=True"):
        geoleash.distance(OLD, NEW)
    assert geoleash.distance(OLD, NEW, allow_crossings=True) == 6
    assert geoleash.within([OLD] * 2, [NEW] * 2, [5, 6], allow_crossings=True).tolist() == [0, 1]
    facts = geoleash.Pair(OLD, NEW, metric="l2", allow_crossings=True).facts()
    assert (facts["lenses"], facts["meetings"]) == (2, 1)
    walk = geoleash.match(OLD, NEW, metric="l2", allow_crossings=True)
    assert [50, 0] in walk.red_points[walk.length == 0].tolist()
    assert walk.to_geopandas().geometry.length.max() == 6
    assert drawn(walk.plot(), "blue").get_segments()[0].tolist() == np.array(NEW).tolist()


def test_refusals():
    with pytest.raises(InputError, match=r"change\(\)") as caught:
        geoleash.distance(OLD, TANGLED, allow_crossings=True)
    assert caught.value.reason == "out_of_order"
    with pytest.raises(TypeError, match="allow_crossings"):
        geoleash.sections(OLD, NEW, allow_crossings=True)
    with pytest.raises(InputError, match="for two curves"):
        geoleash.distance(shapely.box(0, 0, 1, 1), allow_crossings=True)
    with pytest.raises(InputError, match="years must be"):
        geoleash.change(OLD, NEW, years=0)


def test_change():
    moved = geoleash.change(OLD, NEW, count=2, years=4)
    frame = moved.to_geopandas()
    assert " ".join(frame) == (
        "station shift rate red blue red_x red_y blue_x blue_y out_of_order "
        "cutoff r_squared surveys years geometry"
    )
    assert np.allclose(np.asarray(moved)[:, :3], [[25, 4, 1], [75, -6, -1.5]])
    assert np.allclose(moved.blue_points, [[25, 4], [75, -6]])
    assert np.allclose(frame.geometry.length, [4, 6])
    assert moved.summary() == pytest.approx(
        {"left_area": 192, "right_area": 282, "max_shift": -6, "max_rate": -1.5, "max_station": 75}
        | {"tangled_length": 0, "transects": 2, "out_of_order": 0, "tangles": 0, "meetings": 1}
        | {"cutoffs": 0, "unfaced": 0}
    )
    with pytest.warns(InputWarning, match="opposite directions"):
        assert np.allclose(geoleash.change(OLD, NEW[::-1], count=2).shift, [4, -6])


def test_the_picture_has_both_sides_and_the_profile():
    moved = geoleash.change(OLD, NEW, spacing=10)
    ax = moved.plot()
    for side, area in ("left", 192), ("right", 282):
        (lens,) = drawn(ax, side).get_paths()
        assert shapely.Polygon(lens.vertices).area == pytest.approx(area)
    assert np.array_equal(ax.figure.axes[1].lines[0].get_ydata(), moved.shift)
    ax.figure.canvas.draw()


def test_a_tangle_has_no_shift_and_the_rest_goes_on():
    with pytest.warns(InputWarning, match="out of order"):
        moved = geoleash.change(OLD, TANGLED, count=10)
    tangles = moved.tangles()
    assert (tangles[0].stations[0], tangles[-1].stations[1]) == (20, 60)
    assert tangles[0].points[0].tolist() == [20, 0]
    assert moved.out_of_order[2:6].all()
    assert moved.shift[-1] == pytest.approx(5)
    assert np.array_equal(moved.to_geopandas().geometry.isna(), np.isnan(moved.shift))
    assert len(drawn(moved.plot(), "tangle").get_segments()) == len(tangles)


def test_an_end_is_not_cut_in_silence():
    hooked = [(10, 8), (-5, 8), (-5, 4), *NEW]
    with pytest.warns(InputWarning, match="cut off"):
        geoleash.change(OLD, hooked)
    assert np.allclose(geoleash.change(OLD, hooked, trim=True, count=2).shift, [4, -6])


def test_closed_lines_and_batches():
    shore = shapely.Point(0, 0).buffer(100, 64).exterior
    later = shapely.Point(5, 0).buffer(100, 64).exterior
    found = geoleash.change([shore, None, OLD], [later, NEW, NEW], count=100, errors="nan")
    assert (found[0].shift.min(), found[0].shift.max()) == pytest.approx((-5, 5), rel=0.01)
    assert (found[1], found[2].summary()["left_area"]) == (None, 192)
    assert len(found.to_geopandas()) == 201
    assert len(found.plot().figure.axes[1].lines) == 2


PIECES = shapely.MultiLineString([[(0, 0), (400, 0)], [(1000, 0), (500, 0)]])
LATER = shapely.MultiLineString([[(0, 10), (420, 10)], [(650, 10), (1000, 10)]])


def test_pieces():
    moved = geoleash.change(PIECES, LATER, spacing=200, years=4)
    assert moved.shift == pytest.approx([10, 10, 10, np.nan, 10, 10], nan_ok=True)
    assert (moved.rate[0], moved.years[0], moved.summary()["unfaced"]) == pytest.approx((2.5, 4, 1))
    assert len(drawn(pickle.loads(pickle.dumps(moved)).plot(), "old").get_segments()) == 2
    found = geoleash.change([PIECES, None], [LATER, LATER], seaward=(0, -9), errors="nan")
    assert (found[0].shift[0], found[1]) == (pytest.approx(-10), None)
    with pytest.warns(InputWarning, match="no station faces"):
        assert np.isnan(geoleash.change(OLD, [(200, 5), (300, 5)]).shift).all()


def test_surveys_by_date_in_degrees():
    shores = geopandas.GeoDataFrame(
        {"when": [datetime.datetime(year, 1, 1) for year in (2020, 1990, 2000)]},
        geometry=[shapely.LineString([(10, y), (10.1, y)]) for y in (3e-4, 0, 1e-4)],
        crs=4326,
    )
    moved = geoleash.change(shores, by="when", count=1, project=True, seaward=(10.05, -1))
    assert np.asarray(moved)[0, [1, 2, 8, 11, 12, 13]] == pytest.approx(
        [-33.17, -1.106, 3e-4, 1, 3, 30], rel=1e-3
    )
    assert (moved.to_geopandas().crs, moved.summary()["meetings"]) == (4326, 0)
    for by, words in ("year", "no column"), ([1, None, 3], "missing"), ([1, 2], "for each"):
        with pytest.raises(InputError, match=words):
            geoleash.change(shores, by=by, project=True)


def test_a_cut_off_is_not_the_greatest_shift():
    loop = [(0, 0), (90, 0), (70, 60), (130, 60), (110, 0), (200, 0)]
    moved = geoleash.change(loop, [(0, -1), (200, -1)], spacing=7)
    assert np.array_equal(moved.cutoff, moved.red_points[:, 1] > 0)
    assert moved.summary()["max_shift"] == pytest.approx(-1, abs=0.01)
