import csv
import math
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsRenderContext,
    QgsVectorFileWriter,
)
from qgis.PyQt.QtCore import QEventLoop
from session import PROFILE, ROOT, Feedback, Run, layer


def near(expected, within=1e-6):
    return pytest.approx(expected, abs=within)


def ring(west, south, east, north):
    return f"({west} {south},{east} {south},{east} {north},{west} {north},{west} {south})"


def box(*sides):
    return f"Polygon({ring(*sides)})"


def moved(wkt, source, target):
    geometry = QgsGeometry.fromWkt(wkt)
    systems = map(QgsCoordinateReferenceSystem, (source, target))
    geometry.transform(QgsCoordinateTransform(*systems, QgsProject.instance()))
    return geometry.asWkt()


def on_ellipsoid(*ends):
    ruler = QgsDistanceArea()
    ruler.setEllipsoid("WGS84")
    return ruler.measureLine(*(QgsPointXY(*end) for end in ends))


STRIP = box(0, 0, 100, 10)
RIVER = f"Polygon({ring(0, 0, 100, 20)},{ring(40, 4, 60, 8)})"
KNOT = "Polygon((0 0,20 20,20 0,0 20,0 0))"
TEE = "Polygon((0 0,100 0,100 8,54 8,54 40,46 40,46 8,0 8,0 0))"
LEFT, RIGHT = "LineString(0 0,50 -3,100 0)", "LineString(0 10,100 10)"
OLD, NEW = "LineString(0 0,100 0)", "LineString(0 4,46 4,56 -6,100 -6)"
TOOLS = ["centerline", "change", "distance", "measure", "network", "sections"]


def listed():
    provider = QgsApplication.processingRegistry().providerById("geoleash")
    return sorted(tool.name() for tool in provider.algorithms()) if provider else []


def test_the_zip_loads_and_unloads():
    assert sys.modules["geoleash_qgis"].__file__.startswith(str(PROFILE))
    assert qgis.utils.pluginMetadata("geoleash_qgis", "version")[0].isdigit()
    assert listed() == sorted([*TOOLS, "locate", "profile"])
    qgis.utils.plugins["geoleash_qgis"].unload()
    assert listed() == []
    qgis.utils.plugins["geoleash_qgis"].initGui()
    assert listed() == sorted([*TOOLS, "locate", "profile"])


def test_centerline():
    run = Run("centerline", layer(STRIP), SPACING=50)
    assert np.array(run.points()) == near(np.array([(0, 5), (50, 5), (100, 5)]))
    assert run["length"] + run["mean_width"] == near([100, 10])
    assert (run["name"], run["error"], run.feedback.warnings) == (["n0"], [None], [])


def test_sections():
    run = Run("sections", layer(STRIP), SPACING=25)
    assert run["station"] == near([0, 25, 50, 75, 100])
    assert run["width"] == near([10] * 5)
    assert run["side_arm"] == [False] * 5
    assert np.array(sorted(run.points(1), key=lambda p: p[1])) == near(
        np.array([(25, 0), (25, 10)])
    )


def test_chosen_ends():
    run = Run("centerline", layer(STRIP), START="103,5", END="-1,5")
    assert run.points()[0] + run.points()[-1] == near((100, 5, 0, 5))
    for values in {"START": "103,5"}, {"END": "-1,5"}:
        run = Run("centerline", layer(STRIP), **values)
        assert run.points()[0] + run.points()[-1] == near((100, 5, 0, 5))
    run = Run("centerline", layer(box(5, 50, 5.02, 50.001), crs="EPSG:4326"), END="5,50.0005")
    assert run.points()[0] + run.points()[-1] == near((5.02, 50.0005, 5, 50.0005), 1e-5)


def test_a_network_with_an_outlet():
    run = Run("network", layer(TEE), END="50,41")
    assert (run["downstream"], run["distance"]) == ([1, 2, 1], near([86, 36, 86]))
    assert "downstream" not in Run("network", layer(TEE)).layer.fields().names()
    assert Run("sections", layer(TEE), NETWORK=True, COUNT=1, END="50,41")["reach"] == [0, 1, 2]


