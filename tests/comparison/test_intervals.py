"""Means and their intervals, against Student's t as the GUM tabulates it (JCGM 100:2008, table G.2)."""

import pytest

from powering.comparison.intervals import Mean

VALUES = [1.0, 2, 3, 4, 5]  # their variance is 2.5


@pytest.mark.parametrize(
    ("known", "half_width"),
    [
        ({}, 2.776 * 0.5**0.5),
        ({"each": 2}, 1.960 * 0.8**0.5),
        ({"each": 2, "common": [0.2, 0.4]}, 1.960),
        ({"each": 1.25**0.5}, 2.120 * 0.5**0.5),  # half of the variance is known, which makes 4 degrees of freedom 16
    ],
)
def test_the_half_width(known, half_width):
    mean = Mean.of(VALUES, **known)
    assert (mean.value, mean.half_width) == pytest.approx((3, half_width), abs=1e-3)
    assert mean.excludes(3 + 1.01 * half_width) and not mean.excludes(3 + 0.99 * half_width)


def test_two_values_have_one_degree_of_freedom():
    assert Mean.of([1, 3]).half_width == pytest.approx(12.71, abs=0.01)
