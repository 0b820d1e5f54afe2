"""STAWAVE-2: motion and reflection in long-crested waves on the bow."""

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.environment.seaway import WaveHull, mean_resistance, on_bow, resonance


def motion(hull: WaveHull, speed: float, omega: Array) -> Array:
    """R_M / ζ², N/m²."""
    L, B, Fr = hull.L, hull.B, hull.froude(speed)
    w = omega * np.sqrt(L / GRAVITY) * np.cbrt(hull.k_yy) * Fr**0.143 / 1.17
    b, d = np.where(w < 1, 11, -8.5), np.where(w < 1, 14, -566 * (L / B) ** -2.66)
    size = 60.3 * hull.C_B**1.34 * Fr**1.5 * np.exp(-3.5 * Fr)
    return 4 * hull.density * GRAVITY * B**2 / L * size * resonance(w, b, d)


def reflection(hull: WaveHull, speed: float, omega: Array) -> Array:
    """R_R / ζ², N/m². The Bessel functions are scaled, since I₁ overflows in short waves."""
    from scipy.special import i1e, k1e

    x = 1.5 * omega**2 / GRAVITY * hull.T_M
    reflected = 1 / (1 + (k1e(x) / (np.pi * i1e(x))) ** 2 * np.exp(-4 * x))
    by_speed = 0.692 * (speed / np.sqrt(GRAVITY * hull.T_M)) ** 0.769 + 1.81 * hull.C_B**6.95
    return 0.5 * hull.density * GRAVITY * hull.B * reflected * by_speed


def resistance(hull: WaveHull, speed: float, height: float, period: float, angle_deg: float) -> float:
    """R_AW in N; none beyond 45° off the bow."""

    def response(omega: Array, _: Array) -> Array:
        return motion(hull, speed, omega) + reflection(hull, speed, omega)

    return mean_resistance(response, height, period, 0, None) if on_bow(angle_deg) else 0.0
