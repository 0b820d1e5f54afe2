"""Training, on computed tests with a known truth. Errors are always those on hulls that the model never saw."""

import json

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from powering import InputError, evaluate, train
from powering.api.model_tests import read_dataset
from powering.cli import main
from powering.learning import workers
from powering.learning.folds import Folds
from powering.learning.presets import INPUT_SETS, SEARCHED_SHAPES, parse_shape
from tests.learning.known import FACTORS, fleet, only, propellers

QUICK = {"members": 1, "decay": 0.05, "shape": 10}


@pytest.mark.parametrize("target", [*FACTORS, "eta_0"])
def test_each_target_is_learnt(target):
    make = propellers if target == "eta_0" else lambda count, seed: only(fleet(count, seed=seed), target)
    result = train(make(24, seed=0), target, baseline="none", **QUICK)
    others = evaluate(make(10, seed=1), models=result).methods
    assert others["network"]["hulls_seen"] == 0
    assert others["network"]["mape_pct"] < min(2.5, others["mean"]["mape_pct"] / 3)
    assert result.cross_validation["mape_pct"] < 2.5
    assert result.export_difference < 1e-6
    assert "trained on computed values" in " ".join(result.warnings)


def test_five_hulls_suffice_to_learn_a_steady_difference_from_a_method():
    def office(seed):
        rows = only(fleet(5, seed=seed), "resistance_kN")
        return rows.assign(resistance_kN=1.1 * evaluate(rows).methods["consensus"]["predicted"])

    result = train(office(0), members=1)
    others = evaluate(office(1), models=result).methods
    assert result.model.metadata.design["baseline"] == "consensus"
    assert others["consensus"]["mean_error_pct"] == pytest.approx(100 * (1 / 1.1 - 1), abs=0.01)
    assert others["network"]["mape_pct"] < 4


def test_what_is_only_each_hulls_own_cannot_be_learnt_and_the_result_says_so():
    """Split by row, this would show almost no error."""
    rows = only(fleet(16), "wake")
    rows["wake"] = np.repeat(np.random.default_rng(3).uniform(0.15, 0.35, 16), 6)
    result = train(rows, members=1)
    assert result.cross_validation["mape_pct"] > 15
    assert any("no better than" in warning for warning in result.warnings)


def test_a_hulls_own_values_reach_neither_its_fit_nor_its_tuning(short_training):
    rows = only(fleet(6), "wake")
    first = (rows["hull"] == "H0-0").to_numpy()
    before, after = (
        train(each, members=1, shape=5).scores["network"].predicted
        for each in (rows, rows.assign(wake=rows.wake + 0.2 * first))
    )
    assert after[first] == pytest.approx(before[first], rel=1e-9)
    assert after[~first] != pytest.approx(before[~first], rel=1e-3)


def test_copies_and_loadings_of_a_hull_stay_on_one_side():
    rows = only(fleet(6), "cr")
    copy = rows[rows["hull"] == "H0-0"].assign(hull="Renamed")
    ballast = rows[rows["hull"] == "H0-1"].assign(hull="H0-1 ballast", beam_draught=3.9)
    data = read_dataset(pd.concat([rows, copy, ballast], ignore_index=True), "cr")
    assert data.rows["hull"].nunique() == 6
    folds = Folds.of(data.hulls, np.ones(len(data.rows), bool), seed=0)
    assert (pd.Series(folds.fold).groupby(data.hulls).nunique() == 1).all()


def test_the_seed_decides_every_byte_on_any_number_of_cores(monkeypatch):
    rows, choices = only(fleet(5), "wake"), QUICK | {"baseline": "none"}
    first, other = (train(rows, seed=seed, **choices).model.file.data for seed in (0, 1))
    monkeypatch.setattr(workers, "cpu_count", lambda: 2)
    monkeypatch.setattr(workers, "_WORTH_PROCESSES", 0)
    again = train(rows, **choices).model.file.data
    assert first == again != other


