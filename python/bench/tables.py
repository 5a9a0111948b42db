"""The Python benchmark, as Markdown. `run` builds what it needs and starts it.

The data folder holds rings/NAME.csv, and banks as pairs/NAME.left.csv and pairs/NAME.right.csv:
tables of x,y under a header. Networks also need files/CongoRiver.shp and files/bgt_voetpad.gpkg.
A time is the least of several runs, taken in turn with its rivals'.
"""

import argparse
import ctypes
import importlib.metadata
import math
import multiprocessing
import platform
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import cell_images
import numpy as np
import shapely
from numpy.typing import NDArray

import geoleash

Floats = NDArray[np.float64]
Job = Callable[[], Any]

SECONDS_A_ROW = 6
REACHES, POINTS_A_BANK = 10_000, 50
LOCATED_ON, SHAPELY_SAMPLE = "river_mamore_2018", 5_000
MOST_CELLS = {"shapely": 1e7, "curvesimilarities": 1e5}  # red x blue vertices that they can manage


def race(*jobs: Job, least_laps: int = 2) -> list[tuple[float, Any]]:
    """Each job's best time, and its result."""
    best: list[tuple[float, Any]] = [(math.inf, None)] * len(jobs)
    deadline = time.perf_counter() + SECONDS_A_ROW
    for lap in range(100):
        if lap >= least_laps and time.perf_counter() > deadline:
            break
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            result = job()
            best[i] = min(best[i][0], time.perf_counter() - start), result
    return best


