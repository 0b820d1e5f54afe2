"""Expected values are printed in Holtrop and Mennen (1982) or Holtrop (1984) unless a test says otherwise."""

import numpy as np
import pytest
from pytest import approx

from powering.core.units import KNOT
from powering.core.water import Water
from powering.resistance import holtrop_1982, holtrop_1984
from tests.published_ships import CARGO_SHIP, FAST_TWIN_SCREW

EDITIONS = pytest.mark.parametrize("method", [holtrop_1982, holtrop_1984])


def test_1982_example_intermediates():
    published = {
        "L_R": 81.385,
        "c12": 0.5102,
        "c13": 1.030,
        "1+k1": 1.156,
        "S": 7381.45,
        "C_F": 0.001390,
        "c7": 0.1561,
        "c1": 1.398,
        "c3": 0.02119,
        "c2": 0.7595,
        "c5": 0.9592,
        "m1": -2.1274,
        "c15": -1.69385,
        "m2": -0.17087,
        "lambda": 0.6513,
        "P_B": 0.6261,
        "Fn_i": 1.5084,
        "Fn_T": 5.433,
    }
    found = holtrop_1982(CARGO_SHIP, 25 * KNOT).intermediates
    assert {name: float(found[name]) for name in published} == approx(published, rel=4e-4)
    assert found["C_A"] == approx(0.000352, abs=1e-6)
    assert CARGO_SHIP.entrance_angle_deg == approx(12.08, abs=0.005)
    assert CARGO_SHIP.prismatic_coefficient == approx(0.5833, abs=5e-5)
    assert CARGO_SHIP.froude(25 * KNOT) == approx(0.2868, abs=5e-5)


def test_1982_example_forces_within_a_thousandth():
    result = holtrop_1982(CARGO_SHIP, 25 * KNOT)
    kN = {name: force / 1000 for name, force in result.components_N.items()}
    published = {"friction": 869.63, "appendages": 8.83, "wave": 557.11, "correlation": 221.98, "transom": 0}
    assert {name: kN[name] for name in published} == approx(published, rel=1e-3)
    assert kN["bulb"] == approx(0.049, abs=5e-4)
    assert result.total_N / 1000 == approx(1793.26, rel=1e-3)
    assert result.in_range


def test_1984_example_coefficients():
    published = {"c17": 1.4133, "m3": -2.0298, "c2": 1, "c5": 0.7329, "lambda": 0.7440, "c15": -1.69385, "S": 584.9}
    found = holtrop_1984(FAST_TWIN_SCREW, 30 * KNOT).intermediates
    assert {name: float(found[name]) for name in published} == approx(published, rel=1e-4)
    assert found["1+k1"] == approx(1.297, abs=5e-4)
    assert found["C_A"] == approx(0.00064, abs=5e-6)


def test_1984_example_table_within_600_newtons():
    result = holtrop_1984(FAST_TWIN_SCREW, np.arange(25, 36, 2) * KNOT)
    published = {
        "wave": [475, 512, 539, 564, 590, 618],
        "appendages": [21, 24, 28, 31, 35, 39],
        "transom": [25, 16, 2, 0, 0, 0],
    }
    for name, forces in published.items():
        assert result.components_N[name] / 1000 == approx(forces, abs=0.6)
    assert result.total_N / 1000 == approx([662, 715, 756, 807, 864, 925], abs=0.6)
    humps = [0.3279, 0.1820, 0.0409, -0.0834, -0.1876, -0.2730]
    assert result.intermediates["m4 cos(lambda/Fn^2)"] == approx(humps, abs=5e-4)
    decay = result.intermediates["m3"] * FAST_TWIN_SCREW.froude(np.arange(25, 36, 2) * KNOT) ** -0.9
    assert decay == approx([-3.3100, -3.0883, -2.8962, -2.7274, -2.5780, -2.4453], abs=7e-4)
    assert result.in_range.all()


def test_1984_interpolated_range_matches_an_independent_calculation():
    result = holtrop_1984(FAST_TWIN_SCREW, np.arange(13, 24, 2) * KNOT)
    assert result.components_N["wave"] / 1000 == approx([23.158, 45.456, 115.193, 213.854, 309.605, 405.357], abs=2e-3)
    assert result.total_N / 1000 == approx([95.546, 136.714, 226.017, 344.476, 459.793, 574.418], abs=2e-3)
    assert holtrop_1984(CARGO_SHIP, 25 * KNOT).total_N / 1000 == approx(1815.33, abs=0.01)


