"""Headless Chromium on build/geoleash.html, from disk. web/test builds what these tests need."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

ROOT = Path(__file__).parents[2]
BUILD = ROOT / "build/web"


class Page:
    """What a user can do and see."""

    def __init__(self, driver, folder):
        self.driver = driver
        self.folder = folder
        self.script = driver.execute_script

    def load(self, width=1280, height=800):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.get((ROOT / "build/geoleash.html").as_uri())
        self.settle()

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def next_frame(self):
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )

    def settle(self):
        self.next_frame()
        self.until(lambda: not self.script("return document.body.matches('.busy')"))

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def choose(self, value):
        self.click(f"label:has([value={value}])")

    def pick(self, name):
        Select(self.find("#shape")).select_by_visible_text(name)
        self.settle()

    def open(self, *contents, wait=True):
        """Each file is text, or else GeoJSON."""
        paths = [self.folder / f"input{i}" for i in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_text(content if isinstance(content, str) else json.dumps(content))
        self.find("#files").send_keys("\n".join(map(str, paths)))
        if wait:
            self.settle()

    def headline(self):
        return self.script("return document.querySelector('#facts dd')?.innerText")

    def download(self, extension="geojson"):
        self.click(f"#{extension}")
        (path,) = self.until(lambda: list(self.folder.glob(f"geoleash-*.{extension}")))
        text = self.until(path.read_text)
        path.unlink()
        return text

    def features(self, kind):
        features = json.loads(self.download())["features"]
        return [
            {**feature["properties"], "points": feature["geometry"]["coordinates"]}
            for feature in features
            if feature["properties"]["kind"] == kind
        ]

    def distance(self):
        return self.features("longest")[0]["length"]

    def box(self, selector):
        return self.script("return arguments[0].getBoundingClientRect()", self.find(selector))

    def middle(self, selector, right=0, up=0):
        """A pixel of the window, counted from the middle of an element."""
        box = self.box(selector)
        return round(box["x"] + box["width"] / 2) + right, round(box["y"] + box["height"] / 2) - up

    def pointer(self, *steps, kind="mouse"):
        """Each step is a pixel to move to, "down" or "up"."""
        actions = ActionBuilder(self.driver, mouse=PointerInput(kind, kind), duration=0)
        for step in steps:
            if isinstance(step, str):
                getattr(actions.pointer_action, f"pointer_{step}")()
            else:
                actions.pointer_action.move_to_location(*step)
        actions.perform()
        self.settle()

    def draw(self, ring):
        """A unit is a pixel, and the origin is the middle of the map."""
        self.click("#draw")
        for point in [*ring, ring[0]]:
            self.pointer(self.middle("#map", *point), "down", "up")

    def color(self, selector, pixel):
        """Of a canvas, at a pixel of the window."""
        box = self.box(selector)
        return self.script(
            "const [canvas, x, y] = arguments;"
            "return [...canvas.getContext('2d').getImageData(x, y, 1, 1).data]",
            self.find(selector),
            pixel[0] - box["x"],
            pixel[1] - box["y"],
        )

    def photograph(self, name):
        (BUILD / "screenshots").mkdir(exist_ok=True)
        self.driver.save_screenshot(str(BUILD / f"screenshots/{name}.png"))


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # Chromium's sandbox refuses root, as whom CI runs. No host name resolves.
    for flag in ["headless", "no-sandbox", "disable-dev-shm-usage", "disable-gpu"]:
        options.add_argument(f"--{flag}")
    options.add_argument("--disable-background-networking")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def page(browser, tmp_path):
    """The page with its first example, paused. An error in the console fails the test."""
    behavior = {"behavior": "allow", "downloadPath": str(tmp_path)}
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", behavior)
    calm = {"features": [{"name": "prefers-reduced-motion", "value": "reduce"}]}
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", calm)
    opened = Page(browser, tmp_path)
    opened.load()
    yield opened
    assert browser.get_log("browser") == []


@pytest.fixture
def program():
    """Runs the native geoleash, and gives its output."""

    def run(*arguments):
        command = [ROOT / "build/geoleash", *arguments]
        return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout

    return run
