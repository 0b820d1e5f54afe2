"""An analysed trial as tables, in the units of their headings."""

import numpy as np
import pandas as pd

from powering.core.units import HOUR, KILO, KNOT, Z_95, Array
from powering.trials.conditions import Conditions
from powering.trials.contract import Target
from powering.trials.current.suspects import LeftOut
from powering.trials.curve import Curve
from powering.trials.fairing import Fairing
from powering.trials.log import Log
from powering.trials.settings import members
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.speed_through_water import SpeedThroughWater

_CURVE_POINTS = 41
_TIDE_POINTS = 200


def in_file_order(log: Log, values: Array) -> Array:
    return values[np.argsort(log.order)]


def runs_table(conditions: Conditions, found: SpeedThroughWater, left_out: LeftOut) -> pd.DataFrame:
    """A resistance that was not corrected for is zero, so that the columns add up."""
    log, ideal, deviation = conditions.log, found.ideal, found.solution.speed_deviation
    half = np.nan if deviation is None else Z_95 * deviation[0]
    columns = {
        "run": log.run_numbers,
        "time_h": log.column("time_h"),
        "heading_deg": log.heading_deg if log.has("heading_deg") else np.nan,
        "direction": log.direction.astype(int),
        "setting": log.setting + 1,
        "ground_speed_kn": log.column("ground_speed_kn"),
        "measured_power_kW": log.power / KILO,
        "measured_rpm": 60 * log.rate,
        "water_speed_kn": found.water_speed / KNOT,
        "water_speed_low_kn": (found.water_speed - half) / KNOT,
        "water_speed_high_kn": (found.water_speed + half) / KNOT,
        "current_kn": found.current / KNOT,
        "corrected_speed_kn": found.corrected_speed / KNOT,
        "corrected_power_kW": ideal.power / KILO,
        "corrected_rpm": 60 * ideal.rate,
        **{
            f"{key}_resistance_kN": ideal.resistances.get(key, 0.0) / KILO for key in ("wind", "wave", "water", "added")
        },
        **{f"{key}_correction_kW": change / KILO for key, change in ideal.changes.items()},
        "left_out_miss_kn": left_out.miss[0] / KNOT,
        "suspect": left_out.suspect[0],
    }
    if (air := conditions.air) is not None:
        is_known = log.has("heading_deg") and air.has_direction
        columns["true_wind_m_s"] = np.abs(air.true)
        columns["true_wind_from_deg"] = np.angle(air.true, deg=True) % 360 if is_known else np.nan
        if "required_power" in ideal.details:
            # The rational method finds the wind's power, and never its resistance.
            columns["wind_resistance_kN"] = np.nan
    if conditions.vessel is not None and log.has_rate:
        columns |= _normalised(conditions.vessel, log, found)
    if log.simulated:
        columns["origin"] = "simulated"
    return pd.DataFrame(columns).sort_values("run", ignore_index=True)


def _normalised(vessel: ShipOnTrial, log: Log, found: SpeedThroughWater) -> dict[str, Array]:
    """K_Q behind the hull, and Schmiechen's J_H, K_P and C_P, for one propeller."""
    diameter, count = (vessel.trail.read(vessel.design.propeller, key) for key in ("diameter_m", "count"))
    density, ideal, speed = vessel.ship.water.density_kg_m3, found.ideal, found.corrected_speed

    def k_p(power: Array, rate: Array) -> Array:
        return power / count / (density * diameter**5 * rate**3)

    return {
        "measured_kq": k_p(log.power, log.rate) / (2 * np.pi),
        "corrected_kq": k_p(*ideal.for_current) / (2 * np.pi),
        "froude": vessel.ship.hull.froude(speed),
        "hull_advance_ratio": speed / (diameter * ideal.rate),
        "power_ratio": k_p(ideal.power, ideal.rate),
        "power_coefficient": ideal.power / count / (density * diameter**2 * speed**3),
    }


def settings_table(found: SpeedThroughWater, fairing: Fairing) -> pd.DataFrame:
    """Geometric means, which stay on a power law. `alpha` is the tank's power over the trial's."""
    groups = members(fairing.setting)

    def mean(values: Array) -> Array:
        return np.exp([np.log(values[runs]).mean() for runs in groups])

    return pd.DataFrame(
        {
            "setting": np.arange(len(groups)) + 1,
            "runs": [runs.size for runs in groups],
            "speed_kn": mean(fairing.speed) / KNOT,
            "delivered_power_kW": mean(fairing.power) / KILO,
            "rpm": 60 * mean(found.at_speed(found.ideal.rate)),
            "alpha": np.nan if fairing.model is None else fairing.alphas(fairing.model),
        }
    )


def curve_table(curve: Curve, fairing: Fairing, targets: list[Target]) -> pd.DataFrame:
    """Over the runs' speeds and those of the contract."""
    speeds = [*fairing.speed, *(target.speed_on(curve) for target in targets)]
    speed = np.linspace(0.99 * min(speeds), 1.01 * max(speeds), _CURVE_POINTS)
    powers = {"delivered": curve} | ({} if fairing.model is None else {"model": fairing.model})
    powers |= {target.name: target.converted(curve) for target in targets if target.conversion != "none"}
    columns = {f"{name}_power_kW": each.power_at(speed) / KILO for name, each in powers.items()}
    return pd.DataFrame({"speed_kn": speed / KNOT} | columns)


def tide_table(log: Log, found: SpeedThroughWater) -> pd.DataFrame:
    """Empty for a method that has no current between the runs."""
    if found.solution.current_at is None:
        return pd.DataFrame(columns=["time_h", "current_kn", "current_low_kn", "current_high_kn"], dtype=float)
    time = np.linspace(log.time[0], log.time[-1], _TIDE_POINTS)
    current, deviation = found.solution.current_at(time[None])
    half = np.nan if deviation is None else Z_95 * deviation[0]
    return pd.DataFrame(
        {
            "time_h": time / HOUR,
            "current_kn": current[0] / KNOT,
            "current_low_kn": (current[0] - half) / KNOT,
            "current_high_kn": (current[0] + half) / KNOT,
        }
    )
