"""The losses of an electric drive, the generating sets that it needs, and a battery in their place."""

import numpy as np

from powering.core.units import Array

# At full load: the switchboard, the frequency converter and the motor.
_DRIVE = 0.998 * 0.985 * 0.965
FROM_ENGINES = 0.97 * 0.99 * _DRIVE
"""From the engines' shafts to the motors', through a generator and a transformer."""
FROM_BATTERY = 0.975 * 0.98 * _DRIVE
USABLE_SHARE = 0.8
HIGHEST_SET_LOAD = 0.9

# The motor's and the converter's efficiency by load, from the examples of SINTEF's FEEMS.
_LOADS = (0.25, 0.5, 0.75, 1)
_PART_LOAD = np.array([0.930, 0.953, 0.960, 0.959]) * [0.960, 0.970, 0.972, 0.980]


def part_load_share(load: Array) -> Array:
    """Of the drive's efficiency at full load."""
    return np.interp(load, _LOADS, _PART_LOAD / _PART_LOAD[-1])


def sets_running(demand_kW: Array, set_kW: Array, count: Array) -> Array:
    """The fewest that keep each at or below its highest load."""
    return np.clip(np.ceil(demand_kW / (HIGHEST_SET_LOAD * set_kW) - 1e-9), 1, count)


def battery_kWh(drawn_kWh: Array) -> Array:
    """The capacity that gives this on one charge."""
    return drawn_kWh / USABLE_SHARE
