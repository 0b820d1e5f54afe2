"""Wake, thrust deduction and η_R against the published examples."""

import numpy as np
import pytest

from powering import InputError
from powering.core.units import KNOT
from powering.propulsion import harvald, holtrop, rotative_efficiency, thrust_deduction, wake
from powering.propulsion.interaction import THRUST_DEDUCTION
from powering.resistance.flow import Flow
from powering.resistance.holtrop_1982 import form_factor_1982
from powering.ship import Hull, Propeller, Ship
from tests.published_ships import CARGO_SHIP, FAST_TWIN_SCREW, MODERN_TRAWLER, PAPER_WATER

CARGO = Ship(hull=CARGO_SHIP, propeller=Propeller(diameter_m=8, area_ratio=0.7393))


def factors(ship, knots, method):
    speed = knots * KNOT
    found = (
        wake(ship, speed, method),
        thrust_deduction(ship, speed, method),
        rotative_efficiency(ship, speed, "holtrop"),
    )
    return [factor.value for factor in found]


def test_holtrop_and_mennens_example():
    assert factors(CARGO, 25, "holtrop-1982") == pytest.approx([0.2584, 0.1747, 0.9931], abs=6e-5)
    assert holtrop.stern_coefficients(CARGO_SHIP, 8.0) == pytest.approx([14.500, 1.250, 0.5477], abs=5e-4)
    form = form_factor_1982(CARGO_SHIP)[0]
    assert holtrop.viscous_coefficient(Flow(CARGO_SHIP, 25 * KNOT), form) == pytest.approx(0.001963, abs=5e-7)


def test_holtrops_twin_screw_example():
    ship = Ship(hull=FAST_TWIN_SCREW, propeller=Propeller(count=2, diameter_m=3.231, pitch_ratio=1.136))
    assert factors(ship, 30, "holtrop-1984") == pytest.approx([0.039, 0.054, 0.980], abs=5e-4)


def test_1984_single_screw_factors_match_the_output_in_parsons_ppp_manual():
    hull = CARGO_SHIP.replace(
        lwl_m=212, lpp_m=None, draught_m=11, volume_m3=44774.4, bulb_area_m2=21, stern="normal", appendages=None
    )
    ship = Ship(hull=hull, propeller=Propeller(diameter_m=8))
    assert [hull.wetted_area_m2, hull.entrance_angle_deg] == pytest.approx([8074.59, 12.50], abs=0.01)
    assert wake(ship, np.array([15, 25]) * KNOT, "holtrop-1984").value == pytest.approx([0.2447, 0.2430], abs=6e-5)
    assert thrust_deduction(ship, 10, "holtrop-1984").value == pytest.approx(0.1841, abs=6e-5)


def test_holtrops_open_stern_with_the_examples_viscous_coefficient():
    ship = CARGO.replace(hull=CARGO_SHIP.replace(stern_arrangement="open"))
    C_B = 37500 / (205 * 32 * 10)
    expected = [0.3 * C_B + 10 * 0.001963 * C_B - 0.1, 0.10, 0.98]
    assert factors(ship, 25, "holtrop-1982") == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("inputs", "w", "t"),
    [
        ((0.15, 0.70, 0.04, 0), 0.3128, 0.2228),
        ((0.15, 0.70, 0.04, 2), 0.3628, 0.2028),
        ((0.18, 0.82, 0.03, 0), 0.5918, 0.2786),
        ((0.28, 0.55, 0.08, 0), 0.1435, 0.3419),
    ],
)
def test_harvald_against_an_independent_calculation(inputs, w, t):
    assert harvald.single_screw_wake(*inputs) == pytest.approx(w, abs=6e-5)
    assert harvald.single_screw_thrust_deduction(*inputs) == pytest.approx(t, abs=6e-5)


def plain_ship(count=1, **hull):
    lines = Hull(lwl_m=100, lpp_m=100, beam_m=15, draught_m=6, block_coefficient=0.7, lcb_pct=1, **hull)
    return Ship(hull=lines, propeller=Propeller(diameter_m=4, count=count))


@pytest.mark.parametrize(("stern", "share"), [("conventional", 1), ("open", 0.5), ("bulbous", 0.75)])
def test_harvalds_stern_corrections_as_kleppesto_gives_them(stern, share):
    found = thrust_deduction(plain_ship(stern_arrangement=stern), 6, "harvald")
    assert found.value == pytest.approx(0.2228 * share, abs=6e-5)


def test_taylor_by_hand():
    assert wake(plain_ship(count=[1, 2]), 6, "taylor").value == pytest.approx([0.30, 0.185])


