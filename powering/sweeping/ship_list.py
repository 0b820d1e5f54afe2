"""Several whole ships, side by side."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.errors import InputError
from powering.ship import Ship
from powering.sweeping.designs import Builder, Designs, Rows
from powering.sweeping.keys import HOMES, column_name, value_of

_ALWAYS = ("lwl_m", "beam_m", "draught_m", "displacement_t")


class ShipList(Designs):
    """`differences` has a row a ship, and a column for each key that one of them gives and another does not share."""

    def __init__(self, ships: Mapping[str, Ship]) -> None:
        if any(ship.shape for ship in ships.values()):
            raise InputError("Each ship in the list must be one ship, without arrays.")
        self.name, self.ships = " / ".join(ships), list(ships.values())
        self.axes = {"row": np.arange(1, len(ships) + 1)}
        given = {key for ship in self.ships for part in _parts(ship) for key in part.given}
        keys = [*_ALWAYS, *(key for key in HOMES if key in given)]
        table = pd.DataFrame(
            [{key: value_of(ship, key) for key in keys} | _fittings(ship, given) for ship in self.ships]
        )
        self.differences = table.loc[:, table.nunique(dropna=False) > 1].set_axis(list(ships))
        shown = dict.fromkeys([*_ALWAYS, *self.differences.columns])
        self._columns = {"name": np.array(list(ships), dtype=object)}
        self._columns |= {column_name(key): table[key].to_numpy() for key in shown}

    def columns(self, rows: Rows) -> dict[str, NDArray[Any]]:
        return {key: values[rows] for key, values in (dict(self.axes) | self._columns).items()}

    def describe(self, row: int) -> str:
        return str(self._columns["name"][row])

    def batches(self, rows: Rows) -> Iterator[tuple[Rows, Builder]]:
        return ((rows[at : at + 1], lambda one: self.ships[one[0]]) for at in range(rows.size))


def _parts(ship: Ship) -> tuple[Any, ...]:
    return ship, ship.hull, ship.propeller, ship.machinery, ship.water


def _fittings(ship: Ship, given: set[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if "appendages" in given:
        found["appendage_area_m2"] = float(ship.hull.appendage_area_m2)
    if "thruster_diameters_m" in given:
        found["thruster_diameters_m"] = ", ".join(f"{each:g}" for each in ship.hull.thruster_diameters_m) or "none"
    return found
