"""Displacement and load variation. Expected values are those that open implementations of ISO 15016 and
ITTC 7.5-04-01-01.1 print, or were worked out apart from this code from the same formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from powering.trials.corrections import direct_power, displacement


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


def test_displacement():
    assert displacement.power_factor(0.985, 1) == pytest.approx(1.010127, abs=1e-6)
