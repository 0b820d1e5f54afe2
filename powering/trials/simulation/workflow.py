"""Repeat a trial whose truth is known, and score each current method on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.core.units import HOUR, KILO, KNOT, Array
from powering.errors import InputError, choose
from powering.ship import Ship, SpeedPowerCurve
from powering.ship.recipes import recipe_number
from powering.trials.audit_trail import AuditTrail
from powering.trials.current.dispatch import solve_current
from powering.trials.current.problem import CurrentOptions, UnsuitedError
from powering.trials.curve import Curve
from powering.trials.methods import CURRENT_METHODS
from powering.trials.simulation import cases
from powering.trials.simulation.batch import Noise, Truth
from powering.trials.simulation.plan import Schedule, subject_of
from powering.trials.simulation.result import PLAN, Simulation
from powering.trials.simulation.scores import scores
from powering.trials.simulation.tides import Tide

Progress = Callable[[int, int], None]
Draw = Callable[[int, np.random.Generator], Truth]

_AT_ONCE = 500
# Toki's reference curve is never the truth: it is 3 % high, and its exponent 0.2 too steep.
_REFERENCE_FACTOR, _REFERENCE_TILT = 1.03, 0.2


@dataclass(frozen=True, kw_only=True)
class Experiment:
    """What is the same for a plan and for the published cases."""

    noise: Noise = field(default_factory=Noise)
    methods: Sequence[str] = tuple(CURRENT_METHODS)
    fit: CurrentOptions = field(default_factory=CurrentOptions)
    repeats: int = 1000
    seed: int = 0
    recipe: int | None = None

    def __post_init__(self) -> None:
        for key, bounds in {"repeats": Bounds(1, 1e6, whole=True), "seed": Bounds(0, 2**53, whole=True)}.items():
            object.__setattr__(self, key, int(bounds.check(key, getattr(self, key))))
        recipe_number(self.recipe)
        names = [choose("current", name, CURRENT_METHODS) for name in self.methods]
        object.__setattr__(self, "methods", tuple(dict.fromkeys(names or CURRENT_METHODS)))


def simulate_plan(
    ship: Ship | None,
    curve: SpeedPowerCurve | None,
    full_power_kW: float | None,
    schedule: Schedule,
    tide: Tide,
    experiment: Experiment,
    progress: Progress | None = None,
) -> Simulation:
    trail = AuditTrail()
    subject = subject_of(ship, curve, full_power_kW, trail)
    powers = subject.full_power * schedule.load
    if experiment.noise.power_kW * KILO > powers.min() / 10:
        raise InputError(
            f"A power noise of {experiment.noise.power_kW:.3g} kW swamps runs at {powers.min() / KILO:.3g} kW. "
            "Give this ship's own, such as 0.3 % of her power."
        )
    lowest, highest = np.exp(subject.curve.log_power[[0, -1]])
    if powers.min() < 0.95 * lowest or powers.max() > 1.05 * highest:
        trail.warn("Some of the planned powers lie beyond the curve, which goes on there as a power law.")
    draws = {PLAN: (partial(subject.trials, schedule, tide), subject.curve)}
    conditions = {"full_power_kW": subject.full_power / KILO, "schedule": asdict(schedule), "tide": asdict(tide)}
    return replace(_simulate(subject.name, draws, experiment, conditions, trail, progress), ship=ship)


def simulate_cases(names: Sequence[str], experiment: Experiment, progress: Progress | None = None) -> Simulation:
    def draw(name: str, count: int, _: np.random.Generator) -> Truth:
        return cases.published_case(name, count)

    chosen = [choose("case", name, [*cases.CASES, "all"]) for name in names]
    draws = {name: (partial(draw, name), cases.curve_of(name[0])) for name in cases.CASES if {name, "all"} & {*chosen}}
    return _simulate("Mersie's cases", draws, experiment, {}, AuditTrail(), progress)


def _simulate(
    subject: str,
    draws: Mapping[str, tuple[Draw, Curve]],
    experiment: Experiment,
    conditions: dict[str, Any],
    trail: AuditTrail,
    progress: Progress | None,
) -> Simulation:
    rows, first_trials, speed_errors = [], [], {}
    for number, (case, (draw, curve)) in enumerate(draws.items()):

        def tell(done: int, before: int = number * experiment.repeats) -> None:
            if progress is not None:
                progress(before + done, len(draws) * experiment.repeats)

        outcomes, first = _repeat(draw, curve, experiment, tell)
        first_trials.append(first.assign(case=case))
        for method, outcome in outcomes.items():
            published = None if case == PLAN else cases.published_error_kn(case, method, experiment.noise)
            rows.append({"case": case, "method": method} | _summary(outcome) | {"published_e_vc_kn": published})
            if not isinstance(outcome, str):
                speed_errors[case, method] = outcome["speed_error_kn"][outcome["failed"] == 0]
    if "toki" in experiment.methods:
        trail.assume("reference curve", "toki only", "the true curve, 3 % high and with an exponent 0.2 too steep")
    errors = pd.DataFrame(rows).astype({"failures": "Int64", "fell_back": "Int64", "published_e_vc_kn": float})
    return Simulation(
        subject=subject,
        errors=errors,
        runs=pd.concat(first_trials, ignore_index=True),
        conditions=conditions
        | {"noise": asdict(experiment.noise), "repeats": experiment.repeats, "seed": experiment.seed},
        used={"recipe": recipe_number(experiment.recipe)},
        assumed=trail.assumed,
        warnings=trail.warnings,
        speed_errors_kn=speed_errors,
    )


def _repeat(
    draw: Draw, curve: Curve, experiment: Experiment, tell: Callable[[int], None]
) -> tuple[dict[str, dict[str, Array] | str], pd.DataFrame]:
    """Each method's scores, or its reason for refusing the plan; and the first trial. All see the same logs."""
    random = np.random.default_rng(experiment.seed)
    parts: dict[str, list[dict[str, Array]]] = {method: [] for method in experiment.methods}
    refusals = {}
    for start in range(0, experiment.repeats, _AT_ONCE):
        truth = draw(min(_AT_ONCE, experiment.repeats - start), random)
        logged = truth.measured(experiment.noise, random)
        if start == 0:
            first, reference = _first_trial(truth), _imperfect(curve, truth.water_speed.mean())
        for method in [method for method in parts if method not in refusals]:
            runs = replace(logged, reference=reference) if method == "toki" else logged
            try:
                parts[method].append(scores(truth, logged, solve_current(method, runs, experiment.fit)))
            except UnsuitedError as error:
                refusals[method] = str(error)
        tell(start + len(logged.time))
    return {
        method: refusals.get(method) or {key: np.concatenate([part[key] for part in each]) for key in each[0]}
        for method, each in parts.items()
    }, first


