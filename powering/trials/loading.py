"""The ship as she floated on the day, and as she is once the power has been corrected."""

from typing import Any

import numpy as np

from powering.core.units import KILO
from powering.core.water import Water, fresh_density, sea_density
from powering.environment.water_resistance import IDEAL_WATER
from powering.errors import InputError
from powering.ship import Hull, Ship, TrialSetup

SMALL_DIFFERENCE = 0.02
"""In displacement: up to here the Admiralty formula is used."""

_BALLAST_DRAUGHT = 0.8
_DISAGREEMENT = 0.25
_SIZE_KEYS = ("draught_m", "displacement_t", "block_coefficient", "prismatic_coefficient")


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
    return refloated(ship, _loaded(hull, setup, volume), water)


def reference_volume(ship: Ship) -> float | None:
    """The displacement to which power is corrected: the one given, or else that of `[hull]` if it is near."""
    setup = ship.trial
    if setup.reference_displacement_t is not None:
        return setup.reference_displacement_t * KILO / float(corrected_water(ship).density_kg_m3)
    if setup.displacement_t is None or setup.contract_curve is not None:
        return None
    return float(ship.hull.volume_m3) if is_near(on_trial(ship).hull, ship.hull) else None


def corrected_water(ship: Ship) -> Water:
    return ship.water if trial_water(ship) is None else IDEAL_WATER


def as_corrected(ship: Ship) -> Ship:
    """In the loading and water for which the corrected power holds. A pitch that is left open stays open."""
    volume = reference_volume(ship)
    hull = on_trial(ship).hull if volume is None else _loaded(ship.hull, ship.trial, volume)
    return refloated(ship, hull, corrected_water(ship))


def is_near(hull: Hull, other: Hull) -> bool:
    return bool(abs(hull.volume_m3 / other.volume_m3 - 1) <= SMALL_DIFFERENCE + 1e-9)


def refloated(ship: Ship, hull: Hull, water: Water) -> Ship:
    """Estimates that belong to the design, such as the propeller's size, must not follow the loading."""
    if hull is ship.hull and water is ship.water:
        return ship
    if "displacement_t" in hull.given:
        hull = hull.replace(displacement_t=None, volume_m3=hull.volume_m3)
    rise = hull.draught_aft_m - ship.hull.draught_aft_m
    propeller = ship.propeller.replace(
        diameter_m=ship.propeller.diameter_m, immersion_m=np.maximum(ship.propeller.immersion_m + rise, 0), hull=None
    )
    return ship.replace(hull=hull, water=water, propeller=propeller, design_speed_kn=ship.design_speed_kn)


def _loaded(hull: Hull, setup: TrialSetup, volume: float | None) -> Hull:
    """Without hydrostatics, volume goes as draught to the power C_WP / C_B, and the sides amidships are upright."""
    areas = {key: getattr(setup, key) for key in setup.given("wetted_area_m2", "frontal_area_m2")}
    ends = (setup.draught_m or setup.draught_fore_m, setup.draught_m or setup.draught_aft_m)
    if ends[0] is None and volume is None:
        return hull.replace(**areas) if areas else hull
    exponent = hull.waterplane_coefficient / hull.block_coefficient
    if ends[0] is None or ends[1] is None:
        sinkage = hull.draught_m * ((volume / hull.volume_m3) ** (1 / exponent) - 1)  # type: ignore[operator]
        fore, aft = float(hull.draught_fore_m + sinkage), float(hull.draught_aft_m + sinkage)
    else:
        fore, aft = ends[0], ends[1]
    draught = (fore + aft) / 2
    expected = float(hull.volume_m3 * (draught / hull.draught_m) ** exponent)
    volume = volume or expected
    if abs(np.log(volume / expected)) > _DISAGREEMENT:
        raise InputError(
            f"In [trial], a displacement of {volume:.0f} m³ does not go with a draught of {draught:g} m, at which "
            f"this hull has about {expected:.0f} m³. Check the displacement and the draughts."
        )
    try:
        return _at(hull, fore, aft, volume).replace(**areas)
    except InputError as error:
        raise InputError(f"At the loading given in [trial], {error}") from None


def _at(hull: Hull, fore: float, aft: float, volume: float) -> Hull:
    ratio = (fore + aft) / 2 / hull.draught_m
    block = volume / (hull.box_m3 * ratio)
    changes: dict[str, Any] = dict.fromkeys(_SIZE_KEYS) | {
        "draught_fore_m": fore,
        "draught_aft_m": aft,
        "volume_m3": volume,
        "lwl_m": hull.lwl_m,
        "lpp_m": hull.lpp_m,
        "lcb_pct": hull.lcb_pct,
        "midship_coefficient": np.clip(1 - (1 - hull.midship_coefficient) / ratio, block / 0.95, 1),
        "waterplane_coefficient": np.minimum(hull.waterplane_coefficient * block / hull.block_coefficient, 1),
        "wetted_area_m2": None,
        "frontal_area_m2": np.maximum(hull.frontal_area_m2 + hull.beam_m * hull.draught_m * (1 - ratio), 0.1),
    }
    if hull.transom_area_m2 > 0:
        # As a triangle that is as wide as the ship.
        depth = 2 * hull.transom_area_m2 / hull.beam_m
        change = aft - hull.draught_aft_m
        emerged = hull.transom_area_m2 * np.clip(1 + change / depth, 0, 1) ** 2
        changes["transom_area_m2"] = emerged + hull.beam_m * np.maximum(change, 0)
    if hull.bulb_area_m2 > 0:
        changes["bulb_height_m"] = np.minimum(hull.bulb_height_m, 0.99 * fore)
    if ratio < _BALLAST_DRAUGHT:
        changes["loading"] = "ballast"
    loaded = hull.replace(**changes)
    if "wetted_area_m2" not in hull.given:
        return loaded
    known_over_estimate = hull.wetted_area_m2 / hull.replace(wetted_area_m2=None).wetted_area_m2
    return loaded.replace(wetted_area_m2=loaded.wetted_area_m2 * known_over_estimate)
