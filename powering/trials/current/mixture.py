"""Gaussian conditioning, averaged over a grid of priors by marginal likelihood.

Matrices come first and the batch last, (rows, columns, priors, trials), so that each step of the factorisation is one
long vector operation. For the usual few runs that is several times faster than a LAPACK call for each matrix.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array

# Beyond this many runs LAPACK is the faster.
_FEW = 24
_RULED_OUT = 1e-14


def _batch_first(matrices: NDArray[Any]) -> Array:
    return matrices.transpose(2, 3, 0, 1)


_batch_last = _batch_first


def _whiten(upper: Array, columns: Array) -> Array:
    """Solve Uᵀ x = columns."""
    if min(len(upper), columns.shape[1]) > _FEW:
        return _batch_last(_by_halves(_batch_first(upper).swapaxes(2, 3), np.ascontiguousarray(_batch_first(columns))))
    solved = np.empty((len(upper), columns.shape[1], *upper.shape[2:]))
    for j in range(len(upper)):
        solved[j] = (columns[j] - np.einsum("k...,km...->m...", upper[:j, j], solved[:j])) / upper[j, j]
    return solved


def _by_halves(lower: Array, columns: Array) -> Array:
    """Solve L x = columns, with the batch first. NumPy has no solver that knows a triangle."""
    if (half := lower.shape[-1] // 2) < _FEW:
        return np.linalg.inv(lower) @ columns
    top = _by_halves(lower[..., :half, :half], columns[..., :half, :])
    bottom = _by_halves(lower[..., half:, half:], columns[..., half:, :] - lower[..., half:, :half] @ top)
    return np.concatenate([top, bottom], axis=-2)


def _cholesky(matrix: Array) -> Array:
    if len(matrix) > _FEW:
        # What LAPACK refuses is left to the loop, which gives NaN for that trial alone.
        with suppress(np.linalg.LinAlgError):
            return _batch_last(np.linalg.cholesky(_batch_first(matrix)).swapaxes(2, 3))
    upper = np.zeros_like(matrix)
    for j in range(len(matrix)):
        row = matrix[j, j:] - np.einsum("k...,km...->m...", upper[:j, j], upper[:j, j:])
        upper[j, j:] = row / np.sqrt(row[0])
    return upper


@dataclass(frozen=True)
class Posterior:
    """Of some targets. `departures` are the priors' means less `mean`, which is (trials, targets)."""

    mean: Array
    gain: Array
    departures: Array
    priors: slice | NDArray[np.intp]
    weight: Array

    def deviation(self, prior_variance: Array) -> Array:
        explained = np.einsum("kmgt,kmgt->mgt", self.gain, self.gain)
        variance = prior_variance[:, self.priors] - explained + self.departures**2
        return np.sqrt(np.maximum(np.einsum("mgt,gt->tm", variance, self.weight), 0))

    def covariance(self, prior_covariance: Array) -> Array:
        gain = np.ascontiguousarray(_batch_first(self.gain))
        explained = _batch_last(gain.swapaxes(2, 3) @ gain)
        each = prior_covariance[:, :, self.priors] - explained + self.departures[:, None] * self.departures
        return np.einsum("ijgt,gt->tij", each, self.weight)


@dataclass(frozen=True)
class Mixture:
    """Observations of zero prior mean under each prior, and the priors' posterior weights."""

    upper: Array
    whitened: Array
    log_weight: Array

    @classmethod
    def given(cls, observed: Array, covariance: Array, log_prior: Array) -> "Mixture":
        """`observed` is (runs, trials)."""
        upper = _cholesky(covariance)
        whitened = _whiten(upper, observed[:, None, None, :])[:, 0]
        log_determinant = np.log(np.einsum("jj...->j...", upper)).sum(axis=0)
        return cls(upper, whitened, log_prior[:, None] - log_determinant - np.sum(whitened**2, axis=0) / 2)

    @property
    def weight(self) -> Array:
        weight = np.exp(self.log_weight - self.log_weight.max(axis=0))
        return weight / weight.sum(axis=0)

    def mean(self, cross_covariance: Array) -> Array:
        """The posterior mean, (trials, targets), of targets with this covariance with the observations."""
        solved = np.zeros_like(self.whitened)
        for j in reversed(range(len(solved))):
            known = np.einsum("k...,k...->...", self.upper[j, j + 1 :], solved[j + 1 :])
            solved[j] = (self.whitened[j] - known) / self.upper[j, j]
        return np.einsum("kmgt,kgt->tm", cross_covariance, solved * self.weight)

    def posterior(self, cross_covariance: Array) -> Posterior:
        # Many runs rule most of the priors out.
        priors = slice(None) if len(self.upper) <= _FEW else np.flatnonzero(~(self.weight < _RULED_OUT).all(axis=1))
        gain, weight = _whiten(self.upper[:, :, priors], cross_covariance[:, :, priors]), self.weight[priors]
        means = np.einsum("kmgt,kgt->mgt", gain, self.whitened[:, priors])
        mean = np.einsum("mgt,gt->mt", means, weight)
        return Posterior(mean.T, gain, means - mean[:, None], priors, weight)

    def leave_each_out(self) -> tuple[Array, Array, Array]:
        """Each observation as foreseen from the others: its miss, the chance of one so large, and its log density.

        It needs no refit: all three follow from the inverse covariance (Rasmussen and Williams 2006, section 5.4.2).
        """
        inverse = _whiten(self.upper, np.eye(len(self.upper))[:, :, None, None])
        precision = np.einsum("kmgt,kmgt->mgt", inverse, inverse)
        miss = np.einsum("kmgt,kgt->mgt", inverse, self.whitened) / precision
        log_density = np.log(precision / (2 * np.pi)) / 2 - precision * miss**2 / 2
        without = self.log_weight - log_density
        log_weight = without - np.logaddexp.reduce(without, axis=1, keepdims=True)
        weight = np.exp(log_weight)
        chance = np.sum(weight * np.vectorize(math.erfc)(np.abs(miss) * np.sqrt(precision / 2)), axis=1)
        return np.sum(weight * miss, axis=1).T, chance.T, np.logaddexp.reduce(log_weight + log_density, axis=1).T
