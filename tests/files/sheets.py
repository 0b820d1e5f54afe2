"""One clean trial, and ways to save a table."""

import csv
import io
import zipfile

import pandas as pd
from openpyxl import Workbook

from powering.files.readers.runs import read_runs

HEADER = ["time", "heading_deg", "ground_speed_kn", "shaft_power_kW", "rpm"]
ROWS = [
    ["08:00", 45, 12.31, 1210.5, 118.2],
    ["08:45", 225, 11.52, 1215, 118],
    ["09:30", 45, 13.44, 1805.5, 134.1],
    ["10:15", 225, 12.83, 1799, 133.9],
]
CLEAN = pd.DataFrame(ROWS, columns=["time_h", *HEADER[1:]]).assign(time_h=[8, 8.75, 9.5, 10.25]).astype(float)


def as_text(rows, delimiter=",", decimal=".", end="\n", quoting=csv.QUOTE_MINIMAL):
    buffer = io.StringIO()
    cells = [[cell if isinstance(cell, str) else repr(cell).replace(".", decimal) for cell in row] for row in rows]
    csv.writer(buffer, delimiter=delimiter, lineterminator=end, quoting=quoting).writerows(cells)
    return buffer.getvalue()


def as_workbook(**sheets):
    book, buffer = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(buffer)
    return buffer.getvalue()


def rewritten(workbook, edit, part="sheets/"):
    """With the XML of its sheets, or of another part, edited."""
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as old,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, True, 1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if part in name else old.read(name))
    return buffer.getvalue()


def with_column(header, values, replacing=None):
    """The clean table with a column added, or put in the place of another."""
    at = len(HEADER) if replacing is None else HEADER.index(replacing)
    return [[*row[:at], cell, *row[at + 1 :]] for row, cell in zip([HEADER, *ROWS], [header, *values], strict=True)]


def read(folder, content, reader=read_runs, **options):
    """`content` is bytes, text or rows."""
    text = as_text(content) if isinstance(content, list) else content
    path = folder / "table.csv"
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return reader(path, **options)


def assert_clean(table, expected=CLEAN, note=None):
    """The clean file's result, and either no note or the one expected."""
    pd.testing.assert_frame_equal(table.frame.reset_index(drop=True), expected, check_like=True, rtol=1e-7)
    assert table.notes == [] if note is None else any(note in each for each in table.notes), table.notes
