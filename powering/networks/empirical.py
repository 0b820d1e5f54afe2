"""What the empirical methods predict for each target: to be scored against tests, or corrected by a network."""

import numpy as np

from powering.core.units import KNOT, Z_90, Array, Values
from powering.core.validity import RangeCheck
from powering.networks.extrapolation import of_method, unit_force_N
from powering.networks.points import Estimate, Points
from powering.networks.targets import TARGETS
from powering.propulsion.design import design_screw
from powering.propulsion.interaction import INTERACTIONS, ROTATIVE_EFFICIENCY, THRUST_DEDUCTION, WAKE
from powering.propulsion.screw import Screw
from powering.resistance.consensus import Blend
from powering.resistance.flow import Flow
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance
from powering.resistance.trust import trust
from powering.ship import Ship
from powering.ship.recipe import Weights

CONSENSUS, DEFAULT, COMPONENTS, SERIES = "consensus", "default", "components", "series"
_INTERACTIONS = {interaction.key: interaction for interaction in INTERACTIONS}


def method_names(target: str) -> list[str]:
    """The one that `predict` uses unasked comes first."""
    if TARGETS[target].is_resistance:
        return [CONSENSUS, *PUBLISHED]
    if target in _INTERACTIONS:
        return [DEFAULT, *_INTERACTIONS[target].methods]
    return {"eta_d": [COMPONENTS], "eta_0": [SERIES], "eta_h": [DEFAULT, *_both_factors()]}[target]


def sources(target: str) -> dict[str, str]:
    """The publication behind each method that has one."""
    if TARGETS[target].is_resistance:
        return {name: method.source for name, method in PUBLISHED.items()}
    methods = _INTERACTIONS.get(target, WAKE).methods
    return {name: methods[name].source for name in method_names(target) if name in methods}


def _both_factors() -> list[str]:
    return [name for name in WAKE.methods if name in THRUST_DEDUCTION.methods]


@np.errstate(all="ignore")
def estimate(target: str, method: str, points: Points, weights: Weights | None = None) -> Estimate:
    """`weights` are the consensus's, where it enters; without them, those for the ship's type."""
    if TARGETS[target].is_resistance:
        return _residuary(target, method, points, weights)
    choice = None if method == DEFAULT else method
    if target == "eta_d":
        value, check = _propulsive_efficiency(points, weights)
    elif target == "eta_0":
        value, check = _open_water_efficiency(points)
    elif target == "eta_h":
        w, t = (factor.compute(points.ship, points.flow, choice) for factor in (WAKE, THRUST_DEDUCTION))
        value, check = (1 - t.value) / (1 - w.value), w.range_check
    else:
        ship = fitted(points.ship, weights)[0] if target == "eta_r" else points.ship
        factor = _INTERACTIONS[target].compute(ship, points.flow, choice)
        value, check = factor.value, factor.range_check
    return Estimate(value, np.nan * value, np.nan * value, check)


def scatter(method: str, result: Resistance, ship: Ship) -> Array:
    """The standard deviation of ln R. A method's own doubles as it leaves its range."""
    if result.uncertainty is not None:
        return result.uncertainty
    return PUBLISHED[method].scatter * (2 - trust(result.range_check, ship.hull.defaults))


def banded(value: Array, total: Array, deviation: Values, check: RangeCheck) -> Estimate:
    """`value` is a part of `total`, whose logarithm has that standard deviation."""
    factor = np.exp(Z_90 * np.asarray(deviation))
    return Estimate(value, value + total * (1 / factor - 1), value + total * (factor - 1), check)


def _residuary(target: str, method: str, points: Points, weights: Weights | None) -> Estimate:
    ship, flow, length = points.ship, points.flow, points.model_length_m

    def without_allowances(result: Resistance, at: Flow) -> Array:
        return (of_method(target, result, at, length) + at.friction_coefficient) * unit_force_N(at)

    if method == CONSENSUS:
        result = Blend(ship.hull, ship.water, ship.propeller, weights, without_allowances).at(flow.speed)
        total = result.total_N / unit_force_N(flow)
    else:
        result = PUBLISHED[method].in_flow(flow, ship.propeller)
        total = without_allowances(result, flow) / unit_force_N(flow)
    return banded(total - flow.friction_coefficient, total, scatter(method, result, ship), result.range_check)


def _load(ship: Ship, flow: Flow, weights: Weights | None) -> tuple[Array, Array]:
    """One propeller's thrust and advance speed."""
    resistance = Blend(ship.hull, ship.water, ship.propeller, weights).at(flow.speed).total_N
    w, t = (factor.compute(ship, flow).value for factor in (WAKE, THRUST_DEDUCTION))
    return resistance / (1 - t) / ship.propeller.count, flow.speed * (1 - w)


def fitted(ship: Ship, weights: Weights | None) -> tuple[Ship, Screw]:
    """With the pitch and blade area designed, where they are left open."""
    screw, _ = design_screw(ship, lambda: _load(ship, Flow(ship.hull, ship.design_speed_kn * KNOT), weights))
    propeller = ship.propeller.replace(area_ratio=screw.area_ratio, pitch_ratio=screw.pitch_ratio)
    return ship.replace(propeller=propeller), screw


def _propulsive_efficiency(points: Points, weights: Weights | None) -> tuple[Array, RangeCheck]:
    (ship, screw), flow = fitted(points.ship, weights), points.flow
    point = screw.at_thrust(*_load(ship, flow, weights))
    w, t, eta_r = (factor.compute(ship, flow).value for factor in (WAKE, THRUST_DEDUCTION, ROTATIVE_EFFICIENCY))
    return point.efficiency * (1 - t) / (1 - w) * eta_r, screw.check_range(point)


def _open_water_efficiency(points: Points) -> tuple[Array, RangeCheck]:
    """Of the series propeller at model scale, and zero once its thrust has ended."""
    propeller = points.ship.propeller.replace(open_water=None, scale_correction="none", rpm=None)
    screw = fitted(points.ship.replace(propeller=propeller), None)[1]
    J = np.asarray(points.advance_ratio, dtype=float)
    value = np.where(screw.curves.zero_thrust_advance_ratio > J, screw.curves.efficiency(J), 0.0)
    values = {"blades": propeller.blades, "A_E/A_0": screw.area_ratio, "P/D": screw.pitch_ratio}
    return value, RangeCheck(screw.method.limits, values)
