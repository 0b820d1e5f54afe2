"""Hold every method against the trials of a ship and her sisters."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from powering.comparison import cautions, scores
from powering.comparison.diagnosis import diagnose, obstacle
from powering.comparison.match import Match
from powering.comparison.points import Points
from powering.comparison.result import Comparison, MethodScore
from powering.comparison.training_rows import training_rows
from powering.core.checks import within
from powering.core.description import Assumption
from powering.errors import InputError
from powering.prediction import Options, State
from powering.prediction.calibration import POSSIBLE_FACTORS, Calibration
from powering.prediction.ingredients import ingredients
from powering.prediction.likeness import TriedShip
from powering.prediction.workflow import assumptions, methods_used
from powering.trials.result import Trial
from powering.trials.uncertainty import WEATHER_UNCERTAINTY_PCT

METER_UNCERTAINTY_PCT = 2.0
SIMULATED = "The calibration comes from a simulated trial, not from a measurement."


def compare(
    trials: Mapping[str, Trial],
    options: Options | None = None,
    *,
    meter_uncertainty_pct: float | None = None,
) -> Comparison:
    """`trials` were each analysed with a ship. `meter_uncertainty_pct` is the 95 % bound on the power measured."""
    options = options or Options()
    if options.margin_pct or options.tow_force_kN or (options.power_factor, options.rpm_factor) != (1, 1):
        raise InputError("A trial is compared with the bare prediction: leave out margin, tow force and calibration.")
    assumed: dict[str, Assumption] = {}
    points = {name: _points(trial, meter_uncertainty_pct, assumed) for name, trial in trials.items()}

    def matched(choices: Options) -> dict[str, Match]:
        return {name: Match(trial.ship, choices, points[name]) for name, trial in trials.items() if trial.ship}

    chosen = matched(options)
    _require_answers(chosen)
    first = next(iter(chosen.values()))
    ship, method = first.design.ship, first.chain.selection.resistance.name
    matches = {}
    for source in first.chain.selection.side_by_side(ship.hull):
        # Far outside its range a method may ask for a thrust that no pitch gives at the propeller's rpm.
        with suppress(InputError):
            matches[source.name] = (
                chosen if source.name == method else matched(replace(options, resistance=source.name, parents=()))
            )
    methods = {name: scores.score(trials, each) for name, each in matches.items()}

    obstacles = {
        name: "the trial has failed a check" if trials[name].doubted else obstacle(match)
        for name, match in chosen.items()
    }
    telling = [match for name, match in chosen.items() if obstacles[name] is None]
    tried = tuple(_tried(name, match, trials[name]) for name, match in chosen.items())
    used, sources = methods_used(first.design)
    simulated = any(trial.simulated for trial in trials.values())
    series = "simulated trial" if simulated else "trial"
    warnings = {name: [*trials[name].warnings, *cautions.of_match(match)] for name, match in chosen.items()}
    doubt = _doubt(trials)
    return Comparison(
        ship=ship,
        method=method,
        best=scores.best(methods),
        methods=methods,
        runs=pd.concat([scores.runs_table(name, trials[name], chosen[name]) for name in chosen], ignore_index=True),
        trials=pd.DataFrame([scores.trial_row(name, trials[name], match) for name, match in chosen.items()]),
        diagnosis=diagnose(telling) if telling else None,
        no_diagnosis=None if telling else next(iter(obstacles.values())),
        reason=doubt,
        simulated=simulated,
        used=next(iter(trials.values())).used | used,
        sources={key: source for trial in trials.values() for key, source in trial.sources.items()} | sources,
        assumed=_all_assumed(first, trials) | assumed,
        warnings=[*cautions.by_trial(warnings), *cautions.of_sisters(chosen, tried[0])],
        analyses=dict(trials),
        _matches=matches,
        # Sisters are one hull: under one name, none is tested on what was learnt from another.
        _rows=pd.concat([training_rows(each, ship.name, series) for each in chosen.values()], ignore_index=True),
        _calibration=doubt or _calibration(methods[method], chosen, tried, simulated),
    )


def _doubt(trials: Mapping[str, Trial]) -> str | None:
    for name, trial in trials.items():
        if reasons := [reason for quantity, reason in trial.doubted.items() if quantity != "rpm"]:
            return f"{name} makes no calibration and no rows for training. {' '.join(reasons)}"
    return None


def _points(trial: Trial, meter_pct: float | None, assumed: dict[str, Assumption]) -> Points:
    assert trial.ship is not None
    if meter_pct is None:
        meter_pct = METER_UNCERTAINTY_PCT
        assumed["meter_uncertainty_pct"] = Assumption(meter_pct, "95 % bound on the power measured; a judgement")
    within("meter uncertainty", meter_pct, 0, 30, "It is the 95 % bound on the power measured, in per cent.")
    if (weather_pct := trial.ship.trial.weather_uncertainty_pct) is None:
        by_its_methods = trial.assumed.get("weather_uncertainty_pct")
        weather_pct = by_its_methods.value if by_its_methods else WEATHER_UNCERTAINTY_PCT
        assumed["weather_uncertainty_pct"] = Assumption(weather_pct, "95 % bound on the corrections; a judgement")
    return Points.of(trial, meter_pct / 100, weather_pct / 100)


def _require_answers(matches: Mapping[str, Match]) -> None:
    for name, match in matches.items():
        if (unanswered := ~np.isfinite(match.error_pct)).any():
            runs = ", ".join(map(str, np.flatnonzero(unanswered) + 1))
            raise InputError(
                f"{name}: with {match.chain.selection.resistance.name} and this propeller there is no predicted power "
                f"for run {runs}. `powering predict` at the trial's speeds says why; try the default methods."
            )


def _all_assumed(match: Match, trials: Mapping[str, Trial]) -> dict[str, Assumption]:
    """The prediction's, then what the trials' corrections assumed besides."""
    assumed = assumptions(State(match.design, match.points.speed))
    for trial in trials.values():
        for key, each in trial.assumed.items():
            if key != "weather_uncertainty_pct" and (key not in assumed or assumed[key].rule != each.rule):
                assumed.setdefault(f"trial.{key}", each)
    return assumed


def _rpm_carries_over(match: Match, factor: float) -> bool:
    """A controllable propeller's rpm is set by the crew."""
    return match.chain.ship.propeller.control == "fixed" and POSSIBLE_FACTORS[0] <= factor <= POSSIBLE_FACTORS[1]


