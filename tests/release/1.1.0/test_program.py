"""What the command line of 1.1.0 added. Columns are read by name, and no message is read."""

import csv
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import geopandas
import numpy as np
import pandas
import pyogrio
import pytest
import shapely
from PIL import Image

PROGRAM = Path(__file__).parents[3] / "build/geoleash"

STRIP = shapely.box(0, 0, 100, 8)
TEE = [(-100, 0), (100, 0), (100, 8), (4, 8), (4, 60), (-4, 60), (-4, 8), (-100, 8)]
TANGLED = [(0, 10), (60, 10), (60, -5), (40, -5), (40, 5), (20, 5), (20, -10), (100, -10)]
SHAPES = {
    "south": shapely.LineString([(0, 0), (100, 0)]),
    "north": shapely.LineString([(0, 8), (100, 8)]),
    "longer": shapely.LineString([(0, 8), (200, 8)]),
    "own": shapely.LineString([(-50, 2), (100, 2)]),
    "moved": shapely.LineString([(0, 4), (46, 4), (56, -6), (100, -6)]),
    "tangled": shapely.LineString(TANGLED),
    "outer": shapely.LineString([(0, 0), (100, 0), (100, 100), (0, 100)]),
    "inner": shapely.LineString([(10, 10), (90, 10), (90, 90), (10, 90)]),
    "strip": STRIP,
    "tee": shapely.Polygon(TEE),
    "river": shapely.box(0, 0, 400, 20) - shapely.box(150, 4, 250, 8),
    "track": shapely.box(0, 0, 100, 100) - shapely.box(10, 10, 90, 90),
    "before": shapely.box(10, 10, 90, 90).exterior,
    "after": shapely.box(0, 0, 100, 100).exterior,
    "parts": shapely.MultiPolygon([STRIP, shapely.box(0, 20, 50, 24)]),
    "fragments": shapely.MultiLineString([[(0, 0), (40, 0)], [(40, 0), (100, 0)]]),
}
RING = json.dumps(STRIP.exterior.coords[:])
TEXTS = {
    "sides.csv": "side,x,y\nleft,0,8\nleft,100,8\nright,0,0\nright,100,0\n",
    "kinds.csv": "kind,x,y\nu,0,8\nu,100,8\nv,0,0\nv,100,0\n",
    "ring.csv": "id,x,y\n1,0,0\n1,100,0\n2,100,8\n2,0,8\n",
    "cells.csv": f'first,second\n"{SHAPES["tee"]}","{STRIP}"\n',
    "strip.topojson": f'{{"type": "Topology", "arcs": [{RING}], "objects": {{"strip": '
    '{"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[0]]}]}}}',
    "esri.json": '{"geometryType": "esriGeometryPolygon", "spatialReference": {"wkid": 32631}, '
    f'"fields": [], "features": [{{"attributes": {{}}, "geometry": {{"rings": [{RING}]}}}}]}}',
}

WIDTHS = dict.fromkeys(["mean_width", "median_width", "min_width", "max_width"], 8)
MEASURES = {"length": 100, "area": 800, "sinuosity": 1, "islands": 0} | WIDTHS
SECTION = {"station": 50, "channel_width": 8, "skew": 0, "curvature": 0}
TRANSECT = {"station": 50, "shift": 8, "rate": 2, "red": 0.5, "blue": 0.5, "out_of_order": False}
TRANSECT |= {"red_x": 50, "red_y": 0, "blue_x": 50, "blue_y": 8}
REACH = {"reach": 0, "from_node": 0, "to_node": 1, "main": True} | MEASURES

# Each command that writes new columns: its first row, and that row's geometry in a GIS format.
OUTPUTS = {
    "measure strip": (MEASURES, (0, 4, 100, 4)),
    "measure south north": (MEASURES, (0, 4, 100, 4)),
    "network strip": (REACH, (0, 4, 100, 4)),
    "network south north": (REACH, (0, 4, 100, 4)),
    "sections strip --count 1": (SECTION, (50, 0, 50, 8)),
    "sections strip --count 1 --network": (SECTION | {"reach": 0}, (50, 0, 50, 8)),
    "change south north --count 1 --years 4": (TRANSECT, (50, 0, 50, 8)),
}
OF_A_PAIR = ["distance", "within 500", "match", "sections", "centerline", "measure", "plot"]


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, shape in SHAPES.items():
        Path(name).write_text(shape.wkt.replace("LINEARRING", "LINESTRING"))
    for name, text in TEXTS.items():
        Path(name).write_text(text)


def write(name, *shapes, crs=32631, **options):
    frame = geopandas.GeoDataFrame({"name": "a"}, range(len(shapes)), geometry=[*shapes], crs=crs)
    frame.to_file(name, **options)


