"""A trial with no power meter: power from the logged rpm and the propeller's open-water curve."""

import numpy as np

from powering.core.units import KILO, Array
from powering.errors import InputError
from powering.trials.analysis import Analysis
from powering.trials.logged_power import ESTIMATED

_ROUNDS = 4


def with_estimated_power(analysis: Analysis) -> Analysis:
    """The power needs the speed through the water, which needs the power. Each round leaves a third of the error."""
    log, vessel = analysis.log, analysis.vessel
    propeller = None if vessel is None else vessel.design.propeller
    lacks = f"{log.source} has no power. Give delivered_power_kW, shaft_power_kW or brake_power_kW."
    if not np.isfinite(log.rate).any():
        raise InputError(lacks + " An engine's rpm needs gear_ratio under [machinery]." * log.has("engine_rpm"))
    if propeller is None or "diameter_m" not in propeller.given or not (propeller.open_water or propeller.pitch_ratio):
        raise InputError(f"{lacks} To estimate it from rpm, give the propeller's diameter_m and pitch in a ship file.")
    if propeller.control == "controllable":
        raise InputError(f"{lacks} The rpm of a controllable-pitch propeller does not tell its power.")
    log.require(np.isfinite(log.rate), "rpm is blank, and there is no power. Fill it in.")
    speed = log.rate * log.ground_speed.mean() / log.rate.mean()
    for _ in range(_ROUNDS):
        speed = analysis.with_columns({ESTIMATED: _absorbed(analysis, speed) / KILO}).found.water_speed
    estimated = analysis.with_columns({ESTIMATED: _absorbed(analysis, speed) / KILO})
    estimated.trail.take(analysis.trail)
    estimated.trail.warn(
        "The log has no power, so power is ESTIMATED from rpm and the propeller's open-water curve. "
        "That is a guide, and no ground for settling a contract."
    )
    return estimated


def _absorbed(analysis: Analysis, speed: Array) -> Array:
    log, vessel = analysis.log, analysis.vessel
    assert vessel is not None
    screws, wake = vessel.screws(log, speed), vessel.predicted.at("wake", speed)
    vessel.trail.assume("wake", float(wake.mean()), "our prediction at each run's speed; this is the mean")
    advance_ratio = speed * (1 - wake) / (log.rate * screws.diameter)
    log.require(
        advance_ratio < screws.highest,
        "at this rpm and speed the propeller would give no thrust. Check the rpm, and the pitch in [propeller].",
    )
    return screws.kq(advance_ratio) / screws.torque_coefficient(np.ones(log.count), log.rate)
