"""Quantities that stand in several columns, one for each part."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from powering.files.tables.headers import Header, Schema, Split, name_word, recognise
from powering.files.tables.quantities import folded


def split_headers(
    wordings: Mapping[int, Sequence[str]], known: Mapping[int, Header], schema: Schema
) -> dict[int, Header]:
    """Headers that differ only in the word for a part, by position. A column for the whole outranks them."""
    alike: dict[tuple[str, Split], dict[str, tuple[int, Header]]] = {}
    for position, texts in wordings.items():
        for text in texts:
            for rest, split, header in _as_a_part(text, schema):
                alike.setdefault((rest, split), {}).setdefault(header.part, (position, header))
    paired: dict[int, Header] = {}
    for (_, split), parts in alike.items():
        numbered = {part: each for part, each in parts.items() if part.isdigit()}
        if "2" in numbered and "1" not in numbered:
            numbered |= _unnumbered_first(numbered["2"][1], known, {at for at, _ in numbered.values()})
        if parts.keys() >= {*split.needs}:
            paired.update(each for part, each in parts.items() if part not in numbered)
        elif len(numbered) > 1:
            paired.update(numbered.values())
    totals = {header.column for position, header in known.items() if position not in paired and not header.strange}
    return {at: replace(header, is_spare=header.column in totals) for at, header in paired.items()}


def _unnumbered_first(second: Header, known: Mapping[int, Header], taken: set[int]) -> dict[str, tuple[int, Header]]:
    """Beside "Shaft power 2", a plain "Shaft power" is the first shaft's."""
    same = [at for at, each in known.items() if each.column is second.column and not each.strange and at not in taken]
    return {"1": (same[0], replace(known[same[0]], part="1"))} if len(same) == 1 else {}


def _as_a_part(text: str, schema: Schema) -> Iterator[tuple[str, Split, Header]]:
    """Each reading of `text` as one part's header, with the name that is left when the part's word is taken out."""
    plain = folded(text)
    for word in schema.part_words.finditer(plain if len(plain) < 100 else ""):
        rest = plain[: word.start()] + plain[word.end() :]
        header = recognise(re.sub(r"^[\W_]+|\(\s*\)", "", rest), schema)
        split = None if header is None or header.strange else header.column.split
        if header and split and (part := word["number"] or split.words.get(word[0].casefold())):
            yield name_word(rest), split, replace(header, text=text, part=part)
