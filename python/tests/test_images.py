"""Arrays as images: how they are read, and what the functions make of their regions."""

import pickle

import numpy as np
import pytest
import shapely
from scipy import ndimage
from skimage import measure

import geoleash
from geoleash import InputError, InputWarning

ROWS, COLUMNS = np.mgrid[:60, :120] + 0.5
BAR = (abs(COLUMNS - 60) < 40) & (abs(ROWS - 20) < 5)
LOWER = np.roll(BAR, 10, axis=0)
NOISE = np.random.default_rng(1).normal(size=BAR.shape)


def sizes(regions):
    return [size for one in geoleash.measure(regions) for size in (one.length, one.median_width)]


def test_labels_index_the_table():
    regions = geoleash.trace(BAR * 300 + LOWER * 7, labels=True, pixel_size=(0.5, 2))
    table = geoleash.measure(regions).join(regions)
    assert table.index.name == "label"
    assert table.index.tolist() == [7, 300]
    assert table[["pixels", "length", "mean_width"]].values == pytest.approx(
        np.array([[800, 40, 20]] * 2)
    )
    assert geoleash.distance(regions).index.tolist() == [7, 300]
    assert regions.geometry[300].equals(shapely.box(10, 30, 50, 50))
    assert regions[300].measure().area == pytest.approx(800)
    assert len(geoleash.network(regions)[0]) == 1
    with pytest.warns(InputWarning, match="no section"):
        along = geoleash.sections(
            regions[regions.index == 300], along=[(0, 40), (99, 40)], spacing=20
        )
    assert along[0].station.tolist() == [20, 40]
    with pytest.raises(KeyError):
        regions[8]
    with pytest.raises(InputError, match="one label"):
        regions[[7, 300]]


def test_regions_are_those_of_scikit_image():
    mask = ndimage.gaussian_filter(NOISE, 1) > 0.2
    for diagonal in False, True:
        theirs = measure.label(mask, connectivity=1 + diagonal)
        regions = geoleash.trace(mask, diagonal=diagonal)
        assert regions.pixels.tolist() == np.bincount(theirs.ravel())[1:].tolist()
        assert regions.geometry.is_valid.all()


def test_pieces_of_a_label_are_its_parts():
    regions = geoleash.trace(5 * (BAR | np.roll(BAR, 20, axis=0)), labels=True)
    assert len(regions) == 1
    assert len(regions[5]) == len(geoleash.measure(regions[5])) == 2
    assert regions.geometry[5].geom_type == "MultiPolygon"
    assert geoleash.measure(regions).to_geopandas()["part"].tolist() == [0, 1]


@pytest.mark.parametrize(
    "kind", ["?", "u1", "i1", ">u2", "<i2", "u4", "i4", "u8", "i8", "f2", "f4"]
)
def test_any_type_and_any_strides(kind):
    assert sizes(geoleash.trace(BAR.astype(kind).T[::-1])) == pytest.approx([80, 10])


@pytest.mark.parametrize(
    ("image", "words", "expected"),
    [
        (BAR + 2 * LOWER, "taken for 2 labels", [80, 10] * 2),
        (50 + 100 * BAR, "two tones", [80, 10]),
        (ndimage.gaussian_filter(1.0 * BAR, 1), "two tones", [80, 10]),
        (ndimage.gaussian_filter(BAR - 0.3, 1) + NOISE / 50, "two tones", [80, 10]),
        (BAR * (100 + 10 * NOISE), "all that are not 0", [80, 10]),
        (BAR * (1 + COLUMNS // 8 % 2), "several values", [80, 10]),
    ],
)
def test_what_is_chosen_is_said(image, words, expected):
    with pytest.warns(InputWarning, match=words):
        regions = geoleash.trace(image)
    assert sizes(regions) == pytest.approx(expected, rel=0.01)


def test_doubts_name_their_options():
    with pytest.warns(InputWarning, match="invert=True"):
        geoleash.trace(~BAR)
    assert sizes(geoleash.trace(~BAR, invert=True)) == pytest.approx([80, 10])
    with pytest.warns(InputWarning, match="diagonal=True"):
        geoleash.trace(np.pad(np.eye(9), 1))
    with pytest.raises(InputError, match="threshold="):
        geoleash.trace(NOISE)


def test_a_contour_gives_widths_to_half_a_percent():
    across = (COLUMNS - 60) * 0.28 - (ROWS - 30) * 0.96
    for width in 4.3, 9.77:
        (found,) = geoleash.measure(
            geoleash.trace(np.tanh((width / 2 - abs(across)) / 3), threshold=0)
        )
        assert found.mean_width == pytest.approx(width, rel=0.005)


def test_the_edge_goes_with_a_region_wherever_it_goes():
    river = np.ma.array(abs(COLUMNS - 2 * ROWS) < 10, mask=ROWS < 10)
    regions = geoleash.trace(river | (np.hypot(COLUMNS - 20, ROWS - 45) < 4))
    assert regions.on_edge.tolist() == [True, False]
    kept = pickle.loads(pickle.dumps(regions))
    for shape in kept, kept[1], pickle.loads(pickle.dumps(kept[1])), [kept[1], kept.geometry[2]]:
        found = geoleash.measure(shape)
        assert (found[0] if isinstance(found, geoleash.Batch) else found).min_width > 8
    assert geoleash.measure(regions.geometry[1]).min_width < 2


def test_a_transform_and_a_crs_place_the_regions():
    placed = geoleash.trace(BAR, transform=(30, 0, 500_000, 0, -30, 5_000_000), crs=32633)
    table = geoleash.measure(placed).to_geopandas()
    assert (table.crs.to_epsg(), table["length"][1]) == (32633, pytest.approx(2400))
    degrees = geoleash.trace(BAR, transform=(1e-4, 0, 10, 0, -1e-4, 0), crs=4326)
    assert geoleash.measure(degrees, project=True)[0].length == pytest.approx(890.6, rel=1e-3)


def test_no_region_is_an_empty_table():
    regions = geoleash.trace(BAR, min_pixels=801)
    assert len(regions) == len(geoleash.measure(regions).join(regions)) == 0
    assert len(geoleash.trace(np.zeros((0, 5)))) == 0


@pytest.mark.parametrize(
    ("image", "options", "words"),
    [
        ("cells.tif", {}, "read the file first"),
        (np.zeros((4, 4, 3)), {}, "pick one band"),
        (BAR, {"pixel_size": 0}, "positive"),
        (BAR, {"pixel_size": 1, "transform": (1, 0, 0, 0, 1, 0)}, "not both"),
        (BAR, {"transform": (5e5, 30, 0, 5e6, 0, -30)}, None),
        (BAR, {"min_pixels": -1}, "whole number"),
        (BAR, {"threshold": "high"}, "a number"),
        (BAR, {"threshold": np.nan}, "not finite"),
        (NOISE, {"labels": True}, "whole numbers"),
    ],
)
def test_bad_input_is_refused(image, options, words):
    with pytest.raises(InputError, match=words or "from_gdal"):
        geoleash.trace(image, **options)


@pytest.mark.parametrize("image", [BAR, np.stack([BAR] * 2), np.dstack([BAR] * 3).astype("u1")])
def test_an_image_in_place_of_points_names_trace(image):
    with pytest.raises(InputError, match=r"geoleash\.trace"):
        geoleash.measure(image)
