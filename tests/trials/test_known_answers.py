"""Single steps of the analysis, each against an answer that is worked out here from the physics or the standard.

The computed trial in samples/ has the true curve P = 9000 kW (V / 14.5 kn)^3.2.
"""

from dataclasses import replace
from math import gamma

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from powering import Machinery, analyse_trial
from powering.environment import seaway, stawave2
from powering.environment.raven import Raven
from powering.environment.snnm import Snnm
from powering.ship import SpeedPowerCurve
from powering.trials.corrections.open_water import Screws
from powering.trials.corrections.over_correction import check_torque
from powering.trials.fairing import Fairing
from tests.trials.test_workflow import CALM, EXPECTED, RUNS, ship, true_curve

KNOT = 1852 / 3600
IN_BALLAST = {"draught_fore_m": 6.5, "draught_aft_m": 8.5}


@pytest.mark.parametrize("xi_v", [None, 0.25])
def test_in_deep_water_the_same_power_turns_the_propeller_faster(xi_v):
    """P = n³ (a - b V / n). With b V / n = P / n³ here, ξ_n is 1/4, and ξ_V is 1/4 too."""
    shallow = ship(depth_m=35, shallow_water="lackenby", water_temperature_c=None, xi_n=0.25, xi_v=xi_v)
    runs = analyse_trial(CALM, shallow).runs
    faster = runs["corrected_speed_kn"] / runs["water_speed_kn"]
    rise = [brentq(lambda n, v=v: 2 * n**3 - v * n**2 - 1, 1, 2) - 1 for v in faster]
    assert min(rise) > 0.005
    assert list(runs["corrected_rpm"] / CALM["rpm"] - 1) == pytest.approx(rise, rel=0.02)


@pytest.mark.parametrize(("given", "doubt"), [(30, 0.3), (50, 0.5)])
def test_the_weathers_part_of_the_interval(given, doubt):
    """An error in the power moves the speed by 1 / 3.2 of it."""
    tried = ship(model_curve=true_curve(), contract_delivered_power_kW=9000, weather_uncertainty_pct=given)
    contract = analyse_trial(RUNS, tried).contract
    share = (0.99 * RUNS["shaft_power_kW"] / EXPECTED["P_Did_kW"] - 1).groupby(RUNS["shaft_power_kW"]).mean().mean()
    assert contract.uncertainty_kn["weather"] == pytest.approx(doubt * share * 14.5 / 3.2, rel=0.01)
    half = np.sqrt(sum(part**2 for part in contract.uncertainty_kn.values()))
    assert (contract.low_kn, contract.high_kn) == pytest.approx((contract.speed_kn - half, contract.speed_kn + half))


def test_half_of_a_predicted_change_of_draught_goes_into_the_interval():
    windage = {"frontal_area_m2": 650, "wetted_area_m2": 9500}
    contract = analyse_trial(RUNS, ship(**IN_BALLAST, **windage, contract_delivered_power_kW=9000)).contract
    assert contract.conversion == "prediction" and contract.speed_kn < 14.35
    assert contract.uncertainty_kn["conversion"] == pytest.approx((14.5 - contract.speed_kn) / 2, abs=0.005)
    assert contract.high_kn - contract.speed_kn > contract.uncertainty_kn["conversion"]


def test_the_eedi_speed_is_at_three_quarters_of_the_rating():
    """IMO's guidelines for the EEDI: P_ME is 75 % of MCR."""
    tried = ship(model_curve=true_curve(), eedi_curve=true_curve(1.1))
    eedi = analyse_trial(RUNS, tried.replace(machinery=Machinery(mcr_kW=12_000, shaft_efficiency=0.99))).eedi
    assert eedi.delivered_power_kW == pytest.approx(0.99 * 9000)
    assert eedi.speed_kn == pytest.approx(14.5 * (0.99 / 1.1) ** (1 / 3.2), abs=0.01)


def test_in_ballast_the_side_that_has_risen_catches_the_wind():
    area = 650 + 32.266 * (12.64 - 7.5)
    result = analyse_trial(RUNS, ship(**IN_BALLAST))
    assert result.assumed["frontal_area_m2"].value == pytest.approx(area)
    assert list(result.runs["wind_resistance_kN"]) == pytest.approx(list(EXPECTED["R_AA_kN"] * area / 650), abs=0.02)


