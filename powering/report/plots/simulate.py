"""A simulation's figures."""

from collections.abc import Iterator

import numpy as np

from powering.report.plots.style import BLACK, BLUE, GREY, Plot, label, legend_below, new_plot, series
from powering.trials.simulation.result import PLAN, Simulation

# A logarithmic axis has no place for the exact answers of a trial without noise.
_LEAST_ERROR_KN = 1e-4


def figures(result: Simulation) -> Iterator[Plot]:
    if result.errors["speed_error_kn"].notna().any():
        yield _spread(result) if len(result.cases) == 1 else _by_case(result)
    if result.cases == [PLAN]:
        yield _first_trial(result)


def _spread(result: Simulation) -> Plot:
    errors = {method: values for (_, method), values in result.speed_errors_kn.items() if values.size}
    caption = "Each method's error over the simulated trials that it did not fail on. Less is better."
    plot, axes = new_plot("errors", f"Simulated trials: {label(result.subject)}", caption, height=3.8)
    ranks = np.array(
        [np.percentile(np.maximum(each, _LEAST_ERROR_KN), [5, 25, 50, 75, 95]) for each in errors.values()]
    )
    places = np.arange(len(errors))
    axes.hlines(places, ranks[:, 0], ranks[:, 4], color=GREY, linewidth=1.2, label="nine trials in ten")
    axes.hlines(places, ranks[:, 1], ranks[:, 3], color=BLUE, linewidth=8, label="half of the trials")
    axes.plot(ranks[:, 2], places, "o", color=BLACK, mfc="white", label="median")
    axes.set_yticks(places, list(errors))
    axes.set(xscale="log", xlabel="Error of speed through the water, RMS over the runs (kn)")
    axes.set_ylim(len(errors) - 0.5, -0.5)
    legend_below(plot)
    return plot


def _by_case(result: Simulation) -> Plot:
    caption = "The mean error of the current in each simulated case, with Mersie's own figures ringed."
    plot, axes = new_plot("errors", f"Simulated trials: {label(result.subject)}", caption)
    methods = result.errors.dropna(subset="e_vc_kn").groupby("method", sort=False)
    for number, (method, rows) in enumerate(methods):
        x = rows["case"].map(result.cases.index) + 0.7 * ((number + 0.5) / len(methods) - 0.5)
        axes.plot(x, rows["e_vc_kn"].clip(_LEAST_ERROR_KN), linestyle="", label=method, **series(number))
        if rows["published_e_vc_kn"].notna().any():
            axes.plot(x, rows["published_e_vc_kn"], "o", ms=10, mfc="none", color=GREY, label="published")
    axes.set_xticks(range(len(result.cases)), result.cases)
    axes.set_xticks(np.arange(len(result.cases) - 1) + 0.5, minor=True)
    axes.grid(False, axis="x")
    axes.grid(True, axis="x", which="minor")
    axes.set(yscale="log", xlabel="Case (name)", ylabel="Error of the current (kn)")
    legend_below(plot, columns=4)
    return plot


def _first_trial(result: Simulation) -> Plot:
    runs = result.runs
    caption = "The first of the simulated trials, before noise. Each trial meets the tide at a phase of its own."
    plot, (speeds, current) = new_plot("plan", "One simulated trial", caption, rows=2, sharex=True)
    ground = runs["water_speed_kn"] + runs["direction"] * runs["current_kn"]
    speeds.plot(runs["time_h"], runs["water_speed_kn"], "o-", color=BLUE, label="through the water")
    speeds.plot(runs["time_h"], ground, "s", color=GREY, mfc="white", label="over the ground")
    speeds.set(ylabel="Speed (kn)")
    current.plot(runs["time_h"], runs["current_kn"], "o-", color=BLACK)
    current.set(xlabel="Time (h)", ylabel="Current (kn)")
    legend_below(plot)
    return plot
