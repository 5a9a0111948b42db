"""Ends, the channel, sections along a line, and measures."""

import inspect

import geopandas
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from shapes import UTM

import geoleash
from geoleash import InputError, InputWarning, _core

BOX = [(0, 0), (100, 0), (100, 10), (0, 10)]
ORDERS = [(BOX[i:] + BOX[:i])[::way] for i in range(4) for way in (1, -1)]
BANKS = [(0, 0), (100, 0)], [(0, 10), (100, 10)]
MEASURES = "length area mean_width median_width min_width max_width min_station max_station"


def asks(name, ring, **options):
    """By the function, in a batch, and by the method."""
    function, method = getattr(geoleash, name), getattr(geoleash.Polygon(ring), name)
    return function(ring, **options), function([ring], **options)[0], method(**options)


@pytest.mark.parametrize("ring", ORDERS)
def test_a_channel_runs_between_the_middles_of_the_ends(ring):
    for line in asks("centerline", ring):
        assert np.allclose(line.points[[0, -1]], [(0, 5), (100, 5)])
    for cuts in asks("sections", ring, spacing=25):
        assert np.allclose([cuts.width, cuts.channel_width], 10)
        assert np.allclose([cuts.skew, cuts.curvature], 0, atol=1e-6)
    for found in asks("measure", ring):
        assert np.allclose(np.asarray(found)[0, [0, 1, 2, 3, 4, 5, 8]], [100, 1000, *[10] * 4, 1])


def test_ends_can_be_chosen():
    lake = geoleash.Polygon(BOX)
    tips = lake.distance(lake.ends(), lake.ends(), metric="linf")
    assert asks("distance", BOX, metric="linf") == (tips,) * 3
    for ends, spans in ("tips", 2), ("middle", 4):
        assert len(np.unique(lake.pair(metric="l2", ends=ends).spans())) == spans
        for walk in asks("match", BOX, ends=ends):
            assert walk.length[0] == (10 if ends == "middle" else 0)
    for line in asks("centerline", BOX, ends="tips"):
        assert np.abs(line.points[0] - line.points[-1]).tolist() == [100, 10]
    slanted = [(0, 0), (100, 0), (104, 10), (4, 10)]
    assert asks("distance", slanted, ends="middle") == (14,) * 3
    assert asks("within", slanted, delta=12, ends="middle") == (False,) * 3
    assert asks("within", slanted, delta=12) == (True,) * 3


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: geoleash.measure(BOX, ends="corners"), "'middle', 'tips'"),
        (lambda: geoleash.measure(*BANKS, ends="middle"), "polygon alone"),
        (lambda: geoleash.Polygon(BOX).measure((0, 1), (3, 2), ends="tips"), "not both"),
        (lambda: geoleash.sections(BOX, along=shapely.Polygon(BOX)), "along is a Polygon"),
        (lambda: geoleash.sections(BOX, along=BANKS), "many lines for one"),
        (lambda: geoleash.sections([BOX] * 3, along=BANKS), "3 shapes and along has 2"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_plot_has_the_banks_that_were_used():
    ax = geoleash.measure(BOX).plot(Figure().subplots())
    drawn = {lines.get_label(): lines.get_segments()[0] for lines in ax.collections[2:]}
    assert sorted(drawn[bank].tolist() for bank in ("red", "blue")) == np.array(BANKS).tolist()
    assert np.allclose(drawn["centreline"][:, 1], 5)


def test_a_pair_builds_its_channel_once(monkeypatch):
    made, create = [], _core.channel_create
    monkeypatch.setattr(_core, "channel_create", lambda pair: made.append(1) or create(pair))
    pair = geoleash.Pair(*BANKS, metric="l2")
    for name in "centerline", "sections", "measure":
        expected = getattr(geoleash, name)(*BANKS)
        assert np.array_equal(getattr(pair, name)(), expected)
        assert np.array_equal(getattr(pair.channel(), name)(), expected)
    assert made == [1]


def test_the_new_columns_on_a_bend():
    turn = np.linspace(0, np.pi, 200)
    arc = np.column_stack([np.cos(turn), np.sin(turn)])
    for way in 1, -1:
        cuts = geoleash.sections(95 * arc[::way], 105 * arc[::way], count=5)
        assert cuts.curvature == pytest.approx(way / 100, rel=0.05)
        assert cuts.channel_width == pytest.approx(10, rel=0.01)
        assert cuts.skew.max() < 1
        columns = cuts.to_geopandas()[["channel_width", "skew", "curvature"]]
        assert np.array_equal(columns.T, [cuts.channel_width, cuts.skew, cuts.curvature])


def test_sections_along_a_line():
    for cuts in asks("sections", BOX, along=shapely.LineString([(90, 4), (10, 4)]), spacing=40):
        assert np.allclose(cuts.station, [0, 40, 80])
        assert np.allclose([cuts.red_points[:, 0], cuts.blue_points[:, 0]], [90, 50, 10])
        assert np.allclose(cuts.width, 10)


def test_skipped_stations_are_warned_of():
    line = [(-50, 4), (70, 4)]
    with pytest.warns(InputWarning, match="no section at 2 stations") as caught:
        found = asks("sections", BOX, along=line, spacing=30)
    assert len(caught) == 3
    assert np.allclose([cuts.station for cuts in found], [60, 90, 120])


def test_a_line_for_each_feature():
    lakes = geopandas.GeoSeries([shapely.Polygon(BOX)] * 4, list("abcd"), crs=UTM)
    lines = [[(10, 4), (30, 4)], None, [(0, 50), (9, 50)], [(60, 4), (80, 4)]]
    lines = geopandas.GeoSeries([p and shapely.LineString(p) for p in lines], lakes.index, crs=UTM)
    found = geoleash.sections(lakes, along=lines, count=1, errors="nan")
    assert np.allclose(found.to_geopandas().red_x, [20, np.nan, np.nan, 70], equal_nan=True)
    assert str(found.errors[1]) == "along is missing"
    for wrong, words in (lines[::-1], "different indexes"), (lines.to_crs(32632), "along.to_crs"):
        with pytest.raises(InputError, match=words):
            geoleash.sections(lakes, along=wrong)


def test_measures_are_one_row_with_the_centreline():
    waisted = shapely.Polygon([(0, 0), (100, 0), (100, 12), (40, 6), (0, 10)])
    found = geoleash.measure(waisted)
    frame = found.to_geopandas(crs=UTM)
    assert " ".join(frame) == f"{MEASURES} sinuosity islands wetted_width channels geometry"
    assert frame.iloc[0, :-1].tolist() == [getattr(found, name) for name in frame.columns[:-1]]
    assert (found.min_width, frame.islands.dtype) == (6, int)
    assert found.area == pytest.approx(waisted.area, rel=1e-14)
    assert found.min_station == pytest.approx(40, abs=1)
    assert frame.geometry[0] == shapely.LineString(geoleash.centerline(waisted).points)
    assert found.centerline.length == pytest.approx(found.length)


def test_measures_of_trimmed_banks():
    found = geoleash.measure([(0, 0), (100, 0)], [(20, 4), (130, 4)], trim=True)
    assert (found.length, found.max_width) == pytest.approx((80, 4))


def test_help_lists_the_shared_options():
    assert inspect.signature(geoleash.measure).parameters["trim"].default is False
    with pytest.raises(TypeError, match="trimm"):
        geoleash.measure(BOX, trimm=True)