def test_islands():
    run = Run("sections", layer(RIVER), COUNT=1)
    assert run["width"] == near([12])
    (notice,) = run.feedback.warnings
    assert "'Islands: Take them for water' measures from shore to shore" in notice
    assert Run("sections", layer(RIVER), COUNT=1, ISLANDS=1).feedback.warnings == []
    run = Run("sections", layer(RIVER), COUNT=1, ISLANDS=2)
    assert run["width"] + run["wetted_width"] + run["channels"] == near([20, 16, 2])
    assert "'Islands: Follow the main channel'" in Run("distance", layer(RIVER))["error"][0]


def test_track():
    track = f"Polygon({ring(0, 0, 100, 100)},{ring(10, 10, 90, 90)})"
    assert Run("distance", layer(track), ISLANDS=3)["distance"] == near([math.sqrt(200)])
    edges = layer("LineString" + ring(0, 0, 100, 100), "LineString" + ring(10, 10, 90, 90))
    assert Run("measure", edges)["area"] == near([3600])
    assert Run("distance", edges)["distance"] == near([math.sqrt(200)])


def test_network():
    run = Run("network", layer(TEE))
    assert run["length"] == near([50, 36, 50], 0.5)
    assert run["main"] == [True, False, True]
    assert Run("network", layer(TEE), MIN_LENGTH=40)["main"] == [True]
    run = Run("network", layer(RIVER))
    assert (run["from_node"], run["to_node"]) == ([0, 1, 1, 2], [1, 2, 2, 3])
    assert Run("network", layer(RIVER), MIN_ISLAND=100)["islands"] == [1]
    run = Run("sections", layer(TEE), NETWORK=True, COUNT=1)
    assert (run["reach"], run["width"]) == ([0, 1, 2], near([8, 8, 8]))


def test_change():
    run = Run("change", layer(OLD), SECOND=layer(NEW), COUNT=2, YEARS=4)
    assert run["shift"] + run["rate"] == near([4, -6, 1, -1.5])
    assert Run("change", layer(OLD, NEW), COUNT=2)["rate"] == [None, None]
    run = Run("change", layer(STRIP), SECOND=layer(box(-2, -2, 102, 12)), SPACING=50)
    assert run["shift"][1] == near(-2)


def test_change_in_pieces_and_by_date():
    old = layer("LineString(0 0,40 0)", "LineString(100 0,60 0)")
    new = layer("LineString(100 5,0 5)")
    assert Run("change", old, SECOND=new, COUNT=2, YEARS=2)["rate"] == near([2.5, 2.5])
    new = layer("LineString(100 5,70 5)", "LineString(0 5,50 5)")
    run = Run("change", old, SECOND=new, COUNT=2, PIECES=True, SEAWARD="50,-9")
    assert (run["shift"], run["rate"]) == (near([-5, -5]), [None, None])
    shores = [(f"LineString(0 {y},90 {y})", f"{1990 + y}-01-01") for y in (30, 0, 10)]
    run = Run("change", layer(*shores), BY="name", COUNT=1)
    assert run["shift"] + run["rate"] + run["r_squared"] + run["surveys"] == near([30, 1, 1, 3])
    assert run["name"] == ["1990-01-01"]


def test_distance():
    run = Run("distance", layer(LEFT, RIGHT))
    assert (run["distance"], run.points()) == ([13], [(50, -3), (50, 10)])
    assert Run("distance", layer(OLD, NEW))["distance"] == near([6])
    slant = layer("LineString(0 0,10 0)", "LineString(3 4,10 4)")
    assert [Run("distance", slant, METRIC=i)["distance"] for i in range(3)] == [[5], [7], [4]]


