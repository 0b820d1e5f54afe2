"""What was measured of a hull, drawn so that a wrong guess at how it lies is seen at once."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from powering.geometry import cutting
from powering.geometry.immersed import Immersed
from powering.report.plots.style import (
    BAND_ALPHA,
    BLACK,
    BLUE,
    GREY,
    SKY,
    VERMILION,
    Plot,
    label,
    legend_below,
    new_plot,
)

_SECTIONS = 21


def figures(result: Any) -> Iterator[Plot]:
    lines = result.lines
    immersed: Immersed = lines.surface.at(lines.fore_m, lines.aft_m)
    caption = "The body plan, the waterline and the sectional areas as they were measured, with the bow to the right."
    plot, (body, plan, curve) = new_plot(
        "lines", f"Measured lines: {label(result.name)}", caption, rows=3, height=7.6, height_ratios=[3, 1.7, 1.5]
    )
    _body_plan(body, immersed)
    aft, fore = immersed.waterline_ends
    x, area = immersed.stations - aft, immersed.section_areas
    stations = np.linspace(aft + 1e-6 * immersed.length, fore - 1e-6 * immersed.length, 300)
    half = immersed.waterline(stations)
    plan.fill_between(stations - aft, -half, half, facecolor=(SKY, 2 * BAND_ALPHA), edgecolor=BLUE)
    plan.set(ylabel="Half-breadth (m)", title="Waterline", ylim=np.array([-0.75, 0.75]) * immersed.beam)
    curve.fill_between(x, area, facecolor=(SKY, 2 * BAND_ALPHA), edgecolor=BLUE)
    centre = immersed.length * (0.5 + result.particulars["lcb_pct"] / 100)
    curve.axvline(centre, color=BLACK, lw=1, ls="-.", label="centre of buoyancy")
    curve.set(
        xlabel="Forward of the waterline's aft end (m)", ylabel="Area (m²)", title="Sectional areas", ylim=(0, None)
    )
    for axes in (plan, curve):
        axes.set_xlim(x[0] - 0.03 * immersed.length, x[-1] + 0.03 * immersed.length)
    for text, place, side in (("← stern", 0.01, "left"), ("bow →", 0.99, "right")):
        plan.annotate(text, (place, 0.97), xycoords="axes fraction", ha=side, va="top", fontweight="bold")
    legend_below(plot, columns=4)
    yield plot


def _body_plan(axes: Axes, immersed: Immersed) -> None:
    stations = np.linspace(*immersed.waterline_ends, _SECTIONS) + 1e-3 * immersed.length * np.linspace(1, -1, _SECTIONS)
    halves = (
        (stations[: _SECTIONS // 2], -1, VERMILION, "after body"),
        (stations[_SECTIONS // 2 :], 1, BLUE, "fore body"),
    )
    for some, side, colour, name in halves:
        for _, a, b in cutting.sections(immersed.whole, some):
            # Both sides are folded onto one. A piece that crosses the centre plane goes by way of it.
            crosses = a[:, 1] * b[:, 1] < 0
            middle = (a + b) / 2 * np.where(crosses[:, None], [1, 0, 1], 1)
            points = np.stack([a, middle, b], axis=1)
            drawn = np.stack([side * np.abs(points[:, :, 1]), points[:, :, 2]], axis=-1)
            axes.add_collection(
                LineCollection(list(drawn), colors=colour, linewidths=0.7, rasterized=len(drawn) > 3000)
            )
        axes.plot([], [], color=colour, lw=1, label=name)
    axes.axhline(immersed.draught, color=BLACK, lw=1, ls="--", label="waterline")
    axes.axvline(0, color=GREY, lw=0.8)
    axes.autoscale()
    axes.set(xlabel="From the centre plane (m)", ylabel="Above the keel (m)", title="Body plan")
    axes.set_aspect("equal", adjustable="datalim")
