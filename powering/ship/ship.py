"""The whole ship: hull, propeller, machinery, water and trial settings."""

from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar, Self

from powering.core.description import Assumption, Bounds, Description, particular
from powering.core.numerics import common_shape
from powering.core.units import Array, Values
from powering.core.water import Water
from powering.ship.hull import Hull
from powering.ship.kinds import SHIP_TYPES
from powering.ship.machinery import Machinery
from powering.ship.propeller import Propeller
from powering.ship.recipes import recipe_number
from powering.ship.trial_setup import TrialSetup


class Ship(Description):
    """A ship file's contents. The hull takes the ship's type, water and recipe, and the propeller takes the hull.

    `recipe` is the number of the defaults, the newest unless given. `sources` are the files that the ship was read
    from, and `notes` what their reader assumed aloud.

    >>> ship = Ship(hull=Hull(lwl_m=30, beam_m=10, draught_m=4, block_coefficient=0.55), type="tug", recipe=1)
    >>> ship.assumed["count"].rule
    'twin screws, usual for the type'
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {"design_speed_kn": Bounds(0.5, 80, "Give it in knots.")}
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {"type": SHIP_TYPES}

    name: str = "Unnamed ship"
    recipe: int
    hull: Hull
    propeller: Propeller
    machinery: Machinery = Machinery()
    water: Water
    trial: TrialSetup = TrialSetup()
    sources: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()

    def __init__(
        self,
        *,
        hull: Hull,
        name: str | None = None,
        type: str | None = None,
        recipe: int | None = None,
        design_speed_kn: Values | None = None,
        propeller: Propeller | None = None,
        machinery: Machinery | None = None,
        water: Water | None = None,
        trial: TrialSetup | None = None,
        sources: tuple[Path, ...] | None = None,
        notes: tuple[str, ...] | None = None,
    ) -> None:
        super().__init__(locals())
        water = water or hull.water
        recipe = hull.given.get("recipe") if recipe is None else recipe_number(recipe)
        if water is not hull.water or (type or hull.ship_type) != hull.ship_type or recipe != hull.given.get("recipe"):
            hull = hull.replace(ship_type=type or hull.given.get("ship_type"), water=water, recipe=recipe)
        propeller = (propeller or Propeller()).replace(hull=hull)
        shape = common_shape(self.shape, hull.shape, propeller.shape, water.shape, self.machinery.shape)
        vars(self).update(hull=hull, propeller=propeller, water=water, recipe=hull.recipe, shape=shape)

    @particular
    def type(self) -> tuple[str, str | None]:
        return self.hull.ship_type, None if "ship_type" in self.hull.given else "rules for merchant ships"

    @particular
    def design_speed_kn(self) -> tuple[Array, str | None]:
        return self.hull.defaults.rules["design_speed_kn"](self.hull)

    def under(self, recipe: int) -> Self:
        """The same ship with the defaults of that recipe."""
        return self if recipe == self.recipe else self.replace(recipe=recipe)

    @property
    def assumed(self) -> dict[str, Assumption]:
        parts = (self.hull, self.propeller, self.machinery, self.water)
        return super().assumed | {key: value for part in parts for key, value in part.assumed.items()}
