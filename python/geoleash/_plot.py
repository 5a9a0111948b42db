"""Results as a Matplotlib map. Many results share a few collections, and one colour scale."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._errors import require
from ._questions import options_for
from ._scene import Scene
from ._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WATER, _SHORE, _RED, _BLUE = "#eef3f7", "#9aa5ad", "#d1352b", "#2166ac"


class Drawing(NamedTuple):
    scene: Scene
    measure: str  # what `values` are
    lines: list[Floats]
    values: Floats | None  # to colour the lines by; NaN for a section in a side arm


def _add_lines(ax: "Axes", lines: Sequence[Floats], **style: Any) -> Any:
    from matplotlib.collections import LineCollection

    return ax.add_collection(LineCollection(lines, **style))


def _draw_scenes(ax: "Axes", scenes: Sequence[Scene]) -> None:
    from matplotlib.collections import PolyCollection

    pairs = (scene.shape.prepare(options_for("l1")) for scene in scenes)
    drawn = [{part: pair.points(part) for part in ("ring", "red", "blue")} for pair in pairs]
    outlines = [parts["ring"] for parts in drawn]
    ax.add_collection(
        PolyCollection(outlines, facecolors=_WATER, edgecolors=_SHORE, linewidths=0.5)
    )
    for name, color in ("red", _RED), ("blue", _BLUE):
        lines = [parts[name] for parts in drawn]
        _add_lines(ax, lines, colors=color, linewidths=0.9, zorder=3, label=name)


def _draw_leashes(ax: "Axes", lines: list[Floats], values: Floats, title: str) -> None:
    in_arm = np.isnan(values)
    arms = [lines[i] for i in np.flatnonzero(in_arm)]
    _add_lines(ax, arms, colors="0.55", linewidths=0.7, linestyles="dotted", label="side arm")
    if in_arm.all():
        return
    leashes = [lines[i] for i in np.flatnonzero(~in_arm)]
    colored = _add_lines(ax, leashes, array=values[~in_arm], linewidths=0.9, label=title)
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
    _draw_scenes(ax, [drawing.scene for drawing in drawings])
    lines = [line for drawing in drawings for line in drawing.lines]
    values = [drawing.values for drawing in drawings if drawing.values is not None]
    if values:
        title = f"{drawings[0].measure} ({drawings[0].scene.metric})"
        _draw_leashes(ax, lines, np.concatenate(values), title)
    else:
        _add_lines(ax, lines, colors="black", linewidths=1.0, zorder=4, label="centreline")
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")
    return ax
