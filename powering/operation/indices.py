"""One ship's EEDI, EEXI and CII, from her prediction and her profile; or why she has none."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from powering.core.description import Assumption
from powering.core.numerics import find_root
from powering.core.units import KILO, KNOT, Array
from powering.environment.conditions import Conditions
from powering.machinery.fuels import FUELS
from powering.machinery.plant import Plant
from powering.operation.imo import CONTAINER_SHARE, UNKNOWN_ENGINE, Rated
from powering.operation.imo_tables import BY_SHIP_TYPE, IMO_TYPES
from powering.prediction import Chain, State, grades
from powering.prediction.speeds import first_speed
from powering.ship.loading import Loading
from powering.ship.recipes.typical_ships import TYPICAL

LEFT_OUT = (
    "The indices are estimates: no IMO text was seen. They leave out the rules for shaft generators and motors, dual "
    "fuel, energy-saving devices, ice classes, cranes, the Common Structural Rules, the tank volumes of chemical, gas "
    "and bulk carriers, a passenger ship's auxiliary power, and CII's corrections."
)
_LEAST_TONNAGE, _LEAST_TONNAGE_FOR_CII = 400, 5000
_CAPACITY = "70 % of her deadweight"


@dataclass(frozen=True)
class Indices:
    """Each is None where she has none, and `remarks` then says why."""

    eedi: dict[str, Any] | None = None
    eexi: dict[str, Any] | None = None
    cii: dict[str, Any] | None = None
    remarks: list[str] = field(default_factory=list)
    assumed: dict[str, Assumption] = field(default_factory=dict)


def indices(chain: Chain, plant: Plant, kind: str | None, co2_t: float, miles: float, year: int) -> Indices:
    """`kind` is her type in the IMO's terms, if it is not the one that goes with her own."""
    ship, hull, assumed = chain.design, chain.design.hull, {}
    if kind is None and (kind := BY_SHIP_TYPE.get(ship.type)) is None:
        if ship.type == "other":
            return Indices(remarks=["EEDI, EEXI and CII go by the ship's type. Give her type, or --imo-type."])
        name = {"fishing": "A fishing vessel", "tug": "A tug", "barge": "A barge"}.get(
            ship.type, f"A {ship.type} vessel"
        )
        return Indices(remarks=[f"{name} has no EEDI, EEXI or CII."])
    if kind == BY_SHIP_TYPE.get(ship.type) and ship.type in ("gas_carrier", "roro", "passenger"):
        assumed["imo_type"] = Assumption(kind, "the commonest for her type; --imo-type names another")
    tonnage = np.nan if hull.gross_tonnage is None else float(hull.gross_tonnage)
    if tonnage < _LEAST_TONNAGE:
        return Indices(remarks=[f"Under {_LEAST_TONNAGE} GT a ship has no EEDI, EEXI or CII."])
    if (deadweight := hull.deadweight_t) is None:
        deadweight = hull.displacement_t * TYPICAL[ship.type].deadweight_ratio
        assumed["deadweight_t"] = Assumption(deadweight, "the type's usual share of her displacement, for the indices")
    rated = Rated(kind, float(deadweight), float(plant.rating_kW), tonnage, hull)
    found = Indices(assumed=assumed)
    if np.isnan(tonnage) and kind in ("cruise", "vehicle-carrier", "roro-passenger", "fast-roro-passenger"):
        return replace(found, remarks=[f"The indices of the type {kind} need gross_tonnage under [hull]."])
    design, of_design = _design_indices(chain, plant, rated)
    cii, of_cii = _cii(rated, co2_t, miles, year)
    guessed = ["They rest on an estimated deadweight: give deadweight_t."] * ("deadweight_t" in assumed)
    return replace(found, **design, cii=cii, remarks=[*of_design, *of_cii, *guessed, LEFT_OUT])


def _cii(rated: Rated, co2_t: float, miles: float, year: int) -> tuple[dict[str, Any] | None, list[str]]:
    if IMO_TYPES[rated.kind].cii_by_tonnage and np.isnan(rated.tonnage):
        return None, ["Her CII needs gross_tonnage under [hull]."]
    if rated.tonnage < _LEAST_TONNAGE_FOR_CII:
        return None, [f"Under {_LEAST_TONNAGE_FOR_CII} GT a ship has no CII."]
    if not miles > 0 or np.isnan(co2_t):
        return None, ["Her CII needs the total fuel, and a mode with a speed."]
    may_be_small = np.isnan(rated.tonnage) and rated.deadweight_t < 2 * _LEAST_TONNAGE_FOR_CII
    return rated.cii(co2_t, miles, year), [f"CII applies from {_LEAST_TONNAGE_FOR_CII} GT."] * bool(may_be_small)


