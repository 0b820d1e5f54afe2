"""Which hulls are fast, transom-stern forms, and the estimates that suit them.

Where each ramp begins and ends is our judgement. The estimates are those of the NPL round-bilge form.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from powering.core.numerics import clamp, ramp
from powering.core.units import GRAVITY, KNOT, Array, Values
from powering.ship.particulars import Particulars
from powering.ship.recipe import Rule

LEAST_DESIGN_FROUDE = 0.48
# A trawler or a ro-ro may have a deep transom and her buoyancy far aft, and still be a displacement ship.
_KNOWN_BY_SHAPE = ("other", "passenger", "patrol")
# Holtrop's formulas for these suit a fast hull too, unless her sections are as sharp as the NPL form's.
_FOR_V_SECTIONS = ("wetted_area_m2", "entrance_angle_deg")
_NONE = np.float64(0), None


def _stated(hull: Particulars) -> tuple[Array | np.float64, str | None]:
    return _recognised(hull) if hull.is_planing or hull.hulls > 1 else _NONE


def _of_thrust_line(estimate: Callable[[Particulars], Values], source: str) -> Rule:
    return lambda hull: (np.asarray(estimate(hull))[()], source if hull.has_thrust_line else None)


_OF_PLANING: dict[str, Rule] = {
    "deadrise_deg": lambda hull: (np.float64(15), "a moderate V (our judgement)"),
    "chine_beam_m": lambda hull: (hull.beam_m, "the waterline beam"),
    "lcg_m": lambda hull: (hull.lwl_m * (0.5 + hull.lcb_pct / 100), "over the centre of buoyancy"),
    "vcg_m": _of_thrust_line(lambda hull: 0.294 * hull.chine_beam_m, "0.294 of the chine beam, as Fridsma's models"),
    "thrust_angle_deg": _of_thrust_line(lambda hull: 0.0, "along the keel"),
    "thrust_offset_m": _of_thrust_line(lambda hull: 0.0, "through the centre of gravity"),
    "hump_share": lambda hull: (np.float64(1), "all of Blount and Fox's hump"),
    "spray": lambda hull: ("rails", "spray rails, so the whisker spray has no drag"),
}


def _by_shape(hull: Particulars) -> Array | float:
    block, slenderness, given = hull.block_coefficient, hull.slenderness, hull.given
    if not np.count_nonzero(block < 0.6):
        return 0.0
    signs = [ramp(block, 0.44, 0.41) * ramp(slenderness, 5.2, 5.8)]
    if "lcb_pct" in given:
        signs.append(ramp(given["lcb_pct"], -5, -5.9))
    if "transom_area_m2" in given:
        signs.append(ramp(given["transom_area_m2"] / (hull.wetted_beam_m * hull.draught_m), 0.2, 0.28))
    fine = np.maximum(ramp(block, 0.52, 0.46), ramp(slenderness, 7.3, 7.9) * ramp(block, 0.6, 0.56))
    return reduce(np.maximum, signs) * fine


def _recognised(hull: Particulars) -> tuple[Array | np.float64, str | None]:
    if hull.is_planing:
        return np.float64(1), "she has a deadrise"
    signs: dict[str, Any] = {"type": float(hull.ship_type == "patrol")}
    if (speed := hull.drive.design_speed_kn) is not None:
        signs["design speed"] = ramp(hull.froude(speed * KNOT), LEAST_DESIGN_FROUDE, 0.58)
    if hull.ship_type in _KNOWN_BY_SHAPE or hull.hulls > 1:
        signs["proportions"] = _by_shape(hull)
    if not (seen := [name for name, sign in signs.items() if np.count_nonzero(sign)]):
        return _NONE
    able = ramp(hull.block_coefficient, 0.7, 0.6) * ramp(hull.slenderness, 3.7, 4.3) * ~hull.may_be_two_hulls
    share = reduce(np.maximum, signs.values()) * able * (hull.given.get("transom_area_m2", 1) > 0)
    rule = f"a fast hull with a transom, by her {' and '.join(seen)}; give 0 for a displacement hull"
    return (share, rule) if np.count_nonzero(share) else _NONE


def _lcb(hull: Particulars) -> tuple[Values, str]:
    if "lcg_m" in hull.given:
        return clamp(100 * (hull.lcg_m / hull.lwl_m - 0.5), -12, 8), "under lcg_m"
    return (-10, "usual on planing hulls (our judgement)") if hull.is_planing else (-6.4, "as the NPL form")


def _wetted_area(hull: Particulars) -> tuple[Values, str]:
    ratio = np.interp(hull.beam_draught, [1.5, 2, 2.5, 4, 7, 12], [2.74, 2.67, 2.71, 2.95, 3.51, 4.45])
    fuller = (0.397 / hull.block_coefficient) ** 0.17
    return ratio * fuller * np.sqrt(hull.hulls * hull.volume_m3 * hull.lwl_m), "as the round-bilge series"


def _section(hull: Particulars) -> Array:
    return hull.wetted_beam_m * hull.draught_m * hull.midship_coefficient


def _planing_speed(hull: Particulars, before: Rule) -> tuple[Any, str | None]:
    if not hull.is_planing:
        return before(hull)
    return 3 * np.sqrt(GRAVITY * np.cbrt(hull.volume_m3)) / KNOT, "Fn 3 on the volume, for she planes (our judgement)"


_OF_HULL: dict[str, Callable[[Any], tuple[Values, str]]] = {
    "midship_coefficient": lambda hull: (
        clamp(hull.block_coefficient / 0.693, 0.25, 0.9),
        "C_P 0.693, as the NPL form",
    ),
    "waterplane_coefficient": lambda hull: (
        np.maximum(0.76, hull.prismatic_coefficient + 0.05).clip(max=1),
        "usual with a wide transom (our judgement)",
    ),
    "lcb_pct": _lcb,
    "wetted_area_m2": _wetted_area,
    "entrance_angle_deg": lambda hull: (
        np.degrees(np.arctan(1.215 / hull.length_beam)),
        "tan i_E = 1.215 B/L, as the NPL form (unverified)",
    ),
    "transom_area_m2": lambda hull: (
        0.52 * _section(hull),
        "0.52 of the greatest section, as the NPL form (unverified)",
    ),
    "bulb_area_m2": lambda hull: (0, "no bulb"),
}
_OF_PROPELLER: dict[str, Callable[[Any], tuple[Values, str]]] = {
    "diameter_m": lambda propeller: (0.85 * propeller.behind.draught_aft_m, "0.85 T_A on open shafts (our judgement)"),
    "immersion_m": lambda propeller: (
        0.5 * propeller.behind.draught_aft_m + 0.65 * propeller.diameter_m,
        "clear by 0.15 D under a bottom at half the draught (our judgement)",
    ),
}


def _as_she_is_fast(key: str, before: Rule, fast: Callable[[Any], tuple[Values, str]]) -> Rule:
    def rule(owner: Any) -> tuple[Any, str | None]:
        hull = getattr(owner, "behind", owner)
        if not hull.is_fast:
            return before(owner)
        (slow, slow_source), (value, source), share = before(owner), fast(owner), hull.fast_form
        if key in _FOR_V_SECTIONS:
            share = share * ramp(hull.midship_coefficient, 0.75, 0.65)
        if not np.count_nonzero(share):
            return slow, slow_source
        blended = np.where(share < 1, (1 - share) * slow, 0) + share * value
        return blended[()], source if np.all(share == 1) else f"between: {slow_source}; and {source}"

    return rule


def with_fast_forms(rules: Mapping[str, Rule], *, recognises: bool = True) -> dict[str, Rule]:
    """Each estimate goes over to a fast hull's as `fast_form` goes from 0 to 1.

    A recipe that `recognises` none leaves every monohull without a deadrise a displacement hull.
    """
    return {
        **rules,
        **{key: _as_she_is_fast(key, rules[key], fast) for key, fast in (_OF_HULL | _OF_PROPELLER).items()},
        **_OF_PLANING,
        "fast_form": _recognised if recognises else _stated,
        "design_speed_kn": lambda hull: _planing_speed(hull, rules["design_speed_kn"]),
        "series": lambda each: (
            ("b", "open Wageningen B propeller") if each.behind.is_fast_craft else rules["series"](each)
        ),
    }
