"""The times of a logger's table. Unlike those of runs they may repeat, and a few may be missing or damaged."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date

import numpy as np
import pandas as pd

from powering.core.units import HOUR, Array
from powering.files.readers.run_times import SERIAL_ZERO, are_serials, day_numbers
from powering.files.tables.headers import name_word
from powering.files.tables.moments import FORMS, Moment, parse_date, parse_moment
from powering.files.tables.reader import ReadTable

_DAY = 24 * HOUR
_UNIX_ZERO = date(1970, 1, 1).toordinal()
_UNIX_TIMES = (3e8, 4e9)  # 1979 to 2096
_MOST_MISSING = 0.2


def sample_seconds(table: ReadTable) -> tuple[Array, date | None]:
    """Seconds from the first midnight, NaN where there is no time; and that day, if the log has dates."""
    key = "time" if "time" in table.frame else "date"
    cells = table.frame[key]
    numbers = pd.to_numeric(cells.str.replace(",", "."), errors="coerce").to_numpy(float)
    if np.isfinite(numbers).mean() > 0.5 and not _are_clock_digits(table.headers[key].text, numbers):
        seconds, zero = _from_numbers(table, key, np.where(np.isfinite(numbers), numbers, np.nan))
    else:
        seconds, zero = _from_text(table, key)
    if (missing := np.isnan(seconds)).mean() > _MOST_MISSING:
        row = cells.index[missing][0]
        raise table.error(row, key, f"{str(cells[row] or '')[:40]!r} is not a time. {FORMS}")
    if missing.any():
        table.note(f"rows without a time are passed over: {missing.sum()}, from row {cells.index[missing][0]}.")
    if zero is None:
        seconds[~missing] = _past_midnight(seconds[~missing])
        return seconds, None
    days = int(np.nanmin(seconds) // _DAY)
    return seconds - _DAY * days, date.fromordinal(zero + days)


def _past_midnight(seconds: Array) -> Array:
    return np.unwrap(seconds, period=_DAY) if seconds.min() >= 0 and seconds.max() <= _DAY else seconds


def _are_clock_digits(header: str, numbers: Array) -> bool:
    """Such as 143005: no minute or second is over 59, which a count of seconds would soon show."""
    known = numbers[np.isfinite(numbers)]
    fits = known.min() >= 0 and known.max() < 240_000 and (known % 100 < 60).all() and (known % 10_000 < 6000).all()
    return bool(fits and (np.ptp(known) > 1000 or "hmm" in name_word(header)))


def _from_numbers(table: ReadTable, key: str, numbers: Array) -> tuple[Array, int | None]:
    header, known = table.headers[key], numbers[np.isfinite(numbers)]
    for per_second in (1, 1000):
        if _UNIX_TIMES[0] < np.median(known) / per_second < _UNIX_TIMES[1]:
            table.note(f"the column {header.text!r} is read as Unix time, in UTC.")
            seconds = numbers / per_second
            return np.where((seconds > _UNIX_TIMES[0]) & (seconds < _UNIX_TIMES[1]), seconds, np.nan), _UNIX_ZERO
    if header.unit is None and are_serials(known) and np.ptp(known) < known.size / 1000:
        return numbers * _DAY, SERIAL_ZERO
    if key == "time":
        table.drop("date", why="the times are not on the clock.")
    if header.unit is None:
        table.note(f"the column {header.text!r} is read in seconds. Put any other unit in the header: [min], [h], [d].")
    seconds = numbers * (header.factor * HOUR if header.unit else 1)
    return np.where(np.abs(seconds) < _UNIX_TIMES[0], seconds, np.nan), None


def _from_text(table: ReadTable, key: str) -> tuple[Array, int | None]:
    cells = table.frame[key].fillna("")
    if cells.head(100).str.match(r"\d{4}-\d\d-\d\d[T ]\d\d:").mean() > 0.5:
        # The usual form, at a hundred times the speed.
        table.drop(*{"date"} - {key}, why="the times have their own dates.")
        stamps = pd.to_datetime(cells, format="ISO8601", utc=True, errors="coerce")
        if stamps.notna().any() and (offset := pd.Timestamp(cells[stamps.first_valid_index()]).utcoffset()):
            stamps += offset
        return np.array((stamps - pd.Timestamp(0, tz="UTC")).dt.total_seconds(), dtype=np.float64), _UNIX_ZERO
    moments = [_parsed(parse_moment, _in_full(cell)) for cell in cells]
    seconds = HOUR * np.array([each.hours for each in moments], dtype=float)
    if "date" in table.frame and key != "date":
        dates = {text: _parsed(parse_date, text or "") for text in table.frame["date"].unique()}
        moments = [dates[text] for text in table.frame["date"]]
    if not (dated := [each.days for each in moments if each.days]):
        return seconds, None
    days, order = day_numbers(table, key, moments)
    return seconds + _DAY * pd.Series(days, dtype=float).ffill().to_numpy(), min(each[order] for each in dated)


def _in_full(cell: str) -> str:
    """83005.5 has lost the zero of 08:30:05.5."""
    whole, point, fraction = cell.partition(".")
    return whole.zfill(6) + point + fraction if whole.isdigit() and (fraction + "0").isdigit() else cell


def _parsed(parse: Callable[[str], Moment], text: str) -> Moment:
    with suppress(ValueError):
        return parse(text)
    return Moment()
