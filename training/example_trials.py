"""The simulated example trials."""

import numpy as np
import pandas as pd

from powering.core.shipped import EXAMPLES
from powering.core.units import KILO, KNOT
from powering.files.readers.ship_file import load_ship
from powering.prediction import Chain, State
from powering.ship import Ship, SpeedPowerCurve
from powering.trials.loading import as_corrected
from powering.trials.simulation.batch import Noise
from powering.trials.simulation.sea_trial import simulate_log
from powering.trials.simulation.tides import Tide
from training import RECIPE

TRAWLER_POWER_FACTOR = 1.05
TANKER_POWER_FACTOR = 0.98
DECIMALS = {"ground_speed_kn": 2, "shaft_power_kW": 0, "rpm": 1, "wind_speed_m_s": 1, "wind_angle_deg": 0}


def trawler() -> pd.DataFrame:
    """She needs 5 % more power than predicted, and her propeller turns as fast as it must to absorb that."""
    ship, knots = load_ship(EXAMPLES / "trawler.toml").under(RECIPE), np.arange(9, 16.1, 0.25)
    state = State(Chain(as_corrected(Chain(ship).fitted_ship)), knots * KNOT)
    power = TRAWLER_POWER_FACTOR * state.delivered_power_W
    rpm = state.chain.screw.at_power(power * state.factors["eta_r"].value, state.advance_speed).rpm
    log = simulate_log(
        ship,
        SpeedPowerCurve(knots, power / KILO, rpm),
        [1440, 1450, 2020, 2005, 2450, 2465, 2460, 2445, 2860, 2875],
        interval_h=0.5,
        wind_m_s=7,
        columns={"wave_height_m": 0.7, "wave_from_deg": 50},
        tide=Tide(amplitude_kn=0.6, mean_kn=0.15, overtide_pct=8),
        noise=Noise(power_kW=4),
        seed=1,
    )
    return as_logged(log, ship)


def tanker() -> pd.DataFrame:
    """She needs 2 % less power than her tank tests say."""
    ship = load_ship(EXAMPLES / "tanker.toml").under(RECIPE)
    tank = ship.trial.model_curve
    assert tank is not None
    power = TANKER_POWER_FACTOR * tank.delivered_power_kW
    log = simulate_log(
        ship,
        SpeedPowerCurve(tank.speed_kn, power, 95 * (power / 7000) ** 0.24 * (tank.speed_kn / 15.7) ** 0.28),
        [5580, 5610, 6450, 6480, 7330, 7300, 8560, 8590],
        interval_h=1.1,
        heading_deg=340,
        wind_m_s=8,
        wind_from_deg=5,
        columns={"wave_height_m": 1.2, "wave_period_s": 5, "wave_from_deg": 5}
        | {"swell_height_m": 0.8, "swell_period_s": 9, "swell_from_deg": 290},
        tide=Tide(amplitude_kn=0.7, site="hayasui-no-seto"),
        noise=Noise(),
        seed=2,
    )
    return as_logged(log, ship)


def as_logged(log: pd.DataFrame, ship: Ship) -> pd.DataFrame:
    """With clock times, shaft power and the instruments' last digit."""
    minutes = (60 * log.pop("time_h")).round().astype(int)
    log.insert(0, "time", [f"{minute // 60:02d}:{minute % 60:02d}" for minute in minutes])
    log["delivered_power_kW"] /= ship.machinery.shaft_efficiency
    return log.rename(columns={"delivered_power_kW": "shaft_power_kW"}).round(DECIMALS)
