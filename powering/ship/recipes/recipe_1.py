"""Recipe 1. It is released: change no number here.

Rules marked "as commonly quoted" are standard design formulas whose originals were not consulted.
"""

from typing import Protocol

import numpy as np

from powering.core.numerics import clamp
from powering.core.units import GRAVITY, KNOT, Array
from powering.ship.particulars import Particulars
from powering.ship.recipe import Recipe, Rule, Weights
from powering.ship.recipes.fast_forms import with_fast_forms
from powering.ship.recipes.sizing import size

# Its own groups, which a type that is added later does not join.
_SMALL_CRAFT = ("fishing", "tug")
_FULL_SHIPS = ("tanker", "bulk_carrier")


class PropellerBehind(Protocol):
    @property
    def behind(self) -> Particulars: ...
    @property
    def diameter_m(self) -> Array: ...


def _always(value: float | str | tuple[()], source: str) -> Rule:
    estimate = np.float64(value) if isinstance(value, int | float) else value
    return lambda _: (estimate, source)


def _waterline_over_perpendiculars(hull: Particulars) -> tuple[float, str]:
    if hull.ship_type in _SMALL_CRAFT:
        return 1.04, "L_WL = 1.04 L_PP, inside Hollenbach's 1.00 to 1.07"
    return 1.025, "L_WL = 1.025 L_PP, as Holtrop and Mennen's example ship"


def _lwl(hull: Particulars) -> tuple[Array, str]:
    ratio, source = _waterline_over_perpendiculars(hull)
    return np.minimum(hull.lpp_m * ratio, hull.given.get("los_m", np.inf)), source


def _lpp(hull: Particulars) -> tuple[Array, str]:
    if hull.loading == "ballast":
        return hull.lwl_m / 0.975, "L_WL = 0.975 L_PP, middle of Hollenbach's ships in ballast"
    ratio, source = _waterline_over_perpendiculars(hull)
    return hull.lwl_m / ratio, source


def _los(hull: Particulars) -> tuple[Array, str]:
    return hull.lwl_m * (1 + 0.025 * (hull.bulb_area_m2 > 0)), "L_WL, plus 2.5 % with a bulb (Hollenbach's middle)"


def _midship_coefficient(hull: Particulars) -> tuple[Array, str]:
    block = hull.block_coefficient
    merchant = 1 / (1 + (1 - block) ** 3.5)
    if hull.ship_type in _SMALL_CRAFT:
        # The line from (C_P 0.55, C_M 0.76) to (0.70, 0.94), the corners of the well-populated range.
        small = 0.76 + 0.75 * (block - 0.418)
        return np.minimum(small, merchant), "from C_B, across van Oortmerssen's trawlers and tugs"
    return merchant, "1 / (1 + (1 - C_B)^3.5) (Jensen, as commonly quoted)"


def _waterplane_coefficient(hull: Particulars) -> tuple[Array, str]:
    transom_stern = hull.ship_type in (*_SMALL_CRAFT, "supply", "roro", "passenger")
    constant, slope = (0.262, 0.810) if transom_stern else (0.180, 0.860)
    # However full the hull, the waterplane stays between the prismatic coefficient and a rectangle.
    value = np.minimum(constant + slope * hull.prismatic_coefficient, (2 + hull.prismatic_coefficient) / 3)
    return value, f"{constant:g} + {slope:g} C_P (Parsons, as commonly quoted)"


def _lcb(hull: Particulars) -> tuple[Array, str]:
    block, lwl, lpp = hull.block_coefficient, hull.lwl_m, hull.lpp_m
    if hull.ship_type in _SMALL_CRAFT:
        return np.full_like(block, -1.4)[()], "middle of van Oortmerssen's trawlers and tugs"
    from_midships = 20 * (clamp(block * lwl / lpp, 0.5, 0.8) - 0.675)
    value = (from_midships * lpp + 50 * clamp(lwl - lpp, 0, 0.05 * lwl)) / lwl
    return value, "BSRA standard position for this C_B"


