"""Schmiechen's rational method (2001), second half: the wind's share of the power, found from the runs themselves.

P = C0 V + C1 V² + C2 V³ + C3 W |W| V, with W the head-on part of the relative wind. Like his, the one coefficient
serves for wind from ahead and from astern, so the still-air power is best when the wind is along the course.
"""

from dataclasses import dataclass

import numpy as np

from powering.core.numerics import find_root
from powering.core.units import Array
from powering.trials.current.least_squares import linear


@dataclass(frozen=True)
class RequiredPower:
    """`water` holds C0 to C2, with zeros for those that too few settings cannot fix; `air` is C3. SI units."""

    water: Array
    air: float
    residuals: Array

    def wind_power(self, speed: Array, head_wind: Array) -> Array:
        """Beyond that of still air."""
        return self.air * (head_wind * np.abs(head_wind) - speed**2) * speed


def identify(speed: Array, power: Array, head_wind: Array | None, levels: int) -> RequiredPower:
    exponents = np.arange(1, 4)[-min(levels, 3) :]
    design = speed[:, None] ** exponents
    if head_wind is not None:
        design = np.column_stack([design, head_wind * np.abs(head_wind) * speed])
    found = linear(design, power)
    water = np.pad(found[: exponents.size], (3 - exponents.size, 0))
    return RequiredPower(water, 0.0 if head_wind is None else float(found[-1]), power - design @ found)


def rate_for(law: Array, speed: Array, power: Array, near: Array) -> Array:
    """The rate at which p0 N³ + p1 N² V is `power`."""
    return find_root(lambda N: law[0] * N**3 + law[1] * N**2 * speed - power, near / 2, near * 2)
