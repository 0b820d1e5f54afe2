"""Simulated trials with nothing wrong in them, whose true contract speed is known.

In weather the truth is not what the analysis assumes: the ship has another type's wind table, of 0.75 to 1.25 times
its size, and meets the waves as SNNM says. The analysis has a type's table and STAWAVE-1. The anemometer reads 5 % and
5° out at random, and the waves' height is 15 % out.
"""

from dataclasses import replace

import numpy as np

from powering import Hull, InputError, Propeller, Ship, predict
from powering.environment.wind_tables import named_table
from powering.ship import SpeedPowerCurve, TrialSetup, WindTable
from powering.trials.methods import TIDE_SITES
from powering.trials.simulation.batch import Noise
from powering.trials.simulation.sea_trial import simulate_log
from powering.trials.simulation.tides import Tide

# Type, speed, length, beam, draught, volume, frontal area, diameter, anemometer's height and length of the bow.
_SHIPS = [
    ("fishing", 14, 62, 14, 6.2, 3200, 170, 3.8, 18, 17),
    ("general_cargo", 12.5, 88, 14, 5, 4400, 260, 3.3, 20, 18),
    ("tanker", 14.5, 180, 32, 11, 50000, 640, 6.4, 36, 30),
]
_TABLES = ("general_cargo/average", "tanker_280kdwt/conventional_bow_laden", "tanker_280kdwt/conventional_bow_ballast")
_PLANS = [(0.5, 0.75, 1), (0.5, 0.75, 0.9, 1), (0.5, 0.7, 0.85, 0.85, 1), (0.65, 0.65, 0.8, 0.8, 1, 1)]


def sound_trial(seed, *, weather):
    """The log, the ship, and her true speed at the contract's power."""
    try:
        return _trial(seed, weather)
    except InputError:
        # The weather would take all her power, so the trial waits for another day.
        return sound_trial(seed + 30_000, weather=weather)


def _trial(seed, weather):
    random = np.random.default_rng(seed)
    kind, speed, length, beam, draught, volume, area, diameter, mast, bow = _SHIPS[seed % len(_SHIPS)]
    hull = Hull(lwl_m=length, beam_m=beam, draught_m=draught, volume_m3=volume, frontal_area_m2=area)
    ship = Ship(type=kind, design_speed_kn=speed, hull=hull, propeller=Propeller(series="b", diameter_m=diameter))
    knots = speed * np.linspace(0.6, 1.16, 15)
    points, factor = predict(ship, knots).points, np.exp(random.normal(0, 0.1))
    curve = SpeedPowerCurve(knots, factor * points["delivered_power_kW"].to_numpy(), points["rpm"].to_numpy())
    power = float(curve.delivered_power_kW[10])
    setup = TrialSetup(
        anemometer_height_m=mast,
        wind_table=_TABLES[kind == "tanker"],
        bow_length_m=bow,
        contract_speed_kn=speed - 0.3,
        contract_delivered_power_kW=power,
        model_curve=replace(curve, delivered_power_kW=curve.delivered_power_kW / factor**0.3) if seed % 2 else None,
    )
    table, heading = named_table(random.choice(_TABLES)), random.uniform(0, 360)
    truth = replace(setup, wind_table=WindTable(table.angle_deg, table.c_aa * random.uniform(0.75, 1.25)), waves="snnm")
    wind, bearing = weather * random.uniform(3, 8.5), (heading + random.choice([0, 180]) + random.normal(0, 20)) % 360
    height = 0.012 * wind**2 * random.uniform(0.7, 1.3)
    sea = {"wave_height_m": height, "wave_period_s": 3.86 * height**0.5 * random.uniform(1, 1.2) + 0.1}
    loads = 1.1 * power * np.repeat(_PLANS[random.integers(len(_PLANS))], 2)
    log = simulate_log(
        ship.replace(trial=truth),
        curve,
        loads * (1 + 0.004 * random.standard_normal(loads.size)),
        interval_h=random.uniform(0.4, 0.6) * (2 if kind == "tanker" else 1),
        heading_deg=heading,
        wind_m_s=wind,
        wind_from_deg=bearing,
        columns=sea | {"wave_from_deg": bearing} if weather else None,
        tide=Tide(amplitude_kn=random.uniform(0.2, 1.2), overtide_pct=10, site=random.choice(list(TIDE_SITES))),
        noise=Noise(0.025, 0.004 * power, 12, 0.1),
        seed=seed,
    )
    log["wind_speed_m_s"] *= 1 + 0.05 * random.standard_normal(len(log))
    log["wind_angle_deg"] = (log["wind_angle_deg"] + 5 * random.standard_normal(len(log)) + 180) % 360 - 180
    if weather:
        log = log.assign(wave_height_m=height * (1 + 0.15 * random.standard_normal())).drop(columns="wave_period_s")
    return log.round({"rpm": 1, "ground_speed_kn": 2}), ship.replace(trial=setup), speed
