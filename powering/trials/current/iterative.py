"""The iterative method of ISO 15016:2015 as Mersie (2017, 2.4 and 3.1) gives it, with a cure for its divergence.

The standard form fits the curve to power residuals and the current to speed residuals. Nothing then keeps a below
the lowest power, and once it is above, the curve has no inverse. With the curve fitted to speed residuals too, both
steps descend one sum of squares. That is the fall-back, and its minimum is found in a single fit.
"""

from functools import partial

import numpy as np

from powering.core.units import Array
from powering.trials.current import power_law
from powering.trials.current.least_squares import apply, left_inverse, nonlinear
from powering.trials.current.mean_of_means import averaging_matrix
from powering.trials.current.power_law import Scaled
from powering.trials.current.problem import CurrentOptions, Runs, Solution
from powering.trials.curve import CUBE
from powering.trials.settings import Indices, members

_MOST_ROUNDS = 400
_MOST_SHORT_CUTS = 20
_SETTLED = 1e-8  # of the mean speed

Found = tuple[Array, Array, Indices]
"""The curve, the current's unknowns (NaN where the rounds diverged) and the number of rounds."""


def solve(runs: Runs, options: CurrentOptions, near: Found | None = None) -> Solution:
    """`near` is the standard form's answer for one trial that differs little from this one."""
    scaled = power_law.prepare("iterative", runs, options)
    found = (near and _from_nearby(scaled, near, options.solver)) or _standard_form(scaled, options.solver)
    curve, coefficients, rounds = found
    diverged = np.isnan(coefficients.sum(axis=1))
    notes = list(scaled.notes)
    if diverged.any():
        curve[diverged], coefficients[diverged] = on_speed_residuals(scaled, np.flatnonzero(diverged), options.solver)
    if diverged[0]:
        notes.append(
            "The standard iterative method does not converge on these runs, so its curve was fitted to speed "
            "residuals in place of power residuals. That is not the standard's form."
        )
    coefficients = coefficients * scaled.mean_speed
    along_heading = apply(scaled.tide.along_heading(), coefficients)
    form = {"form": "speed residuals", "rounds": None} if diverged[0] else {"form": "standard", "rounds": rounds[0]}
    return Solution(
        water_speed=runs.ground_speed - along_heading,
        current=runs.direction * along_heading,
        current_at=partial(scaled.tide.evaluate, coefficients),
        power_at=partial(scaled.power_at, curve),
        again=partial(solve, options=options, near=found) if diverged.tolist() == [False] else None,
        fell_back=diverged,
        failure="no rising curve P = a + b V^q fits the runs",
        notes=notes + scaled.bound_notes(curve),
        details={"current_model": scaled.tide.name, "solver": options.solver, **form, **scaled.constants(curve)},
    )


def _standard_form(scaled: Scaled, solver: str) -> Found:
    v_g, p, tide = scaled.ground_speed, scaled.power, scaled.tide.along_heading()
    to_coefficients = left_inverse(tide)
    v, first_p = _first_points(scaled)
    curve = _fit_to_power(scaled, power_law.cubic_through(v, first_p), v, first_p, solver)
    coefficients = np.full((len(p), scaled.tide.size), np.nan)
    rounds, active = np.zeros(len(p), dtype=np.intp), np.arange(len(p))
    for number in range(1, _MOST_ROUNDS + 1):
        found = apply(to_coefficients[active], v_g[active] - power_law.speed(curve[active], p[active]))
        new_v = v_g[active] - apply(tide[active], found)
        change = np.abs(new_v - v).max(axis=1)
        settled = change < _SETTLED
        coefficients[active[settled]], rounds[active] = found[settled], number
        going_on = ~settled & np.isfinite(change)
        active, v = active[going_on], new_v[going_on]
        if not active.size:
            break
        curve[active] = _fit_to_power(scaled, curve[active], v, p[active], solver)
    return curve, coefficients, rounds


def _from_nearby(scaled: Scaled, near: Found, solver: str) -> Found | None:
    """The point on which the standard's rounds settle, reached in a few by Anderson's (1965) extrapolation."""
    v_g, p, tide = scaled.ground_speed, scaled.power, scaled.tide.along_heading()
    to_coefficients, (curve, guess, rounds) = left_inverse(tide), near
    answers: list[Array] = []
    misses: list[Array] = []
    for _ in range(_MOST_SHORT_CUTS):
        curve = _fit_to_power(scaled, curve, v_g - apply(tide, guess), p, solver)
        found = apply(to_coefficients, v_g - power_law.speed(curve, p))
        miss = apply(tide, found - guess)[0]
        if not np.isfinite(miss).all():
            break
        if np.abs(miss).max() < _SETTLED / 10:
            return curve, found, rounds
        answers, misses = [*answers[-scaled.tide.size :], found[0]], [*misses[-scaled.tide.size :], miss]
        shares = np.linalg.lstsq(np.diff(misses, axis=0).T, miss, rcond=None)[0]
        guess = found - shares @ np.diff(answers, axis=0)
    return None


def _first_points(scaled: Scaled) -> tuple[Array, Array]:
    """The mean of means of each setting; or, with a setting on one heading only, speeds from a linear fit."""
    runs, v_g = scaled.runs, scaled.ground_speed
    if all(np.ptp(runs.direction[group]) > 0 for group in members(runs.setting)):
        averaging = averaging_matrix(runs.direction, runs.setting)[runs.setting]
        return v_g @ averaging.T, scaled.power @ averaging.T
    return v_g - apply(scaled.tide.along_heading(), apply(scaled.tide.beside_polynomial(2), v_g)), scaled.power


def _fit_to_power(scaled: Scaled, start: Array, v: Array, p: Array, solver: str) -> Array:
    def misfit(curve: Array, trials: Indices) -> tuple[Array, Array]:
        fitted, by_curve, _ = power_law.power(curve, v[trials])
        return fitted - p[trials], by_curve

    curve, converged = nonlinear(misfit, start, *scaled.bounds(), solver)
    return np.where(converged[:, None], curve, np.nan)


def on_speed_residuals(scaled: Scaled, which: Indices, solver: str) -> tuple[Array, Array]:
    """The curve and the current's unknowns that together leave the least error in ground speed."""
    v_g, p, tide = scaled.ground_speed[which], scaled.power[which], scaled.tide.along_heading()[which]

    def misfit(unknowns: Array, trials: Indices) -> tuple[Array, Array]:
        v = power_law.speed(unknowns, p[trials])
        _, by_curve, by_speed = power_law.power(unknowns, v)
        jacobian = np.concatenate([-by_curve / by_speed[..., None], tide[trials]], axis=-1)
        return v + apply(tide[trials], unknowns[:, 3:]) - v_g[trials], jacobian

    # Start from p = v^q, whose a is zero and so below every power.
    q = np.clip(CUBE, *scaled.q_bounds)
    start = np.tile([1, q, q, *np.zeros(scaled.tide.size)], (len(p), 1))
    unknowns, converged = nonlinear(misfit, start, *scaled.bounds(scaled.tide.size), solver)
    unknowns[~converged] = np.nan
    return unknowns[:, :3], unknowns[:, 3:]
