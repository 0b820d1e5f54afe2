"""What the user must be told about a prediction: ranges left, cavitation, and an engine overloaded."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from powering.core.units import KILO, KNOT, Array, Mask
from powering.core.validity import RangeCheck, spread
from powering.prediction.state import State
from powering.propulsion.interaction import INTERACTIONS
from powering.propulsion.ka import tested_area_ratio

# Keller's formula is rough, and a designed propeller sits exactly on it.
_AREA_SLACK = 1.02
_HIGHEST_LIKELY_EFFICIENCY = 0.88


@dataclass(frozen=True)
class Caution:
    """`topic` holds for any ship, so that a sweep can count it; `detail` words the numbers."""

    topic: str
    where: Mask
    detail: Callable[[], str]


def range_checks(state: State) -> dict[str, RangeCheck]:
    """Every range that the power depends on, by the words for its owner."""
    chain = state.chain
    names = {each.key: f"{each.label} ({chain.selection.factor_name(each, chain.ship)})" for each in INTERACTIONS}
    names["propeller"] = f"propeller ({chain.screw.method.name})"
    checks = {f"resistance ({chain.selection.resistance.name})": state.resistance.range_check}
    return checks | {names.get(key, f"{key} (network)"): check for key, check in state.propulsion_checks.items()}


def operating_cautions(state: State) -> Iterator[Caution]:
    """Everything but the ranges."""
    chain, ship = state.chain, state.chain.ship
    no_resistance = np.isnan(state.resistance.total_N)
    yield Caution(f"{chain.selection.resistance.name} gives no resistance", no_resistance, lambda: "try consensus")
    no_factor = np.isnan(sum(factor.value for factor in state.factors.values()))
    yield Caution("A propulsion factor has no possible value", no_factor, lambda: "choose another method for it")
    yield Caution(
        "The propeller has no working point",
        ~no_resistance & ~no_factor & np.isnan(state.delivered_power_W + state.rpm),
        lambda: (
            "check its diameter and pitch"
            if chain.screw.constant_rpm is None
            else "no pitch gives the thrust at this rpm"
        ),
    )
    eta_d = state.efficiencies["eta_d"]
    yield Caution(
        "η_D is higher than ships reach",
        (eta_d > _HIGHEST_LIKELY_EFFICIENCY) & chain.selection.by_components,
        lambda: f"it is up to {np.nanmax(eta_d):.2f}, so the power is probably too low; check the wake",
    )
    needed, area = chain.screw.needed_area_ratio(state.point), chain.screw.area_ratio
    # Nothing is known of the blades behind a user's curve unless their area is given.
    known = ship.propeller.open_water is None or ship.propeller.area_ratio is not None
    yield Caution(
        "Risk of cavitation",
        (needed > area * _AREA_SLACK) & known,
        lambda: f"Keller asks for a blade area ratio of up to {np.nanmax(needed):.2f}, and it is {np.max(area):.2f}",
    )
    if (rating := ship.machinery.mcr_kW) is not None:
        yield Caution(
            "Brake power exceeds the engine's rating",
            state.brake_power_W / KILO > rating * (1 + 1e-9),
            lambda: f"mcr_kW is {np.max(rating):g}",
        )
    if (rated := ship.propeller.rpm) is not None and chain.screw.constant_rpm is None:
        yield Caution(
            "The propeller exceeds its rated rpm", state.rpm > rated * 1.001, lambda: f"rpm is {np.max(rated):g}"
        )


def general_warnings(state: State) -> list[str]:
    """What holds at every speed."""
    chain, propeller = state.chain, state.chain.ship.propeller
    found = list(chain.selection.notices)
    found += [
        f"{model.name} was made under recipe {model.recipe}, so it sees the ship with that recipe's estimates. The "
        f"rest is by recipe {chain.ship.recipe}: give --recipe {model.recipe} for the numbers that the model gave."
        for model in chain.options.models
        if model.recipe != chain.ship.recipe
    ]
    if propeller.in_nozzle and np.any(np.abs(chain.screw.area_ratio - tested_area_ratio(propeller.blades)) > 0.005):
        found.append(
            "The Ka curves are those of Ka 3-65, 4-70 or 5-75: area_ratio enters only the cavitation check and η_R."
        )
    if chain.options.tow_force_kN and not chain.selection.by_components:
        found.append("Towing lowers η_D far below its free-running value: take the efficiency from its components.")
    if chain.screw.constant_rpm is not None and "eta_d" in chain.selection.networks:
        found.append(
            "The η_D network does not know that the rpm is held, which costs much at low speed. Take the efficiency "
            "from its components."
        )
    if 0 < chain.options.margin_pct < 1:
        found.append(f"The sea margin is in per cent: {chain.options.margin_pct:g} adds less than one per cent.")
    return found


def warnings_for(state: State) -> list[str]:
    """For one ship at a list of speeds: each matter once, with the speeds that it concerns."""
    knots = state.flow.speed / KNOT
    outside: dict[tuple[str, str], list[str]] = {}
    for owner, check in range_checks(state).items():
        if reasons := check.reasons():
            outside.setdefault((_at(knots, ~check.in_range), "; ".join(reasons)), []).append(owner)
    found = [f"Out of range {at}: {', '.join(owners)}: {reasons}." for (at, reasons), owners in outside.items()]
    found += state.resistance.warnings
    found += [f"{c.topic} {_at(knots, c.where)}: {c.detail()}." for c in operating_cautions(state) if c.where.any()]
    return found + general_warnings(state)


def _at(knots: Array, where: Mask) -> str:
    order = np.argsort(knots)
    flagged = np.broadcast_to(where, knots.shape)[order]
    if flagged.all() and knots.size > 1:
        return "at every speed"
    runs = np.split(np.arange(knots.size), np.flatnonzero(np.diff(flagged)) + 1)
    return "at " + " and ".join(spread(knots[order][run]) for run in runs if flagged[run[0]]) + " kn"
