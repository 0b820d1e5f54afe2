"""The direct method (Mersie 2017, 2.5): one fit of P = a + b (V_G ∓ V_C(τ))^q to the measured powers."""

from functools import partial

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.trials.current import power_law
from powering.trials.current.least_squares import apply, nonlinear
from powering.trials.current.problem import CurrentOptions, Runs, Solution
from powering.trials.settings import Indices


def solve(runs: Runs, options: CurrentOptions) -> Solution:
    """The sign follows each run's heading, where Mersie's eq. 2.15 prints + in every row."""
    scaled = power_law.prepare("direct", runs, options)
    v_g, p, tide = scaled.ground_speed, scaled.power, scaled.tide.along_heading()
    root_weight = _root_weights(options, p)

    def misfit(unknowns: Array, trials: Indices) -> tuple[Array, Array]:
        fitted, by_curve, by_speed = power_law.power(unknowns, v_g[trials] - apply(tide[trials], unknowns[:, 3:]))
        jacobian = np.concatenate([by_curve, -by_speed[..., None] * tide[trials]], axis=-1)
        return root_weight[trials] * (fitted - p[trials]), root_weight[trials, :, None] * jacobian

    first_current = apply(scaled.tide.beside_polynomial(2), v_g)
    start = np.column_stack([power_law.cubic_through(v_g - apply(tide, first_current), p), first_current])
    unknowns, converged = nonlinear(misfit, start, *scaled.bounds(scaled.tide.size), options.solver)
    unknowns[~converged | (unknowns[:, 1] <= 0)] = np.nan
    curve, coefficients = unknowns[:, :3], unknowns[:, 3:] * scaled.mean_speed
    along_heading = apply(tide, coefficients)
    return Solution(
        water_speed=runs.ground_speed - along_heading,
        current=runs.direction * along_heading,
        current_at=partial(scaled.tide.evaluate, coefficients),
        power_at=partial(scaled.power_at, curve),
        failure="no rising curve P = a + b V^q fits the runs",
        notes=scaled.notes + scaled.bound_notes(curve),
        details={"current_model": scaled.tide.name, "solver": options.solver, **scaled.constants(curve)},
    )


def _root_weights(options: CurrentOptions, p: Array) -> Array:
    """Each weight multiplies a run's squared residual (Mersie 4.7); "relative" weighs by 1 / P²."""
    if isinstance(options.weights, str):
        return 1 / p
    weights = np.ones(p.shape[1]) if options.weights is None else np.asarray(options.weights, dtype=float)
    if weights.shape != p.shape[1:]:
        raise InputError(f"weights has {weights.size} values for {p.shape[1]} runs. Give one a run.")
    return np.broadcast_to(np.sqrt(weights / weights.mean()), p.shape)
