"""What must hold for every registered method."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from powering.prediction.selection import EMPIRICAL
from powering.propulsion.interaction import INTERACTIONS
from powering.resistance.flow import Flow
from powering.ship import SHIP_TYPES, Hull, Propeller, Ship
from tests.random_ships import element, random_ship

HULL = {
    "lwl_m": 62,
    "lpp_m": 60,
    "los_m": 63.5,
    "beam_m": 12,
    "draught_m": 4.8,
    "volume_m3": 2200,
    "lcb_pct": -1,
    "bulb_area_m2": 3,
    "transom_area_m2": 3,
}
CHANGES = {
    "draught_fore_m": 4.4,
    "draught_aft_m": 5.2,
    "block_coefficient": 0.65,
    "prismatic_coefficient": 0.7,
    "midship_coefficient": 0.9,
    "waterplane_coefficient": 0.83,
    "wetted_area_m2": 1100,
    "entrance_angle_deg": 30,
    "bulb_height_m": 2.5,
    "frontal_area_m2": 200,
    "roughness_um": 300,
    "stern": "u",
    "stern_arrangement": "open",
    "loading": "ballast",
    "appendages": [{"area_m2": 20}],
    "thruster_diameters_m": [1.2],
} | {key: 1.01 * value for key, value in HULL.items()}
PROPELLER_CHANGES = {
    "propeller": {"diameter_m": 2.7},
    "diameter_m": {"diameter_m": 2.7},
    "count": {"count": 2},
    "area_ratio": {"area_ratio": 0.7},
}


FAST = {"lwl_m": 6, "beam_m": 2, "draught_m": 0.4, "volume_m3": 2, "wetted_area_m2": 10, "prismatic_coefficient": 0.66}
PLANING = {"deadrise_deg": 15, "chine_beam_m": 1.9, "lcg_m": 2.4, "vcg_m": 0.6, "hump_share": 0.5}
PLANING |= {"thrust_angle_deg": 5, "thrust_offset_m": 0.2}
PLANING |= {"trim_tab_chord_m": 0.2, "trim_tab_span_m": 1, "trim_tab_angle_deg": 3}
OWN_HULLS = {
    "round-bilge": FAST,
    "mercier-savitsky": FAST | {"entrance_angle_deg": 20, "transom_area_m2": 0.3},
    "savitsky": FAST | PLANING,
    "catamaran": {"lwl_m": 20, "demihull_beam_m": 2, "hull_spacing_m": 6, "draught_m": 1, "volume_m3": 34}
    | {"wetted_area_m2": 100},
}


def fast_ship_with(hull, key=None):
    changes = {"spray": "whisker", "appendages": [{"area_m2": 1}]} | {
        each: 1.01 * value for each, value in hull.items()
    }
    return Ship(hull=Hull(**hull | ({key: changes[key]} if key else {})))


def ship_with(key=None):
    hull = HULL | ({key: CHANGES[key]} if key in CHANGES else {})
    if key == "block_coefficient":
        hull["volume_m3"] = None
    propeller = {"diameter_m": 3, "area_ratio": 0.6, "pitch_ratio": 1} | PROPELLER_CHANGES.get(key, {})
    return Ship(hull=Hull(**hull), propeller=Propeller(**propeller))


@pytest.mark.parametrize("method", EMPIRICAL.values(), ids=EMPIRICAL)
def test_every_input_moves_the_resistance(method):
    def resistance(ship):
        return method.compute(ship.hull, 6, propeller=ship.propeller).total_N

    ship = partial(fast_ship_with, OWN_HULLS[method.name]) if method.name in OWN_HULLS else ship_with
    assert np.isfinite(resistance(ship()))
    inert = [key for key in method.inputs if abs(resistance(ship(key)) / resistance(ship()) - 1) < 1e-7]
    assert not inert


@pytest.mark.parametrize(
    ("factor", "name"),
    [(each, name) for each in INTERACTIONS for name in each.methods],
    ids=lambda x: getattr(x, "key", x),
)
def test_every_input_moves_the_propulsion_factor(factor, name):
    def value(ship):
        return factor.compute(ship, Flow(ship.hull, 6), name).value

    assert np.isfinite(value(ship_with()))
    assert not [key for key in factor.methods[name].inputs if abs(value(ship_with(key)) - value(ship_with())) < 1e-7]


@pytest.mark.parametrize("method", EMPIRICAL.values(), ids=EMPIRICAL)
@settings(max_examples=8)
@given(ship_type=st.sampled_from(SHIP_TYPES), seed=st.integers(0, 10**6))
def test_an_array_equals_its_elements_and_is_finite_in_range(method, ship_type, seed):
    fleet = random_ship(ship_type, seed, 3)
    speeds = np.array([0, 0.16, 0.27, 0.45, 0.6]) * fleet.hull.unit_froude_speed_m_s
    together = method.compute(fleet.hull, speeds, propeller=fleet.propeller)
    assert (together.total_N[:, 0] == 0).all()
    assert np.isfinite(together.total_N[together.in_range]).all()
    real = np.isfinite(together.total_N)
    assert sum(together.components_N.values())[real] == pytest.approx(together.total_N[real])
    for (row, column), speed in np.ndenumerate(speeds):
        ship = element(fleet, row)
        alone = method.compute(ship.hull, speed, propeller=ship.propeller)
        assert alone.total_N == pytest.approx(together.total_N[row, column], rel=1e-9, nan_ok=True)
        assert alone.in_range == together.in_range[row, column]
