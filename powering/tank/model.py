"""The model in its tank."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.core.water import Water, fresh_density
from powering.resistance.flow import friction_coefficient
from powering.ship import Hull

# Runs that are this close are repeats of one speed.
_SAME_SPEED = 0.006


def tank_water(temperature_c: float, density_kg_m3: float | None = None, viscosity_m2_s: float | None = None) -> Water:
    """Fresh, unless its density says otherwise."""
    density = fresh_density(temperature_c) if density_kg_m3 is None else density_kg_m3
    return Water(temperature_c=temperature_c, density_kg_m3=density, viscosity_m2_s=viscosity_m2_s)


@dataclass(frozen=True)
class Model:
    length: float
    wetted_area: float
    water: Water

    @classmethod
    def of(cls, hull: Hull, scale: float, water: Water) -> Self:
        return cls(float(hull.lwl_m) / scale, float(hull.wetted_area_m2) / scale**2, water)

    def froude(self, speed: Array) -> Array:
        return speed / np.sqrt(GRAVITY * self.length)

    def friction(self, speed: Array) -> Array:
        return friction_coefficient(speed * self.length / self.water.viscosity_m2_s)

    def unit_force(self, speed: Array) -> Array:
        return 0.5 * self.water.density_kg_m3 * speed**2 * self.wetted_area


def by_speed(speed: Array) -> list[np.ndarray]:
    """The rows of each speed, the slowest first."""
    groups: list[list[int]] = []
    for row in np.argsort(speed, kind="stable").tolist():
        if groups and speed[row] < speed[groups[-1][0]] * (1 + _SAME_SPEED):
            groups[-1].append(row)
        else:
            groups.append([row])
    return [np.array(rows) for rows in groups]
