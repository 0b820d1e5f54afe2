"""The accuracy that the project promises, on measured series. Figures are in per cent of total resistance."""

import numpy as np
import pytest

from powering import evaluate, train
from powering.core.shipped import DATASETS
from training import built_ships, consensus, few_hulls
from training.consensus import FROUDE


def test_with_nothing_fitted_to_series_60(outside):
    methods = evaluate(outside / "series_60.csv", froude=FROUDE).methods
    assert round(methods["consensus"]["mape_pct"], 1) <= 9
    assert 85 <= methods["consensus"]["band_holds_pct"] <= 95
    assert methods["network"]["mape_pct"] <= methods["holtrop-1984"]["mape_pct"]
    assert methods["network"]["hulls_seen"] == 0


def test_built_merchant_ships_from_their_catalogue_figures(outside):
    found = built_ships.merchant(outside / "built_ships.csv")
    assert 0.88 <= found["median"] <= 1.12
    assert found["rms"] <= 0.22
    assert found["inside_pct"] >= 80


def test_built_tugs_from_their_dimensions_and_engines(outside):
    tugs = built_ships.tugs(outside / "built_tugs.csv")
    assert tugs["last_resort"].max() < 0.01
    assert (np.log(tugs["pull_ratio"]) ** 2).mean() ** 0.5 <= 0.1
    assert (tugs["predicted_kn"] - tugs["published_kn"]).abs().mean() <= 1.5


def test_trained_on_series_60(outside):
    errors = train(outside / "series_60.csv", froude=FROUDE).cross_validation
    assert errors["mape_pct"] <= 2.5
    assert errors["std_error_pct"] < 4.4  # Kleppestø (2015), table 11.1


def test_trained_on_five_of_its_hulls(outside):
    scores = few_hulls.trained_on(outside / "series_60.csv", 5).mean()
    assert scores["mape_pct"] <= 4.8
    assert 85 <= scores["band_holds_pct"] <= 95


def test_each_of_its_hulls_from_the_nearest_as_a_parent(outside):
    scores = few_hulls.from_parents(few_hulls.known_ships(outside / "series_60.csv"), 1).mean()
    assert scores["mape_pct"] <= 3.8
    assert 85 <= scores["band_holds_pct"] <= 95


def test_trained_on_the_delft_yachts(outside):
    assert train(outside / "delft_yachts.csv", froude=FROUDE).cross_validation["mape_pct"] <= 6


def test_the_shipped_network_flags_the_yachts(outside):
    assert not evaluate(outside / "delft_yachts.csv").methods["network"]["in_range"].any()


def test_the_consensus_is_what_the_shipped_series_ask_for():
    assert consensus.fit().weights == consensus.MERCHANT


@pytest.mark.parametrize(("file", "hulls"), [("series/zborowski.csv", 12), ("examples/trawler_tests.csv", 0)])
def test_a_model_is_not_ranked_on_hulls_that_it_saw(file, hulls):
    result = evaluate(DATASETS / file)
    assert result.seen["network"] == hulls
    assert ("network" in result.ranking()) == (not hulls)
