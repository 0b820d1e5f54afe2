"""A match's figures: the engine's load diagram, pull against speed, and efficiency against diameter and rpm."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from powering.core.units import KILO, KNOT, Array
from powering.machinery.engine import Engine
from powering.matching import Match
from powering.matching.efficiency_map import efficiency_map, merit
from powering.prediction import Chain, State, limits
from powering.prediction.pull import FullAhead
from powering.propulsion.optimum import Solution
from powering.report.plots.ranged import out_of_range_key, ranged_line
from powering.report.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    VERMILION,
    Plot,
    label,
    legend_below,
    new_plot,
)

_POINTS = 121
_AT_LIMIT = {"power": (BLUE, "-"), "torque": (VERMILION, "--"), "rpm": (GREEN, "-.")}


def figures(result: Match) -> Iterator[Plot]:
    chain = result.prediction.state.chain
    if result.engine is not None and result.engine["propeller_rpm"] is not None:
        engine = limits.engine_of(chain)
        yield _load_diagram(result, chain, engine)
        yield _pull(result, chain, engine)
    if result.solution is not None:
        yield _efficiency(result, result.solution)


def _top_kn(result: Match) -> float:
    return float(result.ship.design_speed_kn if result.at_rating is None else result.at_rating["speed_kn"])


def _load_diagram(result: Match, chain: Chain, engine: Engine) -> Plot:
    caption = (
        "What the propeller asks of the engine. It can work only inside the limit, and full ahead is at each mark."
    )
    is_fixed = not chain.screw.varies_pitch
    caption += "" if is_fixed else " The pitch gives way, so that every duty reaches the rating."
    plot, axes = new_plot("load-diagram", f"Load diagram: {label(result.ship.name)}", caption, height=4.8)
    axes.set_title(f"{engine.rating_W / KILO:g} kW, with the propeller at {engine.rated_rpm:.4g} rpm")
    x = np.linspace(max(engine.limit.least, 0.01), engine.limit.most, _POINTS)
    edge = 100 * np.append(x, x[-1]), 100 * np.append(engine.limit.power(x), 0)
    axes.fill_between(*edge, color=GREY, alpha=0.1, linewidth=0)
    axes.plot(*edge, color=BLACK, lw=2, label=f"limit: {engine.limit.title}")
    axes.plot(100 * x, 100 * x**3, color=GREY, lw=0.9, ls=":", label="nominal propeller curve")

    def draw(rpm: Array, brake_W: Array, name: str | None, style: str, colour: str) -> None:
        axes.plot(100 * rpm / engine.rated_rpm, 100 * engine.load(brake_W), style, color=colour, label=name, ms=7)

    free = State(chain, np.linspace(0.15, 1.2, _POINTS) * _top_kn(result) * KNOT)
    draw(free.rpm, free.brake_power_W, "running free", "-", BLUE)
    if (row := result.at_rating) is not None:
        draw(row["rpm"], KILO * row["brake_power_kW"], None, "o", BLUE)
    duties = ((result.towing_speed_kn, f"towing at {result.towing_speed_kn:g} kn", "--", "s", GREEN),)
    for knots, name, dashes, mark, colour in (*duties, (0, "bollard", "-.", "^", VERMILION)):
        state = State(chain, np.array([knots * KNOT]))
        ahead = FullAhead(state, engine)
        to_brake = ahead.pulling.to_brake
        point = chain.screw.at_power(
            np.linspace(0.02, 1.3 if is_fixed else 1, _POINTS) * engine.available_W / to_brake, state.advance_speed
        )
        draw(point.rpm * ahead.pulling.rpm_scale, point.power_W * to_brake, name, dashes, colour)
        draw(ahead.rpm, ahead.brake_power_W, None, mark, colour)
    axes.set(xlabel="Engine speed (% of rated)", ylabel="Engine power (% of rating)", xlim=(20, 115), ylim=(0, 115))
    legend_below(plot)
    return plot


def _pull(result: Match, chain: Chain, engine: Engine) -> Plot:
    caption = "The pull that is left for a tow at full ahead, and the limit of the engine that sets it."
    plot, axes = new_plot("pull", f"Pull against speed: {label(result.ship.name)}", caption)
    speeds = np.linspace(0, _top_kn(result), _POINTS)
    ahead = FullAhead(State(chain, speeds * KNOT), engine)
    pull, trusted = ahead.pull_N / KILO, ahead.is_trusted & ~ahead.stalls
    for limit, (colour, dashes) in _AT_LIMIT.items():
        # Each stretch reaches to the first point of the next, so that the curve has no gap.
        if (where := ahead.limit == limit).sum() > 1:
            where = where | np.roll(where, 1) & (speeds > 0)
            ranged_line(
                axes,
                speeds,
                np.where(where, pull, np.nan),
                trusted,
                f"at the {limit} limit",
                color=colour,
                lw=2.2,
                linestyle=dashes,
            )
    if not trusted.all():
        out_of_range_key(axes, "out of range, or the engine stalls")
    if not chain.screw.varies_pitch and chain.ship.propeller.open_water is None:
        _with_controllable_pitch(axes, chain, engine, speeds)
    if tow := result.used["tow_force_kN"]:
        axes.axhline(tow, color=GREY, lw=1, label=f"the tow, {tow:g} kN")
    axes.set(xlabel="Speed (kn)", ylabel="Pull (kN)", xlim=(0, None), ylim=(0, None))
    legend_below(plot)
    return plot


def _with_controllable_pitch(axes: Axes, chain: Chain, engine: Engine, speeds: Array) -> None:
    screw = replace(chain.screw, propeller=chain.screw.propeller.replace(control="controllable"))
    ahead = FullAhead(State(chain, speeds * KNOT), engine, screw)
    axes.plot(speeds, ahead.pull_N / KILO, color=ORANGE, lw=1, zorder=1.5, label="if its pitch were controllable")


def _efficiency(result: Match, solution: Solution) -> Plot:
    found, chosen, at_rest = efficiency_map(solution), solution.problem, not np.any(solution.problem.advance_speed)
    quantity = "Thrust for power (N/kW)" if at_rest else "Open-water efficiency η_0 (–)"
    caption = (
        f"Other propellers that give the same thrust {result.duty['in_words'].removeprefix('running free ')}, each "
        "with the pitch that its rpm needs. It is blank where the series has no such pitch."
    )
    plot, axes = new_plot("efficiency", f"Diameter and rpm: {label(result.ship.name)}", caption, height=4.8)
    grid = found.diameter_m, found.rpm
    if np.isfinite(found.merit).sum() > 3:
        plot.colorbar(axes.contourf(*grid, found.merit, 12, cmap="viridis"), ax=axes, label=quantity)
    for (name, where), hatch in zip(found.breaks.items(), ("////", "\\\\\\\\"), strict=True):
        if where.any():
            veil = axes.contourf(*grid, where.astype(float), [0.5, 1.5], colors=[(1, 1, 1, 0.45)], hatches=[hatch])
            veil.set(edgecolor=GREY, linewidth=0)
            axes.fill([], [], facecolor="white", edgecolor=GREY, hatch=hatch, label=f"beyond the {name} limit")
    for each in result.constraints:
        if each.constraint == "diameter" and each.limit < grid[0][-1]:
            axes.axvline(each.limit, color=BLACK, lw=1, ls="--", label=f"largest diameter, {each.limit:.2f} m")
    name = f"the propeller chosen: {merit(solution):.3g}"
    axes.plot(chosen.diameter_m, solution.point.rpm, "*", ms=14, color=VERMILION, mec="white", label=name)
    axes.set(xlabel="Diameter (m)", ylabel="Propeller speed at the design point (rpm)")
    axes.grid(False)
    legend_below(plot)
    return plot
