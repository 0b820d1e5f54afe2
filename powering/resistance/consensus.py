"""The consensus: a geometric mean of the published methods, each fading out beyond its range.

The mean is taken at fixed Froude numbers, made to rise from each to the next, and interpolated. So the curve is smooth
and never falls, and a speed's answer does not depend on which other speeds are asked for. A fast hull's is then joined
to the methods for such hulls, and a catamaran's is made from her demihull's.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.arguments import public
from powering.core.numerics import clamp, common_shape, monotone_cubic, smoothstep
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance.catamaran import CATAMARAN, demihull, paired
from powering.resistance.fast_hulls import air_drag
from powering.resistance.flow import Flow, FroudeFlow
from powering.resistance.holtrop_terms import bulb_warnings
from powering.resistance.increments import bare, built_in_appendages, increments
from powering.resistance.joining import FAST, Joined
from powering.resistance.last_resort import nearest_sound_hull
from powering.resistance.method import ResistanceMethod
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance, summed
from powering.resistance.trust import trust
from powering.ship import Hull, Propeller
from powering.ship.recipe import Weights
from powering.ship.recipes import RECIPES, recipe_number

Measure = Callable[[Resistance, Flow], Array]

_NODES = np.concatenate(
    [[0.03, 0.06], np.arange(0.09, 0.18, 0.03), np.arange(0.18, 0.59, 0.02), np.arange(0.6, 1.6, 0.1)]
)
# Where the mean would fall, the node further from this one gives way: every method is at its best near Fn 0.24.
_ANCHOR = int(np.argmin(np.abs(_NODES - 0.24)))
# R grows at least as this power of speed, which even a light hull past its hump exceeds.
_LEAST_EXPONENT = 0.4

LIMITS = (
    Limit(
        "methods in range",
        low=1,
        message="no method is in range, so this is an extrapolation",
        summary="wherever one of its methods is in range",
    ),
)


def check(flow: Flow, propeller: Propeller | None = None, weights: Weights | None = None) -> RangeCheck:
    return _any_of({method.name: method.check_range(flow, propeller) for method in members(flow.hull, weights)})


def members(hull: Hull, weights: Weights | None = None) -> list[ResistanceMethod]:
    """The methods that the consensus takes for this hull."""
    if hull.hulls > 1:
        return [CATAMARAN]
    return [*(method for method, _ in _members(weights or hull.weights)), *(FAST if hull.is_fast else ())]


def _any_of(checks: dict[str, RangeCheck]) -> RangeCheck:
    return RangeCheck(LIMITS, {"methods in range": sum(each.in_range.astype(int) for each in checks.values())}, checks)


def _members(weights: Weights) -> list[tuple[ResistanceMethod, float]]:
    return [(PUBLISHED[name], weight) for name, weight in weights.methods.items() if weight > 0]


def _at_nodes(
    flow: Flow, propeller: Propeller | None, weights: Weights, measure: Measure
) -> tuple[Array, Array, dict[str, Array]]:
    """Mean and standard deviation of ln R, and each method's weight."""
    defaults = flow.hull.defaults
    held: dict[str, Array] = {}
    logs: dict[str, Array] = {}
    best: Any = np.zeros(flow.shape)
    for method, weight in _members(weights):
        trusted = trust(method.check_range(flow, propeller), defaults)
        if not trusted.any():
            continue
        log = np.log(measure(method.in_flow(flow, propeller), flow))
        if not (real := np.isfinite(log)).all():
            trusted, log = trusted * real, np.where(real, log, 0.0)
        held[method.name], logs[method.name], best = weight * trusted, log, np.maximum(best, trusted)
    if np.any(best < 1):
        # It comes in as the most trusted method fades, so that one always answers.
        held["last resort"] = (1 - best) ** defaults.reluctance
        nearest = FroudeFlow(nearest_sound_hull(flow.hull), flow.froude, flow.water)
        logs["last resort"] = np.log(measure(PUBLISHED["holtrop-1984"].in_flow(nearest), flow))
    if defaults.collapsed_below:
        held = _without_collapsed(held, logs, defaults.collapsed_below)
    total = sum(held.values(), np.zeros(flow.shape))
    weighted = {name: held[name] * log for name, log in logs.items()}
    mean, second = sum(weighted.values()) / total, sum(weighted[name] * log for name, log in logs.items())
    spread_squared = np.maximum(second / total - mean**2, 0)
    untrusted = defaults.scatter_beyond_ranges * (1 - best)
    scatter = defaults.scatter_at(weights.scatter, flow.hull, flow.froude)
    deviation = np.sqrt(np.square(scatter) + spread_squared + untrusted**2)
    return mean, deviation, held


