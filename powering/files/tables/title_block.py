"""What stands above a table and holds for all its rows, such as "Lwl [m], 42.1" or "scale 1:25; fresh water 16.5 C"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from powering.files.tables.grid import Cell, Grid, as_text
from powering.files.tables.headers import Certainty, Header, Schema, recognise
from powering.files.tables.layout import Heading, is_number_like

_PHRASE = re.compile(r"(?P<name>[^\d=:]+?) ?[=:]? ?(?P<value>[-−]?\d[\d.,:/]*(?:e[-+]?\d+)?) ?(?P<unit>\S{0,6})")


@dataclass(frozen=True)
class Fact:
    header: Header
    value: Cell
    row: int


def facts_above(grid: Grid, heading: Heading, schema: Schema) -> list[Fact]:
    """Those for the columns that the schema allows `in_title`."""
    return [
        Fact(header, value, row)
        for row in range(heading.top if schema.in_title else 0)
        for header, value in _in_row([cell for cell in grid.cells[row].tolist() if cell != ""], schema)
        if header.column.key in schema.in_title and not header.strange and header.certainty > Certainty.VAGUE
    ]


def _in_row(cells: list[Cell], schema: Schema) -> Iterator[tuple[Header, Cell]]:
    at = 0
    while at < len(cells):
        text, (value, unit) = as_text(cells[at]), [*cells[at + 1 : at + 3], "", ""][:2]
        header = recognise(name := text.strip(" :=#"), schema) if isinstance(cells[at], str) else None
        if header and value != "" and (header.column.is_text or re.match(r"[-−+]?[.,]?\d", as_text(value))):
            with_unit = None if unit == "" or is_number_like(unit) else recognise(f"{name} [{unit}]", schema)
            has_unit = with_unit is not None and with_unit.unit is not None and not with_unit.strange
            yield with_unit if with_unit and has_unit else header, value
            at += 2 + has_unit
            continue
        for phrase in re.split(r";|,\s", text[:300].lstrip("# ")):
            if found := _PHRASE.fullmatch(phrase.strip()):
                name = found["name"] + f" [{found['unit']}]" * bool(found["unit"])
                if (header := recognise(name, schema)) and not header.column.is_text:
                    yield header, found["value"]
        at += 1
