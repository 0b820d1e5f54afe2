"""A speed trial's log: one row a run."""

import re
from collections.abc import Iterable
from dataclasses import replace
from numbers import Integral

import numpy as np

from powering.core.units import HOUR
from powering.errors import InputError
from powering.files import limits
from powering.files.readers.power_columns import POWERS, check_power_size, join_torques, power_from_torque
from powering.files.readers.raw_logs.formats import raw_format
from powering.files.readers.run_columns import RUNS
from powering.files.readers.run_times import TIME_COLUMNS, run_times
from powering.files.readers.weather_columns import read_with_weather, settle_weather
from powering.files.tables.corrections import Corrections
from powering.files.tables.headers import Certainty
from powering.files.tables.reader import ReadTable, Sheet, Source, open_grid
from powering.trials.provenance import Provenance

_SAMPLES_APART_H = 60 / HOUR
_FEWEST_SAMPLES = 20
# Power is not estimated from rpm beside a column that may be a measured one.
_A_POWER = re.compile(r"'[^']*(power|torque|[\[(_ ](k|M)(W|Nm)|\b[bs]?hp\b)[^']*'", re.IGNORECASE)


def read_runs(source: Source, sheet: Sheet = None, encoding: str | None = None) -> ReadTable:
    return read_trial(source, sheet, encoding)[0]


def read_trial(
    source: Source,
    sheet: Sheet = None,
    encoding: str | None = None,
    exclude: Iterable[int | str] = (),
    columns: Corrections | None = None,
) -> tuple[ReadTable, Provenance]:
    """Read a trial's runs, in the file's order, but for those to `exclude`.

    `time_h` is as given if it was given in hours, and otherwise counts from midnight before the earliest run.
    Compass directions are from 0 up to 360, and `wind_angle_deg` from -180 to 180. `setting` is text.
    """
    grid = open_grid(source, RUNS, sheet, encoding, limits.RUNS, refuse=_refuse_raw_log, corrections=columns)
    table = read_with_weather(grid, RUNS, limits.RUNS)
    _tidy_labels(table)
    table, excluded = _without(table, exclude)
    table.require_read()
    table.require_possible(each_row=True)
    times = run_times(table)
    if len(times.middle_h) > _FEWEST_SAMPLES and np.median(np.diff(np.sort(times.middle_h))) < _SAMPLES_APART_H:
        raise InputError(f"{table.source} has a row a sample, not a row a run. {limits.CUT_THE_RUNS}")
    _speed_from_distance(table, times.duration_h)
    table.require_filled("ground_speed_kn")
    _check_powers(table)
    join_torques(table)
    settle_weather(table)
    frame = table.frame.drop(columns=[column.key for column in TIME_COLUMNS], errors="ignore")
    frame.insert(0, "time_h", times.middle_h)
    for key in frame.columns[frame.columns.str.endswith(("heading_deg", "from_deg"))]:
        frame[key] %= 360
    if "wind_angle_deg" in frame:
        frame["wind_angle_deg"] -= 360 * (frame["wind_angle_deg"] > 180)
    headers = {key: header.text for key, header in table.headers.items()}
    shortest = None if times.duration_h is None else float(times.duration_h.min())
    origin = Provenance(table.source, headers, times.on_clock, excluded, shortest, times.dates)
    return replace(table, frame=frame), origin


def _refuse_raw_log(data: bytes, name: str) -> None:
    if kind := raw_format(data):
        raise InputError(f"{name} is a raw {kind} log, not a table of runs. {limits.CUT_THE_RUNS}")


def _tidy_labels(table: ReadTable) -> None:
    """ "N" may number the runs, and "Load" may be measured in each run rather than set for a pair."""
    frame = table.frame
    lesser = {key for key, header in table.headers.items() if header.certainty < Certainty.SURE}
    if "rpm" in lesser and (frame["rpm"] == np.arange(1, len(frame) + 1)).all():
        del frame["rpm"]
    if "setting" in lesser and (frame["setting"].ffill().value_counts() == 1).any():
        table.drop("setting", why="it differs within a power setting.")
    if "setting" in frame and frame["setting"].isna().any() and frame["setting"].notna().iloc[0]:
        frame["setting"] = frame["setting"].ffill()
        table.note("where the setting is blank, it is taken from the run above.")


