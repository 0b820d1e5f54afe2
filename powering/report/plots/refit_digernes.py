"""A refit's figures."""

from collections.abc import Iterator

import pandas as pd

from powering.learning.contenders import REFIT
from powering.learning.refit_result import Refit
from powering.report.plots import scores
from powering.report.plots.style import Plot


def figures(result: Refit) -> Iterator[Plot]:
    yield from scores.left_out(result.scores, REFIT)
    errors = pd.Series({name: fit.errors["mape_pct"] for name, fit in result.weights.items()})
    caption = "Each function's error on hulls left out. Less is better."
    yield scores.ranking("ranking", "The weight functions", caption, errors, result.weight)
