"""Predicting in wind, waves, shallow water and fouling."""

import numpy as np
import pandas as pd
import pytest

import powering
from powering import InputError, match, predict
from powering.core.units import KNOT
from powering.environment import granville, wind
from powering.environment.conditions import Conditions
from powering.prediction import Options, State, chain_for
from powering.prediction.selection import EMPIRICAL
from powering.ship import SHIP_TYPES, TrialSetup
from tests.prediction.test_limits import said, ship
from tests.random_ships import random_ship

FORCES = [f"{name}_resistance_kN" for name in ("wind", "wave", "shallow", "fouling")]


def untried(name):
    return ship(name).replace(trial=TrialSetup())


@pytest.mark.parametrize(
    "calm", [{"beaufort": 0, "fouling": "clean"}, {"sea_state": 0}, {"wind_kn": 0, "wave_height_m": 0}]
)
def test_calm_and_clean_is_exactly_no_condition(calm):
    assert predict(ship("trawler"), **calm).to_dict() == predict(ship("trawler")).to_dict()


def test_deep_water_adds_exactly_nothing():
    deep, usual = predict(ship("tanker"), depth_m=4000), predict(ship("tanker"))
    pd.testing.assert_frame_equal(deep.points, usual.points, check_exact=True)
    assert deep.at_rating["speed_kn"] == pytest.approx(usual.at_rating["speed_kn"], rel=1e-9)


def test_the_forces_add_up_and_the_propeller_is_solved_again():
    result, calm = predict(ship("tanker"), 13, beaufort=5, depth_m=40, fouling="weed"), predict(ship("tanker"), 13)
    point, before = result.points.iloc[0], calm.points.iloc[0]
    assert (point[FORCES] > 0).all()
    assert point.resistance_kN == pytest.approx(before.resistance_kN + point[FORCES].sum())
    assert point.calm_delivered_power_kW == before.delivered_power_kW
    assert point.sea_margin_pct == pytest.approx(100 * (point.delivered_power_kW / before.delivered_power_kW - 1))
    assert (point.eta_0 < before.eta_0, point.rpm > before.rpm, point.wake == before.wake) == (True, True, True)
    assert result.propeller == calm.propeller
    assert result.at_rating["speed_kn"] < result.calm_speed_kn == pytest.approx(calm.at_rating["speed_kn"])
    assert {"wind_table", "waves", "wave_period_s"} <= result.assumed.keys()


def test_a_head_wind_by_hand():
    """The laden tanker's C_AA is 0.96 from ahead, and her own motion is in the calm-water resistance already."""
    force = predict(ship("tanker"), 14, wind_kn=30).points["wind_resistance_kN"][0]
    assert force == pytest.approx(0.5 * 1.225 * 620 * 0.96 * (44**2 - 14**2) * KNOT**2 / 1000, rel=1e-4)


@pytest.mark.parametrize("method", [name for name in EMPIRICAL if name not in ("savitsky", "catamaran")])
def test_fouling_adds_one_force_under_every_method(method):
    result = predict(ship("pelagic_trawler"), 14, resistance=method, fouling="barnacles")
    hull, speed = result.ship.hull, 14 * KNOT
    fouled, new = granville.friction_increase(np.array([3e-3, 3e-5]), 66, speed * 66 / result.ship.water.viscosity_m2_s)
    expected = 0.5 * 1.025 * speed**2 * hull.wetted_area_m2 * (fouled - new)
    assert result.points["fouling_resistance_kN"][0] == pytest.approx(expected)


def test_rough_paint_is_told_from_fouling():
    assert "give --fouling" in said(predict(ship("rough_trawler")))
    assert "comes on top of roughness_um" in said(predict(ship("rough_trawler"), fouling=300))


def test_a_barge_in_four_metres_is_refused_and_is_told_of_the_option():
    assert "--depth" in predict(ship("barge_shallow")).unused["trial.depth_m"]
    with pytest.raises(InputError, match=r"too shallow .* Raven's method needs 2 draughts of water, which is 5\.6 m"):
        predict(ship("barge_shallow"), depth_m=4)


def test_depth_is_flagged_near_ravens_limits_and_refused_beyond():
    """In 14 m the depth Froude numbers 0.645 and 0.7 are 14.7 and 15.9 kn, and the trawler has 2.33 draughts."""
    assert predict(ship("trawler"), 10, depth_m=14).points["range"][0] == "near"
    points = (result := predict(ship("trawler"), [14, 15.5, 17], depth_m=15.1)).points
    assert points["range"].tolist() == ["inside", "near", "far"]
    assert np.isnan(points["brake_power_kW"][2])
    assert any("too near the critical speed" in warning and "17 kn" in warning for warning in result.warnings)
    with pytest.raises(InputError, match=r"too near the critical speed .* 15\.9 kn"):
        predict(ship("trawler"), 17, depth_m=14)
    assert "too near the critical speed" in predict(ship("trawler", {"mcr_kW": 9000}), 10, depth_m=12).unrated


def test_a_small_ship_is_flagged_and_a_boat_gets_no_headline():
    assert "outside the range of the method for waves" in said(predict(ship("trawler"), beaufort=4))
    boat = ship("coastal_boat")
    boat = boat.replace(hull=powering.Hull(lwl_m=11, beam_m=4, draught_m=1.5, block_coefficient=0.45))
    assert "no power can be given" in said(predict(boat.replace(design_speed_kn=6), beaufort=6))


