"""The hull: one, or an array of them."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from os import PathLike
from typing import Any, ClassVar, Self

import numpy as np

from powering.core.checks import within
from powering.core.description import Assumption, Bounds
from powering.core.numerics import common_shape
from powering.core.units import Values
from powering.core.water import Water
from powering.errors import ArgumentError, InputError
from powering.ship import fast_checks, hull_checks
from powering.ship.kinds import SHIP_TYPES, type_named
from powering.ship.lines import DRAUGHT_KEYS, Lines, measure
from powering.ship.particulars import PLANING_KEYS, Appendage, Drive, Particulars
from powering.ship.recipes import RECIPES, recipe_number


class Hull(Particulars):
    """The ship file's `[hull]` keys. Numbers may be arrays, which broadcast.

    A length, the beam, the draught and the displacement suffice, and so do a type and one size. Every other attribute
    is estimated on first use, by the rule that `recipe` (the newest, unless given) has for `ship_type`, and listed in
    `assumed`. Each key ends in its unit. Coefficients are on the waterline length, but for `block_coefficient_pp`;
    `lcb_pct` is per cent of that length from its middle, forward positive.
    `water` turns `displacement_t` into volume and is the methods' default. A `Ship` supplies `drive`.
    With `geometry`, the path of a hull file, every key that is not given is measured if it can be.
    `deadrise_deg` makes a planing hull, and `demihull_beam_m` a catamaran. A catamaran's displacement and areas are
    those of both hulls, and her coefficients and ratios those of one.

    >>> hull = Hull(lwl_m=50, beam_m=10, draught_m=4, displacement_t=1230)
    >>> round(float(hull.block_coefficient), 3), hull.assumed["wetted_area_m2"].rule
    (0.6, 'Holtrop and Mennen 1982')
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = hull_checks.BOUNDS | fast_checks.BOUNDS
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "stern": ("pram", "v", "normal", "u"),
        "stern_arrangement": ("conventional", "open", "bulbous"),
        "loading": ("design", "ballast"),
        "spray": ("rails", "whisker"),
        "ship_type": SHIP_TYPES,
    }

    TYPES: ClassVar[Mapping[str, type]] = {"water": Water, "drive": Drive, "lines": Lines}

    recipe: int
    lines: Lines | None = None

    def __init__(
        self,
        *,
        lwl_m: Values | None = None,
        lpp_m: Values | None = None,
        los_m: Values | None = None,
        beam_m: Values | None = None,
        draught_m: Values | None = None,
        draught_fore_m: Values | None = None,
        draught_aft_m: Values | None = None,
        volume_m3: Values | None = None,
        displacement_t: Values | None = None,
        block_coefficient: Values | None = None,
        midship_coefficient: Values | None = None,
        prismatic_coefficient: Values | None = None,
        waterplane_coefficient: Values | None = None,
        lcb_pct: Values | None = None,
        wetted_area_m2: Values | None = None,
        entrance_angle_deg: Values | None = None,
        bulb_area_m2: Values | None = None,
        bulb_height_m: Values | None = None,
        transom_area_m2: Values | None = None,
        frontal_area_m2: Values | None = None,
        roughness_um: Values | None = None,
        stern: str | None = None,
        stern_arrangement: str | None = None,
        loading: str | None = None,
        appendages: Sequence[Appendage | Mapping[str, float]] | None = None,
        thruster_diameters_m: Sequence[float] | None = None,
        thruster_drag_coefficient: Values | None = None,
        rudders: Values | None = None,
        shaft_brackets: Values | None = None,
        bossings: Values | None = None,
        ship_type: str | None = None,
        water: Water | None = None,
        recipe: int | None = None,
        loa_m: Values | None = None,
        moulded_depth_m: Values | None = None,
        deadweight_t: Values | None = None,
        teu: Values | None = None,
        gross_tonnage: Values | None = None,
        block_coefficient_pp: Values | None = None,
        drive: Drive | None = None,
        geometry: str | PathLike[str] | None = None,
        geometry_scale: float | None = None,
        geometry_unit: str | None = None,
        geometry_up: str | None = None,
        geometry_bow: str | None = None,
        geometry_half: bool | None = None,
        lines: Lines | None = None,
        fast_form: Values | None = None,
        demihull_beam_m: Values | None = None,
        hull_spacing_m: Values | None = None,
        deadrise_deg: Values | None = None,
        chine_beam_m: Values | None = None,
        lcg_m: Values | None = None,
        vcg_m: Values | None = None,
        thrust_angle_deg: Values | None = None,
        thrust_offset_m: Values | None = None,
        hump_share: Values | None = None,
        trim_tab_chord_m: Values | None = None,
        trim_tab_span_m: Values | None = None,
        trim_tab_angle_deg: Values | None = None,
        spray: str | None = None,
    ) -> None:
        super().__init__(self._with_measured(dict(locals())))
        number = recipe_number(recipe)
        vars(self).update(recipe=number, defaults=RECIPES[number])
        if drive:
            vars(self).update(shape=common_shape(self.shape, drive.shape))
        hull_checks.check_has_size(self)
        fast_checks.check_keys(self)
        # Without a type, an incomplete hull waits for its ship's.
        if ship_type is not None or not self.lacks:
            hull_checks.check(self)

    def _with_measured(self, arguments: dict[str, Any]) -> dict[str, Any]:
        """The file is read once. From then on the hull has her `lines`, and the measured keys as if they were typed."""
        options = {key: arguments.pop(f"geometry_{key}") for key in ("scale", "unit", "up", "bow", "half")}
        if (geometry := arguments.pop("geometry")) is None:
            if stray := [key for key, value in options.items() if value is not None]:
                raise InputError(f"geometry_{stray[0]} needs a geometry, which is the path of a hull file.")
            return arguments
        if arguments["demihull_beam_m"] is not None:
            raise InputError("A catamaran cannot have a geometry. Measure one hull, and double its volume and areas.")
        if isinstance(geometry, str | PathLike):
            # The one place where a description opens a file, since its key is a path in Python as in a ship file.
            geometry = import_module("powering.files.readers.hull_file").read_hull_file(geometry, **options)
        elif not hasattr(geometry, "triangles"):
            raise ArgumentError(f"geometry must be the path of a hull file, not a {type(geometry).__name__}.")
        typed = {key: self._checked(key, arguments[key]) for key in self.BOUNDS if arguments[key] is not None}
        lines = measure(geometry, typed, float(np.mean((arguments["water"] or self.water).density_kg_m3)))
        return arguments | dict(lines.taken) | {"lines": lines}

    def replace(self, **changes: Any) -> Self:
        """A measured hull that is given another draught or another geometry, and no more, is measured again."""
        if self.lines is not None and ("geometry" in changes or (changes and changes.keys() <= set(DRAUGHT_KEYS))):
            changes = dict.fromkeys([*self.lines.taken, "lines"]) | {"geometry": self.lines.surface} | changes
        return super().replace(**changes)

    @property
    def assumed(self) -> dict[str, Assumption]:
        guesses = {} if self.lines is None else self.lines.surface.guesses
        own = {key: each for key, each in super().assumed.items() if key not in PLANING_KEYS}
        return {f"geometry_{key}": each for key, each in guesses.items()} | own

    @property
    def assumed_for_planing(self) -> dict[str, Assumption]:
        """The estimates that Savitsky's method alone takes."""
        return {key: each for key, each in super().assumed.items() if key in PLANING_KEYS}

    def _checked(self, key: str, value: Any) -> Any:
        if key == "ship_type":
            return type_named(key, value)
        if key == "appendages":
            try:
                return tuple(item if isinstance(item, Appendage) else Appendage(**item) for item in value)
            except TypeError:
                raise InputError("appendages must be a list like [{ area_m2 = 30, form_factor = 1.5 }].") from None
        if key == "thruster_diameters_m":
            return tuple(np.ravel(within(key, value, 0.05, 6, "List each tunnel's diameter in metres.")).tolist())
        return super()._checked(key, value)
