"""Shallow water by Raven (2016), in ITTC's form: more viscous resistance, and more sinkage."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.environment.water_resistance import IDEAL_WATER, friction_and_roughness

DEEP = 30.0
"""Depth over draught from which no correction is made. The formula never quite vanishes; here it is about 0.1 %."""


@dataclass(frozen=True, kw_only=True)
class Raven:
    """Metres, m² and m³. L is between perpendiculars. It holds below the critical speed √(g h)."""

    L: float
    B: float
    T_M: float
    volume: float
    wetted_area: float
    waterplane_area: float
    roughness: float

    @property
    def form_factor(self) -> float:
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

    def deep_water_power(self, power: Array, speed: Array, depth: Array, eta_d: Array) -> Array:
        heavier = (1 + np.minimum(0.05, self.sinkage(speed, depth) * self.waterplane_area / self.volume)) ** (2 / 3)
        growth = 0.57 * (self.T_M / depth) ** 1.79
        deep = power / heavier - growth * self.viscous_resistance(speed) * speed / eta_d
        # The viscous resistance cannot exceed the whole; the limit of repeating with it held there is this floor.
        return np.where(depth < DEEP * self.T_M, np.maximum(deep, power / heavier / (1 + growth)), power)
