"""scripts/verify.py accepts the library's certificates, and refuses every spoilt one."""

import copy
import json
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import verify
from shapes import lake_powell

import geoleash

STORED = Path(__file__).parent / "certificates"
METRICS = ["l1", "l2", "linf"]

# Each bay is easier once the other has been passed, so the barrier has two bars.
BAYS = [(0, -2), (4, -8), (4, -1), (8, -1)], [(0, 2), (4, 8), (4, 1), (8, 1)]
# The two feet are 1 apart, but a spit is in the way.
SPIT = [(0, 0), (0, 1), (0, 9), (3, 9), (3, 1), (3, 0), (2, 0), (2, 8), (1, 8), (1, 0)]
CROSSED = (
    [(0, 0), (2, 0), (4, 0), (6, 0), (8, 0)],
    [(0, 1), (1, -1), (2, 0), (4, 0), (5, 3), (7, -1), (8, 0)],
)
FRAME = [(0, 0), (20, 0), (20, 9), (0, 9)]
ISLANDS = [[(3, 2), (12, 2), (12, 6), (3, 6)], [(15, 3), (17, 3), (16, 9)]]


def proof_of(pair, delta=None):
    return json.loads(pair.certificate(delta))


def lines(curves, metric="l2"):
    return geoleash.Pair(*curves, metric=metric, allow_crossings=True)


def islands(metric="l2", offset=0.0, **options):
    rings = [np.array(ring) * 1.1 + offset for ring in [FRAME, *ISLANDS]]
    lake = geoleash.Polygon(rings[0], holes=rings[1:], **options)
    return lake.pair((0, 1), (3, 2), metric=metric)


def track(metric="l2"):
    return lines([[*FRAME, FRAME[0]], [*ISLANDS[0], ISLANDS[0][0]]], metric)


def near_misses(metric):
    """An island that is only rounding wide, and one that misses the shore by as little."""
    shore = [(7.7, 2.1), (8.9, 2.5), (10.1, 2.9000000000000004), (9.3, 5.3), (6.9, 4.5)]
    sliver = [(8.7, 4.1), (8.6, 4.4), (8.5, 4.699999999999999)]
    holes = [sliver, [(8.9, math.nextafter(2.5, 3)), (9, 3), (8.6, 3)]]
    lake = geoleash.Polygon(shore, holes=holes, bridge_holes=True)
    return lake.pair((0, 2), (4, 3), metric=metric)


def spit(metric="l2"):
    return geoleash.Polygon(SPIT).pair((5.5, 6), (9.5, 9), metric=metric)


@pytest.fixture
def judge(tmp_path, capsys):
    """Gives the checker's exit status and what it printed."""

    def run(proof):
        file = tmp_path / "proof.json"
        file.write_text(proof if isinstance(proof, str) else json.dumps(proof))
        status = verify.main([str(file)])
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run


# ---- What must pass


PAIRS = {
    "bays": lambda metric: lines(BAYS, metric),
    "gaps": spit,
    "a point": lambda metric: geoleash.Polygon(SPIT).pair((0.25, 0.25), (7.5, 2), metric=metric),
    "lake": lambda metric: geoleash.Polygon(lake_powell()).pair(metric=metric),
    "bridges": lambda metric: islands(metric, bridge_holes=True),
    "far bridges": lambda metric: islands(metric, 7e6, bridge_holes=True),
    "filled": lambda metric: islands(metric, fill_holes=True),
    "track": track,
    "near misses": near_misses,
    "crossed": lambda metric: lines(CROSSED, metric),
    "on one line": lambda metric: lines([[(0, 0), (9, 9)], [(2, 2), (5, 5), (8, 8)]], metric),
    "tiny": lambda metric: lines([np.array(curve) * 1e-120 for curve in BAYS], metric),
    "huge": lambda metric: lines([np.array(curve) * 1e120 for curve in BAYS], metric),
    "far": lambda metric: lines([np.array(curve) / 1000 + 1e7 for curve in BAYS], metric),
}


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("name", PAIRS)
def test_it_proves_the_distance_and_no_other(judge, name, metric):
    pair = PAIRS[name](metric)
    proof, distance = proof_of(pair), pair.distance()
    assert proof["distance"] == distance
    assert judge(proof)[0] == 0
    for factor, fault in [(1.001, "passes the barrier"), (0.999, "the walk needs")]:
        for step in (factor, 1 + (factor - 1) / 1000):
            status, words = judge(proof | {"distance": distance * step})
            assert (status, fault in words) == (1, True)


