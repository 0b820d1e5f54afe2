"""A logger's table, with a row a sample; and what the other formats share with it."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.core.results import says_computed
from powering.core.units import Array
from powering.files import limits
from powering.files.readers.power_columns import join_torques
from powering.files.readers.raw_logs.sample_times import sample_seconds
from powering.files.readers.run_columns import ADVICE, GROUND_SPEED, HEADING, MEASURED, ORIGIN
from powering.files.readers.run_times import TIME_COLUMNS
from powering.files.readers.weather_columns import read_with_weather, settle_weather
from powering.files.tables import quantities as q
from powering.files.tables.grid import Grid
from powering.files.tables.headers import Column, Schema
from powering.trials.cutting.samples import Samples

_MOST_FAULTY = 0.2


def _decimal_degrees(text: str) -> str:
    """`62° 28.5' N` and NMEA's `6228.5N` as 62.475."""
    found = re.fullmatch(r"([NSEW]?) ?([\d.,°º'′\"″ :]+?) ?([NSEW]?)", text.upper())
    parts = re.findall(r"\d+(?:\.\d+)?", found[2].replace(",", ".")) if found else []
    if not found or not 1 <= len(parts) <= 3 or (len(parts) == 1 and not found[1] + found[3]):
        return text
    numbers = [float(part) for part in parts]
    numbers = list(divmod(numbers[0], 100)) if len(parts[0].split(".")[0]) > 3 else numbers
    sign = -1 if found[1] + found[3] in ("S", "W") else 1
    return f"{sign * sum(number / 60**place for place, number in enumerate(numbers)):.9f}"


def _coordinate(key: str, names: str, most: float) -> Column:
    return Column(key, names, q.ANGLE, Bounds(-most, most, "Give it in decimal degrees."), rewrite=_decimal_degrees)


SAMPLES = Schema(
    "samples",
    [
        *(column for column in TIME_COLUMNS if column.key in ("time", "date")),
        _coordinate("latitude_deg", "latitude,lat,GPS lat,GPS latitude,breddegrad,breedte,緯度,纬度,위도,широта", 90),
        _coordinate(
            "longitude_deg", "longitude,lon,long,lng,GPS lon,GPS longitude,lengdegrad,経度,经度,경도,долгота", 360
        ),
        GROUND_SPEED,
        replace(HEADING, lesser=""),
        replace(HEADING, key="course_deg", names=HEADING.lesser, lesser=""),
        *MEASURED,
        ORIGIN,
    ],
    needs=[("time", "date"), ("ground_speed_kn", "latitude_deg")],
    advice=ADVICE,
)


def as_series(seconds: Array, values: Array) -> pd.Series:
    known = np.isfinite(seconds) & np.isfinite(values)
    return pd.Series(values[known], seconds[known]).sort_index(kind="stable")


def keep_one_of_each(series: dict[str, pd.Series], notes: list[str]) -> dict[str, pd.Series]:
    """Without impossible values, which loggers write for "no reading", and with the relative wind before the true."""
    if "wind_speed_m_s" in series and (true := [key for key in series if key.startswith("true_wind")]):
        notes.append("the true wind is not used: the relative wind is logged too.")
        series = {key: values for key, values in series.items() if key not in true}
    kept = {}
    for key, values in series.items():
        bounds = SAMPLES.column(key).bounds
        # A shaft at rest is no fault.
        possible = values.between(min(bounds.low, 0), bounds.high) if bounds else values.notna()
        if not possible.all():
            notes.append(f"impossible values of {key} are passed over: {(~possible).sum()}.")
        if possible.any():
            kept[key] = values[possible]
    return kept


def samples_in(grid: Grid, progress: Callable[[float], None]) -> Samples:
    progress(0.3)
    table = read_with_weather(grid, SAMPLES, limits.ROWS)
    progress(0.7)
    if len(table.faults) > _MOST_FAULTY * len(table.frame):
        table.require_read()
    if table.faults:
        row = min(table.faults)
        table.note(f"{len(table.faults)} rows have a cell that is passed over; first row {row}, {table.faults[row]}")
    table.note_marked_rows()
    seconds, day = sample_seconds(table)
    frame = table.frame
    simulated = "origin" in frame and bool(says_computed(frame["origin"].drop_duplicates()).any())
    for key in frame.columns.intersection(["time", "date", "origin"]):
        del frame[key]
    moving = frame[frame["ground_speed_kn"] > 2] if "ground_speed_kn" in frame else frame
    replace(table, frame=moving).require_possible(each_row=False)
    if "heading_deg" not in frame and "course_deg" in frame and not frame.filter(regex="(wave|true_wind)_angle").empty:
        frame["heading_deg"] = frame["course_deg"]
    join_torques(table)
    settle_weather(table)
    notes: list[str] = []
    series = {
        str(key): as_series(seconds, (values % 360 if str(key).endswith("from_deg") else values).to_numpy(float))
        for key, values in frame.items()
    }
    series = keep_one_of_each(series, notes)
    return Samples(table.source, series, day, [*table.notes, *(f"{table.source}: {note}" for note in notes)], simulated)
