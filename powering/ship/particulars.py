"""A hull's particulars: those given, those that follow from them, and those that are estimated."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.checks import within
from powering.core.description import Description, particular
from powering.core.numerics import common_shape
from powering.core.units import GRAVITY, KILO, Array, Mask, Values
from powering.core.validity import spread
from powering.core.water import Water
from powering.errors import InputError
from powering.ship.kinds import SMALL_CRAFT
from powering.ship.recipe import Recipe, Size, Weights, estimated

CARGO_KEYS = ("deadweight_t", "teu", "gross_tonnage")
CONCEPT_KEYS = ("loa_m", "moulded_depth_m", *CARGO_KEYS, "block_coefficient_pp")
"""What a client knows. No method takes these: they stand in for the keys that the methods take."""
FULLNESS_KEYS = ("volume_m3", "displacement_t", "block_coefficient", "block_coefficient_pp")
TAB_KEYS = ("trim_tab_chord_m", "trim_tab_span_m", "trim_tab_angle_deg")
_THRUST_LINE = ("vcg_m", "thrust_angle_deg", "thrust_offset_m")
PLANING_KEYS = ("deadrise_deg", "chine_beam_m", "lcg_m", *_THRUST_LINE, "hump_share", "spray", *TAB_KEYS)
"""Those that Savitsky's method alone takes."""
_HOW_TO_GIVE = {
    "length": "a length (lwl_m, lpp_m or loa_m)",
    "beam": "the beam (beam_m)",
    "draught": "the draught (draught_m, or draught_fore_m and draught_aft_m)",
    "displacement": "the displacement (volume_m3, displacement_t, block_coefficient or deadweight_t)",
}


@dataclass(frozen=True)
class Appendage:
    """A rudder, skeg, bracket or bilge keel: its wetted area, and Holtrop's 1 + k2."""

    area_m2: float | Array
    form_factor: float = 1.5

    def __post_init__(self) -> None:
        within("appendages: area_m2", self.area_m2, 0, 2e4)
        within("appendages: form_factor", self.form_factor, 1, 10, "It is 1 + k2, so a plain rudder has about 1.5.")

    def __str__(self) -> str:
        return f"{spread(np.asarray(self.area_m2))} m² at {self.form_factor:g}"


