"""Twin-screw logs, which have a column for each shaft."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from powering.files.headers import Header, Schema, name_word, recognise
from powering.files.quantities import folded

SIDES = dict.fromkeys(("p", "ps", "port", "bb", "babord", "bakboord", "左", "左舷"), "port")
SIDES |= dict.fromkeys(("s", "sb", "stb", "stbd", "starboard", "styrbord", "stuurboord", "右", "右舷"), "starboard")
_SHAFTS = SIDES | dict.fromkeys(("c", "centre", "center"), "centre")


def shaft_headers(
    wordings: Mapping[int, Sequence[str]], known: Mapping[int, Header], schema: Schema
) -> dict[int, Header]:
    """Headers that differ only in a word for port or starboard, by position. A column for all shafts outranks them.

    One such word alone proves nothing: PS is also a unit and a symbol.
    """
    alike: dict[str, dict[str, tuple[int, Header]]] = {}
    for position, texts in wordings.items():
        for text in texts:
            plain = folded(text)
            for word in re.finditer(r"[左右]舷?|[A-Za-z]+", plain if len(plain) < 100 else ""):
                if shaft := _SHAFTS.get(word[0].casefold()):
                    rest = plain[: word.start()] + plain[word.end() :]
                    header = recognise(re.sub(r"^[\W_]+|\(\s*\)", "", rest), schema)
                    if header and header.column.over_shafts and not header.strange:
                        found = replace(header, text=text, shaft=shaft)
                        alike.setdefault(name_word(rest), {}).setdefault(shaft, (position, found))
    paired = dict(each for shafts in alike.values() if {"port", "starboard"} <= set(shafts) for each in shafts.values())
    totals = {header.column for position, header in known.items() if position not in paired and not header.strange}
    return {at: replace(header, is_spare=header.column in totals) for at, header in paired.items()}
