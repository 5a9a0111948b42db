"""What the Python package of 1.1.0 added. Names and arguments alone are in names.txt."""

import pickle
from pathlib import Path

import dask_geopandas
import geopandas
import numpy as np
import pandas
import pytest
import shapely
from matplotlib.figure import Figure

import geoleash
import geoleash.dask

# A new warning breaks nothing.
pytestmark = pytest.mark.filterwarnings("ignore::geoleash.InputWarning")

SOUTH, NORTH = [(0, 0), (100, 0)], [(0, 8), (100, 8)]
LONGER, OWN = [(0, 8), (200, 8)], [(-50, 2), (100, 2)]
LOOPED = [(0, 0), (51, 0), (51, -1), (50, -1), (50, 1), (100, 1)]
MOVED = [(0, 4), (46, 4), (56, -6), (100, -6)]
TANGLED = [(0, 10), (60, 10), (60, -5), (40, -5), (40, 5), (20, 5), (20, -10), (100, -10)]
OUTER, INNER = [(0, 0), (100, 0), (100, 100), (0, 100)], [(10, 10), (90, 10), (90, 90), (10, 90)]
STRIP = [(0, 0), (100, 0), (100, 8), (0, 8)]
TEE = [(-100, 0), (100, 0), (100, 8), (4, 8), (4, 60), (-4, 60), (-4, 8), (-100, 8)]
SHORE, ISLAND = [(0, 0), (400, 0), (400, 20), (0, 20)], [(150, 4), (250, 4), (250, 8), (150, 8)]
RIVER, TRACK = shapely.Polygon(SHORE, [ISLAND]), shapely.Polygon(OUTER, [INNER])
PARTS = shapely.MultiPolygon([shapely.Polygon(STRIP), shapely.box(0, 20, 50, 24)])
EQUATOR = shapely.box(0, 0, 0.01, 0.001)
UTM = "EPSG:32631"

# Of STRIP. Its least and greatest widths may be at any station.
MEASURES = {"length": 100, "area": 800, "mean_width": 8, "median_width": 8, "min_width": 8}
MEASURES |= {"max_width": 8, "min_station": None, "max_station": None, "sinuosity": 1}
MEASURES |= {"islands": 0, "wetted_width": 8, "channels": 1}
OLD_COLUMNS = ["station", "width", "red", "blue", "red_x", "red_y", "blue_x", "blue_y", "side_arm"]
SECTION = dict.fromkeys(OLD_COLUMNS) | {"channel_width": 8, "skew": 0, "curvature": 0}
SECTION |= {"wetted_width": 8, "channels": 1}


def about(expected):
    return pytest.approx(np.array(expected, dtype=float), rel=0.01, abs=0.01)


def check_row(result, expected, row=0):
    """An array has these columns first, in this order. A frame has them anywhere, and each is an
    attribute too, but for the coordinates."""
    frame = result.to_geopandas(crs=UTM)
    assert (frame.crs, set(frame.geom_type)) == (UTM, {"LineString"})
    for cell, (name, value) in zip(np.asarray(result)[row], expected.items(), strict=False):
        assert frame[name].to_numpy(float)[row] == cell
        assert name[-2:] in ("_x", "_y") or np.ravel(getattr(result, name))[row] == cell
        assert value is None or cell == about(value)
    assert np.asarray(result).shape[1] >= len(expected)
    assert result.plot(Figure().subplots()).has_data()


def check_measures(found):
    """Of STRIP, as are the next two."""
    check_row(found, MEASURES)
    assert (type(found), found.metric) == (geoleash.Measures, "l2")
    assert found.centerline.points[[0, -1]] == about([[0, 4], [100, 4]])


def check_network(found):
    check_row(found, {"reach": 0, "from_node": 0, "to_node": 1, "main": 1} | MEASURES)
    assert (type(found), len(found), found.main.dtype) == (geoleash.Network, 1, bool)
    assert found.paths()[0][[0, -1]] == about([[0, 4], [100, 4]])
    check_network_sections(found.sections(count=1))


