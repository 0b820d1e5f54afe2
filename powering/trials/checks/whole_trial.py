"""The answer as a whole: its curve must rise, and the current methods must bear out its interval."""

from contextlib import suppress

import numpy as np

from powering.core.units import KNOT
from powering.errors import InputError
from powering.trials.analysis import Analysis
from powering.trials.checks.fault import Fault

# The quickest first.
_WITNESSES = ("bayesian", "mean-of-means", "direct", "taniguchi-tamura", "iterative", "toki")
_INTERVALS_APART, _LEAST_APART_KN = 3, 0.1


def rising(case: Analysis) -> Fault | None:
    fairing = case.fairing
    if fairing.levels == 1 or np.cov(np.log(fairing.power), np.log(fairing.speed))[0, 1] > 0:
        return None
    message = "Speed does not rise with power over these runs, so the curve is only a guess."
    return Fault(check="rising curve", quantity="speed", message=message, remedy="Check the log.")


def methods(case: Analysis) -> Fault | None:
    """One method may fail on its own. The check fails when half of them differ from the chosen one."""
    target = (case.targets or [case.top])[0]
    point = case.points[target.name]
    half = float(np.hypot(point.uncertainty_kn["current_and_noise"], point.uncertainty_kn["curve"]))
    apart: dict[str, float] = {}
    agreeing = 0
    for name in (name for name in _WITNESSES if name != case.options.current):
        with suppress(InputError):
            speed = target.speed_on(case.fairing_of(case.finder.by(name)).curve()) / KNOT
            if abs(speed - point.speed_kn) > max(_INTERVALS_APART * half, _LEAST_APART_KN):
                apart[name] = speed
            elif (agreeing := agreeing + 1) == 3:
                return None
    if len(apart) < max(2, agreeing):
        return None
    return Fault(
        check="current methods",
        quantity="speed",
        message=f"The current methods disagree by far more than the interval of ±{half:.2f} kn: "
        f"{', '.join(f'{name} gives {speed:.2f}' for name, speed in apart.items())} kn, against {point.speed_kn:.2f}.",
        remedy="Check each run's time, heading, speed and power.",
        reach=max(abs(speed / point.speed_kn - 1) for speed in apart.values()),
    )
