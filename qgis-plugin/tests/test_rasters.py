"""The tools take a raster layer, and read it as the program does."""

import pytest
from session import ROOT, Run, layer


def raster(name):
    return str(ROOT / "tests/cli/images" / name)


def test_an_index_is_traced_at_a_level():
    run = Run("measure", None, RASTER=raster("ndwi_clipped.tif"), THRESHOLD=0)
    assert run["length"] + run["mean_width"] == pytest.approx([2000, 200], rel=0.005)
    assert (run.layer.crs().isValid(), run["on_edge"], run.feedback.warnings) == (True, [False], [])
    assert run.points()[0] == pytest.approx((500500, 5759700), abs=1)


@pytest.mark.parametrize("tool", ["centerline", "sections", "measure", "network", "distance"])
def test_labels_are_told_apart(tool):
    run = Run(tool, None, RASTER=raster("labels16.tif"))
    assert sorted(set(run["label"])) == [1, 2, 300]
    assert "'Labels' says so" in run.feedback.warnings[0]


def test_the_frame_is_no_neck():
    run = Run("measure", None, RASTER=raster("corner_inv.png"), INVERT=True)
    assert (run["on_edge"], run["min_width"]) == ([True], [pytest.approx(20, abs=1.5)])


def test_bands_and_no_data():
    assert "'Band'" in Run("measure", None, RASTER=raster("bands.tif")).feedback.warnings[0]
    assert Run("measure", None, RASTER=raster("bands.tif"), BAND=2).points()[0][1] == 5759600
    assert (
        "no data"
        in Run("measure", None, RASTER=raster("water255_nodata255.tif")).feedback.errors[0]
    )


def test_one_layer_is_wanted():
    both = Run("measure", layer("POLYGON ((0 0, 9 0, 0 2, 0 0))"), RASTER=raster("m.bmp"))
    for run in both, Run("measure", None):
        assert "a vector layer or a raster layer" in run.feedback.errors[0]
