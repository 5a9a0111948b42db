"""A raster's values at points. It is read in windows, so it may be larger than memory."""

import contextlib
import os
from collections.abc import Iterator
from typing import Any

import numpy as np

from . import _core
from ._affine import Affine, affine_of
from ._errors import InputError, require
from ._points import is_instance
from ._questions import read_points
from ._scene import Scene
from ._types import Floats

_WINDOW = 512  # pixels each way


class Raster:
    """Pixels in an array, with `affine` from their corners to the shape's coordinates."""

    def __init__(self, pixels: Any, affine: Affine, order: int = 1) -> None:
        self.pixels = pixels
        self.shape: tuple[int, ...] = tuple(pixels.shape)
        self.affine = affine
        self.order = order

    def read(self, rows: slice, columns: slice) -> Floats:
        """A window, with NaN for no data."""
        window: Floats = np.ma.filled(np.ma.asarray(self.pixels[rows, columns], float), np.nan)
        return window

    def to_own_crs(self, points: Floats) -> Floats:
        return points

    def interpolate(self, window: Floats, places: Floats) -> Floats:
        """At rows and columns, which count from the middle of the window's first pixel."""
        ndimage = require("scipy.ndimage", "raster")
        values: Floats = ndimage.map_coordinates(window, places, order=self.order, mode="nearest")
        return values

    @property
    def mirrors(self) -> bool:
        """Whether left in the shape's coordinates is right in its columns and rows."""
        a, b, _, d, e, _ = self.affine
        return a * e < b * d

    def _to_pixels(self, points: Floats) -> Floats:
        a, b, c, d, e, f = self.affine
        x, y = (self.to_own_crs(points) - (c, f)).T
        with np.errstate(invalid="ignore"):
            pixels: Floats = np.column_stack([e * x - b * y, a * y - d * x]) / (a * e - b * d)
        return pixels

    def step(self, scene: Scene, near: Floats) -> float:
        """The size of a pixel, near a point of the scene's plane."""
        probes = read_points(_core.rules_step_probes(*near.tolist()))
        if step := _core.rules_step(self._to_pixels(scene.back(probes))):
            return step
        raise InputError("the raster's pixels have no size at this shape: check both CRSs")

    def _sample_window(self, places: Floats) -> Floats:
        """A value is missing where a pixel that has weight in it is."""
        first = places.min(axis=1).astype(int)
        end = np.ceil(places.max(axis=1)).astype(int) + 1
        window = self.read(*map(slice, first.tolist(), end.tolist()))
        places = places - first[:, np.newaxis]
        values = []
        for layer in np.moveaxis(window.reshape(*window.shape[:2], -1), 2, 0):
            missing = ~np.isfinite(layer)
            found = self.interpolate(np.where(missing, 0, layer), places)
            if missing.any():
                found[self.interpolate(missing.astype(float), places) > 0] = np.nan
            values.append(found)
        return np.column_stack(values).reshape(-1, *self.shape[2:])

    def sample(self, points: Floats) -> Floats:
        """Values stand at the pixels' centres, and the outermost hold on to the raster's edge."""
        size = np.array(self.shape[:2])
        pixels = self._to_pixels(points)[:, ::-1]
        inside = np.flatnonzero(((pixels >= 0) & (pixels <= size)).all(axis=1))
        places = np.clip(pixels[inside] - 0.5, 0, size - 1)
        windows = (places // _WINDOW).astype(np.int64) @ (size[1], 1)
        order = windows.argsort(kind="stable")
        values = np.full((len(points), *self.shape[2:]), np.nan)
        for group in np.split(order, np.flatnonzero(np.diff(windows[order])) + 1):
            if len(group):
                values[inside[group]] = self._sample_window(places[group].T)
        return values


class _Dataset(Raster):
    """One band of a file that rasterio has open."""

    def __init__(self, dataset: Any, band: int, crs: Any, affine: Affine, order: int) -> None:
        super().__init__(dataset, affine, order)
        if band not in dataset.indexes:
            raise InputError(f"the raster has {dataset.count} bands, from 1, and no band {band!r}")
        self._band = band
        self._crs = crs

    def read(self, rows: slice, columns: slice) -> Floats:
        window = (rows.start, rows.stop), (columns.start, columns.stop)
        values = self.pixels.read(self._band, window=window, masked=True).astype(float)
        scale, offset = self.pixels.scales[self._band - 1], self.pixels.offsets[self._band - 1]
        scaled: Floats = values.filled(np.nan) * scale + offset
        return scaled

    def to_own_crs(self, points: Floats) -> Floats:
        own, points = self.pixels.crs, points.copy()
        if own and self._crs is not None and own != self._crs:
            known = np.isfinite(points).all(axis=1)
            move = require("rasterio.warp", "raster").transform
            points[known] = np.column_stack(move(self._crs, own, *points[known].T))
        if own and own.is_geographic and self._crs is not None:
            points[:, 0] += turns_toward(self, points[:, 0])
        return points


def turns_toward(raster: Raster, longitudes: Floats) -> Floats:
    """What to add to them, for a raster whose own may run past 180."""
    a, b, c = raster.affine[:3]
    middle = (a * raster.shape[1] + b * raster.shape[0]) / 2 + c
    turns: Floats = 360 * np.round((middle - np.nan_to_num(longitudes)) / 360)
    return turns


def _array(given: Any) -> Any:
    """What has a type and takes slices stays as it is, since it may be on disk."""
    pixels = given if hasattr(given, "dtype") and hasattr(given, "shape") else np.asarray(given)
    if np.dtype(pixels.dtype).kind not in "biuf" or len(pixels.shape) not in (2, 3):
        raise InputError(
            "an image is an array of real numbers by row and column, a rasterio dataset or a "
            f"path; this has the shape {tuple(pixels.shape)} and the type {pixels.dtype}"
        )
    if 0 in pixels.shape:
        raise InputError(f"the image has no pixels: its shape is {tuple(pixels.shape)}")
    return pixels


@contextlib.contextmanager
def opened(
    given: Any, pixel_size: Any, transform: Any, band: int | None, crs: Any, order: int = 1
) -> Iterator[Raster]:
    """`crs` is that of the points that it will be asked for, or None if they are in its own."""
    with contextlib.ExitStack() as stack:
        if isinstance(given, str | os.PathLike):
            given = stack.enter_context(require("rasterio", "raster").open(given))
        if isinstance(given, Raster):
            yield given
        elif is_instance(given, "rasterio._base", "DatasetBase"):
            own = pixel_size is None and transform is None
            affine = affine_of(pixel_size, tuple(given.transform) if own else transform)
            yield _Dataset(given, 1 if band is None else band, crs if own else None, affine, order)
        elif band is not None:
            raise InputError("band is for a file: of an array, pass image[:, :, i]")
        else:
            yield Raster(_array(given), affine_of(pixel_size, transform), order)
