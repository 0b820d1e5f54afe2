"""The power that an engine may give at each rpm. p is power over the rating, and x is rpm over the rated rpm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.units import Array, Values
from powering.ship import Machinery


@dataclass(frozen=True)
class LoadLimit:
    """`rule` gives p from x, and is for x from `least` to `most`. With controllable pitch the least is higher."""

    title: str
    source: str
    rule: Callable[[Array], Array]
    most: float = 1.0
    least: float = 0.0
    least_controllable: float = 0.6
    light_running_pct: float = 0.0

    def power(self, x: Values) -> Array:
        return np.minimum(self.rule(np.asarray(x, dtype=float)), 1.0)

    def rpm_for(self, p: Array) -> Array:
        """The least x, up to one, at which the engine may give p."""
        return np.interp(p, *self._inverse)

    @cached_property
    def _inverse(self) -> tuple[Array, Array]:
        x = np.linspace(0, 1, 201)
        return np.maximum.accumulate(self.rule(x)), x


_UNVERIFIED = "a rough rule of the trade (unverified)"
UNSTATED = LoadLimit("rated power, torque and rpm", "no kind of engine is given", lambda x: x)
BY_KIND = {
    "two-stroke": LoadLimit(
        "a two-stroke's load diagram",
        "MAN B&W project guides, section 2.04; the exponent 2 and the knee at 96.7 % rpm are unverified",
        lambda x: np.minimum(x, x * x / 0.967),
        most=1.05,
        least=0.25,
        light_running_pct=5,
    ),
    "medium-speed": LoadLimit(
        "a turbocharged medium-speed engine's limit", _UNVERIFIED, lambda x: x**2.5, least=0.35, light_running_pct=5
    ),
    "high-speed": LoadLimit(
        "a high-speed engine's workboat rating",
        _UNVERIFIED,
        lambda x: 1.1 * x * np.minimum(x / 0.65, 1),
        least=0.35,
    ),
    "electric": LoadLimit("a motor's full torque from rest", "its rating", lambda x: x, least_controllable=0),
}


def load_limit_of(machinery: Machinery) -> LoadLimit:
    """The maker's table if there is one, read in logarithms. Below its first point the power falls as x²."""
    by_kind = BY_KIND.get(machinery.engine or "", UNSTATED)
    if machinery.load_limit is None:
        return by_kind
    x, p = machinery.load_limit.shares(machinery.engine_rpm)

    def rule(at: Array) -> Array:
        held = np.maximum(at, x[0])
        return np.exp(np.interp(np.log(held), np.log(x), np.log(p))) * (at / held) ** 2

    least = max(x[0], by_kind.least_controllable)
    title = "the maker's load limit"
    return LoadLimit(title, "the ship file", rule, max(x[-1], 1), x[0], least, by_kind.light_running_pct)