def test_1984_matches_the_output_in_parsons_ppp_manual():
    hull = CARGO_SHIP.replace(stern="normal", appendages=[])
    water = Water(density_kg_m3=1025.87, viscosity_m2_s=1.18831e-6)
    kN = {name: f / 1000 for name, f in holtrop_1984(hull, np.arange(15, 30, 2) * KNOT, water).components_N.items()}
    assert kN["friction"] == approx([333.14, 421.44, 519.43, 626.97, 743.97, 870.34, 1005.99, 1150.84], rel=2e-4)
    assert kN["form"] == approx([53.28, 67.40, 83.07, 100.27, 118.98, 139.19, 160.88, 184.05], rel=1.5e-3)
    assert kN["correlation"] == approx([79.47, 102.07, 127.50, 155.76, 186.84, 220.75, 257.48, 297.04], rel=2e-4)
    assert kN["bulb"] == approx([0.0246, 0.0300, 0.0353, 0.0402, 0.0449, 0.0492, 0.0532, 0.0570], abs=1e-4)
    # That program takes g as 9.80665; at equal Froude numbers these forces scale with g.
    ratio = 9.81 / 9.80665
    result = holtrop_1984(hull, np.arange(15, 30, 2) * KNOT * np.sqrt(ratio), water)
    kN = {name: force / 1000 / ratio for name, force in result.components_N.items()}
    assert kN["wave"] == approx([12.091, 36.488, 88.012, 180.775, 346.358, 554.703, 759.144, 1050.018], rel=5e-4)
    assert kN["transom"] == approx([34.018, 32.781, 27.317, 16.718, 0.079, 0, 0, 0], abs=0.004)


def test_a_thruster_tunnel_adds_the_papers_term():
    hull = CARGO_SHIP.replace(thruster_diameters_m=[2, 2], thruster_drag_coefficient=0.003)
    added = holtrop_1984(hull, 10).total_N - holtrop_1984(CARGO_SHIP, 10).total_N
    assert added == approx(2 * 1025 * 10**2 * np.pi * 2**2 * 0.003)


def test_the_transom_is_live_at_15_knots():
    """514 kN by an independent calculation with R_A on the bare hull; programs that drop the term give 480."""
    result = holtrop_1982(CARGO_SHIP, 15 * KNOT)
    on_appendages = result.components_N["correlation"] * 50 / (7381.45 + 50)
    assert (result.total_N - on_appendages) / 1000 == approx(514, abs=0.5)


@EDITIONS
def test_speeds_in_different_regimes_do_not_disturb_each_other(method):
    speeds = np.array([25, 38, 45, 55]) * KNOT
    assert method(CARGO_SHIP, speeds).total_N == approx([method(CARGO_SHIP, v).total_N for v in speeds], rel=1e-12)


@EDITIONS
def test_no_bulb_no_transom_and_no_speed_are_finite(method):
    hull = CARGO_SHIP.replace(bulb_area_m2=[[0], [20]], bulb_height_m=None, transom_area_m2=[[0], [16]])
    total = method(hull, [0, 10]).total_N
    assert (total[:, 0] == 0).all()
    assert (total[:, 1] > 0).all()


@EDITIONS
@pytest.mark.parametrize(
    "changes",
    [
        {"draught_m": 9, "bulb_height_m": 6},
        {"draught_m": 4.5, "volume_m3": 15000},
        {"draught_m": 3, "volume_m3": 9500, "bulb_area_m2": 40, "bulb_height_m": 1.5},
    ],
)
def test_a_bulb_near_the_surface_is_finite_and_warned_of(method, changes):
    result = method(CARGO_SHIP.replace(**changes), np.array([1, 12]) * KNOT)
    assert np.isfinite(result.total_N).all()
    assert not result.in_range.any()
    assert "bulb" in result.warnings[0]


def test_a_prismatic_coefficient_beyond_the_arithmetic_is_flagged():
    result = holtrop_1982(CARGO_SHIP.replace(volume_m3=None, prismatic_coefficient=0.96), 8)
    assert np.isnan(result.total_N)
    assert not result.in_range
    assert result.reasons == ["C_P 0.96 is above 0.85", "the formulas have no real value"]


@EDITIONS
def test_knots_taken_for_metres_a_second_are_flagged(method):
    result = method(CARGO_SHIP, 25)
    assert not result.in_range
    assert result.reasons[0].startswith("Fn 0.557 is above")
