"""Factors learnt from trials, to be applied to the next design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from powering.core.checks import within
from powering.errors import InputError
from powering.prediction.ingredients import GIVEN, Ingredient, ingredients
from powering.prediction.likeness import TriedShip
from powering.prediction.options import Options
from powering.prediction.selection import PARENT
from powering.ship import Ship
from powering.ship.recipes import UNSTATED, recipe_number

# No method misses a real ship by more: beyond these, a unit or the ship file is wrong.
POSSIBLE_FACTORS = (1 / 3, 3.0)
_FLAGS = {
    "resistance": "--resistance",
    "wake": "--wake",
    "thrust_deduction": "--thrust-deduction",
    "eta_r": "--rotative-efficiency",
    "eta_d": "--efficiency",
}
_BY_PROPELLER = Ingredient("the propeller's curves and factors")


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """Trial over prediction with 95 % intervals, for this `recipe`, these `methods` and ships like those in `trials`.

    `notices` are repeated with every prediction that it enters.
    """

    recipe: int = UNSTATED
    power_factor: float
    power_factor_low: float
    power_factor_high: float
    rpm_factor: float | None = None
    rpm_factor_low: float | None = None
    rpm_factor_high: float | None = None
    methods: dict[str, Ingredient]
    trials: tuple[TriedShip, ...]
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        recipe_number(self.recipe)
        hint = "It is trial over predicted, such as 1.08. Check the trial's units and the ship file."
        for key in ("power_factor", "rpm_factor"):
            if (factor := getattr(self, key)) is not None:
                within(key, factor, *POSSIBLE_FACTORS, hint)
        if missing := [key for key in _FLAGS if key not in self.methods]:
            raise InputError(f"methods lacks {', '.join(missing)}.")
        if not self.trials:
            raise InputError("trials is empty: a calibration comes from at least one.")

    def apply(self, ship: Ship, options: Options) -> tuple[Options, list[str]]:
        """Return the options with the factors set, and warnings. Other methods than those calibrated are refused."""
        if ship.recipe != self.recipe:
            raise InputError(
                f"The calibration corrects recipe {self.recipe}, and this prediction uses recipe {ship.recipe}. "
                f"Give --recipe {self.recipe}, or run compare again with --recipe {ship.recipe}."
            )
        warnings = [*self._check_methods(ship, options), *self._distance(ship), *self.notices]
        return replace(options, power_factor=self.power_factor, rpm_factor=self.rpm_factor or 1.0), warnings

    def _check_methods(self, ship: Ship, options: Options) -> Iterator[str]:
        current = ingredients(ship, options, self.trials[0].type)
        for key in self.methods | current:
            then, now = self.methods.get(key, _BY_PROPELLER), current.get(key, _BY_PROPELLER)
            if then.method != now.method and not (then.chosen or now.chosen):
                yield f"The calibration took {key} from {then}; this ship's default is {now}, so it may not carry over."
            elif then.method != now.method or (not now.answers_as(then) and (then.model or now.model)):
                raise InputError(_refusal(key, then, now))
            elif not now.answers_as(then):
                yield f"The method {now} has been revised since the calibration was made. Run compare again."

    def _distance(self, ship: Ship) -> Iterator[str]:
        nearest = min((tried.differences(ship) + tried.speed_difference(ship) for tried in self.trials), key=len)
        if nearest:
            subject = "Some of these designs are" if ship.shape else "This design is"
            yield (
                f"{subject} far from the calibrated ship, {self.trials[0].name}: {'; '.join(nearest)}. "
                "The calibration may not carry over."
            )


def _refusal(key: str, then: Ingredient, now: Ingredient) -> str:
    if then.model:
        remedy = "Give that model with --model, as it was then,"
    elif then.method in ("tank", "curves", PARENT):
        remedy = "Give those parents," if then.method == PARENT else f"Give this ship her own [{then.method}],"
    elif now.method == PARENT:
        remedy = "Leave the parents out,"
    elif now.model:
        remedy = "Leave that model out,"
    else:
        remedy = f"Give {_FLAGS.get(key, key)} {'as a number' if then.method == GIVEN else then.method},"
    other = "another model of that name" if str(then) == str(now) else now
    return (
        f"The calibration was made for another method: it took {key} from {then}, and this prediction takes it from "
        f"{other}. {remedy} or run compare again with the methods wanted."
    )
