"""Completing a propeller of known size with no regard to its engine, as recipe 1 and the rows of model tests need."""

from collections.abc import Callable

import numpy as np

from powering.core.checks import require
from powering.core.description import Assumption
from powering.core.numerics import clamp, common_shape
from powering.core.units import Array
from powering.propulsion import ka, wageningen
from powering.propulsion.keller import keller_area_ratio
from powering.propulsion.open_water import MeasuredCurves
from powering.propulsion.operation import best_pitch, operating_point, pitched_for_thrust
from powering.propulsion.screw import Screw, full_scale_series, pitch_range
from powering.propulsion.series import Series
from powering.ship import Propeller, Ship

Load = Callable[[], tuple[Array, Array]]
"""Gives the thrust of one propeller and its advance speed at the design speed; called only if needed."""


def design_screw(ship: Ship, load: Load) -> tuple[Screw, dict[str, Assumption]]:
    """The ship's propeller with whatever was left open filled in, and the list of what that was."""
    propeller, assumed = ship.propeller, {}
    area, pitch = propeller.area_ratio, propeller.pitch_ratio
    if area is None:
        assumed["area_ratio"] = _area(ship, load)
        area = assumed["area_ratio"].value
    if pitch is None:
        assumed["pitch_ratio"] = _pitch(ship, area, load)
        pitch = assumed["pitch_ratio"].value
    if propeller.control == "controllable" and propeller.rpm is None:
        assumed["rpm"] = Assumption("variable", "runs free at its design pitch; give rpm to hold it constant")
    held = propeller.rpm if propeller.control == "controllable" else None
    return Screw(propeller, ship.water, area, pitch, constant_rpm=held), assumed


def _area(ship: Ship, load: Load) -> Assumption:
    p = ship.propeller
    if p.in_nozzle:
        return Assumption(ka.tested_area_ratio(p.blades), "that of the Ka propeller with this many blades")
    needed = keller_area_ratio(load()[0], p.diameter_m, p.blades, p.immersion_m, p.count, ship.water.density_kg_m3)
    least, most = ship.hull.defaults.least_area_ratio, wageningen.AREA_RANGE[1]
    return Assumption(clamp(needed, least, most), f"Keller at the design speed, kept from {least:.2f} to {most:.2f}")


def _pitch(ship: Ship, area: Array, load: Load) -> Assumption:
    propeller, density = ship.propeller, ship.water.density_kg_m3
    if propeller.open_water is not None:
        pitch = clamp(MeasuredCurves(propeller.open_water).zero_thrust_advance_ratio / 1.06, 0.3, 2.2)
        return Assumption(pitch, "from where the curve's thrust ends, as in the B-series")
    series = full_scale_series(propeller, area)
    if propeller.rpm is None:
        return Assumption(_best_pitch(series, propeller, density, *load()), "most efficient at the design speed")
    (thrust, V_A), rpm, rule = load(), propeller.rpm, "gives the design speed at this rpm"

    def pitch_for(share: float) -> Array:
        return pitched_for_thrust(series, rpm, share * thrust, V_A, propeller.diameter_m, density).pitch_ratio

    pitch = pitch_for(1)
    if propeller.control == "controllable" and np.isnan(pitch).any():
        # The pitch is set anew at each speed, so a design speed somewhat beyond it must not cost the others theirs.
        pitch = np.where(np.isnan(pitch) & np.isfinite(pitch_for(0.4)), pitch_range(propeller)[1], pitch)
        rule += ", or else the series' greatest"
    bounds = Propeller.BOUNDS["pitch_ratio"]
    require(
        (pitch >= bounds.low) & (pitch <= bounds.high),
        "No pitch lets a propeller of diameter_m = {diameter:.3g} at rpm = {rpm:g} drive the ship at {speed:.1f} kn. "
        "Check that rpm is the propeller's, not the engine's, or leave it out.",
        diameter=propeller.diameter_m,
        rpm=propeller.rpm,
        speed=ship.design_speed_kn,
    )
    return Assumption(pitch, rule)


def _best_pitch(series: Series, propeller: Propeller, density: Array, thrust: Array, V_A: Array) -> Array:
    return best_pitch(
        lambda pitch: operating_point(series.at_pitch(pitch), thrust, V_A, propeller.diameter_m, density),
        pitch_range(propeller),
        len(common_shape(np.shape(thrust), np.shape(V_A), propeller.shape)),
    )
