"""What the user may choose about a trial's analysis, beyond the ship file."""

from dataclasses import dataclass, field

from powering.errors import choose
from powering.trials.current.problem import CurrentOptions
from powering.trials.methods import CURRENT_METHODS, DEFAULT_CURRENT, POWER_CORRECTIONS


@dataclass(frozen=True, kw_only=True)
class TrialOptions:
    """`power_correction` overrides the ship file's. The weights in `fit` are in the order of the log's rows."""

    current: str = DEFAULT_CURRENT
    power_correction: str | None = None
    fit: CurrentOptions = field(default_factory=CurrentOptions)

    def __post_init__(self) -> None:
        choose("current", self.current, CURRENT_METHODS)
        if self.power_correction is not None:
            choose("power_correction", self.power_correction, POWER_CORRECTIONS)
