"""Guldhammer and Harvald's (1974) charts, in the regression that Kristensen and Lützen (2013) use."""

import numpy as np

from powering.core.arguments import public
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance.allowances import appendage_drag, tunnel_drag
from powering.resistance.flow import Flow
from powering.resistance.holtrop_terms import correlation_allowance
from powering.resistance.method import MAIN_PARTICULARS, ResistanceMethod, proportions
from powering.resistance.result import Resistance, summed
from powering.ship import Hull
from powering.ship.kinds import FULL_SHIPS, SMALL_CRAFT

CEILING = "0.02 + 0.59 C_P + 0.015 (slenderness - 5)"
LIMITS = (
    Limit("Fn", high=0.33),
    Limit("Fn", high=CEILING),
    Limit("C_P", 0.5, 0.8),
    Limit("slenderness", 4, 8),
)


def _explosion_froude(M: Array, C_P: Array) -> Array:
    """Where the H term reaches one and grows fivefold with every further 0.02."""
    return 0.04 + 0.59 * C_P + 0.015 * (M - 5)


def check(flow: Flow) -> RangeCheck:
    ceiling = _explosion_froude(flow.hull.slenderness, flow.hull.prismatic_coefficient) - 0.02
    return RangeCheck(LIMITS, proportions(flow) | {CEILING: ceiling})


def chart_terms(Fn: Array, M: Array, C_P: Array) -> dict[str, Array]:
    """E, G, H and K, whose sum is 1000 C_R at B/T = 2.5."""
    A0, A1, N1 = 1.35 - 0.23 * M + 0.012 * M**2, 0.0011 * M**9.1, 2 * M - 3.7
    return {
        "E": (A0 + 1.5 * Fn**1.8 + A1 * Fn**N1) * (0.98 + 2.5 / (M - 2) ** 4) + ((M - 5) ** 2 * (Fn - 0.1) ** 2) ** 2,
        "G": (7 - 0.09 * M**2) * (5 * C_P - 2.5) ** 2 / (600 * (Fn - 0.315) ** 2 + 1) ** 1.5,
        "H": np.exp(80 * (Fn - _explosion_froude(M, C_P))),
        "K": 180 * np.exp(20 * C_P - 16) * Fn**3.7,
    }


def _bulb_correction(hull: Hull, Fn: Array, C_R: Array) -> Array | float:
    """Kristensen's ΔC_R, which he made for cargo ships only."""
    if hull.ship_type in SMALL_CRAFT or not hull.has_bulb:
        return 0.0
    if hull.ship_type in FULL_SHIPS:
        change = np.maximum(-0.4, -0.1 - 1.6 * Fn) / 1000
    else:
        change = C_R * np.maximum(-50, 250 * Fn - 90) / 100
    return np.where(hull.bulb_area_m2 > 0, change, 0.0)


@np.errstate(all="ignore")
def formula(flow: Flow) -> Resistance:
    hull = flow.hull
    chart = chart_terms(flow.froude, hull.slenderness, hull.prismatic_coefficient)
    C_R = (chart["E"] + chart["G"] + chart["H"] + chart["K"] + 0.16 * (hull.beam_draught - 2.5)) / 1000
    C_R = C_R + _bulb_correction(hull, flow.froude, C_R)
    qS = flow.pressure * hull.wetted_area_m2
    components = {
        "friction": qS * flow.friction_coefficient,
        "residuary": qS * C_R,
        "appendages": appendage_drag(flow),
        "thrusters": tunnel_drag(flow),
        "correlation": qS * correlation_allowance(hull),
    }
    return summed(
        flow, components, lambda: check(flow), intermediates=chart | {"C_R": C_R}, froude_scaled=("residuary",)
    )


@public
def guldhammer_harvald(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance by Guldhammer and Harvald's charts, with Holtrop's correlation allowance and appendage drag.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: Guldhammer and Harvald (1974), in the regression of Kristensen and Lützen (2013).

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=205, beam_m=32, draught_m=10, volume_m3=37500, recipe=1)
    >>> (resistance.guldhammer_harvald(hull, [10, 12]).total_N / 1000).round()
    array([ 906., 1501.])
    """
    return formula(Flow(hull, speeds_m_s, water))


GULDHAMMER_HARVALD = ResistanceMethod(
    name="guldhammer-harvald",
    title="Guldhammer and Harvald's mean curves of merchant hulls",
    source="Guldhammer and Harvald (1974), in the regression of Kristensen and Lützen (2013)",
    inputs=(*MAIN_PARTICULARS, "prismatic_coefficient", "wetted_area_m2", "bulb_area_m2", "appendages", "roughness_um"),
    limits=LIMITS,
    formula=formula,
    check=check,
    # Kleppestø did not test it; this is his figure for Hollenbach, the wider of the two merchant methods.
    scatter=0.165,
)
