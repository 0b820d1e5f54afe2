"""An operating profile: one row a mode."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from powering.core.description import Bounds
from powering.environment.conditions import Conditions, sand_roughness_um
from powering.errors import InputError
from powering.files import limits
from powering.files.readers.power_columns import BRAKE_POWER
from powering.files.readers.weather_columns import WEATHER
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column, Schema
from powering.files.tables.reader import ReadTable, Sheet, Source, read_table

_OF_WEATHER = {column.key: column for column in WEATHER}
_SIDES = {"ahead": 0, "head": 0, "bow": 45, "beam": 90, "abeam": 90, "quarter": 135, "astern": 180, "following": 180}
_LIMITS = Conditions.BOUNDS


def _fouling(text: str) -> str:
    with suppress(InputError):
        return str(sand_roughness_um(text))
    return text


def _weather(key: str, **changes: str) -> Column:
    return replace(_OF_WEATHER[key], bounds=_LIMITS[key], **changes)  # type: ignore[arg-type]


PROFILE = Schema(
    "modes",
    [
        Column("mode", "mode,operating mode,operation,activity", is_text=True, lesser="name,phase,leg,condition"),
        Column("hours", "hours,time,duration,hrs,hours per year,annual hours", q.HOURS, Bounds(0, 1e6)),
        Column("days", "days,days per year", bounds=Bounds(0, 4e4)),
        Column("speed_kn", "speed,ship speed,Vs,STW", q.SHIP_SPEED, Bounds(0, 80), lesser="V"),
        replace(BRAKE_POWER, vague="power,P", convention="That is the brake power for propulsion.", split=None),
        Column(
            "tow_force_kN", "tow_force,towing force,tow,trawl drag,gear drag", q.FORCE, Bounds(0, 1e5), lesser="pull"
        ),
        Column("loading", "loading,loading condition", is_text=True),
        Column(
            "hotel_kW",
            "hotel,hotel load,auxiliary load,auxiliary power,aux load,electric load",
            q.POWER,
            Bounds(0, 1e5),
        ),
        _weather("beaufort"),
        _weather("sea_state"),
        Column("wind_kn", "wind,wind speed,true wind,true wind speed,TWS", q.SHIP_SPEED, _LIMITS["wind_kn"]),
        _weather("wave_height_m", lesser="waves"),
        replace(_weather("wave_period_s", lesser="period"), bounds=Bounds(0, 25)),
        Column(
            "from_deg",
            "from,weather from,off bow,angle off bow,encounter angle",
            q.ANGLE,
            _LIMITS["from_deg"],
            vague="wind angle,wave angle",
            rewrite=lambda text: str(_SIDES.get(text.casefold(), text)),
            convention="That is the angle off the bow, not a compass direction.",
        ),
        Column("fetch_km", "fetch", q.FETCH, _LIMITS["fetch_km"]),
        Column(
            "depth_m",
            "depth,water depth",
            q.LENGTH,
            _LIMITS["depth_m"],
            rewrite=lambda text: text.casefold().replace("deep", "12000"),
        ),
        Column(
            "fouling",
            "fouling,sand roughness",
            replace(q.ROUGHNESS, evident=True),
            _LIMITS["fouling"],
            rewrite=_fouling,
        ),
    ],
    needs=[("hours", "days"), ("speed_kn", "brake_power_kW")],
    usual_title="profile|mode",
    advice={
        r"^(share|percent|%|time share)": "hours: Give each mode's time in hours or days, of 8760 hours a year.",
        r"^(delivered|shaft|pd|ps)\b": "brake_power_kW: A mode's power must be the brake power.",
        r"^(load|engine load|mcr)\b": "brake_power_kW: Give the power in kW.",
    },
)


def read_profile(source: Source, sheet: Sheet = None, encoding: str | None = None) -> ReadTable:
    """Every mode has a name and its hours. One that has nothing else but a hotel load is at rest."""
    table = read_table(source, PROFILE, sheet, encoding=encoding, limit=limits.MODES)
    table.require_possible(each_row=True)
    frame = table.frame
    if "hours" in frame:
        table.drop("days", why="the hours are given too.")
    table.require_filled("hours" if "hours" in frame else "days")
    if "days" in frame:
        frame["hours"] = 24 * frame.pop("days")
    names = frame["mode"] if "mode" in frame else [None] * len(frame)
    frame["mode"] = [
        name if isinstance(name, str) and name else f"row {row}" for row, name in zip(frame.index, names, strict=True)
    ]
    if "wave_period_s" in frame:
        frame["wave_period_s"] = frame["wave_period_s"].where(frame["wave_period_s"] >= 1)
    keys = [key for key in ("speed_kn", "brake_power_kW") if key in frame]
    idle = frame[keys].isna().all(axis=1)
    under_way = frame[frame.columns.intersection(["tow_force_kN", *_LIMITS])].fillna(0).any(axis=1)
    at_rest = idle & ~under_way & (frame["hotel_kW"].notna() if "hotel_kW" in frame else False)
    if (idle & ~at_rest).any():
        remedy = "the mode has neither a speed nor a power. Give one; in port the speed is 0."
        raise table.error((idle & ~at_rest).idxmax(), keys[0], remedy)
    if at_rest.any():
        table.note(f"a mode with neither a speed nor a power is taken to be at rest (from row {at_rest.idxmax()}).")
        frame["speed_kn"] = np.where(at_rest, 0.0, frame.get("speed_kn", np.nan))
    return table
