"""Each short cut against the long way round: the textbook's formulas, a refit, or the standard's own rounds."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.special import softmax

from powering import analyse_trial
from powering.core.shipped import EXAMPLES
from powering.trials.current import iterative
from powering.trials.current.dispatch import solve_current
from powering.trials.current.mixture import Mixture
from powering.trials.simulation.batch import Noise
from powering.trials.simulation.cases import published_case

PRIOR = np.log([0.5, 0.3, 0.2])


def gaussian_process(count):
    """Observations, and under three priors the signal's covariance and theirs. Many runs rule the last prior out."""
    random = np.random.default_rng(count)
    x = np.sort(random.uniform(0, 5, count))
    signal = np.array([np.exp(-((x[:, None] - x) ** 2) / length) for length in (1, 1.2, 1)])
    noise = np.array([0.1, 0.1, 1])[:, None, None] ** 2 * np.eye(count)
    return np.sin(2 * x) + random.normal(0, 0.1, count), signal, signal + noise


def weights(observed, covariances):
    return softmax(PRIOR + [stats.multivariate_normal.logpdf(observed, cov=each) for each in covariances])


def laid_out(matrices):
    return np.moveaxis(matrices, 0, 2)[..., None]


@pytest.mark.parametrize("count", [8, 25, 110])
def test_the_posterior_is_that_of_the_textbook(count):
    """Rasmussen and Williams (2006), eq. 2.23 and 2.24, mixed by the law of total covariance."""
    observed, signal, covariance = gaussian_process(count)
    weight, gain = weights(observed, covariance), signal @ np.linalg.inv(covariance)
    means = gain @ observed
    mean, apart = weight @ means, means - weight @ means
    expected = np.tensordot(weight, signal - gain @ signal + apart[:, None] * apart[..., None], 1)

    mixture = Mixture.given(observed[:, None], laid_out(covariance), PRIOR)
    found = mixture.posterior(laid_out(signal))
    assert found.mean[0] == pytest.approx(mean, abs=1e-9) == mixture.mean(laid_out(signal))[0]
    assert found.covariance(laid_out(signal))[0] == pytest.approx(expected, abs=1e-9)
    assert found.deviation(np.ones((count, 3, 1)))[0] == pytest.approx(np.sqrt(np.diag(expected)))


@pytest.mark.parametrize("count", [8, 60])
def test_leaving_a_run_out_is_as_good_as_a_refit(count):
    observed, _, covariance = gaussian_process(count)
    miss, chance, log_density = Mixture.given(observed[:, None], laid_out(covariance), PRIOR).leave_each_out()
    for run in (0, 3, count - 1):
        rest = np.arange(count) != run
        among, across = covariance[:, rest][:, :, rest], covariance[:, run, rest]
        weight, gain = weights(observed[rest], among), np.linalg.solve(among, across[..., None])[..., 0]
        off, deviation = (
            observed[run] - gain @ observed[rest],
            np.sqrt(covariance[:, run, run] - (gain * across).sum(1)),
        )
        assert miss[0, run] == pytest.approx(weight @ off)
        assert chance[0, run] == pytest.approx(weight @ (2 * stats.norm.sf(np.abs(off) / deviation)))
        assert log_density[0, run] == pytest.approx(np.log(weight @ stats.norm.pdf(off, 0, deviation)))


@pytest.mark.parametrize("seed", range(3))
def test_the_iterative_method_from_a_nearby_answer_ends_where_the_standards_rounds_do(seed, monkeypatch):
    runs = published_case("1.1", 1).measured(Noise(), np.random.default_rng(seed))
    near, changed = solve_current("iterative", runs), replace(runs, power=runs.power + 1e4 * runs.direction)
    expected = solve_current("iterative", changed).water_speed
    monkeypatch.setattr(iterative, "_standard_form", lambda *_: pytest.fail("It began from nothing."))
    assert solve_current("iterative", changed, near=near).water_speed == pytest.approx(expected, abs=1e-5)
    assert np.abs(expected - near.water_speed).max() > 1e-4


def test_the_short_cuts_leave_no_trace_in_a_trial(monkeypatch):
    def tanker():
        return analyse_trial(EXAMPLES / "tanker_trial.csv", EXAMPLES / "tanker.toml", "iterative")

    quick = tanker()
    monkeypatch.setattr(iterative, "_from_nearby", lambda *_: None)
    plain = tanker()
    assert quick.details["rounds"] == plain.details["rounds"]
    assert quick.contract.speed_kn == pytest.approx(plain.contract.speed_kn, abs=1e-5)
