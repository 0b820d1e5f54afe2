"""What a prediction has to say."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from powering.prediction import Prediction
from powering.report.cells import cell, figures_spec, rounded
from powering.report.document import Column, Document, Section, Table

_SPEED = Column("speed_kn", "Speed", "kn", ".2f")
# As many as fit beside the methods' names in 80 columns.
_SPEEDS_SIDE_BY_SIDE = 6
_PROPELLERS = {"b": "Wageningen B", "ka": "Ka in nozzle 19A", "open_water": "the open-water curve given"}


def describe(result: Prediction) -> Document:
    return Document(
        title=f"Power prediction: {result.ship.name}",
        conclusion=list(_conclusion(result)),
        sections=[_speed_and_power(result), _propulsion(result), _methods(result), _components(result)],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
    )


def _headline_row(result: Prediction) -> int:
    """The speed for the power asked, else the design speed, else the fastest."""
    speeds = result.points["speed_kn"].to_numpy()
    if result.at_power is not None:
        return speeds.size - 1
    at_design = np.flatnonzero(np.isclose(speeds, result.ship.design_speed_kn))
    if not at_design.size and "design_speed_kn" not in result.ship.given and speeds.size > 2:
        return int(np.argmin(np.abs(speeds - result.ship.design_speed_kn)))
    return int(at_design[0] if at_design.size else np.argmax(speeds))


def _conclusion(result: Prediction) -> Iterator[str]:
    point, used = result.points.iloc[_headline_row(result)], result.used
    conditions = [f"with a sea margin of {used['margin_pct']:g} %" if used["margin_pct"] else "in calm water"]
    if used["tow_force_kN"]:
        conditions.append(f"towing {used['tow_force_kN']:g} kN")
    where = f"At {point.speed_kn:.4g} kn, {' and '.join(conditions)},"
    if np.isnan(point.delivered_power_kW):
        yield f"{where} the methods chosen give no power."
    else:
        yield (
            f"{where} the ship needs {rounded(point.delivered_power_kW)} kW delivered (90 % band "
            f"{rounded(point.delivered_power_low_kW)} to {rounded(point.delivered_power_high_kW)}), which is "
            f"{rounded(point.brake_power_kW)} kW brake.{_extrapolation(point.to_dict())}"
        )
    if (rated := result.at_rating) is not None:
        yield f"The engine's {rated['brake_power_kW']:.0f} kW gives {rated['speed_kn']:.1f} kn.{_extrapolation(rated)}"
    if (pull := result.bollard) is not None:
        yield (
            f"Bollard pull is {rounded(pull.pull_kN)} kN ({pull.pull_t:.1f} t) at {pull.rpm:.0f} rpm and "
            f"{rounded(pull.brake_power_kW)} kW brake.{'' if pull.in_range else ' The propeller is out of range.'}"
        )
    if used["power_factor"] != 1 or used["rpm_factor"] != 1:
        yield f"Calibrated: power times {used['power_factor']:.3f}, rpm times {used['rpm_factor']:.3f}."
    yield from result.state.chain.selection.notices


def _extrapolation(point: Mapping[Any, Any]) -> str:
    outside = [part for part in ("resistance", "propulsion") if not point[f"{part}_in_range"]]
    return f" That is outside the range of the {' and '.join(outside)} methods." if outside else ""


def _speed_and_power(result: Prediction) -> Section:
    points = result.points
    marks = np.char.add(np.where(points.resistance_in_range, "", "R"), np.where(points.propulsion_in_range, "", "P"))
    power = figures_spec(points["delivered_power_high_kW"])
    columns = [
        _SPEED,
        Column("froude", "Fn", "", ".3f"),
        Column("resistance_kN", "R_T", "kN", figures_spec(points["resistance_kN"])),
        Column("effective_power_kW", "P_E", "kW", power),
        Column("delivered_power_kW", "P_D", "kW", power),
        Column("delivered_power_low_kW", "P_D low", "kW", power),
        Column("delivered_power_high_kW", "P_D high", "kW", power),
        Column("brake_power_kW", "P_B", "kW", power),
        Column("rpm", "Rate", "rpm", ".1f"),
        Column("range", "Range", "", ""),
    ]
    key = f"Resistance by {result.used['resistance']}. Effective, delivered (with its 90 % band) and brake power."
    if not points["in_range"].all():
        key += " Out of range: R the resistance method, P the propulsion methods."
    rows = points.assign(range=[f"out {mark}" if mark else "in" for mark in marks])
    return Section("Speed and power", [Table(rows, columns), key])


def _propulsion(result: Prediction) -> Section:
    propeller, used = result.propeller, result.used
    columns = [
        _SPEED,
        Column("wake", "w", "", ".3f"),
        Column("thrust_deduction", "t", "", ".3f"),
        *(Column(f"eta_{each.lower()}", f"η_{each}", "", ".3f") for each in "0HRD"),
        Column("thrust_kN", "Thrust", "kN", figures_spec(result.points["thrust_kN"])),
        Column("advance_ratio", "J", "", ".3f"),
    ]
    if result.state.chain.screw.constant_rpm is not None:
        columns.append(Column("pitch_ratio", "P/D", "", ".3f"))
    summary = (
        f"{propeller['count']} × {_PROPELLERS[propeller['series']]}, {propeller['control']} pitch: "
        f"D {propeller['diameter_m']:.2f} m, {propeller['blades']} blades, A_E/A_0 {propeller['area_ratio']:.2f}, "
        f"P/D {propeller['pitch_ratio']:.2f}. Wake: {used['wake']}. Thrust deduction: {used['thrust_deduction']}. "
        f"η_R: {used['eta_r']}. η_D: {used['efficiency']}."
    )
    return Section("Propulsion", [Table(result.points, columns), summary])


def _methods(result: Prediction) -> Section:
    speeds = result.points["speed_kn"].to_numpy()
    shown = np.unique(np.linspace(0, speeds.size - 1, _SPEEDS_SIDE_BY_SIDE).round().astype(int))
    headline = _headline_row(result)
    shown[np.argmin(np.abs(shown - headline))] = headline
    spec = figures_spec(result.points["resistance_kN"])

    def marked(kN: float, in_range: bool) -> str:
        # Far outside its range a formula can give any size at all.
        text = (
            f"{kN:.0e}"
            if kN > 100 * np.nan_to_num(result.points["resistance_kN"].max(), nan=np.inf)
            else cell(kN, spec)
        )
        return text if in_range or np.isnan(kN) else f"({text})"

    rows = [
        {"method": name, "why": "; ".join(curve.reasons + curve.warnings)}
        | {str(index): marked(curve.resistance_kN[index], curve.in_range[index]) for index in shown.tolist()}
        for name, curve in result.methods.items()
    ]
    frame, method = pd.DataFrame(rows), Column("method", "Method")
    columns = [method, *(Column(str(index), f"{speeds[index]:.4g}", "kn", "") for index in shown)]
    blocks: list[str | Table] = [Table(frame, columns)]
    shares = {name: curve.share[headline] for name, curve in result.methods.items() if curve.share is not None}
    if (rest := 1 - sum(shares.values())) > 0.005:
        shares["Holtrop 1984 on the nearest ordinary hull"] = rest
    ranked = sorted(shares.items(), key=lambda item: -item[1])
    blocks.append(
        f"Values in brackets are out of range. At {speeds[headline]:.4g} kn the consensus weighs "
        f"{', '.join(f'{name} {100 * share:.0f} %' for name, share in ranked if share > 0.005)}."
    )
    if (flagged := frame[frame["why"] != ""]).size:
        blocks.append(Table(flagged, [method, Column("why", "Why it is out of range, or doubtful")]))
    return Section("Resistance in kN by each method", blocks)


def _components(result: Prediction) -> Section:
    parts = result.components_kN.loc[:, result.components_kN.any()]
    spec = figures_spec(result.points["resistance_kN"])
    columns = [_SPEED, *(Column(name, name.capitalize(), "kN", spec) for name in parts.columns)]
    table = Table(parts.assign(speed_kn=result.points["speed_kn"]), columns)
    return Section(f"Components of {result.used['resistance']}", [table], page_only=parts.columns.size < 3)
