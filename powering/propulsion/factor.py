"""A method for wake, thrust deduction or relative rotative efficiency, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from powering.core.units import Array, Mask
from powering.core.validity import Limit, Method, RangeCheck
from powering.resistance.flow import Flow
from powering.resistance.method import proportions
from powering.resistance.result import ONE_HULL
from powering.ship import Propeller

SINGLE_SCREW = Limit("screws", high=1, message="it is for single screws", summary="one screw", reaches=np.inf)
OPEN_PROPELLER = Limit(
    "nozzle", high=0, message="it is for propellers without a nozzle", summary="no nozzle", reaches=0.4
)


@dataclass(frozen=True)
class Factor:
    """`value` is NaN where the formula gives nothing possible."""

    value: Array
    range_check: RangeCheck = field(default_factory=RangeCheck, repr=False)

    @property
    def in_range(self) -> Mask:
        return self.range_check.in_range & np.isfinite(self.value)


@dataclass(frozen=True, kw_only=True)
class FactorMethod(Method):
    formula: Callable[[Flow, Propeller], Any]
    is_for_two_hulls: bool = False

    @np.errstate(all="ignore")
    def value(self, flow: Flow, propeller: Propeller, possible: tuple[float, float]) -> Array:
        value, (low, high) = np.asarray(self.formula(flow, propeller), dtype=float), possible
        ok = (value >= low) & (value <= high)
        return value if np.count_nonzero(ok) == ok.size else np.where(ok, value, np.nan)

    def compute(self, flow: Flow, propeller: Propeller, possible: tuple[float, float]) -> Factor:
        hull, D = flow.hull, propeller.diameter_m
        quantities = proportions(flow) | {
            "screws": propeller.count,
            "nozzle": float(propeller.in_nozzle),
            "D/T": D / hull.draught_m,
            "D/L": D / hull.lwl_m,
            "C_B on L_PP": hull.block_coefficient * hull.lwl_m / hull.lpp_m,
        }
        if hull.hulls > 1 and not self.is_for_two_hulls:
            return Factor(np.array(np.nan), RangeCheck((ONE_HULL,), {"hulls": hull.hulls}))
        return Factor(self.value(flow, propeller, possible), RangeCheck(self.limits, quantities))
