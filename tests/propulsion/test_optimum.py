"""The search for the best propeller, against brute force."""

from dataclasses import replace

import numpy as np
import pytest

from powering.propulsion.optimum import Solution, optimum
from tests.random_duties import least_power_on_a_grid, random_duty


def test_the_optimum_keeps_every_limit_and_is_as_good_as_the_best_of_a_grid():
    compared = 0
    for seed in range(30):
        duty = random_duty(seed)
        if np.isfinite(least := least_power_on_a_grid(duty)):
            found = optimum(duty, any_diameter=True)
            assert found.point.power_W <= 1.002 * least, seed
            assert found.point.thrust_N == pytest.approx(duty.thrust_N), seed
            assert max(found.breaches.values()) < 1e-3, seed
            assert found.problem.diameter_m <= duty.diameter_m, seed
            compared += 1
    assert compared > 20


def test_another_number_of_blades_is_taken_only_for_a_clear_gain():
    changed = 0
    for seed in range(1, 40, 2):
        duty = replace(random_duty(seed), blades=np.float64(4))
        usual, any_number = optimum(duty, any_diameter=True), optimum(duty, any_diameter=True, fewest_blades=3)
        if any_number.problem.blades != 4:
            assert any_number.cost < usual.cost - 0.015, seed
            changed += 1
    assert 0 < changed < 20


def test_many_duties_at_once_give_what_each_gives_alone():
    duty = random_duty(3)
    thrusts = duty.thrust_N * np.array([[0.6], [1], [1.3]])
    together = optimum(replace(duty, thrust_N=thrusts), any_diameter=True, fewest_blades=3)
    alone = [optimum(replace(duty, thrust_N=each), any_diameter=True, fewest_blades=3) for each in thrusts.ravel()]
    assert together.point.power_W.ravel() == pytest.approx([each.point.power_W for each in alone], rel=1e-7)


def test_the_blades_are_made_wide_enough_for_the_engines_whole_power():
    duty = replace(random_duty(2), kind=random_duty(2).kind.replace(series="b"), blades=np.float64(4))
    duty = replace(duty, thrust_N=25e3 * duty.diameter_m**2)
    at_duty = Solution(duty)
    assert Solution(replace(duty, full_power_W=1.4 * at_duty.point.power_W)).area_ratio > 1.1 * at_duty.area_ratio
