"""One method's prediction held against one trial."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from powering.comparison.intervals import Mean
from powering.comparison.points import Points
from powering.core.units import Array, Mask
from powering.errors import InputError
from powering.prediction import Options, State, chain_for
from powering.prediction.speeds import speeds_at_brake_power
from powering.ship import Ship
from powering.trials.loading import as_corrected


class Match:
    """The propeller is designed as `predict` designs it, at the design condition, and keeps that pitch on trial."""

    def __init__(self, ship: Ship, options: Options, points: Points) -> None:
        self.points = points
        self.design = chain_for(ship, options)
        self.chain = chain_for(as_corrected(self.design.fitted_ship), replace(options, guessed=ship.hull.size.guesses))
        self.state = State(self.chain, points.speed)

    @cached_property
    def factors(self) -> dict[str, Mean]:
        """Of the logarithms of trial over prediction."""

        def ratios(points: Points) -> dict[str, Array]:
            state = self.state_at(points)
            return {
                "power_factor": np.log(points.power / state.delivered_power_W),
                "rpm_factor": np.log(points.rpm / state.rpm),
            }

        return self.points.means(ratios)

    def state_at(self, points: Points) -> State:
        return self.state if points.speed is self.points.speed else State(self.chain, points.speed)

    @property
    def error_pct(self) -> Array:
        """Positive where the prediction asks for more power than the ship needed."""
        return 100 * (self.state.delivered_power_W / self.points.power - 1)

    @property
    def factor_by_setting(self) -> Array:
        return np.exp(self.points.averaging @ np.log(self.points.power / self.state.delivered_power_W))

    @property
    def in_band(self) -> Mask:
        return np.abs(np.log(self.points.power / self.state.delivered_power_W)) <= np.log(self.state.band.factor)

    @property
    def in_range(self) -> Mask:
        return np.broadcast_to(self.state.in_range, self.points.speed.shape)

    def speed_kn_at(self, delivered_power_kW: float, near_kn: float) -> float:
        """Where a hump gives several speeds, the one on the trial's side of it."""
        brake_kW = delivered_power_kW / self.chain.ship.machinery.transmission_efficiency
        try:
            speeds = speeds_at_brake_power(self.chain, float(brake_kW))
        except InputError:
            return np.nan
        return float(speeds[np.argmin(np.abs(speeds - near_kn))])
