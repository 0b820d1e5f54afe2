"""Each run's power and rpm in the ideal condition, for given speeds through the water."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.trials.conditions import Conditions
from powering.trials.corrections import direct_power, required_power, schoenherr
from powering.trials.corrections.open_water import Screws
from powering.trials.current import rational
from powering.trials.methods import POWER_CORRECTIONS

_PLAUSIBLE_WAKE = (-0.1, 0.7)


@dataclass(frozen=True, kw_only=True, eq=False)
class CorrectedPower:
    """SI units. The power holds at the speed through the water plus `speed_gain`.

    `for_current` is the power and rate from which the current is found: in Toki's stages those without air.
    `changes` is what each step added to the power.
    """

    power: Array
    rate: Array
    for_current: tuple[Array, Array]
    speed_gain: Array | float = 0.0
    resistances: dict[str, Array] = field(default_factory=dict)
    changes: dict[str, Array] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)


def correct(conditions: Conditions, method: str, speed: Array, power_so_far: Array) -> CorrectedPower:
    """Weather first, then depth, then displacement. `power_so_far` gives the resistance that the water scales."""
    log = conditions.log
    calm = _WEATHER[method](conditions, speed, conditions.resistances(speed, power_so_far))
    log.require(
        calm.power > 0,
        "the added resistance would take all of this run's power, so it cannot be corrected. "
        "Check the wind, the waves and their units, or remove the row.",
    )
    if calm.resistances or method != "direct-power":
        conditions.trail.used["power and rpm"] = POWER_CORRECTIONS[method]
    deep, gain = conditions.in_deep_water(speed, calm.power)
    power, rate = deep * conditions.displacement_factor, calm.rate
    if np.isfinite(log.rate).any() and (gain.any() or np.any(power != calm.power)):
        start_power, start_rate = (log.power, log.rate) if method == "direct-power" else (calm.power, calm.rate)
        xi_n = conditions.factor("xi_n", speed)
        shallow = _xi_v(conditions, xi_n) * gain / speed if gain.any() else 0.0
        rate = start_rate / direct_power.rate_ratio(start_power, power, xi_n, shallow)
    return replace(
        calm,
        power=power,
        rate=rate,
        for_current=(calm.for_current[0] * power / calm.power, calm.for_current[1] * rate / calm.rate),
        speed_gain=calm.speed_gain + gain,
        changes={"weather": calm.power - log.power, "shallow_water": deep - calm.power, "displacement": power - deep},
    )


def _xi_v(conditions: Conditions, xi_n: Array) -> float:
    assert conditions.vessel is not None
    similar = float(1 - 3 * xi_n.mean()) if xi_n.any() else 0.0
    return conditions.trail.given_or(conditions.vessel.setup, "xi_v", similar, "1 - 3 xi_n, by propeller similarity")


def _with_wind(conditions: Conditions, others: dict[str, Array]) -> dict[str, Array]:
    if conditions.air is None:
        return others
    if conditions.vessel is None:
        conditions.trail.warn(
            "Without a ship file the runs are NOT corrected for wind, and a steady wind passes for a current. "
            "Give the ship, or use the rational method, which finds the wind's share from rpm."
        )
        return others
    return {"wind": conditions.air.added_resistance} | others


def _direct(conditions: Conditions, speed: Array, resistances: dict[str, Array]) -> CorrectedPower:
    power, rate = conditions.log.power, conditions.log.rate
    if np.any(total := sum(resistances.values())):
        extra = total * speed / conditions.factor("eta_d", speed)
        ideal = direct_power.ideal_power(power, extra, conditions.factor("xi_p", speed))
        if np.isfinite(rate).any():
            rate = rate / direct_power.rate_ratio(power, ideal, conditions.factor("xi_n", speed))
        power = ideal
    return CorrectedPower(power=power, rate=rate, for_current=(power, rate), resistances=resistances)


def _direct_power(conditions: Conditions, speed: Array, others: dict[str, Array]) -> CorrectedPower:
    return _direct(conditions, speed, _with_wind(conditions, others))


def _toki(conditions: Conditions, speed: Array, others: dict[str, Array]) -> CorrectedPower:
    """To no air at the same speed, and from there to no wind (his 4.2 and 4.5)."""
    log, air, screws = conditions.log, conditions.air, _screws(conditions, "toki", speed)
    all_air = np.zeros(log.count) if air is None else air.whole_drag
    no_air = screws.without(sum(others.values(), all_air), log.power, log.rate)
    power, rate = no_air if air is None else screws.without(-air.drag(speed), *no_air)
    return CorrectedPower(power=power, rate=rate, for_current=no_air, resistances=_with_wind(conditions, others))


def _schoenherr(conditions: Conditions, speed: Array, others: dict[str, Array]) -> CorrectedPower:
    """The still air's drag stays in, so that the result can be set beside the other methods'."""
    log, screws = conditions.log, _screws(conditions, "schoenherr", speed)
    conditions.trail.warn(
        "Schoenherr's correction is here for comparison only: Toki (2016) shows that it should not be used. "
        "Its power holds at corrected_speed_kn, not at the speed of the run."
    )
    resistances = _with_wind(conditions, others)
    power, faster = schoenherr.without(screws, sum(resistances.values(), np.zeros(log.count)), log.power, log.rate)
    gain = speed * (faster - 1)
    return CorrectedPower(
        power=power, rate=log.rate, for_current=(power, log.rate), speed_gain=gain, resistances=resistances
    )


def _screws(conditions: Conditions, method: str, speed: Array) -> Screws:
    log, vessel = conditions.log, conditions.vessel
    if vessel is None or not log.has_rate:
        raise InputError(f"The power correction '{method}' needs a ship file and every run's rpm. Or use direct-power.")
    if log.constant_rate or vessel.design.propeller.control == "controllable":
        raise InputError(f"The power correction '{method}' needs a propeller of fixed pitch. Use direct-power.")
    screws = vessel.screws(log, speed)
    advance_ratio = screws.advance_ratio(log.power, log.rate)
    log.require(
        np.isfinite(advance_ratio),
        "power and rpm give a K_Q that is off the propeller's open-water curve. Check [propeller] and the rpm.",
    )
    if not _PLAUSIBLE_WAKE[0] < np.mean(1 - advance_ratio * log.rate * screws.diameter / speed) < _PLAUSIBLE_WAKE[1]:
        conditions.trail.warn("Torque and rpm imply a wake unlike any ship's. Check [propeller] against the real one.")
    return screws


def _rational(conditions: Conditions, speed: Array, others: dict[str, Array]) -> CorrectedPower:
    """The wind's share is identified from the runs; the other resistances are first taken off as usual."""
    log, air = conditions.log, conditions.air
    windy = _direct(conditions, speed, others)
    head_wind = air.relative.real if air is not None and air.has_direction else None
    required = required_power.identify(speed, windy.power, head_wind, log.levels)
    power = windy.power
    if head_wind is not None and np.abs(head_wind - log.ground_speed).max() > 1:
        if required.air <= 0:
            raise InputError(
                "The rational method finds that a head wind lowers the power, so these runs cannot show the wind's "
                "share. Give a ship file and use the power correction direct-power."
            )
        power = power - required.wind_power(speed, head_wind)
    law = rational.supplied_power_law(log.rate, speed, log.power)
    # As a ratio, so that a run which needs no correction keeps its rpm.
    new, old = (required_power.rate_for(law, speed, each, log.rate) for each in (power, log.power))
    rate = log.rate * new / old
    details = {
        "required_power": {"water": required.water, "air": required.air},
        "required_residuals": rational.check_residuals(required.residuals),
    }
    return CorrectedPower(power=power, rate=rate, for_current=(power, rate), resistances=others, details=details)


_WEATHER: dict[str, Callable[[Conditions, Array, dict[str, Array]], CorrectedPower]] = {
    "direct-power": _direct_power,
    "toki": _toki,
    "schoenherr": _schoenherr,
    "rational": _rational,
}
