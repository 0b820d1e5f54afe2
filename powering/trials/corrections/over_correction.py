"""Toki's check of the added resistance (2016, 4.3): corrected K_Q must lie on one fair curve against rpm."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array
from powering.trials.current.least_squares import left_inverse, powers_of

_NOTABLE_GAP_PCT = 0.8
# The weather's correction is no surer than this share, and the interval allows for as much.
_NOTABLE_SHARE = 0.45
_STANDARD_ERRORS = 2.5


@dataclass(frozen=True)
class TorqueCheck:
    """How far K_Q on the more heavily loaded heading lies above that on the other, at equal rpm, in per cent."""

    measured_gap_pct: float
    corrected_gap_pct: float
    verdict: str


def check_torque(direction: Array, measured: tuple[Array, Array], corrected: tuple[Array, Array]) -> TorqueCheck | None:
    """Each pair is power and rate. None where there are too few runs, or rpm is constant."""
    if direction.size < 4 or np.ptp(measured[1]) < 0.02 * measured[1].mean():
        return None
    (before, _), (after, doubt) = (_gap(direction, *pair) for pair in (measured, corrected))
    before, after = abs(before), after * (np.sign(before) or -1)
    if abs(after) < max(_NOTABLE_GAP_PCT, _NOTABLE_SHARE * max(before, before - after), _STANDARD_ERRORS * doubt):
        return TorqueCheck(before, after, "consistent")
    return TorqueCheck(before, after, "over-corrected" if after < 0 else "under-corrected")


def _gap(direction: Array, power: Array, rate: Array) -> tuple[float, float]:
    """The gap between the headings, and its standard error, raised as Student's t is where the runs are few.

    K_Q is in proportion to P / N³.
    """
    log_kq = 100 * np.log(power / rate**3)
    design = np.column_stack([direction / 2, powers_of(np.log(rate / rate.mean()), 2 if rate.size > 5 else 1)])
    inverse = left_inverse(design)
    freedom = rate.size - design.shape[1]
    scatter = np.linalg.norm(log_kq - design @ inverse @ log_kq) / np.sqrt(freedom) * (1 + 2 / freedom)
    return float(inverse[0] @ log_kq), float(scatter * np.linalg.norm(inverse[0]))
