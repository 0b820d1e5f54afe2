"""The propeller's rate and the delivered power, from whichever columns a log has. Blanks stay NaN."""

import numpy as np
import pandas as pd

from powering.core.units import KILO, Array
from powering.ship import Machinery, Ship
from powering.trials.audit_trail import AuditTrail

TORQUES = ("torque_kNm", "total_torque_kNm")
ESTIMATED = "estimated_power_kW"
POWER_COLUMNS = ("delivered_power_kW", "shaft_power_kW", *TORQUES, "brake_power_kW", ESTIMATED)
"""The measurement nearest to the propeller comes first."""


def gear_ratio(frame: pd.DataFrame, ship: Ship | None) -> Array | None:
    if "gear_ratio" in frame:
        return frame["gear_ratio"].ffill().bfill().to_numpy(float)
    if ship is None:
        return None
    machinery, rpm = ship.machinery, ship.rated_rpm
    by_rates = None if machinery.engine_rpm is None or rpm is None else machinery.engine_rpm / rpm
    return by_rates if machinery.gear_ratio is None else machinery.gear_ratio


def propeller_rpm(frame: pd.DataFrame, ship: Ship | None) -> Array:
    if "rpm" in frame:
        rpm = frame["rpm"].to_numpy(float)
    elif "engine_rpm" in frame and (ratio := gear_ratio(frame, ship)) is not None:
        rpm = frame["engine_rpm"].to_numpy(float) / ratio
    else:
        rpm = np.full(len(frame), np.nan)
    return np.where(rpm > 0, rpm, np.nan)


def delivered_power(frame: pd.DataFrame, key: str, ship: Ship | None, trail: AuditTrail) -> Array:
    """In W, by the column `key`."""
    values, machinery = frame[key].to_numpy(float) * KILO, Machinery() if ship is None else ship.machinery
    if key in ("delivered_power_kW", ESTIMATED):
        return values
    efficiency = trail.read(machinery, "shaft_efficiency")
    if key == "torque_kNm" and ship is not None and (shafts := int(trail.read(ship.propeller, "count"))) > 1:
        trail.warn(f"torque_kNm is taken as that of each of the {shafts} shafts, not as their sum.")
        values = shafts * values
    if key in TORQUES:
        values = values * propeller_rpm(frame, ship) * np.pi / 30
    if key == "brake_power_kW":
        if "generator_kW" in frame:
            trail.assume("generator_efficiency", 1.0, "the generator's column is taken off the engine's power as it is")
            values = values - frame["generator_kW"].to_numpy(float) * KILO
        elif machinery.generator_kW:
            trail.warn(
                f"The shaft generator's {machinery.generator_kW:g} kW under [machinery] is not taken off the logged "
                "brake power. If it ran during the trial, give its power in a column generator_kW."
            )
        values = values * trail.read(machinery, "gear_efficiency")
    return values * efficiency
