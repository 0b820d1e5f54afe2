"""Each run against the others: power against rpm cubed, and against speed."""

import numpy as np

from powering.core.units import HOUR, KNOT, Array, Mask
from powering.trials.analysis import Analysis
from powering.trials.checks.fault import Fault, Quantity, leave_out
from powering.trials.current.mixture import Mixture
from powering.trials.log import Log

_UNLIKELY = 3e-4
_MOST_ODD = 4
_GROSS = 8
_NOISY = 5
# Standard deviations, with their prior weights: of ln N, and of the cube root of power over its median.
_RPM_NOISE = {0.002: 1, 0.005: 0.5, 0.015: 0.05}
_POWER_NOISE = {0.005: 1, 0.015: 0.5, 0.04: 0.05}
_LEAST_RPM_MISS, _LEAST_POWER_MISS = 0.015, 0.04


def _smooth(x: Array, length: float) -> Array:
    return np.exp(-0.5 * ((x[:, None] - x) / length) ** 2)


def _misses(values: Array, signal: Array, noises: dict[float, float], least: float) -> Array:
    """How far each odd value lies from what the sound ones foresee; zero for a sound one.

    One odd value hides another, so the worst few are all set aside, and then each is tried against the rest.
    """

    def each_left_out(runs: Mask) -> list[Array]:
        covariance = signal[runs][:, runs, None] + np.eye(runs.sum())[..., None] * np.square(list(noises))
        mixture = Mixture.given(values[runs, None], covariance[..., None], np.log(list(noises.values())))
        found = np.full((3, runs.size), np.inf)
        found[:, runs] = np.concatenate(mixture.leave_each_out())
        return list(found)

    aside, misses = np.zeros(values.size, dtype=bool), np.zeros(values.size)
    distance = np.abs(values - np.median(values))
    for _ in range(min(values.size // 3, _MOST_ODD)):
        # A gross value bends the curve to itself, so it is known by its distance alone.
        is_gross = (left := np.where(aside, 0, distance)).max() > _GROSS * least
        aside[np.argmax(left) if is_gross else np.argmin(each_left_out(~aside)[2])] = True
    while aside.any():
        tried = {run: each_left_out(~aside | (np.arange(aside.size) == run)) for run in np.flatnonzero(aside)}
        sound = [run for run, (miss, chance, _) in tried.items() if chance[run] > _UNLIKELY or abs(miss[run]) < least]
        if not sound:
            misses[aside] = [miss[run] for run, (miss, *_) in tried.items()]
            break
        aside[max(sound, key=lambda run: tried[run][1][run])] = False
    return misses


def _rpm_misses(log: Log) -> Array:
    """Of ln N. The slope is left free enough for controllable pitch, and the weather may load one heading more."""
    x, y = (np.log(each / np.median(each)) for each in (log.power, log.rate))
    line = np.outer(x, x)
    signal = 0.3**2 + 0.2**2 * line + 0.01**2 * line**2 + 0.008**2 * _smooth(x, 0.3)
    signal += np.outer(log.direction, log.direction) * 0.01**2 * (1 + 0.3 * line + 0.1 * _smooth(log.time, 3 * HOUR))
    return _misses(y - x / 4, signal, _RPM_NOISE, _LEAST_RPM_MISS)


def _power_ratios(log: Log, load: Array) -> Array:
    """`load` over what the other runs foresee at this ground speed, whatever the current. It goes as power does."""
    speed = np.median(log.ground_speed)
    x, y = log.ground_speed / speed - 1, np.cbrt(load / np.median(load))
    line, lag = np.outer(x, x), log.time[:, None] - log.time
    near = np.outer(*[np.clip(x, -0.25, 0.25)] * 2)
    signal = 0.3**2 + 0.7**2 * line + 1.5**2 * near**2 + 0.015**2 * _smooth(x, 0.08)
    current = 1.5**2 * (1 + np.cos(2 * np.pi * lag / (12.42 * HOUR))) + 0.4**2 * _smooth(log.time, 1.5 * HOUR)
    signal += np.outer(log.direction, log.direction) * current * (1.3 * KNOT / speed) ** 2 * (1 + 4 * near)
    misses = _misses(y - 1 - 1.3 * x, signal, _POWER_NOISE, _LEAST_POWER_MISS)
    return (y / np.maximum(y - misses, 0.1)) ** 3


def _times(log: Log, runs: Mask, ratios: Array) -> str:
    return " and ".join(f"{ratio:.{2 if ratio < 0.8 else 3}g}" for ratio in ratios[runs][np.argsort(log.order[runs])])


def _slip(ratios: Array) -> str:
    decades = np.log10(ratios)
    is_digit = (np.abs(decades - decades.round()) < 0.06) & (decades.round() != 0)
    return "A digit is probably lost or doubled" if is_digit.all() else "It is probably mistyped or misread"


def against_rpm(case: Analysis) -> Fault | None:
    log = case.log
    if not log.has_rate or log.is_estimated or not (odd := (misses := _rpm_misses(log)) != 0).any():
        return None
    loads, power, rpm = log.power / log.rate**3, log.power_key, log.rate_key
    is_fixed = np.ptp(np.log(loads[~odd])) < 0.25
    ratios = loads / np.median(loads[~odd]) if is_fixed else np.exp(-3 * misses)
    # The one of the two that also misfits the ground speed is at fault.
    by_power, by_rpm = (np.abs(np.log(_power_ratios(log, load)[odd])).sum() for load in (log.power, log.rate**3))
    quantity: Quantity = "rpm" if by_rpm > 1.1 * by_power and "torque" not in power else "power"
    columns = [rpm] if by_rpm > 1.1 * by_power else [power] if by_power > 1.1 * by_rpm else [power, rpm]
    cause = _slip(np.cbrt(ratios[odd]) if columns == [rpm] else ratios[odd])
    return Fault(
        check="power against rpm",
        quantity=quantity,
        message=f"On {log.name(odd)}, P/N³ is {_times(log, odd, ratios)} times that of the other runs. "
        f"{cause} in {log.column_names(columns, 'or')}.",
        remedy=leave_out(case, odd),
        runs=odd,
        columns=columns,
        mended=[case.without(odd)],
    )


def against_speed(case: Analysis) -> Fault | None:
    log = case.log
    if not (odd := (ratios := _power_ratios(log, log.power)) != 1).any():
        return None
    is_speed = log.has_rate and not log.is_estimated and not log.constant_rate
    columns = ["ground_speed_kn", *([] if is_speed else [log.rate_key if log.is_estimated else log.power_key])]
    cause = "Its power fits its rpm, so the ground speed is suspect" if is_speed else _slip(ratios[odd])
    return Fault(
        check="power against speed",
        quantity="speed" if is_speed else "power",
        message=f"On {log.name(odd)} the power is {_times(log, odd, ratios)} times what the other runs foresee for "
        f"its ground speed. {cause}: see {log.column_names(columns, 'and')}, and its time and heading.",
        remedy=leave_out(case, odd),
        runs=odd,
        columns=columns,
        mended=[case.without(odd)],
    )


def against_the_current(case: Analysis) -> Fault | None:
    """The fine check, on corrected power and with the tide's own model."""
    log, left_out = case.log, case.left_out
    if not (suspect := left_out.suspect[0]).any():
        if left_out.noise_level <= _NOISY:
            return None
        message = "The runs scatter far more than instruments do, and no single run explains it."
        reach = float(np.median(np.abs(left_out.miss)) / log.ground_speed.mean())
        return Fault(check="scatter", quantity="speed", message=message, remedy="Check the log.", reach=reach)
    misses = " and ".join(f"{miss / KNOT:+.2f}" for miss in left_out.miss[0, suspect][np.argsort(log.order[suspect])])
    several = suspect.sum() > 1
    return Fault(
        check="ground speed",
        quantity="speed",
        message=f"Suspect: the ground speed of {log.name(suspect)} is {misses} kn from what the other runs foresee"
        f"{'; one bad run would explain this' * int(several)}.",
        remedy="Check them, and leave out the one that is wrong with --exclude."
        if several
        else leave_out(case, suspect),
        runs=suspect,
        columns=["ground_speed_kn"],
        mended=[case.without(np.arange(log.count) == run) for run in np.flatnonzero(suspect)],
    )
