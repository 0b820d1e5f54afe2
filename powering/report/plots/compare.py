"""A comparison's figures."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes

from powering.comparison.match import Match
from powering.comparison.result import Comparison
from powering.core.units import KNOT, Array
from powering.prediction import State
from powering.report.method_names import spoken
from powering.report.plots.ranged import method_looks, out_of_range_key, ranged_line
from powering.report.plots.style import (
    BAND_ALPHA,
    BLACK,
    BLUE,
    GREY,
    MARKERS,
    VERMILION,
    Plot,
    label,
    legend_below,
    new_plot,
)

_POINTS = 61
_BEYOND = 1.04


def figures(result: Comparison) -> Iterator[Plot]:
    speeds = np.linspace(result.runs["speed_kn"].min() / _BEYOND, result.runs["speed_kn"].max() * _BEYOND, _POINTS)
    yield _speed_power(result, speeds, every_method=True)
    yield _speed_power(result, speeds, every_method=False)
    yield _factors(result)
    if result.runs["corrected_rpm"].notna().any():
        yield _propeller(result, speeds)


def _first(result: Comparison, method: str) -> Match:
    return next(iter(result._matches[method].values()))


def _title(result: Comparison, subject: str) -> str:
    return f"{subject}: {label(result.ship.name)}{' (simulated)' if result.simulated else ''}"


def _trial_points(plot: Plot, axes: Axes, result: Comparison, key: str) -> None:
    plot.typed = [label(name) for name in result.analyses]
    groups = result.runs.groupby("trial", sort=False)
    for index, (name, runs) in enumerate(groups):
        marker = MARKERS[index % len(MARKERS)]
        words = "trial, corrected" if len(groups) == 1 else label(name)
        axes.plot(runs["speed_kn"], runs[key], marker, color=BLACK, ms=7, mfc="white", mew=1.4, zorder=5, label=words)


def _speed_power(result: Comparison, speeds: Array, *, every_method: bool) -> Plot:
    caption = (
        f"The corrected runs over the prediction by {'each method' if every_method else spoken(result.method)}, at "
        "the trial's loading. A curve is dotted where its method is out of range."
    ) + " The curves are for the first trial's ship." * (len(result.trials) > 1)
    if every_method:
        plot, axes = new_plot("speed-power", _title(result, "Trial and predictions"), caption, height=5)
    else:
        plot, axes = new_plot("prediction", _title(result, "Trial and prediction"), caption)
    plot.in_appendix = every_method
    for name, look in method_looks(list(result.methods) if every_method else [], result.method, _POINTS).items():
        curve = State(_first(result, name).chain, speeds * KNOT).columns()
        power = curve["delivered_power_kW"]
        ranged_line(axes, speeds, power, curve["in_range"], name if np.isfinite(power).any() else None, **look)
        if name == result.method:
            low, high = curve["delivered_power_low_kW"], curve["delivered_power_high_kW"]
            axes.fill_between(speeds, low, high, color=GREY, alpha=BAND_ALPHA, linewidth=0, label="its 90 % band")
            top = 1.05 * max(np.nanmax(high), result.runs["corrected_power_kW"].max())
    out_of_range_key(axes)
    _trial_points(plot, axes, result, "corrected_power_kW")
    axes.set(xlabel="Speed through the water (kn)", ylabel="Delivered power (kW)", ylim=(0, top))
    legend_below(plot, columns=4)
    return plot


def _factors(result: Comparison) -> Plot:
    caption = "Each method's power factor with its 95 % interval, which is wide where the curve has the wrong shape."
    scores = {name: score for name, score in result.methods.items() if np.isfinite(score.power_factor)}
    plot, axes = new_plot("factors", _title(result, "Power factors"), caption, height=1.4 + 0.2 * len(scores))
    plot.in_appendix = True
    for row, score in enumerate(scores.values()):
        colour = BLUE if score.in_range else VERMILION
        look = {"label": "in range"} if score.in_range else {"label": "out of range", "markerfacecolor": "white"}
        axes.hlines(row, score.power_factor_low, score.power_factor_high, color=colour, linewidth=1.2)
        axes.plot(score.power_factor, row, "o", color=colour, **look)
    axes.axvline(1, color=BLACK, linewidth=0.8)
    axes.set_yticks(range(len(scores)), list(scores))
    factors = [1, *(score.power_factor for score in scores.values())]
    left, right = axes.get_xlim()
    axes.set(xlabel="Trial over predicted delivered power (–)", ylim=(len(scores) - 0.5, -0.5))
    axes.set_xlim(max(left, min(factors) / 1.5), min(right, max(factors) * 1.5))
    legend_below(plot)
    return plot


def _propeller(result: Comparison, speeds: Array) -> Plot:
    has_wake = bool(result.runs["wake"].notna().any())
    caption = "The propeller's rpm" + (", and the wake that torque and rpm give." if has_wake else ".")
    plot, panels = new_plot("propeller", _title(result, "Propeller"), caption, columns=1 + has_wake, height=3.4)
    curve = State(_first(result, result.method).chain, speeds * KNOT).columns()
    shown = (("rpm", "corrected_rpm", "Propeller speed (rpm)"), ("wake", "wake", "Wake fraction (–)"))
    for axes, (predicted, measured, words) in zip(np.atleast_1d(panels), shown, strict=False):
        axes.plot(speeds, np.broadcast_to(curve[predicted], speeds.shape), color=BLUE, label="predicted")
        _trial_points(plot, axes, result, measured)
        axes.set(xlabel="Speed through the water (kn)", ylabel=words)
    if (found := result.diagnosis) is not None:
        wake = panels[1]
        wake.axhspan(found.wake_low, found.wake_high, color=GREY, alpha=BAND_ALPHA, lw=0, label="its mean wake, 95 %")
        wake.margins(y=0.3)
    legend_below(plot, columns=4)
    return plot
