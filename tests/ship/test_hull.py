import pickle

import numpy as np
import pytest

from powering import Hull, InputError, Water
from powering.core.checks import screen
from powering.ship import SHIP_TYPES, Propeller, Ship

FOUR = {"lwl_m": 100, "beam_m": 16, "draught_m": 6, "volume_m3": 6240}


@pytest.mark.parametrize("ship_type", SHIP_TYPES)
def test_four_numbers_suffice_and_every_estimate_has_a_rule(ship_type):
    assumed = Ship(hull=Hull(**FOUR), type=ship_type).assumed
    assert {"lpp_m", "midship_coefficient", "lcb_pct", "wetted_area_m2", "diameter_m", "series"} <= assumed.keys()
    assert not assumed.keys() & {*FOUR, "type", "block_coefficient"}
    assert all(each.rule for each in assumed.values())


def test_the_rules_follow_the_type():
    trawler, tanker = (Ship(hull=Hull(**FOUR), type=kind) for kind in ("fishing", "tanker"))
    assert (trawler.propeller.series, tanker.propeller.series) == ("ka", "b")
    assert trawler.hull.midship_coefficient < tanker.hull.midship_coefficient


@pytest.mark.parametrize(
    "size",
    [
        {"displacement_t": 6396},
        {"block_coefficient": 0.65},
        {"prismatic_coefficient": 0.8125, "midship_coefficient": 0.8},
        {"volume_m3": 6240, "displacement_t": 6400, "block_coefficient": 0.65},
    ],
)
def test_the_displacement_can_be_given_in_any_form(size):
    assert Hull(**FOUR | {"volume_m3": None} | size).volume_m3 == pytest.approx(6240)


def test_tonnes_become_volume_in_the_ships_own_water():
    hull = Hull(**FOUR | {"volume_m3": None, "displacement_t": 6000})
    assert Ship(hull=hull, water=Water(density_kg_m3=1000)).hull.volume_m3 == pytest.approx(6000)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"block_coefficient": 0.7}, "block_coefficient = 0.7 disagrees with volume_m3"),
        ({"displacement_t": 7000}, "displacement_t = 7000 disagrees with volume_m3"),
        ({"prismatic_coefficient": 0.7, "midship_coefficient": 0.98}, "prismatic_coefficient = 0.7 disagrees"),
        ({"draught_fore_m": 5, "draught_aft_m": 6}, "draught_m = 6 disagrees"),
        ({"prismatic_coefficient": 0.6}, "midship_coefficient comes to 1.08"),
        ({"lcb_pct": 48.5}, "not metres, and not measured from the aft perpendicular"),
        ({"lcb_pct": -15}, "per cent of the waterline length"),
        ({"volume_m3": 62400}, "block coefficient comes to 6.5"),
        ({"beam_m": None, "ship_type": "other"}, "lacks the beam"),
        ({"beam_m": -16}, "beam_m = -16 is impossible"),
        ({"beam_m": "wide"}, "not a number"),
        ({"beam_m": True}, "not a number"),
        ({"beam_m": float("nan")}, "not a finite number"),
        ({"beam_m": [15, 16], "lwl_m": [90, 100, 110]}, "do not broadcast"),
        ({"wetted_area_m2": 200}, "check the area"),
        ({"transom_area_m2": 200}, "transom_area_m2 over the midship section"),
        ({"stern": "nromal"}, "Did you mean 'normal'"),
        ({"appendages": [{"area_m2": 30, "form_factor": 0.5}]}, r"1 \+ k2"),
    ],
)
def test_impossible_or_contradictory_input_is_named(changes, message):
    with pytest.raises(InputError, match=message):
        Hull(**FOUR | changes)


def test_a_propeller_that_cannot_fit_is_refused():
    with pytest.raises(InputError, match="over twice the draught"):
        Ship(hull=Hull(**FOUR), propeller=Propeller(diameter_m=14))


def test_a_hull_is_frozen_and_keeps_its_own_arrays():
    lengths = np.array([100.0, 110.0])
    hull = Hull(**FOUR | {"lwl_m": lengths})
    lengths[0] = 50
    assert hull.lwl_m[0] == 100
    with pytest.raises(AttributeError, match="frozen"):
        hull.beam_m = 20


def test_replacing_a_key_makes_the_estimates_afresh():
    hull = Hull(**FOUR)
    assert hull.wetted_area_m2 < hull.replace(lwl_m=120).wetted_area_m2 == Hull(**FOUR | {"lwl_m": 120}).wetted_area_m2


def test_a_ship_can_be_sent_to_another_process():
    ship = Ship(hull=Hull(**FOUR), type="tug")
    assert pickle.loads(pickle.dumps(ship)).assumed == ship.assumed


def test_screening_sets_impossible_hulls_aside_with_their_reasons():
    beams = np.array([16, -1, 17, 5.0])
    hull, rows, reasons = screen(lambda rows: Hull(**FOUR | {"beam_m": beams[rows]}), 4)
    assert list(hull.beam_m) == [16, 17]
    assert list(rows) == [0, 2]
    assert "beam_m = -1" in reasons[1]
    assert "block coefficient" in reasons[3]
