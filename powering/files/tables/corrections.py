"""How each column of a table was read, and the user's word on those that were read wrongly."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from powering.errors import InputError, key_suggestion
from powering.files.tables.grid import HEAD_ROWS, Grid, as_text
from powering.files.tables.headers import Certainty, Column, Header, Schema, recognise
from powering.files.tables.layout import Heading, find_heading, is_comment
from powering.files.tables.quantities import Unit, unit_word
from powering.files.text import one_line

Corrections: TypeAlias = Mapping[str | int, str | None]
"""By a column's header, or its number from 1: its key, with any unit in brackets; or None to leave it out."""

_CELLS_SHOWN = 3


@dataclass(frozen=True)
class Reading:
    """One column, numbered from 1. `key` is None where it is not used, and `is_guess` where its header is unclear."""

    number: int
    header: str
    first_cells: list[str]
    key: str | None
    unit: str | None
    is_guess: bool


def corrected(grid: Grid, schema: Schema, corrections: Corrections | None) -> Grid:
    if not corrections:
        return grid
    grid, heading = _headed(grid, schema)
    texts = _header_texts(grid, heading)
    told: dict[int, Header | None] = {}
    for column, meaning in corrections.items():
        if (position := _position(column, texts, grid.source)) in told:
            raise InputError(f"{grid.source}: the column {texts[position]!r} is corrected twice. Keep one correction.")
        told[position] = _header(texts[position], meaning, schema) if meaning else None
    notes = [
        f"the column {texts[position]!r} is read as {header.column.key}"
        + (f", from {header.unit.name}" if header.unit else "")
        + ", as asked."
        for position, header in told.items()
        if header
    ]
    return replace(grid, told=_in_parts(told), notes=[*grid.notes, *notes])


def readings(grid: Grid, schema: Schema, used: Mapping[int, Header] | None = None) -> list[Reading]:
    """Of every column that holds something. Without the headers that were `used`, all that are recognised."""
    grid, heading = _headed(grid, schema)
    headers = {at: each for at, each in heading.headers.items() if not each.strange} if used is None else used
    body = [row for row in grid.cells[heading.bottom + 1 : 2 * HEAD_ROWS].tolist() if not is_comment(row)]
    found = []
    for position, text in _header_texts(grid, heading).items():
        if cells := [one_line(as_text(row[position]))[:40] for row in body if row[position] != ""][:_CELLS_SHOWN]:
            header = headers.get(position)
            key, unit = (header.column.key, header.unit.name if header.unit else None) if header else (None, None)
            is_guess = header is not None and header.certainty == Certainty.VAGUE
            found.append(Reading(position + 1, text, cells, key, unit, is_guess))
    return found


def _headed(grid: Grid, schema: Schema) -> tuple[Grid, Heading]:
    """Where no header is known, it is the widest row over the numbers. Bare numbers get one."""
    if (heading := find_heading(grid, schema)) is not None:
        return grid, heading
    if not grid.cells.size:
        raise InputError(f"{grid.source} is empty.")
    rows = [[as_text(cell) for cell in row if cell != ""] for row in grid.cells[:HEAD_ROWS].tolist()]
    figures = [sum(bool(re.match(r"[-+−.,]*\d", cell)) for cell in row) for row in rows]
    first = next((at for at, count in enumerate(figures) if count >= max(2, max(figures) / 2)), 0)
    widths = [len(row) for row in rows[:first]]
    if not widths or max(widths) < len(rows[first]) / 2:
        grid, widths = _with_names_above(grid, first), [*[0] * first, 1]
    grid = replace(grid, header_row=widths.index(max(widths)))
    return _headed(grid, schema)


def _with_names_above(grid: Grid, row: int) -> Grid:
    names = [f"column {position + 1}" for position in range(grid.cells.shape[1])]
    return replace(
        grid,
        cells=np.insert(grid.cells, row, names, axis=0),
        numbers=np.insert(grid.numbers, row, grid.numbers[row] - 1),
        widths=None if grid.widths is None else np.insert(grid.widths, row, grid.widths[row]),
        merged_down=None if grid.merged_down is None else np.insert(grid.merged_down, row, False, axis=0),
    )


def _header_texts(grid: Grid, heading: Heading) -> dict[int, str]:
    texts = heading.texts
    return {at: one_line(texts.get(at, f"column {at + 1}")) for at in range(grid.cells.shape[1])}


def _position(column: str | int, texts: Mapping[int, str], source: str) -> int:
    named = [position for position, text in texts.items() if text.casefold() == one_line(str(column)).casefold()]
    if isinstance(column, str) and len(named) == 1:
        return named[0]
    if str(column).isdecimal() and int(str(column)[:9]) - 1 in texts:
        return int(column) - 1
    how_many = "several columns" if named else "no column"
    raise InputError(
        f"{source} has {how_many} {column!r}. Give a number from 1 to {len(texts)}, or one of its headers: "
        f"{', '.join(repr(text[:40]) for text in list(texts.values())[:30])}."
    )


def _header(text: str, meaning: str, schema: Schema) -> Header:
    name, _, unit = (part.strip() for part in meaning.strip().removesuffix("]").partition("["))
    keys = [column.key for column in schema.columns]
    if name not in keys:
        if (header := recognise(meaning, schema)) and not header.strange and header.certainty == Certainty.SURE:
            return replace(header, text=text, unit=header.unit or _stated_unit(text, header.column))
        raise InputError(f"The column {text!r} cannot be read as {name!r}. {key_suggestion(name, keys)}")
    column = schema.column(name)
    units = {each.name: each for each in column.quantity.units}
    if unit and unit not in units and unit_word(unit) not in column.quantity.by_word:
        raise InputError(f"{unit!r} is not a unit of {name}. Use one of: {column.quantity}.")
    chosen = units.get(unit) or column.quantity.by_word[unit_word(unit)] if unit else _stated_unit(text, column)
    return Header(text, column, Certainty.SURE, chosen or (None if column.is_text else column.quantity.own))


def _stated_unit(text: str, column: Column) -> Unit | None:
    """That in the header's brackets or at its end. A single letter there is more likely a name."""
    endings = [text[gap.end() :] for gap in re.finditer(r"[ _,]+", text[:200])]
    pieces = [*re.findall(r"[\[(]([^\[\]()]+)[\])]", text), *(each for each in endings if len(each) > 1)]
    known = {} if column.is_text else column.quantity.by_word
    return next((known[word] for word in map(unit_word, pieces) if word and word in known), None)


def _in_parts(told: dict[int, Header | None]) -> dict[int, Header | None]:
    """Several columns of one power are one a shaft."""
    counts = Counter(header.column for header in told.values() if header and header.column.split)
    return {
        position: replace(header, part=str(position + 1)) if header and counts[header.column] > 1 else header
        for position, header in told.items()
    }
