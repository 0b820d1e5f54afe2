"""The keys of a ship file, taken from the constructors that receive them, and the words for a key that is not one."""

import inspect
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, get_type_hints

from powering.core.description import Description
from powering.core.water import Water
from powering.errors import suggestion
from powering.files.text import plain_signs
from powering.ship import Hull, Machinery, Propeller, Ship, TrialSetup
from powering.ship.hull_checks import LCB_CONVENTION

TABLES: dict[str, type] = {
    "hull": Hull,
    "propeller": Propeller,
    "machinery": Machinery,
    "water": Water,
    "trial": TrialSetup,
}
# Arguments that the reader supplies.
_CONTEXT = {"ship_type", "sources", "notes", *TABLES}
# What people type for a key, where the likeness of the letters would not lead to it.
_OTHER_WORDS = {"draft": "draught", "breadth": "beam", "length": "lwl", "loa": "lwl", "ship_type": "type"}


@cache
def keys_of(kind: type) -> dict[str, Any]:
    """Each key that `kind` takes, with its type. In a file a number is a scalar."""
    described = issubclass(kind, Description)
    constructor: Callable[..., Any] = vars(kind)["__init__"] if described else kind
    hints, bounds = get_type_hints(constructor), getattr(kind, "BOUNDS", {})
    context = _CONTEXT if kind is Ship else {*_CONTEXT, "recipe"}
    names = [name for name in inspect.signature(kind).parameters if name not in context]
    return {name: float if described and name in bounds else hints[name] for name in names}


def plain_name(word: str) -> str:
    """The form in which keys and choices are compared: any case, with spaces, hyphens or underscores."""
    return re.sub(r"[\s_-]+", "_", plain_signs(word).casefold())


def spelled_as(word: str, choices: Iterable[str]) -> str:
    """Return the choice that `word` is, as Ro-Ro is roro, or else `word`."""
    spellings = {plain_name(choice).replace("_", ""): choice for choice in choices}
    return spellings.get(plain_name(word).replace("_", ""), word)


def advice_on(key: str, known: list[str]) -> str:
    """Say what to write in place of an unknown `key`."""
    name = plain_name(key)
    if name.startswith("lcb") and name != "lcb_pct":
        return f"Use lcb_pct in [hull]. {LCB_CONVENTION}"
    for word, ours in _OTHER_WORDS.items():
        name = name.replace(word, ours)
    homes = {"at the top, before the first table": [*keys_of(Ship), "format"]}
    homes |= {f"in [{table}]": list(keys_of(kind)) for table, kind in TABLES.items()}
    for place, keys in {"here": known, **homes}.items():
        for other in keys:
            if plain_name(other) == name:
                return f"Did you mean '{other}'?" if place == "here" else f"'{other}' belongs {place}."
    for other in known:
        if _is_in_other_unit(name, plain_name(other)):
            return f"Did you mean '{other}'? The value must be in the unit of that key."
    nearest = suggestion(name, known)
    if nearest.startswith("Choose"):
        for place, keys in homes.items():
            if (elsewhere := suggestion(name, keys)).startswith("Did"):
                return f"{elsewhere} It belongs {place}."
    return nearest


def _is_in_other_unit(name: str, key: str) -> bool:
    stem = re.sub(r"_(m[23]?|t|kn|kw|c|um|deg|kg_m3|m2_s)$", "", key)
    return (
        stem != key and re.fullmatch(rf"{stem}(_(ft\d?|[cm]?m\d?|m_s|kg|k?n|[mk]?w|hp|ps|f|t_m3))?", name) is not None
    )
