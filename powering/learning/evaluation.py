"""Every method's error on a file of model tests, as in Kleppestø (2015), chapter 11."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from powering.core.results import plain
from powering.errors import InputError
from powering.learning.baselines import looks_like_fishing
from powering.learning.contenders import NETWORK, REFIT, hulls_seen, score_empirical, score_model
from powering.learning.dataset import Dataset
from powering.learning.judgement import rivals
from powering.learning.scores import Score, row_table, summary_table
from powering.networks import SHIPPED_TARGETS, DigernesFit, Model, shipped_network

SHIPPED_NETWORK = "shipped-network"


@dataclass(frozen=True, eq=False, kw_only=True)
class Evaluation:
    """`methods` has each method's errors, and its values row by row; `tables()` has the same as DataFrames.

    `seen` counts, for each model, the hulls here that it was fitted to: its error on those proves nothing.
    """

    data: Dataset
    scores: dict[str, Score]
    models: dict[str, Model]
    seen: dict[str, int]
    warnings: list[str]

    @property
    def methods(self) -> dict[str, dict[str, Any]]:
        methods = {name: self._method(name, score) for name, score in self.scores.items()}
        # Programs look for the model that they gave under one name, whatever its kind.
        return methods if NETWORK in methods or REFIT not in methods else methods | {NETWORK: methods[REFIT]}

    def ranking(self) -> list[str]:
        """The best first, without those that saw these hulls or leave many rows unanswered."""
        return list(rivals(self.scores, *(name for name, count in self.seen.items() if count)))

    def _method(self, name: str, score: Score) -> dict[str, Any]:
        values = {key: self._by_row(score.in_file_unit(getattr(score, key))) for key in ("predicted", "low", "high")}
        return {
            **score.summary(),
            "inside_range": score.summary(score.in_range),
            "outside_range": score.summary(~score.in_range),
            "hulls_seen": self.seen.get(name, 0),
            **values,
            "in_range": self._by_row(score.in_range, False),
            "by_hull": score.by_hull(),
        }

    def _by_row(self, values: np.ndarray, blank: Any = np.nan) -> np.ndarray:
        """With a place for every row of the files, used or not."""
        spread = np.full(self.data.size, blank)
        spread[self.data.rows["position"]] = values
        return spread

    @property
    def used(self) -> dict[str, Any]:
        return {"recipe": self.data.recipe}

    def to_dict(self) -> dict[str, Any]:
        data = self.data
        return plain(
            {
                "target": data.target.key,
                "sources": data.provenance(),
                "hull": self._by_row(data.rows["hull"].to_numpy(), None),
                "measured": self._by_row(data.array("given")),
                "methods": self.methods,
                "skipped_rows": data.skipped,
                "used": self.used,
                "warnings": self.warnings,
            }
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        by_hull = pd.concat({name: score.by_hull() for name, score in self.scores.items()}, names=["method", None])
        return {
            "methods": summary_table(self.scores),
            "rows": row_table(self.scores),
            "hulls": by_hull.reset_index("method").reset_index(drop=True),
        }


def evaluate(data: Dataset, given: Sequence[Model] = ()) -> Evaluation:
    models = _named(data, given)
    seen = {name: hulls_seen(data, model) for name, model in models.items()}
    warnings = list(data.warnings)
    if data.computed.any():
        warnings.append("These tests hold computed values: an error against those is not evidence.")
    if looks_like_fishing(data):
        warnings.append("These hulls have no type, and count as merchant ships. If they fish, give --type fishing.")
    for name, model in models.items():
        warnings += [f"The model {model.name} is {notice}" for notice in model.notices]
        if seen[name]:
            warnings.append(
                f"The model {model.name} was fitted to {seen[name]} of these {data.hulls.max() + 1} hulls, so its "
                "error here is too low. Go by its error on hulls left out."
            )
    scores = {name: score_model(data, model) for name, model in models.items()} | score_empirical(data)
    return Evaluation(data=data, scores=scores, models=models, seen=seen, warnings=warnings)


def _named(data: Dataset, given: Sequence[Model]) -> dict[str, Model]:
    models: dict[str, Model] = {}
    target = data.target
    for model in given:
        is_refit = isinstance(model, DigernesFit)
        if not (target.is_resistance if is_refit else model.target == target.key):
            predicted = "resistance" if is_refit else model.target
            raise InputError(f"{model.name} predicts {predicted}, and cannot be scored against {target.key}.")
        if (name := REFIT if is_refit else NETWORK) in models:
            raise InputError(f"{models[name].name} and {model.name} are of one kind. Evaluate one at a time.")
        models[name] = model
    if target.key in SHIPPED_TARGETS:
        models[SHIPPED_NETWORK if models else NETWORK] = shipped_network(target.key)
    return models