def _without(table: ReadTable, exclude: Iterable[int | str]) -> tuple[ReadTable, tuple[int, ...]]:
    """Runs are numbered down the file. A run that is left out may hold anything."""
    frame, rows = table.frame, table.frame.index.tolist()
    labels = frame["run"].fillna("").tolist() if "run" in frame else [""] * len(rows)
    excluded = sorted({_number_of(run, labels, table.source) for run in exclude})
    for number, (row, label) in enumerate(zip(rows, labels, strict=True), 1):
        where = f"row {row}" + (f", which the log calls {label!r}" if label not in ("", str(number)) else "")
        if number in excluded:
            table.note(f"run {number} ({where}) is left out, as asked.")
        elif row in table.marked:
            table.note(f"run {number} ({where}) is {table.marked[row]}, but is read. --exclude {number} leaves it out.")
    gone = [rows[number - 1] for number in excluded]
    if len(gone) == len(rows):
        raise InputError(f"Every run of {table.source} is excluded.")
    faults = {row: fault for row, fault in table.faults.items() if row not in gone}
    return replace(table, frame=frame.drop(index=gone), faults=faults), tuple(excluded)


def _number_of(run: int | str, labels: list[str], source: str) -> int:
    text = str(run).strip() if isinstance(run, Integral | str) else "?"
    if text.isdecimal() and 1 <= int(text[:9]) <= len(labels):
        return int(text)
    if text and labels.count(text) == 1:
        return labels.index(text) + 1
    raise InputError(
        f"{source} has no run {run!r} to exclude. Its runs are numbered 1 to {len(labels)}, down the file."
    )


def _speed_from_distance(table: ReadTable, duration_h: np.ndarray | None) -> None:
    """Beside a logged speed, distance and time stay as a check on it."""
    frame = table.frame
    if "distance_nm" not in frame:
        return
    is_timed = duration_h is not None and (duration_h > 0).all()
    if "ground_speed_kn" in frame and not is_timed:
        table.drop("distance_nm", why="it gives a speed only with each run's start and end, or its duration.")
        return
    if duration_h is None or not is_timed:
        raise table.error(None, "distance_nm", "distance gives speed only with each run's start and end, or duration.")
    frame["duration_h"] = duration_h
    if "ground_speed_kn" not in frame:
        table.require_filled("distance_nm")
        frame["ground_speed_kn"] = frame.pop("distance_nm") / frame.pop("duration_h")
        table.headers["ground_speed_kn"] = replace(table.headers["distance_nm"], column=RUNS.column("ground_speed_kn"))
        table.require_possible(each_row=True)
        if np.allclose(minutes := 60 * duration_h, minutes.round()):
            table.note(
                f"runs timed to the minute give their speeds only to {50 / minutes.min():.0f} %. Add the seconds."
            )


def _check_powers(table: ReadTable) -> None:
    frame = table.frame
    powers = {key: frame[key] for key in POWERS if key in frame}
    unread = [note for note in table.notes if re.search(r"not used|ignored", note) and _A_POWER.search(note)]
    if not powers and "torque_kNm" not in frame and "generator_kW" not in frame and unread:
        raise InputError(f"{table.source} lacks a column for: {' or '.join(POWERS)}. {' '.join(unread)}")
    if "torque_kNm" in frame and not powers and "rpm" not in frame and "engine_rpm" not in frame:
        raise table.error(None, "torque_kNm", "torque gives power only with the rpm. Add a column rpm.")
    if "torque_kNm" in frame and "rpm" in frame and not powers:
        powers["torque_kNm"] = power_from_torque(frame)
    for key, power in powers.items():
        check_power_size(table, key, power, frame["ground_speed_kn"])
    if "torque_kNm" in frame and "rpm" in frame:
        powers["torque_kNm"] = power_from_torque(frame)
    for key in list(powers)[1:]:
        first = next(iter(powers))
        ratio = (powers[key] / powers[first].where(powers[first] > 0)).dropna()
        # Wide enough for the torque of one shaft in four, and for the engine's rpm with the shaft's torque.
        if len(ratio) and not 0.2 < ratio.median() < (12 if key == "torque_kNm" else 2.5):
            fault = f"it gives {ratio.median():.3g} times the power in {table.headers[first].text!r}. Check both units."
            raise table.error(None, key, fault)
