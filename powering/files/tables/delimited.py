"""CSV and its kin: commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from powering.errors import InputError
from powering.files import limits
from powering.files.tables.grid import DITTO, HEAD_ROWS, SPARE_ROWS, Cell, Grid, padded
from powering.files.text import Decoded, decode

_DELIMITERS = ("\t", ";", ",", "|")
_LONGEST_LINE = 100_000
_END = "\x00"  # cannot be in the text, so finding it inside a cell shows a quote left open


def read_delimited(
    data: bytes,
    source: str,
    known_headers: Callable[[Sequence[Cell]], float],
    limit: limits.Limit,
    encoding: str | None,
) -> Grid:
    """Split by the delimiter that yields the row with the most `known_headers`."""

    def sense(sample: str) -> float:
        lines = [line[:5000] for line in sample.splitlines()[:HEAD_ROWS] if not line.isascii()][:10]
        return sum(known_headers([cell.strip('" ') for cell in re.split("[,;\t|]", line)]) for line in lines)

    decoded = decode(data, source, encoding, sense)
    text = decoded.text
    # Quotation marks that all stand alone in their cells are ditto marks, typed by hand.
    if '"' in text and not re.search(r'"[^,;\t|\n]|[^,;\t|]"|^"', text):
        text = text.replace('"', DITTO)
    # A spreadsheet may write every one of its empty rows.
    limits.ROWS.check(text.count("\n") - 5 * SPARE_ROWS, source)
    delimiter = _choose_delimiter(text, source, known_headers)
    if delimiter != " ":
        limits.CELLS.check(text.count(delimiter), source)

    rows, numbers, count = [], [], 0
    for number, row in _records(text, delimiter, source):
        count += len(row)
        if count > limits.CELLS.most:
            limits.CELLS.check(count, source)
        if any(row):
            rows.append(row)
            numbers.append(number)
            if len(rows) > limit.most + SPARE_ROWS:
                limit.check(len(rows), source)
    widths = np.array([len(row) for row in rows], dtype=np.int64)
    cells = padded(rows, source)
    return Grid(source, cells, np.array(numbers, dtype=np.int64), delimiter, widths, Decoded("", decoded.code_page))


def _choose_delimiter(text: str, source: str, known_headers: Callable[[Sequence[Cell]], float]) -> str:
    if declared := re.match(r'"?sep=([,;\t|])"?[,;\t]*\n', text, re.IGNORECASE):
        return declared[1]

    def score(delimiter: str) -> float:
        best = 0.0
        with suppress(InputError):
            rows = (row for _, row in _records(text, delimiter, source) if any(row))
            for row in islice(rows, HEAD_ROWS):
                best = max(best, known_headers(row[: limits.COLUMNS.most]))
        return best

    scores = {delimiter: score(delimiter) for delimiter in _DELIMITERS if delimiter in text}
    best = max(scores, key=scores.__getitem__, default=",")
    # Any sentence splits at spaces, so they come last, and only if the table's end has no other delimiter.
    last_line = text[-1000:].rstrip().rpartition("\n")[2]
    if scores.get(best, 0) < 1.5 and not re.search(r"[;\t|]|,\S*,", last_line) and score(" ") > 1:
        return " "
    return best


def _lines(text: str, source: str, trim: bool) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n|.+", text), start=1):
        if line.end() - line.start() > _LONGEST_LINE:
            raise InputError(f"{source}, line {number} is over {_LONGEST_LINE:,} characters long. It is not a table.")
        yield line[0].strip() + "\n" if trim else line[0]
    yield _END


def _records(text: str, delimiter: str, source: str) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Rows with the numbers that a spreadsheet would show."""
    reader = csv.reader(_lines(text, source, delimiter == " "), delimiter=delimiter, skipinitialspace=True)
    number, line = 0, 0
    try:
        for number, row in enumerate(reader, start=1):
            if row == [_END]:
                return
            if reader.line_num > line + 1 and _swallows_rows(row, delimiter):
                number -= 1
                break
            line = reader.line_num
            yield number, tuple(map(str.strip, row))
    except csv.Error:
        pass
    raise InputError(f'{source}, row {number + 1}: a quotation mark (") is opened and not closed. Close or remove it.')


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds the file's end, or what look like rows of the table."""
    numbers = re.compile(rf"\n.*\d{re.escape(delimiter)}[-+]?\d[\d.,]*{re.escape(delimiter)}")
    return any(_END in cell or numbers.search(cell[:2000]) for cell in row)
