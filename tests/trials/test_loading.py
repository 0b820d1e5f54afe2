"""The hull at the trial's loading, against shapes whose hydrostatics are known exactly."""

import pytest
from pytest import approx

from powering import Hull, Propeller, Ship, Water
from powering.ship import TrialSetup
from powering.trials.loading import is_near, on_trial, trial_water

MAIN = {"lwl_m": 100, "beam_m": 16, "draught_m": 8, "recipe": 1}
# Its volume goes as T^1.25, so that C_WP / C_B is 1.25 at every draught.
HULL = Hull(**MAIN, block_coefficient=0.64, waterplane_coefficient=0.8, midship_coefficient=0.98)


def floated(hull=HULL, **setup):
    return on_trial(Ship(hull=hull, propeller=Propeller(diameter_m=4, immersion_m=5), trial=TrialSetup(**setup)))


@pytest.mark.parametrize("given", [{"draught_m": 6}, {"displacement_t": 1.025 * 8192 * 0.75**1.25}])
def test_at_three_quarters_of_the_draught(given):
    ship = floated(**given)
    hull = ship.hull
    assert (hull.draught_fore_m, hull.draught_aft_m, hull.volume_m3) == approx((6, 6, 8192 * 0.75**1.25))
    assert hull.displacement_t == approx(1.025 * hull.volume_m3)
    assert hull.waterplane_coefficient == approx(0.8 * 0.75**0.25)
    assert (1 - hull.midship_coefficient) * 16 * 6 == approx(0.02 * 16 * 8), "the bilges stay as they were"
    assert (ship.propeller.immersion_m, hull.loading) == (approx(3), "ballast")


@pytest.mark.parametrize(("aft", "area"), [(5, 0), (7, 4), (8.5, 24)])
def test_a_triangular_transom_two_metres_deep(aft, area):
    hull = floated(HULL.replace(transom_area_m2=16), draught_fore_m=7, draught_aft_m=aft).hull
    assert hull.transom_area_m2 == approx(area)


def test_a_known_wetted_area_follows_the_estimate_and_a_bulb_stays_under_water():
    known = HULL.replace(wetted_area_m2=1.1 * HULL.wetted_area_m2)
    assert floated(known, draught_m=7).hull.wetted_area_m2 == approx(1.1 * floated(draught_m=7).hull.wetted_area_m2)
    assert floated(draught_m=7).hull.loading == "design"
    bulbous = floated(HULL.replace(bulb_area_m2=10, bulb_height_m=4.5), draught_fore_m=4, draught_aft_m=8).hull
    assert 3.9 < bulbous.bulb_height_m < 4


def test_brackish_water_stays_as_salt_on_a_warmer_day():
    """Half way between ITTC's fresh and sea water, at 15 and at 25 °C."""
    water = Water(temperature_c=15, density_kg_m3=(999.1026 + 1026.0210) / 2)
    day = trial_water(Ship(hull=HULL, water=water, trial=TrialSetup(water_temperature_c=25)))
    assert day.density_kg_m3 == approx((997.0476 + 1023.3873) / 2, abs=0.01)


def test_near_is_within_two_per_cent():
    near = [is_near(HULL.replace(block_coefficient=0.64 * each), HULL) for each in (0.978, 0.98, 1.02, 1.022)]
    assert near == [False, True, True, False]


def test_the_draught_forward_follows_from_the_mean_and_that_aft():
    assert HULL.replace(draught_aft_m=9).draught_fore_m == approx(7)
