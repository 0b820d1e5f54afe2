"""Propulsion factors for open shafts under a transom stern, and the cavitation that ends the series there.

No rule for such craft was at hand. The factors are those of Holtrop's (1984) fast twin-screw example, and are assumed.
"""

from dataclasses import replace

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.core.validity import Limit, RangeCheck
from powering.propulsion.factor import FactorMethod
from powering.propulsion.keller import ATMOSPHERE_LESS_VAPOUR_PA
from powering.ship import Hull, Propeller

NAME = "open-shaft"
EFFICIENCY_SCATTER = 0.08
"""What assuming them adds to the standard deviation of ln η_D; a judgement."""
# The series were tested without cavitation. Where it begins to cost thrust is our judgement.
_CAVITATION = Limit("cavitation number", low=1, when="on a fast craft", reach=0.3)


def _assumed(what: str, value: float) -> FactorMethod:
    return FactorMethod(
        name=NAME,
        title=f"The {what} of open shafts under a transom stern, {value:g}",
        source="an assumption: the value of Holtrop's (1984) fast twin-screw example",
        formula=lambda flow, propeller: value,
        is_for_two_hulls=True,
    )


WAKE = _assumed("wake", 0.039)
THRUST_DEDUCTION = _assumed("thrust deduction", 0.054)
ROTATIVE_EFFICIENCY = _assumed("relative rotative efficiency", 0.98)


def share(hull: Hull) -> Array:
    """Theirs in the default factors: all on a catamaran, and on a monohull from a `fast_form` of a half."""
    return np.minimum(2 * hull.fast_form + (hull.hulls > 1), 1)


def cavitation_number(propeller: Propeller, advance_speed: Array, density: Array) -> Array:
    """σ at the shaft's centre, on the advance speed."""
    pressure = ATMOSPHERE_LESS_VAPOUR_PA + density * GRAVITY * propeller.immersion_m
    return pressure / (density / 2 * np.maximum(advance_speed, 0.01) ** 2)


def with_cavitation(check: RangeCheck, propeller: Propeller, advance_speed: Array, density: Array) -> RangeCheck:
    """The range of a series propeller. The user's own curve is taken to hold at her speed."""
    if propeller.open_water is not None or not propeller.behind.is_fast:
        return check
    values = {
        "cavitation number": cavitation_number(propeller, advance_speed, density),
        "on a fast craft": propeller.behind.fast_form > 0,
    }
    return replace(check, limits=(*check.limits, _CAVITATION), values={**check.values, **values})
