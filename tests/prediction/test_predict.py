"""The whole chain, against Holtrop's two published ships and against identities that must hold."""

import numpy as np
import pytest

import powering
from powering import Hull, InputError, Machinery, Propeller, Ship
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from powering.propulsion import ka_19a, wageningen_b
from powering.ship import OpenWaterTable
from tests.published_ships import CARGO_SHIP, FAST_TWIN_SCREW

TRAWLER, TUG, CARGO, FERRY = (
    powering.load_ship(EXAMPLES / f"{name}.toml") for name in ("trawler", "tug", "holtrop_205m", "twin_screw")
)
AS_1982 = {"resistance": "holtrop-1982", "wake": "holtrop-1982", "thrust_deduction": "holtrop-1982"}


def point(ship, knots=None, **choices):
    return powering.predict(ship, knots, **choices).points.iloc[-1]


def with_propeller(ship, **changes):
    return ship.replace(propeller=ship.propeller.replace(**changes))


def test_holtrop_and_mennens_ship_from_its_example_file():
    result = powering.predict(with_propeller(CARGO, rpm=60 * 1.6594), 25, **AS_1982)
    found = result.points.iloc[0]
    assert [found.resistance_kN, found.effective_power_kW, found.thrust_kN] == pytest.approx(
        [1793.26, 23063, 2172.75], rel=1e-3
    )
    assert [found.wake, found.thrust_deduction, found.eta_r] == pytest.approx([0.2584, 0.1747, 0.9931], abs=1e-4)
    assert result.propeller["area_ratio"] == pytest.approx(0.7393, abs=2e-4)
    # The paper's K_Q is 1 % above what its own formulas give.
    assert [found.eta_0, found.brake_power_kW] == pytest.approx([0.6461, 32621], rel=0.015)


def test_holtrops_twin_screw_power_table():
    propeller = Propeller(count=2, diameter_m=3.231, pitch_ratio=1.136, area_ratio=0.763, blades=5)
    ship = Ship(hull=FAST_TWIN_SCREW, propeller=propeller)
    points = powering.predict(ship, [25, 27, 29, 31, 35], resistance="holtrop-1984").points
    assert points.thrust_kN.tolist() == pytest.approx([699, 756, 799, 853, 978], abs=1)
    # The number of blades is our guess, hence the tolerance.
    assert points.rpm.tolist() == pytest.approx([259.3, 275.7, 291.1, 307.1, 340.2], rel=0.015)
    assert points.delivered_power_kW.tolist() == pytest.approx([12670, 14707, 16617, 18915, 24406], rel=0.02)


@pytest.mark.parametrize("ship", [TRAWLER, TUG, CARGO, FERRY], ids=lambda ship: ship.name)
def test_the_columns_agree_with_their_definitions(ship):
    p = powering.predict(ship).points
    for found, expected in (
        (p.effective_power_kW, p.resistance_kN * p.speed_kn * KNOT),
        (p.eta_h, (1 - p.thrust_deduction) / (1 - p.wake)),
        (p.eta_d, p.eta_0 * p.eta_h * p.eta_r),
        (p.delivered_power_kW, p.effective_power_kW / p.eta_d),
        (p.brake_power_kW, p.delivered_power_kW / ship.machinery.transmission_efficiency),
        (p.advance_ratio, p.speed_kn * KNOT * (1 - p.wake) / (p.rpm / 60 * ship.propeller.diameter_m)),
    ):
        assert found.tolist() == pytest.approx(expected.tolist())
    assert (p.delivered_power_low_kW < p.delivered_power_kW).all()
    assert (p.delivered_power_kW < p.delivered_power_high_kW).all()
    assert p.in_range.all()
    assert ship.design_speed_kn in p.speed_kn.values


def test_an_integer_speed_is_a_speed():
    assert point(CARGO, np.array([25])).equals(point(CARGO, 25.0))


def test_at_rest_nothing_is_needed():
    found = point(CARGO, 0)
    assert [found.resistance_kN, found.delivered_power_kW, found.rpm] == [0, 0, 0]


