"""Wind resistance coefficient by the regression of Fujiwara (2005). No range of validity is known."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array


@dataclass(frozen=True)
class Fujiwara:
    """Metres and m²: the frontal, side and superstructure areas, the side area's centre, and the bridge's top."""

    L_OA: float
    B: float
    A_XV: float
    A_LV: float
    A_OD: float
    C_MC: float
    H_C: float
    H_BR: float

    def __call__(self, angle_deg: Array) -> Array:
        """C_AA. The source gives 90° as the mean of 80° and 100°; a line between those two keeps it continuous."""
        angle = np.asarray(angle_deg, dtype=float)
        abeam = np.interp(angle, (80, 100), self._regression(np.array([80.0, 100.0])))
        return np.where(np.abs(angle - 90) < 10, abeam, self._regression(angle))

    def _regression(self, angle_deg: Array) -> Array:
        L, B, A_XV, A_LV, A_OD, H_BR = self.L_OA, self.B, self.A_XV, self.A_LV, self.A_OD, self.H_BR
        ahead = (
            0.922 - 0.507 * A_LV / (L * B) - 1.162 * self.C_MC / L,
            -0.458 - 3.245 * A_LV / (L * H_BR) + 2.313 * A_XV / (B * H_BR),
            0.585 + 0.906 * A_OD / A_LV - 3.239 * B / L,
        )
        astern = (
            -0.018 + 5.091 * B / L - 10.367 * self.H_C / L + 3.011 * A_OD / L**2 + 0.341 * A_XV / B**2,
            1.901 - 12.727 * A_LV / (L * H_BR) - 24.407 * A_XV / A_LV + 40.310 * B / L + 5.481 * A_XV / (B * H_BR),
            0.314 + 1.117 * A_OD / A_LV,
        )
        C_LF, C_XLI, C_ALF = (np.where(angle_deg < 90, a, b) for a, b in zip(ahead, astern, strict=True))
        sin, cos = np.sin(np.radians(angle_deg)), np.cos(np.radians(angle_deg))
        return C_LF * cos + C_XLI * (sin - 0.5 * sin * cos**2) * sin * cos + C_ALF * sin * cos**3
