"""The wind and the sea hardly change while a ship turns, and K_Q shows whether they were rightly taken off."""

from collections.abc import Iterator

import numpy as np

from powering.core.units import HOUR, KILO, KNOT, Array
from powering.environment import wind
from powering.trials.analysis import Analysis
from powering.trials.checks.fault import Fault
from powering.trials.log import Log
from powering.trials.wind_on_runs import TRUE_WIND_COLUMNS, WIND_COLUMNS

# In m/s. The ship's own disturbance of the anemometer and a real change of wind both grow with the wind.
_GAP, _GAP_PER_WIND = 3.0, 0.35
_EXPLAINED_GAP, _MUCH_BETTER = 1.8, 0.35
_RADIANS = 2 * np.pi + 0.05
# A propeller's K_Q answers a quarter of a change in load, half the gap is in the mean, and speed answers a third.
_SPEED_PER_KQ_GAP = 0.6


def _other_readings(log: Log, is_true: bool) -> Iterator[tuple[str, str, wind.Wind]]:
    """The true wind as it would be under each slip, with the slip and its remedy."""
    speed_key, angle_key = TRUE_WIND_COLUMNS if is_true else WIND_COLUMNS
    speed, angle = log.column(speed_key), log.column(angle_key, False)

    def relative(speed: Array, angle: Array) -> wind.Wind:
        return wind.true_wind(wind.wind_from(speed, angle), log.ground_speed, log.heading_deg)

    if is_true:
        rename = f"Name the columns {' and '.join(WIND_COLUMNS)}."
        yield "it is the relative wind", rename, relative(speed, angle)
        yield "its angle is off the bow", "Name it true_wind_angle_deg.", wind.wind_from(speed, angle + log.heading_deg)
        return
    rename = f"Name the columns {' and '.join(TRUE_WIND_COLUMNS)}."
    yield "it is the true wind, logged as relative", rename, wind.wind_from(speed, angle)
    rename = "Name the columns true_wind_speed_m_s and true_wind_angle_deg."
    yield "it is the true wind, with angles off the bow", rename, wind.wind_from(speed, angle + log.heading_deg)
    remedy = "Take the heading from each angle."
    yield "its angles are compass directions, not off the bow", remedy, relative(speed, angle - log.heading_deg)
    if np.abs(angle).max() < _RADIANS:
        yield "its angles are in radians", "Put [rad] in the header.", relative(speed, np.degrees(angle))
    for unit, factor in (("kn", KNOT), ("km/h", KILO / HOUR), ("m/s", 1 / KNOT)):
        yield f"its speeds are in {unit}", f"Put [{unit}] in the header.", relative(speed * factor, angle)
    if angle.min() >= 0:
        remedy = "Give angles to port a minus sign."
        yield "its angles lack their side", remedy, relative(speed, angle * log.direction)


def _in_wind(case: Analysis, true: wind.Wind) -> Analysis:
    columns = dict(zip(TRUE_WIND_COLUMNS, (np.abs(true), np.angle(true, deg=True)), strict=True))
    if not case.log.has("heading_deg"):
        columns["heading_deg"] = case.log.heading_deg
    return case.with_columns(dict.fromkeys(WIND_COLUMNS) | columns)


