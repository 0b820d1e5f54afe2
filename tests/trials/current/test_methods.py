"""Every current method on logs whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from powering import Hull, InputError, Ship, analyse_trial
from powering.core.units import Z_95
from powering.ship import SpeedPowerCurve, TrialSetup
from powering.trials.current.dispatch import solve_current
from powering.trials.current.mean_of_means import averaging_matrix
from powering.trials.current.tide import CONSTITUENT_PERIODS
from powering.trials.methods import CURRENT_METHODS
from powering.trials.simulation.scores import rms
from tests.trials.awkward import PLANS, UNSEEN, awkward_trials, sites

SPEEDS = np.repeat([12.0, 13.0, 14.0, 15.0], 2)
FITS = ("bayesian", "iterative", "direct", "toki", "taniguchi-tamura")


def log(speeds=SPEEDS, hours=0.8, tide_kn=1.0, direction=None):
    """P = 2 V³ in a lunar tide, without noise."""
    time = hours * np.arange(len(speeds))
    direction = (-1.0) ** np.arange(len(speeds)) if direction is None else np.array(direction)
    current = tide_kn * (0.3 + np.sin(2 * np.pi * time / 12.42 + 0.4))
    return pd.DataFrame(
        {
            "time_h": time,
            "heading_deg": 130 - 90 * direction,
            "ground_speed_kn": speeds + direction * current,
            "delivered_power_kW": 2 * np.asarray(speeds) ** 3,
            "rpm": 8 * np.asarray(speeds) ** 1.1,
        }
    )


def speeds_by(method, runs, **choices):
    return analyse_trial(runs, current=method, **choices).runs["water_speed_kn"].to_numpy()


@pytest.mark.parametrize("method", FITS)
def test_the_truth_comes_back(method):
    assert speeds_by(method, log()) == pytest.approx(SPEEDS, abs=0.01)


@pytest.mark.parametrize(("ground", "water"), [([6, 5, 7, 5], 5.875), ([7.5, 6.5, 7.5, 6.5], 7.0), ([8, 6, 7], 6.75)])
def test_mean_of_means(ground, water):
    """The first is Mersie's (2017) example."""
    runs = pd.DataFrame({"time_h": np.arange(len(ground)), "ground_speed_kn": ground, "delivered_power_kW": 500})
    assert speeds_by("mean-of-means", runs) == pytest.approx(water)


def test_a_steady_current_leaves_one_speed():
    runs = pd.DataFrame({"time_h": range(4), "ground_speed_kn": [7.5, 6.5, 7.5, 6.5], "delivered_power_kW": 500})
    answers = {name: each.water_speed_kn for name, each in analyse_trial(runs).methods.items() if not each.refusal}
    assert {"bayesian", "mean-of-means", "taniguchi-tamura"} <= answers.keys()
    assert np.array(list(answers.values())) == pytest.approx(7.0, abs=0.005)


@pytest.mark.parametrize("method", ["bayesian", "direct", "iterative"])
def test_odd_runs_at_unequal_powers(method):
    speeds = np.linspace(11, 15, 9)
    assert speeds_by(method, log(speeds)) == pytest.approx(speeds, abs=0.02)


@pytest.mark.parametrize("method", CURRENT_METHODS)
@settings(max_examples=4)
@given(shift=st.floats(-500, 500), order=st.permutations(range(8)), turn=st.floats(0, 360))
def test_clock_row_order_and_compass_change_nothing(method, shift, order, turn):
    runs = log()
    runs["delivered_power_kW"] *= SPEEDS**0.5 / 3  # so that the propeller's loading varies
    runs["ground_speed_kn"] += np.random.default_rng(0).normal(0, 0.02, 8)
    other = runs.assign(time_h=runs["time_h"] + shift, heading_deg=(runs["heading_deg"] + turn) % 360).iloc[order]
    keys = ["water_speed_kn", "current_kn", "corrected_power_kW"]
    before, after = (analyse_trial(each, current=method).runs[keys].to_numpy() for each in (runs, other))
    assert after == pytest.approx(before[order], abs=1e-4)


@pytest.mark.parametrize("method", FITS)
def test_reversing_the_current_reverses_only_the_current(method):
    flood, ebb = (analyse_trial(log(tide_kn=size), current=method).runs for size in (1, -1))
    assert list(ebb["water_speed_kn"]) == pytest.approx(list(flood["water_speed_kn"]), abs=0.005)
    assert list(ebb["current_kn"]) == pytest.approx(list(-flood["current_kn"]), abs=0.005)
    assert flood["current_kn"][0] == pytest.approx(0.3 + np.sin(0.4), abs=0.01)


def test_a_light_weight_takes_a_run_out_of_the_direct_fit():
    speeds = np.linspace(11, 15, 10)
    runs, others = log(speeds), np.arange(10) != 4
    runs.loc[4, "delivered_power_kW"] *= 1.1
    assert speeds_by("direct", runs, weights=np.where(others, 1, 1e-8)) == pytest.approx(speeds, abs=1e-3)
    assert np.abs(speeds_by("direct", runs) - speeds).max() > 0.03


@pytest.mark.parametrize("solver", ["lm", "trf"])
@pytest.mark.parametrize("method", ["direct", "iterative"])
def test_a_bound_on_q_holds_and_is_reported(method, solver):
    result = analyse_trial(log(), current=method, q_bounds=(3.5, 4), solver=solver)
    assert result.details["q"] == pytest.approx(3.5)
    assert any("bound of 3.5" in warning for warning in result.warnings)


@pytest.mark.parametrize(("hours", "model"), [(1, "tide"), (2, "tide-drift"), (2.2 + 1 / 3, "two-tides")])
def test_tokis_current_model_goes_with_the_trials_length(hours, model):
    speeds = np.repeat([12.0, 13.0, 14.0], 4)
    assert analyse_trial(log(speeds, hours), current="toki").details["current_model"] == model