def test_a_flat_margin_on_top_is_warned_of():
    assert any("comes on top" in warning for warning in predict(ship("tanker"), beaufort=4, margin_pct=15).warnings)


def test_the_band_widens_with_the_added_forces():
    factors = [predict(ship("tanker"), 13, beaufort=force).band["factor"] for force in (0, 3, 5, 7)]
    assert factors == sorted(set(factors))


@pytest.mark.parametrize("ship_type", SHIP_TYPES)
def test_power_never_falls_as_a_condition_grows(ship_type):
    vessel = random_ship(ship_type, 7)
    draught = float(vessel.hull.draught_m)
    speed = min(0.18 * vessel.hull.unit_froude_speed_m_s, 0.69 * np.sqrt(9.81 * 2 * draught))
    growing = {
        "wind_kn": np.arange(0.0, 80, 4),
        "beaufort": np.arange(0.0, 11),
        "wave_height_m": np.arange(0, 5, 0.5),
        "fouling": np.geomspace(1, 2e4, 30),
        "depth_m": draught * np.geomspace(60, 2.001, 30),
    }
    chain = chain_for(vessel, Options())
    for key, values in growing.items():
        stays = {"wave_period_s": 7} if key == "wave_height_m" else {}
        power = State(chain.with_options(conditions=Conditions(**{key: values}, **stays)), speed).brake_power_W
        assert (np.diff(power) >= 0).all() and power[-1] > power[0], key


@pytest.mark.parametrize(("force", "size_factor"), [(4, 3.98), (5, 10.94)])
def test_a_large_ship_loses_speed_of_the_order_of_kwons(force, size_factor):
    """Kwon (2008), for a loaded ship of 60 000 m³ and C_B 0.8 in a head sea at Fn 0.15, where his C_U is 0.975."""
    assert 0.5 * force + force**6.5 / (2.7 * 60000 ** (2 / 3)) == pytest.approx(size_factor, abs=0.005)
    hull = powering.Hull(lpp_m=200, beam_m=32, draught_m=11.72, volume_m3=60000)
    tanker, knots = powering.Ship(hull=hull, type="tanker"), 0.15 * np.sqrt(9.81 * 200) / KNOT
    power = predict(tanker, knots).points["brake_power_kW"][0]
    loss = 100 * (1 - predict(tanker, brake_power_kW=power, beaufort=force).at_power["speed_kn"] / knots)
    assert 0.5 < loss / (0.975 * size_factor) < 2


def there_and_back(vessel, speeds, **conditions):
    """The corrected power over the calm-water one, for double runs north and south with the weather from the north."""
    rows, weather = [], Conditions(**conditions)
    for run, (knots, heading) in enumerate((knots, heading) for knots in speeds for heading in (0, 180)):
        point = predict(vessel, knots, from_deg=heading, **conditions).points.iloc[0]
        relative = wind.wind_from(weather.wind, -heading) + knots * KNOT
        row = {"time_h": run / 2, "heading_deg": heading, "ground_speed_kn": knots, "rpm": point.rpm}
        row |= {"delivered_power_kW": point.delivered_power_kW, "depth_m": conditions.get("depth_m")}
        if "beaufort" in conditions:
            row |= {"wind_speed_m_s": abs(relative), "wind_angle_deg": np.angle(relative, deg=True) % 360}
            row |= {"wave_height_m": float(weather.height), "wave_period_s": float(weather.period), "wave_from_deg": 0}
        rows.append(row)
    settings = powering.analyse_trial(pd.DataFrame(rows).dropna(axis=1), vessel).settings
    return settings["delivered_power_kW"] / predict(vessel, settings["speed_kn"]).points["delivered_power_kW"]


@pytest.mark.parametrize(
    ("name", "speeds", "conditions"),
    [
        ("tanker", [12, 13.5, 15], {"beaufort": 4}),
        ("tanker", [12, 13.5, 15], {"beaufort": 5}),
        ("trawler", [12, 13, 14], {"beaufort": 4}),
        ("tanker", [12, 13.5, 15], {"depth_m": 28}),
        ("trawler", [11, 12.5, 14], {"depth_m": 15}),
    ],
)
def test_a_trial_takes_out_what_a_prediction_put_in(name, speeds, conditions):
    assert there_and_back(untried(name), speeds, **conditions).tolist() == pytest.approx([1] * 3, abs=0.015)


def test_match_sizes_the_engine_for_the_conditions_in_place_of_the_usual_margin():
    bare = ship("tanker", {"mcr_kW": None})
    result = match(bare, beaufort=5, fouling="light-slime")
    needed = predict(bare, 14.5, beaufort=5, fouling="light-slime").points["brake_power_kW"][0]
    assert result.rating_needed.mcr_kW == pytest.approx(needed / 0.85)
    assert result.propeller["pitch_ratio"] == pytest.approx(match(bare).propeller["pitch_ratio"])
    assert result.pull["pull_kN"].iloc[-1] == pytest.approx(0, abs=0.5)


def test_weather_that_stops_her_or_blows_her_along_is_said():
    assert "headway" in predict(ship("tanker", {"mcr_kW": 600}), 5, beaufort=11).unrated
    assert "alone drive her" in said(predict(ship("tanker"), 3, wind_kn=70, from_deg=180))
