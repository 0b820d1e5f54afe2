"""Power and rpm corrected through the propeller's open-water curve (Toki 2016, 4.2 and 4.5), in SI units.

Torque and rpm give the advance ratio, so the full-scale wake need not be known.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from powering.core.numerics import find_root
from powering.core.units import Array


@dataclass(frozen=True, kw_only=True)
class Screws:
    """`kt` and `kq` are functions of J, which hold from `lowest` to `highest`."""

    kt: Callable[[Array], Array]
    kq: Callable[[Array], Array]
    lowest: float
    highest: float
    diameter: float
    count: float
    density: float
    eta_r: Array | float
    thrust_deduction: Array | float

    def torque_coefficient(self, power: Array, rate: Array) -> Array:
        """Eq. 2.10 and 2.11."""
        return power / self.count * self.eta_r / (2 * np.pi * self.density * rate**3 * self.diameter**5)

    def advance_ratio(self, power: Array, rate: Array) -> Array:
        """NaN where the torque is off the curve."""
        K_Q = self.torque_coefficient(power, rate)
        return find_root(lambda J: self.kq(J) - K_Q, self.lowest, self.highest)

    def thrust_coefficient_of(self, resistance: Array, rate: Array) -> Array:
        return resistance / self.count / (self.density * (1 - self.thrust_deduction) * rate**2 * self.diameter**4)

    def without(self, resistance: Array, power: Array, rate: Array) -> tuple[Array, Array]:
        """Power and rate at the same speed through the water, with `resistance` taken away (eq. 4.1 to 4.3)."""
        J = self.advance_ratio(power, rate)
        load = (self.kt(J) - self.thrust_coefficient_of(resistance, rate)) / J**2
        new_J = find_root(lambda j: self.kt(j) - load * j**2, self.lowest, self.highest)
        new_J = np.where(load > 0, new_J, np.nan)
        return power * self.kq(new_J) / self.kq(J) * (J / new_J) ** 3, rate * J / new_J
