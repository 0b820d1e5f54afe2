"""A faulty trial gets no confident verdict. Each fault is put into a log whose true answer is known."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from powering import InputError, analyse_trial, compare, load_ship
from powering.core.shipped import EXAMPLES
from powering.files.readers.runs import read_trial
from powering.trials.analysis import Analysis
from powering.trials.checks.whole_trial import methods
from powering.trials.options import TrialOptions
from tests.trials.logs import (
    CASES,
    COASTER,
    COASTER_KN,
    TANKER,
    TANKER_KN,
    TRAWLER,
    TRAWLER_KN,
    case,
    said,
    trawler_runs,
    with_setup,
)
from tests.trials.sound import sound_trial


def holds(result, truth):
    return result.contract.low_kn <= truth <= result.contract.high_kn


@pytest.mark.parametrize(
    ("name", "truth", "words"),
    [
        ("power_digit.csv", TRAWLER_KN, ["run 6", "P/N³ is 0.1 times", "digit", "'Shaft power [kW]'", "--exclude 6"]),
        ("power_ps.csv", TRAWLER_KN, ["1.36 times the engine's rating", "[PS]"]),
        ("speed_in_m_s.csv", TRAWLER_KN, ["'SOG [kn]' is probably in m/s", "design speed"]),
        ("engine_rpm_torque.csv", TRAWLER_KN, ["'RPM'", "gear"]),
        ("two_powers.csv", TRAWLER_KN, ["'Shaft power [kW]'", "'Pd [kW]'", "disagree"]),
        ("true_wind.csv", TRAWLER_KN, ["the true wind, logged as relative"]),
        ("coaster_compass_wind.csv", COASTER_KN, ["compass directions"]),
        ("curves_swapped.toml", TANKER_KN, ["swapped", "1.67 times the trial's displacement"]),
        ("curve_is_effective.toml", TANKER_KN, ["contract_curve is effective power"]),
        ("curve_typo.toml", TANKER_KN, ["kink at 14 kn"]),
        ("margin_fraction.toml", TANKER_KN, ["For 15 %, write 15"]),
    ],
)
def test_the_verdict_is_withheld_and_the_cause_named(name, truth, words):
    result = case(name)
    contract = result.to_dict()["contract"]
    assert contract["verdict"] == "withheld"
    assert [word for word in words if word not in contract["reason"]] == []
    assert holds(result, truth)
    headline = result._document().conclusion[0]
    assert "withheld" in headline and "the ship makes" not in headline


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 9), st.sampled_from([0.1, 0.5, 1.5, 10]), st.booleans())
def test_any_run_with_a_wrong_power_is_named(run, factor, with_rpm):
    runs = trawler_runs() if with_rpm else trawler_runs().drop(columns="rpm")
    runs.loc[run, "shaft_power_kW"] *= factor
    result = analyse_trial(runs, TRAWLER)
    assert result.findings[0].runs == [run + 1]
    assert holds(result, TRAWLER_KN)


def test_one_bad_run_does_not_hide_another():
    runs = trawler_runs()
    runs.loc[[1, 8], "shaft_power_kW"] /= 10
    assert analyse_trial(runs, TRAWLER).findings[0].runs == [2, 9]


def test_without_a_ship_the_headline_is_withheld_too():
    result = analyse_trial(CASES / "power_digit.csv")
    assert "run 6" in result.reason and "The ship's speed is withheld" in str(result)


def test_a_fault_that_cannot_change_the_verdict_leaves_it():
    runs = trawler_runs()
    runs.loc[2, "rpm"] = 1289
    result = analyse_trial(runs, TRAWLER)
    assert (result.findings[0].columns, result.findings[0].runs) == (["rpm"], [3])
    assert (result.contract.verdict, result.contract.reason) == ("met", None)
    conclusion = " ".join(result._document().conclusion)
    assert "cannot change the verdict, and the interval allows for it. Run 3 is suspect, but kept in." in conclusion
    assert " ".join(str(result).split()).count(result.findings[0].message) == 1


def test_the_same_small_fault_withholds_a_close_verdict():
    runs = trawler_runs()
    runs.loc[5, "shaft_power_kW"] *= 0.8
    low = analyse_trial(runs, TRAWLER).contract
    assert low.verdict == "met"
    assert analyse_trial(runs, with_setup(TRAWLER, contract_speed_kn=low.low_kn + 0.005)).contract.verdict == "withheld"


def test_a_controllable_propeller_at_constant_rpm_is_no_fault():
    runs = trawler_runs().assign(rpm=140 + np.resize([0.2, -0.1, 0], 10))
    assert analyse_trial(runs, TRAWLER).findings == []
    runs.loc[4, "shaft_power_kW"] /= 10
    assert analyse_trial(runs, TRAWLER).findings[0].runs == [5]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda runs: runs.assign(wind_angle_deg=np.radians(runs["wind_angle_deg"])), "radians"),
        (lambda runs: runs.assign(wind_speed_m_s=runs["wind_speed_m_s"] * 1.944), "in kn"),
        (lambda runs: runs.assign(wind_speed_m_s=runs["wind_speed_m_s"].mask(runs.index == 2, 0)), "run 3 is zero"),
        (lambda runs: runs.assign(wind_speed_m_s=0, wind_angle_deg=0), "missing reading"),
        (lambda runs: runs.assign(wave_from_deg=(50 - runs["heading_deg"]) % 360), "angle off the bow"),
        (lambda runs: runs.assign(wave_height_m=runs["wave_height_m"].mask(runs.index == 3, 7)), "On run 4"),
        (lambda runs: runs.assign(ground_speed_kn=runs["ground_speed_kn"] * 1.852), "in km/h"),
        (lambda runs: runs.assign(shaft_power_kW=runs["shaft_power_kW"] / 2), "one shaft of two"),
        (lambda runs: runs.assign(engine_rpm=runs["rpm"] * 5, gear_ratio=4.5), "the gear ratio is 4.5"),
        (lambda runs: runs.assign(brake_power_kW=runs["shaft_power_kW"] + 400), "shaft generator"),
        (lambda runs: runs.assign(distance_nm=2, duration=[f"{7000 / v:.0f} s" for v in runs.ground_speed_kn]), "time"),
    ],
)
def test_other_faults_of_the_same_kinds(change, words):
    assert words in " ".join(map(str, analyse_trial(change(trawler_runs()), TRAWLER).findings))


@pytest.mark.parametrize(("key", "factor"), [("model_curve", 1.36), ("model_curve", 0.72), ("contract_curve", 1.36)])
def test_a_curve_in_horsepower_or_of_effective_power(key, factor):
    curve = getattr(load_ship(TANKER).trial, key)
    ship = with_setup(TANKER, **{key: replace(curve, delivered_power_kW=factor * curve.delivered_power_kW)})
    assert analyse_trial(EXAMPLES / "tanker_trial.csv", ship).contract.verdict == "withheld"


def test_a_true_hump_is_no_kink():
    """Mersie's supplier, at whole knots: her exponent swings from 2.5 to over 6."""
    curve = load_ship(TANKER).trial.model_curve
    humped = replace(curve, speed_kn=[12, 13, 14, 15, 16], delivered_power_kW=[1699, 2094, 2554, 3525, 5262])
    assert analyse_trial(trawler_runs(), with_setup(TRAWLER, model_curve=humped)).findings == []


