"""A hull moving through water: the numbers that every resistance method starts from."""

from functools import cached_property

import numpy as np

from powering.core.checks import within
from powering.core.numerics import common_shape
from powering.core.units import GRAVITY, Array, Values
from powering.core.water import Water
from powering.errors import InputError
from powering.ship import Hull

# Formulas in 1/Fn or log Re are evaluated no slower than this, m/s. Forces still vanish at rest.
_CREEP = 0.01


def friction_line(log_reynolds: Array) -> Array:
    """C_F by the ITTC-1957 line, from log10 Re."""
    return 0.075 / (log_reynolds - 2) ** 2


def friction_coefficient(reynolds: Values) -> Array:
    """C_F by the ITTC-1957 line."""
    return friction_line(np.log10(reynolds))


class Flow:
    """Hulls, speeds and water, broadcast against each other.

    Logarithms and powers are taken of speeds and of lengths apart, before they are spread over every pair.
    """

    def __init__(self, hull: Hull, speeds_m_s: Values, water: Water | None = None) -> None:
        self.hull = hull
        self.water = water or hull.water
        self.speed = within("speeds_m_s", speeds_m_s, 0, 200, "Speeds are ahead, in m/s.")
        try:
            self.shape = common_shape(hull.shape, self.speed.shape, self.water.shape)
        except ValueError:
            raise InputError(
                f"Hulls of shape {hull.shape} and speeds of shape {self.speed.shape} do not broadcast. "
                "For every pair, give the hull's arrays as columns: lengths[:, None]."
            ) from None
        self.moving_speed = np.maximum(self.speed, _CREEP)
        self.density = self.water.density_kg_m3

    @cached_property
    def pressure(self) -> Array:
        """q = ½ ρ V², Pa."""
        return 0.5 * self.density * self.speed**2

    @cached_property
    def weight(self) -> Array:
        """ρ g ∇, N."""
        return self.density * GRAVITY * self.hull.volume_m3

    @cached_property
    def froude(self) -> Array:
        """On the waterline length."""
        return self.hull.froude(self.speed)

    def froude_power(self, exponent: float, times: Values = 1.0) -> Array:
        """`times` Fn^exponent, where `times` depends on the hull alone."""
        return self.hull.unit_froude_speed_m_s**-exponent * np.asarray(times) * self.moving_speed**exponent

    def log_reynolds(self, length: Array | None = None) -> Array:
        """log10 Re, on the waterline length unless another is given."""
        length = self.hull.lwl_m if length is None else length
        return np.log10(length / self.water.viscosity_m2_s) + np.log10(self.moving_speed)

    @cached_property
    def friction_coefficient(self) -> Array:
        """C_F on the waterline length."""
        return friction_line(self.log_reynolds())


class FroudeFlow(Flow):
    """Every hull at the same Froude numbers, so that what depends on Fn alone is worked out once for all."""

    def __init__(self, hull: Hull, froude: Array, water: Water | None = None) -> None:
        super().__init__(hull, froude * hull.unit_froude_speed_m_s, water)
        self.froude = froude

    def froude_power(self, exponent: float, times: Values = 1.0) -> Array:
        return np.asarray(times) * self.froude**exponent

    def log_reynolds(self, length: Array | None = None) -> Array:
        length = self.hull.lwl_m if length is None else length
        return np.log10(length * self.hull.unit_froude_speed_m_s / self.water.viscosity_m2_s) + np.log10(self.froude)