@pytest.mark.parametrize(("kind", "s"), [("wave", 1), ("swell", 75)])
def test_a_sea_spreads_widely_and_a_swell_narrowly(kind, s):
    """ITTC's D(θ), by quadrature over long-crested seas. The 75 is not verified against the procedure's text."""
    sea = pd.DataFrame({"height_m": 2, "period_s": 8, "from_deg": [90] * len(CALM)}).add_prefix(f"{kind}_")
    runs = analyse_trial(CALM.join(sea), ship(waves="snnm", entrance_length_m=38, run_length_m=32)).runs
    hull = seaway.WaveHull(L=194, B=32.266, T_A=12.64, T_F=12.64, C_B=0.79, k_yy=0.25, density=1024.2)
    snnm, speed = Snnm(hull, entrance=38, run=32), runs["water_speed_kn"][0] * KNOT

    def spread(theta):
        share = 4**s * gamma(s + 1) ** 2 / (np.pi * gamma(2 * s + 1)) * np.cos(theta) ** (2 * s)
        return share * snnm.resistance(speed, 2, 8, 60 + np.degrees(theta), None)

    expected, _ = quad(spread, -np.pi / 2, np.pi / 2, epsrel=1e-3, points=[-0.2, 0, 0.2])
    assert 1000 * runs["wave_resistance_kN"][0] == pytest.approx(expected, rel=0.002)
    assert {"wave": seaway.WIND_SEA_SPREADING, "swell": seaway.SWELL_SPREADING}[kind] == s


def test_a_bow_length_that_is_left_out_is_that_of_a_parabolic_waterline():
    """Its half-breadth is 1 - (1 - x)². The computed trial has 30 m, and STAWAVE-1 goes as one over the root."""
    length = 50 * (1 - np.sqrt(0.05)) / (1 - np.sqrt(0.01))
    result = analyse_trial(RUNS, ship(bow_length_m=None, entrance_length_m=50))
    assert result.assumed["bow_length_m"].value == pytest.approx(length, rel=0.005)
    expected = EXPECTED["R_AW_kN"] * np.sqrt(30 / length)
    assert list(result.runs["wave_resistance_kN"]) == pytest.approx(list(expected), rel=0.003)


def test_the_logs_own_added_resistance_is_in_kilonewtons():
    """With ξ_P = 0 it costs R V / η_D."""
    runs = analyse_trial(CALM.assign(added_resistance_kN=50), ship(water_temperature_c=None, xi_p=0)).runs
    saved = 0.99 * CALM["shaft_power_kW"] - runs["corrected_power_kW"]
    assert list(saved) == pytest.approx(list(50 * runs["water_speed_kn"] * KNOT / 0.7), rel=1e-4)


def test_raven_and_stawave_2_get_the_ships_own_particulars():
    """Each method is held to its check values in tests/environment."""
    tried = ship(depth_m=40, water_temperature_c=None)
    tried = tried.replace(hull=tried.hull.replace(waterplane_coefficient=0.9, roughness_um=400))
    runs, size = analyse_trial(CALM, tried).runs, {"L": 194, "B": 32.266}
    raven = Raven(
        **size, T_M=12.64, volume=0.79 * 194 * 32.266 * 12.64, wetted_area=9500, waterplane_area=5633.6, roughness=4e-4
    )
    deep = raven.deep_water_power(990 * CALM["shaft_power_kW"], runs["water_speed_kn"] * KNOT, 40, 0.7) / 1000
    assert list(runs["corrected_power_kW"]) == pytest.approx(list(deep), rel=1e-5)
    assert list(runs["shallow_water_correction_kW"]) == pytest.approx(deep - 0.99 * CALM["shaft_power_kW"], rel=1e-3)

    sea = CALM.assign(wave_height_m=1.5, wave_period_s=7, wave_from_deg=30)
    result = analyse_trial(sea, ship(waves="stawave-2", water_temperature_c=None))
    hull = seaway.WaveHull(**size, T_A=12.64, T_F=12.64, C_B=0.79, k_yy=0.25, density=1025)
    expected = stawave2.resistance(hull, result.runs["water_speed_kn"][0] * KNOT, 1.5, 7, 0)
    assert 1000 * result.runs["wave_resistance_kN"][0] == pytest.approx(expected, rel=1e-3)
    assert not [warning for warning in result.warnings if "stawave-2" in warning]


