"""Digernes' constants from a user's tests (Kleppestø 2015, chapter 8)."""

from dataclasses import asdict, astuple, replace
from functools import cache

import numpy as np

from powering.core.units import Array, Mask
from powering.errors import InputError, choose
from powering.learning.contenders import REFIT, score_empirical
from powering.learning.dataset import Dataset
from powering.learning.folds import LEAST_GROUPS, Folds
from powering.learning.judgement import judgement
from powering.learning.refit_result import Fit, Refit
from powering.learning.robust import WEIGHT_FUNCTIONS, robust_fit
from powering.learning.scores import Score, band_scatter, summary
from powering.networks import DigernesFit
from powering.networks.digernes_fit import RANGE_QUANTITIES
from powering.networks.extrapolation import from_full_scale, unit_force_N
from powering.networks.points import Points
from powering.resistance.digernes import RESISTANCE_N_2015, Constants
from powering.resistance.method import proportions

LEAST_FROUDE = 0.15
_NAMES = ("a", "b", "c", "delta", "beta")
_PUBLISHED = np.array([np.log(RESISTANCE_N_2015.a), *astuple(RESISTANCE_N_2015)[1:]])
# The order in which the constants are freed, and how much each one's term must vary of its own for that.
_FREED = {"beta": 0.005, "delta": 0.03, "b": 0.01, "c": 0.01}
_LEAST_ROWS = 10
_LEAST_SCATTER = 0.005


class _Regression:
    """Eq. 8.1 for some tests. A tank's coefficients are scaled to the ship as `predict` scales a network's."""

    def __init__(self, data: Dataset) -> None:
        def columns(points: Points, _: bool) -> list[Array]:
            flow = points.flow
            at_zero = from_full_scale(data.target.key, 0.0, flow, points.model_length_m)
            return [at_zero, unit_force_N(flow), *(proportions(flow)[name] for name in RANGE_QUANTITIES)]

        self._at_zero, self._unit_N, *values = data.each(columns, 2 + len(RANGE_QUANTITIES))
        self.data, self.quantities = data, dict(zip(RANGE_QUANTITIES, values, strict=True))
        logs = (np.log(self.quantities[name]) for name in ("L/B", "B/T", "volume (m³)"))
        self.design = np.column_stack([np.ones(len(data.rows)), *logs, self.quantities["Fn"]])
        self.log_resistance = np.log((data.array("measured") - self._at_zero) * self._unit_N)

    def free(self, rows: Mask) -> list[int]:
        """The constants that these rows can tell apart."""
        design, free = self.design[rows], [0]
        for name, least in _FREED.items():
            term = design[:, _NAMES.index(name)]
            if np.std(term - design[:, free] @ np.linalg.lstsq(design[:, free], term)[0]) > least:
                free.append(_NAMES.index(name))
        return free

    def fit(self, weight: str, rows: Mask) -> tuple[Array, Array]:
        """ln a and the exponents, and the rows' weights. What is not free stays as published."""
        free, coefficients = self.free(rows), _PUBLISHED.copy()
        design = self.design[rows]
        change, weights = robust_fit(design[:, free], self.log_resistance[rows] - design @ coefficients, weight)
        coefficients[free] += change
        return coefficients, weights

    def score(self, log_resistance: Array) -> Score:
        predicted = np.exp(log_resistance) / self._unit_N + self._at_zero
        return Score.without_band(self.data, predicted, np.isfinite(predicted))

    def error(self, log_resistance: Array) -> float:
        """The mean absolute error, over the rows that have a value."""
        return summary(self.score(log_resistance).errors, self.data.hulls)["mape_pct"]


