"""Fitting one perceptron. Worker processes import this module alone."""

import warnings
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor
from threadpoolctl import ThreadpoolController

from powering.core.units import Array

_THREADS = ThreadpoolController()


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


def fit_member(task: Task) -> MLPRegressor:
    """Weight decay does the work of the thesis's Bayesian regularisation; L-BFGS suits so few rows."""
    member = MLPRegressor(
        hidden_layer_sizes=task.shape,
        activation="tanh",
        solver="lbfgs",
        alpha=task.decay,
        max_iter=task.steps,
        tol=1e-6,
        random_state=np.random.RandomState(task.seed),
    )
    # One thread, so that the sums come out alike on any number of cores.
    with _THREADS.limit(limits=1), warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        return member.fit(task.inputs, task.target, sample_weight=task.weights)