@pytest.mark.parametrize(
    ("method", "runs", "message"),
    [
        ("iterative", log(SPEEDS[:4]), "at least 6 runs over 3 power settings.*use bayesian"),
        ("direct", log(np.full(8, 12.0)), "8 over 1"),
        ("toki", log(SPEEDS[:2]), "at least 4 runs"),
        ("taniguchi-tamura", log(SPEEDS[:2]), "two double runs"),
        ("rational", log().drop(columns="rpm"), "needs each run's rpm"),
        ("mean-of-means", log(np.linspace(11, 15, 7)), "two or more runs at each power setting"),
        ("direct", log(hours=6.21), "cannot tell the current from the ship's speed.*quarter of the tide"),
        ("bayesian", log(direction=[1] * 8), "same heading"),
        ("bayesian", log(SPEEDS[:1]), "one run"),
        ("bayes", log(), "Did you mean 'bayesian'"),
    ],
)
def test_a_refusal_says_what_would_do(method, runs, message):
    with pytest.raises(InputError, match=message):
        analyse_trial(runs, current=method)


def test_timing_that_hides_the_tide_widens_the_default_and_is_reported():
    result = analyse_trial(log(hours=6.21))
    assert np.all(result.runs["water_speed_high_kn"] - result.runs["water_speed_low_kn"] > 0.5)
    assert any("quarter of the tide's period" in warning for warning in result.warnings)


def test_a_bad_run_is_flagged_and_kept():
    runs = log(np.repeat([12.0, 13.5, 15.0], 4), hours=0.6)
    assert not analyse_trial(runs).runs["suspect"].any()
    runs.loc[5, "ground_speed_kn"] += 0.5
    result = analyse_trial(runs)
    assert list(result.runs["suspect"]) == [run == 5 for run in range(12)]
    assert any("run 6" in warning and "Nothing was dropped" in warning for warning in result.warnings)


@pytest.mark.parametrize("family", [sites, *UNSEEN])
def test_on_awkward_trials_the_default_beats_the_direct_fit_and_its_intervals_hold(family):
    errors, held = [], []
    for seed, (count, hours) in enumerate(PLANS):
        truth, runs = awkward_trials(100, count, hours, seed, family)
        default, direct = solve_current("bayesian", runs), solve_current("direct", runs)
        assert not default.failed.any()
        errors.append([rms(each.water_speed - truth.water_speed)[~direct.failed].mean() for each in (default, direct)])
        held.append(np.mean(np.abs(default.water_speed - truth.water_speed) <= Z_95 * default.speed_deviation))
    by_default, by_direct = np.transpose(errors)
    assert by_default.mean() < 0.9 * by_direct.mean()
    assert 0.90 <= np.mean(held) <= 0.98


@pytest.mark.parametrize("method", ["iterative", "direct"])
def test_the_curves_constants_are_in_kilowatts_and_knots(method):
    details = analyse_trial(log().assign(delivered_power_kW=500 + 2 * SPEEDS**3), current=method).details
    assert [details[key] for key in ("a_kW", "b", "q")] == pytest.approx([500, 2, 3], rel=1e-3)


def test_the_mean_of_means_gives_a_steady_current_back():
    runs = log(tide_kn=0)
    runs["ground_speed_kn"] += 0.4 * (-1.0) ** np.arange(8)
    assert list(analyse_trial(runs, current="mean-of-means").runs["current_kn"]) == pytest.approx([0.4] * 8)


def test_the_tidal_periods_are_the_astronomers():
    """M2, S2, K1, O1, N2, K2 and P1, from their speeds in degrees an hour (Schureman 1958)."""
    speeds = [28.9841042, 30, 15.0410686, 13.9430356, 28.4397295, 30.0821373, 14.9589314]
    assert list(CONSTITUENT_PERIODS / 3600) == pytest.approx(360 / np.array(speeds), rel=1e-5)


def test_tokis_two_tides_follow_the_sun_too():
    runs = log(np.repeat([12.0, 13, 14, 15], 4), hours=4.1)
    runs["ground_speed_kn"] += (-1.0) ** np.arange(16) * 0.5 * np.cos(2 * np.pi * runs["time_h"] / 12)
    assert speeds_by("toki", runs) == pytest.approx(np.repeat([12, 13, 14, 15], 4), abs=0.005)


@pytest.mark.parametrize("speeds", [[12, 12.2, 13, 13.2, 14.2, 14, 15, 15.2], [14, 14.1] * 4])
def test_taniguchi_and_tamura_level_a_double_run_whose_powers_differ(speeds):
    runs = log(np.array(speeds, dtype=float)).assign(setting=np.repeat([1, 2, 3, 4], 2))
    assert speeds_by("taniguchi-tamura", runs) == pytest.approx(speeds, abs=0.002)


def test_headings_that_do_not_alternate_have_half_the_weight_each():
    assert averaging_matrix(np.array([1, 1, -1]), np.zeros(3, dtype=int))[0] == pytest.approx([0.25, 0.25, 0.5])


def test_tokis_shift_is_the_ships_lead_over_the_reference_curve():
    ship = Ship(hull=Hull(lwl_m=100, beam_m=16, draught_m=6, block_coefficient=0.7))
    knots = np.arange(10.0, 18)
    ship = ship.replace(trial=TrialSetup(model_curve=SpeedPowerCurve(knots - 0.3, 2 * knots**3)))
    details = analyse_trial(log(), ship, "toki").details
    assert (details["shift_kn"], details["closing_degree"]) == pytest.approx((0.3, 3), abs=1e-3)
