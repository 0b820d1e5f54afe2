"""The friction of a fouled hull, by Granville's (1958) scaling of a flat plate, with Schultz's (2007) roughnesses."""

import numpy as np

from powering.core.units import Array, Values

FOULING_UM = {
    "clean": 30.0,
    "light-slime": 100.0,
    "heavy-slime": 300.0,
    "weed": 1000.0,
    "barnacles": 3000.0,
    "heavy-barnacles": 10000.0,
}
"""Equivalent sand roughness. It is not the hull gauge's height, by which the same new paint has 150 µm."""
NEW_PAINT_UM = FOULING_UM["clean"]

_KARMAN = 0.42


def schoenherr(reynolds: Array) -> Array:
    """C_F from 0.242 / √C_F = log10(Re C_F), by Newton's method in 1 / √C_F."""
    log_reynolds = np.log10(np.maximum(reynolds, 1e3))
    x = 3.6 * log_reynolds - 6
    for _ in range(3):
        x = x - (0.242 * x + 2 * np.log10(x) - log_reynolds) / (0.242 + 2 / np.log(10) / x)
    return x**-2


def _velocity_loss(k_plus: Array) -> Array:
    """Demirel, Turan and Incecik's (2017) fit to Schultz and Flack's measurements."""
    k = np.maximum(k_plus, 3)
    return np.maximum(np.log(0.26 * k) / _KARMAN * np.sin(np.pi / 2 * np.minimum(np.log(k / 3) / np.log(5), 1)), 0)


def friction_increase(sand_roughness_m: Values, length_m: Values, reynolds: Array) -> Array:
    """ΔC_F over a smooth plate."""
    smooth = rough = schoenherr(reynolds)
    for _ in range(8):
        u = np.sqrt(rough / 2)
        k_plus = np.divide(sand_roughness_m, length_m) * reynolds * u * (1 - u / _KARMAN)
        rough = schoenherr(reynolds * np.exp(-_KARMAN * _velocity_loss(k_plus)))
    return rough - smooth


def over_a_new_hull(sand_roughness_um: Array, length_m: Array, reynolds: Array) -> Array:
    """ΔC_F beyond that of new paint, which every calm-water method holds already."""
    fouled, new = (friction_increase(each * 1e-6, length_m, reynolds) for each in (sand_roughness_um, NEW_PAINT_UM))
    return np.maximum(fouled - new, 0)
