"""Where a profile's hours and its fuel go."""

from collections.abc import Iterator

import numpy as np

from powering.machinery.plant import BATTERY
from powering.operation import Fuel
from powering.report.cells import rounded
from powering.report.fuel import by_name
from powering.report.plots.style import BLUE, GREY, ORANGE, Plot, label, legend_below, new_plot

_MOST_BARS = 20


def figures(result: Fuel) -> Iterator[Plot]:
    modes, is_battery = by_name(result.modes), result.used["fuel"] == BATTERY
    caption = "The hours of each mode, and what it uses."
    if len(modes) > _MOST_BARS:
        caption += f" These are the {_MOST_BARS} largest of {len(modes):,}."
        modes = modes.nlargest(_MOST_BARS, "energy_MWh")
    shape = {"columns": 2, "height": 1.9 + 0.3 * len(modes), "sharey": True, "width_ratios": [1, 2]}
    plot, (time, used) = new_plot("fuel", f"Fuel by mode: {label(result.ship.name)}", caption, **shape)  # type: ignore[arg-type]
    places, auxiliary = np.arange(len(modes)), modes["auxiliary_fuel_t"]
    time.barh(places, modes["hours"], color=GREY)
    main = modes["energy_MWh"] if is_battery else modes["fuel_t"] - auxiliary
    used.barh(places, main, color=BLUE, label="main engines" if auxiliary.any() else None)
    if auxiliary.any():
        used.barh(
            places, auxiliary, left=main, color=ORANGE, hatch="///", edgecolor="white", lw=0, label="auxiliary engines"
        )
    if result.withheld is None and not is_battery:
        fuel, low, high = (rounded(result.total[key]) for key in ("fuel_t", "fuel_low_t", "fuel_high_t"))
        used.set_title(f"{fuel} t in all; 90 % band {low} to {high}")
    names = [
        label(name)[:26] + " (slowed)" * isinstance(limit, str)
        for name, limit in zip(modes["mode"], modes["limit"], strict=True)
    ]
    time.set_yticks(places, names)
    time.set(xlabel="Time (h)", ylim=(len(modes) - 0.4, -0.6))
    used.set(xlabel="Energy (MWh)" if is_battery else "Fuel (t)")
    for axes in (time, used):
        axes.grid(False, axis="y")
        axes.locator_params(axis="x", nbins=5)
    legend_below(plot)
    yield plot
