"""A document as plain text, 80 columns wide."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from powering.report.cells import assumed_table, column_cells
from powering.report.document import Column, Document, Section, Table
from powering.report.text import WIDTH, encodable, harmless, width, wrap

_GAP = 2
# Text is wrapped down to this before a table is split instead.
_NARROWEST_TEXT = 20


def render(document: Document, *, warnings: bool = False, encoding: str = "utf-8") -> str:
    """Without `warnings` unless asked: the command sends those to standard error."""

    def paragraph(text: str) -> list[str]:
        return wrap(encodable(harmless(text), encoding), WIDTH)

    def heading(text: str, rule: str) -> list[str]:
        lines = paragraph(text)
        return [*lines, rule * max(map(width, lines))]

    sections = [section for section in document.sections if not section.page_only]
    if document.assumed:
        sections.append(Section("Assumed", [assumed_table(document.assumed)]))
    if warnings and document.warnings:
        sections.append(Section("Warnings", document.warnings))

    parts = [heading(document.title, "=") + [line for text in document.conclusion for line in paragraph(text)]]
    for section in sections:
        blocks = [
            lines
            for block in section.blocks
            for lines in ([paragraph(block)] if isinstance(block, str) else _table(block, encoding))
        ] or [[]]
        parts += [(heading(section.heading, "=") if section.heading else []) + blocks[0], *blocks[1:]]
    return "\n\n".join("\n".join(lines) for lines in parts)


@dataclass
class _Column:
    heading: str
    unit: str
    cells: list[str]
    is_text: bool
    size: int

    @property
    def least(self) -> int:
        return min(self.size, _NARROWEST_TEXT) if self.is_text else self.size

    def fitted(self, text: str) -> list[str]:
        padded = ((line, " " * (self.size - width(line))) for line in wrap(text, self.size))
        return [line + padding if self.is_text else padding + line for line, padding in padded]


def _measured(table: Table, column: Column, encoding: str) -> _Column:
    heading, unit = (encodable(harmless(text), encoding) for text in (column.heading, column.unit))
    cells = [encodable(cell, encoding) for cell in column_cells(table, column)]
    size = max(1, *map(width, [*heading.split(), unit, *cells]))
    while len(wrap(heading, size)) > 2:
        size += 1
    return _Column(heading, unit, cells, column.spec is None, size if column.spec is None else min(size, WIDTH // 3))


def _table(table: Table, encoding: str) -> Iterator[list[str]]:
    """A table too wide for the terminal comes in parts, each led by the first column."""
    if not table.columns:
        return
    first, *others = (_measured(table, column, encoding) for column in table.columns)
    part = [first]
    for column in others:
        if sum(each.least + _GAP for each in part) + column.least > WIDTH:
            yield _lines(part)
            part = [first]
        part.append(column)
    yield _lines(part)


def _lines(columns: Sequence[_Column]) -> list[str]:
    def spare() -> int:
        return WIDTH + _GAP - sum(column.size + _GAP for column in columns)

    for column in columns:
        column.size = min(column.size, WIDTH)
    while spare() < 0:
        max((column for column in columns if column.is_text), key=lambda column: column.size).size -= 1

    def row(texts: Sequence[str], *, from_bottom: bool = False) -> list[str]:
        step = -1 if from_bottom else 1
        stacks = [column.fitted(text)[::step] for column, text in zip(columns, texts, strict=True)]
        return [
            (" " * _GAP).join(text or " " * column.size for column, text in zip(columns, line, strict=True)).rstrip()
            for line in zip_longest(*stacks)
        ][::step]

    lines = row([column.heading for column in columns], from_bottom=True)
    if any(column.unit for column in columns):
        lines += row([column.unit for column in columns])
    lines += row(["-" * column.size for column in columns])
    return lines + [line for cells in zip(*(column.cells for column in columns), strict=True) for line in row(cells)]