@dataclass(frozen=True, eq=False)
class Drive:
    """What a ship tells her hull, where its estimates need it. `twin_diameter_m` is zero for a single screw."""

    design_speed_kn: Array | None = None
    twin_diameter_m: Array | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return common_shape(*(np.shape(value) for value in vars(self).values()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Drive) and all(map(np.array_equal, vars(self).values(), vars(other).values()))

    def __bool__(self) -> bool:
        return any(value is not None for value in vars(self).values())


class Particulars(Description):
    """What a `Hull` has, apart from its constructor: its checks and the rules for estimates work on these."""

    defaults: Recipe
    drive: Drive = Drive()
    loa_m: Array | None = None
    moulded_depth_m: Array | None = None
    teu: Array | None = None
    gross_tonnage: Array | None = None
    ship_type: str = "other"
    water: Water = Water()
    thruster_diameters_m: tuple[float, ...] = ()
    # Hollenbach's counts for twin screws; his method supplies the defaults.
    rudders: Array | None = None
    shaft_brackets: Array | None = None
    bossings: Array | None = None
    demihull_beam_m: Array | None = None
    trim_tab_chord_m: Array
    trim_tab_span_m: Array
    trim_tab_angle_deg: Array

    @cached_property
    def lacks(self) -> tuple[str, ...]:
        """Which of the length, beam, draught and displacement are not given in any of their forms."""
        given = self.given.keys()
        has = {
            "length": given & {"lwl_m", "lpp_m"},
            "beam": given & {"beam_m", "demihull_beam_m", "chine_beam_m"},
            "draught": "draught_m" in given or {"draught_fore_m", "draught_aft_m"} <= given,
            "displacement": given & set(FULLNESS_KEYS) or {"prismatic_coefficient", "midship_coefficient"} <= given,
        }
        return tuple(name for name, is_given in has.items() if not is_given)

    @cached_property
    def size(self) -> Size:
        """Estimates of what it `lacks`. They are those of a loaded ship, and need her type or her cargo."""
        given = self.given.keys()
        lacking = [name for name in self.lacks if not (name == "length" and "loa_m" in given)]
        remedy = None
        if "draught" in lacking and given & {"draught_fore_m", "draught_aft_m"}:
            lacking, remedy = ["draught"], "It has one end's alone."
        elif lacking and self.loading == "ballast":
            remedy = "In ballast that cannot be estimated: describe her loaded, and put this under [loadings.ballast]."
        elif lacking and self.ship_type == "other" and not given & {"deadweight_t", "teu"}:
            remedy = "Give that, or the ship's type, from which it can be estimated."
        if remedy:
            raise InputError(f"The hull lacks {' and '.join(_HOW_TO_GIVE[name] for name in lacking)}. {remedy}")
        return self.defaults.size(self) if self.lacks else Size()

    def _guessed(self, key: str) -> tuple[Array, str]:
        guess = self.size.guesses[key]
        return guess.value, guess.rule

    @particular
    def deadweight_t(self) -> tuple[Array | None, str | None]:
        """At `draught_m`. It is estimated only on the way from TEU or tonnage to the dimensions."""
        return self._guessed("deadweight_t") if "deadweight_t" in self.size.guesses else (None, None)

    lwl_m = estimated[Array]()

    @particular
    def lpp_m(self) -> tuple[Array, str | None]:
        return self._guessed("lpp_m") if "length" in self.lacks else self.defaults.rules["lpp_m"](self)

    los_m = estimated[Array]()
    """Length over all that is under water."""

    @particular
    def beam_m(self) -> tuple[Array, str | None]:
        """A catamaran's is over both hulls."""
        if self.hulls > 1:
            return self.hull_spacing_m + self.hull_beam_m, None
        if "chine_beam_m" in self.given:
            return self.chine_beam_m, "the chine beam"
        return self._guessed("beam_m")

    @particular
    def draught_m(self) -> tuple[Array, str | None]:
        if "draught" in self.lacks:
            return self._guessed("draught_m")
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
    def volume_m3(self) -> tuple[Array, str | None]:
        given = self.given
        if "displacement" in self.lacks:
            return self._guessed("volume_m3")
        if "displacement_t" in given:
            return given["displacement_t"] * KILO / self.water.density_kg_m3, None
        if "block_coefficient" in given:
            return given["block_coefficient"] * self.box_m3, None
        if "block_coefficient_pp" in given:
            return given["block_coefficient_pp"] * self.lpp_m * self.wetted_beam_m * self.draught_m, None
        return given["prismatic_coefficient"] * given["midship_coefficient"] * self.box_m3, None

    @particular
    def displacement_t(self) -> tuple[Array, None]:
        return self.volume_m3 * self.water.density_kg_m3 / KILO, None

    @particular
    def block_coefficient(self) -> tuple[Array, None]:
        return self.volume_m3 / self.box_m3, None

    @particular
    def block_coefficient_pp(self) -> tuple[Array, None]:
        """On the length between perpendiculars."""
        return self.volume_m3 / (self.lpp_m * self.wetted_beam_m * self.draught_m), None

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

    fast_form = estimated[Array]()
    """From 0 for a displacement hull to 1 for a fast hull with a transom."""
    deadrise_deg = estimated[Array]()
    chine_beam_m = estimated[Array]()
    lcg_m = estimated[Array]()
    """Forward of the transom."""
    vcg_m = estimated[Array]()
    thrust_angle_deg = estimated[Array]()
    """To the keel, positive upwards."""
    thrust_offset_m = estimated[Array]()
    """Of the thrust line below the centre of gravity."""
    hump_share = estimated[Array]()
    spray = estimated[str]()

    @particular
    def hull_spacing_m(self) -> tuple[Array, str | None]:
        """Between the centrelines; zero for one hull."""
        return self.beam_m - self.hull_beam_m, "beam_m less one demihull's" if self.hulls > 1 else None

    @property
    def hulls(self) -> int:
        return 1 if self.demihull_beam_m is None else 2

    @property
    def hull_beam_m(self) -> Array:
        """Of one hull."""
        return self.beam_m if self.demihull_beam_m is None else self.demihull_beam_m

    @property
    def wetted_beam_m(self) -> Array:
        """Of all her hulls together, without the gap."""
        return self.beam_m if self.demihull_beam_m is None else 2 * self.demihull_beam_m

    @cached_property
    def is_fast(self) -> bool:
        """For an array of hulls, whether any is at all."""
        return bool(np.count_nonzero(self.fast_form))

    @property
    def is_fast_craft(self) -> bool:
        """An array of hulls has one kind of propeller: a fast craft's only if all are."""
        return self.is_fast and bool(np.all(self.fast_form >= 0.5))

    @property
    def is_fast_or_catamaran(self) -> bool:
        return self.is_fast or self.hulls > 1

    @property
    def top_froude(self) -> float:
        """As fast as any search for a speed goes."""
        return 3.0 if self.is_fast else 1.2

    @property
    def is_planing(self) -> bool:
        return "deadrise_deg" in self.given

    @property
    def has_thrust_line(self) -> bool:
        return not self.given.keys().isdisjoint(_THRUST_LINE)

    @property
    def has_trim_tabs(self) -> bool:
        return TAB_KEYS[0] in self.given

    @property
    def may_be_two_hulls(self) -> Mask:
        """A catamaran's overall beam makes one hull that is both very wide and very empty."""
        is_unsaid = self.hulls == 1 and not self.is_planing and "fast_form" not in self.given
        return (self.block_coefficient < 0.35) & (self.beam_draught > 4) & is_unsaid

    @property
    def weights(self) -> Weights:
        """The consensus's, for this type."""
        return self.defaults.weights(self.ship_type)

    @cached_property
    def is_small_boat(self) -> Mask:
        """An array of hulls has one kind of propeller and one set of methods: a small boat's only if all are."""
        return np.asarray(self.ship_type in SMALL_CRAFT and self.lwl_m < self.defaults.small_boat_m)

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
        return self.lwl_m * self.wetted_beam_m * self.draught_m

    @cached_property
    def slenderness(self) -> Array:
        """L / ∇^(1/3)."""
        return self.lwl_m / np.cbrt(self.volume_m3 / self.hulls)

    @cached_property
    def length_beam(self) -> Array:
        return self.lwl_m / self.hull_beam_m

    @cached_property
    def beam_draught(self) -> Array:
        return self.hull_beam_m / self.draught_m

    @cached_property
    def trim_pct(self) -> Array:
        """(T_A - T_F) / L_PP in per cent, positive by the stern."""
        return 100 * (self.draught_aft_m - self.draught_fore_m) / self.lpp_m

    @cached_property
    def appendage_area_m2(self) -> float | Array:
        return sum(appendage.area_m2 for appendage in self.appendages)

    @cached_property
    def appendage_drag_area_m2(self) -> float | Array:
        """Σ (1 + k2) S_APP."""
        return sum(appendage.area_m2 * appendage.form_factor for appendage in self.appendages)

    @cached_property
    def unit_froude_speed_m_s(self) -> Array:
        """√(g L): the speed at which the Froude number is one."""
        return np.sqrt(GRAVITY * self.lwl_m)

    def froude(self, speeds_m_s: Values) -> Array:
        return np.asarray(speeds_m_s, dtype=float) / self.unit_froude_speed_m_s
