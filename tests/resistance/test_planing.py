"""Savitsky's method and Mercier and Savitsky's.

Expected values are from independent programs (SaMPH-Hull, OpenPlaning) and a separate calculation with g = 9.81,
from Savitsky's (1964) example, and from Fridsma's (1969) measurements.
"""

import numpy as np
import pytest
from pytest import approx

from powering import Hull, InputError, Ship, predict
from powering.core.units import GRAVITY, KNOT
from powering.core.water import Water
from powering.resistance import mercier_savitsky, savitsky
from powering.resistance.planing import hump_factor, porpoising_trim

SEA = Water(density_kg_m3=1025, viscosity_m2_s=1.19e-6)
BOAT = Hull(lwl_m=11, beam_m=3.4, draught_m=0.75, displacement_t=12, deadrise_deg=18, lcg_m=4.4, water=SEA)
GENERAL = BOAT.replace(vcg_m=1, thrust_offset_m=0.45, thrust_angle_deg=8)
SPEEDS = np.arange(15, 41, 5) * KNOT


def prism(beam, volume, length, water, **keys):
    draught = volume / (0.45 * length * beam)
    return Hull(lwl_m=length, beam_m=beam, draught_m=draught, volume_m3=volume, water=water, hump_share=0, **keys)


def test_the_short_form():
    """It would miss with mass for weight, or with radians in the lift."""
    result = savitsky(BOAT.replace(hump_share=0), SPEEDS)
    found = result.intermediates
    assert found["C_Lβ"] == approx([0.33369, 0.18770, 0.12013, 0.08342, 0.06129, 0.04692], rel=5e-4)
    assert found["C_L0"] == approx([0.40134, 0.23702, 0.15893, 0.11546, 0.08862, 0.07082], rel=5e-4)
    assert found["λ"] == approx([2.7196, 2.2619, 2.0429, 1.9347, 1.8742, 1.8368], rel=3e-4)
    assert found["running_trim_deg"] == approx([5.862, 6.285, 5.626, 4.771, 4.026, 3.431], rel=5e-4)
    assert result.total_N == approx([14675, 16719, 16830, 16888, 17508, 18751], rel=7e-4)


def test_the_general_form_with_spray_and_hump():
    """V_m would miss with the buoyant lift in it, or with a factor of 0.99."""
    result = savitsky(GENERAL.replace(spray="whisker"), SPEEDS)
    found, parts = result.intermediates, result.components_N
    assert found["λ"] == approx([2.6765, 2.2281, 2.0220, 1.9229, 1.8690, 1.8369], rel=3e-4)
    assert found["running_trim_deg"] == approx([6.018, 6.401, 5.682, 4.794, 4.034, 3.431], rel=5e-4)
    assert found["V_m"] == approx([7.563, 10.048, 12.592, 15.169, 17.757, 20.347], rel=1e-4)
    assert found["K"] == approx([1.2163, 1.1115, 1.0344, 1.0003, 0.9872, 0.9825], abs=2e-4)
    assert found["τ_c"] == approx([np.nan, np.nan, 7.64, 5.82, 4.69, 3.96], abs=0.01, nan_ok=True)
    assert parts["spray"] == approx([156, 244, 472, 871, 1462, 2266], rel=4e-3)
    bare = np.array([14959, 16909, 16896, 16897, 17501, 18751])
    assert result.total_N - parts["spray"] == approx(bare * found["K"], rel=7e-4)
    mean = (found["wetted_keel_m"] + found["wetted_chine_m"]) / 2
    assert mean == approx(3.4 * found["λ"])


def test_savitskys_own_example():
    """He read charts, and his inputs are unverified, so 3 % is all that can be asked."""
    foot, pound = 0.3048, 4.44822
    water = Water(density_kg_m3=1.94 * 515.379, viscosity_m2_s=1e-5 * foot**2)
    line = {"vcg_m": 2 * foot, "thrust_offset_m": 0.5 * foot, "thrust_angle_deg": 4}
    volume = 60_000 * pound / GRAVITY / water.density_kg_m3
    result = savitsky(prism(14 * foot, volume, 20, water, deadrise_deg=10, lcg_m=29 * foot, **line), 67.5 * foot)
    assert result.intermediates["running_trim_deg"] == approx(2.3, abs=0.05)
    assert result.total_N / pound == approx(9095, rel=0.03)


@pytest.mark.parametrize(
    ("load", "aft_pct", "speed", "trim", "computed", "measured"),
    [
        (0.608, 59, 2.66, 4, 0.1598, 0.158),
        (0.608, 62, 3.99, 4, 0.2077, 0.206),
        (0.608, 65.5, 2.66, 6, 0.1719, 0.156),
        (0.912, 58, 2.66, 6, 0.1584, 0.150),
        (0.912, 58, 3.99, 5, 0.1863, 0.178),
    ],
)
def test_fridsmas_models(load, aft_pct, speed, trim, computed, measured):
    beam, tank = 0.2286, Water(density_kg_m3=998.2, viscosity_m2_s=1.004e-6)
    keys = {"deadrise_deg": 20, "lcg_m": 5 * beam * (1 - aft_pct / 100), "vcg_m": 0.294 * beam}
    result = savitsky(prism(beam, load * beam**3, 5 * beam, tank, **keys), speed * np.sqrt(GRAVITY * beam))
    ratio = (result.total_N - result.components_N["correlation"]) / (998.2 * GRAVITY * load * beam**3)
    assert ratio == approx(computed, rel=4e-3)
    assert 1 < ratio / measured < 1.105
    assert result.intermediates["running_trim_deg"] == approx(trim, abs=0.5)


