"""Mersie's six cases (2017, appendix C): MARIN's model-test curves of a bulker, a container ship and a supplier."""

import numpy as np

from powering.core.units import HOUR, KILO, KNOT
from powering.errors import choose
from powering.trials.current.problem import Runs
from powering.trials.curve import Curve
from powering.trials.settings import infer_settings
from powering.trials.simulation.batch import NO_NOISE, Noise, Truth, alternating

# Knots and kW.
CURVES = {
    "1": {11: 2313, 12: 3035, 13: 4018, 14: 5225, 15: 6728, 16: 8716, 16.5: 9987, 17: 11503},
    "2": {23.5: 32141, 24: 34713, 24.5: 37483, 25: 40478, 25.5: 43737, 26: 47305, 26.5: 51238, 27: 55599}
    | {27.5: 60466, 28: 65932},
    "3": {11.5: 1483, 12: 1699, 12.5: 1896, 13: 2094, 13.5: 2296, 14: 2554, 14.5: 2939, 15: 3525}
    | {15.5: 4304, 16: 5262},
}
CASES = {
    "1.1": (14, 14, 15, 15, 16, 16, 17, 17, 17, 17),
    "1.2": (11, 12, 13, 14, 15, 16, 16.5, 16.5, 17, 17),
    "2.1": (24, 24, 25, 25, 26, 26, 27, 27, 28, 28),
    "2.2": tuple(CURVES["2"]),
    "3.1": (12, 12, 13, 13, 14, 14, 15, 15, 16, 16),
    "3.2": tuple(CURVES["3"]),
}
# His mean E_VC in knots, without noise and with it. None is where the method diverged.
PUBLISHED_KN = {
    "direct": ((0.0011, 0.0180, 0.0032, 0.0078, 0.0296, 0.0672), (0.0117, 0.0221, 0.0118, 0.0142, 0.0333, 0.0695)),
    "iterative": ((0.0005, 0.0606, 0.0018, 0.0094, None, None), (0.0106, 0.0612, 0.0119, 0.0150, 0.5439, 0.6131)),
}
_TAU = np.array([0, 0.07, 0.12, 0.18, 0.26, 0.33, 0.38, 0.47, 0.52, 0.62])
_PERIOD = 12.42 * HOUR


def curve_of(ship: str) -> Curve:
    speeds, powers = np.array(list(CURVES[ship].items())).T
    return Curve.through(speeds * KNOT, powers * KILO)


def published_case(name: str, repeats: int = 1) -> Truth:
    speeds = CASES[choose("case", name, CASES)]
    water_speed, power = np.array(speeds) * KNOT, np.array([CURVES[name[0]][speed] for speed in speeds]) * KILO
    current = KNOT * (1.5 * np.cos(2 * np.pi * _TAU) + 1.3 * np.sin(2 * np.pi * _TAU) + 0.8 * _TAU + 1.5)
    direction, shape = alternating(_TAU.size), (repeats, _TAU.size)
    runs = Runs(
        time=np.broadcast_to(_TAU * _PERIOD, shape),
        direction=direction,
        setting=infer_settings(power, direction),
        ground_speed=np.broadcast_to(water_speed + direction * current, shape),
        power=np.broadcast_to(power, shape),
    )
    return Truth(runs, np.broadcast_to(water_speed, shape), np.broadcast_to(current, shape), curve_of(name[0]).power_at)


def published_error_kn(name: str, method: str, noise: Noise) -> float | None:
    """Only for the noise that he tried."""
    if method not in PUBLISHED_KN or noise not in (NO_NOISE, Noise()):
        return None
    return PUBLISHED_KN[method][noise != NO_NOISE][list(CASES).index(name)]
