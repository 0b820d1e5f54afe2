"""Open-water characteristics: K_T and K_Q against the advance ratio J."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.numerics import find_root, monotone_cubic
from powering.core.units import Array, Values
from powering.ship import OpenWaterTable


def horner(coefficients: Sequence[Any], x: Values) -> Array:
    """A polynomial whose coefficients, lowest power first, broadcast against `x`."""
    # A NumPy scalar is several times as quick as an array of no dimensions.
    value, x = coefficients[-1], np.asarray(x)[()]
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


class OpenWater(ABC):
    """One propeller's curves, or an array of them. With a nozzle, `kt` is the thrust of both together."""

    @abstractmethod
    def kt(self, advance_ratio: Values) -> Array: ...

    @abstractmethod
    def kq(self, advance_ratio: Values) -> Array: ...

    @property
    @abstractmethod
    def zero_thrust_advance_ratio(self) -> Array: ...

    def kt_nozzle(self, advance_ratio: Values) -> Array:
        """The nozzle's part of `kt`."""
        return np.zeros(())

    def efficiency(self, advance_ratio: Values) -> Array:
        """η_0 = J K_T / (2π K_Q)."""
        return np.asarray(advance_ratio) * self.kt(advance_ratio) / (2 * np.pi * self.kq(advance_ratio))

    def solve_loading(self, a: Array) -> Array:
        """The u for which K_T(a u) = (1 - a²) u², with `a` from 0 at the bollard to 1 at no thrust.

        Unlike K_T / J² this form is regular at both ends.
        """
        with np.errstate(divide="ignore"):
            high = np.minimum(self.zero_thrust_advance_ratio / a, np.sqrt(2 * self.kt(0.0) / (1 - a * a)))
        return find_root(lambda u: self.kt(a * u) - (1 - a * a) * u * u, 0.0, high * (1 + 1e-9))


@dataclass(frozen=True, eq=False)
class PolynomialCurves(OpenWater):
    """A series propeller at one pitch: polynomials in J, lowest power first."""

    pitch_ratio: Array
    thrust: Sequence[Array]
    torque: Sequence[Array]
    nozzle: Sequence[Array] = (np.zeros(()),)

    def kt(self, advance_ratio: Values) -> Array:
        return horner(self.thrust, advance_ratio)

    def kq(self, advance_ratio: Values) -> Array:
        return horner(self.torque, advance_ratio)

    def kt_nozzle(self, advance_ratio: Values) -> Array:
        return horner(self.nozzle, advance_ratio)

    @cached_property
    def zero_thrust_advance_ratio(self) -> Array:
        return self.solve_loading(np.ones(()))

    @np.errstate(all="ignore")
    def solve_loading(self, a: Array) -> Array:
        """By Newton's method, from the straight line between bollard thrust and no thrust at J = P/D."""
        k0, k1, k2, k3 = self.thrust
        a_squared = a * a
        load, fall = 1 - a_squared, a * (k0 / self.pitch_ratio)
        u = 2 * k0 / (fall + np.sqrt(fall * fall + load * (4 * k0)))
        c1, c2, c3 = k1 * a, k2 * a_squared - load, k3 * a_squared * a
        for _ in range(20):
            cubic = c3 * u
            square = cubic + c2
            linear = square * u + c1
            slope = (square + cubic) * u + linear
            step = (linear * u + k0) / slope
            u = u - step
            # Each step squares the error, so one this small leaves only rounding.
            unsettled = np.abs(step) > 1e-7
            if not np.count_nonzero(unsettled):
                break
        return np.where(~unsettled & (u > 0) & (slope < 0), u, np.nan)


@dataclass(frozen=True, eq=False)
class MeasuredCurves(OpenWater):
    """A user's table, interpolated smoothly and continued in straight lines beyond its ends."""

    table: OpenWaterTable

    def kt(self, advance_ratio: Values) -> Array:
        return monotone_cubic(self.table.advance_ratio, self.table.kt, advance_ratio)

    def kq(self, advance_ratio: Values) -> Array:
        return monotone_cubic(self.table.advance_ratio, self.table.kq, advance_ratio)

    @cached_property
    def zero_thrust_advance_ratio(self) -> Array:
        return find_root(self.kt, 0.0, 100.0, tolerance=1e-14)