@pytest.mark.parametrize(
    "shapes",
    [
        ["MultiLineString((0 0,100 0),(0 10,100 10))"],
        ["MultiLineString((0 0,100 0),(100 10,0 10))"],
        ["MultiLineString((0 0,50 0),(0 10,100 10),(50 0,100 0))"],
        ["LineString(0 0,100 0)", "LineString(0 10,100 10)"],
        ["LineString" + ring(0, 0, 100, 10)],
        ["PolygonZM((0 0 1 2,100 0 1 2,100 10 1 2,0 10 1 2,0 0 1 2))"],
        [f"CurvePolygon(CompoundCurve({ring(0, 0, 100, 10)}))"],
        [f"GeometryCollection(Point(3 3),{STRIP})"],
    ],
)
def test_ways_to_give_a_strip(shapes):
    run = Run("measure", layer(*shapes))
    assert run["length"] + run["mean_width"] + run["area"] == near([100, 10, 1000])


def test_two_outlines_are_two_lakes():
    lakes = layer("LineString" + ring(0, 0, 100, 10), "LineString" + ring(0, 20, 100, 25))
    assert Run("measure", lakes)["mean_width"] == near([10, 5])


def test_repair_and_trim():
    looped = layer("Polygon((0 0,50 0,50.2 -0.2,50 -0.2,50.2 0,100 0,100 10,0 10,0 0))")
    assert "not simple" in Run("measure", looped)["error"][0]
    assert Run("measure", looped, REPAIR=True)["area"] == near([1000], 0.1)
    assert Run("network", looped, REPAIR=True)["area"] == near([1000], 0.1)
    banks = layer("LineString(-30 0,100 0)", RIGHT)
    assert Run("distance", banks)["distance"] == near([math.sqrt(1000)])
    assert Run("distance", banks, TRIM=True)["distance"] == near([10])


def test_layers_pair_by_a_field_across_systems():
    lefts = layer((OLD, "a"), (OLD, "b"), (OLD, "c"))
    wide, narrow = (moved(f"LineString(0 {y},100 {y})", "EPSG:32631", "EPSG:4326") for y in (9, 4))
    rights = layer((wide, "b"), (narrow, "a"), crs="EPSG:4326")
    run = Run("distance", lefts, SECOND=rights, PAIR_BY="name")
    assert run["distance"][:2] == near([4, 9])
    assert run["error"] == [None, None, "0 features of the second layer match it, not one"]
    assert (
        "has 3 features and the second has 2"
        in Run("distance", lefts, SECOND=rights).feedback.errors[0]
    )


def test_parts_and_bad_features():
    parts = (
        f"MultiPolygon(({ring(0, 0, 100, 10)}),((0 0,20 20,20 0,0 20,0 0)),({ring(0, 0, 50, 4)}))"
    )
    run = Run("measure", layer(parts, "", "MultiPolygon(((0 0,1 1,0 0)))"))
    assert (run["name"], run["part"]) == (["n0"] * 3 + ["n1", "n2"], [0, 1, 2, 0, 0])
    assert run["area"] == [1000, None, 200, None, None]
    assert [error is None for error in run["error"]] == [True, False, True, False, False]
    assert run["error"][1].endswith("at (10, 10)")
    assert [row.hasGeometry() for row in run.rows] == [True, False, True, False, False]
    assert run.results["FAILED"] == len(run.feedback.errors) == 3


@pytest.mark.parametrize("tool", TOOLS)
@pytest.mark.parametrize("crs", ["EPSG:32631", "EPSG:4326"])
def test_what_cannot_be_measured_keeps_its_row(tool, crs):
    for wkt in (
        "Point(1 1)",
        "LineString(0 0,1 1)",
        KNOT,
        "MultiLineString((0 0,1 0),(0 1,1 1),(0 2,1 2))",
    ):
        run = Run(tool, layer(wkt, crs=crs))
        assert (run["name"], run.results["FAILED"]) == (["n0"], 1)
        assert run["error"][0]
    assert Run(tool, layer(kind="Polygon", crs=crs))["error"] == []


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:4258", "EPSG:3857", "EPSG:4807"])
def test_metres(crs):
    run = Run("measure", layer(moved(box(5, 52, 5.01, 52.0002), "EPSG:4326", crs), crs=crs))
    assert run["length"] == near([on_ellipsoid((5, 52.0001), (5.01, 52.0001))], 0.05)
    assert run["median_width"] == near([on_ellipsoid((5, 52), (5, 52.0002))], 0.01)
    assert (run.layer.crs().authid(), run.feedback.warnings) == (crs, [])
    line = QgsGeometry.fromWkt(moved(run.rows[0].geometry().asWkt(), crs, "EPSG:4326"))
    assert tuple(line.asPolyline()[0]) == near((5, 52.0001))


