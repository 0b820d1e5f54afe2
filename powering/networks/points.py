"""Where a model is asked for its answer, and what it gives back."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.units import Array, Mask, Values
from powering.core.validity import RangeCheck
from powering.resistance.flow import Flow
from powering.ship import Ship

DEFAULT_MODEL_LENGTH_M = 6.0


@dataclass(frozen=True, eq=False)
class Points:
    """Ships at speeds, broadcast together. Only η_0 needs `advance_ratio`, and only C_R the tank model's length."""

    ship: Ship
    speeds_m_s: Values
    advance_ratio: Values | None = None
    model_length_m: Values = DEFAULT_MODEL_LENGTH_M

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.ship.hull, self.speeds_m_s)


@dataclass(frozen=True)
class Estimate:
    """A value, and the band that holds 90 %. The band is NaN where a method states none."""

    value: Array
    low: Array
    high: Array
    range_check: RangeCheck

    @property
    def in_range(self) -> Mask:
        return self.range_check.in_range & np.isfinite(self.value)
