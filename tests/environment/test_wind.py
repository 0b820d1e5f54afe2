"""Expected values are those that open implementations of ITTC 7.5-04-01-01.1 print, or were worked out apart from this
code from the same formulas. No standard publishes any."""

import numpy as np
import pytest

from powering.environment import wind, wind_tables
from powering.environment.fujiwara import Fujiwara
from powering.trials.wind_on_runs import averaged

HEADING, GROUND_SPEED = np.array([30.0, 210.0]), np.array([7.0, 7.6])
TRUE = wind.true_wind(wind.wind_from([17, 3], [10, -100]), GROUND_SPEED, HEADING)
MEAN = averaged(TRUE, np.array([[0, 1]]))


def polar(vectors):
    return np.ravel([np.abs(vectors), np.angle(vectors, deg=True)])


def test_true_wind():
    abeam = wind.true_wind(wind.wind_from(25, 90), np.array(15.0), np.array(90.0))
    assert polar(abeam) % 360 == pytest.approx([29.155, 210.96], abs=5e-3)
    assert polar(TRUE) == pytest.approx([10.1792, 8.6417, 46.858, 49.992], abs=1e-3)


def test_a_double_run_gets_its_mean_vector():
    assert polar(MEAN) == pytest.approx([9.4069, 9.4069, 48.297, 48.297], abs=1e-3)


@pytest.mark.parametrize(
    ("profile", "factor", "added_N"), [("1/9", 0.85724, [77_437, -30_534]), ("1/7", 0.82034, [72_987, -30_357])]
)
def test_resistance_of_a_tanker_in_ballast(profile, factor, added_N):
    to_ten_metres = wind.height_factor(40, 10, wind.PROFILE_EXPONENTS[profile])
    relative = wind.relative_wind(MEAN * to_ten_metres, GROUND_SPEED, HEADING)
    windage = wind.tabulated(wind_tables.named_table("tanker_280kdwt/conventional_bow_ballast")), 1000, 1.225
    assert to_ten_metres == pytest.approx(factor, abs=1e-5)
    added = wind.air_resistance(relative, *windage) - wind.air_resistance(GROUND_SPEED, *windage)
    assert added == pytest.approx(added_N, abs=1)
    if profile == "1/9":
        assert polar(relative) == pytest.approx([14.8734, 2.5323, 9.800, -91.275], abs=1e-3)


def test_standard_air():
    assert wind.air_density(15, 101_325) == pytest.approx(1.225, abs=1e-4)


def test_fujiwara():
    ship = Fujiwara(L_OA=340, B=62, A_XV=1750, A_LV=7400, A_OD=905, C_MC=-6.6, H_C=11.72, H_BR=40.7)
    expected = [0.7666, 0.6183, 0.2013, 0.0359, -0.0861, -0.2082, -0.5705, -0.8444, -0.7318]
    assert ship(np.array([0, 30, 60, 80, 90, 100, 120, 150, 180])) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("name", wind_tables.TABLES)
def test_every_table_hinders_from_ahead_and_helps_from_astern(name):
    ahead, astern = wind.tabulated(wind_tables.named_table(name))(np.array([0, 180]))
    assert 0.3 < ahead < 1.3
    assert -1.3 < astern < -0.3
