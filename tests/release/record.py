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
        only_returned = name in ("Batch", "Centerline", "Matching", "Sections", "InputWarning")
        yield name if only_returned else describe(name, thing)
        if inspect.isclass(thing):
            for member, value in inspect.getmembers(thing):
                inherited = hasattr(Exception, member) or (name == "Place" and hasattr((), member))
                if not inherited and (member in PROTOCOLS or not member.startswith("_")):
                    yield describe(f"{name}.{member}", value)


def one_of_each() -> dict[str, Any]:
    kite = [(0, 0), (9, -1), (18, 0), (9, 2)]
    bow_tie = [(0, 0), (4, 2), (4, 0), (0, 2)]
    channel = [(0, 0), (100, 0)], [(0, 8), (100, 8)]
    shapes = {"kite": shapely.Polygon(kite), "bow tie": shapely.Polygon(bow_tie)}
    batch = geoleash.match(geopandas.GeoSeries(shapes, crs="EPSG:32631"), errors="nan")
    turned = geoleash.Pair([(0, 0), (10, 0)], [(10, 4), (3, 4)], metric="l1", method="partition")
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
    }


if __name__ == "__main__":
    folder = Path(__file__).parent / geoleash.__version__
    with (folder / "names.txt").open("x") as listing, (folder / "kept.pickle").open("xb") as kept:
        listing.writelines(f"{name}\n" for name in names())
        pickle.dump(one_of_each(), kept)
