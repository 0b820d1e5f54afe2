"""From a known ship to a `Parent`: what was measured on her, less what the methods predict for her."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from powering.core.units import KNOT, Array
from powering.errors import InputError
from powering.prediction.chain import Chain
from powering.prediction.kinship import Parent
from powering.prediction.known import FACTORS, POWER, RESISTANCE, RPM, Known, Tabulated, known_of
from powering.prediction.options import Options
from powering.prediction.selection import Selection
from powering.prediction.state import State
from powering.propulsion.interaction import INTERACTIONS
from powering.resistance.flow import Flow
from powering.ship import Curves, Ship, Tank

_ROUNDS = 3
# Measured over predicted, either way. Beyond the second, where the method is in range, a unit is wrong.
_SURPRISING, _IMPOSSIBLE = 1.7, 5.0
# In ln R, of one point from those beside it, once the method's own shape is taken out.
_SLIP = 0.15
Excess = Callable[[Array], Array]


def as_parent(ship: Ship, options: Options) -> Parent:
    """`options` are those of the prediction that she is to correct."""
    if ship.shape:
        raise InputError("A known curve is that of one ship, and this one has arrays. Give the known ship as a parent.")
    known = known_of(ship.measured_as or ship)
    ship = ship.replace(curves=Curves(), tank=Tank(), measured_as=None)
    methods = Options(resistance=options.resistance, models=options.models)
    selection = Selection(methods)
    method = selection.resistance.curve(ship)
    tables = known.tables

    def state(excess: dict[str, Excess]) -> Callable[[Array], State]:
        chain = Chain(ship, replace(methods, own=Parent(ship, known, dict(excess))))
        return lambda speed: State(chain, speed)

    def over(table: Tabulated, predicted: Callable[[Array], Array]) -> Excess:
        """Beyond the table's ends it stays as it is there, so that the curve goes on in the method's shape."""
        on_scale = np.log if table.in_logs else np.asarray
        return lambda speed: table.at(speed) - on_scale(predicted(table.held(speed)))

    def resistance(table: Tabulated) -> Excess:
        return over(table, lambda speed: method(speed).total_N)

    excess = {RESISTANCE: resistance(tables[RESISTANCE]) if RESISTANCE in tables else np.zeros_like}
    # The wake and the thrust deduction design the propeller, on which η_R then depends.
    for each in (each for each in INTERACTIONS if each.key in tables):
        fitted = state(excess)(np.ones(1)).chain.fitted_ship if each.key == "eta_r" else ship
        excess[each.key] = over(tables[each.key], _default(each.key, fitted))
    for _ in range(0 if RESISTANCE in tables else _ROUNDS):
        excess[RESISTANCE] = resistance(_implied_resistance(tables[POWER], state(excess)))
    _require_answers(ship, known, excess[RESISTANCE], selection.resistance.name)

    uncorrected = state(excess)
    if POWER in tables:
        excess[POWER] = over(tables[POWER], lambda speed: uncorrected(speed).delivered_power_W)
    if RPM in tables and ship.propeller.control == "fixed":
        excess[RPM] = over(tables[RPM], lambda speed: uncorrected(speed).rpm)
    for key, factor in known.correlation.items():
        if factor != 1 and key not in excess:
            excess[key] = _constant(np.log(factor))
    speed = known.speed
    doubts = _doubts(ship, excess, speed, bool(np.any(method(speed).in_range)), selection.resistance.name)
    return Parent(ship, replace(known, doubts=doubts), excess)


def _default(key: str, ship: Ship) -> Callable[[Array], Array]:
    interaction = INTERACTIONS[FACTORS.index(key)]
    return lambda speed: interaction.compute(ship, Flow(ship.hull, speed)).value


def _constant(value: float) -> Excess:
    return lambda speed: np.full(np.shape(speed), value)


def _implied_resistance(power: Tabulated, state_at: Callable[[Array], State]) -> Tabulated:
    """That which her propeller overcomes on this power, so that a tow or a margin loads it rightly."""
    state = state_at(power.speed)
    count = state.chain.ship.propeller.count
    point = state.chain.screw.at_power(power.values * state.factors["eta_r"].value / count, state.advance_speed)
    thrust = np.where(
        point.thrust_N > 0, count * point.thrust_N, state.thrust_N * power.values / state.delivered_power_W
    )
    return Tabulated(power.speed, thrust * (1 - state.thrust_deduction))


def _require_answers(ship: Ship, known: Known, excess: Excess, method: str) -> None:
    speed = known.speed
    if not (answered := np.isfinite(excess(speed))).all():
        raise InputError(
            f"{method} and her propeller give nothing for {ship.name} at {speed[~answered][0] / KNOT:.3g} kn, so her "
            "curve cannot be held against it. Check the curve's speeds and [propeller], or use the default method."
        )


def _doubts(ship: Ship, excess: dict[str, Excess], speed: Array, is_in_range: bool, method: str) -> list[str]:
    """The check of sense. Her curve is still what is used, for the methods may be the ones that are wrong."""
    ratios = {key: float(np.exp(np.median(excess[key](speed)))) for key in (RESISTANCE, POWER, RPM) if key in excess}
    apart = {key: max(ratio, 1 / ratio) for key, ratio in ratios.items()}
    what = f"What is known of {ship.name} means {ratios[RESISTANCE]:.3g} times the resistance by {method}."
    remedy = "Check its units, that it is of the whole ship at full scale, and [hull]."
    if apart[RESISTANCE] > _IMPOSSIBLE * (1 if is_in_range else 4):
        raise InputError(f"{what} No method errs so much. {remedy}")
    doubts = [f"{what} {remedy}"] if apart[RESISTANCE] > _SURPRISING and is_in_range else []
    for key, cause in ((POWER, "both curves"), (RPM, "that it is the propeller's rpm, and [propeller]")):
        if apart.get(key, 1) > 1.35:
            doubts.append(
                f"The known {key} of {ship.name} is {ratios[key]:.3g} times what her propeller needs. Check {cause}."
            )
    return doubts + _off_the_curve(ship, speed, excess[RESISTANCE](speed))


def _off_the_curve(ship: Ship, speed: Array, excess: Array) -> list[str]:
    if speed.size < 4:
        return []
    # At an end, the two points beside it stand in for its neighbours.
    padded = np.concatenate([excess[2:3], excess, excess[-3:-2]])
    misses = excess - np.median([padded[:-2], excess, padded[2:]], axis=0)
    misses[[0, -1]] /= 2
    if abs(misses[at := int(np.abs(misses).argmax())]) < _SLIP:
        return []
    return [f"The point at {speed[at] / KNOT:.4g} kn is far off the known curve of {ship.name}. Check it for a slip."]
