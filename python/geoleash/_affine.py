"""Where an image lies: x counts columns and y rows, from the corner of its first pixel."""

from typing import Any, TypeAlias

import numpy as np

from ._errors import InputError

Affine: TypeAlias = tuple[float, float, float, float, float, float]


def _numbers(given: Any) -> list[float]:
    try:
        return [float(number) for number in np.asarray(given, np.float64).flat]
    except (TypeError, ValueError):
        return []


def affine_of(pixel_size: Any, transform: Any) -> Affine:
    """The numbers a to f of x = a * column + b * row + c, and y = d * column + e * row + f."""
    if pixel_size is not None and transform is not None:
        raise InputError("give pixel_size or transform, not both")
    if transform is None:
        sizes = _numbers(1 if pixel_size is None else pixel_size)
        if len(sizes) not in (1, 2) or not all(0 < size < np.inf for size in sizes):
            raise InputError(f"pixel_size is {pixel_size!r}: give a positive number, or (x, y)")
        return sizes[0], 0, 0, 0, sizes[-1], 0
    numbers = _numbers(transform)
    if len(numbers) >= 6 and numbers[6:] in ([], [0, 0, 1]):
        a, b, c, d, e, f = numbers[:6]
        # GDAL's order, (c, a, b, f, d, e), puts a north-up image's two zeros here.
        is_gdal = len(numbers) == 6 and c == e == 0 and abs(b) == abs(f)
        if np.isfinite(numbers).all() and a * e != b * d and not is_gdal:
            return a, b, c, d, e, f
    raise InputError(
        "transform must be an Affine that can be inverted, or its six numbers a to f in rasterio's "
        "order; for GDAL's order use Affine.from_gdal"
    )
