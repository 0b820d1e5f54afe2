"""The tasks of the Trial page."""

from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from powering.api.compare import Comparison, compare
from powering.api.log_columns import LogColumns, log_columns
from powering.api.runs import CutRuns, cut_runs
from powering.api.trial import Trial, analyse_trial
from powering.errors import InputError
from powering.files.tables.headers import Column
from powering.files.text import MemoryFile
from powering.report.cells import cell, clock, figures_spec
from powering.web.tasks import shown
from powering.web.tasks.fields import groups
from powering.web.tasks.request import Request
from powering.web.tasks.saved import saved

_Pairs = tuple[tuple[Any, Any], ...]
_PATHS = {field.key: f"ship.trial.{field.key}" for field in groups()["ship.trial"]} | {"current": "analysis.current"}


class _Log:
    """A log as it is read. A raw one takes seconds to cut, so that is done once while its runs are looked at."""

    def __init__(self, file: MemoryFile, reading: _Pairs, corrections: _Pairs) -> None:
        options = dict(reading)
        self._cutting = {key: options.pop(key) for key in ["shortest_min"] if key in options}
        self.layout: LogColumns = log_columns(file, columns=dict(corrections), **options)
        options.pop("is_raw", None)
        self._file = file
        self._options: dict[str, Any] = options | {"columns": dict(corrections)}
        self.cut: CutRuns | None = None
        self._table: MemoryFile | None = None

    def runs(self, progress: Callable[[int, int], None]) -> tuple[MemoryFile, dict[str, Any]]:
        """The table of runs, and how it is to be read."""
        if not self.layout.is_raw:
            if self._cutting:
                raise InputError("shortest_min is for a log with a row a sample, and this has a row a run. Clear it.")
            return self._file, self._options
        if self._table is None:
            self.cut = cut_runs(self._file, progress=progress, **self._options, **self._cutting)
            self._table = saved(f"{Path(self._file).stem}_runs.csv", self.cut.save)
        return self._table, {}


_log = lru_cache(maxsize=1)(_Log)


def _log_of(request: Request) -> _Log:
    corrections = tuple((int(number), meaning) for number, meaning in request.sent.get("columns", {}).items())
    return _log(request.file("log"), tuple(request.chosen("reading").items()), corrections)


def _arguments(request: Request) -> tuple[MemoryFile, dict[str, Any]]:
    runs, reading = _log_of(request).runs(request.progress)
    return runs, reading | request.chosen("analysis") | {"exclude": request.sent.get("exclude", ())}


def trial_of(request: Request) -> Trial:
    runs, options = _arguments(request)
    trial = analyse_trial(runs, request.ship if "ship" in request.sent else None, **options)
    cut = _log_of(request).cut
    return trial if cut is None else Trial._of(trial, inputs=[*cut._inputs, *trial._inputs], notes=cut.warnings)


def comparison_of(request: Request) -> Comparison:
    runs, options = _arguments(request)
    return compare(request.ship, runs, **options, **request.chosen("methods"), **request.models())


def runs_of(request: Request) -> CutRuns:
    (log := _log_of(request)).runs(request.progress)
    if log.cut is None:
        raise InputError("This log already has a row a run.")
    return log.cut


def analyse(request: Request) -> dict[str, Any]:
    layout = _log_of(request).layout
    request.found["layout"] = {
        "columns": layout.columns,
        "offered": {each.key: _offer(each) for each in layout.offered},
    }
    trial, overlay = trial_of(request), []
    answer = shown.in_full(trial) | {
        "verdict": trial.contract and trial.contract.verdict,
        "estimates": shown.estimates(trial.assumed, _PATHS),
        "runs": _runs(trial),
        "excluded": trial.excluded,
        "findings": [{"text": shown.sentences([str(each)])[0], "runs": each.runs} for each in trial.findings],
        "checks": [asdict(each) for each in trial.checks],
        "current": _current(trial),
        "cut": shown.sentences(runs_of(request)._document().conclusion) if layout.is_raw else [],
    }
    if request.sent.get("overlay"):
        try:
            comparison = comparison_of(request)
        except InputError as error:
            answer["comparison"] = {"conclusion": shown.sentences([f"It cannot be compared. {error}"])}
        else:
            own = [each for each in comparison.warnings if not any(said in each for said in trial.warnings)]
            if request.chosen("conditions") or request.files("calibration"):
                own.append("The weather, loading and calibration under Predict are not in this comparison.")
            answer["comparison"] = shown.in_full(comparison) | {"warnings": shown.sentences(own)}
            overlay = [shown.delivered_power(comparison.curve(), f"Predicted by {comparison.method}", "green")]
    return answer | {"chart": _speed_and_power(trial, overlay)}


