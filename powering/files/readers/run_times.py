"""From a log's time columns to the hour at the middle of each run."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column, name_word
from powering.files.tables.moments import FORMS, ORDERS, Moment, parse_date, parse_moment
from powering.files.tables.reader import ReadTable
from powering.files.text import plain_signs

_LOCAL = "{0},{0} local,{0} LT,{0} JST,{0} CET"
_UNIVERSAL = "{0} UTC,{0} GMT"


def _column(key: str, *names: str, lesser: str = "", exact: str = "") -> Column:
    """A log may give both local time and UTC."""
    local, universal = (",".join(form.format(name) for name in names) for form in (_LOCAL, _UNIVERSAL))
    return Column(key, local, q.HOURS, lesser=f"{universal},{lesser}", exact=exact, is_text=True)


TIME_COLUMNS = [
    _column("mid", "mid time", "mid run time", "time mid", "time mid run", "mid run", "middle time"),
    _column(
        "time",
        "time",
        "date time",
        "date/time",
        "date and time",
        "timestamp",
        "clock time",
        "local time",
        "time of day",
        lesser="clock,UTC,hours,elapsed,elapsed time,tid,klokkeslett,tijd,"
        "zeit,uhrzeit,時刻,日時,时间,时刻,시각,시간,время",
        exact="t",
    ),
    _column(
        "start",
        "start",
        "start time",
        "time start",
        "run start",
        lesser="begin,starttid,starttijd,開始,開始時刻,开始,开始时间,시작,начало",
    ),
    _column(
        "end",
        "end",
        "end time",
        "time end",
        "run end",
        "stop time",
        lesser="stop,finish,slutt,eind,einde,終了,終了時刻,结束,结束时间,종료,конец",
    ),
    _column("duration", "duration", "run duration", "time taken", lesser="run time,running time,varighet,duur,dauer"),
    _column("date", "date", lesser="dato,datum,日付,年月日,日期,날짜,дата"),
    Column("run", "run no,run nr,run number,no,nr", lesser="run", is_text=True),
]

_LONGEST_RUN_H = 3
_LONGEST_TRIAL_DAYS = 7
_USUAL_PAUSE_H = 6
_UNIT_AFTER = r"(?<=\d) ?([A-Za-z]+)$"
_SERIAL_DAYS = (20_000, 80_000)  # 1954 to 2119
SERIAL_ZERO = date(1899, 12, 30).toordinal()
_ADD_DATES = "Give each run its date, as in 2024-05-31 14:30, or sort the runs and use the 24-hour clock."


@dataclass(frozen=True)
class _Times:
    """One column's cells. `is_elapsed` where they count from a moment of the user's choosing."""

    key: str
    moments: list[Moment]
    is_elapsed: bool = False


class RunTimes(NamedTuple):
    middle_h: Array
    on_clock: bool
    duration_h: Array | None = None
    dates: tuple[tuple[date, date], ...] = ()


def run_times(table: ReadTable) -> RunTimes:
    keys = table.frame.columns
    has_ends = "start" in keys and ("end" in keys or "duration" in keys)
    # Beside a start, a plain "Time" may be the time taken.
    key = next(key for key in ("mid", "start" if has_ends else "time", "start", "date") if key in keys)
    if key == "time" and "start" in keys:
        raise table.error(None, key, "beside a start this could be two things. Name it 'Mid time' or 'Duration'.")
    times = _read(table, key)
    has_dates = "date" in keys and key != "date"
    if has_dates and _need_no_dates(times):
        hours = _in_order_sailed(table, times)
        try:
            dates = _first_and_last_days(table, _with_dates(table, times), int(hours.max() // 24))
        except InputError:
            table.drop("date", why="its dates cannot be read, and the times do not need them.")
            dates = ()
    else:
        dated = _with_dates(table, times) if has_dates else times
        hours = _in_order_sailed(table, dated)
        dates = _first_and_last_days(table, dated, int(hours.max() // 24))
    if key != "start" and "distance_nm" not in keys:
        table.drop("start", "end", "duration", why=f"{table.headers[key].text!r} gives the middle of each run.")
    lengths = None
    if has_ends and "start" in table.frame:
        lengths = _durations(table, times if key == "start" else _read(table, "start"))
    elif "duration" in table.frame:
        lengths = _durations(table, times)
    if key == "start" and lengths is None:
        table.note(
            "only the start of each run is given, and is taken as its middle. Add the end if runs differ in length."
        )
    elif key == "start" and lengths is not None:
        hours = hours + lengths / 2
    if key != "time" and "time" in keys and not _is_the_middle(table, hours):
        table.drop("time", why=f"the middle of each run comes from {table.headers[key].text!r}.")
    return RunTimes(hours, not times.is_elapsed, lengths, dates)


def _first_and_last_days(table: ReadTable, times: _Times, days_on: int) -> tuple[tuple[date, date], ...]:
    """In each order of day and month by which the runs end no more than `days_on` after they begin."""
    spans = []
    for order in _orders_that_fit(table, times.key, times.moments):
        days = [moment.days[order] for moment in times.moments if moment.days]
        # Time zones may put a run a day either way.
        if days and max(days) - min(days) <= days_on + 1:
            spans.append((date.fromordinal(min(days)), date.fromordinal(max(*days, min(days) + days_on))))
    return tuple(dict.fromkeys(spans))


def _is_the_middle(table: ReadTable, hours: Array) -> bool:
    try:
        logged = np.array([parse_moment(cell or "").hours for cell in table.frame["time"]], dtype=float)
    except ValueError:
        return False
    return bool((np.abs((logged - hours + 12) % 24 - 12) < 1 / 60).all())


def _read(table: ReadTable, key: str) -> _Times:
    table.require_filled(key)
    header, cells = table.headers[key], table.frame[key]
    if spans := _middles_of_spans(cells.tolist()):
        return _Times(key, spans)
    if (typed := _typed_unit(cells.tolist())) and header.unit in (None, typed):
        header, cells = replace(header, unit=typed), cells.str.replace(_UNIT_AFTER, "", regex=True)
    numbers = _bare_numbers(cells.tolist())
    if numbers is None or _are_clock_digits(header.text, cells.tolist()):
        stored = numbers is not None and "." in header.text
        texts = [f"{number:.2f}" for number in numbers] if stored and numbers is not None else cells.tolist()
        times = _Times(key, [_parsed(table, row, key, text) for row, text in zip(cells.index, texts, strict=True)])
    elif header.unit is None and are_serials(numbers):
        times = _Times(key, [_from_serial(number) for number in numbers])
    else:
        factor = header.factor if header.unit else _assumed_factor(table, key, numbers)
        return _Times(key, [Moment(hours=number * factor) for number in numbers], is_elapsed=True)
    for row, moment in zip(cells.index, times.moments, strict=True):
        if moment.hours is None:
            raise table.error(row, key, f"{cells[row]!r} has no time of day. {FORMS}")
    return times


def _parsed(table: ReadTable, row: object, key: str, text: str) -> Moment:
    try:
        if key == "date" and (serial := _bare_numbers([text])) is not None and are_serials(serial):
            return _from_serial(serial[0])
        return parse_date(text) if key == "date" else parse_moment(text.zfill(3) if text.isdigit() else text)
    except ValueError as error:
        raise table.error(row, key, f"{text[:40]!r} {error}") from None


def _middles_of_spans(cells: list[str]) -> list[Moment] | None:
    """08:00-08:10 is a run's start and end, unless the second part is always the same: then it is a time zone."""
    spans = [re.fullmatch(r"(\d\d?:[\d:]+) ?[-~〜] ?(\d\d?:[\d:]+)", plain_signs(cell)) for cell in cells]
    ends = [span.groups() for span in spans if span]
    if len(ends) < len(cells) or len({end for _, end in ends}) < 2:
        return None
    try:
        starts, stops = np.array([[parse_moment(part).hours for part in pair] for pair in ends], dtype=float).T
    except ValueError:
        return None
    lengths = (stops - starts) % 24
    return [Moment(hours=hour) for hour in starts + lengths / 2] if lengths.max() < _LONGEST_RUN_H else None