def _wetted_area(hull: Particulars) -> tuple[Array, str]:
    L, B, T, C_B, C_M = hull.lwl_m, hull.hull_beam_m, hull.draught_m, hull.block_coefficient, hull.midship_coefficient
    shape = 0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * hull.waterplane_coefficient
    return hull.hulls * L * (2 * T + B) * np.sqrt(
        C_M
    ) * shape + 2.38 * hull.bulb_area_m2 / C_B, "Holtrop and Mennen 1982"


@np.errstate(invalid="ignore", divide="ignore")
def _entrance_angle(hull: Particulars) -> tuple[Array, str]:
    """NaN for a bow so full that the formula has no real value."""
    fineness = (
        hull.length_beam**0.80856
        * (1 - hull.waterplane_coefficient) ** 0.30484
        * (1 - hull.prismatic_coefficient - 0.0225 * hull.lcb_pct) ** 0.6367
        * (hull.length_of_run_m / hull.hull_beam_m) ** 0.34574
        * (100 * hull.volume_m3 / hull.hulls / hull.lwl_m**3) ** 0.16302
    )
    return 1 + 89 * np.exp(-fineness), "Holtrop and Mennen 1982"


def _bulb_height(hull: Particulars) -> tuple[Array, str | None]:
    return 0.4 * hull.draught_fore_m, "0.4 T_F, as Holtrop and Mennen's example ship" if hull.has_bulb else None


def _tunnel_drag(hull: Particulars) -> tuple[np.float64, str | None]:
    return np.float64(0.0075), "middle of Holtrop's 0.003 to 0.012" if hull.thruster_diameters_m else None


def _design_speed(hull: Particulars) -> tuple[Array, str]:
    froude = clamp((1.06 - hull.block_coefficient * hull.lwl_m / hull.lpp_m) / 1.68, 0.13, 0.34)
    return froude * np.sqrt(GRAVITY * hull.lpp_m) / KNOT, "C_B = 1.06 - 1.68 Fn on L_PP (Ayre, as commonly quoted)"


def _series(propeller: PropellerBehind) -> tuple[str, str]:
    if propeller.behind.ship_type in _SMALL_CRAFT:
        return "ka", "Ka in nozzle 19A, as most fishing vessels and tugs"
    return "b", "open Wageningen B propeller"


def _count(propeller: PropellerBehind) -> tuple[np.float64, str]:
    if propeller.behind.hulls > 1:
        return np.float64(2), "one in each hull"
    if propeller.behind.ship_type in ("tug", "supply"):
        return np.float64(2), "twin screws, usual for the type"
    return np.float64(1), "single screw"


def _diameter(propeller: PropellerBehind) -> tuple[Array, str]:
    T_A, ship_type = propeller.behind.draught_aft_m, propeller.behind.ship_type
    if ship_type in _SMALL_CRAFT:
        return 0.675 * T_A, "0.675 T_A, middle of Kleppestø's fishing fleet"
    if ship_type in _FULL_SHIPS:
        return clamp(0.395 * T_A + 1.3, 0.43 * T_A, 0.7 * T_A), "0.395 T_A + 1.3 m (Kristensen, as commonly quoted)"
    return 0.635 * T_A, "0.635 T_A, middle of Hollenbach's ships"


def _immersion(propeller: PropellerBehind) -> tuple[Array, str]:
    depth = np.maximum(propeller.behind.draught_aft_m - 0.525 * propeller.diameter_m, 0)
    return depth, "tip just above the keel, as Holtrop and Mennen's example ship"


def _factor_method(key: str, hull: Particulars, in_nozzle: bool, twin: bool) -> str:
    """The formulas extrapolate badly to beamy hulls with nozzles. The fleet's mean η_R belongs to the nozzle alone."""
    ship_type = hull.ship_type
    ducted_workboat = in_nozzle and ship_type in (*_SMALL_CRAFT, "supply", "other")
    if key == "eta_r":
        return "fleet-mean" if ducted_workboat and not twin else "holtrop"
    return "fleet-mean" if (ducted_workboat or ship_type in _SMALL_CRAFT) and not twin else "holtrop-1984"