def check_network_sections(found):
    check_row(found, {"reach": 0} | SECTION | {"station": 50, "red_y": 0})
    assert type(found) is geoleash.NetworkSections


def check_change(found):
    """From SOUTH to MOVED, in four years."""
    ends = {"red": 0.75, "blue": 2 + 19 / 44, "red_x": 75, "red_y": 0, "blue_x": 75, "blue_y": -6}
    check_row(found, {"station": 75, "shift": -6, "rate": -1.5} | ends | {"out_of_order": 0}, 1)
    assert (type(found), len(found), found.tangles()) == (geoleash.Change, 2, [])
    assert found.paths()[0][[0, -1]] == about([found.red_points[0], found.blue_points[0]])
    summary = {"left_area": 192, "right_area": 282, "max_shift": -6, "max_rate": -1.5}
    summary |= {"max_station": 75, "tangled_length": 0, "transects": 2, "out_of_order": 0}
    summary |= {"tangles": 0, "meetings": 1}
    assert [found.summary()[name] for name in summary] == about([*summary.values()])


def check_tangle(tangle):
    """Of SOUTH and TANGLED."""
    assert (type(tangle), tangle.stations[0]) == (geoleash.Tangle, about(20))
    assert tangle.points[0] == about([20, 0])


def check_cut(cut):
    """Of LONGER, beside SOUTH."""
    assert (type(cut), cut.type, cut.part) == (geoleash.Cut, "tail", "blue")
    assert [cut.position, *cut.point, cut.length, cut.area] == about([0.5, 100, 8, 100, 0])


def check_parts(batch):
    """The measures of PARTS, as one element."""
    assert [part.length for part in batch[0]] == about([100, 50])
    assert batch.to_geopandas()["part"].tolist() == [0, 1]


def check_equator(found):
    assert [found.length, found.mean_width] == about([1113.2, 110.574])
    assert found.centerline.points[-1] == pytest.approx([0.01, 0.0005], rel=0.01)


def test_results():
    check_measures(geoleash.measure(STRIP))
    check_measures(geoleash.measure(SOUTH, NORTH))
    check_row(geoleash.sections(STRIP, count=1), SECTION)
    check_network(geoleash.network(STRIP))
    check_network_sections(geoleash.sections(STRIP, count=1, network=True))
    check_change(geoleash.change(SOUTH, MOVED, count=2, years=4))
    check_parts(geoleash.measure([PARTS]))
    check_equator(geoleash.measure(EQUATOR, project=True))


@pytest.mark.parametrize("name", ["distance", "within", "match", "sections", "measure"])
def test_the_shared_options(name):
    def is_as_wide(width, *shapes, **options):
        function = getattr(geoleash, name)
        if name == "within":
            return [
                function(*shapes, delta=width * factor, metric="l2", **options)
                for factor in (0.99, 1.01)
            ] == [False, True]
        found = function(*shapes, metric="l2", **options)
        if name == "sections":
            return np.median(found.width) == about(width)
        attribute = {"match": "distance", "measure": "median_width"}.get(name)
        return (getattr(found, attribute) if attribute else found) == about(width)

    circle = shapely.Point(0, 0).buffer
    assert is_as_wide(8, STRIP, ends="middle")
    assert is_as_wide(8, SOUTH, NORTH[::-1], direction="opposite")
    assert is_as_wide(8, SOUTH, LONGER, trim=True)
    assert is_as_wide(8, [*LOOPED[:-1], (51, 0.01), (100, 0.01)], NORTH, repair=True)
    assert is_as_wide(20, RIVER, fill_holes=True, ends="middle")
    assert is_as_wide(10, circle(50) - circle(40), loop=True)
    assert is_as_wide(110.574, EQUATOR, project=True, ends="middle")
    if name in ("distance", "within", "match"):
        assert is_as_wide(6, SOUTH, MOVED, allow_crossings=True)


