"""Schoenherr's correction at constant rpm (Toki 2016, eq. 2.16 and 3.3). It is here for comparison only.

It changes the speed, so the two runs of a double run no longer share a condition, and Toki (3.3) advises against it.
"""

import numpy as np

from powering.core.numerics import find_root
from powering.core.units import Array
from powering.trials.corrections.open_water import Screws


def without(screws: Screws, resistance: Array, power: Array, rate: Array) -> tuple[Array, Array]:
    """The power at the same rate with `resistance` taken away, and the factor by which the speed rises."""
    J = screws.advance_ratio(power, rate)
    K_T = screws.kt(J) - screws.thrust_coefficient_of(resistance, rate)
    new_J = np.where(K_T > 0, find_root(lambda j: screws.kt(j) - K_T, screws.lowest, screws.highest), np.nan)
    return power * screws.kq(new_J) / screws.kq(J), new_J / J
