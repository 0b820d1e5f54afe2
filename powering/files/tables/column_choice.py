"""Choosing among a table's headers, and accounting for those left out."""

from collections.abc import Sequence

from powering.errors import InputError
from powering.files.tables.grid import HEAD_ROWS, Grid, as_text
from powering.files.tables.headers import Certainty, Header, Schema
from powering.files.tables.layout import Heading
from powering.files.text import one_line


def _needs(groups: Sequence[Sequence[str]]) -> str:
    return "; ".join(" or ".join(group) for group in groups)


def no_header(grid: Grid, schema: Schema) -> str:
    if not grid.cells.size:
        return f"{grid.source} is empty."
    start = " | ".join(as_text(cell) for cell in grid.cells[0] if cell != "")[:80]
    return (
        f"{grid.source} has no header for {schema.what} in its first {HEAD_ROWS} rows; it starts {start!r}. "
        f"Name the columns in a row above the numbers: {_needs(schema.needs)}."
    )


def choose_headers(grid: Grid, heading: Heading, schema: Schema, notes: list[str]) -> dict[int, Header]:
    """Keep the best headers for each column, and account for the rest."""
    filled = {
        position: header
        for position, header in heading.headers.items()
        if not header.is_spare and any(cell != "" for cell in grid.cells[heading.bottom + 1 :, position])
    }
    clean = {at: header for at, header in heading.headers.items() if not (header.strange or header.is_spare)}

    def is_bettered(header: Header) -> bool:
        column, is_vague = header.column, header.certainty == Certainty.VAGUE
        return any(
            (other.column is column or (is_vague and column.family and other.column.family == column.family))
            and (header.strange or other.certainty > header.certainty)
            for position, other in clean.items()
            if position in filled
        )

    chosen = {
        position: header for position, header in clean.items() if position in grid.told or not is_bettered(header)
    }
    keys = {header.column.key for header in chosen.values()}
    ignored, explained = [], set(chosen)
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
        else:
            continue
        explained.add(position)
    for position, text in heading.others.items():
        if position not in grid.told and (remark := _remark_on(text, schema, keys)):
            ignored.append(f"the column {text!r} is ignored. {remark}")
            explained.add(position)
    if lacking := schema.lacking(keys):
        found = ", ".join(repr(as_text(cell)[:40]) for cell in grid.cells[heading.main][:30] if cell != "")
        raise InputError(
            f"{grid.source} lacks a column for: {_needs(lacking)}. Its header, row {grid.numbers[heading.main]}, "
            f"has {found}." + "".join(f" T{remark[1:]}" for remark in ignored[:5])
        )
    notes += ignored + _unused(grid, heading, explained)
    return chosen


def _unused(grid: Grid, heading: Heading, explained: set[int]) -> list[str]:
    """One note for every other column that has something in it."""
    texts = heading.texts
    names = [
        repr(one_line(texts[position])[:40]) if position in texts else f"number {position + 1}, which has no header"
        for position in range(grid.cells.shape[1])
        if position not in explained and any(cell != "" for cell in grid.cells[heading.bottom + 1 :, position])
    ]
    if len(names) < 2:
        return [f"the column {name} is not used." for name in names]
    return [f"these columns are not used: {', '.join(names)}."]


def _remark_on(text: str, schema: Schema, keys: set[str]) -> str | None:
    if advice := schema.advice_on(text):
        return None if keys.intersection(advice[0]) else advice[1]
    column = schema.nearest(text[:200])
    if column is None or column.key in keys:
        return None
    return f"If it is {column.key}, name it so. {column.convention}".strip()
