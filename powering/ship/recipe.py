"""What the defaults consist of. `recipes/` has each numbered set of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from powering.core.description import particular

T = TypeVar("T")

Rule: TypeAlias = Callable[[Any], tuple[Any, str | None]]
"""From a hull or a propeller to an estimate and its source in words. That is None where the value has no effect."""


@dataclass(frozen=True)
class Weights:
    """Each method's weight inside its range, and the band's standard deviation of ln R.

    That is `scatter` where the methods agree. Their spread adds to it in quadrature.
    """

    methods: Mapping[str, float]
    scatter: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Recipe:
    """All that is this project's choice between a ship file and its power. A released recipe never changes."""

    # Estimates, by the key that each stands in for; and the narrowest blades that a designed propeller gets.
    rules: Mapping[str, Rule]
    least_area_ratio: float

    # The consensus. Beyond a limit a method fades, and is gone one reach further.
    weights: Callable[[str], Weights]
    reach_by_ratio: Mapping[str, float]
    reach_by_difference: Mapping[str, float]

    # From a factor's key, the ship's type, and whether there is a nozzle and more than one screw, to a method's name.
    factor_method: Callable[[str, str, bool, bool], str]

    # Standard deviations of logarithms: added where no method deserves any trust, and that of η_D.
    scatter_beyond_ranges: float
    efficiency_scatter: float


class estimated(particular[T]):
    """A particular that, unless it is given, comes from the rule of that name in its owner's `defaults`."""

    def __init__(self) -> None:
        super().__init__(lambda owner: owner.defaults.rules[self._name](owner))
