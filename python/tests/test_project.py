"""project=True measures in metres, and gives points back in the input's CRS."""

import geopandas
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from shapes import BOW_TIE, NEW, OLD, RIVER, TEE

import geoleash
from geoleash import InputError, InputWarning
from geoleash._plane import Plane, globe_of


def placed(shapes, longitude=5, latitude=52, crs=4326):
    """Shapes in metres, laid on the earth at their true size."""
    local = f"+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84"
    return geopandas.GeoSeries(shapes, crs=local).to_crs(crs)


@pytest.mark.parametrize(
    "place",
    [
        *((5, 52, crs) for crs in (4326, "EPSG:4326+5773", 4807, 3857, 3785, 900913)),
        (179.9995, -17, 4326),
        (0, 90, 4326),
    ],
)
def test_metres_anywhere(place):
    data = placed([RIVER], *place)
    frame = geoleash.sections(data, count=5, bridge_holes=True, project=True).to_geopandas()
    assert np.allclose(frame["width"].iloc[[0, 2, 4]], [20, 12, 20], rtol=1e-3)
    assert frame.crs == data.crs
    expected = placed([shapely.Point(50, 8), shapely.Point(50, 20)], *place).get_coordinates()
    ends = np.reshape(frame[["red_x", "red_y", "blue_x", "blue_y"]].iloc[2].tolist(), (2, 2))
    assert np.array_equal(shapely.get_coordinates(frame.geometry.iloc[2]), ends)
    assert np.allclose(
        np.sort(ends, 0), np.sort(expected, 0), rtol=1e-6, atol=1e-2 * (place[1] == 90)
    )


def test_each_shape_has_its_own_plane():
    data = pd.concat([placed([TEE], longitude, 60) for longitude in (-120, 0, 100)])
    assert np.allclose(
        geoleash.distance(data, project=True, metric="l2"), geoleash.distance(TEE, metric="l2")
    )
    for line in geoleash.centerline(data, project=True):
        assert line.length == pytest.approx(100)
    for shape, roads in zip(data, geoleash.network(data, project=True), strict=True):
        assert roads.length.sum() == pytest.approx(136, rel=1e-3)
        for frame in roads.to_geopandas(), roads.sections(spacing=10).to_geopandas():
            assert frame.within(shape.buffer(1e-7)).all()
    assert roads.plot().get_xlim() == pytest.approx((100, 100), abs=0.01)


def test_lines_without_a_crs_are_wgs_84():
    old, new = (placed([shapely.LineString(line)]) for line in (OLD, NEW))
    moved = geoleash.change(old[0], new[0], count=2, project=True)
    assert np.allclose(moved.shift, [4, -6])
    assert np.allclose([path[-1] for path in moved.paths()], moved.blue_points, rtol=1e-12)
    assert moved.to_geopandas().crs == "EPSG:4326"
    walk = geoleash.match(old[0], new[0], metric="l2", allow_crossings=True, project=True)
    metres = [pyproj.Geod(ellps="WGS84").line_length(*path.T) for path in walk.paths()]
    assert np.allclose(metres, walk.length, atol=1e-6)


def test_a_table_and_a_line_to_measure_along():
    table = pd.DataFrame({"lat": [0, 0, 0.001, 0.001], "lon": [179.99, 180.01, 180.01, 179.99]})
    with pytest.warns(InputWarning, match="project=True"):
        geoleash.measure(table)
    along = [(179.995, 0.0005), (180.005, 0.0005)]
    profile = geoleash.sections(table, along=along, count=2, project=True)
    assert np.allclose(profile.width, 110.574)
    assert np.allclose(profile.red_points[:, 0], [179.9975, 180.0025], rtol=1e-9)


def test_another_projection_is_measured_as_it_is():
    data = placed([TEE], crs=28992)
    assert geoleash.distance(data, project=True).equals(geoleash.distance(data))
    with pytest.warns(InputWarning, match=r"to_crs\(4326\) with project=True"):
        geoleash.distance(data.to_crs(6933), project=True)


def test_a_shape_too_large_for_one_plane():
    with pytest.warns(InputWarning, match=r"local projection reaches 3\.\d%"):
        geoleash.distance(shapely.box(-20, -1, 20, 1), project=True)


def test_errors_are_in_the_input_s_coordinates():
    knot = np.array(BOW_TIE) / 1000 + (5, 52)
    broken = [(5, 52), (5.1, 52), (np.nan, 52)]
    found = geoleash.measure(
        [knot, TEE.buffer(100), broken, None, knot[[0, 2, 1]]], project=True, errors="nan"
    )
    reasons = [error.reason for error in found.errors.values()]
    assert reasons == ["not_simple", "not_on_earth", "not_finite", "bad_shape"]
    assert found.errors[0].point == pytest.approx((5.001, 52.001))
    assert ", 52.001" in str(found.errors[0])
    assert found[4].area == pytest.approx(137.4 * 222.5 / 2, rel=1e-3)
    with pytest.raises(InputError, match="longitude first"):
        geoleash.distance([(0, 100), (1, 100), (1, 101)], project=True)


@pytest.mark.parametrize("centre", [(5, 52), (-70, -33), (179.9, 0), (20, 89.99), (0, -90)])
def test_the_local_plane_is_proj_s_stereographic(centre):
    ring = placed([shapely.Point(0, 0).buffer(3e5, 4)], *centre).get_coordinates().to_numpy()
    plane = Plane.fit(globe_of("EPSG:4326"), [ring])
    proj = pyproj.Proj(
        f"+proj=stere +lon_0={plane.longitude:.9f} +lat_0={plane.latitude:.9f} +ellps=WGS84"
    )
    metres, scale_error = plane.forward(ring)
    assert metres == pytest.approx(np.column_stack(proj(*ring.T)), abs=1e-4)
    assert scale_error == pytest.approx(proj.get_factors(*ring.T).meridional_scale.max() - 1, 1e-3)
    assert plane.forward(plane.back(metres))[0] == pytest.approx(metres, abs=1e-7)


def test_project_takes_the_degrees_of_a_table_that_has_both():
    ring = placed([shapely.box(0, 0, 80, 10)]).get_coordinates().to_numpy()
    table = pd.DataFrame({"x": ring[:, 0] * 2, "y": 0.0, "lon": ring[:, 0], "lat": ring[:, 1]})
    with pytest.warns(InputWarning) as caught:
        assert geoleash.measure(table, project=True).area == pytest.approx(800)
    assert '3 ("lon") as x' in str(caught[0].message)
