"""Simulated trials with curves and currents that the default method does not assume.

Curves: Mersie's three, or a power law of exponent 2.8 to 4 with a hump of 3 to 10 %. Currents: 0.3 to 1.5 kn, with a
drift of up to 0.05 kn an hour, of one of the families below. Noise: two to three times Mersie's. Intervals wander by
10 %, and power within a setting by 1.2 %.

The prior's weights were chosen on `DESIGN` alone. `UNSEEN` is only for measuring: never tune on it.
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


def _each(random, time, low, high):
    return random.uniform(low, high, (len(time), 1))


def _lunar_phase(time, random):
    return 2 * np.pi * (time / (12.42 * HOUR) + _each(random, time, 0, 1))


def sites(time, random, overtide_pct=(5, 20)):
    """Toki's six sites, from which the prior has its constituents, with shallow-water overtides."""
    sizes = {"amplitude_kn": 1, "mean_kn": 0, "overtide_pct": _each(random, time, *overtide_pct)}
    by_site = np.array([Tide(site=site, **sizes).current(time, random) for site in TIDE_SITES]) / KNOT
    return by_site[random.integers(len(TIDE_SITES), size=len(time)), np.arange(len(time))]


def estuary(time, random):
    return sites(time, random, (20, 40))


def seiches(time, random):
    """Three oscillations of 2 to 9 hours on top of the tide, each of up to 15 % of it."""
    waves = (
        np.cos(2 * np.pi * time / (HOUR * _each(random, time, 2, 9)) + _each(random, time, 0, 7)) for _ in range(3)
    )
    return np.sin(_lunar_phase(time, random)) + sum(_each(random, time, 0, 0.15) * wave for wave in waves)


def saturating(time, random):
    """As in a strait, where friction caps the stream and slack water is brief."""
    steepness = _each(random, time, 1.5, 3)
    return np.tanh(steepness * np.sin(_lunar_phase(time, random))) / np.tanh(steepness)


def peaked(time, random):
    """A short peak, and long slacks."""
    wave = np.sin(_lunar_phase(time, random))
    return np.sign(wave) * np.abs(wave) ** _each(random, time, 2, 3)


def random_walk(time, random):
    """A tide with a random walk on it, of 5 to 15 % of its amplitude in an hour."""
    steps = random.standard_normal(time.shape) * np.sqrt(np.diff(time, prepend=0) / HOUR)
    return np.sin(_lunar_phase(time, random)) + _each(random, time, 0.05, 0.15) * steps.cumsum(axis=1)


def flat_topped(time, random):
    """A sine that is cut off at 50 to 80 % of its height."""
    cap = _each(random, time, 0.5, 0.8)
    return np.clip(np.sin(_lunar_phase(time, random)), -cap, cap) / cap


def sharp(time, random):
    """A zigzag, whose rise takes 35 to 65 % of the period."""
    phase, rise = _lunar_phase(time, random) / (2 * np.pi) % 1, _each(random, time, 0.35, 0.65)
    return 2 * np.minimum(phase / rise, (1 - phase) / (1 - rise)) - 1


def wandering(time, random):
    """A tide whose phase and strength both wander, by up to 0.15 radians and 10 % in an hour."""
    walks = (random.standard_normal((2, *time.shape)) * np.sqrt(np.diff(time, prepend=0) / HOUR)).cumsum(axis=2)
    phase = _lunar_phase(time, random) + _each(random, time, 0.05, 0.15) * walks[0]
    return np.sin(phase) * np.exp(_each(random, time, 0.03, 0.1) * walks[1])


DESIGN, UNSEEN = (sites, estuary, seiches, saturating, peaked, random_walk), (flat_topped, sharp, wandering)


def awkward_trials(count, runs, hours, seed, family=sites):
    """Return the truth and the log of `count` trials of `runs` runs, about `hours` apart."""
    random = np.random.default_rng(seed)
    curves = [random_curve(random) for _ in range(count)]
    setting, direction = np.arange(runs) // 2, alternating(runs)
    load = np.linspace(0.5, 1, runs // 2)[setting] * (1 + 0.012 * random.standard_normal((count, runs)))
    power = load * np.exp([[curve.log_power[-1]] for curve in curves])
    speed = np.array([curve.speed_at(row) for curve, row in zip(curves, power, strict=True)])
    time = np.cumsum(hours * HOUR * random.uniform(0.9, 1.1, (count, runs)), axis=1)
    drift = _each(random, time, -0.05, 0.05) * (time - time.mean(axis=1, keepdims=True)) / HOUR
    current = KNOT * (_each(random, time, 0.3, 1.5) * family(time, random) + _each(random, time, -0.5, 0.5) + drift)
    truth = Truth(
        Runs(time=time, direction=direction, setting=setting, ground_speed=speed + direction * current, power=power),
        speed,
        current,
        lambda speeds: np.array([curve.power_at(row) for curve, row in zip(curves, speeds, strict=True)]),
    )
    return truth, truth.measured(Noise(), random, _each(random, time, 2, 3))
