"""Fuel over a profile, against the IMO study's figures worked by hand, and against `predict`."""

import json

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from powering import InputError, fuel, load_ship, predict, save_ship, sweep
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.machinery import electric
from powering.machinery.fuels import FUELS, part_load_factor
from powering.ship import ConsumptionTable
from tests.prediction.test_limits import said, ship

PROFILE = EXAMPLES / "trawler_profile.csv"


def modes(**columns):
    rows = max(len(each) if isinstance(each, list) else 1 for each in columns.values())
    return pd.DataFrame({"mode": [f"mode {number}" for number in range(rows)], "hours": 1000} | columns)


def test_the_part_load_curve():
    loads = np.array([0.1, 0.25, 0.5, 0.75, 0.78, 0.85, 1])
    assert part_load_factor(loads) == pytest.approx([1.2136, 1.1309, 1.0388, 1.0034, 1.003, 1.0052, 1.025], abs=6e-5)


def test_a_day_of_a_slow_engine_on_heavy_fuel_oil():
    result = fuel(
        ship("tanker", {"mcr_kW": 10000, "engine": "two-stroke", "fuel": "hfo"}), modes(brake_power_kW=6000, hours=24)
    )
    assert result.modes["sfc_g_kWh"][0] == pytest.approx(178.115, abs=5e-4)
    assert [result.total[key] for key in ("fuel_t", "co2_t", "energy_MWh")] == pytest.approx(
        [25.649, 79.87, 144], abs=5e-4
    )
    assert result.modes["speed_kn"][0] == pytest.approx(predict(result.ship, brake_power_kW=6000).at_power["speed_kn"])


@pytest.mark.parametrize(
    ("machinery", "base", "carbon"),
    [
        ({"engine": "medium-speed", "fuel": "methanol"}, 370, 1.375),
        ({"engine": "medium-speed", "fuel": "lng"}, 156, 2.75),
        ({"engine": "high-speed", "engine_year": 1990}, 190, 3.206),
        ({"engine_rpm": 750, "fuel": "hfo", "engine_year": 1980}, 215, 3.114),
        ({"engine": "medium-speed", "fuel": "ammonia"}, 175 * 42.7 / 18.6, 0),
        ({"sfc_g_kWh": 200}, 200, 3.206),
        ({"fuel": "methanol", "sfc_g_kWh": 180, "sfc_lcv_MJ_kg": 42.7}, 180 * 42.7 / 19.9, 1.375),
    ],
)
def test_the_table_of_consumption_is_in_each_fuel_already(machinery, base, carbon):
    total = fuel(ship("trawler", machinery), modes(brake_power_kW=1500)).total
    assert [total["fuel_t"], total["co2_t"]] == pytest.approx(np.array([1, carbon]) * 1.5 * base * 1.03875)


@pytest.mark.parametrize("name", FUELS)
def test_every_fuel_is_burnt_with_an_engines_efficiency(name):
    total = fuel(ship("trawler", {"fuel": name}), modes(brake_power_kW=2300), price=500).total
    assert 0.4 < total["energy_MWh"] * 3.6 / (total["fuel_t"] * FUELS[name].heating_value) < 0.5
    assert total["cost"] == pytest.approx(500 * total["fuel_t"])
    assert total["co2_equivalent_t"] - total["co2_t"] == pytest.approx(28 * 0.031 * total["fuel_t"] * (name == "lng"))


def test_a_consumption_that_is_not_in_her_fuel_is_refused():
    with pytest.raises(InputError, match=r"efficiency of 101%.*sfc_lcv_MJ_kg"):
        fuel(ship("trawler", {"fuel": "methanol", "sfc_g_kWh": 180}), modes(speed_kn=12))


def test_a_makers_curve_is_read_from_the_ship_file_and_written_back(tmp_path):
    curve = ConsumptionTable([25, 50, 100], [220, 200, 190])
    save_ship(ship("trawler", {"sfc_g_kWh": curve}), tmp_path / "a.toml")
    (tmp_path / "sfc.csv").write_text("Load (%),SFOC (g/kWh)\n100,190\n50,200\n25,220\n")
    text = (EXAMPLES / "trawler.toml").read_text().replace("mcr_kW", 'fuel = "MGO"\nsfc_g_kWh = "sfc.csv"\nmcr_kW')
    (tmp_path / "b.toml").write_text(text)
    for name in ("a.toml", "b.toml"):
        found = fuel(load_ship(tmp_path / name), modes(brake_power_kW=[750, 2250, 300])).modes["sfc_g_kWh"]
        assert found.tolist() == pytest.approx([220, 195, 220 * 1.21355 / 1.1309375])


