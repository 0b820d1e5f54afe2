"""What every current method takes and gives. Arrays are (trials, runs), in time order and SI units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.checks import within
from powering.core.units import HOUR, Array, Mask
from powering.errors import InputError, choose
from powering.trials import settings
from powering.trials.current.suspects import LeftOut
from powering.trials.curve import Curve
from powering.trials.methods import CURRENT_MODELS, SOLVERS


class UnsuitedError(InputError):
    """The runs do not suit this method, though they may suit another."""


@dataclass(frozen=True, kw_only=True)
class CurrentOptions:
    """Choices within the current methods. `weights` is "relative", or one number a run."""

    tide_period_h: float = 12.42
    solver: str = "lm"
    q_bounds: tuple[float, float] | None = None
    weights: str | Sequence[float] | None = None
    current_model: str | None = None
    speed_noise_kn: float = 0.05 / 3
    power_noise_kW: float | None = None
    is_fast_craft: bool = False

    def __post_init__(self) -> None:
        within("tide_period_h", self.tide_period_h, 1, 100, "Give it in hours; the lunar tide has 12.42.")
        within("speed_noise_kn", self.speed_noise_kn, 1e-3, 1, "It is a standard deviation in knots.")
        choose("solver", self.solver, SOLVERS)
        if self.power_noise_kW is not None:
            within("power_noise_kW", self.power_noise_kW, 0, 5000, "It is a standard deviation in kW.")
        if self.current_model is not None:
            choose("current_model", self.current_model, CURRENT_MODELS)
        if self.q_bounds is not None:
            bounds = within("q_bounds", self.q_bounds, 0.2, 30, "The exponent q is usually 2.5 to 4.")
            if bounds.shape != (2,) or bounds[0] >= bounds[1]:
                raise InputError(f"q_bounds = {self.q_bounds} must be a lower and a higher number, such as 2.5, 4.")
        if isinstance(self.weights, str):
            choose("weights", self.weights, ["relative"])
        elif self.weights is not None:
            within("weights", self.weights, 1e-9, 1e9, "To leave a run out, remove its row.")

    @property
    def tide_period_s(self) -> float:
        return self.tide_period_h * HOUR


@dataclass(frozen=True, kw_only=True, eq=False)
class Runs:
    """Trials that share one sequence of headings and settings.

    `direction` is +1 or -1 a run, and the current is positive along +1. `power` is corrected for the weather;
    `measured_power` and `rate` (revolutions a second) are as logged. `reference` is a curve of about the right shape.
    """

    time: Array
    direction: Array
    setting: settings.Indices
    ground_speed: Array
    power: Array
    measured_power: Array | None = None
    rate: Array | None = None
    reference: Curve | None = None

    @property
    def count(self) -> int:
        return self.direction.size

    @cached_property
    def levels(self) -> int:
        """The number of different powers."""
        power = self.power if self.measured_power is None else self.measured_power
        return settings.count_levels(power.mean(axis=0), self.setting)

    @cached_property
    def log_power(self) -> Array:
        """ln P about its mean."""
        logs = np.log(self.power)
        return logs - logs.mean(axis=1, keepdims=True)

    def since_middle(self, time: Array) -> Array:
        """Seconds from the middle of each trial, so that no result depends on the clock."""
        return time - self.time.mean(axis=1, keepdims=True)


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution:
    """Speed through the water and current at each run; both NaN in a trial where the method failed.

    `current_at` takes times and gives the current and its standard deviation. Deviations are None for a method that
    has none. `power_at` is the method's own curve, where it fits one. `notes` and `details` speak of the first trial.
    `again` solves runs that differ little from these, starting from this answer.
    """

    water_speed: Array
    current: Array
    current_at: Callable[[Array], tuple[Array, Array | None]] | None = None
    speed_deviation: Array | None = None
    speed_covariance: Callable[[], Array] | None = None
    left_out: Callable[[], LeftOut] | None = None
    again: Callable[[Runs], "Solution"] | None = None
    power_at: Callable[[Array], Array] | None = None
    fell_back: Mask | None = None
    failure: str = "the fit did not converge"
    notes: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def failed(self) -> Mask:
        return ~np.all(np.isfinite(self.water_speed) & (self.water_speed > 0), axis=1)
