"""From a run log to speeds through the water, corrected power and the contract speed."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from powering.core.units import KILO, KNOT
from powering.errors import InputError
from powering.ship import Ship
from powering.ship.recipes import recipe_number
from powering.trials import cautions, limits, tables
from powering.trials.analysis import TOP, Analysis
from powering.trials.audit_trail import AuditTrail
from powering.trials.checks import examine
from powering.trials.estimated_power import with_estimated_power
from powering.trials.methods import CURRENT_METHODS
from powering.trials.options import TrialOptions
from powering.trials.provenance import Provenance
from powering.trials.result import MethodResult, Trial
from powering.trials.standards import STANDARD_CURRENT

NOT_THE_STANDARD = (
    "The Bayesian current correction is not the standard's method. Where a contract names ISO 15016, use the "
    "iterative result."
)
_NOT_MEASURED = "Its power is estimated from rpm, not measured."


def analyse_trial(
    frame: pd.DataFrame,
    ship: Ship | None = None,
    options: TrialOptions | None = None,
    *,
    origin: Provenance | None = None,
    notes: Sequence[str] = (),
    recipe: int | None = None,
) -> Trial:
    """`frame` and `origin` are as `read_trial` gives them. `notes` are the readers', and lead the warnings."""
    options, trail = options or TrialOptions(), AuditTrail(warnings=list(notes))
    trail.used["current"] = CURRENT_METHODS[options.current]
    if ship is not None and options.standard is not None:
        ship = options.edition.imposed_on(ship, trail)
    if ship is not None and ship.hull.is_fast_craft:
        options = replace(options, fit=replace(options.fit, is_fast_craft=True))
    analysis = Analysis(frame, origin or Provenance(), ship, options, trail)
    recipe = recipe_number(recipe) if ship is None else ship.recipe
    try:
        if not analysis.log.power_keys:
            analysis = with_estimated_power(analysis)
        analysis.trail.warn(*analysis.found.solution.notes)
    except InputError as error:
        return _despite(error, analysis, notes, recipe)
    return _result(analysis, recipe)


def _despite(error: InputError, analysis: Analysis, notes: Sequence[str], recipe: int) -> Trial:
    """A run may be too wrong to be corrected at all. The others are still worth showing, though with no verdict."""
    if "log" in vars(analysis) and not analysis.log.power_keys:
        raise _adding(error, (note for note in notes if "not used" in note or "ignored" in note))
    faults = list(examine.faults_of(analysis))
    if faults and (fault := faults[0][1]).check in examine.OF_SINGLE_RUNS and fault.runs is not None:
        rest = fault.mended[0]
        rest.trail.warn(*notes, f"The tables lack {analysis.log.name(fault.runs)}, which cannot be corrected.")
        with suppress(InputError):
            first = examine.finding(*faults[0], dict.fromkeys(rest.points, np.nan))
            return replace(_result(rest, recipe, [first]), excluded=list(analysis.origin.excluded))
    raise _adding(error, (f"{fault.message} {fault.remedy}" for _, fault in faults))


def _adding(error: InputError, sentences: Iterable[str]) -> InputError:
    error.args = (" ".join([str(error), *sentences]),)
    return error


def _result(analysis: Analysis, recipe: int, known: Sequence[examine.Finding] = ()) -> Trial:
    log, found, fairing, options = analysis.log, analysis.found, analysis.fairing, analysis.options
    points, held_to = analysis.points, limits.held_to(analysis)
    runs = tables.runs_table(analysis.conditions, found, analysis.left_out)
    analysis.trail.warn(*cautions.of(analysis), *(each.detail for each in held_to if each.is_warned_of))
    # The checks and the other methods write in the trail too, so the result takes a copy of it first.
    trail = AuditTrail()
    trail.take(analysis.trail)
    findings = [*known, *examine.examine(analysis)]
    points = {name: examine.judged(point, name, findings) for name, point in points.items()}
    named = [run for each in findings if each.check in examine.OF_SINGLE_RUNS for run in each.runs]
    curve = fairing.curve()
    return Trial(
        ship=analysis.ship,
        simulated=log.simulated,
        power_estimated=log.is_estimated,
        on_clock=analysis.origin.on_clock,
        dates=analysis.origin.dates,
        runs=runs.assign(suspect=runs["run"].isin(named)),
        excluded=list(analysis.origin.excluded),
        settings=tables.settings_table(found, fairing),
        contract=points.get("contract"),
        eedi=points.get("eedi"),
        reason=points[TOP].reason,
        findings=findings,
        doubted=examine.doubted(findings, points) | ({"power": _NOT_MEASURED} if log.is_estimated else {}),
        standard=options.standard,
        checks=held_to,
        torque_check=analysis.torque,
        unused_keys=cautions.unused_keys(analysis, trail),
        used={step: method.name for step, method in trail.used.items()} | {"recipe": recipe},
        sources={f"{step}: {method.name}": method.source for step, method in trail.used.items()},
        details=found.solution.details | found.ideal.details,
        notes=_notes(options),
        assumed=trail.assumed,
        warnings=[*trail.warnings, *map(str, findings)],
        curve=curve,
        curve_points=tables.curve_table(curve, fairing, analysis.targets),
        tide=tables.tide_table(log, found),
        speed_covariance=tables.in_file_order(log, tables.in_file_order(log, analysis.covariance).T),
        side_by_side=cache(lambda: {name: _beside(analysis, name) for name in CURRENT_METHODS}),
    )


def _notes(options: TrialOptions) -> list[str]:
    notes = [NOT_THE_STANDARD] if options.current == "bayesian" else []
    if options.standard is not None:
        but = "" if options.current == STANDARD_CURRENT else ", but for the current"
        notes.append(
            f"The methods are those of {options.edition.title}{but}. Its text was not seen, so this claims "
            "no conformity."
        )
    return notes


def _beside(analysis: Analysis, method: str) -> MethodResult:
    try:
        found = analysis.finder.by(method)
    except InputError as error:
        return MethodResult(refusal=str(error))
    log, curve = analysis.log, analysis.fairing_of(found).curve()
    speeds = (each.speed_on(curve) / KNOT for each in analysis.targets if each.name == "contract")
    return MethodResult(
        water_speed_kn=tables.in_file_order(log, found.water_speed / KNOT),
        current_kn=tables.in_file_order(log, found.current / KNOT),
        corrected_power_kW=tables.in_file_order(log, found.ideal.power / KILO),
        contract_speed_kn=next(speeds, None),
        notes=found.solution.notes,
    )
