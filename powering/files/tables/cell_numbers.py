"""Numbers as people write them: decimal commas, thousands separators, and units in the cell."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
from pandas.api.types import infer_dtype

from powering.core.units import Array
from powering.files.tables.grid import Cell, Cells
from powering.files.tables.headers import Header
from powering.files.tables.quantities import unit_word
from powering.files.text import plain_signs

BLANKS = frozenset(["", "-", "--", "---", "—", "n/a", "n.a.", "na", "#n/a", "nan", "null", "none"])

_CELL = re.compile(r"([-+]?) ?([.,]?[0-9](?:[0-9.,' ]*[0-9])?[.,]?)([eE][-+]?[0-9]+)? ?(.*)", re.DOTALL)
_FORMS = {
    mark: rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other} '][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+"
    for mark, other in (".,", ",.")
}
_IN_FORM = {mark: re.compile(form) for mark, form in _FORMS.items()}
_EITHER = r"[1-9][0-9]{0,2}[.,][0-9]{3}"
_DOUBTFUL = re.compile(rf"^[-+]?{_EITHER}$", re.MULTILINE)
_EVIDENCE = {
    mark: re.compile(rf"^[-+]?(?=[0-9 ']*[.,])(?!{_EITHER}(?![0-9.,eE]))(?:{form})(?![0-9.,%])", re.MULTILINE)
    for mark, form in _FORMS.items()
}


class NumberColumn:
    """The cells under one header. `read` gives them in the column's own unit."""

    def __init__(self, header: Header, cells: Cells) -> None:
        self.header = header
        self.doubts: set[str] = set()
        self.has_units = False
        self._cells = cells
        self._filled = np.flatnonzero(cells != "")
        filled = cells[self._filled]
        kind = infer_dtype(filled)
        self._all_text = kind == "string"
        self._all_stored = kind in ("floating", "empty")
        texts = filled if self._all_text else [] if self._all_stored else [c for c in filled if isinstance(c, str)]
        self.text = "\n".join(texts)

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that its cells prove: 12,5 and 1.234,5 prove a comma, and 1,234 alone nothing."""
        text = self.text if self.text.isascii() else plain_signs(self.text)
        if "." not in text and "," not in text:
            return set()
        marks = {mark for mark, evidence in _EVIDENCE.items() if mark in text and evidence.search(text)}
        marks |= {
            mark for mark, other in (".,", ",.") if other in text and re.search(rf"[{other}]\d{{3}}[{other}]\d", text)
        }
        if not marks and (first := _DOUBTFUL.search(text)):
            whole = float(re.sub("[.,]", "", first[0])) * self.header.factor
            marks = set() if self._can_be(whole) else {first[0][-4]}
        return marks

    def read(self, table_mark: str | None) -> tuple[Array, dict[int, str]]:
        """Return the values, NaN where blank or unreadable, and what is wrong at each unreadable position."""
        mark = table_mark if not self.marks else next(iter(self.marks)) if len(self.marks) == 1 else None
        values = np.full(len(self._cells), np.nan)
        if (plain := self._read_plain(mark)) is not None and (np.abs(plain) < 1e200).all():
            values[self._filled] = plain * self.header.factor
            return values, {}
        faults = {}
        for position in self._filled.tolist():
            try:
                values[position] = self._read_cell(self._cells[position], mark)
            except ValueError as error:
                faults[position] = str(error)
        return values, faults

    def _read_plain(self, mark: str | None) -> Array | None:
        """All at once, where the column holds nothing but numbers in one form."""
        if self._all_stored:
            return self._cells[self._filled].astype(float)
        allowed = b"0123456789eE+-\n" + (mark or "").encode()
        if self._all_text and self.text.isascii() and not self.text.encode().translate(None, allowed):
            texts = self.text.replace(",", ".").split("\n")
            with suppress(ValueError):
                return np.array(texts, dtype=float) if len(texts) == len(self._filled) else None
        return None

    def _read_cell(self, cell: Cell, mark: str | None) -> float:
        value = cell * self.header.factor if isinstance(cell, float) else self._read_text(cell, mark)
        if abs(value) >= 1e200:
            raise ValueError("is not a finite number.")
        return value

    def _read_text(self, cell: str, mark: str | None) -> float:
        text = (cell if cell.isascii() else plain_signs(cell)).removeprefix("'")
        if text.casefold() in BLANKS:
            return math.nan
        rewrite = self.header.column.rewrite
        parts = _CELL.fullmatch(rewrite(text) if rewrite else text) if len(text) < 60 else None
        if parts is None:
            raise ValueError(_not_a_number(text))
        sign, digits, exponent, suffix = parts.groups("")
        factor = self._factor(suffix, text) if suffix else self.header.factor
        readings = {
            each: float(sign + re.sub(f"[^0-9{each}]", "", digits).replace(",", ".") + exponent) * factor
            for each, form in _IN_FORM.items()
            if form.fullmatch(digits)
        }
        if not readings:
            raise ValueError(_not_a_number(text))
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        small, large = sorted(readings.values(), key=abs)
        if exponent or not self._can_be(large):
            return small
        if mark is None:
            whole = re.sub("[.,]", "", digits)
            raise ValueError(
                f"could be {whole} or {digits.replace(',', '.')}, and the other numbers do not show which. "
                f"Write {whole} without the separator, or {digits}0 if it is a decimal."
            )
        return readings[mark]

    def _factor(self, suffix: str, text: str) -> float:
        quantity, stated = self.header.column.quantity, self.header.unit
        unit = quantity.by_word.get(unit_word(suffix) or "?")
        if unit is None or suffix[0] in "-/:" or (unit.name.startswith("x") and suffix[0] != "x"):
            raise ValueError(_not_a_number(text))
        if stated is not None and stated.factor != unit.factor:
            raise ValueError(f"is in {unit.name}, but the header says {stated.name}. Correct one of them.")
        self.has_units = True
        self.doubts |= {unit.doubt} - {""}
        return unit.factor

    def _can_be(self, value: float) -> bool:
        bounds = self.header.column.bounds
        return bounds is None or bounds.low <= value <= bounds.high


def decimal_mark(columns: Sequence[NumberColumn], delimiter: str | None) -> str | None:
    """The mark on which the whole table agrees, if there is one."""
    marks = set().union(*(column.marks for column in columns))
    if not marks and delimiter == "," and not any("," in column.text for column in columns):
        return "."
    return marks.pop() if len(marks) == 1 else None


def _not_a_number(text: str) -> str:
    if text.startswith("="):
        return "is a formula without a stored result. Open the file in a spreadsheet and save it again."
    if re.match(r"\d{4}-\d\d-\d\d|\d\d?[-. ]+(jan|feb|mar|apr|ma[iy]|mei|jun|jul|aug|sep|o[ck]t|nov|de[cs])", text):
        return "is a date. A spreadsheet may have taken the number for one: format the column as numbers and retype it."
    return "is not a number. Give one number, or leave the cell blank."
