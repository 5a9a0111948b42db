"""The tools that read a raster or points along the channel."""

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsRasterLayer
from session import Run, layer

STRIP = "Polygon((0 0,100 0,100 10,0 10,0 0))"
TEE = "Polygon((0 0,100 0,100 8,54 8,54 40,46 40,46 8,0 8,0 0))"


def plane(x, y):
    return 700 + x / 3 - 1.1 * y


def raster(folder, code, gap=None):
    """Of 2 m pixels, with no data at y = `gap`."""
    x, y = np.meshgrid(np.arange(-9, 120, 2), np.arange(49, -10, -2))
    path = str(folder / "dem.tif")
    file = gdal.GetDriverByName("GTiff").Create(path, *x.shape[::-1], 1, gdal.GDT_Float64)
    file.SetGeoTransform((-10, 2, 0, 50, 0, -2))
    system = osr.SpatialReference()
    system.ImportFromEPSG(code)
    file.SetSpatialRef(system)
    file.GetRasterBand(1).SetNoDataValue(-1)
    file.WriteRaster(0, 0, *x.shape[::-1], np.where(y == gap, -1, plane(x, y)).tobytes())
    del file
    return QgsRasterLayer(path)


def vertices(run):
    assert run.ok, run.feedback.errors
    return np.array([(p.x(), p.y(), p.z()) for row in run.rows for p in row.geometry().vertices()])


def test_a_profile_is_a_line_with_z_from_left_to_right(tmp_path):
    dem = raster(tmp_path, 32631)
    run = Run("profile", layer(STRIP), SAMPLED=dem, COUNT=2)
    x, y, z = vertices(run).T
    assert y == pytest.approx([10, 9, 7, 5, 3, 1, 0] * 2)
    assert z == pytest.approx(plane(x, y), abs=1e-10)
    assert (run["section"], run["station"]) == ([0, 1], pytest.approx([25, 75]))
    assert Run("profile", layer(TEE), SAMPLED=dem, COUNT=1, NETWORK=True)["reach"] == [0, 1, 2]


def test_a_profile_breaks_where_there_is_no_data(tmp_path):
    far = "Polygon((500 0,600 0,600 10,500 10,500 0))"
    run = Run("profile", layer(STRIP, far), SAMPLED=raster(tmp_path, 32631, 5), COUNT=1, STEP=1)
    assert run["offset"] == pytest.approx([5, -2, None])
    assert "no data under any section" in run.feedback.warnings[0]


def test_the_raster_is_sampled_in_its_own_crs(tmp_path):
    box = layer("Polygon((0 0,0.0008 0,0.0008 0.0001,0 0.0001,0 0))", crs="EPSG:4326")
    x, y, z = vertices(Run("profile", box, SAMPLED=raster(tmp_path, 3857), COUNT=1)).T
    metres = 6378137 * np.pi / 180
    assert (len(z), z) == (7, pytest.approx(plane(metres * x, metres * y), abs=1e-6))


def test_each_point_goes_to_its_nearest_shape():
    shapes = layer(STRIP, "Polygon((0 20,100 20,100 26,0 26,0 20))")
    points = layer("MultiPoint((10 24),(20 12))", "MultiPoint((30 19))", "MultiPoint EMPTY")
    run = Run("locate", shapes, POINTS=points)
    assert (run["name"], run["feature"]) == (["n0", "n0", "n1", "n2"], [2, 1, 2, None])
    assert run["station"] == pytest.approx([10, 20, 30, None], abs=1e-3)
    assert run["offset"] == pytest.approx([1, 7, -4, None], abs=1e-3)
    assert run["on_land"] == [False, True, True, None]
    assert run.points(2) == [(30, 19)]


def test_points_in_another_crs_get_their_reach():
    box = layer("Polygon((3 0,3.001 0,3.001 0.0001,3 0.0001,3 0))", crs="EPSG:4326")
    run = Run("locate", box, POINTS=layer("Point(500030 2)"), NETWORK=True)
    assert (run["reach"], run["station"]) == ([0], pytest.approx([30], abs=0.05))
    assert run["offset"] == pytest.approx([2 - 11.057 / 2], abs=0.01)
