"""The examples in docstrings and the manual run, and the package offers and needs what it says."""

import doctest
import importlib
import importlib.metadata
import pkgutil
import subprocess
import sys
from typing import assert_type

import pytest
from shapes import BLUE, KITE, RED, ROOT

import geoleash


def test_docstrings() -> None:
    names = [module.name for module in pkgutil.iter_modules(geoleash.__path__, "geoleash.")]
    modules = [geoleash, *map(importlib.import_module, names)]
    results = [doctest.testmod(module, extraglobs={"geoleash": geoleash}) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30


def test_the_manual(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    result = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


def test_the_public_names() -> None:
    public = {name for name in vars(geoleash) if not name.startswith("_")}
    assert public - {"dask"} == set(geoleash.__all__)
    assert geoleash.__version__ == importlib.metadata.version("geoleash")


def test_types_follow_the_input() -> None:
    """mypy checks these too."""
    assert isinstance(assert_type(geoleash.distance(RED, BLUE), float), float)
    assert isinstance(assert_type(geoleash.match(KITE), geoleash.Matching), geoleash.Matching)
    many = assert_type(geoleash.sections([KITE, KITE]), geoleash.Batch[geoleash.Sections])
    assert isinstance(many, geoleash.Batch)


def test_numpy_alone_is_enough() -> None:
    program = f"""
import sys
sys.modules.update(dict.fromkeys(["shapely", "pandas", "geopandas", "matplotlib", "tqdm"]))
import geoleash
walks = geoleash.match([{KITE}] * 2)
print(walks[1].distance)
for needs_more in walks.plot, walks.to_geopandas, lambda: geoleash.match([{KITE}], progress=True):
    try:
        needs_more()
    except ImportError as error:
        print(str(error).split()[-1])
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.split() == ["3.0", "'plot'", "'geopandas'", "'progress'"]
