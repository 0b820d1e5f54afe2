"""The consensus has no published values, so its promises are tested instead."""

import numpy as np
import pytest
from hypothesis import given

from powering import Hull
from powering.resistance import consensus, digernes_2015
from powering.resistance.consensus import Blend
from powering.resistance.published import PUBLISHED
from powering.ship.recipe import Weights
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


def test_inside_every_range_it_is_the_weighted_geometric_mean_with_the_methods_spread():
    """As docs/methods/consensus.md defines it. Fn 0.2 and 0.24 are nodes, so nothing is interpolated."""
    hull = Hull(lwl_m=120, beam_m=19, draught_m=7, block_coefficient=0.66)
    speeds = np.array([0.2, 0.24]) * hull.unit_froude_speed_m_s
    weights = {"holtrop-1984": 1.0, "hollenbach": 3.0}
    logs = np.log([PUBLISHED[name].compute(hull, speeds).total_N for name in weights])
    result = Blend(hull, weights=Weights(weights, scatter=0.02)).at(speeds)
    assert np.log(result.total_N) == pytest.approx(0.25 * logs[0] + 0.75 * logs[1])
    assert result.uncertainty**2 == pytest.approx(0.02**2 + 0.25 * 0.75 * (logs[0] - logs[1]) ** 2)
    assert result.shares["hollenbach"] == pytest.approx([0.75, 0.75])
    friction = PUBLISHED["holtrop-1984"].compute(hull, speeds).components_N["friction"]
    assert result.components_N["friction"] == pytest.approx(friction)


def test_half_a_reach_beyond_its_range_a_method_has_half_its_weight_and_the_last_resort_a_quarter():
    """Guldhammer and Harvald end at C_P 0.8, and the reach is 0.12."""
    hull = Hull(
        lwl_m=120, beam_m=19, draught_m=7, prismatic_coefficient=0.86, midship_coefficient=0.98, lcb_pct=1, recipe=1
    )
    speed = 0.24 * hull.unit_froude_speed_m_s
    own, last = (
        np.log(PUBLISHED[name].compute(hull, speed).total_N) for name in ("guldhammer-harvald", "holtrop-1984")
    )
    result = Blend(hull, weights=Weights({"guldhammer-harvald": 1.0}, scatter=0.1)).at(speed)
    assert result.shares == pytest.approx({"guldhammer-harvald": 2 / 3, "last resort": 1 / 3})
    assert np.log(result.total_N) == pytest.approx((2 * own + last) / 3)
    assert result.uncertainty**2 == pytest.approx(0.1**2 + 2 / 9 * (own - last) ** 2 + (0.25 / 2) ** 2)
