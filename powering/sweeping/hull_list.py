"""A table of ships, one a row."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from powering.errors import InputError
from powering.ship import Ship
from powering.sweeping.designs import Builder, Designs, Rows, split_by
from powering.sweeping.keys import CHOICES, FITTINGS, assemble, column_name


class HullList(Designs):
    """`frame` has the ship file's keys, blank where not given. `faults` are by its index: rows that were unreadable."""

    def __init__(self, frame: pd.DataFrame, name: str, faults: Mapping[int, str], recipe: int | None = None) -> None:
        self.name = name
        self.axes = {"row": frame.index.to_numpy()}
        self._columns = {str(key): column.to_numpy() for key, column in frame.items()}
        self._faults, self._recipe = faults, recipe
        # Rows go together if they leave the same keys blank and agree in whatever cannot be an array.
        alike = {key: frame[key] if _is_shared(key) else frame[key].isna() for key in self._columns if key != "name"}
        alike["fault"] = frame.index.to_series().map(faults)
        self._kinds = pd.DataFrame(alike).groupby(list(alike), dropna=False, sort=False).ngroup().to_numpy()

    def columns(self, rows: Rows) -> dict[str, NDArray[Any]]:
        given = {column_name(key): values[rows] for key, values in self._columns.items()}
        return {"row": self.axes["row"][rows]} | given

    def describe(self, row: int) -> str:
        name = self._columns["name"][row] if "name" in self._columns else None
        return f"row {self.axes['row'][row]}" + (f" ({name})" if name else "")

    def batches(self, rows: Rows) -> Iterator[tuple[Rows, Builder]]:
        return ((batch, self._build) for batch in split_by(rows, self._kinds[rows]))

    def _build(self, rows: Rows) -> Ship:
        if fault := self._faults.get(self.axes["row"][rows[0]]):
            raise InputError(fault)
        given = {key: values for key, values in self._columns.items() if key != "name" and pd.notna(values[rows[0]])}
        values = {key: each[rows[0]] if _is_shared(key) else each[rows, None] for key, each in given.items()}
        return assemble(None, values, recipe=self._recipe)


def _is_shared(key: str) -> bool:
    return key in CHOICES or key in FITTINGS