def _design_indices(chain: Chain, plant: Plant, rated: Rated) -> tuple[dict[str, Any], list[str]]:
    machinery = chain.design.machinery
    if machinery.mcr_kW is None or plant.is_electric:
        why = "are not worked out for an electric drive" if plant.is_electric else "need mcr_kW"
        return {}, [f"EEDI and EEXI {why}."]
    calm = _at_capacity(chain, rated)

    def speed_kn(main_kW: Array) -> Array:
        state = State(calm, first_speed(calm, lambda each: each.brake_power_W / KILO - main_kW, 0.0))
        return np.where((state.remoteness < grades.FAR) & (state.flow.speed > 0), state.flow.speed / KNOT, np.nan)

    main, auxiliary = (FUELS[fuel].carbon_factor for fuel in (plant.fuel, plant.auxiliary_fuel))
    own = float(plant.rated_sfc * main), float(plant.auxiliary_sfc * auxiliary)
    at_design = speed_kn(rated.main_power_kW())
    eedi = _index(rated, "eedi", rated.main_power_kW(), at_design, own)
    # EEXI has figures of its own for oil engines of which nothing is certified.
    is_oil = plant.fuel in ("diesel", "lfo", "hfo")
    knows = machinery.sfc_g_kWh is not None or not is_oil, machinery.auxiliary_sfc_g_kWh is not None or not is_oil
    main, auxiliary = (mine if known else usual for mine, known, usual in zip(own, knows, UNKNOWN_ENGINE, strict=True))
    by_fleet, power = bool(np.isnan(at_design)), rated.main_power_kW(machinery.power_limit_kW or np.inf)
    speed_at = rated.fleets_speed_kn if by_fleet else speed_kn
    eexi = _index(rated, "eexi", power, speed_at(power), (main, auxiliary))
    eexi["complying_limit_kW"] = None
    if eexi["required"] is not None and eexi["attained"] > eexi["required"]:
        eexi["complying_limit_kW"] = complying_limit_kW(rated, speed_at, (main, auxiliary))
    remarks = [
        "At 75 % of her rating she is far outside the methods, so EEXI has the fleet's average speed."
    ] * by_fleet
    return {"eedi": eedi, "eexi": eexi}, remarks


def _index(rated: Rated, index: str, power_kW: Array, speed_kn: Array, co2: tuple[float, float]) -> dict[str, Any]:
    attained = float(rated.attained(index, power_kW, speed_kn, co2))
    return {
        "attained": attained,
        "required": rated.required(index),
        "speed_kn": float(speed_kn),
        "power_kW": float(power_kW),
    }


def complying_limit_kW(rated: Rated, speed_kn: Any, co2_g_kWh: tuple[float, float]) -> float:
    """The limit on her power at which she just meets the required EEXI; NaN if none from a quarter of it does."""
    powers = rated.mcr_kW * np.geomspace(0.2, 0.75, 5)
    speeds = np.array([speed_kn(each) for each in powers])

    def excess(limit_kW: Array) -> Array:
        power = rated.main_power_kW(limit_kW)
        speed = np.exp(np.interp(np.log(power), np.log(powers), np.log(speeds)))
        return rated.attained("eexi", power, speed, co2_g_kWh) - (rated.required("eexi") or np.nan)

    return float(find_root(excess, 0.25 * rated.mcr_kW, rated.mcr_kW))


def _at_capacity(chain: Chain, rated: Rated) -> Chain:
    """In deep, calm water with no margin, at the draught of the capacity that the index is for."""
    calm = chain.with_options(margin_pct=0, tow_force_kN=0, conditions=Conditions(), loading=None)
    if rated.kind != "container":
        return calm
    lighter = float(calm.design.hull.displacement_t) - (1 - CONTAINER_SHARE) * rated.deadweight_t
    ship = calm.design.replace(loadings={_CAPACITY: Loading(displacement_t=lighter, loading="design")})
    return Chain(ship, replace(calm.options, loading=_CAPACITY), replace(calm.sized, ship=ship))
