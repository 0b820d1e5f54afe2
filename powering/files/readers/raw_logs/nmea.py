"""NMEA 0183. A sentence without a time of its own has that of the last fix."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date, timedelta
from functools import lru_cache

import numpy as np
import pandas as pd
import pynmea2

from powering.core.units import HOUR, KILO, KNOT
from powering.errors import InputError
from powering.files.readers.raw_logs.sample_table import as_series, keep_one_of_each
from powering.trials.cutting.samples import Samples

Values = dict[str, float]

_SENTENCE = re.compile(r"[$!][A-Z0-9]{3,10},[^\r\n$!*]*(?:\*[0-9A-Fa-f]{2})?")
_DAY = 24 * HOUR
_WIND_UNITS = {"N": KNOT, "M": 1.0, "K": KILO / HOUR, "S": 0.44704}
_SIGNS = {"N": 1, "S": -1, "E": 1, "W": -1}
_SHOWN_EVERY = 20_000


def _number(text: str) -> float:
    return float(text) if text else math.nan


def _position(fields: list[str]) -> Values:
    """From ddmm.mm, N, dddmm.mm, E."""
    north, east = divmod(float(fields[0]), 100), divmod(float(fields[2]), 100)
    return {
        "latitude_deg": _SIGNS[fields[1]] * (north[0] + north[1] / 60),
        "longitude_deg": _SIGNS[fields[3]] * (east[0] + east[1] / 60),
    }


def _time(text: str) -> Values:
    hours, minutes, seconds = int(text[:2]), int(text[2:4]), float(text[4:])
    if not (0 <= hours < 24 and 0 <= minutes < 60 and 0 <= seconds < 61):
        raise ValueError(text)
    return {"time": HOUR * hours + 60 * minutes + seconds}


@lru_cache(maxsize=64)
def _day(text: str) -> Values:
    """From ddmmyy."""
    year = int(text[4:6]) if text else 0
    return (
        {"day": date(year + (2000 if year < 80 else 1900), int(text[2:4]), int(text[:2])).toordinal()} if text else {}
    )


def _rmc(f: list[str]) -> Values:
    if f[1] != "A" or f[11:12] in (["N"], ["E"]):
        return {}
    place = _position(f[2:6]) if f[2] else {}
    return _time(f[0]) | _day(f[8]) | place | {"ground_speed_kn": _number(f[6]), "course_deg": _number(f[7])}


def _mwv(f: list[str]) -> Values:
    keys = {"R": ("wind_angle_deg", "wind_speed_m_s"), "T": ("true_wind_angle_deg", "true_wind_speed_m_s")}[f[1]]
    return {} if f[4:5] == ["V"] else {keys[0]: float(f[0]), keys[1]: float(f[2]) * _WIND_UNITS[f[3]]}


def _dpt(f: list[str]) -> Values:
    """The offset leads up to the waterline, or down to the keel."""
    offset = float(f[1] or 0) if f[1:] else 0
    return {"depth_m" if offset > 0 else "under_keel_m": float(f[0]) + offset} if f[0] and float(f[0]) > 0 else {}


def _hdg(f: list[str]) -> Values:
    """Magnetic, with its deviation and variation."""
    errors = (float(f[at] or 0) * (-1 if f[at + 1] == "W" else 1) for at in (1, 3))
    return {"heading_deg": _number(f[0]) + sum(errors)}


# Each group gives one thing. Of those that a log has in quantity, the first is read.
_GROUPS: list[dict[str, Callable[[list[str]], Values]]] = [
    {
        "RMC": _rmc,
        "GGA": lambda f: {} if f[5] in ("", "0", "6") else _time(f[0]) | _position(f[1:5]),
        "GLL": lambda f: {} if f[5] != "A" else _time(f[4]) | _position(f[:4]),
        "ZDA": lambda f: _time(f[0]),
    },
    {"RMC": _rmc, "ZDA": lambda f: _time(f[0]) | _day(f"{f[1]:0>2}{f[2]:0>2}{f[3][-2:]}")},
    {
        "RMC": _rmc,
        "VTG": lambda f: {} if f[8:9] == ["N"] else {"course_deg": _number(f[0]), "ground_speed_kn": _number(f[4])},
    },
    {"HDT": lambda f: {"heading_deg": _number(f[0])}, "HDG": _hdg},
    {
        "MWV": _mwv,
        "VWR": lambda f: {
            "wind_angle_deg": float(f[0]) * (-1 if f[1] == "L" else 1),
            "wind_speed_m_s": float(f[2]) * KNOT,
        },
        "MWD": lambda f: {"true_wind_from_deg": float(f[0]), "true_wind_speed_m_s": float(f[4]) * KNOT},
    },
    {"DPT": _dpt, "DBS": lambda f: {"depth_m": _number(f[2])}, "DBT": lambda f: {"under_keel_m": _number(f[2])}},
    {
        "RPM": lambda f: (
            {} if f[4:5] == ["V"] else {{"S": "rpm", "E": "engine_rpm"}[f[0]] + f" {f[1]}": abs(float(f[2]))}
        )
    },
]


def _chosen(counts: Counter[str]) -> dict[str, Callable[[list[str]], Values]]:
    chosen = {}
    for group in _GROUPS:
        if most := max(counts[kind] for kind in group):
            kind = next(kind for kind in group if counts[kind] >= most / 15)
            chosen[kind] = group[kind]
    return chosen


def read_nmea(data: bytes, source: str, progress: Callable[[float], None]) -> Samples:
    text = data.replace(b"\x00", b"").decode("latin-1")
    sentences = _SENTENCE.findall(text)
    kinds = ["proprietary" if each[1] == "P" else each[3:6] for each in sentences]
    counts = Counter(kinds)
    readers = _chosen(counts)
    # Where sentences have checksums, one without is cut short.
    must_check = 2 * sum("*" in each for each in sentences[:1000]) > len(sentences[:1000])

    def read(sentence: str, kind: str) -> Values | str:
        try:
            return readers[kind](pynmea2.parse(sentence, check=must_check).data) or "marked as not valid"
        except pynmea2.ChecksumError:
            return "with a bad checksum"
        except (ValueError, IndexError, KeyError):
            return "that cannot be read"

    # Sentences without a time repeat, and are parsed once.
    recall = lru_cache(maxsize=50_000)(read)
    faults: Counter[str] = Counter()
    columns: defaultdict[str, list[float]] = defaultdict(list)
    clock = _Clock()
    for at, (sentence, kind) in enumerate(zip(sentences, kinds, strict=True)):
        if not at % _SHOWN_EVERY:
            progress(at / len(sentences))
        if kind not in readers:
            continue
        if isinstance(values := (read if kind in _GROUPS[0] else recall)(sentence, kind), str):
            faults[values] += 1
            continue
        now = clock.after(values)
        for key, value in values.items():
            columns[key] += now, value
    if "time" not in columns:
        raise InputError(f"{source} has no valid fix with a time. It needs RMC sentences, or GGA or GLL.")
    notes = [f"sentences {why} are passed over: {count}." for why, count in faults.items()]
    if unused := [f"{kind} ({count})" for kind, count in counts.most_common(12) if kind not in readers]:
        notes.append(f"these sentences are not used: {', '.join(unused)}.")
    if others := sum("$" not in line and "!" not in line and not line.isspace() for line in text.splitlines() if line):
        notes.append(f"lines that are no sentences are passed over: {others}.")
    series = {
        key: as_series(*np.reshape(pairs, (-1, 2)).T) for key, pairs in columns.items() if key not in ("time", "day")
    }
    series = keep_one_of_each(_mean_of_shafts(series), notes)
    notes += ["the depth is below the transducer, and is taken as under the keel."] * ("under_keel_m" in series)
    return Samples(source, series, clock.first_day, [f"{source}: {note}" for note in notes])


def _mean_of_shafts(series: dict[str, pd.Series]) -> dict[str, pd.Series]:
    for key in ("rpm", "engine_rpm"):
        if shafts := [series.pop(each) for each in list(series) if each.startswith(f"{key} ")]:
            steady = [each.groupby(level=0).mean() for each in shafts]
            series[key] = pd.concat(steady, axis="columns", sort=True).ffill().mean(axis="columns")
    return series


class _Clock:
    """Seconds from the first midnight. The day changes by the date, or where the time of day falls back."""

    def __init__(self) -> None:
        self._now, self._days = math.nan, 0
        self._first: int | None = None

    @property
    def first_day(self) -> date | None:
        return None if self._first is None else date.min + timedelta(self._first - 1)

    def after(self, values: Values) -> float:
        if (time := values.get("time")) is not None:
            if not math.isnan(self._now):
                self._days = round((self._now - time) / _DAY)
            if (day := values.get("day")) is not None:
                self._first = int(day) - self._days if self._first is None else self._first
                self._days = int(day) - self._first
            self._now = _DAY * self._days + time
        return self._now
