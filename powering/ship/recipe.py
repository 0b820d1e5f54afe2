"""What the defaults consist of. `recipes/` has each numbered set of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

from powering.core.description import particular
from powering.core.units import Array, Mask, Values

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


@dataclass(frozen=True)
class Guess:
    """An estimate, its source in words, and the standard deviation of its logarithm."""

    value: Array
    rule: str
    scatter: Array | float


@dataclass(frozen=True)
class Size:
    """Those of a hull's length, beam, draught and volume that had to be estimated.

    `used` names the keys, such as the deadweight, that they rest on. `misfit` is how many times larger those keys
    make the ship than her dimensions do, and `is_held` says that the volume had to be moved to suit them.
    """

    guesses: Mapping[str, Guess] = field(default_factory=dict)
    used: tuple[str, ...] = ()
    misfit: Array | float = 1.0
    is_held: Mask | bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Recipe:
    """All that is this project's choice between a ship file and its power. A released recipe never changes."""

    # Estimates: the main dimensions, and the rest by the key that each stands in for.
    size: Callable[[Any], Size]
    rules: Mapping[str, Rule]
    # The narrowest blades that a designed propeller gets.
    least_area_ratio: float
    # Whether the propeller is sized for its duty and its engine. Otherwise only its pitch and area are designed, for
    # the design speed, which is also where a tow's thrust deduction becomes that of running free.
    matches_engine: bool
    # Below this waterline length a fishing vessel or a tug has defaults of its own.
    small_boat_m: float

    # The consensus. Beyond a limit a method fades, and is gone one reach further. The last resort has the weight
    # (1 - trust in the best method) to the power `reluctance`. A method that gives less than `collapsed_below` of
    # the others' resistance fades too.
    weights: Callable[[str], Weights]
    reach_by_ratio: Mapping[str, float]
    reach_by_difference: Mapping[str, float]
    reluctance: int
    collapsed_below: float
    # Whether, far from their data, the shipped networks give way to the method as it answers for the ship herself.
    fades_shipped_networks: bool
    # With this, appendages, tunnels and roughness add one force under every method. It is Σ (1 + k2) S_APP over S of
    # a typical vessel, whose drag a method without such terms already holds.
    typical_appendages: float | None

    # From a factor's key, the hull, and whether there is a nozzle and more than one screw, to a method's name.
    factor_method: Callable[[str, Any, bool, bool], str]

    # The band. From the type's scatter, the hull and the Froude number to the scatter there.
    scatter_at: Callable[[float, Any, Array], Values]
    # Standard deviations of logarithms: added where no method deserves any trust; that of η_D, and with an open
    # propeller if it differs; and by key, that of R or of the diameter where the key is estimated.
    scatter_beyond_ranges: float
    efficiency_scatter: float
    open_efficiency_scatter: float | None
    scatter_of_estimates: Callable[[Any], Mapping[str, Values]]


class estimated(particular[T]):
    """A particular that, unless it is given, comes from the rule of that name in its owner's `defaults`."""

    def __init__(self) -> None:
        super().__init__(lambda owner: owner.defaults.rules[self._name](owner))
