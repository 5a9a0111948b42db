"""The page's numbers are the native library's, to the last bit."""

import base64
import csv
import json
import subprocess

import pytest
from conftest import BUILD

RUN_WASI = """
const bytes = Uint8Array.from(atob(arguments[0]), (c) => c.charCodeAt(0));
let printed = "";
const wasi = {
  fd_write(file, vectors, count, written) {
    const { buffer } = instance.exports.memory;
    const parts = new Uint32Array(buffer, vectors, 2 * count);
    const before = printed.length;
    for (let i = 0; i < parts.length; i += 2) {
      printed += String.fromCharCode(...new Uint8Array(buffer, parts[i], parts[i + 1]));
    }
    new Uint32Array(buffer, written)[0] = printed.length - before;
    return 0;
  },
};
const get = (_, name) => wasi[name] || (() => 58); // "not supported"
const imports = { wasi_snapshot_preview1: new Proxy(wasi, { get }) };
const { instance } = await WebAssembly.instantiate(bytes, imports);
try {
  instance.exports._start();
} catch (error) {
  printed += error;
}
return printed;
"""

POWELL = "examples/lake_powell.csv"


def test_digests_and_exact_products_equal_the_native_ones(page):
    native = subprocess.run(BUILD / "native/digests", check=True, capture_output=True, text=True)
    module = base64.b64encode((BUILD / "wasm/digests.wasm").read_bytes()).decode()
    assert "digest products" in native.stdout
    assert "digest islands" in native.stdout
    assert page.script(RUN_WASI, module).splitlines() == native.stdout.splitlines()


def test_distance_in_each_metric(page, program):
    page.pick("Lake Powell")
    for metric in ["l1", "linf", "l2"]:
        page.choose(metric)
        (row,) = json.loads(program("distance", POWELL, "--metric", metric, "--format", "json"))
        assert page.distance() == row["distance"]
        assert page.headline() == f"{row['distance'] / 1000:.6g} km"


def test_the_barrier_crosses_the_free_space_at_a_tooth(page):
    """Red's tooth is a quarter of the way along it, and far from all of blue."""
    page.open("x,y\n1000,5\n1012,21\n1024,5\n1064,5\n\n1000,0\n1064,0\n")
    box = page.box("#diagram")
    side = box["width"] - 30
    for up, across, barred in [(0.5, 0.25, True), (0.95, 0.25, True), (0.5, 0.3, False)]:
        pixel = int(box["x"] + 22 + across * side), int(box["y"] + 8 + (1 - up) * side)
        red, green, *_ = page.color("#diagram", pixel)
        assert (red > green + 50) == barred
    page.photograph("barrier")


def test_sections_and_their_profile(page, program):
    page.pick("Lake Powell")
    page.choose("sections")
    ours = list(csv.DictReader(page.download("csv").splitlines()))
    theirs = list(csv.DictReader(program("sections", POWELL, "--count", "80").splitlines()))
    assert len(ours) == 80
    for column in ["station", "width"]:
        assert [float(row[column]) for row in ours] == [float(row[column]) for row in theirs]
    assert [row["wkt"] for row in ours] == [row["path"] for row in theirs]

    page.pointer(page.middle("#profile", right=int(page.box("#profile")["width"] / 2) - 2))
    width, station = (float(theirs[-1][column]) / 1000 for column in ["width", "station"])
    assert page.find("#profile-reading").text == f"{width:.4g} km wide at {station:.4g} km"
    page.photograph("sections")


def test_a_network_has_a_cycle_for_each_island(page):
    def cycles():
        reaches = page.features("reach")
        assert page.headline() == str(len(reaches))
        nodes = {reach[end] for reach in reaches for end in ["from_node", "to_node"]}
        return len(reaches) - len(nodes) + 1

    page.pick("A river with islands")
    page.choose("network")
    assert cycles() == 2
    page.photograph("network")
    page.click("#fill")
    assert cycles() == 0
    page.find("#min-length").send_keys("1000")
    page.settle()
    assert page.headline() == "1"


@pytest.mark.parametrize("view", ["distance", "sections", "network"])
def test_every_example(page, view):
    page.choose(view)
    names = page.find("#shape").text.splitlines()
    assert len(names) == 6
    for name in names:
        page.pick(name.strip())
        if "cross" in name and view != "distance":
            assert "only for a distance" in page.find("#fault").text
        else:
            assert page.find("#fault").text == ""
            assert float(page.headline().split()[0].replace(",", "")) > 0
