"""How far a method can be believed beyond its range: fully at the limit, and not at all one reach further."""

from typing import Any

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.core.validity import Limit, RangeCheck
from powering.resistance.guldhammer_harvald import CEILING
from powering.ship.recipe import Recipe

# Beyond its ceiling Guldhammer and Harvald's regression explodes.
_CEILING_REACH = 0.02


def _reaches_beyond(check: RangeCheck, limit: Limit, recipe: Recipe) -> Array:
    value, (low, high) = check.values[limit.quantity], check.ends(limit)
    beyond: Any
    if limit.quantity in recipe.reach_by_ratio:
        ratio = np.maximum(np.maximum(low / value, value / high), 1)
        beyond = np.log(ratio) / np.log(recipe.reach_by_ratio[limit.quantity])
    else:
        reach = _CEILING_REACH if limit.high == CEILING else recipe.reach_by_difference.get(limit.quantity, 1.0)
        beyond = np.maximum(np.maximum(low - value, value - high), 0) / reach
    return beyond if limit.when is None else beyond * check.values[limit.when]


def trust(check: RangeCheck, recipe: Recipe) -> Array:
    """1 inside the range, falling smoothly to 0. Several limits crossed add up like the sides of a box."""
    squares: Any = 0.0
    for beyond in sorted((_reaches_beyond(check, limit, recipe) for limit in check.applying()), key=np.size):
        squares = squares + beyond**2
    return smoothstep(np.fmax(1 - np.sqrt(squares), 0))
