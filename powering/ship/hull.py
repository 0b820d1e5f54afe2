"""The hull: one, or an array of them."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from powering.core.checks import within
from powering.core.description import Bounds
from powering.core.numerics import common_shape
from powering.core.units import Values
from powering.core.water import Water
from powering.errors import InputError
from powering.ship import hull_checks
from powering.ship.kinds import SHIP_TYPES, type_named
from powering.ship.particulars import Appendage, Drive, Particulars
from powering.ship.recipes import RECIPES, recipe_number


class Hull(Particulars):
    """The ship file's `[hull]` keys. Numbers may be arrays, which broadcast.

    A length, the beam, the draught and the displacement suffice, and so do a type and one size. Every other attribute
    is estimated on first use, by the rule that `recipe` (the newest, unless given) has for `ship_type`, and listed in
    `assumed`. Each key ends in its unit. Coefficients are on the waterline length, but for `block_coefficient_pp`;
    `lcb_pct` is per cent of that length from its middle, forward positive.
    `water` turns `displacement_t` into volume and is the methods' default. A `Ship` supplies `drive`.

    >>> hull = Hull(lwl_m=50, beam_m=10, draught_m=4, displacement_t=1230)
    >>> round(float(hull.block_coefficient), 3), hull.assumed["wetted_area_m2"].rule
    (0.6, 'Holtrop and Mennen 1982')
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = hull_checks.BOUNDS
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "stern": ("pram", "v", "normal", "u"),
        "stern_arrangement": ("conventional", "open", "bulbous"),
        "loading": ("design", "ballast"),
        "ship_type": SHIP_TYPES,
    }

    TYPES: ClassVar[Mapping[str, type]] = {"water": Water, "drive": Drive}

    recipe: int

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
    ) -> None:
        super().__init__(locals())
        number = recipe_number(recipe)
        vars(self).update(recipe=number, defaults=RECIPES[number])
        if drive:
            vars(self).update(shape=common_shape(self.shape, drive.shape))
        hull_checks.check_has_size(self)
        # Without a type, an incomplete hull waits for its ship's.
        if ship_type is not None or not self.lacks:
            hull_checks.check(self)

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
