"""Calling the Python package: finding it, hearing its warnings, and putting them in our words.

Nothing imports it while the plugin loads, so that the tools are there to say that it is missing.
"""

import contextlib
import importlib
import os
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from qgis.core import QgsApplication

T = TypeVar("T")

_WORDS = {
    "labels=True": "'Labels'",
    "threshold=0": "a 'Threshold' of 0",
    "threshold=": "'Threshold'",
    "invert=True": "'Invert'",
    "diagonal=True": "'Diagonal'",
    "with allow_crossings=True, distance, within and match let curves cross": (
        "the tools Distance and Change take lines that cross"
    ),
    "change()": "the tool Change",
    "bridge_holes=True": "'Islands: Follow the main channel'",
    "fill_holes=True": "'Islands: Take them for water'",
    "loop=True": "'Islands: Go round a closed track'",
    "trim=True": "'Trim'",
    "repair=True": "'Repair'",
    'add direction="same"': "give them as two layers",
    '; direction="same" says that this is meant': "",
    "data.to_crs(4326) with project=True": "reprojecting the layer to EPSG:4326",
    "data.to_crs(data.estimate_utm_crs())": "a UTM zone",
    ", or leave out project=True": "",
    "project=True": "assigning EPSG:4326",
    "line_merge()": "'Dissolve' and 'Merge lines'",
}


def what_is_missing() -> str:
    """How to install the package; empty if it is there."""
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 (QGIS brings its own)
        return "geoleash needs a QGIS that has Python 3.11 or later."
    try:
        importlib.invalidate_caches()
        if hasattr(importlib.import_module("geoleash"), "_rules"):
            return ""
        cause = "the one that QGIS found is too old"
    except ImportError as error:
        cause = str(error)
    folder = os.path.join(QgsApplication.qgisSettingsDirPath(), "python")
    return (
        f"This tool needs the Python package geoleash ({cause}). In a terminal, or on Windows in "
        "the OSGeo4W Shell, run this with geoleash's source folder or wheel for SOURCE, and then "
        f'restart QGIS:\n\npython3 -m pip install --no-deps --upgrade --target "{folder}" SOURCE'
    )


def in_our_words(message: str) -> str:
    """Name the dialog's options, where the package names its keywords."""
    return re.sub("|".join(map(re.escape, _WORDS)), lambda found: _WORDS[found[0]], message)


class Listener:
    """Gives each thread the warnings that it caused.

    Python has one handler for all threads, and QGIS runs tools side by side. So the first call
    replaces the handler, and the last to end puts it back.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._heard: dict[int, list[str]] = {}
        self._undo = contextlib.ExitStack()

    def _take_over(self) -> None:
        import geoleash

        self._undo.enter_context(warnings.catch_warnings())
        warnings.simplefilter("always", geoleash.InputWarning)
        before = warnings.showwarning

        def show(message: Warning | str, *rest: Any, **options: Any) -> None:
            heard = self._heard.get(threading.get_ident())
            if heard is not None and isinstance(message, geoleash.InputWarning):
                heard.append(str(message))
            else:
                before(message, *rest, **options)

        vars(warnings)["showwarning"] = show

    @contextlib.contextmanager
    def _listening(self) -> Iterator[list[str]]:
        with self._lock:
            if not self._heard:
                self._take_over()
            heard = self._heard[threading.get_ident()] = []
        try:
            yield heard
        finally:
            with self._lock:
                del self._heard[threading.get_ident()]
                if not self._heard:
                    self._undo.close()

    def call(self, work: Callable[[], T]) -> tuple[T, list[str]]:
        with self._listening() as heard:
            return work(), list(dict.fromkeys(heard))


LISTENER = Listener()
