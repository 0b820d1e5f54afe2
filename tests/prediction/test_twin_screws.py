"""Two screws that each do half of the work are one screw twice: a truth that every count in the chain must keep."""

from math import pi

import numpy as np
import pytest

from powering import Hull, Machinery, Propeller, Ship, predict
from powering.propulsion import keller_area_ratio, wageningen_b, wake

FACTORS = {"wake": 0.15, "thrust_deduction": 0.15, "rotative_efficiency": 1.03, "resistance": "holtrop-1984"}


def tug(count, **propeller):
    hull = Hull(lwl_m=32, beam_m=10, draught_m=4, block_coefficient=0.55)
    screws = Propeller(**{"series": "ka", "diameter_m": 2.4, "pitch_ratio": 1, "rpm": 260} | propeller, count=count)
    engines = Machinery(mcr_kW=1200 * count, shaft_efficiency=0.98, gear_efficiency=0.95)
    return Ship(hull=hull, type="tug", propeller=screws, machinery=engines, design_speed_kn=12, recipe=1)


@pytest.mark.parametrize("control", ["fixed", "controllable"])
def test_at_the_bollard(control):
    one, two = (predict(tug(count, control=control), 10, bollard=True).bollard for count in (1, 2))
    assert (two.pull_kN, two.brake_power_kW, two.rpm) == pytest.approx(
        (2 * one.pull_kN, 2 * one.brake_power_kW, one.rpm)
    )
    assert two.pull_t == pytest.approx(two.pull_kN / 9.81)


def test_with_a_margin_each_absorbs_its_share_by_its_open_water_curve():
    ship = tug(2, series="b", blades=4, area_ratio=0.7, scale_correction="none")
    row = predict(ship, 11, margin_pct=20, **FACTORS).points.loc[0]
    n = row["rpm"] / 60
    torque = wageningen_b(4, 0.7, 1).kq(11 * 1852 / 3600 * 0.85 / (n * 2.4)) * 1025 * n**2 * 2.4**5 / 1.03
    assert 1000 * row["delivered_power_kW"] == pytest.approx(2 * 2 * pi * n * torque)
    assert row["brake_power_kW"] == pytest.approx(row["delivered_power_kW"] / 0.98 / 0.95)


def test_kellers_constant_is_lower_by_a_tenth():
    assert keller_area_ratio(0, 3, 4, 3, count=[1, 2]) == pytest.approx([0.2, 0.1])


def test_only_the_blades_thrust_counts_for_cavitation():
    point = predict(tug(2), 11, **FACTORS).state.point
    J = point.advance_ratio
    nozzle_N = point.curves.kt_nozzle(J) * 1025 * point.revolutions_hz**2 * 2.4**4
    assert point.blade_thrust_N == pytest.approx(point.thrust_N - nozzle_N)


def test_the_reynolds_correction_is_at_three_quarters_of_the_radius():
    ship = tug(2, series="b", blades=4, area_ratio=0.7, scale_correction="reynolds")
    point = predict(ship, 11, **FACTORS).state.point
    inflow = ((11 * 1852 / 3600 * 0.85) ** 2 + (0.75 * pi * point.revolutions_hz * 2.4) ** 2) ** 0.5
    curves = wageningen_b(4, 0.7, 1, reynolds=2.073 * 0.7 * 2.4 / 4 * inflow / ship.water.viscosity_m2_s)
    assert point.curves.kq(0.5) == pytest.approx(curves.kq(0.5), rel=5e-5)


def test_they_do_not_get_the_single_screw_fleets_means():
    assert [predict(tug(count), 10).used["wake"] for count in (1, 2)] == ["fleet-mean", "holtrop-1984"]
    both = wake(tug(np.array([1, 2])), 5).value
    assert both == pytest.approx([0.2528, float(wake(tug(2), 5, "holtrop-1984").value)])
