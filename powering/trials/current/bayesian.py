"""The default: V_G = f(ln P) ± c(t) + noise, with Gaussian priors on the curve f and the current c.

f is a cube law, or the reference curve, plus a parabola in ln P and a smooth deviation. c is a constant, Toki's seven
tidal constituents, two overtides that skew, flatten or sharpen the stream, and rough terms for what is not tide. The
sizes of these parts and of the noise are not known, so the answer is averaged over a grid of them, each weighted by how
well it foresees the runs. There is no iteration and no starting guess. This is not a method of any standard.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from powering.core.units import HOUR, KILO, KNOT, Z_95, Array
from powering.trials.current.mixture import Mixture, Posterior
from powering.trials.current.problem import CurrentOptions, Runs, Solution
from powering.trials.current.suspects import leave_each_out
from powering.trials.current.tide import BETTER_TIMING, CONSTITUENT_PERIODS
from powering.trials.curve import CUBE
from powering.trials.methods import TIDE_SITES

# Standard deviations over the mean speed, of the constant, the line and the parabola in ln P.
_POLYNOMIAL = (0.3, 0.15, 0.05)
_POLYNOMIAL_BESIDE_REFERENCE = (0.1, 0.03, 0.015)
# Over her hump a fast craft's power may grow as slowly as her speed, and bends sharply.
_POLYNOMIAL_OF_FAST_CRAFT, _DEVIATION_OF_FAST_CRAFT = (0.3, 0.5, 0.6), 4
_MEAN_CURRENT = 1.5 * KNOT
_SLOW_TIME, _QUICK_TIME = 2.6 * HOUR, 1.0 * HOUR
_MERSIE_POWER_NOISE = 25 / 3 * KILO
_LARGEST_POWER_NOISE = 0.005  # of the power: Mersie's figure is for thousands of kilowatts

# Each choice with its prior weight. They were chosen on other seeds than those of the tests and benchmarks.
# A deviation is a size over the speed, and a length in ln P.
_DEVIATIONS = {(0.0015, 0.33): 2.0, (0.007, 0.15): 1.0, (0.025, 0.35): 1.0, (0.02, 0.15): 0.7}
_TIDES = {0.2 * KNOT: 1, 1 * KNOT: 2, 3 * KNOT: 2}  # root mean square
# Over the tide: M4, which skews it; M6, which flattens or sharpens it; and what is no tide. M6 has a choice of its own
# because runs two hours apart cannot see it, and must not rule it out for want of the others.
_DISTORTIONS = ("M4", "M6", "slow", "quick")
_ROUGHNESS = {(0, 0, 0.02, 0): 1, (0, 0.15, 0.02, 0): 1, (0.18, 0.18, 0.2, 0.1): 1}
_NOISE_LEVELS = {1.0: 3, 2.0: 2, 3.5: 2, 10.0: 0.2}

_TRIALS_AT_ONCE = 32
_WIDE_INTERVAL = 0.25 * KNOT


@dataclass(frozen=True)
class Model:
    """The priors' covariances for a batch of runs, laid out as `mixture` wants them."""

    runs: Runs
    options: CurrentOptions

    @cached_property
    def grid(self) -> dict[str, Array]:
        choices = list(product(_DEVIATIONS.items(), _TIDES.items(), _ROUGHNESS.items(), _NOISE_LEVELS.items()))
        values = np.array([[*curve[0], tide[0], *rough[0], noise[0]] for curve, tide, rough, noise in choices])
        named = dict(zip(("size", "length", "tide", *_DISTORTIONS, "noise"), values.T, strict=True))
        return named | {"log_prior": np.log([[weight for _, weight in choice] for choice in choices]).sum(axis=1)}

    @cached_property
    def expected(self) -> tuple[Array, Array]:
        """The curve's prior mean at each run, and its slope dV / d ln P."""
        runs = self.runs
        mean_speed = runs.ground_speed.mean(axis=1, keepdims=True)
        if runs.reference is None:
            speed = mean_speed * np.exp(runs.log_power / CUBE)
            return speed, speed / CUBE
        # Scaled along the power axis, so that a hump stays at its speed.
        power = runs.power / np.mean(runs.power / runs.reference.power_at(runs.ground_speed), axis=1, keepdims=True)
        for _ in range(2):
            found = runs.reference.speed_at(power).mean(axis=1, keepdims=True)
            power = power * runs.reference.power_at(mean_speed) / runs.reference.power_at(found)
        speed = runs.reference.speed_at(power)
        return speed, (runs.reference.speed_at(1.02 * power) - speed) / np.log(1.02)

    @cached_property
    def speed_covariance(self) -> Array:
        """Of the true speeds: the curve's, and the noise in power carried through its slope."""
        runs, grid = self.runs, self.grid
        x, scale = runs.log_power.T, runs.ground_speed.mean(axis=1) ** 2
        sizes, deviation = _POLYNOMIAL if runs.reference is None else _POLYNOMIAL_BESIDE_REFERENCE, grid["size"]
        if self.options.is_fast_craft and runs.reference is None:
            sizes, deviation = _POLYNOMIAL_OF_FAST_CRAFT, _DEVIATION_OF_FAST_CRAFT * deviation
        polynomial = sum(size**2 * (x[:, None] * x) ** degree for degree, size in enumerate(sizes))
        lengths, which = np.unique(grid["length"], return_inverse=True)
        smooth = np.exp(-0.5 * ((x[:, None] - x)[:, :, None] / lengths[:, None]) ** 2)
        covariance = (scale * smooth)[:, :, which] * deviation[:, None] ** 2 + (scale * polynomial)[:, :, None]
        if self.options.power_noise_kW is None:
            relative = np.minimum(_MERSIE_POWER_NOISE / runs.power, _LARGEST_POWER_NOISE)
        else:
            relative = self.options.power_noise_kW * KILO / runs.power
        _diagonal(covariance)[...] += ((self.expected[1] * relative).T[:, None] * grid["noise"][:, None]) ** 2
        return covariance

    def current_covariance(self, lag: Array) -> Array:
        """Between currents `lag` seconds apart; the priors' axis is put before the last."""
        periods = CONSTITUENT_PERIODS.copy()
        periods[0] = self.options.tide_period_s
        shares = np.mean(np.square(list(TIDE_SITES.values())), axis=0)
        tide = np.cos(2 * np.pi * lag[..., None] / periods) @ (shares / shares.sum())
        overtides = (np.cos(2 * np.pi * order * lag / periods[0]) for order in (2, 3))
        distances = (np.sqrt(3) * np.abs(lag) / time for time in (_SLOW_TIME, _QUICK_TIME))
        shapes = [np.ones_like(tide), tide, *overtides, *((1 + each) * np.exp(-each) for each in distances)]
        size = self.grid["tide"]
        sizes = [np.full_like(size, _MEAN_CURRENT), size, *(size * self.grid[key] for key in _DISTORTIONS)]
        return np.column_stack(sizes) ** 2 @ np.stack(shapes, axis=-2)

    def ground_with_current(self, time: Array) -> Array:
        """Covariance of the ground speeds with the current at `time`, (trials, times)."""
        return self.runs.direction[:, None, None, None] * self.current_covariance(self.runs.time.T[:, None] - time.T)

    @cached_property
    def ground_with_current_at_runs(self) -> Array:
        return self.ground_with_current(self.runs.time)

    @cached_property
    def mixture(self) -> Mixture:
        runs = self.runs
        covariance = self.speed_covariance + runs.direction[:, None, None] * self.ground_with_current_at_runs
        _diagonal(covariance)[...] += (self.options.speed_noise_kn * KNOT * self.grid["noise"][:, None]) ** 2
        return Mixture.given((runs.ground_speed - self.expected[0]).T, covariance, self.grid["log_prior"])

    @property
    def noise_level(self) -> float:
        """How many times the stated noise the first trial shows."""
        return float(self.grid["noise"] @ self.mixture.weight[:, 0])

    @cached_property
    def speeds(self) -> Posterior:
        return self.mixture.posterior(self.speed_covariance)

    def at_runs(self) -> tuple[Array, Array, Array]:
        """Speed through the water, its standard deviation, and the current."""
        deviation = self.speeds.deviation(_diagonal(self.speed_covariance))
        return self.expected[0] + self.speeds.mean, deviation, self.mixture.mean(self.ground_with_current_at_runs)

    def current_at(self, time: Array) -> tuple[Array, Array]:
        time = np.broadcast_to(time, (len(self.runs.time), time.shape[-1]))
        currents = self.mixture.posterior(self.ground_with_current(time))
        return currents.mean, currents.deviation(self.current_covariance(np.zeros_like(time).T))


