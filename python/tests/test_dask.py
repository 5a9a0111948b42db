"""A cluster of two worker processes on loopback gives what one process gives."""

import os
import signal
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask
import dask_geopandas
import geopandas
import pytest
import river_network
import shapely
from distributed import Client, LocalCluster
from geopandas.testing import assert_geodataframe_equal
from shapes import BLUE, NEW, OLD, RED, RIVER, TEE, UTM, reaches

import geoleash
import geoleash.dask

REACHES = reaches(48)


@pytest.fixture(scope="module")
def client() -> Iterator[Any]:
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        addresses = [cluster.scheduler_address, *client.scheduler_info()["workers"]]
        assert [address.rpartition(":")[0] for address in addresses] == ["tcp://127.0.0.1"] * 3
        yield client


def partitions() -> Any:
    return dask_geopandas.from_geopandas(REACHES, npartitions=8, sort=False)


def assert_sections_are_those_of_one_process(folder: Path) -> None:
    found = dask_geopandas.read_parquet(folder).compute(scheduler="sync")
    expected = geoleash.sections(REACHES, spacing=50, errors="nan").to_geopandas()
    assert found.index.tolist() == expected.index.tolist()
    assert found.width_input.tolist() == REACHES.width[expected.index].tolist()
    assert found.error.count() == 1
    assert found.crs == UTM
    assert found.geometry.to_wkb().tolist() == expected.geometry.to_wkb().tolist()
    numbers = expected.columns.drop(["error", "geometry"])
    assert found[numbers].set_axis(expected.index).equals(expected[numbers])


def test_the_example_on_a_cluster(client: Any, tmp_path: Path) -> None:
    with dask.config.set(scheduler=client):
        partitions().to_parquet(tmp_path / "reaches")
        river_network.write_sections(str(tmp_path / "reaches"), str(tmp_path / "sections"))
    assert_sections_are_those_of_one_process(tmp_path / "sections")


def test_a_worker_is_killed_on_the_way(client: Any, tmp_path: Path) -> None:
    victim = tmp_path / "victim"

    def sections_or_death(shapes: Any, **options: Any) -> Any:
        """The first worker to finish this partition dies before it can hand it on."""
        found = geoleash.sections(shapes, **options)
        if shapes.geom_equals(REACHES.geometry["r25"]).any() and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return found

    workers = set(client.run(os.getpid).values())
    assert len(workers - {os.getpid()}) == 2
    with dask.config.set(scheduler=client):
        geoleash.dask.apply(sections_or_death, partitions(), spacing=50).to_parquet(
            tmp_path / "out"
        )
    assert int(victim.read_text()) in workers
    assert_sections_are_those_of_one_process(tmp_path / "out")


def test_distances_keep_the_geometry_and_say_why_one_failed() -> None:
    found = geoleash.dask.apply(geoleash.distance, partitions()).compute(scheduler="sync")
    assert list(found) == ["width", "geometry", "distance", "error"]
    assert_geodataframe_equal(found[list(REACHES)], REACHES, check_index_type=False)
    assert found["distance"].dropna().tolist() == geoleash.distance(REACHES.drop("r7")).tolist()
    assert found.error["r7"].startswith("the polygon is not simple")
    assert found.error.count() == 1


@pytest.mark.parametrize(
    ("function", "name"), [(geoleash.distance, "distance"), (geoleash.within, "within")]
)
def test_results_can_be_applied_to_again(function: Any, name: str) -> None:
    lazy = partitions()
    for _ in range(4):
        lazy = geoleash.dask.apply(function, lazy, **({"delta": 50} if name == "within" else {}))
    found = lazy.compute(scheduler="sync")
    assert found.columns.is_unique
    assert found[f"{name}_input_input_input"].equals(found[name])


def test_measures_by_part_and_sections_along_a_column() -> None:
    strips = [shapely.box(0, 0, 100, 10), shapely.box(0, 20, 50, 25)]
    lines = geopandas.GeoSeries(shapely.linestrings([[(0, 4), (80, 4)], [(0, 22), (20, 22)]]))
    data = geopandas.GeoDataFrame({"axis": lines}, geometry=strips)
    lazy = dask_geopandas.from_geopandas(data, npartitions=2)
    found = geoleash.dask.apply(geoleash.sections, lazy, along="axis", count=1)
    assert found.compute(scheduler="sync").red_x.tolist() == pytest.approx([40, 10])

    data.loc[1, "geometry"] = shapely.MultiPolygon(strips)
    lazy = dask_geopandas.from_geopandas(data, npartitions=2)
    found = geoleash.dask.apply(geoleash.measure, lazy).compute(scheduler="sync")
    assert (found.index.tolist(), found.part.tolist()) == ([0, 1, 1], [0, 0, 1])
    assert found.mean_width.tolist() == pytest.approx([10, 10, 5])
    assert found.geometry.length.tolist() == pytest.approx([100, 100, 50])


def test_banks_in_two_columns() -> None:
    left, right = (geopandas.GeoSeries([shapely.LineString(bank)] * 2) for bank in (RED, BLUE))
    data = geopandas.GeoDataFrame({"left": left, "right": right}, geometry="left")
    lazy = dask_geopandas.from_geopandas(data, npartitions=2)
    found = geoleash.dask.apply(geoleash.within, lazy, blue="right", delta=7)
    assert found.compute(scheduler="sync")["within"].tolist() == [True, True]
    found = geoleash.dask.apply(geoleash.centerline, lazy, blue="right")
    assert list(found.compute(scheduler="sync")) == ["length", "error", "geometry"]
    with pytest.raises(geoleash.InputError, match="spacing"):
        geoleash.dask.apply(geoleash.sections, lazy, blue="right", spacing=-1)


def on_dask(function, data, **options):
    lazy = geoleash.dask.apply(function, dask_geopandas.from_geopandas(data, 2), **options)
    frame = lazy.compute(scheduler="synchronous")
    assert frame.dtypes.equals(lazy.dtypes)
    return frame


def test_networks():
    data = geopandas.GeoDataFrame(geometry=[TEE, None, RIVER], crs="EPSG:32631")
    assert on_dask(geoleash.network, data).reach.fillna(-1).tolist() == [0, 1, 2, -1, 0, 1, 2, 3]
    frame = on_dask(geoleash.sections, data[:2], network=True, count=1)
    assert frame["width"].tolist()[:3] == pytest.approx([8, 8, 8])


def test_change():
    old, new = (geopandas.GeoSeries([shapely.LineString(line)] * 2) for line in (OLD, NEW))
    data = geopandas.GeoDataFrame({"later": new}, geometry=old)
    frame = on_dask(geoleash.change, data, blue="later", count=2, years=2)
    assert frame.rate.tolist() == pytest.approx([2, -3, 2, -3])


def test_metres_from_web_mercator():
    data = geopandas.GeoDataFrame(geometry=[TEE, RIVER], crs=3857)
    frame = on_dask(geoleash.distance, data, metric="l2", project=True)
    assert frame["distance"][0] == pytest.approx(geoleash.distance(TEE, metric="l2"), rel=0.01)
    assert frame.error[1].startswith("the polygon has 1 island")