def _typed_unit(cells: list[str]) -> q.Unit | None:
    """The unit in "1.5 h" or "10 min", if every cell has it. "0830 hrs" and "08.30 h" are on the clock."""
    words = {found[1] if (found := re.search(_UNIT_AFTER, cell)) else "" for cell in cells}
    unit = q.HOURS.by_word.get(words.pop().casefold()) if len(words) == 1 else None
    bare = [re.sub(_UNIT_AFTER, "", cell) for cell in cells]
    could_be_clock = unit is q.HOURS.own and all(re.fullmatch(r"\d\d?\.?[0-5]\d", cell) for cell in bare)
    return unit if not could_be_clock and _bare_numbers(bare) is not None else None


def _bare_numbers(cells: list[str]) -> Array | None:
    texts = [plain_signs(cell).replace(",", ".").removeprefix("'") for cell in cells]
    if all(
        re.fullmatch(r"[-+]?([0-9]{1,12}\.?[0-9]*|\.[0-9]+)([eE](-[0-9]{1,3}|\+?0?[0-9]))?", text) for text in texts
    ):
        return np.array(texts, dtype=float)
    return None


def _are_clock_digits(header: str, cells: list[str]) -> bool:
    """0830 or 08.30: by the header's word, or by a leading zero that no number has."""
    if "hmm" in name_word(header):
        return "hh:mm" not in header.casefold() or not any("." in cell or "," in cell for cell in cells)
    return any(cell[0] == "0" for cell in cells) and all(re.fullmatch(r"\d\d\.?[0-5]\d", cell) for cell in cells)