def test_the_generic_prismatic_planing_hull_needs_its_spray():
    """Measured: 269.8 N (Li, Bonfiglio and Brizzolara 2019)."""
    keys = {"deadrise_deg": 17.2, "lcg_m": 0.8439, "vcg_m": 0.1379, "spray": "whisker"}
    hull = prism(0.6274, 0.9958 / GRAVITY, 2.4, Water(density_kg_m3=1000, viscosity_m2_s=1e-6), **keys)
    parts = savitsky(hull, 12.24).components_N
    bare = parts["pressure"] + parts["friction"]
    assert [bare, bare + parts["spray"]] == approx([209.3, 244.8], rel=4e-3)


def test_the_hump_factor():
    speeds = np.array([1, 1.25, 1.5, 2, 2.5, 3, 4])
    assert hump_factor(1, speeds) == approx([0.5488, 0.9751, 1.0982, 1.0853, 1.0325, 1.0024, 0.9834], abs=1e-4)
    assert hump_factor(2, speeds) == approx([1.2022, 1.6280, 1.6155, 1.3374, 1.1390, 1.0447, 0.9896], abs=1e-4)


def test_the_porpoising_limit():
    lift = 2 * np.array([0.13, 0.15, 0.2, 0.25, 0.3]) ** 2
    assert porpoising_trim(lift, 0) == approx([1.08, 1.72, 3.82, 6.45, 9.31], abs=0.006)
    assert porpoising_trim(lift, 10) == approx([2.69, 3.20, 4.97, 7.24, 9.76], abs=0.006)
    assert porpoising_trim(lift, 20) == approx([3.40, 3.96, 5.78, 8.04, 10.54], abs=0.006)


def test_porpoising_is_warned_of_and_is_not_known_off_the_chart():
    def said(**changes):
        return " ".join(predict(Ship(hull=BOAT.replace(**changes)), [30]).warnings)

    assert "porpois" not in said()
    assert "may porpoise at 30 kn" in said(lcg_m=3.2)
    assert "is not known" in said(deadrise_deg=24)


def test_trim_tabs_lift_as_savitsky_and_brown_say_and_lower_the_trim():
    plain = prism(7.315, 82.2, 24.38, Water(density_kg_m3=1025.87), deadrise_deg=15, lcg_m=10.67)
    tabbed = savitsky(plain.replace(trim_tab_chord_m=0.3048, trim_tab_span_m=7.315, trim_tab_angle_deg=5), 13.07)
    trim = tabbed.intermediates["running_trim_deg"]
    assert tabbed.intermediates["F"] == approx(44_933.5, rel=1e-5)
    assert tabbed.components_N["trim tabs"] == approx(0.0052 * 44_933.5 * (trim + 5), rel=1e-5)
    assert trim < savitsky(plain, 13.07).intermediates["running_trim_deg"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lcg_m": -1.1}, "forward of the transom"),
        ({"lcg_m": 0.8}, "not from midships"),
        ({"lcg_m": 8}, "or from the bow"),
        ({"trim_tab_chord_m": 0.3}, "Trim tabs need all"),
        ({"chine_beam_m": 11.2}, "times beam_m"),
    ],
)
def test_slips_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        BOAT.replace(**changes)


@pytest.mark.parametrize(
    ("changes", "words"), [({"lcg_m": 6.6}, "from the transom"), ({"deadrise_deg": 0.31}, "radians")]
)
def test_slips_that_are_possible_are_queried(changes, words):
    assert words in " ".join(predict(Ship(hull=BOAT.replace(**changes)), [30]).warnings)


def test_mercier_and_savitskys_check():
    """It would miss with the whole angle of entrance, or with the misprinted sign at Fn 2."""
    keys = {"midship_coefficient": 0.6, "transom_area_m2": 0.36 * 25 / 3.6, "wetted_area_m2": 6.4497 * 60 ** (2 / 3)}
    hull = Hull(lwl_m=22, beam_m=5, draught_m=5 / 3.6, volume_m3=60, entrance_angle_deg=18, water=SEA, **keys)
    result = mercier_savitsky(hull, np.linspace(1, 2, 11) * np.sqrt(GRAVITY * 60 ** (1 / 3)))
    ratios = [3594, 5293, 6531, 7264, 7922, 8295, 8613, 9055, 9415, 9885, 10242]
    assert 1e5 * result.intermediates["r0"] == approx(ratios, abs=0.6)
    # Those figures take Schoenherr's line for his standard craft.
    kN = [22.39, 32.79, 40.43, 45.03, 49.19, 51.65, 53.79, 56.69, 59.11, 62.21, 64.64]
    assert result.total_N / 1000 == approx(kN, rel=2e-3)
    assert result.in_range.all()