def _tried(name: str, match: Match, trial: Trial) -> TriedShip:
    power, rpm = (float(np.exp(match.factors[key].value)) for key in scores.FACTORS)
    froude = match.state.flow.froude
    return TriedShip.of(
        match.chain.ship,
        trial=name,
        froude_low=float(froude.min()),
        froude_high=float(froude.max()),
        power_factor=power,
        rpm_factor=rpm if _rpm_carries_over(match, rpm) and "rpm" not in trial.doubted else None,
    )


def _calibration(
    score: MethodScore, matches: Mapping[str, Match], tried: tuple[TriedShip, ...], simulated: bool
) -> Calibration | str:
    """Or why there can be none."""
    low, high = POSSIBLE_FACTORS
    if wrong := [each for each in tried if not low <= each.power_factor <= high]:
        return (
            f"{wrong[0].trial} gives a power factor of {wrong[0].power_factor:.2f}, which no method's error explains, "
            "so it makes no calibration and no rows for training. Check the log's units and the ship file."
        )
    first = next(iter(matches.values())).design
    with_rpm = [matches[each.trial] for each in tried if each.rpm_factor is not None]
    unsteady = [text for match in matches.values() for text in cautions.unsteady(match)]
    return Calibration(
        recipe=first.ship.recipe,
        power_factor=score.power_factor,
        power_factor_low=score.power_factor_low,
        power_factor_high=score.power_factor_high,
        **(scores.pooled_factor("rpm_factor", with_rpm) if with_rpm else {}),
        methods=ingredients(first.ship, first.options, tried[0].type),
        trials=tried,
        notices=(*([SIMULATED] if simulated else []), *(f"In the calibration: {text}" for text in unsteady[:1])),
    )
