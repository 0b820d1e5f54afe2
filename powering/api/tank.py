"""`powering.analyse_tank`."""

from dataclasses import replace
from typing import Any

import pandas as pd

from powering.api.options import as_ship
from powering.api.training_rows import WithTrainingRows
from powering.core.arguments import public
from powering.files.text import FilePath
from powering.learning.measured_rows import tank_rows
from powering.prediction import from_tank
from powering.ship import Ship


class TankPrediction(WithTrainingRows, from_tank.TankPrediction):
    __doc__ = from_tank.TankPrediction.__doc__
    _subject = "tank"

    @property
    def training_rows(self) -> pd.DataFrame:
        """C_R, and whatever propulsion was measured, as model tests for `train`."""
        return tank_rows(self)


@public
def analyse_tank(ship: Ship | FilePath, *, scaling: str | None = None, recipe: int | None = None) -> TankPrediction:
    """The ship's resistance, power and rpm from the model tests in her `[tank]`; `points` has a row a speed.

    `scaling` is "ittc-1978" or "marintek", and takes the place of the ship's. What was not measured comes from the
    default methods, and is listed under `assumed`.

    Speeds are in knots, forces in kN and powers in kW. Source: it follows the method of ITTC 7.5-02-03-01.4, most of
    whose text was not seen. See docs/tank.md.

    >>> import powering
    >>> result = powering.analyse_tank("tested.toml")  # computed tests
    >>> round(result.form_factor, 2)
    0.2
    """
    ship = as_ship(ship, recipe)
    if scaling is not None and ship.tank:
        choice: Any = scaling
        ship = ship.replace(tank=replace(ship.tank, scaling=choice))
    return TankPrediction._of(from_tank.from_tank(ship), inputs=ship.sources, notes=ship.notes)
