"""The result of a training."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from powering.learning.dataset import Dataset
from powering.learning.scores import Score, row_table, summary_table
from powering.networks import Network
from powering.results import plain

NETWORK = "network"
# With tens of hulls, a smaller gain than this is chance.
_CLEAR_GAIN = 0.95
_FEW_HULLS = 10
_MOST_SUSPECTS = 5


def best_rival(scores: dict[str, Score]) -> tuple[str, float]:
    """The best of the others that answer for nearly every row, and its mean absolute error."""
    summaries = {name: score.summary() for name, score in scores.items()}
    rows = summaries.pop(NETWORK)["rows"]
    errors = {name: each["mape_pct"] for name, each in summaries.items() if each["rows"] >= max(0.9 * rows, 1)}
    return min(errors.items(), key=lambda entry: entry[1], default=("nothing", np.inf))


def beats_its_rivals(scores: dict[str, Score]) -> bool:
    return bool(scores[NETWORK].summary()["mape_pct"] < _CLEAR_GAIN * best_rival(scores)[1])


def judgement(scores: dict[str, Score]) -> list[str]:
    """What must be said of the errors on the hulls left out."""
    own, (rival, error), found = scores[NETWORK].summary(), best_rival(scores), []
    if not beats_its_rivals(scores):
        found.append(
            f"The network is no better than {'the plain ' if rival == 'mean' else ''}{rival}: its error on hulls left "
            f"out is {own['mape_pct']:.1f} % against {error:.1f} %."
        )
    if own["hulls"] < _FEW_HULLS:
        found.append(f"An error measured on so few hulls ({own['hulls']}) is itself rough.")
    rows, errors = scores[NETWORK].data.rows, np.nan_to_num(np.abs(scores[NETWORK].errors))
    own_hull = pd.Series(errors).groupby(rows["hull"]).transform("median").to_numpy()
    worst = np.argsort(-errors)[:_MOST_SUSPECTS]
    for at in sorted(worst[errors[worst] > np.maximum(40, 8 * np.maximum(own_hull[worst], np.median(errors)))]):
        found.append(f"{rows['source'][at]}, row {rows['row'][at]} is missed by {errors[at]:.0f} %: check it for a slip.")
    return found


@dataclass(frozen=True, eq=False, kw_only=True)
class Training:
    """`scores` has the network's values on hulls left out, beside the empirical methods' on the same rows.

    `ranking` has the designs tried. `export_difference` is how far the graph is from scikit-learn, relatively.
    """

    model: Network
    data: Dataset
    scores: dict[str, Score]
    ranking: pd.DataFrame
    export_difference: float
    warnings: list[str]

    @property
    def cross_validation(self) -> dict[str, Any]:
        return dict(self.model.metadata.cross_validation)

    def to_dict(self) -> dict[str, Any]:
        metadata = self.model.metadata
        return plain(
            {
                "target": metadata.target,
                "inputs": metadata.inputs,
                "design": metadata.design,
                "cross_validation": self.cross_validation,
                "better_than_the_others": beats_its_rivals(self.scores),
                "methods": {name: score.summary() for name, score in self.scores.items() if name != NETWORK},
                "by_hull": self.scores[NETWORK].by_hull(),
                "ranking": self.ranking,
                "range": metadata.range,
                "sources": metadata.provenance["sources"],
                "export_difference": self.export_difference,
                "skipped_rows": self.data.skipped,
                "warnings": self.warnings,
            }
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        return {
            "rows": row_table(self.scores),
            "methods": summary_table(self.scores),
            "hulls": self.scores[NETWORK].by_hull(),
            **({"ranking": self.ranking} if len(self.ranking) else {}),
        }
