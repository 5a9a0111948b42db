"""A multipolygon is measured part by part, and keeps its one place among the elements."""

import pickle

import geopandas
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from shapes import BOW_TIE, UTM

import geoleash
from geoleash import InputError, InputWarning

NARROW, WIDE = shapely.box(0, 0, 100, 10), shapely.box(0, 50, 200, 80)
BOTH = shapely.MultiPolygon([NARROW, WIDE])
HALF_BAD = shapely.MultiPolygon([WIDE, shapely.Polygon(BOW_TIE)])
DATA = geopandas.GeoDataFrame(
    {"name": list("abcd")}, geometry=[BOTH, NARROW, HALF_BAD, None], index=[7, 7, 5, 3], crs=UTM
)


def test_each_part_gets_a_row():
    found = geoleash.measure(DATA, errors="nan")
    for batch in found, pickle.loads(pickle.dumps(found)):
        assert (len(batch), len(batch[0]), batch[2][1], batch[3]) == (4, 2, None, None)
        assert (list(batch.errors), batch[2].errors[1].element) == ([2, 3], 2)
        frame = batch.join(DATA)
        assert frame.index.tolist() == [7, 7, 7, 5, 5, 3]
        assert ("".join(frame["name"]), frame["part"].tolist()) == ("aabccd", [0, 1, 0, 0, 1, 0])
        assert np.allclose(frame["length"], [100, 200, 100, 200, np.nan, np.nan], equal_nan=True)
        assert frame.error.notna().tolist() == [False] * 4 + [True] * 2
        assert frame.drop(columns="name").equals(batch.to_geopandas())
    assert len(found.plot(Figure().subplots()).collections[-1].get_segments()) == 4


def test_a_bad_part_is_named():
    with pytest.raises(InputError, match=r"^element 2 \(label 5\): part 1: .*not simple"):
        geoleash.centerline(DATA)
    with pytest.raises(InputError, match=r"^part 1: .*not simple"):
        geoleash.centerline(HALF_BAD)


def test_a_multipolygon_alone():
    frame = geoleash.sections(BOTH, count=2).to_geopandas()
    assert frame["part"].tolist() == [0, 0, 1, 1]
    assert np.allclose(frame["width"], [10, 10, 30, 30])
    assert isinstance(geoleash.sections(shapely.MultiPolygon([WIDE])), geoleash.Sections)


def test_the_widest_part_decides():
    options = {"ends": "middle", "errors": "nan"}
    with pytest.warns(InputWarning, match="greatest distance"):
        alone = geoleash.distance(BOTH, **options), geoleash.within(BOTH, delta=15, **options)
    assert alone == (30, False)
    with pytest.warns(InputWarning, match="greatest distance"):
        distances = geoleash.distance(DATA, **options)
    assert np.array_equal(distances, [30, 10, np.nan, np.nan], equal_nan=True)
    with pytest.warns(InputWarning, match="greatest distance"):
        decided = geoleash.within([BOTH, NARROW, BOTH], delta=[30, 9, 29], **options)
    assert decided.tolist() == [1, 0, 0]


def test_polygons_inside_a_collection():
    nested = shapely.GeometryCollection([shapely.GeometryCollection([BOTH]), shapely.Polygon()])
    assert [part.area for part in geoleash.measure(nested)] == [1000, 6000]
    mixed = shapely.GeometryCollection([shapely.LineString([(0, 0), (1, 1)]), WIDE])
    with pytest.warns(InputWarning, match="lines and points skipped.*element 1"):
        assert geoleash.within([NARROW, mixed], delta=15, ends="middle").tolist() == [True, False]
    with pytest.warns(InputWarning, match="lines and points skipped"):
        assert geoleash.measure(mixed).area == 6000