@pytest.mark.parametrize(("kind", "screws", "t"), [("other", 1, 0.205), ("other", 2, 0.145), ("fishing", 1, 0.2005)])
def test_heckscher_by_hand(kind, screws, t):
    hull = Hull(lwl_m=50, beam_m=10, draught_m=4, prismatic_coefficient=0.65, midship_coefficient=0.9)
    ship = Ship(hull=hull, type=kind, propeller=Propeller(count=screws))
    assert thrust_deduction(ship, 5, "heckscher").value == pytest.approx(t)


def test_both_bsra_formulas_by_hand_in_knots_and_feet():
    speed_length, D_w = 3.361 * 0.2, 15 / (6300 ** (1 / 6) * 2)
    speed = 0.2 * np.sqrt(9.81 * 100)
    series = -0.478 + 0.79 * 0.7 - 0.10 * speed_length + 0.170 * D_w - 0.0072
    general = -0.508 + 0.67 * 0.7 - 0.05 * speed_length + 0.234 * D_w - 0.0028
    assert wake(plain_ship(), speed, "bsra").value == pytest.approx(series, abs=1e-4)
    assert wake(plain_ship(), speed, "bsra-general").value == pytest.approx(general, abs=1e-4)


def test_a_trawler_with_a_nozzle_gets_kleppestos_fleet_means():
    ship = Ship(hull=MODERN_TRAWLER)
    found = [function(ship, 7) for function in (wake, thrust_deduction, rotative_efficiency)]
    assert [factor.value for factor in found] == pytest.approx([0.2528, 0.2590, 1.0675], abs=1e-4)
    assert all(factor.in_range for factor in found)
    assert not wake(ship, 7, "harvald").in_range


def test_a_merchant_ship_gets_holtrop():
    assert wake(CARGO, 10).value == wake(CARGO, 10, "holtrop-1984").value


def test_where_the_default_has_no_value_taylor_stands_in_and_says_so():
    barge = Ship(hull=Hull(lwl_m=100, beam_m=20, draught_m=5, block_coefficient=0.95, water=PAPER_WATER))
    found = wake(barge, 4)
    assert found.value == pytest.approx(0.5 * 0.95 - 0.05)
    assert THRUST_DEDUCTION.stand_in(Flow(barge.hull, 4), barge.propeller) == pytest.approx(0.6 * found.value)
    assert not found.in_range
    assert "Taylor's wake stands in" in " ".join(found.range_check.reasons())


def test_an_unknown_method_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'harvald'"):
        wake(CARGO, 10, "harwald")


def test_harvalds_twin_screws_by_hand():
    """w = 1.133 C_B² - 0.797 C_B + 0.215 and t = 0.0665 + 0.62833 w, as Kristensen and Lützen give them."""
    ship = Ship(hull=Hull(lwl_m=120, beam_m=19, draught_m=7, block_coefficient=0.6), propeller=Propeller(count=2))
    assert factors_of(ship, "harvald") == pytest.approx([0.14468, 0.157407], abs=1e-6)


def factors_of(ship, method):
    return [factor(ship, 7, method).value for factor in (wake, thrust_deduction)]


def test_harvalds_terms_for_the_frames_and_for_a_small_propeller():
    def w(delta, F_a=0):
        return harvald.single_screw_wake(0.15, 0.6, delta, F_a)

    assert w(0.04, F_a=2) - w(0.04) == pytest.approx(0.025)
    assert w(0.02) - w(0.04) == pytest.approx(0.1)


def test_bsra_takes_the_hull_between_perpendiculars():
    """Two hulls alike on L_PP. On the second, 1 m forward of midships is 3 m forward of the waterline's middle."""
    same = {"lpp_m": 100, "beam_m": 16, "draught_m": 6, "volume_m3": 6300}
    even, overhung = (Ship(hull=Hull(**same, lwl_m=L, lcb_pct=100 * x / L)) for L, x in ((100, 1), (104, 3)))
    assert wake(overhung, 7, "bsra").value == pytest.approx(wake(even, 7, "bsra").value)
    assert wake(overhung, 7, "bsra").in_range  # C_B is 0.656 on L_PP, and 0.631 on the waterline


def test_harvalds_range_ends_at_a_diameter_of_seven_per_cent_of_the_length():
    ship = Ship(
        hull=Hull(lwl_m=100, beam_m=15, draught_m=7, block_coefficient=0.65), propeller=Propeller(diameter_m=[6.9, 7.1])
    )
    assert wake(ship, 6, "harvald").in_range.tolist() == [True, False]