def test_current_methods_that_disagree_are_named():
    """With the runs' checks set aside, the mistyped power shows in the methods' spread."""
    table, origin = read_trial(CASES / "power_digit.csv")
    assert "disagree by far more" in methods(Analysis(table.frame, origin, load_ship(TRAWLER), TrialOptions())).message


def test_an_excluded_run_may_hold_anything_and_is_recorded():
    runs = trawler_runs().astype({"shaft_power_kW": object})
    runs.loc[5, "shaft_power_kW"] = "lost"
    for log in (runs, runs.drop(columns=["heading_deg", "wave_from_deg"])):
        result = analyse_trial(log, TRAWLER, exclude=6)
        assert (result.contract.speed_kn, result.contract.verdict) == (pytest.approx(TRAWLER_KN, abs=0.02), "met")
        assert result.runs["run"].tolist() == [1, 2, 3, 4, 5, 7, 8, 9, 10]
        assert result.to_dict()["excluded"] == [6] and "Left out at the user's request: run 6" in str(result)
    with pytest.raises(InputError, match=r"no run 11 to exclude.*1 to 10"):
        analyse_trial(runs, exclude=[11])
    assert case("struck_out.xlsx", exclude="3x").excluded == [4]


def test_nothing_is_calibrated_from_a_doubted_quantity(tmp_path):
    faulty = compare(TRAWLER, CASES / "power_digit.csv")
    with pytest.raises(InputError, match=r"no calibration.*run 6"):
        faulty.save_calibration(tmp_path / "factors.json")
    assert not list(tmp_path.iterdir()) and "The power factor is withheld" in str(faulty)
    mended, clean = compare(TRAWLER, CASES / "power_digit.csv", exclude=6), compare(TRAWLER, trawler_runs())
    assert mended.calibration.power_factor == pytest.approx(clean.calibration.power_factor, rel=0.005)

    geared = compare(COASTER, CASES / "coaster_engine_rpm.csv")
    assert geared.calibration.rpm_factor is None and geared.calibration.trials[0].rpm_factor is None
    assert "gear" in said(geared) and geared.diagnosis is None


@pytest.mark.parametrize(("weather", "count"), [(False, 40), (True, 20)])
def test_sound_trials_stay_quiet_and_their_intervals_hold(weather, count):
    trials = [sound_trial(seed, weather=weather) for seed in range(count)]
    results = [analyse_trial(log, ship) for log, ship, _ in trials]
    assert sum(bool(result.findings) for result in results) <= count / 20
    assert sum(holds(result, truth) for result, (*_, truth) in zip(results, trials, strict=True)) >= 0.9 * count


def test_the_calm_and_the_windy_case():
    assert case("flat_calm.csv").findings == []
    assert holds(case("weather_interval.csv"), 14.469)


@pytest.mark.parametrize("key", ["displacement_t", "wetted_area_m2"])
def test_a_loading_on_trial_that_the_hull_cannot_have_is_refused_by_name(key):
    with pytest.raises(InputError, match=rf"With {key} = 2.5 in \[trial\], .* is impossible"):
        analyse_trial(EXAMPLES / "trawler_trial.csv", with_setup(TRAWLER, **{key: 2.5}))
