"""Logs as yards keep them give the clean log's answer, and nothing in them is passed over in silence."""

import numpy as np
import pandas as pd
import pytest

from powering import InputError, analyse_trial, compare, load_ship, predict
from powering.files.readers.runs import read_runs
from powering.ship import SpeedPowerCurve
from powering.trials.simulation.sea_trial import simulate_log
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
)

RELATIVE = ["wind_speed_m_s", "wind_angle_deg"]


def speed(runs, ship=TRAWLER):
    return analyse_trial(runs, ship).contract.speed_kn


@pytest.mark.parametrize(
    "name",
    [
        *(f"{name}.csv" for name in ("second_shaft", "shaft_generator", "weather_korean", "distance", "degree_cp949")),
        *(f"{name}.csv" for name in ("bilingual", "mean_rows", "shafts_numbered", "two_blocks", "torque_ton_m")),
        *(f"{name}.xlsx" for name in ("grouped_header", "merged_down", "two_sheets")),
    ],
)
def test_the_trawler_in_every_guise(name):
    result = case(name)
    assert (result.contract.speed_kn, result.contract.verdict) == (pytest.approx(TRAWLER_KN, abs=0.01), "met")
    assert result.findings == [] and {"wind", "waves"} <= result.used.keys()


def test_other_ships():
    assert case("wind_abbreviated.csv", TANKER).contract.speed_kn == pytest.approx(TANKER_KN, abs=0.006)
    assert case("coaster_hindcast.csv").contract.speed_kn == pytest.approx(COASTER_KN, abs=0.006)
    whole_depth = pd.read_csv(CASES / "coaster_under_keel.csv").iloc[:, :-1].assign(depth_m=12 + 5)
    assert case("coaster_under_keel.csv").contract.speed_kn == pytest.approx(speed(whole_depth, COASTER))


def test_a_small_yard():
    result = case("small_yard.csv")
    assert result.findings == [] and "not used" not in said(result)
    assert result.runs["time_h"][1] == pytest.approx(9.5 + 321 / 7200)
    assert "  09:33  " in str(result) and result.assumed["wave_from_deg"].value == "along the course"
    assert result.runs["wave_resistance_kN"].min() > 0


def test_what_is_not_used_is_named():
    extra = {"Rudder [deg]": 1, "TWS [m/s]": 7, "Shaft generator [kW]": 250, "Engine rpm": 600, "Remarks": ""}
    runs = trawler_runs().drop(columns="rpm").assign(**extra)
    runs.loc[3, "Remarks"] = "Aborted, fishing boat ahead"
    warnings = said(analyse_trial(runs, TRAWLER))
    assert [name for name in extra if repr(name) not in warnings] == []
    assert "run 4 (row 3) is remarked 'Aborted" in warnings
    assert "run 4 (row 5, which the log calls '3x') is struck out" in said(case("struck_out.xlsx"))
    assert analyse_trial(trawler_runs().drop(columns="wave_height_m"), TRAWLER).unused_keys == ["bow_length_m"]


def test_engine_rpm_with_the_gear_ratio():
    runs, ship = pd.read_csv(CASES / "engine_rpm_torque.csv").rename(columns={"RPM": "Engine rpm"}), load_ship(TRAWLER)
    geared = ship.replace(machinery=ship.machinery.replace(gear_ratio=5.2))
    assert speed(runs, geared) == speed(runs.assign(gear_ratio="5.2:1")) == pytest.approx(TRAWLER_KN, abs=0.006)
    with pytest.raises(InputError, match="gear_ratio"):
        speed(runs)


@pytest.mark.parametrize(
    "wind",
    [
        {"True wind speed [m/s]": 7.47, "True wind direction": 50},
        {"TWS [kn]": 14.52, "TWA": [20, -160] * 5},
        {"Wind speed [m/s]": 7.47, "Wind direction [°T]": 50},
        {"Wind speed [m/s]": 7.47, "Wind direction": "NE"},
        {"u10": -7 * np.sin(np.radians(50)), "v10": -7 * np.cos(np.radians(50))},
        {"Beaufort": 4, "Wind direction": 50},
        {"Wind force": "BF 4", "Wind from": "NE"},
    ],
)
def test_the_true_wind_however_it_is_logged(wind):
    """The trial was simulated in 7 m/s at 10 m, which is 7.47 m/s at the anemometer and Beaufort 4, from 50°."""
    result = analyse_trial(trawler_runs().drop(columns=RELATIVE).assign(**wind), TRAWLER)
    assert result.runs["true_wind_m_s"].to_numpy() == pytest.approx(7, abs=0.35)
    assert result.runs["true_wind_from_deg"].to_numpy() == pytest.approx(50, abs=5.01)
    assert result.contract.speed_kn == pytest.approx(TRAWLER_KN, abs=0.012)