def test_the_options_of_a_centerline():
    def start(*shapes, **options):
        return geoleash.centerline(*shapes, **options).points[0]

    assert start(STRIP, ends="middle") == about([0, 4])
    assert start(STRIP, ends="tips")[1] in (0, 8)
    assert start(SOUTH, LONGER[::-1], trim=True, repair=True, direction="auto") == about([0, 4])
    assert start(RIVER, bridge_holes=True) == about([0, 10])
    assert geoleash.centerline(EQUATOR, project=True).length == about(1113.2)
    ring = geoleash.centerline(OUTER, INNER, loop=True).points
    assert ring[0] == about(ring[-1])


def test_islands_and_tracks():
    for options in {}, {"bridge_holes": True}:
        assert geoleash.sections(RIVER, count=1, **options).width == about([12])
    across = geoleash.sections(RIVER, count=1, fill_holes=True)
    assert [across.width, across.wetted_width, across.channels] == about([[20], [16], [2]])
    assert geoleash.distance(TRACK) == geoleash.distance(OUTER, INNER, loop=True) == 20
    assert geoleash.distance(RIVER, bridge_holes=True) > 0


def test_your_own_centreline():
    assert geoleash.sections(STRIP, count=3, along=OWN).station == about([75, 125])


def test_networks():
    assert sorted(geoleash.network(TEE).length) == about([56, 100, 100])
    assert geoleash.network(TEE, min_length=70).length == about([200])
    for options in {"min_island": 401}, {"fill_holes": True}:
        assert geoleash.network(RIVER, **options).islands.tolist() == [1]
    assert len(geoleash.sections(TEE, count=1, network=True, min_length=70)) == 1
    graph = geoleash.network(RIVER).to_networkx()
    assert (graph.number_of_edges(), graph.number_of_edges(1, 2)) == (4, 2)
    assert [graph.nodes[0]["x"], graph.nodes[0]["y"]] == about([0, 10])
    edge = graph.edges[0, 1, 0]
    assert (edge["main"], edge["points"][0]) == (True, about([0, 10]))


def test_change():
    found = geoleash.change(SOUTH, TANGLED, spacing=25)
    check_tangle(found.tangles()[0])
    assert (found.out_of_order[1], np.isnan(found.shift[1])) == (True, True)
    found = geoleash.change(SOUTH, LONGER[::-1], count=1, trim=True, direction="opposite")
    assert (found.shift, np.isnan(found.rate[0])) == (about([8]), True)


def test_a_polygon():
    river = geoleash.Polygon(SHORE, holes=[ISLAND], fill_holes=True)
    assert np.array_equal(river.holes, [ISLAND])
    assert (river.is_track, geoleash.Polygon(TRACK).is_track) == (False, True)
    assert river.measure().area == about(8000)
    assert np.array_equal(np.unique(river.pair(metric="l2").islands()[0], axis=0), sorted(ISLAND))
    strip = geoleash.Polygon(STRIP)
    check_measures(strip.measure((0, 1), (3, 2)))
    assert strip.pair(metric="l2", ends="middle").distance() == about(8)
    assert strip.sections(count=3, along=OWN).station == about([75, 125])
    pair = strip.pair_from_lines(SOUTH[::-1], NORTH, metric="l2")
    assert (pair.spans(), pair.facts()["ring_reversed"]) == (((1, 0), (2, 3)), 1)
    (cut,) = geoleash.Polygon([*LOOPED, (100, 8), (0, 8)], repair=True).cuts()
    assert (cut.type, cut.part, cut.point, cut.length, cut.area) == ("loop", "ring", (50, 0), 4, 1)


def test_a_pair():
    pair = geoleash.Pair(SOUTH, LONGER, metric="l2", trim=True)
    check_cut(*pair.cuts())
    assert np.array(pair.curves()) == about([SOUTH, NORTH])
    assert shapely.Polygon(pair.outline()).area == about(800)
    check_measures(pair.measure())
    channel = pair.channel()
    check_measures(channel.measure())
    assert channel.sections(count=3, along=OWN).station == about([75, 125])
    assert channel.centerline(spacing=25).points[1] == about([25, 4])
    facts = geoleash.Pair(SOUTH, MOVED, metric="l1", allow_crossings=True).facts()
    assert [facts[name] for name in ("lenses", "meetings", "islands", "track")] == [2, 1, 0, 0]


