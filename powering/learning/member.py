"""Fitting one perceptron. Worker processes import this module alone.

The weights are those that `MLPRegressor(solver="lbfgs").fit` finds. On so few rows it spends half its time checking
and copying arrays, so its loss is written out here and given to the same optimiser.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize
from sklearn.neural_network import MLPRegressor
from threadpoolctl import ThreadpoolController

from powering.core.units import Array

_THREADS = ThreadpoolController()
LEAST_GRADIENT = 1e-6


@dataclass(frozen=True, eq=False)
class Task:
    """Inputs and target are already scaled."""

    inputs: Array
    target: Array
    weights: Array
    shape: tuple[int, ...]
    decay: float
    steps: int
    seed: int


class _Layers:
    """Every layer's coefficients and intercepts, as views of the one vector that the optimiser knows."""

    def __init__(self, task: Task) -> None:
        links = list(pairwise([task.inputs.shape[1], *task.shape, 1]))
        sizes = [before * after for before, after in links] + [after for _, after in links]
        self.vector = np.empty(sum(sizes))
        parts = np.split(self.vector, np.cumsum(sizes)[:-1])
        self.coefs = [parts[layer].reshape(link) for layer, link in enumerate(links)]
        self.intercepts = parts[len(links) :]

    def draw(self, random: np.random.RandomState) -> None:
        """Glorot's starting values."""
        for coefs, intercepts in zip(self.coefs, self.intercepts, strict=True):
            bound = np.sqrt(6 / sum(coefs.shape))
            coefs[:] = random.uniform(-bound, bound, coefs.shape)
            intercepts[:] = random.uniform(-bound, bound, intercepts.shape)


def fit_member(task: Task) -> MLPRegressor:
    """Weight decay does the work of the thesis's Bayesian regularisation; L-BFGS suits so few rows."""
    layers, slopes = _Layers(task), _Layers(task)
    layers.draw(np.random.RandomState(task.seed))
    target, weights, total = task.target[:, None], task.weights[:, None], task.weights.sum()

    def loss_and_gradient(vector: Array) -> tuple[float, Array]:
        layers.vector[:] = vector
        signals = [task.inputs]
        for coefs, intercepts in zip(layers.coefs[:-1], layers.intercepts[:-1], strict=True):
            signals.append(np.tanh(signals[-1] @ coefs + intercepts))
        misses = signals[-1] @ layers.coefs[-1] + layers.intercepts[-1] - target
        squares = sum(coefs.ravel().dot(coefs.ravel()) for coefs in layers.coefs)
        loss = 0.5 * ((misses**2 * weights).sum() / total) + 0.5 * task.decay * squares / total
        deltas = misses * weights
        for layer in reversed(range(len(signals))):
            slopes.coefs[layer][:] = signals[layer].T @ deltas + task.decay * layers.coefs[layer]
            slopes.intercepts[layer][:] = deltas.sum(axis=0)
            if layer:
                deltas = deltas.dot(layers.coefs[layer].T)
                deltas *= 1 - signals[layer] ** 2
        return loss, slopes.vector / total

    # One thread, so that the sums come out alike on any number of cores.
    with _THREADS.limit(limits=1):
        layers.vector[:] = minimize(
            loss_and_gradient,
            layers.vector.copy(),
            method="L-BFGS-B",
            jac=True,
            options={"maxiter": task.steps, "gtol": LEAST_GRADIENT},
        ).x
    member = MLPRegressor(hidden_layer_sizes=task.shape, activation="tanh")
    member.coefs_, member.intercepts_, member.out_activation_ = layers.coefs, layers.intercepts, "identity"
    member.n_features_in_, member.n_layers_, member.n_outputs_ = task.inputs.shape[1], len(task.shape) + 2, 1
    return member
