"""What the command line of 1.0.0 promised. Columns are read by name, and no message is read."""

import csv
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import geopandas
import pytest
import shapely

PROGRAM = Path(__file__).parents[3] / "build/geoleash"

KITE = [(0, 0), (9, -1), (18, 0), (9, 2)]
TABLES = {
    "red.csv": [(0, 0), (10, 0)],
    "blue.csv": [(3, 4), (10, 4)],
    "turned.csv": [(10, 4), (3, 4)],
    "south.csv": [(0, 0), (100, 0)],
    "north.csv": [(0, 8), (100, 8)],
    "box.csv": [(0, 0), (100, 0), (100, 8), (0, 8)],
    "kite.csv": KITE,
    "looped.csv": [(0, 0), (51, 0), (50.5, -1), (50.5, 0.5), (100, 0)],
    "equator.csv": [(0, 0), (0.01, 0)],
    "parallel.csv": [(0, 0.001), (0.01, 0.001)],
}
SHAPES = {
    "kite": shapely.Polygon(KITE),
    "bow tie": shapely.Polygon([(0, 0), (4, 2), (4, 0), (0, 2)]),
}
BANKS, CHANNEL = "red.csv blue.csv", "south.csv north.csv"

# A link and the details of BANKS, and the sections of CHANNEL.
LINK = {"red": 0, "blue": 0, "red_x": 0, "red_y": 0, "blue_x": 3, "blue_y": 4}
DETAILS = {"metric": "l1", "method": "walk", "unit": None, "vertices": 4, "red_size": 2}
DETAILS |= {"blue_size": 2, "red_from": 0, "red_to": 1, "blue_from": 0, "blue_to": 1}
SECTION = {"station": 25, "width": 8, "red": 0.25, "blue": 0.25, "side_arm": False}
SECTION |= {"red_x": 25, "red_y": 0, "blue_x": 25, "blue_y": 8}

# Each command that writes rows: its first row, and that row's geometry in a GIS format.
OUTPUTS = {
    f"distance {BANKS}": ({"distance": 7} | LINK | DETAILS, (0, 0, 3, 4)),
    f"within 7 {BANKS}": ({"within": True, "delta": 7} | DETAILS, (0, 0, 10, 4)),
    f"match {BANKS}": ({"length": 7} | LINK, (0, 0, 3, 4)),
    f"sections {CHANNEL} --count 2": (SECTION, (25, 0, 25, 8)),
    f"centerline {CHANNEL}": ({"x": 0, "y": 4}, (0, 4, 100, 4)),
}
COMMANDS = ["distance", "within 200", "match", "sections", "centerline", "plot"]


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, points in TABLES.items():
        Path(name).write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    Path("four.csv").write_text("a,b,c,d\n0,0,3,4\n10,0,10,4\n")
    Path("island.wkt").write_text(shapely.Polygon(KITE, [[(4, 0), (4.2, 0), (4, 0.2)]]).wkt)


@pytest.fixture(scope="module")
def lakes(tmp_path_factory):
    path = tmp_path_factory.mktemp("layers") / "lakes.gpkg"
    frame = geopandas.GeoDataFrame({"name": list(SHAPES)}, geometry=[*SHAPES.values()], crs=32631)
    frame[1:].to_file(path, layer="others")
    frame.to_file(path, layer="lakes")
    return f"{path} --layer lakes"


def run(words, status=0, stdin=""):
    done = subprocess.run([PROGRAM, *words.split()], input=stdin, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert status != 2 or done.stderr
    return done.stdout


def value(cell):
    try:
        return json.loads(cell or "null")
    except ValueError:
        return cell


def rows(text):
    return [{k: value(v) for k, v in row.items()} for row in csv.DictReader(text.splitlines())]


def check_row(row, expected):
    assert {name: row[name] for name in expected} == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("words", "distance"),
    [
        (BANKS, 7),
        (f"{BANKS} --metric l1 --method walk --threads 2", 7),
        (f"{BANKS} --metric=l2", 5),
        (f"{BANKS} --metric linf --method partition", 4),
        ("red.csv turned.csv", 7),
        ("red.csv turned.csv --direction auto", 7),
        ("red.csv turned.csv --direction opposite", 7),
        (f"{BANKS} --direction same", 7),
        ("four.csv --columns a,b,c,d", 7),
        ("four.csv --columns 1,2,3,4", 7),
        ("kite.csv", 3),
        ("box.csv --red 0:0.5 --blue 3:2", 58),
        ("box.csv --from -1,4 --to 101,4", 8),
        (f"box.csv {CHANNEL}", 8),
        ("island.wkt --fill-holes", 3),
        ("looped.csv north.csv --repair", 8),
        ("equator.csv parallel.csv --crs EPSG:4326 --metric l2", 110.574),
        ("equator.csv parallel.csv --crs EPSG:4326 --planar", 0.001),
    ],
)
def test_a_distance(words, distance):
    assert float(run(f"distance {words}")) == pytest.approx(distance, rel=1e-5)


