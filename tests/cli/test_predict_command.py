import json

import pandas as pd
import pytest
from click.testing import CliRunner

from powering.cli import main
from powering.core.shipped import EXAMPLES

SHIPS = ("trawler", "tug", "holtrop_205m", "twin_screw", "four_numbers")
POINT_KEYS = {
    *("speed_kn", "froude", "resistance_kN", "effective_power_kW", "wake", "thrust_deduction", "rpm", "in_range"),
    *("eta_0", "eta_h", "eta_r", "eta_d", "brake_power_kW"),
    *("delivered_power_kW", "delivered_power_low_kW", "delivered_power_high_kW"),
}


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


@pytest.mark.parametrize("name", SHIPS)
def test_each_example_prints_within_80_columns(name):
    result = run("predict", EXAMPLES / f"{name}.toml", "--full")
    assert result.exit_code == 0
    assert max(map(len, result.stdout.splitlines())) <= 80
    assert all(part in result.stdout for part in ("Speed and power", "by each method", "Why it is out", "Assumed"))


@pytest.mark.parametrize("name", SHIPS)
def test_the_answer_and_its_warnings_fit_a_screen(name):
    result = run("predict", EXAMPLES / f"{name}.toml")
    lines = result.stdout.splitlines()
    assert "kW delivered" in " ".join(lines[2:4]) and lines[-1] == "Add --full to print the rest."
    assert len(lines) + len(result.stderr.splitlines()) <= 45 and max(map(len, lines)) <= 80
    assert "by each method" not in result.stdout


def test_the_json_has_the_promised_keys_and_warnings_go_to_standard_error():
    result = run("predict", EXAMPLES / "trawler.toml", "--speeds", "12,16", "--json")
    content = json.loads(result.stdout)
    assert [point["speed_kn"] for point in content["points"]] == [12, 16]
    assert content["points"][0].keys() >= POINT_KEYS
    assert content["methods"]["consensus"]["resistance_kN"] == [point["resistance_kN"] for point in content["points"]]
    assert content["methods"]["hollenbach"]["in_range"] == [False, False]
    assert content["assumed"]["wetted_area_m2"]["rule"] == "Holtrop and Mennen 1982"
    assert "engine's rating" in content["warnings"][0]
    assert "engine's rating" in result.stderr


def test_a_method_with_no_value_gives_null_and_a_readable_table(tmp_path):
    ship = tmp_path / "barge.toml"
    ship.write_text("[hull]\nlwl_m = 100\nbeam_m = 20\ndraught_m = 5\nblock_coefficient = 0.96\n")
    arguments = ("predict", ship, "--speeds", 8, "--resistance", "holtrop-1982")
    [point] = json.loads(run(*arguments, "--json").stdout)["points"]
    assert (point["delivered_power_kW"], point["in_range"]) == (None, False)
    assert "give no power" in run(*arguments).stdout


def test_the_table_is_saved(tmp_path):
    run("predict", EXAMPLES / "tug.toml", "--speeds", "8:12:2", "-o", tmp_path / "tug.csv")
    assert pd.read_csv(tmp_path / "tug.csv").speed_kn.tolist() == [8, 10, 12]


def test_bad_input_exits_2_with_its_cause():
    result = run("predict", EXAMPLES / "tug.toml", "--wake", "tailor")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Did you mean 'taylor'?" in result.stderr


def test_methods_lists_sources_and_ranges():
    listed = json.loads(run("methods", "--json").stdout)["methods"]
    assert {"consensus", "hollenbach-max", "network"} <= listed["resistance"].keys()
    assert {"quantity": "Fn", "low": 0.223, "high": 0.494}.items() <= listed["resistance"]["digernes-1982"]["limits"][
        0
    ].items()
    printed = run("methods", "wake").stdout
    assert "Taylor (1910)" in printed
    assert "bayesian" not in printed


def test_examples_are_copied_but_never_over_the_users_work(tmp_path):
    folder = tmp_path / "new" / "place"
    assert run("examples", folder).exit_code == 0
    assert {path.name for path in folder.iterdir()} == {path.name for path in EXAMPLES.iterdir()}
    (folder / "tug.toml").write_text("mine")
    again = run("examples", folder)
    assert (folder / "tug.toml").read_text() == "mine"
    assert again.stderr.count("differs from the example") == 1
    assert run("examples", folder / "tug.toml").exit_code == 2