def _diagonal(matrices: Array) -> Array:
    return np.einsum("jj...->j...", matrices)


def solve(runs: Runs, options: CurrentOptions) -> Solution:
    def part(trials: slice) -> Model:
        some = replace(runs, time=runs.time[trials], ground_speed=runs.ground_speed[trials], power=runs.power[trials])
        return Model(some, options)

    whole, starts = Model(runs, options), range(1, len(runs.time), _TRIALS_AT_ONCE)
    first = part(slice(1)) if starts else whole
    parts = [first.at_runs(), *(part(slice(start, start + _TRIALS_AT_ONCE)).at_runs() for start in starts)]
    water_speed, deviation, current = (np.concatenate(values) for values in zip(*parts, strict=True))
    notes = []
    if (widest := Z_95 * deviation[0].max()) > _WIDE_INTERVAL:
        notes.append(
            f"These runs fix the speed through the water only to ±{widest / KNOT:.2f} kn. More double runs would "
            f"narrow that. {BETTER_TIMING}"
        )
    noise_level = first.noise_level
    return Solution(
        water_speed=water_speed,
        current=current,
        current_at=whole.current_at,
        speed_deviation=deviation,
        speed_covariance=lambda: whole.speeds.covariance(whole.speed_covariance),
        left_out=lambda: leave_each_out(whole.mixture, noise_level),
        failure="it gave a speed below zero",
        notes=notes,
        details={"reference_curve": runs.reference is not None, "speed_noise_kn": noise_level * options.speed_noise_kn},
    )
