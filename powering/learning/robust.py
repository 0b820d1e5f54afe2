"""Robust linear regression with the weight functions and leverage adjustment of Kleppestø (2015), chapter 8."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from statsmodels.robust.norms import RobustNorm
from statsmodels.robust.robust_linear_model import RLM
from statsmodels.robust.scale import HuberScale, mad

from powering.core.units import Array

# On an exact fit the scale would fall to rounding noise, and sound rows would be thrown out.
_LEAST_SCALE = 1e-4
_MOST_LEVERAGE = 0.9999


@dataclass(frozen=True)
class WeightFunction:
    """`weight` takes |r| of eq. 8.2. The constants are MATLAB's, which make each 95 % efficient on normal errors."""

    tune: float
    weight: Callable[[Array], Array]


WEIGHT_FUNCTIONS = {  # table 8.1
    "andrews": WeightFunction(1.339, lambda r: (r < np.pi) * np.sinc(r / np.pi)),
    "bisquare": WeightFunction(4.685, lambda r: (r < 1) * (1 - r**2) ** 2),
    "cauchy": WeightFunction(2.385, lambda r: 1 / (1 + r**2)),
    "fair": WeightFunction(1.400, lambda r: 1 / (1 + r)),
    "huber": WeightFunction(1.345, lambda r: 1 / np.maximum(1, r)),
    "logistic": WeightFunction(1.205, lambda r: np.divide(np.tanh(r), r, out=np.ones_like(r), where=r > 0)),
    "ols": WeightFunction(1.0, np.ones_like),
    "talwar": WeightFunction(2.795, lambda r: np.where(r < 1, 1.0, 0.0)),
    "welsch": WeightFunction(2.985, lambda r: np.exp(-(r**2))),
}


class _Adjusted(RobustNorm):
    """statsmodels lacks three of the functions, and the √(1 - h) of eq. 8.2."""

    def __init__(self, function: WeightFunction, leverage: Array) -> None:
        self._function, self._reach = function, function.tune * np.sqrt(1 - leverage)

    def weights(self, z: Array) -> Array:
        return self._function.weight(np.abs(z) / self._reach)

    def psi(self, z: Array) -> Array:
        return z * self.weights(z)

    def psi_deriv(self, z: Array) -> Array:
        return (self.psi(z + 1e-6) - self.psi(z - 1e-6)) / 2e-6


class _MedianDeviation(HuberScale):
    """The thesis's s, about the residuals' median. `RLM` takes it about zero, and accepts only this kind of object."""

    def __call__(self, df_resid: float, nobs: float, resid: Array) -> float:
        return max(float(mad(resid, center=np.median)), _LEAST_SCALE)


def robust_fit(design: Array, values: Array, name: str) -> tuple[Array, Array]:
    """The coefficients and each row's final weight. `design` has full rank, and its own column of ones."""
    leverage = np.minimum((np.linalg.qr(design)[0] ** 2).sum(axis=1), _MOST_LEVERAGE)
    norm = _Adjusted(WEIGHT_FUNCTIONS[name], leverage)
    with warnings.catch_warnings():
        # They concern RLM's own standard errors, which are not used: rows of one hull are not independent.
        warnings.simplefilter("ignore")
        fit = RLM(values, design, M=norm).fit(scale_est=_MedianDeviation(), conv="coefs", tol=1e-8, maxiter=100)
    return np.asarray(fit.params), norm.weights((values - design @ fit.params) / fit.scale)
