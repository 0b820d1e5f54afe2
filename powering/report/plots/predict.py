"""A prediction's figures. Curves are worked out afresh at close speeds, so that humps and range ends show truly."""

from collections.abc import Iterator

import numpy as np

from powering.core.units import KILO, KNOT, Array
from powering.prediction import Prediction, State
from powering.prediction.speeds import close_speeds, default_speeds_kn
from powering.report.method_names import spoken
from powering.report.particulars import PROPELLERS
from powering.report.plots import service
from powering.report.plots.ranged import method_looks, out_of_range_key, ranged_line
from powering.report.plots.style import (
    BAND_ALPHA,
    BLACK,
    BLUE,
    GREEN,
    GREY,
    PALETTE,
    VERMILION,
    Plot,
    label,
    legend_below,
    new_plot,
)
from powering.report.predict import load_added, rated_point, resistance_source
from powering.report.service import service as in_service
from powering.report.text import wrap

_POINTS = 121
_MOST_MARKS = 40
_HATCHES = ("", "///", "|||", "\\\\\\", "xxx")


def figures(result: Prediction) -> Iterator[Plot]:
    asked = np.unique(result.points["speed_kn"])
    # One or two speeds are shown on the ship's usual stretch of curve.
    speeds_kn = close_speeds(asked if asked.size > 2 else np.append(asked, default_speeds_kn(result.ship)))
    state = State(result.state.chain, speeds_kn * KNOT)
    yield _speed_power(result, state, speeds_kn)
    if state.added_N:
        yield from service.figures(result, speeds_kn)
    yield _methods(result, state, speeds_kn)
    yield _components(result, state, speeds_kn)
    yield from _open_water(result)


def _speed_power(result: Prediction, state: State, speeds: Array) -> Plot:
    used = result.used
    calibrated = f", calibrated by {used['power_factor']:.3f}" * (used["power_factor"] != 1)
    caption = (
        f"Power against speed {in_service(used)}{calibrated}. The band is meant to hold the delivered power of nine "
        "ships in ten."
    )
    plot, axes = new_plot("speed-power", f"Speed and power: {label(result.ship.name)}", caption, height=4.6)
    axes.set_title("\n".join(wrap(f"Resistance by {resistance_source(result)}, {in_service(used)}{calibrated}", 95)))
    curve = {key: np.broadcast_to(values, speeds.shape) for key, values in state.columns().items()}
    ranged_line(axes, speeds, curve["delivered_power_kW"], curve["in_range"], "delivered power", color=BLUE, lw=2.2)
    low, high = curve["delivered_power_low_kW"], curve["delivered_power_high_kW"]
    axes.fill_between(speeds, low, high, color=BLUE, alpha=BAND_ALPHA, linewidth=0, label="its 90 % band")
    ranged_line(axes, speeds, curve["brake_power_kW"], curve["in_range"], "brake power", color=VERMILION, zorder=1.9)
    effective, in_range = curve["effective_power_kW"], curve["resistance_in_range"]
    ranged_line(axes, speeds, effective, in_range, "effective power", color=GREEN, marker="^", ms=4, markevery=20)
    if len(result.points) <= _MOST_MARKS:
        axes.plot(result.points["speed_kn"], result.points["delivered_power_kW"], "o", color=BLUE, markersize=4)
    if (rating := result.ship.machinery.mcr_kW) is not None and np.any(2 * high > rating):
        service.rating_line(axes, result.ship.machinery)
    if (rated := result.at_rating) is not None and rated["limit"] != "power" and rated["speed_kn"] <= speeds[-1]:
        name = f"engine's {rated['limit']} limit, at {rated['speed_kn']:.1f} kn"
        axes.axvline(rated["speed_kn"], color=GREY, linestyle="-.", linewidth=1, label=name)
    if (point := result.at_power) is not None:
        speed, power = point["speed_kn"], point["brake_power_kW"]
        axes.plot(speed, power, "D", color=BLACK, label=f"{speed:.2f} kn at {power:.0f} kW brake")
    if not curve["in_range"].all():
        out_of_range_key(axes)
    axes.set(xlabel="Speed (kn)", ylabel="Power (kW)", ylim=(0, None))
    legend_below(plot)
    return plot


def _methods(result: Prediction, state: State, speeds: Array) -> Plot:
    chain, chosen = state.chain, result.used["resistance"]
    caption = (
        f"Calm-water resistance by each method, and its difference from {spoken(chosen)}. A curve is dotted where its "
        "method is out of range, and may then leave the frame."
    )
    title = f"Resistance methods: {label(result.ship.name)}"
    plot, (left, right) = new_plot("methods", title, caption, columns=2, height=4.6)
    plot.in_appendix = True
    results = {
        source.name: source.compute(chain.ship, speeds * KNOT)
        for source in chain.selection.side_by_side(chain.ship.hull)
    }
    reference = np.where(state.resistance.total_N > 0, state.resistance.total_N, np.nan)
    highest, differences = [np.zeros(1)], [np.array([-10, 10])]
    for name, look in method_looks(list(results), chosen, speeds.size).items():
        total, in_range = results[name].total_N, np.broadcast_to(results[name].in_range, speeds.shape)
        difference = 100 * (total / reference - 1)
        ranged_line(left, speeds, total / KILO, in_range, name if np.isfinite(total).any() else None, **look)
        ranged_line(right, speeds, difference, in_range, **look)
        framed = in_range | (name == chosen) | (np.abs(difference) < 50)
        highest.append(total[framed] / KILO)
        differences.append(difference[framed])
    out_of_range_key(left)
    least, most = (end(np.concatenate(differences)) for end in (np.nanmin, np.nanmax))
    left.set(xlabel="Speed (kn)", ylabel="Resistance (kN)", ylim=(0, 1.05 * np.nanmax(np.concatenate(highest)) or None))
    right.set(xlabel="Speed (kn)", ylabel=f"Difference from {spoken(chosen)} (%)", ylim=(1.08 * least, 1.08 * most))
    legend_below(plot, columns=4)
    return plot


