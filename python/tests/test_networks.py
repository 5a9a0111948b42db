"""Every branch of a polygon."""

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
