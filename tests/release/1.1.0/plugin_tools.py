"""What the QGIS plugin of 1.1.0 promised to saved models and scripts: its tools' ids, their
parameters' ids, kinds and defaults, the order of their choices, and their columns."""

import pytest
import session
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayer,
)

OF_A_CHANNEL = "SECOND PAIR_BY ISLANDS REPAIR TRIM START END"
TOOLS = {
    "centerline": f"SPACING {OF_A_CHANNEL}",
    "sections": f"SPACING COUNT NETWORK MIN_LENGTH MIN_ISLAND {OF_A_CHANNEL}",
    "measure": OF_A_CHANNEL,
    "network": "MIN_LENGTH MIN_ISLAND REPAIR",
    "change": "SECOND PAIR_BY SPACING COUNT YEARS REPAIR TRIM",
    "distance": f"METRIC {OF_A_CHANNEL}",
}
KINDS = {
    ("source", None): "INPUT SECOND",
    ("sink", None): "OUTPUT",
    ("number", None): "SPACING COUNT YEARS MIN_LENGTH MIN_ISLAND",
    ("boolean", False): "NETWORK REPAIR TRIM",
    ("enum", 0): "ISLANDS METRIC",
    ("point", None): "START END",
    ("field", None): "PAIR_BY",
}

STRIP = "Polygon((0 0,100 0,100 8,0 8,0 0))"
RIVER = "Polygon((0 0,400 0,400 20,0 20,0 0),(150 4,250 4,250 8,150 8,150 4))"
TRACK = "Polygon((0 0,100 0,100 100,0 100,0 0),(10 10,90 10,90 90,10 90,10 10))"
TEE = "Polygon((-100 0,100 0,100 8,4 8,4 60,-4 60,-4 8,-100 8,-100 0))"
LOOPED = "Polygon((0 0,51 0,51 -1,50 -1,50 1,100 1,100 8,0 8,0 0))"
SOUTH, NORTH = "LineString(0 0,100 0)", "LineString(0 8,100 8)"

WIDTHS = dict.fromkeys(["mean_width", "median_width", "min_width", "max_width", "wetted_width"], 8)
MEASURES = {"length": 100, "area": 800, "sinuosity": 1, "islands": 0, "channels": 1} | WIDTHS
SECTION = {"station": 50, "width": 8, "side_arm": False, "channel_width": 8, "skew": 0}
SECTION |= {"curvature": 0, "wetted_width": 8, "channels": 1}


@pytest.fixture(scope="session", autouse=True)
def application():
    running = session.start()
    yield running
    running.exitQgis()


def layer(*shapes, names="ab"):
    made = QgsVectorLayer(
        f"{shapes[0].split('(')[0]}?crs=EPSG:32631&field=name:string", "", "memory"
    )
    for wkt, name in zip(shapes, names, strict=False):
        feature = QgsFeature(made.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes([name])
        assert made.dataProvider().addFeature(feature)
    return made


def tool(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"geoleash:{name}")


def run(name, *shapes, failed=0, **values):
    context = QgsProcessingContext()
    values |= {"INPUT": layer(*shapes), "OUTPUT": "memory:"}
    algorithm = tool(name)
    assert algorithm.checkParameterValues(values, context)[0]
    results, ok = algorithm.run(values, context, QgsProcessingFeedback())
    assert (ok, results["FAILED"]) == (True, failed)
    return list(QgsProcessingUtils.mapLayerFromString(results["OUTPUT"], context).getFeatures())


def column(rows, name):
    return pytest.approx([row[name] for row in rows], rel=0.01, abs=0.01)


@pytest.mark.parametrize("name", TOOLS)
def test_parameters(name):
    algorithm = tool(name)
    for parameter in ["INPUT", "OUTPUT", *TOOLS[name].split()]:
        found = algorithm.parameterDefinition(parameter)
        assert parameter in KINDS[found.type(), found.defaultValue()].split()


@pytest.mark.parametrize(
    ("name", "shapes", "values", "expected"),
    [
        ("centerline", [STRIP], {}, {"length": 100, "mean_width": 8}),
        ("sections", [STRIP], {"COUNT": 1}, SECTION),
        ("sections", [STRIP], {"COUNT": 1, "NETWORK": True}, SECTION | {"reach": 0}),
        ("measure", [STRIP], {}, MEASURES),
        ("network", [STRIP], {}, MEASURES | {"reach": 0, "from_node": 0, "to_node": 1, "main": 1}),
        (
            "change",
            [SOUTH, NORTH],
            {"COUNT": 1, "YEARS": 4},
            {"station": 50, "shift": 8, "rate": 2},
        ),
        ("change", [SOUTH, NORTH], {"COUNT": 1}, {"out_of_order": False}),
        ("distance", [SOUTH, NORTH], {}, {"distance": 8}),
    ],
)
def test_columns(name, shapes, values, expected):
    (row,) = run(name, *shapes, **values)
    assert [row[name] for name in expected] == pytest.approx([*expected.values()], abs=0.01)
    assert (row["name"], row["feature"], row["part"], bool(row["error"])) == ("a", 1, 0, False)
    assert "area" not in expected or 0 <= min(row["min_station"], row["max_station"]) <= 100
    assert row.geometry().length() == pytest.approx(expected.get("length", 8), rel=0.01)


def test_the_order_of_choices():
    for metric, distance in enumerate([5, 7, 4]):
        rows = run("distance", "LineString(0 0,10 0)", "LineString(3 4,10 4)", METRIC=metric)
        assert column(rows, "distance") == [distance]
    for islands, width in enumerate([12, 12, 20]):
        assert column(run("sections", RIVER, COUNT=1, ISLANDS=islands), "width") == [width]
    assert run("distance", RIVER, ISLANDS=0, failed=1)[0]["error"]
    assert run("distance", RIVER, ISLANDS=1)[0]["distance"] > 0
    assert column(run("distance", TRACK, ISLANDS=3), "distance") == [200**0.5]


def test_what_the_parameters_do():
    assert column(run("sections", STRIP, SPACING=30), "station") == [0, 30, 60, 90]
    (row,) = run("centerline", STRIP, START="101,4", END="-1,4")
    assert row.geometry().vertexAt(0).x() == pytest.approx(100)
    assert column(run("network", TEE, MIN_LENGTH=70), "length") == [200]
    assert column(run("network", RIVER, MIN_ISLAND=401), "islands") == [1]
    assert run("measure", LOOPED, failed=1)[0]["error"]
    assert column(run("measure", LOOPED, REPAIR=True), "area") == [750]
    assert column(run("distance", SOUTH, "LineString(0 8,200 8)", TRIM=True), "distance") == [8]
    second = layer(NORTH, "LineString(0 3,100 3)", names="ba")
    assert column(run("distance", SOUTH, SOUTH, SECOND=second), "distance") == [8, 3]
    assert column(run("distance", SOUTH, SOUTH, SECOND=second, PAIR_BY="name"), "distance") == [
        3,
        8,
    ]
