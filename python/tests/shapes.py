"""Shapes that the tests share."""

from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import shapely
from numpy.typing import NDArray

Floats = NDArray[np.float64]

ROOT = Path(__file__).parents[2]
UTM = "EPSG:32631"

# Only the first link is longer than 4: it spans (3, 4).
RED = [(0, 0), (5, 0), (10, 0)]
BLUE = [(3, 4), (10, 4)]

# Its ends are vertices 0 and 2, and it is 3 wide between them.
KITE = [(0, 0), (9, -1), (18, 0), (9, 2)]
ISLAND = [(8, 0), (10, 0), (9, 1)]
BOW_TIE = [(0, 0), (2, 2), (2, 0), (0, 2)]

# Red runs into a pocket under a spit, whose tip is (2, 3).
SPIT = [(0, 0), (10, 0), (2, 3), (14, 0), (20, 0)], [(0, 4), (20, 4)]

# 20 wide, and 12 on the wider side of its island.
RIVER = shapely.Polygon(
    [(0, 0), (100, 0), (100, 20), (0, 20)], [shapely.box(40, 4, 60, 8).exterior]
)

# A square track, 10 wide.
OUTER = [(0, 0), (100, 0), (100, 100), (0, 100)]
INFIELD = [(10, 10), (90, 10), (90, 90), (10, 90)]
CIRCUIT = shapely.Polygon(OUTER, [INFIELD])

# Two roads, 8 wide.
TEE = shapely.Polygon([(0, 0), (100, 0), (100, 8), (54, 8), (54, 40), (46, 40), (46, 8), (0, 8)])

# The new line is 4 to the left of the old, and past x = 50 it is 6 to the right.
OLD = [(0, 0), (100, 0)]
NEW = [(0, 4), (46, 4), (56, -6), (100, -6)]


def drawn(ax: Any, label: str) -> Any:
    return next(artist for artist in ax.collections if artist.get_label() == label)


def lake_powell() -> Floats:
    return np.loadtxt(ROOT / "examples/lake_powell.csv", delimiter=",", skiprows=1)


def banks(seed: int, count: int = 30) -> tuple[Floats, Floats]:
    """Two rough banks, some 40 apart."""
    random = np.random.default_rng(seed)
    x = 10.0 * np.arange(count)
    red = np.column_stack([x, random.uniform(-30, -10, count)])
    return red, np.column_stack([x + 3, random.uniform(10, 30, count)])


def reaches(count: int) -> Any:
    """A GeoDataFrame of polygons with an unsorted index. The one labelled "r7" crosses itself."""
    rings = [np.concatenate([red, blue[::-1]]) for red, blue in map(banks, range(count))]
    polygons = [shapely.Polygon(ring + np.array([0, 100 * i])) for i, ring in enumerate(rings)]
    polygons[7] = shapely.Polygon(BOW_TIE)
    frame = geopandas.GeoDataFrame({"width": np.arange(count)}, geometry=polygons, crs=UTM)
    return frame.set_axis([f"r{i}" for i in range(count)]).rename_axis("reach")
