"""A hull's particulars: those given, those that follow from them, and those that are estimated."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.checks import within
from powering.core.description import Description, particular
from powering.core.units import GRAVITY, KILO, Array, Values
from powering.core.water import Water
from powering.ship import estimates

_ZERO = np.float64(0)


@dataclass(frozen=True)
class Appendage:
    """A rudder, skeg, bracket or bilge keel: its wetted area, and Holtrop's 1 + k2."""

    area_m2: float
    form_factor: float = 1.5

    def __post_init__(self) -> None:
        within("appendages: area_m2", self.area_m2, 0, 2e4)
        within("appendages: form_factor", self.form_factor, 1, 10, "It is 1 + k2, so a plain rudder has about 1.5.")


class Particulars(Description):
    """What a `Hull` has, apart from its constructor: its checks and the rules for estimates work on these."""

    beam_m: Array
    ship_type: str = "other"
    water: Water = Water()
    thruster_diameters_m: tuple[float, ...] = ()
    # Hollenbach's counts for twin screws; his method supplies the defaults.
    rudders: Array | None = None
    shaft_brackets: Array | None = None
    bossings: Array | None = None

    @particular
    def lwl_m(self) -> tuple[Array, str]:
        ratio, rule = estimates.waterline_over_perpendiculars(self.ship_type)
        return np.minimum(self.given["lpp_m"] * ratio, self.given.get("los_m", np.inf)), rule

    @particular
    def lpp_m(self) -> tuple[Array, str]:
        ratio, rule = estimates.waterline_over_perpendiculars(self.ship_type)
        if self.loading == "ballast":
            return self.lwl_m / 0.975, "L_WL = 0.975 L_PP, middle of Hollenbach's ships in ballast"
        return self.lwl_m / ratio, rule

    @particular
    def los_m(self) -> tuple[Array, str]:
        """Length over all that is under water."""
        return self.lwl_m * (1 + 0.025 * (self.bulb_area_m2 > 0)), "L_WL, plus 2.5 % with a bulb (Hollenbach's middle)"

    @particular
    def draught_m(self) -> tuple[Array, None]:
        return (self.given["draught_fore_m"] + self.given["draught_aft_m"]) / 2, None

    @particular
    def draught_fore_m(self) -> tuple[Array, str | None]:
        if "draught_aft_m" in self.given:
            return 2 * self.draught_m - self.given["draught_aft_m"], None
        return self.draught_m, "even keel"

    @particular
    def draught_aft_m(self) -> tuple[Array, None]:
        return 2 * self.draught_m - self.draught_fore_m, None

    @particular
    def volume_m3(self) -> tuple[Array, None]:
        given = self.given
        if "displacement_t" in given:
            return given["displacement_t"] * KILO / self.water.density_kg_m3, None
        if "block_coefficient" in given:
            return given["block_coefficient"] * self.box_m3, None
        return given["prismatic_coefficient"] * given["midship_coefficient"] * self.box_m3, None

    @particular
    def displacement_t(self) -> tuple[Array, None]:
        return self.volume_m3 * self.water.density_kg_m3 / KILO, None

    @particular
    def block_coefficient(self) -> tuple[Array, None]:
        return self.volume_m3 / self.box_m3, None

    @particular
    def midship_coefficient(self) -> tuple[Array, str | None]:
        if "prismatic_coefficient" in self.given:
            return self.block_coefficient / self.given["prismatic_coefficient"], None
        return estimates.midship_coefficient(self.block_coefficient, self.ship_type)

    @particular
    def prismatic_coefficient(self) -> tuple[Array, None]:
        return self.block_coefficient / self.midship_coefficient, None

    @particular
    def waterplane_coefficient(self) -> tuple[Array, str]:
        return estimates.waterplane_coefficient(self.prismatic_coefficient, self.ship_type)

    @particular
    def lcb_pct(self) -> tuple[Array, str]:
        return estimates.lcb_pct(self.block_coefficient, self.lwl_m, self.lpp_m, self.ship_type)

    @particular
    def wetted_area_m2(self) -> tuple[Array, str]:
        """Of the bare hull."""
        return estimates.wetted_area(
            self.lwl_m,
            self.beam_m,
            self.draught_m,
            self.block_coefficient,
            self.midship_coefficient,
            self.waterplane_coefficient,
            self.bulb_area_m2,
        )

    @particular
    def entrance_angle_deg(self) -> tuple[Array, str]:
        """Half angle of the waterline's entrance."""
        return estimates.entrance_angle(
            self.lwl_m,
            self.beam_m,
            self.volume_m3,
            self.prismatic_coefficient,
            self.waterplane_coefficient,
            self.lcb_pct,
        )

    @particular
    def bulb_area_m2(self) -> tuple[Any, str]:
        """Cross-section where the still waterline meets the stem."""
        return _ZERO, "no bulb"

    @particular
    def bulb_height_m(self) -> tuple[Array, str | None]:
        """Of the centre of `bulb_area_m2` above the keel."""
        rule = "0.4 T_F, as Holtrop and Mennen's example ship" if np.any(self.bulb_area_m2 > 0) else None
        return 0.4 * self.draught_fore_m, rule

    @particular
    def transom_area_m2(self) -> tuple[Any, str]:
        """Immersed at rest."""
        return _ZERO, "no immersed transom"

    @particular
    def frontal_area_m2(self) -> tuple[Array, str]:
        """Above water."""
        return self.beam_m**2 * 2 / 3, "2/3 B², as Birk's container ship"

    @particular
    def roughness_um(self) -> tuple[Any, str]:
        return np.float64(150), "ITTC standard for a new hull"

    @particular
    def stern(self) -> tuple[str, str]:
        return "normal", "normal afterbody sections"

    @particular
    def stern_arrangement(self) -> tuple[str, str]:
        return "conventional", "propeller in an aperture"

    @particular
    def loading(self) -> tuple[str, str]:
        return "design", "design draught, not ballast"

    @particular
    def appendages(self) -> tuple[tuple[Appendage, ...], str]:
        return (), "bare hull"

    @particular
    def thruster_drag_coefficient(self) -> tuple[Any, str | None]:
        """Holtrop's C_BTO."""
        return np.float64(0.0075), "middle of Holtrop's 0.003 to 0.012" if self.thruster_diameters_m else None

    @cached_property
    def box_m3(self) -> Array:
        return self.lwl_m * self.beam_m * self.draught_m

    @cached_property
    def slenderness(self) -> Array:
        """L / ∇^(1/3)."""
        return self.lwl_m / np.cbrt(self.volume_m3)

    @cached_property
    def length_beam(self) -> Array:
        return self.lwl_m / self.beam_m

    @cached_property
    def beam_draught(self) -> Array:
        return self.beam_m / self.draught_m

    @cached_property
    def trim_pct(self) -> Array:
        """(T_A - T_F) / L_PP in per cent, positive by the stern."""
        return 100 * (self.draught_aft_m - self.draught_fore_m) / self.lpp_m

    @cached_property
    def appendage_area_m2(self) -> float:
        return sum(appendage.area_m2 for appendage in self.appendages)

    @cached_property
    def unit_froude_speed_m_s(self) -> Array:
        """√(g L): the speed at which the Froude number is one."""
        return np.sqrt(GRAVITY * self.lwl_m)

    def froude(self, speeds_m_s: Values) -> Array:
        return np.asarray(speeds_m_s, dtype=float) / self.unit_froude_speed_m_s
