"""A Gaussian process on the logarithm of measured over predicted: the learner for a handful of hulls.

Its scales are fixed, for a few hulls cannot tell them. `python -m training.process_prior` shows how they were set.
"""

from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Any, Self

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern

from powering.core.units import Array, Mask
from powering.learning.ensemble import Design, Problem
from powering.learning.neighbourhood import Neighbourhood

# A hull's curve is told by about this many of its rows.
_ROWS_A_CURVE = 14
_IGNORED = 1e9


@dataclass(frozen=True)
class Term:
    """A Matérn 3/2 kernel. Its size is a share of the target's `far_scatter`, and its lengths are in steps."""

    size: float
    along: float = _IGNORED
    across: float = _IGNORED

    def lengths(self, along: Mask) -> Array:
        return np.where(along, self.along, self.across)


@dataclass(frozen=True)
class Prior:
    """The terms are a constant, one in speed alone, one in the hull alone, and one in both."""

    terms: tuple[Term, ...] = (Term(0.28), Term(0.29, along=2.3), Term(0.6, across=3), Term(0.37, 1.6, 3.9))
    noise: float = 0.045


PRIOR = Prior()


@dataclass(frozen=True, eq=False)
class Process:
    """value + offset = start × exp(closeness × the process's mean). `unit` is what the prior's sizes are shares of."""

    design: Design
    neighbourhood: Neighbourhood
    regressor: Any
    prior: Prior
    unit: float

    @classmethod
    def fitted(cls, problem: Problem, design: Design, rows: Mask, prior: Prior = PRIOR) -> Self:
        inputs, unit = problem.inputs(design, rows), problem.target.far_scatter
        around = Neighbourhood.of(inputs, problem.hulls[rows], design.reach)
        x = inputs.to_numpy(float) / around.steps
        logs = np.log((problem.measured[rows] + problem.offset) / problem.start(design, rows))
        x, logs = _thinned(x, logs, problem.hulls[rows], around.along)
        kernels = (
            ConstantKernel((unit * term.size) ** 2, "fixed") * Matern(term.lengths(around.along), "fixed", nu=1.5)
            for term in prior.terms
        )
        regressor = GaussianProcessRegressor(reduce(add, kernels), alpha=(unit * prior.noise) ** 2, optimizer=None)
        return cls(design, around, regressor.fit(x, logs), prior, unit)

    def predict(self, problem: Problem, rows: Mask) -> Array:
        """By scikit-learn. The exported graph must give the same."""
        inputs = problem.inputs(self.design, rows).to_numpy(float)
        logs = self.regressor.predict(inputs / self.neighbourhood.steps) * self.neighbourhood.closeness(inputs)
        return problem.start(self.design, rows) * np.exp(logs) - problem.offset

    def deviation(self, problem: Problem, rows: Mask) -> Array:
        """Of the logarithm of a new measurement, by the prior."""
        inputs = problem.inputs(self.design, rows).to_numpy(float) / self.neighbourhood.steps
        return np.hypot(self.regressor.predict(inputs, return_std=True)[1], self.unit * self.prior.noise)


def _thinned(x: Array, logs: Array, hulls: np.ndarray, along: Mask) -> tuple[Array, Array]:
    """Close rows of a densely tested curve are averaged, so that the saved model stays small."""
    curves = np.unique(np.column_stack([hulls, x[:, ~along].round(6)]), axis=0, return_inverse=True)[1].ravel()
    parts = []
    for curve in range(curves.max() + 1):
        rows = np.flatnonzero(curves == curve)
        parts += np.array_split(
            rows[np.argsort(x[rows][:, along].sum(axis=1), kind="stable")], min(rows.size, _ROWS_A_CURVE)
        )
    return np.array([x[rows].mean(axis=0) for rows in parts]), np.array([logs[rows].mean() for rows in parts])
