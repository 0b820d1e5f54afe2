"""The model propeller's open-water curve, corrected for the ship's lower blade drag."""

import numpy as np

from powering.ship import OpenWaterTable

BLADE_ROUGHNESS_M = 30e-6
LEAST_REYNOLDS = 2e5


def drag_change(chord_m: float, thickness_ratio: float, model_reynolds: float) -> float:
    """ΔC_D, the model's less the ship's."""
    model = 0.044 * model_reynolds ** (-1 / 6) - 5 * model_reynolds ** (-2 / 3)
    ship = (1.89 + 1.62 * np.log10(chord_m / BLADE_ROUGHNESS_M)) ** -2.5
    return float(2 * (1 + 2 * thickness_ratio) * (model - ship))


def at_full_scale(model: OpenWaterTable, change: float, pitch_ratio: float, solidity: float) -> OpenWaterTable:
    """`solidity` is c Z / D."""
    kt, kq = model.kt + 0.3 * change * pitch_ratio * solidity, model.kq - 0.25 * change * solidity
    return OpenWaterTable(model.advance_ratio, kt, kq)
