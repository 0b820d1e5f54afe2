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
    fit: CurrentOptions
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


def find_speeds(conditions: Conditions, options: TrialOptions) -> SpeedThroughWater:
    log, method, correction = conditions.log, options.current, chosen_correction(conditions, options)
    fit = _in_time_order(options.fit, log.order)
    runs = Runs(
        time=log.time[None],
        direction=log.direction,
        setting=log.setting,
        ground_speed=log.ground_speed[None],
        power=log.power[None],
        measured_power=log.power[None],
        rate=log.rate[None] if log.has_rate else None,
        reference=conditions.vessel.model_curve if conditions.vessel else None,
    )
    # Only the rational method's speeds are free of the wind, which its correction needs them to be.
    first = "rational" if "rational" in (method, correction) else "bayesian"
    speed = _solved(first, runs, fit).water_speed[0]
    if method == "toki" and runs.reference is None and conditions.vessel is not None:
        runs = replace(runs, reference=conditions.vessel.predicted_curve(speed))
    power, found = log.power, None
    for _ in range(_MOST_ROUNDS):
        ideal = correct(conditions, correction, speed, power)
        power_so_far = log.power + ideal.changes["weather"]
        if found is not None and np.allclose(ideal.power, found.ideal.power, _SETTLED) and _same_gain(ideal, found):
            return replace(found, ideal=ideal)
        gain = 0.0 if method == "rational" else ideal.speed_gain
        runs = replace(runs, ground_speed=(log.ground_speed + gain)[None], power=ideal.for_current[0][None])
        solution = _solved(method, runs, fit)
        found = SpeedThroughWater(method, runs, fit, solution, solution.water_speed[0] - gain, ideal)
        speed, power = speed if correction == "rational" else found.water_speed, power_so_far
    raise UnsuitedError(f"With {method}, the corrections and the current do not settle on one answer. Try another.")


def _same_gain(ideal: CorrectedPower, found: SpeedThroughWater) -> bool:
    return np.allclose(found.water_speed + ideal.speed_gain, found.corrected_speed, _SETTLED)


def _solved(method: str, runs: Runs, fit: CurrentOptions) -> Solution:
    solution = solve_current(method, runs, fit)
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
