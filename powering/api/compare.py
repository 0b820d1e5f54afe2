"""`powering.compare`."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from powering.api.options import Choices, Chosen, as_ship, input_files, listed
from powering.api.training_rows import WithTrainingRows
from powering.api.trial import Trial, analyse_trial
from powering.comparison import result, workflow
from powering.core.arguments import public
from powering.errors import InputError
from powering.files.readers.calibration import save_calibration
from powering.files.ship_writer import save_ship
from powering.files.tables.reader import Source
from powering.files.text import FilePath
from powering.prediction.speeds import close_curve
from powering.ship import Hull, Ship

_Entry: TypeAlias = Source | Ship | Hull


class Comparison(WithTrainingRows, result.Comparison):
    __doc__ = result.Comparison.__doc__
    _subject = "compare"

    def curve(self) -> pd.DataFrame:
        """The prediction by `method` at the first trial's loading, across the speeds of the runs."""
        chain = next(iter(self._matches[self.method].values())).chain
        return close_curve(chain, self.runs["speed_kn"].to_numpy())

    def save_calibration(self, path: FilePath) -> None:
        """Write the factors (JSON) for `predict(..., calibration=path)`."""
        self._check(path, ())
        save_calibration(path, self.calibration)

    def save_parent(self, path: FilePath) -> None:
        """Write the tried ship (.toml), with the trial's curve as her own, for `predict(..., parents=path)`."""
        self._check(path, (".toml",))
        save_ship(self.parent, path)


@public
def compare(
    ship: Ship | Hull | FilePath,
    runs: Source | Sequence[_Entry],
    current: str | None = None,
    *,
    meter_uncertainty_pct: float | None = None,
    **choices: Any,
) -> Comparison:
    """Hold every resistance method against a trial: `methods[name].power_factor` is trial over predicted.

    `runs` is a run log (a path or a DataFrame), or a list of sister ships' logs. A ship or a .toml file in that list
    holds for the logs after it, so that each sister can have her own loading. `meter_uncertainty_pct` is the 95 %
    bound on the power measured, 2 unless given.

    The choices are those of `analyse_trial`, and `predict`'s choices of recipe, methods and models. The result's
    `calibration` is made for those methods.

    The factors have no unit. Source: this project; see docs/compare.md.

    >>> import powering
    >>> result = powering.compare("trawler.toml", "trawler_trial.csv", recipe=1)
    >>> round(result.methods["consensus"].power_factor, 2)
    1.05
    """
    methods: Any = {key: choices.pop(key) for key in Choices.__annotations__ if key in choices}
    if methods.get("loading") is not None:
        raise InputError("compare takes the ship's loading from [trial], not from a named loading.")
    chosen = Chosen(**methods)
    ship = chosen.ship(ship)
    options, _ = chosen.options(ship)
    trials: dict[str, Trial] = {}
    inputs, repeats = input_files(ship, methods), []
    logs = list(_with_their_ships(ship, runs))
    if len(logs) > 1 and np.size(choices.get("exclude") or ()):
        raise InputError("exclude numbers the runs of one log. With several logs, delete the run's row from its own.")
    for number, (sister, log) in enumerate(logs, 1):
        trial = analyse_trial(log, sister, current, **choices)
        name = _name(log, number, taken=list(trials))
        inputs += trial._inputs
        if same := [other for other in trials if _same_runs(trials[other], trial)]:
            repeats.append(f"{name} has the same runs as {same[0]}, and is counted once.")
        else:
            trials[name] = trial
    comparison = workflow.compare(trials, options, meter_uncertainty_pct=meter_uncertainty_pct)
    return Comparison._of(comparison, inputs=inputs, notes=repeats)


def _with_their_ships(ship: Ship, runs: Source | Sequence[_Entry]) -> Iterator[tuple[Ship, Source]]:
    entries = listed(runs)
    if not entries or _is_ship(entries[-1]):
        raise InputError("A ship is given without a trial. Give the ship first, and then its run log.")
    for entry in entries:
        if _is_ship(entry):
            ship = as_ship(entry, ship.recipe)
        else:
            yield ship, entry


def _is_ship(entry: _Entry) -> bool:
    is_path = isinstance(entry, str | os.PathLike)
    return isinstance(entry, Ship | Hull) or (is_path and Path(entry).suffix.lower() == ".toml")  # type: ignore[arg-type]


def _name(log: Source, number: int, taken: list[str]) -> str:
    name = Path(log).name if isinstance(log, str | os.PathLike) else f"trial {number}"
    return f"{name} ({number})" if name in taken else name


def _same_runs(first: Trial, second: Trial) -> bool:
    logged = ["time_h", "ground_speed_kn", "measured_power_kW"]
    return first.runs[logged].equals(second.runs[logged])