def _imperfect(curve: Curve, speed: float) -> Curve:
    return curve.scaled(_REFERENCE_FACTOR * np.exp(_REFERENCE_TILT * (curve.log_speed - np.log(speed))))


def _first_trial(truth: Truth) -> pd.DataFrame:
    runs = truth.runs
    return pd.DataFrame(
        {
            "run": np.arange(runs.count) + 1,
            "time_h": runs.time[0] / HOUR,
            "direction": runs.direction.astype(int),
            "delivered_power_kW": runs.power[0] / KILO,
            "water_speed_kn": truth.water_speed[0] / KNOT,
            "current_kn": truth.current[0] / KNOT,
        }
    )


def _summary(outcome: dict[str, Array] | str) -> dict[str, Any]:
    keys = ("e_p_kW", "e_vc_kn", "speed_error_kn", "speed_error_95_kn", "cover_pct")
    row: dict[str, Any] = dict.fromkeys(keys, np.nan) | dict.fromkeys(("failures", "fell_back", "refusal"))
    if isinstance(outcome, str):
        return row | {"refusal": outcome}
    if (worked := outcome["failed"] == 0).any():
        row |= {key: outcome[key][worked].mean() for key in keys[:3]}
        row["speed_error_95_kn"] = np.percentile(outcome["speed_error_kn"][worked], 95)
        row["cover_pct"] = 100 * outcome["covered"][worked].mean()
    return row | {"failures": int(outcome["failed"].sum()), "fell_back": int(outcome["fell_back"].sum())}
