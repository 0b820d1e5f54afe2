"""The one reader behind every table."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
import pandas as pd

from powering.errors import InputError
from powering.files.cell_numbers import NumberColumn, decimal_mark
from powering.files.delimited import read_delimited
from powering.files.grid import HEAD_ROWS, Cells, Grid, Rows, as_text, from_frame
from powering.files.headers import Certainty, Header, Schema
from powering.files.layout import Heading, data_rows, find_heading, known_headers
from powering.files.limits import ROWS, Limit
from powering.files.quantities import folded
from powering.files.text import FilePath, read_bytes
from powering.files.writers import unguarded

Source: TypeAlias = FilePath | pd.DataFrame
Sheet: TypeAlias = str | int | None

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
# Wide enough for one power in kW and in either horsepower, rounded.
_SAME_VALUES = 0.02


@dataclass(frozen=True)
class ReadTable:
    """A table under our headers and in our units. The frame's index is the row number that the user sees.

    `notes` say what was assumed or ignored. `faults` say, by row number, why a row could not be read; only a list of
    hulls has any, for the other readers refuse the file. `headers` are the user's, by our key.
    """

    frame: pd.DataFrame
    source: str
    notes: list[str]
    faults: dict[int, str] = field(default_factory=dict)
    headers: dict[str, Header] = field(default_factory=dict)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.source}: {text}")

    def error(self, row: object, key: str, text: str) -> InputError:
        """Word a fault in one cell, or in a whole column if `row` is None."""
        name = self.headers[key].text if key in self.headers else key
        return InputError(f"{self.source}, {'' if row is None else f'row {row}, '}column {name!r}: {text}")

    def require_filled(self, *keys: str, remedy: str = "Fill it in, or delete the row.") -> None:
        for key in keys:
            if (blank := self.frame[key].isna()).any():
                raise self.error(blank.idxmax(), key, f"the cell is blank. {remedy}")

    def require_possible(self, *, each_row: bool) -> None:
        """Refuse values outside their column's bounds: any, or only a column that is mostly so, as a wrong unit is."""
        for key, header in self.headers.items():
            if (bounds := header.column.bounds) is None or key not in self.frame or header.column.is_text:
                continue
            values = self.frame[key].dropna()
            outside = (values < bounds.low) | (values > bounds.high)
            if outside.any() and (each_row or outside.mean() > 0.5):
                row, own = outside.idxmax(), header.column.quantity.own.name
                unit = "" if own[0] in "-x" else f" {own}"
                units = f"Check the value and its unit, which may stand in the header: {header.column.quantity}."
                raise self.error(
                    row,
                    key,
                    f"{values[row]:g}{unit} is impossible: {key} must be from {bounds.low:g} to {bounds.high:g}. "
                    + (bounds.hint or (units if unit else "Check the value.")),
                )


def read_table(
    source: Source,
    schema: Schema,
    sheet: Sheet = None,
    *,
    limit: Limit = ROWS,
    keep_faults: bool = False,
    name: str = "",
) -> ReadTable:
    """Read the columns of `schema` from a file, or from a DataFrame that messages call `name`."""
    if isinstance(source, pd.DataFrame):
        grid = from_frame(source, name or f"The DataFrame of {schema.what}")
    else:
        grid = _open(source, schema, sheet)
    heading = find_heading(grid, schema)
    if heading is None:
        raise InputError(_no_header(grid, schema))
    notes = list(grid.notes)
    chosen = _choose_headers(grid, heading, schema, notes)
    rows = data_rows(grid, heading, schema, notes)
    if not rows.size:
        raise InputError(f"{grid.source} has a header but no rows with numbers under it.")
    limit.check(len(rows), grid.source)
    table = _read_columns(grid, rows, chosen, notes)
    if table.faults and not keep_faults:
        row, count = min(table.faults), len(table.faults)
        more = f" {count - 1} more row{'s have' if count > 2 else ' has'} such faults." if count > 1 else ""
        raise InputError(f"{grid.source}, row {row}, {table.faults[row]}{more}")
    for group in schema.lacking(set(table.frame)):
        if not table.faults:
            empty = next(header for header in chosen.values() if header.column.key in group)
            raise InputError(f"{grid.source}: the column {empty.text!r} is empty. Fill it in.")
    return table


