"""The result of a trial's analysis."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pandas as pd

from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import Array
from powering.ship import Ship
from powering.trials.checks.examine import Finding
from powering.trials.contract import SpeedAtPower
from powering.trials.corrections.over_correction import TorqueCheck
from powering.trials.curve import Curve
from powering.trials.limits import LimitCheck


@dataclass(frozen=True, eq=False, kw_only=True)
class MethodResult:
    """One current method on the same log, in the file's order. `refusal` says why it has no answer."""

    water_speed_kn: Array | None = None
    current_kn: Array | None = None
    corrected_power_kW: Array | None = None
    contract_speed_kn: float | None = None
    notes: list[str] = field(default_factory=list)
    refusal: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Trial:
    """`runs` has one row a run, in the file's order, and `settings` one a power setting.

    Corrected power is delivered power in calm, deep water, with the still air's drag left in. It goes with
    `corrected_speed_kn`, which is the speed through the water unless Lackenby or Schoenherr changed it. `curve` is
    faired through those points, and `tide` is the current between the runs. `speed_covariance` is in (m/s)².
    `used` names the method of each step and the recipe, and `sources` says where each method comes from.

    `findings` are the checks of sense that failed. `reason` is set where they put the trial's own curve in doubt, and
    `doubted` has the quantities that nothing should be learnt from. `checks` are the standards' limits. `dates` has
    the first and last day, in each order of day and month that the log leaves possible.
    """

    ship: Ship | None
    simulated: bool
    power_estimated: bool
    on_clock: bool
    dates: tuple[tuple[date, date], ...]
    runs: pd.DataFrame
    excluded: list[int]
    settings: pd.DataFrame
    contract: SpeedAtPower | None
    eedi: SpeedAtPower | None
    reason: str | None
    findings: list[Finding]
    doubted: dict[str, str]
    standard: str | None
    checks: list[LimitCheck]
    torque_check: TorqueCheck | None
    unused_keys: list[str]
    used: dict[str, Any]
    sources: dict[str, str]
    details: dict[str, Any]
    notes: list[str]
    assumed: dict[str, Assumption]
    warnings: list[str]
    curve: Curve = field(repr=False)
    curve_points: pd.DataFrame = field(repr=False)
    tide: pd.DataFrame = field(repr=False)
    speed_covariance: Array = field(repr=False)
    side_by_side: Callable[[], dict[str, MethodResult]] = field(repr=False)

    @property
    def title(self) -> str:
        return "Simulated speed trial" if self.simulated else "Speed trial"

    @property
    def methods(self) -> dict[str, MethodResult]:
        """Every current method's answer, worked out when first asked for."""
        return self.side_by_side()

    def to_dict(self) -> dict[str, Any]:
        keys = ("runs", "settings", "contract", "eedi", "methods", "torque_check", "used", "sources", "details")
        judgement = ("power_estimated", "excluded", "reason", "findings", "standard", "checks", "unused_keys")
        return plain(
            {"ship": self.ship and self.ship.name, "simulated": self.simulated, "curve": self.curve_points}
            | {key: getattr(self, key) for key in (*keys, *judgement, "notes", "assumed", "warnings")}
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        speeds = {
            f"{name}_water_speed_kn": method.water_speed_kn
            for name, method in self.methods.items()
            if method.water_speed_kn is not None
        }
        tables = {
            "runs": self.runs,
            "settings": self.settings,
            "curve": self.curve_points,
            "methods": self.runs[["run"]].assign(**speeds),
        }
        points = [{"point": name} | vars(at) for name in ("contract", "eedi") if (at := getattr(self, name))]
        if points:
            tables["contract"] = pd.DataFrame(points).drop(columns="uncertainty_kn")
        tables["checks"] = pd.DataFrame(map(vars, self.checks))
        if self.findings:
            tables["findings"] = pd.DataFrame(map(vars, self.findings))[["check", "quantity", "message", "remedy"]]
        assumed = [(key, plain(each.value), each.rule) for key, each in self.assumed.items()]
        return tables | {"assumed": pd.DataFrame(assumed, columns=["key", "value", "rule"])}