def ms(seconds: float) -> str:
    return f"{1e3 * seconds:.3g}" if seconds < 0.1 else f"{1e3 * seconds:,.0f}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(title: str, text: str, *columns: str) -> None:
    print(f"\n### {title}\n\n{text}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def named(package: str) -> str:
    return f"{package} {importlib.metadata.version(package)}"


def read(path: Path) -> Floats:
    return np.loadtxt(path, delimiter=",", skiprows=1)


def valid_banks(data: Path) -> Iterator[tuple[str, Floats, Floats, Any]]:
    """Those that close into a simple polygon, with that polygon."""
    for left in sorted(data.glob("pairs/*.left.csv"), key=lambda path: path.stat().st_size):
        name = left.name.removesuffix(".left.csv")
        red, blue = read(left), read(left.with_name(f"{name}.right.csv"))
        polygon = shapely.Polygon(np.concatenate([red, blue[::-1]]))
        if polygon.is_valid:
            yield name, red, blue, polygon


def distance_in_c(library: ctypes.CDLL, red: Floats, blue: Floats) -> float:
    """The shared library's own calls, with nothing of the package in the way."""
    pair, link = ctypes.c_void_p(), (ctypes.c_double * 7)()
    arrays = [(ctypes.c_void_p(a.ctypes.data), ctypes.c_size_t(len(a))) for a in (red, blue)]
    status = library.leash_pair_from_curves(*arrays[0], *arrays[1], None, ctypes.byref(pair), None)
    status = status or library.leash_pair_distance(pair, link, None)
    library.leash_pair_destroy(pair)
    assert status == 0
    return float(link[6])


def overhead(arguments: argparse.Namespace) -> None:
    ring = read(arguments.data / "rings/eurasia.csv")
    start, end = map(int, geoleash.Polygon(ring).ends())
    ring, end = np.roll(ring, -start, axis=0), end - start
    red, blue = ring[: end + 1], np.concatenate([ring[end:], ring[:1]])[::-1].copy()
    lines = shapely.LineString(red), shapely.LineString(blue)
    jobs: dict[str, Job] = {
        "C": partial(distance_in_c, ctypes.CDLL(arguments.library), red, blue),
        "`distance` of arrays": lambda: geoleash.distance(red, blue, threads=1),
        "`distance` of shapely lines": lambda: geoleash.distance(*lines, threads=1),
        "`Polygon(ring).distance`": lambda: geoleash.Polygon(ring, threads=1).distance(
            (0, end), (0, end)
        ),
    }
    text = f"The L1 distance on eurasia ({len(ring):,} vertices), on one thread."
    heading("The cost of calling from Python", text, "call", "ms", "over C")
    timed = race(*jobs.values(), least_laps=25)  # the differences are smaller than one run's noise
    for name, (seconds, distance) in zip(jobs, timed, strict=True):
        assert distance == timed[0][1]
        row(name, ms(seconds), f"{seconds / timed[0][0] - 1:+.1%}")


def small_reaches() -> tuple[Any, Any]:
    """Winding banks, as arrays of shapely lines."""
    random = np.random.default_rng(1)
    x = np.tile(10.0 * np.arange(POINTS_A_BANK), (REACHES, 1))
    middle = 60 * np.sin(x / 70 + random.uniform(0, 7, (REACHES, 1)))
    banks = (middle + side * random.uniform(15, 25, x.shape) for side in (-1, 1))
    red, blue = (shapely.linestrings(x, y) for y in banks)
    return red, blue


def threads(_: argparse.Namespace) -> None:
    red, blue = small_reaches()
    text = f"{REACHES:,} generated reaches of {2 * POINTS_A_BANK} vertices, as shapely lines."
    heading("Batches", text, "call", "1 thread, ms", "2 threads, ms", "speed-up")
    calls: dict[str, Callable[..., Any]] = {
        "`distance`": geoleash.distance,
        "`distance`, l2": partial(geoleash.distance, metric="l2"),
        "`centerline`": geoleash.centerline,
    }
    for name, call in calls.items():
        (one, _), (two, _) = race(*(partial(call, red, blue, threads=count) for count in (1, 2)))
        row(name, ms(one), ms(two), f"{one / two:.2f}")


def frechet(arguments: argparse.Namespace) -> None:
    import curvesimilarities

    text = (
        f"Euclidean, on one thread. `frechet_distance` of {named('shapely')} (discrete) and `fd` "
        f"of {named('curvesimilarities')} (continuous) **ignore the polygon**: their leash is "
        "straight, even over land. A dash marks a size that was not tried."
    )
    columns = [cell for name in ("geoleash", *MOST_CELLS) for cell in (name, "ms")]
    heading("The distance", text, "banks", "vertices", *columns)
    for name, red, blue, _ in valid_banks(arguments.data):
        lines = shapely.LineString(red), shapely.LineString(blue)
        jobs: list[Job] = [
            partial(geoleash.distance, red, blue, metric="l2", threads=1),
            partial(shapely.frechet_distance, *lines),
            partial(curvesimilarities.fd, red, blue),
        ]
        tried = 1 + sum(len(red) * len(blue) <= most for most in MOST_CELLS.values())
        cells = [cell for took, value in race(*jobs[:tried]) for cell in (f"{value:.2f}", ms(took))]
        row(name, f"{len(red) + len(blue):,}", *cells, *["-"] * (len(columns) - len(cells)))


def centerline(arguments: argparse.Namespace) -> None:
    import pygeoops

    text = (
        f"Beside `centerline` of {named('pygeoops')}, with its defaults, on the polygon that the "
        "banks close. It is not told where the ends are, and simplifies its result. One thread."
    )
    columns = ["geoleash length", "ms", "pygeoops length", "pieces", "ms"]
    heading("The centreline", text, "banks", "vertices", *columns)
    for name, red, blue, polygon in valid_banks(arguments.data):
        (our_time, ours), (their_time, theirs) = race(
            partial(geoleash.centerline, red, blue, threads=1),
            partial(pygeoops.centerline, polygon),
        )
        cells = [f"{ours.length:,.0f}", ms(our_time), f"{theirs.length:,.0f}"]
        pieces = shapely.get_num_geometries(theirs)
        row(name, f"{len(red) + len(blue):,}", *cells, pieces, ms(their_time))


def branching_shapes(data: Path) -> Iterator[tuple[str, list[Any]]]:
    import geopandas

    for name in "river_amazon", "river_rhine_delta", "lake_volta":
        yield name, [shapely.Polygon(read(data / f"rings/{name}.csv"))]
    for file in data / "files/bgt_voetpad.gpkg", data / "files/CongoRiver.shp":
        yield file.stem, list(geopandas.read_file(file).geometry.explode())


def time_pygeoops(polygons: list[Any]) -> float:
    import pygeoops

    return race(partial(pygeoops.centerline, polygons), least_laps=1)[0][0]


def network(arguments: argparse.Namespace) -> None:
    limit = arguments.time_limit
    text = (
        f"Beside our own centreline, and `centerline` of {named('pygeoops')} with its defaults, "
        f"which is stopped after {limit:g} s. One thread."
    )
    columns = ["reaches", "ms", "centreline, ms", "network / centreline"]
    columns += ["pygeoops, ms", "pygeoops / network"]
    heading("The network", text, "polygons", "vertices", *columns)
    for name, polygons in branching_shapes(arguments.data):
        (ours, found), (line, _) = race(
            partial(geoleash.network, polygons, threads=1),
            partial(geoleash.centerline, polygons, bridge_holes=True, threads=1),
        )
        with multiprocessing.Pool(1) as pool:  # only a process can be stopped inside GEOS
            try:
                timing = pool.apply_async(time_pygeoops, [polygons])
                theirs, over = timing.get(limit + 2 * SECONDS_A_ROW), ""  # quick runs are repeated
            except multiprocessing.TimeoutError:
                theirs, over = limit, "over "
        vertices = shapely.get_num_coordinates(polygons).sum()
        cells = [f"{sum(map(len, found)):,}", ms(ours), ms(line), f"{ours / line:.2f}"]
        row(name, f"{vertices:,}", *cells, over + ms(theirs), f"{over}{theirs / ours:.1f}")


def images(arguments: argparse.Namespace) -> None:
    print(f"\n### Images\n\nBeside the skeleton of {named('scikit-image')}.\n")
    for line in cell_images.lines():
        print(line, flush=True)


def locate(arguments: argparse.Namespace) -> None:
    banks = [read(arguments.data / f"pairs/{LOCATED_ON}.{side}.csv") for side in ("left", "right")]
    channel = geoleash.Pair(*banks, metric="l2", threads=1).channel()
    line = shapely.LineString(channel.centerline().points)
    random = np.random.default_rng(1)
    stations = random.uniform(0, line.length, 10**6)
    points = channel.points(stations, random.normal(0, channel.measure().mean_width / 3, 10**6))
    sample = shapely.points(points[:SHAPELY_SAMPLE])

    def from_banks(count: int) -> float:
        found = geoleash.Pair(*banks, metric="l2", threads=1).channel().locate(points[:count])
        return float(found.on_land.mean())

    def prepared(count: int) -> int:
        return len(channel.locate(points[:count]))

    ((theirs, _),) = race(partial(shapely.line_locate_point, line, sample))
    text = (
        f"Points in random order on {LOCATED_ON}, {from_banks(10**5):.0%} of them on land, on one "
        f"thread. `line_locate_point` of {named('shapely')} is given the centreline, of "
        f"{len(line.coords):,} vertices, and is timed on {SHAPELY_SAMPLE:,} points. The growth is "
        "that of the ready channel's time."
    )
    columns = ["from the banks, ms", "ready channel, ms", "growth", "shapely, ms", "speed-up"]
    heading("Locating points", text, "points", *columns)
    before = math.nan
    for count in 10**4, 10**5, 10**6:
        (whole, _), (ready, _) = race(partial(from_banks, count), partial(prepared, count))
        rival = theirs * count / SHAPELY_SAMPLE
        growth = "-" if math.isnan(before) else f"{ready / before:.1f}"
        row(f"{count:,}", ms(whole), ms(ready), growth, ms(rival), f"{rival / whole:,.0f}")
        before = ready


def main() -> None:
    every = overhead, threads, frechet, centerline, network, locate, images
    tables = {table.__name__: table for table in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="libgeoleash.so, built as the package's copy was")
    parser.add_argument("data", type=Path)
    parser.add_argument("tables", nargs="*", help=f"some of: {', '.join(tables)}")
    parser.add_argument("--time-limit", type=float, default=120, help="for pygeoops, in seconds")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(tables):
        parser.error(f"no such table: {', '.join(unknown)}")
    print(f"## Python\n\nPython {platform.python_version()}, {named('numpy')}. Wall-clock times.")
    for name in arguments.tables or tables:
        tables[name](arguments)


if __name__ == "__main__":
    main()
