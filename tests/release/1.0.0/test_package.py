"""What the Python package of 1.0.0 promised. Names and arguments alone are in names.txt."""

import pickle
from pathlib import Path

import dask_geopandas
import geopandas
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

import geoleash
import geoleash.dask

RED, BLUE = [(0, 0), (10, 0)], [(3, 4), (10, 4)]
KITE = [(0, 0), (9, -1), (18, 0), (9, 2)]
BOW_TIE = [(0, 0), (4, 2), (4, 0), (0, 2)]
CHANNEL = [(0, 0), (100, 0)], [(0, 8), (100, 8)]
UTM = "EPSG:32631"
LAKES = geopandas.GeoSeries(
    {"kite": shapely.Polygon(KITE), "bow tie": shapely.Polygon(BOW_TIE)}, crs=UTM
)
ENDS = ["red", "blue", "red_x", "red_y", "blue_x", "blue_y"]


def about(expected):
    return pytest.approx(np.array(expected, dtype=float), abs=0.01)


def check_table(result, columns, rows, chosen=slice(None)):
    """An array's new columns come last. A frame's may come anywhere."""
    assert np.asarray(result)[chosen, : len(columns)] == about(rows)
    frame = result.to_geopandas(crs=UTM)
    assert frame[columns].to_numpy(float)[chosen] == about(rows)
    assert (frame.crs, len(frame), set(frame.geom_type)) == (UTM, len(result), {"LineString"})


def check_matching(walk):
    """Of CHANNEL, as are the next two."""
    rows = [[0, 0, 0, 0, 0, 8, 8], [1, 1, 100, 0, 100, 8, 8]]
    check_table(walk, [*ENDS, "length"], rows, [0, -1])
    parts = walk.red, walk.blue, walk.red_points, walk.blue_points, walk.length
    assert np.column_stack(parts)[[0, -1]] == about(rows)
    assert (type(walk), walk.distance, walk.locally_correct) == (geoleash.Matching, 8, True)
    assert (walk.metric, walk.paths()[0].tolist()) == ("l1", [[0, 0], [0, 8]])


def check_sections(cuts):
    rows = [[x, 8, x / 100, x / 100, x, 0, x, 8, False] for x in (0, 30, 60, 90)]
    check_table(cuts, ["station", "width", *ENDS, "side_arm"], rows)
    parts = cuts.station, cuts.width, cuts.red, cuts.blue, cuts.red_points, cuts.blue_points
    assert np.column_stack([*parts, cuts.side_arm]) == about(rows)
    assert (type(cuts), cuts.metric, cuts.side_arm.dtype) == (geoleash.Sections, "l2", bool)
    assert cuts.paths()[1][[0, -1]] == about([[30, 0], [30, 8]])


def check_centerline(line):
    assert (type(line), line.metric, line.length) == (geoleash.Centerline, "l2", about(100))
    assert line.points[[0, -1]] == about([[0, 4], [100, 4]])
    assert np.array_equal(np.asarray(line)[:, :2], line.points)
    assert line.to_geopandas()["length"].to_numpy() == about([100])


def check_error(error):
    """Of LAKES."""
    assert type(error) is geoleash.InputError
    assert (error.reason, error.point) == ("not_simple", (2, 1))
    assert (error.element, error.label) == (1, "bow tie")
    assert sorted(error.places) == [geoleash.Place("ring", 0), ("ring", 2)]


def check_batch(batch):
    assert (type(batch), len(batch), list(batch)[1]) == (geoleash.Batch, 2, None)
    assert (batch[0].distance, list(batch.index)) == (3, ["kite", "bow tie"])
    check_error(batch.errors[1])
    frame = batch.to_geopandas()
    assert (frame.crs, frame["length"].max()) == (UTM, 3)
    assert frame["error"].dropna().index.tolist() == ["bow tie"]


