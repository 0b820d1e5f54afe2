"""Recipe 2: recipe 1 with defaults that suit the ship's type and size. Once released, it never changes.

Kristensen's and Rakke's rules come from programs that cite them; their originals were not consulted.
"""

from dataclasses import replace

import numpy as np

from powering.core.numerics import clamp, smoothstep
from powering.core.units import KNOT, Array, Values
from powering.ship.particulars import Appendage, Particulars
from powering.ship.recipes.fast_forms import with_fast_forms
from powering.ship.recipes.recipe_1 import OF_DISPLACEMENT_SHIPS, RECIPE_1, PropellerBehind
from powering.ship.recipes.typical_ships import TYPICAL

_BEFORE = OF_DISPLACEMENT_SHIPS
_SMALL_CRAFT = ("fishing", "tug")
# L_WL over L_PP (Kristensen), for the types that are built with a bulb today.
_MERCHANTS = {
    **dict.fromkeys(("tanker", "bulk_carrier", "gas_carrier", "general_cargo"), 1.02),
    **dict.fromkeys(("roro", "passenger"), 1.035),
    "container": 1.01,
}
_SHORTEST_WITH_BULB_M = 60
_IN_BALLAST = 0.975
# Kristensen's D = a T + b at the deepest draught, and the design draught over that on recent ships. A gas carrier lies
# between his groups.
_DIAMETERS = {
    "tanker": (0.395, 1.3, 0.92),
    "bulk_carrier": (0.395, 1.3, 1.0),
    "general_cargo": (0.395, 1.3, 0.84),
    "container": (0.623, -0.16, 0.86),
    "gas_carrier": (0.623, -0.16, 0.94),
    "roro": (0.713, -0.08, 0.89),
    "passenger": (0.713, -0.08, 0.97),
}
# Even at the deepest draught his rules give only this share of those ships' diameters.
_SHORTFALL = 0.96
_LARGEST_DIAMETER_M = 11
# V = a DWT^b in knots, of the IMO's guidelines for the EEXI, and the deadweight beyond which it grows no more.
_SPEEDS = {
    "bulk_carrier": (10.6585, 0.02706, np.inf),
    "gas_carrier": (7.4462, 0.07604, np.inf),
    "tanker": (8.1358, 0.05383, np.inf),
    "container": (3.2395, 0.18294, 80_000),
    "general_cargo": (2.4538, 0.18832, np.inf),
    "roro": (8.0793, 0.09123, np.inf),
    "passenger": (4.1140, 0.19863, 10_000),
}


def _waterline_over_perpendiculars(hull: Particulars) -> tuple[float, str] | None:
    if hull.loading == "ballast":
        return _IN_BALLAST, "L_WL = 0.975 L_PP, middle of Hollenbach's ships in ballast"
    ratio = _MERCHANTS.get(hull.ship_type)
    return None if ratio is None else (ratio, f"L_WL = {ratio:g} L_PP for the type (Kristensen)")


def _lwl(hull: Particulars) -> tuple[Array, str | None]:
    usual = _waterline_over_perpendiculars(hull)
    length, source = _BEFORE["lwl_m"](hull) if usual is None else (usual[0] * hull.lpp_m, usual[1])
    return np.minimum(length, hull.given.get("los_m", hull.given.get("loa_m", np.inf))), source


def _lpp(hull: Particulars) -> tuple[Array, str | None]:
    usual = _waterline_over_perpendiculars(hull)
    return _BEFORE["lpp_m"](hull) if usual is None else (hull.lwl_m / usual[0], usual[1])


def _los(hull: Particulars) -> tuple[Array, str | None]:
    length, source = _BEFORE["los_m"](hull)
    return clamp(hull.given.get("loa_m", length), hull.lwl_m, length), source


def _midship_coefficient(hull: Particulars) -> tuple[Array, str | None]:
    """Kerlen's formula collapses for very fine hulls, and passes one for very full ones."""
    before, source = _BEFORE["midship_coefficient"](hull)
    if hull.ship_type not in _MERCHANTS:
        return before, source
    kerlen = np.minimum(1.006 - 0.0056 * hull.block_coefficient_pp**-3.56, 0.998)
    return np.maximum(kerlen, before), "1.006 - 0.0056 C_B^-3.56 (Kerlen), or Jensen's formula if that gives more"


