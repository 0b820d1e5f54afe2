"""Mercier and Savitsky's (1973) regression for transom-stern craft before they plane."""

from functools import cache

import numpy as np

from powering.core.arguments import public
from powering.core.numerics import clamp, monotone_cubic
from powering.core.shipped import DATASETS
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance.fast_hulls import (
    TRANSOM,
    VOLUME_FROUDE,
    is_fast_monohull,
    quantities,
    viscous_parts,
    volume_froude,
)
from powering.resistance.flow import Flow, friction_coefficient
from powering.resistance.method import ResistanceMethod
from powering.resistance.result import Resistance, summed
from powering.ship import Hull

# Re over Fn_∇ L/∇^⅓ of his craft of 100,000 lb, in sea water at 15 °C.
_STANDARD_REYNOLDS = 1.75005e7

LIMITS = (
    TRANSOM,
    Limit(VOLUME_FROUDE, 1, 2, reach=0.7),
    Limit("slenderness", 3.07, 12.4),
    Limit("i_E (°)", 3.7, 28.6),
    Limit("L/B", 2.52, 18.26),
    Limit("B/T", 1.7, 9.8),
    Limit("lcb (%)", -6.56, 0.3, reach=12),
)


@cache
def _table() -> Array:
    return np.loadtxt(DATASETS / "fast_craft" / "mercier_savitsky.csv", delimiter=",", skiprows=1)


def check(flow: Flow) -> RangeCheck:
    return RangeCheck(
        LIMITS, quantities(flow) | {"i_E (°)": flow.hull.entrance_angle_deg, "lcb (%)": flow.hull.lcb_pct}
    )


def _standard_ratio(hull: Hull, speed: Array) -> Array:
    """Resistance over weight at 100,000 lb. Beyond the table it goes on with its mean slope from Fn_∇ 1.6."""
    X, Z, U = 1 / hull.slenderness, hull.volume_m3 / hull.beam_m**3, np.sqrt(2 * hull.entrance_angle_deg)
    W = hull.transom_area_m2 / (hull.beam_m * hull.draught_m * hull.midship_coefficient)
    terms = (1.0, X, U, W, X * Z, X * U, X * W, Z * U, Z * W, W**2, X * W**2, Z * X**2, U * W**2, W * U**2)
    nodes = _table()[:, 0]
    at_nodes = np.moveaxis(np.stack(np.broadcast_arrays(*terms), axis=-1) @ _table()[:, 1:].T, -1, 0)
    slope = np.maximum(at_nodes[-1] - at_nodes[-5], 0) / (nodes[-1] - nodes[-5])
    ratio = monotone_cubic(nodes, at_nodes, clamp(speed, 1, 2)) + slope * np.maximum(speed - 2, 0)
    return np.where(ratio > 0, ratio, np.nan)


@np.errstate(invalid="ignore")
def formula(flow: Flow) -> Resistance:
    hull, speed = flow.hull, volume_froude(flow)
    tabled = np.maximum(speed, 1)
    ratio = _standard_ratio(hull, tabled)
    standard = friction_coefficient(_STANDARD_REYNOLDS * tabled * hull.slenderness)
    residuary = ratio - standard * hull.wetted_area_m2 / hull.volume_m3 ** (2 / 3) * tabled**2 / 2
    # Below the table, waves are taken to fall away as the fourth power of the speed.
    parts = {"residuary": flow.weight * residuary * (speed / tabled) ** 4} | viscous_parts(flow)
    return summed(
        flow, parts, lambda: check(flow), intermediates={"r0": ratio}, froude_scaled=("residuary",), for_fast_craft=True
    )


@public
def mercier_savitsky(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance of a round-bilge or hard-chine hull with a transom, before she planes. Air drag is left out.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: Mercier and Savitsky (1973), Davidson Laboratory report 1667.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=22, beam_m=5, draught_m=1.39, volume_m3=60, entrance_angle_deg=18, transom_area_m2=2.36)
    >>> round(resistance.mercier_savitsky(hull, 9.3).total_N / 1000)
    52
    """
    return formula(Flow(hull, speeds_m_s, water))


MERCIER_SAVITSKY = ResistanceMethod(
    name="mercier-savitsky",
    title="Mercier and Savitsky's regression for transom sterns before planing",
    source="Mercier and Savitsky (1973), Davidson Laboratory report 1667",
    inputs=(
        "lwl_m",
        "beam_m",
        "volume_m3",
        "prismatic_coefficient",
        "wetted_area_m2",
        "entrance_angle_deg",
        "transom_area_m2",
        "appendages",
    ),
    limits=LIMITS,
    formula=formula,
    check=check,
    # Its root mean square error on the Southampton models, which are later than it.
    scatter=0.097,
    is_for=is_fast_monohull,
)
