"""Taniguchi and Tamura's method (1966) as Toki describes it (2016, 2.2.3), with his improvement (3.3).

Each double run is brought to one power, and half the difference of its ground speeds is the current at its middle.
Two steps that were done on a chart are done by rule. Runs move along the mean speed-power curve, which carries the
same information as the mean K_Q-N curve and needs no rpm. The fair curve through the currents is a tide with a drift,
and a cubic spline for what that leaves.
"""

import numpy as np

from powering.core.units import Array
from powering.trials.current.least_squares import apply, left_inverse, linear, powers_of
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.current.tide import TideModel, separation_notes
from powering.trials.curve import CUBE
from powering.trials.settings import Indices, double_runs

_ROUNDS = 60


def solve(runs: Runs, options: CurrentOptions, *, improved: bool = True) -> Solution:
    """Improved, the curve's mean over each double run's two times meets the half difference, not its middle."""
    first, second = double_runs(runs.direction, runs.setting).T
    if first.size < 2:
        raise UnsuitedError(
            "Taniguchi and Tamura's method needs at least two double runs (consecutive runs on opposite headings); "
            f"the log has {first.size}. Add runs, or use bayesian or mean-of-means."
        )
    middle = (runs.time[:, first] + runs.time[:, second]) / 2
    tide = TideModel({2: "line", 3: "tide"}.get(first.size, "tide-drift"), runs, options.tide_period_s)

    def fair_basis(time: Array) -> Array:
        spline = np.abs((time[..., None] - middle[:, None, :]) / tide.period) ** 3
        return np.concatenate([tide.basis(time), spline @ beyond_tide], axis=-1)

    beyond_tide = np.linalg.svd(tide.basis(middle)).U[:, :, tide.size :]
    at_runs = fair_basis(runs.time)
    at_pairs = (at_runs[:, first] + at_runs[:, second]) / 2 if improved else fair_basis(middle)
    to_coefficients = left_inverse(at_pairs)
    singular = np.linalg.matrix_rank(at_pairs[0], rtol=1e-10) < first.size
    amplification = np.inf if singular else np.linalg.norm(at_runs[0] @ to_coefficients[0], axis=1).max() / np.sqrt(2)
    notes = separation_notes("Taniguchi and Tamura's method", amplification)

    water_speed = runs.ground_speed
    for _ in range(_ROUNDS):
        levelled = runs.ground_speed - _mean_curve(runs, water_speed, first, second)
        coefficients = apply(to_coefficients, runs.direction[first] * (levelled[:, first] - levelled[:, second]) / 2)
        current = apply(at_runs, coefficients)
        before, water_speed = water_speed, runs.ground_speed - runs.direction * current
        if (settled := np.abs(water_speed - before).max(axis=1, keepdims=True) < 1e-6).all():
            break
    return Solution(
        water_speed=np.where(settled, water_speed, np.nan),
        current=np.where(settled, current, np.nan),
        current_at=lambda time: (apply(fair_basis(time), coefficients), None),
        notes=notes,
        details={"current_model": tide.name, "double_runs": first.size},
    )


def _mean_curve(runs: Runs, water_speed: Array, first: Indices, second: Indices) -> Array:
    """Speed at each run's power on a curve through the double runs' means; only its differences are used."""
    if runs.levels == 1:
        return water_speed.mean(axis=1, keepdims=True) * runs.log_power / CUBE
    design = powers_of(runs.log_power, min(runs.levels, first.size, 4) - 1)
    fitted = linear((design[:, first] + design[:, second]) / 2, (water_speed[:, first] + water_speed[:, second]) / 2)
    return apply(design, fitted)
