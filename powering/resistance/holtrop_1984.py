"""Holtrop (1984), "A statistical re-analysis of resistance and propulsion data", Int. Shipbuilding Progress 31(363)."""

from collections.abc import Callable, Mapping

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

_TOP_FROUDE = "Fn_max(C_B)"
LIMITS = (
    Limit("Fn", 0.05, _TOP_FROUDE, summary="Fn 0.05 to 0.45 (rising to 1 as C_B falls from 0.55 to 0.5)"),
    *terms.LIMITS,
)


def check(flow: Flow) -> RangeCheck:
    # Our own limit: only fine hulls run fast, and a cargo ship there usually means knots taken for m/s.
    top = np.interp(flow.hull.block_coefficient, [0.50, 0.55], [1.0, 0.45])
    return RangeCheck(LIMITS, terms.range_values(flow) | {_TOP_FROUDE: top})


@kept
def form_factor_1984(hull: Hull) -> Array:
    """1 + k1."""
    L, B, T, C_P = hull.lwl_m, hull.beam_m, hull.draught_m, hull.prismatic_coefficient
    L_R = hull.length_of_run_m
    c14 = 1 + 0.011 * terms.C_STERN[hull.stern]
    return 0.93 + 0.487118 * c14 * (
        (B / L) ** 1.06806
        * (T / L) ** 0.46106
        * (L / L_R) ** 0.121563
        * (L**3 / hull.volume_m3) ** 0.36486
        * (1 - C_P) ** -0.604247
    )


def _wave_resistance(flow: Flow, c: Mapping[str, Array]) -> tuple[Array, dict[str, Array]]:
    hull, Fn = flow.hull, flow.froude
    L, B, T = hull.lwl_m, hull.beam_m, hull.draught_m
    c17 = 6919.3 * hull.midship_coefficient**-1.3346 * (hull.volume_m3 / L**3) ** 2.00977 * (L / B - 2) ** 1.40692
    m3 = -7.2035 * (B / L) ** 0.326869 * (T / B) ** 0.605375
    scale = c["c2"] * c["c5"] * flow.weight

    def humps(Fn_to: Callable[..., Array]) -> Array:
        """m4 cos(λ / Fn²)."""
        return np.exp(Fn_to(-3.29, times=-0.034)) * np.cos(Fn_to(-2, times=c["lambda"])) * (0.4 * c["c15"])

    def wave(factor: Array, m: Array, Fn_to: Callable[..., Array], humps: Array) -> Array:
        return np.exp(Fn_to(-0.9, times=m) + humps) * (factor * scale)

    def wave_at(froude: float, factor: Array, m: Array) -> Array:
        def Fn_to(exponent: float, times: Array) -> Array:
            return times * froude**exponent

        return wave(factor, m, Fn_to, humps(Fn_to))

    m4_cos = humps(flow.froude_power)
    R_W = wave(c["c1"], c["m1"], flow.froude_power, m4_cos)
    fastest = Fn.max(initial=0)
    if fastest > 0.40:
        R_WA, R_WB = wave_at(0.40, c["c1"], c["m1"]), wave_at(0.55, c17, m3)
        R_W = np.where(Fn > 0.40, R_WA + (10 * Fn - 4) * ((R_WB - R_WA) / 1.5), R_W)
    if fastest >= 0.55:
        R_W = np.where(Fn >= 0.55, wave(c17, m3, flow.froude_power, m4_cos), R_W)
    return R_W, {"c17": c17, "m3": m3, "m4 cos(lambda/Fn^2)": m4_cos}


@np.errstate(all="ignore")
def formula(flow: Flow) -> Resistance:
    c = terms.wave_coefficients(flow.hull)
    R_W, wave_symbols = _wave_resistance(flow, c)
    return terms.total(flow, form_factor_1984(flow.hull), R_W, c | wave_symbols, check)


@public
def holtrop_1984(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance by Holtrop's re-analysis, which adds high speeds.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.
    `intermediates` has the paper's symbols.

    Source: Holtrop (1984), International Shipbuilding Progress 31(363).

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=[[180], [205]], beam_m=32, draught_m=10, block_coefficient=0.6, recipe=1)
    >>> (resistance.holtrop_1984(hull, [8, 10, 12]).total_N / 1000).round()
    array([[ 494.,  929., 1861.],
           [ 526.,  937., 1705.]])
    """
    return formula(Flow(hull, speeds_m_s, water))


HOLTROP_1984 = ResistanceMethod(
    name="holtrop-1984",
    title="Holtrop's re-analysis, which adds high speeds",
    source="Holtrop (1984), International Shipbuilding Progress 31(363)",
    inputs=terms.INPUTS,
    limits=LIMITS,
    formula=formula,
    check=check,
    scatter=terms.SCATTER,
)