def test_distances():
    assert geoleash.distance(RED, BLUE) == geoleash.distance(RED, BLUE, method="partition") == 7
    for metric, distance in {"l1": 7, "l2": 5, "linf": 4}.items():
        assert geoleash.distance(RED, BLUE, metric=metric, threads=2) == distance
        assert geoleash.within(RED, BLUE, distance, metric=metric) is True
        assert geoleash.within(RED, BLUE, distance - 0.01, metric=metric) is False
    assert not geoleash.within(RED, BLUE, 6)
    assert geoleash.distance(shapely.LineString(RED), np.array(BLUE)) == 7
    assert geoleash.distance(KITE) == 3


def test_results():
    check_matching(geoleash.match(*CHANNEL))
    check_sections(geoleash.sections(*CHANNEL, spacing=30))
    check_centerline(geoleash.centerline(*CHANNEL))
    assert geoleash.sections(*CHANNEL, count=2).station == about([25, 75])
    assert geoleash.centerline(*CHANNEL, spacing=25).points[1] == about([25, 4])


@pytest.mark.parametrize("function", [geoleash.match, geoleash.sections, geoleash.centerline])
def test_plots(function):
    for result in function(KITE), function(LAKES, errors="nan"):
        axes = Figure().subplots()
        assert result.plot(ax=axes) is axes
        assert axes.has_data()


def test_a_polygon():
    corner = geoleash.Polygon([(0, 0), (5, 0), (5, 1), (1, 1), (1, 5), (0, 5)], threads=1)
    assert corner.snap((7, 0.25)) == 1.25
    assert corner.path(2, 4).tolist() == [[5, 1], [1, 1], [1, 5]]
    assert corner.path_length(1, 5) == pytest.approx(2 * 17**0.5)
    assert corner.path_length(1, 5, metric="l1") == 10
    kite = geoleash.Polygon(KITE)
    assert np.array_equal(kite.ring, KITE)
    assert np.array_equal(kite, KITE)
    assert (kite.ends(), kite.distance(), kite.match().distance) == ((0, 2), 3, 3)
    assert (kite.within(delta=3), kite.within(delta=2.9)) == (True, False)
    box = geoleash.Polygon([(0, 0), (100, 0), (100, 8), (0, 8)])
    assert box.distance((0, 0), (2, 2)) == 108
    assert box.match((0, 1), (3, 2)).metric == "l1"
    assert box.sections((0, 1), (3, 2), count=2).width == about([8, 8])
    check_centerline(box.centerline((0, 1), (3, 2)))


def test_a_pair():
    pair = geoleash.Pair(RED, BLUE, metric="l1", method="partition")
    assert (pair.distance(), pair.within(7), pair.within(6)) == (7, True, False)
    assert pair.longest() == geoleash.Link(0, 0, (0, 0), (3, 4), 7)
    link = pair.link(0.5, 1)
    assert (link.red, link.blue, link.length) == (0.5, 1, 9)
    assert (link.red_point, link.blue_point) == ((5, 0), (10, 4))
    assert pair.path(0.5, 1).tolist() == [[5, 0], [10, 4]]
    assert pair.check_matching([0, 1, 1], [0, 0, 1]).length == 11
    regions, facts = pair.regions(), pair.facts()
    assert (np.diff(regions["red"]) * np.diff(regions["blue"])).sum() == pytest.approx(1)
    assert "trivial" in regions["type"]
    assert [facts[f"{part}_vertices"] for part in ("ring", "red", "blue")] == [4, 2, 2]
    assert min(facts[f"partition_{count}"] for count in ("regions", "cost", "decisions")) > 0
    channel = geoleash.Pair(*CHANNEL, metric="l2")
    assert (channel.facts()["blue_reversed"], channel.facts()["partition_regions"]) == (0, 0)
    assert channel.match().distance == 8
    check_sections(channel.sections(spacing=30))
    check_centerline(channel.centerline())


