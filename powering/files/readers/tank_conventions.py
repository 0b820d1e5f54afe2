"""The other ways in which tanks give speed and resistance, each brought to ours."""

from dataclasses import replace

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.core.units import FOOT, GRAVITY, KILO, KNOT
from powering.core.water import DESIGN_DENSITY
from powering.files.readers import tank_columns as tank
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column
from powering.files.tables.reader import ReadTable

_PER_ROOT_FOOT = q.Quantity((q.Unit("kn/√ft", 1, "kn/ft^0.5 kts/√ft"), q.Unit("kn/√m", FOOT**0.5, "kn/m^0.5")))
SPEEDS = [
    tank.MODEL_SPEED,
    Column(
        "volume_froude",
        "volume_froude,Fn∇,Fr∇,F∇,FnV,FrV,Fn vol,Fr vol,FnΔ,volume froude number,volumetric froude number,"
        "displacement froude number,froude number ∇,froude ∇",
        bounds=Bounds(0, 10),
    ),
    Column("circular_k", "circular_k,circle K,circ K", bounds=Bounds(0, 30)),
    Column(
        "speed_length_ratio",
        "speed_length_ratio,V/√L,V/√Lwl,Vk/√L,V/sqrt(L),V/L^0.5,V/L^1/2,taylor quotient,SLR",
        _PER_ROOT_FOOT,
        Bounds(0, 10),
    ),
]
RESISTANCES = [
    tank.MODEL_RESISTANCE,
    tank.EFFECTIVE_POWER,
    Column("circular_c", "circular_c,circle C,circ C", bounds=Bounds(0, 30)),
]
RUNNING = [
    Column("running_trim_deg", "running_trim,dynamic trim,trim angle", q.ANGLE, lesser="trim"),
    Column("beam_over_depth", "beam_over_depth,B/D,beam/depth"),
]
_LONGEST_MODEL_M = 12
_REFERENCE_LENGTH_M = 100
_LENGTH_POWERS = {"_m": 1, "_m2": 2, "_m3": 3, "_t": 3}
_WATER = ("temperature_c", "density_kg_m3", "viscosity_m2_s")


def _column(frame: pd.DataFrame, *keys: str) -> pd.Series:
    """The first of these that each row has."""
    values = pd.Series(np.nan, frame.index)
    for key in keys:
        values = values.fillna(frame[key]) if key in frame else values
    return values


def _give(table: ReadTable, key: str, values: pd.Series, source: str, note: str) -> None:
    """`key` from the column `source`, in the rows that lack it."""
    frame, header = table.frame, table.headers[source]
    if _column(frame, key)[frame[source].notna()].notna().all():
        table.drop(source, why=f"{table.headers[key].text!r} is taken in its place.")
        return
    frame[key] = _column(frame, key).fillna(values)
    table.headers.setdefault(key, replace(header, column=Column(key, key)))
    del frame[source]
    if note:
        table.note(f"the column {header.text!r} {note}")


def drop_running_trim(table: ReadTable) -> None:
    """A trim that changes with speed is a result of the test, and no particular of the hull."""
    frame = table.frame
    hulls = frame["hull"].ffill().fillna("") if "hull" in frame else pd.Series("", frame.index)
    changing = [
        key
        for key in frame.columns.intersection(["trim_m", "trim_pct"])
        if frame[key].count() > 2
        and frame[key].groupby(hulls).nunique().sum() > 0.7 * frame[key].count() > hulls.nunique()
    ]
    table.drop("running_trim_deg", *changing, why="it is the trim under way, which no method takes.")


