"""A propeller that gives more thrust than the hull needs, and what it then asks of the engine."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from powering.core.units import Array
from powering.prediction.state import State
from powering.propulsion.operation import OperatingPoint
from powering.propulsion.towing import hulls_share

_MOST_ROUNDS, _SETTLED = 15, 1e-7


@dataclass(frozen=True)
class Pulling:
    """`to_brake` leads from one propeller's open-water power to all engines', and `rpm_scale` from its rpm to hers."""

    point: OperatingPoint
    to_brake: Array
    rpm_scale: Array
    pull_N: Array

    @property
    def brake_power_W(self) -> Array:
        return self.point.power_W * self.to_brake

    @property
    def rpm(self) -> Array:
        return np.broadcast_to(self.point.rpm * self.rpm_scale, np.shape(self.point.power_W))


@np.errstate(all="ignore")
def pulling(state: State, solve: Callable[[Array, Array], OperatingPoint]) -> Pulling:
    """At the speeds of a `state` that has no tow. `solve` gets `to_brake` and `rpm_scale`, which depend on its answer.

    A margin or a calibration adds to the thrust that the hull takes, so that no pull is left at her free speed.
    """
    ship, moves = state.chain.ship, state.flow.speed > 0
    count, for_hull, of_rpm = ship.propeller.count, state.thrust_N, np.ones(())
    if state.is_corrected or state.chain.options.margin_pct:
        for_hull = count * state.absorbing.thrust_N
        of_rpm = of_rpm if state.chain.screw.varies_pitch else np.nan_to_num(state.rpm / state.absorbing.rpm, nan=1)
    for_hull, share = np.where(moves, for_hull, np.nan_to_num(state.thrust_N)), np.zeros(())
    for _ in range(_MOST_ROUNDS):
        to_brake = count / ship.machinery.transmission_efficiency / state.eta_r**share
        point = solve(to_brake, rpm_scale := of_rpm**share)
        share, before = hulls_share(for_hull, count * point.thrust_N), share
        if not np.any(np.abs((share - before) * (np.abs(state.eta_r - 1) + np.abs(of_rpm - 1))) > _SETTLED):
            break
    return Pulling(point, to_brake, rpm_scale, (count * point.thrust_N - for_hull) * (1 - state.tows_thrust_deduction))
