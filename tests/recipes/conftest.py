from dataclasses import replace

import pytest

from powering.ship.recipe import Weights
from powering.ship.recipes import RECIPES


@pytest.fixture
def later_recipe(monkeypatch):
    """An invented newest recipe that differs in every part, so that whatever leaks from it shows. Gives its number."""
    newest = RECIPES[max(RECIPES)]

    def altered(rule):
        def estimate(owner):
            value, source = rule(owner)
            return value if isinstance(value, str | tuple) else 0.995 * value, source

        return estimate

    rules = {key: rule if key in ("count", "blades") else altered(rule) for key, rule in newest.rules.items()}
    later = replace(
        newest,
        rules=rules,
        least_area_ratio=0.55,
        weights=lambda ship_type: Weights({"holtrop-1982": 1.0}, 0.3),
        reach_by_ratio=dict.fromkeys(newest.reach_by_ratio, 1.1),
        reach_by_difference=dict.fromkeys(newest.reach_by_difference, 0.01),
        factor_method=lambda key, *_: "holtrop" if key == "eta_r" else "holtrop-1982",
        scatter_beyond_ranges=0.5,
        efficiency_scatter=0.2,
    )
    monkeypatch.setitem(RECIPES, max(RECIPES) + 1, later)
    return max(RECIPES)
