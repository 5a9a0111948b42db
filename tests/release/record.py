"""Records the installed package's names and pickles in its release's folder, once, on release."""

import inspect
import pickle
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import geopandas
import shapely

import geoleash
import geoleash.dask

PROTOCOLS = ("__array__", "__getitem__", "__iter__", "__len__")
ONLY_RETURNED = (
    *("Batch", "Centerline", "Change", "Channel", "InputWarning", "Matching", "Measures"),
    *("Network", "NetworkSections", "Sections"),
)


def describe(name: str, thing: Any) -> str:
    if not callable(thing) or name.endswith("__"):
        return name
    parameters = inspect.signature(thing).parameters.values()
    return name + str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def names() -> Iterator[str]:
    yield "__version__"
    yield describe("dask.apply", geoleash.dask.apply)
    for name in geoleash.__all__:
        thing = getattr(geoleash, name)
        yield name if name in ONLY_RETURNED else describe(name, thing)
        if inspect.isclass(thing):
            for member, value in inspect.getmembers(thing):
                inherited = hasattr(tuple if issubclass(thing, tuple) else Exception, member)
                if not inherited and (member in PROTOCOLS or not member.startswith("_")):
                    yield describe(f"{name}.{member}", value)


def one_of_each() -> dict[str, Any]:
    kite = [(0, 0), (9, -1), (18, 0), (9, 2)]
    bow_tie = [(0, 0), (4, 2), (4, 0), (0, 2)]
    channel = [(0, 0), (100, 0)], [(0, 8), (100, 8)]
    shapes = {"kite": shapely.Polygon(kite), "bow tie": shapely.Polygon(bow_tie)}
    batch = geoleash.match(geopandas.GeoSeries(shapes, crs="EPSG:32631"), errors="nan")
    turned = geoleash.Pair([(0, 0), (10, 0)], [(10, 4), (3, 4)], metric="l1", method="partition")
    south, north = channel
    strip = [*south, *north[::-1]]
    river = shapely.box(0, 0, 400, 20) - shapely.box(150, 4, 250, 8)
    outer, inner = shapely.box(0, 0, 100, 100), shapely.box(10, 10, 90, 90)
    looped = [(0, 0), (51, 0), (51, -1), (50, -1), (50, 1), (100, 1), (100, 8), (0, 8)]
    moved = [(0, 4), (46, 4), (56, -6), (100, -6)]
    tangled = [(0, 10), (60, 10), (60, -5), (40, -5), (40, 5), (20, 5), (20, -10), (100, -10)]
    parts = shapely.MultiPolygon([shapely.Polygon(strip), shapely.box(0, 20, 50, 24)])
    loops = (box.exterior.coords[:-1] for box in (outer, inner))
    trimmed = geoleash.Pair(south, [(0, 8), (200, 8)], metric="l2", trim=True)
    return {
        "polygon": geoleash.Polygon(kite),
        "shores": geoleash.Polygon(kite).pair(metric="l2"),
        "turned": turned,
        "link": turned.longest(),
        "matching": geoleash.match(*channel),
        "sections": geoleash.sections(*channel, spacing=30),
        "centerline": geoleash.centerline(*channel),
        "batch": batch,
        "error": batch.errors[1],
        "filled": geoleash.Polygon(river, fill_holes=True),
        "bridged": geoleash.Polygon(river, bridge_holes=True),
        "repaired": geoleash.Polygon(looped, repair=True),
        "track": geoleash.Polygon(outer - inner, loop=True).pair(metric="l1"),
        "loops": geoleash.Pair(*loops, metric="l1", loop=True),
        "lines": geoleash.Polygon(strip).pair_from_lines(south[::-1], north, metric="l2"),
        "crossed": geoleash.Pair(south, moved, metric="l2", allow_crossings=True),
        "trimmed": trimmed,
        "cut": trimmed.cuts()[0],
        "channel": trimmed.channel(),
        "measures": geoleash.measure(strip),
        "network": geoleash.network(strip),
        "network sections": geoleash.sections(strip, count=1, network=True),
        "change": geoleash.change(south, moved, count=2, years=4),
        "tangle": geoleash.change(south, tangled).tangles()[0],
        "parts": geoleash.measure([parts]),
        "projected": geoleash.measure(shapely.box(0, 0, 0.01, 0.001), project=True),
    }


if __name__ == "__main__":
    folder = Path(__file__).parent / geoleash.__version__
    with (folder / "names.txt").open("x") as listing, (folder / "kept.pickle").open("xb") as kept:
        listing.writelines(f"{name}\n" for name in names())
        pickle.dump(one_of_each(), kept)
