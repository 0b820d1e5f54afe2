"""Cells as they stand in a sheet, before anything is known of their meaning."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.units import Mask
from powering.errors import InputError
from powering.files import limits
from powering.files.tables.headers import Header
from powering.files.text import Decoded

Cell: TypeAlias = str | float
"""Trimmed text, "" where blank, or a number that was stored as one."""
Cells: TypeAlias = NDArray[np.object_]
Rows: TypeAlias = NDArray[np.int64]

DITTO = "〃"
HEAD_ROWS = 200
"""How far down the header is looked for."""
SPARE_ROWS = 10_000
"""Titles, notes and unused lines of a form, allowed for when rows are counted before the table is found."""


class SeveralSheetsError(InputError):
    """`titles` are those of the sheets that have the table, and `others` those of the rest."""

    titles: Sequence[str] = ()
    others: Sequence[str] = ()


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, padded to one width, with the `numbers` by which the user knows them.

    Text files also have their `delimiter`, each row's own width, and how they were `decoded`.
    """

    source: str
    cells: Cells
    numbers: Rows
    delimiter: str | None = None
    widths: Rows | None = None
    decoded: Decoded | None = None
    notes: list[str] = field(default_factory=list)
    has_empty_rows: bool = True
    """Whether a gap in `numbers` means an empty row. In a DataFrame's index it does not."""
    merged_down: Mask | None = None
    merged_across: Mask | None = None
    """The cells of a workbook that are merged with the one above, and with the one to the left."""
    marked_rows: dict[int, str] = field(default_factory=dict)
    marked_columns: dict[int, str] = field(default_factory=dict)
    """By number, those that the user may think are out: "hidden" or "struck out"."""
    told: Mapping[int, Header | None] = field(default_factory=dict)
    """By position, what the user says that a column is. None leaves it out."""
    header_row: int | None = None
    """Where the header is, if none of its words is known."""

    def is_set_apart(self, index: int) -> bool:
        return self.has_empty_rows and self.numbers[index] > self.numbers[index - 1] + 1

    def transposed(self) -> "Grid":
        filled = (self.cells != "").any(axis=0)
        source = f"{self.source} (read with its columns as rows)"
        return Grid(
            source,
            self.cells.T[filled],
            np.flatnonzero(filled) + 1,
            decoded=self.decoded,
            notes=self.notes,
            merged_down=None if self.merged_across is None else self.merged_across.T[filled],
            marked_rows=self.marked_columns,
        )


def padded(rows: Sequence[Sequence[Cell]], source: str) -> Cells:
    width = max(map(len, rows), default=0)
    limits.COLUMNS.check(width, source)
    limits.CELLS.check(width * len(rows), source)
    cells = np.full((len(rows), width), "", dtype=object)
    for index, row in enumerate(rows):
        cells[index, : len(row)] = row
    return cells


def as_cell(value: Any) -> Cell:
    """Dates and times become ISO text, so that one parser serves every source."""
    if isinstance(value, str):
        return value.strip()
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, bool | np.bool_):
        return str(value)
    if isinstance(value, float | np.floating | np.integer | Decimal) or (isinstance(value, int) and abs(value) < 1e300):
        return "" if math.isnan(number := float(value)) else number
    if isinstance(value, datetime) and value.year <= 1904 and value.tzinfo is None:
        # A spreadsheet's time past 24:00 falls on its first days, in either of its date systems.
        zero = datetime(1904, 1, 1) if value.year == 1904 else datetime(1899, 12, 31)
        value -= min(zero, datetime(value.year, value.month, value.day))
    if isinstance(value, timedelta) and value >= timedelta(0):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return value.isoformat() if isinstance(value, date | time) else str(value)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def from_frame(frame: pd.DataFrame, source: str) -> Grid:
    """The labels become the top row. Rows are known by their index if it is whole numbers, and else counted from 1."""
    limits.ROWS.check(len(frame), source)
    limits.CELLS.check(frame.size, source)
    limits.COLUMNS.check(frame.shape[1], source)
    index = frame.index
    numbers = index.to_numpy(np.int64) if index.dtype.kind == "i" and index.is_unique else np.arange(1, len(frame) + 1)
    if isinstance(index, pd.DatetimeIndex) and index.name is None and "time" not in frame.columns:
        frame = frame.rename_axis("time")
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)

    depth = frame.columns.nlevels
    cells = np.empty((depth + len(frame), frame.shape[1]), dtype=object)
    for position, (label, column) in enumerate(frame.items()):
        labels = [as_text(as_cell(part)) for part in (label if isinstance(label, tuple) and depth > 1 else [label])]
        cells[:depth, position] = ["" if part.startswith("Unnamed: ") else part for part in labels]
        if column.dtype.kind in "fiu":
            values = column.to_numpy(dtype=float, na_value=np.nan)
            cells[depth:, position] = values
            cells[depth:, position][np.isnan(values)] = ""
        else:
            cells[depth:, position] = [as_cell(value) for value in column.astype(object)]
    filled = (cells != "").any(axis=1)
    top = numbers[0] if len(numbers) else 0
    numbers = np.concatenate([top + np.arange(-depth, 0), numbers])
    return Grid(source, cells[filled], numbers[filled], has_empty_rows=False)
