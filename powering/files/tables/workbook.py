"""One sheet of an xlsx workbook."""

import warnings
from collections.abc import Callable
from itertools import islice

import numpy as np

from powering.errors import InputError, suggestion
from powering.files import limits
from powering.files.tables.grid import HEAD_ROWS, SPARE_ROWS, Grid, padded
from powering.files.tables.sheets import Row, Sheet, open_sheets


def read_workbook(
    data: bytes,
    source: str,
    sheet: str | int | None,
    fit: Callable[[Grid], float],
    check_header: Callable[[Grid], object],
    limit: limits.Limit,
) -> Grid:
    """Read the sheet with this name or number (from 1), or else the one sheet that holds the table.

    `fit` is 1 for a sheet that has the columns needed, and less the fewer it has. `check_header` gets the top of a
    long sheet, so that a wrong one is refused before it is read to its end.
    """
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl would drop on saving
            sheets = open_sheets(data, source)
            chosen = _named(sheets, sheet, source) if sheet is not None else _fitting(sheets, source, fit)
            return _read(
                chosen, source if len(sheets) == 1 else f"{source}, sheet {chosen.title!r}", check_header, limit
            )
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


def _fitting(sheets: list[Sheet], source: str, fit: Callable[[Grid], float]) -> Sheet:
    visible = [sheet for sheet in sheets if sheet.is_visible] or sheets
    if len(visible) == 1:
        return visible[0]
    fits = [fit(_grid(list(islice(sheet.rows(source), HEAD_ROWS)), source)) for sheet in visible]
    titles = [repr(sheet.title) for sheet, value in zip(visible, fits, strict=True) if value == 1]
    if len(titles) > 1:
        raise InputError(
            f"{source} has such a table on {len(titles)} sheets: {', '.join(titles)}. "
            "Choose one with --sheet NAME (sheet= in Python; FILE.xlsx#NAME in a ship file)."
        )
    return visible[fits.index(max(fits))]


def _read(sheet: Sheet, source: str, check_header: Callable[[Grid], object], limit: limits.Limit) -> Grid:
    sheet.check_length(source)
    rows, count = [], 0
    for row in sheet.rows(source):
        rows.append(row)
        count += len(row.cells)
        limits.CELLS.check(count, source)
        limit.check(len(rows) - SPARE_ROWS, source)
        if len(rows) == SPARE_ROWS:
            check_header(_grid(rows, source))
    return _grid(rows, source)


def _grid(rows: list[Row], source: str) -> Grid:
    rows = sorted(rows, key=lambda row: row.number)
    numbers = np.array([row.number for row in rows], dtype=np.int64)
    grid = Grid(source, padded([row.cells for row in rows], source), numbers)
    # Whoever hid a run may think that it is out.
    if hidden := [row.number for row in rows if row.hidden]:
        grid.notes.append(
            f"hidden rows are read too ({len(hidden)}, from row {hidden[0]}). Delete any that should not be."
        )
    return grid
