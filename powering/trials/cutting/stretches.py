"""The stretches of a log on which the ship held a straight course at a steady speed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from powering.core.units import HOUR, Array
from powering.trials.cutting.motion import Motion

_SLOWEST_KN = 2.0
_LONGEST_GAP_S = 300.0
_STRAIGHT_DEG, _SETTLED_DEG = 5.0, 1.5
_WINDOW_S = 60.0
# A tide changes the speed over ground by up to about this. A run-up does so faster.
_TIDE_KN_H = 1.5
_SETTLED_KN, _SAME_SPEED_KN = 0.015, 0.06
_LAGS_S, _LONGEST_RUN_UP_S = np.geomspace(10, 400, 30), 1500.0
_SPREAD_OF_MAD = 1.4826


@dataclass(frozen=True)
class Stretch:
    """Times are in seconds."""

    start: float
    end: float
    speed_kn: float
    course_deg: float

    @property
    def duration(self) -> float:
        return self.end - self.start


def scatter(values: Array) -> float:
    """A standard deviation that a few wild values do not move."""
    return float(_SPREAD_OF_MAD * np.median(np.abs(values - np.median(values)))) if values.size else 0.0


def _rolling(values: Array, steps: int) -> "pd.api.typing.Rolling":
    return pd.Series(values).rolling(steps, center=True, min_periods=1)


def steady_stretches(motion: Motion, shortest_s: float) -> list[Stretch]:
    found = []
    for leg in _straight_legs(motion):
        if np.ptp(motion.time[leg]) + motion.step_s < shortest_s:
            continue
        for part in _steady_parts(motion, _on_course(motion, leg), shortest_s):
            start, end = motion.time[part][[0, -1]]
            # Half of it must have been logged.
            if end - start + motion.step_s >= shortest_s and 2 * part.size * motion.step_s > end - start:
                speed, course = motion.speed_kn[part].mean(), np.median(motion.course_deg[part]) % 360
                found.append(Stretch(float(start), float(end), float(speed), float(course)))
    return found


def _straight_legs(motion: Motion) -> Iterator[np.ndarray]:
    course = _rolling(motion.course_deg, 5).median().to_numpy()
    under_way = _rolling(motion.speed_kn, 5).median().to_numpy() > _SLOWEST_KN
    # A small boat yaws, and a course from positions is noisy.
    allowed = max(_STRAIGHT_DEG, 2.5 * scatter(np.diff(motion.course_deg)[under_way[1:]]))
    gaps = np.diff(motion.time, prepend=-np.inf) > _LONGEST_GAP_S
    first, mean = 0, 0.0
    for at, each in enumerate(course.tolist()):
        if gaps[at] or not under_way[at] or abs(each - mean) > allowed:
            if at - first > 2:
                yield np.arange(first, at)
            first = at
        mean += (each - mean) / (at - first + 1)
    if course.size - first > 2:
        yield np.arange(first, course.size)


def _on_course(motion: Motion, leg: np.ndarray) -> np.ndarray:
    """Without the end of the turn before it, or the start of the next."""
    off = motion.course_deg[leg] - np.median(motion.course_deg[leg])
    inside = np.flatnonzero(np.abs(off) <= max(_SETTLED_DEG, 2 * scatter(off)))
    return leg[inside[0] : inside[-1] + 1] if inside.size else leg


def _steady_parts(motion: Motion, leg: np.ndarray, shortest_s: float) -> Iterator[np.ndarray]:
    """A leg may have several, if the power was changed on it."""
    window = max(round(_WINDOW_S / motion.step_s), 1)
    if leg.size <= 2 * window:
        return
    time, speed = motion.time[leg], motion.speed_kn[leg]
    smooth = _rolling(speed, window).mean().to_numpy()
    # The scatter of a minute's mean, from differences in which a steady trend cancels.
    noise = scatter(smooth[2 * window :] - 2 * smooth[window:-window] + smooth[: -2 * window]) / np.sqrt(6)
    noise = min(noise, 2 * scatter(np.diff(speed)) / np.sqrt(2 * window) + _SETTLED_KN / 3)
    at = np.arange(leg.size)
    before, after = np.maximum(at - (window + 1) // 2, 0), np.minimum(at + (window + 1) // 2, leg.size - 1)
    allowed = _TIDE_KN_H * (time[after] - time[before]) / HOUR + 5 * noise
    steady = np.flatnonzero(np.abs(smooth[after] - smooth[before]) <= allowed)
    parts: list[np.ndarray] = []
    for piece in np.split(steady, np.flatnonzero(np.diff(steady) > 1) + 1) if steady.size else ():
        last = parts[-1][-window:] if parts else piece
        is_same = abs(speed[piece[:window]].mean() - speed[last].mean()) < _SAME_SPEED_KN + 4 * noise
        if parts and is_same and time[piece[0]] - time[last[-1]] < 2.5 * _WINDOW_S:
            parts[-1] = np.arange(parts[-1][0], piece[-1] + 1)
        else:
            parts.append(piece)
    for part in parts:
        settled = _end_of_run_up(time, speed, np.arange(max(part[0] - 2 * window, 0), part[-1] - window // 2))
        part = part[time[part] >= min(settled, time[part[-1]] - max(shortest_s, 0.4 * np.ptp(time[part])))]
        # The last steps may already be of the next turn.
        rest = speed[part[-4 * window :]]
        inside = np.flatnonzero(np.abs(speed[part] - np.median(rest)) <= _SAME_SPEED_KN / 2 + 3 * scatter(rest))
        yield leg[part[: inside[-1] + 1]]


def _end_of_run_up(time: Array, speed: Array, steps: np.ndarray) -> float:
    """A run-up's tail is lost in the noise long before it is gone, so it is foreseen from the part that shows."""
    steps = steps[time[steps] < time[steps[0]] + _LONGEST_RUN_UP_S] if steps.size else steps
    if steps.size < 8:
        return -np.inf
    since, fits = time[steps] - time[steps[0]], []
    for lag in _LAGS_S:
        design = np.column_stack([np.ones_like(since), since / HOUR, np.exp(-since / lag)])
        found = np.linalg.lstsq(design, speed[steps])[0]
        # What a tide cannot do is left to the run-up.
        tide = np.clip(found[1], -_TIDE_KN_H, _TIDE_KN_H) * design[:, 1]
        found, misfit = np.linalg.lstsq(design[:, ::2], speed[steps] - tide)[:2]
        fits.append((misfit.sum(), lag, abs(found[1])))
    misfit, lag, short_by = min(fits)
    if short_by < max(_SETTLED_KN, 4 * np.sqrt(misfit / steps.size)):
        return -np.inf
    return float(time[steps[0]] + lag * np.log(short_by / _SETTLED_KN))
