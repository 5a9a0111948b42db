"""Cells in images: our errors and our time, beside a skeleton with a distance transform."""

import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from scipy.spatial import cKDTree
from skimage.morphology import skeletonize

import geoleash

Floats = NDArray[np.float64]
Image = NDArray[Any]

WIDTHS = 6, 10, 16, 30
SHAPES_A_ROW = 40
TILE = 32  # pixels a side for each small cell, which makes them as dense as a field of bacteria


class Worm(NamedTuple):
    """All within half a width of a curve. Its length is from tip to tip."""

    mask: Image
    length: float
    width: float


def worm(random: np.random.Generator, width: float, curved: bool, side: int | None = None) -> Worm:
    axis = width * (random.uniform(2, 3.5) if side else random.uniform(4, 10))
    along = np.linspace(0, axis, 600)
    swing = random.uniform(0.4, 0.9) * curved
    angle = random.uniform(0, 2 * np.pi) + swing * np.sin(
        along / width * random.uniform(0.4, 0.7) + random.uniform(0, 2 * np.pi)
    )
    line = np.cumsum(np.column_stack([np.cos(angle), np.sin(angle)]), axis=0) * axis / 599
    side = side or int(np.ptp(line, axis=0).max() + width + 8)
    line += side / 2 - (line.min(axis=0) + line.max(axis=0)) / 2 + random.uniform(-0.5, 0.5, 2)
    centres = np.stack(np.meshgrid(np.arange(side), np.arange(side)), axis=-1) + 0.5
    distance = cKDTree(line).query(centres, distance_upper_bound=width)[0]
    return Worm(distance <= width / 2, axis + width, width)


def by_skeleton(mask: Image) -> tuple[float, float]:
    """The skeleton's steps, with a radius at each end; and twice its median distance to land."""
    skeleton, distance = skeletonize(mask), ndimage.distance_transform_edt(mask)
    a, b, c, d = skeleton[:-1, :-1], skeleton[:-1, 1:], skeleton[1:, :-1], skeleton[1:, 1:]
    diagonal = (a & d & ~b & ~c).sum() + (b & c & ~a & ~d).sum()
    steps = (a & b).sum() + (a & c).sum() + np.sqrt(2) * diagonal
    neighbours = ndimage.convolve(skeleton.astype(int), np.ones((3, 3), int)) - 1
    ends = distance[skeleton & (neighbours == 1)]
    return steps + 2 * ends.mean(), 2 * float(np.median(distance[skeleton]))


def by_geoleash(mask: Image) -> tuple[float, float]:
    (found,) = geoleash.measure(geoleash.trace(mask))
    assert found is not None
    return found.length, found.median_width


def errors(width: int, curved: bool, count: int) -> Floats:
    """The mean of the absolute errors, in percent: ours and then theirs, in length and width."""
    random = np.random.default_rng([width, curved])
    worms = [worm(random, width + random.uniform(0, 1), curved) for _ in range(count)]
    found = np.array([[by(one.mask) for by in (by_geoleash, by_skeleton)] for one in worms])
    true = np.array([[one[1:]] for one in worms])
    return np.asarray(100 * np.abs(found / true - 1).mean(axis=0))


def field_of_cells(count: int) -> Image:
    """Rods about 6 pixels by 23, each with its own label."""
    random = np.random.default_rng(1)
    kinds = np.array([worm(random, random.uniform(5.5, 6.5), False, TILE).mask for _ in range(200)])
    side = int(np.ceil(np.sqrt(count)))
    labels = np.arange(1, side * side + 1, dtype=np.int32)
    tiles = kinds[random.integers(len(kinds), size=side * side)] * labels[:, None, None]
    tiles[count:] = 0
    return np.asarray(tiles.reshape(side, side, TILE, TILE).swapaxes(1, 2).reshape(side * TILE, -1))


def seconds(*jobs: Callable[[], Any]) -> Floats:
    """Each job's least processor time in three laps."""
    laps = np.empty((3, len(jobs)))
    for lap in laps:
        for i, job in enumerate(jobs):
            start = time.process_time()
            job()
            lap[i] = time.process_time() - start
    return np.asarray(laps.min(axis=0))


def timings(count: int) -> tuple[int, Floats]:
    labels = field_of_cells(count)
    mask = labels > 0
    return labels.size, seconds(
        lambda: geoleash.trace(labels, labels=True),
        lambda: geoleash.measure(geoleash.trace(labels, labels=True), threads=1),
        lambda: (skeletonize(mask), ndimage.distance_transform_edt(mask)),
    )


def lines() -> Iterator[str]:
    yield "| shape | width | length: ours | skeleton | width: ours | skeleton |"
    yield "|---|--:|--:|--:|--:|--:|"
    for curved, name in enumerate(("rod", "worm")):
        for width in WIDTHS:
            cells = " | ".join(
                f"{x:.1f}%" for x in errors(width, bool(curved), SHAPES_A_ROW).T.flat
            )
            yield f"| {name} | {width} | {cells} |"
    yield "\n| cells | pixels | trace, ms | trace and measure, ms | skeleton, ms | ours / theirs |"
    yield "|--:|--:|--:|--:|--:|--:|"
    for count in 1_000, 10_000:
        pixels, times = timings(count)
        cells = " | ".join(f"{1e3 * spent:,.0f}" for spent in times)
        yield f"| {count:,} | {pixels:,} | {cells} | {times[1] / times[2]:.2f} |"
