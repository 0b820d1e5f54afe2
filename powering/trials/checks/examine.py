"""The one step that holds a log against itself and against the ship, and weighs what it finds."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from powering.core.units import KNOT
from powering.errors import InputError
from powering.trials import contract
from powering.trials.analysis import TOP, Analysis
from powering.trials.checks import against_ship, contract_terms, odd_runs, twice_logged, weather, whole_trial
from powering.trials.checks.fault import Fault, Quantity

# The plainest first, for each goes on with what the earlier ones have mended.
_CHECKS: tuple[Callable[[Analysis], Fault | None], ...] = (
    twice_logged.powers,
    twice_logged.rates,
    twice_logged.speeds,
    odd_runs.against_rpm,
    odd_runs.against_speed,
    against_ship.gear,
    against_ship.rating,
    contract_terms.kink,
    contract_terms.draughts,
    contract_terms.margin,
    against_ship.level,
    contract_terms.contract_power,
    weather.true_wind,
    weather.waves,
    odd_runs.against_the_current,
    weather.torque,
    whole_trial.rising,
    whole_trial.methods,
)
OF_SINGLE_RUNS = ("power against rpm", "power against speed", "ground speed")
_MOST_OF_A_KIND = 3
# Shares of the speed: what stands for a reach that is not known; that beyond which no verdict is given, however far
# the contract's speed; and that beyond which nothing is calibrated, for it is about a power meter's own error.
_UNKNOWN, _GROSS, _NOTABLE = 0.1, 0.01, 0.005


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A failed check. `reach_kn` is how far it could move each speed; NaN where that is not known."""

    check: str
    quantity: Quantity
    runs: list[int]
    columns: list[str]
    message: str
    remedy: str
    reach_kn: dict[str, float] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"{self.message} {self.remedy}"


def faults_of(analysis: Analysis) -> Iterator[tuple[Analysis, Fault]]:
    """Each with the analysis in which it was found. A check that this log or ship does not allow is passed."""
    case = analysis
    for check in _CHECKS:
        for _ in range(_MOST_OF_A_KIND):
            try:
                fault = check(case)
            except InputError:
                break
            if fault is not None:
                yield case, fault
            if fault is None or not fault.mended:
                break
            case = fault.mended[0]
            if len(fault.mended) > 1:
                break


def examine(analysis: Analysis) -> list[Finding]:
    return [
        finding(case, fault, {name: _reach(analysis, case, fault, name) for name in analysis.points})
        for case, fault in faults_of(analysis)
    ]


def finding(case: Analysis, fault: Fault, reach_kn: dict[str, float]) -> Finding:
    return Finding(
        check=fault.check,
        quantity=fault.quantity,
        runs=[] if fault.runs is None else sorted(case.log.run_numbers[fault.runs].tolist()),
        columns=[case.origin.header(key) for key in fault.columns],
        message=fault.message,
        remedy=fault.remedy,
        reach_kn=reach_kn,
    )


def _reach(analysis: Analysis, case: Analysis, fault: Fault, name: str) -> float:
    def speed(each: Analysis) -> float:
        target = next((target for target in each.targets if target.name == name), analysis.top)
        return target.speed_on(each.fairing.curve()) / KNOT

    if not fault.mended:
        return np.nan if fault.reach is None else fault.reach * analysis.points[name].speed_kn
    with suppress(InputError):
        return max(abs(speed(each) - speed(case)) for each in fault.mended)
    return np.nan


def _known(finding: Finding, name: str, speed_kn: float) -> float:
    return float(np.nan_to_num(finding.reach_kn[name], nan=_UNKNOWN * speed_kn))


def judged(point: contract.SpeedAtPower, name: str, findings: list[Finding]) -> contract.SpeedAtPower:
    """With the interval widened by the failed checks' reach, and the verdict withheld if they could change it."""
    reaches = [_known(each, name, point.speed_kn) for each in findings]
    if (reach := sum(reaches)) < 1e-3:
        return point
    half, required = point.high_kn - point.speed_kn, point.required_speed_kn
    parts = point.uncertainty_kn | {"failed_checks": float(np.sqrt((half + reach) ** 2 - half**2))}
    wide = replace(point, low_kn=point.low_kn - reach, high_kn=point.high_kn + reach, uncertainty_kn=parts)
    could_change = required is not None and any(
        contract.verdict(point.low_kn + shift, point.high_kn + shift, required) != point.verdict
        for shift in (-reach, reach)
    )
    if not could_change and reach < _GROSS * point.speed_kn:
        return wide
    weighty = [str(each) for each, its in zip(findings, reaches, strict=True) if its >= max(reaches) / 5]
    return replace(wide, verdict=None if required is None else "withheld", reason=" ".join(weighty))


def doubted(findings: list[Finding], points: dict[str, contract.SpeedAtPower]) -> dict[str, str]:
    """The trial's own quantities that nothing should be learnt from, each with the reason. `points` are judged."""
    speed, reasons = points[TOP].speed_kn, " ".join(point.reason or "" for point in points.values())
    return {
        each.quantity: str(each)
        for each in reversed(findings)
        if each.quantity not in ("curves", "contract")
        and (each.quantity == "rpm" or str(each) in reasons or _known(each, TOP, speed) > _NOTABLE * speed)
    }
