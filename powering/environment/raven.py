"""Shallow water by Raven (2016), in ITTC's form: more viscous resistance, and more sinkage."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.environment.water_resistance import IDEAL_WATER, friction_and_roughness
from powering.ship import Hull

DEEP = 30.0
"""Depth over draught from which no correction is made. The formula never quite vanishes; here it is about 0.1 %."""
LEAST_DEPTH, MOST_DEPTH_FROUDE = 2.0, 0.7
"""In draughts, and V / √(g h). Beyond these the waves' resistance changes, which the method leaves as it is."""


@dataclass(frozen=True, kw_only=True)
class Raven:
    """Metres, m² and m³. L is between perpendiculars. It holds below the critical speed √(g h)."""

    L: Array | float
    B: Array | float
    T_M: Array | float
    volume: Array | float
    wetted_area: Array | float
    waterplane_area: Array | float
    roughness: Array | float

    @classmethod
    def of(cls, hull: Hull) -> Self:
        return cls(
            L=hull.lpp_m,
            B=hull.wetted_beam_m,
            T_M=hull.draught_m,
            volume=hull.volume_m3,
            wetted_area=hull.wetted_area_m2,
            waterplane_area=hull.waterplane_coefficient * hull.lwl_m * hull.wetted_beam_m,
            roughness=hull.roughness_um * 1e-6,
        )

    @property
    def form_factor(self) -> Array | float:
        C_B = self.volume / (self.L * self.B * self.T_M)
        return 1.017 + 20 * C_B * (self.B / self.L) ** 2 * (self.T_M / self.B) ** 0.5

    def viscous_resistance(self, speed: Array) -> Array:
        C_F, roughness = friction_and_roughness(speed, self.L, self.roughness, IDEAL_WATER)
        pressure = 0.5 * IDEAL_WATER.density_kg_m3 * speed**2
        return pressure * self.wetted_area * (1.06 * C_F * self.form_factor + roughness)

    def sinkage(self, speed: Array, depth: Array) -> Array:
        """Beyond that in deep water, which a depth of 0.3 L stands for."""

        def squat(h: Array) -> Array:
            squared = speed**2 / (GRAVITY * h)
            return squared / np.sqrt(1 - squared)

        deep = np.maximum(depth, 0.3 * self.L)
        return 1.46 * self.volume / self.L**2 * (squat(depth) - squat(deep))

    def _effects(self, speed: Array, depth: Array) -> tuple[Array, Array]:
        """The factor for her sinkage, and the share by which her viscous resistance grows."""
        heavier = (1 + np.minimum(0.05, self.sinkage(speed, depth) * self.waterplane_area / self.volume)) ** (2 / 3)
        return heavier, 0.57 * (self.T_M / depth) ** 1.79

    @np.errstate(invalid="ignore")
    def added_resistance(self, deep_N: Array, fouling_N: Array | float, speed: Array, depth: Array) -> Array:
        """The correction turned round: what the depth adds to a deep-water resistance and its fouling."""
        heavier, growth = self._effects(speed, depth)
        viscous = growth * np.minimum(self.viscous_resistance(speed), deep_N)
        added = heavier * viscous + (heavier - 1) * (deep_N + fouling_N)
        return np.where(depth < DEEP * self.T_M, added, 0 * speed)

    def deep_water_power(self, power: Array, speed: Array, depth: Array, eta_d: Array) -> Array:
        heavier, growth = self._effects(speed, depth)
        deep = power / heavier - growth * self.viscous_resistance(speed) * speed / eta_d
        # The viscous resistance cannot exceed the whole; the limit of repeating with it held there is this floor.
        return np.where(depth < DEEP * self.T_M, np.maximum(deep, power / heavier / (1 + growth)), power)
