"""Drawing and dragging. A drawing's unit is a pixel, so its distances are known exactly."""

import math

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

# Its ends are its tips, and the top vertex is farthest from the bottom edge.
BOAT = [(-150, 0), (-100, -40), (100, -40), (150, 0), (0, 60)]
AMBER = [230, 159, 0, 255]
FAULT = [194, 24, 140]


def drag(page, start, end, kind="mouse"):
    page.pointer(page.middle("#map", *start), "down", page.middle("#map", *end), "up", kind=kind)


def is_circled(page, point):
    return page.color("#map", page.middle("#map", point[0] + 14, point[1]))[:3] == FAULT


def test_everything_follows_a_vertex_while_it_is_held(page):
    page.draw(BOAT)
    assert page.headline() == "100"
    diagram = "return document.querySelector('#diagram').toDataURL()"
    before = page.script(diagram)
    page.pointer(page.middle("#map", 0, 60), "down", page.middle("#map", 0, 80))
    assert page.headline() == "120"
    assert page.script(diagram) != before
    page.pointer(page.middle("#map", 0, 70), "up")
    red, blue = page.features("longest")[0]["points"]
    assert [*red, *blue] == pytest.approx([0, -40, 0, 70], abs=0.5)  # the map's middle is rounded
    assert page.distance() == 110


def test_the_diagram_is_white_where_the_leash_reaches(page):
    page.draw(BOAT)
    free = []
    for right, up in [(-90, -75), (-90, 90), (20, 5), (-50, 12), (95, -60), (95, 80), (60, 12)]:
        pixel = page.middle("#diagram", right, up)
        page.pointer(pixel)
        page.until(lambda pixel=pixel: page.color("#place", pixel) == AMBER)
        length = float(page.find("#walk-reading").text.split()[1])
        free.append(length <= 100)
        assert (min(page.color("#diagram", pixel)[:3]) > 215) == free[-1]
    assert set(free) == {True, False}


def test_the_leash_moves(page):
    page.draw(BOAT)
    assert page.find("#walk-reading").text == "leash 0"
    page.click("#phase")
    assert page.color("#leash", page.middle("#map", 0, 10)) == AMBER
    assert float(page.find("#walk-reading").text.split()[1]) == pytest.approx(100, abs=1)
    page.click("#play")
    page.until(lambda: page.color("#leash", page.middle("#map", 0, 10))[3] == 0)
    page.find("#phase").send_keys(Keys.END)
    page.settle()
    assert page.find("#walk-reading").text == "leash 0"
    assert page.find("#play").text == "Play"


def test_dragging_an_end(page):
    page.draw(BOAT)
    x, y = page.middle("#end")
    page.pointer((x, y), "down", (x - 150, y - 60), "up")
    # Blue is now one edge, and red's farthest vertex from it is the old tip.
    for metric, distance in [("l1", 210), ("linf", 150), ("l2", math.hypot(150, 60))]:
        page.choose(metric)
        assert page.distance() == pytest.approx(distance, rel=1e-14)
    page.click("#find-ends")
    assert page.headline() == "100"


def test_adding_and_removing_a_vertex(page):
    page.draw(BOAT)
    drag(page, (0, -40), (0, -70))
    assert float(page.headline()) > 115
    ActionChains(page.driver).double_click().perform()
    page.settle()
    assert page.headline() == "100"


def test_a_crossing_is_circled_until_it_is_undone(page):
    page.draw([(-100, -100), (100, 100), (100, -100), (-100, 100)])
    assert "crosses" in page.find("#fault").text
    assert is_circled(page, (0, 0))
    assert page.headline() is None
    assert not page.find("#csv").is_displayed()
    page.photograph("fault")
    drag(page, (100, 100), (0, -200))
    assert page.find("#fault").text == ""
    assert not is_circled(page, (0, 0))


@pytest.mark.parametrize(("name", "width", "height"), [("desktop", 1280, 800), ("phone", 360, 740)])
def test_the_first_screen_has_the_map_and_the_distance(page, name, width, height):
    page.load(width, height)
    page.photograph(name)
    # From (37, 24) round (51, 36) and (52, 53) to (36, 60).
    assert page.headline() == f"{math.hypot(14, 12) + math.hypot(1, 17) + math.hypot(16, 7):.6g}"
    assert page.box("#facts")["bottom"] < height
    assert page.script("return document.documentElement.scrollWidth") == width
    assert page.script("return performance.getEntriesByType('resource').length") == 0


def test_dragging_with_a_finger(page):
    page.load(360, 740)
    page.draw(BOAT)
    drag(page, (5, 72), (0, 80), kind="touch")
    assert float(page.headline()) == pytest.approx(120, abs=1)
