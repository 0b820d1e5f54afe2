"""The direct method as Mersie (2017) writes it, by SciPy, one trial at a time."""

import numpy as np
from scipy.optimize import least_squares

from powering.core.units import KNOT


def plain_direct_fits(runs):
    """Speeds through the water, in knots."""
    logs = zip(runs.time, runs.ground_speed / KNOT, runs.power / 1000, strict=True)
    return np.array([_fit(time, runs.direction, ground, power) for time, ground, power in logs])


def _fit(time_s, direction, ground_kn, power_kW):
    tau = time_s / (12.42 * 3600)
    tide = np.column_stack([np.cos(2 * np.pi * tau), np.sin(2 * np.pi * tau), tau, np.ones_like(tau)])

    def speeds(unknowns):
        return ground_kn - direction * (tide @ unknowns[3:])

    # Speed and power are scaled, as anyone would soon do: without that SciPy takes many times as long.
    mean, power = ground_kn.mean(), power_kW / power_kW.mean()
    with np.errstate(all="ignore"):
        fit = least_squares(
            lambda x: x[0] + x[1] * (speeds(x) / mean) ** x[2] - power, [0, 1, 3, 0, 0, 0, 0], method="lm"
        )
    return speeds(fit.x)