# The refit alone rests on modern fishing vessels, so it outweighs all the others together.
# The scatter is Digernes' in Kleppestø (2015), table 11.1.
_FISHING = Weights(
    {
        "digernes-2015": 8.0,
        "digernes-1982": 1.0,
        "holtrop-1984": 1.0,
        "hollenbach": 0.5,
        "guldhammer-harvald": 0.7,
        "oortmerssen": 0.5,
    },
    scatter=0.143,
)
_WORKBOATS = Weights(
    {"digernes-2015": 1.0, "holtrop-1984": 1.0, "hollenbach": 0.7, "guldhammer-harvald": 0.7, "oortmerssen": 1.0},
    scatter=0.157,
)
# Set from the shipped series by training/consensus.py, and a test holds them to it. No hull there is in van
# Oortmerssen's range, so his weight is a judgement, as are those above.
_MERCHANT = Weights(
    {"holtrop-1984": 1.0, "hollenbach": 1.0, "guldhammer-harvald": 1.0, "oortmerssen": 0.3}, scatter=0.16
)
_WEIGHTS = {"fishing": _FISHING, "tug": _WORKBOATS, "supply": _WORKBOATS}

OF_DISPLACEMENT_SHIPS: dict[str, Rule] = {
    "design_speed_kn": _design_speed,
    "lwl_m": _lwl,
    "lpp_m": _lpp,
    "los_m": _los,
    "midship_coefficient": _midship_coefficient,
    "waterplane_coefficient": _waterplane_coefficient,
    "lcb_pct": _lcb,
    "wetted_area_m2": _wetted_area,
    "entrance_angle_deg": _entrance_angle,
    "bulb_area_m2": _always(0, "no bulb"),
    "bulb_height_m": _bulb_height,
    "transom_area_m2": _always(0, "no immersed transom"),
    "frontal_area_m2": lambda hull: (hull.beam_m**2 * 2 / 3, "2/3 B², as Birk's container ship"),
    "roughness_um": _always(150, "ITTC standard for a new hull"),
    "stern": _always("normal", "normal afterbody sections"),
    "stern_arrangement": _always("conventional", "propeller in an aperture"),
    "loading": _always("design", "design draught, not ballast"),
    "appendages": _always((), "bare hull"),
    "thruster_drag_coefficient": _tunnel_drag,
    "series": _series,
    "count": _count,
    "diameter_m": _diameter,
    "blades": _always(4, "the commonest number"),
    "immersion_m": _immersion,
    "control": _always("fixed", "fixed pitch"),
}

RECIPE_1 = Recipe(
    # The first release refused a hull that needs this.
    size=size,
    # No released ship file has a key that makes a fast craft of her.
    rules=with_fast_forms(OF_DISPLACEMENT_SHIPS, recognises=False),
    # Keller's formula has no floor, but blades narrower than this are hardly built.
    least_area_ratio=0.4,
    matches_engine=False,
    small_boat_m=0,
    weights=lambda ship_type: _WEIGHTS.get(ship_type, _MERCHANT),
    # The reaches are judgements, not fits.
    reach_by_ratio={
        "L_WL (m)": 2.0,
        "L_PP (m)": 2.0,
        "B (m)": 2.0,
        "T (m)": 2.0,
        "volume (m³)": 4.0,
        "L/B": 1.4,
        "B/T": 1.5,
        "slenderness": 1.25,
        "D/T_A": 2.0,
    },
    reach_by_difference={
        "Fn": 0.08,
        "C_B": 0.12,
        "C_P": 0.12,
        "C_M": 0.15,
        "trim (%)": 4.0,
        "lcb (%)": 4.0,
        "i_E (°)": 12.0,
        "L_OS/L_WL": 0.1,
        "L_WL/L_PP": 0.08,
        "h_B/T_F": 1.0,
        "bulb cover/T_F": 0.5,
    },
    reluctance=2,
    collapsed_below=0,
    fades_shipped_networks=False,
    typical_appendages=None,
    factor_method=_factor_method,
    scatter_at=lambda scatter, hull, froude: scatter,
    scatter_beyond_ranges=0.25,
    # Of η_0 by the B-series and of η_R about its mean, together (Kleppestø 2015, tables 11.4 and 11.5).
    efficiency_scatter=float(np.hypot(0.0675, 0.053)),
    open_efficiency_scatter=None,
    scatter_of_estimates=lambda hull: {},
)
