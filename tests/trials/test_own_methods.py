"""Simulated trials like Toki's and Schmiechen's, worked out from forces and sharing no code with the analysis."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq
from scipy.stats import norm

from powering import Hull, Propeller, Ship, analyse_trial
from powering.core.units import KNOT, METRIC_HORSEPOWER
from powering.ship import OpenWaterTable, SpeedPowerCurve, TrialSetup, WindTable
from powering.trials.current.rational import check_residuals

# Toki (2016), 3.1, gives the hull, the wind, the tide and the schedule. The coefficients here are invented.
DIAMETER, WAKE, THRUST_DEDUCTION, FRONT_M2 = 9.9, 0.35, 0.2, 1200
KT, KQ = np.poly1d([-0.14, -0.28, 0.32]), np.poly1d([-0.02, -0.018, 0.034])
ANGLES = np.arange(0, 181, 10.0)
DRAG = 0.9 * np.cos(np.radians(ANGLES))


def vlcc_sailing(speed, air):
    """Power and rpm. `air` is the relative wind, with its angle off the bow as a complex number's."""
    froude = speed / np.sqrt(9.81 * 320)
    water = 0.5 * 1025 * 27_500 * speed**2 * (0.0019 + 0.15 * froude**4 + 400 * froude**8)
    wind = 0.5 * 1.225 * FRONT_M2 * np.interp(abs(np.angle(air, deg=True)), ANGLES, DRAG) * abs(air) ** 2
    thrust, advance = (water + wind) / (1 - THRUST_DEDUCTION), speed * (1 - WAKE)
    J = brentq(lambda J: KT(J) / J**2 - thrust / (1025 * DIAMETER**2 * advance**2), 0.05, 0.9)
    rate = advance / (J * DIAMETER)
    return 2 * np.pi * 1025 * rate**3 * DIAMETER**5 * KQ(J) / 1000, 60 * rate


def in_still_air(knots):
    return np.array([vlcc_sailing(speed, speed) for speed in np.asarray(knots) * KNOT]).T


def vlcc(wind_error=1.0):
    """Her tank curve is 4 % too high."""
    J, knots = np.linspace(0, 0.8, 17), np.arange(9.0, 18)
    setup = TrialSetup(
        wind_table=WindTable(ANGLES, wind_error * DRAG),
        anemometer_height_m=10,
        thrust_deduction=THRUST_DEDUCTION,
        eta_r=1,
        model_curve=SpeedPowerCurve(knots, 1.04 * in_still_air(knots)[0]),
    )
    return Ship(
        type="tanker",
        hull=Hull(lwl_m=326, lpp_m=320, beam_m=58, draught_m=20.8, volume_m3=313_000, frontal_area_m2=FRONT_M2),
        propeller=Propeller(diameter_m=DIAMETER, open_water=OpenWaterTable(J, KT(J), KQ(J))),
        trial=setup,
    )


@pytest.fixture(scope="module")
def vlcc_trial():
    """Sixteen runs with 16 miles' approach, in 7 m/s from 30° off the bow and a tide of 0.8 kn about 0.2."""
    rows, hour = [], 0.0
    for run, power in enumerate(np.repeat([0.5, 0.7, 0.85, 1], 4) * 22_000):
        way = (-1) ** run
        along = way * KNOT * (0.2 + 0.8 * np.sin(2 * np.pi * hour / 12.42))

        def air(speed, along=along, way=way):
            return speed + along + way * 7 * np.exp(1j * np.radians(30))

        speed = brentq(lambda speed, power=power: vlcc_sailing(speed, air(speed))[0] - power, 4, 10)
        wind = abs(air(speed)), np.angle(air(speed), deg=True)
        rows.append(
            (hour, 90 - 90 * way, (speed + along) / KNOT, *vlcc_sailing(speed, air(speed)), *wind, speed / KNOT)
        )
        hour += 32 / (speed / KNOT)
    names = ["time_h", "heading_deg", "ground_speed_kn", "delivered_power_kW", "rpm"]
    log = pd.DataFrame(rows, columns=[*names, "wind_speed_m_s", "wind_angle_deg", "truth"])
    return log, log.pop("truth").to_numpy()


def test_tokis_procedure_recovers_his_vlcc(vlcc_trial):
    log, truth = vlcc_trial
    result = analyse_trial(log, vlcc(), "toki", power_correction="toki")
    power, rpm = in_still_air(truth)
    assert result.runs["water_speed_kn"].to_numpy() == pytest.approx(truth, abs=0.01)
    assert result.runs["corrected_power_kW"].to_numpy() == pytest.approx(power, rel=0.001)
    assert result.runs["corrected_rpm"].to_numpy() == pytest.approx(rpm, rel=0.001)
    assert result.settings["alpha"].to_numpy() == pytest.approx(1.04, abs=0.002)
    assert result.torque_check.verdict == "consistent"


