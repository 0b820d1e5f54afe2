"""Which runs belong together: power settings and double runs. Runs are in time order."""

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array

Indices = NDArray[np.intp]

SAME_POWER = 0.03
"""Powers closer than this fraction count as one setting."""


def numbered(starts_anew: NDArray[np.bool_]) -> Indices:
    """Number consecutive groups from 0, given whether each run after the first starts a new one."""
    return np.concatenate([[0], np.cumsum(starts_anew)]).astype(np.intp)


def members(setting: Indices) -> list[Indices]:
    return [np.flatnonzero(setting == number) for number in np.unique(setting)]


def infer_settings(power: Array, direction: Array) -> Indices:
    """Group consecutive runs of like power; or, where that leaves a group on one heading, like double runs."""
    log_power = np.log(power)
    by_run = numbered(np.abs(np.diff(log_power)) > SAME_POWER)
    both_ways = all(np.ptp(direction[runs]) > 0 for runs in members(by_run))
    if both_ways or power.size % 2 or np.any(direction[::2] == direction[1::2]):
        return by_run
    by_pair = numbered(np.abs(np.diff(log_power.reshape(-1, 2).mean(axis=1))) > SAME_POWER)
    return np.repeat(by_pair, 2)


def count_levels(power: Array, setting: Indices) -> int:
    """How many different powers were run: a setting that is repeated later counts once."""
    means = np.sort([np.log(power[runs]).mean() for runs in members(setting)])
    levels, floor = 1, means[0]
    for mean in means:
        if mean - floor > SAME_POWER:
            levels, floor = levels + 1, mean
    return levels


def double_runs(direction: Array, setting: Indices) -> Indices:
    """Pairs of consecutive runs on opposite headings, as rows. A run without a partner is in none.

    Pairs stay within a setting; only runs that are left over pair across two.
    """
    free = np.ones(direction.size, dtype=bool)
    pairs = []
    for across_settings in (False, True):
        for i in range(direction.size - 1):
            together = across_settings or setting[i] == setting[i + 1]
            if together and free[i] and free[i + 1] and direction[i] != direction[i + 1]:
                pairs.append((i, i + 1))
                free[i : i + 2] = False
    return np.array(sorted(pairs), dtype=np.intp).reshape(-1, 2)
