"""How far a method can be believed beyond its range: fully at the limit, and not at all one reach further."""

from functools import reduce
from typing import Any

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.core.validity import Limit, RangeCheck
from powering.resistance.guldhammer_harvald import CEILING
from powering.ship.recipe import Recipe

# Beyond its ceiling Guldhammer and Harvald's regression explodes.
_CEILING_REACH = 0.02
# A hull that is this many reaches from a method's is another kind of craft.
_ANOTHER_CRAFT = 2.5


def _reaches_beyond(check: RangeCheck, limit: Limit, recipe: Recipe) -> Array:
    value, (low, high) = check.values[limit.quantity], check.ends(limit)
    beyond: Any
    if limit.reach is not None:
        beyond = np.maximum(np.maximum(low - value, value - high), 0) / limit.reach
    elif limit.quantity in recipe.reach_by_ratio:
        ratio = np.maximum(np.maximum(low / value, value / high), 1)
        beyond = np.log(ratio) / np.log(recipe.reach_by_ratio[limit.quantity])
    else:
        unlisted = 1.0 if limit.low is None or limit.high is None else (high - low) / 2
        reach = _CEILING_REACH if limit.high == CEILING else recipe.reach_by_difference.get(limit.quantity, unlisted)
        beyond = np.maximum(np.maximum(low - value, value - high), 0) / reach
    return beyond if limit.when is None else beyond * check.values[limit.when]


def _together(each: list[Array]) -> Array:
    """Several limits crossed add up like the sides of a box."""
    squares: Any = 0.0
    for beyond in sorted(each, key=np.size):
        squares = squares + beyond**2
    return np.sqrt(squares)


def trust(check: RangeCheck, recipe: Recipe) -> Array:
    """1 inside the range, falling smoothly to 0."""
    return smoothstep(np.fmax(1 - _together([_reaches_beyond(check, each, recipe) for each in check.applying()]), 0))


@np.errstate(all="ignore")
def remoteness(check: RangeCheck, recipe: Recipe) -> Array:
    """How many reaches each point is outside the range. It is infinite where the method is not for such a craft."""
    if np.all(check.in_range):
        return np.zeros(())
    if check.alternatives:
        return reduce(np.minimum, (remoteness(each, recipe) for each in check.alternatives.values()))
    beyond = {
        limit: _reaches_beyond(check, limit, recipe) if limit.reaches is None else np.where(crossed, limit.reaches, 0)
        for limit in check.applying()
        if np.count_nonzero(crossed := check.crossed(limit))
    }
    of_hull = _together([each for limit, each in beyond.items() if limit.quantity != "Fn"])
    whole = _together([of_hull, *(each for limit, each in beyond.items() if limit.quantity == "Fn")])
    return np.where(of_hull >= _ANOTHER_CRAFT, np.inf, np.where(np.isnan(whole), _ANOTHER_CRAFT, whole))
