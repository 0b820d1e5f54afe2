"""A trial's corrected runs, and how their errors pass into whatever is worked out from them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from powering.comparison.intervals import Mean
from powering.core.units import KILO, KNOT, Z_95, Array
from powering.trials.result import Trial
from powering.trials.settings import Indices, members

_NUDGE = 1e-3


@dataclass(frozen=True, eq=False, kw_only=True)
class Points:
    """In SI units but for rpm. `speed`, `power` and `rpm` are corrected; rpm is NaN where it was not logged.

    `meter_bound` and `correction_bound` are fractions that hold 95 %: of the power measured, and of the corrections.
    """

    speed: Array
    power: Array
    rpm: Array
    water_speed: Array
    measured_power: Array
    measured_rpm: Array
    setting: Indices
    speed_covariance: Array
    meter_bound: float
    correction_bound: float

    @classmethod
    def of(cls, trial: Trial, meter_bound: float, correction_bound: float) -> Self:
        def column(key: str) -> Array:
            return trial.runs[key].to_numpy(float)

        return cls(
            speed=column("corrected_speed_kn") * KNOT,
            power=column("corrected_power_kW") * KILO,
            rpm=column("corrected_rpm"),
            water_speed=column("water_speed_kn") * KNOT,
            measured_power=column("measured_power_kW") * KILO,
            measured_rpm=column("measured_rpm"),
            setting=trial.runs["setting"].to_numpy(),
            speed_covariance=trial.speed_covariance,
            meter_bound=meter_bound,
            correction_bound=correction_bound,
        )

    @property
    def averaging(self) -> Array:
        """The matrix from runs to settings."""
        inside = np.array([np.isin(np.arange(self.setting.size), runs) for runs in members(self.setting)])
        return inside / inside.sum(axis=1, keepdims=True)

    def means(self, work_out: Callable[[Self], Mapping[str, Array]]) -> dict[str, Mean]:
        """The mean over the settings of each quantity that `work_out` gives run by run; NaN if any run lacks it.

        Settings are counted, not runs: the current's fit puts the runs of a setting on one curve, so that their
        agreement proves nothing. The meter's error and the corrections' are the same in every run, and never shrink.
        """
        more = 1 + _NUDGE
        nudged = (
            replace(self, speed=self.speed + _NUDGE, water_speed=self.water_speed + _NUDGE),
            replace(self, power=self.power * more, measured_power=self.measured_power * more),
            replace(
                self,
                power=self.power + _NUDGE * (self.power - self.measured_power),
                rpm=self.rpm + _NUDGE * (self.rpm - self.measured_rpm),
            ),
        )
        averaging, base, others = self.averaging, work_out(self), [work_out(points) for points in nudged]
        means = {}
        for key, values in base.items():
            by_speed, by_meter, by_correction = (np.nan_to_num(other[key] - values) / _NUDGE for other in others)
            covariance = (averaging * by_speed) @ self.speed_covariance @ (averaging * by_speed).T
            own = np.maximum(np.diag(covariance), 0)
            common = [
                np.sqrt(max(covariance.mean() - own.mean() / own.size, 0)),
                (averaging @ by_meter).mean() * self.meter_bound / Z_95,
                (averaging @ by_correction).mean() * self.correction_bound / Z_95,
            ]
            means[key] = Mean.of(averaging @ values, np.sqrt(own), common)
        return means
