"""Recognising a header: which column it names, and in what unit."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Literal

from powering.core.description import Bounds
from powering.errors import is_slip
from powering.files.tables.quantities import NUMBER, Quantity, Unit, folded, unit_word

_LONGEST = 100
_BRACKETS = re.compile(r"[\[({<]([^\])}>]*)[\])}>]?|([^\[({<]+)")
_LETTER_AND_UNIT = re.compile(r"\w\w? *[\[(,/] *(\w+) *[\])]?")
_MULTIPLIER_FIRST = re.compile(r"(10\^?[3-6]|10{1,6})\s*[x*·_ ]?\s*([^\W\d_].*)", re.DOTALL)
# "No. 2", but neither digit of H1/3, nor that of 1/min or min-1.
_NUMBERED = r"(?:n[or]\.? ?|#)?(?<![\d/^−])(?<!(?:in|[ \[(]s)-)(?P<number>[1-4])(?![\d/])(?:[号호]|st|nd|rd)?"
_OTHER_SCRIPT = re.compile("[\u0400-\u04ff\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af][^\\[(A-Za-z\\d]+")
# Words that say nothing about the quantity or its unit.
_FILLERS = frozenset(
    ["in", "i", "unit", "units", "mean", "avg", "average", "measured", "total", "gps", "dgps", "gyro", "moulded", "mld"]
)


def name_word(text: str) -> str:
    """The form in which names are compared. The slash stays, for P/D is not Pd."""
    return re.sub(r"[^\w/∇%√]|_", "", text.replace("Δ", "delta").casefold())


class Certainty(IntEnum):
    VAGUE = 0  # could mean something else: assumed aloud
    LESSER = 1  # sure, unless a better header is there too
    SURE = 2


@dataclass(frozen=True, eq=False)
class Split:
    """A quantity with a column for each `noun`.

    `words` lead to the parts, and those in `needs` must be there. The parts may be numbered instead.
    """

    noun: str
    words: Mapping[str, str]
    needs: tuple[str, ...]
    joined_by: Literal["sum", "mean"]


@dataclass(frozen=True, eq=False)
class Column:
    """A column that a table may have. Names are separated by commas and compared in any case and spacing.

    `names` begins with the key less its unit. `exact` symbols count only in their own case. A vague name gives way
    to any better one in the same `family`. `rewrite` turns the words that may stand in a cell into a number's text.
    `split` says how the columns of several parts become one. Text that `groups` rows has one spelling a group.
    """

    key: str
    names: str
    quantity: Quantity = NUMBER
    bounds: Bounds | None = None
    lesser: str = ""
    vague: str = ""
    exact: str = ""
    family: str = ""
    is_text: bool = False
    rewrite: Callable[[str], str] | None = None
    convention: str = ""
    split: Split | None = None
    groups: bool = False

    @cached_property
    def words(self) -> dict[str, Certainty]:
        lists = zip((self.vague, self.lesser, self.names), Certainty, strict=True)
        return {name_word(folded(name)): rank for names, rank in lists for name in names.split(",") if name}


@dataclass(frozen=True)
class Header:
    """A header that names `column`. `strange` is what stands beside the name and is no unit of that column.

    `part` is set where it is one part's share, and `is_spare` if another column has the whole.
    """

    text: str
    column: Column
    certainty: Certainty
    unit: Unit | None = None
    strange: str = ""
    part: str = ""
    is_spare: bool = False

    @property
    def factor(self) -> float:
        return self.unit.factor if self.unit else 1.0


@dataclass(frozen=True, eq=False)
class Schema:
    """A kind of table. It `needs` one column of each group.

    With `keeps_labels` a row that has only a name is a row of the table, and otherwise a remark. With `has_summaries`
    a row marked as a mean or a total is passed over. `advice` is for headers, by pattern, that look useful and are not.
    Of several sheets with such a table, that with the `usual_title` is taken, or else that with the `telling` column.
    The keys `in_title` may stand above the table, with one value for all its rows.
    """

    what: str
    columns: Sequence[Column]
    needs: Sequence[Sequence[str]]
    keeps_labels: bool = False
    has_summaries: bool = True
    usual_title: str = ""
    telling: str = ""
    in_title: frozenset[str] = frozenset()
    advice: dict[str, str] = field(default_factory=dict)

    @cached_property
    def by_word(self) -> dict[str, list[Column]]:
        index: dict[str, list[Column]] = {}
        for column in self.columns:
            for word in column.words:
                index.setdefault(word, []).append(column)
        return index

    @cached_property
    def beginnings(self) -> set[str]:
        words = [*self.by_word, *(column.exact for column in self.columns)]
        return {word[:length] for word in words for length in range(len(word) + 1)}

    @cached_property
    def part_words(self) -> re.Pattern[str]:
        """Finds the words for the parts of a split column. Only those in Latin letters must stand alone."""
        words = sorted(
            {word for each in self.columns if each.split for word in each.split.words}, key=len, reverse=True
        )
        forms = [f"(?<![a-z]){re.escape(word)}(?![a-z])" if word.isascii() else re.escape(word) for word in words]
        return re.compile("|".join([*forms, _NUMBERED]) if forms else "(?!)", re.IGNORECASE | re.ASCII)

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def lacking(self, keys: set[str]) -> list[Sequence[str]]:
        return [group for group in self.needs if not keys.intersection(group)]

    def advice_on(self, text: str) -> tuple[list[str], str] | None:
        """The keys that a header could be mistaken for, and what to tell the user."""
        words = re.sub(r"[\W_]+", " ", folded(text[:200]).casefold()).strip()
        for pattern, advice in self.advice.items():
            if re.search(pattern, words):
                keys, _, sentence = advice.partition(": ")
                return keys.split(), sentence
        return None

    def nearest(self, text: str) -> Column | None:
        """The column that an unknown header is a slip for, word by word. A likeness of the whole is not enough."""
        typed = _words(re.split(r"[\[(]", folded(text))[0])
        for column in self.columns:
            for words in map(_words, [column.key, *column.names.split(",")]):
                pairs = list(zip(typed, words, strict=False))
                if len(words) == len(typed) and all(a[0] == b[0] and is_slip(a, b, 0.8) for a, b in pairs):
                    return column
        return None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


@lru_cache(maxsize=4096)
def recognise(text: str, schema: Schema) -> Header | None:
    """Match the longest name that is followed by nothing but a unit; failing that, one with a strange unit."""
    if len(text) > _LONGEST:
        return None
    header = _in_one_language(text, schema)
    return header if header and not header.strange else _in_two_languages(text, schema) or header


def _in_two_languages(text: str, schema: Schema) -> Header | None:
    """Either name will do, unless the other is known to mean something else."""
    plain = folded(text)
    name = re.split(r"[\[(]", plain)[0]
    foreign = _OTHER_SCRIPT.search(name)
    if foreign and re.search("[A-Za-z]{3}", name):
        halves = [foreign[0], _OTHER_SCRIPT.sub("", name)]
    elif len(halves := re.split(r"\s/\s|\n", name)) != 2:
        return None
    found = [_in_one_language(f"{half.strip(' /-')} {plain[len(name) :]}", schema) for half in halves]
    known = [header for header in found if header and not header.strange]
    best = max(known, key=lambda header: (header.certainty, header.unit is not None), default=None)
    if best is None or (not foreign and len(known) < 2):
        return None
    agree = all(each.column is best.column or each.certainty < best.certainty for each in known)
    return replace(best, text=text) if agree else None


def _in_one_language(text: str, schema: Schema) -> Header | None:
    candidates = list(_candidates(text, schema))
    clean = [header for header in candidates if not header.strange]
    if symbol := _LETTER_AND_UNIT.fullmatch(folded(text)):
        # L [m] is a length in metres and not the symbol Lm, though C(R) is Cr.
        clean.sort(key=lambda each: not each.unit or symbol[1] not in (each.unit.name, *each.unit.spellings.split()))
    return next(iter(clean + candidates), None)


def _candidates(text: str, schema: Schema) -> Iterator[Header]:
    plain = " ".join(folded(text).lstrip("#").split())
    # 10KQ has a multiplier, and "10 m wind speed" has none.
    if (multiplied := _MULTIPLIER_FIRST.fullmatch(plain)) and name_word(plain)[:3] not in schema.beginnings - {
        "100",
        "103",
    }:
        plain = f"{multiplied[2]} [x{multiplied[1]}]"
    # Most cells are not headers, and show it by their second or third letter.
    longest = next(
        (cut for cut in range(len(plain)) if name_word(plain[: cut + 1]) not in schema.beginnings), len(plain)
    )
    for cut in range(longest, 0, -1):
        name, rest = plain[:cut], plain[cut:]
        if not name_word(name[-1]):
            continue
        for column in schema.columns:
            if name == column.exact and not rest[:1].isalnum():
                yield from _with_unit(text, column, Certainty.LESSER, name, rest)
        for column in schema.by_word.get(name_word(name), ()):
            runs_on = rest[:1].isalnum() and not (name[-1].islower() and rest[0].isupper())
            if not runs_on or min(len(name), len(unit_word(rest))) > 1:
                yield from _with_unit(text, column, column.words[name_word(name)], name, rest)


def _with_unit(text: str, column: Column, certainty: Certainty, name: str, rest: str) -> Iterator[Header]:
    known = column.quantity.by_word
    units: list[Unit] = []
    symbols: list[Unit] = []
    strange = []
    for bracketed, free in _BRACKETS.findall(rest):
        piece = bracketed or free
        words = [word for word in re.split(r"[\s_,;]+", piece) if word.casefold().strip(".:") not in _FILLERS]
        if name_word("".join(words)) in column.words and unit_word("".join(words)) not in known:
            continue
        # A symbol may follow the name: "Shaft power Ps kW". PS is a unit as well.
        if words and name_word(words[0]) in column.words and unit_word(words[0]) not in ("", unit_word(name)):
            symbol = words.pop(0)
            symbols += [known[unit_word(symbol)]] if unit_word(symbol) in known and symbol != "Ps" else []
        word = unit_word("".join(words))
        if word and word in known:
            units.append(known[word])
        elif word and not bracketed:
            return
        elif word and not column.is_text:
            strange.append(piece.strip())
    # "BHP" and "Hours" are their own units.
    last = unit_word(re.split(r"[\s_\[(]", name)[-1])
    implied = [known[last]] if last in known and len(last) > 2 else []
    units = units or symbols or implied
    if len({unit.factor for unit in units}) > 1 and not (sure := [unit for unit in units if not unit.doubt])[1:]:
        units = sure
    if len({unit.factor for unit in units}) > 1:
        strange.append(" and ".join(unit.name for unit in units))
    yield Header(text, column, certainty, units[0] if units else None, ", ".join(strange))