def _components(result: Prediction, state: State, speeds: Array) -> Plot:
    caption = f"What the calm-water resistance by {resistance_source(result)} is made of."
    plot, axes = new_plot("components", f"Resistance components: {label(result.ship.name)}", caption)
    total = state.resistance.total_N / KILO
    parts = {name: np.where(np.isnan(total), np.nan, N / KILO) for name, N in state.resistance.components_N.items()}
    present = {name: part for name, part in parts.items() if np.nan_to_num(part).any()}
    above, below = np.zeros(speeds.shape), np.zeros(speeds.shape)
    for index, (name, part) in enumerate(present.items()):
        look = {
            "facecolor": PALETTE[index % (len(PALETTE) - 1)],
            "hatch": _HATCHES[index % len(_HATCHES)],
            "edgecolor": "white",
            "linewidth": 0,
            "alpha": 0.75,
        }
        axes.fill_between(speeds, above, above := above + np.maximum(part, 0), label=name.replace("_", " "), **look)
        if np.any(part < 0):
            axes.fill_between(speeds, below, below := below + np.minimum(part, 0), **look)
    if below.any() and np.isfinite(below).any():
        plot.caption += " Parts below zero are deducted."
    ranged_line(axes, speeds, total, state.resistance.in_range, "total in calm water", color=BLACK)
    if not np.all(state.resistance.in_range):
        out_of_range_key(axes)
    axes.set(xlabel="Speed (kn)", ylabel="Resistance (kN)", ylim=(None if np.any(below < 0) else 0, None))
    legend_below(plot, columns=4)
    return plot


def _open_water(result: Prediction) -> Iterator[Plot]:
    """At the headline's speed, or the nearest that has a working point. Its numbers are those of that row."""
    working = result.points[np.isfinite(result.points["advance_ratio"])]
    if working.empty:
        return
    row = working.iloc[np.argmin(np.abs(working["speed_kn"] - result.points["speed_kn"].iloc[result.headline_row]))]
    state = State(result.state.chain, np.array([row["speed_kn"] * KNOT]))
    point, added, propeller = rated_point(state), load_added(result), state.chain.ship.propeller
    curves, J = point.curves, point.advance_ratio
    if not np.isfinite(J).all():
        return
    scale = "of the series' model" if propeller.scale_correction == "none" else "at full scale"
    scale = scale if propeller.open_water is None else "as they were used"
    caption = f"The propeller's open-water curves {scale}, and where it works at {row['speed_kn']:.4g} kn."
    caption += f" The efficiency is read before {added}, as in the table." * bool(added)
    is_implied = not np.isclose(row["eta_0"], point.efficiency[0], atol=1e-6)
    caption += " The table's η_0, marked by a cross, does not come from these curves alone." * is_implied
    plot, axes = new_plot("open-water", f"Open-water diagram: {label(result.ship.name)}", caption)
    terms = [PROPELLERS[result.propeller["series"]], f"D {result.propeller['diameter_m']:.2f} m"]
    if np.isfinite(pitch := np.ravel(point.pitch_ratio)[0]):
        set_to = f"pitch set to P/D {pitch:.3f}" if state.chain.screw.varies_pitch else f"P/D {pitch:.2f}"
        terms += [f"{result.propeller['blades']} blades", f"area ratio {result.propeller['area_ratio']:.2f}", set_to]
    title = ", ".join(terms)
    axes.set_title(title[0].upper() + title[1:])

    end = np.nanmax([np.ravel(curves.zero_thrust_advance_ratio)[0], J[0]])
    advance = np.linspace(0, end, _POINTS)
    with np.errstate(all="ignore"):
        lines = (
            ("K_T", curves.kt(advance), curves.kt(J), BLUE, "-"),
            ("10 K_Q", 10 * curves.kq(advance), 10 * curves.kq(J), VERMILION, "--"),
            ("η_0", curves.efficiency(advance), point.efficiency, GREEN, "-."),
        )
    for name, values, at_point, colour, dashes in lines:
        is_hers = not (is_implied and name == "η_0")
        words = f"{name}, {at_point[0]:.3f} at the point" if is_hers else f"{name} of the curves"
        axes.plot(advance, values, color=colour, linestyle=dashes, label=words)
        if is_hers:
            axes.plot(J, at_point, "o", color=colour, markeredgecolor=BLACK, zorder=3, clip_on=False)
    if is_implied:
        axes.plot(J, row["eta_0"], "X", color=GREEN, ms=8, mec=BLACK, label=f"η_0, {row['eta_0']:.3f} at the point")
    if propeller.in_nozzle:
        axes.plot(advance, curves.kt_nozzle(advance), color=BLUE, lw=1, ls=":", label="the nozzle's part of K_T")
    axes.axvline(J[0], color=GREY, linewidth=1, label=f"operating point, J = {J[0]:.3f}")
    if added and not np.isclose(loaded := row["advance_ratio"], J[0]):
        axes.axvline(loaded, color=GREY, linewidth=1, linestyle="--", label=f"with {added}, J = {loaded:.3f}")
    top = 1.1 * max(lines[0][1][0], lines[1][1][0], min(np.nanmax([*lines[2][1], row["eta_0"]]), 1))
    axes.set(xlabel="Advance ratio J (–)", ylabel="K_T, 10 K_Q and η_0 (–)", xlim=(0, None), ylim=(0, top))
    legend_below(plot)
    yield plot
