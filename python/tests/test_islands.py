"""Polygons with holes, and closed tracks."""

import pickle

import numpy as np
import pytest
import shapely
from shapes import CIRCUIT, INFIELD, KITE, OUTER, RIVER, drawn

import geoleash
from geoleash import InputError, InputWarning

ESRI = [(0, 0), (50, 0), (48, 4), (52, 4), (50, 0), (100, 0), (100, 20), (0, 20)]


def at_island(profile):
    return profile.to_geopandas().iloc[len(profile) // 2]


@pytest.mark.parametrize("make", [lambda shape: shape, geoleash.Polygon])
def test_the_main_channel_is_followed_unasked(make):
    with pytest.warns(InputWarning, match="main channel"):
        profile = geoleash.sections(make(RIVER), count=5)
    assert at_island(profile)[["width", "wetted_width", "channels"]].tolist() == [12, 12, 1]
    assert RIVER.contains(geoleash.centerline(RIVER, bridge_holes=True).to_geopandas().geometry[0])
    found = geoleash.measure(RIVER, bridge_holes=True)
    assert (found.area, found.islands) == (RIVER.area, 1)


def test_a_polygon_follows_the_same_rules():
    river = geoleash.Polygon(RIVER.exterior.coords, holes=[RIVER.interiors[0].coords])
    assert (len(river.ring), len(river.holes), river.is_track) == (5, 1, False)
    with pytest.warns(InputWarning, match="main channel"):
        profile = river.sections(count=5)
    assert np.array_equal(profile, geoleash.sections(RIVER, count=5, bridge_holes=True))
    for ask in river.distance, river.match, lambda: geoleash.within(river, delta=1):
        with pytest.raises(InputError, match="bridge_holes=True") as caught:
            ask()
        assert caught.value.reason == "holes"
    filled = geoleash.Polygon(RIVER, fill_holes=True)
    assert filled.path_length(0, 2) == np.hypot(100, 20)
    assert geoleash.distance(filled) == filled.distance() == geoleash.distance(RIVER.exterior)


@pytest.mark.parametrize("metric", ["l1", "l2", "linf"])
def test_a_walk_goes_round_the_island(metric):
    pair = geoleash.Polygon(RIVER, bridge_holes=True).pair((0, 1), (3, 2), metric=metric)
    assert pair.distance() >= 20
    assert shapely.Polygon(*pair.islands()).equals(shapely.Polygon(RIVER.interiors[0]))
    walk = pickle.loads(pickle.dumps(geoleash.match(RIVER, metric=metric, bridge_holes=True)))
    assert [40, 8] in walk.red_points.tolist() + walk.blue_points.tolist()
    assert walk.to_geopandas().within(RIVER.buffer(1e-9)).all()
    assert np.allclose([path[0] for path in walk.paths()], walk.red_points)


def test_filled_islands_give_the_wetted_width():
    profile = geoleash.sections(RIVER, count=5, fill_holes=True)
    assert np.allclose(profile.width, 20)
    assert np.allclose(profile.wetted_width, [20, 20, 16, 20, 20])
    assert profile.channels.tolist() == [1, 1, 2, 1, 1]
    found = geoleash.measure(RIVER, fill_holes=True)
    assert (found.wetted_width, found.channels) == pytest.approx((19.2, 1.2), rel=0.02)


@pytest.mark.parametrize(
    "measure",
    [geoleash.measure, lambda shape, **options: geoleash.Polygon(shape, **options).measure()],
)
def test_faulty_holes_may_still_be_filled(measure):
    faulty = shapely.Polygon(RIVER.exterior, [shapely.box(40, -4, 60, 8).exterior])
    with pytest.raises(InputError, match="hole 1"):
        measure(faulty)
    with pytest.warns(InputWarning, match="holes are faulty"):
        found = measure(faulty, fill_holes=True)
    assert (found.area, found.islands, np.isnan(found.wetted_width)) == (2000, None, True)
    assert found.to_geopandas().islands.isna().all()


def test_a_ring_that_touches_itself_has_an_island():
    assert geoleash.measure(ESRI, bridge_holes=True).area == 1992
    assert geoleash.distance(ESRI, repair=True) == geoleash.distance(RIVER.exterior)


def test_a_batch_gets_one_warning_and_each_shape_its_own_holes():
    shapes = [RIVER, None, shapely.Polygon(KITE), shapely.Polygon(), RIVER] * 20
    for given in shapes, [*shapes[:-1], geoleash.Polygon(RIVER)]:
        with pytest.warns(InputWarning, match="main channel") as caught:
            found = geoleash.measure(given, errors="nan", threads=1)
        assert len(caught) == 1
        assert [one and one.area for one in found] == [1920, None, 27, None, 1920] * 20
        assert len(drawn(found.plot(), "island").get_paths()) == 40


@pytest.mark.parametrize(("metric", "corner"), [("l1", 20), ("l2", 200**0.5), ("linf", 10)])
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("start", range(4))
def test_two_closed_lines_are_a_track(metric, corner, way, start):
    inner = np.roll(INFIELD[::way], start, axis=0)
    closed = [*OUTER, OUTER[0]], [*inner, inner[0]]
    assert geoleash.distance(*closed, metric=metric) == pytest.approx(corner)
    assert geoleash.distance(OUTER, inner, metric=metric, loop=True) == pytest.approx(corner)
    pair = pickle.loads(pickle.dumps(geoleash.Pair(OUTER, inner, metric=metric, loop=True)))
    assert (pair.distance(), pair.facts()["track"]) == (pytest.approx(corner), 1)


def test_a_ring_is_a_track():
    for ask in lambda: geoleash.distance(CIRCUIT), geoleash.Polygon(CIRCUIT).distance:
        with pytest.warns(InputWarning, match="closed track"):
            assert ask() == 20
    with pytest.warns(InputWarning, match="closed track in 1 of 2 shapes, first in element 1"):
        assert geoleash.distance([shapely.Polygon(KITE), CIRCUIT]).tolist() == [3, 20]
    found = pickle.loads(pickle.dumps(geoleash.measure(CIRCUIT, loop=True)))
    assert (found.area, found.min_width) == pytest.approx((3600, 10))
    assert found.to_geopandas().is_ring.all()
    assert len(drawn(found.plot(), "island").get_paths()) == 1


def test_the_options_settle_it():
    assert geoleash.centerline(RIVER, loop=True).to_geopandas().is_ring.all()
    assert not geoleash.centerline(CIRCUIT, bridge_holes=True).to_geopandas().is_ring.any()
    with pytest.warns(InputWarning, match="across the large hole"):
        assert geoleash.distance(CIRCUIT, fill_holes=True) == geoleash.distance(OUTER)
    with pytest.warns(InputWarning, match="across the large hole"):
        geoleash.Polygon(CIRCUIT, fill_holes=True)


@pytest.mark.parametrize(
    ("shape", "options", "words"),
    [
        (KITE, {"loop": True}, "no hole to go round"),
        (RIVER, {"loop": True, "fill_holes": True}, "only one of"),
        (CIRCUIT, {"ends": "tips"}, "has no ends"),
    ],
)
def test_what_makes_no_sense_is_refused(shape, options, words):
    with pytest.raises(InputError, match=words):
        geoleash.distance(shape, **options)
