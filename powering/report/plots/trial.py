"""A trial's figures."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from powering.report.plots.style import (
    BAND_ALPHA,
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    VERMILION,
    Plot,
    clock_axis,
    label,
    legend_below,
    new_plot,
)
from powering.trials.result import Trial

_HEADINGS = {1: ("first heading", "^"), -1: ("opposite heading", "v")}
_LOOKS = ((BLUE, ""), (ORANGE, "///"), (GREEN, "xxx"), (PURPLE, "..."))
_RESISTANCES = {f"{key}_resistance_kN": name for key, name in (("wind",) * 2, ("wave", "waves"), ("water",) * 2)} | {
    "added_resistance_kN": "from the log"
}
_CHANGES = {
    "weather_correction_kW": "wind, waves and water",
    "shallow_water_correction_kW": "depth",
    "displacement_correction_kW": "displacement",
}


def figures(result: Trial) -> Iterator[Plot]:
    for plot in _figures(result):
        if result.simulated and not plot.get_suptitle().startswith(result.title):
            plot.retitle(f"{plot.get_suptitle()} (simulated)")
        yield plot


def _figures(result: Trial) -> Iterator[Plot]:
    yield _speed_power(result)
    yield _current(result)
    yield from _corrections(result)
    if result.runs["measured_rpm"].notna().all():
        yield _torque(result)
    if "supplied_residuals" in result.details:
        yield _residuals(result)


def _by_heading(axes: Axes, runs: pd.DataFrame, x: str, y: str, text: str, **look: object) -> None:
    for direction, (heading, marker) in _HEADINGS.items():
        some = runs[runs["direction"] == direction]
        axes.plot(some[x], some[y], marker, label=f"{text}, {heading}", **look)  # type: ignore[arg-type]


def _ring_suspects(axes: Axes, runs: pd.DataFrame, x: str, y: str) -> None:
    if (suspects := runs[runs["suspect"]]).size:
        axes.plot(suspects[x], suspects[y], "o", ms=13, mfc="none", color=VERMILION, label="suspect run")


def _speed_power(result: Trial) -> Plot:
    runs, curve = result.runs, result.curve_points
    caption = "Each run as logged, over the ground, and as corrected, through the water in the ideal condition."
    title = result.title + (f": {label(result.ship.name)}" if result.ship else "")
    plot, axes = new_plot("speed-power", title, caption, height=4.8)
    ends = runs[["ground_speed_kn", "corrected_speed_kn"]].T, runs[["measured_power_kW", "corrected_power_kW"]].T
    axes.plot(*(end.to_numpy() for end in ends), color=GREY, linewidth=0.5, alpha=0.5)
    _by_heading(axes, runs, "ground_speed_kn", "measured_power_kW", "measured", color=GREY, mfc="white")
    half = (runs["water_speed_high_kn"] - runs["water_speed_kn"]).fillna(0)
    text = "corrected" + (", with 95 % interval" if half.any() else "")
    axes.errorbar(runs["corrected_speed_kn"], runs["corrected_power_kW"], xerr=half, fmt="o", color=BLUE, label=text)
    lines = {
        "delivered": ("fitted curve", BLUE, "-"),
        "model": ("model tests", GREEN, ":"),
        "contract": ("at the contract's draught", VERMILION, "--"),
        "eedi": ("at the EEDI draught", PURPLE, "-."),
    }
    for key, (name, colour, style) in lines.items():
        if f"{key}_power_kW" in curve:
            axes.plot(curve["speed_kn"], curve[f"{key}_power_kW"], style, color=colour, label=name, zorder=1.8)
    for name, point, look in (("contract", result.contract, (VERMILION, "D")), ("EEDI", result.eedi, (PURPLE, "s"))):
        if point is None:
            continue
        text, power = f"{name} power: {point.speed_kn:.2f} kn", point.delivered_power_kW
        half_kn = point.high_kn - point.speed_kn
        if point.reason:
            axes.axhline(power, color=look[0], linewidth=0.8, label=f"{name} power: speed withheld")
        else:
            axes.errorbar(
                point.speed_kn, power, xerr=half_kn, fmt=look[1], color=look[0], capsize=3, label=text, zorder=4
            )
        if (required := point.required_speed_kn) is not None:
            axes.plot(required, power, "|", color=BLACK, ms=16, mew=2, label=f"required: {required:g} kn", zorder=5)
    _ring_suspects(axes, runs, "corrected_speed_kn", "corrected_power_kW")
    axes.set(xlabel="Speed (kn)", ylabel="Delivered power (kW)")
    legend_below(plot)
    return plot


def _current(result: Trial) -> Plot:
    runs, tide, method = result.runs, result.tide, result.used["current"]
    caption = "The current along the earliest run's heading. Triangles are ground speed less speed through the water."
    plot, axes = new_plot("current", "Current", caption, height=3.8)
    if len(tide):
        axes.plot(tide["time_h"], tide["current_kn"], color=BLUE, label=method)
    if tide["current_low_kn"].notna().any():
        band = tide["current_low_kn"], tide["current_high_kn"]
        axes.fill_between(tide["time_h"], *band, color=BLUE, alpha=BAND_ALPHA, linewidth=0, label="its 95 % band")
    runs = runs.assign(seen=runs["direction"] * (runs["ground_speed_kn"] - runs["water_speed_kn"]))
    _by_heading(axes, runs, "time_h", "seen", "runs", color=BLACK)
    if method != "iterative" and (beside := result.methods["iterative"].current_kn) is not None:
        axes.plot(runs["time_h"], beside, "o", color=ORANGE, mfc="none", ms=9, label="iterative")
    _ring_suspects(axes, runs, "time_h", "seen")
    axes.axhline(0, color=GREY, linewidth=0.8, zorder=1)
    axes.set(xlabel="Time (h)", ylabel="Current (kn)")
    if result.on_clock:
        clock_axis(axes)
    legend_below(plot)
    return plot


def _corrections(result: Trial) -> Iterator[Plot]:
    runs = result.runs.fillna(0)
    panels = [(_RESISTANCES, "Added resistance (kN)"), (_CHANGES, "Change to the power (kW)")]
    panels = [({key: name for key, name in parts.items() if runs[key].any()}, unit) for parts, unit in panels]
    if not (panels := [panel for panel in panels if panel[0]]):
        return
    caption = "What the day added to each run's resistance, and what the corrections did to its power."
    plot, grid = new_plot(
        "corrections", "Corrections", caption, rows=len(panels), height=1 + 2 * len(panels), sharex=True, squeeze=False
    )
    for axes, (parts, unit) in zip(grid[:, 0], panels, strict=True):
        width = 0.8 / len(parts)
        for place, ((key, name), (colour, hatch)) in enumerate(zip(parts.items(), _LOOKS, strict=False)):
            x = runs["run"] + (place + 0.5) * width - 0.4
            axes.bar(x, runs[key], width, color=colour, hatch=hatch, edgecolor="white", linewidth=0, label=name)
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.set(ylabel=unit)
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=len(parts), borderaxespad=0.1)
    axes.set(xlabel="Run (number)", xlim=(runs["run"].min() - 0.6, runs["run"].max() + 0.6))
    axes.xaxis.set_major_locator(MaxNLocator(16, integer=True))
    yield plot


def _torque(result: Trial) -> Plot:
    runs, unit = result.runs, "10 K_Q (–)"
    if "measured_kq" in runs:
        runs = runs.assign(measured=10 * runs["measured_kq"], corrected=10 * runs["corrected_kq"])
    else:
        measured, corrected = (
            runs[f"{kind}_power_kW"] / runs[f"{kind}_rpm"] ** 3 for kind in ("measured", "corrected")
        )
        runs = runs.assign(measured=measured / measured.mean(), corrected=corrected / measured.mean())
        unit = "K_Q over its mean (–)"
    caption = (
        "Toki's check: once corrected, both headings should lie on one fair curve. If the heading that was higher "
        "now lies lower, the runs are over-corrected."
    )
    plot, axes = new_plot("torque", "Torque coefficient against rpm", caption, height=3.8)
    _by_heading(axes, runs, "measured_rpm", "measured", "measured", color=GREY, mfc="white", ms=7)
    _by_heading(axes, runs, "corrected_rpm", "corrected", "corrected", color=BLUE)
    axes.set(xlabel="Propeller speed (rpm)", ylabel=unit)
    legend_below(plot, columns=2)
    return plot


def _residuals(result: Trial) -> Plot:
    caption = "Schmiechen's check: residuals that are only noise lie along the straight line."
    plot, axes = new_plot("residuals", "Residuals of the rational method", caption, height=3.6)
    for kind, colour, marker in (("supplied", BLUE, "o"), ("required", VERMILION, "s")):
        if check := result.details.get(f"{kind}_residuals"):
            quantiles = np.asarray(check["quantiles"])
            axes.plot(quantiles, check["sorted_kW"], marker, color=colour, label=f"{kind} power")
            axes.plot(quantiles, check["mean_kW"] + check["deviation_kW"] * quantiles, color=colour, linewidth=1)
    axes.set(xlabel="Normal quantile (–)", ylabel="Residual (kW)")
    legend_below(plot)
    return plot
