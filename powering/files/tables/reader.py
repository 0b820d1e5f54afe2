"""The one reader behind every table."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from powering.errors import InputError
from powering.files.limits import ROWS, Limit
from powering.files.tables.blocks import stacked, with_repeats
from powering.files.tables.body import abandoned_rows, data_rows
from powering.files.tables.cell_numbers import NumberColumn, decimal_mark
from powering.files.tables.column_choice import choose_headers, no_header
from powering.files.tables.corrections import Corrections, corrected
from powering.files.tables.delimited import read_delimited
from powering.files.tables.grid import HEAD_ROWS, Grid, Rows, as_text, from_frame
from powering.files.tables.headers import Certainty, Header, Schema
from powering.files.tables.labels import read_labels
from powering.files.tables.layout import Fit, Heading, find_heading, is_number_like, known_headers
from powering.files.tables.title_block import Fact, facts_above
from powering.files.text import FilePath, read_bytes

Source: TypeAlias = FilePath | pd.DataFrame
Sheet: TypeAlias = str | int | None

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
# Wide enough for one power in kW and in either horsepower, rounded.
_SAME_VALUES = 0.02


@dataclass(frozen=True)
class ReadTable:
    """A table under our headers and in our units. The frame's index is the row number that the user sees.

    `notes` say what was assumed or ignored. `faults` say, by row number, why a row could not be read; unless they are
    kept, the file is refused. `marked` says why the user may think that a row is out. `headers` are the user's, by our
    key, and `used` are those of every column that was read, by position.
    """

    frame: pd.DataFrame
    source: str
    notes: list[str]
    faults: dict[int, str] = field(default_factory=dict)
    headers: dict[str, Header] = field(default_factory=dict)
    marked: dict[int, str] = field(default_factory=dict)
    used: dict[int, Header] = field(default_factory=dict)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.source}: {text}")

    def error(self, row: object, key: str, text: str) -> InputError:
        """Word a fault in one cell, or in a whole column if `row` is None."""
        name = self.headers[key].text if key in self.headers else key
        return InputError(f"{self.source}, {'' if row is None else f'row {row}, '}column {name!r}: {text}")

    def require_read(self) -> None:
        if self.faults:
            row, count = min(self.faults), len(self.faults)
            more = f" {count - 1} more row{'s have' if count > 2 else ' has'} such faults." if count > 1 else ""
            raise InputError(f"{self.source}, row {row}, {self.faults[row]}{more}")

    def note_marked_rows(self) -> None:
        for why in dict.fromkeys(self.marked.values()):
            rows = [row for row, its in self.marked.items() if its == why]
            self.note(f"rows that are {why} are read too ({len(rows)}, from row {rows[0]}). Delete any that are wrong.")

    def drop(self, *keys: str, why: str) -> None:
        """Leave out those of these columns that are there, and say so."""
        for key in keys:
            if key in self.frame:
                self.note(f"the column {self.headers[key].text!r} is not used: {why}")
                del self.frame[key]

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
                row: Any = outside.idxmax()
                own = header.column.quantity.own.name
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
    encoding: str | None = None,
    limit: Limit = ROWS,
    keep_faults: bool = False,
    name: str = "",
) -> ReadTable:
    """Read the columns of `schema` from a file, or from a DataFrame that messages call `name`."""
    table = table_in(open_grid(source, schema, sheet, encoding, limit, name), schema, limit)
    table.note_marked_rows()
    if not keep_faults:
        table.require_read()
    return table


def open_grid(
    source: Source,
    schema: Schema,
    sheet: Sheet,
    encoding: str | None,
    limit: Limit,
    name: str = "",
    refuse: Callable[[bytes, str], None] = lambda *_: None,
    corrections: Corrections | None = None,
) -> Grid:
    """`refuse` sees a file's bytes and name first."""
    if isinstance(source, pd.DataFrame):
        return corrected(from_frame(source, name or f"The DataFrame of {schema.what}"), schema, corrections)
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"The {schema.what} must be a path or a DataFrame, not a {type(source).__name__}.")
    refuse(data := read_bytes(source), str(source))
    return corrected(grid_in(data, str(source), schema, sheet, encoding, limit), schema, corrections)


