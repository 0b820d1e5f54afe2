"""The keys that a design may set, and the ship that they make."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from powering.core.description import Description
from powering.core.water import Water
from powering.errors import InputError, key_suggestion
from powering.ship import Appendage, ConsumptionTable, Hull, Machinery, Propeller, Ship, TrialSetup

_PARTS: dict[str, type[Description]] = {
    "ship": Ship,
    "hull": Hull,
    "propeller": Propeller,
    "machinery": Machinery,
    "water": Water,
}
HOMES = {key: name for name, part in _PARTS.items() for key in (*part.BOUNDS, *part.CHOICES) if key != "ship_type"}
CHOICES = {key: choices for part in _PARTS.values() for key, choices in part.CHOICES.items()}
RATIOS = ("length_beam", "beam_draught", "slenderness")
FITTINGS = ("appendage_area_m2", "appendage_form_factor", "thruster_diameters_m")
"""Numbers inside the hull's lists. Like the choices, they cannot be arrays."""

_SPELLINGS = {key.casefold(): key for key in (*HOMES, *RATIOS, *FITTINGS)} | {
    "area_m2": "appendage_area_m2",
    "form_factor": "appendage_form_factor",
    "l/b": "length_beam",
    "b/t": "beam_draught",
}


def known_key(word: str) -> str:
    """A key as the ship file has it, in any case, with or without its table: `hull.beam_m`."""
    table, _, name = str(word).strip().casefold().replace("-", "_").rpartition(".")
    if name in ("depth_m", "depth") and table != "trial":
        raise InputError(
            f"{word!r} is not a key that a sweep can set. The hull's is moulded_depth_m; the water's, --depth."
        )
    if table == "trial" or (name not in _SPELLINGS and name in {field.name.casefold() for field in fields(TrialSetup)}):
        raise InputError(f"{word!r} belongs to [trial], which does not enter a prediction.")
    if name not in _SPELLINGS:
        known = [*HOMES, *RATIOS, *FITTINGS]
        raise InputError(f"{word!r} is not a key that a sweep can set. {key_suggestion(name, known)}")
    return _SPELLINGS[name]


def column_name(key: str) -> str:
    """`rpm` among the results is the rate at each speed."""
    return "design_rpm" if key == "rpm" else key


def value_of(ship: Ship, key: str) -> Any:
    """Given or estimated; None where it is left to the propeller's design, or is no single number."""
    home = HOMES.get(key, "hull")
    value = getattr(ship if home == "ship" else getattr(ship, home), key, None)
    return None if isinstance(value, tuple | ConsumptionTable) else value


def assemble(base: Ship | None, values: Mapping[str, Any], **of_hull: Any) -> Ship:
    """The ship `base` with these keys set, or removed by None. Without a base, they are all that the ship has."""

    def part(name: str, **more: Any) -> Any:
        own = {key: value for key, value in values.items() if HOMES.get(key) == name} | more
        if base is None:
            return _PARTS[name](**own)
        return (base if name == "ship" else getattr(base, name)).replace(**own)

    for key, other in (("pitch_m", "pitch_ratio"), ("pitch_ratio", "pitch_m")):
        if key in values:
            values = {other: None, **values}
    water = part("water")
    kind = {"ship_type": values["type"]} if "type" in values else {}
    hull = part("hull", water=water, drive=None, **kind, **of_hull, **_fittings(base.hull if base else None, values))
    return part("ship", hull=hull, water=water, propeller=part("propeller", hull=None), machinery=part("machinery"))


def _fittings(hull: Hull | None, values: Mapping[str, Any]) -> dict[str, Any]:
    """The appendages keep their shares of the area, and every tunnel takes the diameter."""
    changed: dict[str, Any] = {}
    appendages, tunnels = (hull.appendages, hull.thruster_diameters_m) if hull else ((), ())
    if (area := values.get("appendage_area_m2")) is not None:
        total = sum(each.area_m2 for each in appendages)
        shared = [replace(each, area_m2=area * (each.area_m2 / total)) for each in appendages] if total else []
        changed["appendages"] = appendages = tuple(shared or [Appendage(area)])
    if (factor := values.get("appendage_form_factor")) is not None:
        if not appendages:
            raise InputError("appendage_form_factor needs appendages: give them in [hull], or vary their area too.")
        changed["appendages"] = [replace(each, form_factor=factor) for each in appendages]
    if (diameter := values.get("thruster_diameters_m")) is not None:
        changed["thruster_diameters_m"] = [diameter] * max(len(tunnels), 1)
    return changed
