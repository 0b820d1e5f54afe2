"""Simulated trials whose truth is known. They are worked out from forces and the propeller's curves, and share no
formula with the trial analysis."""

import numpy as np
import pandas as pd

from powering import Hull, Ship
from powering.core.units import KNOT
from powering.prediction import Chain, Options, State
from powering.ship import Propeller, TrialSetup
from powering.ship.curves import WindTable

_ANGLES = np.arange(0, 181, 10.0)
_DRAG = 0.8 * np.cos(np.radians(_ANGLES))
# The anemometer is at the reference height, so that no wind profile enters.
WIND = {"wind_table": WindTable(_ANGLES, _DRAG), "anemometer_height_m": 10, "wind_reference_height_m": 10}


def trawler(**trial):
    return Ship(
        name="Trawler",
        type="fishing",
        design_speed_kn=14,
        hull=Hull(lwl_m=55, beam_m=13, draught_m=6, volume_m3=2600, prismatic_coefficient=0.65, frontal_area_m2=150),
        propeller=Propeller(series="ka", diameter_m=3.6, pitch_ratio=1.2),
        trial=TrialSetup(**WIND, **trial),
    )


def tanker(**trial):
    return Ship(
        name="Tanker",
        type="tanker",
        design_speed_kn=15,
        hull=Hull(lwl_m=180, beam_m=30, draught_m=11, block_coefficient=0.78, frontal_area_m2=600),
        propeller=Propeller(diameter_m=6.5, pitch_ratio=0.75, area_ratio=0.55),
        trial=TrialSetup(**WIND, **trial),
    )


def run_trial(ship, *, power=1.0, hull=1.0, wind_m_s=9.0, tide_kn=0.9, noise=0.0, seed=0, shares=None, **choices):
    """Double runs at `shares` of the design speed, in a wind 20° off the first heading.

    `power` multiplies the power and `hull` the resistance; `choices` give the true methods or factors. A `noise` of 1
    is 0.02 kn in speed, 0.5 % in power and 0.1 % in rpm.
    """
    random, chain = np.random.default_rng(seed), Chain(ship, Options(**choices))
    calm_speeds = np.repeat(shares or (0.8, 0.88, 0.95, 1.02), 2) * ship.design_speed_kn * KNOT
    direction, time_h = (-1.0) ** np.arange(calm_speeds.size), 8 + 0.6 * np.arange(calm_speeds.size)
    current = KNOT * (0.2 + tide_kn * np.cos(2 * np.pi * (time_h / 12.42 + random.random())))

    def sailing(speed, wind_m_s):
        state, ground = State(chain, speed), speed + direction * current * (wind_m_s is not None)
        air = ground + direction * (wind_m_s or 0) * np.exp(1j * np.radians(20))
        drag = np.interp(np.abs(np.angle(air, deg=True)), _ANGLES, _DRAG) * np.abs(air) ** 2 - _DRAG[0] * ground**2
        load = hull * state.resistance.total_N + 0.5 * 1.225 * ship.hull.frontal_area_m2 * drag
        count = ship.propeller.count
        point = chain.screw.at_thrust(load / (1 - state.thrust_deduction) / count, state.advance_speed)
        return power * point.power_W * count / state.factors["eta_r"].value, point.rpm, ground, air

    setting, speed = sailing(calm_speeds, None)[0], calm_speeds
    for _ in range(4):
        speed = speed * (setting / sailing(speed, wind_m_s)[0]) ** (1 / 4.5)
    power_W, rpm, ground, air = sailing(speed, wind_m_s)
    errors = noise * random.standard_normal((3, speed.size))
    return pd.DataFrame(
        {
            "time_h": time_h,
            "heading_deg": 90 - 90 * direction,
            "ground_speed_kn": ground / KNOT + 0.02 * errors[0],
            "delivered_power_kW": power_W / 1000 * (1 + 0.005 * errors[1]),
            "rpm": rpm * (1 + 0.001 * errors[2]),
            "wind_speed_m_s": np.abs(air),
            "wind_angle_deg": np.angle(air, deg=True),
        }
    )
