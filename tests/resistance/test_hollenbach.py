"""Birk's container ship. Totals are those of SINTEF's ship_model_lib; the rest an independent calculation."""

import numpy as np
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