def _bulb_area(hull: Particulars) -> tuple[Array, str | None]:
    has_one = (hull.lpp_m >= _SHORTEST_WITH_BULB_M) | ("bulb_height_m" in hull.given)
    if hull.ship_type not in _MERCHANTS or not np.any(has_one):
        return _BEFORE["bulb_area_m2"](hull)
    area = 0.08 * hull.midship_coefficient * hull.wetted_beam_m * hull.draught_m
    return area * has_one, "8 % of the midship section on a merchant ship (Rakke); give 0 for none"


def _appendages(hull: Particulars) -> tuple[tuple[Appendage, ...], str | None]:
    if (diameter := hull.drive.twin_diameter_m) is None:
        return _BEFORE["appendages"](hull)
    # His has 50 m² with 1 + k2 = 3, behind propellers of 3.231 m.
    shafts = Appendage(50 * (diameter / 3.231) ** 2, 3.0)
    return (shafts,), "twin shafts, brackets and rudders: Holtrop's (1984) example, scaled by D²"


def _design_speed(hull: Particulars) -> tuple[Array, str | None]:
    if hull.ship_type == "tug":
        return 0.38 * hull.unit_froude_speed_m_s / KNOT, "Fn 0.38, for a tug is driven hard (our judgement)"
    if hull.ship_type not in _SPEEDS:
        return _BEFORE["design_speed_kn"](hull)
    a, b, largest = _SPEEDS[hull.ship_type]
    deadweight = np.minimum(hull.displacement_t * TYPICAL[hull.ship_type].deadweight_ratio, largest)
    speed = np.minimum(a * deadweight**b / 1.06, 0.34 * hull.unit_froude_speed_m_s / KNOT)
    return speed, "the IMO's average for the type and size, less 6 % to match recent ships"


def _series(propeller: PropellerBehind) -> tuple[str, str | None]:
    hull = propeller.behind
    if hull.ship_type == "fishing" and np.all(hull.is_small_boat):
        return "b", "open Wageningen B propeller, as most small boats"
    return _BEFORE["series"](propeller)


def _count(propeller: PropellerBehind) -> tuple[np.float64, str | None]:
    if propeller.behind.ship_type in ("passenger", "patrol"):
        return np.float64(2), "twin screws, usual for the type"
    return _BEFORE["count"](propeller)


def _diameter(propeller: PropellerBehind) -> tuple[Array, str | None]:
    hull = propeller.behind
    draught, in_ballast = hull.draught_aft_m, hull.loading == "ballast"
    if in_ballast:
        draught = clamp(hull.beam_m / TYPICAL[hull.ship_type].beam_draught, draught, 2.5 * draught)
    remark = ", at the loaded draught that suits her beam" if in_ballast else ""
    if hull.ship_type not in _DIAMETERS:
        diameter, source = _BEFORE["diameter_m"](propeller)
        return np.minimum(diameter * (draught / hull.draught_aft_m), _LARGEST_DIAMETER_M), f"{source}{remark}"
    slope, constant, share = _DIAMETERS[hull.ship_type]
    # An estimated draught is already the deepest.
    if in_ballast or "draught" in hull.lacks or share == 1:
        deepest = draught
    else:
        deepest, remark = draught / share, f", at a deepest draught of T_A / {share:g}"
    diameter = clamp((slope * deepest + constant) / _SHORTFALL, 0.43 * draught, 0.8 * draught)
    return np.minimum(diameter, _LARGEST_DIAMETER_M), f"Kristensen's rule for the type, plus 4 %{remark}"


def _blades(propeller: PropellerBehind) -> tuple[np.float64, str | None]:
    if propeller.behind.ship_type == "container":
        return np.float64(5), "usual on container ships, for their high power (unverified)"
    return _BEFORE["blades"](propeller)


