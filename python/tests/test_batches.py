"""Many shapes give what each gives alone, in order, whatever the number of threads."""

import pickle
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from shapes import BLUE, BOW_TIE, ISLAND, KITE, RED, UTM, banks, reaches

import geoleash
from geoleash import InputError, InputWarning

REDS, BLUES = zip(*map(banks, range(70)), strict=True)

CONTAINERS = {
    "list of arrays": list,
    "list of lists": lambda curves: np.array(curves).tolist(),
    "3-d array": np.array,
    "array of lines": lambda curves: shapely.linestrings(curves),
    "list of lines": lambda curves: list(shapely.linestrings(curves)),
    "mixed list": lambda curves: [shapely.LineString(curves[0]), *curves[1:]],
    "geometry array": lambda curves: geopandas.GeoSeries(shapely.linestrings(curves)).values,
}


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("container", CONTAINERS.values(), ids=list(CONTAINERS))
def test_containers(container: Any, threads: int) -> None:
    distances = geoleash.distance(container(REDS), container(BLUES), threads=threads)
    assert isinstance(distances, np.ndarray)
    assert distances.tolist() == [
        geoleash.distance(*pair) for pair in zip(REDS, BLUES, strict=True)
    ]


def test_a_series_keeps_its_index_and_gives_nan_for_a_bad_element() -> None:
    data = reaches(70)
    distances = geoleash.distance(data.geometry, errors="nan")
    assert distances.index.equals(data.index)
    assert distances.index[distances.isna()].tolist() == ["r7"]
    assert distances.dropna().tolist() == [geoleash.distance(p) for p in data.geometry.drop("r7")]


@pytest.mark.parametrize("threads", [1, 3])
def test_the_first_bad_element_is_raised_with_its_label(threads: int) -> None:
    data = reaches(70)
    data.loc["r60", "geometry"] = None
    with pytest.raises(InputError, match=r"^element 7 \(label 'r7'\): .*not simple") as caught:
        geoleash.distance(data, threads=threads)
    assert (caught.value.element, caught.value.label, caught.value.point) == (7, "r7", (1, 1))


def test_every_kind_of_bad_element_is_skipped() -> None:
    kite = shapely.Polygon(KITE)
    shapes = [None, shapely.Polygon(), shapely.Polygon(KITE, [ISLAND]), shapely.Polygon(BOW_TIE)]
    shapes += [shapely.MultiPoint(KITE), shapely.Point(0, 0), kite]
    reasons = ["bad_shape", "too_few_points", "holes", "not_simple", "bad_shape", "bad_shape"]
    walks = geoleash.match(shapes * 20, errors="nan", threads=1)
    assert [error.reason for error in walks.errors.values()] == reasons * 20
    assert [None if walk is None else walk.distance for walk in walks] == ([None] * 6 + [3]) * 20
    assert geoleash.distance(shapes, errors="nan", fill_holes=True)[2] == 3
    assert shapely.get_num_interior_rings(shapes[2]) == 1


def test_a_bad_option_is_never_skipped() -> None:
    with pytest.raises(InputError, match="only the metrics"):
        geoleash.distance([KITE], metric="l2", method="partition", errors="nan")


def test_within_gives_truth_values() -> None:
    kites = geopandas.GeoSeries([shapely.Polygon(ring) for ring in (KITE, KITE, BOW_TIE)])
    decided = geoleash.within(kites.values[:2], delta=[2, 3])
    assert (decided.dtype, decided.tolist()) == (bool, [False, True])
    assert geoleash.within(kites[:2], delta=3).dtype == bool
    assert geoleash.within(kites, delta=[2, 3, 3], errors="nan").tolist() == [False, True, pd.NA]
    decided = geoleash.within(kites.values, delta=[2, 3, 3], errors="nan")
    assert np.array_equal(decided, [0, 1, np.nan], equal_nan=True)


@pytest.mark.parametrize(
    "function", [geoleash.match, geoleash.sections, geoleash.centerline, geoleash.measure]
)
def test_one_frame_holds_all_results(function: Any) -> None:
    data = reaches(70)
    results = function(data, errors="nan", threads=2)
    frame = results.to_geopandas()
    assert frame.crs == results[0].to_geopandas().crs == UTM
    assert frame.index.unique().equals(data.index)
    assert frame.error.dropna().to_dict() == {"r7": str(results.errors[7])}
    assert frame.loc["r7"].drop("error").isna().all()
    for label in ("r0", "r8", "r69"):
        alone = function(data.geometry[label]).to_geopandas()
        assert frame.loc[[label], list(alone)].to_numpy().tolist() == alone.to_numpy().tolist()


def test_no_shapes_give_no_results_of_the_same_types() -> None:
    data = reaches(8)
    assert geoleash.distance(data[:0]).tolist() == []
    none, some = (geoleash.sections(rows).to_geopandas() for rows in (data[:0], data[:2]))
    assert (len(none), none.crs) == (0, UTM)
    assert none.dtypes.equals(some.dtypes)


def test_banks_that_do_not_belong_together() -> None:
    reds = geopandas.GeoSeries(shapely.linestrings(REDS), crs=UTM)
    blues = geopandas.GeoSeries(shapely.linestrings(BLUES), crs=UTM)
    for blue, words in [
        (blues[1:], "70 shapes and blue has 69"),
        (blues[::-1], "different indexes"),
        (blues.to_crs(32632), r"to_crs\(red.crs\)"),
        (blues[0], "only one"),
    ]:
        with pytest.raises(InputError, match=words):
            geoleash.distance(reds, blue)
    with pytest.raises(InputError, match="pick one"):
        geoleash.Polygon(reds)


