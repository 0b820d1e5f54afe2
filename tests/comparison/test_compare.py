"""Predictions against simulated trials whose truth is known."""

import json
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from powering import InputError, analyse_trial, compare, evaluate, load_calibration, predict, train
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.trials.loading import on_trial
from tests.comparison.sea import run_trial, tanker, trawler

SAMPLE = Path(__file__).parent / "samples" / "calibration_format_1.json"


@pytest.fixture(scope="module")
def eight_per_cent():
    return compare(trawler(), run_trial(trawler(), power=1.08))


@pytest.mark.parametrize("make", [trawler, tanker])
def test_eight_per_cent_more_power_is_found_in_wind_and_tide_and_calibrates(make, tmp_path):
    result = compare(make(), run_trial(make(), power=1.08))
    score, runs = result.methods["consensus"], result.runs
    assert score.power_factor == pytest.approx(1.08, abs=0.005)
    assert score.power_factor_low < 1.08 < score.power_factor_high
    assert score.mean_error_pct == pytest.approx(100 * (1 / 1.08 - 1), abs=0.5)
    assert score.speed_difference_kn < 0 and score.within_band
    result.save_calibration(tmp_path / "yard.json")
    calibrated = predict(make(), runs["speed_kn"], calibration=tmp_path / "yard.json").points
    assert list(calibrated["delivered_power_kW"]) == pytest.approx(list(runs["corrected_power_kW"]), rel=0.01)
    assert list(calibrated["rpm"]) == pytest.approx(list(runs["corrected_rpm"]), rel=0.003)


def test_the_method_that_made_the_trial_does_best():
    result = compare(tanker(), run_trial(tanker(), resistance="holtrop-1984"))
    assert result.best in ("holtrop-1984", "holtrop-1982")
    assert result.methods["holtrop-1984"].power_factor == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize(
    ("truth", "cause", "wake", "thrust"),
    [({"wake": 0.15}, "wake", 0.15, 1), ({"hull": 1.15}, "hull", 0.2528, 1.15), ({}, "none", 0.2528, 1)],
)
def test_a_miss_is_laid_at_the_right_door(truth, cause, wake, thrust):
    found = compare(trawler(), run_trial(trawler(), **truth)).diagnosis
    assert (found.cause, found.conclusive) == (cause, True)
    assert found.wake == pytest.approx(wake, abs=0.003)
    assert found.thrust_factor == pytest.approx(thrust, abs=0.01)


def test_without_rpm_there_is_no_wake_and_no_rpm_factor():
    content = compare(trawler(), run_trial(trawler()).drop(columns="rpm")).to_dict()
    assert content["no_diagnosis"] == "rpm was not logged" and content["methods"]["consensus"]["rpm_factor"] is None


def test_a_trial_in_ballast_is_held_against_the_ship_in_ballast():
    ship = tanker(draught_m=7)
    result = compare(ship, run_trial(on_trial(ship)))
    assert result.methods["consensus"].power_factor == pytest.approx(1, abs=0.005)
    assert result.trials["draught_aft_m"][0] == 7


def test_sisters_are_pooled_and_count_alike():
    logs = [run_trial(trawler(), power=1.04), run_trial(trawler(), power=1.12, shares=(0.8, 0.85, 0.9, 0.95, 1, 1.02))]
    result = compare(trawler(), logs)
    calibration = result.calibration
    assert calibration.power_factor == pytest.approx(np.sqrt(1.04 * 1.12), abs=0.005)
    assert calibration.power_factor_low < 1.04 < 1.12 < calibration.power_factor_high
    assert len(calibration.trials) == 2


def test_a_calibration_is_refused_for_another_method_and_doubted_for_another_ship(eight_per_cent):
    calibration = eight_per_cent.calibration
    with pytest.raises(InputError, match=r"made for another method.*--resistance consensus"):
        predict(trawler(), resistance="holtrop-1984", calibration=calibration)
    assert "far from the calibrated ship" not in " ".join(predict(trawler(), 13, calibration=calibration).warnings)
    assert "far from the calibrated ship" in " ".join(predict(tanker(), 13, calibration=calibration).warnings)


def test_power_in_the_wrong_unit_makes_no_calibration():
    log = run_trial(trawler(), wind_m_s=0).drop(columns="rpm")
    result = compare(trawler(), log.assign(delivered_power_kW=4 * log["delivered_power_kW"]))
    with pytest.raises(InputError, match="4 times that of our prediction"):
        result.calibration  # noqa: B018


def test_trial_rows_teach_a_network_the_trials_power(tmp_path):
    def sister(length):
        ship = trawler()
        return ship.replace(
            name=f"Trawler {length}", hull=ship.hull.replace(lwl_m=length, volume_m3=2600 * length / 55)
        )

    paths = [tmp_path / f"{length}.csv" for length in (50, 54, 58)]
    for path in paths:
        ship = sister(int(path.stem))
        compare(ship, run_trial(ship, hull=1.1)).save_training_rows(path)
    assert evaluate(paths).methods["consensus"]["mean_error_pct"] == pytest.approx(100 * (1 / 1.1 - 1), abs=0.5)
    learnt, plain = (predict(sister(56), 13, models=models).points for models in (train(paths, members=1), ()))
    assert learnt["resistance_kN"][0] / plain["resistance_kN"][0] == pytest.approx(1.1, abs=0.015)