def test_a_hull_beyond_holtrops_arithmetic_is_flagged_and_the_others_still_answer():
    hull = CARGO_SHIP.replace(volume_m3=None, prismatic_coefficient=0.96, waterplane_coefficient=None)
    result = powering.predict(hull, 12)
    assert not result.methods["holtrop-1982"].in_range.any()
    assert "C_P 0.96 is above 0.85" in result.methods["holtrop-1982"].reasons
    assert np.isfinite([result.methods["hollenbach"].resistance_kN, result.points.delivered_power_kW]).all()
    assert not result.points.in_range.any()
    assert any("no method is in range" in warning for warning in result.warnings)


def test_a_limit_crossed_at_many_speeds_is_warned_of_once():
    result = powering.predict(TRAWLER, [12, 20, 21, 22], resistance="digernes-2015")
    assert result.points.resistance_in_range.tolist() == [True, False, False, False]
    assert sum("resistance (digernes-2015)" in each and "above 0.42" in each for each in result.warnings) == 1


def test_the_designed_pitch_is_the_best():
    for ship in (TRAWLER, CARGO):
        designed = powering.predict(ship, ship.design_speed_kn)
        assert "pitch_ratio" in designed.assumed
        for change in (-0.02, 0.02):
            other = with_propeller(ship, pitch_ratio=designed.propeller["pitch_ratio"] + change)
            assert point(other, ship.design_speed_kn).eta_0 < designed.points.eta_0[0]


def test_controllable_pitch_holds_its_rate_and_turns_its_blades():
    points = powering.predict(FERRY, [14, 17, 20]).points
    assert points.rpm.tolist() == pytest.approx([150] * 3)
    assert points.pitch_ratio.is_monotonic_increasing
    area = powering.predict(FERRY).propeller["area_ratio"]
    fixed = with_propeller(FERRY, control="fixed", rpm=None, pitch_ratio=points.pitch_ratio[1], area_ratio=area)
    assert point(fixed, 17).rpm == pytest.approx(150)


def test_a_users_curve_gives_what_the_series_it_was_read_from_gives():
    curves, J = wageningen_b(4, 0.75, 1.0), np.linspace(0, 1.05, 22)
    table = OpenWaterTable(J, curves.kt(J), curves.kq(J))
    series = point(with_propeller(CARGO, area_ratio=0.75, pitch_ratio=1, scale_correction="none"), 22)
    tabled = point(with_propeller(CARGO, area_ratio=0.75, series=None, open_water=table), 22)
    assert [tabled.rpm, tabled.delivered_power_kW] == pytest.approx([series.rpm, series.delivered_power_kW], rel=1e-4)


@pytest.mark.parametrize("correction", ["ittc-1978", "reynolds"])
def test_a_scale_correction_raises_the_efficiency_a_little(correction):
    model, ship = (point(with_propeller(CARGO, scale_correction=each), 25).eta_0 for each in ("none", correction))
    assert 1.005 < ship / model < 1.12


def test_a_sea_margin_raises_power_by_that_much_and_the_rate_with_it():
    calm, service = point(TRAWLER, 13), point(TRAWLER, 13, margin_pct=15)
    assert service.brake_power_kW == pytest.approx(1.15 * calm.brake_power_kW)
    assert service.resistance_kN == calm.resistance_kN
    assert 1 < service.rpm / calm.rpm < 1.15 ** (1 / 3)


def test_an_efficiency_or_factor_given_as_a_number_is_used():
    found = point(TRAWLER, 13, efficiency=0.55, wake="0.2")
    assert [found.delivered_power_kW, found.wake] == pytest.approx([found.effective_power_kW / 0.55, 0.2])


def test_a_tow_adds_its_force_and_lowers_the_efficiency():
    free, towing = point(TRAWLER, 4.5), point(TRAWLER, 4.5, tow_force_kN=250)
    assert towing.effective_power_kW == pytest.approx((free.resistance_kN + 250) * 4.5 * KNOT)
    assert towing.delivered_power_kW == pytest.approx(towing.effective_power_kW / towing.eta_d)
    assert towing.eta_d < 0.7 * free.eta_d


def test_bollard_pull_by_hand_from_the_ka_curves():
    pull = powering.predict(TUG).bollard
    curves, n = ka_19a(4, pull.pitch_ratio), pull.rpm / 60
    assert 2 * np.pi * curves.kq(0) * 1025 * n**3 * 2.9**5 == pytest.approx(2000e3 * 0.99 * 0.97)
    assert pull.pull_kN == pytest.approx(0.96 * curves.kt(0) * 1025 * n**2 * 2.9**4 / 1000)
    at_rest = with_propeller(TUG, rpm=pull.rpm)
    assert point(at_rest, 0, tow_force_kN=pull.pull_kN, rotative_efficiency=1).brake_power_kW == pytest.approx(2000)


