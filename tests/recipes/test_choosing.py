"""Which recipe holds, and that every result and saved file says so."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

import powering
from powering import Hull, InputError, Ship, compare, load_calibration, load_model, load_ship, predict
from powering.cli import main
from powering.core.shipped import EXAMPLES

TESTS = Path(__file__).parents[1]
TRAWLER = EXAMPLES / "trawler.toml"
CALIBRATION = TESTS / "comparison" / "samples" / "calibration_format_1.json"
NETWORK, REFIT = (TESTS / "networks" / "samples" / name for name in ("network_format_1.onnx", "refit_format_1.json"))
COMMANDS = [
    "predict trawler.toml",
    "sweep trawler.toml --vary lwl_m=54,56",
    "sweep hulls.csv --speeds 12",
    "trial trawler_trial.csv --ship trawler.toml",
    "trial trawler_trial.csv",
    "simulate trawler.toml --repeats 3 --current direct",
    "simulate --case 1.1 --repeats 3 --current direct",
    "match tug.toml",
    "fuel trawler.toml trawler_profile.csv",
    "compare trawler.toml trawler_trial.csv",
    "evaluate trawler_tests.csv",
    "refit-digernes trawler_tests.csv --weight ols",
    "train trawler_tests.csv --target cr --baseline consensus --decay 1 --members 1 --shape 3 --out a.onnx",
]


@pytest.fixture
def run(tmp_path, monkeypatch, short_training):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(main, line.split(), catch_exceptions=False)


def stating(recipe, tmp_path):
    path = tmp_path / "stated.toml"
    path.write_text(f"recipe = {recipe}\n{TRAWLER.read_text(encoding='utf-8')}", encoding="utf-8")
    return path


def power(*arguments, **choices):
    return predict(*arguments, speeds_kn=[11, 14], **choices).points["delivered_power_kW"].tolist()


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_records_its_recipe_and_gives_the_same_when_a_later_one_has_come(command, run, request):
    before = json.loads(run(f"{command} --json --recipe 1").stdout)
    assert type(before["used"]["recipe"]) is int and before["used"]["recipe"] == 1
    later = request.getfixturevalue("later_recipe")
    assert json.loads(run(f"{command} --json --recipe 1").stdout) == before
    assert f"The defaults are those of recipe {later}." in run(f"{command} --full").stdout


def test_a_report_and_a_workbook_record_it(run):
    run("predict trawler.toml --recipe 1 --report page.html -o book.xlsx")
    assert "those of recipe 1." in Path("page.html").read_text(encoding="utf-8")
    assert dict(load_workbook("book.xlsx")["used"].values)["recipe"] == 1


def test_a_ship_states_it_and_the_option_overrules_her_aloud(tmp_path, later_recipe):
    first = power(TRAWLER, recipe=1)
    assert power(stating(1, tmp_path)) == first != power(TRAWLER)
    assert power(load_ship(TRAWLER).replace(recipe=1)) == first
    overruled = predict(stating(1, tmp_path), recipe=later_recipe)
    assert overruled.used["recipe"] == later_recipe
    assert f"states recipe 1, and recipe {later_recipe} is used" in overruled.warnings[0]


def test_a_hull_keeps_its_own_in_the_methods_and_in_a_ship(request):
    keys = {"lpp_m": 100, "beam_m": 16, "draught_m": 6, "block_coefficient": 0.7, "recipe": 1}
    before = powering.resistance.consensus(Hull(**keys), 7).total_N
    request.getfixturevalue("later_recipe")
    assert powering.resistance.consensus(Hull(**keys), 7).total_N == before
    assert Ship(hull=Hull(**keys), type="tanker").recipe == 1


@pytest.mark.parametrize("saved", [{"calibration": CALIBRATION}, {"models": NETWORK}, {"models": REFIT}])
def test_a_saved_file_without_a_recipe_means_1_and_keeps_its_numbers(saved, request):
    before = power(TRAWLER, **saved)
    request.getfixturevalue("later_recipe")
    assert power(TRAWLER, **saved) == before
    assert "Recipe 1 is used, since" in predict(TRAWLER, **saved).warnings[0]
    assert powering.sweep(EXAMPLES / "hulls.csv", speeds_kn=12, **saved).used["recipe"] == 1
    if "models" in saved:
        scored = powering.evaluate(EXAMPLES / "trawler_tests.csv", **saved)
        assert scored.used["recipe"] == 1 and "Recipe 1 is used, since" in scored.warnings[0]


def test_under_another_recipe_a_calibration_is_refused_and_a_model_keeps_its_own_estimates(later_recipe):
    with pytest.raises(InputError, match=r"corrects recipe 1.*--recipe 1"):
        predict(TRAWLER, calibration=CALIBRATION, recipe=later_recipe)
    own, mixed = (predict(TRAWLER, 13, models=NETWORK, recipe=number) for number in (1, later_recipe))
    assert mixed.points["resistance_kN"][0] == own.points["resistance_kN"][0]
    assert any("was made under recipe 1" in warning for warning in mixed.warnings)


def test_saved_files_record_it(run, later_recipe):
    run(f"{COMMANDS[-1]}")
    run(f"{COMMANDS[-2]} --out refit.json")
    compare("trawler.toml", "trawler_trial.csv").save_calibration("yard.json")
    recipes = [load_model("a.onnx").recipe, load_model("refit.json").recipe, load_calibration("yard.json").recipe]
    assert recipes == [later_recipe] * 3


@pytest.mark.parametrize("wrong", [0, 99, 1.5, "one", True, [1]])
def test_an_unknown_recipe_is_refused_by_name(wrong, tmp_path):
    with pytest.raises(InputError, match=r"recipe = .* is not known"):
        predict(TRAWLER, recipe=wrong)
    with pytest.raises(InputError, match=r"stated\.toml: recipe = "):
        load_ship(stating(json.dumps(wrong), tmp_path))
    for sample, load in ((CALIBRATION, load_calibration), (REFIT, load_model)):
        (path := tmp_path / "saved.json").write_text(json.dumps(json.loads(sample.read_text()) | {"recipe": wrong}))
        with pytest.raises(InputError, match=r"saved\.json: recipe = .* is not known"):
            load(path)
