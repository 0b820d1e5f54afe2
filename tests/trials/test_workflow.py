"""From log to contract speed. samples/ holds a computed trial with known answers, made apart from this code."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from powering import InputError, analyse_trial, load_ship, simulate
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.ship import SpeedPowerCurve
from powering.trials.methods import CURRENT_METHODS

SAMPLES = Path(__file__).parent / "samples"
SHIP, RUNS = load_ship(SAMPLES / "chain_ship.toml"), pd.read_csv(SAMPLES / "chain_runs.csv")
EXPECTED = pd.read_csv(SAMPLES / "chain_expected.csv")
CALM = RUNS[["time_h", "heading_deg", "ground_speed_kn", "shaft_power_kW", "rpm"]]


def ship(**trial):
    return SHIP.replace(trial=replace(SHIP.trial, **trial))


def true_curve(factor=1.0):
    knots = np.arange(10.0, 18)
    return SpeedPowerCurve(knots, factor * 9000 * (knots / 14.5) ** 3.2)


@pytest.mark.parametrize("method", ["bayesian", "iterative", "direct"])
def test_the_computed_trial_comes_back(method):
    runs = analyse_trial(RUNS, SHIP, method).runs
    for ours, theirs, tolerance in (
        ("water_speed_kn", "stw_kn", {"abs": 0.01}),
        ("current_kn", "current_along_heading_kn", {"abs": 0.01}),
        ("corrected_power_kW", "P_Did_kW", {"rel": 0.001}),
        ("corrected_rpm", "n_id_rpm", {"rel": 0.001}),
        ("wind_resistance_kN", "R_AA_kN", {"abs": 0.01}),
        ("wave_resistance_kN", "R_AW_kN", {"abs": 0.01}),
        ("water_resistance_kN", "R_AS_kN", {"abs": 0.03}),
    ):
        sign = runs["direction"] if ours == "current_kn" else 1
        assert list(sign * runs[ours]) == pytest.approx(list(EXPECTED[theirs]), **tolerance), ours


def test_a_flat_calm_and_deep_water_change_nothing():
    still = CALM.assign(wind_speed_m_s=CALM["ground_speed_kn"] * 1852 / 3600, wind_angle_deg=0, depth_m=1000)
    for method in ("raven", "lackenby"):
        runs = analyse_trial(still, ship(water_temperature_c=None, shallow_water=method)).runs
        assert not runs["wind_resistance_kN"].any()
        assert list(runs["corrected_power_kW"]) == pytest.approx(list(0.99 * CALM["shaft_power_kW"]))
        assert list(runs["corrected_speed_kn"]) == list(runs["water_speed_kn"])


def test_shallow_water_is_power_by_raven_and_speed_by_lackenby():
    deep = analyse_trial(RUNS, SHIP).runs
    raven, lackenby = (analyse_trial(RUNS, ship(depth_m=40, shallow_water=name)) for name in ("raven", "lackenby"))
    assert (raven.used["shallow water"], lackenby.used["shallow water"]) == ("raven", "lackenby")
    assert (raven.runs["corrected_power_kW"] / deep["corrected_power_kW"]).between(0.9, 0.97).all()
    assert (lackenby.runs["corrected_speed_kn"] / deep["corrected_speed_kn"]).between(1.02, 1.04).all()


def test_a_light_ship_is_corrected_to_her_displacement():
    light = analyse_trial(RUNS, ship(displacement_t=0.985 * 64_000, reference_displacement_t=64_000)).runs
    before = light["corrected_power_kW"] - light["displacement_correction_kW"]
    # The displacements are in water of 22 and of 15 °C, whose densities are 1024.2 and 1026.
    assert list(light["corrected_power_kW"] / before) == pytest.approx(
        [(1024.2 / 1026 / 0.985) ** (2 / 3)] * 8, abs=1e-4
    )


def test_sea_and_swell_add_up_and_port_equals_starboard():
    def waves(**columns):
        return analyse_trial(CALM.assign(**columns), ship(waves="snnm")).runs["wave_resistance_kN"].to_numpy()

    sea, swell = {"wave_height_m": 1, "wave_period_s": 5}, {"swell_height_m": 1, "swell_period_s": 9}
    starboard = waves(**sea, wave_from_deg=70)
    assert waves(**sea, wave_from_deg=350) == pytest.approx(starboard)
    both = waves(**sea, **swell, wave_from_deg=70, swell_from_deg=10)
    assert both == pytest.approx(starboard + waves(**swell, swell_from_deg=10), abs=0.4)  # the speeds differ a little


@pytest.mark.parametrize(("required", "verdict"), [(14.3, "met"), (14.5, "too close to call"), (14.7, "not met")])
@pytest.mark.parametrize("curve", [None, true_curve(1.03)])
def test_the_contract(curve, required, verdict):
    """The truth is 14.5 kn at 9000 kW."""
    result = analyse_trial(RUNS, ship(model_curve=curve, contract_delivered_power_kW=9000, contract_speed_kn=required))
    assert result.contract.speed_kn == pytest.approx(14.5, abs=0.005)
    assert result.contract.verdict == verdict


def test_the_tanks_curves_carry_the_trial_to_the_contract_and_eedi_draughts():
    curves = {
        "model_curve": true_curve(1.03),
        "contract_curve": true_curve(1.03 * 1.2),
        "eedi_curve": true_curve(1.03 * 1.3),
    }
    result = analyse_trial(
        RUNS, ship(**curves, contract_shaft_power_kW=11_000, sea_margin_pct=15, eedi_brake_power_kW=9000)
    )
    assert list(result.settings["alpha"]) == pytest.approx([1.03] * 3, abs=0.002)
    assert result.contract.speed_kn == pytest.approx(14.5 * (0.99 * 11_000 / 1.15 / 1.2 / 9000) ** (1 / 3.2), abs=0.01)
    assert result.eedi.speed_kn == pytest.approx(14.5 * (0.99 / 1.3) ** (1 / 3.2), abs=0.01)


def test_what_the_ship_file_lacks_is_listed():
    assert not {"eta_d", "xi_p", "xi_n"} & analyse_trial(RUNS, SHIP).assumed.keys()
    assumed = analyse_trial(RUNS, ship(eta_d=None, xi_p=None), power_correction="toki").assumed
    assert {"eta_d", "thrust_deduction", "diameter_m", "pitch_ratio"} <= assumed.keys()


@pytest.mark.parametrize(
    ("runs", "vessel", "warning"),
    [
        (RUNS.assign(wave_height_m=3.2), SHIP, "over the 3.13 m"),
        (RUNS.assign(wind_speed_m_s=RUNS["wind_speed_m_s"] + 12), SHIP, "over Beaufort 6"),
        (RUNS.assign(depth_m=28), SHIP, "shallower than the 31.6 m"),
        (RUNS[:4], SHIP, "2 of the three power settings"),
        (RUNS, None, "NOT corrected for wind"),
        (RUNS.drop(columns="wind_angle_deg"), SHIP, "wind is NOT corrected for"),
        (RUNS.assign(heading_deg=[30, 210, 30, 235, 30, 210, 30, 210]), SHIP, "heading of run 4 is 22° off"),
        (RUNS, ship(contract_delivered_power_kW=13_000), "extrapolated"),
    ],
)
def test_limits_are_warnings(runs, vessel, warning):
    assert warning in " ".join(analyse_trial(runs, vessel).warnings)


def test_headings_may_wander_across_north():
    wandering = CALM.assign(heading_deg=[358, 181, 2, 177, 360, 180, 3, 179])
    result = analyse_trial(wandering)
    assert list(result.runs["water_speed_kn"]) == pytest.approx(list(analyse_trial(CALM).runs["water_speed_kn"]))
    assert not [warning for warning in result.warnings if "course's line" in warning]


@pytest.mark.parametrize(
    ("runs", "message"),
    [
        (RUNS.assign(heading_deg=[30, 210, 30, 120, 30, 210, 30, 210]), "lies across"),
        (RUNS.assign(wave_height_m=12), "would take all of this run's power"),
        (RUNS.assign(depth_m=10), "less than the draught"),
        (RUNS.assign(time_h=[0, 1, 1, 2, 3, 4, 5, 6]), "its time is that of another run"),
        (RUNS.assign(wind_speed_m_s=[15, 3, None, 3, 15, 3, 15, 3]), "wind_speed_m_s is blank"),
    ],
)
def test_an_impossible_run_is_refused_by_its_row(runs, message):
    with pytest.raises(InputError, match=f"row .*{message}"):
        analyse_trial(runs, SHIP)


def command(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize("name", ["trawler", "tanker"])
def test_the_examples_are_labelled_and_the_default_is_not_passed_off_as_the_standard(name):
    arguments = "trial", EXAMPLES / f"{name}_trial.csv", "--ship", EXAMPLES / f"{name}.toml"
    text, content = command(*arguments), json.loads(command(*arguments, "--json"))
    assert text.startswith("Simulated speed trial") and content["simulated"]
    assert "not the standard's method" in " ".join(text.split()) and "conform" not in text + json.dumps(content)
    assert max(map(len, text.splitlines())) <= 80
    assert list(content["methods"]) == list(CURRENT_METHODS)
    promised = "water_speed_kn water_speed_low_kn water_speed_high_kn current_kn corrected_power_kW corrected_rpm"
    assert {*promised.split(), *(f"{part}_resistance_kN" for part in ("wind", "wave", "water"))} <= {
        *content["runs"][0]
    }


def test_the_example_tanker_is_two_per_cent_better_than_her_tank_tests():
    result = analyse_trial(EXAMPLES / "tanker_trial.csv", EXAMPLES / "tanker.toml")
    assert result.settings["alpha"].mean() == pytest.approx(1 / 0.98, abs=0.005)


def test_a_simulation_is_seeded_and_scores_every_method():
    arguments = "simulate", EXAMPLES / "trawler.toml", "--repeats", 40, "--json"
    first = command(*arguments)
    assert first == command(*arguments) != command(*arguments, "--seed", 1)
    methods = json.loads(first)["methods"]
    assert list(methods) == list(CURRENT_METHODS)
    assert methods["bayesian"]["failures"] == 0 and methods["bayesian"]["cover_pct"] > 90
    assert methods["bayesian"]["e_vc_kn"] < methods["mean-of-means"]["e_vc_kn"]


def test_a_plan_without_noise_or_surprises_has_no_error():
    curve = pd.DataFrame({"speed_kn": [10, 13, 16], "delivered_power_kW": [2000, 4394, 8192]})
    errors = simulate(curve=curve, noise=False, current="direct", repeats=5).errors
    assert errors["e_vc_kn"][0] < 1e-5 and errors["e_p_kW"][0] < 0.01
    assert simulate(curve=curve, speed_noise_kn=0.1, current="direct", repeats=50).errors["e_vc_kn"][0] > 0.05
