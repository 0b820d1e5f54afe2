"""What a profile's fuel has to say."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from powering.machinery.plant import BATTERY
from powering.operation import Fuel
from powering.report.cells import NO_VALUE, figures_spec, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.particulars import particulars
from powering.ship.queries import queries

_MODES_LISTED = 40
_FUELS = {"diesel": "diesel oil", "lfo": "light fuel oil", "hfo": "heavy fuel oil", "lng": "LNG"}


def describe(result: Fuel) -> Document:
    has_indices = any((result.eedi, result.cii))
    return Document(
        title=f"Fuel and CO₂: {result.ship.name}",
        conclusion=[*_conclusion(result), *(_in_brief(result) if has_indices else result.index_remarks[:1])],
        sections=[
            particulars(result.ship, result.ship.assumed | result.assumed),
            _modes(result),
            *([_indices(result)] if has_indices else []),
        ],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=[result.ship],
        typed=list(map(str, result.modes["mode"].unique())),
    )


def _conclusion(result: Fuel) -> Iterator[str]:
    total, fuel = result.total, result.used["fuel"]

    def banded(key: str, unit: str) -> str:
        low, high = (rounded(total[f"{key}_{end}{unit and '_' + unit}"]) for end in ("low", "high"))
        return f"{rounded(total[key + (unit and '_' + unit)])}{unit and ' ' + unit} (90 % band {low} to {high})"

    work = f"In {total['hours']:,.6g} hours and {total['distance_nm']:,.0f} nautical miles"
    if result.withheld is not None:
        yield result.withheld
    elif fuel == BATTERY:
        largest = result.modes.nlargest(1, "battery_kWh").iloc[0]
        yield f"{work} she draws {banded('energy', 'MWh')} from her battery."
        yield f"For all of {largest['mode']} on one charge it must hold {rounded(largest['battery_kWh'])} kWh."
    else:
        name = _FUELS.get(fuel, fuel)
        yield f"{work} she burns {banded('fuel', 't')} of {name}, and emits {rounded(total['co2_t'])} t of CO₂."
    if np.isfinite(total["cost"]):
        cost, low, high = (_money(total[key]) for key in ("cost", "cost_low", "cost_high"))
        unit = "MWh" if fuel == BATTERY else "tonne"
        yield f"At {result.used['price']:g} a {unit} that costs {cost} (90 % band {low} to {high})."
    if total["methane_t"] > 0:
        methane, in_all = rounded(total["methane_t"]), rounded(total["co2_equivalent_t"])
        yield f"With {methane} t of unburnt methane, her emissions count as {in_all} t of CO₂."
    yield from result.not_held
    yield from (f"Check the input: {query}" for query in queries(result.ship))


def _money(amount: float) -> str:
    """Three figures, which is already more than the band allows."""
    if not np.isfinite(amount):
        return NO_VALUE
    return f"{float(f'{amount:.3g}'):,.0f}" if amount >= 100 else rounded(amount)


def _against(name: str, index: dict[str, Any]) -> str:
    if np.isnan(index["attained"]):
        return f"no {name} can be given"
    required = (
        "with none required at her size" if index["required"] is None else f"against {index['required']:.2f} required"
    )
    return f"{name} is {index['attained']:.2f} {required}"


def _in_brief(result: Fuel) -> Iterator[str]:
    parts = [_against(name, index) for name, index in (("EEDI", result.eedi), ("EEXI", result.eexi)) if index]
    if (cii := result.cii) is not None:
        parts.append(f"{_against('CII', cii)}, which is rating {cii['rating']} in {cii['year']}")
    yield f"Her IMO indices are estimates, in grams of CO₂ a tonne-mile: {'; '.join(parts)}."


def by_name(modes: pd.DataFrame) -> pd.DataFrame:
    """The rows of a long profile that share a name, as one. Speeds, powers and loads are the means over the hours."""
    means, sums = (
        ["speed_kn", "brake_power_kW", "engine_load_pct"],
        ["hours", "fuel_t", "co2_t", "cost", "auxiliary_fuel_t", "energy_MWh"],
    )
    grouped = modes.assign(**{key: modes[key] * modes["hours"] for key in means}).groupby("mode", sort=False)
    found = grouped[means + sums].sum(min_count=1).join(grouped["limit"].first())
    found[means] = found[means].div(found["hours"], axis=0)
    return found.reset_index()


def _modes(result: Fuel) -> Section:
    rows, key = result.modes, "The brake power is that for propulsion, and the load is that of each running engine."
    if len(rows) > _MODES_LISTED:
        rows, key = by_name(rows), f"{key} Modes of one name are taken together."
    if len(rows) > _MODES_LISTED:
        key += f" These are the {_MODES_LISTED} largest of {len(rows):,}; -o writes them all."
        rows = rows.nlargest(_MODES_LISTED, "energy_MWh")

    def sized(name: str, heading: str, unit: str) -> Column:
        return Column(name, heading, unit, figures_spec(rows[name]))

    columns = [
        Column("mode", "Mode", typed=True),
        sized("hours", "Time", "h"),
        Column("speed_kn", "Speed", "kn", ".1f"),
    ]
    columns += [sized("brake_power_kW", "Brake power", "kW"), Column("engine_load_pct", "Load", "%", ".0f")]
    is_battery = result.used["fuel"] == BATTERY
    columns += (
        [sized("energy_MWh", "Energy", "MWh")]
        if is_battery
        else [sized("fuel_t", "Fuel", "t"), sized("co2_t", "CO₂", "t")]
    )
    columns += [Column("cost", "Cost", "", "")] * (result.used["price"] is not None)
    columns += [Column("limit", "Held by", "", "")] * bool(rows["limit"].notna().any())
    if (auxiliary := result.total["auxiliary_fuel_t"]) > 0:
        key += f" Of the fuel, {rounded(auxiliary)} t is for the auxiliary engines."
    rows = rows.assign(limit=rows["limit"].fillna(""), cost=rows["cost"].map(_money))
    return Section("Modes", [Table(rows, columns), key], "main")


def _indices(result: Fuel) -> Section:
    named = (
        ("EEDI, phase 3", result.eedi),
        ("EEXI", result.eexi),
        (f"CII {(result.cii or {}).get('year')}", result.cii),
    )
    rows = pd.DataFrame([{"index": name, "speed_kn": None, "power_kW": None} | row for name, row in named if row])
    columns = [
        Column("index", "Index"),
        Column("attained", "Attained", "g/(t·nm)", ".2f"),
        Column("required", "Required", "g/(t·nm)", ".2f"),
    ]
    columns += [Column("speed_kn", "Speed", "kn", ".2f"), Column("power_kW", "Engine power", "kW", ".0f")]
    remarks = list(result.index_remarks)
    if (limit := (result.eexi or {}).get("complying_limit_kW")) is not None and np.isfinite(limit):
        remarks.insert(0, f"With her power limited to {limit:.0f} kW she would just meet the required EEXI.")
    return Section("IMO indices, as estimates", [Table(rows, columns), " ".join(remarks)])