@pytest.mark.parametrize("east", [180.01, -179.99])
def test_antimeridian(east):
    run = Run("centerline", layer(box(179.99, 0, east, 0.001), crs="EPSG:4326"))
    assert run["length"] == near([on_ellipsoid((0, 0), (0.02, 0))], 0.01)
    assert sorted([run.points()[0][0], run.points()[-1][0]]) == near(sorted([179.99, east]))


def test_errors_are_placed_in_degrees():
    knot = "Polygon((5 52,5.002 52.002,5.002 52,5 52.002,5 52))"
    first, second = Run("measure", layer(knot, box(0, 0, 1000, 100), crs="EPSG:4326"))["error"]
    assert [float(n) for n in first.split("at (")[1][:-1].split(",")] == near([5.001, 52.001])
    assert second.startswith("(1000, 0) is no place")


def test_other_systems_are_measured_as_they_are():
    for crs in "EPSG:2263", "":
        assert Run("measure", layer(STRIP, crs=crs))["length"] == near([100])
    run = Run("measure", layer(box(0, 8362699, 100, 8362709), crs="EPSG:3395"))  # at 60° north
    assert run["length"] == near([100])
    assert "scale error of the layer's CRS reaches 99.5%" in run.feedback.warnings[0]


def test_attributes_through_geopackages(tmp_path):
    source = layer((STRIP, "wide", "no", "kept"), fields=("Width", "error", "width_input"))
    path = str(tmp_path / "in.gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(source, path, source.transformContext(), options)
    run = Run("sections", path, output=str(tmp_path / "out.gpkg"), COUNT=2)
    assert run["Width_input_input"] + run["error_input"] == ["wide", "wide", "no", "no"]
    assert (run["width_input"], run["feature"]) == (["kept"] * 2, [1, 1])
    assert run["width"] == near([10, 10])
    assert run.layer.setSubsetString("NOT side_arm")
    assert run.layer.featureCount() == 2


def test_a_shapefile_keeps_our_names_and_counts_its_losses(tmp_path):
    source = layer((STRIP, "3", "x" * 255), (STRIP, "4", "y"), fields=("mean_width", "note"))
    run = Run("measure", source, output=str(tmp_path / "out.shp"))
    assert (run["mean_width"], run["mean_wid_1"]) == (near([10, 10]), ["3", "4"])
    (summary,) = run.feedback.warnings
    assert "mean_width_input) and 1 text(s) to 254 bytes (note)" in summary


def test_a_drawing_loses_its_paper_space():
    path = Path(__file__).parents[2] / "tests/files/inputs/paperframe_inside.dxf"
    run = Run("measure", str(path))
    assert (run["length"], run["mean_width"]) == (near([100]), near([20]))
    assert "skipped 1 in paper space" in " ".join(run.feedback.warnings)


def colours(run):
    renderer, context = run.layer.renderer(), QgsRenderContext()
    renderer.startRender(context, run.layer.fields())
    found = [renderer.symbolForFeature(row, context).color().name() for row in run.rows]
    renderer.stopRender(context)
    return found


def test_style(tmp_path):
    strips = layer(*(box(0, 0, 500, width) for width in (1.234567890123, 20, 41.7)))
    for output in "memory:", *(str(tmp_path / f"out.{kind}") for kind in ("gpkg", "shp")):
        for tool, values in (
            ("measure", {}),
            ("centerline", {}),
            ("network", {}),
            ("sections", {"COUNT": 1}),
        ):
            found = colours(Run(tool, strips, output=output.replace("out.", f"{tool}."), **values))
            assert (found[0], len(set(found)), found[2]) == ("#f0a202", 3, "#2a1a6e")
    assert len(set(colours(Run("sections", layer(STRIP), COUNT=5)))) == 1
    assert colours(Run("change", layer(OLD, NEW), COUNT=2))[1] == "#b2182b"


@pytest.mark.parametrize("kind", ["", "gpkg", "shp"])
def test_style_passes_over_errors(tmp_path, kind):
    some, none = (str(tmp_path / f"{name}.{kind}") if kind else "memory:" for name in "ab")
    run = Run("measure", layer(KNOT, STRIP, box(0, 0, 100, 20), KNOT), output=some)
    ranges = run.layer.renderer().ranges()
    assert [ranges[0].lowerValue(), ranges[-1].upperValue()] == near([10, 20])
    assert Run("measure", layer(KNOT), output=none).layer.renderer().type() == "singleSymbol"


def test_progress_and_cancel():
    strips = layer(*[STRIP] * 4)
    assert Run("measure", strips).feedback.steps == [25, 50, 75, 100]
    feedback = Feedback()
    feedback.progressChanged.connect(lambda done: done == 50 and feedback.cancel())
    assert Run("measure", strips, feedback)["name"] == ["n0", "n1"]


def test_cancel_does_not_wait_for_a_long_shape(monkeypatch):
    feedback, released, finished = Feedback(), threading.Event(), threading.Event()

    def slow(*_):
        feedback.cancel()
        released.wait(20)
        finished.set()

    monkeypatch.setattr(sys.modules["geoleash_qgis.tools"].Measure, "ask", slow)
    run = Run("measure", layer(STRIP), feedback)
    assert (run["name"], finished.is_set()) == ([], False)
    released.set()


def test_background_tasks_keep_their_own_notices():
    algorithm = QgsApplication.processingRegistry().algorithmById("geoleash:measure")
    loop, ended, runs = QEventLoop(), [], []
    for wkt in RIVER, STRIP:
        values = {"INPUT": layer(*[wkt] * 30), "OUTPUT": "memory:"}
        context, feedback = QgsProcessingContext(), Feedback()
        task = QgsProcessingAlgRunnerTask(algorithm, values, context, feedback)
        task.executed.connect(lambda ok, _: (ended.append(ok), len(ended) == 2 and loop.quit()))
        runs.append((feedback, values, context, task))
        QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert ended == [True, True]
    assert runs[0][0].warnings[0].startswith("In 30 of 30 shapes, first in feature 1: following")
    assert runs[1][0].warnings == []


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"SPACING": 5, "COUNT": 5}, "not both"),
        ({"MIN_LENGTH": 5}, "every branch"),
    ],
)
def test_parameters_that_conflict(values, words):
    run = Run("sections", layer(STRIP), **values)
    assert not run.ok
    assert words in run.feedback.errors[0]


def test_without_the_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "geoleash", None)
    tool = QgsApplication.processingRegistry().algorithmById("geoleash:measure")
    can_run, advice = tool.canExecute()
    assert not can_run
    assert f'pip install --no-deps --upgrade --target "{PROFILE / "python"}"' in advice
    assert advice in Run("measure", layer(STRIP)).feedback.errors[0]


def test_a_real_lake_is_as_the_package_has_it():
    import geoleash

    with open(ROOT / "examples/lake_powell.csv") as file:
        points = list(csv.reader(file))[1:]
    wkt = "Polygon(({}))".format(",".join(map(" ".join, points + points[:1])))
    expected = geoleash.sections(np.array(points, float), spacing=2000)
    assert Run("sections", layer(wkt, crs=""), SPACING=2000)["width"] == expected.width.tolist()