@pytest.mark.parametrize("name", ["bays", "bridges", "crossed"])
def test_within_has_the_one_witness_that_it_needs(judge, name):
    pair = PAIRS[name]("l2")
    distance = pair.distance()
    for delta in (0, distance / 2, math.nextafter(distance, 0), distance, 2 * distance, math.inf):
        proof = proof_of(pair, delta)
        witnesses = {key for part in proof["parts"] for key in part} & {"walk", "barrier"}
        assert proof["within"] is pair.within(delta)
        assert witnesses == ({"walk"} if proof["within"] else {"barrier"})
        assert judge(proof)[0] == 0
        assert judge(proof | {"within": not proof["within"]})[0] == 1
    assert judge(proof_of(pair, distance) | {"delta": 0.999 * distance})[0] == 1
    assert judge(proof_of(pair, 0) | {"delta": 1.001 * distance})[0] == 1
    with pytest.raises(ValueError, match="not a number"):
        pair.certificate(math.nan)


def test_curves_that_run_together_have_no_distance(judge):
    for blue in ([(0, 0), (10, 0), (10, 7)], [(0, 0), (0.3, 0), (10, 0), (10, 0.7), (10, 7)]):
        proof = proof_of(lines([[(0, 0), (10, 0), (10, 7)], blue]))
        assert judge(proof)[0] == 0
        assert judge(proof | {"distance": 1e-9})[0] == 1


def test_random_polygons(judge):
    random = np.random.default_rng(27)
    for round_ in range(45):
        count = random.integers(4, 30)
        angles = np.linspace(0, (-1) ** round_ * math.tau, count, endpoint=False)
        ring = np.column_stack([np.cos(angles), np.sin(angles)]) * random.uniform(1, 9, (count, 1))
        a, b, c, d = np.sort(random.uniform(0, count, 4))
        pair = geoleash.Polygon(ring).pair((a, b), (d, c), metric=METRICS[round_ % 3])
        assert judge(proof_of(pair))[0] == 0


@pytest.mark.parametrize("name", ["distance", "yes", "no"])
def test_version_1_still_verifies(name):
    assert "the l2 distance is" in verify.verify(
        verify.read((STORED / f"version-1-{name}.json").read_text())
    )


