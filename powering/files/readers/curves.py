"""The curves that a ship file points to: speed and power, open water, wind coefficients, and model tests."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.errors import InputError, suggestion
from powering.files import limits
from powering.files.readers import tank_columns as tank
from powering.files.readers.power_columns import DELIVERED_POWER, RPM, check_power_size
from powering.files.readers.shafts import MEAN_OF_SHAFTS
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column, Schema, recognise
from powering.files.tables.reader import ReadTable, Sheet, Source, read_table
from powering.ship import ConsumptionTable, LoadLimitTable, OpenWaterTable, SpeedPowerCurve, WindTable
from powering.ship.measured import PowerCurve, PropulsionTest, ResistanceCurve, ResistanceTest

Curve = TypeVar("Curve")

SPEED_POWER = Schema(
    "speeds and powers",
    [
        Column("speed_kn", "speed,Vs,V,ship speed,STW,fart,snelheid,船速", q.SHIP_SPEED, Bounds(0, 80)),
        replace(DELIVERED_POWER, vague="power,P", convention="Shaft or brake power must be converted first."),
        replace(RPM, bounds=Bounds(0, 6000)),
    ],
    needs=[("speed_kn",), ("delivered_power_kW",)],
    advice={r"^(shaft|brake|effective|ps|pb|pe)\b": "delivered_power_kW: The curve must be of delivered power."},
)
OPEN_WATER = Schema(
    "open-water points",
    [
        Column("advance_ratio", "advance_ratio,J,advance coefficient,前進係数", bounds=Bounds(0, 5)),
        # A ducted propeller's total thrust, where the table also has the blades' own.
        Column("kt", "Ktt,Kt total,Kt tot", bounds=Bounds(-2, 2), lesser="kt,thrust coefficient"),
        Column("kq", "kq,torque coefficient", q.TORQUE_COEFFICIENT, Bounds(-2, 2)),
    ],
    needs=[("advance_ratio",), ("kt",), ("kq",)],
)
WIND = Schema(
    "wind coefficients",
    [
        Column(
            "angle_deg",
            "angle,wind angle,relative wind angle,wind direction,direction,AWA,psi,ψ",
            q.ANGLE,
            Bounds(0, 180, "Give one side, from 0° on the bow to 180°."),
        ),
        Column("c_aa", "c_aa,Cda,wind resistance coefficient", bounds=Bounds(-3, 3), lesser="coefficient"),
    ],
    needs=[("angle_deg",), ("c_aa",)],
    advice={
        r"^c ?x\b": "c_aa: C_X has either sign in the literature: name it c_aa, with drag positive in a head wind."
    },
)
RESISTANCE = Schema(
    "speeds and resistances",
    [
        SPEED_POWER.columns[0],
        Column(
            "resistance_kN",
            "resistance,Rt,Rts,total resistance,motstand,weerstand",
            q.FORCE,
            Bounds(0, 5e4),
            lesser="R",
        ),
        tank.EFFECTIVE_POWER,
        *tank.FACTORS,
    ],
    needs=[("speed_kn",), ("resistance_kN", "effective_power_kW")],
)
_MODEL_SPEED = replace(tank.MODEL_SPEED, key="speed_m_s", lesser="speed,V")
_OF_THE_TEST = [tank.SCALE_COLUMN, tank.TANK_TEMPERATURE]
_WHOLE = frozenset(column.key for column in _OF_THE_TEST)
RESISTANCE_TEST = Schema(
    "a model's resistance",
    [
        _MODEL_SPEED,
        replace(tank.MODEL_RESISTANCE, key="resistance_N", lesser="resistance,total resistance,Rt,R"),
        *_OF_THE_TEST,
    ],
    needs=[("speed_m_s",), ("resistance_N",)],
    usual_title="resist",
    in_title=_WHOLE,
)
PROPULSION_TEST = Schema(
    "a model's self-propulsion",
    [
        _MODEL_SPEED,
        Column("thrust_N", "thrust,Tm,model thrust", q.MODEL_FORCE, Bounds(0, 2e4), lesser="T", split=MEAN_OF_SHAFTS),
        Column("torque_Nm", "torque,Qm,model torque", q.MODEL_TORQUE, Bounds(0, 2e3), lesser="Q", split=MEAN_OF_SHAFTS),
        Column(
            "rate_1_s",
            "rate,rate of revolution,revolutions,nm,rps,rpm",
            q.MODEL_RATE,
            Bounds(0, 100, "If the values are revolutions a minute, put [rpm] in the header."),
            lesser="n",
            split=MEAN_OF_SHAFTS,
        ),
        Column(
            "tow_force_N",
            "tow_force,towing force,Fd,skin friction correction,SFC",
            q.MODEL_FORCE,
            Bounds(-1e3, 1e4),
            lesser="F",
        ),
        *_OF_THE_TEST,
    ],
    needs=[("speed_m_s",), ("thrust_N",), ("torque_Nm",), ("rate_1_s",)],
    in_title=_WHOLE,
)
_SHARE = Bounds(5, 130, "Give it in per cent of the rated value.")
LOAD_LIMIT = Schema(
    "an engine's load limit",
    [
        Column("engine_rpm", "engine_rpm,engine speed,rpm", q.RATE, Bounds(0, 1e4), lesser="speed,n"),
        Column("rpm_pct", "rpm_pct,speed_pct", q.PER_CENT, _SHARE, lesser="rpm,engine rpm,engine speed,speed,n"),
        Column("power_kW", "power,brake power,engine power,output", q.POWER, Bounds(0, 4e5), lesser="P"),
        Column("power_pct", "power_pct,load_pct,load", q.PER_CENT, Bounds(0, 130), lesser="power,engine power,P"),
    ],
    needs=[("rpm_pct", "engine_rpm"), ("power_pct", "power_kW")],
)
CONSUMPTION = Schema(
    "an engine's consumption",
    [
        Column("load_pct", "load_pct,load,engine load,MCR", q.PER_CENT, Bounds(0, 130), lesser="power"),
        Column("sfc_g_kWh", "sfc,SFOC,BSFC,consumption,fuel consumption", q.CONSUMPTION, Bounds(30, 1500)),
    ],
    needs=[("load_pct",), ("sfc_g_kWh",)],
)
SCHEMAS: dict[type, Schema] = {
    SpeedPowerCurve: SPEED_POWER,
    PowerCurve: SPEED_POWER,
    ResistanceCurve: RESISTANCE,
    OpenWaterTable: OPEN_WATER,
    WindTable: WIND,
    ConsumptionTable: CONSUMPTION,
    LoadLimitTable: LOAD_LIMIT,
    ResistanceTest: RESISTANCE_TEST,
    PropulsionTest: PROPULSION_TEST,
}
_STEPS = {"delivered_power_kW": (1, "rise with speed"), "kt": (-1, "fall as the advance ratio rises")}


def read_speed_power_curve(source: Source, sheet: Sheet = None, notes: list[str] | None = None) -> SpeedPowerCurve:
    return read_curve(SpeedPowerCurve, source, sheet, notes)


def read_open_water(source: Source, sheet: Sheet = None, notes: list[str] | None = None) -> OpenWaterTable:
    return read_curve(OpenWaterTable, source, sheet, notes)


def read_wind_table(source: Source, sheet: Sheet = None, notes: list[str] | None = None) -> WindTable:
    return read_curve(WindTable, source, sheet, notes)


def read_curve(kind: type[Curve], source: Source, sheet: Sheet = None, notes: list[str] | None = None) -> Curve:
    """Read a curve of this `kind`, adding to `notes` what was assumed or ignored."""
    return _curve(kind, read_table(source, SCHEMAS[kind], sheet, limit=limits.CURVE_POINTS), notes)


def inline_curve(kind: type[Curve], columns: Mapping[str, list[float]], key: str, notes: list[str]) -> Curve:
    """Read a curve that is written out in the ship file under `key`. As for any key there, a slip is an error."""
    for name in columns:
        if recognise(name, SCHEMAS[kind]) is None:
            known = [column.key for column in SCHEMAS[kind].columns]
            raise InputError(f"in {key}, the key {name!r} is not known. {suggestion(name, known)}")
    frame = pd.DataFrame(dict(columns), dtype=float)
    table = read_table(frame.set_axis(frame.index + 1), SCHEMAS[kind], limit=limits.CURVE_POINTS, name=key)
    return _curve(kind, table, notes)


def _one_value(table: ReadTable, key: str) -> float:
    values = table.frame[key]
    if key == "scale" and values.nunique() > 1:
        raise table.error(None, key, "it has several scales. Give one model's runs.")
    if values.max() - values.min() > 0.5:
        table.note(f"{key} runs from {values.min():g} to {values.max():g}, and its mean is taken for every run.")
    return float(values.mean())


def _curve(kind: type[Curve], table: ReadTable, notes: list[str] | None) -> Curve:
    for key in table.frame.columns.intersection(list(_WHOLE)):
        table.frame[key] = _one_value(table, key)
    table.require_filled(*table.frame.columns)
    table.require_possible(each_row=True)
    along = next(column.key for column in SCHEMAS[kind].columns if column.key in table.frame)
    if (table.frame[along].diff().dropna() < 0).all():
        table = replace(table, frame=table.frame[::-1])
    frame = table.frame
    # A tank's runs may come in any order, and may be repeated.
    steps = {} if SCHEMAS[kind].in_title else {along: (1, "rise from row to row, with none repeated"), **_STEPS}
    for key, (sign, rule) in steps.items():
        if key in frame and (wrong := np.flatnonzero(sign * np.diff(frame[key]) <= 0)).size:
            before, value = frame[key].iloc[wrong[0] : wrong[0] + 2] / table.headers[key].factor
            raise table.error(
                frame.index[wrong[0] + 1], key, f"{value:g} follows {before:g}, but the values must {rule}."
            )
    if SCHEMAS[kind] is SPEED_POWER:
        check_power_size(table, "delivered_power_kW", frame["delivered_power_kW"], frame["speed_kn"])
    columns: dict[Any, Any] = {key: values.to_numpy() for key, values in frame.items()}
    try:
        curve = kind(**columns)
    except InputError as error:
        hint = " A column of 10 K_Q is read if it is named 10KQ." if "10 K_Q" in str(error) else ""
        raise InputError(f"{table.source}: {error}{hint}") from None
    if notes is not None:
        notes += table.notes
    return curve
