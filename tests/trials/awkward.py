"""Simulated trials unlike the default method's own model.

Curves: Mersie's three, or a power law of exponent 2.8 to 4 with a hump of 3 to 10 %. Tide: one of Toki's six sites at
0.3 to 1.5 kn, with overtides of 5 to 20 % and a drift of up to 0.05 kn an hour. Noise: two to three times Mersie's.
Intervals wander by 10 %, and power within a setting by 1.2 %.
"""

from itertools import product

import numpy as np

from powering.core.units import HOUR, KILO, KNOT
from powering.trials.current.problem import Runs
from powering.trials.curve import Curve
from powering.trials.methods import TIDE_SITES
from powering.trials.simulation.batch import Noise, Truth, alternating
from powering.trials.simulation.cases import curve_of
from powering.trials.simulation.tides import Tide

PLANS = list(product((8, 10), (0.6, 1.2, 2.0)))


def random_curve(random):
    if random.random() < 0.4:
        return curve_of(random.choice(["1", "2", "3"]))
    x = np.linspace(0.75, 1, 30)
    hump = random.uniform(0.03, 0.1) * np.exp(-(((x - random.uniform(0.8, 0.97)) / random.uniform(0.05, 0.1)) ** 2))
    power = random.uniform(3000, 30000) * KILO * x ** random.uniform(2.8, 4) * (1 + hump)
    return Curve.through(x * random.uniform(12, 24) * KNOT, power)


def awkward_trials(count, runs, hours, seed):
    """Return the truth and the log of `count` trials of `runs` runs, about `hours` apart."""
    random = np.random.default_rng(seed)
    curves = [random_curve(random) for _ in range(count)]
    setting, direction = np.arange(runs) // 2, alternating(runs)
    load = np.linspace(0.5, 1, runs // 2)[setting] * (1 + 0.012 * random.standard_normal((count, runs)))
    power = load * np.exp([[curve.log_power[-1]] for curve in curves])
    speed = np.array([curve.speed_at(row) for curve, row in zip(curves, power, strict=True)])
    time = np.cumsum(hours * HOUR * random.uniform(0.9, 1.1, (count, runs)), axis=1)

    def each(low, high):
        return random.uniform(low, high, (count, 1))

    sizes = {"amplitude_kn": each(0.3, 1.5), "mean_kn": each(-0.5, 0.5)}
    sizes |= {"drift_kn_h": each(-0.05, 0.05), "overtide_pct": each(5, 20)}
    by_site = np.array([Tide(site=site, **sizes).current(time, random) for site in TIDE_SITES])
    current = by_site[random.integers(len(TIDE_SITES), size=count), np.arange(count)]
    truth = Truth(
        Runs(time=time, direction=direction, setting=setting, ground_speed=speed + direction * current, power=power),
        speed,
        current,
        lambda speeds: np.array([curve.power_at(row) for curve, row in zip(curves, speeds, strict=True)]),
    )
    return truth, truth.measured(Noise(), random, each(2, 3))
