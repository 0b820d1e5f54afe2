"""Seeded random duties for one propeller, and the best of a brute-force grid, for the tests and the benchmark."""

import numpy as np

from powering import Propeller
from powering.propulsion import ka, keller_area_ratio, operating_point, wageningen
from powering.propulsion.optimum import Problem, Solution
from powering.propulsion.screw import pitch_range

DENSITY = 1025.0


def random_duty(seed):
    """Open or ducted, at rest or under way, lightly or heavily loaded. Odd seeds have their rpm given."""
    random = np.random.default_rng(seed)
    kind = Propeller(series=random.choice(["b", "ka"]), immersion_m=3)
    diameter, advance = random.uniform(1, 8), random.uniform(2, 9) * (random.random() > 0.15)
    numbers = {
        "thrust_N": random.uniform(2e3, 35e3) * diameter**2,
        "advance_speed": advance,
        "density": DENSITY,
        "immersion_m": 3,
        "count": 1,
        "diameter_m": diameter,
        "blades": random.integers(3, 6 if kind.in_nozzle else 8),
        "least_area_ratio": 0.4,
        "most_tip_speed": random.choice([32, 50]),
    }
    free = Problem(kind, **{key: np.float64(value) for key, value in numbers.items()})
    rpm = Solution(free).point.rpm * random.uniform(0.95, 1.7) if seed % 2 else None
    return Problem(kind, **{key: np.float64(value) for key, value in numbers.items()}, rpm=rpm)


def least_power_on_a_grid(duty):
    """Over diameter, area and pitch, from the series' own curves; infinite if no point keeps the limits."""
    D = duty.diameter_m * np.geomspace(0.25, 1, 200)[:, None, None]
    pitch = np.linspace(*pitch_range(duty.kind), 37)

    def keller(thrust):
        return keller_area_ratio(thrust, D, duty.blades, duty.immersion_m)

    if duty.kind.in_nozzle:
        area, series = ka.tested_area_ratio(duty.blades), ka.ka_series(duty.blades)
    else:
        area = np.maximum(np.linspace(0.4, 0.8, 9)[:, None], np.minimum(keller(duty.thrust_N), 1.05))
        series = wageningen.b_series(duty.blades, area, diameter_m=D)

    def at(pitch):
        return operating_point(series.at_pitch(pitch), duty.thrust_N, duty.advance_speed, D, DENSITY)

    point = at(pitch)
    if duty.rpm is not None:
        # The rpm falls as the pitch rises, so the grid's neighbours bracket the pitch that gives it.
        above = np.clip((point.rpm > duty.rpm).sum(axis=-1, keepdims=True), 1, pitch.size - 1)
        ends = [np.take_along_axis(point.rpm, index, axis=-1) for index in (above - 1, above)]
        share = (ends[0] - duty.rpm) / (ends[0] - ends[1])
        point = at(np.where((share >= 0) & (share <= 1), pitch[above - 1] + share * (pitch[1] - pitch[0]), np.nan))
    keeps = (keller(point.blade_thrust_N) <= area * (1 + 1e-9)) & (
        np.pi * D * point.revolutions_hz <= duty.most_tip_speed
    )
    return np.where(keeps, point.power_W, np.inf).min()
