"""One sheet of an xlsx workbook."""

import re
import warnings
import zipfile
from collections.abc import Callable
from io import BytesIO
from typing import Any

import numpy as np
from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL

from powering.errors import InputError, suggestion
from powering.files import limits
from powering.files.tables.grid import HEAD_ROWS, SPARE_ROWS, Cell, Grid, as_cell, padded

_HIDDEN_ROW = re.compile(rb'<row r="(\d{1,7})"[^<>]{0,300} hidden="(?:1|true)"')


def read_workbook(
    data: bytes, source: str, sheet: str | int | None, fit: Callable[[Grid], float], limit: limits.Limit
) -> Grid:
    """Read the sheet with this name or number (from 1), or else the one sheet that holds the table.

    `fit` is 1 for a sheet that has the columns needed, and less the fewer it has.
    """
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            # zipfile unpacks no more than a member declares.
            limits.UNPACKED_BYTES.check(sum(member.file_size for member in archive.infolist()), source)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl would drop on saving
            sheets = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False).worksheets
            chosen = _named(sheets, sheet, source) if sheet is not None else _fitting(sheets, source, fit)
            grid = _read(chosen, source if len(sheets) == 1 else f"{source}, sheet {chosen.title!r}", limit, data)
        _note_hidden_rows(grid, chosen, data)
        return grid
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises nearly anything in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            f"{source} is damaged, or is not an xlsx workbook ({type(error).__name__}). Save it again as .xlsx or CSV."
        ) from None


def _named(sheets: list[Any], sheet: str | int, source: str) -> Any:
    by_number = {str(number): item for number, item in enumerate(sheets, start=1)}
    by_name = {item.title.strip().casefold(): item for item in sheets}
    found = (by_number if isinstance(sheet, int) else by_number | by_name).get(str(sheet).strip().casefold())
    if found is None:
        raise InputError(f"{source} has no sheet {sheet!r}. {suggestion(str(sheet), [s.title for s in sheets])}")
    return found


def _fitting(sheets: list[Any], source: str, fit: Callable[[Grid], float]) -> Any:
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if len(visible) == 1:
        return visible[0]
    fits = [fit(_read(sheet, source)) for sheet in visible]
    titles = [repr(sheet.title) for sheet, value in zip(visible, fits, strict=True) if value == 1]
    if len(titles) > 1:
        raise InputError(
            f"{source} has such a table on {len(titles)} sheets: {', '.join(titles)}. "
            "Choose one with --sheet NAME (sheet= in Python; FILE.xlsx#NAME in a ship file)."
        )
    return visible[fits.index(max(fits))]


def _read(sheet: Any, source: str, limit: limits.Limit | None = None, data: bytes | None = None) -> Grid:
    """Without a `limit`, only the rows in which a header is looked for."""
    sheet.reset_dimensions()  # many programs write a wrong size
    rows: dict[int, list[Cell]] = {}
    valueless, count = False, 0
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        count += len(cells)
        limits.SHEET_ROWS.check(number - 1, source)
        limits.CELLS.check(count, source)
        valueless = valueless or any(_is_valueless(cell) for cell in cells)
        row = [_value(cell) for cell in cells]
        while row and row[-1] == "":
            row.pop()
        if row:
            rows[number] = row
        if limit is not None:
            limit.check(len(rows) - SPARE_ROWS, source)
        elif len(rows) == HEAD_ROWS:
            break
    if valueless and data is not None:
        _show_uncalculated_formulas(sheet, data, rows)
    numbers = sorted(rows)
    return Grid(source, padded([rows[number] for number in numbers], source), np.array(numbers, dtype=np.int64))


def _note_hidden_rows(grid: Grid, sheet: Any, data: bytes) -> None:
    """Whoever hid a run may think that it is out. In its fast mode openpyxl does not say which rows are hidden."""
    with zipfile.ZipFile(BytesIO(data)) as archive:
        hidden = _HIDDEN_ROW.findall(archive.read(sheet._worksheet_path))
    if (rows := np.intersect1d(grid.numbers, [int(number) for number in hidden])).size:
        grid.notes.append(f"hidden rows are read too ({rows.size}, from row {rows[0]}). Delete any that should not be.")


def _value(cell: Any) -> Cell:
    value = as_cell(cell.value)
    if isinstance(value, float) and "%" in (shown := cell.number_format) and '"%' not in shown and "\\%" not in shown:
        # -1.5 % is stored as -0.015, which in a column of per cent would be a hundredth of what the user sees.
        return f"{value * 100:.12g}%"
    return value


def _is_valueless(cell: Any) -> bool:
    return cell.value is None and cell is not EMPTY_CELL and cell.data_type == "n"


def _show_uncalculated_formulas(sheet: Any, data: bytes, rows: dict[int, list[Cell]]) -> None:
    """A workbook written by a program has formulas without results. They must not pass for blanks."""
    formulas: Any = load_workbook(BytesIO(data), read_only=True, keep_links=False)[sheet.title]
    formulas.reset_dimensions()
    for number, (results, cells) in enumerate(zip(sheet.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        for position, (result, cell) in enumerate(zip(results, cells, strict=True)):
            if cell.data_type == "f" and _is_valueless(result):
                row = rows.setdefault(number, [])
                row += [""] * (position + 1 - len(row))
                row[position] = cell.value if isinstance(cell.value, str) else "="