def table_in(grid: Grid, schema: Schema, limit: Limit) -> ReadTable:
    """Its `faults` and `marked` rows are left to the caller."""
    limit.check(len(grid.cells) - 2 * HEAD_ROWS, grid.source)
    notes = list(grid.notes)
    heading, chosen = _headers(grid, schema, notes)
    grid = with_repeats(grid, heading)
    taken = {header.column.key for header in chosen.values()}
    facts = [fact for fact in facts_above(grid, heading, schema) if fact.header.column.key not in taken]
    rows = data_rows(grid, heading, schema, notes, {fact.row for fact in facts})
    if not rows.size:
        raise InputError(f"{grid.source} has a header but no rows with numbers under it.")
    limit.check(len(rows), grid.source)
    table = _read_columns(*_with_facts(grid, chosen, facts, notes), rows, notes)
    _note_code_page(grid, table, heading.others.values())
    for group in schema.lacking(set(table.frame.columns)):
        if not table.faults:
            empty = next(header for header in chosen.values() if header.column.key in group)
            raise InputError(f"{grid.source}: the column {empty.text!r} is empty. Fill it in.")
    marked = grid.marked_rows | abandoned_rows(grid, rows, heading.numeric)
    marked = {row: marked[row] for row in sorted(marked) if row in table.frame.index}
    return replace(table, marked=marked, used=chosen)


def _headers(grid: Grid, schema: Schema, notes: list[str]) -> tuple[Heading, dict[int, Header]]:
    heading = find_heading(grid, schema)
    if heading is None:
        raise InputError(no_header(grid, schema))
    if heading.translation is not None:
        notes.append(f"row {grid.numbers[heading.translation]} is taken as the header in another language.")
    return heading, choose_headers(grid, heading, schema, notes)


def _fit(grid: Grid, schema: Schema) -> Fit:
    heading = find_heading(grid, schema)
    if heading is None:
        return Fit()
    has_rows = any(map(is_number_like, grid.cells[heading.bottom + 1 : HEAD_ROWS, heading.numeric].ravel().tolist()))
    is_whole = has_rows and len(heading.keys) > 1 and not schema.lacking(heading.keys)
    return Fit(is_whole, len(heading.keys), schema.telling in heading.keys)


def _upright(grid: Grid, schema: Schema) -> Grid:
    """Some yards put the headers down the side, and give each run a column."""
    if len(grid.cells) > HEAD_ROWS:
        return grid
    if _fit(grid, schema).is_whole:
        return stacked(grid, schema)
    turned = grid.transposed()
    heading = find_heading(turned, schema)
    if heading is None or not _fit(turned, schema).is_whole:
        return grid
    joined = stacked(turned, schema)
    # Decimal commas among commas would shift the cells unseen.
    widths = grid.widths[list(heading.headers)] if grid.delimiter == "," and grid.widths is not None else np.zeros(1)
    blocks = max(Counter(header.text for header in heading.headers.values()).values()) if joined is not turned else 1
    return grid if np.count_nonzero(np.diff(widths)) >= blocks else joined


def grid_in(data: bytes, name: str, schema: Schema, sheet: Sheet, encoding: str | None, limit: Limit) -> Grid:
    return _upright(_parse(data, name, schema, sheet, encoding, limit), schema)


