"""The result of a training."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from powering.core.results import plain
from powering.learning.contenders import NETWORK
from powering.learning.dataset import Dataset
from powering.learning.judgement import beats_its_rivals
from powering.learning.scores import Score, row_table, summary_table
from powering.networks import Network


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

    @property
    def used(self) -> dict[str, Any]:
        return {"recipe": self.data.recipe}

    def to_dict(self) -> dict[str, Any]:
        metadata = self.model.metadata
        return plain(
            {
                "target": metadata.target,
                "learner": metadata.design["learner"],
                "inputs": metadata.inputs,
                "design": metadata.design,
                "cross_validation": self.cross_validation,
                "better_than_the_others": beats_its_rivals(self.scores, NETWORK),
                "methods": {name: score.summary() for name, score in self.scores.items() if name != NETWORK},
                "by_hull": self.scores[NETWORK].by_hull(),
                "ranking": self.ranking,
                "range": metadata.range,
                "sources": metadata.provenance["sources"],
                "export_difference": self.export_difference,
                "skipped_rows": self.data.skipped,
                "used": self.used,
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
