"""The computed model tests of tested.toml: a form factor of 0.2, and Froude's fourth power for waves."""

import numpy as np
import pandas as pd

from powering.core.units import GRAVITY, KNOT
from powering.resistance.flow import friction_coefficient

_SCALE, _LENGTH, _AREA, _DIAMETER = 25, 150 / 25, 4500 / 25**2, 5.5 / 25
_DENSITY, _VISCOSITY = 999.1, 1.1386e-6
_KT, _KQ = np.polynomial.Polynomial([0.40, -0.30, -0.12]), np.polynomial.Polynomial([0.054, -0.030, -0.020])


def _resistance(speed: np.ndarray) -> np.ndarray:
    froude = speed / np.sqrt(GRAVITY * _LENGTH)
    total = 1.2 * friction_coefficient(speed * _LENGTH / _VISCOSITY) + 0.215 * froude**4
    return 0.5 * _DENSITY * speed**2 * _AREA * total


def resistance() -> pd.DataFrame:
    speed = np.arange(8, 17.0) * KNOT / np.sqrt(_SCALE)
    noise = 0.002 * np.random.default_rng(0).standard_normal(speed.size)
    return pd.DataFrame({"speed_m_s": speed, "resistance_N": _resistance(speed) * (1 + noise)})


def self_propulsion() -> pd.DataFrame:
    """With a wake of 0.35, a thrust deduction of 0.2 and an η_R of 1.01."""
    speed = np.arange(12, 17.0) * KNOT / np.sqrt(_SCALE)
    tow = (6.37 * speed**2 * (speed / 1.543) ** -0.15).round(2)
    thrust, advance = (_resistance(speed) - tow) / 0.8, 0.65 * speed
    loads = thrust / (_DENSITY * advance**2 * _DIAMETER**2)
    J = np.array([(_KT - np.polynomial.Polynomial([0, 0, load])).roots().max() for load in loads])
    rate = advance / (J * _DIAMETER)
    torque = _KQ(J) / 1.01 * _DENSITY * rate**2 * _DIAMETER**5
    return pd.DataFrame(
        {"speed_m_s": speed, "thrust_N": thrust, "torque_Nm": torque, "rate_1_s": rate, "tow_force_N": tow}
    )
