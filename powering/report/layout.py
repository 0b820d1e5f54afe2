"""Fitting a table to a width, counted in characters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from powering.report.cells import cell
from powering.report.document import Column, Table
from powering.report.text import encodable, harmless, width, wrap

GAP = 2
# Text is wrapped down to this before a table is split instead.
_NARROWEST_TEXT = 20
_WIDEST_NUMBER = 26


@dataclass(frozen=True)
class WrittenColumn:
    """`size` is what the cells need unwrapped, and the heading on two lines."""

    heading: str
    unit: str
    cells: list[str]
    is_text: bool
    size: int
    typed: bool


def _written(table: Table, column: Column, encoding: str) -> WrittenColumn:
    heading, unit = (encodable(harmless(text), encoding) for text in (column.heading, column.unit))
    cells = [encodable(cell(value, column.spec), encoding) for value in table.rows[column.key].tolist()]
    size = max(1, *map(width, [*heading.split(), unit, *cells]))
    while len(wrap(heading, size)) > 2:
        size += 1
    is_text = column.spec is None
    return WrittenColumn(heading, unit, cells, is_text, size if is_text else min(size, _WIDEST_NUMBER), column.typed)


def least_width(columns: Sequence[WrittenColumn]) -> int:
    return sum(GAP + (min(each.size, _NARROWEST_TEXT) if each.is_text else each.size) for each in columns) - GAP


def in_parts(table: Table, limit: int, encoding: str = "utf-8") -> Iterator[list[WrittenColumn]]:
    """A table that is too wide comes in parts, each led by the first column."""
    if not table.columns:
        return
    first, *others = (_written(table, column, encoding) for column in table.columns)
    part = [first]
    for column in others:
        if least_width([*part, column]) > limit:
            yield part
            part = [first]
        part.append(column)
    yield part
