"""Every way of predicting a dataset's rows: the empirical methods, the plain mean, and models."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from powering.core.units import Array
from powering.learning.dataset import Dataset
from powering.learning.scores import Score
from powering.networks import DigernesFit, Model, Network, empirical
from powering.networks.extrapolation import from_full_scale, unit_force_N
from powering.networks.features import FEATURES
from powering.networks.network import DISTANCE
from powering.networks.points import Estimate, Points
from powering.propulsion import open_shaft
from powering.resistance.consensus import CONSENSUS
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance
from powering.ship.recipe import Weights

MEAN, NETWORK, REFIT = "mean", "network", "digernes-refit"
# Of the distance at which a hull is flagged as far: rounding, and no more.
_SAME_HULL = 0.01


@np.errstate(all="ignore")
def _score(data: Dataset, estimate: Callable[[Points, bool], Estimate]) -> Score:
    def parts(points: Points, full_scale: bool) -> tuple[np.ndarray, ...]:
        found = estimate(points, full_scale)
        return found.value, found.low, found.high, found.in_range

    value, low, high, in_range = data.each(parts, 4)
    return Score(data, value, low, high, in_range == 1)


def _of_ship(target: str, result: Resistance, deviation: Array, points: Points) -> Estimate:
    """The C_R that stands for a full-scale resistance, so that its error is that of the resistance itself."""
    value = from_full_scale(target, result.total_N, points.flow, points.model_length_m)
    return empirical.banded(value, result.total_N / unit_force_N(points.flow), deviation, result.range_check)


def _by_method(target: str, name: str, points: Points, full_scale: bool) -> Estimate:
    if not full_scale:
        return empirical.estimate(target, name, points)
    result = PUBLISHED.get(name, CONSENSUS).in_flow(points.flow, points.ship.propeller)
    return _of_ship(target, result, empirical.scatter(name, result, points.ship), points)


def score_method(data: Dataset, name: str) -> Score:
    return _score(data, partial(_by_method, data.target.key, name))


def score_consensus(data: Dataset, weights: Weights) -> Score:
    """With other weights than the ship type's, for tank coefficients."""
    return _score(data, lambda points, _: empirical.estimate(data.target.key, empirical.CONSENSUS, points, weights))


def _with_propeller(points: Points, network: Network) -> Points:
    """Designed as `predict` would, where the network asks for more than the row states."""
    if all(FEATURES[name].value(points) is not None for name in network.metadata.inputs if name in FEATURES):
        return points
    return replace(points, ship=empirical.fitted(points.ship, None)[0])


def score_model(data: Dataset, model: Model) -> Score:
    def estimate(points: Points, full_scale: bool) -> Estimate:
        if not full_scale and not isinstance(model, DigernesFit):
            return model.at(_with_propeller(points, model))
        result = model.resistance(points.ship, points.speeds_m_s)
        assert result.uncertainty is not None
        return _of_ship(data.target.key, result, result.uncertainty, points)

    return _score(data, estimate)


@np.errstate(invalid="ignore", divide="ignore")
def score_mean(data: Dataset) -> Score:
    """The mean of the other hulls: what a method must beat to have learnt anything."""
    means = np.bincount(data.hulls, data.array("measured")) / np.bincount(data.hulls)
    others = ((means.sum() - means) / (means.size - 1))[data.hulls]
    return Score.without_band(data, others, np.isfinite(others))


def score_empirical(data: Dataset) -> dict[str, Score]:
    """A method for another kind of craft is scored only where the tests have such a craft."""
    names = empirical.method_names(data.target.key)
    if data.target.is_resistance:
        names = [name for name in names if any(map(PUBLISHED.get(name, CONSENSUS).is_for, data.batches_of_hulls))]
    elif not any(hull.is_fast_or_catamaran for hull in data.batches_of_hulls):
        names = [name for name in names if name != open_shaft.NAME]
    scores = {name: score_method(data, name) for name in names}
    return scores | {MEAN: score_mean(data)}


def hulls_seen(data: Dataset, model: Model) -> int:
    """How many of these hulls the model was fitted to: those that it cannot tell from its own, or a whole file."""
    provenance = model.provenance if isinstance(model, DigernesFit) else model.metadata.provenance
    fitted_to = {(source["file"], source["hulls"]) for source in provenance.get("sources", ())}
    count = sum(source["hulls"] for source in data.provenance() if (source["file"], source["hulls"]) in fitted_to)
    if isinstance(model, Network):
        (distance,) = data.each(
            lambda points, _: [model.at(_with_propeller(points, model)).range_check.values.get(DISTANCE, np.inf)]
        )
        count = max(count, len(np.unique(data.hulls[distance < _SAME_HULL])))
    return min(count, int(data.hulls.max()) + 1)
