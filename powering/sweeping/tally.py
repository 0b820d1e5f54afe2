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
from powering.prediction import State
from powering.prediction.cautions import general_warnings, operating_cautions, range_checks
from powering.prediction.workflow import assumptions, methods_used

_KINDS_TOLD = 3
_FAULTS_LOOKED_AT = 50


class Tally:
    def __init__(self) -> None:
        self.impossible = 0
        self.used: dict[str, Any] = {}
        self.sources: dict[str, str] = {}
        self._faults: dict[str, tuple[int, str]] = {}
        self._outside: Counter[str] = Counter()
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

    def add(self, state: State, shape: tuple[int, int]) -> None:
        """`shape` counts the state's designs and speeds, which its arrays need not all span."""

        def count(where: Any) -> int:
            return int(np.count_nonzero(where)) * math.prod(shape) // np.size(where)

        for owner, check in range_checks(state).items():
            if outside := count(~check.in_range):
                self._outside[owner] += outside
                for limit in check.applying():
                    self._add_crossing((owner, limit), _crossing(check, limit))
        self._cautions.update({caution.topic: count(caution.where) for caution in operating_cautions(state)})
        remarks = [f"For some or all designs: {remark}" for remark in state.resistance.warnings]
        self._add_remarks(remarks + general_warnings(state))
        assumed = assumptions(state)
        _widen(self._values, {key: each.value for key, each in assumed.items()})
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
        self._outside.update(other._outside)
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
        owners: dict[tuple[int, str], list[str]] = {}
        for owner, count in self._outside.items():
            crossings = [(limit, crossing) for (whose, limit), crossing in self._crossings.items() if whose == owner]
            reasons = sorted(reason for limit, crossing in crossings for reason in _worded(limit, crossing))
            owners.setdefault((count, "; ".join(reasons)), []).append(owner)
        for (count, why), names in owners.items():
            found.append(f"Out of range at {count:,} of {points:,} points: {', '.join(names)}: {why}.")
        found += [f"{topic} at {count:,} of {points:,} points." for topic, count in self._cautions.items() if count]
        return found + list(self._remarks.values())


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
