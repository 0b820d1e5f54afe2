"""A sentence as a client reads it: with words in place of the keys that only the person at the keyboard needs."""

import re
from collections.abc import Sequence

from markupsafe import Markup

from powering.environment.wind_tables import TABLES as WIND_TABLES
from powering.report.labels import has_label, in_a_sentence, label_of
from powering.report.symbols import marked_up, rewritten
from powering.report.text import harmless
from powering.ship.kinds import SHIP_TYPES

_KEY = r"[a-z][a-z0-9]*(?:_[A-Za-z0-9]+)+"
_TABLES = {
    "hull": "the hull as described",
    "curves": "known curves",
    "tank": "tank tests",
    **{table: f"the {table}'s description" for table in ("propeller", "machinery", "water", "trial")},
}
_TRIAL_ALONE = "[trial] (it describes the trial alone)"
# What is in quotes is a header of the user's, and what has a suffix is a file.
_TECHNICAL = re.compile(
    rf"(?<!\w)'[^']*'(?!\w)| \({_KEY}\)|{re.escape(_TRIAL_ALONE)}|{'|'.join(map(re.escape, WIND_TABLES))}"
    rf"|\[(?:{'|'.join(_TABLES)})\](?! \w+[_,])"
    rf"|\[?\bloadings\.[\w-]+\]?|(?<![\w./\\-]){_KEY}(?!\w|\.[a-z])(?: = -?\d+(?:\.\d+)?(?:e[-+]?\d+)?)?"
)


def plain_words(text: str, names: Sequence[str] = ()) -> str:
    """`names` are the user's own words, which stay as they are."""
    worded = rewritten(text, _TECHNICAL, _in_words, str, names)
    opens_with_a_key = (first := re.match(_KEY, text)) and not worded.startswith(first[0])
    return worded[:1].upper() + worded[1:] if opens_with_a_key and text.endswith(".") else worded


def _in_words(found: str) -> str:
    if found.startswith(" ("):
        return "" if has_label(found[2:-1]) else found
    if found == _TRIAL_ALONE:
        return "the inputs that describe only the trial"
    if found in WIND_TABLES:
        return found.replace("_", " ").replace("/", ", ").replace("kdwt", ",000 dwt")
    if found.lstrip("[").startswith("loadings."):
        return f"the loading {found.strip('[]').partition('.')[2]}"
    if found.startswith(("[", "'")):
        return _TABLES.get(found[1:-1], found) if found[0] == "[" else found
    key, equals, number = found.partition(" = ")
    if not (has_label(key) or label_of(key).unit or key in SHIP_TYPES):
        return found
    return in_a_sentence(key) + (f" {number} {label_of(key).unit}".rstrip() if equals else "")


def for_a_page(text: str, names: Sequence[str] = ()) -> Markup:
    """Escaped, in plain words and with real symbols."""
    return marked_up(plain_words(harmless(text), names), names)
