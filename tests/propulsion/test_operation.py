"""Working points. The truth is known: a point chosen on the curves must be found again."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from powering.propulsion import ka_19a, operating_point, wageningen_b
from powering.propulsion.ka import ka_series
from powering.propulsion.open_water import MeasuredCurves
from powering.propulsion.operation import absorbing, pitched_for_power, pitched_for_thrust
from powering.propulsion.towing import towing_thrust_deduction
from powering.propulsion.wageningen import b_series
from powering.ship import OpenWaterTable

RHO = 1025.0
series = st.builds(b_series, st.integers(3, 7), st.floats(0.3, 1.05)) | st.builds(ka_series, st.integers(3, 5))


def loads(curves, J, n, D):
    return curves.kt(J) * RHO * n**2 * D**4, 2 * np.pi * curves.kq(J) * RHO * n**3 * D**5, J * n * D


@given(series, st.floats(0.6, 1.4), st.floats(0, 0.97), st.floats(1, 10), st.floats(0.5, 9))
def test_every_solver_finds_a_known_point(series, pitch, share, n, D):
    curves = series.at_pitch(pitch)
    J = share * curves.zero_thrust_advance_ratio
    assume(curves.efficiency(J) < 1)
    thrust, power, V_A = loads(curves, J, n, D)
    for point in (
        operating_point(curves, thrust, V_A, D),
        absorbing(curves, power, V_A, D, RHO),
        pitched_for_thrust(series, 60 * n, thrust, V_A, D, RHO),
        pitched_for_power(series, 60 * n, power, V_A, D, RHO),
    ):
        found = [point.rpm, point.thrust_N, point.power_W, point.pitch_ratio]
        assert found == pytest.approx([60 * n, thrust, power, pitch], rel=1e-7)


@pytest.mark.parametrize(("curves", "kt"), [(wageningen_b(4, 0.7, 1), 0.454739), (ka_19a(4, 1), 0.52568)])
def test_zero_advance_speed_is_the_bollard_condition(curves, kt):
    point = operating_point(curves, kt * RHO * 3**2 * 2**4, 0, 2)
    assert [point.rpm, point.advance_ratio, point.efficiency] == pytest.approx([180, 0, 0], rel=1e-5)


def test_no_thrust_at_rest_takes_no_power():
    point = operating_point(wageningen_b(4, 0.7, 1), 0, 0, 2)
    assert (point.rpm, point.power_W) == (0, 0)


def test_a_thrust_beyond_any_pitch_has_no_point():
    assert np.isnan(pitched_for_thrust(b_series(4, 0.7), 100, 1e7, 5.0, 3.0, RHO).power_W)


def test_a_table_of_a_series_propeller_works_as_the_series_does():
    curves, J = wageningen_b(4, 0.7, 1), np.linspace(0, 1.05, 22)
    table = MeasuredCurves(OpenWaterTable(J, curves.kt(J), curves.kq(J)))
    speeds = np.array([0, 2, 5, 9])
    exact, tabled = (operating_point(each, 1e5, speeds, 3) for each in (curves, table))
    assert tabled.rpm == pytest.approx(exact.rpm, rel=1e-4)
    assert tabled.power_W == pytest.approx(exact.power_W, rel=2e-4)


def test_the_measured_points_of_the_duisburg_test_case_come_back(outside):
    rows = pd.read_csv(outside / "open_water.csv").query("propeller == 'DTC' and KT > 0")
    curves = MeasuredCurves(OpenWaterTable(rows.J, rows.KT, rows.KQ10 / 10))
    point = operating_point(curves, rows.KT.values * RHO * 2**2 * 8**4, rows.J.values * 2 * 8, 8)
    assert point.rpm == pytest.approx(120)
    assert point.efficiency == pytest.approx(rows.eta0.values, abs=1e-3)


def test_the_tows_thrust_deduction_goes_from_the_bollards_to_that_of_running_free():
    """As docs/predict.md states it."""
    assert towing_thrust_deduction(0.24, np.array([0, 0.5, 1, 1.5])) == pytest.approx([0.04, 0.14, 0.24, 0.24])
