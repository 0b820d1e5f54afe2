"""How far a method can be believed beyond its range: fully at the limit, and not at all one reach further."""

from typing import Any

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.core.validity import Limit, RangeCheck
from powering.resistance.guldhammer_harvald import CEILING

# Sizes and proportions reach by a ratio, coefficients by a difference. These are judgements, not fits.
_RATIO_REACH = {
    "L_WL (m)": 2.0,
    "L_PP (m)": 2.0,
    "B (m)": 2.0,
    "T (m)": 2.0,
    "volume (m³)": 4.0,
    "L/B": 1.4,
    "B/T": 1.5,
    "slenderness": 1.25,
    "D/T_A": 2.0,
}
_DIFFERENCE_REACH = {
    "Fn": 0.08,
    "C_B": 0.12,
    "C_P": 0.12,
    "C_M": 0.15,
    "trim (%)": 4.0,
    "lcb (%)": 4.0,
    "i_E (°)": 12.0,
    "L_OS/L_WL": 0.1,
    "L_WL/L_PP": 0.08,
    "h_B/T_F": 1.0,
    "bulb cover/T_F": 0.5,
}
_CEILING_REACH = 0.02


def _reaches_beyond(check: RangeCheck, limit: Limit) -> Array:
    value, (low, high) = check.values[limit.quantity], check.ends(limit)
    beyond: Any
    if limit.quantity in _RATIO_REACH:
        beyond = np.log(np.maximum(np.maximum(low / value, value / high), 1)) / np.log(_RATIO_REACH[limit.quantity])
    else:
        reach = _CEILING_REACH if limit.high == CEILING else _DIFFERENCE_REACH.get(limit.quantity, 1.0)
        beyond = np.maximum(np.maximum(low - value, value - high), 0) / reach
    return beyond if limit.when is None else beyond * check.values[limit.when]


def trust(check: RangeCheck) -> Array:
    """1 inside the range, falling smoothly to 0. Several limits crossed add up like the sides of a box."""
    squares: Any = 0.0
    for beyond in sorted((_reaches_beyond(check, limit) for limit in check.applying()), key=np.size):
        squares = squares + beyond**2
    return smoothstep(np.fmax(1 - np.sqrt(squares), 0))
