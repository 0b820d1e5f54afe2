"""Many small least-squares problems at once. The first axis counts the problems."""

from collections.abc import Callable

import numpy as np

from powering.core.numerics import clamp
from powering.core.units import Array, Mask
from powering.trials.settings import Indices

Model = Callable[[Array, Indices], tuple[Array, Array]]
"""From the parameters of some problems, and those problems' numbers, to their residuals and Jacobians."""

_MOST_STEPS = 300
_TOLERANCE = 1e-10


def apply(matrix: Array, vector: Array) -> Array:
    return np.einsum("...ij,...j->...i", matrix, vector)


def left_inverse(design: Array) -> Array:
    """The pseudo-inverse, with columns scaled alike so that their units do not decide what counts as singular."""
    scale = np.linalg.norm(design, axis=-2, keepdims=True)
    scale = np.where(scale > 1e-12, scale, np.inf)
    return np.linalg.pinv(design / scale, rcond=1e-10) / scale.swapaxes(-1, -2)


def linear(design: Array, target: Array) -> Array:
    return apply(left_inverse(design), target)


def powers_of(x: Array, degree: int) -> Array:
    return x[..., None] ** np.arange(degree + 1)


def nonlinear(model: Model, start: Array, low: Array, high: Array, solver: str) -> tuple[Array, Mask]:
    """Return the parameters, and whether each problem converged. A step to residuals that are not real is refused."""
    with np.errstate(all="ignore"):
        fit = _levenberg_marquardt if solver == "lm" else _trust_region_reflective
        return fit(model, clamp(start, low, high), low, high)


def _squared(rows: Array) -> Array:
    return (rows * rows).sum(axis=1)


def _levenberg_marquardt(model: Model, start: Array, low: Array, high: Array) -> tuple[Array, Mask]:
    """Marquardt's scaling and Nielsen's damping, on all problems together; SciPy's takes one at a time, unbounded."""
    parameters, converged = start.copy(), np.zeros(len(start), dtype=bool)
    residual, jacobian = model(start, np.arange(len(start)))
    active = np.flatnonzero(np.isfinite(jacobian).all(axis=(1, 2)) & np.isfinite(residual).all(axis=1))
    residual, jacobian = residual[active], jacobian[active]
    damping, identity = np.full(active.size, 1e-6), np.eye(start.shape[1])
    for _ in range(_MOST_STEPS):
        if not active.size:
            break
        now = parameters[active]
        gradient = np.einsum("tij,ti->tj", jacobian, residual)
        free = ~(((now <= low) & (gradient > 0)) | ((now >= high) & (gradient < 0)))
        movable = jacobian * free[:, None, :]
        normal = movable.swapaxes(1, 2) @ movable
        diagonal = normal.diagonal(axis1=1, axis2=2)
        scale = np.maximum(diagonal, 1e-12 * diagonal.max(axis=1, keepdims=True)) + 1e-300
        damped = normal + (damping[:, None] * scale)[:, None, :] * identity
        tried = clamp(now - np.linalg.solve(damped, (gradient * free)[..., None])[..., 0], low, high)
        change = apply(jacobian, tried - now)
        new_residual, new_jacobian = model(tried, active)
        cost = _squared(residual)
        gain = cost - _squared(new_residual)
        better = (gain > 0) & np.isfinite(new_jacobian).all(axis=(1, 2))
        parameters[active[better]] = tried[better]
        done = _squared(change) <= _TOLERANCE * cost + 1e-26
        converged[active[done]] = True
        if done.all():
            break
        ratio = gain / (cost - _squared(residual + change))
        damping = np.maximum(damping * np.where(better, clamp(1 - (2 * ratio - 1) ** 3, 0.1, 2), 8), 1e-13)
        residual[better], jacobian[better] = new_residual[better], new_jacobian[better]
        active, residual, jacobian, damping = active[~done], residual[~done], jacobian[~done], damping[~done]
    return parameters, converged


def _trust_region_reflective(model: Model, start: Array, low: Array, high: Array) -> tuple[Array, Mask]:
    from scipy.optimize import least_squares

    parameters, converged = start.copy(), np.zeros(len(start), dtype=bool)
    for problem in np.arange(len(start))[:, None]:

        def residual(x: Array, problem: Indices = problem) -> Array:
            return model(x[None], problem)[0][0]

        def jacobian(x: Array, problem: Indices = problem) -> Array:
            return model(x[None], problem)[1][0]

        if np.isfinite(residual(first := start[problem][0])).all():
            fit = least_squares(residual, first, jacobian, (low, high), "trf", 1e-13, 1e-13, 1e-13, x_scale="jac")
            parameters[problem], converged[problem] = fit.x, fit.success
    return parameters, converged
