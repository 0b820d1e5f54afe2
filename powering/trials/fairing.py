"""The speed-power curve through the corrected runs."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.polynomial import Polynomial

from powering.core.units import Array
from powering.trials.curve import CUBE, Curve
from powering.trials.settings import Indices, members

_HIGHEST_DEGREE = 3
_FLATTEST = 1 / 20  # d ln V / d ln P


@dataclass(frozen=True, eq=False)
class Fairing:
    """With the tank's curve as `model`, that curve scaled along the power axis by the mean α over the settings.

    Without one, ln V as a polynomial in ln P. With one power only, the shape of `shape` or a cube law.
    """

    speed: Array
    power: Array
    setting: Indices
    levels: int
    model: Curve | None
    shape: Curve | None = None

    def changed(self, *, speed: Array | None = None, power: Array | None = None) -> Self:
        return replace(self, speed=self.speed if speed is None else speed, power=self.power if power is None else power)

    def alphas(self, model: Curve) -> Array:
        """The model's power over the ship's, at each setting."""
        ratio = np.log(model.power_at(self.speed) / self.power)
        return np.exp([ratio[runs].mean() for runs in members(self.setting)])

    def curve(self) -> Curve:
        if self.model is not None:
            return self._scaled(self.model)
        return self._polynomial(min(self.levels - 1, _HIGHEST_DEGREE))

    def rival(self) -> Curve:
        """Another fair curve through the same runs. How far it lies from the first shows what the choice is worth."""
        if self.levels == 1:
            return self._scaled(self._power_law(CUBE + 1))
        if self.model is None:
            return self._polynomial(min(self.levels - 1, _HIGHEST_DEGREE) - 1)
        x = np.log(self.speed)
        trend = Polynomial.fit(x, np.log(self.power / self.model.power_at(self.speed)), 1 if self.levels < 4 else 2)
        return self.model.scaled(np.exp(trend(np.clip(self.model.log_speed, x.min(), x.max()))))

    def _scaled(self, model: Curve) -> Curve:
        return model.scaled(1 / self.alphas(model).mean())

    def _power_law(self, exponent: float) -> Curve:
        return Curve.power_law(self.speed.mean(), self.power.mean(), exponent)

    def _polynomial(self, degree: int) -> Curve:
        """Of a lower degree where it would not rise throughout."""
        if degree == 0:
            return self._scaled(self.shape or self._power_law(CUBE))
        x = np.log(self.power)
        fine = np.linspace(x.min(), x.max(), 200)
        fitted = Polynomial.fit(x, np.log(self.speed), degree)
        return Curve(fitted(fine), fine) if fitted.deriv()(fine).min() > _FLATTEST else self._polynomial(degree - 1)
