"""Some designs at every speed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.units import KNOT, Array, Mask
from powering.prediction import Options, State, chain_for, limits
from powering.sweeping.designs import Designs, Rows
from powering.sweeping.goals import Goal, checked
from powering.sweeping.keys import value_of
from powering.sweeping.tally import Tally

Columns: TypeAlias = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Block:
    """Each of `columns` has a row a design and a column a speed, and so has `is_ranked`."""

    rows: Rows
    columns: Columns
    tally: Tally
    is_ranked: Mask

    def flat(self) -> Columns:
        return {key: values.ravel() for key, values in self.columns.items()}

    def pick(self, designs: Rows, speeds: Rows | int) -> Columns:
        return {key: values[designs, speeds] for key, values in self.columns.items()}


def as_frame(columns: Columns) -> pd.DataFrame:
    # Left to itself, pandas would type a text column by the cells that each block happens to have.
    typed = {key: pd.Series(values, dtype=values.dtype, copy=False) for key, values in columns.items()}
    return pd.DataFrame(typed, copy=False)


def results_of(state: State) -> dict[str, Any]:
    return limits.columns(state) | (state.service_columns() if state.chain.options.conditions.given else {})


def compute(
    designs: Designs,
    rows: Rows,
    speeds_kn: Array,
    options: Options,
    goal: Goal,
    results: Mapping[str, Any],
    lenient: bool,
) -> Block:
    """`rows` are consecutive. `results` has the value of each result for a design that is impossible.

    A design is ranked with its propulsion near the range, and if `lenient` with its resistance so too.
    """
    shape, tally = (rows.size, speeds_kn.size), Tally()
    found: dict[str, Any] = dict.fromkeys(designs.following, np.nan) | dict(results)
    faults, unbuildable, is_ranked = np.full(rows.size, None), np.full(shape, None), np.zeros(shape, bool)
    for chain, kept, reasons in designs.sift(rows, lambda ship: checked(chain_for(ship, options), goal)):
        faults[np.fromiter(reasons, np.intp, len(reasons)) - rows[0]] = list(reasons.values())
        tally.add_impossible(reasons)
        if chain is None:
            continue
        state = State(chain, speeds_kn[None, :] * KNOT)
        verdict = goal.judge(state, lenient)
        values = {key: value_of(chain.ship, key) for key in designs.following} | results_of(state) | verdict.columns
        tally.add(state, (kept.size, speeds_kn.size))
        sound = np.broadcast_to(verdict.is_sound, (kept.size, speeds_kn.size))
        for fault, where in reversed(verdict.faults.items()):
            if np.count_nonzero(where):
                at, speeds = np.nonzero(np.broadcast_to(where, sound.shape))
                unbuildable[kept[at] - rows[0], speeds], sound = fault, sound & ~where
                tally.add_unbuildable(fault, np.unique(kept[at]))
        is_ranked[kept - rows[0]] = sound
        if kept.size == rows.size:
            found = values
            continue
        for key, value in values.items():
            if np.ndim(found[key]) == 0:
                found[key] = np.full(shape, found[key])
            found[key][kept - rows[0]] = value
    found["speed_kn"] = speeds_kn
    given = {key: values[:, None] for key, values in designs.columns(rows).items()}
    if "pitch_ratio" in given:
        # A controllable pitch differs from the design's.
        found["working_pitch_ratio"] = found.pop("pitch_ratio")
    columns = given | found | {"unbuildable": unbuildable, "impossible": faults[:, None]}
    return Block(rows, {key: np.broadcast_to(values, shape) for key, values in columns.items()}, tally, is_ranked)
