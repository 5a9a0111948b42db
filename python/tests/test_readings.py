"""Coordinates along a channel: located points, segments, profiles and straightened images."""

import os
import pickle
import sys
from pathlib import Path

import geopandas
import numpy as np
import pytest
import rasterio
import shapely
from pyproj import Transformer
from scipy import ndimage
from shapes import CIRCUIT, RIVER, TEE, UTM, drawn

import geoleash

STRIP = [(0, 0), (100, 0), (100, 10), (0, 10)]
TURNED = rasterio.Affine.translation(-90, -150) @ rasterio.Affine.rotation(20)


def strip():
    return geoleash.Polygon(STRIP).channel()


def arc(centre=(0, 0)):
    """Half a ring of radius 50 and width 20, run counterclockwise, so that left is inward."""
    turn = np.linspace(0, np.pi, 400)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    return geoleash.Pair(60 * circle + centre, 40 * circle + centre, metric="l2").channel()


def image_of(function, shape, transform):
    rows, columns = np.indices(shape) + 0.5
    a, b, c, d, e, f = transform[:6]
    return function(a * columns + b * rows + c, d * columns + e * rows + f)


def plane(x, y):
    return 700 + x / 3 - 1.1 * y


def write(path, image, **profile):
    height, width = image.shape
    with rasterio.open(path, "w", "GTiff", width, height, 1, dtype=image.dtype, **profile) as file:
        file.write(image, 1)
    return path


def test_points_are_located_and_come_back():
    channel = arc()
    turn, radius = np.random.default_rng(1).uniform((0.1, 41), (3, 59), (200, 2)).T
    points = np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])
    found = channel.locate(points)
    assert found.station == pytest.approx(50 * turn, abs=0.2)
    assert found.offset == pytest.approx(50 - radius, abs=0.2)
    assert found.width == pytest.approx(20, abs=0.2)
    assert not found.on_land.any()
    assert channel.points(found.station, found.offset) == pytest.approx(points, abs=0.02)
    assert channel.points([[10], [20], [30]], [-1, 1]).shape == (3, 2, 2)


def test_points_come_in_many_forms():
    both = [shapely.Point(30, 8), shapely.Point(60, -3)]
    frame = geopandas.GeoDataFrame(geometry=both)
    for given in both, shapely.MultiPoint(both), np.array(both), frame, frame.get_coordinates():
        found = strip().locate(given)
        assert np.asarray(found) == pytest.approx(
            np.array([[30, 3, 10, 0, 0, 0, 30, 8, 0], [60, -8, 10, 1, 0, 3, 60, -3, 0]])
        )
    assert strip().locate((30, 8)).offset == pytest.approx([3])
    assert [len(strip().locate(given)) for given in ([], [None])] == [0, 1]
    frame = strip().locate([None, both[0]]).to_geopandas(crs=UTM)
    assert (frame.station.isna().tolist(), list(frame.geometry)) == ([True, False], [None, both[0]])
    with pytest.raises(geoleash.InputError, match="element 1 of the points is a Polygon"):
        strip().locate([both[0], TEE])


def test_each_line_and_bend_has_its_own_coordinates():
    channel = strip()
    for along, expected in (None, 3), ([(0, 2), (100, 2)], 6), ([(100, 2), (0, 2)], -6), (None, 3):
        assert channel.locate((30, 8), along=along).offset == pytest.approx([expected])
    with pytest.raises(geoleash.InputError, match="bend needs along"):
        channel.locate((30, 8), bend=2)


def test_cut_lines_do_not_touch():
    banks = [(60, 100), (260, 100)], [(-60, 0), (140, 0)]
    asked = {"along": [(0, 50), (200, 50)], "bend": 10, "count": 12}
    lines = geoleash.sections(*banks, **asked).to_geopandas().geometry
    assert len(lines) == 12
    assert shapely.MultiLineString(list(lines)).is_simple
    assert len(lines.sindex.query(lines, "intersects")[0]) == 12
    pair = geoleash.Pair(*banks, metric="l2")
    assert pair.sections(**asked).to_geopandas().geometry.equals(lines)


@pytest.mark.parametrize("shape", [RIVER, CIRCUIT, TEE], ids=["island", "track", "arm"])
@pytest.mark.filterwarnings("ignore::geoleash.InputWarning")
def test_segments_tile_the_water(shape):
    for water in geoleash.Polygon(shape).channel(), geoleash.network(shape):
        frame = water.segments(spacing=35).to_geopandas()
        assert frame.is_valid.all()
        assert frame["area"].to_numpy() == pytest.approx(frame.geometry.area.to_numpy())
        assert frame["area"].sum() == pytest.approx(shape.area)
        assert frame.union_all().symmetric_difference(shape).area < 1e-9


def test_a_network_locates_points_in_any_crs():
    shift = np.array([500_000, 5_000_000])
    roads = geopandas.GeoSeries([shapely.transform(TEE, lambda points: points + shift)], crs=UTM)
    network = geoleash.network(roads.to_crs(4326), project=True)[0]
    points = geopandas.GeoSeries(
        shapely.points(shift + np.array([(20, 5), (49, 30), (80, 3)])), crs=UTM
    )
    found = network.locate(points).to_geopandas()
    assert found.reach.tolist() == [0, 1, 2]
    assert found.offset.to_numpy() == pytest.approx([1, 1, -1], abs=0.02)
    assert found.to_crs(UTM).distance(points).max() < 1e-6