def true_wind(case: Analysis) -> Fault | None:
    log, air, pairs = case.log, case.conditions.air, case.log.double_runs
    if air is None or not air.has_direction or not pairs.size or log.has("wind_10m_m_s"):
        return None

    def gaps(true: wind.Wind) -> Array:
        return np.abs(np.diff(true[pairs]))[:, 0]

    columns, gap = WIND_COLUMNS if air.is_relative else TRUE_WIND_COLUMNS, gaps(air.as_logged)
    wide = gap > _GAP + _GAP_PER_WIND * np.abs(air.as_logged[pairs]).min(axis=1)
    slip, remedy, true = min(_other_readings(log, not air.is_relative), key=lambda each: np.median(gaps(each[2])))
    zeros = (log.column(columns[0]) == 0) & air.is_relative
    if not zeros.all() and np.median(gap) > _EXPLAINED_GAP and np.median(gaps(true)) < _MUCH_BETTER * np.median(gap):
        wide, cause, winds = np.full_like(wide, True), f"They agree if {slip}.", [true]
    elif not wide.any():
        return None
    else:
        cause, remedy = "One of them is probably mistyped, or the wind changed.", "Check those cells."
        winds = [air.as_logged.copy(), air.as_logged.copy()]
        for side, each in enumerate(winds):
            trusted = np.where(zeros[pairs[wide, side]], pairs[wide, 1 - side], pairs[wide, side])
            each[pairs[wide]] = air.as_logged[trusted, None]
        if (missing := zeros & np.isin(np.arange(log.count), pairs[wide])).any():
            cause = f"The relative wind of {log.name(missing)} is zero, which probably stands for a missing reading."
            remedy = "Fill it in, or delete the wind's columns."
            for each in winds:
                each[pairs[zeros[pairs].all(axis=1)]] = 0 if zeros.all() else air.as_logged[~zeros].mean()
    runs = np.isin(np.arange(log.count), pairs[wide])
    return Fault(
        check="true wind",
        quantity="weather",
        message=f"The two true winds of a double run disagree by up to {gap[wide].max():.1f} m/s on {log.name(runs)}, "
        f"by {log.column_names(columns, 'and')}. {cause}",
        remedy=remedy,
        runs=runs,
        columns=columns,
        mended=[_in_wind(case, each) for each in winds],
    )


def waves(case: Analysis) -> Fault | None:
    log, pairs = case.log, case.log.double_runs
    for sea in ("wave", "swell") if case.conditions.waves is not None and pairs.size else ():
        if not log.has(key := f"{sea}_height_m"):
            continue
        height = log.column(key)
        usual = np.median(height)
        jumps = np.ptp(height[pairs], axis=1) > np.maximum(0.5, 1.5 * height[pairs].min(axis=1))
        if jumps.any():
            odd = np.isin(np.arange(log.count), pairs[jumps, np.abs(height[pairs[jumps]] - usual).argmax(axis=1)])
            return Fault(
                check="wave height",
                quantity="weather",
                message=f"On {log.name(odd)}, {log.column_names([key])} is far from that of the run beside it, and "
                f"from the trial's usual {usual:g} m.",
                remedy="Check it.",
                runs=odd,
                columns=[key],
                mended=[case.with_columns({key: np.where(odd, usual, height)})],
            )
        if log.has(key := f"{sea}_from_deg", "heading_deg") and height.all():
            bearing = log.column(key)
            if (np.cos(np.radians(np.diff(bearing[pairs]))) < -0.7).all():
                return Fault(
                    check="wave direction",
                    quantity="weather",
                    message=f"{log.column_names([key])} turns with the ship, so it is probably an angle off the bow.",
                    remedy="Give the compass direction that the waves come from.",
                    columns=[key],
                    mended=[case.with_columns({key: bearing + log.heading_deg})],
                )
    return None


def torque(case: Analysis) -> Fault | None:
    if (check := case.torque) is None or check.verdict == "consistent":
        return None
    was_corrected = abs(check.measured_gap_pct - check.corrected_gap_pct) > 0.1
    return Fault(
        check="K_Q against rpm",
        quantity="weather",
        message=f"By Toki's K_Q-N check the runs are {check.verdict}: K_Q differs between the headings by "
        f"{check.measured_gap_pct:.1f} % as measured and by {check.corrected_gap_pct:+.1f} % as corrected, "
        "where it should by nothing.",
        remedy="Check the wind and wave inputs."
        if was_corrected
        else "One heading met more weather than was corrected for.",
        reach=_SPEED_PER_KQ_GAP * abs(check.corrected_gap_pct) / 100,
    )
