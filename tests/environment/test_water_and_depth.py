"""Water and depth. Expected values are those that open implementations of ISO 15016 and
ITTC 7.5-04-01-01.1 print, or were worked out apart from this code from the same formulas."""

import numpy as np
import pytest

from powering import Water
from powering.core.units import KNOT
from powering.environment import lackenby, water_resistance
from powering.environment.raven import Raven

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
    assert water_resistance.resistance(np.array(6.5), np.array(861_538), 180, 5500, 150e-6, day) == pytest.approx(
        added_N, abs=30
    )


def test_raven():
    assert RAVEN.form_factor == pytest.approx(1.3135, abs=1e-4)
    assert RAVEN.viscous_resistance(SPEED) == pytest.approx(306_300, abs=20)
    assert RAVEN.sinkage(SPEED, DEPTH) == pytest.approx(0.1464, abs=1e-4)
    assert RAVEN.deep_water_power(np.array(5e6), SPEED, DEPTH, np.array(0.7)) == pytest.approx(4_696_200, abs=100)


def test_lackenby():
    assert lackenby.speed_loss(SPEED, DEPTH, 0.98 * 32 * 11) / SPEED == pytest.approx(0.04139, abs=1e-5)


def test_lackenby_near_the_critical_speed_and_at_the_least_blockage():
    """By hand: at g h / V² = 1, 1 - √tanh 1 is 0.127306."""
    depth = np.array(9.81)
    loss = lackenby.speed_loss(depth, depth, np.array([0.25, 0.051, 0.049]) * depth**2) / depth
    assert loss == pytest.approx([0.127306 + 0.1242 * 0.2, 0.127306 + 0.1242 * 0.001, 0], abs=1e-6)


def test_ravens_limits():
    """ITTC: the sinkage adds at most 5 % to the displacement, and the viscous part cannot exceed the whole."""
    depth, speed = np.array(1.3 * RAVEN.T_M), 0.9 * np.sqrt(9.81 * 1.3 * RAVEN.T_M)
    assert RAVEN.deep_water_power(1.0, speed, depth, 0.7) == pytest.approx(1.05 ** (-2 / 3) / (1 + 0.57 / 1.3**1.79))
    assert list(RAVEN.deep_water_power(5e6, SPEED, RAVEN.T_M * np.array([29, 31]), 0.7) < 5e6) == [True, False]
