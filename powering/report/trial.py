"""What a trial's analysis has to say."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.core.validity import spread
from powering.report.cells import clock, dates_of
from powering.report.document import Column, Document, Section, Table
from powering.report.method_names import current_method
from powering.report.particulars import particulars
from powering.report.service import listed
from powering.ship.trial_setup import CONTRACT_POWER_KEYS
from powering.trials.analysis import TOP
from powering.trials.contract import SpeedAtPower
from powering.trials.methods import CURRENT_METHODS
from powering.trials.result import Trial

_RUN = Column("run", "Run", "", "d")
_SHORT_NAMES = {"mean-of-means": "means", "taniguchi-tamura": "taniguchi"}
_NO_SHIP = "No description of the ship was given."
_PARTS = {
    "current_and_noise": "current and instruments",
    "curve": "the curve's shape",
    "weather": "the weather's correction",
    "wave_method": "STAWAVE-1's distance from SNNM",
    "estimated_power": "the estimate of power",
    "failed_checks": "the failed checks",
    "conversion": "the change of draught",
}
_CONVERSIONS = {
    "none": "",
    "model tests": " The curve is carried to this draught by the tank's curves.",
    "prediction": " The curve is carried to this draught by our prediction, not by model tests.",
}


def describe(result: Trial) -> Document:
    ship = result.ship
    sections = [
        particulars(ship, ship.assumed, on_trial=True) if ship else Section("Particulars", [_NO_SHIP], "leading"),
        _runs(result),
        _corrections(result),
        _curve(result),
        _side_by_side(result),
        _checks(result),
        _limits(result),
    ]
    used = result.used["current"]
    beside = {"current, beside it: iterative": CURRENT_METHODS["iterative"].source} if used == "bayesian" else {}
    return Document(
        title=result.title + (f": {result.ship.name}" if result.ship else ""),
        conclusion=list(_conclusion(result)),
        sections=[section for section in sections if section.blocks],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources | beside,
        ships=[ship] if ship else [],
        trial_dates=dates_of(result.dates),
    )


def _power_spec(result: Trial) -> str:
    return ".0f" if result.runs["measured_power_kW"].max() > 500 else ".1f"


def _conclusion(result: Trial) -> Iterator[str]:
    spec = _power_spec(result)
    caveats = " Power is estimated from rpm, not measured." * result.power_estimated + _not_corrected_for(result)
    if (point := result.contract) is not None and point.reason:
        what = "speed" if point.verdict is None else f"verdict on the contract's {point.required_speed_kn:g} kn"
        yield f"The {what} is withheld. {point.reason}"
    elif point is not None:
        required = (
            "" if point.verdict is None else f" The contract's {point.required_speed_kn:g} kn is {point.verdict}."
        )
        yield f"At the contract's {_speed_at(point, spec)}{required}{caveats}"
        yield from _contract_power(result)
    elif result.reason:
        yield f"The ship's speed is withheld. {result.reason}"
    else:
        top = result.settings.sort_values("delivered_power_kW").iloc[-1]
        yield (
            f"At the highest setting the ship makes {top['speed_kn']:.2f} kn through the water on "
            f"{top['delivered_power_kW']:{spec}} kW delivered.{caveats}"
        )
    if (point := result.eedi) is not None:
        said = point.reason == (result.contract or result).reason
        withheld = "The speed at the EEDI's power is withheld" + (" too." if said else f". {point.reason}")
        yield withheld if point.reason else f"At the EEDI's {_speed_at(point, spec)}"
    if result.findings and not (result.contract or result).reason:
        failed = "A check has" if len(result.findings) == 1 else f"{len(result.findings)} checks have"
        effect = (
            "cannot change the verdict" if result.contract and result.contract.verdict else "moves the speed little"
        )
        allowed = ", and the interval allows for it" * bool(result.contract)
        yield f"{failed} failed, but that {effect}{allowed}. {_what_failed(result)}"
    current = result.runs["current_kn"]
    yield (
        f"The current ran from {current.min():+z.2f} to {current.max():+z.2f} kn along the earliest run's heading, by "
        f"the {current_method(result.used['current'])}. {_corrected_for(result)}"
    )
    if result.notes:
        is_wanted = result.used["current"] == "bayesian" and not (result.contract or result).reason
        yield " ".join([*result.notes, *([_iterative(result)] if is_wanted else [])])
    if result.standard is not None:
        counts = Counter(str(each.status) for each in result.checks)
        yield "Of its limits, {met} are met, {not met} not met and {not checked} not checked.".format_map(counts)
    if result.excluded:
        yield f"Left out at the user's request: run {', '.join(map(str, result.excluded))}."


def _what_failed(result: Trial) -> str:
    """In short, since each failed check is a warning too."""
    suspects = [str(run) for run in result.runs.loc[result.runs["suspect"], "run"]]
    if not suspects:
        return result.findings[0].message
    subject = f"Run {suspects[0]} is" if len(suspects) == 1 else f"Runs {listed(suspects)} are"
    return f"{subject} suspect, but kept in."


def _contract_power(result: Trial) -> Iterator[str]:
    """The user's own figure, where the power in the headline is derived from it."""
    assert result.ship is not None
    setup = result.ship.trial
    (key,) = setup.given(*CONTRACT_POWER_KEYS)
    kind = key.split("_")[1]
    taken = ["the losses on the way to the propeller"] * (kind != "delivered")
    taken += [f"a sea margin of {setup.sea_margin_pct:g} %"] if setup.sea_margin_pct else []
    if taken:
        yield f"That power is the contract's {getattr(setup, key):g} kW {kind} power, less {listed(taken)}."


