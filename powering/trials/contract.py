"""The speed at the contract's power and at the EEDI's, read from the faired curve at their draughts."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from powering.core.units import KILO, KNOT, Z_95, Array
from powering.ship import Ship, SpeedPowerCurve
from powering.trials import loading
from powering.trials.curve import Curve
from powering.trials.fairing import Fairing
from powering.trials.predicted_propulsion import PredictedPropulsion
from powering.trials.ship_on_trial import ShipOnTrial

_CONVERSION_UNCERTAINTY = 0.5
_NUDGE = 1e-4


@dataclass(frozen=True, kw_only=True)
class SpeedAtPower:
    """`low_kn` to `high_kn` holds 95 %; `uncertainty_kn` has its parts, which add in squares.

    `verdict` is "met", "not met", "too close to call" or "withheld", and None without a `required_speed_kn`. `reason`
    says why the speed is not to be used, if a check has failed. `conversion` says how the curve was carried from the
    trial's draught: "none", "model tests" or "prediction".
    """

    delivered_power_kW: float
    speed_kn: float
    low_kn: float
    high_kn: float
    uncertainty_kn: dict[str, float]
    required_speed_kn: float | None
    verdict: str | None
    conversion: str
    reason: str | None = None


def contract_power(ship: Ship) -> float | None:
    """Delivered in calm water, in W: the sea margin is taken off."""
    setup, machinery = ship.trial, ship.machinery
    efficiencies = {
        "contract_delivered_power_kW": 1,
        "contract_shaft_power_kW": machinery.shaft_efficiency,
        "contract_brake_power_kW": machinery.transmission_efficiency,
    }
    for key in setup.given(*efficiencies):
        return float(getattr(setup, key) * KILO * efficiencies[key] / (1 + (setup.sea_margin_pct or 0) / 100))
    return None


@dataclass(frozen=True, eq=False)
class Target:
    """A power at some draught. `ratio` is the power at that draught over the power at the trial's, against speed."""

    name: str
    power: float
    required_speed_kn: float | None
    conversion: str = "none"
    ratio: Callable[[Array], Array] = np.ones_like
    tested_speeds: tuple[float, float] = (0, np.inf)

    def converted(self, curve: Curve) -> Curve:
        """Tabulated well past the curve's ends, since the other draught's speeds need not be the trial's."""
        low, high = curve.speed_range
        speed = np.geomspace(low / 1.5, high * 1.5, 3000)
        return Curve(np.log(speed), np.maximum.accumulate(np.log(curve.power_at(speed) * self.ratio(speed))))

    def speed_on(self, curve: Curve) -> float:
        return float((curve if self.conversion == "none" else self.converted(curve)).speed_at(self.power))


def targets(vessel: ShipOnTrial) -> list[Target]:
    """Those that the ship file asks for. Without a curve of its own, the EEDI's draught is the contract's."""
    design, setup, trail = vessel.design, vessel.setup, vessel.trail
    found = []
    if setup.given("contract_shaft_power_kW", "contract_brake_power_kW", "eedi_brake_power_kW"):
        trail.read(design.machinery, "shaft_efficiency")
    if setup.given("contract_brake_power_kW", "eedi_brake_power_kW"):
        trail.read(design.machinery, "gear_efficiency")
    if (power := contract_power(design)) is not None:
        found.append(_target(vessel, "contract", power, setup.contract_speed_kn, setup.contract_curve))
    brake = setup.eedi_brake_power_kW
    if brake is None and setup.eedi_curve is not None:
        if design.machinery.mcr_kW is None:
            trail.warn("eedi_curve is not used: give eedi_brake_power_kW in [trial], or mcr_kW in [machinery].")
        else:
            brake = trail.assume("eedi_brake_power_kW", 0.75 * float(design.machinery.mcr_kW), "75 % of mcr_kW")
    if brake is not None:
        if setup.eedi_curve is None:
            trail.assume("eedi_curve", "the contract's", "no curve at the EEDI draught")
        power = brake * KILO * float(design.machinery.transmission_efficiency)
        found.append(_target(vessel, "eedi", power, None, setup.eedi_curve or setup.contract_curve))
    return found


def _target(
    vessel: ShipOnTrial, name: str, power: float, speed_kn: float | None, table: SpeedPowerCurve | None
) -> Target:
    if table is not None and vessel.model_curve is not None:
        other = Curve.of(table)
        return Target(name, power, speed_kn, "model tests", _ratio(other, vessel.model_curve), other.speed_range)
    design, corrected = vessel.design.hull, loading.as_corrected(vessel.design).hull
    if vessel.setup.reference_displacement_t is not None and loading.is_near(corrected, design):
        return Target(name, power, speed_kn)
    if np.isclose(corrected.volume_m3, design.volume_m3, rtol=1e-3):
        return Target(name, power, speed_kn)
    vessel.trail.assume(f"{name}_curve", "predicted", "our prediction at the loading of [hull] over that of the trial")
    vessel.trail.warn(
        f"The trial was at {100 * corrected.volume_m3 / design.volume_m3:.0f} % of the displacement of [hull], to "
        "which our prediction carries its curve. To settle a contract, give the tank's model_curve and contract_curve."
    )
    at_design = PredictedPropulsion(vessel.fitted.refloated(vessel.fitted.hull, loading.corrected_water(vessel.design)))
    return Target(name, power, speed_kn, "prediction", _ratio(at_design.curve, vessel.predicted.curve))


def _ratio(other: Curve, trial: Curve) -> Callable[[Array], Array]:
    return lambda speed: other.power_at(speed) / trial.power_at(speed)


def read_speed(target: Target, fairing: Fairing, covariance: Array, power_doubts: dict[str, Array]) -> SpeedAtPower:
    """`covariance` is that of the runs' speeds, and `power_doubts` are shares of their power, by cause."""
    curve = fairing.curve()
    speed = target.speed_on(curve)

    def change(other: Fairing) -> float:
        return (target.speed_on(other.curve()) - speed) / _NUDGE

    gradient = np.array(
        [change(fairing.changed(speed=fairing.speed + step)) for step in _NUDGE * np.eye(len(covariance))]
    )
    parts = {
        "current_and_noise": Z_95 * np.sqrt(max(gradient @ covariance @ gradient, 0)),
        "curve": Z_95 * abs(target.speed_on(fairing.rival()) - speed),
    }
    for cause, share in power_doubts.items():
        parts[cause] = abs(change(fairing.changed(power=fairing.power * (1 + _NUDGE * share))))
    if target.conversion == "prediction":
        parts["conversion"] = _CONVERSION_UNCERTAINTY * abs(speed - float(curve.speed_at(target.power)))
    half = float(np.linalg.norm(list(parts.values())))
    low, high, required = (speed - half) / KNOT, (speed + half) / KNOT, target.required_speed_kn
    return SpeedAtPower(
        delivered_power_kW=target.power / KILO,
        speed_kn=speed / KNOT,
        low_kn=low,
        high_kn=high,
        uncertainty_kn={key: float(part / KNOT) for key, part in parts.items()},
        required_speed_kn=required,
        verdict=None if required is None else verdict(low, high, required),
        conversion=target.conversion,
    )


def verdict(low: float, high: float, required: float) -> str:
    return "met" if low >= required else "not met" if high < required else "too close to call"
