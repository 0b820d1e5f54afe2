"""The consensus: a geometric mean of the published methods, each fading out beyond its range.

The mean is taken at fixed Froude numbers, made to rise from each to the next, and interpolated. So the curve is smooth
and never falls, and a speed's answer does not depend on which other speeds are asked for.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from powering.numerics import monotone_cubic
from powering.resistance.consensus_weights import FISHING, Weights, weights_for
from powering.resistance.flow import Flow
from powering.resistance.holtrop import holtrop_1984
from powering.resistance.holtrop_terms import bulb_warnings
from powering.resistance.method import ResistanceMethod
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance, summed
from powering.resistance.trust import trust
from powering.ship import Hull, Propeller
from powering.units import Array, Values
from powering.validity import Limit, RangeCheck
from powering.water import Water

Measure = Callable[[Resistance, Flow], Array]

_NODES = np.concatenate(
    [[0.03, 0.06], np.arange(0.09, 0.18, 0.03), np.arange(0.18, 0.59, 0.02), np.arange(0.6, 1.6, 0.1)]
)
# R grows at least as this power of speed, which even a light hull past its hump exceeds.
_LEAST_EXPONENT = 0.4
# Added to the standard deviation of ln R where no method deserves any trust.
_BEYOND_ALL_RANGES = 0.25

LIMITS = (Limit("methods in range", low=1, message="no method is in range, so this is an extrapolation"),)


def check(flow: Flow, propeller: Propeller | None = None, weights: Weights | None = None) -> RangeCheck:
    members = _members(weights or weights_for(flow.hull.ship_type))
    count = sum(method.check_range(flow, propeller).in_range.astype(int) for method, _ in members)
    return RangeCheck(LIMITS, {"methods in range": count})


def _members(weights: Weights) -> list[tuple[ResistanceMethod, float]]:
    return [(PUBLISHED[name], weight) for name, weight in weights.methods.items() if weight > 0]


def _last_resort(flow: Flow) -> Resistance:
    """Holtrop 1984 for the nearest hull of the same length on which its arithmetic is always sound."""
    hull = flow.hull
    beam = hull.lwl_m / np.clip(hull.length_beam, 2.2, 15)
    draught = np.clip(hull.beam_m * hull.draught_m / beam, np.maximum(beam / 8, hull.lwl_m / 70), beam)
    prismatic = np.clip(hull.prismatic_coefficient, 0.45, 0.88)
    lcb_room = 20 * (1 - prismatic)
    midship = np.clip(hull.midship_coefficient, 0.5, 1)
    beam = np.minimum(beam, Hull.BOUNDS["beam_m"].high)
    draught = np.clip(draught, Hull.BOUNDS["draught_m"].low, Hull.BOUNDS["draught_m"].high)
    section = beam * draught * midship
    nearest = Hull(
        lwl_m=hull.lwl_m,
        beam_m=beam,
        draught_m=draught,
        prismatic_coefficient=prismatic,
        midship_coefficient=midship,
        lcb_pct=np.clip(hull.lcb_pct, -lcb_room, np.minimum(lcb_room, 5)),
        bulb_area_m2=np.minimum(hull.bulb_area_m2, 0.2 * section),
        transom_area_m2=np.minimum(hull.transom_area_m2, 0.8 * section),
        stern=hull.stern,
        appendages=hull.appendages,
        roughness_um=hull.roughness_um,
    )
    return holtrop_1984(nearest, flow.speed, flow.water)


def _at_nodes(
    flow: Flow, propeller: Propeller | None, weights: Weights, measure: Measure
) -> tuple[Array, Array, dict[str, Array]]:
    """Mean and standard deviation of ln R, and each method's share."""
    held: dict[str, Array] = {}
    first: Any = 0.0
    second: Any = 0.0
    total: Any = np.zeros(flow.shape)
    best: Any = 0.0
    for method, weight in _members(weights):
        trusted = trust(method.check_range(flow, propeller))
        if not trusted.any():
            continue
        log = np.log(measure(method.compute(flow.hull, flow.speed, flow.water, propeller), flow))
        if not (real := np.isfinite(log)).all():
            trusted, log = trusted * real, np.where(real, log, 0.0)
        held[method.name] = weight * trusted
        weighted = held[method.name] * log
        total, first, second = total + held[method.name], first + weighted, second + weighted * log
        best = np.maximum(best, trusted)
    if np.any(best < 1):
        # It comes in as the most trusted method fades, so that one always answers.
        held["last resort"] = (1 - best) ** 2 + np.zeros(flow.shape)
        log = np.log(measure(_last_resort(flow), flow))
        weighted = held["last resort"] * log
        total, first, second = total + held["last resort"], first + weighted, second + weighted * log
    mean = first / total
    spread_squared = np.maximum(second / total - mean**2, 0) * weights.spread_factor**2
    deviation = np.sqrt(weights.scatter**2 + spread_squared + (_BEYOND_ALL_RANGES * (1 - best)) ** 2)
    return mean, deviation, {name: weight / total for name, weight in held.items()}


