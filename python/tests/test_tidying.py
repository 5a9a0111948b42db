"""Untidy input: directions, repairs, trimming and lines on a polygon."""

import pickle

import numpy as np
import pytest

import geoleash
from geoleash import Cut, InputError, InputWarning

LOW = [(0, 0), (100, 0)]
LOOPED = [(0, 10), (22, 10), (22, 12), (20, 12), (20, 9), (70, 10), (80, 16), (100, 10)]
RING = LOW + LOOPED[::-1]


def test_the_direction_can_be_stated() -> None:
    high = [(100, 10), (80, 16), (0, 10)]
    walk = geoleash.match(LOW, high, direction="opposite")
    assert (walk.distance, walk.blue[0], walk.blue[-1]) == (16, 2, 0)
    pair = geoleash.Pair(LOW, high, metric="l2", direction="opposite", allow_reversal=False)
    assert pickle.loads(pickle.dumps(pair)).spans() == ((0, 1), (2, 0))
    assert pair.curves()[1].tolist() == [[0, 10], [80, 16], [100, 10]]
    with pytest.raises(InputError, match="opposite directions"):
        geoleash.distance(LOW, high, direction="same")
    with pytest.raises(InputError, match="direction must be one of"):
        geoleash.distance(LOW, high, direction="back")  # type: ignore[call-overload]


def test_banks_are_repaired() -> None:
    with pytest.raises(InputError, match="not simple"):
        geoleash.distance(LOW, LOOPED)
    assert geoleash.distance([LOW] * 2, [LOOPED] * 2, repair=True).tolist() == [16, 16]
    pair = pickle.loads(pickle.dumps(geoleash.Pair(LOW, LOOPED, metric="l2", repair=True)))
    assert pair.longest().blue == 6
    assert pair.cuts() == (Cut("loop", "blue", 20 / 22, (20, 10), 8, 4),)
    assert [22, 12] not in pair.outline().tolist()


def test_a_result_remembers_its_repair() -> None:
    for walk in geoleash.match(LOW, LOOPED, repair=True), geoleash.match(RING, repair=True):
        kept = pickle.loads(pickle.dumps(walk))
        assert np.allclose([path[-1] for path in kept.paths()], walk.blue_points)


def test_a_polygon_is_repaired() -> None:
    lake = pickle.loads(pickle.dumps(geoleash.Polygon(RING, repair=True)))
    assert [(cut.part, cut.point) for cut in lake.cuts()] == [("ring", (20, 10))]
    assert lake.snap((0, 11)) == 9
    pair = lake.pair((0, 1), (9, 2), metric="l2")
    assert (pair.distance(), pair.cuts()) == (16, lake.cuts())


def test_a_large_loop_is_refused() -> None:
    with pytest.raises(InputError, match="too large to repair") as caught:
        geoleash.Polygon([(0, 0), (10, 10), (10, 0), (0, 10)], repair=True)
    assert (caught.value.reason, caught.value.point) == ("large_loop", (5, 5))


def test_banks_are_trimmed() -> None:
    hooked, low = [(1, 8), (0.5, 5), (40, 5)], [(0, 0), (40, 0)]
    with pytest.raises(InputError, match="trim=True"):
        geoleash.distance(hooked, low)
    line = geoleash.centerline(hooked, low, trim=True)
    assert np.allclose(line.points[:, 1], 2.5)
    pair = pickle.loads(pickle.dumps(geoleash.Pair(hooked, low, metric="l2", trim=True)))
    cuts = [(cut.type, cut.part, cut.point) for cut in pair.cuts()]
    assert cuts == [("head", "red", (0.5, 5)), ("head", "blue", (0.5, 0))]
    assert pair.spans() == ((1, 2), (0.5 / 40, 1))
    lanes = [[(0, 0), (50, 0)]] * 2, [[(8, 3.5), (50, 3.5)], [(0, 3), (40, 3)]]
    assert geoleash.distance(*lanes, trim=True).tolist() == [3.5, 3]


def test_lines_on_a_polygon() -> None:
    strip = geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)])
    with pytest.warns(InputWarning, match="opposite directions"):
        pair = strip.pair_from_lines([(6, 0), (2, 0)], [(2, 4), (6, 4)], metric="l2")
    kept = pickle.loads(pickle.dumps(pair))
    assert (kept.distance(), kept.spans()) == (4, ((0.75, 0.25), (2.25, 2.75)))
    assert kept.facts()["ring_reversed"] == 1
    with pytest.raises(InputError, match="not on the polygon's boundary") as caught:
        strip.pair_from_lines([(2, 0), (6, 0)], [(2, 4), (4, 3), (6, 4)], metric="l2")
    assert (caught.value.reason, caught.value.places[0].part) == ("off_boundary", "blue")
