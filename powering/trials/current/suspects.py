"""Runs that the others cannot account for, found by leaving each out of the Bayesian model in turn."""

from dataclasses import dataclass

import numpy as np

from powering.trials.current.bayesian import Model
from powering.trials.current.problem import CurrentOptions, Runs
from powering.units import Array, Mask

_UNLIKELY = 0.003
_ALMOST_AS_LIKELY = np.log(10)


@dataclass(frozen=True)
class LeftOut:
    """`miss` is each ground speed less what the other runs foresee for it, in m/s."""

    miss: Array
    suspect: Mask


def leave_each_out(runs: Runs, options: CurrentOptions) -> LeftOut:
    """One bad run makes its neighbours look odd too, so only those that best explain the misfit are suspects."""
    miss, chance, log_density = Model(runs, options).mixture.leave_each_out()
    explains = log_density < log_density.min(axis=1, keepdims=True) + _ALMOST_AS_LIKELY
    return LeftOut(miss, explains & (chance < _UNLIKELY))
