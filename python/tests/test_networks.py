"""Every branch of a polygon."""

import pickle

import geopandas
import numpy as np
import pytest
import shapely
from shapes import BOW_TIE, CIRCUIT, RIVER, TEE, UTM, drawn

import geoleash
from geoleash import InputError


def test_a_junction():
    roads = geoleash.network(TEE)
    frame = roads.to_geopandas()
    assert list(frame) == [
        *("reach", "from_node", "to_node", "main"),
        *geoleash.measure(TEE).to_geopandas(),
    ]
    assert frame.iloc[:, :4].to_numpy().tolist() == [[0, 0, 1, 1], [1, 1, 2, 0], [2, 1, 3, 1]]
    assert (roads.main.dtype, frame.main.dtype, frame.reach.dtype) == (bool, bool, int)
    assert np.allclose(roads.length, [50, 36, 50])
    assert np.allclose(frame.geometry.length, roads.length)
    assert np.allclose(roads.median_width, 8)
    assert roads.area.sum() == pytest.approx(TEE.area)
    assert np.array_equal(drawn(roads.plot(), "mean width").get_array(), roads.mean_width)


def test_what_is_small_may_be_left_out():
    assert [len(geoleash.network(TEE, min_length=least)) for least in (30, 40)] == [3, 1]
    assert [len(geoleash.network(RIVER, min_island=least)) for least in (70, 90)] == [4, 1]
    assert geoleash.network(RIVER, fill_holes=True).islands.tolist() == [1]
    assert set(geoleash.network(TEE, min_length=40).sections(count=4).reach) == {0}


def test_a_graph_keeps_parallel_reaches_and_loops():
    river = geoleash.network(RIVER)
    graph = river.to_networkx()
    assert sorted(graph.edges) == [(0, 1, 0), (1, 2, 1), (1, 2, 2), (2, 3, 3)]
    assert graph.nodes[0] == {"x": 0, "y": 10}
    assert graph.size("length") == pytest.approx(river.length.sum())
    assert list(geoleash.network(CIRCUIT).to_networkx().edges) == [(0, 0, 0)]


@pytest.mark.parametrize(
    ("ends", "edges", "distance"),
    [
        (((50, 41), None), [(1, 0, 0), (1, 3, 2), (2, 1, 1)], [36, 0, 36]),
        ((None, shapely.Point(50, 41)), [(0, 1, 0), (1, 2, 1), (3, 1, 2)], [86, 36, 86]),
        (np.array([(101, 4), (50, 41)]), [(1, 0, 0), (1, 2, 1), (3, 1, 2)], [50, 50, 0]),
    ],
)
def test_an_inlet_or_an_outlet_gives_a_direction(ends, edges, distance):
    roads = pickle.loads(pickle.dumps(geoleash.network(TEE, ends=ends)))
    assert sorted(roads.to_networkx(directed=True).edges) == edges
    assert (roads.from_node.tolist(), roads.to_node.tolist()) == ([0, 1, 1], [1, 2, 3])
    assert roads.distance == pytest.approx(distance)
    assert roads.main[1]
    assert not roads.to_networkx().is_directed()
    frame = roads.to_geopandas()
    assert list(frame)[-3:] == ["downstream", "distance", "geometry"]
    assert frame["downstream"].dtype == int
    assert np.array_equal(
        roads.sections(count=2), geoleash.sections(TEE, network=True, count=2, ends=ends)
    )


def test_without_ends_there_is_no_direction():
    roads = geoleash.network(TEE, ends=(None, None))
    with pytest.raises(InputError, match="needs an inlet or an outlet"):
        roads.to_networkx(directed=True)
    with pytest.raises(AttributeError, match="ends"):
        _ = roads.downstream


def test_one_end_finds_the_other():
    for ends, start in (((101, 10), None), 100), ((None, (101, 10)), 0):
        for line in (
            geoleash.centerline(RIVER, ends=ends, bridge_holes=True),
            geoleash.Polygon(RIVER, bridge_holes=True).centerline(ends=ends),
        ):
            assert line.points[[0, -1], 0] == pytest.approx([start, 100 - start])


def test_ends_go_into_each_shapes_own_plane():
    strips = [shapely.box(5, 50, 5.01 + i / 100, 50.001) for i in range(40)]
    found = geoleash.network(strips, ends=(None, (5, 50.0005)), project=True, threads=1)
    for one in found:
        graph = one.to_networkx(directed=True)
        ((_, outlet, _),) = graph.edges
        assert graph.nodes[outlet] == pytest.approx({"x": 5, "y": 50.0005}, abs=1e-7)
    assert list(found.to_geopandas())[-4:] == ["downstream", "distance", "error", "geometry"]


@pytest.mark.parametrize("ends", ["tips", (0, 4), [(0, 4)], ((0, np.nan), None), (TEE, None)])
def test_bad_ends(ends):
    with pytest.raises(InputError, match=r"ends|point"):
        geoleash.network(TEE, ends=ends)


def test_sections_have_their_reach():
    profile = geoleash.sections(TEE, network=True, count=2)
    assert profile.reach.tolist() == [0, 0, 1, 1, 2, 2]
    assert np.allclose(profile.width, 8)
    assert list(profile.to_geopandas())[:3] == ["reach", "station", "width"]
    assert np.array_equal(profile, geoleash.network(TEE).sections(count=2))
    assert len(drawn(profile.plot(), "width (l2)").get_segments()) == 6


def test_a_layer():
    shapes = [
        TEE,
        shapely.Polygon(BOW_TIE),
        shapely.MultiPolygon([RIVER, shapely.box(0, 30, 9, 31)]),
    ]
    data = geopandas.GeoDataFrame({"name": list("abc")}, geometry=shapes, crs=UTM)
    frame = geoleash.network(data, errors="nan").join(data)
    assert ("".join(frame["name"]), frame.crs) == ("aaabccccc", UTM)
    assert frame.reach.fillna(-1).tolist() == [0, 1, 2, -1, 0, 1, 2, 3, 0]


def test_two_banks_have_the_network_of_the_polygon_between_them():
    banks = [(0, 0), (90, 0)], [(0, 8), (90, 8)]
    assert geoleash.sections(*banks, network=True, count=2).width == pytest.approx([8, 8])
    roads = geoleash.network(shapely.MultiLineString(banks))
    assert roads.length == pytest.approx([90])
    assert roads.sections(count=2).width == pytest.approx([8, 8])


def test_bad_requests():
    with pytest.raises(InputError, match="min_length must be"):
        geoleash.network(TEE, min_length=-1)
    with pytest.raises(InputError, match="need network=True"):
        geoleash.sections(TEE, min_island=1)
    with pytest.raises(TypeError, match=r"network\(\) got an unexpected keyword argument 'loop'"):
        geoleash.network(TEE, loop=True)
