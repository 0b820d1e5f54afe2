"""The result of a comparison."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering.comparison.diagnosis import Diagnosis
from powering.comparison.match import Match
from powering.comparison.tried_ship import tried_ship
from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import Array
from powering.errors import InputError
from powering.prediction.calibration import Calibration
from powering.ship import Ship
from powering.trials.result import Trial


@dataclass(frozen=True, eq=False, kw_only=True)
class MethodScore:
    """One resistance method against every trial. NaN where it has no answer for some run.

    Factors are trial over predicted, with 95 % intervals. Errors are predicted less trial, in per cent of the trial's
    power; `error_pct` and `predicted_power_kW` have one for each row of `runs`. `speed_difference_kn` is the trial's
    speed less the predicted, at the contract's power. `within_band` and `in_range` hold for every run.
    """

    power_factor: float
    power_factor_low: float
    power_factor_high: float
    rpm_factor: float
    rpm_factor_low: float
    rpm_factor_high: float
    mean_error_pct: float
    rms_error_pct: float
    speed_difference_kn: float
    within_band: bool
    in_range: bool
    reasons: list[str]
    predicted_power_kW: Array
    error_pct: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison:
    """`method` is the one chosen: `runs`, `trials`, `diagnosis`, `calibration` and `training_rows` are by it.

    `best` has the least error of those in range. `analyses` has each trial's own result, by the name in `trials`.
    `reason` is set where a trial has failed a check, so that the factors are not to be used.
    """

    ship: Ship
    method: str
    best: str
    methods: dict[str, MethodScore]
    runs: pd.DataFrame
    trials: pd.DataFrame
    diagnosis: Diagnosis | None
    no_diagnosis: str | None
    reason: str | None
    simulated: bool
    used: dict[str, Any]
    sources: dict[str, str]
    assumed: dict[str, Assumption]
    warnings: list[str]
    analyses: dict[str, Trial] = field(repr=False)
    _matches: dict[str, dict[str, Match]] = field(repr=False)
    _rows: pd.DataFrame = field(repr=False)
    _calibration: Calibration | str = field(repr=False)

    @property
    def calibration(self) -> Calibration:
        """For `predict(..., calibration=...)`. Refused if the factors are beyond belief."""
        if isinstance(self._calibration, str):
            raise InputError(self._calibration)
        return self._calibration

    @property
    def training_rows(self) -> pd.DataFrame:
        """The corrected runs as model tests for `train`. Refused whenever the calibration is."""
        if isinstance(self._calibration, str):
            raise InputError(self._calibration)
        return self._rows

    @property
    def parent(self) -> Ship:
        """The tried ship, with the trial's curve as her own. Refused whenever the calibration is."""
        if isinstance(self._calibration, str):
            raise InputError(self._calibration)
        (name, trial), *others = self.analyses.items()
        if others:
            raise InputError("A parent is one tried ship. Save one from each log, and give them all with --parent.")
        return tried_ship(trial, self._matches[self.method][name])

    def to_dict(self) -> dict[str, Any]:
        keys = ("method", "best", "methods", "runs", "trials", "diagnosis", "no_diagnosis", "simulated", "used")
        return plain(
            {"ship": self.ship.name} | {key: getattr(self, key) for key in (*keys, "reason", "assumed", "warnings")}
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        scores = pd.DataFrame([{"method": name} | vars(score) for name, score in self.methods.items()])
        errors = {f"{name}_error_pct": score.error_pct for name, score in self.methods.items()}
        assumed = [(key, plain(each.value), each.rule) for key, each in self.assumed.items()]
        return {
            "methods": scores.drop(columns=["reasons", "predicted_power_kW", "error_pct"]),
            "runs": self.runs,
            "errors": self.runs[["trial", "run", "speed_kn"]].assign(**errors),
            "trials": self.trials,
            **({"diagnosis": pd.DataFrame([vars(self.diagnosis)])} if self.diagnosis else {}),
            "assumed": pd.DataFrame(assumed, columns=["key", "value", "rule"]),
        }
