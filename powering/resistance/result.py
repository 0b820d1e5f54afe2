"""What a resistance method returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.description import Assumption
from powering.core.units import Array, Mask, Values
from powering.core.validity import RangeCheck
from powering.resistance.flow import Flow


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """Calm-water resistance at each point. `total_N` is NaN where the formulas have no real, positive value.

    `components_N` add up to the total. `intermediates` has the paper's symbols. `froude_scaled` names the components
    that scale by Froude's law (none where a method gives only a total), and `form_factor` is the k that goes with them.
    `uncertainty` is the standard deviation of ln R, where the method has one of its own.
    """

    total_N: Array
    components_N: Mapping[str, Array]
    in_range: Mask
    range_check: RangeCheck = field(repr=False)
    intermediates: Mapping[str, Any] = field(default_factory=dict, repr=False)
    froude_scaled: tuple[str, ...] = field(default=(), repr=False)
    form_factor: Values = field(default=0.0, repr=False)
    uncertainty: Array | None = field(default=None, repr=False)
    assumed: Mapping[str, Assumption] = field(default_factory=dict, repr=False)
    find_warnings: Callable[[], list[str]] = field(default=list, repr=False)
    find_shares: Callable[[], dict[str, Array]] = field(default=dict, repr=False)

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


def summed(flow: Flow, components: Mapping[str, Values], range_check: RangeCheck, **details: Any) -> Resistance:
    """Add up a method's components, with nothing at rest and NaN for a total that is no resistance."""
    parts = {name: np.asarray(part, dtype=float) for name, part in components.items()}
    at_rest = flow.speed == 0
    if at_rest.any():
        parts = {name: np.where(at_rest, 0.0, part) for name, part in parts.items()}
    total = np.zeros(np.broadcast_shapes(flow.shape, *(part.shape for part in parts.values())))
    for part in parts.values():
        if part.ndim or part != 0:
            total += part
    real = (total >= 0) & (total < np.inf)
    if not real.all():
        total[~real] = np.nan
    return Resistance(
        total_N=total[()],
        components_N={name: np.broadcast_to(part, total.shape)[()] for name, part in parts.items()},
        in_range=range_check.in_range & real,
        range_check=range_check,
        **details,
    )
