"""The mean of means (Mersie 2017, eq. 2.1), with Toki's bound on its error (2016, eq. 2.9)."""

from math import comb

import numpy as np

from powering.core.units import Array, Values
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.settings import Indices, members

_NOTABLE_ERROR = 0.1
_UNEQUAL_POWER = 0.05


def binomial_weights(count: int) -> Array:
    """What is left of each value when neighbours are averaged until one remains."""
    return np.array([comb(count - 1, i) / 2 ** (count - 1) for i in range(count)])


def worst_error(count: int, interval: Values, period: float) -> Array:
    """The largest error over the tide's amplitude, for `count` runs `interval` apart (Toki's 2ΔT)."""
    return np.abs(np.sin(np.pi * np.asarray(interval) / period)) ** (count - 1)


def averaging_matrix(direction: Array, setting: Indices) -> Array:
    """One row of weights a setting. Where its headings do not alternate, each heading has half the weight."""
    matrix = np.zeros((setting.max() + 1, setting.size))
    for row, group in zip(matrix, members(setting), strict=True):
        ways = direction[group]
        alternating = np.all(ways[1:] != ways[:-1])
        row[group] = binomial_weights(group.size) if alternating else 0.5 / (ways == ways[:, None]).sum(axis=1)
    return matrix


def solve(runs: Runs, options: CurrentOptions) -> Solution:
    """Every run of a setting gets the setting's speed; what is left of its ground speed is the current."""
    groups = members(runs.setting)
    for group in groups:
        if group.size < 2 or np.any(np.diff(runs.direction[group]) == 0):
            raise UnsuitedError(
                "The mean of means needs two or more runs at each power setting, on alternating headings; the "
                f"setting that starts with run {group[0] + 1} in order of time has not. Group the runs with a "
                "setting column, or use bayesian or direct."
            )
    water_speed = (runs.ground_speed @ averaging_matrix(runs.direction, runs.setting).T)[:, runs.setting]
    bounds = [
        float(worst_error(group.size, np.diff(runs.time[0, group]).mean(), options.tide_period_s)) for group in groups
    ]
    notes = []
    if max(bounds) > _NOTABLE_ERROR:
        notes.append(
            f"The mean of means can be out by {100 * max(bounds):.0f} % of the tide's amplitude at this spacing "
            "(Toki's bound). More runs a setting, or less time between them, would lower that."
        )
    power = (runs.power if runs.measured_power is None else runs.measured_power)[0]
    if (spread := max(np.ptp(power[group]) / power[group].mean() for group in groups)) > _UNEQUAL_POWER:
        notes.append(
            f"The mean of means assumes one power a setting, but within one it varies by {100 * spread:.0f} %."
        )
    return Solution(
        water_speed=water_speed,
        current=runs.direction * (runs.ground_speed - water_speed),
        notes=notes,
        details={"worst_error_over_tide_amplitude": bounds},
    )
