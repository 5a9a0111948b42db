"""`geoleash plot --animate`, as a browser plays it."""

import math

import pytest

# The leash's ends and the dots at a time, as the browser has them.
FRAME = """
const svg = document.documentElement;
svg.pauseAnimations();
svg.setCurrentTime(arguments[0]);
await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
return [...svg.querySelectorAll(".moving > path, .moving > circle")]
  .filter((shape) => getComputedStyle(shape).visibility === "visible")
  .flatMap((shape) => shape.cx
    ? [[shape.cx.animVal.value, shape.cy.animVal.value]]
    : [0, shape.getTotalLength()].map((at) => shape.getPointAtLength(at)).map(({x, y}) => [x, y]));
"""

ON_STROKE = """
const [name, x, y] = arguments;
return [...document.querySelectorAll(`path.${name}, .${name} path`)].some((path) => {
  path.style.cssText = "stroke-width: 3px; stroke-linecap: round";
  return path.isPointInStroke(new DOMPoint(x, y));
});
"""


def plot(page, program, *options):
    path = page.folder / "plot.svg"
    program("plot", "examples/lake_powell.csv", "--animate", "-o", path, *options)
    page.driver.get(path.as_uri())


def test_the_leash_joins_the_walkers_on_their_shores(page, program):
    plot(page, program)
    frames = [page.script(FRAME, time) for time in [0, 2, 5, 8, 11, 14, 15.999]]
    for leash_start, leash_end, red, blue, *_ in frames:
        assert math.dist(leash_start, red) < 0.2
        assert math.dist(leash_end, blue) < 0.2
        assert page.script(ON_STROKE, "red", *red)
        assert page.script(ON_STROKE, "blue", *blue)
    assert len({tuple(frame[2]) for frame in frames}) == len(frames)
    for frame in [frames[0], frames[-1]]:
        assert frame[2] == pytest.approx(frame[3], abs=0.2)
    assert page.script(FRAME, 16 + 5) == frames[2]
    page.photograph("animation")


def test_the_dot_climbs_the_matching(page, program):
    plot(page, program, "--view", "free-space")
    dots = [page.script(FRAME, time)[0] for time in [0, 4, 8, 12, 15.999]]
    assert all(page.script(ON_STROKE, "matching", *dot) for dot in dots)
    assert [x for x, _ in dots] == sorted({x for x, _ in dots})
    assert [y for _, y in dots] == sorted({y for _, y in dots}, reverse=True)
