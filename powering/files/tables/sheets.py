"""A workbook's sheets, parsed no further than they are read.

openpyxl's own `load_workbook` goes through every sheet and every text before it gives the first cell.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from typing import Any

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.cell import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse

from powering.files import limits
from powering.files.tables.grid import Cell, as_cell

_END_OF_ROW = re.compile(rb"</((?:[\w.-]{1,40}:)?)row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_COLUMN = re.compile(rb"[<:]col ([^>]{0,500})>")
_ATTRIBUTE = re.compile(rb'(\w+)="([^"]*)"')


class _Texts:
    """The workbook's shared texts, by number."""

    def __init__(self, reader: Any) -> None:
        part = reader.package.find(SHARED_STRINGS)
        self._nodes = iter(()) if part is None else iterparse(reader.archive.open(part.PartName[1:]))
        self._read: list[str] = []

    def __getitem__(self, number: int) -> str:
        while len(self._read) <= number:
            _, node = next(self._nodes)
            if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                text: Any = Text.from_tree(node)
                self._read.append(text.content.replace("x005F_", ""))
                node.clear()
        return self._read[number]


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        """A workbook written by a program has formulas without results. They must not pass for blanks."""
        cell = super().parse_cell(element)
        if cell["value"] is None and cell["data_type"] == "n" and (formula := element.find(FORMULA_TAG)) is not None:
            cell["value"] = f"={formula.text or ''}"
        return cell


@dataclass(frozen=True)
class Row:
    """`cells` end with the last that is filled. `struck` has the numbers of the columns that are struck out."""

    number: int
    cells: list[Cell]
    hidden: bool
    struck: list[int]


class Sheet:
    def __init__(self, reader: Any, texts: _Texts, entry: Any, path: str) -> None:
        self.title: str = entry.name
        self.is_visible: bool = entry.state == "visible"
        self._reader, self._texts, self._path = reader, texts, path

    @cached_property
    def _xml(self) -> tuple[bytes, bytes]:
        """With the prefix of its tags."""
        xml = self._reader.archive.read(self._path)
        return xml, found[1] if (found := _END_OF_ROW.search(xml)) else b""

    def _ends(self, *tags: bytes) -> list[bytes]:
        return [b"</%s%s>" % (self._xml[1], tag) for tag in tags]

    def check_length(self, source: str) -> None:
        xml, (row, cell, value, text) = self._xml[0], self._ends(b"row", b"c", b"v", b"is")
        limit = limits.WORKBOOK_ROWS
        # Rows that end in a value are the quickest to count.
        limit.check(xml.count(value + cell + row), source)
        if xml.count(row) > limit.most:
            limit.check(sum(value in each or text in each for each in xml.split(row)), source)

    def _down_to_last_entry(self) -> bytes:
        """Formatting can leave a million empty rows under a table."""
        xml, (row, data, *entries) = self._xml[0], self._ends(b"row", b"sheetData", b"v", b"is", b"f")
        last = xml.find(row, max(0, *map(xml.rfind, entries)))
        return xml[: last + len(row)] + xml[close:] if 0 < last < (close := xml.rfind(data)) else xml

    def rows(self, source: str) -> Iterator[Row]:
        """Those that are not empty."""
        book = self._reader.wb
        formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
        texts: Any = self._texts
        parser: Any = _Parser(BytesIO(self._down_to_last_entry()), texts, True, book.epoch, **formats)
        for number, found in parser.parse():
            limits.SHEET_ROWS.check(number - 1, source)
            hidden = parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true")
            filled = {cell["column"]: value for cell in found if (value := self._value(cell)) != ""}
            if filled:
                limits.COLUMNS.check(width := max(filled), source)
                styles = self._struck_styles
                struck = [cell["column"] for cell in found if cell["style_id"] in styles] if styles else []
                cells = [filled.get(column, "") for column in range(1, width + 1)]
                yield Row(number, cells, hidden, [column for column in struck if column in filled])

    def merged(self) -> list[tuple[int, int, int, int]]:
        """The left, top, right and bottom of each merged range, counted from 1."""
        xml = self._xml[0]
        ranges = _MERGED.findall(xml, max(xml.rfind(self._ends(b"sheetData")[0]), 0))
        bounds: Any = [range_boundaries(each.decode()) for each in ranges]
        return bounds

    def hidden_columns(self) -> list[int]:
        xml = self._xml[0]
        tags = [dict(_ATTRIBUTE.findall(tag)) for tag in _COLUMN.findall(xml, 0, max(xml.find(b"sheetData"), 0))]
        spans = [(int(tag[b"min"]), int(tag[b"max"])) for tag in tags if tag.get(b"hidden") in (b"1", b"true")]
        return [number for low, high in spans for number in range(low, min(high, limits.COLUMNS.most) + 1)]

    @cached_property
    def _struck_styles(self) -> set[int]:
        book = self._reader.wb
        struck = {number for number, font in enumerate(book._fonts) if font.strike}
        return {number for number, style in enumerate(book._cell_styles) if style.fontId in struck}

    def _value(self, cell: dict[str, Any]) -> Cell:
        value = as_cell(cell["value"])
        if isinstance(value, float) and cell["style_id"] in self._percentage_styles:
            # -1.5 % is stored as -0.015, which in a column of per cent would be a hundredth of what the user sees.
            return f"{value * 100:.12g}%"
        return value

    @cached_property
    def _percentage_styles(self) -> set[int]:
        book = self._reader.wb
        formats = BUILTIN_FORMATS | dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
        shown = (formats.get(style.numFmtId, "") for style in book._cell_styles)
        return {number for number, each in enumerate(shown) if "%" in each and '"%' not in each and "\\%" not in each}


def open_sheets(data: bytes, source: str) -> list[Sheet]:
    reader: Any = ExcelReader(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    # zipfile unpacks no more than a member declares.
    limits.UNPACKED_BYTES.check(sum(member.file_size for member in reader.archive.infolist()), source)
    reader.read_manifest()
    reader.read_workbook()
    apply_stylesheet(reader.archive, reader.wb)
    texts = _Texts(reader)
    return [
        Sheet(reader, texts, entry, link.target)
        for entry, link in reader.parser.find_sheets()
        if link.target in reader.valid_files and "chartsheet" not in link.Type
    ]
