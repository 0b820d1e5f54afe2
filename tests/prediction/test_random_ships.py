"""Properties over seeded random ships of every type."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import powering
from powering.core.units import KNOT
from powering.prediction import Chain, State
from powering.prediction.speeds import speeds_at_brake_power
from powering.ship import SHIP_TYPES
from tests.random_ships import element, random_ship

every_type = pytest.mark.parametrize("ship_type", SHIP_TYPES)
seeds = st.integers(0, 10**6)


@every_type
@settings(max_examples=4)
@given(seed=seeds)
def test_results_are_finite_and_power_rises_with_speed(ship_type, seed):
    fleet = random_ship(ship_type, seed, 50)
    columns = State(Chain(fleet), np.arange(0.02, 0.6, 0.005) * fleet.hull.unit_froude_speed_m_s).columns()
    assert set(columns.pop("range").ravel()) <= {"inside", "near", "far", "unsuited"}
    assert [key for key, values in columns.items() if not np.isfinite(values).all()] == []
    assert (np.diff(columns["delivered_power_kW"]) > 0).all()


@every_type
@settings(max_examples=3)
@given(seed=seeds)
def test_an_array_equals_its_elements(ship_type, seed):
    fleet = random_ship(ship_type, seed, 3)
    speeds = np.array([0.12, 0.3]) * fleet.hull.unit_froude_speed_m_s
    assume(np.unique(fleet.hull.is_small_boat).size == 1)
    together = State(Chain(fleet), speeds).columns()
    grades = np.broadcast_to(together.pop("range"), speeds.shape)
    for at, speed in np.ndenumerate(speeds):
        alone = State(Chain(element(fleet, at[0])), speed).columns()
        assert alone.pop("range") == grades[at]
        expected = {key: float(np.broadcast_to(values, speeds.shape)[at]) for key, values in together.items()}
        assert {key: float(value) for key, value in alone.items()} == pytest.approx(expected, rel=1e-7)


@every_type
@settings(max_examples=3)
@given(seed=seeds, froude=st.floats(0.08, 0.45))
def test_power_to_speed_to_power_returns(ship_type, seed, froude):
    ship = random_ship(ship_type, seed)
    power = float(State(Chain(ship), froude * ship.hull.unit_froude_speed_m_s).brake_power_W) / 1000
    assume(power < 1e7)  # More is refused, as watts given for kilowatts.
    speed = powering.predict(ship, brake_power_kW=power).at_power["speed_kn"]
    back = powering.predict(ship, speed).points.iloc[0]
    assert [back.brake_power_kW, back.froude] == pytest.approx([power, froude], rel=1e-8)


def test_a_power_is_found_whose_speed_is_one_of_those_searched():
    ship = random_ship("general_cargo", 462418)
    chain = Chain(ship)
    for speed in np.arange(0.05, 0.2, 0.005) * ship.hull.unit_froude_speed_m_s:
        power = float(State(chain, speed).brake_power_W) / 1000
        for nudged in power + np.spacing(power) * np.arange(-2, 3):
            assert speeds_at_brake_power(chain, nudged)[0] * KNOT == pytest.approx(speed, rel=1e-8)
