"""Expected values are Molland, Wellicome and Couser's (1994) measurements, reduced in a separate calculation."""

import numpy as np
import pytest
from pytest import approx

from powering import Hull, InputError, Ship, predict, resistance
from powering.core.water import Water
from powering.resistance.catamaran import demihull, interference, saving_by_form_factor
from powering.resistance.flow import Flow

# Their model 5b at s/L 0.3, as a ship of 30 m.
VOLUME, BEAM = 2 * (30 / 8.5) ** 3, 30 / 11
SEA = Water(density_kg_m3=1025, viscosity_m2_s=1.19e-6)
PAIR = Hull(lwl_m=30, demihull_beam_m=BEAM, hull_spacing_m=9, draught_m=BEAM / 2, volume_m3=VOLUME, water=SEA)


def test_model_5b_by_both_scalings():
    result = resistance.catamaran(PAIR, 10.293)
    assert PAIR.wetted_area_m2 == approx(194.06, rel=5e-3)
    assert result.total_N - result.components_N["correlation"] == approx(59_080, rel=0.03)
    assert result.intermediates["1 + βk"] == approx(1.2873, abs=1e-4)
    assert saving_by_form_factor(Flow(PAIR, 10.293)) == approx(59_080 - 53_500, rel=6e-3)
    assert result.in_range and "Froude's method" in result.warnings[0]


@pytest.mark.parametrize(
    ("slenderness", "spacing", "factors"),
    [
        (6.27, 0.3, [1.25, 1.36, 1.56, 1.58, 1.44, 1.32, 1.15, 1.08, 1.10]),
        (8.5, 0.4, [1.25, 1.28, 1.29, 1.25, 1.23, 1.17, 1.19, 1.19, 1.22]),
    ],
)
def test_the_interference_is_that_measured(slenderness, spacing, factors):
    """At the two slendernesses of which the shipped table has every model."""
    froude = np.array([0.3, 0.4, 0.45, 0.5, 0.55, 0.6, 0.7, 0.8, 1])
    assert interference(slenderness, spacing, froude) == approx(factors, abs=0.011)


def test_her_ratios_are_one_hulls_and_her_spacing_is_between_centrelines():
    assert PAIR.slenderness == approx(8.5) == demihull(PAIR).slenderness
    assert PAIR.block_coefficient == approx(0.397, abs=0.003)
    assert PAIR.replace(hull_spacing_m=None, beam_m=9 + BEAM).hull_spacing_m == approx(9)
    gap = PAIR.replace(hull_spacing_m=9 - BEAM, beam_m=9 + BEAM)
    assert "is not the gap" in " ".join(predict(Ship(hull=gap), [20]).warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hull_spacing_m": 2}, "would touch"),
        ({"hull_spacing_m": None}, "needs hull_spacing_m"),
        ({"demihull_beam_m": None, "beam_m": 9}, "needs demihull_beam_m"),
        ({"beam_m": 5}, "overall beam"),
        ({"volume_m3": None}, "cannot be estimated"),
        ({"deadrise_deg": 15}, "not covered"),
        ({"ship_type": "trimaran"}, "not covered"),
        ({"ship_type": "catamaran"}, "demihull_beam_m"),
    ],
)
def test_what_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        PAIR.replace(**changes)


def test_no_method_answers_for_the_wrong_number_of_hulls():
    for method, hull in ((resistance.holtrop_1984, PAIR), (resistance.catamaran, demihull(PAIR))):
        result = method(hull, 8)
        assert np.isnan(result.total_N) and not result.in_range and "it is for" in result.reasons[0]


def test_hulls_far_closer_than_any_tested_get_no_headline():
    stout = PAIR.replace(lwl_m=15, hull_spacing_m=4.5, draught_m=2, demihull_beam_m=3)
    assert predict(Ship(hull=stout), [10]).points["range"][0] in ("far", "unsuited")
