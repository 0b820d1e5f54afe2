"""The terms that Holtrop and Mennen (1982) and Holtrop (1984) share. Symbols are the papers'."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from powering.core.description import kept
from powering.core.units import GRAVITY, Array
from powering.core.validity import Limit, RangeCheck
from powering.resistance.allowances import appendage_drag, extra_roughness, tunnel_drag
from powering.resistance.flow import Flow
from powering.resistance.method import MAIN_PARTICULARS, proportions
from powering.resistance.result import Resistance, summed
from powering.ship import Hull
from powering.ship.kinds import SMALL_CRAFT

C_STERN = {"pram": -25, "v": -10, "normal": 0, "u": 10}
SCATTER = 0.157  # Kleppestø (2015), table 11.1
# Our judgement of P_B: up to here R_B has under an eighth of its full size.
_DEEP_BULB = 1.2

INPUTS = (
    *MAIN_PARTICULARS,
    "draught_fore_m",
    "midship_coefficient",
    "waterplane_coefficient",
    "lcb_pct",
    "wetted_area_m2",
    "entrance_angle_deg",
    "bulb_area_m2",
    "bulb_height_m",
    "transom_area_m2",
    "stern",
    "appendages",
    "thruster_diameters_m",
    "roughness_um",
)

FORM_LIMITS = (Limit("C_P", 0.55, 0.85), Limit("L/B", 3.9, 14.9), Limit("B/T", 2.1, 4.0))
_SMALL = "fishing vessels and tugs"
LIMITS = (
    *FORM_LIMITS,
    Limit("Fn", high=0.38, when=_SMALL),
    Limit("C_P", high=0.65, when=_SMALL),
    Limit("L/B", high=6.3, when=_SMALL),
    Limit("h_B/T_F", high=0.6, when="with a bulb"),
    Limit("bulb cover/T_F", low=0.05, when="with a bulb"),
)


def range_values(flow: Flow) -> dict[str, Any]:
    hull = flow.hull
    return proportions(flow) | {
        _SMALL: hull.ship_type in SMALL_CRAFT,
        "with a bulb": hull.bulb_area_m2 > 0,
        "h_B/T_F": hull.bulb_height_m / hull.draught_fore_m,
        "bulb cover/T_F": _bulb_cover(hull) / hull.draught_fore_m,
    }


def bulb_warnings(hull: Hull) -> list[str]:
    T_F = hull.draught_fore_m
    shallow = (hull.bulb_area_m2 > 0) & ((hull.bulb_height_m > 0.6 * T_F + 1e-9) | (_bulb_cover(hull) < 0.05 * T_F))
    message = (
        "The bulb is at or near the surface. Holtrop's formulas take its centre as no higher than 0.6 T_F, "
        "and may miss the drag of an emerging bulb."
    )
    if not hull.has_bulb:
        return []
    emerging = (
        "For its size the bulb is too near the surface for Holtrop's term R_B, which is unsure there and can make up "
        "several per cent of his total. On a deep bulb it is under 1 %."
    )
    return [message] * bool(np.any(shallow)) + [emerging] * bool(np.any(_emergence(hull) > _DEEP_BULB))


def _emergence(hull: Hull) -> Array:
    """P_B. R_B goes as exp(-3 / P_B²)."""
    return 0.56 * np.sqrt(hull.bulb_area_m2) / (hull.draught_fore_m - 1.5 * _bulb_height(hull))


def _bulb_height(hull: Hull) -> Array:
    return np.minimum(hull.bulb_height_m, 0.6 * hull.draught_fore_m)


def _bulb_cover(hull: Hull) -> Array:
    return hull.draught_fore_m - _bulb_height(hull) - 0.25 * np.sqrt(hull.bulb_area_m2)


@kept
def bulb_factors(hull: Hull) -> tuple[Array, Array]:
    """c3, and c2: the share of the wave resistance that the bulb leaves."""
    A_BT, T_F = hull.bulb_area_m2, hull.draught_fore_m
    c3 = 0.56 * A_BT**1.5 / (hull.beam_m * hull.draught_m * (0.31 * np.sqrt(A_BT) + T_F - _bulb_height(hull)))
    return c3, np.exp(-1.89 * np.sqrt(c3))


@kept
def wave_coefficients(hull: Hull) -> dict[str, Array]:
    L, B, T = hull.lwl_m, hull.beam_m, hull.draught_m
    C_P, L_B, M = hull.prismatic_coefficient, hull.length_beam, hull.slenderness
    B_L = B / L
    c7 = np.where(B_L < 0.11, 0.229577 * B_L**0.33333, np.where(B_L <= 0.25, B_L, 0.5 - 0.0625 * L_B))
    c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - hull.entrance_angle_deg) ** -1.37565
    c3, c2 = bulb_factors(hull)
    c5 = 1 - 0.8 * hull.transom_area_m2 / (B * T * hull.midship_coefficient)
    lam = 1.446 * C_P - 0.03 * np.minimum(L_B, 12)
    c16 = np.where(C_P < 0.8, 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3, 1.73014 - 0.7067 * C_P)
    m1 = 0.0140407 * L / T - 1.75254 / M - 4.79323 * B_L - c16
    c15 = np.minimum(-1.69385 + np.maximum(M - 8, 0) / 2.36, 0)
    return {"c1": c1, "c2": c2, "c3": c3, "c5": c5, "c7": c7, "c15": c15, "c16": c16, "lambda": lam, "m1": m1}


@kept
def correlation_allowance(hull: Hull) -> Array:
    """C_A. It covers standard roughness and still air."""
    L, c2 = hull.lwl_m, bulb_factors(hull)[1]
    c4 = np.minimum(hull.draught_fore_m / L, 0.04)
    C_A = 0.006 * (L + 100) ** -0.16 - 0.00205 + 0.003 * np.sqrt(L / 7.5) * hull.block_coefficient**4 * c2 * (0.04 - c4)
    return C_A + extra_roughness(hull)


def _bulb_drag(flow: Flow) -> tuple[Array | float, dict[str, Array]]:
    hull, V = flow.hull, flow.speed
    A_BT, T_F = hull.bulb_area_m2, hull.draught_fore_m
    if not hull.has_bulb:
        return 0.0, {}
    P_B = _emergence(hull)
    Fn_i_squared = V**2 / (GRAVITY * np.maximum(_bulb_cover(hull), 0.05 * T_F) + 0.15 * V**2)
    Fn_i = np.sqrt(Fn_i_squared)
    R_B = 0.11 * np.exp(-3 / P_B**2) * A_BT**1.5 * flow.density * GRAVITY * Fn_i * Fn_i_squared / (1 + Fn_i_squared)
    return R_B, {"P_B": P_B, "Fn_i": Fn_i}


def _transom_drag(flow: Flow) -> tuple[Array | float, dict[str, Array]]:
    hull = flow.hull
    A_T, B = hull.transom_area_m2, hull.beam_m
    if not np.count_nonzero(A_T):
        return 0.0, {}
    Fn_T = flow.moving_speed / np.sqrt(2 * GRAVITY * A_T / (B + B * hull.waterplane_coefficient))
    c6 = 0.2 * (1 - 0.2 * np.minimum(Fn_T, 5))
    return c6 * A_T * flow.pressure, {"Fn_T": Fn_T}


def total(
    flow: Flow, form: Array, R_W: Array, symbols: Mapping[str, Array], check: Callable[[Flow], RangeCheck]
) -> Resistance:
    """R_T = (1 + k1) R_F + R_APP + R_W + R_B + R_TR + R_A, given an edition's 1 + k1 and R_W."""
    hull, q, C_F = flow.hull, flow.pressure, flow.friction_coefficient
    S = hull.wetted_area_m2
    C_A = correlation_allowance(hull)
    R_F = C_F * q * S
    R_B, bulb = _bulb_drag(flow)
    R_TR, transom = _transom_drag(flow)
    components = {
        "friction": R_F,
        "form": (form - 1) * R_F,
        "wave": R_W,
        "bulb": R_B,
        "transom": R_TR,
        "appendages": appendage_drag(flow),
        "thrusters": tunnel_drag(flow),
        # The 1982 text prints S alone, but both papers' examples need the appendages too.
        "correlation": (S + hull.appendage_area_m2) * C_A * q,
    }
    return summed(
        flow,
        components,
        lambda: check(flow),
        intermediates={**symbols, **bulb, **transom, "1+k1": form, "C_F": C_F, "C_A": C_A, "S": S},
        froude_scaled=("wave", "bulb", "transom"),
        form_factor=form - 1,
        find_warnings=lambda: bulb_warnings(hull),
    )
