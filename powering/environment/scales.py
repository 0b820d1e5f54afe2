"""The seafarer's scales of wind and sea, and the periods by which a sea is described."""

import numpy as np

from powering.core.units import GRAVITY, KNOT, Array, Values

# The middle of each band of WMO's code table 3700, from sea state 0.
_SEA_STATE_HEIGHTS_M = (0, 0.05, 0.3, 0.88, 1.88, 3.25, 5.0, 7.5, 11.5, 14)
# WMO's probable height in the open sea, from Beaufort 0.
_BEAUFORT_HEIGHTS_M = (0, 0.1, 0.2, 0.6, 1, 2, 3, 4, 5.5, 7, 9, 11.5, 14)
# NATO's table for the North Atlantic (STANAG 4194) has sea states 2 to 8, with the wind at 19.5 m. The winds, and the
# periods from sea state 6, are unverified. The ends are carried on.
_SEA_STATE_PEAK_PERIODS_S = (7.5, 7.5, 7.5, 7.5, 8.8, 9.7, 12.4, 15, 16.4, 16.4)
_SEA_STATE_WINDS_KN = (0, 3, 8.5, 13.5, 19, 24.5, 37.5, 51.5, 59.5, 63)
MEAN_PERIOD_OVER = {"peak": 1 / 1.296, "zero-crossing": 1 / 0.920, "energy": 0.900}
"""T₁ over each other period, in the two-parameter spectrum."""


def beaufort_wind(force: Values) -> Array:
    """In m/s at 10 m."""
    return 0.836 * np.asarray(force, dtype=float) ** 1.5


def beaufort_force(wind_m_s: Array) -> Array:
    return (wind_m_s / 0.836) ** (2 / 3)


def _on_scale(number: Values, values: tuple[float, ...]) -> Array:
    return np.interp(np.asarray(number, dtype=float), np.arange(len(values)), values)


def beaufort_height(force: Values) -> Array:
    return _on_scale(force, _BEAUFORT_HEIGHTS_M)


def sea_state_height(state: Values) -> Array:
    return _on_scale(state, _SEA_STATE_HEIGHTS_M)


def sea_state_period(state: Values) -> Array:
    """T₁. It has swell in it, and so is longer than that of a wind sea of the same height."""
    return _on_scale(state, _SEA_STATE_PEAK_PERIODS_S) * MEAN_PERIOD_OVER["peak"]


def sea_state_wind(state: Values) -> Array:
    """In m/s at 10 m."""
    return _on_scale(state, _SEA_STATE_WINDS_KN) * KNOT * (10 / 19.5) ** (1 / 9)


def fetch_limited(wind_m_s: Array, fetch_m: Array) -> tuple[Array, Array]:
    """The height and T₁ of the sea that a wind raises over that distance (Hasselmann and others 1973, unverified)."""
    peak = 0.286 * np.cbrt(GRAVITY * fetch_m * wind_m_s) / GRAVITY
    return 0.0016 * wind_m_s * np.sqrt(fetch_m / GRAVITY), peak * MEAN_PERIOD_OVER["peak"]


def developed_period(height_m: Values) -> Array:
    """T₁ of a fully developed sea (Pierson and Moskowitz)."""
    return 3.86 * np.sqrt(height_m)
