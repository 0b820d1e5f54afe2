"""van Oortmerssen, Digernes and Guldhammer-Harvald. No printed example exists for them: expected values are another
program's (Helmore's example) or an independent calculation from the formulas."""

import numpy as np
import pytest
from pytest import approx

from powering.core.units import KNOT
from powering.resistance import (
    digernes_1982,
    digernes_2015,
    guldhammer_harvald,
    holtrop_1982,
    holtrop_1984,
    oortmerssen,
)
from powering.resistance.guldhammer_harvald import chart_terms
from powering.ship import Hull
from tests.published_ships import CLASSIC_TRAWLER, MODERN_TRAWLER, PAPER_WATER


def on_displacement_length(lwl, lpp, length_beam, beam_draught, prismatic, lcb, volume, **more):
    length = (lwl + lpp) / 2
    return Hull(
        lwl_m=lwl,
        lpp_m=lpp,
        beam_m=length / length_beam,
        draught_m=length / length_beam / beam_draught,
        volume_m3=volume,
        prismatic_coefficient=prismatic * length / lwl,
        lcb_pct=(lcb * length + 50 * (lwl - length)) / lwl,
        water=PAPER_WATER,
        **more,
    )


HELMORE = on_displacement_length(30.5, 27.5, 3.45, 2.85, 0.609, -2.55, 376, entrance_angle_deg=23, wetted_area_m2=284)


def test_oortmerssen_coefficients():
    found = oortmerssen(HELMORE, 5).intermediates
    expected = {"m": 0.426664, "c1": 0.00209592, "c2": 0.248275, "c3": -0.0688709, "c4": 0.0423348}
    assert {name: float(found[name]) for name in expected} == approx(expected, rel=3e-6)


def test_oortmerssen_at_every_speed_of_helmores_example():
    expected = [5.646, 7.836, 10.810, 15.310, 26.238, 31.927, 50.722, 93.366, 143.689, 184.715, 211.304]
    # The example takes g as 9.80665; at equal Froude numbers every force scales with g.
    ratio = 9.81 / 9.80665
    result = oortmerssen(HELMORE, np.arange(6, 17) * KNOT * np.sqrt(ratio))
    assert result.total_N / 1000 / ratio == approx(expected, abs=1.2e-3)
    assert result.warnings == []


def test_oortmerssen_form_factor_is_equation_5_4_of_kleppesto():
    k = 139 * (0.609 * 0.858736) ** 2 / (3.45**2 * (2.85**2 + 1))
    plain, with_form = oortmerssen(HELMORE, 6), oortmerssen(HELMORE, 6, form_factor=True)
    assert with_form.total_N - plain.total_N == approx(k * plain.components_N["friction"], rel=1e-5)


def test_oortmerssen_warns_where_the_curve_falls():
    volume = 35 * (35 / 5.5) ** 2 / 2.4 * 0.68 * 0.8
    hull = on_displacement_length(35, 35, 5.5, 2.4, 0.68, -3, volume, entrance_angle_deg=34)
    speeds = np.array([0.30, 0.32, 0.36, 0.40]) * hull.unit_froude_speed_m_s
    result = oortmerssen(hull, speeds)
    assert result.intermediates["S"] == approx(280.68, abs=0.01)
    assert result.total_N / 1000 == approx([44.21, 58.61, 43.84, 114.52], abs=0.01)
    assert "falls with speed" in result.warnings[0]
    assert oortmerssen(hull, speeds[[0, 3]]).warnings == result.warnings


@pytest.mark.parametrize(
    ("hull", "knots", "power_1982_kW", "resistance_2015_kN"),
    [
        (CLASSIC_TRAWLER, 11, 201.361, 34.733),
        (MODERN_TRAWLER, 11, 473.353, 79.833),
        (MODERN_TRAWLER, 14, 1334.981, 183.608),
    ],
)
def test_digernes(hull, knots, power_1982_kW, resistance_2015_kN):
    speed = knots * KNOT
    assert digernes_1982(hull, speed).total_N * speed / 1000 == approx(power_1982_kW, abs=1e-3)
    assert digernes_2015(hull, speed).total_N / 1000 == approx(resistance_2015_kN, abs=1e-3)


