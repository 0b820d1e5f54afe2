"""What must be said of a whole sweep, gathered block by block in a memory that does not grow."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from powering.core.description import Assumption
from powering.core.units import Array
from powering.core.validity import Limit, RangeCheck
from powering.prediction import State, grades
from powering.prediction.cautions import general_warnings, operating_cautions, ship_warnings
from powering.prediction.out_of_range import owners
from powering.prediction.unused import unused_keys
from powering.prediction.workflow import assumptions, methods_used
from powering.ship.unused import worded
from powering.sweeping.designs import Rows

_KINDS_TOLD = 3
_FAULTS_LOOKED_AT = 50
_DESIGNS_NAMED = 6


class Tally:
    def __init__(self) -> None:
        self.impossible = 0
        self.used: dict[str, Any] = {}
        self.sources: dict[str, str] = {}
        self._faults: dict[str, tuple[int, str]] = {}
        self.unused: dict[str, str] = {}
        self._unbuildable: Counter[str] = Counter()
        self._examples: dict[str, list[int]] = {}
        self._outside: Counter[str] = Counter()
        self._far: Counter[str] = Counter()
        self._crossings: dict[tuple[str, Limit], Array] = {}
        self._cautions: Counter[str] = Counter()
        self._remarks: dict[str, str] = {}
        self._values: dict[str, Any] = {}
        self._rules: dict[str, Any] = {}

    def add_impossible(self, reasons: Mapping[int, str]) -> None:
        self.impossible += len(reasons)
        step = max(len(reasons) // _FAULTS_LOOKED_AT, 1)
        self._add_faults(islice(reasons.items(), 0, None, step))

    def _add_faults(self, faults: Iterable[tuple[int, str]]) -> None:
        for row, reason in faults:
            if len(self._faults) < _KINDS_TOLD:
                self._faults.setdefault(_kind(reason), (row, reason))

    def add_unbuildable(self, fault: str, rows: Rows) -> None:
        self._unbuildable[fault] += rows.size
        self._add_examples(fault, rows[:_DESIGNS_NAMED].tolist())

    def _add_examples(self, fault: str, rows: list[int]) -> None:
        self._examples[fault] = sorted(self._examples.get(fault, []) + rows)[:_DESIGNS_NAMED]

    def add(self, state: State, shape: tuple[int, int]) -> None:
        """`shape` counts the state's designs and speeds, which its arrays need not all span."""

        def count(where: Any) -> int:
            return int(np.count_nonzero(where)) * math.prod(shape) // np.size(where)

        for owner, (check, reaches) in owners(state).items():
            if outside := count(~check.in_range):
                self._outside[owner] += outside
                self._far[owner] += count(reaches >= grades.FAR)
                for limit in check.applying():
                    self._add_crossing((owner, limit), _crossing(check, limit))
        self._cautions.update({caution.topic: count(caution.where) for caution in operating_cautions(state)})
        remarks = [
            f"For some or all designs: {remark}" for remark in (*ship_warnings(state.chain), *state.resistance.warnings)
        ]
        self.unused |= unused_keys(state.chain)
        self._add_remarks(remarks + general_warnings(state))
        assumed = assumptions(state)
        values = {key: each.value for key, each in assumed.items()}
        if values.get("appendages"):
            values["appendages"] = np.asarray(state.chain.ship.hull.appendage_area_m2)
        _widen(self._values, values)
        _widen(self._rules, {key: each.rule for key, each in assumed.items()})
        used, sources = methods_used(state.chain)
        _widen(self.used, used)
        self.sources |= sources

    def _add_remarks(self, remarks: Iterable[str]) -> None:
        for remark in remarks:
            self._remarks.setdefault(_kind(remark), remark)

    def _add_crossing(self, key: tuple[str, Limit], crossing: Array) -> None:
        if crossing.size:
            self._crossings[key] = _extremes(np.hstack([self._crossings.get(key, crossing[:, :0]), crossing]))

    def merge(self, other: "Tally") -> None:
        self.impossible += other.impossible
        self._add_faults(other._faults.values())
        self.unused |= other.unused
        self._unbuildable.update(other._unbuildable)
        for fault, rows in other._examples.items():
            self._add_examples(fault, rows)
        self._outside.update(other._outside)
        self._far.update(other._far)
        for key, crossing in other._crossings.items():
            self._add_crossing(key, crossing)
        self._cautions.update(other._cautions)
        self._add_remarks(other._remarks.values())
        for mine, theirs in ((self._values, other._values), (self._rules, other._rules), (self.used, other.used)):
            _widen(mine, theirs)
        self.sources |= other.sources

    @property
    def assumed(self) -> dict[str, Assumption]:
        """An estimate that differs between designs has its lowest and highest value."""
        return {key: Assumption(value, self._rules[key]) for key, value in self._values.items()}

    def warnings(self, designs: int, points: int, describe: Callable[[int], str]) -> list[str]:
        found = []
        if self.impossible:
            examples = " ".join(f"With {describe(row)}: {reason}" for row, reason in sorted(self._faults.values()))
            verb = "is impossible and has" if self.impossible == 1 else "are impossible and have"
            found.append(f"{self.impossible:,} of {designs:,} designs {verb} no results. {examples}")
        for fault, count in self._unbuildable.items():
            named = "; ".join(map(describe, self._examples[fault]))
            more = "; and others, marked under unbuildable" if count > _DESIGNS_NAMED else ""
            found.append(f"Not ranked, because {fault}: {count:,} of {designs:,} designs ({named}{more}).")
        alike: dict[tuple[int, int, str], list[str]] = {}
        for owner, count in self._outside.items():
            crossings = [(limit, crossing) for (whose, limit), crossing in self._crossings.items() if whose == owner]
            reasons = sorted(reason for limit, crossing in crossings for reason in _worded(limit, crossing))
            alike.setdefault((count, self._far[owner], "; ".join(reasons)), []).append(owner)
        for (count, far, why), names in alike.items():
            grade = f"{far:,} of them far outside" if far else "none far outside"
            found.append(f"Out of range at {count:,} of {points:,} points ({grade}) for the {', '.join(names)}: {why}.")
        found += [f"{topic} at {count:,} of {points:,} points." for topic, count in self._cautions.items() if count]
        return found + list(self._remarks.values()) + worded(self.unused)


