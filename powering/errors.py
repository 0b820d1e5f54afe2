"""The one error that bad input raises, and the wording of unknown names."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches


class InputError(ValueError):
    """Input that cannot be right. The message names the file, row, field, value and remedy."""


class ArgumentError(InputError, TypeError):
    """An argument in Python that is unknown, or of the wrong type."""


# Units of one kind share a string.
_UNITS = (
    "m cm mm um ft in",
    "m2 ft2",
    "m3 ft3",
    "t tonnes kg",
    "kn knots m_s",
    "kw w mw hp ps",
    "kg_m3 t_m3",
    "m2_s",
    "c f",
    "deg",
    "pct",
)
_KINDS = {f"_{unit}": kind for kind in _UNITS for unit in kind.split()}
_UNIT = re.compile(f"({'|'.join(_KINDS)})$")
_OTHER_WORDS = {
    "draft": "draught",
    "breadth": "beam",
    "width": "beam",
    "molded": "moulded",
    "lbp": "lpp",
    "dwt": "deadweight",
    "gt": "gross_tonnage",
    "coefficient_lpp": "coefficient_pp",
    "cb": "block_coefficient",
    "length_overall": "loa",
    "waterline_length": "lwl",
    "service_speed": "design_speed",
    "ship_type": "type",
}


def _words_and_unit(key: str) -> tuple[list[str], str]:
    name = key.casefold()
    stem = _UNIT.sub("", name)
    unit = name[len(stem) :]
    for theirs, ours in _OTHER_WORDS.items():
        stem = re.sub(rf"(?<![a-z]){theirs}(?![a-z])", ours, stem)
    return stem.split("_"), unit


def is_slip(typed: str, word: str, likeness: float = 0.75) -> bool:
    """Symbols such as loa and los are a letter apart, and mean different things."""
    if min(len(typed), len(word)) < 4:
        return sorted(typed) == sorted(word)
    is_like = SequenceMatcher(None, typed, word).ratio() >= likeness
    return word.startswith(typed) or sorted(typed) == sorted(word) or is_like


def key_meant(key: str, known: Iterable[str]) -> str | None:
    """A sentence offering the key that has the same words, however spelt. A likeness of letters is not enough."""
    typed, unit = _words_and_unit(key.replace("displacement_m3", "volume_m3"))
    alike = {}
    for other in known:
        words, its_unit = _words_and_unit(other)
        if unit and _KINDS[unit] != _KINDS.get(its_unit):
            continue
        if "".join(typed) == "".join(words) or (len(words) == len(typed) and all(map(is_slip, typed, words))):
            remark = "" if unit == its_unit else " The value must be in the unit of that key."
            alike[words != typed] = f"Did you mean '{other}'?{remark if its_unit else ''}"
    return alike[min(alike)] if alike else None


def key_suggestion(key: str, known: Iterable[str]) -> str:
    names = list(known)
    return key_meant(key, names) or f"Choose from: {', '.join(names)}."


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence offering the nearest known name, or all of them."""
    names = list(known)
    by_lower = {name.lower(): name for name in names}
    close = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.7)
    return f"Did you mean '{by_lower[close[0]]}'?" if close else f"Choose from: {', '.join(names)}."


def choose(field: str, value: object, known: Iterable[str]) -> str:
    """Return `value` if it is one of `known`, and refuse it with a suggestion otherwise."""
    names = list(known)
    if isinstance(value, str) and value in names:
        return value
    raise InputError(f"{field} = {value!r} is not known. {suggestion(str(value), names)}")
