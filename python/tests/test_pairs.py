"""The library's answers arrive whole and in the right places."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest
import shapely
from shapes import BLUE, KITE, RED, SPIT, banks, lake_powell

import geoleash
from geoleash import InputError


@pytest.mark.parametrize(("metric", "expected"), [("l1", 7), ("l2", 5), ("linf", 4)])
def test_metrics(metric: Any, expected: float) -> None:
    assert geoleash.distance(RED, BLUE, metric=metric) == expected
    assert geoleash.within(RED, BLUE, expected, metric=metric) is True
    assert geoleash.within(RED, BLUE, math.nextafter(expected, 0), metric=metric) is False


def test_default_metrics() -> None:
    lake = geoleash.Polygon(KITE)
    assert geoleash.match(KITE).metric == lake.match().metric == "l1"
    assert geoleash.sections(KITE).metric == lake.sections().metric == "l2"
    assert geoleash.centerline(KITE).metric == lake.centerline().metric == "l2"


def test_the_leash_goes_round_a_spit() -> None:
    pair = geoleash.Pair(*SPIT, metric="l2")
    longest = pair.longest()
    assert (longest.red, longest.red_point) == (1, (10, 0))
    assert (longest.blue, *longest.blue_point) == pytest.approx((0.1, 2, 4))
    assert longest.length == pytest.approx(math.hypot(8, 3) + 1)
    assert pair.path(1, 0.5).tolist() == [[10, 0], [2, 3], [10, 4]]
    assert pair.link(1, 0.5).length == pytest.approx(math.hypot(8, 3) + math.hypot(8, 1))


def test_a_polygon_alone_takes_its_ends() -> None:
    lake = geoleash.Polygon(lake_powell())
    ends = lake.ends()
    others = [
        lake.path_length(start, end) for start in range(0, 222, 9) for end in range(0, 222, 7)
    ]
    assert lake.path_length(*ends) >= max(others)
    distance = lake.distance(red=ends, blue=ends)
    assert distance == lake.distance() == geoleash.distance(lake_powell())
    assert distance == pytest.approx(lake.distance(method="partition"), rel=1e-12)
    assert lake.within(ends, ends, distance)
    assert not lake.within(delta=math.nextafter(distance, 0))


def test_positions_inside_edges() -> None:
    box = geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)])
    red = box.snap((2, -1)), box.snap(shapely.Point(6, -1))
    assert red == (0.25, 0.75)
    assert box.distance(red, (3, 2)) == 6
    assert box.path_length(0.25, 3, metric="linf") == 4


@pytest.mark.parametrize(
    ("red", "blue", "reason"),
    [
        ((0, 9), (0, 2), "bad_position"),
        ((0, 3), (0, 1), "curves_overlap"),
        ((0, 2), None, "bad_argument"),
        (RED, BLUE, "bad_argument"),
    ],
)
def test_bad_spans(red: Any, blue: Any, reason: str) -> None:
    with pytest.raises(InputError) as caught:
        geoleash.Polygon(KITE).distance(red, blue)
    assert caught.value.reason == reason


def test_the_checker_takes_a_matching_and_finds_a_fault() -> None:
    pair = geoleash.Pair(*banks(1), metric="l2")
    walk = pair.match()
    assert walk.locally_correct
    assert walk.distance == pair.distance()
    assert pair.check_matching(walk.red, walk.blue).length == pytest.approx(walk.distance)
    with pytest.raises(InputError) as caught:
        pair.check_matching([0, 5, 4, 29], [0, 5, 6, 29])
    assert (caught.value.reason, caught.value.places) == ("bad_matching", (("matching", 2),))
    with pytest.raises(InputError, match="same length"):
        pair.check_matching([0, 29], [0])


def test_regions_tile_the_parameter_space() -> None:
    pair = geoleash.Pair(*banks(2), metric="l1", method="partition")
    regions = pair.regions()
    assert (np.diff(regions["red"]) * np.diff(regions["blue"])).sum() == pytest.approx(29 * 29)
    assert set(regions["type"]) == {"trivial", "doubly_separated"}
    assert len(regions) == pair.facts()["partition_regions"]
    assert pair.facts()["ring_vertices"] == 60
    with pytest.raises(InputError, match="partition"):
        geoleash.Pair(*banks(2), metric="l1").regions()


def test_threads_share_a_pair() -> None:
    pair = geoleash.Pair(*banks(3, 2000), metric="l2")
    deltas = pair.distance() * np.linspace(0.9, 1.1, 20)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(pair.within, deltas)) == [False] * 10 + [True] * 10