def _speed_at(point: SpeedAtPower, spec: str) -> str:
    return (
        f"{point.delivered_power_kW:{spec}} kW delivered the ship makes {point.speed_kn:.2f} kn "
        f"(95 % interval {point.low_kn:.2f} to {point.high_kn:.2f})."
    )


def _corrections_made(result: Trial) -> list[str]:
    names: list[str] = [
        step for step in ("wind", "waves", "water", "shallow water", "displacement") if step in result.used
    ]
    if result.runs["wind_resistance_kN"].isna().any():
        names.insert(0, "wind")
    if result.runs["added_resistance_kN"].any():
        names.append("the log's added resistance")
    return names


def _corrected_for(result: Trial) -> str:
    names = _corrections_made(result)
    return f"Power is corrected for {listed(names)}." if names else "Power is as logged, with no correction."


def _not_corrected_for(result: Trial) -> str:
    """To follow the speed, which is that of the day's weather in so far as nothing was taken off for it."""
    left = [each for each in ("wind", "waves") if each not in _corrections_made(result)]
    if not left or result.runs["added_resistance_kN"].any():
        return ""
    return f" No correction is made for {' or '.join(left)}."


def _iterative(result: Trial) -> str:
    beside = result.methods["iterative"]
    if beside.water_speed_kn is None:
        return "Here the iterative method has no answer."
    if beside.contract_speed_kn is not None:
        return f"That gives {beside.contract_speed_kn:.2f} kn at the contract's power."
    return f"Its speeds differ by up to {np.abs(beside.water_speed_kn - result.runs['water_speed_kn']).max():.3f} kn."


def _filled(rows: pd.DataFrame, columns: list[Column]) -> list[Column]:
    """Without the columns that hold only blanks or zeros."""
    return [column for column in columns if rows[column.key].fillna(0).any()]


