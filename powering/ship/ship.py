"""The whole ship: hull, propeller, machinery, water and trial settings."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, ClassVar, Self

import numpy as np

from powering.core.checks import all_or_none, of_type, placed, require
from powering.core.description import Assumption, Bounds, Description, particular
from powering.core.numerics import common_shape
from powering.core.provenance import as_read
from powering.core.units import GRAVITY, KNOT, Array, Values
from powering.core.water import Water
from powering.errors import InputError, suggestion
from powering.ship import hull_checks
from powering.ship.hull import Hull
from powering.ship.kinds import SHIP_TYPES, type_named
from powering.ship.loading import Loading
from powering.ship.machinery import Machinery
from powering.ship.measured import Curves, Tank, from_keys
from powering.ship.particulars import FULLNESS_KEYS, Drive
from powering.ship.propeller import Propeller
from powering.ship.recipes import recipe_number
from powering.ship.recipes.fast_forms import LEAST_DESIGN_FROUDE
from powering.ship.trial_setup import TrialSetup

# The estimates in which recipes differ.
_OF_HULL = (
    "lwl_m",
    "lpp_m",
    "los_m",
    "beam_m",
    "draught_m",
    "volume_m3",
    "midship_coefficient",
    "bulb_area_m2",
    "appendages",
)
_OF_PROPELLER = ("series", "count", "diameter_m", "blades")


def _may_be_fast(hull: Hull, speed_kn: Array) -> bool:
    length = hull.given.get("lwl_m", hull.given.get("lpp_m"))
    return bool(np.count_nonzero(speed_kn * KNOT > 0.9 * LEAST_DESIGN_FROUDE * np.sqrt(GRAVITY * length)))


class Ship(Description):
    """A ship file's contents. The hull takes the ship's type, water and recipe, and the propeller takes the hull.

    `recipe` is the number of the defaults, the newest unless given. `loadings` has the keys of each other loading by
    its name. `sources` are the files that the ship was read from, and `notes` what their reader assumed aloud.
    `curves` and `tank` have the keys of those tables. They hold for this hull, or for that of `measured_as`.
    `project`, `client` and `author` head her reports.

    >>> ship = Ship(hull=Hull(lwl_m=30, beam_m=10, draught_m=4, block_coefficient=0.55), type="tug", recipe=1)
    >>> ship.assumed["count"].rule
    'twin screws, usual for the type'
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {"design_speed_kn": Bounds(0.5, 80, "Give it in knots.")}
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {"type": SHIP_TYPES}
    TYPES: ClassVar[Mapping[str, Any]] = {
        **dict.fromkeys(("name", "project", "client", "author"), str),
        "hull": Hull,
        "propeller": Propeller,
        "machinery": Machinery,
        "water": Water,
        "trial": TrialSetup,
        "sources": Sequence,
        "notes": Sequence,
    }

    name: str = "Unnamed ship"
    project: str | None = None
    client: str | None = None
    author: str | None = None
    recipe: int
    hull: Hull
    propeller: Propeller
    machinery: Machinery = Machinery()
    water: Water
    trial: TrialSetup = TrialSetup()
    curves: Curves = Curves()
    tank: Tank = Tank()
    measured_as: "Ship | None" = None
    loadings: Mapping[str, Loading] = {}
    sources: tuple[str | PathLike[str], ...] = ()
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
        loadings: Mapping[str, Loading | Mapping[str, Any]] | None = None,
        sources: tuple[str | PathLike[str], ...] | None = None,
        notes: tuple[str, ...] | None = None,
        curves: Curves | Mapping[str, Any] | None = None,
        tank: Tank | Mapping[str, Any] | None = None,
        measured_as: "Ship | None" = None,
        project: str | None = None,
        client: str | None = None,
        author: str | None = None,
    ) -> None:
        super().__init__(locals())
        water, kind = water or of_type("hull", hull, Hull).water, self.given.get("type", hull.given.get("ship_type"))
        recipe = hull.given.get("recipe") if recipe is None else recipe_number(recipe)
        # Where the dimensions are estimates, her speed says how full she is. A high one says that she is a fast form.
        speed = self.given.get("design_speed_kn")
        if speed is not None and not (hull.lacks or _may_be_fast(hull, speed)):
            speed = None
        retyped = (kind or "other") != hull.ship_type or recipe != hull.given.get("recipe")
        if retyped or water is not hull.water or Drive(speed) != Drive(hull.drive.design_speed_kn):
            hull = hull.replace(ship_type=kind, water=water, recipe=recipe, drive=Drive(speed) or None)
        if hull.lacks and "ship_type" not in hull.given:
            hull_checks.check(hull)
        propeller = (propeller or Propeller()).replace(hull=hull)
        twin = propeller.count > 1
        needs_shafts = "appendages" not in hull.given and np.count_nonzero(twin)
        if (drive := Drive(speed, propeller.diameter_m * twin if needs_shafts else None)) != hull.drive:
            hull = hull.replace(drive=drive or None)
            propeller = propeller.replace(hull=hull)
        shape = common_shape(self.shape, hull.shape, propeller.shape, water.shape, self.machinery.shape)
        vars(self).update(hull=hull, propeller=propeller, water=water, recipe=hull.recipe, shape=shape)
        self._check_gear()

    def _check_gear(self) -> None:
        engine, ratio, rpm = self.machinery.engine_rpm, self.machinery.gear_ratio, self.propeller.rpm
        if engine is not None and ratio is not None and rpm is not None:
            require(
                np.abs(engine / ratio / rpm - 1) <= 0.01,
                "engine_rpm = {engine:g} and gear_ratio = {ratio:g} turn the propeller at {turns:.4g} rpm, and "
                "[propeller] has rpm = {rpm:g}. Give two of the three.",
                engine=engine,
                ratio=ratio,
                turns=engine / ratio,
                rpm=rpm,
            )

    @property
    def rated_rpm(self) -> Array | None:
        """The propeller's, where it is given or follows from the engine's. A slow engine drives it directly."""
        machinery = self.machinery
        if self.propeller.rpm is not None or machinery.engine_rpm is None:
            return self.propeller.rpm
        if machinery.gear_ratio is not None:
            return machinery.engine_rpm / machinery.gear_ratio
        return None if all_or_none(machinery.is_geared, "geared") else machinery.engine_rpm

    def _checked(self, key: str, value: Any) -> Any:
        if key in ("curves", "tank"):
            return from_keys(Curves if key == "curves" else Tank, key, value)
        if key == "sources":
            return tuple(map(as_read, super()._checked(key, value)))
        if key == "loadings":
            return {
                str(name): each if isinstance(each, Loading) else Loading(**of_type(f"The loading {name}", each, dict))
                for name, each in of_type(key, value, Mapping).items()
            }
        return type_named(key, value) if key == "type" else super()._checked(key, value)

    @particular
    def type(self) -> tuple[str, str | None]:
        return self.hull.ship_type, None if "ship_type" in self.hull.given else "rules for merchant ships"

    @particular
    def design_speed_kn(self) -> tuple[Array, str | None]:
        return self.hull.defaults.rules["design_speed_kn"](self.hull)

    def under(self, recipe: int, *, keep_estimates: bool = False) -> Self:
        """The same ship with the defaults of that recipe; or with its methods, but her own hull and propeller."""
        if recipe == self.recipe:
            return self
        if not keep_estimates:
            return self.replace(recipe=recipe)
        hull = self.hull.replace(
            **dict.fromkeys((*FULLNESS_KEYS, "prismatic_coefficient"))
            | {key: getattr(self.hull, key) for key in _OF_HULL}
        )
        propeller = self.propeller.replace(**{key: getattr(self.propeller, key) for key in _OF_PROPELLER})
        return self.replace(recipe=recipe, hull=hull, propeller=propeller, design_speed_kn=self.design_speed_kn)

    def refloated(self, hull: Hull, water: Water) -> Self:
        """With her hull at another waterline. What belongs to the design, such as the propeller's size, stays."""
        if hull is self.hull and water is self.water:
            return self
        if "displacement_t" in hull.given or hull.lacks:
            main = {key: getattr(hull, key) for key in ("lpp_m", "beam_m", "draught_m") if hull.lacks}
            hull = hull.replace(**main, displacement_t=None, volume_m3=hull.volume_m3)
        propeller, rise = self.propeller, hull.draught_aft_m - self.hull.draught_aft_m
        propeller = propeller.replace(
            series=propeller.series,
            diameter_m=propeller.diameter_m,
            immersion_m=np.maximum(propeller.immersion_m + rise, 0),
            hull=None,
        )
        changes = {"hull": hull, "water": water, "propeller": propeller, "design_speed_kn": self.design_speed_kn}
        return self.anchored().replace(**changes)

    def anchored(self) -> Self:
        """Ready to be changed: her curves and tests will still be known to hold for her as she is now."""
        return self.replace(measured_as=self) if (self.curves or self.tank) and not self.measured_as else self

    def loading_named(self, name: str) -> str:
        """As the ship spells it."""
        spellings = {each.casefold(): each for each in self.loadings}
        if name in self.loadings or name.casefold() in spellings:
            return name if name in self.loadings else spellings[name.casefold()]
        remedy = suggestion(name, self.loadings) if self.loadings else f"Describe it under [loadings.{name}]."
        raise InputError(f"{self.name} has no loading {name!r}. {remedy}")

    def at_loading(self, name: str) -> Self:
        """The same ship at that of her `loadings`. A pitch that is left open stays open."""
        name = self.loading_named(name)
        with placed(f"In [loadings.{name}], "):
            return self.refloated(self.loadings[name].of(self.hull), self.water)

    @property
    def assumed(self) -> dict[str, Assumption]:
        parts = (self.hull, self.propeller, self.machinery, self.water)
        return super().assumed | {key: value for part in parts for key, value in part.assumed.items()}
