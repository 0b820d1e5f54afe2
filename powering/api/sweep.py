"""`powering.sweep`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias, Unpack

import pandas as pd

from powering import sweeping
from powering.api.options import Choices, Chosen, as_ship, input_files, listed
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.core.units import Values
from powering.errors import InputError
from powering.files import limits, writers
from powering.files.output import TABLE_SUFFIXES, check_destination, refuse_overwrite, write_chunks
from powering.files.ranges import parse_values
from powering.files.readers.hulls import is_table, read_hulls
from powering.files.readers.profile import read_profile
from powering.files.readers.ship_keys import spelled_as
from powering.files.tables.reader import Sheet, Source
from powering.files.text import FilePath
from powering.operation import Profile
from powering.ship import Hull, Ship
from powering.sweeping.goals import goal_of
from powering.sweeping.keys import CHOICES, known_key

Subject: TypeAlias = Ship | Hull | FilePath | pd.DataFrame | Sequence[Ship | Hull | FilePath]
Progress: TypeAlias = Callable[[int, int], None] | None


class Sweep(Presented, sweeping.Sweep):
    __doc__ = sweeping.Sweep.__doc__
    _subject = "sweep"


@public
def sweep(
    ship: Subject,
    vary: Mapping[str, Any] | None = None,
    speeds_kn: Values | None = None,
    *,
    hold: str | Iterable[str] = (),
    best: int = 10,
    rank: str | None = None,
    profile: Source | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    output: FilePath | None = None,
    keep_points: bool | None = None,
    progress: Progress = None,
    **choices: Unpack[Choices],
) -> Sweep:
    """Predict every variant of `ship` on a grid, or every row of a table of hulls (a CSV or xlsx file, or a DataFrame).

    A list of ships or ship files is compared as it stands, and the result has their `differences`.

    `vary` gives each key its values, as a list or as text such as "50:60:0.5". What the ship gives stays as it is,
    unless it is redundant with a varied key; `hold` names keys that must stay, such as "volume_m3". The result says
    what was `held` and what is `following`. Without `speeds_kn`, variants are compared at the design speed.
    `rank` is "power", for the least brake power; "speed", for the highest that the engine attains; or "pull".
    With an operating `profile`, as `fuel` takes it, the designs are ranked by their fuel.

    With `output` (.csv, .xlsx or .json) the points are written as they are computed. They are then not kept in the
    result unless `keep_points` is true; with it false, memory does not grow with the sweep. `progress` is called with
    the designs done and their total. `recipe` and the choices of method are those of `predict`.

    Units and sources are those of `predict`.

    >>> import powering
    >>> result = powering.sweep("trawler.toml", {"lwl_m": [52, 55, 58]}, speeds_kn=14, recipe=1)
    >>> result.points["delivered_power_kW"].round().tolist()
    [2344.0, 2157.0, 1985.0]
    """
    study = Study(
        ship,
        vary,
        speeds_kn,
        hold=hold,
        best=best,
        rank=rank,
        profile=profile,
        sheet=sheet,
        encoding=encoding,
        **choices,
    )
    return study.run(output, output is None if keep_points is None else keep_points, progress)


class Study:
    """A sweep with its files read and its options checked."""

    def __init__(
        self,
        subject: Subject,
        vary: Mapping[str, Any] | None,
        speeds_kn: Values | None,
        *,
        hold: str | Iterable[str],
        best: int,
        rank: str | None,
        profile: Source | None,
        sheet: Sheet,
        encoding: str | None,
        **choices: Unpack[Choices],
    ) -> None:
        chosen, held = Chosen(**choices), [hold] if isinstance(hold, str) else list(hold)
        self._designs, notes = _designs(subject, vary, held, sheet, encoding, chosen)
        modes = None
        if profile is not None:
            table = read_profile(profile)
            modes, notes = Profile(table.frame, table.source), [*notes, *table.notes]
            if speeds_kn is None and not isinstance(self._designs, sweeping.Variants):
                speeds_kn = modes.column("speed_kn", 0).max()
        self._goal = goal_of(rank, modes)
        self._speeds_kn, self._best = sweeping.speeds_for(self._designs, speeds_kn), best
        self._count = self._designs.count * self._speeds_kn.size
        limits.SWEEP_POINTS.check(self._count, f"A sweep of {self._count:,} points")
        specimen = self._designs.specimen(lambda ship: ship)
        ships = self._designs.ships if isinstance(self._designs, sweeping.ShipList) else [specimen]
        self._options = chosen.options(specimen)[0]
        self._notes = [*notes, *(note for ship in ships for note in (*ship.notes, *chosen.options(ship)[1]))]
        self.inputs = [*listed(subject), profile, *(file for ship in ships for file in input_files(ship, choices))]

    def run(self, output: FilePath | None, keep_points: bool, progress: Progress) -> Sweep:
        if keep_points:
            limits.KEPT_POINTS.check(self._count, f"A sweep of {self._count:,} points")
        if output is not None:
            check_destination(output, TABLE_SUFFIXES)
            refuse_overwrite([output], self.inputs)
            if Path(output).suffix.lower() == ".xlsx":
                limits.SHEET_ROWS.check(self._count, f"{output}, with {self._count:,} points,")
        survey = self._survey(keep_points, progress)
        if output is not None:
            write_chunks(output, survey.frames(), "points", lambda: self._summary(survey))
        return self._presented(survey)

    def print_json(self, stream: BinaryIO, progress: Progress) -> Sweep:
        survey = self._survey(False, progress)
        writers.write_json_rows(stream, survey.frames(), "points", lambda: self._summary(survey).to_dict())
        return self._presented(survey)

    def _survey(self, keep_points: bool, progress: Progress) -> sweeping.Survey:
        return sweeping.Survey(
            self._designs,
            self._speeds_kn,
            self._options,
            best=self._best,
            goal=self._goal,
            keep_points=keep_points,
            progress=progress,
        )

    def _summary(self, survey: sweeping.Survey) -> Sweep:
        return replace(self._presented(survey), points=None)

    def _presented(self, survey: sweeping.Survey) -> Sweep:
        return Sweep._of(survey.result(), inputs=self.inputs, notes=self._notes)


def _designs(
    subject: Subject,
    vary: Mapping[str, Any] | None,
    hold: list[str],
    sheet: Sheet,
    encoding: str | None,
    chosen: Chosen,
) -> tuple[sweeping.Designs, list[str]]:
    if len(several := listed(subject)) != 1:
        if vary or hold or sheet is not None or encoding or any(map(_is_table, several)) or not several:
            raise InputError("Several ship files are compared as they stand. To vary a key, or read a table, give one.")
        return sweeping.ShipList(_by_name([chosen.ship(several[0]), *several[1:]])), []
    if _is_table(subject := several[0]):
        if vary or hold:
            raise InputError("A table of hulls is swept as it stands. To vary or hold a key, start from a ship file.")
        table = read_hulls(subject, sheet, encoding)
        name = "The table of hulls" if isinstance(subject, pd.DataFrame) else Path(subject).name
        recipe, notes = chosen.recipe()
        return sweeping.HullList(table.frame, name, table.faults, recipe), [*table.notes, *notes]
    if sheet is not None or encoding is not None:
        raise InputError(
            f"{'encoding' if sheet is None else 'sheet'} is for a table of hulls, and this is a ship file."
        )
    ship = chosen.ship(subject)
    if not isinstance(vary, Mapping) or not vary:
        raise InputError("Say what to vary: --vary lwl_m=50:60:1, or in Python vary={'lwl_m': [50, 55, 60]}.")
    return sweeping.Variants(ship, {key: _values(key, values) for key, values in vary.items()}, hold), []


def _is_table(subject: object) -> bool:
    return isinstance(subject, pd.DataFrame) or (isinstance(subject, str | PathLike) and is_table(subject))


def _by_name(entries: list[Any]) -> dict[str, Ship]:
    """All under the first one's recipe. Ships of one name go by their files, or else by number."""
    ships = [as_ship(entry, entries[0].recipe) for entry in entries]
    names = [ship.name for ship in ships]
    if len(set(names)) < len(names):
        names = [Path(ship.sources[0]).name if ship.sources else ship.name for ship in ships]
    if len(set(names)) < len(names):
        names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
    return dict(zip(names, ships, strict=True))


def _values(key: str, values: Any) -> Any:
    if not isinstance(values, str):
        return values
    if choices := CHOICES.get(known_key(key)):
        return [spelled_as(word, choices) for word in values.split(",")]
    return parse_values(values, f"--vary {key} =", limits.VARIED_VALUES)
