"""One perceptron, against scikit-learn's own fit."""

import numpy as np
import pytest
from sklearn.neural_network import MLPRegressor

from powering.learning.member import LEAST_GRADIENT, Task, fit_member


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("shape", [(1,), (45,), (15, 30, 5)])
def test_the_weights_are_those_that_scikit_learn_finds(shape):
    random = np.random.default_rng(0)
    inputs = random.uniform(-1, 1, (40, 4))
    task = Task(inputs, np.sin(3 * inputs).sum(axis=1), random.uniform(0.5, 2, 40), shape, 0.05, steps=30, seed=7)
    theirs = MLPRegressor(
        hidden_layer_sizes=shape,
        activation="tanh",
        solver="lbfgs",
        alpha=task.decay,
        max_iter=task.steps,
        tol=LEAST_GRADIENT,
        random_state=task.seed,
    ).fit(inputs, task.target, sample_weight=task.weights)
    ours = fit_member(task)
    for own, other in zip(ours.coefs_ + ours.intercepts_, theirs.coefs_ + theirs.intercepts_, strict=True):
        assert own == pytest.approx(other, abs=1e-8)
    assert ours.predict(inputs) == pytest.approx(theirs.predict(inputs), abs=1e-8)
