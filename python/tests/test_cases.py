"""The table of tests/rules/cases.py, through the package and through the program."""

import io
import json
import subprocess
import warnings

import geopandas
import pandas as pd
import pytest
import shapely.geometry
from cases import check, each_case, lines, wkt
from shapes import ROOT

import geoleash

PROGRAM = ROOT / "build/geoleash"


def argument(case, file):
    """Each element is measured by itself, so lines that belong together are one geometry."""
    if isinstance(file, str):
        return pd.read_csv(io.StringIO(file))
    together = len(file) > 1 and len(case.sizes) < 2
    shapes = map(shapely.geometry.shape, [lines(*file)] if together else file)
    return geopandas.GeoSeries(list(shapes), crs=case.crs)


@each_case()
def test_the_package(case):
    arguments = [argument(case, file) for file in case.files]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = geoleash.measure(*arguments, fill_holes=case.fill, project=bool(case.crs))
            rows, error = found.to_geopandas()[["area", "mean_width"]].to_numpy(), ""
        except geoleash.InputError as refusal:
            rows, error = [], str(refusal)
    check(case, rows, " ".join([*(str(one.message) for one in caught), error]))


@pytest.mark.skipif(not PROGRAM.exists(), reason="the program is not built")
@each_case()
def test_the_program(case, tmp_path):
    paths = [tmp_path / f"input{i}" for i in range(len(case.files))]
    for path, file in zip(paths, case.files, strict=True):
        path.write_text(file if isinstance(file, str) else "\n".join(map(wkt, file)))
    flags = ["--fill-holes"] * case.fill + [f"--crs={case.crs}"] * bool(case.crs)
    run = subprocess.run(
        [PROGRAM, "measure", *paths, *flags, "--format=json"], capture_output=True, text=True
    )
    rows = json.loads(run.stdout or "[]")
    check(case, [(row["area"], row["mean_width"]) for row in rows], run.stderr)
