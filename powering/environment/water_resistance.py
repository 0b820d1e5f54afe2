"""Resistance from water that is not the ideal one, following the methods of ISO 15016:2025 and ITTC."""

import numpy as np

from powering.core.units import Array
from powering.core.water import Water
from powering.resistance.allowances import townsin
from powering.resistance.flow import friction_coefficient

IDEAL_WATER = Water(temperature_c=15, density_kg_m3=1026)


def friction_and_roughness(
    speed: Array, length: Array | float, roughness: Array | float, water: Water
) -> tuple[Array, Array]:
    """C_F, and a ΔC_F that does not go below zero."""
    reynolds = speed * length / water.viscosity_m2_s
    return friction_coefficient(reynolds), np.maximum(townsin(roughness, length, reynolds), 0)


def resistance(
    speed: Array, ideal_resistance: Array, length: float, area: float, roughness: float | None, water: Water
) -> Array:
    """R_AS in N, negative in warm water. Without a `roughness` it goes by C_F alone, as in ISO 15016:2015."""
    parts = (friction_and_roughness(speed, length, roughness or 0, each) for each in (water, IDEAL_WATER))
    C, C_0 = (C_F + (0 if roughness is None else allowance) for C_F, allowance in parts)
    R_F = 0.5 * water.density_kg_m3 * area * speed**2 * C
    return ideal_resistance * (water.density_kg_m3 / IDEAL_WATER.density_kg_m3 - 1) - R_F * (C_0 / C - 1)