@pytest.mark.parametrize("name", ["distance", "within", "match", "sections", "centerline"])
def test_the_shared_options(name, capsys):
    def ask(*shapes, **options):
        delta = {"delta": 7} if name == "within" else {}
        return np.asarray(getattr(geoleash, name)(*shapes, **delta, **options)).tolist()

    with pytest.warns(geoleash.InputWarning):
        ask(RED, BLUE[::-1])
    with pytest.raises(geoleash.InputError):
        ask(RED, BLUE[::-1], allow_reversal=False)
    with pytest.raises(geoleash.InputError) as refusal:
        ask(LAKES)
    check_error(refusal.value)
    lake = shapely.Polygon(KITE, [[(4, 0), (4.2, 0), (4, 0.2)]])
    assert np.array(ask(lake, fill_holes=True)).size > 0
    if name in ("distance", "within", "match"):
        assert ask(lake, fill_holes=True) == ask(shapely.Polygon(KITE))
        with pytest.raises(geoleash.InputError) as refusal:
            ask(lake)
        assert refusal.value.reason == "holes"
    ask(LAKES[:1], progress=True)
    assert capsys.readouterr().err


def test_many_shapes():
    check_batch(geoleash.match(LAKES, errors="nan"))
    assert geoleash.distance(LAKES, errors="nan").dropna().to_dict() == {"kite": 3}
    assert geoleash.within([RED, RED], [BLUE, BLUE], [6, 7]).tolist() == [False, True]


def test_dask():
    banks = {"blue": geopandas.GeoSeries([shapely.LineString(CHANNEL[1])]), "width": ["wide"]}
    frame = geopandas.GeoDataFrame(banks, geometry=[shapely.LineString(CHANNEL[0])])
    reaches = dask_geopandas.from_geopandas(frame, 1)

    def row(function, **options):
        found = geoleash.dask.apply(function, reaches, blue="blue", **options)
        return found.compute(scheduler="synchronous").iloc[0]

    assert (row(geoleash.distance)["distance"], row(geoleash.within, delta=8)["within"]) == (8, 1)
    section = row(geoleash.sections, count=1)
    assert (section["width"], section["width_input"]) == (about(8), "wide")
    assert section.isna()["error"]


@pytest.mark.parametrize(
    ("reason", "call"),
    [
        ("not_finite", lambda: geoleash.distance(RED, [(0, 4), (np.nan, 4)])),
        ("too_few_points", lambda: geoleash.Polygon(RED)),
        ("bad_shape", lambda: geoleash.Polygon(KITE).snap(RED)),
        ("bad_position", lambda: geoleash.Polygon(KITE).path(0, 9)),
        ("curves_overlap", lambda: geoleash.Polygon(KITE).distance((0, 2), (3, 1))),
        ("bad_matching", lambda: geoleash.Pair(RED, BLUE, metric="l1").check_matching([0], [0])),
        ("bad_argument", lambda: geoleash.distance(KITE, metric="no such metric")),
        ("unsupported", lambda: geoleash.distance(KITE, metric="l2", method="partition")),
        ("limit", lambda: geoleash.sections(*CHANNEL, spacing=1e-30)),
    ],
)
def test_refusals(reason, call):
    with pytest.raises(geoleash.InputError) as refusal:
        call()
    assert isinstance(refusal.value, ValueError)
    assert refusal.value.reason == reason


def test_its_pickles_open():
    kept = pickle.loads(Path(__file__).with_name("kept.pickle").read_bytes())
    assert kept["polygon"].distance() == 3
    assert kept["shores"].distance() == pytest.approx(27 / 82**0.5)
    assert kept["link"] == kept["turned"].longest() == geoleash.Link(0, 1, (0, 0), (3, 4), 7)
    assert kept["turned"].facts()["partition_regions"] > 0
    check_matching(kept["matching"])
    check_sections(kept["sections"])
    check_centerline(kept["centerline"])
    check_batch(kept["batch"])
    check_error(kept["error"])
    for name in ("matching", "sections", "centerline", "batch"):
        assert kept[name].plot(Figure().subplots()).has_data()