def to_our_conventions(table: ReadTable) -> None:
    """Afterwards particulars are the ship's, speed is a Froude number or the ship's, and only models have newtons."""
    frame = table.frame
    if "beam_over_depth" in frame and _column(frame, "beam_draught", "draught_m", "draught_aft_m").isna().all():
        fault = "D is the hull's depth, which does not give her draught. Add B/T; if D is the draught, name it B/T."
        raise table.error(None, "beam_over_depth", fault)
    table.drop("beam_over_depth", why="the hull's depth does not bear on her resistance.")
    _recognise_models(table)
    _to_the_ship(table)
    if "circular_k" in frame:
        note = "is Froude's Ⓚ, which is √(4π) Fn∇."
        _give(table, "volume_froude", frame["circular_k"] / np.sqrt(4 * np.pi), "circular_k", note)
    if "speed_length_ratio" in frame:
        froude = frame["speed_length_ratio"] * KNOT / np.sqrt(GRAVITY * FOOT)
        _give(table, "froude", froude, "speed_length_ratio", "is V/√L; in knots and feet, Fn is 0.2976 of it.")
    if "volume_froude" in frame and _column(frame, "froude", "speed_kn").notna().all():
        table.drop("volume_froude", why="the speed is given otherwise too.")
    volume = _column(frame, "volume_m3").fillna(_column(frame, "displacement_t") * KILO / DESIGN_DENSITY)
    speed = (_column(frame, "speed_kn") * KNOT).fillna(
        _column(frame, "froude") * np.sqrt(GRAVITY * _column(frame, "lwl_m"))
    )
    speed = speed.fillna(_column(frame, "volume_froude") * np.sqrt(GRAVITY * volume ** (1 / 3))).where(lambda V: V > 0)
    if "effective_power_kW" in frame:
        _give(table, "resistance_kN", frame["effective_power_kW"] / speed, "effective_power_kW", "")
    if "circular_c" in frame:
        force = frame["circular_c"] * np.pi / 250 * DESIGN_DENSITY * volume ** (2 / 3) * speed**2 / KILO
        _give(
            table,
            "resistance_kN",
            force,
            "circular_c",
            "is Froude's Ⓒ, and is taken as that of the ship at the size given.",
        )
    if "resistance_kN" in frame and frame["resistance_kN"].isna().all():
        raise table.error(
            None, "resistance_kN", "it gives resistance only with the ship's speed and her size. Add them."
        )


def _recognise_models(table: ReadTable) -> None:
    """A plain speed and resistance are the model's if the hull is of a model's size and they are in a tank's units."""
    frame, headers = table.frame, table.headers
    is_small = _column(frame, "lwl_m", "lpp_m").max() <= _LONGEST_MODEL_M
    in_newtons = "resistance_kN" in headers and headers["resistance_kN"].factor < 0.1
    in_m_s = "speed_kn" in headers and (unit := headers["speed_kn"].unit) is not None and unit.name in ("m/s", "ft/s")
    has_scale = (_column(frame, "scale") > 1).any()
    is_full_size = "scale" in frame and not has_scale
    if in_newtons and not is_full_size and (is_small or (has_scale and in_m_s)) and "model_resistance_N" not in frame:
        note = "is read as a model's resistance." + " If these are boats at full size, add a column scale of 1." * (
            not has_scale
        )
        _give(table, "model_resistance_N", frame["resistance_kN"] * KILO, "resistance_kN", note)
    of_models = "model_resistance_N" in frame and (is_small or in_m_s)
    if "speed_kn" in frame and "model_speed_m_s" not in frame and (of_models or (has_scale and in_m_s)):
        _give(table, "model_speed_m_s", frame["speed_kn"] * KNOT, "speed_kn", "is read as the model's speed.")


def _to_the_ship(table: ReadTable) -> None:
    frame = table.frame
    of_models = frame.columns.intersection(["model_speed_m_s", "model_resistance_N"])
    length, scale = _column(frame, "lwl_m", "lpp_m"), _column(frame, "scale")
    if of_models.empty and scale.isna().all():
        return
    is_model = (length <= _LONGEST_MODEL_M) & (scale.fillna(np.inf) > 3)
    model_length = _column(frame, "model_length_m").fillna(length.where(is_model)).fillna(length / scale)
    if len(of_models) and model_length.isna().all():
        raise table.error(None, of_models[0], "a model's values need the hull's length, and scale or model_length_m.")
    if (unscaled := is_model & scale.isna()).any():
        table.note(
            f"the particulars are those of models, which stand for ships of {_REFERENCE_LENGTH_M} m. Give a scale."
        )
        scale = scale.mask(unscaled, _REFERENCE_LENGTH_M / length)
    scale = scale.fillna(length / model_length)
    for key in frame.columns.difference(["model_length_m"]):
        if power := next(
            (power for unit, power in _LENGTH_POWERS.items() if key.endswith(unit) and "_kg_" not in key), 0
        ):
            # A model floats in fresh water.
            salt = DESIGN_DENSITY / _column(frame, "density_kg_m3").fillna(KILO) if key.endswith("_t") else 1
            frame[key] = frame[key].mask(is_model, frame[key] * scale**power * salt)
    frame["scale"] = scale.where(scale > 1)
    if "model_speed_m_s" in frame:
        _give(table, "speed_kn", frame["model_speed_m_s"] * np.sqrt(scale) / KNOT, "model_speed_m_s", "")
    if "model_resistance_N" in frame:
        for key in frame.columns.intersection(list(_WATER)):
            frame[f"tank_{key}"] = frame.pop(key)
        if "tank_temperature_c" not in frame and "tank_viscosity_m2_s" not in frame:
            table.note("the tank's water is taken as fresh, at 15 °C. Give its temperature.")
