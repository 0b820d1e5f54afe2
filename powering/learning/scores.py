"""Errors as in Kleppestø (2015), eq. 11.1 to 11.3, with every hull counting equally."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import stats

from powering.core.units import Z_90, Array, Mask
from powering.learning.dataset import Dataset
from powering.learning.folds import LEAST_GROUPS

ERROR_KEYS = ("mean_error_pct", "std_error_pct", "mape_pct")
# A per cent of a wake or an efficiency nearer to zero than this says nothing.
_LEAST_FACTOR = 0.02


def hull_weights(hulls: np.ndarray) -> Array:
    """Each hull's rows share a weight of one."""
    _, inverse, counts = np.unique(hulls, return_inverse=True, return_counts=True)
    return 1 / counts[inverse]


def reference(data: Dataset) -> Array:
    """What an error is a share of: the total resistance, or the measured factor."""
    total = np.abs(data.array("total"))
    return total if data.target.is_resistance else np.where(total < _LEAST_FACTOR, np.nan, total)


def error_pct(data: Dataset, predicted: Array) -> Array:
    return 100 * (predicted - data.array("measured")) / reference(data)


def summary(errors: Array, hulls: np.ndarray, where: Any = True) -> dict[str, Any]:
    """The three errors over the rows that have one; NaN where there are none."""
    used = np.isfinite(errors) & where
    errors, count = errors[used], int(used.sum())
    mean = deviation = absolute = np.nan
    if count:
        weights = hull_weights(hulls[used])
        mean, absolute = np.average(errors, weights=weights), np.average(np.abs(errors), weights=weights)
        if count > 1:
            deviation = np.sqrt(np.average((errors - mean) ** 2, weights=weights) * count / (count - 1))
    figures = dict(zip(ERROR_KEYS, map(float, (mean, deviation, absolute)), strict=True))
    return figures | {"rows": count, "hulls": len(np.unique(hulls[used]))}


def band_scatter(misses: Array, hulls: np.ndarray) -> float:
    """The standard deviation whose band holds 90 % of the misses, widened as Student's t is for few hulls."""
    ninety = np.quantile(np.abs(misses), 0.9, weights=hull_weights(hulls), method="inverted_cdf")
    return float(ninety / Z_90 * stats.t.ppf(0.95, max(len(np.unique(hulls)), LEAST_GROUPS)) / Z_90)


@dataclass(frozen=True, eq=False)
class Score:
    """One method at every row of `data`, in the unit of `measured`."""

    data: Dataset
    predicted: Array
    low: Array
    high: Array
    in_range: Mask

    @classmethod
    def without_band(cls, data: Dataset, predicted: Array, in_range: Mask) -> Self:
        return cls(data, predicted, np.nan * predicted, np.nan * predicted, in_range)

    @property
    def errors(self) -> Array:
        return error_pct(self.data, self.predicted)

    def summary(self, where: Any = True) -> dict[str, Any]:
        """The errors, and the share of the measurements that the band holds."""
        data = self.data
        measured, banded = data.array("measured"), np.isfinite(self.low + self.high) & where
        held = ((self.low <= measured) & (measured <= self.high))[banded]
        share = np.average(held, weights=hull_weights(data.hulls[banded])) if held.size else np.nan
        return summary(self.errors, data.hulls, where) | {"band_holds_pct": 100 * float(share)}

    def by_hull(self) -> pd.DataFrame:
        table = pd.DataFrame({"hull": self.data.rows["hull"], "error": self.errors, "size": np.abs(self.errors)})
        errors = dict(zip(ERROR_KEYS, (("error", "mean"), ("error", "std"), ("size", "mean")), strict=True))
        return table.groupby("hull", sort=False).agg(**errors, rows=("error", "count")).reset_index()

    def in_file_unit(self, values: Array) -> Array:
        return values * self.data.array("scale") + self.data.array("shift")


def summary_table(scores: Mapping[str, Score]) -> pd.DataFrame:
    """Each method over all rows, then inside and outside its range."""
    table = []
    for name, score in scores.items():
        row = {"method": name, **score.summary()}
        for part, where in (("in_range", score.in_range), ("out_of_range", ~score.in_range)):
            row |= {f"{part}_{key}": value for key, value in score.summary(where).items()}
        table.append(row)
    return pd.DataFrame(table)


def row_table(scores: Mapping[str, Score]) -> pd.DataFrame:
    """Every row with every method's value, in the unit of the row's own column."""
    data = next(iter(scores.values())).data
    table = data.rows[["source", "row", "hull", data.along, "column", "given"]]
    columns: dict[str, Any] = {}
    for name, score in scores.items():
        columns[f"{name}_predicted"] = score.in_file_unit(score.predicted)
        columns |= {f"{name}_error_pct": score.errors, f"{name}_in_range": score.in_range}
    return table.rename(columns={"source": "file", "column": "quantity", "given": "measured"}).assign(**columns)