def test_the_script_stands_alone():
    """It runs in an interpreter in which geoleash can't be imported."""
    code = (
        "import runpy, sys; sys.modules['geoleash'] = None; del sys.argv[0];"
        "runpy.run_path(sys.argv[0], run_name='__main__')"
    )
    command = [sys.executable, "-c", code, verify.__file__, STORED / "version-1-distance.json"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert run.stdout == "verified: the l2 distance is 3.0, to within 3e-07\n"


# ---- What must be refused. In BAYS red's places rise from 0 to 3, and blue's fall from 7 to 4.


def with_part(proof, number=0, **changes):
    """A change of None removes the key."""
    proof = copy.deepcopy(proof)
    part = proof["parts"][number] | changes
    proof["parts"][number] = {key: value for key, value in part.items() if value is not None}
    return proof


def assert_refused(verdict, fault):
    assert verdict[0] == 1
    assert fault in verdict[1]


def test_spoilt_walks(judge):
    proof = proof_of(lines(BAYS))
    walk = proof["parts"][0]["walk"]
    for spoilt, fault in [
        (None, "no walk from end to end"),
        (walk[1:], "no walk from end to end"),
        (walk[:-1], "no walk from end to end"),
        (walk[::-1], "no walk from end to end"),
        ([*walk[:3], walk[1], *walk[2:]], "turns back"),
        ([walk[0], [-0.5, 7], *walk], "turns back"),
        ([walk[0], [0, 7.5], *walk], "turns back"),
        ([*walk, [3.5, 4], walk[-1]], "turns back"),
        ([walk[0], walk[-1]], "skips a vertex"),
        ([link for link in walk if link[0] != 1], "skips a vertex"),
        ([link for link in walk if link[1] != 6], "skips a vertex"),
        ([[1.5, t] if s == 1 else [s, t] for s, t in walk], "skips a vertex"),
        ([[k, 7 - k] for k in range(4)], "the walk needs a leash of 16"),
    ]:
        assert_refused(judge(with_part(proof, walk=spoilt)), fault)


def test_spoilt_barriers(judge):
    proof = proof_of(lines(BAYS))
    level, plumb = [0, 6, 1, 6], [1, 6, 1, 7]
    assert judge(with_part(proof, barrier=[level, plumb]))[0] == 0
    for spoilt, fault in [
        (None, "there is no barrier"),
        ([level], "stops in the open"),
        ([plumb], "begins in the open"),
        ([plumb, level], "begins in the open"),
        ([[1, 6, 1, 6]], "begins in the open"),
        ([[0.01, 6, 1, 6], plumb], "begins in the open"),
        ([level, [1, 6, 1, 6.99]], "stops in the open"),
        ([[0, 6, 0.99, 6], plumb], "has a gap"),
        ([level, [1, 6.01, 1, 7]], "has a gap"),
        ([[0, 6, 0, 6], [1, 7, 1, 7]], "has a gap"),
        ([[0, 6, 1, 7]], "askew"),
        ([[0, 6, 1, 6], [1, 6, 0.5, 6], [0.5, 6, 0.5, 7]], "askew"),
        ([[0, 6, 0, 6], [-7, 6, -7, 7]], "askew"),
        ([level, [1, -2, 1, 7]], "askew"),
        ([[0, 6, 3, 6]], "passes the barrier"),
        ([[1, 4, 1, 7]], "passes the barrier"),
        ([[0, 7, 0, 7]], "passes the barrier"),
    ]:
        assert_refused(judge(with_part(proof, barrier=spoilt)), fault)


@pytest.mark.parametrize("metric", METRICS)
def test_a_bar_is_checked_between_its_vertices(judge, metric):
    """The tooth is nearest to a place inside blue's one long edge, or to one of its many dents."""
    flat = [(-1e4, 9), (3e4, 9)]
    dented = [(x, 8.9 if x == 37 else 9) for x in range(-300, 300)]
    for blue in (flat, dented):
        red = [(blue[0][0], 7), (30, 7), (37, 0), (44, 7), (blue[-1][0], 7)]
        proof = proof_of(lines([red, blue], metric), 0)
        (bar,) = proof["parts"][0]["barrier"]
        bar[:] = 2, proof["parts"][0]["blue"][1], 2, proof["parts"][0]["blue"][0]
        nearest = min(y for _, y in blue)
        assert judge(proof | {"delta": nearest})[0] == 0
        assert_refused(judge(proof | {"delta": nearest + 1e-5}), "passes the barrier")


def test_a_leash_over_land(judge):
    """Each walk would do with straight leashes: over a spit, a slit, or a very thin spit."""
    proof = proof_of(spit(), 100)
    assert_refused(judge(proof | {"delta": 2}), "the walk needs a leash of 17")
    ring = [(0, 0), (9, 0), (9, 9), (5, 9), (5, 2), (6, 1), (4, 1), (5, 2), (5, 9), (0, 9)]
    slit = with_part(proof, polygon=ring, red=[2.9, 2.9], blue=[8.1, 8.1], walk=[[2.9, 8.1]])
    assert judge(slit | {"delta": 18.1})[0] == 0
    assert_refused(judge(slit | {"delta": 2}), "the walk needs a leash of 18")
    thin = with_part(proof, polygon=[(x * 1e-20, y) for x, y in SPIT])
    assert_refused(judge(thin | {"delta": 2}), "the walk needs a leash of 16")


@pytest.mark.parametrize(
    "ring",
    [
        [(0, 0), (9, 9), (9, 0), (0, 5)],  # it crosses itself
        [(0, 0), (4, 4), (9, 9), (9, 0), (4, 4), (0, 5)],  # ... in a vertex
        [(0, 0), (9, 0), (9, 9), (0, 9)] * 2,  # it goes round twice
        [(0, 0), (9, 0), (9, 9), (2, 9), (2, -2), (6, -2), (6, 4), (0, 4)],  # it overlaps itself
        [(0, 0), (9, 0), (5, 5), (9, 9), (0, 9), (5, 5)],  # the water is pinched
        [(0, 0), (9, 0), (9, 9), (20, 20), (9, 9), (0, 9)],  # a spike without water
        [(0, 0), (9, 0), (9, 9), (9, 0)],  # no water at all, but round a corner
        [(0, 0), (9, 0), (9, 0), (9, 9)],  # a point comes twice in a row
        [(0, 0), (9, 9)],
    ],
)
def test_rings_that_are_no_polygons(judge, ring):
    proof = proof_of(spit(), 100)
    spoilt = with_part(proof, red=[0, 0], blue=[1, 1], walk=[[0, 1]])
    assert judge(spoilt)[0] == 0
    assert judge(with_part(spoilt, polygon=ring))[0] == 1


def test_spoilt_curves(judge):
    proof = proof_of(lines(BAYS))
    for red in ([3, 0], [-1, 3], [0, 9], [30, 33], [1e300, 1e300]):
        assert_refused(judge(with_part(proof, red=red)), "a curve is off its ring")
    assert_refused(judge(with_part(proof, blue=[4, 7])), "a curve is off its ring")
    assert_refused(judge(with_part(proof, red=[0, 2])), "no walk from end to end")


def test_spoilt_chains(judge):
    proof = proof_of(lines(CROSSED))
    parts = proof["parts"]
    widest = next(i for i, part in enumerate(parts) if "barrier" in part)
    assert_refused(judge(proof | {"parts": parts[::-1]}), "no chain")
    assert_refused(judge(proof | {"parts": parts[:1] + parts[2:]}), "no chain")
    assert_refused(judge(proof | {"parts": parts[:widest]}), "there is no barrier")
    assert_refused(judge(with_part(proof, 1, walk=None)), "no walk")


def test_the_file_cannot_widen_the_tolerance(judge):
    pair = lines(BAYS)
    proof = proof_of(pair)
    ring, blue = proof["parts"][0]["polygon"], proof["parts"][0]["blue"]
    moved = with_part(proof, polygon=(np.array(ring) + 2.0**40).tolist())
    spiked = with_part(proof, polygon=[*ring, (-1e30, 0)])
    assert blue[0] == len(ring) - 1
    for same in (moved, spiked, proof | {"tolerance": 1}):
        assert judge(same)[0] == 0
        for factor in (0, 0.999, 1.001, -1, 1e300):
            assert judge(same | {"distance": factor * pair.distance()})[0] == 1


def test_another_metric(judge):
    proof = proof_of(lines(BAYS))
    assert [judge(proof | {"metric": metric})[0] for metric in METRICS] == [1, 0, 1]


def test_files_that_cannot_be_read(judge):
    proof = proof_of(lines(BAYS))
    text = json.dumps(proof)
    texts = ["", "[]", "{}", "null", "[" * 100_000, text[:-9], text + text]
    texts.append(text.replace('"distance"', '"distance": 1, "distance"'))
    texts.append(text.replace("[0, 6, 1, 6]", "[0, 6, 1e999, 6]"))
    heads = [{"version": 2}, {"format": "other"}, {"metric": "l3"}, {"parts": []}, {"parts": [3]}]
    heads += [{"distance": value} for value in (math.nan, math.inf, "10", None, True, [10])]
    heads += [{"within": True}, {"within": True, "delta": 1}, {"delta": 1}, {"within": None}]
    changes = [{key: None} for key in ("polygon", "red", "blue")]
    changes += [{"red": [0, math.nan]}, {"red": [0, 1, 3]}, {"walk": []}, {"barrier": []}]
    changes += [{"walk": [[0, 7], [1]]}, {"walk": [0, 7]}, {"barrier": [[0, 8, 1]]}]
    changes += [{"walk": [[0, 7], [math.nan, 6], [3, 4]]}, {"barrier": [[0, 8, math.nan, 8]]}]
    changes += [{"polygon": [[0, 0], [size, 0], [0, 1]]} for size in (1e200, 1e-200, math.nan, "1")]
    spoilt = texts + [proof | head for head in heads] + [with_part(proof, **c) for c in changes]
    assert [each for each in spoilt if judge(each)[0] != 2] == []
    assert verify.main(["no such file"]) == verify.main([]) == 2
