"""The consensus has no published values, so its promises are tested instead."""

import numpy as np
import pytest
from hypothesis import given

from powering import Hull
from powering.resistance import consensus, digernes_2015
from powering.resistance.consensus import Blend
from powering.resistance.published import PUBLISHED
from tests.published_ships import CARGO_SHIP, MODERN_TRAWLER
from tests.random_ships import ships

FROUDE = np.arange(0.01, 0.9, 0.001)


@given(ships)
def test_it_is_finite_and_rises_without_steps(ship):
    result = consensus(ship.hull, FROUDE * ship.hull.unit_froude_speed_m_s, propeller=ship.propeller)
    exponent = np.diff(np.log(result.total_N)) / np.diff(np.log(FROUDE))
    assert (exponent > 0).all()
    assert np.abs(np.diff(np.log(result.total_N), 2))[FROUDE[1:-1] > 0.05].max() < 0.01
    assert np.isfinite(result.uncertainty).all()


def test_it_has_no_step_as_a_hull_leaves_every_range():
    lengths = np.arange(40, 200, 0.1)
    hull = Hull(lwl_m=lengths, beam_m=13, draught_m=6, block_coefficient=0.58, ship_type="fishing")
    assert np.abs(np.diff(np.log(consensus(hull, 0.25 * hull.unit_froude_speed_m_s).total_N))).max() < 0.01


@given(ships)
def test_a_speeds_answer_does_not_depend_on_the_others(ship):
    speeds = np.array([0, 0.02, 0.11, 0.24, 0.33, 0.7, 1.7]) * ship.hull.unit_froude_speed_m_s
    kept = Blend(ship.hull)
    together = consensus(ship.hull, speeds).total_N
    assert [consensus(ship.hull, speed).total_N for speed in speeds] == pytest.approx(together, rel=1e-12)
    assert [kept.at(speed).total_N for speed in speeds] == pytest.approx(together, rel=1e-12)


def test_the_refit_leads_for_a_modern_fishing_vessel():
    speeds = np.array([0.18, 0.25, 0.32, 0.4]) * MODERN_TRAWLER.unit_froude_speed_m_s
    result = consensus(MODERN_TRAWLER, speeds)
    assert (result.shares["digernes-2015"] > 0.5).all()
    assert result.total_N == pytest.approx(digernes_2015(MODERN_TRAWLER, speeds).total_N, rel=0.08)


def test_it_lies_among_its_members():
    speeds = np.array([0.18, 0.22, 0.28]) * CARGO_SHIP.unit_froude_speed_m_s
    result = consensus(CARGO_SHIP, speeds)
    members = np.array(
        [PUBLISHED[name].compute(CARGO_SHIP, speeds).total_N for name in result.shares if name in PUBLISHED]
    )
    assert (members.min(axis=0) <= result.total_N).all()
    assert (result.total_N <= members.max(axis=0)).all()


def test_with_no_method_in_range_it_answers_says_so_and_widens_its_band():
    barge = Hull(lwl_m=100, beam_m=30, draught_m=3, prismatic_coefficient=0.96, midship_coefficient=0.99)
    result = consensus(barge, 4)
    assert result.total_N > 0
    assert not result.in_range
    assert result.reasons == ["no method is in range, so this is an extrapolation"]
    # docs/methods/consensus.md: 0.25 is added in quadrature where no method deserves trust.
    assert result.uncertainty >= np.hypot(consensus(CARGO_SHIP, 10).uncertainty, 0.24)
