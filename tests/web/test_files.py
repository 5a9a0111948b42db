"""What the page makes of files, good and bad."""

import json
import math

import pytest

RED = [(0, 0), (500, -30), (1000, 0)]
BLUE = [(0, 100), (1000, 100)]
RING = [*RED, (1000, 100), (0, 100), (0, 0)]


def table(*rows, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def polygon(*rings, **members):
    return {"type": "Polygon", "coordinates": rings, **members}


def lines(*parts):
    return {"type": "MultiLineString", "coordinates": parts}


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def crs(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


def test_two_banks_in_every_layout(page):
    sides = [("left", *point) for point in RED] + [("right", *point) for point in BLUE]
    for files in [
        [lines(RED, BLUE)],
        [lines(RED, BLUE[::-1])],
        [table(*RED), table(("x", "y"), *BLUE)],
        ["# banks\n" + table(*RED, (), *BLUE, between=" ")],
        [table(("side", "x", "y"), *sides)],
        ["\ufeffleft_x,left_y,right_x,right_y\r\n0,0,0,100\r\n500,-30,1000,100\r\n1000,0,,\r\n"],
        ['"id";"y";"x"\n1;0;0\n2;-30,0;500\n3;0;1e3\n', table(*BLUE, between="\t")],
    ]:
        page.open(*files)
        assert (page.find("#fault").text, page.headline()) == ("", "130"), files
    page.choose("network")
    assert page.headline() == "1"


def test_islands(page):
    page.choose("sections")
    rings = [box(0, 0, 1000, 100), box(400, 10, 600, 30)]
    rows = [(i, *point) for i, ring in enumerate(rings) for point in ring[:-1]]
    for content in [polygon(*rings), table(("ring", "x", "y"), *rows)]:
        page.open(content)
        assert page.features("section")[40]["width"] == pytest.approx(70, rel=1e-3)
    page.click("#fill")
    assert page.features("section")[40]["width"] == pytest.approx(100)


def test_a_track(page):
    rings = [box(0, 0, 1000, 1000), box(100, 100, 900, 900)]
    for content in [polygon(*rings), lines(*rings)]:
        page.open(content)
        assert page.distance() == pytest.approx(math.hypot(100, 100))


# At 60° north on WGS 84, a degree is 111,412.3 m of a meridian and 55,800.0 m of the parallel.
@pytest.mark.parametrize(
    ("ring", "width"),
    [
        (box(10, 59.995, 10.2, 60.005), 1114.123),
        (box(-70.005, -60.05, -69.995, -59.95), 558.0),
        (box(179.9, 59.995, -179.9, 60.005), 1114.123),
    ],
)
def test_longitude_and_latitude_give_metres(page, ring, width):
    page.choose("sections")
    page.open(polygon(ring))
    assert "in metres" in page.find("#notes").text
    section = page.features("section")[40]
    assert section["width"] == pytest.approx(width, rel=1e-4)
    # Its ends are back on the box, but for the bend of a parallel.
    for lon, lat in section["points"]:
        assert min(min(abs(lon - x), abs(lat - y)) for x, y in ring) < 5e-5


def test_degrees_are_never_taken_for_metres_in_silence(page):
    ring = box(10, 59.995, 10.2, 60.005)
    page.choose("sections")
    page.open(table(("Latitude", "Longitude"), *[point[::-1] for point in ring]))
    assert page.headline().startswith("1,114.1")
    page.open(table(("x", "y"), *ring))
    assert page.headline() == "0.01"
    assert "look like longitude and latitude" in page.find("#notes").text
    page.click("#degrees")
    assert page.headline().startswith("1,114.1")
    page.open(polygon(box(0, 0, 60, 10)))
    assert "lengths may be off" in page.find("#notes").text


def test_declared_systems(page):
    page.choose("sections")
    page.open(polygon(box(0, 8399238, 20000, 8400238), crs=crs(3857)))
    assert page.features("section")[40]["width"] == pytest.approx(500.4, abs=0.1)
    page.open(polygon(box(5e5, 6e6, 501000, 6000100), crs=crs(32633)))
    assert page.headline() == "100"
    assert json.loads(page.download())["crs"] == crs(32633)


def test_dropped_names_stay_text(page):
    name = "<b id=bold>Lake</b> & <i>Co"
    feature = {"type": "Feature", "properties": {"name": name}, "geometry": polygon(RING)}
    unnamed = {"type": "Feature", "properties": None, "geometry": polygon(RING)}
    page.script(
        "const dataTransfer = new DataTransfer();"
        "dataTransfer.items.add(new File([arguments[0]], '<u>.json'));"
        "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))",
        json.dumps({"features": [feature, unnamed], "crs": crs(name)}),
    )
    page.settle()
    assert page.find("#shape").text.splitlines()[-2:] == [name, "<u>.json, feature 2"]
    assert name in page.find("#notes").text
    page.open(f"x,y\n1,{name}\n")
    assert name in page.find("#fault").text
    assert page.script("return document.querySelectorAll('#bold, i, u').length") == 0


def test_a_bad_file_is_explained_and_changes_nothing(page):
    before = page.headline()
    for content, message in [
        ("", "it is empty"),
        ("x,y\n", "found 0 lines"),
        ("x,y\n0,0\n1,oops\n", 'line 3: "oops" is not a number'),
        ("x,y\n0,0\n1\n", 'line 3: "" is not a number'),
        ("0,0\n1,1e999\n", "line 2"),
        ("a,b,c\n1,2,3\n", "name two of them x and y"),
        ("1,2,3\n", "two columns"),
        ('x,y,shape\n1,2,"POLYGON ((0 0, 1 0, 0 1, 0 0))"\n', "whole shapes"),
        ("[[0, 0], [1, 1]]", "not GeoJSON"),
        ("<kml/>", "reads GeoJSON and CSV"),
        ('{"type": ', "JSON"),
        (polygon([(0, 0), (1, None)]), "vertex 1 of input0"),
        (polygon(), "empty or missing"),
        (lines(RED, BLUE, [(0, 900), (1000, 900)]), "3 separate lines"),
    ]:
        page.open(content)
        assert message in page.find("#fault").text
        assert page.headline() == before


def test_repair(page):
    page.open(lines([(0, 0), (510, 0), (505, -5), (505, 5), (1000, 0)], BLUE))
    assert "circled on the map" in page.find("#fault").text
    page.click("#repair")
    assert page.headline() == "100"
    assert "Repaired in 1 place" in page.find("#notes").text


def test_long_work_leaves_the_page_alive_and_can_be_cancelled(page):
    count = 150_000
    banks = [[(i, y + i * i % 997) for i in range(count)] for y in [0, 2000]]
    page.choose("sections")
    page.open(lines(*banks), wait=False)
    page.until(lambda: "%" in page.find("#activity").text)
    page.find("#cancel").click()
    page.next_frame()
    assert "Cancelled" in page.find("#fault").text
    assert page.headline() is None

    # A newer job stops it too.
    page.find("#repair").click()
    page.until(lambda: "%" in page.find("#activity").text)
    page.open(lines(RED, BLUE))
    page.choose("distance")
    assert page.headline() == "130"
