"""Trials in calm weather whose truth is known, and what instruments would make of them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from powering.core.checks import within
from powering.core.units import KILO, KNOT, Array
from powering.trials.current.problem import Runs


@dataclass(frozen=True)
class Noise:
    """Standard deviations of what is logged. The first three defaults are Mersie's (2017, 5.3)."""

    speed_kn: float = 0.05 / 3
    power_kW: float = 25 / 3
    time_s: float = 12.0
    rpm_pct: float = 0.03

    def __post_init__(self) -> None:
        within("speed_noise_kn", self.speed_kn, 0, 1)
        within("power_noise_kW", self.power_kW, 0, 5000)
        within("time_noise_s", self.time_s, 0, 300)
        within("rpm_noise_pct", self.rpm_pct, 0, 5)


NO_NOISE = Noise(0, 0, 0, 0)


@dataclass(frozen=True, eq=False)
class Truth:
    """`runs` is the log without noise; `power_at` is each trial's true curve."""

    runs: Runs
    water_speed: Array
    current: Array
    power_at: Callable[[Array], Array]

    def measured(self, noise: Noise, random: np.random.Generator, factor: float | Array = 1.0) -> Runs:
        """The log with `factor` times this noise."""
        runs = self.runs
        errors = factor * random.standard_normal((4, *runs.time.shape))
        return replace(
            runs,
            ground_speed=runs.ground_speed + noise.speed_kn * KNOT * errors[0],
            power=runs.power + noise.power_kW * KILO * errors[1],
            time=runs.time + noise.time_s * errors[2],
            rate=None if runs.rate is None else runs.rate * (1 + noise.rpm_pct / 100 * errors[3]),
        )


def alternating(count: int) -> Array:
    return np.resize([1.0, -1.0], count)