@pytest.mark.parametrize(("power_kW", "beyond"), [(0.96, True), (0.98, False), (1.02, False), (1.04, True)])
def test_a_contract_power_over_three_per_cent_beyond_the_runs_is_called_extrapolated(power_kW, beyond):
    end = EXPECTED["P_Did_kW"].min() if power_kW < 1 else EXPECTED["P_Did_kW"].max()
    warnings = analyse_trial(RUNS, ship(contract_delivered_power_kW=power_kW * end)).warnings
    assert any("is extrapolated" in warning for warning in warnings) == beyond


@pytest.mark.parametrize(
    ("ends", "beyond"), [((10, 14.3), True), ((10, 14.4), False), ((14.6, 17), False), ((14.7, 17), True)]
)
def test_a_contract_speed_over_one_per_cent_beyond_the_tanks_curve_is_named(ends, beyond):
    knots = np.linspace(*ends, 5)
    tried = ship(model_curve=SpeedPowerCurve(knots, 9000 * (knots / 14.5) ** 3.2), contract_delivered_power_kW=9000)
    assert any("ends of the tank's curve" in warning for warning in analyse_trial(RUNS, tried).warnings) == beyond


def test_the_curves_part_of_the_interval_is_the_distance_to_a_simpler_curve():
    """Through three settings on a parabola in logarithms, the rival is the best straight line."""
    x, setting = np.repeat([-0.2, 0, 0.2], 2), np.repeat([0, 1, 2], 2)
    fairing = Fairing(np.exp(x / 3 - x**2 / 10), np.exp(x), setting, levels=3, model=None)
    assert np.log([fairing.curve().speed_at(1), fairing.rival().speed_at(1)]) == pytest.approx(
        [0, -0.008 / 3], abs=1e-6
    )
    alone = Fairing(np.ones(2), np.ones(2), setting[:2], levels=1, model=None)
    assert (alone.curve().power_at(2), alone.rival().power_at(2)) == pytest.approx((8, 16))


def test_twin_screws_share_the_power_and_the_resistance():
    one = Screws(
        kt=lambda J: 0.4 - 0.4 * J,
        kq=lambda J: 0.05 - 0.04 * J,
        lowest=0.01,
        highest=1,
        diameter=4,
        count=1,
        density=1025,
        eta_r=1,
        thrust_deduction=0.2,
    )
    power, rate = one.without(np.array(3e4), np.array(1.6e6), np.array(2.0))
    assert replace(one, count=2).without(np.array(6e4), np.array(3.2e6), np.array(2.0)) == pytest.approx(
        (2 * power, rate)
    )


def test_the_torque_check_measures_the_gap_in_k_q_at_equal_rpm():
    direction, rate = np.tile([1, -1], 4), np.linspace(1.5, 2, 8) - np.tile([0.04, 0], 4)

    def runs(gap_pct):
        return rate**3.2 * np.exp(direction * gap_pct / 200), rate

    found = [check_torque(direction, runs(4), runs(left)) for left in (2.2, 1.7, -3.5)]
    assert [each.verdict for each in found] == ["under-corrected", "consistent", "over-corrected"]
    assert (found[0].measured_gap_pct, found[0].corrected_gap_pct) == pytest.approx((4, 2.2))


def test_air_that_is_left_out_is_the_standard_atmospheres():
    """The computed trial's air is at 20 °C, and density goes inversely with the absolute temperature."""
    runs = analyse_trial(RUNS, ship(air_temperature_c=None)).runs
    assert list(runs["wind_resistance_kN"]) == pytest.approx(list(EXPECTED["R_AA_kN"] * 293.15 / 288.15), abs=0.02)


@pytest.mark.parametrize(("off_bow", "abeam"), [(44, False), (46, True), (134, True), (136, False)])
def test_a_sea_abeam_is_warned_of_where_the_method_ignores_it(off_bow, abeam):
    warnings = analyse_trial(RUNS.assign(wave_from_deg=(RUNS["heading_deg"] + off_bow) % 360), ship()).warnings
    assert any("is abeam" in warning for warning in warnings) == abeam