def test_an_impossible_cell_is_reported_by_row_and_costs_only_the_fits_that_need_it(tmp_path, short_training):
    rows = only(fleet(5), "cr", "eta_d").assign(area_ratio=0.7)
    rows.loc[7, "area_ratio"] = 0
    rows.to_csv(path := tmp_path / "tests.csv", index=False)
    efficiency, resistance = (train(path, target, baseline="none", **QUICK) for target in ("eta_d", "cr"))
    assert (efficiency.cross_validation["rows"], resistance.cross_validation["rows"]) == (29, 30)
    for result in (efficiency, resistance):
        assert any("row 9" in warning and "area_ratio = 0 is impossible" in warning for warning in result.warnings)


def test_the_presets_are_the_thesis(short_training):
    """Kleppestø (2015), tables 9.2 and 9.7."""
    assert [len(INPUT_SETS["cr"][f"set-{number}"]) for number in (1, 2, 3)] == [8, 9, 5]
    assert (parse_shape("45-0-0"), parse_shape("thesis", "eta_0")) == ((45,), (15, 30, 5))
    inputs = train(only(fleet(5), "cr"), inputs="set-3", baseline="none", **QUICK).model.metadata.inputs
    assert set(inputs) == {"froude", "length_beam", "beam_draught", "block_coefficient"}


def test_the_search_ranks_inputs_shapes_and_decay(short_training):
    ranking = train(only(fleet(3, speeds=4), "cr"), search=True, baseline="none", members=1).ranking
    assert ranking["mape_pct"].is_monotonic_increasing and ranking["chosen"].sum() == 1
    assert ranking["shape"].nunique() == len(SEARCHED_SHAPES)
    assert ranking["input_set"].nunique() > 1 and ranking["decay"].nunique() > 1


def test_the_shipped_data_can_be_added_and_is_not_scored(short_training):
    result = train(only(fleet(2), "cr"), add_shipped=True, baseline="consensus", **QUICK)
    assert result.cross_validation["hulls"] == 2
    assert "shipped npl.csv" in [source["file"] for source in result.model.metadata.provenance["sources"]]


@pytest.mark.parametrize(
    ("rows", "choices", "message"),
    [
        (only(fleet(2), "cr"), {"learner": "perceptron"}, "at least 3 hulls.*--add-shipped"),
        (only(fleet(5), "cr"), {"target": "wake"}, "no column for wake. The targets there are: cr"),
        (only(fleet(5), "cr"), {"inputs": "froude,lcb_pct"}, "do not give the input lcb_pct"),
        (only(fleet(5), "cr"), {"shape": "wide"}, "such as 45 or 15-30-5"),
        (only(fleet(5), "cr"), {"froude": "0.6:0.9"}, "No row has a Froude number"),
        (only(fleet(5), "cr"), {"out": "model.txt"}, "must end in .onnx"),
        (only(fleet(5), "wake"), {"add_shipped": True}, "No data for wake is shipped"),
    ],
)
def test_refusals(rows, choices, message):
    with pytest.raises(InputError, match=message):
        train(rows, **choices)


def test_the_command(tmp_path, monkeypatch, short_training):
    monkeypatch.chdir(tmp_path)
    only(fleet(5), "cr").to_csv("tests.csv", index=False)
    result = CliRunner().invoke(main, "train tests.csv --target cr --out own.onnx --members 1 --json")
    content = json.loads(result.stdout)
    assert {"mean_error_pct", "std_error_pct", "mape_pct"} <= content["cross_validation"].keys()
    assert {"consensus", "holtrop-1984", "mean"} <= content["methods"].keys()
    scored = json.loads(CliRunner().invoke(main, "evaluate tests.csv --model own.onnx --json").stdout)
    assert scored["methods"]["network"]["hulls_seen"] == 5
    assert any("was fitted to 5 of these 5 hulls" in warning for warning in scored["warnings"])