def _kind(message: str) -> str:
    return re.sub(r"-?\d[\d.e+-]*( to -?\d[\d.e+-]*)?", "", message)


def _crossing(check: RangeCheck, limit: Limit) -> Array:
    """Three rows: the values that cross the limit, and its lower and upper end at each."""
    crossed, *arrays = np.broadcast_arrays(check.crossed(limit), check.values[limit.quantity], *check.ends(limit))
    return np.array([array[crossed] for array in arrays], dtype=float) if crossed.any() else np.empty((3, 0))


def _extremes(crossing: Array) -> Array:
    """The few points that word a crossing as all of them would."""
    value, low, high = crossing
    kept = np.flatnonzero(np.isnan(value))[:1].tolist()
    for side, end in ((value < low, low), (value > high, high)):
        if (at := np.flatnonzero(side)).size:
            kept += [at[pick(row[at])] for row in (value, end) for pick in (np.argmin, np.argmax)]
    return crossing[:, kept or [0]]


def _worded(limit: Limit, crossing: Array) -> list[str]:
    value, low, high = crossing
    values = {limit.quantity: value, "lower end": low, "upper end": high, limit.when or "": True}
    return RangeCheck((replace(limit, low="lower end", high="upper end"),), values).reasons()


def _widen(known: dict[str, Any], new: Mapping[str, Any]) -> None:
    """Numbers become their span where they differ, and words a list of alternatives."""
    for key, value in new.items():
        old = known.get(key, value)
        if isinstance(value, str) or isinstance(old, str):
            known[key] = " | ".join(dict.fromkeys(f"{old} | {value}".split(" | ")))
        elif type(value) is int and value == old:
            known[key] = value
        elif isinstance(value, float | int | np.ndarray | np.number):
            both = np.append(old, value).astype(float)
            low, high = np.fmin.reduce(both), np.fmax.reduce(both)
            known[key] = np.array([low, high]) if high > low else low
        else:
            known[key] = old
