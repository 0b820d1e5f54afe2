"""`match`, against `predict`, `sweep` and what must hold of any design."""

import json
import re

import numpy as np
import pytest
from click.testing import CliRunner

from powering import InputError, load_ship, match, predict, sweep
from powering.cli import main
from powering.core.shipped import EXAMPLES
from tests.prediction.test_limits import said, ship

SIZES = ("diameter_m", "pitch_ratio", "area_ratio", "blades")


@pytest.mark.parametrize("series", ["b", "ka"])
@pytest.mark.parametrize("rpm", [None, 170])
def test_a_towing_design_has_less_pitch_more_pull_and_less_free_speed(series, rpm):
    trawler = ship("trawler", series=series, rpm=rpm)
    free, towing, bollard = (match(trawler, [0, 4], design_for=duty) for duty in ("free-running", "towing", "bollard"))
    assert free.propeller["pitch_ratio"] > towing.propeller["pitch_ratio"]
    assert free.at_rating["speed_kn"] > towing.at_rating["speed_kn"] > bollard.at_rating["speed_kn"]
    assert towing.pull["pull_kN"][1] > max(free.pull["pull_kN"][1], bollard.pull["pull_kN"][1])
    assert bollard.bollard.pull_kN > towing.bollard.pull_kN > free.bollard.pull_kN


@pytest.mark.parametrize("name", ["trawler", "tanker", "tug", "twin_screw", "harbour_tug", "rpm_no_diameter"])
def test_predict_has_the_same_propeller_and_so_has_the_file_that_is_written(name, tmp_path):
    result, predicted = match(ship(name)), predict(ship(name))
    result.save(tmp_path / "matched.toml")
    written = predict(tmp_path / "matched.toml")
    assert not written.assumed.keys() & set(SIZES)
    for other in (predicted, written):
        assert [other.propeller[key] for key in SIZES] == pytest.approx([result.propeller[key] for key in SIZES])
        if other.at_rating is not None:
            assert other.at_rating["speed_kn"] == pytest.approx(result.at_rating["speed_kn"], rel=1e-5)


def test_a_pitch_in_metres_is_kept(tmp_path):
    result = match(ship("pitch_in_metres"))
    result.save(tmp_path / "matched.toml")
    assert (result.propeller["pitch_m"], load_ship(tmp_path / "matched.toml").propeller.pitch_m) == pytest.approx(
        (1.2,) * 2
    )


@pytest.mark.parametrize("control", ["fixed", "controllable"])
def test_the_pull_is_the_tow_that_predict_puts_on_the_limit(control):
    trawler = ship("trawler", {"engine": "high-speed"}, control=control, rpm=160)
    for row in match(trawler, [0, 3, 8]).pull.itertuples():
        towing = predict(trawler, row.speed_kn, tow_force_kN=row.pull_kN).points.iloc[0]
        assert (towing.brake_power_kW, towing.rpm) == pytest.approx((row.brake_power_kW, row.rpm), rel=1e-5)


def test_the_pull_ends_at_the_free_speed_with_a_margin_and_a_known_curve():
    curves = {"power": {"speed_kn": [10, 12, 14], "delivered_power_kW": [560, 1100, 2300], "rpm": [104, 128, 160]}}
    result = match(ship("trawler", rpm=165, pitch_ratio=1).replace(curves=curves), margin_pct=10)
    assert result.pull["pull_kN"].iloc[-1] == pytest.approx(0, abs=0.05)


def test_the_rating_is_the_calm_power_with_the_margin_and_the_generator_over_the_service_rating():
    bare = ship("trawler", {"mcr_kW": None, "generator_kW": 300, "service_rating_pct": 90})
    calm, result = predict(bare, 14).points.iloc[0], match(bare, margin_pct=20)
    band, rating = calm.delivered_power_high_kW / calm.delivered_power_kW, result.rating_needed
    assert rating.mcr_kW == pytest.approx((1.2 * calm.brake_power_kW + 300) / 0.9)
    assert rating.high_kW == pytest.approx((1.2 * band * calm.brake_power_kW + 300) / 0.9)
    assert result.in_service["speed_kn"] == pytest.approx(14, abs=0.02)
    assert "nineteen ships in twenty" in said(result)
    assert match(bare).used["sea_margin_pct"] == 15


def test_no_rating_is_given_far_outside_the_methods():
    result = match(ship("catamaran", {"mcr_kW": None}))
    assert np.isnan(result.rating_needed.mcr_kW)
    assert (result.at_rating, result.bollard) == (None, None)
    assert "No rating can be given" in said(result)


def test_the_gear_follows_from_the_engines_rpm():
    result = match(ship("trawler", {"engine_rpm": 750}))
    assert result.gear_ratio * result.propeller["rpm"] == pytest.approx(750)
    assert result.matched_ship.machinery.gear_ratio == pytest.approx(result.gear_ratio)


