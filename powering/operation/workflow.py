"""Work one ship through her profile: each mode's power and fuel, the totals with their band, and the indices."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from powering.core.checks import one_number, within
from powering.core.description import Assumption
from powering.core.units import KILO, Z_90, Array
from powering.errors import InputError, choose
from powering.machinery import electric
from powering.machinery.fuels import METHANE_AS_CO2
from powering.machinery.plant import BATTERY, Burn
from powering.operation.imo_tables import CII_REDUCTION_PCT, IMO_TYPES
from powering.operation.indices import indices
from powering.operation.modes import Modes
from powering.operation.profile import Profile
from powering.operation.remarks import assumed_in, doubts, not_held, unused_in, withheld
from powering.operation.result import Fuel
from powering.prediction import Options, chain_for, grades
from powering.prediction.workflow import methods_used
from powering.ship import Ship
from powering.ship.unused import worded

# Standard deviations of ln SFC: a maker's tolerance of 5 %, and our judgement of a fleet's average on one engine.
_OWN_SFC_SCATTER, _USUAL_SFC_SCATTER = 0.03, 0.06
_SOURCE = "IMO, Fourth Greenhouse Gas Study (2020), and Jalkanen and others (2012); at second hand"


def fuel(
    ship: Ship, profile: Profile, options: Options, price: float | None, year: int | None, imo_type: str | None
) -> Fuel:
    """`price` is that of a tonne, or of a MWh from a battery. `year` is the CII's, and this one unless given."""
    price = None if price is None else float(within("price", one_number("price", price), 0, 1e9, "It is for a tonne."))
    kind = None if imo_type is None else choose("imo_type", imo_type, IMO_TYPES)
    chain, cii_year = chain_for(ship, options), _year(year)
    modes = Modes(chain, profile)
    burn, plant = modes.burn(), modes.plant
    table = _table(modes, burn, price)
    refusal = withheld(modes, table)
    total = _total(modes, table, price, is_withheld=refusal is not None)
    found = indices(chain, plant, kind, total["co2_t"], total["distance_nm"], cii_year)
    used, sources = methods_used(chain)
    for _, state in modes.states:
        sources |= methods_used(state.chain)[1]
    assumed = assumed_in(modes) | plant.assumed | found.assumed
    if year is None and found.cii is not None:
        assumed["year"] = Assumption(cii_year, "for the CII: the present one, or the last that has a reduction")
    unused = unused_in(modes, has_indices=found.eedi is not None)
    unused |= {"year": "she has no CII"} if year is not None and found.cii is None else {}
    beyond = list(not_held(modes))
    return Fuel(
        ship=ship,
        modes=table,
        total=total,
        withheld=refusal,
        not_held=beyond,
        eedi=found.eedi,
        eexi=found.eexi,
        cii=found.cii,
        index_remarks=found.remarks,
        used=used | {"fuel": plant.fuel, "price": price, "mcr_kW": float(plant.rating_kW)},
        sources=sources | {"consumption": _SOURCE},
        assumed=assumed,
        unused=unused,
        warnings=[*filter(None, [refusal]), *beyond, *doubts(modes, burn, found.cii is not None), *worded(unused)],
    )


def _year(year: int | None) -> int:
    first, last = min(CII_REDUCTION_PCT), max(CII_REDUCTION_PCT)
    if year is None:
        return min(max(date.today().year, first), last)
    if one_number("year", year) not in CII_REDUCTION_PCT:
        raise InputError(f"year = {year} has no CII: its reductions are set for {first} to {last}.")
    return int(year)


def _fuel_t(modes: Modes, burn: Burn) -> Array:
    return modes.hours * (burn.main_t + burn.auxiliary_t)


def _table(modes: Modes, burn: Burn, price: float | None) -> pd.DataFrame:
    hours, is_battery = modes.hours, modes.plant.fuel == BATTERY
    energy = hours * burn.engines_kW
    columns: dict[str, Any] = {
        "mode": modes.profile.frame["mode"].to_numpy(),
        "hours": hours,
        "speed_kn": modes.speed_kn,
        "brake_power_kW": modes.brake_kW,
        "fuel_t": _fuel_t(modes, burn),
        "co2_t": hours * burn.co2_t,
        "cost": np.nan if price is None else price * (energy / KILO if is_battery else _fuel_t(modes, burn)),
        "engine_load_pct": 100 * burn.load,
        "sfc_g_kWh": burn.sfc_g_kWh,
        "hotel_kW": modes.hotel_kW,
        "auxiliary_fuel_t": hours * burn.auxiliary_t,
        "methane_t": hours * burn.methane_t,
        "energy_MWh": energy / KILO,
        "battery_kWh": electric.battery_kWh(energy) if is_battery else np.nan,
        "distance_nm": hours * modes.speed_kn,
        "asked_speed_kn": modes.asked_kn,
        "limit": pd.Series(modes.limit, dtype=object),
        "range": grades.named(modes.remoteness, modes.in_range),
    }
    return pd.DataFrame(columns)


def _total(modes: Modes, table: pd.DataFrame, price: float | None, *, is_withheld: bool) -> dict[str, Any]:
    summed = ("fuel_t", "co2_t", "energy_MWh", "cost", "auxiliary_fuel_t", "methane_t")
    total = {key: np.nan if is_withheld else float(table[key].sum(skipna=False)) for key in summed}
    total["co2_equivalent_t"] = total["co2_t"] + METHANE_AS_CO2 * total["methane_t"]
    for end, factor in zip(("low", "high"), _band(modes), strict=True):
        total |= {f"fuel_{end}_t": total["fuel_t"] * factor, f"co2_{end}_t": total["co2_t"] * factor}
        total |= {f"energy_{end}_MWh": total["energy_MWh"] * factor, f"cost_{end}": total["cost"] * factor}
    return total | {key: float(table[key].sum()) for key in ("hours", "distance_nm")}


@np.errstate(invalid="ignore", divide="ignore")
def _band(modes: Modes) -> Iterator[float]:
    """The factors on the total. The methods err the same way in every mode, so the modes' bands add whole."""
    is_battery = modes.plant.fuel == BATTERY

    def used(burn: Burn) -> np.float64:
        return np.sum(modes.hours * burn.engines_kW if is_battery else _fuel_t(modes, burn))

    scatter = _USUAL_SFC_SCATTER if modes.chain.ship.machinery.sfc_g_kWh is None else _OWN_SFC_SCATTER
    for end in (-1, 1):
        by_power = np.nan_to_num(np.log(used(modes.burn(end)) / used(modes.burn())))
        yield float(np.exp(end * np.hypot(by_power, Z_90 * scatter)))
