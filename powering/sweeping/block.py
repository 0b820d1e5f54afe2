"""Some designs at every speed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.units import KNOT, Array
from powering.prediction import Chain, Options, State
from powering.sweeping.designs import Designs, Rows
from powering.sweeping.keys import value_of
from powering.sweeping.tally import Tally

Columns: TypeAlias = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Block:
    """Each of `columns` has a row a design and a column a speed."""

    rows: Rows
    columns: Columns
    tally: Tally

    def flat(self) -> Columns:
        return {key: values.ravel() for key, values in self.columns.items()}

    def pick(self, designs: Rows, speeds: Rows | int) -> Columns:
        return {key: values[designs, speeds] for key, values in self.columns.items()}


def as_frame(columns: Columns) -> pd.DataFrame:
    # Left to itself, pandas would type a text column by the cells that each block happens to have.
    typed = {key: pd.Series(values, dtype=values.dtype, copy=False) for key, values in columns.items()}
    return pd.DataFrame(typed, copy=False)


def compute(designs: Designs, rows: Rows, speeds_kn: Array, options: Options, results: Mapping[str, Any]) -> Block:
    """`rows` are consecutive. `results` has the value of each result for a design that is impossible."""
    shape, tally = (rows.size, speeds_kn.size), Tally()
    found: dict[str, Any] = dict.fromkeys(designs.following, np.nan) | dict(results)
    faults = np.full(rows.size, None)
    for chain, kept, reasons in designs.sift(rows, lambda ship: Chain(ship, options)):
        faults[np.fromiter(reasons, np.intp, len(reasons)) - rows[0]] = list(reasons.values())
        tally.add_impossible(reasons)
        if chain is None:
            continue
        state = State(chain, speeds_kn[None, :] * KNOT)
        values = {key: value_of(chain.ship, key) for key in designs.following} | state.columns()
        tally.add(state, (kept.size, speeds_kn.size))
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
    columns = given | found | {"impossible": faults[:, None]}
    return Block(rows, {key: np.broadcast_to(values, shape) for key, values in columns.items()}, tally)
