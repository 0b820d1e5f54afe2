"""Tables as CSV, xlsx and JSON. Text stays text: a spreadsheet never runs a name as a formula."""

import codecs
import json
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import groupby
from typing import IO, Any, BinaryIO

import numpy as np
import pandas as pd

from powering.core.results import plain
from powering.files import limits

_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r])")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_PIECE_ROWS = 5_000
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
    for index, piece in enumerate(_pieces(frames)):
        header = [b",".join(map(_csv_cell, piece.columns))] if index == 0 else []
        data = b"\n".join([*header, *map(b",".join, zip(*_csv_columns(piece), strict=True)), b""])
        if all_ascii and not data.isascii():
            all_ascii = False
            _mark_as_utf8(file)
        file.write(data)


def _pieces(frames: Iterable[pd.DataFrame]) -> Iterator[pd.DataFrame]:
    """Text takes several times the memory of the numbers, so little is made at a time."""
    for frame in frames:
        for start in range(0, max(len(frame), 1), _PIECE_ROWS):
            yield frame.iloc[start : start + _PIECE_ROWS]


def _csv_columns(frame: pd.DataFrame) -> Iterator[Sequence[bytes]]:
    """Each row's text for each column. Adjoining floats go as one, through orjson: it is ten times as fast as repr."""
    import orjson

    start = 0
    for is_float, run in groupby(dtype == np.float64 for dtype in frame.dtypes) if len(frame) else ():
        block = frame.iloc[:, start : (start := start + len(list(run)))]
        if is_float:
            rows = orjson.dumps(np.ascontiguousarray(block.to_numpy()), option=orjson.OPT_SERIALIZE_NUMPY)
            yield rows[2:-2].translate(None, b"nul").split(b"],[")
            continue
        for _, column in block.items():
            is_mixed = column.dtype == object and pd.api.types.infer_dtype(column) not in ("string", "empty")
            codes, values = (np.arange(len(column)), pd.Index(column)) if is_mixed else pd.factorize(column)
            yield np.array([*map(_csv_cell, values), b""], dtype=object)[codes].tolist()


def _csv_cell(value: Any) -> bytes:
    value = guarded(plain(value))
    text = "" if value is None else str(value)
    return ('"' + text.replace('"', '""') + '"' if re.search(r'[",\n]', text) else text).encode()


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
    import orjson

    file.write(f"{{{json.dumps(name)}: [".encode())
    separator = b"\n"
    for piece in _pieces(frames):
        keys = [str(key) for key in piece.columns]
        rows = zip(*(column.tolist() for _, column in piece.items()), strict=True)
        if lines := [orjson.dumps(dict(zip(keys, row, strict=True)), default=plain) for row in rows]:
            file.write(separator + b",\n".join(lines))
            separator = b",\n"
    others = {key: value for key, value in rest().items() if key != name}
    members = "".join(f",\n{json.dumps(key)}: {json.dumps(plain(value))}" for key, value in others.items())
    file.write(f"\n]{members}}}\n".encode())


class _TimelessZip(zipfile.ZipFile):
    """Leaves the time of writing out, so that the same result gives the same bytes."""

    def open(self, name: str | zipfile.ZipInfo, *args: Any, **kwargs: Any) -> IO[bytes]:
        if isinstance(name, zipfile.ZipInfo):
            name.date_time = _EPOCH
        return super().open(name, *args, **kwargs)


def write_xlsx(file: BinaryIO, sheets: Iterable[tuple[str, Iterable[pd.DataFrame]]], destination: str) -> None:
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    workbook = Workbook(write_only=True)
    workbook.properties.creator = "powering"
    workbook.properties.created = workbook.properties.modified = datetime(*_EPOCH)
    try:
        for name, frames in sheets:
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
