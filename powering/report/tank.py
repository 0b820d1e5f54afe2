"""What a ship's model tests have to say."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from powering.prediction.from_tank import TankPrediction
from powering.report.cells import figures_spec, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.predict import particulars_of

_SPEED = Column("speed_kn", "Speed", "kn", ".2f")
_MODEL_SPEED = Column("model_speed_m_s", "Model speed", "m/s", ".3f")
_FACTORS = [Column(key, name, "", ".3f") for key, name in (("wake", "w"), ("thrust_deduction", "t"), ("eta_r", "η_R"))]
_METHODS = {"ittc-1978": "ITTC 1978", "marintek": "MARINTEK"}
_WHOSE = {"given": "as given", "marintek": "by MARINTEK's formula", "holtrop-1984": "by Holtrop's formula"}


def describe(result: TankPrediction) -> Document:
    return Document(
        title=f"Power from model tests: {result.ship.name}",
        conclusion=list(_conclusion(result)),
        sections=[
            particulars_of(result.prediction, result.assumed),
            _ship(result),
            _resistance(result),
            *_self_propulsion(result),
        ],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=[result.ship],
    )


def _conclusion(result: TankPrediction) -> Iterator[str]:
    points, ship = result.points, result.ship
    points = points[points["self_propelled"]] if points["self_propelled"].any() else points
    wanted = ship.design_speed_kn if "design_speed_kn" in ship.given else np.inf
    point = points.iloc[-1 if np.isinf(wanted) else int(np.argmin(np.abs(points["speed_kn"] - wanted)))]
    yield from (f"Check the input: {doubt}" for doubt in result.prediction.state.chain.selection.notices)
    resistance = rounded(point["resistance_kN"])
    meets = f"At {point['speed_kn']:.4g} kn, in deep, calm water, the ship's resistance is {resistance} kN"
    if np.isnan(point["delivered_power_kW"]):
        yield f"{meets}. Her propeller has no working point there."
    else:
        yield (
            f"{meets}, and she needs {rounded(point['delivered_power_kW'])} kW delivered (90 % band "
            f"{rounded(point['delivered_power_low_kW'])} to {rounded(point['delivered_power_high_kW'])}) at "
            f"{point['rpm']:.1f} rpm."
        )
    if result.self_propulsion is None:
        yield "Only the resistance was measured. The propulsion is by our methods, and is listed as assumed."
    whose = _WHOSE.get(result.used["form_factor"]) or f"± {result.form_factor_standard_error:.3f} by Prohaska's line"
    method = _METHODS[result.used["scaling"]]
    yield f"This follows the method of {method}, with a form factor of k = {result.form_factor:.3f} {whose}."


def _ship(result: TankPrediction) -> Section:
    points, power = result.points, figures_spec(result.points["delivered_power_kW"])
    columns = [
        _SPEED,
        Column("resistance_kN", "Resistance", "kN", figures_spec(points["resistance_kN"])),
        Column("effective_power_kW", "Effective power", "kW", power),
        *(replace(column, detail=True) for column in _FACTORS),
        Column("eta_d", "η_D", "", ".3f"),
        Column("delivered_power_kW", "Delivered power", "kW", power),
        Column("rpm", "Shaft", "rpm", ".1f"),
        Column("by", "Propulsion", "", ""),
    ]
    untested = "estimated" if result.self_propulsion is None else "extrapolated"
    table = Table(points.assign(by=np.where(points["self_propelled"], "tested", untested)), columns)
    return Section("The ship's speed and power", [table], "main")


def _resistance(result: TankPrediction) -> Section:
    names = {"ctm": "C_TM", "cfm": "C_FM", "cw": "C_W", "cfs": "C_FS", "cts": "C_TS"}
    columns = [_MODEL_SPEED, Column("froude", "Fn", "", ".3f"), _SPEED]
    columns += [Column(f"{key}_x1000", name, "×1000", ".3f") for key, name in names.items()]
    key = "These are the coefficients of total (T), frictional (F) and wave (W) resistance of model (M) and ship (S). "
    key += f"The model is of scale {result.used['scale']:g}, in water of {result.tests.temperature:g} °C."
    if (fit := result.prohaska) is not None:
        key += f" {fit['runs']} runs give Prohaska's k = {fit['form_factor']:.3f} ± {fit['standard_error']:.3f}."
    return Section("Resistance test", [Table(result.resistance, columns), key])


def _self_propulsion(result: TankPrediction) -> Iterator[Section]:
    if (rows := result.self_propulsion) is not None:
        columns = [
            _MODEL_SPEED,
            _SPEED,
            Column("tow_force_N", "Tow force", "N", ".2f"),
            Column("model_wake", "Model's wake", "", ".3f"),
        ]
        key = (
            "The wake w is found by thrust identity, and it alone is scaled from the model to the ship. "
            "The thrust deduction is t, and the relative rotative efficiency η_R."
        )
        yield Section("Self-propulsion test", [Table(rows, [*columns, *_FACTORS]), key])
