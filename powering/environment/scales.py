"""The seafarer's scales of wind and sea, and the periods by which a sea is described."""

import numpy as np

from powering.core.units import Array, Values

# The middle of each band of WMO's code table 3700, from sea state 0.
_SEA_STATE_HEIGHTS_M = (0, 0.05, 0.3, 0.88, 1.88, 3.25, 5.0, 7.5, 11.5, 14)
MEAN_PERIOD_OVER = {"peak": 1 / 1.296, "zero-crossing": 1 / 0.920, "energy": 0.900}
"""T₁ over each other period, in the two-parameter spectrum."""


def beaufort_wind(force: Values) -> Array:
    """In m/s at 10 m."""
    return 0.836 * np.asarray(force, dtype=float) ** 1.5


def sea_state_height(state: Values) -> Array:
    return np.interp(np.asarray(state, dtype=float), np.arange(len(_SEA_STATE_HEIGHTS_M)), _SEA_STATE_HEIGHTS_M)


def developed_period(height_m: Values) -> Array:
    """T₁ of a fully developed sea (Pierson and Moskowitz)."""
    return 3.86 * np.sqrt(height_m)
