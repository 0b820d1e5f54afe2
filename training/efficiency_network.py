"""The shipped η_D network. It learns this project's own propulsion chain, for want of measurements."""

import numpy as np
import pandas as pd

from powering.api.model_tests import shipped_sheets
from powering.core.units import KNOT
from powering.learning.dataset import assemble
from powering.learning.options import TrainingOptions
from powering.learning.presets import INPUT_SETS
from powering.learning.train import train
from powering.learning.training import Training
from training import RECIPE
from training.fleet import TYPES, computed_rows, random_ship

_SHIPS = 1200
# The thesis's best set, and what the chain is known to depend on besides.
_INPUTS = (*INPUT_SETS["eta_d"]["set-6"], "froude", "nozzle", "small_craft", "prismatic_coefficient")
_OPTIONS = TrainingOptions(inputs=_INPUTS, baseline="none", decay=0.3, members=3, steps=600, estimates=True)


def dataset() -> pd.DataFrame:
    random, tables = np.random.default_rng(2015), []
    kinds = ["fishing", "fishing", *TYPES]
    for number in range(_SHIPS):
        ship = random_ship(kinds[number % len(kinds)], random)
        shares = random.uniform((0.45, 0.75, 1.0), (0.75, 1.0, 1.2))
        tables.append(computed_rows(ship, f"C{number + 1:04d}", "computed", shares * ship.design_speed_kn * KNOT))
    rows = pd.concat(tables).drop(columns=["resistance_kN", "wake", "thrust_deduction", "eta_r", "eta_h"])
    # Above this the chain itself warns that its wake has run away.
    return rows[rows["eta_d"].between(0.25, 0.88)]


def build() -> Training:
    return train(assemble(shipped_sheets("eta_d"), recipe=RECIPE), _OPTIONS)
