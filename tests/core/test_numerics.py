"""Against exact roots, and against SciPy's interpolator of the same kind."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline, PchipInterpolator

from powering.core.numerics import cubic_spline, find_root, monotone_cubic


@given(st.lists(st.floats(0.001, 999), min_size=1, max_size=8))
def test_cube_roots(values):
    cubes = np.array(values)
    assert find_root(lambda x: x**3 - cubes, 0, 10) == pytest.approx(np.cbrt(cubes), abs=1e-9)


def test_an_element_without_a_root_is_nan_and_spares_the_others():
    found = find_root(lambda x: x - np.array([0.5, 7, 0]), 0, 1)
    assert found == pytest.approx([0.5, np.nan, 0], nan_ok=True)


@given(st.integers(0, 1000))
def test_the_interpolator_is_pchip_between_its_end_spans(seed):
    random = np.random.default_rng(seed)
    nodes, values = np.cumsum(random.uniform(0.1, 1, 9)), random.normal(size=(9, 3))
    x = np.linspace(nodes[1], nodes[-2], 30)
    assert monotone_cubic(nodes, values, x[:, None]) == pytest.approx(PchipInterpolator(nodes, values)(x))


@given(st.integers(0, 1000), st.integers(2, 12))
def test_the_spline_is_scipys_not_a_knot(seed, count):
    random = np.random.default_rng(seed)
    nodes, values = np.cumsum(random.uniform(0.01, 1, count)), random.normal(size=count)
    x = np.linspace(nodes[0], nodes[-1], 50)
    assert cubic_spline(nodes, values, x) == pytest.approx(CubicSpline(nodes, values)(x), abs=1e-9)


def test_beyond_its_ends_it_goes_straight_on():
    assert monotone_cubic(np.array([0.0, 1, 2]), np.array([0.0, 1, 4]), [-1, 3]) == pytest.approx([-1, 7])
