"""The table of tests/rules/cases.py, through the tool Measure."""

from cases import check, each_case, wkt
from session import Run, layer


@each_case(tables=False)
def test_the_plugin(case):
    crs = f"EPSG:{case.crs}" if case.crs else ""
    first, *others = (layer(*map(wkt, file), crs=crs) for file in case.files)
    run = Run("measure", first, ISLANDS=2 * case.fill, SECOND=others[0] if others else None)
    sizes = [size for size in zip(run["area"], run["mean_width"], strict=True) if size[0]]
    check(case, sizes, " ".join(run.feedback.warnings + run.feedback.errors))