def _runs(result: Trial) -> Section:
    runs, spec = result.runs, _power_spec(result)
    rows = runs.assign(half=runs["water_speed_high_kn"] - runs["water_speed_kn"], clock=runs["time_h"].map(clock))
    columns = [
        _RUN,
        Column("clock", "Time") if result.on_clock else Column("time_h", "Time", "h", ".2f"),
        Column("ground_speed_kn", "Ground speed", "kn", ".2f"),
        Column("current_kn", "Current", "kn", "+.2f"),
        Column("water_speed_kn", "Water speed", "kn", ".2f"),
        *_filled(rows, [Column("half", "±", "kn", ".2f", detail=True)]),
        Column("measured_power_kW", "Estimated power" if result.power_estimated else "Measured power", "kW", spec),
        Column("corrected_power_kW", "Corrected power", "kW", spec),
        *_filled(
            rows, [Column("measured_rpm", "Measured", "rpm", ".1f"), Column("corrected_rpm", "Corrected", "rpm", ".1f")]
        ),
    ]
    key = "Both powers are those delivered to the propeller, after the shaft's losses."
    if result.power_estimated:
        key += " Power is estimated from rpm."
    return Section("Runs", [Table(rows, columns), key], "main")


def _corrections(result: Trial) -> Section:
    runs, spec = result.runs, _power_spec(result)
    rows = runs.assign(gain=runs["corrected_speed_kn"] - runs["water_speed_kn"])
    force = ".1f" if (runs.filter(like="resistance_kN").abs() > 5).to_numpy().any() else ".2f"
    columns = [
        *(Column(f"{key}_resistance_kN", key.capitalize(), "kN", force) for key in ("wind", "wave", "water", "added")),
        Column("weather_correction_kW", "Weather", "kW", "+" + spec),
        Column("shallow_water_correction_kW", "Depth", "kW", "+" + spec),
        Column("displacement_correction_kW", "Displacement", "kW", "+" + spec),
        Column("gain", "Speed gained", "kn", "+.2f"),
    ]
    if not (shown := _filled(rows, columns)):
        return Section("Corrections", [])
    key = (
        "In kN is the resistance that the day added, and in kW the change made to the power for it. "
        "The drag of still air is left in."
    )
    if "true_wind_m_s" in runs:
        key += f" The true wind was {spread(runs['true_wind_m_s'].to_numpy().round(1))} m/s."
    return Section("Corrections", [Table(rows, [_RUN, *shown]), key])


def _curve(result: Trial) -> Section:
    settings = result.settings
    columns = [
        Column("setting", "Setting", "", "d"),
        Column("runs", "Runs", "", "d"),
        Column("speed_kn", "Speed", "kn", ".2f"),
        Column("delivered_power_kW", "Delivered power", "kW", _power_spec(result)),
        Column("rpm", "Shaft", "rpm", ".1f"),
        Column("alpha", "α", "", ".3f"),
    ]
    blocks: list[str | Table] = [Table(settings, _filled(settings, columns))]
    if settings["alpha"].notna().any():
        blocks.append(
            f"α is the tank's power over the trial's. The curve is the tank's divided by the mean α of "
            f"{settings['alpha'].mean():.3f}."
        )
    for name, point in (("contract", result.contract), ("EEDI", result.eedi)):
        if point is not None and point.reason is None:
            parts = ", ".join(f"{_PARTS[key]} ±{part:.2f}" for key, part in point.uncertainty_kn.items())
            blocks.append(
                f"The {name} speed's interval is made up of these parts, in knots: {parts}."
                + _CONVERSIONS[point.conversion]
            )
    if result.runs["water_speed_high_kn"].notna().any():
        blocks.append("The ± beside each run's speed is its 95 % interval, if the weather's correction is right.")
    if result.contract or result.eedi:
        blocks.append("A bias of the power meter is not in the interval: 1 % of power is 0.2 to 0.3 % of speed.")
    return Section("Corrected speed and power", blocks)


