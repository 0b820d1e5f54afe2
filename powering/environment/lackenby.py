"""Shallow water by Lackenby (1963): the speed lost at the same power."""

import numpy as np

from powering.core.units import GRAVITY, Array


def speed_loss(speed: Array, depth: Array, midship_area: float) -> Array:
    """ΔV in m/s; none where A_M / h² is below 0.05."""
    blockage = midship_area / depth**2
    share = 0.1242 * (blockage - 0.05) + 1 - np.sqrt(np.tanh(GRAVITY * depth / speed**2))
    return np.where(blockage >= 0.05, share * speed, 0)
