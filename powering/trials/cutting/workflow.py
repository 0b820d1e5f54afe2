"""Cut the runs from a raw log, and average what was logged on each."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from powering.core.checks import within
from powering.core.results import plain
from powering.core.units import HOUR, KNOT, Array
from powering.errors import InputError
from powering.trials.cutting.motion import Motion, motion_in
from powering.trials.cutting.pairing import runs_among
from powering.trials.cutting.samples import NAUTICAL_MILE, NAVIGATION, Samples
from powering.trials.cutting.stretches import Stretch, scatter, steady_stretches
from powering.trials.logged_power import POWER_COLUMNS

SHORTEST_RUN_MIN = 3.0
_WILD = 6
_MOST_NAMED = 6
_SPEEDS_APART = 0.03
_GAPPY = 0.8


@dataclass(frozen=True, eq=False, kw_only=True)
class CutRuns:
    """`runs` is the table that `analyse_trial` reads, with `start` and `end`.

    `passed_over` has the other steady stretches. `steps` is the whole log in short steps, with the `run` of each.
    """

    source: str
    simulated: bool
    runs: pd.DataFrame
    passed_over: pd.DataFrame
    warnings: list[str]
    steps: pd.DataFrame = field(repr=False)
    used: dict[str, Any] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        return plain({key: getattr(self, key) for key in ("runs", "passed_over", "simulated", "used", "warnings")})

    def tables(self) -> dict[str, pd.DataFrame]:
        return {"runs": self.runs, "passed_over": self.passed_over}


def cut_runs(samples: Samples, shortest_min: float = SHORTEST_RUN_MIN) -> CutRuns:
    within("shortest_min", shortest_min, 1, 120, "It is the length of the shortest run, in minutes.")
    motion = motion_in(samples)
    stretches = steady_stretches(motion, 60 * shortest_min)
    rows = pd.DataFrame([_row(samples, motion, each) for each in stretches])
    power = next((key for key in POWER_COLUMNS if key in rows), None)
    loads = rows[power] if power else rows["rpm"] ** 3 if "rpm" in rows else pd.Series(np.nan, rows.index)
    chosen = runs_among(stretches, loads.where(loads > 0).tolist())
    if not chosen:
        raise InputError(
            f"{samples.source} has no double run: it has {len(stretches)} straight, steady stretches of "
            f"{shortest_min:g} minutes or more, and no two on opposite courses. For shorter runs, give --shortest. "
            + " ".join(samples.notes)
        )
    runs = rows.iloc[chosen].reset_index(drop=True).dropna(axis="columns", how="all")
    runs.insert(0, "run", runs.index + 1)
    others = rows.drop(index=chosen)[["start", "end", "heading_deg", "ground_speed_kn"]].reset_index(drop=True)
    kept = [stretches[at] for at in chosen]
    return CutRuns(
        source=samples.source,
        simulated=samples.simulated,
        runs=runs.assign(origin="simulated") if samples.simulated else runs,
        passed_over=others,
        warnings=[*samples.notes, *_cautions(samples, motion, kept, runs, others)],
        steps=_steps(motion, kept),
        used={
            "speed": "as logged" if "ground_speed_kn" in samples.series else "from positions",
            "heading": "as logged" if "heading_deg" in samples.series else "the course over ground",
            "shortest_min": shortest_min,
        },
    )


def _mean(values: Array) -> float:
    """Without wild values, such as a sounder's lost echo."""
    if not values.size:
        return np.nan
    middle = np.median(values)
    return float(values[np.abs(values - middle) <= max(_WILD * scatter(values), 0.02 * abs(middle))].mean())


def _mean_angle(degrees: Array) -> float:
    if not degrees.size:
        return np.nan
    about = np.angle(np.exp(1j * np.radians(degrees)).sum(), deg=True)
    off = (degrees - about + 180) % 360 - 180
    return float(about + off[np.abs(off - np.median(off)) <= max(_WILD * scatter(off), 5)].mean())


