"""A speed-power curve that can be read both ways."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from powering.core.numerics import cubic_spline
from powering.core.units import KILO, KNOT, Array, Values
from powering.ship.curves import SpeedPowerCurve

_STEPS = 600
CUBE = 3.0


@dataclass(frozen=True, eq=False)
class Curve:
    """A rising curve in m/s and W, tabulated finely in logarithms. Past its ends it goes on as a power law."""

    log_speed: Array
    log_power: Array

    @classmethod
    def through(cls, speed: Values, power: Values) -> Self:
        """A cubic spline in logarithms, or a monotone one where that would turn back."""
        x, y = np.log(speed), np.log(power)
        fine = np.linspace(x[0], x[-1], _STEPS)
        if np.all(np.diff(spline := cubic_spline(x, y, fine)) > 0):
            return cls(fine, spline)
        from scipy.interpolate import PchipInterpolator

        return cls(fine, PchipInterpolator(x, y)(fine))

    @classmethod
    def of(cls, table: SpeedPowerCurve) -> Self:
        return cls.through(table.speed_kn * KNOT, table.delivered_power_kW * KILO)

    @classmethod
    def power_law(cls, speed: float, power: float, exponent: float = CUBE) -> Self:
        steps = np.array([-0.1, 0.1])
        return cls(np.log(speed) + steps, np.log(power) + exponent * steps)

    @property
    def speed_range(self) -> tuple[float, float]:
        return float(np.exp(self.log_speed[0])), float(np.exp(self.log_speed[-1]))

    def power_at(self, speed: Values) -> Array:
        return np.exp(_extended(np.log(speed), self.log_speed, self.log_power))

    def speed_at(self, power: Values) -> Array:
        return np.exp(_extended(np.log(power), self.log_power, self.log_speed))

    def scaled(self, factor: Values) -> Self:
        """With power multiplied by one factor, or by one for each tabulated point."""
        return type(self)(self.log_speed, self.log_power + np.log(factor))


def _extended(x: Array, xs: Array, ys: Array) -> Array:
    # The slope over the last tenth is steadier than a spline's at its very end.
    span = max(1, xs.size // 10)
    below = (ys[span] - ys[0]) / (xs[span] - xs[0]) * np.minimum(x - xs[0], 0)
    above = (ys[-1] - ys[-1 - span]) / (xs[-1] - xs[-1 - span]) * np.maximum(x - xs[-1], 0)
    return np.interp(x, xs, ys) + below + above
