"""The recipes by number. A better default goes into a new one, so that old results can always be had again."""

from numbers import Real

from powering.errors import InputError
from powering.ship.recipe import Recipe
from powering.ship.recipes.recipe_1 import RECIPE_1
from powering.ship.recipes.recipe_2 import RECIPE_2

RECIPES: dict[int, Recipe] = {1: RECIPE_1, 2: RECIPE_2}
UNSTATED = 1
"""The recipe of a saved model or calibration that names none."""


def recipe_number(asked: object = None) -> int:
    """The newest, unless one is asked for. A number that this version lacks is refused."""
    if asked is None:
        return max(RECIPES)
    is_number = isinstance(asked, Real) and not isinstance(asked, bool)
    if is_number and asked in RECIPES:
        return next(number for number in RECIPES if number == asked)
    later = " A later one needs a later version of powering." if is_number else ""
    shown = f"{asked:g}" if isinstance(asked, float) else repr(asked)
    raise InputError(f"recipe = {shown} is not known. Choose from: {', '.join(map(str, RECIPES))}.{later}")