def test_tables():
    x, y = np.transpose(STRIP)
    check_measures(geoleash.measure(pandas.DataFrame({"northing": y, "easting": x})))
    banks = {"left_x": [0, 100], "left_y": [0, 0], "right_x": [0, 100], "right_y": [8, 8]}
    assert geoleash.distance(banks) == 8


def test_many_shapes():
    data = geopandas.GeoDataFrame({"length": ["long"]}, geometry=[shapely.Polygon(STRIP)], crs=UTM)
    batch = geoleash.measure(data)
    for joined in batch.join(data), batch.to_geopandas().join(data):
        assert (joined["length"][0], joined["length_input"][0]) == (about(100), "long")
    check_network(geoleash.network(data)[0])
    check_change(geoleash.change([SOUTH], [MOVED], count=2, years=4)[0])
    assert geoleash.distance([PARTS], ends="middle") == about([8])


def test_dask():
    lines = {"new": NORTH, "own": OWN}
    columns = {name: geopandas.GeoSeries([shapely.LineString(lines[name])]) for name in lines}

    def row(function, shape, **options):
        reaches = dask_geopandas.from_geopandas(
            geopandas.GeoDataFrame(columns, geometry=[shape]), 1
        )
        found = geoleash.dask.apply(function, reaches, **options)
        return found.compute(scheduler="synchronous").iloc[0]

    strip = shapely.Polygon(STRIP)
    assert row(geoleash.measure, strip)[["part", "area"]].tolist() == about([0, 800])
    assert row(geoleash.network, strip)["length"] == about(100)
    assert row(geoleash.sections, strip, along="own", count=3)["station"] == about(75)
    assert row(geoleash.change, shapely.LineString(SOUTH), blue="new", count=1)["shift"] == about(8)


@pytest.mark.parametrize(
    ("reason", "call"),
    [
        ("large_loop", lambda: geoleash.Polygon([(0, 0), (4, 2), (4, 0), (0, 2)], repair=True)),
        ("off_boundary", lambda: geoleash.Polygon(STRIP).pair_from_lines(OWN, NORTH, metric="l2")),
        ("out_of_order", lambda: geoleash.distance(SOUTH, TANGLED, allow_crossings=True)),
        ("not_on_earth", lambda: geoleash.measure(OUTER, project=True)),
    ],
)
def test_refusals(reason, call):
    with pytest.raises(geoleash.InputError) as refusal:
        call()
    assert refusal.value.reason == reason


def test_its_pickles_open():
    kept = pickle.loads(Path(__file__).with_name("kept.pickle").read_bytes())
    assert kept["polygon"].distance() == 3
    assert kept["shores"].distance() == pytest.approx(27 / 82**0.5)
    assert kept["link"] == kept["turned"].longest() == geoleash.Link(0, 1, (0, 0), (3, 4), 7)
    assert (kept["matching"].distance, kept["centerline"].length) == (8, about(100))
    check_row(kept["sections"], SECTION | {"station": 30}, 1)
    assert (kept["batch"][0].distance, kept["batch"].errors[1].label) == (3, "bow tie")
    assert (kept["error"].reason, kept["error"].point) == ("not_simple", (2, 1))

    assert kept["filled"].sections(count=1).wetted_width == about([16])
    assert kept["bridged"].sections(count=1).width == about([12])
    assert kept["track"].distance() == kept["loops"].distance() == 20
    assert (kept["lines"].spans(), kept["crossed"].distance()) == (((1, 0), (2, 3)), 6)
    assert kept["repaired"].cuts()[0].type == "loop"
    check_cut(*kept["trimmed"].cuts())
    check_cut(kept["cut"])
    check_measures(kept["channel"].measure())
    check_measures(kept["measures"])
    check_network(kept["network"])
    check_network_sections(kept["network sections"])
    check_change(kept["change"])
    check_tangle(kept["tangle"])
    check_parts(kept["parts"])
    check_equator(kept["projected"])
    assert kept["projected"].plot(Figure().subplots()).has_data()
