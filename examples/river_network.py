"""Cross sections for every reach of a river network, on Dask.

    python river_network.py reaches/ sections/ [SCHEDULER]

Both folders are GeoParquet; the reaches are polygons in a projected CRS. Without a scheduler's
address, it runs on this machine's cores.
"""

import sys

import dask_geopandas
from distributed import Client

import geoleash
import geoleash.dask


def write_sections(reaches_folder: str, sections_folder: str) -> None:
    reaches = dask_geopandas.read_parquet(reaches_folder)
    sections = geoleash.dask.apply(geoleash.sections, reaches, spacing=50, bridge_holes=True)
    sections.to_parquet(sections_folder)


if __name__ == "__main__":
    with Client(*sys.argv[3:4]):
        write_sections(sys.argv[1], sys.argv[2])
