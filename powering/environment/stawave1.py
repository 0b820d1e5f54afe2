"""STAWAVE-1: short waves on the bow of a ship that hardly heaves or pitches."""

import numpy as np

from powering.core.units import GRAVITY, Array, Values
from powering.environment.seaway import on_bow


def resistance(height: Values, angle_deg: Values, beam: float, bow_length: float, density: float) -> Array:
    """R_AW in N; none beyond 45° off the bow. `bow_length` runs along the waterline to 95 % of the beam."""
    return on_bow(angle_deg) * density * GRAVITY * np.square(height) * beam * np.sqrt(beam / bow_length) / 16