def _parse(data: bytes, name: str, schema: Schema, sheet: Sheet, encoding: str | None, limit: Limit) -> Grid:
    if data.startswith(_OLD_WORKBOOK):
        raise InputError(f"{name} is an old .xls workbook or has a password. Save it as plain .xlsx or as CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from powering.files.tables.workbook import read_workbook

        grid = read_workbook(
            data,
            name,
            sheet,
            lambda grid: _fit(_upright(grid, schema), schema),
            schema.usual_title,
            lambda grid: _headers(grid, schema, []),
            limit,
        )
        if encoding is not None:
            grid.notes.append(f"it is a workbook, so the encoding {encoding!r} does not apply.")
        return grid
    grid = read_delimited(data, name, lambda row: known_headers(row, schema), limit, encoding)
    if sheet is not None:
        grid.notes.append(f"it is not a workbook, so the choice of sheet {sheet!r} does not apply.")
    return grid


def _with_facts(
    grid: Grid, chosen: dict[int, Header], facts: list[Fact], notes: list[str]
) -> tuple[Grid, dict[int, Header]]:
    """Each becomes a column."""
    if not facts:
        return grid, chosen
    said = ", ".join(
        f"{fact.header.column.key} from {f'{fact.header.text} {as_text(fact.value)}'[:40]!r}" for fact in facts
    )
    notes.append(f"above the table, reading {said}.")
    columns = np.tile(np.array([fact.value for fact in facts], dtype=object), (len(grid.cells), 1))
    added = {grid.cells.shape[1] + at: fact.header for at, fact in enumerate(facts)}
    return replace(grid, cells=np.hstack([grid.cells, columns])), chosen | added


def _read_columns(grid: Grid, chosen: dict[int, Header], rows: Rows, notes: list[str]) -> ReadTable:
    index = pd.Index(grid.numbers[rows], name="row")
    table = ReadTable(pd.DataFrame(index=index), grid.source, [f"{grid.source}: {note}" for note in notes])
    cells = {position: grid.cells[rows, position] for position in chosen}
    numbers = {p: NumberColumn(header, cells[p]) for p, header in chosen.items() if not header.column.is_text}
    mark = decimal_mark(list(numbers.values()), grid.delimiter)
    unitless = []
    for position, header in sorted(chosen.items(), key=lambda item: _rank(item[1])):
        faults: dict[int, str] = {}
        if header.column.is_text:
            values = pd.Series(read_labels(cells[position], header.column.groups), index, dtype=object)
        else:
            array, faults = numbers[position].read(mark)
            values = pd.Series(array, index)
        meaning = f" {header.column.convention}".rstrip() if header.certainty == Certainty.VAGUE else ""
        for at, fault in faults.items():
            shown = as_text(cells[position][at])[:40]
            table.faults.setdefault(int(index[at]), f"column {header.text!r}: {shown!r} {fault}{meaning}")
        if (not faults and not header.part and values.isna().all()) or not _add(table, header, values):
            continue
        column, number = header.column, numbers.get(position)
        if header.certainty == Certainty.VAGUE:
            table.note(f"the column {header.text!r} is read as {column.key}. {column.convention}".strip())
        if number and not (header.unit or column.quantity.evident or number.has_units):
            unitless.append(f"{header.text!r} in {column.quantity.own.name}")
        for doubt in sorted(({header.unit.doubt} if header.unit else number.doubts if number else set()) - {""}):
            table.note(f"in the column {header.text!r}, {doubt}.")
    _join_parts(table, list(chosen.values()))
    if unitless:
        table.note(f"where no unit is given, reading {', '.join(unitless)}. Put any other in the header, in brackets.")
    order = list(dict.fromkeys(header.column.key for header in chosen.values() if header.column.key in table.frame))
    return ReadTable(table.frame[order], table.source, table.notes, table.faults, table.headers)


def _rank(header: Header) -> bool:
    """Of two columns with one meaning, that in our own unit comes first; of two times, that on the clock."""
    return header.unit is not None if header.column.is_text else header.factor != 1


def _add(table: ReadTable, header: Header, values: pd.Series) -> bool:
    """Add a column, unless it repeats one that is there."""
    key = header.column.key
    if key not in table.frame:
        table.frame[key], table.headers[key] = values, header
        return True
    first = table.headers[key]
    if header.part:
        table.frame[key] += values
        return False
    if header.column.is_text and header.unit and not first.unit:
        table.note(f"the column {header.text!r} is ignored in favour of {first.text!r}.")
        return False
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


def _join_parts(table: ReadTable, headers: list[Header]) -> None:
    for key, first in table.headers.items():
        parts = [header for header in headers if header.part and header.column is first.column]
        if parts and (split := first.column.split):
            names = " and ".join(repr(header.text) for header in parts)
            if len({header.part for header in parts}) < len(parts):
                raise InputError(
                    f"{table.source}: the columns {names} give {key} twice for a {split.noun}. Keep one set."
                )
            table.frame[key] /= len(parts) if split.joined_by == "mean" else 1
            table.note(f"{key} is the {split.joined_by} of {names}.")


def _note_code_page(grid: Grid, table: ReadTable, unknown_headers: Iterable[str]) -> None:
    if grid.decoded is not None and grid.decoded.code_page is not None:
        named = [key for key in table.frame.columns if key == "name" or table.headers[key].column.groups]
        names = (name for key in named for name in table.frame[key].dropna() if not name.isascii())
        words = (header for header in unknown_headers if re.search(r"[^\W\x00-\x7f]", header))
        for doubt in grid.decoded.doubt(next(chain(names, words), ""), "give --encoding, or save it as UTF-8"):
            table.note(doubt)
