"""Full-scale propulsion factors of Holtrop and Mennen (1982) and Holtrop (1984). Symbols are the papers'."""

from collections.abc import Callable
from typing import Any

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit, Method
from powering.errors import InputError
from powering.propulsion.factor import OPEN_PROPELLER, FactorMethod
from powering.resistance.flow import Flow
from powering.resistance.holtrop_1982 import HOLTROP_1982, form_factor_1982
from powering.resistance.holtrop_1984 import HOLTROP_1984, form_factor_1984
from powering.resistance.holtrop_terms import C_STERN, FORM_LIMITS, correlation_allowance
from powering.resistance.method import MAIN_PARTICULARS
from powering.ship import Hull, Propeller


def viscous_coefficient(flow: Flow, form: Array) -> Array:
    """C_V. The examples need 1 + k to be the mean over hull and appendages, weighted by area."""
    hull, S = flow.hull, flow.hull.wetted_area_m2
    mean_form = (form * S + hull.appendage_drag_area_m2) / (S + hull.appendage_area_m2)
    return mean_form * flow.friction_coefficient + correlation_allowance(hull)


def _afterbody_prismatic(hull: Hull) -> Array:
    """C_P1."""
    return 1.45 * hull.prismatic_coefficient - 0.315 - 0.0225 * hull.lcb_pct


def stern_coefficients(hull: Hull, D: Array) -> tuple[Array, Array, Array]:
    """c9, c11 and C_P1."""
    L, T_A, S = hull.lwl_m, hull.draught_aft_m, hull.wetted_area_m2 + hull.appendage_area_m2
    B_T = hull.beam_m / T_A
    c8 = S / (L * D) * np.where(B_T < 5, B_T, (7 * B_T - 25) / (B_T - 3))
    c9 = np.where(c8 < 28, c8, 32 - 16 / (c8 - 24))
    c11 = np.where(T_A / D < 2, T_A / D, 0.0833333 * (T_A / D) ** 3 + 1.33333)
    return c9, c11, _afterbody_prismatic(hull)


def _by_stern(
    hull: Hull,
    propeller: Propeller,
    *,
    conventional: Callable[[], Any],
    open: Callable[[], Any],
    twin: Callable[[], Any],
) -> Array:
    is_twin = propeller.count > 1
    if is_twin.all():
        return twin()
    single = open() if hull.stern_arrangement == "open" else conventional()
    return np.where(is_twin, twin(), single) if is_twin.any() else single


def _relative_diameter(hull: Hull, propeller: Propeller) -> Array:
    return propeller.diameter_m / np.sqrt(hull.beam_m * hull.draught_m)


def _wake(hull: Hull, propeller: Propeller, C_V: Array, conventional: Callable[[], Array]) -> Array:
    C_B = hull.block_coefficient
    return _by_stern(
        hull,
        propeller,
        conventional=conventional,
        open=lambda: 0.3 * C_B + 10 * C_V * C_B - 0.1,
        twin=lambda: 0.3095 * C_B + 10 * C_V * C_B - 0.23 * _relative_diameter(hull, propeller),
    )


def wake_1982(flow: Flow, propeller: Propeller) -> Array:
    hull = flow.hull
    C_V = viscous_coefficient(flow, form_factor_1982(hull)[0])

    def conventional() -> Array:
        c9, c11, C_P1 = stern_coefficients(hull, propeller.diameter_m)
        C_B, C_P, C_stern = hull.block_coefficient, hull.prismatic_coefficient, C_STERN[hull.stern]
        return (
            c9 * hull.lwl_m / hull.draught_aft_m * C_V * (0.0661875 + 1.21756 * c11 / (1 - C_P1) * C_V)
            + 0.24558 * np.sqrt(1 / (hull.length_beam * (1 - C_P1)))
            - 0.09726 / (0.95 - C_P)
            + 0.11434 / (0.95 - C_B)
            + C_stern * (0.75 * C_V + 0.002)
        )

    return _wake(hull, propeller, C_V, conventional)


