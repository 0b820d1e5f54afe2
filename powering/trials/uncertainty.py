"""How far the corrected power may be out. Every figure here is a judgement of a 95 % bound."""

from contextlib import suppress

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.trials.conditions import Conditions
from powering.trials.log import Log
from powering.trials.settings import members
from powering.trials.speed_through_water import SpeedThroughWater

WEATHER_UNCERTAINTY_PCT = 30.0
_TYPE_S_WIND_TABLE_PCT, _GUESSED_AREA_PCT = 45.0, 60.0
_WAVES_PCT = {"snnm": 30.0, "stawave-2": 50.0, "stawave-1": 50.0}
# The truth may lie beyond SNNM, which has its own error.
_DISTANCES = 1.5
_WAVES_OUT_OF_RANGE_PCT = 60.0
_NO_DIRECTION_PCT = 100.0
_POWER_FROM_SERIES, _POWER_FROM_OWN_CURVE = 0.15, 0.10


def power_doubts(conditions: Conditions, found: SpeedThroughWater) -> dict[str, Array]:
    """For each cause, the share of each run's corrected power."""
    vessel, waves, speed, power = conditions.vessel, conditions.waves, found.water_speed, found.ideal.power
    doubts = {}
    if (weather := found.ideal.changes["weather"]).any():
        is_given = vessel is not None and vessel.setup.weather_uncertainty_pct is not None
        share = weather / power if is_given else _without_cancelling(conditions.log, weather / power)
        doubts["weather"] = _weather_pct(conditions, found) / 100 * share
    if waves is not None and waves.method == "stawave-1":
        # SNNM has no answer at a large trim.
        with suppress(InputError):
            other = _DISTANCES * (waves.by_snnm(speed) - waves.resistance(speed))
            doubts["wave_method"] = other * speed / conditions.factor("eta_d", speed) / power
    if vessel is not None and conditions.log.is_estimated:
        bound = _POWER_FROM_SERIES if vessel.design.propeller.open_water is None else _POWER_FROM_OWN_CURVE
        vessel.trail.assume("power_uncertainty_pct", 100 * bound, "95 % bound on power from rpm; a judgement")
        doubts["estimated_power"] = np.full_like(power, bound)
    return {cause: found.at_speed(share) for cause, share in doubts.items()}


def _without_cancelling(log: Log, share: Array) -> Array:
    """A head wind and a following one may cancel in a setting's mean, but their errors need not."""
    kept = np.empty_like(share)
    for runs in members(log.setting):
        one_way, other = (np.mean(share[runs] * (log.direction[runs] == sign)) for sign in (1, -1))
        kept[runs] = max(abs(one_way + other), np.hypot(one_way, other))
    return kept


def _weather_pct(conditions: Conditions, found: SpeedThroughWater) -> float:
    """Each method's own figure, weighted by the resistance that it found."""
    vessel, air, waves = conditions.vessel, conditions.air, conditions.waves
    if vessel is None:
        return WEATHER_UNCERTAINTY_PCT
    each = dict.fromkeys(found.ideal.resistances, WEATHER_UNCERTAINTY_PCT)
    if air is not None and "wind" in each:
        if not air.has_direction:
            each["wind"] = _NO_DIRECTION_PCT
        elif vessel.setup.frontal_area_m2 is None and "frontal_area_m2" not in vessel.design.hull.given:
            each["wind"] = _GUESSED_AREA_PCT
        elif vessel.trail.used["wind coefficients"].name not in ("table", "fujiwara"):
            each["wind"] = _TYPE_S_WIND_TABLE_PCT
    if waves is not None:
        each["wave"] = max(
            _WAVES_PCT[waves.method],
            _WAVES_OUT_OF_RANGE_PCT * bool(waves.range_warnings(found.water_speed)),
            _NO_DIRECTION_PCT * (not all(sea.has_direction for sea in waves.seas)),
        )
    sizes = [abs(found.ideal.resistances[key].mean()) for key in each]
    mean = np.average(list(each.values()), weights=sizes) if any(sizes) else WEATHER_UNCERTAINTY_PCT
    rule = "95 % bound on the weather's correction, by the methods used; a judgement"
    return vessel.trail.given_or(vessel.setup, "weather_uncertainty_pct", float(round(mean)), rule)
