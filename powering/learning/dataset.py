"""Model tests from any number of files as one set of usable rows, each with its hull and its inputs."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.results import says_computed
from powering.core.units import Array
from powering.errors import InputError, choose
from powering.learning import queries
from powering.learning.batches import batches, points_of
from powering.learning.geometry import RATIOS, USUAL
from powering.learning.identity import name_hulls
from powering.learning.sheets import FULL_SCALE, TANK_COLUMNS, Preparation, Sheet, columns_for, targets_in
from powering.networks.features import CRAFT, FEATURES, FORM, PROPELLER, PROPORTIONS, SIZE
from powering.networks.points import Points
from powering.networks.targets import TARGETS, Target
from powering.ship import Hull
from powering.ship.kinds import type_named
from powering.ship.recipes import recipe_number

_MOST_LISTED = 12


@dataclass(frozen=True, eq=False)
class Dataset:
    """`rows`, `features` and `stated` share an index. `stated` is false where a feature is only estimated.

    `position` counts through every row of the files, of which there are `size`. `borrowed` rows are the shipped ones.
    """

    target: Target
    rows: pd.DataFrame
    features: pd.DataFrame
    stated: pd.DataFrame
    size: int
    skipped: list[dict[str, Any]]
    notes: list[str]

    def take(self, keep: Any, reason: str | None = None) -> Self:
        """Only those rows. With a `reason`, the others are reported."""
        keep = np.asarray(keep, dtype=bool)
        lost = self.rows.loc[~keep & (reason is not None), ["source", "row"]].assign(reason=reason)
        tables: dict[str, Any] = {
            name: getattr(self, name)[keep].reset_index(drop=True) for name in ("rows", "features", "stated")
        }
        return replace(self, **tables, skipped=[*self.skipped, *lost.to_dict("records")])

    def array(self, key: str) -> Array:
        return self.rows[key].to_numpy(float)

    @property
    def recipe(self) -> int:
        """By which whatever the rows leave out is estimated."""
        return int(self.rows["recipe"].iloc[0])

    @property
    def along(self) -> str:
        """What varies along one hull's or propeller's curve."""
        return "advance_ratio" if self.target.key == "eta_0" else "froude"

    @cached_property
    def hulls(self) -> NDArray[np.intp]:
        """A number for each row's hull, from zero."""
        return pd.factorize(self.rows["hull"])[0]

    @property
    def batches_of_hulls(self) -> list[Hull]:
        return [points.ship.hull for _, points, _ in self._points]

    @cached_property
    def _points(self) -> list[tuple[NDArray[np.intp], Points, bool]]:
        found = batches(self.rows)
        return [(at, points_of(self.rows.iloc[at]), self.rows["full_scale"].iloc[at[0]]) for at in found]

    def each(self, compute: Callable[[Points, bool], Sequence[Any]], count: int = 1) -> Array:
        """`count` values a row, from a function of a batch's points and of whether they are full-scale rows."""
        values = np.full((count, len(self.rows)), np.nan)
        for positions, points, full_scale in self._points:
            for index, value in enumerate(compute(points, full_scale)):
                values[index, positions] = value
        return values

    @property
    def computed(self) -> pd.Series:
        """Rows whose series says that they were not measured."""
        return says_computed(self.rows["series"])

    def notices(self, made: str) -> tuple[str, ...]:
        """What must be said wherever a model that is `made` from these rows is used."""
        partly = "" if self.computed.all() else "partly "
        return (f"{partly}{made} computed values, which are not evidence.",) if self.computed.any() else ()

    def between(self, low: float, high: float) -> Self:
        """The rows at these Froude numbers."""
        inside = self.rows["froude"].between(low, high) | (self.along != "froude")
        if not (inside & ~self.rows["borrowed"]).any():
            raise InputError(f"No row has a Froude number from {low:g} to {high:g}.")
        note = f"Rows outside Fn {low:g} to {high:g} are left out: {(~inside & ~self.rows['borrowed']).sum()}."
        return replace(self.take(inside), notes=[*self.notes, note]) if not inside.all() else self

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys([*_listed(self.notes, "notes"), *_skip_messages(self.skipped)]))

    def provenance(self) -> list[dict[str, Any]]:
        """Each file's name without its folder, which is nobody else's business."""
        return [
            {
                "file": re.split(r"[/\\]", str(source))[-1],
                "series": sorted(rows["series"].dropna().astype(str).unique()),
                "hulls": rows["hull"].nunique(),
                "rows": len(rows),
                "computed": bool(self.computed[rows.index].any()),
            }
            for source, rows in self.rows.groupby("source", sort=False)
        ]


def _spans(numbers: Iterable[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(sorted(numbers)), lambda at: at[1] - at[0])]
    words = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    more = " and more" if len(words) > _MOST_LISTED else ""
    return f"row{'s' if len(runs) > 1 or len(runs[0]) > 1 else ''} {', '.join(words[:_MOST_LISTED])}{more}"


def _listed(messages: list[str], what: str) -> list[str]:
    extra = len(messages) - 2 * _MOST_LISTED
    return messages if extra <= 0 else [*messages[: 2 * _MOST_LISTED], f"There are {extra} more such {what}."]


def _skip_messages(skipped: list[dict[str, Any]]) -> list[str]:
    by_reason: dict[tuple[str, str], list[int]] = {}
    for entry in skipped:
        by_reason.setdefault((entry["source"], entry["reason"]), []).append(entry["row"])
    messages = [f"{source}, {_spans(rows)} left out: {reason}" for (source, reason), rows in by_reason.items()]
    return _listed(messages, "faults; the JSON lists them under skipped_rows")


