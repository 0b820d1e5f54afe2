"""The ship as she floated on the day, and as she is once the power has been corrected."""

import numpy as np

from powering.core.checks import placed
from powering.core.units import KILO, KNOT
from powering.core.water import Water, fresh_density, sea_density
from powering.environment.water_resistance import IDEAL_WATER
from powering.ship import Hull, Ship, TrialSetup
from powering.ship.loading import at_waterline
from powering.trials.corrections.displacement import power_factor
from powering.trials.curve import Curve

SMALL_DIFFERENCE = 0.02
"""In displacement: up to here the Admiralty formula is used."""


def trial_water(ship: Ship) -> Water | None:
    """The water of the day, if `[trial]` gives it. Without a density it is as salt as that of `[water]`."""
    temperature, density = ship.trial.water_temperature_c, ship.trial.water_density_kg_m3
    if temperature is None and density is None:
        return None
    if density is None and "density_kg_m3" in ship.water.given:
        design = ship.water.temperature_c
        saltiness = (ship.water.density_kg_m3 - fresh_density(design)) / (sea_density(design) - fresh_density(design))
        fresh, sea = fresh_density(temperature or 0), sea_density(temperature or 0)
        density = float(fresh + saltiness * (sea - fresh))
    return Water(temperature_c=temperature, density_kg_m3=density)


def on_trial(ship: Ship) -> Ship:
    """In the loading and water of the day."""
    setup, hull, water = ship.trial, ship.hull, trial_water(ship) or ship.water
    volume = None if setup.displacement_t is None else setup.displacement_t * KILO / float(water.density_kg_m3)
    return ship.refloated(_loaded(hull, setup, volume), water)


def reference_volume(ship: Ship) -> float | None:
    """The displacement to which power is corrected: the one given, or else that of `[hull]` if it is near."""
    setup = ship.trial
    if setup.reference_displacement_t is not None:
        return setup.reference_displacement_t * KILO / float(corrected_water(ship).density_kg_m3)
    if setup.displacement_t is None:
        return None
    day, by_mass = on_trial(ship).hull, abs(setup.displacement_t / ship.hull.displacement_t - 1)
    if not is_near(day, ship.hull) and (setup.contract_curve is None or by_mass > SMALL_DIFFERENCE + 1e-9):
        return None
    factor = power_factor(float(day.volume_m3), float(ship.hull.volume_m3))
    if setup.contract_curve is not None and setup.model_curve is not None and factor != 1:
        # Curves that differ by as much already hold the change, which must not be made twice.
        speed = setup.model_curve.speed_kn * KNOT
        ratio = np.median(Curve.of(setup.contract_curve).power_at(speed) / Curve.of(setup.model_curve).power_at(speed))
        if (ratio - 1) / (factor - 1) > 0.5:
            return None
    return float(ship.hull.volume_m3)


def corrected_water(ship: Ship) -> Water:
    return ship.water if trial_water(ship) is None else IDEAL_WATER


def as_corrected(ship: Ship) -> Ship:
    """In the loading and water for which the corrected power holds. A pitch that is left open stays open."""
    volume = reference_volume(ship)
    hull = on_trial(ship).hull if volume is None else _loaded(ship.hull, ship.trial, volume)
    return ship.refloated(hull, corrected_water(ship))


def is_near(hull: Hull, other: Hull) -> bool:
    return bool(abs(hull.volume_m3 / other.volume_m3 - 1) <= SMALL_DIFFERENCE + 1e-9)


def _loaded(hull: Hull, setup: TrialSetup, volume: float | None) -> Hull:
    areas = {key: getattr(setup, key) for key in setup.given("wetted_area_m2", "frontal_area_m2")}
    fore, aft = setup.draught_m or setup.draught_fore_m, setup.draught_m or setup.draught_aft_m
    loading = setup.given("draught_m", "draught_fore_m", "draught_aft_m", "displacement_t")
    if not loading and not areas:
        return hull
    told = " and ".join(f"{key} = {getattr(setup, key):g}" for key in loading or areas)
    with placed(f"With {told} in [trial], "):
        return (at_waterline(hull, fore, aft, volume=volume) if loading else hull).replace(**areas)
