"""The default's errors on round-bilge hulls and catamarans that its fits never saw: `python -m training.fast_craft`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pandas as pd

from powering.api.model_tests import read_sheets
from powering.learning.contenders import score_method
from powering.learning.dataset import Dataset, assemble
from powering.learning.scores import Score
from powering.resistance import fast_series
from powering.resistance.fast_series import PAIRS, SPACINGS, monohulls, southampton, tank_friction

# The size at which the errors are taken, as on the validation page.
_LENGTH_M = 100


@contextmanager
def without(hull: str) -> Iterator[None]:
    """Both surfaces are fitted again, with none of that model's tests."""
    alone, paired = monohulls(), southampton()
    residuary = fast_series.fit_residuary(alone[alone["hull"] != hull])
    interference = fast_series.fit_interference(paired[paired["hull"] != hull])
    with patch.multiple(fast_series, residuary_surface=lambda: residuary, interference_surface=lambda: interference):
        yield


def as_catamarans() -> pd.DataFrame:
    """Southampton's pairs, as a user's table of model tests would have them."""
    rows = southampton().drop(columns="cr_x1000")
    rows = rows.melt(list(rows.columns.drop(PAIRS)), var_name="pair", value_name="cr_x1000").dropna()
    block = rows["prismatic_coefficient"] * rows["midship_coefficient"]
    beam = np.sqrt(_LENGTH_M**2 / rows["slenderness"] ** 3 / block * rows["beam_draught"])
    spacing = _LENGTH_M * rows.pop("pair").map(dict(zip(PAIRS, SPACINGS, strict=True)))
    return rows.assign(lwl_m=_LENGTH_M, demihull_beam_m=beam, hull_spacing_m=spacing)


def _left_out(rows: pd.DataFrame, method: str) -> tuple[Dataset, Score]:
    data = assemble(read_sheets([rows])[0])
    models = rows["hull"].to_numpy()[data.rows["position"].to_numpy(int)]
    data = replace(data, rows=data.rows.assign(hull=models))
    parts = np.empty((4, len(models)))
    for hull in np.unique(models):
        with without(hull):
            score = score_method(data.take(models == hull), method)
        parts[:, models == hull] = score.predicted, score.low, score.high, score.in_range
    return data, Score(data, parts[0], parts[1], parts[2], parts[3] == 1)


def round_bilge(method: str = "consensus") -> dict[str, dict[str, float]]:
    """By series, and for all together."""
    data, score = _left_out(monohulls(), method)
    series = data.rows["series"].to_numpy()
    return {name: score.summary(series == name) for name in np.unique(series)} | {"all": score.summary()}


def catamarans() -> dict[str, float]:
    """From Fn 0.3. The rms is of the model's total resistance, and of the ship's."""
    rows = as_catamarans()
    data, score = _left_out(rows[rows["froude"] >= 0.3].reset_index(drop=True), "consensus")
    measured = data.array("measured")
    of_model = (score.predicted - measured) / (measured + tank_friction(data.array("froude"), 1.6))
    rms = {"model_rms_pct": 100 * np.sqrt(np.mean(of_model**2)), "ship_rms_pct": np.sqrt(np.mean(score.errors**2))}
    return score.summary() | rms


if __name__ == "__main__":
    for name in ("consensus", "round-bilge"):
        print(f"{name}\n{pd.DataFrame(round_bilge(name)).T.round(1).to_string()}\n")
    print(f"catamarans\n{pd.Series(catamarans()).round(1)}")
