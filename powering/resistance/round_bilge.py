"""Round-bilge hulls with a transom: a smooth surface through the NPL, Series 64 and Southampton models."""

import numpy as np

from powering.core.arguments import public
from powering.core.numerics import monotone_cubic
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance import fast_series
from powering.resistance.fast_hulls import TRANSOM, is_fast_monohull, quantities, viscous_parts
from powering.resistance.fast_series import FROUDE
from powering.resistance.flow import Flow
from powering.resistance.method import MAIN_PARTICULARS, ResistanceMethod
from powering.resistance.result import Resistance, summed
from powering.ship import Hull

FASTEST = "the fastest tested"
LIMITS = (
    TRANSOM,
    Limit(
        "Fn",
        0.2,
        FASTEST,
        summary="Fn 0.2 to 0.6, and to 1 with slenderness 6.2 to 9.6 and B/T up to 2.5",
        reach=0.3,
    ),
    Limit("slenderness", 4.47, 12.4),
    Limit("B/T", 1.5, 6.9),
    Limit("C_B", 0.35, 0.55, reach=0.12),
)


def check(flow: Flow) -> RangeCheck:
    hull = flow.hull
    like_southampton = np.interp(hull.slenderness, [5.7, 6.2, 9.6, 10.6], [0, 1, 1, 0])
    like_southampton = like_southampton * np.interp(hull.beam_draught, [2.55, 3.5], [1, 0])
    return RangeCheck(LIMITS, quantities(flow) | {FASTEST: 0.6 + 0.4 * like_southampton})


def _residuary_area(flow: Flow) -> Array:
    """C_R S, m². Below the slowest test it is held, and beyond the fastest it goes on as a power of the speed."""
    hull = flow.hull
    terms = fast_series.form_terms(
        hull.slenderness, hull.beam_draught, hull.block_coefficient, hull.prismatic_coefficient
    )
    at_nodes = np.moveaxis(terms @ fast_series.residuary_surface().T, -1, 0)
    log_froude = np.log(np.maximum(flow.froude, FROUDE[0]))
    return np.exp(monotone_cubic(np.log(FROUDE), at_nodes, log_froude)) * hull.volume_m3 ** (2 / 3)


def formula(flow: Flow) -> Resistance:
    area = _residuary_area(flow)
    return summed(
        flow,
        {"residuary": flow.pressure * area} | viscous_parts(flow),
        lambda: check(flow),
        intermediates={"C_R": area / flow.hull.wetted_area_m2},
        froude_scaled=("residuary",),
        for_fast_craft=True,
    )


@public
def round_bilge(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance of a fast round-bilge hull with a transom, scaled by Froude's method. Air drag is left out.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: this project's fit to Bailey (1976), Yeh (1965), and Molland, Wellicome and Couser (1994).

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=30, beam_m=2.73, draught_m=1.36, volume_m3=44)
    >>> round(resistance.round_bilge(hull, 10.3).total_N / 1000)
    28
    """
    return formula(Flow(hull, speeds_m_s, water))


ROUND_BILGE = ResistanceMethod(
    name="round-bilge",
    title="A smooth fit of 56 round-bilge models with a transom",
    source="this project, from Bailey (1976), Yeh (1965), and Molland, Wellicome and Couser (1994)",
    inputs=(*MAIN_PARTICULARS, "prismatic_coefficient", "wetted_area_m2", "appendages"),
    limits=LIMITS,
    formula=formula,
    check=check,
    # Set on hulls left out, by training/fast_craft.py.
    scatter=0.055,
    is_for=is_fast_monohull,
)
