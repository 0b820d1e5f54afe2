"""Wind resistance, following the methods of ISO 15016 and ITTC 7.5-04-01-01.1.

A wind is a complex number whose angle is the direction it comes from, clockwise: from north for a true wind, and from
the bow for a relative one. The real part of a relative wind is thus its head-on part.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array, Values
from powering.ship import WindTable

Wind: TypeAlias = NDArray[np.complex128]
Coefficient: TypeAlias = Callable[[Array], Array]
"""C_AA against degrees off the bow, from 0 to 180."""

PROFILE_EXPONENTS = {"1/9": 1 / 9, "1/7": 1 / 7}


def wind_from(speed: Values, angle_deg: Values) -> Wind:
    return np.asarray(speed) * np.exp(1j * np.radians(angle_deg))


def true_wind(relative: Wind, ground_speed: Array, heading_deg: Array) -> Wind:
    return (relative - ground_speed) * wind_from(1, heading_deg)


def relative_wind(true: Wind, ground_speed: Array, heading_deg: Array) -> Wind:
    return true / wind_from(1, heading_deg) + ground_speed


def height_factor(from_m: float, to_m: float, exponent: float) -> float:
    """It scales the true wind, never the relative one."""
    return (to_m / from_m) ** exponent


def air_density(temperature_c: float, pressure_Pa: float) -> float:
    return pressure_Pa / (287.05 * (temperature_c + 273.15))


def tabulated(table: WindTable) -> Coefficient:
    return lambda angle_deg: np.interp(angle_deg, table.angle_deg, table.c_aa)


def air_resistance(relative: Wind | Array, coefficient: Coefficient, area: Array | float, density: float) -> Array:
    """The whole drag of the air, N. R_AA is this less its value for the ship's own motion."""
    return 0.5 * density * area * coefficient(np.abs(np.angle(relative, deg=True))) * np.abs(relative) ** 2
