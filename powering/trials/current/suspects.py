"""Runs that the others cannot account for, found by leaving each out of the Bayesian model in turn."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array, Mask
from powering.trials.current.mixture import Mixture

_UNLIKELY = 0.003
_ALMOST_AS_LIKELY = np.log(10)


@dataclass(frozen=True)
class LeftOut:
    """`miss` is each ground speed less what the other runs foresee for it, in m/s.

    `noise_level` is how many times the stated noise the first trial's runs show.
    """

    miss: Array
    suspect: Mask
    noise_level: float


def leave_each_out(mixture: Mixture, noise_level: float) -> LeftOut:
    """One bad run makes its neighbours look odd too, so only those that best explain the misfit are suspects."""
    miss, chance, log_density = mixture.leave_each_out()
    explains = log_density < log_density.min(axis=1, keepdims=True) + _ALMOST_AS_LIKELY
    return LeftOut(miss, explains & (chance < _UNLIKELY), noise_level)
