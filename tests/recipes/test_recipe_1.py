"""A guard against change, not a test of truth: recipe 1 must give for good what commit a0be9c8 gave.

`samples/recipe_1.jsonl` was computed by that commit, for the examples and for 400 seeded random ships of every type,
with and without each optional key. Never compute it again. If this fails, the change belongs in a new recipe.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from powering import Hull, Machinery, Propeller, Ship, predict
from powering.core.shipped import EXAMPLES

CASES = [json.loads(line) for line in (Path(__file__).parent / "samples" / "recipe_1.jsonl").read_text().splitlines()]
PROPELLER = ["count", "blades", "diameter_m", "area_ratio", "pitch_ratio"]
COLUMNS = [
    "resistance_kN",
    "wake",
    "thrust_deduction",
    "eta_r",
    "rpm",
    "delivered_power_kW",
    "delivered_power_high_kW",
    "brake_power_kW",
]
# The samples have eight digits.
ROUNDING = 1e-6


def ship_of(case):
    if "example" in case:
        return EXAMPLES / case["example"]
    parts = {"hull": Hull, "propeller": Propeller, "machinery": Machinery}
    return Ship(**case["ship"], **{name: kind(**case[name]) for name, kind in parts.items()})


@pytest.mark.parametrize("part", range(4))
@pytest.mark.parametrize("newest", ["as_released", "with_a_later_recipe"])
def test_guard_against_change_in_recipe_1(newest, part, request):
    if newest == "with_a_later_recipe":
        request.getfixturevalue("later_recipe")
    for case in CASES[part::4]:
        result = predict(ship_of(case), case["speeds_kn"], recipe=1, **case.get("choices", {}))
        series, *numbers = case["expected"]["propeller"]
        assert result.propeller["series"] == series, case
        assert [result.propeller[key] for key in PROPELLER] == pytest.approx(numbers, rel=ROUNDING), case
        points = np.array(case["expected"]["points"], dtype=float)
        np.testing.assert_allclose(result.points[COLUMNS], points, rtol=ROUNDING, err_msg=str(case))
