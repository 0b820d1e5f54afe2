"""What the wave methods share: the hull as they see it, the spectrum, and the sum over it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from powering.core.units import GRAVITY, Array, Mask, Values

BOW_SECTOR_DEG = 45.0
WIND_SEA_SPREADING = 1.0
SWELL_SPREADING = 75.0

Response = Callable[[Array, Array], Array]
"""Mean resistance in regular waves over amplitude², N/m², against frequency (rad/s) and angle off the bow (rad)."""

_FREQUENCIES = 400
_DIRECTIONS = 180
_NEGLIGIBLE = 1e-12


@dataclass(frozen=True, kw_only=True)
class WaveHull:
    """L is between perpendiculars, and C_B is on it. `k_yy` is the pitch radius of gyration over L."""

    L: Array | float
    B: Array | float
    T_A: Array | float
    T_F: Array | float
    C_B: Array | float
    k_yy: Array | float
    density: Array | float

    @property
    def T_M(self) -> Array | float:
        return (self.T_A + self.T_F) / 2

    def froude(self, speed: Values) -> Array:
        return np.asarray(speed) / np.sqrt(GRAVITY * self.L)


def off_bow(angle_deg: Values) -> Array:
    """Fold any angle from the bow into 0 to 180 degrees, so that port and starboard are alike."""
    return np.abs((np.asarray(angle_deg, dtype=float) + 180) % 360 - 180)


def on_bow(angle_deg: Values) -> Mask:
    return off_bow(angle_deg) <= BOW_SECTOR_DEG + 1e-9


def spectrum(frequency: Array, height: float, period: Array | float) -> Array:
    """The ITTC spectrum in m² s, for a significant height and a mean period T_1."""
    return 173 * height**2 / period**4 / frequency**5 * np.exp(-691 / period**4 / frequency**4)


def frequencies(period: float) -> Array:
    """From below all of the spectrum's energy to well into the short waves, whose reflection still counts."""
    return np.geomspace(2 / period, max(12, 48 / period), _FREQUENCIES)


def resonance(w: Array, b: Array, d: Array) -> Array:
    """The peaked shape of the motion term in STAWAVE-2 and SNNM."""
    log_w = np.log(w)
    return np.exp(b * log_w - b / d * np.expm1(d * log_w))


def mean_resistance(
    response: Response, height: float, period: float, angle_deg: float, spreading: float | None
) -> float:
    """R_AW in N. The waves spread as cos^(2 `spreading`) about their direction; None is long-crested."""
    if spreading is None:
        offsets, shares = np.zeros(1), np.ones(1)
    else:
        offsets = (np.arange(_DIRECTIONS) + 0.5) * 180 / _DIRECTIONS - 90
        shares = np.cos(np.radians(offsets)) ** (2 * spreading)
    # Port and starboard are alike, and a swell has next to nothing in most directions.
    counts = shares > _NEGLIGIBLE
    angles, which = np.unique(off_bow(off_bow(angle_deg) + offsets[counts]), return_inverse=True)
    omega = frequencies(period)
    regular = np.atleast_2d(response(omega, np.radians(angles)[:, None]))
    spread = np.bincount(which, shares[counts]) @ regular / shares.sum()
    return float(2 * np.trapezoid(spread * spectrum(omega, height, period), omega))