@pytest.mark.parametrize(
    ("point", "terms"),
    [
        ((0.25, 5, 0.60), [1.04138, 0.17867, 0.00001, 0.01952]),
        ((0.30, 4.5, 0.65), [2.47225, 2.40851, 0.00009, 0.10417]),
        ((0.35, 4.5, 0.60), [4.69103, 0.56638, 0.05393, 0.06779]),
        ((0.20, 6, 0.75), [0.50065, 0.21997, 0.00000, 0.17171]),
    ],
)
def test_guldhammer_harvald_terms(point, terms):
    assert list(chart_terms(*point).values()) == approx(terms, abs=1e-5)


@pytest.mark.parametrize(
    ("ship_type", "change"),
    [("tanker", lambda cr: -0.4e-3), ("container", lambda cr: -0.4 * cr), ("fishing", lambda cr: 0)],
)
def test_kristensens_bulb_correction_at_froude_0_2(ship_type, change):
    hull = Hull(lwl_m=150, beam_m=25, draught_m=9, block_coefficient=0.7, bulb_area_m2=0, ship_type=ship_type)
    speed = 0.2 * hull.unit_froude_speed_m_s
    plain, bulbous = (guldhammer_harvald(h, speed).intermediates["C_R"] for h in (hull, hull.replace(bulb_area_m2=15)))
    assert bulbous - plain == approx(change(plain))


@pytest.mark.parametrize(
    ("hull", "method", "expected"),
    [
        (MODERN_TRAWLER, holtrop_1984, [37.6, 78.9, 202.4, 366.5, 756.2]),
        (MODERN_TRAWLER, holtrop_1982, [38.3, 77.5, 221.0, 346.6, 743.0]),
        (MODERN_TRAWLER, oortmerssen, [54.5, 96.1, 186.1, 328.1, 485.1]),
        (MODERN_TRAWLER, guldhammer_harvald, [42.1, 83.7, 211.8, 313.7, 517.9]),
        (MODERN_TRAWLER, digernes_1982, [51.6, 90.0, 163.7, 306.2, 584.7]),
        (CLASSIC_TRAWLER, holtrop_1984, [8.06, 15.09, 31.56, 54.72, 121.3]),
        (CLASSIC_TRAWLER, oortmerssen, [8.97, 15.05, 32.61, 52.25, 117.6]),
        (CLASSIC_TRAWLER, guldhammer_harvald, [8.36, 15.10, 31.69, 55.56, 131.0]),
    ],
)
def test_two_trawlers_side_by_side(hull, method, expected):
    hull = hull.replace(wetted_area_m2=hull.wetted_area_m2)
    speeds = np.array([0.20, 0.25, 0.30, 0.35, 0.40]) * hull.unit_froude_speed_m_s
    assert method(hull, speeds).total_N / 1000 == approx(expected, rel=1.5e-3)


@pytest.mark.parametrize(
    ("ship_type", "froude", "added", "share"),
    [("tanker", 0.15, -0.34e-3, 0), ("tanker", 0.2, -0.4e-3, 0), ("roro", 0.12, 0, -0.5), ("roro", 0.28, 0, -0.2)],
)
def test_kristensens_bulb_correction_by_hand(ship_type, froude, added, share):
    hull = Hull(lwl_m=120, beam_m=19, draught_m=7, block_coefficient=0.66, ship_type=ship_type)
    speed = froude * hull.unit_froude_speed_m_s
    bulb, plain = (guldhammer_harvald(hull.replace(bulb_area_m2=area), speed).intermediates["C_R"] for area in (10, 0))
    assert bulb == pytest.approx(plain * (1 + share) + added)


def test_the_speeds_at_which_two_ranges_end():
    """Guldhammer and Harvald's at 0.02 + 0.59 C_P for a slenderness of 5. Van Oortmerssen's at Fn 0.5 on L_D."""
    hull = Hull(lwl_m=50, lpp_m=46, beam_m=11, draught_m=4, volume_m3=1000, prismatic_coefficient=0.52)
    around = np.array([0.999, 1.001]) * 9.81**0.5
    assert guldhammer_harvald(hull, around * (0.02 + 0.59 * 0.52) * 50**0.5).in_range.tolist() == [True, False]
    assert oortmerssen(hull, around * 0.5 * 48**0.5).in_range.tolist() == [True, False]
