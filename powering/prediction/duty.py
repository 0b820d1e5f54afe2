"""What a propeller is designed for, and how it is run."""

from dataclasses import dataclass, field

import numpy as np

from powering.core.description import Assumption
from powering.core.units import Array
from powering.machinery.load_limits import load_limit_of
from powering.ship import Ship

FREE, TOWING, BOLLARD = "free-running", "towing", "bollard"
CONSTANT_RPM, COMBINATOR = "constant-rpm", "combinator"

TRAWLING_KN = 4.0
_ASKING_KEYS = {
    "design_for",
    "towing_speed_kn",
    "max_diameter_m",
    "max_tip_speed_m_s",
    "light_running_pct",
    "operation",
}


@dataclass(frozen=True)
class Duty:
    """`speed_kn` is None where it is the speed that the engine gives. `operation` is None for a pitch that stays."""

    name: str
    speed_kn: Array | None
    takes_rating: bool
    light_running_pct: Array
    operation: str | None
    assumed: dict[str, Assumption] = field(default_factory=dict)

    def __str__(self) -> str:
        if self.name == FREE:
            return "running free at the engine's rating" if self.takes_rating else "at the design speed"
        return "at the bollard" if self.name == BOLLARD else "at the towing speed"


def is_matched(ship: Ship) -> bool:
    """A recipe that does not match propellers to engines still does so when a key asks for it."""
    asks = _ASKING_KEYS & ship.propeller.given.keys() or ship.rated_rpm is not ship.propeller.rpm
    return ship.hull.defaults.matches_engine or bool(asks)


def duty_named(ship: Ship) -> str:
    """What her file asks for, or her type."""
    propeller = ship.propeller
    by_type = BOLLARD if ship.type == "tug" and is_matched(ship) else FREE
    return propeller.design_for or (TOWING if propeller.towing_speed_kn is not None else by_type)


def duty_of(ship: Ship) -> Duty:
    """Without an engine there is nothing to pull with, and the duty is the design speed."""
    propeller, has_engine, assumed = ship.propeller, ship.machinery.mcr_kW is not None, {}
    name, operation = duty_named(ship) if has_engine else FREE, _operation(ship)
    if name != FREE and propeller.design_for is None:
        assumed["design_for"] = Assumption(name, "a tug's duty" if name == BOLLARD else "as towing_speed_kn implies")
    if operation is not None and propeller.operation is None:
        rule = "best pitch and rpm at each speed; give rpm to hold it" if operation == COMBINATOR else "the rated rpm"
        assumed["operation"] = Assumption(operation, rule)
    # With its rpm left open, a fixed propeller can be geared to any engine, so the speed that she is for decides.
    for_speed = ship.rated_rpm is None and operation is None and "design_speed_kn" in ship.given
    takes_rating = has_engine and not (name == FREE and for_speed)
    speed = {FREE: None if takes_rating else ship.design_speed_kn, BOLLARD: np.zeros(())}.get(name)
    if name == TOWING and (speed := propeller.towing_speed_kn) is None:
        speed = np.asarray(TRAWLING_KN)
        assumed["towing_speed_kn"] = Assumption(TRAWLING_KN, "a usual trawling speed (our judgement)")
    light = propeller.light_running_pct if has_engine and propeller.control == "fixed" else np.zeros(())
    if light is None:
        light = np.asarray(load_limit_of(ship.machinery).light_running_pct if name == FREE else 0.0)
        if light and (ship.rated_rpm is None or propeller.pitch_ratio is None):
            assumed["light_running_pct"] = Assumption(float(light), "usual for the kind of engine")
    return Duty(name, speed, takes_rating, light, operation, assumed)


def _operation(ship: Ship) -> str | None:
    propeller, machinery = ship.propeller, ship.machinery
    if propeller.control == "fixed":
        return None
    if propeller.operation is not None:
        return propeller.operation
    if ship.rated_rpm is not None or (machinery.generator_kW is not None and np.any(machinery.generator_kW)):
        return CONSTANT_RPM
    return None if machinery.mcr_kW is None else COMBINATOR