def are_serials(numbers: Array) -> bool:
    return bool(_SERIAL_DAYS[0] < numbers.min() and numbers.max() < _SERIAL_DAYS[1] and np.ptp(numbers) < 60)


def _from_serial(serial: float) -> Moment:
    days, seconds = divmod(round(serial * 86_400), 86_400)
    return Moment(dict.fromkeys(ORDERS, SERIAL_ZERO + days), seconds / 3600)


def _assumed_factor(table: ReadTable, key: str, numbers: Array) -> float:
    """Hours or days, if that gives the usual time from run to run and they cannot be hours and minutes."""
    minutes, steps = numbers % 1 * 100, np.diff(np.sort(numbers))
    could_be_clock = (minutes % 50).any() and (minutes < 59.5).all() and np.allclose(minutes, minutes.round())
    if steps.size and key != "duration":
        step, header = np.median(steps), table.headers[key].text
        if 0.15 < step < 4 and (not could_be_clock or (steps.size > 2 and np.ptp(steps) < 1e-9)):
            table.note(f"the column {header!r} is read in decimal hours.")
            return 1
        if 0.15 < 24 * step < 2 and numbers.min() >= 0 and numbers.max() < 2:
            table.note(f"the column {header!r} is read in fractions of a day, as a spreadsheet stores times.")
            return 24
    raise table.error(
        table.frame.index[-1],
        key,
        f"{table.frame[key].iloc[-1]!r} could be several kinds of time. Put the unit in the header: [h], [min], "
        "[s], [d] for a spreadsheet's fractions of a day, [hh.mm] or [hhmm].",
    )


def _need_no_dates(times: _Times) -> bool:
    """Whether they count on from a start, and so are not hours of the day."""
    hours = [moment.hours or 0 for moment in times.moments]
    return times.is_elapsed and (max(hours) > 24 or min(hours) < 0 or (hours[0] == 0 and all(np.diff(hours) > 0)))


def _with_dates(table: ReadTable, times: _Times) -> _Times:
    """Join the date column to the times. A blank date is left for the clock to carry on from the row above."""
    dates = table.frame["date"]
    moments = [
        moment if text is None or moment.days else replace(moment, days=_parsed(table, row, "date", text).days)
        for moment, row, text in zip(times.moments, dates.index, dates, strict=True)
    ]
    return _Times(times.key, moments)


