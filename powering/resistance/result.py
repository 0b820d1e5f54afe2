"""What a resistance method returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.deferred import Deferring, deferred
from powering.core.description import Assumption
from powering.core.numerics import common_shape
from powering.core.units import Array, Mask, Values
from powering.core.validity import Limit, RangeCheck
from powering.resistance.flow import Flow

ONE_HULL = Limit("hulls", high=1, message="it is for one hull", summary="one hull", reaches=np.inf, reach=0.5)


@dataclass(frozen=True, kw_only=True, repr=False)
class Resistance(Deferring):
    """Calm-water resistance at each point. `total_N` is NaN where the formulas have no real, positive value.

    `components_N` add up to the total. `intermediates` has the paper's symbols. `froude_scaled` names the components
    that scale by Froude's law (none where a method gives only a total), and `form_factor` is the k that goes with them.
    `uncertainty` is the standard deviation of ln R, where the method has one of its own. `for_fast_craft` says where
    the answer rests on a method for such craft.
    """

    total_N: Array
    components_N: deferred[Mapping[str, Array]] = deferred()
    in_range: deferred[Mask] = deferred()
    range_check: deferred[RangeCheck] = deferred()
    intermediates: Mapping[str, Any] = field(default_factory=dict)
    froude_scaled: tuple[str, ...] = ()
    form_factor: Values = 0.0
    uncertainty: deferred[Array | None] = deferred(None)
    assumed: Mapping[str, Assumption] = field(default_factory=dict)
    for_fast_craft: Mask | bool = False
    find_warnings: Callable[[], list[str]] = list
    find_shares: Callable[[], dict[str, Array]] = dict

    def __repr__(self) -> str:
        return f"Resistance(total_N={self.total_N!r}, components_N={self.components_N!r}, in_range={self.in_range!r})"

    @cached_property
    def reasons(self) -> list[str]:
        """Why points are out of range."""
        unanswered = ["the formulas have no real value"] if np.isnan(self.total_N).any() else []
        return self.range_check.reasons() + unanswered

    @cached_property
    def warnings(self) -> list[str]:
        """Cautions other than the range."""
        return self.find_warnings()

    @cached_property
    def shares(self) -> dict[str, Array]:
        """For a blend, each method's share at each point."""
        return self.find_shares()


def summed(
    flow: Flow,
    components: Mapping[str, Values],
    check: Callable[[], RangeCheck],
    *,
    for_two_hulls: bool = False,
    **details: Any,
) -> Resistance:
    """Add up a method's components, with nothing at rest and NaN for a total that is no resistance."""
    if flow.hull.hulls > 1 and not for_two_hulls:
        refused = RangeCheck((ONE_HULL,), {"hulls": flow.hull.hulls})
        return summed(flow, {"total": np.nan}, lambda: refused, for_two_hulls=True)
    parts = {name: np.asarray(part, dtype=float) for name, part in components.items()}
    if np.count_nonzero(flow.speed) < flow.speed.size:
        parts = {name: np.where(flow.speed == 0, 0.0, part) for name, part in parts.items()}
    total = np.zeros(common_shape(flow.shape, *(part.shape for part in parts.values())))
    for part in parts.values():
        if part.ndim or part:
            total += part
    real = (total >= 0) & (total < np.inf)
    if np.count_nonzero(real) < real.size:
        total[~real] = np.nan
    return Resistance(
        total_N=total[()],
        components_N=lambda _: {name: np.broadcast_to(part, total.shape)[()] for name, part in parts.items()},
        in_range=lambda result: result.range_check.in_range & real,
        range_check=lambda _: check(),
        **details,
    )
