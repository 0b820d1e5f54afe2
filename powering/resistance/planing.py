"""The running attitude of a prismatic planing surface (Savitsky 1964), its spray, and its porpoising.

Angles are plain numbers of degrees, as in the papers.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.units import GRAVITY, Array, Values
from powering.resistance.flow import friction_coefficient

# Newton's method falls to the root from above, for the curve is convex.
_NEWTON_STEPS = 12


def flat_plate_lift(lift: Array, deadrise: Values) -> Array:
    """C_L0, from C_Lβ = C_L0 - 0.0065 β C_L0^0.6."""
    loss, flat = 0.0065 * np.asarray(deadrise), 2 * lift + 0.1
    for _ in range(_NEWTON_STEPS):
        flat = flat - (flat - loss * flat**0.6 - lift) / (1 - 0.6 * loss * flat**-0.4)
    return flat


def centre_of_pressure(length_ratio: Array, speed_coefficient: Array) -> Array:
    """In beams forward of the transom."""
    return length_ratio * (0.75 - 1 / (5.21 * (speed_coefficient / length_ratio) ** 2 + 2.39))


@dataclass(frozen=True)
class Attitude:
    """A bottom that carries its load with a mean wetted length of `length_ratio` beams. `flat_lift` is C_L0."""

    length_ratio: Array
    flat_lift: Array
    speed: Array
    beam: Array
    deadrise: Array
    density: Array
    viscosity: Array

    @cached_property
    def speed_coefficient(self) -> Array:
        return self.speed / np.sqrt(GRAVITY * self.beam)

    @cached_property
    def trim(self) -> Array:
        lift = 0.0120 * self.length_ratio**0.5 + 0.0055 * self.length_ratio**2.5 / self.speed_coefficient**2
        return np.minimum((self.flat_lift / lift) ** (1 / 1.1), 60)

    @cached_property
    def bottom_speed(self) -> Array:
        """From the dynamic lift alone. At a trim far beyond the range the root would have no real value."""
        dynamic = 0.0120 * self.length_ratio**0.5 * self.trim**1.1
        lift = dynamic - 0.0065 * self.deadrise * dynamic**0.6
        return self.speed * np.sqrt(np.maximum(1 - lift / (self.length_ratio * np.cos(np.radians(self.trim))), 0.01))

    @cached_property
    def unit_friction_N(self) -> Array:
        """Along the keel, for a C_F of one."""
        area = self.length_ratio * self.beam**2 / np.cos(np.radians(self.deadrise))
        return self.density / 2 * self.bottom_speed**2 * area

    @cached_property
    def friction_coefficient(self) -> Array:
        return friction_coefficient(self.bottom_speed * self.length_ratio * self.beam / self.viscosity)

    @cached_property
    def wetted_lengths(self) -> tuple[Array, Array]:
        """Of the keel and of the chine, m."""
        half = np.tan(np.radians(self.deadrise)) / (2 * np.pi * np.tan(np.radians(self.trim)))
        return self.beam * (self.length_ratio + half), self.beam * (self.length_ratio - half)

    @property
    def spray_N(self) -> Array:
        """Savitsky, DeLorme and Datla's (2007) whisker spray; none where it leaves aft."""
        deadrise = np.radians(self.deadrise)
        stagnation = np.arctan2(np.pi * np.tan(np.radians(self.trim)), 2 * np.tan(deadrise))
        direction = 2 * stagnation / np.cos(deadrise)
        length = self.beam / (4 * np.sin(2 * stagnation) * np.cos(deadrise))
        reynolds = self.speed * length / self.viscosity
        friction = np.where(reynolds < 1.5e6, 1.328 / np.sqrt(reynolds), 0.074 * reynolds**-0.2 - 4800 / reynolds)
        force = self.density / 2 * self.speed**2 * np.cos(direction) * length * self.beam * friction
        return np.where(direction < np.pi / 2, force, 0.0)


def hump_factor(lcg_over_beam: Values, volume_froude: Values) -> Array:
    """Blount and Fox's (1976) K."""
    x, beyond = np.asarray(lcg_over_beam), np.asarray(volume_froude) - 0.85
    return 0.98 + 2 * x**1.45 * np.exp(-2 * beyond) - 3 * x * np.exp(-3 * beyond)


def porpoising_trim(lift: Values, deadrise: Values) -> Array:
    """The trim above which she porpoises, from C_Lβ, by OpenPlaning's fit of Savitsky's chart. NaN off the chart."""
    s, x = np.sqrt(np.divide(lift, 2)), np.divide(deadrise, 10)
    flat = np.polyval([-376.37, 329.74, -38.485, 1.3415], s)
    middle = np.polyval([-356.05, 314.36, -41.674, 3.5786], s)
    deep = np.polyval([-254.51, 239.65, -23.936, 3.0195], s)
    trim = flat * (x - 1) * (x - 2) / 2 - middle * x * (x - 2) + deep * x * (x - 1) / 2
    return np.where((s >= 0.13 - 1e-9) & (s <= 0.3 + 1e-9) & (x <= 2), trim, np.nan)
