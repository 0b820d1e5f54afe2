"""Birk's container ship. Totals are those of SINTEF's ship_model_lib; the rest an independent calculation."""

import numpy as np
import pytest
from pytest import approx

from powering.core.units import KNOT
from powering.resistance import hollenbach
from powering.ship import Hull, Propeller
from tests.published_ships import CONTAINER_SHIP

SINGLE = Propeller(diameter_m=4.9)
TWIN = Propeller(diameter_m=4.9, count=2)
SPEEDS = np.arange(15, 19.1, 0.5) * 0.5144


def test_factors():
    found = hollenbach(CONTAINER_SHIP, SPEEDS, propeller=SINGLE).intermediates
    expected = {"L_fn": 149.0, "S": 4448.453, "k_L": 0.9778, "Fn_crit": 0.25925, "C_A": 0.06e-3}
    assert {name: float(found[name]) for name in expected} == approx(expected, rel=5e-5)
    assert found["C_std"][[0, 4, 8]] == approx([0.72483, 0.91681, 1.19426], abs=1e-5)
    assert found["C_R"][[0, 4, 8]] == approx([0.19360, 0.24488, 0.31899], abs=1e-5)
    assert found["C_F"][[0, 4, 8]] * 1000 == approx([1.53702, 1.51337, 1.49282], abs=1e-5)


def test_totals():
    expected = {
        "min": [294.983, 321.112, 349.743, 381.109, 415.456, 453.042, 494.136, 539.019, 587.985],
        "mean": [347.635, 377.125, 409.175, 444.014, 481.880, 523.023, 567.703, 616.195, 668.781],
        "max": [418.553, 454.058, 492.647, 534.593, 580.184, 629.719, 683.515, 741.898, 805.213],
    }
    for estimate, totals in expected.items():
        result = hollenbach(CONTAINER_SHIP, SPEEDS, propeller=SINGLE, estimate=estimate)
        # Appendages here take C_F on L_WL, not on L_fn: 5 N in 350 kN.
        assert result.total_N / 1000 == approx(totals, rel=5e-5)


def residuary_kN(hull, knots, propeller, estimate="mean"):
    result = hollenbach(hull, np.array(knots) * KNOT, propeller=propeller, estimate=estimate)
    return result.components_N["residuary"] / 1000


def test_above_the_critical_froude_number():
    assert residuary_kN(CONTAINER_SHIP, 21, SINGLE) == approx(537.94, abs=0.01)
    assert residuary_kN(CONTAINER_SHIP, 21, SINGLE, "min") == approx(394.49, abs=0.01)


def test_twin_screw():
    hull = CONTAINER_SHIP.replace(rudders=2, shaft_brackets=2, bossings=0, thruster_diameters_m=[1.5])
    assert hollenbach(hull, 8, propeller=TWIN).intermediates["S"] == approx(4563.23, abs=0.01)
    assert residuary_kN(hull, [15, 22], TWIN) == approx([120.26, 605.81], abs=0.01)
    assert residuary_kN(hull, [15, 22], TWIN, "min") == approx([83.00, 598.20], abs=0.01)


def test_twin_screws_without_thrusters_keep_their_residuary_resistance():
    assert residuary_kN(CONTAINER_SHIP, 15, TWIN) == approx(120.26 / 2**0.0728, abs=0.01)


def test_ballast():
    hull = Hull(
        lpp_m=145,
        lwl_m=142,
        los_m=146,
        beam_m=24,
        draught_fore_m=4.5,
        draught_aft_m=6.5,
        volume_m3=11800,
        loading="ballast",
    )
    assert hollenbach(hull, 8, propeller=SINGLE).intermediates["S"] == approx(3576.16, abs=0.01)
    assert residuary_kN(hull, [15, 21], SINGLE) == approx([133.63, 467.18], abs=0.01)
    minimum = hollenbach(hull, 8, propeller=SINGLE, estimate="min")
    assert np.isnan(minimum.total_N)
    assert "it has no minimum for ballast" in minimum.reasons


