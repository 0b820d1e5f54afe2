"""The refit of Digernes' formula, on computed tests with known constants."""

import json

import numpy as np
import pytest
from click.testing import CliRunner
from scipy.stats import cauchy
from statsmodels.robust import norms

from powering import Hull, InputError, evaluate, load_model, predict, refit_digernes
from powering.cli import main
from powering.learning.robust import WEIGHT_FUNCTIONS, robust_fit
from tests.learning.known import CONSTANTS, fleet, only

EXACT = only(fleet(20), "resistance_kN")


@pytest.fixture(scope="module")
def spoilt():
    """One per cent of noise, and a tenth of the rows far too high."""
    random = np.random.default_rng(1)
    bad = np.isin(np.arange(len(EXACT)), random.choice(len(EXACT), len(EXACT) // 10, replace=False))
    factor = random.normal(1, 0.01, len(EXACT)) * np.where(bad, random.uniform(1.4, 2.5, len(EXACT)), 1)
    return refit_digernes(EXACT.assign(resistance_kN=EXACT["resistance_kN"] * factor)), np.flatnonzero(bad)


def test_known_constants_come_back_with_a_tenth_of_the_rows_spoilt(spoilt):
    result, bad = spoilt
    assert result.coefficients == pytest.approx(CONSTANTS, rel=0.04)
    assert all(
        abs(result.coefficients[key] - value) < 3 * result.standard_errors[key] for key, value in CONSTANTS.items()
    )
    assert set(bad) <= set(result.down_weighted["row"]) and len(result.down_weighted) <= len(bad) + 2


def test_all_nine_functions_are_ranked_and_least_squares_comes_last(spoilt):
    errors = {name: fit.errors["mape_pct"] for name, fit in spoilt[0].weights.items()}
    assert len(errors) == 9 and list(errors.values()) == sorted(errors.values())
    assert (next(iter(errors)), list(errors)[-1]) == (spoilt[0].weight, "ols")


def test_an_exact_fit_discards_nothing_and_slow_rows_are_left_out():
    slow = EXACT[EXACT["froude"] == 0.16].assign(froude=0.1)
    result = refit_digernes([EXACT, slow], "talwar")
    assert all(fit.coefficients == pytest.approx(CONSTANTS, rel=1e-5) for fit in result.weights.values())
    assert result.down_weighted.empty and result.cross_validation["rows"] == len(EXACT)
    assert "below Fn 0.15, so rows there are left out: 20" in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        ("andrews", norms.AndrewWave()),
        ("bisquare", norms.TukeyBiweight()),
        ("huber", norms.HuberT()),
        ("ols", norms.LeastSquares()),
        ("talwar", norms.TrimmedMean(c=2.795)),
    ],
)
def test_the_weights_are_those_of_statsmodels(name, theirs):
    z, ours = np.linspace(0.01, 8, 50), WEIGHT_FUNCTIONS[name]
    assert ours.weight(z / ours.tune) == pytest.approx(theirs.weights(z) / theirs.weights(np.array([1e-9])), abs=1e-9)


def test_cauchys_weights_have_the_shape_of_his_distribution():
    z, ours, theirs = np.linspace(0.01, 8, 50), WEIGHT_FUNCTIONS["cauchy"], cauchy(scale=2.385)
    assert ours.weight(z / ours.tune) == pytest.approx(theirs.pdf(z) / theirs.pdf(0), abs=1e-9)


@pytest.mark.parametrize("name", [name for name in WEIGHT_FUNCTIONS if name != "ols"])
def test_each_tuning_constant_gives_95_per_cent_efficiency(name):
    """That is how they are defined. For a normal z the efficiency is E[z ψ]² / E[ψ²]."""
    z, function = np.linspace(-9, 9, 20_001), WEIGHT_FUNCTIONS[name]
    psi, density = z * function.weight(np.abs(z) / function.tune), np.exp(-(z**2) / 2)
    assert np.average(z * psi, weights=density) ** 2 / np.average(psi**2, weights=density) == pytest.approx(
        0.95, abs=0.002
    )


def test_the_weights_follow_eq_8_2():
    x = np.append(np.linspace(0, 1, 12), 3)
    design, values = np.column_stack([np.ones(13), x]), x + np.random.default_rng(0).normal(0, 0.1, 13)
    coefficients, weights = robust_fit(design, values, "fair")
    residuals, leverage = values - design @ coefficients, np.diag(design @ np.linalg.pinv(design))
    s = np.median(np.abs(residuals - np.median(residuals))) / 0.6745
    assert weights == pytest.approx(1 / (1 + np.abs(residuals) / (1.4 * s * np.sqrt(1 - leverage))), rel=1e-3)


def test_a_constant_that_the_tests_cannot_fix_is_kept_and_named():
    rows = only(fleet(8), "cr").assign(beam_draught=2.5)
    result = refit_digernes(rows, "ols")
    assert result.coefficients["c"] == 0.438858 and np.isnan(result.standard_errors["c"])
    assert "too little to fix c" in " ".join(result.warnings)


def test_the_saved_fit_predicts_and_is_scored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    EXACT.to_csv("tests.csv", index=False)
    content = json.loads(
        CliRunner().invoke(main, "refit-digernes tests.csv --weight huber --out fit.json --json").stdout
    )
    assert list(content["coefficients"]) == list(CONSTANTS) and content["weights"].keys() == WEIGHT_FUNCTIONS.keys()
    point = predict(Hull(lwl_m=55, beam_m=13, draught_m=6, volume_m3=2600), 12, models="fit.json").points.iloc[0]
    newtons = 0.6 * (55 / 13) ** 0.5 * (13 / 6) ** 0.4 * 2600 * np.exp(12 * point["froude"])
    assert point["resistance_kN"] == pytest.approx(newtons / 1000, rel=1e-4)
    methods = evaluate(only(fleet(4, seed=1), "resistance_kN"), models=load_model("fit.json")).methods
    assert methods["network"]["mape_pct"] == methods["digernes-refit"]["mape_pct"] < 0.01


@pytest.mark.parametrize(
    ("rows", "weight", "message"),
    [
        (EXACT[:12], None, "at least 3 hulls"),
        (EXACT, "hubert", "Did you mean 'huber'"),
        (only(fleet(), "wake"), None, "no column"),
    ],
)
def test_refusals(rows, weight, message):
    with pytest.raises(InputError, match=message):
        refit_digernes(rows, weight)
