"""Toki's procedure (2016, 5.3): a reference curve shifted in speed, a tide, and a closing polynomial."""

from functools import partial

import numpy as np

from powering.core.units import HOUR, KNOT
from powering.trials.current.least_squares import apply, linear, powers_of
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.current.tide import TideModel
from powering.trials.curve import Curve


def model_for(duration: float) -> str:
    """His eq. 2.3 for up to half a day, 5.4 for up to a day, and 5.3 beyond (5.1.4)."""
    return "tide" if duration <= 12 * HOUR else "tide-drift" if duration <= 24 * HOUR else "two-tides"


def solve(runs: Runs, options: CurrentOptions) -> Solution:
    """His rounds of eq. 5.13 to 5.20 are both linear, so their limit is one least-squares solution.

    The heading's sign is applied once, where eq. 5.15 to 5.17 apply it twice.
    """
    name = options.current_model or model_for(float(np.ptp(runs.time, axis=1).mean()))
    tide = TideModel(name, runs, options.tide_period_s)
    if runs.count <= tide.size:
        raise UnsuitedError(
            f"Toki's method with the current model '{name}' needs at least {tide.size + 1} runs; there are "
            f"{runs.count}. Add runs, or use bayesian or mean-of-means."
        )
    notes = tide.check_separation("Toki's method", degree=0)
    reference = runs.reference
    if reference is None:
        reference = Curve.power_law(runs.ground_speed.mean(), np.cbrt(runs.power).mean() ** 3)
        notes.append("Toki's method had no reference curve and took P ∝ V³. Give a model-test curve or a ship file.")
    on_reference = reference.speed_at(runs.power)
    coefficients = apply(tide.beside_polynomial(0), runs.ground_speed - on_reference)
    along_heading = apply(tide.along_heading(), coefficients)
    obtained = runs.ground_speed - along_heading
    # Eq. 5.22. The polynomial's constant takes in the shift ΔV_W.
    closing = powers_of(runs.power / runs.power.mean(axis=1, keepdims=True) - 1, runs.levels - 1)
    return Solution(
        water_speed=on_reference + apply(closing, linear(closing, obtained - on_reference)),
        current=runs.direction * along_heading,
        current_at=partial(tide.evaluate, coefficients),
        failure="it gave a speed below zero",
        notes=notes,
        details={
            "current_model": name,
            "shift_kn": np.mean(obtained[0] - on_reference[0]) / KNOT,
            "closing_degree": runs.levels - 1,
        },
    )
