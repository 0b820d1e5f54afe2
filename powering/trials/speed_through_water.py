"""The speed through the water. The corrections need it, and it needs the corrected power, so both are repeated."""

from dataclasses import dataclass, replace

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.trials.conditions import Conditions
from powering.trials.current.dispatch import solve_current
from powering.trials.current.mean_of_means import averaging_matrix
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.methods import DEFAULT_POWER_CORRECTION
from powering.trials.options import TrialOptions
from powering.trials.power_correction import CorrectedPower, correct

_MOST_ROUNDS = 40
_SETTLED = 1e-6  # of the speed and of the power


@dataclass(frozen=True, eq=False)
class SpeedThroughWater:
    """One current method's answer, in order of time. `runs` is what the method was given."""

    method: str
    runs: Runs
    solution: Solution
    water_speed: Array
    ideal: CorrectedPower

    @property
    def current(self) -> Array:
        return self.solution.current[0]

    @property
    def corrected_speed(self) -> Array:
        return self.water_speed + self.ideal.speed_gain

    def at_speed(self, values: Array) -> Array:
        """The mean of means gives a setting one speed, so what goes with that speed is averaged alike."""
        if self.method != "mean-of-means":
            return values
        return (averaging_matrix(self.runs.direction, self.runs.setting) @ values)[self.runs.setting]


def chosen_correction(conditions: Conditions, options: TrialOptions) -> str:
    """The rational method identifies the wind's share too, unless the ship file says how it is to be found."""
    setup = conditions.vessel.setup if conditions.vessel else None
    if chosen := options.power_correction or (setup and setup.power_correction):
        return chosen
    return (
        "rational" if options.current == "rational" and not (setup and setup.wind_table) else DEFAULT_POWER_CORRECTION
    )


class SpeedFinder:
    """Any current method on one log. What they all start from is solved once."""

    def __init__(self, conditions: Conditions, options: TrialOptions) -> None:
        self._conditions, self._options, log = conditions, options, conditions.log
        self._fit = _in_time_order(options.fit, log.order)
        self._logged = Runs(
            time=log.time[None],
            direction=log.direction,
            setting=log.setting,
            ground_speed=log.ground_speed[None],
            power=log.power[None],
            measured_power=log.power[None],
            rate=log.rate[None] if log.has_rate else None,
            reference=conditions.vessel.model_curve if conditions.vessel else None,
        )
        self._as_logged: dict[str, Solution] = {}
        self._found: dict[str, SpeedThroughWater] = {}

    def by(self, method: str) -> SpeedThroughWater:
        if method not in self._found:
            self._found[method] = self._settled(method)
        return self._found[method]

    def _settled(self, method: str) -> SpeedThroughWater:
        conditions, log, runs = self._conditions, self._conditions.log, self._logged
        correction = chosen_correction(conditions, replace(self._options, current=method))
        # Only the rational method's speeds are free of the wind, which its correction needs them to be.
        first = "rational" if "rational" in (method, correction) else "bayesian"
        speed = _sound(first, self.solve(first, runs)).water_speed[0]
        if method == "toki" and runs.reference is None and conditions.vessel is not None:
            runs = replace(runs, reference=conditions.vessel.predicted_curve(speed))
        power, found, near, short_cuts = log.power, None, None, True
        for _ in range(_MOST_ROUNDS):
            ideal = correct(conditions, correction, speed, power)
            power_so_far = log.power + ideal.changes["weather"]
            if found is not None and np.allclose(ideal.power, found.ideal.power, _SETTLED) and _same_gain(ideal, found):
                if near is None:
                    return replace(found, ideal=ideal)
                # The answer itself is the method's own, from its usual start.
                short_cuts = False
            gain = 0.0 if method == "rational" else ideal.speed_gain
            runs = replace(runs, ground_speed=(log.ground_speed + gain)[None], power=ideal.for_current[0][None])
            near = found.solution if short_cuts and found and found.solution.again else None
            solution = _sound(method, self.solve(method, runs, near))
            found = SpeedThroughWater(method, runs, solution, solution.water_speed[0] - gain, ideal)
            speed, power = speed if correction == "rational" else found.water_speed, power_so_far
        raise UnsuitedError(f"With {method}, the corrections and the current do not settle on one answer. Try another.")

    def solve(self, method: str, runs: Runs, near: Solution | None = None) -> Solution:
        logged = self._logged
        same = np.array_equal([runs.ground_speed, runs.power], [logged.ground_speed, logged.power])
        if not same or runs.reference is not logged.reference:
            return solve_current(method, runs, self._fit, near)
        if method not in self._as_logged:
            self._as_logged[method] = solve_current(method, runs, self._fit)
        return self._as_logged[method]


def _same_gain(ideal: CorrectedPower, found: SpeedThroughWater) -> bool:
    return np.allclose(found.water_speed + ideal.speed_gain, found.corrected_speed, _SETTLED)


def _sound(method: str, solution: Solution) -> Solution:
    if solution.failed[0]:
        advice = "Check the log" if method == "bayesian" else "Check the log, or use bayesian"
        raise UnsuitedError(f"The {method} method fails on these runs: {solution.failure}. {advice}.")
    return solution


def _in_time_order(fit: CurrentOptions, order: np.ndarray) -> CurrentOptions:
    if fit.weights is None or isinstance(fit.weights, str):
        return fit
    if np.shape(fit.weights) != order.shape:
        raise InputError(f"weights has {np.size(fit.weights)} values for {order.size} runs. Give one a run.")
    return replace(fit, weights=np.asarray(fit.weights)[order].tolist())