def test_every_mode_has_the_power_that_predict_gives():
    vessel = ship("trawler").replace(loadings={"full": {"displacement_t": 3000}})
    profile = modes(
        speed_kn=[12, 4, 11], tow_force_kN=[None, 250, 0], beaufort=[4, 3, None], loading=[None, None, "Full"]
    )
    profile = profile.assign(depth_m=[None, 60, 20], from_deg=[30, None, None], fouling=["weed", None, "100"])
    each = [
        {"beaufort": 4, "from_deg": 30, "fouling": "weed"},
        {"tow_force_kN": 250, "beaufort": 3, "depth_m": 60, "fouling": 300},
        {"loading": "full", "depth_m": 20, "fouling": 100},
    ]
    expected = [
        predict(vessel, knots, **choices).points["brake_power_kW"][0]
        for knots, choices in zip(profile["speed_kn"], each, strict=True)
    ]
    result = fuel(vessel, profile, fouling="heavy-slime")
    assert result.modes["brake_power_kW"].tolist() == pytest.approx(expected)
    assert "loadings.full" not in result.unused
    assert result.total["fuel_low_t"] < result.total["fuel_t"] < result.total["fuel_high_t"]


def test_a_shaft_generator_carries_the_hotel_load_at_sea_and_the_auxiliaries_the_rest():
    vessel = ship("trawler", {"generator_kW": 300, "engine": "medium-speed"}, control="controllable")
    found = fuel(vessel, modes(brake_power_kW=[1200, 1200, 0], hotel_kW=[250, 400, 100])).modes
    assert found["engine_load_pct"].tolist() == [50, 50, 0]
    assert found["fuel_t"].tolist() == pytest.approx(
        1.5 * 175 * 1.03875 * np.array([1, 1, 0]) + np.array([0, 18.5, 18.5])
    )


def test_the_chains_of_an_electric_drive():
    assert pytest.approx((0.911, 0.9064), abs=5e-5) == (electric.FROM_ENGINES, electric.FROM_BATTERY)
    ferry = fuel(ship("trawler", {"mcr_kW": 1000, "fuel": "battery"}), modes(brake_power_kW=1000, hours=2))
    assert (ferry.modes["battery_kWh"][0], ferry.total["co2_t"]) == pytest.approx((2758, 0), abs=0.5)
    assert "2758 kWh" in said(ferry)


def test_a_diesel_electric_plant_runs_the_fewest_sets():
    plant = {"engine": "electric", "generating_sets": 4, "generating_set_kW": 1000}
    found = fuel(ship("trawler", plant), modes(brake_power_kW=[3000, 0], hotel_kW=[200, 450])).modes
    demand = np.array([3000 / 0.911 + 200, 450])
    loads = demand / [4000, 1000]
    assert found["engine_load_pct"].tolist() == pytest.approx(100 * loads, rel=1e-4)
    assert found["fuel_t"].tolist() == pytest.approx(175e-3 * part_load_factor(loads) * demand, rel=1e-4)
    short = fuel(ship("trawler", plant | {"generating_sets": 2}), modes(speed_kn=14, hotel_kW=200))
    assert short.modes["brake_power_kW"][0] == pytest.approx(1800 * 0.911, rel=1e-4)


def test_a_mode_that_the_engine_cannot_hold_is_named_with_the_speed_that_it_can():
    result = fuel(
        ship("trawler"),
        modes(
            speed_kn=[12, 14.5, 4, None],
            beaufort=[0, 6, 0, 0],
            tow_force_kN=[0, 0, 900, 0],
            brake_power_kW=[None] * 3 + [3500],
        ),
    )
    rated = predict(ship("trawler"), beaufort=6).at_rating
    slowed = result.modes.iloc[1]
    assert [slowed.speed_kn, slowed.brake_power_kW, slowed.limit] == pytest.approx(
        [rated[key] for key in ("speed_kn", "brake_power_kW", "limit")]
    )
    assert f"cannot hold 'mode 1' (row 1) at 14.5 kn: she makes {rated['speed_kn']:.1f} kn" in said(result)
    assert "'mode 2' (row 2) at 4 kn, or at any speed" in result.not_held[1]
    assert (result.modes["limit"][0], result.modes["brake_power_kW"][3]) == (None, 3000)
    assert result.modes["engine_load_pct"].max() <= 100


