"""A ship's main engines, as her propellers see them."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from powering.core.numerics import clamp
from powering.core.units import KILO, Array, Mask, Values
from powering.machinery.load_limits import LoadLimit, load_limit_of
from powering.ship import Ship

_LIMITS = np.array([None, "power", "rpm", "torque"], dtype=object)
# A designed propeller sits on the corner of all three limits, and rounding must not choose between them.
_CORNER = 1e-3
# A combinator is laid this far below the limit, as far as the rated rpm allows.
_COMBINATOR_LOAD = 0.9


@dataclass(frozen=True, eq=False)
class Engine:
    """Powers are of all engines together, and every rpm is the propeller's. What is NaN is unknown, and sets no limit.

    A brake power is that for propulsion: the shaft generator's comes on top. `setting` caps the share of the rating.
    """

    rating_W: Array
    rated_rpm: Array
    generator_W: Array
    limit: LoadLimit
    setting: Array | float = 1.0

    @classmethod
    def of(cls, ship: Ship, rated_rpm: Array | None = None) -> Self:
        machinery = ship.machinery

        def known(value: Values | None, unknown: float = np.nan) -> Array:
            return np.asarray(unknown if value is None else value, dtype=float)

        rpm = known(ship.rated_rpm if rated_rpm is None else rated_rpm)
        return cls(
            KILO * known(machinery.mcr_kW), rpm, KILO * known(machinery.generator_kW, 0), load_limit_of(machinery)
        )

    @property
    def available_W(self) -> Array:
        """For propulsion, at the rated rpm."""
        return self.setting * self.rating_W - self.generator_W

    def load(self, brake_W: Array) -> Array:
        return (brake_W + self.generator_W) / self.rating_W

    def overload(self, brake_W: Array, rpm: Array) -> Array:
        """Above zero where this power is more than the engine gives at this rpm."""
        return self.load(brake_W) - np.fmin(self.limit.power(rpm / self.rated_rpm), self.setting)

    def overspeed(self, rpm: Array) -> Array:
        return rpm / self.rated_rpm - self.limit.most

    def met(self, brake_W: Array, rpm: Array, short_of_pitch: Mask | bool = False) -> NDArray[Any]:
        """Which limit a point that is on one meets: `power`, `rpm` or `torque`."""
        at_top = (rpm / self.rated_rpm >= self.limit.most - _CORNER) | short_of_pitch
        return _named(np.where(self.load(brake_W) >= self.setting - _CORNER, 1, np.where(at_top, 2, 3)))

    def exceeded(self, brake_W: Array, rpm: Array, short_of_pitch: Mask | bool = False) -> NDArray[Any]:
        """Which limit each point is beyond, or None."""
        load, x, rounding = self.load(brake_W), rpm / self.rated_rpm, 1e-5
        beyond = [
            (x > self.limit.most + rounding) & (x / self.limit.most > np.cbrt(np.nan_to_num(load)) + _CORNER),
            load > self.setting + rounding,
            (x > self.limit.most + rounding) | short_of_pitch,
            load > self.limit.power(x) + rounding,
        ]
        # Of two, the one that she met first on her way up the propeller's curve.
        return _named(np.select(beyond, [2, 1, 2, 3], 0))

    def combinator_rpm(self, best_rpm: Array, brake_W: Array) -> Array:
        """The nearest to the propeller's best rpm at which the engine gives this power with ease."""
        # Even an engine with torque in reserve is brought to its rated rpm for its rated power.
        load = self.load(brake_W) / _COMBINATOR_LOAD
        least = np.fmax(np.fmax(self.limit.rpm_for(load), np.minimum(0.95 * load, 1)), self.limit.least_controllable)
        held = clamp(best_rpm, least * self.rated_rpm, self.rated_rpm)
        return np.where(np.isnan(self.rated_rpm), best_rpm, held)

    def light_running_pct(self, brake_W: Array, rpm: Array) -> Array:
        """How much faster the propeller turns than the engine's nominal curve, p = x³, has it at this power."""
        return 100 * (rpm / self.rated_rpm / np.cbrt(self.load(brake_W)) - 1)


def _named(codes: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(_LIMITS[codes], dtype=object)
