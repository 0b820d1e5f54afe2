"""No speed or pull is promised that the engine cannot give. The limits are written out again here, from the docs."""

from pathlib import Path

import numpy as np
import pytest

import powering
from powering import Machinery, load_ship, match, predict, sweep
from powering.core.shipped import EXAMPLES
from powering.propulsion import ka_19a
from powering.ship import SHIP_TYPES
from tests.random_ships import random_ship

SHIPS = Path(__file__).parent / "ships"
LIMITS = {
    None: (lambda x: x, 1),
    "electric": (lambda x: x, 1),
    "two-stroke": (lambda x: min(x, x**2 / 0.967), 1.05),
    "medium-speed": (lambda x: x**2.5, 1),
    "high-speed": (lambda x: 1.1 * x if x >= 0.65 else 0.715 * (x / 0.65) ** 2, 1),
}


def ship(name, machinery=None, **propeller):
    whole = load_ship(path if (path := SHIPS / f"{name}.toml").exists() else EXAMPLES / f"{name}.toml")
    parts = {"machinery": whole.machinery.replace(**machinery or {}), "propeller": whole.propeller.replace(**propeller)}
    return whole.replace(**parts)


def said(result):
    return " ".join(str(result).split())


def test_a_light_pitch_is_held_to_its_rated_rpm():
    result = predict(ship("light_pitch"))
    rated, points = result.at_rating, result.points
    assert (rated["limit"], rated["rpm"]) == ("rpm", pytest.approx(200))
    assert rated["brake_power_kW"] < 735 / 2
    assert points["limit"].tolist() == ["rpm" if rpm > 200 else None for rpm in points["rpm"]]
    assert "She cannot make that: it is beyond the engine's rpm limit" in said(result)
    assert predict(ship("light_pitch"), brake_power_kW=735).at_power["limit"] == "rpm"


@pytest.mark.parametrize("recipe", [1, 2])
def test_a_heavy_pitch_is_held_to_its_rated_torque(recipe):
    result = predict(ship("light_pitch", pitch_ratio=1.35), recipe=recipe)
    rated = result.at_rating
    assert rated["limit"] == "torque"
    assert rated["brake_power_kW"] / rated["rpm"] == pytest.approx(735 / 200)
    assert result.engine["light_running_pct"] < -3


def test_a_light_propeller_at_the_bollard_turns_at_its_rated_rpm():
    pull = predict(ship("light_pitch"), bollard=True).bollard
    assert (pull.limit, pull.rpm) == ("rpm", pytest.approx(200))
    assert pull.pull_kN == pytest.approx(0.96 * ka_19a(4, 0.7).kt(0) * 1.025 * (200 / 60) ** 2 * 2.5**4)


def test_a_tugs_pull_does_not_depend_on_her_design_speed():
    """Built tugs of this power pull 70 to 76 t, with the losses of their thrusters."""
    tugs = [ship("tug_no_speed"), *(ship("asd_tug").replace(design_speed_kn=knots) for knots in (12, 13, 14))]
    pulls = [match(tug, [0, 5]).pull["pull_t"].tolist() for tug in tugs]
    assert pulls == [pytest.approx(pulls[0], rel=1e-5)] * 4
    result = predict(tugs[0])
    assert 70 < result.bollard.pull_t == pytest.approx(pulls[0][0])
    assert result.bollard.pull_t < 80
    assert (result.bollard.brake_power_kW, result.at_rating["rpm"]) == pytest.approx((4480, 235), rel=1e-5)
    assert any("azimuth thrusters" in warning for warning in result.warnings)


def test_the_diameter_is_chosen_for_the_rpm_given():
    result = predict(ship("rpm_no_diameter"), 14)
    diameter, power = result.propeller["diameter_m"], result.points["delivered_power_kW"][0]
    assert diameter == pytest.approx(3.3, abs=0.1)
    assert result.points["rpm"][0] == pytest.approx(250)
    assert result.assumed["diameter_m"].value == diameter
    others = sweep(ship("rpm_no_diameter"), {"diameter_m": np.arange(2.8, 3.7, 0.05)}).points
    assert power <= 1.005 * others["delivered_power_kW"].min()


def test_her_own_curve_is_kept_when_the_diameter_is_chosen():
    curves = {"resistance": {"speed_kn": [12, 14, 16], "resistance_kN": [160, 240, 370], "wake": [0.3] * 3}}
    points = predict(ship("rpm_no_diameter").replace(curves=curves), 14).points
    assert points.loc[0, ["resistance_kN", "wake", "rpm"]].tolist() == pytest.approx([240, 0.3, 250], rel=1e-5)


def test_a_trawlers_pull_falls_with_her_speed_on_a_medium_speed_engine():
    pull = match(ship("trawler", {"engine": "medium-speed"}), np.arange(0, 13, 0.5), design_for="towing").pull
    assert pull["pull_kN"].is_monotonic_decreasing
    assert pull["limit"].unique().tolist() == ["torque", "power", "rpm"]


def test_a_shaft_generator_takes_its_share_first():
    rated = predict(ship("trawler", {"generator_kW": 400})).at_rating
    assert (rated["brake_power_kW"], rated["engine_load_pct"]) == pytest.approx((2600, 100))


@pytest.mark.parametrize(("kind", "load"), [("two-stroke", 100), ("medium-speed", 86.4)])
def test_a_fixed_propeller_is_designed_to_run_light(kind, load):
    """With 5 % it takes 1 / 1.05³ of the rating at the rated rpm, if the resistance goes as the speed squared."""
    result = predict(ship("tanker", {"engine": kind}, rpm=110))
    assert result.engine["light_running_pct"] == pytest.approx(5, abs=0.6)
    assert result.at_rating["engine_load_pct"] == pytest.approx(load, abs=1.5)


