"""A training's figures."""

from collections.abc import Iterator

import pandas as pd

from powering.learning.contenders import NETWORK
from powering.learning.ensemble import PROCESS
from powering.learning.training import Training
from powering.report.plots import scores
from powering.report.plots.style import Plot

_MOST_DESIGNS = 20


def figures(result: Training) -> Iterator[Plot]:
    if result.cross_validation["rows"]:
        yield from scores.left_out(result.scores, NETWORK)
    if len(ranking := result.ranking):
        shown = ranking[(ranking.index < _MOST_DESIGNS) | ranking["chosen"]]
        labels = [
            f"{row.input_set}, {row.baseline}, "
            + (PROCESS if row.learner == PROCESS else f"{row.shape}, {row.decay:g}")
            for row in shown.itertuples()
        ]
        errors = pd.Series(shown["mape_pct"].to_numpy(), labels)
        caption = "Each design's inputs, the method that it corrects, its shape and its weight decay. Less is better."
        yield scores.ranking("ranking", "The designs tried", caption, errors, labels[shown["chosen"].argmax()])
