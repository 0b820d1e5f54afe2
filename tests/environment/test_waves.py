"""Expected values are those that open implementations of ITTC 7.5-04-01-01.1 print, or were worked out apart from this
code from the same formulas. No standard publishes any."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from powering import InputError
from powering.environment import seaway, stawave1, stawave2
from powering.environment.snnm import Snnm, entrance_and_run

HULL = seaway.WaveHull(L=194, B=32.266, T_A=12.64, T_F=12.64, C_B=0.79, k_yy=0.25, density=1025)
SNNM = Snnm(HULL, entrance=38.51, run=32.31)
SPEED = 7.93975
UNIT = 1025 * 9.81 * HULL.B**2 / HULL.L


def omega(wavelength_over_length):
    return np.sqrt(2 * np.pi * 9.81 / (np.asarray(wavelength_over_length) * HULL.L))


def test_stawave_1():
    assert stawave1.resistance(2, [0, -45, 46, 180], 20, 5, 1026) == pytest.approx([100_650.6] * 2 + [0] * 2, abs=0.1)


@pytest.mark.parametrize("period", [2, 4, 8, 16])
def test_the_spectrum_gives_its_height_back(period):
    frequencies = seaway.frequencies(period)
    assert 4 * np.sqrt(np.trapezoid(seaway.spectrum(frequencies, 2, period), frequencies)) == pytest.approx(
        2, abs=0.003
    )


def test_stawave_2():
    waves = omega([0.3, 0.5, 1, 1.5])
    assert stawave2.motion(HULL, SPEED, waves) / UNIT == pytest.approx([0.14670, 1.07238, 6.80879, 2.85764], abs=2e-5)
    assert stawave2.reflection(HULL, SPEED, waves) / UNIT == pytest.approx(
        [2.65951, 2.57807, 1.03967, 0.23213], abs=2e-5
    )
    in_a_sea = [stawave2.resistance(HULL, SPEED, 2, period, 0) for period in (4, 6, 8)]
    assert in_a_sea == pytest.approx([73_210, 93_090, 131_100], rel=3e-4)


@pytest.mark.parametrize(
    ("spreading", "kN"), [(None, [89.79, 142.71, 131.11, 33.19, 25.52]), (1, [112.17, 125.34, 110.07, 54.50, 27.36])]
)
def test_snnm_in_a_sea(spreading, kN):
    found = [SNNM.resistance(SPEED, 2, 6, angle, spreading) / 1000 for angle in (0, 45, 90, 135, 180)]
    assert found == pytest.approx(kN, rel=2e-3)


def test_snnm_in_ballast():
    trimmed, waves, ahead = replace(SNNM, hull=replace(HULL, T_A=7.5, T_F=5, C_B=0.74)), omega([0.5, 1]), np.zeros(())
    total = trimmed.motion(SPEED, waves, ahead) + trimmed.reflection(SPEED, waves, ahead)
    assert total / UNIT == pytest.approx([2.673, 8.244], abs=0.002)


def test_snnm_against_ntnus_values(outside):
    table = pd.read_csv(outside / "snnm_check_regular.csv")
    waves, alpha = omega(table["lambda_over_L"]), np.radians(table["alpha_deg"].to_numpy())
    assert SNNM.reflection(SPEED, waves, alpha) / UNIT == pytest.approx(table["reflection_third_party"], abs=1e-4)
    assert SNNM.motion(SPEED, waves, alpha) / UNIT == pytest.approx(table["motion_variant_B_computed"], abs=1e-4)


@given(st.floats(0, 180), st.sampled_from([None, 1, 75]))
def test_port_and_starboard_are_alike(angle, spreading):
    port, starboard = (SNNM.resistance(SPEED, 2, 6, side, spreading) for side in (-angle, angle))
    assert port == pytest.approx(starboard, rel=1e-6)


def test_snnm_refuses_the_trim_at_which_it_breaks_down():
    with pytest.raises(InputError, match=r"trim of 3\.6 %"):
        replace(SNNM, hull=replace(HULL, T_A=12, T_F=5))


@pytest.mark.parametrize(
    ("ship_type", "block", "ends"),
    [
        ("tanker", 0.8, (0.18916, 0.2321)),
        ("bulk_carrier", 0.8, (0.18908, 0.249)),
        ("container", 0.7, (0.26802, 0.2003)),
        ("roro", 0.6, (0.3653, 0.3586)),
        ("fishing", 0.6, (0.4124, 0.29188)),
        ("roro", 0.8, (0.2002, 0.15744)),
        ("other", 0.35, (0.5, 0.5)),
        ("other", 0.95, (0.06, 0.06)),
    ],
)
def test_entrance_and_run_by_kim_esmailian_and_steen(ship_type, block, ends):
    """By hand from their lines. Ends that overlap or vanish are a general cargo ship's, or else L (1.01 - C_B)."""
    assert entrance_and_run(ship_type, block)[:2] == pytest.approx(ends)


@pytest.mark.parametrize(("block", "share"), [(0.7, (4 + 0.5**0.5) / 5), (0.8, (2 + 0.5**0.5) / 3)])
def test_snnms_stern_reflects_down_to_a_share_of_the_draught(block, share):
    """At rest, 60° off the stern, with a fine bow in shadow: -(2.25/4) ρ g B Q(T*) sin²(E2 - α)."""
    snnm = Snnm(replace(HULL, C_B=block), entrance=0.495 * HULL.B / np.tan(np.radians(70)), run=0.495 * HULL.B)
    decay = 1 - np.exp(-4 * np.pi * share * 12.64 * (1 / 194 - 1 / (2.5 * 194)))
    expected = -2.25 / 4 * 1025 * 9.81 * HULL.B * decay * np.sin(np.radians(45 - 120)) ** 2
    assert snnm.reflection(0, omega(1), np.radians(120)) == pytest.approx(expected)


@pytest.mark.parametrize(("relative_froude", "exponent"), [(0.11, 1), (0.13, 1.13)])
def test_snnms_motion_in_following_seas_that_the_ship_overtakes(relative_froude, exponent):
    """Over that in head seas, where the peak is the same: a1 a2 by hand, at Fr 0.25."""

    def a2(froude):
        return 0.0072 + 0.1676 * froude if froude < 0.12 else froude**1.5 * np.exp(-3.5 * froude)

    unit = (9.81 * HULL.L) ** 0.5
    frequency = np.array(9.81 / (2 * (0.25 - relative_froude) * unit))
    following, head = SNNM.motion(0.25 * unit, frequency, np.array([np.pi, 0]))
    assert following / head == pytest.approx((0.87 / 0.79) ** (exponent - 1.25) * a2(relative_froude) / a2(0.25))
