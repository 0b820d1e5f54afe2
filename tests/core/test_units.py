import pytest
from scipy import constants, stats

from powering.core import units


def test_against_scipys_constants():
    assert pytest.approx((constants.knot, constants.hp)) == (units.KNOT, units.IMPERIAL_HORSEPOWER)
    assert pytest.approx(75 * constants.kgf) == units.METRIC_HORSEPOWER
    assert pytest.approx(stats.norm.ppf([0.95, 0.975]), abs=1e-4) == (units.Z_90, units.Z_95)