def test_no_total_rests_on_modes_that_are_far_out_of_range():
    result = fuel(ship("catamaran"), modes(speed_kn=[22]))
    assert np.isnan(result.total["fuel_t"])
    assert said(result).count("No total can be given") == 2


def test_with_no_engine_one_is_assumed_for_her_hardest_mode():
    result = fuel(ship("four_numbers"), modes(speed_kn=[10, 13]))
    assert result.modes["engine_load_pct"][1] == pytest.approx(85)
    assert "mcr_kW" in result.assumed


@pytest.mark.parametrize(
    "text",
    [
        "Mode;Time [d];Speed [km/h];Hotel load [kW];Bft;From\nOut;10;22,224;250;BF 4;ahead\nPort;5;0;100;;\n",
        "mode,hours,speed_kn,tow_force_kN,depth_m,from_deg,beaufort,hotel_kW\n"
        "A,240,12,0,4000,0,4,250\nPort: Bergen,120,0,,,,,100\n",
        "Year 2027\n\noperation,days,speed (kn),hotel_kW,beaufort\nOut,10,12,250,4\nPort,5,,100,\nTotal,15,,,\n",
    ],
)
def test_a_profile_as_an_owner_writes_it(tmp_path, text):
    (tmp_path / "year.csv").write_text(text)
    clean = modes(hours=[240, 120], speed_kn=[12, 0], hotel_kW=[250, 100], beaufort=[4, 0])
    assert fuel(ship("trawler"), tmp_path / "year.csv").total == pytest.approx(
        fuel(ship("trawler"), clean).total, nan_ok=True
    )


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"speed_kn": [12, None]}, "row 1.*neither a speed nor a power"),
        ({"speed_kn": 12, "hours": [10, None]}, "row 1.*blank"),
        ({"speed_kn": [12, None], "beaufort": 4, "hotel_kW": 200}, "row 1.*neither a speed nor a power"),
        ({"speed_kn": 12, "hours": -3}, "impossible"),
        ({"speed_kn": 12, "beaufort": 14}, "0 to 12"),
        ({"speed_kn": 12, "fouling": "mussels"}, "mussels"),
        ({"speed_kn": 12, "loading": "ballast"}, "no loading 'ballast'"),
        ({"speed_kn": 9, "depth_m": [50, 8]}, r"'mode 1' \(row 1\).*too shallow"),
        ({"speed_kn": [9, 15.5], "depth_m": 12}, r"'mode 1' \(row 1\).*critical"),
        ({"hotel_kW": 100}, "speed_kn"),
    ],
)
def test_a_bad_profile_is_refused_with_its_row(columns, words):
    with pytest.raises(InputError, match=words):
        fuel(ship("trawler"), modes(**columns))


def test_a_column_or_a_key_that_does_not_enter_is_named():
    result = fuel(ship("trawler", {"generating_sets": 3}), modes(speed_kn=12, current_kn=1))
    assert "current_kn" in said(result)
    assert "generating_sets" in result.unused


def test_a_sweep_ranks_by_the_fuel_that_each_design_burns():
    result = sweep(ship("trawler"), {"diameter_m": [3.2, 4], "mcr_kW": [1500, 3000]}, profile=PROFILE)
    alone = [fuel(ship("trawler", diameter_m=diameter), PROFILE).total["fuel_t"] for diameter in (4, 3.2)]
    assert result.best["fuel_t"].tolist() == pytest.approx(alone)
    assert result.points["unbuildable"].tolist() == ["the engine cannot hold a mode", None] * 2
    assert "the least fuel is" in said(result)
    assert len(sweep(EXAMPLES / "hulls.csv", profile=modes(speed_kn=[10, 12], beaufort=3)).best) > 1
    assert len(sweep([ship("trawler"), ship("pelagic_trawler")], profile=PROFILE).best) == 2


def test_the_command_has_the_keys_that_other_programs_read():
    files = [str(EXAMPLES / name) for name in ("tanker.toml", "tanker_profile.csv")]
    found = json.loads(CliRunner().invoke(main, ["fuel", *files, "--json"]).stdout)
    assert found["modes"][0].keys() >= {"mode", "hours", "speed_kn", "brake_power_kW", "fuel_t", "co2_t"}
    assert found["total"]["fuel_t"] == pytest.approx(sum(mode["fuel_t"] for mode in found["modes"]))
    assert found["eedi"].keys() >= {"attained", "required", "speed_kn"}
