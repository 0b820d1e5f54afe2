"""A simulated logger's record of a trial, a sample a second, with its turns, run-ups and passages."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from powering.core.shipped import EXAMPLES
from powering.core.units import HOUR, KNOT, Array

_HOME = (62.5, 5.6)


@dataclass(frozen=True)
class Leg:
    """The speed is ordered at the leg's start, and is reached with a lag. Any turn comes first."""

    course_deg: float
    speed_kn: float
    seconds: float


def _lagging(ordered: Array, lag_s: float) -> Array:
    return ordered[0] + lfilter([1 / lag_s], [1, 1 / lag_s - 1], ordered - ordered[0])


def sail(legs: Sequence[Leg], *, lag_s: float = 70, turn_deg_s: float = 1.0, tide_kn: float = 0.0) -> pd.DataFrame:
    """The truth, by the second. A turn costs a third of the speed, and the tide runs along the second leg."""
    course, turns, speeds, numbers = legs[0].course_deg, [], [], []
    for number, leg in enumerate(legs):
        turn = (leg.course_deg - course + 179) % 360 - 179
        # An about-turn swings out first, to come back on the same line.
        swings = [-60, 60 + turn % 360] if abs(turn) > 150 else [turn]
        rates = np.concatenate([np.full(n := round(abs(each) / turn_deg_s), each / max(n, 1)) for each in swings])
        turns.append(np.pad(rates, (0, round(leg.seconds) - rates.size)))
        speeds.append(leg.speed_kn * np.where(turns[-1], 2 / 3, 1))
        numbers.append(np.full(turns[-1].size, number))
        course = leg.course_deg
    heading = legs[0].course_deg + _lagging(np.cumsum(np.concatenate(turns)), 8)
    time = np.arange(heading.size, dtype=float)
    along = np.cos(np.radians(heading - legs[1].course_deg))
    speed = _lagging(np.concatenate(speeds), lag_s)
    speed += tide_kn * np.sin(2 * np.pi * time / (12.42 * HOUR) + 2) * along * (speed > 2)
    place = np.cumsum(speed * KNOT * np.exp(1j * np.radians(heading)))
    # A degree's length at this latitude, on WGS 84.
    latitude = _HOME[0] + place.real / 111_470
    east = np.diff(place.imag, prepend=0) / (111_614 * np.cos(np.radians(latitude)))
    columns = {"latitude": latitude, "longitude": _HOME[1] + np.cumsum(east), "speed_kn": speed}
    return pd.DataFrame({"time_s": time, "leg": np.concatenate(numbers), "course_deg": heading % 360} | columns)


def example() -> str:
    """The trial of trawler_trial.csv, with a sample every ten seconds."""
    runs, random = pd.read_csv(EXAMPLES / "trawler_trial.csv"), np.random.default_rng(1)
    trial = [Leg(*each, 1800) for each in zip(runs["heading_deg"], runs["ground_speed_kn"], strict=True)]
    truth = sail([Leg(300, 10, 1200), *trial, Leg(120, 11, 1200)], lag_s=100, turn_deg_s=0.6).iloc[::10]
    logged = runs.iloc[(truth["leg"] - 1).clip(0, len(runs) - 1)].set_axis(truth.index)
    noise = iter(random.standard_normal((7, len(truth))))
    load = np.where(truth["leg"].between(1, len(runs)), 1, 0.6)
    table = {
        "time": (pd.Timestamp("2026-05-14 07:15") + pd.to_timedelta(truth["time_s"], "s")).dt.strftime("%H:%M:%S"),
        "latitude": truth["latitude"].round(5),
        "longitude": truth["longitude"].round(5),
        "ground_speed_kn": (truth["speed_kn"] + 0.04 * next(noise)).round(2),
        "heading_deg": (truth["course_deg"] + 0.5 * next(noise)).round(1) % 360,
        "shaft_power_kW": (load * logged["shaft_power_kW"] * (1 + 0.01 * next(noise))).round(),
        "rpm": (np.cbrt(load) * logged["rpm"] + 0.2 * next(noise)).round(1),
        "wind_speed_m_s": (logged["wind_speed_m_s"] + 0.4 * next(noise)).round(1),
        "wind_angle_deg": (logged["wind_angle_deg"] + 4 * next(noise)).round(),
        "origin": "simulated",
    }
    return pd.DataFrame(table).to_csv(index=False, float_format="%.7g", lineterminator="\n")
