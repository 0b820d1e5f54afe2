"""How well other diameters and rates would do the duty for which a propeller was designed."""

from dataclasses import dataclass, replace

import numpy as np

from powering.core.units import KILO, Array, Mask
from powering.propulsion.optimum import Solution


@dataclass(frozen=True)
class EfficiencyMap:
    """By rpm, then by diameter. `merit` is η_0, or at the bollard the thrust in newtons for each kilowatt.

    It is NaN where the series has no pitch for the rpm. `breaks` marks where each other limit is broken.
    """

    diameter_m: Array
    rpm: Array
    merit: Array
    breaks: dict[str, Mask]


def merit(solution: Solution) -> Array:
    problem, point = solution.problem, solution.point
    if np.any(problem.advance_speed):
        return point.efficiency
    return point.thrust_N / point.power_W * KILO


def efficiency_map(solution: Solution, count: int = 81) -> EfficiencyMap:
    """Each at the same thrust, with the pitch that its rpm needs and the blade area that Keller asks for."""
    problem = solution.problem
    diameters, rates = (
        problem.diameter_m * np.linspace(0.7, 1.25, count),
        solution.point.rpm * np.linspace(0.5, 1.8, count),
    )
    others = Solution(replace(problem.with_diameter(diameters), rpm=rates[:, None], pitch_ratio=None))
    has_pitch = others.breaches["series"] < 1e-3
    breaks = {name: has_pitch & (others.breaches[name] > 1e-3) for name in ("cavitation", "tip speed")}
    return EfficiencyMap(diameters, rates, np.where(has_pitch, merit(others), np.nan), breaks)
