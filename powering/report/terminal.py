"""A document as plain text, 80 columns wide."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

import pandas as pd

from powering.report import estimates
from powering.report.document import Block, Column, Document, Facts, Section, Table
from powering.report.layout import GAP, WrittenColumn, in_parts
from powering.report.text import WIDTH, encodable, harmless, width, wrap


def render(document: Document, *, full: bool = False, warnings: bool = False, encoding: str = "utf-8") -> str:
    """The answer and its main table, or all in `full`. The command sends the `warnings` to standard error."""

    def paragraph(text: str) -> list[str]:
        return wrap(encodable(harmless(text), encoding), WIDTH)

    def heading(text: str) -> list[str]:
        lines = paragraph(text)
        return [*lines, "=" * max(map(width, lines))]

    def written(block: Block) -> Iterator[list[str]]:
        if isinstance(block, str):
            yield paragraph(block)
        elif isinstance(block, Facts):
            rows = pd.DataFrame([fact for group in block.groups for fact in group], columns=["name", "value"])
            yield from written(Table(rows, [Column("name", "Quantity"), Column("value", "Value")]))
        else:
            shown = replace(block, columns=[column for column in block.columns if full or not column.detail])
            yield from map(_lines, in_parts(shown, WIDTH, encoding))

    sections = document.placed("leading", "main", "detail", "appendix") if full else document.placed("main")
    if not full and len(sections) == 1:
        sections = [replace(sections[0], heading="")]
    if document.assumed and full:
        sections.append(Section("Assumed", [estimates.table(document.assumed, with_keys=True)]))
    elif document.assumed:
        sections.append(Section("", [estimates.in_brief(document.assumed)]))
    sections += [Section("", [sentence]) for sentence in document.defaults if full]
    if warnings and document.warnings:
        sections.append(Section("Warnings", document.warnings))

    parts = [heading(document.title) + [line for text in document.conclusion for line in paragraph(text)]]
    for section in sections:
        blocks = [lines for block in section.blocks for lines in written(block)] or [[]]
        parts += [(heading(section.heading) if section.heading else []) + blocks[0], *blocks[1:]]
    return "\n\n".join("\n".join(lines) for lines in parts)


def has_more(document: Document) -> bool:
    """Whether the short form leaves anything out."""
    return bool(document.assumed) or any(section.place != "main" for section in document.sections)


def _lines(columns: Sequence[WrittenColumn]) -> list[str]:
    sizes = [min(column.size, WIDTH) for column in columns]
    texts = [index for index, column in enumerate(columns) if column.is_text]
    while sum(sizes) + GAP * (len(sizes) - 1) > WIDTH:
        sizes[max(texts, key=sizes.__getitem__)] -= 1

    def padded(index: int, text: str) -> str:
        padding = " " * (sizes[index] - width(text))
        return text + padding if index in texts else padding + text

    def row(cells: Sequence[str], *, from_bottom: bool = False) -> list[str]:
        step = -1 if from_bottom else 1
        stacks = [wrap(text, size)[::step] for size, text in zip(sizes, cells, strict=True)]
        lines = (map(padded, range(len(sizes)), line) for line in zip_longest(*stacks, fillvalue=""))
        return [(" " * GAP).join(line).rstrip() for line in lines][::step]

    lines = row([column.heading for column in columns], from_bottom=True)
    if any(column.unit for column in columns):
        lines += row([column.unit for column in columns])
    lines += row(["-" * size for size in sizes])
    return lines + [line for cells in zip(*(column.cells for column in columns), strict=True) for line in row(cells)]
