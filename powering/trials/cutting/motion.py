"""The ship's speed and course through a log, in steps short enough to show a turn and long enough to calm the noise."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from powering.core.units import KNOT, Array
from powering.errors import InputError
from powering.trials.cutting.samples import Samples

STEP_S = 10.0
_SPARSEST_S = 65.0
_FROM_POSITIONS_S = 20.0


@dataclass(frozen=True, eq=False)
class Motion:
    """Steps with no sample are left out. `course_deg` is unwrapped; `track` is None without positions."""

    time: Array
    speed_kn: Array
    course_deg: Array
    step_s: float
    track: pd.Series | None


def _in_steps(series: pd.Series, step: float) -> pd.Series:
    """Medians, which pass over a wild fix."""
    steps = series.index.to_numpy() // step
    if np.iscomplexobj(series):
        parts = (pd.Series(part(series.to_numpy())).groupby(steps).median() for part in (np.real, np.imag))
        return next(parts) + 1j * next(parts)
    return series.groupby(steps).median()


def _velocity(track: pd.Series, step: float) -> pd.Series:
    """In knots, from positions some way apart: those a second apart differ by little more than their errors."""
    time, place = track.index.to_numpy(), track.to_numpy()
    later = np.minimum(np.searchsorted(time, time + _FROM_POSITIONS_S), time.size - 1)
    apart = time[later] - time
    sound = (apart >= _FROM_POSITIONS_S) & (apart <= _FROM_POSITIONS_S + 2 * step)
    return pd.Series((place[later] - place)[sound] / apart[sound] / KNOT, (time + apart / 2)[sound])


def motion_in(samples: Samples) -> Motion:
    series, track = samples.series, samples.track()
    direction = next((series[key] for key in ("course_deg", "heading_deg") if key in series), None)
    leading = series.get("ground_speed_kn", track)
    if leading is None or (direction is None and track is None):
        raise InputError(f"{samples.source} needs positions, or the speed over ground with a course or a heading.")
    times = np.unique(leading.index)
    interval = float(np.median(np.diff(times))) if times.size > 1 else np.inf
    if interval > _SPARSEST_S:
        raise InputError(
            f"{samples.source} has less than a sample a minute, too few to show a steady run. "
            "If it has a row a run, give it to `powering trial`."
        )
    step = max(STEP_S, interval)
    velocity = None if track is None else _velocity(track, step)
    speed = leading if velocity is None or "ground_speed_kn" in series else velocity.abs()
    pointer = (
        velocity if direction is None else pd.Series(np.exp(1j * np.radians(direction.to_numpy())), direction.index)
    )
    assert pointer is not None
    columns = {
        "time": speed.index.to_series().groupby(speed.index.to_numpy() // step).mean(),
        "speed": _in_steps(speed, step),
        "pointer": _in_steps(pointer, step),
    }
    steps = pd.DataFrame(columns).dropna()
    course = np.degrees(np.unwrap(np.angle(steps["pointer"].to_numpy())))
    return Motion(steps["time"].to_numpy(float), steps["speed"].to_numpy(float), course, step, track)
