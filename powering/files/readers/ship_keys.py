"""The keys of a ship file, taken from the constructors that receive them, and the words for a key that is not one."""

import inspect
import re
from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from functools import cache
from typing import Any, Union, get_args, get_type_hints

from powering.core.description import Description
from powering.core.water import Water
from powering.errors import key_meant
from powering.files.text import plain_signs
from powering.ship import Curves, Hull, Machinery, Propeller, Ship, Tank, TrialSetup
from powering.ship.hull_checks import LCB_CONVENTION
from powering.ship.kinds import SHIP_TYPES, as_type
from powering.ship.machinery import OTHER_NAMES

TABLES: dict[str, type] = {
    "hull": Hull,
    "propeller": Propeller,
    "machinery": Machinery,
    "water": Water,
    "trial": TrialSetup,
    "curves": Curves,
    "tank": Tank,
}
# Arguments that the reader supplies.
_CONTEXT = {"ship_type", "sources", "notes", "drive", "lines", "chosen", "loadings", "measured_as", *TABLES}
# A key that could mean several things; a key of the table in which it does; and the advice.
_AMBIGUOUS = (
    (r"lcb(?!_pct$).*", None, f"Use lcb_pct in [hull]. {LCB_CONVENTION}"),
    (r"(l|len[ght]+)(_m|_ft)?", "lpp_m", "Say which length it is: loa_m overall, lwl_m on the waterline, or lpp_m."),
    (
        r"(d|depth)(_m|_ft)?",
        "lpp_m",
        "The hull's depth is moulded_depth_m. The water's, on trial, is depth_m in [trial].",
    ),
    (r"rpm", "mcr_kW", "The engine's is engine_rpm. That of the propeller belongs in [propeller]."),
    (r"count", "mcr_kW", "Give mcr_kW for all the engines together. The number of propellers belongs in [propeller]."),
    (
        r"(water_)?depth(_m)?",
        "density_kg_m3",
        "Give a prediction its depth with --depth. A trial's depth_m belongs in [trial].",
    ),
)


@cache
def keys_of(kind: type) -> dict[str, Any]:
    """Each key that `kind` takes, with its type. In a file a number is a scalar."""
    described = issubclass(kind, Description)
    constructor: Callable[..., Any] = vars(kind)["__init__"] if described else kind
    hints, bounds = get_type_hints(constructor), getattr(kind, "BOUNDS", {})
    context = _CONTEXT if kind is Ship else {*_CONTEXT, "recipe"}
    names = [name for name in inspect.signature(kind).parameters if name not in context]
    tables = {name: tuple(filter(is_dataclass, get_args(hints[name]))) for name in names}
    return {name: Union[float, *tables[name]] if described and name in bounds else hints[name] for name in names}


def plain_name(word: str) -> str:
    """The form in which keys and choices are compared: any case, with spaces, hyphens or underscores."""
    return re.sub(r"[\s_-]+", "_", plain_signs(word).casefold())


def spelled_as(word: str, choices: Iterable[str]) -> str:
    """Return the choice that `word` is, as Ro-Ro is roro, or else `word`."""
    if choices is SHIP_TYPES:
        return as_type(plain_signs(word))
    spellings = {plain_name(choice).replace("_", ""): choice for choice in choices}
    spellings |= {name: choice for name, choice in OTHER_NAMES.items() if choice in spellings.values()}
    return spellings.get(plain_name(word).replace("_", ""), word)


def advice_on(key: str, known: list[str]) -> str:
    """Say what to write in place of an unknown `key`. It never leads to a key of another meaning."""
    name = plain_name(key)
    for pattern, beside, advice in _AMBIGUOUS:
        if re.fullmatch(pattern, name) and (beside is None or beside in known):
            return advice
    if meant := key_meant(name, known):
        return meant
    homes = {"at the top, before the first table": [*keys_of(Ship), "format"]}
    homes |= {f"in [{table}]": list(keys_of(kind)) for table, kind in TABLES.items()}
    for place, keys in homes.items():
        if other := next((other for other in keys if plain_name(other) == name), None):
            return f"'{other}' belongs {place}."
    for place, keys in homes.items():
        if meant := key_meant(name, keys):
            return f"{meant} It belongs {place}."
    return f"Choose from: {', '.join(known)}."
