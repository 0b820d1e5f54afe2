"""What the user may choose about a trial's analysis, beyond the ship file."""

from dataclasses import dataclass, field

from powering.errors import InputError, choose
from powering.trials.current.problem import CurrentOptions
from powering.trials.methods import CURRENT_METHODS, DEFAULT_CURRENT, POWER_CORRECTIONS
from powering.trials.standards import STANDARDS, USUAL, Standard


@dataclass(frozen=True, kw_only=True)
class TrialOptions:
    """`power_correction` overrides the ship file's. The weights in `fit` are in the order of the log's rows."""

    current: str = DEFAULT_CURRENT
    power_correction: str | None = None
    standard: str | None = None
    fit: CurrentOptions = field(default_factory=CurrentOptions)

    def __post_init__(self) -> None:
        choose("current", self.current, CURRENT_METHODS)
        if self.power_correction is not None:
            choose("power_correction", self.power_correction, POWER_CORRECTIONS)
        if self.standard is not None:
            choose("standard", self.standard, STANDARDS)
            if self.power_correction not in (None, "direct-power"):
                raise InputError(f"{self.edition.title} corrects by direct-power. Leave out one of the two choices.")

    @property
    def edition(self) -> Standard:
        return USUAL if self.standard is None else STANDARDS[self.standard]
