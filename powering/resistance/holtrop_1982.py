"""Holtrop and Mennen (1982), "An approximate power prediction method", Int. Shipbuilding Progress 29(335)."""

import numpy as np

from powering.core.arguments import public
from powering.core.description import kept
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance import holtrop_terms as terms
from powering.resistance.flow import Flow
from powering.resistance.method import ResistanceMethod
from powering.resistance.result import Resistance
from powering.ship import Hull

LIMITS = (Limit("Fn", 0.05, 0.5), *terms.LIMITS)


def check(flow: Flow) -> RangeCheck:
    return RangeCheck(LIMITS, terms.range_values(flow))


@kept
def form_factor_1982(hull: Hull) -> tuple[Array, dict[str, Array]]:
    """1 + k1, and its intermediates."""
    L, B, C_P, lcb = hull.lwl_m, hull.beam_m, hull.prismatic_coefficient, hull.lcb_pct
    L_R = hull.length_of_run_m
    T_L = hull.draught_m / L
    c12 = np.where(T_L > 0.05, T_L**0.2228446, 48.20 * np.maximum(T_L - 0.02, 0) ** 2.078 + 0.479948)
    c13 = np.asarray(1 + 0.003 * terms.C_STERN[hull.stern])
    form = c13 * (0.93 + c12 * (B / L_R) ** 0.92497 * (0.95 - C_P) ** -0.521448 * (1 - C_P + 0.0225 * lcb) ** 0.6906)
    return form, {"L_R": L_R, "c12": c12, "c13": c13}


@np.errstate(all="ignore")
def formula(flow: Flow) -> Resistance:
    hull = flow.hull
    form, form_symbols = form_factor_1982(hull)
    c = terms.wave_coefficients(hull)
    m2 = c["c15"] * hull.prismatic_coefficient**2 * np.exp(flow.froude_power(-2, times=-0.1))
    exponent = flow.froude_power(-0.9, times=c["m1"]) + m2 * np.cos(flow.froude_power(-2, times=c["lambda"]))
    R_W = c["c1"] * c["c2"] * c["c5"] * flow.weight * np.exp(exponent)
    return terms.total(flow, form, R_W, c | form_symbols | {"m2": m2}, check)


@public
def holtrop_1982(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance by Holtrop and Mennen's regression on merchant ships.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.
    `intermediates` has the paper's symbols.

    Source: Holtrop and Mennen (1982), International Shipbuilding Progress 29(335).

    >>> from powering import load_ship, resistance
    >>> result = resistance.holtrop_1982(load_ship("holtrop_205m.toml").hull, 25 * 1852 / 3600)
    >>> round(result.total_N / 1000), round(result.components_N["friction"] / 1000)
    (1793, 870)
    """
    return formula(Flow(hull, speeds_m_s, water))


HOLTROP_1982 = ResistanceMethod(
    name="holtrop-1982",
    title="Holtrop and Mennen's regression on merchant ships",
    source="Holtrop and Mennen (1982), International Shipbuilding Progress 29(335)",
    inputs=terms.INPUTS,
    limits=LIMITS,
    formula=formula,
    check=check,
    scatter=terms.SCATTER,
)
