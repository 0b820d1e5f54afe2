"""How far outside its methods' ranges a point is: inside, near, far, or not for this craft."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array, Mask
from powering.core.validity import RangeCheck
from powering.environment.added import SMALLEST_TESTED_M
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance
from powering.resistance.trust import remoteness

GRADES = np.array(["inside", "near", "far", "unsuited"], dtype=object)
TRUSTED = ("inside", "near")

FAR = 1.0
"""In reaches beyond a range: from here on the consensus gives a method no weight, and a headline no number."""
_JUST = 0.35
# A propulsion factor moves the power far less than a resistance method does.
_FACTOR_LENIENCY = 1.5
_SEMI_PLANING_FROUDE = 0.6
_TIMES_SHORTER = 5
FAST = f"from Fn {_SEMI_PLANING_FROUDE:g} a hull is no longer a displacement ship"
TWO_HULLS = "no monohull has this form"


def of_resistance(result: Resistance, flow: Flow) -> Array:
    reaches = remoteness(result.range_check, flow.hull.defaults)
    if np.count_nonzero(unanswered := np.isnan(result.total_N)):
        reaches = np.maximum(reaches, FAR * unanswered)
    if np.count_nonzero(reaches):
        reaches = np.where(is_fast(result, flow) & (reaches > _JUST), np.inf, reaches)
        reaches = np.where(flow.hull.may_be_two_hulls & (reaches > 0), np.inf, reaches)
    return reaches


def of_propulsion(check: RangeCheck, flow: Flow) -> Array:
    return remoteness(check, flow.hull.defaults) / _FACTOR_LENIENCY


def of_added(force: str, check: RangeCheck, flow: Flow, added_N: Array, load_N: Array) -> Array:
    """Waves count by how much shorter she is than any ship tested, and are never far while they are a small part."""
    reaches = np.where(np.isnan(added_N), FAR, _JUST * ~check.in_range)
    if force != "wave":
        return reaches
    by_length = np.log(SMALLEST_TESTED_M / flow.hull.lpp_m) / np.log(_TIMES_SHORTER)
    return np.maximum(reaches, np.minimum(by_length, np.where(added_N > load_N / 4, 10, 0.9)) * ~check.in_range)


def is_fast(result: Resistance, flow: Flow) -> Mask:
    """Too fast for the kind of method that answers."""
    return (flow.froude >= _SEMI_PLANING_FROUDE) & np.logical_not(result.for_fast_craft)


def named(reaches: Array, in_range: Mask) -> NDArray[Any]:
    return GRADES[np.where(in_range, 0, 1 + (reaches >= FAR) + np.isinf(reaches))]


def in_words(reaches: float) -> str:
    if reaches < FAR:
        return "just outside" if reaches <= _JUST else "somewhat outside"
    return "not for this craft" if np.isinf(reaches) else "far outside"
