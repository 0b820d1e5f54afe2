"""Gaussian conditioning, averaged over a grid of priors by marginal likelihood.

Matrices come first and the batch last, (rows, columns, priors, trials), so that each step of the factorisation is one
long vector operation. For matrices this small that is several times faster than a LAPACK call for each.
"""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array


def _whiten(upper: Array, columns: Array) -> Array:
    """Solve Uᵀ x = columns."""
    solved = np.empty((len(upper), columns.shape[1], *upper.shape[2:]))
    for j in range(len(upper)):
        solved[j] = (columns[j] - np.einsum("k...,km...->m...", upper[:j, j], solved[:j])) / upper[j, j]
    return solved


def _cholesky(matrix: Array) -> Array:
    upper = np.zeros_like(matrix)
    for j in range(len(matrix)):
        row = matrix[j, j:] - np.einsum("k...,km...->m...", upper[:j, j], upper[:j, j:])
        upper[j, j:] = row / np.sqrt(row[0])
    return upper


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
        return _normalised(self.log_weight)

    def mean(self, cross_covariance: Array) -> Array:
        """The posterior mean, (trials, targets), of targets with this covariance with the observations."""
        solved = np.zeros_like(self.whitened)
        for j in reversed(range(len(solved))):
            known = np.einsum("k...,k...->...", self.upper[j, j + 1 :], solved[j + 1 :])
            solved[j] = (self.whitened[j] - known) / self.upper[j, j]
        return np.einsum("kmgt,kgt->tm", cross_covariance, solved * self.weight)

    def mean_and_deviation(self, cross_covariance: Array, prior_variance: Array) -> tuple[Array, Array]:
        gain, departures, mean = self._condition(cross_covariance)
        variance = prior_variance - np.einsum("kmgt,kmgt->mgt", gain, gain) + departures**2
        return mean.T, np.sqrt(np.maximum(np.einsum("mgt,gt->tm", variance, self.weight), 0))

    def covariance(self, cross_covariance: Array, prior_covariance: Array) -> Array:
        gain, departures, _ = self._condition(cross_covariance)
        each = prior_covariance - np.einsum("kigt,kjgt->ijgt", gain, gain) + departures[:, None] * departures
        return np.einsum("ijgt,gt->tij", each, self.weight)

    def _condition(self, cross_covariance: Array) -> tuple[Array, Array, Array]:
        gain = _whiten(self.upper, cross_covariance)
        means = np.einsum("kmgt,kgt->mgt", gain, self.whitened)
        mean = np.einsum("mgt,gt->mt", means, self.weight)
        return gain, means - mean[:, None], mean

    def leave_each_out(self) -> tuple[Array, Array, Array]:
        """Each observation as foreseen from the others: its miss, the chance of one so large, and its log density."""
        from scipy.special import erfc, logsumexp

        inverse = _whiten(self.upper, np.eye(len(self.upper))[:, :, None, None])
        precision = np.einsum("kmgt,kmgt->mgt", inverse, inverse)
        miss = np.einsum("kmgt,kgt->mgt", inverse, self.whitened) / precision
        log_density = np.log(precision) / 2 - precision * miss**2 / 2
        without = self.log_weight - log_density
        log_weight = without - logsumexp(without, axis=1, keepdims=True)
        weight = np.exp(log_weight)
        chance = np.sum(weight * erfc(np.abs(miss) * np.sqrt(precision / 2)), axis=1)
        return np.sum(weight * miss, axis=1).T, chance.T, logsumexp(log_weight + log_density, axis=1).T


def _normalised(log_weight: Array) -> Array:
    weight = np.exp(log_weight - log_weight.max(axis=0))
    return weight / weight.sum(axis=0)