def test_a_planes_profile_is_exact(tmp_path):
    """The pixels are turned, and the sections cross from one window to the next."""
    transform = TURNED @ rasterio.Affine.scale(0.25, 0.3)
    image = image_of(plane, (900, 1100), transform)
    path = write(tmp_path / "plane.tif", image, transform=transform)
    for found in arc().profile(image, transform=transform, count=9), arc().profile(path, count=9):
        assert found.value == pytest.approx(plane(found.x, found.y), abs=1e-10)
        assert np.unique(found.section).tolist() == list(range(9))
        assert np.hypot(found.x, found.y) == pytest.approx(50 - found.offset, abs=0.2)
        offsets = found.offset[found.section == 4]
        assert offsets[[0, -1]] == pytest.approx([10, -10], abs=0.2)
        assert np.diff(offsets)[1:-1] == pytest.approx(-0.25)


def test_no_data_stays_empty(tmp_path):
    image = np.arange(12.0)[:, np.newaxis].repeat(100, axis=1)
    image[5] = -1
    path = write(
        tmp_path / "gap.tif", image, nodata=-1, transform=rasterio.Affine.translation(1, 0)
    )
    for raster in path, np.ma.masked_less(image, 0), np.where(image < 0, np.nan, image):
        found = strip().profile(raster, count=1, step=0.5)
        assert found.y[np.isnan(found.value)].tolist() == [6, 5.5, 5]
        assert found.value[[0, -1]].tolist() == [9.5, 0]
    with pytest.warns(geoleash.InputWarning, match="no data under any section"):
        assert np.isnan(strip().profile(image, transform=(1, 0, 500, 0, 1, 0)).value).all()


def test_only_the_windows_that_are_needed_are_read():
    endless = np.broadcast_to(7.0, (10**6, 10**6))
    banks = [(10, 10), (900_000, 900_000)], [(10, 30), (900_000, 900_020)]
    assert geoleash.sections(*banks, count=5).profile(endless).value == pytest.approx(7)


@pytest.mark.skipif("GEOLEASH_DATA" not in os.environ, reason="needs GEOLEASH_DATA")
@pytest.mark.filterwarnings("ignore::geoleash.InputWarning")
def test_glaciers_agree_with_rasterio_and_scipy():
    files = Path(os.environ["GEOLEASH_DATA"]) / "files"
    glaciers = geopandas.read_file(files / "rgi_oetztal.shp").to_crs(32632)[:3]
    with rasterio.open(files / "srtm_oetztal.tif") as dem:
        for sections in geoleash.sections(glaciers, count=10, repair=True):
            found = sections.profile(dem)
            degrees = Transformer.from_crs(32632, 4326, always_xy=True).transform(found.x, found.y)
            places = np.array(~dem.transform @ degrees)[::-1] - 0.5
            expected = ndimage.map_coordinates(dem.read(1).astype(float), places, order=1)
            assert found.value == pytest.approx(expected, abs=1e-6)


def test_a_straight_shape_straightens_to_its_own_pixels():
    image = np.random.default_rng(2).integers(0, 255, (12, 40, 3), np.uint8)
    rod = geoleash.Pair([(5.5, 3.5), (30.5, 3.5)], [(5.5, 7.5), (30.5, 7.5)], metric="l2").channel()
    straight, station, offset = rod.straighten(image)
    assert straight == pytest.approx(image[3:8, 5:31])
    assert (station.tolist(), offset.tolist()) == (list(range(26)), [-2, -1, 0, 1, 2])

    straight, _, offset = rod.straighten(image[..., 0], transform=(1, 0, 0, 0, -1, 11), order=0)
    assert (straight == image[3:8, 5:31, 0]).all()
    assert offset.tolist() == [2, 1, 0, -1, -2]
    assert np.isnan(rod.straighten(image[..., 0], width=12)[0]).all(axis=1).sum() == 1


def test_rings_straighten_to_stripes():
    radii = image_of(lambda x, y: np.hypot(x - 70, y - 10), (160, 280), (0.5, 0, 0, 0, 0.5, 0))
    straight, station, offset = arc((70, 10)).straighten(radii, pixel_size=0.5, width=26)
    assert straight.shape == (53, len(station))
    assert np.abs(straight - (50 - offset[:, np.newaxis])).max() < 0.2


def test_bad_rasters_are_refused(monkeypatch):
    flat = np.zeros((9, 9))
    for raster, options, words in (
        (np.zeros(9), {}, r"shape \(9,\)"),
        (np.zeros((9, 9, 3)), {}, "one value at each point"),
        (flat, {"band": 1}, "band is for a file"),
        (flat, {"step": 0}, "step must be a positive number"),
        (flat, {"step": 1e-9}, "too many samples"),
    ):
        with pytest.raises(geoleash.InputError, match=words):
            strip().profile(raster, **options)
    monkeypatch.setitem(sys.modules, "scipy.ndimage", None)
    monkeypatch.setitem(sys.modules, "rasterio", None)
    for raster, package in (flat, "scipy"), ("dem.tif", "rasterio"):
        with pytest.raises(ImportError, match=f"needs {package}.*'raster'"):
            strip().straighten(raster)


def test_the_results_are_pickled_and_drawn():
    channel = strip()
    found = {
        "points": channel.locate([(30, 8), (60, -3)]),
        "segments": channel.segments(count=3),
        "profiles": channel.profile(np.ones((10, 100)), count=3),
    }
    for label, result in found.items():
        kept = pickle.loads(pickle.dumps(result))
        assert kept.to_geopandas().equals(result.to_geopandas())
        assert len(drawn(kept.plot(), label).get_array()) == {"points": 2, "segments": 4}.get(
            label, 3
        )