def _made_good_kn(motion: Motion, stretch: Stretch) -> float:
    """From the line through the positions, which their noise does not lengthen."""
    if motion.track is None or len(track := motion.track.loc[stretch.start : stretch.end]) < 3:
        return np.nan
    time, place = track.index.to_numpy() - stretch.start, track.to_numpy()
    sound = np.ones(time.size, dtype=bool)
    for _ in range(3):
        slope, level = np.polyfit(time[sound], place[sound], 1)
        miss = np.abs(place - level - slope * time)
        sound = miss <= _WILD * np.median(miss) + 1
    return float(abs(slope) / KNOT)


def _row(samples: Samples, motion: Motion, stretch: Stretch) -> dict[str, Any]:
    means = {
        key: (_mean_angle if key.endswith("_deg") else _mean)(samples.between(key, stretch.start, stretch.end))
        for key in samples.series
    }
    heading, speed = (means.get(key, np.nan) for key in ("heading_deg", "ground_speed_kn"))
    times = {"start": stretch.start, "end": stretch.end, "time": (stretch.start + stretch.end) / 2}
    row: dict[str, Any] = {key: samples.time_text(seconds) for key, seconds in times.items()}
    row["heading_deg"] = round(stretch.course_deg if np.isnan(heading) else heading, 1) % 360
    row["ground_speed_kn"] = round(_made_good_kn(motion, stretch) if np.isnan(speed) else speed, 3)
    for key in (key for key in means if key not in NAVIGATION):
        mean = round(means[key], 1 if key.endswith("_deg") else 3)
        row[key] = round(mean % 360, 1) if key.endswith("from_deg") else mean
    return row


def _cautions(
    samples: Samples, motion: Motion, stretches: list[Stretch], runs: pd.DataFrame, others: pd.DataFrame
) -> list[str]:
    def named(which: Any) -> str:
        return "run " + ", ".join(map(str, runs["run"][np.asarray(which)]))

    found = []
    if len(others):
        starts = ", ".join(text[-8:] for text in others["start"][:_MOST_NAMED]) + ", …" * (len(others) > _MOST_NAMED)
        found.append(f"Steady stretches with no partner on the opposite course are left out. They start at {starts}.")
    logged = [((motion.time >= each.start) & (motion.time <= each.end)).sum() / each.duration for each in stretches]
    if (gappy := np.array(logged) * motion.step_s < _GAPPY).any():
        found.append(f"Over a fifth of {named(gappy)} is missing from the log. The means are of the rest.")
    found += [f"{key} was not logged on {named(runs[key].isna())}." for key in runs if runs[key].isna().any()]
    found += [f"{key} was not logged on any run." for key in samples.series if key not in (*NAVIGATION, *runs)]
    ratio = np.array([_made_good_kn(motion, each) for each in stretches]) / runs["ground_speed_kn"].to_numpy()
    if (apart := np.abs(ratio - 1) > _SPEEDS_APART).any():
        found.append(
            f"On {named(apart)} the positions give {np.median(ratio[apart]):.3g} times the logged speed, which is the "
            "one used. Check its unit, and that it is speed over ground."
        )
    if not any(key in runs for key in POWER_COLUMNS):
        found.append("The log has no power. Add a column such as shaft_power_kW to the runs for `powering trial`.")
    return found


def _steps(motion: Motion, stretches: list[Stretch]) -> pd.DataFrame:
    steps = pd.DataFrame({"time_h": motion.time / HOUR, "speed_kn": motion.speed_kn, "run": 0})
    for number, each in enumerate(stretches, 1):
        steps.loc[(motion.time >= each.start) & (motion.time <= each.end), "run"] = number
    if motion.track is None:
        sailed = np.minimum(np.diff(motion.time, prepend=motion.time[0]), 2 * motion.step_s) * motion.speed_kn * KNOT
        place = np.cumsum(sailed * np.exp(1j * np.radians(motion.course_deg)))
    else:
        calm = [pd.Series(part(motion.track.to_numpy())).rolling(5, 1, True).median() for part in (np.real, np.imag)]
        place = np.interp(motion.time, motion.track.index, calm[0] + 1j * calm[1])
    place = (place - place[0]) / NAUTICAL_MILE
    return steps.assign(north_nm=place.real, east_nm=place.imag, is_reckoned=motion.track is None)
