"""From a run log to speeds through the water, corrected power and the contract speed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from powering.core.units import KILO, KNOT, Array
from powering.errors import InputError
from powering.ship import Ship
from powering.ship.recipes import recipe_number
from powering.trials import cautions, contract, tables
from powering.trials.audit_trail import AuditTrail
from powering.trials.conditions import Conditions
from powering.trials.corrections.over_correction import check_torque
from powering.trials.current.problem import Solution
from powering.trials.curve import Curve
from powering.trials.fairing import Fairing
from powering.trials.log import Log
from powering.trials.methods import CURRENT_METHODS, FIT_OPTIONS
from powering.trials.options import TrialOptions
from powering.trials.result import MethodResult, Trial
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.speed_through_water import SpeedFinder, SpeedThroughWater

NOT_THE_STANDARD = (
    "The Bayesian current correction is not the standard's method. Where a contract names ISO 15016, use the "
    "iterative result, which is shown beside it."
)
_DISAGREEMENT = 0.05 * KNOT


def analyse_trial(
    frame: pd.DataFrame,
    ship: Ship | None = None,
    options: TrialOptions | None = None,
    *,
    source: str = "runs",
    notes: Sequence[str] = (),
    recipe: int | None = None,
) -> Trial:
    """`frame` is a log as `read_runs` gives it, from `source`. `notes` are the readers', and lead the warnings."""
    options, trail = options or TrialOptions(), AuditTrail(warnings=list(notes))
    trail.used["current"] = CURRENT_METHODS[options.current]
    recipe = recipe_number(recipe) if ship is None else ship.recipe
    vessel = None if ship is None else ShipOnTrial(ship, trail)
    log = Log(frame, source, ship, trail)
    conditions = Conditions(log, vessel, trail)
    finder = SpeedFinder(conditions, options)
    found = finder.by(options.current)
    trail.warn(*found.solution.notes, *_unused_options(options))

    @cache
    def bayesian(reference: Curve | None) -> Solution:
        own = found.method == "bayesian"
        return found.solution if own else finder.solve("bayesian", replace(found.runs, reference=reference))

    covariance = _speed_covariance(
        found, bayesian(None if found.method == "toki" else found.runs.reference), log, trail
    )
    fairing = _fairing(conditions, found)
    curve, targets = fairing.curve(), [] if vessel is None else contract.targets(vessel)
    weather = found.at_speed(found.ideal.changes["weather"] / found.ideal.power)
    speeds = {each.name: contract.read_speed(each, fairing, covariance, weather, vessel) for each in targets if vessel}

    leave_each_out = bayesian(fairing.model).left_out
    assert leave_each_out is not None
    left_out = leave_each_out()
    torque = check_torque(log.direction, (log.power, log.rate), found.ideal.for_current) if log.has_rate else None
    trail.warn(*cautions.doubts(log, found, left_out, torque), *cautions.of_the_curve(fairing))
    trail.warn(*cautions.limits(conditions, found))
    runs = tables.runs_table(conditions, found, left_out)
    # The other methods write in the trail too, so the result takes copies of it first.
    return Trial(
        ship=ship,
        simulated=log.simulated,
        runs=runs,
        settings=tables.settings_table(found, fairing),
        contract=speeds.get("contract"),
        eedi=speeds.get("eedi"),
        torque_check=torque,
        used={step: method.name for step, method in trail.used.items()} | {"recipe": recipe},
        sources={f"{step}: {method.name}": method.source for step, method in trail.used.items()},
        details=found.solution.details | found.ideal.details,
        notes=[NOT_THE_STANDARD] if options.current == "bayesian" else [],
        assumed=dict(trail.assumed),
        warnings=list(trail.warnings),
        curve=curve,
        curve_points=tables.curve_table(curve, fairing, targets),
        tide=tables.tide_table(log, found),
        speed_covariance=tables.in_file_order(log, tables.in_file_order(log, covariance).T),
        side_by_side=cache(lambda: {name: _beside(conditions, finder, name, targets) for name in CURRENT_METHODS}),
    )


def _unused_options(options: TrialOptions) -> list[str]:
    default = TrialOptions().fit
    return [
        f"{key} has no effect on the {options.current} method: it is for {' and '.join(methods)}."
        for key, methods in FIT_OPTIONS.items()
        if options.current not in methods and not np.array_equal(getattr(options.fit, key), getattr(default, key))
    ]


def _speed_covariance(found: SpeedThroughWater, bayesian: Solution, log: Log, trail: AuditTrail) -> Array:
    """The Bayesian model's. Another method's error is that, and its own distance from the Bayesian speeds."""
    assert bayesian.speed_covariance is not None and bayesian.speed_deviation is not None
    if bayesian is found.solution:
        return bayesian.speed_covariance()[0]
    distance = found.solution.water_speed[0] - found.at_speed(bayesian.water_speed[0])
    if (far := np.abs(distance) > np.maximum(3 * bayesian.speed_deviation[0], _DISAGREEMENT)).any():
        trail.warn(
            f"On {log.name(far)} the {found.method} method is up to {np.abs(distance[far]).max() / KNOT:.2f} kn from "
            "the Bayesian one, more than noise explains. Its curve or its current may not suit this trial."
        )
    return bayesian.speed_covariance()[0] + np.outer(distance, distance)


def _fairing(conditions: Conditions, found: SpeedThroughWater) -> Fairing:
    log, vessel = conditions.log, conditions.vessel
    model = None if vessel is None else vessel.model_curve
    needs_shape = vessel is not None and model is None and log.levels == 1 and contract.targets(vessel)
    shape = vessel.predicted_curve(found.water_speed) if vessel and needs_shape else None
    return Fairing(found.corrected_speed, found.at_speed(found.ideal.power), log.setting, log.levels, model, shape)


def _beside(conditions: Conditions, finder: SpeedFinder, method: str, targets: list[contract.Target]) -> MethodResult:
    try:
        found = finder.by(method)
    except InputError as error:
        return MethodResult(refusal=str(error))
    log, curve = conditions.log, _fairing(conditions, found).curve()
    return MethodResult(
        water_speed_kn=tables.in_file_order(log, found.water_speed / KNOT),
        current_kn=tables.in_file_order(log, found.current / KNOT),
        corrected_power_kW=tables.in_file_order(log, found.ideal.power / KILO),
        contract_speed_kn=next((each.speed_on(curve) / KNOT for each in targets if each.name == "contract"), None),
        notes=found.solution.notes,
    )