def test_as_toki_found_the_older_methods_miss_on_a_vlcc(vlcc_trial):
    log, truth = vlcc_trial
    methods = analyse_trial(log, vlcc(), power_correction="toki").methods
    by_setting = {
        name: np.abs((methods[name].water_speed_kn - truth).reshape(4, 4).mean(axis=1)).max()
        for name in ("toki", "bayesian", "mean-of-means")
    }
    assert by_setting["mean-of-means"] > 0.05 > 5 * max(by_setting["toki"], by_setting["bayesian"])


@pytest.mark.parametrize(("wind_error", "verdict"), [(2, "over-corrected"), (0.3, "under-corrected")])
def test_the_torque_check_sees_a_wrong_wind_table(vlcc_trial, wind_error, verdict):
    result = analyse_trial(vlcc_trial[0], vlcc(wind_error), "toki", power_correction="toki")
    assert result.torque_check.verdict == verdict
    assert any(verdict in warning for warning in result.warnings)


def test_schoenherrs_correction_keeps_the_rpm_and_says_what_it_is_for(vlcc_trial):
    result = analyse_trial(vlcc_trial[0], vlcc(), power_correction="schoenherr")
    runs = result.runs
    assert list(runs["corrected_rpm"]) == pytest.approx(list(runs["measured_rpm"]))
    faster, rate = runs["corrected_speed_kn"] / runs["water_speed_kn"], runs["corrected_rpm"] / 60
    J = faster * vlcc_trial[1] * KNOT * (1 - WAKE) / (rate * DIAMETER)
    assert list(runs["corrected_kq"]) == pytest.approx(KQ(J), rel=0.001)
    assert np.all(faster[::2] > 1) and np.all(faster[1::2] < 1)
    assert any("for comparison only" in warning for warning in result.warnings)


def test_the_rational_method_recovers_schmiechens_trial():
    """His propeller, calm-water powers, times and current, in 20 kn of wind. He recovers 1 % and 0.3 %."""
    p0, p1 = 3.34e6, -306_195.70
    knots, time = np.array([14, 16, 17]), np.array([0, 1.10, 2.10, 3.00, 3.45, 4.25])
    calm = np.poly1d(np.polyfit(knots * KNOT, np.array([8207, 13226, 16938]) * METRIC_HORSEPOWER, 2))

    def rate(power, speed):
        return np.array(
            [brentq(lambda N, P=P, V=V: p0 * N**3 + p1 * N**2 * V - P, 1, 3) for P, V in zip(power, speed, strict=True)]
        )

    way = (-1.0) ** np.arange(6)
    speed = (np.repeat(knots, 2) - 0.3 * way) * KNOT
    ground = speed + way * 0.5 * KNOT * np.sin(2 * np.pi * time / 12)
    head_wind = ground + way * 20 * KNOT
    power = calm(speed) + 450 * (head_wind * np.abs(head_wind) - speed**2) * speed
    log = pd.DataFrame(
        {
            "time_h": time,
            "ground_speed_kn": ground / KNOT,
            "delivered_power_kW": power / 1000,
            "rpm": 60 * rate(power, speed),
            "wind_speed_m_s": np.abs(head_wind),
            "wind_angle_deg": np.where(head_wind > 0, 0, 180),
        }
    )
    result = analyse_trial(log, current="rational", tide_period_h=12)
    runs = result.runs
    assert (result.details["p0"], result.details["p1"]) == pytest.approx((p0, p1), rel=1e-3)
    assert runs["water_speed_kn"].to_numpy() == pytest.approx(speed / KNOT, abs=0.01)
    assert runs["corrected_power_kW"].to_numpy() == pytest.approx(calm(speed) / 1000, rel=0.01)
    assert runs["corrected_rpm"].to_numpy() == pytest.approx(60 * rate(calm(speed), speed), rel=0.003)
    assert runs["current_kn"].to_numpy() == pytest.approx(0.5 * np.sin(2 * np.pi * time / 12), abs=0.01)
    assert result.details["supplied_residuals"]["deviation_kW"] < 1


def test_schmiechens_check_of_residuals_that_lie_on_the_normal_line():
    found = check_residuals(2000 + 6000 * norm.ppf(np.arange(9, 0, -1) / 10))
    keys = ("mean_kW", "deviation_kW", "error_of_mean_kW", "largest_departure_kW")
    assert [*(found[key] for key in keys), found["sorted_kW"][4]] == pytest.approx([2, 6, 2, 0, 2], abs=1e-9)