def _chosen(sheets: Sequence[Sheet], asked: str | None, notes: list[str]) -> tuple[Target, tuple[str, ...]]:
    """The target, and the columns to take it from."""
    present, names = targets_in(sheets), ", ".join(sheet.source for sheet in sheets)
    if not present:
        known = ", ".join(dict.fromkeys(key for target in TARGETS for key in columns_for(target)))
        raise InputError(f"{names}: there are no measured values. Add one of the columns {known}.")
    name = choose("target", asked or present[0], dict.fromkeys([*TARGETS, *TANK_COLUMNS, FULL_SCALE]))
    if name == "cr" and "cr" not in present and "cr_form" in present:
        notes.append(
            "The tests give cr_form, which goes with MARINTEK's form factor, so that is the target and not cr."
        )
        name = "cr_form"
    columns = columns_for(name)
    if not any(sheet.has(*columns) for sheet in sheets):
        raise InputError(f"{names}: there is no column for {name}. The targets there are: {', '.join(present)}.")
    if asked is None and present[1:]:
        notes.append(f"The target is {name}. The tests also have {', '.join(present[1:])}: choose one with --target.")
    return TARGETS.get(name, TARGETS["cr"]), columns


def _stated(rows: pd.DataFrame, target: Target) -> pd.DataFrame:
    stated = pd.DataFrame(False, rows.index, list(FEATURES))
    for feature in PROPELLER if not target.is_resistance else ():
        stated[feature.name] = rows[[key for key in feature.keys if key in rows]].notna().any(axis=1)
    if target.key == "eta_0":
        return stated.assign(advance_ratio=True, nozzle=rows["nozzle"].notna(), diameter_length=False)
    for feature in (*FORM, *CRAFT):
        stated[feature.name] = rows[list(feature.keys)].notna().any(axis=1)
    for feature in SIZE:
        stated[feature.name] = rows["sized"]
    stated[list(RATIOS)] = rows[[f"states_{name}" for name in RATIOS]].to_numpy(bool)
    stated["midship_coefficient"] &= stated["block_coefficient"]
    stated["prismatic_coefficient"] = stated["midship_coefficient"] | rows["states_section"]
    stated["lwl_lpp"] &= rows["lwl_m"].notna()
    if not target.is_resistance:
        stated["nozzle"], stated["small_craft"] = rows["nozzle"].notna(), rows["type"] != "other"
    return stated.assign(froude=True)


def assemble(
    sheets: Sequence[Sheet],
    target: str | None = None,
    ship_type: str | None = None,
    borrowed: Sequence[Sheet] = (),
    recipe: int | None = None,
) -> Dataset:
    """`ship_type` is for rows that state none. Without a `target`, the first that the files have."""
    if not sheets:
        raise InputError("Give at least one file of model tests.")
    notes: list[str] = []
    chosen, columns = _chosen(sheets, target, notes)
    own_type = type_named("type", ship_type or "other")
    parts, skipped, size = [], [], 0
    for index, sheet in enumerate([*sheets, *borrowed]):
        lent = index >= len(sheets)
        prepared = Preparation(
            sheet,
            chosen,
            columns_for(chosen.key) if lent else columns,
            "other" if lent else own_type,
            recipe_number(recipe),
        )
        position = size + sheet.frame.index.get_indexer(prepared.rows.index)
        size += 0 if lent else len(sheet.frame)
        parts.append(
            prepared.rows.assign(source=sheet.source, row=prepared.rows.index, position=position, borrowed=lent)
        )
        skipped += [
            {"source": sheet.source, "row": row, "reason": why} for row, why in sorted(prepared.skipped.items())
        ]
        notes += prepared.notes
        if prepared.usual:
            taken = " and ".join(f"{key} = {USUAL[key]:g}" for key in prepared.usual)
            notes.append(f"{sheet.source} does not describe its hulls fully. The empirical methods are given {taken}.")
    if not any(len(part) for part in parts[: len(sheets)]):
        raise InputError(" ".join(["No row can be used.", *_skip_messages(skipped)[:3]]))

    rows = pd.concat([part for part in parts if len(part)], ignore_index=True)
    data = Dataset(chosen, rows, pd.DataFrame(), _stated(rows, chosen), size, skipped, notes)
    values = data.each(lambda points, _: [each.value(points) for each in FEATURES.values()], len(FEATURES))
    features = pd.DataFrame(values.T, columns=list(FEATURES))
    telling = PROPELLER if chosen.key == "eta_0" else (*PROPORTIONS, *FORM)
    form = features.where(data.stated)[[feature.name for feature in telling]]
    hulls, joined = name_hulls(rows.assign(sized=rows["sized"] & (chosen.key != "eta_0")), features, form)
    own = set(rows["hull"][~rows["borrowed"]])
    if joined := [names for names in joined if own.intersection(names)]:
        groups = "; ".join(" = ".join(names) for names in joined[:_MOST_LISTED])
        more = "; and more" if joined[_MOST_LISTED:] else ""
        notes.append(f"These have one form or are loadings of one ship, and count as one hull each: {groups}{more}.")
    data = replace(data, rows=rows.assign(hull=hulls), features=features)
    data = data.take(~queries.doubled(data.rows, features), "it repeats an earlier row.")
    if chosen.key != "eta_0":
        notes += queries.unlikely_speeds(data.rows, data.features, chosen.is_resistance)
    if chosen.is_resistance:
        notes += queries.mistyped(data.rows, data.features)
    return data
