"""Tables as CSV, xlsx and JSON. Text stays text: a spreadsheet never runs a name as a formula."""

import codecs
import json
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import datetime
from typing import IO, Any, BinaryIO

import pandas as pd

from powering.files import limits
from powering.results import plain

_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r])")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_EPOCH = (1980, 1, 1, 0, 0, 0)


def guarded(cell: Any) -> Any:
    """Put the spreadsheets' mark for text, an apostrophe, before what they would take for a formula."""
    if not isinstance(cell, str):
        return cell
    return _CONTROL.sub("\ufffd", "'" + cell if _FORMULA.match(cell) else cell)


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_csv(file: BinaryIO, frames: Iterable[pd.DataFrame]) -> None:
    all_ascii = True
    for index, frame in enumerate(frames):
        safe = frame.rename(columns=guarded)
        for name in safe.select_dtypes(exclude=["number", "bool"]):
            safe[name] = safe[name].astype(object).map(guarded)
        data = safe.to_csv(index=False, header=index == 0, lineterminator="\n").encode()
        if all_ascii and not data.isascii():
            all_ascii = False
            _mark_as_utf8(file)
        file.write(data)


def _mark_as_utf8(file: BinaryIO) -> None:
    """Excel needs the mark to show other letters than ASCII. Some programs trip on it, so plain files go without."""
    with tempfile.TemporaryFile() as written:
        file.seek(0)
        shutil.copyfileobj(file, written)
        file.seek(0)
        written.seek(0)
        file.write(codecs.BOM_UTF8)
        shutil.copyfileobj(written, file)


def write_json_rows(
    file: BinaryIO, frames: Iterable[pd.DataFrame], name: str, rest: Callable[[], Mapping[str, Any]]
) -> None:
    file.write(f"{{{json.dumps(name)}: [".encode())
    separator = "\n"
    for frame in frames:
        for row in plain(frame):
            file.write((separator + json.dumps(row)).encode())
            separator = ",\n"
    members = "".join(f",\n{json.dumps(key)}: {json.dumps(plain(value))}" for key, value in rest().items())
    file.write(f"\n]{members}}}\n".encode())


class _TimelessZip(zipfile.ZipFile):
    """Leaves the time of writing out, so that the same result gives the same bytes."""

    def open(self, name: str | zipfile.ZipInfo, *args: Any, **kwargs: Any) -> IO[bytes]:
        if isinstance(name, zipfile.ZipInfo):
            name.date_time = _EPOCH
        return super().open(name, *args, **kwargs)


def write_xlsx(file: BinaryIO, sheets: Mapping[str, Iterable[pd.DataFrame]], destination: str) -> None:
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    workbook = Workbook(write_only=True)
    workbook.properties.creator = "powering"
    workbook.properties.created = workbook.properties.modified = datetime(*_EPOCH)
    try:
        for name, frames in sheets.items():
            _fill(workbook.create_sheet(re.sub(r"[\\/?*:\[\]]", "_", name)[:31]), frames, destination)
    except BaseException:
        for sheet in workbook.worksheets:
            # A sheet left open would complain on standard error when it is collected.
            with suppress(Exception):
                sheet.close()
        raise
    with _TimelessZip(file, "w", zipfile.ZIP_DEFLATED) as archive:
        ExcelWriter(workbook, archive).write_data()


def _fill(sheet: Any, frames: Iterable[pd.DataFrame], destination: str) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if not isinstance(value, str | list | dict):
            return value
        text = WriteOnlyCell(sheet, _CONTROL.sub("\ufffd", str(value)))
        text.data_type = "s"
        return text

    count = 0
    for index, frame in enumerate(frames):
        count += len(frame)
        limits.SHEET_ROWS.check(count, destination)
        if index == 0:
            sheet.freeze_panes = "A2"
            for position, name in enumerate(frame.columns, start=1):
                sheet.column_dimensions[get_column_letter(position)].width = max(12, len(str(name)) + 2)
            sheet.append([cell(str(name)) for name in frame.columns])
        for row in frame.itertuples(index=False, name=None):
            sheet.append([cell(plain(value)) for value in row])