def _without_collapsed(held: dict[str, Array], logs: dict[str, Array], share: float) -> dict[str, Array]:
    """A regression that falls towards zero would take a geometric mean with it, but hardly moves an arithmetic one.

    So a method loses weight below that `share` of the arithmetic mean, and has none at half the share.
    """
    if len(held) < 2:
        return held
    forces = {name: np.exp(log) for name, log in logs.items()}
    floor = share * sum(held[name] * force for name, force in forces.items()) / sum(held.values())
    return {
        name: weight * smoothstep(2 * forces[name] / floor - 1) if np.any(forces[name] < floor) else weight
        for name, weight in held.items()
    }


def _total(result: Resistance, flow: Flow) -> Array:
    return result.total_N - built_in_appendages(result, flow)


class Blend:
    """The blend for some hulls. It keeps the nodes that it has worked out, so further speeds cost little.

    `measure` takes the force to blend from each method's result: the ship's total, or its model's.
    """

    def __init__(
        self,
        hull: Hull,
        water: Water | None = None,
        propeller: Propeller | None = None,
        weights: Weights | None = None,
        measure: Measure = _total,
    ) -> None:
        self._hull, self._water, self._propeller = hull, water or hull.water, propeller
        self._weights, self._measure = weights or hull.weights, measure
        self._axes = common_shape(hull.shape, self._water.shape, propeller.shape if propeller else ())
        self._known: dict[int, Array] = {}
        # Appendages, tunnels and roughness are added to the blend, for not every method has a term for them.
        self._blended = bare(hull) if measure is _total else hull
        if propeller is not None and self._blended is not hull:
            self._propeller = propeller.replace(hull=self._blended)

    @np.errstate(all="ignore")
    def _evaluate(self, nodes: Array) -> tuple[Array, Array, dict[str, Array]]:
        grid = FroudeFlow(self._blended, self._stacked(nodes), self._water)
        return _at_nodes(grid, self._propeller, self._weights, self._measure)

    def _stacked(self, nodes: Array) -> Array:
        return nodes.reshape(-1, *[1] * len(self._axes))

    def _rising(self, span: slice) -> tuple[Array, Array]:
        """ln R and its standard deviation at those nodes."""
        numbers = range(_NODES.size)
        # For one hull, all the nodes cost little more than one of them.
        if missing := [index for index in (numbers[span] if self._axes else numbers) if index not in self._known]:
            both = np.stack(self._evaluate(_NODES[missing])[:2], axis=1)
            both = np.broadcast_to(both, (len(missing), 2, *self._axes))
            self._known.update(zip(missing, both, strict=True))
        mean, deviation = (np.array([self._known[index][part] for index in numbers[span]]) for part in (0, 1))
        least_growth = _LEAST_EXPONENT * np.log(self._stacked(_NODES[span]))
        mean -= least_growth
        anchor = _ANCHOR - span.start
        mean[anchor:] = np.maximum.accumulate(mean[anchor:], axis=0)
        mean[anchor::-1] = np.minimum.accumulate(mean[anchor::-1], axis=0)
        return mean + least_growth, deviation

    @cached_property
    def _of_demihull(self) -> "Blend":
        return Blend(demihull(self._hull), self._water, weights=self._weights)

    def _of_catamaran(self, flow: Flow) -> Resistance:
        pair = paired(flow, self._of_demihull.at(flow.speed))
        parts = {**pair.components_N, **increments(flow), "air": air_drag(flow)}
        return summed(
            flow,
            parts if self._measure is _total else {"total": self._measure(pair, flow)},
            lambda: _any_of({CATAMARAN.name: pair.range_check}),
            for_two_hulls=True,
            for_fast_craft=True,
            uncertainty=lambda _: pair.uncertainty,
            assumed=pair.assumed,
            find_shares=lambda: {CATAMARAN.name: np.ones(flow.shape)},
            find_warnings=pair.find_warnings,
        )

    @np.errstate(all="ignore")
    def at(self, speeds_m_s: Values) -> Resistance:
        hull, flow = self._hull, Flow(self._hull, speeds_m_s, self._water)
        if hull.hulls > 1:
            return self._of_catamaran(flow)
        # One node beyond the spans of the slowest and fastest points fixes their slopes.
        ends = np.searchsorted(_NODES, [flow.froude.min(initial=_NODES[_ANCHOR]), flow.froude.max(initial=0)])
        span = slice(max(ends[0] - 2, 0), min(max(ends[1] + 2, _ANCHOR + 1), _NODES.size))
        rising, deviation = self._rising(span)
        log_nodes, log_froude = np.log(_NODES[span]), np.log(np.maximum(flow.froude, 1e-9))
        total = np.exp(monotone_cubic(log_nodes, rising, log_froude))

        @np.errstate(all="ignore")
        def interpolate(values: Array) -> Array:
            return monotone_cubic(log_nodes, values, clamp(log_froude, log_nodes[0], log_nodes[-1]))

        def find_shares() -> dict[str, Array]:
            _, _, held = self._evaluate(_NODES[span])
            at_points = {name: interpolate(weight / sum(held.values())) for name, weight in held.items()}
            return {name: share / sum(at_points.values()) for name, share in at_points.items()}

        plain, added = (
            (flow, {}) if self._blended is hull else (Flow(self._blended, flow.speed, self._water), increments(flow))
        )
        details: dict[str, Any] = {
            "uncertainty": lambda _: interpolate(deviation),
            "find_shares": find_shares,
            "find_warnings": lambda: bulb_warnings(hull),
        }
        if hull.is_fast:
            joined = Joined(plain, self._measure)
            total, details = joined.total(total), joined.details(details)
            added = added | ({"air": joined.share * air_drag(flow)} if self._measure is _total else {})
        friction = np.minimum(flow.pressure * hull.wetted_area_m2 * flow.friction_coefficient, total)
        parts = {"friction": friction, "residuary and allowances": total - friction} | added
        return summed(flow, parts, lambda: check(plain, self._propeller, self._weights), **details)


