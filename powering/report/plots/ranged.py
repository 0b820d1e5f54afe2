"""Curves that show where their method is out of range."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from powering.core.units import Array, Mask
from powering.report.plots.style import BLACK, GREY, MARKERS, PALETTE

_OUTSIDE = (0, (1, 1.6))
_MARKS_A_CURVE = 5


def ranged_line(axes: Axes, x: Array, y: Array, in_range: Mask, label: str | None = None, **look: Any) -> None:
    """Solid in range, dotted outside."""
    inside = np.broadcast_to(in_range, x.shape)
    # One point further each way, so that the two stretches meet.
    outside = np.convolve(~inside, [1, 1, 1])[1:-1] > 0
    axes.plot(x, np.where(inside, y, np.nan), label=label, **look)
    look.update(linestyle=_OUTSIDE, markerfacecolor="white")
    axes.plot(x, np.where(outside, y, np.nan), **look)


def out_of_range_key(axes: Axes, words: str = "out of range") -> None:
    axes.plot([], [], color=GREY, linestyle=_OUTSIDE, label=words)


def method_looks(names: list[str], chosen: str, points: int) -> dict[str, dict[str, Any]]:
    """The chosen method in bold black; the others told apart by marker as well as colour, their marks staggered."""
    colours, step = [colour for colour in PALETTE if colour != BLACK], max(points // _MARKS_A_CURVE, 1)
    others = [name for name in names if name != chosen]
    looks: dict[str, dict[str, Any]] = {chosen: {"color": BLACK, "linewidth": 2.2, "zorder": 3}}
    for index, name in enumerate(others):
        looks[name] = {
            "color": colours[index % len(colours)],
            "marker": MARKERS[index % len(MARKERS)],
            "markevery": (index * step // len(others), step),
            "markersize": 4,
            "linewidth": 1.1,
        }
    return looks
