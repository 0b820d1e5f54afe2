"""The consensus's weights and band for merchant ships, from the shipped series."""

from dataclasses import dataclass, replace

import numpy as np

from powering.core.units import Mask
from powering.learning.contenders import NETWORK, score_consensus, score_method
from powering.learning.scores import Score, summary
from powering.networks.empirical import CONSENSUS
from powering.ship.recipe import Weights
from powering.ship.recipes import RECIPES, recipe_number
from training.resistance_network import tested_hulls

MERCHANT = RECIPES[recipe_number()].weights("other")
FROUDE = (0.1, 0.5)
RULES = {"equal": 0, "1 / error": 1, "1 / error²": 2}
_SHARES = (0.25, 0.5, 0.75, 1.0)
_LEAST_HULLS = 5
# With no hull in its range the data cannot weigh a method.
_UNTESTED_WEIGHT = 0.3


@dataclass(frozen=True)
class Setting:
    """`errors` has each rule's mean absolute error on series that were left out of its weights."""

    weights: Weights
    rule: str
    errors: dict[str, float]


def _weights(scores: dict[str, Score], power: int, rows: Mask) -> Weights:
    """By each method's root mean square error inside its range, relative to the first's."""
    figures = {name: score.summary(score.in_range & rows) for name, score in scores.items()}
    errors = {name: np.hypot(each["mean_error_pct"], each["std_error_pct"]) for name, each in figures.items()}
    first = next(iter(errors.values()))
    methods = {
        name: round(float(first / errors[name]) ** power, 1) if figures[name]["hulls"] >= _LEAST_HULLS else 1.0
        for name in scores
    }
    untested = {name: _UNTESTED_WEIGHT for name, score in scores.items() if not score.in_range.any()}
    return replace(MERCHANT, methods=methods | untested)


def fit() -> Setting:
    data = tested_hulls().between(*FROUDE)
    series = data.rows["series"].to_numpy()
    scores = {name: score_method(data, name) for name in MERCHANT.methods}
    errors = {}
    for rule, power in RULES.items():
        left_out = np.empty(series.size)
        for name in np.unique(series):
            weights = _weights(scores, power, series != name)
            left_out[series == name] = score_consensus(data, weights).errors[series == name]
        errors[rule] = summary(left_out, data.hulls)["mape_pct"]
    rule = min(errors, key=errors.__getitem__)
    weights = _weights(scores, RULES[rule], np.ones(series.size, bool))
    candidates = (replace(weights, scatter=thousandths / 1000) for thousandths in range(50, 400, 5))
    return Setting(
        next(w for w in candidates if score_consensus(data, w).summary()["band_holds_pct"] >= 90), rule, errors
    )


def network_gains(by_series: dict[str, Score]) -> dict[float, tuple[float, float]]:
    """For each share of the network in the blend: the error saved on a series left out, and its standard error."""
    network, consensus = by_series[NETWORK], by_series[CONSENSUS]
    rows = network.data.rows
    each_series = [
        ((rows["series"] == name) & rows["froude"].between(*FROUDE)).to_numpy() for name in rows["series"].unique()
    ]
    gains = {}
    for share in _SHARES:
        mixed = replace(consensus, predicted=share * network.predicted + (1 - share) * consensus.predicted)
        saved = [consensus.summary(where)["mape_pct"] - mixed.summary(where)["mape_pct"] for where in each_series]
        gains[share] = float(np.mean(saved)), float(np.std(saved, ddof=1) / np.sqrt(len(saved)))
    return gains