def _side_by_side(result: Trial) -> Section:
    answers = {name: method for name, method in result.methods.items() if method.water_speed_kn is not None}
    rows = pd.DataFrame({"run": result.runs["run"].astype(str)} | {n: m.water_speed_kn for n, m in answers.items()})
    if result.contract is not None:
        rows.loc[len(rows)] = ["contract", *(method.contract_speed_kn for method in answers.values())]
    columns = [Column("run", "Run", "", ""), *(Column(n, _SHORT_NAMES.get(n, n), "kn", ".3f") for n in answers)]
    blocks: list[str | Table] = [Table(rows, columns)]
    others = {name: method for name, method in result.methods.items() if name != result.used["current"]}
    remarks = [(name, method.refusal or " ".join(method.notes)) for name, method in others.items()]
    if remarks := [remark for remark in remarks if remark[1]]:
        frame = pd.DataFrame(remarks, columns=["method", "remark"])
        blocks.append(Table(frame, [Column("method", "Method"), Column("remark", "Remark")]))
    return Section("Speed through the water by each current method", blocks, "appendix")


def _limits(result: Trial) -> Section:
    columns = [Column(key, key.capitalize()) for key in ("name", "limit", "status", "detail")]
    return Section("Limits", [Table(pd.DataFrame(map(vars, result.checks)), columns)] if result.standard else [])


def _checks(result: Trial) -> Section:
    blocks: list[str | Table] = []
    details = result.details
    if result.findings:
        name = "contract" if result.contract else TOP
        rows = pd.DataFrame([(each.check, each.reach_kn[name], each.message) for each in result.findings])
        columns = [Column("check", "Failed check"), Column("reach", "Reach", "kn", ".2f"), Column("what", "Finding")]
        blocks.append(Table(rows.set_axis([column.key for column in columns], axis=1), columns))
        blocks.append("The reach is how far the fault could move the speed. It is blank where that is not known.")
    else:
        blocks.append("The log passes every check of sense that its columns and the ship file allow.")
    if result.unused_keys:
        blocks.append(f"With this log, these keys of [trial] play no part: {', '.join(result.unused_keys)}.")
    if (check := result.torque_check) is not None:
        blocks.append(
            f"Toki's check of the torque: {check.verdict}. Between the headings the torque coefficient K_Q "
            f"differs by {check.measured_gap_pct:.1f} % as measured and by "
            f"{check.corrected_gap_pct:+z.1f} % as corrected."
        )
    if "q" in details:
        form = f", fitted in the {details['form']} form" if "form" in details else ""
        blocks.append(
            f"The fitted curve is P = {details['a_kW']:.5g} + {details['b']:.5g} V^{details['q']:.4g} "
            f"in kW and knots{form}."
        )
    if "worst_error_over_tide_amplitude" in details:
        bounds = ", ".join(f"{100 * bound:.1f}" for bound in details["worst_error_over_tide_amplitude"])
        blocks.append(f"Toki's bound on each setting's error, in per cent of the tide's amplitude: {bounds}.")
    if "shift_kn" in details:
        blocks.append(
            f"Reference curve shifted by {details['shift_kn']:+.2f} kn; current model {details['current_model']}."
        )
    if "p0" in details:
        blocks.append(f"Supplied power: P = {details['p0']:.5g} N³ {details['p1']:+.5g} N² V in W, 1/s and m/s.")
    for kind in ("supplied", "required"):
        if residuals := details.get(f"{kind}_residuals"):
            blocks.append(
                f"Residuals of the {kind} power: standard deviation {residuals['deviation_kW']:.3g} kW, all within "
                f"{residuals['largest_departure_kW']:.3g} kW of a normal distribution's line."
            )
    if "p0" in details and "power_ratio" in result.runs:
        names = {"froude": "Fn", "hull_advance_ratio": "J_H", "power_ratio": "K_P", "power_coefficient": "C_P"}
        blocks.append(Table(result.runs, [_RUN, *(Column(key, name, "", ".4f") for key, name in names.items())]))
    return Section("Checks and fit", blocks)
