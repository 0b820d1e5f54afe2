"""A series propeller whose pitch is still free: K_T and K_Q as polynomials in J and P/D."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import Any

import numpy as np

from powering.core.units import Array, Values
from powering.propulsion.open_water import PolynomialCurves, horner

Polynomial = Sequence[Sequence[Any]]
"""Coefficients by power of J, then by power of P/D."""


def collect(terms: Iterable[tuple[Any, int, int]]) -> Polynomial:
    """Gather terms of (coefficient, exponent of J, exponent of P/D)."""
    sums: dict[int, dict[int, Any]] = {}
    for coefficient, of_advance, of_pitch in terms:
        row = sums.setdefault(of_advance, {})
        row[of_pitch] = row.get(of_pitch, 0.0) + coefficient
    rows = [sums.get(power, {0: 0.0}) for power in range(max(sums) + 1)]
    return [[row.get(power, 0.0) for power in range(max(row) + 1)] for row in rows]


@dataclass(frozen=True, eq=False)
class Series:
    thrust: Polynomial
    torque: Polynomial
    nozzle: Polynomial = ((0.0,),)

    def at_pitch(self, pitch_ratio: Values) -> PolynomialCurves:
        pitch = np.asarray(pitch_ratio, dtype=float)
        return PolynomialCurves(
            pitch, *([horner(row, pitch) for row in curve] for curve in (self.thrust, self.torque, self.nozzle))
        )

    def thrust_by_pitch(self, advance_ratio: Array) -> Callable[[Values], Array]:
        """K_T at that J, as a function of P/D."""
        by_power = zip_longest(*self.thrust, fillvalue=0.0)
        return partial(horner, [horner(coefficients, advance_ratio) for coefficients in by_power])
