"""How what is known of some ships is carried to another: by likeness, and at equal Froude number."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.core.validity import Limit, RangeCheck
from powering.networks.features import FEATURES
from powering.prediction.known import FACTORS, POWER, RESISTANCE, Known
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance
from powering.ship import Hull, Ship

# In the networks' steps: a correction is whole up to the first, and gone at the second.
NEAR, _GONE = 1.5, 4.5
_FORM = ("slenderness", "length_beam", "beam_draught", "block_coefficient", "prismatic_coefficient", "lcb_pct")
_SIZE_STEP = 1.0  # of ln L
_SAME = 1e-6
# Standard deviations of ln R. The first is a judgement of a tank's or a flow solver's own error. The next two are
# what leaving each Series 60 hull out has shown, at no distance and for each step.
OWN_SCATTER, _NEAREST_SCATTER, _SCATTER_A_STEP = 0.025, 0.03, 0.025
_PRIOR_PARENTS = 3
# Beyond the known speeds, the methods' own error returns over this much of Fn.
_FROUDE_REACH = 0.1
# In steps: a catamaran, a planing hull and any other hull say nothing of each other.
_ANOTHER_KIND = 10.0
# Tables are rounded, and a tank's speeds are seldom just the round ones.
_SPAN_SLACK = 0.003


def steps_between(hull: Hull, other: Hull) -> Array:
    apart = [
        (FEATURES[name].on_scale(getattr(hull, name)) - FEATURES[name].on_scale(getattr(other, name)))
        / FEATURES[name].step
        for name in _FORM
    ]
    if hull.hulls > 1 or other.hulls > 1 or hull.is_planing != other.is_planing:
        spacings = hull.hull_spacing_m / hull.lwl_m - other.hull_spacing_m / other.lwl_m
        another_kind = hull.hulls != other.hulls or hull.is_planing != other.is_planing
        apart += [spacings / FEATURES["spacing_length"].step, _ANOTHER_KIND * another_kind]
    return np.sqrt(sum((each**2 for each in apart), (np.log(hull.lwl_m / other.lwl_m) / _SIZE_STEP) ** 2))


@dataclass(frozen=True, eq=False)
class Parent:
    """`excess` is measured less predicted at her own speeds, for each quantity: in logarithms, but for factors."""

    ship: Ship
    known: Known
    excess: Mapping[str, Callable[[Array], Array]]

    def at(self, key: str, froude: Array) -> Array:
        return self.excess[key](np.asarray(froude * self.ship.hull.unit_froude_speed_m_s))

    @cached_property
    def froude(self) -> Array:
        """Of the points at which she is known."""
        return self.ship.hull.froude(self.known.speed)

    def factors_alone(self) -> "Parent":
        return replace(self, excess={key: each for key, each in self.excess.items() if key in FACTORS})

    def beyond(self, froude: Array) -> Array:
        return np.maximum(np.maximum(self.froude[0] - froude, froude - self.froude[-1]), 0)

    def drives_like(self, ship: Ship) -> Array:
        own = self.ship.propeller
        return (ship.propeller.count == own.count) & (ship.propeller.in_nozzle == own.in_nozzle)


@dataclass(frozen=True, eq=False)
class Kinship:
    """`is_own` where the one parent is the ship herself, though perhaps at another loading or with other keys."""

    ship: Ship
    parents: Sequence[Parent]
    is_own: bool = False

    @cached_property
    def steps(self) -> list[Array]:
        return [steps_between(self.ship.hull, parent.ship.hull) for parent in self.parents]

    @cached_property
    def closeness(self) -> list[Array]:
        return [smoothstep((_GONE - steps) / (_GONE - NEAR)) for steps in self.steps]

    @cached_property
    def is_same(self) -> Array:
        return np.min(np.broadcast_arrays(np.inf, *self.steps), axis=0) < _SAME

    def knows(self, key: str) -> bool:
        return any(key in parent.excess for parent in self.parents)

    @property
    def has_power(self) -> bool:
        """Whether a power was measured, and not only a factor given for it."""
        return any(POWER in parent.excess and POWER in parent.known.tables for parent in self.parents)

    def weights(self, froude: Array, key: str = RESISTANCE) -> list[Array]:
        """They add up to one. A parent counts less as the fourth power of her steps, and beyond her speeds."""
        raw = [
            (key in parent.excess)
            * (close + 1e-12)
            / ((steps**4 + _SAME**4) * (1 + (parent.beyond(froude) / 0.02) ** 2))
            for parent, steps, close in zip(self.parents, self.steps, self.closeness, strict=True)
        ]
        return [each / sum(raw) for each in raw]

    def share(self, key: str, froude: Array) -> Array:
        """How much of the correction is left for this ship."""
        return sum((share for _, share in self._shares(key, froude)), np.zeros(()))

    def correction(self, key: str, froude: Array) -> Array:
        return sum((share * parent.at(key, froude) for parent, share in self._shares(key, froude)), np.zeros(()))

    def _shares(self, key: str, froude: Array) -> list[tuple[Parent, Array]]:
        if not self.knows(key):
            return []
        return [
            (parent, weight * close * (1 if key == RESISTANCE else parent.drives_like(self.ship)))
            for parent, weight, close in zip(self.parents, self.weights(froude, key), self.closeness, strict=True)
            if key in parent.excess
        ]

    def _expected_scatter(self, froude: Array) -> Array:
        each = (_NEAREST_SCATTER + _SCATTER_A_STEP * steps for steps in self.steps)
        return sum((weight * scatter for weight, scatter in zip(self.weights(froude), each, strict=True)), np.zeros(()))

    @cached_property
    def left_out(self) -> list[float]:
        """For each parent that has another near her: the rms of ln R when she is predicted from the others."""
        return [miss for miss, _ in self._left_out]

    @cached_property
    def _left_out(self) -> list[tuple[float, float]]:
        found = []
        for parent in self.parents if len(self.parents) > 1 else ():
            others = Kinship(parent.ship, [each for each in self.parents if each is not parent])
            if others.share(RESISTANCE, parent.froude).min() > 0.5:
                miss = others.correction(RESISTANCE, parent.froude) - parent.at(RESISTANCE, parent.froude)
                found.append((float(np.sqrt(np.mean(miss**2))), float(others._expected_scatter(parent.froude).mean())))
        return found

    def beyond(self, froude: Array, key: str = RESISTANCE) -> Array:
        """How far outside the parents' speeds, in Fn."""
        weighted = zip(self.weights(froude, key), self.parents, strict=True)
        return sum((weight * parent.beyond(froude) for weight, parent in weighted), np.zeros(()))

    def certainty(self, froude: Array, key: str = RESISTANCE) -> Array:
        """1 where the known curve holds, and 0 where only the methods are left."""
        return self.share(key, froude) * smoothstep(1 - self.beyond(froude, key) / _FROUDE_REACH)

    def scatter(self, froude: Array, of_method: Array | float) -> Array:
        squares = sum((miss / expected) ** 2 for miss, expected in self._left_out)
        shown = np.sqrt((_PRIOR_PARENTS + squares) / (_PRIOR_PARENTS + len(self._left_out)))
        carried = np.where(self.is_same, OWN_SCATTER, np.maximum(shown * self._expected_scatter(froude), OWN_SCATTER))
        certainty = self.certainty(froude)
        return np.sqrt(certainty * carried**2 + (1 - certainty) * np.square(of_method))

    def check(self, froude: Array, of_method: RangeCheck) -> RangeCheck:
        """In range is near a parent and within her speeds; or, unless the curve is her own, where the method is."""
        checks = {}
        for parent, steps in zip(self.parents, self.steps, strict=True):
            span = Limit("Fn", parent.froude[0] * (1 - _SPAN_SLACK), parent.froude[-1] * (1 + _SPAN_SLACK))
            like = Limit("steps", high=NEAR, message=f"the hull is unlike that of {parent.ship.name}")
            checks[f"the curve of {parent.ship.name}"] = RangeCheck((span, like), {"Fn": froude, "steps": steps})
        if self.is_own and np.all(self.is_same):
            return next(iter(checks.values()))
        checks |= of_method.alternatives or {"the method": of_method}
        covered = sum(each.in_range.astype(int) for each in checks.values())
        limit = Limit("covered", low=1, message="neither a known curve nor a method is in range")
        return RangeCheck((limit,), {"covered": covered}, checks)

    def corrected(self, result: Resistance, flow: Flow, of_method: Callable[[], Array]) -> Resistance:
        """`result` is the method's, and `of_method` its scatter."""
        total = result.total_N * np.exp(self.correction(RESISTANCE, flow.froude))
        friction = np.minimum(flow.pressure * flow.hull.wetted_area_m2 * flow.friction_coefficient, total)
        return Resistance(
            total_N=total,
            components_N=lambda _: {"friction": friction, "residuary and allowances": total - friction},
            range_check=lambda _: self.check(flow.froude, result.range_check),
            in_range=lambda own: own.range_check.in_range & np.isfinite(total),
            uncertainty=lambda _: self.scatter(flow.froude, of_method()),
            assumed={} if np.all(self.is_same) else result.assumed,
            find_warnings=list if np.all(self.is_same) else result.find_warnings,
        )
