"""Catamarans: each demihull as a monohull, and the interference that Molland, Wellicome and Couser measured."""

from collections.abc import Iterator
from importlib import import_module

import numpy as np

from powering.core.arguments import public
from powering.core.description import Assumption, kept
from powering.core.numerics import clamp, monotone_cubic
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck, spread
from powering.core.water import Water
from powering.resistance import fast_series
from powering.resistance.fast_hulls import quantities, viscous_parts
from powering.resistance.fast_series import FROUDE, SLENDERNESSES, SPACINGS, hats, tank_friction
from powering.resistance.flow import Flow
from powering.resistance.method import ResistanceMethod
from powering.resistance.result import Resistance, summed
from powering.resistance.trust import remoteness, trust
from powering.ship import Hull

_MODEL_LENGTH_M = 1.6
# Below this the measurements scatter by 10 % and more, so the factor is held.
_STEADY_FROUDE = 0.3
# What the factor adds to the demihull's own scatter; its band is checked by training/fast_craft.py.
_SCATTER = 0.015
_SHARED = ("lwl_m", "lpp_m", "draught_fore_m", "draught_aft_m", "midship_coefficient", "waterplane_coefficient")
_SHARED_IF_GIVEN = ("los_m", "lcb_pct", "entrance_angle_deg", "bulb_height_m", "stern", "loading", "ship_type")
_HALVED = ("volume_m3", "wetted_area_m2", "bulb_area_m2", "transom_area_m2")

_TWO = Limit("hulls", low=2, message="it is for two hulls; give demihull_beam_m", summary="two hulls", reaches=np.inf)
LIMITS = (
    _TWO,
    Limit(
        "demihull",
        high=0,
        message="her demihull is outside the range of the methods for one hull",
        summary="a demihull that is in a method's range",
        reach=1,
    ),
    Limit("Fn", 0.2, 1, reach=0.3),
    Limit("demihull's slenderness", 6.25, 9.55, reach=2),
    Limit("spacing/L_WL", 0.2, 0.5, reach=0.12),
)


@kept
def demihull(hull: Hull) -> Hull:
    """Bare, and with no air drag."""
    keys = {key: getattr(hull, key) for key in _SHARED} | {key: hull.given.get(key) for key in _SHARED_IF_GIVEN}
    keys |= {key: getattr(hull, key) / 2 for key in _HALVED}
    return Hull(
        **keys,
        beam_m=hull.hull_beam_m,
        fast_form=hull.fast_form,
        frontal_area_m2=0,
        water=hull.water,
        recipe=hull.recipe,
    )


def interference(slenderness: Values, spacing: Values, froude: Values) -> Array:
    """The pair's C_R over one hull's. `spacing` is between the centrelines, over the length."""
    weights = hats(SLENDERNESSES, slenderness), hats(SPACINGS, spacing)
    at_nodes = np.einsum("fms,...m,...s->f...", fast_series.interference_surface(), *weights)
    return monotone_cubic(FROUDE, at_nodes, clamp(froude, _STEADY_FROUDE, 1))


def paired(flow: Flow, alone: Resistance) -> Resistance:
    """From the consensus for one demihull."""
    hull, parts = flow.hull, viscous_parts(flow)
    spacing = hull.hull_spacing_m / hull.lwl_m
    rest = 2 * alone.total_N - parts["friction"] - parts["correlation"]
    factor = interference(hull.slenderness, spacing, flow.froude)
    parts = {"residuary": rest, "interference": (factor - 1) * np.maximum(rest, 0)} | parts

    def check() -> RangeCheck:
        beyond = np.minimum(remoteness(alone.range_check, hull.defaults), 3)
        values = {"hulls": 2, "demihull": beyond, "demihull's slenderness": hull.slenderness, "spacing/L_WL": spacing}
        return RangeCheck(LIMITS, quantities(flow) | values)

    def uncertainty(result: Resistance) -> Array:
        assert alone.uncertainty is not None
        untrusted = hull.defaults.scatter_beyond_ranges * (1 - trust(result.range_check, hull.defaults))
        return np.sqrt(alone.uncertainty**2 + _SCATTER**2 + untrusted**2 / 4)

    result: Resistance = summed(
        flow,
        parts,
        check,
        for_two_hulls=True,
        for_fast_craft=True,
        intermediates={"interference": factor, "1 + βk": _form_factor(hull)},
        froude_scaled=("residuary", "interference"),
        uncertainty=uncertainty,
        assumed={"scaling": Assumption("Froude's", "with no form factor, which is the cautious choice")},
        find_warnings=lambda: list(_warnings(flow, result, alone)),
    )
    return result


def _form_factor(hull: Hull) -> Array:
    """Insel and Molland's 1 + βk."""
    return 3.03 * hull.slenderness**-0.4


def saving_by_form_factor(flow: Flow) -> Array:
    """What scaling with 1 + βk would take off the resistance, N."""
    fall = tank_friction(np.maximum(flow.froude, 0.1), _MODEL_LENGTH_M) - flow.friction_coefficient
    return (_form_factor(flow.hull) - 1) * fall * flow.pressure * flow.hull.wetted_area_m2


def _warnings(flow: Flow, result: Resistance, alone: Resistance) -> Iterator[str]:
    if (moving := result.total_N > 0).any():
        saving = np.broadcast_to(saving_by_form_factor(flow), np.shape(moving))[moving] / result.total_N[moving]
        yield (
            "The catamaran is scaled by Froude's method. Scaled with Insel and Molland's form factor 1 + βk, her "
            f"resistance would be {spread((100 * saving).round())} % less."
        )
    if others := alone.range_check.alternatives:
        nearest = min(others, key=lambda name: np.sum(remoteness(others[name], flow.hull.defaults)))
        if reasons := others[nearest].reasons(~alone.in_range):
            yield f"For one demihull, by {nearest}: {' and '.join(reasons)}."


def formula(flow: Flow) -> Resistance:
    if flow.hull.hulls == 1:
        return summed(flow, {"total": np.nan}, lambda: RangeCheck((_TWO,), {"hulls": 1}))
    # The consensus is made of the registered methods, of which this is one.
    blend = import_module("powering.resistance.consensus").Blend(demihull(flow.hull), flow.water)
    return paired(flow, blend.at(flow.speed))


@public
def catamaran(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance of two like hulls side by side, scaled by Froude's method. Air drag is left out.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: Molland, Wellicome and Couser (1994), Ship Science Report 71, University of Southampton.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=30, demihull_beam_m=2.73, hull_spacing_m=9, draught_m=1.36, volume_m3=88)
    >>> round(resistance.catamaran(hull, 10.3).total_N / 1000)
    63
    """
    return formula(Flow(hull, speeds_m_s, water))


CATAMARAN = ResistanceMethod(
    name="catamaran",
    title="Two demihulls by the consensus, with the measured interference",
    source="Molland, Wellicome and Couser (1994), Ship Science Report 71",
    inputs=("lwl_m", "demihull_beam_m", "hull_spacing_m", "draught_m", "volume_m3", "wetted_area_m2", "appendages"),
    limits=LIMITS,
    formula=formula,
    check=lambda flow: formula(flow).range_check,
    scatter=0.05,
    is_for=lambda hull: hull.hulls > 1,
)