def test_single_and_twin_screws_in_one_array():
    both = hollenbach(CONTAINER_SHIP, SPEEDS, propeller=Propeller(diameter_m=4.9, count=[[1], [2]])).total_N
    apart = [hollenbach(CONTAINER_SHIP, SPEEDS, propeller=propeller).total_N for propeller in (SINGLE, TWIN)]
    assert both == approx(np.array(apart), rel=1e-12)


# The rest is by hand, from the coefficients of his 1999 paper.
FORM = {"lpp_m": 100, "lwl_m": 102, "beam_m": 18, "draught_m": 6, "volume_m3": 7560, "bulb_area_m2": 0}
TRIMMED = {"draught_fore_m": 5, "draught_aft_m": 7}


def worked(screws=1, estimate="mean", speed=7, **changes):
    hull = Hull(**FORM | changes, recipe=1)
    propeller = Propeller(count=screws, diameter_m=0.7 * hull.draught_aft_m)
    return hollenbach(hull, speed, propeller=propeller, estimate=estimate)


@pytest.mark.parametrize(("over_surface", "length"), [(106, 104), (109, 106), (112, 106.67)])
def test_the_froude_length(over_surface, length):
    assert worked(los_m=over_surface).intermediates["L_fn"] == approx(length)


@pytest.mark.parametrize(
    ("case", "lowest", "highest"),
    [
        ({}, 0.17 - 0.20 * 0.1, 0.642 - 0.635 * 0.7 + 0.150 * 0.49),
        ({"volume_m3": 5400}, 0.17, 0.642 - 0.635 * 0.5 + 0.150 * 0.25),
        ({"loading": "ballast"}, 0.15 - 0.10 * 0.2, 0.42 - 0.20 * 0.7),
        ({"screws": 2}, 0.16 - 0.24 * 0.1, 0.83 - 0.66 * 0.7),
        ({"estimate": "min"}, 0.17 - 0.20 * 0.1, 0.614 - 0.717 * 0.7 + 0.261 * 0.49),
        ({"estimate": "min", "screws": 2}, 0.15, 0.952 - 1.406 * 0.7 + 0.643 * 0.49),
    ],
)
def test_the_span_of_froude_numbers(case, lowest, highest):
    check = worked(**case).range_check
    assert check.ends(check.limits[0]) == approx((lowest, highest))


@pytest.mark.parametrize(("case", "h1"), [({}, 1.204), ({"loading": "ballast"}, 1.194), ({"screws": 2}, 1.206)])
def test_the_worst_hulls(case, h1):
    assert worked(estimate="max", **case).total_N == approx(h1 * worked(**case).total_N)


@pytest.mark.parametrize(
    ("case", "change", "factor"),
    [({}, TRIMMED, 1.02**9.4405), ({"screws": 2}, TRIMMED, 1.02**8.8158), ({"screws": 2}, {"bossings": 2}, 3**0.1699)],
)
def test_trim_and_bossings(case, change, factor):
    assert worked(**case, **change).intermediates["C_R"] == approx(factor * worked(**case).intermediates["C_R"])


@pytest.mark.parametrize(
    ("case", "s"),
    [
        ({}, (-0.6837, 0.2771, 0.6542, 0.6422, 0.0075, 0.0275, -0.0045, -0.4798, 0.0376, 0, 0, 0)),
        ({"screws": 2}, (-0.0887, 0, 0.5192, 0.5839, -0.013, 0.005, -0.0007, -0.9486, 0.0506, 0.0076, -0.0036, 0.0049)),
        (
            {"screws": 2, "bulb_area_m2": 8},
            (-0.4319, 0.1685, 0.5637, 0.5891, 0.0033, 0.0134, -0.0005, -2.7932, 0.0072, 0.0131, -0.003, 0.0061),
        ),
    ],
)
def test_the_wetted_area_of_a_trimmed_ship(case, s):
    k = np.dot(s, [1, 1, 1.02, 0.7, 100 / 18, 3, 100 / 6, 0.02, 4.9 / 6, 1, 2, 2])
    found = worked(**case, **TRIMMED, los_m=102, rudders=1, shaft_brackets=2, bossings=2)
    assert found.intermediates["S"] == approx(k * 100 * 30)
