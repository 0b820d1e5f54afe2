"""A hull's particulars: those given, those that follow from them, and those that are estimated."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.checks import within
from powering.core.description import Description, particular
from powering.core.units import GRAVITY, KILO, Array, Values
from powering.core.water import Water
from powering.ship.recipe import Recipe, Weights, estimated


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

    defaults: Recipe
    beam_m: Array
    ship_type: str = "other"
    water: Water = Water()
    thruster_diameters_m: tuple[float, ...] = ()
    # Hollenbach's counts for twin screws; his method supplies the defaults.
    rudders: Array | None = None
    shaft_brackets: Array | None = None
    bossings: Array | None = None

    lwl_m = estimated[Array]()
    lpp_m = estimated[Array]()
    los_m = estimated[Array]()
    """Length over all that is under water."""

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
        return self.defaults.rules["midship_coefficient"](self)

    @particular
    def prismatic_coefficient(self) -> tuple[Array, None]:
        return self.block_coefficient / self.midship_coefficient, None

    waterplane_coefficient = estimated[Array]()
    lcb_pct = estimated[Array]()
    wetted_area_m2 = estimated[Array]()
    """Of the bare hull."""
    entrance_angle_deg = estimated[Array]()
    """Half angle of the waterline's entrance."""
    bulb_area_m2 = estimated[Array]()
    """Cross-section where the still waterline meets the stem."""
    bulb_height_m = estimated[Array]()
    """Of the centre of `bulb_area_m2` above the keel."""
    transom_area_m2 = estimated[Array]()
    """Immersed at rest."""
    frontal_area_m2 = estimated[Array]()
    """Above water."""
    roughness_um = estimated[Array]()
    stern = estimated[str]()
    stern_arrangement = estimated[str]()
    loading = estimated[str]()
    appendages = estimated[tuple[Appendage, ...]]()
    thruster_drag_coefficient = estimated[Array]()
    """Holtrop's C_BTO."""

    @property
    def weights(self) -> Weights:
        """The consensus's, for this type."""
        return self.defaults.weights(self.ship_type)

    @cached_property
    def has_bulb(self) -> bool:
        """For an array of hulls, whether any has."""
        return bool(np.count_nonzero(self.bulb_area_m2))

    @cached_property
    def length_of_run_m(self) -> Array:
        """Holtrop and Mennen's L_R."""
        C_P = self.prismatic_coefficient
        return self.lwl_m * (1 - C_P + 0.06 * C_P * self.lcb_pct / (4 * C_P - 1))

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
