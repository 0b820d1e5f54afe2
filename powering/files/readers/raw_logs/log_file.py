"""The one way in for a raw log."""

import os
from collections.abc import Callable
from dataclasses import replace

from powering.files import limits
from powering.files.readers.raw_logs.formats import raw_format
from powering.files.readers.raw_logs.gpx import read_gpx
from powering.files.readers.raw_logs.nmea import read_nmea
from powering.files.readers.raw_logs.sample_table import SAMPLES, samples_in
from powering.files.tables.corrections import Corrections, corrected
from powering.files.tables.reader import Sheet, Source, grid_in, open_grid
from powering.files.text import read_bytes
from powering.trials.cutting.samples import Samples


def read_samples(
    source: Source,
    sheet: Sheet,
    encoding: str | None,
    progress: Callable[[float], None],
    columns: Corrections | None = None,
) -> Samples:
    """`progress` is given the share that has been read."""
    if not isinstance(source, str | os.PathLike):
        return samples_in(open_grid(source, SAMPLES, sheet, encoding, limits.ROWS, corrections=columns), progress)
    data, name = read_bytes(source), str(source)
    if (kind := raw_format(data)) is None:
        return samples_in(
            corrected(grid_in(data, name, SAMPLES, sheet, encoding, limits.ROWS), SAMPLES, columns), progress
        )
    samples = (read_gpx if kind == "GPX" else read_nmea)(data, name, progress)
    options = {"sheet": sheet, "encoding": encoding, "columns": columns or None}
    idle = [f"{key} = {value!r}" for key, value in options.items() if value is not None]
    return replace(samples, notes=[*samples.notes, *(f"{name} is {kind}, so {each} does not apply." for each in idle)])
