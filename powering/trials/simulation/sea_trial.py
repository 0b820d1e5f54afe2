"""The log of one trial in wind, waves and tide, for a ship whose true curve is known.

The weather acts through the same formulas that the analysis takes it off with, so such a log tests the current
methods and what is built on them, but not those formulas.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from powering.core.numerics import monotone_cubic
from powering.core.units import HOUR, KILO, KNOT
from powering.environment import wind
from powering.ship import Ship, SpeedPowerCurve
from powering.trials.audit_trail import AuditTrail
from powering.trials.conditions import Conditions
from powering.trials.curve import Curve
from powering.trials.log import Log
from powering.trials.power_correction import correct
from powering.trials.provenance import Provenance
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.simulation.batch import NO_NOISE, Noise
from powering.trials.simulation.tides import Tide
from powering.trials.wind_on_runs import height_factor

_ROUNDS, _SETTLED = 25, 1e-7


def simulate_log(
    ship: Ship,
    true_curve: SpeedPowerCurve,
    powers_kW: Sequence[float],
    *,
    interval_h: float = 0.6,
    heading_deg: float = 30.0,
    wind_m_s: float = 0.0,
    wind_from_deg: float = 50.0,
    columns: Mapping[str, float] | None = None,
    tide: Tide | None = None,
    noise: Noise = NO_NOISE,
    seed: int = 0,
) -> pd.DataFrame:
    """One run at each delivered power, on alternating headings. `columns` adds such as `wave_height_m`.

    `true_curve` holds in the ideal condition, and the wind at 10 m. The log has rpm if the curve has.
    """
    random, trail, curve = np.random.default_rng(seed), AuditTrail(), Curve.of(true_curve)
    vessel, number = ShipOnTrial(ship, trail), np.arange(len(powers_kW))
    frame = pd.DataFrame({"time_h": 8 + interval_h * number, "heading_deg": (heading_deg + 180.0 * number) % 360})
    frame = frame.assign(ground_speed_kn=np.nan, delivered_power_kW=np.asarray(powers_kW, dtype=float))
    current = (-1) ** number * (tide or Tide()).current(HOUR * frame["time_h"].to_numpy()[None], random)[0]
    aloft = wind.wind_from(wind_m_s / height_factor(vessel), wind_from_deg)
    power = frame["delivered_power_kW"].to_numpy() * KILO
    speed = curve.speed_at(power)
    if true_curve.rpm is not None:
        frame["rpm"] = monotone_cubic(true_curve.speed_kn, true_curve.rpm, speed / KNOT)
    for done in range(_ROUNDS):
        relative = wind.relative_wind(aloft, speed + current, frame["heading_deg"].to_numpy())
        frame["ground_speed_kn"] = (speed + current) / KNOT
        frame["wind_speed_m_s"], frame["wind_angle_deg"] = np.abs(relative), np.angle(relative, deg=True)
        frame = frame.assign(**(columns or {}))
        ideal = correct(
            Conditions(Log(frame, Provenance("the plan"), ship, trail), vessel, trail), "direct-power", speed, power
        )
        power, deep_speed = ideal.power, curve.speed_at(ideal.power)
        before, speed = speed, deep_speed - ideal.speed_gain
        if true_curve.rpm is not None:
            frame["rpm"] *= monotone_cubic(true_curve.speed_kn, true_curve.rpm, deep_speed / KNOT) / (60 * ideal.rate)
        if np.allclose(speed, before, rtol=_SETTLED, atol=0) and done > 3:
            break
    errors = random.standard_normal((4, number.size))
    frame["ground_speed_kn"] += noise.speed_kn * errors[0]
    frame["delivered_power_kW"] += noise.power_kW * errors[1]
    frame["time_h"] += noise.time_s / HOUR * errors[2]
    if true_curve.rpm is not None:
        frame["rpm"] *= 1 + noise.rpm_pct / 100 * errors[3]
    return frame.assign(origin="simulated")
