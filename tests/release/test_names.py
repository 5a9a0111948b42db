"""Every name in a release's names.txt is still there, and takes every call that it took."""

import inspect
import operator
from pathlib import Path

import pytest

import geoleash
import geoleash.dask

LISTS = sorted(Path(__file__).parent.glob("*/names.txt"))


def positional(parameters):
    return [p.name for p in parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD]


@pytest.mark.parametrize("line", sorted({n for f in LISTS for n in f.read_text().splitlines()}))
def test_a_name_takes_its_arguments(line):
    name, _, arguments = line.partition("(")
    thing = operator.attrgetter(name)(geoleash)
    if not arguments:
        return
    old = inspect.signature(eval(f"lambda {arguments[:-1]}: None")).parameters
    new = inspect.signature(thing).parameters
    assert positional(new)[: len(positional(old))] == positional(old)
    for was in old.values():
        now = new[was.name]
        assert now.kind in (was.kind, now.POSITIONAL_OR_KEYWORD)
        # None may come to stand for "not given"; the release's own tests hold what it then does.
        assert was.default is was.empty or now.default in (was.default, None)
    for added in (new[name] for name in new.keys() - old.keys()):
        assert added.default is not added.empty or added.kind == added.VAR_KEYWORD