def test_fixed_pitch_at_the_bollard_is_held_to_the_engines_torque():
    result = powering.predict(TRAWLER, bollard=True)
    assert result.bollard.brake_power_kW / result.bollard.rpm == pytest.approx(3000 / result.at_rating["rpm"])
    assert result.bollard.brake_power_kW < 3000


def test_cavitation_and_overload_are_warned_of_only_where_they_happen():
    ship = with_propeller(CARGO, area_ratio=0.5).replace(machinery=Machinery(mcr_kW=25000))
    assert not powering.predict(ship, 18).warnings
    cavitation, overload = powering.predict(ship, [18, 25]).warnings
    assert "cavitation at 25 kn" in cavitation
    assert "rating at 25 kn" in overload


def test_an_unlikely_efficiency_is_warned_of():
    assert any(
        "higher than ships reach" in each
        for each in powering.predict(CARGO, 20, wake=0.6, thrust_deduction=0.1).warnings
    )


def test_the_speed_for_a_power_on_a_curve_with_a_hump():
    form = {"prismatic_coefficient": 0.68, "midship_coefficient": 0.8, "lcb_pct": -3, "entrance_angle_deg": 34}
    hull = Hull(lwl_m=35, lpp_m=35, beam_m=35 / 5.5, draught_m=35 / 5.5 / 2.4, **form)
    choices = {"resistance": "oortmerssen", "efficiency": 0.6}
    speeds = np.arange(8, 15, 0.05)
    power = powering.predict(hull, speeds, **choices).points.brake_power_kW.to_numpy()
    falling = np.flatnonzero(np.diff(power) < 0)
    in_the_dip = power[falling[falling.size // 2]]
    result = powering.predict(hull, brake_power_kW=in_the_dip, **choices)
    assert result.at_power["brake_power_kW"] == pytest.approx(in_the_dip)
    assert (power[speeds < result.at_power["speed_kn"]] < in_the_dip).all()
    assert any("hump" in warning for warning in result.warnings)


def test_the_speed_for_a_delivered_power():
    assert point(TRAWLER, delivered_power_kW=1500).delivered_power_kW == pytest.approx(1500)


@pytest.mark.parametrize(
    ("ship", "arguments", "message"),
    [
        (TRAWLER, {"resistance": "holtrop"}, "Did you mean 'holtrop-198"),
        (TRAWLER, {"speeds_kn": [-1]}, "speeds = -1 is impossible"),
        (TRAWLER, {"speeds_kn": []}, "list of numbers"),
        (TRAWLER, {"efficiency": 62}, "as a fraction"),
        (TRAWLER, {"wake": 25}, "wake = 25 is impossible"),
        (TRAWLER, {"brake_power_kW": 3e6}, "No speed takes|power in kW"),
        (TRAWLER, {"brake_power_kW": 1, "delivered_power_kW": 1}, "not both"),
        (CARGO, {"bollard": True}, "needs the engine's power"),
        (with_propeller(TRAWLER, rpm=750), {}, "not the engine's"),
        (CARGO_SHIP.replace(beam_m=[30, 32]), {}, "one ship"),
    ],
)
def test_bad_requests_are_named(ship, arguments, message):
    with pytest.raises(InputError, match=message):
        powering.predict(ship, **arguments)


def test_a_misspelt_argument_is_not_ignored():
    with pytest.raises(TypeError, match="margin_pct"):
        powering.predict(TRAWLER, margin_pc=15)


def test_the_row_at_the_rating_is_a_row_like_any_other_and_a_given_efficiency_implies_eta_0():
    trawler = EXAMPLES / "trawler.toml"
    row = powering.predict(trawler, 10, efficiency=0.55).at_rating
    assert powering.predict(trawler, row["speed_kn"], efficiency=0.55).points["brake_power_kW"][0] == pytest.approx(
        3000
    )
    assert row["eta_0"] * row["eta_h"] * row["eta_r"] == pytest.approx(0.55)
