"""The result of refitting Digernes' formula."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from powering.core.results import plain
from powering.core.units import Array
from powering.learning.contenders import REFIT
from powering.learning.dataset import Dataset
from powering.learning.scores import Score, row_table, summary_table
from powering.networks import DigernesFit

DOWN_WEIGHTED = 0.5


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """By one weight function. `errors` are on hulls left out. A constant that was not fitted has no standard error."""

    coefficients: dict[str, float]
    standard_errors: dict[str, float]
    errors: dict[str, Any]
    row_weights: Array
    row_errors_pct: Array

    def figures(self) -> dict[str, Any]:
        return {**self.errors, "rows_down_weighted": int((self.row_weights < DOWN_WEIGHTED).sum())}


@dataclass(frozen=True, eq=False, kw_only=True)
class Refit:
    """`coefficients` give newtons, by the function named in `weight`. `weights` has every function's fit, best first.

    `scores` has the refit's values on hulls left out, beside the empirical methods' on the same rows.
    """

    model: DigernesFit
    weight: str
    weights: dict[str, Fit]
    cross_validation: dict[str, Any]
    data: Dataset
    scores: dict[str, Score]
    warnings: list[str]

    @property
    def coefficients(self) -> dict[str, float]:
        return self.weights[self.weight].coefficients

    @property
    def standard_errors(self) -> dict[str, float]:
        return self.weights[self.weight].standard_errors

    @property
    def down_weighted(self) -> pd.DataFrame:
        """The rows that count less than half, the least first."""
        fit = self.weights[self.weight]
        rows = self.data.rows[["source", "row", "hull", "froude"]].rename(columns={"source": "file"})
        rows = rows.assign(weight=fit.row_weights, error_pct=fit.row_errors_pct)
        return rows[rows["weight"] < DOWN_WEIGHTED].sort_values("weight", kind="stable").reset_index(drop=True)

    @property
    def used(self) -> dict[str, Any]:
        return {"recipe": self.data.recipe}

    def to_dict(self) -> dict[str, Any]:
        fits = {
            name: {"coefficients": fit.coefficients, "standard_errors": fit.standard_errors, **fit.figures()}
            for name, fit in self.weights.items()
        }
        own = ("coefficients", "standard_errors", "weight", "cross_validation", "down_weighted")
        return plain(
            {
                **{key: getattr(self, key) for key in own},
                "weights": fits,
                "methods": {name: score.summary() for name, score in self.scores.items() if name != REFIT},
                "range": self.model.range,
                "sources": self.data.provenance(),
                "skipped_rows": self.data.skipped,
                "used": self.used,
                "warnings": self.warnings,
            }
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        fits = [
            {"weight": name, **fit.coefficients, **fit.figures()}
            | {f"{key}_standard_error": value for key, value in fit.standard_errors.items()}
            for name, fit in self.weights.items()
        ]
        return {
            "weights": pd.DataFrame(fits),
            "methods": summary_table(self.scores),
            "rows": row_table(self.scores).assign(weight=self.weights[self.weight].row_weights),
        }
