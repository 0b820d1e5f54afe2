"""The direct power method, following ISO 15016 and ITTC: power and rpm without an added resistance.

ξ_P, ξ_n and ξ_V come from a load-variation test. `extra` is ΔR V / η_D in watts.
"""

import numpy as np

from powering.core.units import Array, Values


def ideal_power(measured: Array, extra: Array, xi_p: Array | float) -> Array:
    """NaN where the added resistance would take all of the power."""
    left = measured - extra
    square = left**2 + 4 * measured * extra * xi_p
    return (left + np.sqrt(np.where((left > 0) & (square >= 0), square, np.nan))) / 2


def rate_ratio(measured: Array, ideal: Array, xi_n: Array | float, shallow_water_term: Values = 0.0) -> Array:
    """Measured over ideal shaft speed. The shallow-water term is ξ_V ΔV / V, with Lackenby's loss of speed ΔV.

    That term is subtracted: at the same power a propeller turns more slowly behind a slower ship.
    """
    return 1 + xi_n * (measured - ideal) / ideal - np.asarray(shallow_water_term)
