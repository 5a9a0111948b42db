"""Pickles open with everything in them, also those that earlier releases wrote.

The files in pickles/ are never rewritten. A release that changes a state adds one.
"""

import pickle
import pickletools
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from shapes import BLUE, BOW_TIE, CIRCUIT, KITE, NEW, OLD, RED, RIVER, TEE, UTM

import geoleash

CHANNEL = [(0, 0), (100, 0)], [(0, 8), (100, 8)]


def one_of_each() -> dict[str, Any]:
    index = pd.MultiIndex.from_tuples([("Maas", 1), ("Maas", 2)], names=["river", "reach"])
    lakes = geopandas.GeoSeries([shapely.Polygon(KITE), shapely.Polygon(BOW_TIE)], index, crs=UTM)
    pair = geoleash.Pair(RED, BLUE, metric="l1", method="partition")
    return {
        "polygon": geoleash.Polygon(KITE),
        "pair": pair,
        "link": pair.longest(),
        "matching": pair.match(),
        "sections": geoleash.sections(*CHANNEL, spacing=50),
        "centerline": geoleash.centerline(*CHANNEL),
        "batch": geoleash.match(lakes, errors="nan"),
        "channel": geoleash.Pair(*CHANNEL, metric="l2").channel(),
        "measures": geoleash.measure(*CHANNEL),
        "trimmed": geoleash.Pair(
            CHANNEL[0], [(130, 8), (20, 8)], metric="l2", direction="opposite", trim=True
        ),
        "island": geoleash.Polygon(RIVER, bridge_holes=True),
        "filled": geoleash.Polygon(RIVER, fill_holes=True).pair(metric="l2", ends="middle"),
        "track": geoleash.match(CIRCUIT, loop=True),
        "crossed": geoleash.Pair(OLD, NEW, metric="l1", allow_crossings=True),
        "network": geoleash.network(TEE, min_length=40),
        "network_sections": geoleash.sections(TEE, network=True, count=1),
        "change": geoleash.change(OLD, NEW, count=2, years=2),
        "regions": geoleash.trace([[0, 0, 0], [0, 4, 4], [0, 0, 0]], labels=True),
        "locations": geoleash.Pair(*CHANNEL, metric="l2").channel().locate([(30, 6)]),
        "segments": geoleash.Pair(*CHANNEL, metric="l2").channel().segments(spacing=50),
        "projected": geoleash.centerline(shapely.box(5, -1e-4, 5.01, 1e-4), project=True),
        "parts": geoleash.centerline(
            [shapely.MultiPolygon([shapely.box(0, 5, 50, 9), lakes.iloc[1]])], errors="nan"
        ),
    }


def load(name: str) -> Any:
    file = Path(__file__).parent / "pickles" / name
    return pickle.loads(file.read_bytes() if file.suffix else pickle.dumps(one_of_each()))


@pytest.mark.parametrize(
    "name", ["today's", "version-1.pickle", "version-2.pickle", "version-3.pickle"]
)
def test_a_pickle_opens(name: str) -> None:
    kept = load(name)
    assert kept["polygon"].distance() == 3
    assert kept["pair"].distance() == 7
    assert kept["pair"].facts()["partition_regions"] > 0
    assert kept["link"] == geoleash.Link(0, 0, (0, 0), (3, 4), 7)
    assert (kept["matching"].distance, kept["matching"].locally_correct) == (7, True)
    assert kept["matching"].paths()[0].tolist() == [[0, 0], [3, 4]]
    assert np.allclose(kept["sections"].station, [0, 50, 100])
    assert np.allclose(kept["sections"].paths()[1], [[50, 0], [50, 8]])
    assert (kept["centerline"].metric, kept["centerline"].length) == ("l2", pytest.approx(100))

    frame = kept["batch"].to_geopandas()
    assert (frame.crs, frame.index.names) == (UTM, ["river", "reach"])
    assert frame.geometry.length.max() == 3
    error = kept["batch"].errors[1]
    assert (error.reason, error.label, error.places[0].part) == ("not_simple", ("Maas", 2), "ring")


def test_sections_of_version_1_have_what_is_known_of_the_new_columns() -> None:
    frame = load("version-1.pickle")["sections"].to_geopandas()
    assert frame.channel_width.tolist() == frame["width"].tolist() == [8, 8, 8]
    assert frame[["skew", "curvature", "wetted_width", "channels"]].isna().all(axis=None)


@pytest.mark.parametrize("name", ["today's", "version-2.pickle", "version-3.pickle"])
def test_what_version_2_added(name: str) -> None:
    kept = load(name)
    assert np.allclose(np.asarray(kept["sections"])[:, -5:], [8, 0, 0, 8, 1])
    for found in kept["measures"], kept["channel"].measure():
        assert (found.area, found.min_width, found.centerline.length) == pytest.approx(
            (800, 8, 100)
        )
    assert kept["trimmed"].distance() == pytest.approx(8)
    frame = kept["parts"].to_geopandas()
    assert (frame.part.tolist(), frame.error.isna().tolist()) == ([0, 1], [True, False])
    assert kept["parts"][0][0].length == pytest.approx(50)
    assert (kept["island"].measure().area, kept["filled"].measure().islands) == (1920, 1)
    assert kept["filled"].sections(count=1).wetted_width == pytest.approx([16])
    assert kept["track"].distance == 20
    assert kept["track"].to_geopandas().within(CIRCUIT.buffer(1e-9)).all()
    assert kept["crossed"].distance() == 6
    assert kept["network"].length == pytest.approx([100])
    assert kept["network"].sections(count=2).reach.tolist() == [0, 0]
    assert kept["network_sections"].reach.tolist() == [0, 1, 2]
    assert kept["change"].rate == pytest.approx([2, -3])
    assert kept["change"].summary()["left_area"] == 192
    assert kept["projected"].length == pytest.approx(1113.195)
    assert np.allclose(kept["projected"].points[[0, -1]], [[5, 0], [5.01, 0]])


@pytest.mark.parametrize("name", ["today's", "version-3.pickle"])
def test_what_version_3_added(name: str) -> None:
    kept = load(name)
    assert (kept["regions"].on_edge.tolist(), kept["regions"][4].measure().area) == ([True], 2)
    assert kept["locations"].offset.tolist() == pytest.approx([2])
    assert kept["segments"].area.tolist() == pytest.approx([400, 400])
    assert kept["change"].cutoff.tolist() == [False, False]


def test_a_pickle_names_nothing_that_may_move() -> None:
    operations = pickletools.genops(pickle.dumps(one_of_each(), protocol=3))
    names = {name for operation, name, _ in operations if operation.name == "GLOBAL"}
    assert names == {"geoleash._stored restore"}


def test_a_later_release_s_pickle_says_so() -> None:
    restore, (kind, version, state) = geoleash.match(KITE).__reduce__()
    with pytest.raises(pickle.UnpicklingError, match="upgrade"):
        restore(kind, version + 1, state)
