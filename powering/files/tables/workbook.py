"""One sheet of an xlsx workbook."""

import re
import warnings
from collections.abc import Callable
from itertools import islice

import numpy as np

from powering.errors import InputError, suggestion
from powering.files import limits
from powering.files.tables.grid import HEAD_ROWS, SPARE_ROWS, Grid, SeveralSheetsError, padded
from powering.files.tables.layout import Fit
from powering.files.tables.sheets import Row, Sheet, open_sheets


def read_workbook(
    data: bytes,
    source: str,
    sheet: str | int | None,
    fit: Callable[[Grid], Fit],
    usual_title: str,
    check_header: Callable[[Grid], object],
    limit: limits.Limit,
) -> Grid:
    """Read the sheet with this name or number (from 1), or else the one sheet that holds the table.

    Where several do, the pattern `usual_title` decides, and then a telling column. `check_header` gets the top of a
    long sheet, so that a wrong one is refused before it is read to its end.
    """
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl would drop on saving
            sheets = open_sheets(data, source)
            chosen = _fitting(sheets, source, fit, usual_title) if sheet is None else _named(sheets, sheet, source)
            name = source if len(sheets) == 1 else f"{source}, sheet {chosen.title!r}"
            grid = _read(chosen, name, check_header, limit)
            others = [] if sheet is not None else [each for each in sheets if each is not chosen]
            if titles := [repr(each.title) for each in others if not each.is_visible or any(each.rows(source))]:
                grid.notes.append(f"the other sheets are not used: {', '.join(titles)}. To read one, give --sheet.")
            return grid
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises nearly anything in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            f"{source} is damaged, or is not an xlsx workbook ({type(error).__name__}). Save it again as .xlsx or CSV."
        ) from None


def _named(sheets: list[Sheet], sheet: str | int, source: str) -> Sheet:
    by_number = {str(number): item for number, item in enumerate(sheets, start=1)}
    by_name = {item.title.strip().casefold(): item for item in sheets}
    found = (by_number if isinstance(sheet, int) else by_number | by_name).get(str(sheet).strip().casefold())
    if found is None:
        raise InputError(f"{source} has no sheet {sheet!r}. {suggestion(str(sheet), [s.title for s in sheets])}")
    return found


def _fitting(sheets: list[Sheet], source: str, fit: Callable[[Grid], Fit], usual_title: str) -> Sheet:
    visible = [sheet for sheet in sheets if sheet.is_visible] or sheets
    if len(visible) == 1:
        return visible[0]
    fits = {sheet: fit(_grid(sheet, list(islice(sheet.rows(source), HEAD_ROWS)), source)) for sheet in visible}
    if not (most := max((each.columns for each in fits.values() if each.is_whole), default=0)):
        return max(visible, key=lambda sheet: fits[sheet].columns)
    # A fuller sheet that lacks a column may be the one that is meant, with a header that we do not know.
    rivals = [sheet for sheet, each in fits.items() if each.is_whole or each.columns > most + 1]
    titled = [sheet for sheet in rivals if usual_title and re.search(usual_title, sheet.title, re.IGNORECASE)]
    rivals = titled or rivals
    rivals = [sheet for sheet in rivals if fits[sheet].is_telling] or rivals
    if len(rivals) > 1:
        error = SeveralSheetsError(
            f"{source} has such a table on {len(rivals)} sheets: {', '.join(repr(each.title) for each in rivals)}. "
            "Choose one with --sheet NAME (sheet= in Python; FILE.xlsx#NAME in a ship file)."
        )
        error.titles = [each.title for each in rivals if fits[each].is_whole]
        error.others = [each.title for each in sheets if each.title not in error.titles]
        raise error
    return rivals[0]


def _read(sheet: Sheet, source: str, check_header: Callable[[Grid], object], limit: limits.Limit) -> Grid:
    sheet.check_length(source)
    rows, count = [], 0
    for row in sheet.rows(source):
        rows.append(row)
        count += len(row.cells)
        limits.CELLS.check(count, source)
        limit.check(len(rows) - SPARE_ROWS, source)
        if len(rows) == SPARE_ROWS:
            check_header(_grid(sheet, rows, source))
    return _grid(sheet, rows, source)


def _grid(sheet: Sheet, rows: list[Row], source: str) -> Grid:
    rows = sorted(rows, key=lambda row: row.number)
    numbers = np.array([row.number for row in rows], dtype=np.int64)
    cells = padded([row.cells for row in rows], source)
    down = across = None
    if ranges := sheet.merged():
        down, across = np.zeros((2, *cells.shape), dtype=bool)
        for left, top, right, bottom in ranges:
            first, second, end = np.searchsorted(numbers, [top, top + 1, bottom + 1])
            down[second:end, left - 1 : left] = across[first:second, left:right] = first < second
    return Grid(
        source,
        cells,
        numbers,
        merged_down=down,
        merged_across=across,
        marked_rows={row.number: "hidden" if row.hidden else "struck out" for row in rows if row.hidden or row.struck},
        marked_columns=dict.fromkeys(sheet.hidden_columns(), "hidden")
        | {column: "struck out" for row in rows for column in row.struck},
    )
