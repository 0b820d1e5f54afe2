"""Whether a fitted model has earned its place beside the empirical methods."""

import numpy as np
import pandas as pd

from powering.learning.folds import FEW_HULLS
from powering.learning.scores import Score

# With tens of hulls, a smaller gain than this is chance.
_CLEAR_GAIN = 0.95
_MOST_SUSPECTS = 5
_ARTICLES = {"mean": "the plain ", "consensus": "the "}


def rivals(scores: dict[str, Score], *passed_over: str) -> dict[str, float]:
    """The other methods that answer for nearly every row, with their mean absolute errors, the best first."""
    summaries = {name: score.summary() for name, score in scores.items()}
    rows = max(each["rows"] for each in summaries.values())
    errors = {name: each["mape_pct"] for name, each in summaries.items() if each["rows"] >= max(0.9 * rows, 1)}
    return {name: errors[name] for name in sorted(errors, key=errors.__getitem__) if name not in passed_over}


def best_rival(scores: dict[str, Score], name: str) -> tuple[str, float]:
    return next(iter(rivals(scores, name).items()), ("nothing", np.inf))


def beats_its_rivals(scores: dict[str, Score], name: str) -> bool:
    return bool(scores[name].summary()["mape_pct"] < _CLEAR_GAIN * best_rival(scores, name)[1])


def judgement(scores: dict[str, Score], name: str) -> list[str]:
    """What must be said of the errors on the hulls left out."""
    own, (rival, error), found = scores[name].summary(), best_rival(scores, name), []
    if not beats_its_rivals(scores, name):
        found.append(
            f"The new model is no better than {_ARTICLES.get(rival, '')}{rival}: its error on hulls left "
            f"out is {own['mape_pct']:.1f} % against {error:.1f} %."
        )
    if own["hulls"] < FEW_HULLS:
        found.append(f"An error measured on so few hulls ({own['hulls']}) is itself rough.")
    rows, errors = scores[name].data.rows, np.nan_to_num(np.abs(scores[name].errors))
    own_hull = pd.Series(errors).groupby(rows["hull"]).transform("median").to_numpy()
    worst = np.argsort(-errors)[:_MOST_SUSPECTS]
    for at in sorted(worst[errors[worst] > np.maximum(40, 8 * np.maximum(own_hull[worst], np.median(errors)))]):
        found.append(
            f"{rows['source'][at]}, row {rows['row'][at]} is missed by {errors[at]:.0f} %: check it for a slip."
        )
    return found
