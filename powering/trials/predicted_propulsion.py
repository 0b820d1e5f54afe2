"""Our own prediction, for what the ship file does not give: a curve, η_D, the load variation and the propeller."""

from functools import cached_property

import numpy as np

from powering.core.units import KILO, Array
from powering.errors import InputError
from powering.prediction import State, chain_for
from powering.ship import Ship
from powering.trials.curve import Curve

_FROUDE = np.geomspace(0.03, 0.8, 160)
_EXTRA_LOAD = 0.1


class PredictedPropulsion:
    """`ship` has her pitch already designed, so that it does not follow the loading."""

    def __init__(self, ship: Ship) -> None:
        self.state = State(chain_for(ship), _FROUDE * ship.hull.unit_froude_speed_m_s)

    @cached_property
    def curve(self) -> Curve:
        """Where a hump makes the power fall back, the curve bridges the hollow."""
        power = np.nan_to_num(self.state.delivered_power_W)
        rising = power > 1.001 * np.maximum.accumulate(np.append(0, power[:-1]))
        if rising.sum() < 3:
            raise InputError("No speed-power curve can be predicted for this ship. Give model_curve in [trial].")
        return Curve.through(self.state.flow.speed[rising], power[rising])

    def at(self, key: str, speed: Array) -> Array:
        """One of the propulsion factors, rpm, xi_p or xi_n."""
        values = np.broadcast_to(self._columns[key], _FROUDE.shape)
        if not (known := np.isfinite(values)).any():
            raise InputError(f"No {key} can be predicted for this ship. Give it in [trial], or check [propeller].")
        return np.interp(speed, self.state.flow.speed[known], values[known])

    def power_at(self, speed: Array) -> Array:
        return KILO * self.at("delivered_power_kW", speed)

    def band(self, speed: Array) -> float:
        """The factor either way within which nine ships of ten lie."""
        return float(np.median(self.at("delivered_power_high_kW", speed) / self.at("delivered_power_kW", speed)))

    def in_range(self, speed: Array) -> bool:
        return bool(np.interp(speed, self.state.flow.speed, self._columns["in_range"].astype(float)).min() > 0)

    @cached_property
    def _columns(self) -> dict[str, Array]:
        """The load variation is the tank's own test, made on the open-water curves."""
        state = self.state
        calm = state.calm_point
        loaded = state.chain.screw.at_thrust(calm.thrust_N * (1 + _EXTRA_LOAD), state.advance_speed)
        more_power = loaded.power_W / calm.power_W
        return state.columns() | {
            "xi_p": ((1 + _EXTRA_LOAD) / more_power - 1) / _EXTRA_LOAD,
            "xi_n": (loaded.rpm / calm.rpm - 1) / (more_power - 1),
        }
