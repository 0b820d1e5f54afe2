"""What a few known hulls are worth, as parents and as tests to train on. Every error is of the other hulls."""

from pathlib import Path

import numpy as np
import pandas as pd

import powering
from powering.api.model_tests import read_dataset
from powering.core.units import KILO, KNOT, Z_90
from powering.learning.batches import points_of
from powering.learning.contenders import score_model
from powering.learning.options import TrainingOptions
from powering.learning.train import train
from powering.networks.extrapolation import full_scale
from powering.prediction.kinship import steps_between
from powering.ship import Ship
from training.consensus import FROUDE

DRAWS = 20


def trained_on(tests: Path, hulls: int, draws: int = DRAWS, learner: str = "auto") -> pd.DataFrame:
    """The scores on all the other hulls, for one random choice of that many after another."""
    data, random, found = read_dataset(tests, "cr", froude=FROUDE), np.random.default_rng(0), []
    for _ in range(draws):
        taken = np.isin(data.hulls, random.choice(data.hulls.max() + 1, hulls, replace=False))
        model = train(data.take(taken), TrainingOptions(learner=learner)).model
        found.append(score_model(data.take(~taken), model).summary())
    return pd.DataFrame(found)


def known_ships(tests: Path) -> list[Ship]:
    """Each hull as a ship of 100 m whose resistance curve is known."""
    ships = []
    for name, rows in read_dataset(tests, "cr", froude=FROUDE).rows.groupby("hull"):
        rows = rows.sort_values("froude").drop_duplicates("froude")
        points, hull = points_of(rows), points_of(rows[:1]).ship.hull
        force = full_scale("cr", rows["measured"].to_numpy(float), points.flow, points.model_length_m).total_N
        curve = {"speed_kn": points.flow.speed / KNOT, "resistance_kN": force / KILO}
        one = hull.replace(
            **{key: float(np.ravel(value)[0]) for key, value in hull.given.items() if key in hull.BOUNDS}
        )
        ships.append(Ship(name=str(name), hull=one, curves={"resistance": curve}))
    return ships


def from_parents(ships: list[Ship], count: int) -> pd.DataFrame:
    """Each ship from that many of her nearest neighbours: her error in per cent, and the share that the band holds."""
    rows = []
    for ship in ships:
        curve = ship.curves.resistance
        assert curve is not None
        others = sorted(
            (each for each in ships if each is not ship), key=lambda each: float(steps_between(ship.hull, each.hull))
        )
        result = powering.predict(ship.replace(curves=None), curve.speed_kn, parents=others[:count]).state.resistance
        miss = np.log(result.total_N / KILO / curve.force_kN)
        assert result.uncertainty is not None
        rows.append(
            {"mape_pct": 100 * np.abs(np.expm1(miss)).mean(), "steps": float(steps_between(ship.hull, others[0].hull))}
            | {
                "band_holds_pct": 100 * np.mean(np.abs(miss) <= Z_90 * result.uncertainty),
                "rms": np.sqrt(np.mean(miss**2)),
            }
        )
    return pd.DataFrame(rows)
