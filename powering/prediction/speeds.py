"""Which speeds to show, and the speed that a power gives."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from powering.core.numerics import find_root
from powering.core.units import GRAVITY, KILO, KNOT, Array
from powering.environment.raven import MOST_DEPTH_FROUDE
from powering.errors import InputError
from powering.prediction.chain import Chain
from powering.prediction.known import has_measurements, known_of
from powering.prediction.state import State
from powering.ship import Hull, Ship

_SEARCHED_FROUDE = np.concatenate([np.arange(0, 0.6, 0.005), np.arange(0.6, 1.21, 0.02)])
# Many ships at once are searched more coarsely, and a few speeds at a time.
_FROUDE_OF_MANY = np.array([0, 0.05, *np.arange(0.1, 0.6, 0.025), *np.arange(0.6, 1.21, 0.1)])


def _searched(froude: Array, hull: Hull) -> Array:
    return np.concatenate([froude, np.arange(1.25, hull.top_froude + 0.01, 0.05)])


def default_speeds_kn(ship: Ship) -> Array:
    """Round steps from 0.6 to 1.1 of the design speed, and that speed itself if the ship file gives it.

    Without one, a ship whose curve is known is shown across that curve.
    """
    if has_measurements(ship) and "design_speed_kn" not in ship.given:
        low, high = (known_of(ship).speed[[0, -1]] / KNOT).round(2)
        return np.unique([low, *np.arange(math.ceil(low + 0.1), high - 0.1, 0.5 if high - low < 6 else 1), high])
    design = float(ship.design_speed_kn)
    step = next(step for step in (0.05, 0.1, 0.25, 0.5, 1, 2, 5) if 0.5 * design / step <= 13)
    speeds = step * np.arange(math.floor(0.6 * design / step), math.ceil(1.1 * design / step - 1e-9) + 1.0)
    return np.unique(np.append(speeds, design).round(9)) if "design_speed_kn" in ship.given else speeds


def close_speeds(speeds_kn: Array | Sequence[float]) -> Array:
    """Across those speeds and at each of them, in round steps that are close enough to show a hump."""
    low, high = min(speeds_kn), max(speeds_kn)
    step = next(step for step in (0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 5) if (high - low) / step <= 100)
    between = step * np.arange(math.ceil(low / step), high / step)
    return np.unique(np.append(between, speeds_kn if len(speeds_kn) <= 100 else [low, high]).round(9))


def close_curve(chain: Chain, speeds_kn: Array | Sequence[float]) -> pd.DataFrame:
    speeds = close_speeds(speeds_kn)
    columns = State(chain, speeds * KNOT).columns()
    return pd.DataFrame(
        {key: np.broadcast_to(values, speeds.shape) for key, values in columns.items()} | {"speed_kn": speeds}
    )


def _fastest(chain: Chain) -> Array:
    """Just short of where the method for shallow water ends, in m/s."""
    return (1 - 1e-6) * MOST_DEPTH_FROUDE * np.sqrt(GRAVITY * chain.options.conditions.depth)


def first_speed(chain: Chain, excess: Callable[[State], Array], otherwise: float) -> Array:
    """For each ship, the lowest speed in m/s at which `excess` rises through zero."""
    shape, unit = chain.shape, chain.ship.hull.unit_froude_speed_m_s
    froude = _searched(_FROUDE_OF_MANY if shape else _SEARCHED_FROUDE, chain.ship.hull)
    at_once = 3 if shape else froude.size
    fastest = _fastest(chain)
    first, before = np.zeros(shape, np.intp), np.full((1, *shape), np.nan)
    for start in range(0, froude.size, at_once):
        some = froude[start : start + at_once]
        found = excess(State(chain, np.minimum(some.reshape(-1, *[1] * len(shape)) * unit, fastest)))
        values = np.concatenate([before, np.broadcast_to(found, (some.size, *shape))])
        passes, before = (values[:-1] < 0) & (values[1:] >= 0), values[-1:]
        first = np.where((first == 0) & passes.any(axis=0), start + np.argmax(passes, axis=0), first)
        if first.all():
            break
    low, high = (
        froude[np.maximum(first - 1, 0)] * unit * (1 - 1e-9),
        np.minimum(froude[first] * unit * (1 + 1e-9), fastest),
    )
    speed = find_root(lambda speeds: excess(State(chain, speeds)), low, high, 1e-10)
    return np.where((first > 0) & np.isfinite(speed), speed, otherwise)


def every_speed(chain: Chain, excess: Callable[[State], Array]) -> tuple[Array, Array, Array]:
    """For one ship, each speed in m/s at which `excess` rises through zero; then the speeds tried, and its values."""
    hull = chain.ship.hull
    speeds = np.minimum(_searched(_SEARCHED_FROUDE, hull) * hull.unit_froude_speed_m_s, _fastest(chain))
    excesses = excess(State(chain, speeds))
    passes = np.flatnonzero((excesses[:-1] < 0) & (excesses[1:] >= 0))
    # Rounding can move a root that lies on a searched speed to just outside its bracket.
    low, high = speeds[passes] * (1 - 1e-9), speeds[passes + 1] * (1 + 1e-9)
    found = find_root(lambda at: excess(State(chain, at)), low, high) if passes.size else np.empty(0)
    return found[np.isfinite(found)], speeds, excesses


def speeds_at_brake_power(chain: Chain, power_kW: float) -> Array:
    """Every speed in knots at which the rising curve passes that power, lowest first. A hump can give several."""

    found, speeds, excesses = every_speed(chain, lambda state: state.brake_power_W / KILO - power_kW)
    if found.size:
        return found / KNOT
    if np.isnan(excesses[1:]).all():
        raise InputError("The methods chosen give no power for this ship at any speed. Try the defaults.")
    if (depth := float(chain.options.conditions.depth)) < np.inf and np.nanmax(excesses) < 0:
        raise InputError(
            f"In {depth:g} m of water, {power_kW:g} kW would drive her beyond {speeds[-1] / KNOT:.1f} kn. That is too "
            f"near the critical speed for Raven's method, which ends at a depth Froude number of {MOST_DEPTH_FROUDE:g}."
        )
    least, most = np.nanmin(excesses) + power_kW, np.nanmax(excesses) + power_kW
    raise InputError(
        f"No speed takes a brake power of {power_kW:g} kW: up to Fn {chain.ship.hull.top_froude:.1f} this ship takes "
        f"{least:.0f} to {most:.0f} kW. Give the power in kW, or check the tow force and the propeller's rpm."
    )
