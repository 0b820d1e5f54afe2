"""A document as plain text, 80 columns wide."""

from collections.abc import Sequence
from itertools import zip_longest

from powering.report.cells import assumed_table
from powering.report.document import Document, Section
from powering.report.layout import GAP, WrittenColumn, in_parts
from powering.report.text import WIDTH, encodable, harmless, width, wrap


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
    sections += [Section("", [sentence]) for sentence in document.defaults]
    if warnings and document.warnings:
        sections.append(Section("Warnings", document.warnings))

    parts = [heading(document.title, "=") + [line for text in document.conclusion for line in paragraph(text)]]
    for section in sections:
        blocks = [
            lines
            for block in section.blocks
            for lines in (
                [paragraph(block)] if isinstance(block, str) else map(_lines, in_parts(block, WIDTH, encoding))
            )
        ] or [[]]
        parts += [(heading(section.heading, "=") if section.heading else []) + blocks[0], *blocks[1:]]
    return "\n\n".join("\n".join(lines) for lines in parts)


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
