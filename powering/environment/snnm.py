"""SNNM (Liu and Papanikolaou 2020, in the form of ITTC 2024): waves from any direction. α is 0 in head seas.

Copies of the method differ abaft the beam. Here the motion term itself is interpolated from beam to following seas.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from powering.core.units import GRAVITY, Array, Values
from powering.environment.seaway import WaveHull, mean_resistance, resonance
from powering.errors import InputError

MOST_TRIM = 0.03  # rad; the exponent d changes sign at 0.032

# Kim, Esmailian and Steen (2022): the constant and the slope in C_B, of L_E / L and of L_R / L.
_ENDS = {
    "tanker": ((0.8158, -0.7833), (0.7821, -0.6875)),
    "gas_carrier": ((0.5828, -0.4258), (0.8244, -0.8447)),
    "bulk_carrier": ((0.5814, -0.4904), (1.081, -1.04)),
    "general_cargo": ((1.049, -1.061), (0.6952, -0.6722)),
    "container": ((0.787, -0.7414), (-0.6726, 1.247)),
    "roro": ((0.7583, -0.655), (-1.28, 2.731)),
}
_ENDS["passenger"] = _ENDS["roro"]


def entrance_and_run(ship_type: str, block: Values) -> tuple[Array, Array, str]:
    """L_E / L and L_R / L without a lines plan, and the rule. Other types, and misfits, count as general cargo."""
    entrance = run = np.minimum(1.01 - np.asarray(block), 0.5)
    rule = "L (1 - C_B), at most L / 2"
    for kind in filter(_ENDS.get, ("general_cargo", ship_type)):
        fore, aft = (constant + slope * np.asarray(block) for constant, slope in _ENDS[kind])
        fits = (np.minimum(fore, aft) > 0.05) & (fore + aft <= 1)
        entrance, run = np.where(fits, fore, entrance), np.where(fits, aft, run)
        rule = f"Kim, Esmailian and Steen 2022, for {kind.replace('_', ' ')}" if fits.any() else rule
    return entrance[()], run[()], rule


@dataclass(frozen=True)
class Snnm:
    """`entrance` and `run` are the waterline's lengths to 99 % of the beam, in metres."""

    hull: WaveHull
    entrance: Array | float
    run: Array | float

    def __post_init__(self) -> None:
        if np.any((self.trim > MOST_TRIM) | (1.1 * self.T >= self.hull.B)):
            raise InputError(
                f"SNNM's formulas break down at a trim of {100 * self.trim:.1f} % of the length with B/T = "
                f"{self.hull.B / self.T:.2f}: they need under 3 % and over 1.1. Set waves = 'stawave-1' in [trial]."
            )

    @property
    def T(self) -> Array:
        return np.maximum(self.hull.T_A, self.hull.T_F)

    @property
    def trim(self) -> Array:
        return np.arctan(np.abs(self.hull.T_A - self.hull.T_F) / self.hull.L)

    def resistance(
        self, speed: float, height: float, period: float, angle_deg: float, spreading: float | None
    ) -> float:
        """R_AW in N."""
        return mean_resistance(partial(self.response, speed), height, period, angle_deg, spreading)

    def response(self, speed: Array | float, omega: Array, alpha: Array) -> Array:
        return self.motion(speed, omega, alpha) + self.reflection(speed, omega, alpha)

    def motion(self, speed: Array | float, omega: Array, alpha: Array) -> Array:
        """R_M / ζ², N/m²."""
        hull, Fr = self.hull, self.hull.froude(speed)
        fullness, log_B_T = 0.87 / hull.C_B, np.log(hull.B / self.T)
        forward = np.minimum(alpha, np.pi / 2)
        a1 = fullness ** ((1 + Fr) * np.cos(forward)) * (1 + 2 * np.cos(forward)) / (3 * log_B_T)
        ahead = a1 * _speed_factor(Fr) * self._peak(Fr, omega, forward)

        group_speed = GRAVITY / (2 * omega)
        Fr_r = np.maximum(hull.froude(speed - group_speed), 0)
        a1 = fullness ** (1 + np.where(Fr_r >= 0.12, Fr_r, 0)) / log_B_T
        a2 = np.where(speed <= group_speed, 0.0072 * (2 * speed / group_speed - 1), _speed_factor(Fr_r))
        following = a1 * a2 * self._peak(Fr, omega, np.pi)

        abaft = (alpha - forward) / (np.pi / 2)
        size = 3859.2 * hull.density * GRAVITY * hull.B**2 / hull.L * hull.C_B**1.34 * hull.k_yy**2
        return size * (1 + 28.7 * self.trim) * ((1 - abaft) * ahead + abaft * following)

    def _peak(self, Fr: Array, omega: Array, alpha: Values) -> Array:
        L, B, C_B = self.hull.L, self.hull.B, self.hull.C_B
        form = (C_B / 0.65) ** 0.17 * (1 - 0.111 / C_B * np.log(B / self.T / 2.75))
        heading = (-1.377 * Fr**2 + 1.157 * Fr) * np.abs(np.cos(alpha)) + 0.618 * (
            13 + np.cos(2 * np.asarray(alpha))
        ) / 14
        w = 2.142 * np.cbrt(self.hull.k_yy) * np.sqrt(L / _wavelength(omega)) * form * heading
        d = np.where(w < 1, 566 * (L * C_B / B) ** -2.66, -566 * (L / B) ** -2.66 * (4 - 125 * self.trim))
        return resonance(w, np.where(w < 1, 11, -8.5), d)

    def reflection(self, speed: Array | float, omega: Array, alpha: Array) -> Array:
        """R_R / ζ², N/m²."""
        hull, T, cos = self.hull, self.T, np.cos(alpha)
        E1, E2 = np.arctan(0.495 * hull.B / self.entrance), np.arctan(0.495 * hull.B / self.run)

        def G(E: Array, beta: Array) -> Array:
            return np.sin(E + beta) ** 2 + 2 * omega * speed / GRAVITY * (cos - np.cos(E) * np.cos(E + beta))

        def Q(draught: Array | float) -> Array:
            return -np.expm1(-4 * np.pi * draught * np.maximum(1 / _wavelength(omega) - 1 / (2.5 * hull.L), 0))

        bow = G(E1, alpha) * (alpha <= np.pi - E1) + G(E1, -alpha) * (alpha <= E1)
        stern = G(E2, -alpha) * (alpha >= E2) + G(E2, alpha) * (alpha >= np.pi - E2)
        root = np.sqrt(np.abs(cos))
        T_star = T * np.where(hull.C_B <= 0.75, (4 + root) / 5, (2 + root) / 3)
        bluntness = (0.87 / hull.C_B) ** ((1 + 4 * np.sqrt(hull.froude(speed))) * cos * (alpha <= E1))
        return 2.25 / 4 * hull.density * GRAVITY * hull.B * (Q(T) * bluntness * bow - Q(T_star) * stern)


def _wavelength(omega: Array) -> Array:
    return 2 * np.pi * GRAVITY / omega**2


def _speed_factor(Fr: Array) -> Array:
    return np.where(Fr < 0.12, 0.0072 + 0.1676 * Fr, Fr**1.5 * np.exp(-3.5 * Fr))
