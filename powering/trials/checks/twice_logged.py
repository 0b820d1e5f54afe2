"""What a log gives twice must agree: power, rpm and speed."""

import numpy as np

from powering.core.units import HOUR, KNOT
from powering.core.validity import spread
from powering.trials import logged_power
from powering.trials.analysis import Analysis
from powering.trials.audit_trail import AuditTrail
from powering.trials.checks.fault import Fault

# An engine's power is seldom measured, and the gear's loss is often assumed.
_POWERS_APART, _BRAKE_APART = 0.04, 0.08
_RATES_APART, _SPEEDS_APART = 0.02, 0.01


def powers(case: Analysis) -> Fault | None:
    log, ship = case.log, case.ship
    for key in log.power_keys[1:]:
        ratio = logged_power.delivered_power(log.frame, key, ship, AuditTrail()) / log.power
        if ship is None and "torque_kNm" in (key, log.power_key):
            # Nothing says how many shafts there are.
            shafts = np.clip(np.round(np.nanmedian(ratio) ** (-1 if key == "torque_kNm" else 1)), 1, 4)
            ratio = ratio * shafts if key == "torque_kNm" else ratio / shafts
        if not (off := np.abs(ratio - 1) > (_BRAKE_APART if key == "brake_power_kW" else _POWERS_APART)).any():
            continue
        used, other = (log.column_names([each]) for each in (log.power_key, key))
        causes = "a unit, or a meter's zero"
        if key == "brake_power_kW" and ratio[off].mean() > 1:
            causes = f"a shaft generator that is not logged, a second shaft, {causes}"
        elif key in logged_power.TORQUES:
            causes = f"an engine's rpm for the propeller's, the number of shafts, {causes}"
        other_instead = case.with_columns({log.power_key: np.where(off, ratio, 1) * log.column(log.power_key)})
        return Fault(
            check="two powers",
            quantity="power",
            message=f"Two powers disagree on {log.name(off)}: {other} gives {spread(ratio[off], 3)} times the "
            f"delivered power of {used}, which is the one used. Look for {causes if off.mean() > 0.5 else 'a slip'}.",
            remedy="Correct the column that is wrong, or delete it.",
            runs=off,
            columns=[log.power_key, key],
            mended=[other_instead.with_columns({key: None})],
        )
    return None


def rates(case: Analysis) -> Fault | None:
    log = case.log
    if not log.has("rpm", "engine_rpm") or not np.isfinite(logged := log.frame["engine_rpm"] / log.frame["rpm"]).any():
        return None
    ratio = logged_power.gear_ratio(log.frame, case.ship)
    ratio = np.asarray(logged.median()) if ratio is None else ratio
    if not (off := np.abs(logged.to_numpy() / ratio - 1) > _RATES_APART).any():
        return None
    return Fault(
        check="gear ratio",
        quantity="power" if log.power_rests_on_rate else "rpm",
        message=f"On {log.name(off)}, {log.column_names(['engine_rpm'])} is {spread(logged.to_numpy()[off], 3)} times "
        f"{log.column_names(['rpm'])}, but the gear ratio is {ratio.mean():.3g}.",
        remedy="Check both columns, and gear_ratio.",
        runs=off,
        columns=["rpm", "engine_rpm"],
        mended=[case.with_columns({"rpm": np.where(off, logged / ratio, 1) * 60 * log.rate, "engine_rpm": None})],
    )


def speeds(case: Analysis) -> Fault | None:
    log = case.log
    if not log.has("distance_nm", "duration_h"):
        return None
    distance, seconds = log.frame["distance_nm"].to_numpy(float), log.column("duration_h") * HOUR
    timed = distance / seconds * HOUR
    clock_step = 60 if np.allclose(seconds / 60, np.round(seconds / 60)) else 1
    distance_step = 0.1 if np.allclose(distance, distance.round(1)) and np.ptp(distance) else 0.01
    allowed = _SPEEDS_APART + clock_step / seconds + distance_step / 2 / distance
    if not (off := np.abs((ratio := timed * KNOT / log.ground_speed) - 1) > allowed).any():
        return None
    return Fault(
        check="distance and time",
        quantity="speed",
        message=f"On {log.name(off)}, distance over time is {spread(ratio[off], 3)} times "
        f"{log.column_names(['ground_speed_kn'])}, which is the one used.",
        remedy="Check all three and their units, or delete the column that is wrong.",
        runs=off,
        columns=["ground_speed_kn", "distance_nm"],
        mended=[
            case.with_columns({"ground_speed_kn": np.where(off, timed, log.ground_speed / KNOT), "distance_nm": None})
        ],
    )