def _in_order_sailed(table: ReadTable, times: _Times) -> Array:
    """Clock times without dates tell the day only by their order: that of the runs' numbers, or last run first."""
    if times.is_elapsed or any(moment.days for moment in times.moments):
        return _on_one_axis(table, times)
    order = np.arange(len(times.moments))
    steps = np.diff(np.array([moment.hours for moment in times.moments], dtype=float)) % 24
    numbers = _bare_numbers(table.frame["run"].fillna("").tolist()) if "run" in table.frame else None
    if (steps > 24 - _USUAL_PAUSE_H).all():
        order = order[::-1]
    elif (steps > 12).any() and numbers is not None and np.unique(numbers).size == numbers.size:
        order = np.argsort(numbers)
    ordered = _Times(times.key, [times.moments[index] for index in order])
    return _on_one_axis(replace(table, frame=table.frame.iloc[order]), ordered)[np.argsort(order)]


def _on_one_axis(table: ReadTable, times: _Times) -> Array:
    """Hours from midnight before the earliest run, in the first row's time zone."""
    rows, key, moments = table.frame.index, times.key, times.moments
    hours = np.array([moment.hours for moment in moments], dtype=float)
    if times.is_elapsed:
        _refuse_lost_midnight(table, key, hours)
        return hours
    for row, moment in zip(rows, moments, strict=True):
        if (moment.zone is None) != (moments[0].zone is None):
            raise table.error(row, key, "some times have a time zone and some have none. Give it for all or none.")
        if moment.days and not moments[0].days:
            raise table.error(rows[0], key, "the first run has no date, though later ones have. Add it.")
    hours += [(moments[0].zone or 0) - (moment.zone or 0) for moment in moments]
    days, _ = day_numbers(table, key, moments)
    day, crossed = 0, False
    for index, given in enumerate(days):
        day = day if given is None else given
        hours[index] += 24 * day
        if given is None and index and (step := hours[index] - hours[index - 1]) < 0:
            _cross_midnight(table, key, index, step + 24)
            day, crossed = day + 1, True
            hours[index] += 24
    if crossed and days[0] is None and (steps := np.diff(hours)).max() > 12:
        raise table.error(
            rows[int(steps.argmax()) + 1], key, f"the runs seem out of order around midnight. {_ADD_DATES}"
        )
    hours -= 24 * (hours.min() // 24)
    _refuse_lost_midnight(table, key, hours)
    if hours.max() > 24 * 4 * _LONGEST_TRIAL_DAYS:
        table.note(
            f"the runs span {hours.max() / 24:.0f} days. Check the dates: has a spreadsheet swapped day and month?"
        )
    return hours


def _cross_midnight(table: ReadTable, key: str, index: int, pause_h: float) -> None:
    row, (before, cell) = table.frame.index[index], table.frame[key].iloc[index - 1 : index + 1]
    if not 0 < pause_h < 12:
        raise table.error(row, key, f"{cell!r} follows {before!r}: is it the next day, or out of order? {_ADD_DATES}")
    if pause_h > _USUAL_PAUSE_H:
        table.note(f"row {row}: {cell!r} is taken to be on the day after {before!r}.")


def _refuse_lost_midnight(table: ReadTable, key: str, hours: Array) -> None:
    """Runs in order but for one step back of nearly a day have passed midnight without a new date."""
    steps = np.diff(hours)
    back = np.flatnonzero(steps < 0)
    if back.size == 1 and hours.min() >= 0 and hours.max() <= 24 and steps[back[0]] < _USUAL_PAUSE_H - 24:
        raise table.error(
            table.frame.index[back[0] + 1],
            key,
            f"the time goes back by {-steps[back[0]]:.3g} h. If the runs passed midnight, change the date "
            "from this row on, or count the hours on past 24.",
        )


def _orders_that_fit(table: ReadTable, key: str, moments: list[Moment]) -> list[str]:
    key = "date" if "date" in table.frame else key
    hint = re.search(r"d+m+y+|m+d+y+|y+m+d+", name_word(table.headers[key].text).replace("/", ""))
    orders = ["".join(dict.fromkeys(hint[0]))] if hint else list(ORDERS)
    for row, moment in zip(table.frame.index, moments, strict=True):
        if moment.days and not (orders := [order for order in orders if order in moment.days]):
            raise table.error(row, key, f"day and month are in another order than above. {FORMS}")
    return orders


def day_numbers(table: ReadTable, key: str, moments: list[Moment]) -> tuple[list[int | None], str]:
    """Days since the earliest, in the one order of day and month that fits all the dates; and that order."""
    key = "date" if "date" in table.frame else key
    dated = [(row, moment.days) for row, moment in zip(table.frame.index, moments, strict=True) if moment.days]
    if not dated:
        return [None] * len(moments), ""
    readings: dict[tuple[int | None, ...], str] = {}
    for order in _orders_that_fit(table, key, moments):
        first = min(days[order] for _, days in dated)
        readings.setdefault(tuple(m.days[order] - first if m.days else None for m in moments), order)
    if len(readings) == 1:
        return next((list(days), order) for days, order in readings.items())
    brief = [days for days in readings if max(day or 0 for day in days) <= _LONGEST_TRIAL_DAYS]
    if len(brief) != 1:
        raise _either_order(table, key, dated[-1][0])
    table.note(f"dates are read {ORDERS[readings[brief[0]]]}, for otherwise the trial would last weeks or more.")
    return list(brief[0]), readings[brief[0]]


def _either_order(table: ReadTable, key: str, row: object) -> InputError:
    return table.error(
        row,
        key,
        "the dates could have the day or the month first. Write them as 2024-05-31, or put [dd/mm/yyyy] or "
        "[mm/dd/yyyy] in the header.",
    )


def _durations(table: ReadTable, starts: _Times) -> Array:
    # A stopwatch is finer than the clock.
    is_timed = "duration" in table.frame and ("distance_nm" in table.frame or "end" not in table.frame)
    key = "duration" if is_timed else "end"
    others = _read(table, key)
    lengths = np.array([moment.hours for moment in others.moments], dtype=float)
    if key == "end":
        if others.is_elapsed != starts.is_elapsed:
            raise table.error(None, key, "the start and the end are in different forms. Write both alike.")
        for index, (start, end) in enumerate(zip(starts.moments, others.moments, strict=True)):
            zones = end.zone - start.zone if end.zone is not None and start.zone is not None else 0
            lengths[index] -= (start.hours or 0) + zones
        lengths = lengths if starts.is_elapsed else lengths % 24
    elif not others.is_elapsed and ("mmss" in (word := name_word(table.headers[key].text)) and "hmm" not in word):
        lengths = _as_minutes_and_seconds(table, lengths)
    if (wrong := np.flatnonzero((lengths < 0) | (lengths > _LONGEST_RUN_H))).size:
        remedy = "Check its start and end." if key == "end" else "Put the unit in the header: [min], [s] or [mm:ss]."
        raise table.error(table.frame.index[wrong[0]], key, f"the run would last {lengths[wrong[0]]:.3g} h. {remedy}")
    return lengths


def _as_minutes_and_seconds(table: ReadTable, hours: Array) -> Array:
    """Under [mm:ss], 10:30 is 10½ minutes. So are 00:10:30, and the 10:30:00 that a spreadsheet makes of it."""
    cells = table.frame["duration"]
    in_full = np.array([re.search(r"([:.])\d\d\1", cell) is not None for cell in cells])
    could_be_true = in_full & (hours < 2)
    is_true = could_be_true & np.any(could_be_true & ((hours < 1) | (np.round(3600 * hours) % 60 > 0)))
    if (mistaken := in_full & ~is_true).any():
        table.note(
            f"durations such as {cells[mistaken].iloc[0][:8]!r} are read as minutes and seconds, as the header says."
        )
    return np.where(is_true, hours, hours / 60)