def wake_1984(flow: Flow, propeller: Propeller) -> Array:
    hull = flow.hull
    C_V = viscous_coefficient(flow, form_factor_1984(hull))

    def conventional() -> Array:
        c9, c11, C_P1 = stern_coefficients(hull, propeller.diameter_m)
        C_B, C_P, C_M = hull.block_coefficient, hull.prismatic_coefficient, hull.midship_coefficient
        c19 = np.where(
            C_P < 0.7,
            0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P),
            0.18567 / (1.3571 - C_M) - 0.71276 + 0.38648 * C_P,
        )
        c20 = 1 + 0.015 * C_STERN[hull.stern]
        viscous = c9 * hull.lwl_m / hull.draught_aft_m * C_V * (0.050776 + 0.93405 * c11 / (1 - C_P1) * C_V)
        return c20 * (viscous + (0.27915 * np.sqrt(1 / (hull.length_beam * (1 - C_P1))) + c19))

    return _wake(hull, propeller, C_V, conventional)


def _thrust_deduction(hull: Hull, propeller: Propeller, conventional: Array) -> Array:
    return _by_stern(
        hull,
        propeller,
        conventional=lambda: conventional + 0.0015 * C_STERN[hull.stern],
        open=lambda: 0.10,
        twin=lambda: 0.325 * hull.block_coefficient - 0.1885 * _relative_diameter(hull, propeller),
    )


def thrust_deduction_1982(flow: Flow, propeller: Propeller) -> Array:
    hull, L_B = flow.hull, flow.hull.length_beam
    c10 = np.where(L_B > 5.2, 1 / L_B, 0.25 - 0.003328402 / (1 / L_B - 0.134615385))
    t = (
        0.001979 * L_B / (1 - _afterbody_prismatic(hull))
        + 1.0585 * c10
        - 0.00524
        - 0.1418 * _relative_diameter(hull, propeller) ** 2
    )
    return _thrust_deduction(hull, propeller, t)


def thrust_deduction_1984(flow: Flow, propeller: Propeller) -> Array:
    hull = flow.hull
    t = (
        0.25014
        * hull.length_beam**-0.28956
        * _relative_diameter(hull, propeller) ** -0.2624
        / (1 - hull.prismatic_coefficient + 0.0225 * hull.lcb_pct) ** 0.01762
    )
    return _thrust_deduction(hull, propeller, t)


def rotative_efficiency(flow: Flow, propeller: Propeller) -> Array:
    hull = flow.hull
    fullness = hull.prismatic_coefficient - 0.0225 * hull.lcb_pct

    def needed(key: str) -> Array:
        if (value := getattr(propeller, key)) is None:
            raise InputError(f"Holtrop's relative rotative efficiency needs the propeller's {key}.")
        return value

    return _by_stern(
        hull,
        propeller,
        conventional=lambda: 0.9922 - 0.05908 * needed("area_ratio") + 0.07424 * fullness,
        open=lambda: 0.98,
        twin=lambda: 0.9737 + 0.111 * fullness - 0.06325 * needed("pitch_ratio"),
    )


_INPUTS = {
    "wake": (*MAIN_PARTICULARS, "draught_aft_m", "midship_coefficient", "wetted_area_m2", "stern", "diameter_m"),
    "thrust deduction": (*MAIN_PARTICULARS, "stern", "diameter_m"),
    "η_R": ("prismatic_coefficient", "area_ratio"),
}


def _entry(edition: Method, what: str, formula: Callable[[Flow, Propeller], Array], name: str = "") -> FactorMethod:
    return FactorMethod(
        name=name or edition.name,
        title=f"Holtrop's full-scale {what} for conventional, open and twin-screw sterns",
        source=edition.source,
        inputs=(*_INPUTS[what], "lcb_pct", "stern_arrangement", "count"),
        limits=(*FORM_LIMITS, Limit("screws", high=2), OPEN_PROPELLER),
        formula=formula,
    )


WAKES = (_entry(HOLTROP_1982, "wake", wake_1982), _entry(HOLTROP_1984, "wake", wake_1984))
THRUST_DEDUCTIONS = (
    _entry(HOLTROP_1982, "thrust deduction", thrust_deduction_1982),
    _entry(HOLTROP_1984, "thrust deduction", thrust_deduction_1984),
)
ROTATIVE_EFFICIENCY = _entry(HOLTROP_1982, "η_R", rotative_efficiency, name="holtrop")