def _open(source: FilePath, schema: Schema, sheet: Sheet) -> Grid:
    def fit(grid: Grid) -> float:
        heading = find_heading(grid, schema)
        if heading is None:
            return 0
        has_rows = len(grid.cells) > heading.bottom + 1
        is_whole = has_rows and len(heading.keys) > 1 and not schema.lacking(heading.keys)
        return 1 if is_whole else len(heading.keys) / (len(schema.columns) + 1)

    if not isinstance(source, str | os.PathLike):
        raise InputError(f"The {schema.what} must be a path or a DataFrame, not a {type(source).__name__}.")
    data, name = read_bytes(source), str(source)
    if data.startswith(_OLD_WORKBOOK):
        raise InputError(f"{name} is an old .xls workbook or has a password. Save it as plain .xlsx or as CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from powering.files.workbook import read_workbook

        return read_workbook(data, name, sheet, fit)
    grid = read_delimited(data, name, lambda row: known_headers(row, schema))
    if sheet is not None:
        grid.notes.append(f"it is not a workbook, so the choice of sheet {sheet!r} does not apply.")
    return grid


def _needs(groups: Sequence[Sequence[str]]) -> str:
    return "; ".join(" or ".join(group) for group in groups)


def _no_header(grid: Grid, schema: Schema) -> str:
    if not grid.cells.size:
        return f"{grid.source} is empty."
    start = " | ".join(as_text(cell) for cell in grid.cells[0] if cell != "")[:80]
    return (
        f"{grid.source} has no header for {schema.what} in its first {HEAD_ROWS} rows; it starts {start!r}. "
        f"Name the columns in a row above the numbers: {_needs(schema.needs)}."
    )


def _choose_headers(grid: Grid, heading: Heading, schema: Schema, notes: list[str]) -> dict[int, Header]:
    """Keep the best headers for each column, and account for the rest."""
    filled = {
        position: header
        for position, header in heading.headers.items()
        if any(cell != "" for cell in grid.cells[heading.bottom + 1 :, position])
    }
    clean = {position: header for position, header in heading.headers.items() if not header.strange}

    def is_bettered(header: Header) -> bool:
        column, is_vague = header.column, header.certainty == Certainty.VAGUE
        return any(
            (other.column is column or (is_vague and column.family and other.column.family == column.family))
            and (header.strange or other.certainty > header.certainty)
            for position, other in clean.items()
            if position in filled
        )

    chosen = {position: header for position, header in clean.items() if not is_bettered(header)}
    keys = {header.column.key for header in chosen.values()}
    ignored = []
    for position, header in filled.items():
        if header.strange and not is_bettered(header):
            units = "" if header.column.quantity.units[1:] == () else f"Use one of: {header.column.quantity}."
            fault = f"{header.strange!r} is not a unit of {header.column.key}. {header.column.convention or units}"
            if header.certainty == Certainty.SURE:
                raise InputError(
                    f"{grid.source}, row {grid.numbers[heading.main]}, column {header.text!r}: {fault.strip()} "
                    "If the column is something else, rename it."
                )
            ignored.append(f"the column {header.text!r} is ignored: {fault.strip()}")
        elif position not in chosen and header.certainty == Certainty.VAGUE:
            ignored.append(f"the column {header.text!r} is ignored in favour of one with a clearer name.")
    for text in heading.others.values():
        if remark := _remark_on(text, schema, keys):
            ignored.append(f"the column {text!r} is ignored. {remark}")
    if lacking := schema.lacking(keys):
        found = ", ".join(repr(as_text(cell)[:40]) for cell in grid.cells[heading.main][:30] if cell != "")
        raise InputError(
            f"{grid.source} lacks a column for: {_needs(lacking)}. Its header, row {grid.numbers[heading.main]}, "
            f"has {found}." + "".join(f" T{remark[1:]}" for remark in ignored[:5])
        )
    notes += ignored
    return chosen


def _remark_on(text: str, schema: Schema, keys: set[str]) -> str | None:
    words = re.sub(r"[\W_]+", " ", folded(text[:200]).casefold()).strip()
    for pattern, advice in schema.advice.items():
        if re.search(pattern, words):
            key, _, sentence = advice.partition(": ")
            return None if keys.intersection(key.split()) else sentence
    column = schema.nearest(text[:200])
    if column is None or column.key in keys:
        return None
    return f"If it is {column.key}, name it so. {column.convention}".strip()


def _read_columns(grid: Grid, rows: Rows, chosen: dict[int, Header], notes: list[str]) -> ReadTable:
    index = pd.Index(grid.numbers[rows], name="row")
    table = ReadTable(pd.DataFrame(index=index), grid.source, [f"{grid.source}: {note}" for note in notes])
    cells = {position: grid.cells[rows, position] for position in chosen}
    numbers = {p: NumberColumn(header, cells[p]) for p, header in chosen.items() if not header.column.is_text}
    mark = decimal_mark(list(numbers.values()), grid.delimiter)
    unitless = []
    # Of two columns with one meaning, the one in our own unit is kept.
    for position, header in sorted(chosen.items(), key=lambda item: item[1].factor != 1):
        faults: dict[int, str] = {}
        if header.column.is_text:
            values = pd.Series(_texts(cells[position]), index, dtype=object)
        else:
            array, faults = numbers[position].read(mark)
            values = pd.Series(array, index)
        for at, fault in faults.items():
            shown = as_text(cells[position][at])[:40]
            table.faults.setdefault(int(index[at]), f"column {header.text!r}: {shown!r} {fault}")
        if (not faults and values.isna().all()) or not _add(table, header, values):
            continue
        column, number = header.column, numbers.get(position)
        if header.certainty == Certainty.VAGUE:
            table.note(f"the column {header.text!r} is read as {column.key}. {column.convention}".strip())
        elif number and not (header.unit or column.quantity.evident or number.has_units):
            unitless.append(f"{header.text!r} in {column.quantity.own.name}")
        for doubt in sorted(({header.unit.doubt} if header.unit else number.doubts if number else set()) - {""}):
            table.note(f"in the column {header.text!r}, {doubt}.")
    if unitless:
        table.note(f"where no unit is given, reading {', '.join(unitless)}. Put any other in the header, in brackets.")
    _note_code_page(grid, table)
    order = list(dict.fromkeys(header.column.key for header in chosen.values() if header.column.key in table.frame))
    return ReadTable(table.frame[order], table.source, table.notes, table.faults, table.headers)


def _texts(cells: Cells) -> list[str | None]:
    return [unguarded(as_text(cell)) or None for cell in cells]


def _add(table: ReadTable, header: Header, values: pd.Series) -> bool:
    """Add a column, unless it repeats one that is there."""
    key = header.column.key
    if key not in table.frame:
        table.frame[key], table.headers[key] = values, header
        return True
    first = table.headers[key]
    if header.column.is_text:
        agree = values.equals(table.frame[key])
    else:
        tolerance = _SAME_VALUES if header.factor != first.factor else 0
        agree = np.allclose(values, table.frame[key], rtol=tolerance, atol=0, equal_nan=True)
    if not agree:
        raise InputError(
            f"{table.source}: the columns {first.text!r} and {header.text!r} both stand for {key}, and they differ. "
            "Delete or rename one."
        )
    return False


def _note_code_page(grid: Grid, table: ReadTable) -> None:
    if grid.decoded is not None and grid.decoded.code_page is not None:
        named = [key for key in table.frame.columns if key in ("name", "hull", "series", "setting")]
        names = (name for key in named for name in table.frame[key].dropna() if not name.isascii())
        for doubt in grid.decoded.doubt(next(names, "")):
            table.note(doubt)
