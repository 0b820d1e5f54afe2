"""How a trial's log is read, column by column, whether or not it can be analysed as it stands."""

from contextlib import suppress
from dataclasses import dataclass

from powering.errors import InputError
from powering.files import limits
from powering.files.readers.raw_logs.formats import raw_format
from powering.files.readers.raw_logs.sample_table import SAMPLES
from powering.files.readers.run_columns import RUNS
from powering.files.readers.weather_columns import read_with_weather
from powering.files.tables.corrections import Corrections, Reading, corrected, readings
from powering.files.tables.headers import Column
from powering.files.tables.reader import Sheet, open_grid
from powering.files.text import FilePath, read_bytes


@dataclass(frozen=True)
class LogColumns:
    """A raw log has a row a sample, and is for `cut_runs`. `offered` is what a column of such a log can be."""

    is_raw: bool
    columns: list[Reading]
    offered: list[Column]


def log_columns(
    log: FilePath,
    *,
    is_raw: bool | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    columns: Corrections | None = None,
) -> LogColumns:
    """Unless `is_raw` says, a table with more rows than a trial can have runs is taken for a raw log."""
    if raw_format(read_bytes(log)):
        return LogColumns(True, [], [])
    grid = open_grid(log, SAMPLES if is_raw else RUNS, sheet, encoding, limits.ROWS)
    is_raw = len(grid.cells) > limits.RUNS.most if is_raw is None else is_raw
    schema, used = SAMPLES if is_raw else RUNS, None
    grid = corrected(grid, schema, columns)
    # The analysis says what is wrong with a log that cannot be read.
    with suppress(InputError):
        used = read_with_weather(grid, schema, limits.ROWS).used
    return LogColumns(is_raw, readings(grid, schema, used), list(schema.columns))
