"""What a comparison has to say."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.comparison.diagnosis import Diagnosis
from powering.comparison.result import Comparison
from powering.core.description import Assumption
from powering.report.cells import dates_of
from powering.report.document import Column, Document, Section, Table
from powering.report.method_names import spoken
from powering.report.particulars import particulars

_METHOD, _TRIAL = Column("method", "Method"), Column("trial", "Trial", typed=True)
_FACTOR = ".3f"
_CAUSES = {
    "hull": "the hull (resistance or thrust deduction)",
    "wake": "the wake",
    "both": "hull and wake together",
    "efficiency": "the η_D that was given or learnt",
}


def describe(result: Comparison) -> Document:
    return Document(
        title=f"Prediction against {'simulated ' if result.simulated else ''}trial: {result.ship.name}",
        conclusion=list(_conclusion(result)),
        sections=[
            particulars(result.ship, result.ship.assumed | _designed(result), on_trial=True),
            _runs(result),
            _methods(result),
            *_diagnosis(result),
            _trials(result),
            _errors(result),
        ],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=list({id(each.ship): each.ship for each in result.analyses.values() if each.ship}.values()),
        typed=list(result.analyses),
        trial_dates="; ".join(dict.fromkeys(dates_of(each.dates) for each in result.analyses.values())),
    )


def _designed(result: Comparison) -> dict[str, Assumption]:
    return {key: each for key, each in result.assumed.items() if key in ("area_ratio", "pitch_ratio", "rpm")}


def _with_interval(owner: object, key: str) -> str:
    value, low, high = (getattr(owner, key + end) for end in ("", "_low", "_high"))
    return f"{value:.3f} ({low:.3f} to {high:.3f})"


def _conclusion(result: Comparison) -> Iterator[str]:
    if result.reason is not None:
        yield f"The power factor is withheld. {result.reason}"
        return
    score, count = result.methods[result.method], len(result.trials)
    subject = "The ship" if count == 1 else f"Over {count} trials, the ships"
    change = 100 * (score.power_factor - 1)
    rpm = f", and the rpm factor {_with_interval(score, 'rpm_factor')}" if np.isfinite(score.rpm_factor) else ""
    doubts = [each.doubted["rpm"] for each in result.analyses.values() if "rpm" in each.doubted]
    rpm = "" if doubts else rpm
    yield (
        f"{subject} needed {abs(change):.1f} % {'more' if change > 0 else 'less'} power than "
        f"{spoken(result.method)} predicts. The power factor is {_with_interval(score, 'power_factor')}{rpm}. "
        "Brackets hold 95 % intervals."
        + (
            " The trial cannot tell that from no difference."
            if score.power_factor_low <= 1 <= score.power_factor_high
            else ""
        )
        + ("" if score.in_range else " The prediction is outside its methods' range.")
    )
    outside = int((~result.runs["within_band"]).sum())
    yield (
        f"The trial lies outside the prediction's 90 % band at {outside} of {len(result.runs)} runs."
        if outside
        else "The trial lies within the prediction's 90 % band at every run."
    )
    yield from _speed(result)
    best = result.methods[result.best]
    yield (
        f"{'Of the methods in range' if best.in_range else 'No method is in range. Of them all'}, "
        f"{spoken(result.best)} did best, with a root-mean-square error of {best.rms_error_pct:.1f} %."
    )
    if doubts:
        yield f"The rpm factor is withheld. {doubts[0]}"
    yield f"No wake is derived: {result.no_diagnosis}." if result.diagnosis is None else _cause(result.diagnosis)


def _speed(result: Comparison) -> Iterator[str]:
    first, difference = result.trials.iloc[0], result.methods[result.method].speed_difference_kn
    if np.isnan(difference):
        return
    basis = "the contract's power" if (result.trials["power_basis"] == "contract").all() else "the highest power run"
    size = f"{abs(difference):.2f} kn {'faster' if difference > 0 else 'slower'} than"
    if len(result.trials) > 1:
        yield f"At {basis} they were on average {size} predicted."
    else:
        yield (
            f"At {basis} ({first.delivered_power_kW:.0f} kW delivered) and the trial's loading she made "
            f"{first.trial_speed_kn:.2f} kn, where {first.predicted_speed_kn:.2f} kn was predicted."
        )


def _cause(found: Diagnosis) -> str:
    wake = (
        f"Torque and rpm give a wake of {_with_interval(found, 'wake')} against {found.predicted_wake:.3f} predicted."
    )
    if found.cause == "none":
        return f"{wake} Neither hull nor wake differs by more than the trial can tell."
    if found.conclusive:
        return f"{wake} The difference is due to {_CAUSES[found.cause]}."
    doubt = f"{wake} That points to {_CAUSES[found.cause]}, but does not prove it"
    if found.cause == "both" and (found.hull_part - 1) * (found.wake_part - 1) < 0:
        return f"{doubt}: they pull opposite ways, as they would with a wrong pitch, a rough propeller or meter error."
    return f"{doubt}."


def _factor_columns(key: str, heading: str) -> list[Column]:
    return [Column(key + end, words, "", _FACTOR) for end, words in (("", heading), ("_low", "From"), ("_high", "To"))]


def _methods(result: Comparison) -> Section:
    rows = result.tables()["methods"]
    rows = rows.assign(
        range=np.where(rows["in_range"], "yes", "no"), band=np.where(rows["within_band"], "yes", "no")
    ).assign(band=lambda frame: frame["band"].where(frame["power_factor"].notna()))
    power = [
        _METHOD,
        *_factor_columns("power_factor", "Power factor"),
        Column("mean_error_pct", "Mean error", "%", "+.1f"),
        Column("rms_error_pct", "RMS error", "%", ".1f"),
        Column("speed_difference_kn", "Speed gap", "kn", "+.2f"),
        Column("band", "In band", "", ""),
        Column("range", "In range", "", ""),
    ]
    blocks: list[str | Table] = [
        Table(rows, power),
        "Factors are trial over predicted, with 95 % intervals. Errors are predicted less trial. The speed gap "
        "is trial less predicted, at the same power.",
    ]
    if rows["rpm_factor"].notna().any():
        blocks.append(Table(rows, [_METHOD, *_factor_columns("rpm_factor", "Rpm factor")]))
    return Section("Every method against the trial", blocks, "appendix")


def _run_labels(result: Comparison) -> list[str]:
    """With several trials, 2.5 is the fifth run of the second."""
    numbers = {name: f"{index}." if len(result.trials) > 1 else "" for index, name in enumerate(result.analyses, 1)}
    runs = result.runs
    return [
        f"{numbers[t]}{run}{'?' * bad}" for t, run, bad in zip(runs["trial"], runs["run"], runs["suspect"], strict=True)
    ]


def _runs(result: Comparison) -> Section:
    runs = result.runs.assign(label=_run_labels(result))
    spec = ".0f" if runs["corrected_power_kW"].max() >= 100 else ".2f"
    columns = [
        Column("label", "Run", "", ""),
        Column("speed_kn", "Speed", "kn", ".2f"),
        Column("corrected_power_kW", "Trial power", "kW", spec),
        Column("predicted_power_kW", "Predicted power", "kW", spec),
        Column("error_pct", "Error", "%", "+.1f"),
        Column("within_band", "In band", "", ""),
    ]
    if runs["corrected_rpm"].notna().any():
        columns += [
            Column("corrected_rpm", "Trial", "rpm", ".1f"),
            Column("predicted_rpm", "Predicted", "rpm", ".1f"),
        ]
    if runs["wake"].notna().any():
        columns.append(Column("wake", "Trial wake", "", ".3f"))
    key = "The runs are corrected, the speed is through the water, and the power is delivered."
    if len(result.trials) > 1:
        key += " Run 2.1 is the first of the second trial."
    if runs["suspect"].any():
        key += " A question mark shows a suspect run, which still counts."
    return Section(f"Each run against {spoken(result.method)}", [Table(runs, columns), key], "main")


def _diagnosis(result: Comparison) -> Iterator[Section]:
    if (found := result.diagnosis) is None:
        return
    rest = "" if np.isclose(found.efficiency_part, 1) else f" × {found.efficiency_part:.3f} from η_D"
    yield Section(
        "Hull or propeller",
        [
            f"The power factor is {_with_interval(found, 'hull_part')} from the hull × "
            f"{_with_interval(found, 'wake_part')} from the wake{rest}. The thrust was "
            f"{_with_interval(found, 'thrust_factor')} times that predicted.",
            "The wake is read from the propeller's open-water curve, so any error in that curve, in the pitch or in "
            "η_R shows as wake.",
        ],
    )


def _trials(result: Comparison) -> Section:
    rows = result.trials
    if len(rows) > 1:
        rows = rows.assign(trial=[f"{index}. {name}" for index, name in enumerate(result.analyses, 1)])
    condition = [
        _TRIAL,
        Column("draught_fore_m", "Draught forward", "m", ".2f"),
        Column("draught_aft_m", "Draught aft", "m", ".2f"),
        Column("displacement_t", "Displacement", "t", ".0f"),
        Column("temperature_c", "Water", "°C", ".1f"),
        Column("density_kg_m3", "Density", "kg/m³", ".1f"),
        Column("pitch_ratio", "Pitch ratio", "", ".3f"),
    ]
    blocks: list[str | Table] = [
        Table(rows, condition),
        "Trial and prediction meet in this condition: delivered power in calm, deep water, with the still air's drag "
        "and without a sea margin. The displacement is that in this water.",
    ]
    if len(rows) > 1:
        factors = [
            *_factor_columns("power_factor", "Power factor"),
            Column("rpm_factor", "Rpm factor", "", _FACTOR),
            Column("trial_speed_kn", "Trial speed", "kn", ".2f"),
            Column("predicted_speed_kn", "Predicted speed", "kn", ".2f"),
        ]
        blocks.append(Table(rows, [_TRIAL, *factors]))
    return Section("The condition compared", blocks)


def _errors(result: Comparison) -> Section:
    labels = _run_labels(result)
    errors = pd.DataFrame([score.error_pct for score in result.methods.values()], columns=labels)
    why = [(name, "; ".join(score.reasons)) for name, score in result.methods.items() if score.reasons]
    blocks: list[str | Table] = [
        Table(
            errors.assign(method=list(result.methods)),
            [_METHOD, *(Column(run, f"Run {run}", "%", "+.1f") for run in labels)],
        )
    ]
    if why:
        blocks.append(
            Table(pd.DataFrame(why, columns=["method", "why"]), [_METHOD, Column("why", "Why it is out of range")])
        )
    return Section("Every method's error at each run", blocks, "appendix")
