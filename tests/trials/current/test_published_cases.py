"""Mersie (2017), appendix C: the root mean square error of the current over ten runs, in knots."""

import numpy as np
import pytest

import powering
from powering.core.units import KNOT, METRIC_HORSEPOWER
from powering.trials.current import iterative, power_law
from powering.trials.current.dispatch import solve_current
from powering.trials.current.least_squares import apply
from powering.trials.current.mean_of_means import worst_error
from powering.trials.current.problem import CurrentOptions
from powering.trials.current.rational import supplied_power_law
from powering.trials.simulation.batch import Noise
from powering.trials.simulation.cases import CASES, published_case
from powering.trials.simulation.scores import rms
from tests.trials.plain_fit import plain_direct_fits


def errors(method, **choices):
    return powering.simulate(case="all", current=method, **choices).errors


@pytest.mark.parametrize("solver", ["lm", "trf"])
def test_direct_without_noise(solver):
    found = errors("direct", noise=False, repeats=1, solver=solver)["e_vc_kn"]
    assert list(found) == pytest.approx([0.0011, 0.0180, 0.0032, 0.0078, 0.0296, 0.0672], abs=0.0005)


@pytest.mark.parametrize("solver", ["lm", "trf"])
def test_iterative_without_noise_falls_back_where_his_diverged(solver):
    found = errors("iterative", noise=False, repeats=1, solver=solver)
    assert list(found["e_vc_kn"][:4]) == pytest.approx([0.0005, 0.0606, 0.0018, 0.0094], abs=0.001)
    assert list(found["fell_back"]) == [0, 0, 0, 0, 1, 1]
    assert not found["failures"].any()


def test_the_fall_back_on_every_case():
    """Against a separate program that fits curve and current to speed residuals in turn."""
    found = []
    for case in CASES:
        truth = published_case(case)
        scaled = power_law.prepare("iterative", truth.runs, CurrentOptions())
        _, coefficients = iterative.on_speed_residuals(scaled, np.arange(1), "lm")
        current = apply(scaled.tide.basis(truth.runs.time), coefficients * scaled.mean_speed)
        found.append(rms(current - truth.current)[0] / KNOT)
    assert found == pytest.approx([0.0016, 0.0146, 0.0026, 0.0080, 0.0261, 0.0781], abs=0.0005)


def test_with_noise():
    assert list(errors("direct")["e_vc_kn"]) == pytest.approx(
        [0.0117, 0.0221, 0.0118, 0.0142, 0.0333, 0.0695], rel=0.05
    )
    assert list(errors("iterative", repeats=300)["e_vc_kn"][:4]) == pytest.approx(
        [0.0106, 0.0612, 0.0119, 0.0150], rel=0.08
    )


def test_the_default_meets_its_targets_with_noise():
    assert np.all(errors("bayesian")["e_vc_kn"] < [0.0135, 0.017, 0.0135, 0.0142, 0.019, 0.028])


def test_the_batched_fit_gives_what_scipy_gives():
    runs = published_case("1.1", 5).measured(Noise(), np.random.default_rng(1))
    assert solve_current("direct", runs).water_speed / KNOT == pytest.approx(plain_direct_fits(runs), abs=1e-4)


def test_tokis_bound_on_the_mean_of_means():
    """Toki (2016), eq. 2.9, with half the interval a twelfth of the period."""
    assert [worst_error(runs, 2, 12) for runs in (3, 4)] == pytest.approx([0.25, 0.125])


def test_schmiechens_propeller():
    """Schmiechen (2001): p0 and p1 in W, 1/s and m/s."""
    rate, speed = np.array([88.9, 103.7, 112.1]) / 60, np.array([14, 16, 17]) * KNOT
    p0, p1 = supplied_power_law(rate, speed, np.array([8207, 13226, 16938]) * METRIC_HORSEPOWER)
    assert p0 == pytest.approx(3.34e6, abs=0.005e6)
    assert p1 == pytest.approx(-306_195.70, rel=1e-4)
