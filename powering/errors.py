"""The one error that bad input raises, and the wording of unknown names."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be right. The message names the file, row, field, value and remedy."""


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
