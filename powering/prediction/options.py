"""What the user may choose about a prediction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from powering.core.checks import of_type, one_number, within
from powering.core.units import Array
from powering.environment.conditions import Conditions
from powering.errors import choose
from powering.networks import Model
from powering.prediction.kinship import Parent
from powering.ship.recipe import Guess


@dataclass(frozen=True, kw_only=True)
class Options:
    """None leaves a choice to the models given, and then to the ship's type and propeller.

    A factor is a method's name or a number. `efficiency` is "components", "network" or η_D itself. `power_factor` and
    `rpm_factor` are a calibration's. `guessed` has the estimates that a sweep has written into its ships as if given.
    `own` is what is known of the ship herself, and goes before the `parents`. With `checks_design` the propeller's
    duty is worked out even if nothing of it is left open.
    """

    resistance: str | None = None
    wake: str | float | None = None
    thrust_deduction: str | float | None = None
    rotative_efficiency: str | float | None = None
    efficiency: str | float | None = None
    margin_pct: float = 0.0
    tow_force_kN: float | Array = 0.0
    conditions: Conditions = field(default_factory=Conditions)
    models: Sequence[Model] = ()
    power_factor: float = 1.0
    rpm_factor: float = 1.0
    loading: str | None = None
    parents: Sequence[Parent] = ()
    own: Parent | None = None
    guessed: Mapping[str, Guess] = field(default_factory=dict)
    checks_design: bool = False

    def __post_init__(self) -> None:
        for name in ("wake", "thrust_deduction", "rotative_efficiency", "efficiency"):
            object.__setattr__(self, name, _name_or_number(name, getattr(self, name)))
        if isinstance(self.efficiency, str):
            choose("efficiency", self.efficiency, ("components", "network"))
        elif self.efficiency is not None:
            within("efficiency", self.efficiency, 0.05, 1, "It is η_D as a fraction, such as 0.62.")
        if self.loading is not None:
            of_type("loading", self.loading, str)
        within("margin", one_number("margin_pct", self.margin_pct), 0, 200, "Give it in per cent, such as 15.")
        within("tow force", self.tow_force_kN, 0, 1e5, "Give it in kN.")

    @property
    def tows(self) -> bool:
        return bool(np.any(self.tow_force_kN))


def _name_or_number(name: str, choice: str | float | None) -> str | float | None:
    if not isinstance(choice, str):
        return None if choice is None else one_number(name, choice)
    try:
        return float(choice)
    except ValueError:
        return choice