def run(words, status=0):
    done = subprocess.run([PROGRAM, *words.split()], input="", capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert status != 2 or done.stderr
    return done.stdout


def value(cell):
    try:
        return json.loads(cell or "null")
    except ValueError:
        return cell


def rows(words):
    lines = run(f"{words} --format csv").splitlines()
    return [{k: value(v) for k, v in row.items()} for row in csv.DictReader(lines)]


def column(words, name):
    return [row[name] for row in rows(words)]


def about(expected):
    return pytest.approx(expected, rel=0.01, abs=0.01)


def check_row(row, expected):
    for name, cell in expected.items():
        assert row[name] == (about(cell) if type(cell) in (int, float) else cell), name


@pytest.mark.parametrize("words", OUTPUTS)
def test_columns(words):
    expected, bounds = OUTPUTS[words]
    for row in rows(words)[0], json.loads(run(f"{words} --format json"))[0]:
        check_row(row, expected)
        if "length" in expected:
            assert 0 <= min(row["min_station"], row["max_station"]) <= row["length"]
        if not words.startswith("measure"):
            assert shapely.from_wkt(row["path"]).bounds == about(bounds)
    feature = json.loads(run(f"{words} --format geojson"))["features"][0]
    check_row(feature["properties"], expected)
    assert shapely.geometry.shape(feature["geometry"]).bounds == about(bounds)


@pytest.mark.parametrize(
    ("words", "names"),
    [
        ("sections river --fill-holes", {"chan_width", "wet_width"}),
        ("measure strip", {"med_width", "min_stn", "max_stn", "mean_width"}),
        ("change south north", {"unordered"}),
    ],
)
def test_a_shapefile_has_short_names(words, names):
    run(f"{words} --crs EPSG:32631 -o out.shp")
    assert names <= set(geopandas.read_file("out.shp"))


@pytest.mark.parametrize(
    ("words", "distance"),
    [
        ("south longer --trim", 8),
        ("south moved --allow-crossings", 6),
        ("strip --ends middle", 8),
        ("track", 20),
        ("track --loop --metric linf", 10),
        ("before after", 20),
        ("outer inner --loop", 20),
        ("river --fill-holes --ends middle", 20),
        ("parts --part 1 --ends middle", 4),
        ("fragments north", 8),
        ("sides.csv", 8),
        ("kinds.csv --group kind", 8),
        ("ring.csv --group none --ends middle", 8),
        ("cells.csv --columns second --ends middle", 8),
    ],
)
def test_a_distance(words, distance):
    assert column(f"distance {words}", "distance") == about([distance])


@pytest.mark.parametrize(
    "words",
    [
        "distance south moved",
        "distance south tangled --allow-crossings",
        "distance river",
        "measure parts --part 2",
        "change south north --spacing 10 --count 2",
    ],
)
def test_a_refusal(words):
    assert run(words, status=2) == ""


@pytest.mark.parametrize("command", OF_A_PAIR)
def test_every_command_takes_the_new_flags(command):
    for words in (
        "river --bridge-holes --ends middle",
        "strip --ends tips",
        "track --loop",
        "south longer --trim",
        "parts --part 0",
        "kinds.csv --group kind",
    ):
        assert run(f"{command} {words}")
    if command not in ("sections", "centerline", "measure"):
        assert run(f"{command} south moved --allow-crossings")


@pytest.mark.parametrize(
    "words",
    [
        "measure strip --from 0,4 --to 100,4 --metric l1",
        "measure strip --red 3:0 --blue 2:1 --fill-holes",
        "measure south north --direction same",
        "network river --fill-holes",
        "network parts --part 0",
        "network south longer --trim --direction same",
        "change south longer --trim --direction same",
        "change outer inner --loop",
        "change kinds.csv --group kind --columns x,y",
    ],
)
def test_the_new_commands_take_the_shared_flags(words):
    assert run(f"{words} --repair --threads 1 --crs EPSG:32631 --planar --output out.csv") == ""
    assert Path("out.csv").read_text()
    assert run(f"{words.split()[0]} --help")


def test_ends():
    assert column("centerline strip", "y")[0] == about(4)
    assert column("centerline strip --ends tips", "y")[0] in (0, 8)


def test_islands():
    for flag in "", "--bridge-holes":
        assert column(f"sections river --count 1 {flag}", "width") == about([12])
        check_row(rows(f"measure river {flag}")[0], {"area": 7600, "islands": 1})
    filled = {"width": 20, "wetted_width": 16, "channels": 2}
    check_row(rows("sections river --count 1 --fill-holes")[0], filled)
    filled = {"area": 8000, "mean_width": 20, "wetted_width": 19, "channels": 1.25}
    check_row(rows("measure river --fill-holes")[0], filled)
    check_row(rows("measure track")[0], {"area": 3600, "islands": 0, "sinuosity": None})


def test_your_own_centreline():
    write("lines.gpkg", SHAPES["north"], layer="other")
    write("lines.gpkg", SHAPES["own"], layer="own")
    for flags in "--along own", "--along lines.gpkg --along-layer own":
        found = rows(f"sections strip --crs EPSG:32631 --count 3 {flags}")
        assert [row["station"] for row in found] == about([75, 125])
        assert [row["red_x"] for row in found] == about([25, 75])


def test_networks():
    found = sorted(rows("network tee"), key=lambda row: row["length"])
    assert [row["length"] for row in found] == about([56, 100, 100])
    assert [row["main"] for row in found] == [False, True, True]
    assert column("network tee --min-length 70", "length") == about([200])
    assert column("network river", "from_node") == [0, 1, 1, 2]
    assert column("network river", "to_node") == [1, 2, 2, 3]
    assert column("network river --min-island 401", "islands") == [1]
    assert column("sections tee --network --count 1", "reach") == [0, 1, 2]
    assert column("sections tee --network --count 1 --min-length 70", "reach") == [0]
    assert column("sections river --network --count 1 --min-island 401", "width") == about([20])


def test_change():
    assert column("change south moved --count 2", "shift") == about([4, -6])
    assert column("change south north --spacing 30", "station") == about([0, 30, 60, 90])
    summary = {"left_area": 192, "right_area": 282, "max_shift": -6, "max_rate": -1.5}
    summary |= {"max_station": 75, "transects": 2, "out_of_order": 0, "tangles": 0}
    summary |= {"tangled_length": 0, "meetings": 1, "unit": None}
    check_row(json.loads(run("change south moved --count 2 --years 4 --json")), summary)
    grown = {"outside": "right", "right_area": 3600, "left_area": 0}
    check_row(json.loads(run("change before after --json")), grown)
    check_row(rows("change south tangled --spacing 25")[1], {"out_of_order": True, "shift": None})
    assert json.loads(run("change south tangled --json"))["tangled_length"] == about(40)


@pytest.mark.parametrize("command", ["distance", "centerline", "measure", "network"])
def test_a_multipolygon_is_a_batch(command):
    found = rows(f"{command} parts")
    assert list(found[0])[-2:] == ["part", "error"]
    assert {row["part"] for row in found} == {0, 1}


def test_two_layers():
    for name in "south", "north", "strip":
        write("all.gpkg", SHAPES[name], layer=name)
    assert run("distance all.gpkg --layer south,north") == "8\n"
    assert run("distance all.gpkg --layer strip,south,north") == "8\n"
    assert column("change all.gpkg --layer north,south --count 1", "shift") == about([-8])


@pytest.mark.parametrize("name", ["s.shp.zip", "s.gdb", "s.dxf", "s.gml", "s.tab", "s.mif"])
def test_a_gis_format_is_read(name):
    driver = {"s.gdb": "OpenFileGDB", "s.shp.zip": "ESRI Shapefile"}.get(name)
    if name == "s.dxf":
        geopandas.GeoSeries([STRIP.exterior], crs=32631).to_file(name)
    else:
        write(name, STRIP, driver=driver)
    assert column(f"measure {name}", "area") == about([800])


def test_the_other_formats_are_read():
    for name in "strip.topojson", "esri.json":
        assert column(f"measure {name}", "area") == about([800])
    lines = [shapely.LineString([(0, y), (0.01, y)]) for y in (0, 0.001)]
    write("banks.gpx", *lines, crs=4326)
    assert column("measure banks.gpx", "mean_width") == about([110.574])
    x, y = STRIP.exterior.xy
    pyogrio.write_dataframe(pandas.DataFrame({"x": x, "y": y}), "strip.xlsx", driver="XLSX")
    assert column("measure strip.xlsx", "area") == about([800])


@pytest.mark.parametrize("name", ["mask.png", "mask.tif"])
def test_a_mask_is_read(name):
    pixels = np.zeros((40, 120), np.uint8)
    pixels[4:12, 10:110] = pixels[20:24, 10:60] = 255
    Image.fromarray(pixels).save(name)
    found = sorted(rows(f"measure {name}"), key=lambda row: row["pixels"])
    check_row(found[0], {"pixels": 200, "length": 50, "mean_width": 4})
    assert column(f"centerline {name} --where pixels>500", "y")[0] == about(8)


def test_each_new_flag_of_plot_gives_its_own_picture():
    flags = ["tee", "tee --network", "tee --network --min-length 70", "strip", "strip --along own"]
    flags += ["south moved --allow-crossings", "south moved --view change"]
    pictures = {run(f"plot {words}") for words in flags}
    assert len(pictures) == len(flags)
    assert {ElementTree.fromstring(svg).tag.partition("}")[2] for svg in pictures} == {"svg"}