def refit(data: Dataset, weight: str | None = None, seed: int = 0) -> Refit:
    """Without a `weight`, the function that does best on hulls left out."""
    if weight is not None:
        choose("weight", weight, WEIGHT_FUNCTIONS)
    data = _usable(data)
    regression, every = _Regression(data), np.ones(len(data.rows), bool)
    folds = Folds.of(data.hulls, every, seed)
    fits, left_out = {}, {}
    for name in WEIGHT_FUNCTIONS:
        fits[name], left_out[name] = _fit_and_validate(regression, folds, name)
    chosen = weight or min(fits, key=lambda name: regression.error(left_out[name]))
    unseen = left_out[chosen] if weight else _chosen_unseen(regression, folds, left_out)

    scores = {REFIT: regression.score(unseen), **score_empirical(data)}
    scatter = max(band_scatter(unseen - regression.log_resistance, data.hulls), _LEAST_SCATTER)
    validation = summary(scores[REFIT].errors, data.hulls) | {"folds": folds.count, "scatter": scatter}
    model = DigernesFit(
        constants=Constants(**fits[chosen].coefficients),
        scatter=scatter,
        range={name: (float(values.min()), float(values.max())) for name, values in regression.quantities.items()},
        recipe=data.recipe,
        notices=data.notices("fitted to"),
        provenance={"sources": data.provenance(), "weight": chosen, "cross_validation": validation},
    )
    return Refit(
        model=model,
        weight=chosen,
        weights=dict(sorted(fits.items(), key=lambda entry: entry[1].errors["mape_pct"])),
        cross_validation=validation,
        data=data,
        scores=scores,
        warnings=[*data.warnings, *_cautions(regression, model), *judgement(scores, REFIT)],
    )


def _usable(data: Dataset) -> Dataset:
    if not data.target.is_resistance:
        raise InputError("Digernes' formula gives resistance, and these tests have none. Give resistance_kN or cr.")
    if (slow := data.rows["froude"] < LEAST_FROUDE).any():
        note = f"The formula does not hold below Fn {LEAST_FROUDE}, so rows there are left out: {slow.sum()}."
        data = replace(data.take(~slow), notes=[*data.notes, note])
    hulls = data.rows["hull"].nunique()
    if hulls < LEAST_GROUPS or len(data.rows) < _LEAST_ROWS:
        raise InputError(
            f"A refit needs at least {LEAST_GROUPS} hulls and {_LEAST_ROWS} rows from Fn {LEAST_FROUDE}, since its "
            f"error is measured on hulls left out. These tests have {hulls} and {len(data.rows)}."
        )
    return data


def _fit_and_validate(regression: _Regression, folds: Folds, weight: str) -> tuple[Fit, Array]:
    """The fit to all rows, and ln R of each row by the fit that left it out."""
    coefficients, row_weights = regression.fit(weight, folds.fold >= 0)
    without = np.array([regression.fit(weight, folds.fold != fold)[0] for fold in range(folds.count)])
    left_out = (regression.design * without[folds.fold]).sum(axis=1)
    # The jackknife, over hulls: the regression's own errors would count every speed as a new test.
    deviations = np.sqrt((folds.count - 1) * without.var(axis=0))
    deviations[np.setdiff1d(range(len(_NAMES)), regression.free(folds.fold >= 0))] = np.nan
    constants = Constants(float(np.exp(coefficients[0])), *coefficients[1:].tolist())
    deviations[0] *= constants.a
    fit = Fit(
        coefficients=asdict(constants),
        standard_errors=dict(zip(_NAMES, deviations.tolist(), strict=True)),
        errors=summary(regression.score(left_out).errors, regression.data.hulls),
        row_weights=row_weights,
        row_errors_pct=100 * np.expm1(regression.design @ coefficients - regression.log_resistance),
    )
    return fit, left_out


def _chosen_unseen(regression: _Regression, folds: Folds, left_out: dict[str, Array]) -> Array:
    """ln R of each block by the function that the other blocks choose, so that the choice is tested too."""

    @cache
    def without(weight: str, pair: tuple[int, int]) -> Array:
        return regression.design @ regression.fit(weight, ~np.isin(folds.block, pair))[0]

    def inner_error(weight: str, block: int) -> float:
        predicted = np.full(folds.block.size, np.nan)
        for pair in (pair for pair in folds.pairs if block in pair):
            other = folds.block == sum(pair) - block
            predicted[other] = without(weight, pair)[other]
        return regression.error(predicted)

    unseen = np.empty(folds.block.size)
    for block in np.unique(folds.block):
        errors = {weight: inner_error(weight, block) for weight in WEIGHT_FUNCTIONS}
        unseen[folds.block == block] = left_out[min(errors, key=errors.__getitem__)][folds.block == block]
    return unseen


def _cautions(regression: _Regression, model: DigernesFit) -> list[str]:
    rows = regression.data.rows
    found = [f"The refit is {notice}" for notice in model.notices]
    free = regression.free(np.ones(len(rows), bool))
    if held := [name for index, name in enumerate(_NAMES) if index not in free]:
        found.append(f"These tests vary too little to fix {' and '.join(held)}: the 2015 refit's value is kept.")
    if not rows["sized"].all():
        found.append("Rows with only ratios count as 100 m ships. The formula has dimensions, and holds at that size.")
    return found
