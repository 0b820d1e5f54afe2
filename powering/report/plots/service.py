"""A prediction's figures for service: power by condition, and the speed lost in a rising sea."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes

from powering.core.units import KILO, KNOT, Array
from powering.environment.conditions import Conditions
from powering.prediction import Prediction, State
from powering.prediction.speed_loss import HEADINGS_DEG, speed_loss
from powering.report.plots.ranged import out_of_range_key, ranged_line
from powering.report.plots.style import GREY, Plot, label, legend_below, new_plot, series
from powering.ship import Machinery

_HEADINGS = ("from ahead", "45° off the bow", "abeam", "on the quarter", "from astern")


def figures(result: Prediction, speeds_kn: Array) -> Iterator[Plot]:
    yield _by_condition(result, speeds_kn)
    if {"wind", "wave"} & result.state.added_N.keys():
        yield _speed_loss(result)


def rating_line(axes: Axes, machinery: Machinery) -> None:
    """Where the brake power for propulsion meets the engine's rating."""
    if (rating := machinery.mcr_kW) is not None:
        generator = machinery.generator_kW or 0
        name = (
            f"engine's {rating:g} kW, less {generator:g} for the generator"
            if generator
            else f"engine's rating, {rating:g} kW"
        )
        axes.axhline(float(rating - generator), color=GREY, linestyle="--", linewidth=1, label=name)


def _by_condition(result: Prediction, speeds_kn: Array) -> Plot:
    chain, used, keys = result.state.chain, result.used, dict[str, float]()
    caption = "Brake power as each condition is added to those before it."
    caption += f" Every curve has the sea margin of {used['margin_pct']:g} % in it." * bool(used["margin_pct"])
    plot, axes = new_plot("conditions", f"Power by condition: {label(result.ship.name)}", caption)
    steps = {
        "deep, calm water": {},
        "with the fouling": {"fouling": used["fouling_um"]},
        "with the depth": {"depth_m": used["depth_m"]},
        "with the wind": {"wind_kn": used["wind_kn"], "from_deg": used["from_deg"]},
        "with the waves": {key: used[key] for key in ("wave_height_m", "wave_period_s", "from_deg")},
    }
    for index, (name, more) in enumerate(step for step in steps.items() if None not in step[1].values()):
        keys |= more
        state = State(chain.with_options(conditions=Conditions(**keys)), speeds_kn * KNOT)
        ranged_line(
            axes, speeds_kn, state.brake_power_W / KILO, state.in_range, name, **series(index), markevery=20, ms=4
        )
    rating_line(axes, result.ship.machinery)
    if not np.all(state.in_range):
        out_of_range_key(axes)
    axes.set(xlabel="Speed (kn)", ylabel="Brake power (kW)", ylim=(0, None))
    legend_below(plot)
    return plot


def _speed_loss(result: Prediction) -> Plot:
    found = speed_loss(result.state.chain)
    held = "the power of her design speed" if result.engine is None else "full ahead"
    caption = (
        f"The speed lost at {held}, with the wind and the waves that go with each step. Slowing by choice is left out."
    )
    plot, axes = new_plot("speed-loss", f"Speed lost to the weather: {label(result.ship.name)}", caption)
    if np.isfinite(found.calm_kn):
        stay = [name for name, key in (("depth", "depth_m"), ("fouling", "fouling_um")) if result.used[key] is not None]
        axes.set_title(f"From {found.calm_kn:.1f} kn in a calm" + f", with the {' and the '.join(stay)}" * bool(stay))
    for index in range(HEADINGS_DEG.size):
        look = series(index) | {"markevery": 2, "ms": 4}
        ranged_line(axes, found.steps, found.loss_kn[index], found.in_range[index], _HEADINGS[index], **look)
    if not found.in_range.all():
        out_of_range_key(axes)
    axes.set(xlabel="Beaufort force (–)" if found.scale == "beaufort" else "Sea state (–)", ylabel="Speed loss (kn)")
    legend_below(plot)
    return plot
