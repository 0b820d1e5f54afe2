"""What the user may choose about a prediction."""

from collections.abc import Sequence
from dataclasses import dataclass

from powering.core.checks import within
from powering.errors import choose
from powering.networks import Model


@dataclass(frozen=True, kw_only=True)
class Options:
    """None leaves a choice to the models given, and then to the ship's type and propeller.

    A factor is a method's name or a number. `efficiency` is "components", "network" or η_D itself. `power_factor` and
    `rpm_factor` are a calibration's.
    """

    resistance: str | None = None
    wake: str | float | None = None
    thrust_deduction: str | float | None = None
    rotative_efficiency: str | float | None = None
    efficiency: str | float | None = None
    margin_pct: float = 0.0
    tow_force_kN: float = 0.0
    models: Sequence[Model] = ()
    power_factor: float = 1.0
    rpm_factor: float = 1.0

    def __post_init__(self) -> None:
        for name in ("wake", "thrust_deduction", "rotative_efficiency", "efficiency"):
            object.__setattr__(self, name, _name_or_number(getattr(self, name)))
        if isinstance(self.efficiency, str):
            choose("efficiency", self.efficiency, ("components", "network"))
        elif self.efficiency is not None:
            within("efficiency", self.efficiency, 0.05, 1, "It is η_D as a fraction, such as 0.62.")
        within("margin", self.margin_pct, 0, 200, "Give it in per cent, such as 15.")
        within("tow force", self.tow_force_kN, 0, 1e5, "Give it in kN.")


def _name_or_number(choice: str | float | None) -> str | float | None:
    try:
        return float(choice) if isinstance(choice, str) else choice
    except ValueError:
        return choice