def kite_at(longitude: float, latitude: float, crs: Any) -> Any:
    kite = shapely.Polygon(np.array(KITE) / 1000 + (longitude, latitude))
    return geopandas.GeoSeries([None, kite], crs=4326).to_crs(crs)


@pytest.mark.parametrize(
    ("crs", "words"),
    [
        (4326, "degrees"),
        ("EPSG:4326+5773", "degrees"),
        *((crs, r"reaches 62\.\d%") for crs in (3857, "EPSG:3857+5773", 3785, 3395)),
        (6933, r"reaches 40\.\d%"),
        (32636, r"reaches 4\.\d%"),
        ("+proj=merc +units=us-ft +datum=WGS84", r"reaches 62\.\d%"),
    ],
)
def test_a_distorting_crs_is_warned_of(crs: Any, words: str) -> None:
    with pytest.warns(InputWarning, match=f"{words}.*project=True.*estimate_utm_crs"):
        geoleash.distance(kite_at(5, 52, crs), errors="nan")


@pytest.mark.parametrize(
    ("longitude", "latitude", "crs"),
    [
        (5, 52, 28992),
        (5, 1, 3857),
        (-74, 41, 2263),
        (2, 47, 27572),
        (0, -71, 3031),
        (16, -25, 2048),
    ],
)
def test_a_true_crs_is_not_warned_of(longitude: float, latitude: float, crs: int) -> None:
    assert geoleash.distance(kite_at(longitude, latitude, crs), errors="nan")[1] > 0


def test_one_distorted_shape_among_many_is_enough() -> None:
    lakes = pd.concat([kite_at(5, 1, 3857)] * 50, ignore_index=True)
    lakes[31] = kite_at(5, 52, 3857)[1]
    with pytest.warns(InputWarning, match="reaches 62"):
        geoleash.distance(lakes, errors="nan")


def test_attributes_are_joined() -> None:
    data = reaches(9).rename_geometry("outline").assign(width_input=1, geometry="text")
    found = geoleash.sections(data, count=2, errors="nan")
    frame = found.join(data)
    assert list(frame)[:3] == ["width_input_input", "width_input", "geometry_input"]
    assert frame.width_input_input.tolist() == data["width"][frame.index].tolist()
    assert frame.iloc[:, 3:].equals(found.to_geopandas())
    assert frame.crs == UTM
    with pytest.raises(InputError, match="same order"):
        found.join(data[::-1])


def test_turned_banks_give_one_warning() -> None:
    with pytest.warns(InputWarning, match="2 of 3 pairs, first in element 1") as caught:
        distances = geoleash.distance([RED] * 3, [BLUE, BLUE[::-1], BLUE[::-1]])
    assert (distances.tolist(), len(caught)) == ([7, 7, 7], 1)


def test_the_progress_bar_is_optional(capsys: pytest.CaptureFixture[str]) -> None:
    geoleash.distance(REDS, BLUES)
    assert capsys.readouterr().err == ""
    geoleash.distance(REDS, BLUES, progress=True)
    assert "70/70" in capsys.readouterr().err


def test_the_frame_joins_the_data_as_it_is() -> None:
    data = reaches(9)
    found = geoleash.sections(data, count=2, errors="nan")
    frame = found.to_geopandas()
    joined = frame.join(data)
    assert list(joined) == [*frame, "width_input"]
    assert joined.width_input.tolist() == data["width"][frame.index].tolist()
    assert joined.geometry.equals(frame.geometry)
    assert list(frame.join(data, rsuffix="_2"))[-2:] == ["width_2", "geometry_2"]
    assert type(frame) is geopandas.GeoDataFrame
    assert b"geoleash" not in pickle.dumps(frame)


@pytest.mark.filterwarnings("ignore:Column names longer", "ignore:Normalized/laundered")
def test_results_keep_their_names_in_a_shapefile(tmp_path):
    columns = {"mean_width": [3], "median_width": [4]}
    data = geopandas.GeoDataFrame(columns, geometry=[shapely.box(0, 0, 200, 20)], crs=UTM)
    found = geoleash.measure(data)
    for frame in found.join(data), found.to_geopandas().join(data):
        frame.to_file(tmp_path / "out.shp")
        row = geopandas.read_file(tmp_path / "out.shp").iloc[0]
        assert (row.mean_width, row.median_wid, row.mean_wid_1) == (20, 20, 3)


def test_names_clash_in_any_case(tmp_path):
    columns = {"AREA": [1], "area_Input": [2], "Error": [3]}
    data = geopandas.GeoDataFrame(columns, geometry=[shapely.box(0, 0, 9, 1)], crs=28992)
    found = geoleash.measure(data)
    for joined in found.join(data), found.to_geopandas().join(data[list(columns)]):
        joined.to_file(tmp_path / "joined.gpkg")
        row = geopandas.read_file(tmp_path / "joined.gpkg").iloc[0]
        assert row[["area", "AREA_input_input", "area_Input", "Error_input"]].tolist() == [
            9,
            1,
            2,
            3,
        ]
