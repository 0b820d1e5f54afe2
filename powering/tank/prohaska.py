"""Prohaska's form factor: where the line of C_T / C_F against Fn⁴ / C_F meets the axis."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array, Mask

FROUDE_SPAN = (0.1, 0.2)
ENOUGH_POINTS = 5


@dataclass(frozen=True, eq=False)
class Prohaska:
    """`x` and `y` are of every run, and `used` marks those on which the line is fitted."""

    form_factor: float
    standard_error: float
    slope: float
    x: Array
    y: Array
    used: Mask


def prohaska(froude: Array, total: Array, friction: Array) -> Prohaska | None:
    """None with fewer than three speeds in the span."""
    x, y = froude**4 / friction, total / friction
    used = (froude.round(3) >= FROUDE_SPAN[0]) & (froude.round(3) <= FROUDE_SPAN[1])
    if np.unique(froude[used].round(3)).size < 3:
        return None
    inverse = np.linalg.pinv(np.column_stack([np.ones(used.sum()), x[used]]))
    level, slope = inverse @ y[used]
    scatter = np.linalg.norm(y[used] - level - slope * x[used]) / np.sqrt(used.sum() - 2)
    return Prohaska(float(level - 1), float(scatter * np.linalg.norm(inverse[0])), float(slope), x, y, used)