@public
def consensus(
    hull: Hull, speeds_m_s: Values, water: Water | None = None, *, propeller: Propeller | None = None
) -> Resistance:
    """The blend of the methods that suit the hull's `ship_type`. It always answers, and rises unless she planes.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.
    `in_range` is true where at least one of them is in range. `uncertainty` is the standard deviation of ln R.

    Source: this project. The weights are those of the hull's `recipe`; see docs/methods/consensus.md.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=40, beam_m=10, draught_m=4, volume_m3=880, ship_type="fishing", recipe=1)
    >>> result = resistance.consensus(hull, [5, 6, 11])
    >>> (result.total_N / 1000).round(), result.in_range
    (array([ 32.,  63., 895.]), array([ True,  True, False]))
    """
    return Blend(hull, water, propeller).at(speeds_m_s)


_WIDEST = RECIPES[recipe_number()].weights("fishing")
CONSENSUS = ResistanceMethod(
    name="consensus",
    title="A blend of the methods, each fading out beyond its range",
    source="this project",
    inputs=tuple(dict.fromkeys(key for name in _WIDEST.methods for key in PUBLISHED[name].inputs)),
    limits=LIMITS,
    formula=lambda flow, propeller: Blend(flow.hull, flow.water, propeller).at(flow.speed),
    check=check,
    scatter=_WIDEST.scatter,
    is_for=lambda hull: True,
)
