"""Water, depth, displacement and load variation. Expected values are those that open implementations of ISO 15016 and
ITTC 7.5-04-01-01.1 print, or were worked out apart from this code from the same formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from powering import Water
from powering.core.units import KNOT
from powering.trials.corrections import direct_power, displacement, lackenby, water
from powering.trials.corrections.raven import Raven

RAVEN = Raven(
    L=180, B=32, T_M=11, volume=0.8 * 180 * 32 * 11, wetted_area=7000, waterplane_area=0.88 * 180 * 32, roughness=150e-6
)
SPEED, DEPTH = np.array(12 * KNOT), np.array(30.0)


@pytest.mark.parametrize(
    ("day", "added_N"),
    [
        *((Water(temperature_c=t), force) for t, force in ((5, 2826), (15, 18), (25, -3457), (30, -5404))),
        (Water(density_kg_m3=1023.2, viscosity_m2_s=0.9425e-6), -3579),
    ],
)
def test_water(day, added_N):
    # Within a hundredth of a per cent of the resistance: the check values take their viscosities from a table.
    assert water.resistance(np.array(6.5), np.array(861_538), 180, 5500, 150e-6, day) == pytest.approx(added_N, abs=30)


@pytest.mark.parametrize(
    ("added_kN", "xi_p", "power_kW", "rpm"),
    [
        (100, 0, 8928.571, 87.891),
        (100, -0.1, 8806.914, 87.626),
        (100, -0.2, 8681.748, 87.347),
        (-50, -0.2, 10_636.446, 91.090),
    ],
)
def test_direct_power(added_kN, xi_p, power_kW, rpm):
    ideal = direct_power.ideal_power(np.array(10_000.0), np.array(added_kN * 7.5 / 0.7), xi_p)
    assert (ideal, 90 / direct_power.rate_ratio(np.array(10_000.0), ideal, 0.2)) == pytest.approx(
        (power_kW, rpm), abs=1e-3
    )


@given(st.floats(-0.2, 0.5), st.floats(-0.3, 0))
def test_direct_power_undoes_the_load_variation(share, xi_p):
    """By the definition of ξ_P, for an ideal power of one."""
    measured = (1 + share) / (1 + xi_p * share)
    assert direct_power.ideal_power(np.array(measured), np.array(share), xi_p) == pytest.approx(1)


def test_more_added_resistance_than_power_has_no_answer():
    assert np.isnan(direct_power.ideal_power(np.array(1.0), np.array([1.1, 0.7]), -0.2)).all()


def test_raven():
    assert RAVEN.form_factor == pytest.approx(1.3135, abs=1e-4)
    assert RAVEN.viscous_resistance(SPEED) == pytest.approx(306_300, abs=20)
    assert RAVEN.sinkage(SPEED, DEPTH) == pytest.approx(0.1464, abs=1e-4)
    assert RAVEN.deep_water_power(np.array(5e6), SPEED, DEPTH, np.array(0.7)) == pytest.approx(4_696_200, abs=100)


def test_lackenby():
    assert lackenby.speed_loss(SPEED, DEPTH, 0.98 * 32 * 11) / SPEED == pytest.approx(0.04139, abs=1e-5)


def test_displacement():
    assert displacement.power_factor(0.985, 1) == pytest.approx(1.010127, abs=1e-6)