@pytest.mark.parametrize(
    "words",
    [
        "red.csv turned.csv --direction same",
        "looped.csv north.csv",
        "island.wkt",
        "missing.csv",
        f"{BANKS} --no-such-flag",
        f"{BANKS} -o red.csv",
    ],
)
def test_a_refusal(words):
    assert run(f"distance {words}", status=2) == ""


def test_within():
    assert run("within 7 - blue.csv", stdin=Path("red.csv").read_text()) == "yes\n"
    assert run(f"within 6.9 {BANKS} --method partition", status=1) == "no\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_takes_the_shared_flags(command, lakes):
    for words in (
        "box.csv --red 0:1 --blue 3:2 --metric linf --threads 1",
        "box.csv --from 0,4 --to 100,4 --crs EPSG:32631 --planar",
        "four.csv --columns a,b,c,d --direction same",
        "island.wkt --fill-holes --repair",
        f"{lakes} --where name='kite'",
        "--help",
        "-h",
    ):
        assert run(f"{command} {words}")
    assert run(f"{command} {BANKS} --output out.{'svg' if command == 'plot' else 'csv'}") == ""
    assert next(Path().glob("out.*")).read_text()


def test_the_version():
    assert run("--version").startswith("geoleash 1.")


@pytest.mark.parametrize("words", OUTPUTS)
def test_columns(words):
    expected, bounds = OUTPUTS[words]
    for row in rows(run(f"{words} --format csv"))[0], json.loads(run(f"{words} --format json"))[0]:
        check_row(row, expected)
        if words.startswith("sections"):
            assert shapely.from_wkt(row["path"]).bounds == pytest.approx(bounds, abs=0.01)
    feature = json.loads(run(f"{words} --format geojson"))["features"][0]
    check_row(feature["properties"], {"length": 100} if "x" in expected else expected)
    assert shapely.geometry.shape(feature["geometry"]).bounds == pytest.approx(bounds, abs=0.01)


@pytest.mark.parametrize("words", list(OUTPUTS)[:2])
def test_json(words):
    check_row(json.loads(run(f"{words} --json")), OUTPUTS[words][0])
    found = json.loads(run(f"{words} --json --method partition --crs EPSG:32631"))
    check_row(found, {"method": "partition", "unit": "metre"})
    assert min(found["regions"], found["cost"], found["decisions"]) > 0


def test_spacing():
    stations = [row["station"] for row in rows(run(f"sections {CHANNEL} --spacing 30"))]
    assert stations == pytest.approx([0, 30, 60, 90], abs=0.01)
    check_row(rows(run(f"centerline {CHANNEL} --spacing 25"))[1], {"x": 25, "y": 4})


def test_widths_are_euclidean_by_default():
    assert run("sections kite.csv") == run("sections kite.csv --metric l2")
    assert run(f"sections {BANKS}") != run(f"sections {BANKS} --metric l1")


@pytest.mark.parametrize("kind", ["geojson", "shp", "gpkg", "fgb", "kml"])
def test_a_gis_format_is_written_and_read(kind):
    run(f"within 3 kite.csv --crs EPSG:32631 -o kite.{kind}")
    assert float(run(f"distance kite.{kind}")) == pytest.approx(3, rel=0.01)
    run(f"sections {CHANNEL} --count 2 --crs EPSG:32631 --format {kind} -o cuts.{kind}")
    assert geopandas.read_file(f"cuts.{kind}").to_crs(32631).length.round(2).tolist() == [8, 8]


@pytest.mark.parametrize("command", COMMANDS[:-1])
def test_a_batch(command, lakes):
    found = rows(run(f"{command} {lakes}", status=2))
    columns = list(found[0])
    assert (columns[0], columns[-1]) == ("feature", "error")
    summary = {(row["feature"], row["name"], bool(row["error"])) for row in found}
    assert summary == {(1, "kite", False), (2, "bow tie", True)}


def test_a_batch_as_json(lakes):
    good, bad = json.loads(run(f"distance {lakes} --json", status=2))
    check_row(good, {"feature": 1, "name": "kite", "distance": 3, "error": None})
    assert bad["error"]


def test_each_flag_of_plot_gives_its_own_picture():
    flags = ["--view map", "--view free-space", "--view partition", "--animate"]
    pictures = {run(f"plot {CHANNEL} {flag}") for flag in [*flags, "--count 3", "--spacing 40"]}
    assert len(pictures) == 6
    assert {ElementTree.fromstring(svg).tag.partition("}")[2] for svg in pictures} == {"svg"}
