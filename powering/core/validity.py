"""Ranges as data. One table of limits drives the flags, the messages, the docs and the consensus's fading."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from powering.core.units import Array, Mask

# A value that equals a limit on paper must not be flagged for its last binary digit.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Limit:
    """The span of one quantity over which a method holds.

    An end is a number, None for no limit, or the name of a value that the method computes. `when` names a case, such
    as "twin screw", to which the limit is confined. `message` replaces the usual wording of a crossing, and
    `summary` that of the limit itself. `reaches` grades a crossing that has no measure, as of a nozzle.
    `reach` is how far beyond an end the method is no longer believed, in place of the recipe's.
    """

    quantity: str
    low: float | str | None = None
    high: float | str | None = None
    when: str | None = None
    message: str | None = None
    summary: str | None = None
    reaches: float | None = None
    reach: float | None = None
    names_its_case: bool = True

    def span(self) -> str:
        """The limit in words, without its quantity."""
        low, high = (f"{end:g}" if isinstance(end, int | float) else end for end in (self.low, self.high))
        if low is None or high is None:
            return f"up to {high}" if low is None else f"from {low}"
        return str(low) if low == high else f"{low} to {high}"


@dataclass(frozen=True, kw_only=True)
class Method:
    """A method's one entry: the command's choices, the flags, the messages and the docs all come from it."""

    name: str
    title: str
    source: str
    inputs: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()

    def limits_by_case(self) -> dict[str | None, list[str]]:
        """The limits in words, under the case that they are confined to."""
        cases: dict[str | None, list[str]] = {}
        for limit in self.limits:
            cases.setdefault(limit.when, []).append(limit.summary or f"{limit.quantity} {limit.span()}")
        return cases

    def range_in_words(self) -> str:
        cases = self.limits_by_case().items()
        return "; ".join((f"{case}: " if case else "") + ", ".join(limits) for case, limits in cases)


M = TypeVar("M", bound=Method)


def by_name(*methods: M) -> dict[str, M]:
    return {method.name: method for method in methods}


@dataclass(frozen=True)
class RangeCheck:
    """Limits held against the values of a batch of points.

    `values` has every quantity, computed end and case that the limits name. `alternatives` are the checks of the
    methods in a blend, of which one in range is enough.
    """

    limits: tuple[Limit, ...] = ()
    values: Mapping[str, Any] = field(default_factory=dict)
    alternatives: Mapping[str, "RangeCheck"] = field(default_factory=dict)

    def ends(self, limit: Limit) -> tuple[Any, Any]:
        return self._end(limit.low, -np.inf), self._end(limit.high, np.inf)

    def _end(self, end: float | str | None, unlimited: float) -> Any:
        return self.values[end] if isinstance(end, str) else unlimited if end is None else end

    def applying(self) -> list[Limit]:
        return [limit for limit in self.limits if limit.when is None or np.count_nonzero(self.values[limit.when])]

    def crossed(self, limit: Limit) -> Mask:
        value, (low, high) = self.values[limit.quantity], self.ends(limit)
        outside = np.logical_not((value >= low - _ROUNDING) & (value <= high + _ROUNDING))
        return outside if limit.when is None else outside & self.values[limit.when]

    @cached_property
    def in_range(self) -> Mask:
        outside: Any = np.False_
        # Smallest first: limits on the hull are combined before they are spread over the speeds.
        for crossed in sorted((self.crossed(limit) for limit in self.applying()), key=np.size):
            outside = outside | crossed
        return ~outside

    def reasons(self, where: Mask | bool = True) -> list[str]:
        """Each limit crossed at those points, with the values that cross it."""
        return [reason for limit in self.applying() for reason in self._reasons(limit, where)]

    def _reasons(self, limit: Limit, where: Mask | bool) -> list[str]:
        if not np.count_nonzero(crossed := self.crossed(limit) & where):
            return []
        if limit.message:
            return [limit.message]
        crossed, value, low, high = np.broadcast_arrays(crossed, self.values[limit.quantity], *self.ends(limit))
        case = f" ({limit.when})" if limit.when and limit.names_its_case else ""
        reasons = []
        for side, word, end in ((value < low, "below", low), (value > high, "above", high)):
            if (points := crossed & side).any():
                digits = _digits_to_tell_apart(value[points], end[points])
                reasons.append(
                    f"{limit.quantity} {spread(value[points], digits)} is {word} {spread(end[points], digits)}{case}"
                )
        if (crossed & np.isnan(value)).any():
            reasons.append(f"{limit.quantity} has no value")
        return reasons


def spread(values: Array, digits: int = 3) -> str:
    """One number, or the lowest and highest of several."""
    low, high = (
        f"{end:.0f}" if 10**digits <= abs(end) < 1e7 else f"{end:.{digits}g}" for end in (values.min(), values.max())
    )
    return low if low == high else f"{low} to {high}"


def _digits_to_tell_apart(values: Array, ends: Array) -> int:
    return next((digits for digits in (3, 4, 5) if spread(values, digits) != spread(ends, digits)), 6)