@pytest.mark.parametrize(
    ("propeller", "binding"),
    [
        ({"diameter_m": None, "max_diameter_m": 3.4, "design_for": "towing"}, {"diameter"}),
        ({"series": "b", "diameter_m": 3, "max_tip_speed_m_s": 32}, {"cavitation", "tip speed"}),
        ({"diameter_m": None, "rpm": 285, "max_tip_speed_m_s": 60, "design_for": "bollard"}, {"cavitation"}),
    ],
)
def test_it_says_which_limits_bind(propeller, binding):
    result = match(ship("trawler", **propeller))
    assert {each.constraint for each in result.constraints if each.state == "binds"} >= binding
    assert not result.unmet


def test_the_diameter_named_for_a_cavitating_design_does_the_duty():
    result = match(ship("asd_tug", diameter_m=2, rpm=None))
    (fault,) = result.unmet
    assert (fault.constraint, "The duty cannot be met" in said(result)) == ("cavitation", True)
    nearest = float(fault.message.split("a diameter of ")[1].split(" m")[0])
    assert not match(ship("asd_tug", diameter_m=nearest, rpm=None)).unmet


@pytest.mark.parametrize(
    ("machinery", "choices", "words"),
    [
        ({"mcr_kW": 1000}, {}, r"cannot give the design speed of 14 kn: she makes 11\.\d kn, at its power limit"),
        ({}, {"design_for": "towing", "tow_force_kN": 500}, r"cannot tow 500 kN at 4 kn.* nearest is 4\d\d kN"),
        ({}, {"towing_speed_kn": 16}, "cannot tow at 16 kn"),
    ],
)
def test_a_duty_beyond_the_engine_gets_the_nearest_that_can_be_done(machinery, choices, words):
    (fault,) = [each for each in match(ship("trawler", machinery), **choices).unmet if each.constraint == "engine"]
    assert re.search(words, fault.message)


def test_an_rpm_that_no_pitch_suits_is_refused_with_one_that_does():
    with pytest.raises(InputError, match=r"the series has P/D 0\.6 to 1\.4\. The nearest that works") as refusal:
        match(ship("trawler", rpm=750))
    nearest = float(str(refusal.value).split(" rpm. Check")[0].split()[-1])
    assert match(ship("trawler", rpm=nearest)).propeller["pitch_ratio"] == pytest.approx(0.6, abs=0.01)


def test_the_other_kinds_of_propeller_are_those_that_her_file_would_get():
    rows = match(ship("trawler", design_for="towing")).alternatives.set_index(["series", "pitch"])
    other = match(ship("trawler", design_for="towing", series="b", operation="combinator"))
    assert rows.loc[("b", "combinator"), ["free_speed_kn", "bollard_pull_kN"]].tolist() == pytest.approx(
        [other.at_rating["speed_kn"], other.bollard.pull_kN]
    )
    assert rows.index[rows["chosen"]].tolist() == [("ka", "fixed")]
    assert rows.loc["ka", "bollard_pull_kN"].min() > 1.2 * rows.loc["b", "bollard_pull_kN"].max()
    assert rows.loc[("ka", "constant rpm"), "free_speed_kn"] > rows.loc[("ka", "fixed"), "free_speed_kn"]


@pytest.mark.parametrize(("rank", "column"), [("pull", "pull_kN"), ("speed", "attainable_speed_kn")])
def test_a_sweep_ranks_by_what_match_gives(rank, column, tmp_path):
    vary = {"pitch_ratio": [0.7, 0.85, 1, 1.15], "diameter_m": [2.8, 3]}
    result = sweep(ship("asd_tug"), vary, rank=rank)
    best = result.best.iloc[0]
    alone = match(ship("asd_tug", pitch_ratio=best.pitch_ratio, diameter_m=best.diameter_m))
    assert best[column] == pytest.approx(alone.bollard.pull_kN if rank == "pull" else alone.at_rating["speed_kn"])
    assert best[column] == result.points[column].max()
    assert result.best[column].is_monotonic_decreasing
    assert ("The greatest pull at the bollard" if rank == "pull" else "The highest speed") in said(result)
    result.plot(tmp_path / "map.svg")
    with pytest.raises(InputError, match="needs mcr_kW"):
        sweep(ship("asd_tug", {"mcr_kW": None}), vary, rank=rank)


def test_the_command_has_the_keys_that_other_programs_read():
    done = CliRunner().invoke(main, ["match", str(EXAMPLES / "trawler.toml"), "--json", "--for", "towing"])
    found = json.loads(done.stdout)
    assert found["propeller"].keys() >= {"diameter_m", "pitch_ratio", "area_ratio", "rpm"}
    assert found["pull"][0].keys() >= {"speed_kn", "pull_kN", "rpm", "brake_power_kW", "limit"}
    assert found["pull"][0]["pull_kN"] == pytest.approx(found["bollard"]["pull_kN"])
    assert (found["gear_ratio"], found["at_rating"]["limit"]) == (None, "rpm")


def test_the_ships_own_file_is_never_written_over(tmp_path):
    (path := tmp_path / "tug.toml").write_text(text := (EXAMPLES / "tug.toml").read_text())
    assert CliRunner().invoke(main, ["match", str(path), "-o", str(path)]).exit_code == 2
    assert path.read_text() == text