@np.errstate(all="ignore")
def blend(flow: Flow, propeller: Propeller | None, weights: Weights, measure: Measure) -> Resistance:
    """Blend whatever force `measure` takes from each method's result: the ship's total, or its model's."""
    hull = flow.hull
    # Two nodes beyond the fastest point fix the slopes that its span needs.
    nodes = _NODES[: np.searchsorted(_NODES, flow.froude.max(initial=0)) + 3]
    axes = np.broadcast_shapes(hull.shape, flow.water.shape, propeller.shape if propeller else ())
    froude = nodes.reshape(-1, *[1] * len(axes))
    grid = Flow(hull, np.broadcast_to(froude * hull.unit_froude_speed_m_s, (nodes.size, *axes)), flow.water)
    mean, deviation, shares = _at_nodes(grid, propeller, weights, measure)

    least_growth = _LEAST_EXPONENT * np.log(froude)
    rising = np.maximum.accumulate(mean - least_growth, axis=0) + least_growth
    log_nodes, log_froude = np.log(nodes), np.log(np.maximum(flow.froude, 1e-9))
    total = np.exp(monotone_cubic(log_nodes, rising, log_froude))

    def interpolate(values: Array) -> Array:
        return monotone_cubic(log_nodes, values, np.clip(log_froude, log_nodes[0], log_nodes[-1]))

    def find_shares() -> dict[str, Array]:
        at_points = {name: interpolate(share) for name, share in shares.items()}
        return {name: share / sum(at_points.values()) for name, share in at_points.items()}

    friction = np.minimum(flow.pressure * hull.wetted_area_m2 * flow.friction_coefficient, total)
    return summed(
        flow,
        {"friction": friction, "residuary and allowances": total - friction},
        check(flow, propeller, weights),
        uncertainty=interpolate(deviation),
        find_shares=find_shares,
        find_warnings=lambda: bulb_warnings(hull),
    )


def consensus(
    hull: Hull, speeds_m_s: Values, water: Water | None = None, *, propeller: Propeller | None = None
) -> Resistance:
    """The blend of the methods that suit the hull's `ship_type`, in newtons. It always answers, and always rises.

    `in_range` is true where at least one of them is in range. `uncertainty` is the standard deviation of ln R.
    """
    flow = Flow(hull, speeds_m_s, water)
    return blend(flow, propeller, weights_for(hull.ship_type), lambda result, _: result.total_N)


METHOD = ResistanceMethod(
    name="consensus",
    title="A blend of the methods, each fading out beyond its range",
    source="this project",
    inputs=tuple(dict.fromkeys(key for name in FISHING.methods for key in PUBLISHED[name].inputs)),
    limits=LIMITS,
    function=consensus,
    check=check,
    scatter=FISHING.scatter,
)
