"""The propeller as the user gives it. Pitch and area left open are designed by `prediction.sizing`."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from powering.core.checks import require, within
from powering.core.description import Assumption, Bounds, Description, particular
from powering.core.numerics import common_shape
from powering.core.units import Array, Values
from powering.errors import InputError
from powering.ship.curves import OpenWaterTable
from powering.ship.hull import Hull
from powering.ship.recipe import Recipe, estimated
from powering.ship.recipes import RECIPES, recipe_number

_SIZES = ("diameter_m", "max_diameter_m")


class Propeller(Description):
    """The ship file's `[propeller]` keys. Estimates need the `hull`, which a `Ship` supplies.

    `rpm` is the propeller's at the engine's rating, or at the design speed if there is no engine. `immersion_m` is the
    depth of the shaft's centre. `design_for` is the duty for which whatever is left open is designed, and `chosen` has
    the diameter and the blades that such a design has put in place of the estimates.

    >>> hull = Hull(lwl_m=55, beam_m=13, draught_m=6, volume_m3=2600, ship_type="fishing", recipe=1)
    >>> propeller = Propeller(diameter_m=4, hull=hull)
    >>> propeller.series, float(propeller.immersion_m)
    ('ka', 3.9)
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        "diameter_m": Bounds(0.02, 15, "Give it in metres."),
        "count": Bounds(1, 4, whole=True),
        "blades": Bounds(2, 8, whole=True),
        "area_ratio": Bounds(0.15, 1.6, "It is the expanded blade area over the disc area, A_E/A_0."),
        "pitch_ratio": Bounds(0.3, 2.2, "It is pitch over diameter, P/D."),
        "pitch_m": Bounds(0.01, 25, "Give it in metres."),
        "immersion_m": Bounds(0, 50, "It is the depth of the shaft's centre, in metres."),
        "rpm": Bounds(15, 6000, "Give the propeller's revolutions a minute."),
        "max_diameter_m": Bounds(0.02, 15, "Give it in metres."),
        "max_tip_speed_m_s": Bounds(10, 150, "Give it in m/s, such as 40."),
        "towing_speed_kn": Bounds(0, 20, "Give it in knots."),
        "light_running_pct": Bounds(-10, 20, "Give it in per cent of the rpm, such as 5."),
    }
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "series": ("b", "ka"),
        "control": ("fixed", "controllable"),
        "scale_correction": ("ittc-1978", "reynolds", "none"),
        "design_for": ("free-running", "towing", "bollard"),
        "operation": ("constant-rpm", "combinator"),
    }

    TYPES: ClassVar[Mapping[str, type]] = {"open_water": OpenWaterTable, "hull": Hull, "chosen": Mapping}

    open_water: OpenWaterTable | None = None
    area_ratio: Array | None = None
    pitch_m: Array | None = None
    rpm: Array | None = None
    max_diameter_m: Array | None = None
    max_tip_speed_m_s: Array | None = None
    design_for: str | None = None
    towing_speed_kn: Array | None = None
    light_running_pct: Array | None = None
    operation: str | None = None
    chosen: Mapping[str, Assumption] = {}
    hull: Hull | None = None

    def __init__(
        self,
        *,
        series: str | None = None,
        open_water: OpenWaterTable | None = None,
        diameter_m: Values | None = None,
        count: Values | None = None,
        blades: Values | None = None,
        area_ratio: Values | None = None,
        pitch_ratio: Values | None = None,
        immersion_m: Values | None = None,
        control: str | None = None,
        rpm: Values | None = None,
        scale_correction: str | None = None,
        hull: Hull | None = None,
        pitch_m: Values | None = None,
        max_diameter_m: Values | None = None,
        max_tip_speed_m_s: Values | None = None,
        design_for: str | None = None,
        towing_speed_kn: Values | None = None,
        light_running_pct: Values | None = None,
        operation: str | None = None,
        chosen: Mapping[str, Assumption] | None = None,
    ) -> None:
        super().__init__(locals())
        if chosen:
            vars(self)["shape"] = common_shape(self.shape, *(np.shape(each.value) for each in chosen.values()))
        if diameter_m is not None and self.max_diameter_m is not None:
            template = "diameter_m = {diameter:g} is over max_diameter_m = {most:g}. Leave one out."
            require(
                self.diameter_m <= self.max_diameter_m, template, diameter=self.diameter_m, most=self.max_diameter_m
            )
        if open_water is not None and series is not None:
            raise InputError("The propeller has both series and open_water. Keep one.")
        if open_water is not None and control == "controllable":
            raise InputError("One open_water curve holds for one pitch, so it cannot go with control = 'controllable'.")
        if scale_correction not in (None, "none") and (open_water is not None or series == "ka"):
            raise InputError(f"scale_correction = '{scale_correction}' is for series = 'b' only. Remove it.")
        if pitch_m is not None:
            self._check_pitch()
        if hull is not None and (key := next((key for key in _SIZES if key in self.given), None)):
            require(
                self.given[key] <= 2 * hull.draught_aft_m,
                key + " = {diameter:g} is over twice the draught aft of {draught:g} m. Check both.",
                diameter=self.given[key],
                draught=hull.draught_aft_m,
            )

    def _check_pitch(self) -> None:
        if "diameter_m" not in self.given:
            raise InputError("pitch_m needs the diameter_m that goes with it. Without one, give pitch_ratio.")
        ratio, bounds = self.given["pitch_m"] / self.diameter_m, self.BOUNDS["pitch_ratio"]
        within("pitch_m over diameter_m", ratio, bounds.low, bounds.high, "Give both in metres.")
        stated = self.given.get("pitch_ratio", ratio)
        template = "pitch_ratio = {stated:g} disagrees with pitch_m and diameter_m, from which it is {ratio:.4g}."
        require(abs(stated / ratio - 1) <= 0.01, template, stated=stated, ratio=ratio)

    @particular
    def pitch_ratio(self) -> tuple[Array | None, None]:
        return None if self.pitch_m is None else self.pitch_m / self.diameter_m, None

    @property
    def behind(self) -> Hull:
        """The hull, for the estimates that cannot do without one."""
        if self.hull is None:
            raise InputError("This propeller is not fully given. Put it in a Ship, whose hull supplies the estimates.")
        return self.hull

    @property
    def defaults(self) -> Recipe:
        return RECIPES[recipe_number()] if self.hull is None else self.hull.defaults

    @property
    def in_nozzle(self) -> bool:
        return self.series == "ka"

    @particular
    def series(self) -> tuple[str | None, str | None]:
        """None where the user's own curve stands in for a series."""
        if self.open_water is not None:
            return None, None
        if self.given.get("scale_correction", "none") != "none":
            return "b", "open Wageningen B propeller"
        return self.defaults.rules["series"](self)

    count = estimated[Array]()

    @particular
    def diameter_m(self) -> tuple[Array, str | None]:
        if self.max_diameter_m is not None and "diameter_m" not in self.chosen:
            return self.max_diameter_m, "max_diameter_m"
        return self._chosen_or_estimated("diameter_m")

    @particular
    def blades(self) -> tuple[Array, str | None]:
        return self._chosen_or_estimated("blades")

    def _chosen_or_estimated(self, key: str) -> tuple[Any, str | None]:
        choice = self.chosen.get(key)
        return self.defaults.rules[key](self) if choice is None else (choice.value, choice.rule)

    @property
    def largest_diameter_m(self) -> Array:
        """What the stern has room for: as given, or else the diameter that is usual for her type and draught."""
        return self.defaults.rules["diameter_m"](self)[0] if self.max_diameter_m is None else self.max_diameter_m

    immersion_m = estimated[Array]()

    @particular
    def control(self) -> tuple[str, str | None]:
        if self.operation is not None and self.open_water is None:
            return "controllable", "as its operation implies"
        return self.defaults.rules["control"](self)

    @particular
    def scale_correction(self) -> tuple[str, str | None]:
        return ("ittc-1978", "blade roughness, as Holtrop and Mennen") if self.series == "b" else ("none", None)
