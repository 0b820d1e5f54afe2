"""The result of a sweep."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import Array
from powering.sweeping.designs import Designs
from powering.sweeping.goals import Goal
from powering.sweeping.ranking import Envelope
from powering.sweeping.ship_list import ShipList


@dataclass(frozen=True, eq=False, kw_only=True)
class Sweep:
    """`points` has a row for each design and speed, or is None if they were not kept.

    `best` lists the designs that need least brake power at `ranked_at_kn`, and `best_by_speed` the best at each
    speed; or both are by `ranked_by`, another column. Those that are far out of range, or cannot be built, are not
    among them. `held` has the values that stayed, and `following` the rule for each key that moved with those
    varied. `counts` has the numbers of `designs`, `impossible` designs, `points` and points `in_range`.
    """

    points: pd.DataFrame | None
    best: pd.DataFrame
    best_by_speed: pd.DataFrame
    speeds_kn: Array
    ranked_at_kn: float
    counts: dict[str, int]
    held: dict[str, Any]
    following: dict[str, str]
    used: dict[str, Any]
    sources: dict[str, str]
    assumed: dict[str, Assumption]
    unused: dict[str, str]
    warnings: list[str]
    _designs: Designs = field(repr=False)
    _goal: Goal = field(repr=False)
    _envelopes: list[Envelope] = field(repr=False)

    @property
    def ranked_by(self) -> str:
        return self._goal.column

    @property
    def differences(self) -> dict[str, dict[str, Any]] | None:
        """For several ships: each key in which they differ, with every ship's value."""
        if not isinstance(self._designs, ShipList):
            return None
        return {
            str(key): dict(zip(column.index, column, strict=True)) for key, column in self._designs.differences.items()
        }

    def to_dict(self) -> dict[str, Any]:
        keys = ("points", "best", "best_by_speed", "ranked_at_kn", "counts", "held", "following", "used", "assumed")
        return plain({key: getattr(self, key) for key in (*keys, "ranked_by", "differences", "unused", "warnings")})

    def tables(self) -> dict[str, pd.DataFrame]:
        points = {} if self.points is None else {"points": self.points}
        return points | {"best": self.best, "best_by_speed": self.best_by_speed}