def _factor_method(key: str, hull: Particulars, in_nozzle: bool, twin: bool) -> str:
    """Neither the fleet's means nor Holtrop's formulas know small boats, or beamy hulls with two screws."""
    if hull.ship_type in _SMALL_CRAFT and (twin or np.all(hull.is_small_boat)):
        return {"wake": "taylor", "thrust_deduction": "heckscher", "eta_r": "unity"}[key]
    # A nozzle alone does not make a fishing vessel.
    return RECIPE_1.factor_method(key, hull, in_nozzle and hull.ship_type != "other", twin)


def _scatter_at(scatter: float, hull: Particulars, froude: Array) -> Values:
    """On the shipped series the error grows once a hull is driven well past Ayre's speed for her, and on fine hulls."""
    if hull.ship_type in _WEIGHTS:
        return scatter
    block = hull.block_coefficient_pp
    fast, fine = smoothstep((froude - (1.06 - block) / 1.68 - 0.04) / 0.06), smoothstep((0.55 - block) / 0.1)
    return scatter * (1 + 0.5 * np.maximum(fast, fine))


def _scatter_of_estimates(hull: Particulars) -> dict[str, Values]:
    """The diameter's is that of Kristensen's rules on recent ships. The others are judgements.

    The workboats' methods see little of the form, and their scatter already holds what that costs.
    """
    form = {} if hull.ship_type in _WEIGHTS else {"wetted_area_m2": 0.025, "lcb_pct": 0.02}
    bulb = {"bulb_area_m2": 0.05} if hull.ship_type in (*_MERCHANTS, "other") else {}
    if hull.is_planing:
        return {"diameter_m": 0.08, "chine_beam_m": 0.03} | ({} if "lcb_pct" in hull.given else {"lcg_m": 0.08})
    found: dict[str, Values] = {
        "diameter_m": 0.08,
        **form,
        **{key: each * (1 - hull.fast_form) for key, each in bulb.items()},
    }
    if hull.is_fast and "midship_coefficient" not in hull.given:
        found["prismatic_coefficient"] = 0.05 * hull.fast_form
    return found


_FISHING, _WORKBOATS = RECIPE_1.weights("fishing"), RECIPE_1.weights("tug")
# Digernes' first formula alone covers hulls under three beams long.
_WORKBOATS = replace(_WORKBOATS, methods={**_WORKBOATS.methods, "digernes-1982": 1.0})
# Set from the shipped series by training/consensus.py, and a test holds them to it.
_MERCHANT = replace(RECIPE_1.weights("other"), scatter=0.105)
_WEIGHTS = {"fishing": _FISHING} | dict.fromkeys(("tug", "supply", "research"), _WORKBOATS)

RECIPE_2 = replace(
    RECIPE_1,
    rules=with_fast_forms(
        {
            **_BEFORE,
            "design_speed_kn": _design_speed,
            "lwl_m": _lwl,
            "lpp_m": _lpp,
            "los_m": _los,
            "midship_coefficient": _midship_coefficient,
            "bulb_area_m2": _bulb_area,
            "appendages": _appendages,
            "series": _series,
            "count": _count,
            "diameter_m": _diameter,
            "blades": _blades,
        }
    ),
    matches_engine=True,
    small_boat_m=20,
    weights=lambda ship_type: _WEIGHTS.get(ship_type, _MERCHANT),
    # No method keeps any weight at twice a limit of size. Those in Fn, C_B and C_P suit the shipped series.
    reach_by_ratio={**RECIPE_1.reach_by_ratio, "volume (m³)": 2.0},
    reach_by_difference={**RECIPE_1.reach_by_difference, "Fn": 0.1, "C_B": 0.05, "C_P": 0.05},
    reluctance=3,
    collapsed_below=0.7,
    fades_shipped_networks=True,
    # Digernes' vessels were towed with rudders and keels. We judge those to be 3 % of S, with 1 + k2 = 1.5.
    typical_appendages=0.045,
    factor_method=_factor_method,
    scatter_at=_scatter_at,
    # Kleppestø's figure for η_0 is that of the B-series on ducted propellers. On open ones it is 5 %.
    open_efficiency_scatter=float(np.hypot(0.05, 0.053)),
    scatter_of_estimates=_scatter_of_estimates,
)
