"""Schmiechen's rational method (2001), first half: the current from the power that the propeller supplies.

P = p0 N³ + p1 N² V is linear in the ground speed and in the tide's unknowns, whatever the weather. It needs no model
test, but it needs a propeller of fixed pitch whose loading changes from run to run.
"""

from functools import partial
from statistics import NormalDist
from typing import Any

import numpy as np

from powering.core.units import KILO, KNOT, Z_95, Array
from powering.trials.current.least_squares import apply, left_inverse, linear, powers_of
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.current.tide import TideModel

_FEWEST_RUNS = 5
_VAGUE_CURRENT = 0.1 * KNOT
_LEAST_SCATTER = 0.001  # of the power: no propeller follows a two-term law more closely


def supplied_power_law(rate: Array, speed: Array, power: Array) -> Array:
    """p0 and p1 from runs whose speed through the water is known."""
    return linear(np.stack([rate**3, rate**2 * speed], axis=-1), power)


def check_residuals(residuals: Array) -> dict[str, Any]:
    """His check: sorted residuals against normal quantiles, which lie on a line if they are only noise."""
    ordered = np.sort(residuals)
    quantiles = np.array([NormalDist().inv_cdf(rank / (ordered.size + 1)) for rank in range(1, ordered.size + 1)])
    mean, deviation = linear(powers_of(quantiles, 1), ordered)
    return {
        "quantiles": quantiles,
        "sorted_kW": ordered / KILO,
        "mean_kW": mean / KILO,
        "deviation_kW": deviation / KILO,
        "error_of_mean_kW": deviation / np.sqrt(ordered.size) / KILO,
        "largest_departure_kW": np.abs(ordered - mean - deviation * quantiles).max() / KILO,
    }


def solve(runs: Runs, options: CurrentOptions) -> Solution:
    """From seven runs on, a mean current joins his harmonic one. The period is the lunar 12.42 h, not his 12."""
    N, P = runs.rate, runs.power if runs.measured_power is None else runs.measured_power
    if N is None:
        raise UnsuitedError("The rational method needs each run's rpm. Add an rpm column, or use bayesian.")
    if runs.count < _FEWEST_RUNS or runs.levels < 2:
        raise UnsuitedError(
            f"The rational method needs at least {_FEWEST_RUNS} runs over 2 power settings; there are {runs.count} "
            f"over {runs.levels}. Add runs, or use bayesian or mean-of-means."
        )
    if np.ptp(N[0]) < 0.01 * N[0].mean():
        raise UnsuitedError("The rational method needs a propeller of fixed pitch, but rpm is constant. Use bayesian.")
    tide = TideModel(options.current_model or ("tide" if runs.count > 6 else "tide-alone"), runs, options.tide_period_s)
    spare = runs.count - 2 - tide.size
    if spare < 1:
        raise UnsuitedError(f"The rational method needs {tide.size + 3} runs for the current model '{tide.name}'.")
    notes = tide.check_separation("the rational method", degree=1)
    if tide.name == "tide-alone":
        notes.append("With under seven runs the rational method takes the current to have no mean, as Schmiechen did.")
    along = tide.along_heading()
    design = (N**2)[..., None] * np.concatenate([N[..., None], runs.ground_speed[..., None], -along], axis=-1)
    inverse = left_inverse(design)
    unknowns = apply(inverse, P)
    residuals = P - apply(design, unknowns)
    p1 = unknowns[:, 1:2]
    # Power must fall as the advance ratio rises, and by more than rounding: the current is divided by p1.
    falls = -p1 * np.mean(N**2 * runs.ground_speed / P, axis=1, keepdims=True) > 0.02
    coefficients = unknowns[:, 2:] / np.where(falls, p1, np.nan)
    along_heading = apply(along, coefficients)
    scatter = max(np.sqrt(np.sum(residuals[0] ** 2) / spare), _LEAST_SCATTER * P[0].mean())
    by_power = (along[0] @ inverse[0, 2:] - along_heading[0, :, None] * inverse[0, 1]) / p1[0, 0]
    if (doubt := Z_95 * scatter * np.linalg.norm(by_power, axis=1).max()) > _VAGUE_CURRENT:
        notes.append(
            f"The rational method fixes the current only to ±{doubt / KNOT:.2f} kn: the propeller's loading varies too "
            "little, or only with the heading, as a steady current would make it seem to."
        )
    return Solution(
        water_speed=runs.ground_speed - along_heading,
        current=runs.direction * along_heading,
        current_at=partial(tide.evaluate, coefficients),
        failure="the propeller's loading varies too little between the runs to show how power depends on speed",
        notes=notes,
        details={
            "current_model": tide.name,
            "p0": unknowns[0, 0],
            "p1": p1[0, 0],
            "supplied_residuals": check_residuals(residuals[0]),
        },
    )
