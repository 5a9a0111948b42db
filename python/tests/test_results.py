"""Results as arrays, GeoDataFrames and plots."""

from collections.abc import Iterator

import matplotlib.pyplot as plt
import numpy as np
import pytest
import shapely
from shapes import KITE, SPIT, UTM, drawn, lake_powell, reaches

import geoleash


@pytest.fixture(autouse=True)
def close_figures() -> Iterator[None]:
    yield
    plt.close("all")


def test_a_matching_as_a_table() -> None:
    walk = geoleash.match(*SPIT, metric="l2")
    columns = [walk.red, walk.blue, walk.red_points, walk.blue_points, walk.length]
    assert np.array_equal(walk, np.column_stack(columns))
    frame = walk.to_geopandas(crs=UTM)
    assert " ".join(frame) == "red blue red_x red_y blue_x blue_y length geometry"
    assert frame.crs == UTM
    assert np.allclose(frame.geometry.length, walk.length)
    assert shapely.get_num_points(frame.geometry).max() == 3


def test_sections_as_a_table() -> None:
    profile = geoleash.sections(lake_powell(), count=80)
    frame = profile.to_geopandas()
    assert " ".join(frame) == (
        "station width red blue red_x red_y blue_x blue_y side_arm channel_width skew curvature "
        "wetted_width channels geometry"
    )
    assert np.array_equal(frame.drop(columns="geometry").astype(float), profile)
    assert frame.index.tolist() == list(range(80))
    assert frame.side_arm.dtype == bool
    assert 0 < profile.side_arm.sum() < 80
    assert np.allclose(frame.geometry.length, profile.width)
    assert np.array_equal([path[0] for path in profile.paths()], profile.red_points)
    assert np.array_equal([path[-1] for path in profile.paths()], profile.blue_points)
    assert frame.within(shapely.Polygon(lake_powell()).buffer(1e-3)).all()


def test_a_centreline_as_a_line() -> None:
    line = geoleash.centerline(lake_powell())
    (geometry,) = line.to_geopandas().geometry
    assert geometry == shapely.LineString(np.asarray(line))
    assert geometry.length == pytest.approx(line.length)
    assert geometry.is_simple


def test_results_are_read_only_and_copies_are_not() -> None:
    walk = geoleash.match(KITE)
    with pytest.raises(ValueError, match="read-only"):
        walk.length[0] = 9
    np.array(walk)[:] = 9
    assert walk.distance == 3


def test_a_plot_has_the_curves_and_marks_the_longest_leash() -> None:
    box = geoleash.Polygon([(0, 0), (8, 0), (8, 4), (0, 4)])
    ax = box.match(red=(3.75, 0.5), blue=(3, 2)).plot()
    assert drawn(ax, "red").get_segments()[0].tolist() == [[0, 1], [0, 0], [4, 0]]
    assert drawn(ax, "blue").get_segments()[0].tolist() == [[0, 4], [8, 4]]
    assert drawn(ax, "leash length (l1)").get_array().max() == 8
    assert [text.get_text() for text in ax.texts] == ["8"]


def test_a_plot_sets_side_arms_apart_and_shares_axes() -> None:
    profile = geoleash.sections(lake_powell(), count=80)
    ax = profile.plot()
    assert len(drawn(ax, "side arm").get_segments()) == profile.side_arm.sum()
    assert np.array_equal(drawn(ax, "width (l2)").get_array(), profile.width[~profile.side_arm])
    line = geoleash.centerline(lake_powell())
    assert line.plot(ax) is ax
    assert np.array_equal(drawn(ax, "centreline").get_segments()[0], line.points)
    ax.figure.canvas.draw()


def test_a_batch_is_plotted_without_its_bad_elements() -> None:
    ax = geoleash.centerline(reaches(9), errors="nan").plot()
    assert len(drawn(ax, "centreline").get_segments()) == 8