def test_weather_without_a_direction_is_assumed_aloud():
    runs = trawler_runs().drop(columns=[*RELATIVE, "wave_from_deg"]).assign(Beaufort=4)
    result = analyse_trial(runs, TRAWLER)
    assert result.contract.speed_kn == pytest.approx(TRAWLER_KN, abs=0.05)
    assert {"wave_from_deg", "true_wind_from_deg"} <= result.assumed.keys() and said(result).count("no direction") == 2
    assert result.assumed["weather_uncertainty_pct"].value > 80


@pytest.mark.parametrize(
    ("logged", "read"),
    [
        ({"VHM0": 1.3, "VHM0_SW1": 0.5, "VTPK": 6.48}, {"wave_height_m": 1.2, "wave_period_s": 5}),
        ({"swh": 1.3, "shww": 1.2, "shts": 0.5, "mdts": 290}, {"wave_height_m": 1.2, "swell_from_deg": 290}),
        ({"Sea Height [m]": 1, "Tw [s]": 5, "Waves from": "NW"}, {"wave_period_s": 5, "wave_from_deg": 315}),
        ({"Sea state": "3"}, {"wave_height_m": 0.88}),
    ],
)
def test_waves_under_other_names(logged, read):
    frame = read_runs(trawler_runs().drop(columns=["wave_height_m", "wave_from_deg"]).assign(**logged)).frame
    assert frame[list(read)].iloc[0].to_dict() == pytest.approx(read)


@pytest.mark.parametrize(
    ("page", "headers"),
    [
        ("cp949", ["시각", "침로", "대지속력(kn)", "축마력(kW)"]),
        ("gbk", ["时间", "航向", "对地航速(节)", "轴功率(千瓦)"]),
        ("cp1251", ["Время", "Курс", "Скорость [уз]", "Мощность на валу [кВт]"]),
    ],
)
def test_code_pages(page, headers, tmp_path):
    runs, path = trawler_runs().iloc[:, :4], tmp_path / "runs.csv"
    runs.set_axis(headers, axis=1).to_csv(path, index=False, encoding=page)
    assert speed(path) == analyse_trial(path, TRAWLER, encoding=page).contract.speed_kn == speed(runs)
    with pytest.raises(InputError, match="is not in utf-8"):
        analyse_trial(path, encoding="utf-8")


def test_power_from_rpm_is_labelled_and_its_interval_is_wide():
    """The ship is just as we predict her, so the estimate must give her own curve back."""
    ship = load_ship(COASTER)
    ship = ship.replace(propeller=ship.propeller.replace(pitch_ratio=0.9, area_ratio=0.55))
    points = predict(ship, np.linspace(9, 14, 11)).points
    curve = SpeedPowerCurve(*(points[key].to_numpy() for key in ("speed_kn", "delivered_power_kW", "rpm")))
    log = simulate_log(ship, curve, np.repeat([900, 1200, 1500, 1700], 2))
    measured, result = analyse_trial(log, ship), analyse_trial(log.drop(columns="delivered_power_kW"), ship)
    assert result.runs["measured_power_kW"].to_numpy() == pytest.approx(log["delivered_power_kW"], rel=0.01)
    assert result.contract.speed_kn == pytest.approx(measured.contract.speed_kn, abs=0.03)
    assert result.contract.uncertainty_kn["estimated_power"] > 0.3
    assert result.to_dict()["power_estimated"] and "estimated from rpm" in result._document().conclusion[0]
    with pytest.raises(InputError, match="estimated from rpm"):
        compare(ship, log.drop(columns="delivered_power_kW")).calibration  # noqa: B018
    with pytest.raises(InputError, match=r"has no power.*pitch"):
        analyse_trial(log.drop(columns="delivered_power_kW"), COASTER)
    with pytest.raises(InputError, match="Moottoriteho"):
        analyse_trial(log.rename(columns={"delivered_power_kW": "Moottoriteho [kW]"}), ship)