def test_a_tow_that_she_cannot_move_and_an_engine_that_stalls_are_said():
    assert (
        "She cannot tow 900 kN at any speed: her bollard pull is" in predict(ship("trawler"), tow_force_kN=900).unrated
    )
    result = predict(ship("light_pitch", {"engine": "medium-speed"}, series="b", pitch_ratio=1.3), bollard=True)
    assert result.bollard.stalls
    assert "No bollard pull can be given" in said(result)


def test_a_power_asked_for_at_the_bollard_is_a_setting_and_no_more_than_the_rating():
    def pull(power):
        return predict(ship("asd_tug"), brake_power_kW=power, bollard=True).bollard

    assert [pull(3000).brake_power_kW, pull(6000).brake_power_kW] == pytest.approx([3000, 4480], rel=1e-5)


def test_a_combinator_saves_power_at_part_load_and_keeps_inside_the_limit():
    held = predict(ship("twin_screw", {"engine": "medium-speed"}), [10, 14, 18]).points
    free = predict(ship("twin_screw", {"engine": "medium-speed"}, operation="combinator"), [10, 14, 18]).points
    assert (free["brake_power_kW"] <= held["brake_power_kW"] * (1 + 1e-9)).all()
    assert free["brake_power_kW"][0] < 0.8 * held["brake_power_kW"][0]
    assert free["rpm"].between(0.6 * 150 - 1e-6, 150 + 1e-6).all()
    assert free["limit"].isna().all()


def test_a_simulated_trial_runs_at_no_more_than_the_engine_gives():
    assumed = powering.simulate(ship("light_pitch"), repeats=2).assumed["full_power_kW"]
    assert assumed.value == pytest.approx(predict(ship("light_pitch")).at_rating["delivered_power_kW"])


@pytest.mark.parametrize(
    ("machinery", "propeller", "key"),
    [
        ({"mcr_kW": None}, {"design_for": "bollard"}, "design_for"),
        ({"mcr_kW": None, "engine": "high-speed"}, {}, "engine"),
        ({"service_rating_pct": 90}, {}, "service_rating_pct"),
        ({}, {"design_for": "bollard", "towing_speed_kn": 4}, "towing_speed_kn"),
        ({}, {"control": "fixed", "operation": "combinator"}, "operation"),
        ({}, {"rpm": 160, "pitch_ratio": 1, "light_running_pct": 4}, "light_running_pct"),
    ],
)
def test_a_key_that_does_not_enter_is_named(machinery, propeller, key):
    assert key in predict(ship("trawler", machinery, **propeller)).unused


def random_plant(seed):
    """A random ship with an engine that suits her, and some of her propeller given, well or badly."""
    random = np.random.default_rng(seed)
    bare = random_ship(SHIP_TYPES[seed % len(SHIP_TYPES)], seed)
    result = predict(bare, bare.design_speed_kn)
    power, rpm = result.points.loc[0, ["brake_power_kW", "rpm"]] * random.uniform([0.8, 0.95], [1.8, 1.15])
    power = min(power, 3e5)
    machinery = Machinery(
        mcr_kW=power, engine=list(LIMITS)[seed % 5], generator_kW=random.choice([None, None, 0.1 * power])
    )
    given = [{}, {"rpm": rpm, "pitch_ratio": random.uniform(0.7, 1.3)}, {"diameter_m": None}, {"rpm": rpm}][seed % 4]
    control = random.choice([{}, {}, {"control": "controllable"}, {"operation": "combinator"}])
    duty = (
        random.choice([None, "free-running", "towing", "bollard"]) if "pitch_ratio" in given or seed % 4 < 3 else None
    )
    return bare.replace(machinery=machinery, propeller=bare.propeller.replace(**given, **control, design_for=duty))


@pytest.mark.parametrize("seed", range(28))
def test_no_reported_point_needs_more_than_the_engines_limit(seed):
    plant = random_plant(seed)
    result = match(plant)
    engine, (curve, most) = result.engine, LIMITS[plant.machinery.engine]

    def room(row):
        """Up to the limits of power, rpm and torque."""
        p, x = (row["brake_power_kW"] + engine["generator_kW"]) / engine["mcr_kW"], row["rpm"] / engine["propeller_rpm"]
        return {"power": 1 - p, "rpm": most - x, "torque": curve(x) - p}

    pull = result.pull[~result.pull["stalls"]]
    for row in filter(None, [result.at_rating, *pull.to_dict("records")]):
        assert min(room(row).values()) > -1e-4
        assert room(row)[row["limit"]] < 1e-3 or (row["limit"] == "rpm" and row["pitch_ratio"] > 1.59)
    for row in predict(plant).points.dropna(subset="rpm").to_dict("records"):
        assert (row["limit"] is None) == (min(room(row).values()) > -1e-5)
    for limit, stretch in pull.groupby("limit"):
        # A turbocharged engine's torque grows with its rpm, so a heavy propeller can gain pull as the ship gathers way.
        gains_torque = limit == "torque" and plant.machinery.engine not in (None, "electric")
        assert gains_torque or stretch["pull_kN"].is_monotonic_decreasing
    if result.at_rating is not None and result.at_rating["limit"] != "torque":
        assert abs(pull["pull_kN"].iloc[-1]) < 1e-3 * pull["pull_kN"].max()