def _offer(column: Column) -> dict[str, Any]:
    units = [] if column.is_text else [unit.name for unit in column.quantity.units]
    return {"words": column.names.partition(",")[0].replace("_", " "), "units": units}


def _runs(trial: Trial) -> dict[str, Any]:
    runs, power = trial.runs, figures_spec(trial.runs["measured_power_kW"])
    columns = {
        "heading_deg": ("Heading (°)", ".0f"),
        "ground_speed_kn": ("Over the ground (kn)", ".2f"),
        "measured_power_kW": ("Delivered power (kW)", power),
        "current_kn": ("Current (kn)", ".2f"),
        "water_speed_kn": ("Through the water (kn)", ".2f"),
        "corrected_power_kW": ("Corrected power (kW)", power),
    }
    rows = [
        {
            "run": run["run"],
            "suspect": run["suspect"],
            "cells": [clock(run["time_h"]) if trial.on_clock else cell(run["time_h"], ".2f")]
            + [cell(run[key], spec) for key, (_, spec) in columns.items()],
        }
        for run in runs.to_dict("records")
    ]
    return {
        "headings": ["Time" if trial.on_clock else "Time (h)", *(name for name, _ in columns.values())],
        "rows": rows,
    }


def _marks(runs: pd.DataFrame, name: str, colour: str, x: str, y: str, shape: str) -> dict[str, Any]:
    labels = [f"run {number}" for number in runs["run"]]
    return shown.series("points", name, colour, runs[x], runs[y], shape=shape, labels=labels)


def _suspects(runs: pd.DataFrame, x: str, y: str) -> list[dict[str, Any]]:
    return [_marks(runs[runs["suspect"]], "Suspect", "red", x, y, "ring")] if runs["suspect"].any() else []


def _speed_and_power(trial: Trial, overlay: list[dict[str, Any]]) -> dict[str, Any]:
    runs, curve, corrected = trial.runs, trial.curve_points, ("corrected_speed_kn", "corrected_power_kW")
    lines = {"delivered": ("Fitted curve", "blue"), "contract": ("At the contract's draught", "purple")}
    series = [
        *overlay,
        *(
            shown.series("line", *look, curve["speed_kn"], curve[f"{key}_power_kW"])
            for key, look in lines.items()
            if f"{key}_power_kW" in curve
        ),
        _marks(runs, "Measured, over the ground", "grey", "ground_speed_kn", "measured_power_kW", "triangle"),
        _marks(runs, "Corrected", "blue", *corrected, "dot"),
        *_suspects(runs, *corrected),
    ]
    if (point := trial.contract) is not None and point.reason:
        series.append(shown.series("level", "Contract power: speed withheld", "red", [], [point.delivered_power_kW]))
    elif point is not None:
        at = [point.speed_kn], [point.delivered_power_kW]
        series.append(shown.series("points", "At the contract's power", "red", *at, shape="diamond"))
    return shown.chart("Speed (kn)", "Delivered power (kW)", *series, title=trial.title)


def _current(trial: Trial) -> dict[str, Any]:
    runs, tide = trial.runs, trial.tide
    runs = runs.assign(seen=runs["direction"] * (runs["ground_speed_kn"] - runs["water_speed_kn"]))
    band = {"low": tide["current_low_kn"], "high": tide["current_high_kn"], "band": "95 % band"}
    series = [
        shown.series("line", "Current", "blue", tide["time_h"], tide["current_kn"], **band),
        _marks(runs, "As each run met it", "black", "time_h", "seen", "triangle"),
        *_suspects(runs, "time_h", "seen"),
    ]
    x, title = "Time" if trial.on_clock else "Time (h)", "The current, along the earliest run's heading"
    return shown.chart(x, "Current (kn)", *series, clock=trial.on_clock, title=title)
