"""Results as a Matplotlib map. Many results share a few collections, and one colour scale."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._errors import require
from ._scene import Branches, Scene
from ._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WATER, _SHORE, _RED, _BLUE = "#eef3f7", "#9aa5ad", "#d1352b", "#2166ac"
_LAND, _LEFT, _RIGHT = "#e6dcc3", "#1b9e77", "#d95f02"


class Drawing(NamedTuple):
    scene: Scene
    measure: str  # what `values` are
    lines: list[Floats]
    values: Floats | None  # to colour the lines by; NaN for a section in a side arm
    leashes: bool = True  # as against reaches


class Shifts(NamedTuple):
    scene: Scene
    lines: dict[str, list[Floats]]  # by their labels in draw_shifts
    station: Floats
    shift: Floats


def add_lines(ax: "Axes", lines: Sequence[Floats], **style: Any) -> Any:
    from matplotlib.collections import LineCollection

    return ax.add_collection(LineCollection(lines, **style))


def add_areas(ax: "Axes", outlines: Sequence[Floats], **style: Any) -> Any:
    from matplotlib.collections import PolyCollection

    return ax.add_collection(PolyCollection(outlines, **style))


def _sketch(scene: Scene) -> dict[str, list[Floats]]:
    if isinstance(scene.shape, Branches):
        outline, *islands = scene.shape.rings.split()
        parts = {"ring": [outline], "island": islands}
    else:
        pair = scene.prepare()
        parts = {part: [pair.points(part)] for part in ("ring", "red", "blue")}
        parts["island"] = pair.islands()
    return {name: list(map(scene.back, lines)) for name, lines in parts.items()}


def _gather(drawn: Sequence[dict[str, list[Floats]]], name: str) -> list[Floats]:
    return [line for parts in drawn for line in parts.get(name, ())]


def draw_scenes(ax: "Axes", scenes: Sequence[Scene], islands_over: float = 1) -> None:
    drawn = list(map(_sketch, scenes))
    for name, color, level in ("ring", _WATER, 1), ("island", _LAND, islands_over):
        outlines = _gather(drawn, name)
        add_areas(
            ax,
            outlines,
            facecolors=color,
            edgecolors=_SHORE,
            linewidths=0.5,
            zorder=level,
            label=name,
        )
    for name, color in ("red", _RED), ("blue", _BLUE):
        add_lines(ax, _gather(drawn, name), colors=color, linewidths=0.9, zorder=3, label=name)


def fit_map(ax: "Axes", scenes: Sequence[Scene]) -> "Axes":
    """Projected shapes that come back in degrees are drawn true at their mean latitude."""
    planes = [scene.plane for scene in scenes if scene.plane]
    latitudes = [plane.latitude for plane in planes if not plane.globe.ways]
    stretch = 1 / max(math.cos(math.radians(np.mean(latitudes))), 0.05) if latitudes else 1
    ax.autoscale_view()
    ax.set_aspect(stretch, adjustable="datalim")
    return ax


def _draw_leashes(ax: "Axes", lines: list[Floats], values: Floats, title: str) -> None:
    in_arm = np.isnan(values)
    arms = [lines[i] for i in np.flatnonzero(in_arm)]
    add_lines(ax, arms, colors="0.55", linewidths=0.7, linestyles="dotted", label="side arm")
    if in_arm.all():
        return
    leashes = [lines[i] for i in np.flatnonzero(~in_arm)]
    colored = add_lines(ax, leashes, array=values[~in_arm], linewidths=0.9, label=title)
    longest = int(np.nanargmax(values))
    colored.set_clim(0, values[longest])
    ax.figure.colorbar(colored, ax=ax, label=title, shrink=0.7)
    path = lines[longest]
    ax.plot(*path.T, color="black", linewidth=1.6, zorder=4)
    ax.annotate(
        f"{values[longest]:.6g}",
        path[0].tolist(),
        xytext=(4, 4),
        textcoords="offset points",
        bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1},
        zorder=5,
    )


def draw(drawings: Sequence[Drawing], ax: "Axes | None") -> "Axes":
    """Draw results of one kind."""
    if ax is None:
        ax = require("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    scenes = [drawing.scene for drawing in drawings]
    draw_scenes(ax, scenes)
    lines = [line for drawing in drawings for line in drawing.lines]
    values = [drawing.values for drawing in drawings if drawing.values is not None]
    if values and not drawings[0].leashes:
        title = drawings[0].measure
        colored = add_lines(ax, lines, array=np.concatenate(values), linewidths=1.6, label=title)
        ax.figure.colorbar(colored, ax=ax, label=title, shrink=0.7)
    elif values:
        title = f"{drawings[0].measure} ({drawings[0].scene.metric})"
        _draw_leashes(ax, lines, np.concatenate(values), title)
    else:
        add_lines(ax, lines, colors="black", linewidths=1.0, zorder=4, label="centreline")
    return fit_map(ax, scenes)


def _draw_profiles(ax: "Axes", changes: Sequence[Shifts]) -> None:
    for _, _, station, shift in changes:
        ax.plot(station, shift, color="black", linewidth=0.8)
        ax.fill_between(station, np.maximum(shift, 0), color=_LEFT, alpha=0.5, linewidth=0)
        ax.fill_between(station, np.minimum(shift, 0), color=_RIGHT, alpha=0.5, linewidth=0)
    ax.set(xlabel="station", ylabel="shift")


def draw_shifts(changes: Sequence[Shifts], ax: "Axes | None") -> "Axes":
    """Draw changes on a map. A new figure also gets their profiles."""
    if ax is None:
        pyplot = require("matplotlib.pyplot", "plot")
        ax, below = pyplot.subplots(2, height_ratios=(3, 1), layout="constrained")[1]
        _draw_profiles(below, changes)
    drawn = [change.lines for change in changes]
    for name, color in ("left", _LEFT), ("right", _RIGHT):
        add_areas(ax, _gather(drawn, name), facecolors=color, alpha=0.5, label=name)
    looks = ("transect", "0.3", 0.4), ("old", _RED, 0.9), ("new", _BLUE, 0.9), ("tangle", "k", 2)
    for name, color, width in looks:
        if lines := [line for line in _gather(drawn, name) if len(line)]:
            add_lines(ax, lines, colors=color, linewidths=width, label=name)
    ax.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1))
    return fit_map(ax, [change.scene for change in changes])