def test_the_command_on_the_example_trawler(tmp_path, monkeypatch):
    """She was simulated to need 5 % more."""
    monkeypatch.chdir(tmp_path)
    files = [str(EXAMPLES / name) for name in ("trawler.toml", "trawler_trial.csv")]
    saving = ["--save-calibration", "yard.json", "--save-training-rows", "rows.csv"]
    content = json.loads(CliRunner().invoke(main, ["compare", *files, *saving, "--json"]).stdout)
    assert content["methods"]["consensus"]["power_factor"] == pytest.approx(1.05, abs=0.005)
    assert all({"power_factor", "rpm_factor", "mean_error_pct"} <= each.keys() for each in content["methods"].values())
    assert content["simulated"] and "simulated" in Path("rows.csv").read_text(encoding="utf-8")
    assert "simulated trial" in CliRunner().invoke(main, ["predict", files[0], "--calibration", "yard.json"]).stderr


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_saving_rows_onto_a_table_says_so_and_keeps_its_rows(suffix, tmp_path):
    files = [str(EXAMPLES / name) for name in ("trawler.toml", "trawler_trial.csv")]
    path, first, second = (tmp_path / f"tank{part}{suffix}" for part in ("", ".old", ".old2"))
    path.write_bytes(b"last year's rows")
    run = CliRunner().invoke(main, ["compare", *files, "--save-training-rows", str(path), "--json"])
    said = json.loads(run.stdout)["warnings"][-1]
    assert f"were replaced, and are kept in {first}" in said and said in run.stderr

    path.write_bytes(b"this year's rows")
    with pytest.warns(UserWarning, match="were replaced"):
        compare(*files).save_training_rows(path)
    assert (first.read_bytes(), second.read_bytes()) == (b"last year's rows", b"this year's rows")
    assert evaluate(path).methods


def test_a_calibration_of_format_1_opens_whole():
    stored, loaded = json.loads(SAMPLE.read_text(encoding="utf-8")), load_calibration(SAMPLE)
    assert (loaded.power_factor, loaded.trials[0].lwl_m) == (stored["power_factor"], 55)
    calibrated, plain = predict(trawler(), 13, calibration=SAMPLE), predict(trawler(), 13, recipe=1)
    ratio = calibrated.points.select_dtypes(float) / plain.points.select_dtypes(float)
    assert (ratio["delivered_power_kW"][0], ratio["rpm"][0]) == pytest.approx(
        (stored["power_factor"], stored["rpm_factor"])
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "format 2"),
        ({"power_factor": 108}, "power_factor"),
        ({"power_factor": "1.08"}, "damaged calibration file: power_factor"),
        ({"kind": "other"}, "not a calibration file"),
        ({"trials": []}, "trials is empty"),
    ],
)
def test_a_damaged_calibration_is_refused(change, message, tmp_path):
    (path := tmp_path / "yard.json").write_text(json.dumps(json.loads(SAMPLE.read_text(encoding="utf-8")) | change))
    with pytest.raises(InputError, match=message):
        load_calibration(path)


def test_twin_screws_give_the_thrust_factor_and_the_resistance_back():
    """The trial is simulated with 15 % more resistance and the predicted wake."""
    ship = trawler()
    hull = ship.hull.replace(appendages=[{"area_m2": 10, "form_factor": 3}])
    ship = ship.replace(hull=hull, propeller=ship.propeller.replace(count=2, diameter_m=2.8))
    result = compare(ship, run_trial(ship, hull=1.15))
    assert result.diagnosis.thrust_factor == pytest.approx(1.15, abs=0.01)
    assert result.diagnosis.predicted_wake == pytest.approx(predict(ship, 13).points["wake"][0], abs=0.002)
    assert result.diagnosis.efficiency_part == pytest.approx(1)
    rows = result.training_rows
    assert list(rows["appendage_area_m2"]) == pytest.approx([20] * len(rows)), "as much drag, at 1 + k2 = 1.5"
    expected = 1.15 * predict(ship, rows["speed_kn"]).points["resistance_kN"]
    assert list(rows["resistance_kN"]) == pytest.approx(list(expected), rel=0.01)


def test_the_example_trawlers_speeds_and_powers_are_those_of_trial_and_predict():
    files = [EXAMPLES / name for name in ("trawler.toml", "trawler_trial.csv")]
    result = compare(*files, efficiency=0.55)
    score, runs = result.methods["consensus"], result.runs
    contract = analyse_trial(*files[::-1]).contract
    foreseen = predict(files[0], delivered_power_kW=contract.delivered_power_kW, efficiency=0.55).at_power["speed_kn"]
    assert score.speed_difference_kn == pytest.approx(contract.speed_kn - foreseen, abs=0.01)
    predicted = predict(files[0], runs["speed_kn"], efficiency=0.55).points["delivered_power_kW"]
    assert score.predicted_power_kW == pytest.approx(predicted.to_numpy(), rel=0.005)
    effective = result.training_rows["resistance_kN"] * result.training_rows["speed_kn"] * 1852 / 3600
    assert list(effective) == pytest.approx(list(0.55 * runs["corrected_power_kW"]))


def test_a_wake_that_misses_is_set_beside_the_predicted_one():
    assert compare(trawler(), run_trial(trawler(), wake=0.15)).diagnosis.predicted_wake == pytest.approx(0.2528)
