"""The table of tests/rules/cases.py, through the page."""

from cases import check, each_case
from selenium.webdriver.support.ui import Select


def content(case, file):
    if isinstance(file, str):
        return file
    crs = {"type": "name", "properties": {"name": f"EPSG:{case.crs}" if case.crs else "a plane"}}
    return {"features": [{"type": "Feature", "geometry": one} for one in file], "crs": crs}


@each_case()
def test_the_page(page, case):
    menu = Select(page.find("#shape"))
    examples = len(menu.options)
    page.choose("sections")
    page.open(*(content(case, file) for file in case.files))
    if case.fill:
        page.click("#fill")
    sizes, said = [], page.find("#fault").text
    for index in range(examples, len(menu.options)):
        menu.select_by_index(index)
        page.settle()
        sizes += [(line["area"], line["mean_width"]) for line in page.features("centerline")]
        said += page.find("#notes").text
    check(case, sizes, said)
