"""Rows that state the same keys become one array of ships."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.water import Water
from powering.learning.geometry import HULL_KEYS, PROPELLER_KEYS, WATER_KEYS
from powering.networks.points import Points
from powering.ship import Appendage, Hull, Propeller, Ship
from powering.ship.kinds import SMALL_CRAFT
from powering.ship.recipes import RECIPES

SHIP_KEYS = (*HULL_KEYS, *PROPELLER_KEYS, *WATER_KEYS)
# An array of ships has only one value of each of these.
_UNIFORM = (
    "type",
    "stern",
    "stern_arrangement",
    "loading",
    "control",
    "scale_correction",
    "nozzle",
    "appendage_area_m2",
    "full_scale",
)


def batches(rows: pd.DataFrame) -> Iterator[NDArray[np.intp]]:
    """The positions of the rows in each batch."""
    pattern = dict(zip(SHIP_KEYS, rows[list(SHIP_KEYS)].notna().to_numpy().T, strict=True))
    pattern |= {key: pd.factorize(rows[key].astype(str))[0] for key in _UNIFORM}
    # Grouping is slow for each column, and few of them differ from row to row.
    differing = [column for column in pattern.values() if (column != column[:1]).any()]
    for positions in rows.groupby([*differing, _is_small_boat(rows).to_numpy()], sort=False).indices.values():
        yield np.asarray(positions)


def _is_small_boat(rows: pd.DataFrame) -> pd.Series:
    """Such boats have defaults of their own, so they cannot share an array with larger ones."""
    return rows["type"].isin(SMALL_CRAFT) & (rows["length_m"] < rows["recipe"].map(lambda n: RECIPES[n].small_boat_m))


def ship_of(rows: pd.DataFrame) -> Ship:
    first = rows.iloc[0]

    def given(keys: tuple[str, ...]) -> dict[str, Any]:
        stated = [key for key in keys if pd.notna(first[key])]
        return {key: first[key] if key in _UNIFORM else rows[key].to_numpy(float) for key in stated}

    appendages = [Appendage(float(first["appendage_area_m2"]))] if first["appendage_area_m2"] > 0 else None
    water = Water(**given(WATER_KEYS))
    # A model has no bulb unless its row says so, whatever its type.
    particulars: dict[str, Any] = {"bulb_area_m2": 0} | given(HULL_KEYS)
    hull = Hull(**particulars, appendages=appendages, water=water, ship_type=first["type"], recipe=int(first["recipe"]))
    series = None if pd.isna(first["nozzle"]) else "ka" if first["nozzle"] else "b"
    return Ship(hull=hull, propeller=Propeller(**given(PROPELLER_KEYS), series=series))


def points_of(rows: pd.DataFrame) -> Points:
    ship = ship_of(rows)
    speeds = rows["froude"].to_numpy(float) * ship.hull.unit_froude_speed_m_s
    return Points(ship, speeds, rows["advance_ratio"].to_numpy(float), rows["model_length_m"].to_numpy(float))
