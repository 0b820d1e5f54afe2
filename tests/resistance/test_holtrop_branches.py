"""The branches that the papers' examples do not reach: full and slender hulls, light draughts, sterns and roughness.

Expected values are from a second, scalar transcription of the 1984 paper, or from the printed formula by hand.
"""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from powering import Hull, Propeller, Ship, Water, predict
from powering.propulsion import thrust_deduction, wake
from powering.resistance import hollenbach, holtrop_1982, holtrop_1984, oortmerssen
from tests import scalar_holtrop
from tests.published_ships import CARGO_SHIP, FAST_TWIN_SCREW

WATER = Water(density_kg_m3=scalar_holtrop.RHO, viscosity_m2_s=scalar_holtrop.NU)


def symbol(name, method=holtrop_1984, speed=10, **changes):
    return method(CARGO_SHIP.replace(**changes), speed).intermediates[name]


@pytest.mark.parametrize(
    ("length_beam", "beam_draught", "prismatic"),
    [*product([3.6, 6.5], [2.4, 5.5], [0.58, 0.74, 0.83]), (10, 3, 0.6), (13, 2.5, 0.56), (14.5, 5.5, 0.56)],
)
@pytest.mark.parametrize("diameter_draught", [0.45, 0.7])
def test_against_the_scalar_transcription(length_beam, beam_draught, prismatic, diameter_draught):
    L, B = 120, 120 / length_beam
    T, speed = B / beam_draught, 0.22 * (9.81 * L) ** 0.5
    form = {"lwl_m": L, "beam_m": B, "draught_m": T, "block_coefficient": 0.98 * prismatic}
    form |= {"midship_coefficient": 0.98, "waterplane_coefficient": 0.88, "lcb_pct": 1}
    screw = {"diameter_m": diameter_draught * T, "blades": 4, "area_ratio": 0.7, "pitch_ratio": 0.9}
    ship = Ship(hull=Hull(**form, water=WATER, recipe=1), propeller=Propeller(**screw, scale_correction="none"))
    methods = dict.fromkeys(("resistance", "wake", "thrust_deduction"), "holtrop-1984")
    row = predict(ship, speed * 3600 / 1852, **methods).points.loc[0]
    assert 1000 * row["resistance_kN"] == approx(scalar_holtrop.resistance(*form.values(), speed)[0])
    if np.isfinite(row["wake"]):
        power = scalar_holtrop.delivered_power(*form.values(), speed, *screw.values())
        assert 1000 * row["delivered_power_kW"] == approx(power)
    else:
        assert (length_beam, prismatic) == (3.6, 0.83), "only the stubbiest hull has no possible wake"


@pytest.mark.parametrize(("stern", "C_stern"), [("pram", -25), ("v", -10), ("u", 10)])
def test_the_sterns_shape(stern, C_stern):
    new, old = (symbol("1+k1", method, stern="normal") for method in (holtrop_1984, holtrop_1982))
    assert symbol("1+k1", stern=stern) == approx(0.93 + (1 + 0.011 * C_stern) * (new - 0.93))
    assert symbol("1+k1", holtrop_1982, stern=stern) == approx((1 + 0.003 * C_stern) * old)
    ships = (Ship(hull=CARGO_SHIP.replace(stern=each), propeller=Propeller(diameter_m=8)) for each in (stern, "normal"))
    shaped, normal = (wake(ship, 10, "holtrop-1984").value for ship in ships)
    assert shaped / normal == approx(1 + 0.015 * C_stern, abs=0.002 * abs(C_stern))  # C_V moves a little too


@pytest.mark.parametrize(("draught", "c12"), [(11.275, 0.055**0.2228446), (8.2, 48.2 * 0.02**2.078 + 0.479948)])
def test_c12_on_either_side_of_its_joint(draught, c12):
    assert symbol("c12", holtrop_1982, draught_m=draught) == approx(c12)


def test_a_light_bow_raises_the_correlation_allowance():
    light = {"draught_m": None, "draught_fore_m": 6.15, "draught_aft_m": 13.85, "bulb_height_m": 3}
    rise = 0.003 * (205 / 7.5) ** 0.5 * (37500 / 65600) ** 4 * symbol("c2", **light) * (0.04 - 0.03)
    assert symbol("C_A", **light) - symbol("C_A") == approx(rise)


@pytest.mark.parametrize("method", [holtrop_1982, holtrop_1984, hollenbach, oortmerssen])
@pytest.mark.parametrize(("micrometres", "root"), [(100, None), (166.375, 0.055), (1000, 0.1)])
def test_roughness_beyond_150_micrometres(method, micrometres, root):
    """C_A grows by (0.105 k_s^⅓ - 0.005579) / L^⅓."""
    hull = Hull(lwl_m=64, beam_m=12, draught_m=4, block_coefficient=0.6, wetted_area_m2=900, appendages=[], recipe=1)
    rough, new = (method(hull.replace(roughness_um=each), 5).total_N for each in (micrometres, 150))
    assert rough - new == approx(0.5 * 1025 * 25 * 900 * (0.105 * root - 0.005579) / 4 if root else 0)


def test_a_bulb_counts_as_no_higher_than_0_6_of_the_draught():
    high, highest, lower = (holtrop_1984(CARGO_SHIP.replace(bulb_height_m=each), 12) for each in (6.5, 6, 5.9))
    assert high.total_N == approx(highest.total_N) != lower.total_N
    assert not high.in_range and highest.in_range
    assert ["0.6 T_F" in " ".join(each.warnings) for each in (high, highest)] == [True, False]


def test_the_high_speed_formula_holds_from_fn_0_55_whatever_else_is_asked():
    speeds = np.array([0.6, 0.8]) * FAST_TWIN_SCREW.unit_froude_speed_m_s
    assert holtrop_1984(FAST_TWIN_SCREW, speeds[0]).total_N == approx(holtrop_1984(FAST_TWIN_SCREW, speeds).total_N[0])


@pytest.mark.parametrize(("block", "top"), [(0.48, 1), (0.525, 0.725), (0.6, 0.45)])
def test_only_fine_hulls_are_in_range_at_high_speed(block, top):
    hull = Hull(lwl_m=80, beam_m=12, draught_m=4, block_coefficient=block, prismatic_coefficient=0.65)
    assert holtrop_1984(hull, np.array([0.99, 1.01]) * top * (9.81 * 80) ** 0.5).in_range.tolist() == [True, False]


def test_the_1982_thrust_deduction_of_a_beamy_hull():
    """L/B is 4, so c10 is 0.25 - 0.003328402 / (0.25 - 0.134615385) = 23/104; and C_P1 is 0.555."""
    hull = Hull(lwl_m=40, beam_m=10, draught_m=4, prismatic_coefficient=0.6, midship_coefficient=0.9, lcb_pct=0)
    found = thrust_deduction(Ship(hull=hull, propeller=Propeller(diameter_m=2)), 5, "holtrop-1982").value
    assert found == approx(0.001979 * 4 / 0.445 + 1.0585 * 23 / 104 - 0.00524 - 0.1418 * 0.1)
