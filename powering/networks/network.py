"""A trained ensemble, ready to answer for ships."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from powering.core.numerics import ramp
from powering.core.units import Z_90, Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.errors import InputError
from powering.networks import empirical
from powering.networks.extrapolation import full_scale, unit_force_N
from powering.networks.features import CRAFT, FEATURES, FORM
from powering.networks.metadata import BASELINE_INPUT, Metadata
from powering.networks.onnx_file import OnnxFile
from powering.networks.points import Estimate, Points
from powering.networks.targets import TARGETS
from powering.resistance.consensus import Blend
from powering.resistance.flow import Flow
from powering.resistance.increments import completed
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance
from powering.ship import Ship
from powering.ship.recipe import Weights

DISTANCE, _HOLD = "distance", "hold"
# Where a model starts to fade, and where it is gone: in units of the distance at which a ship is flagged, and in
# steps beyond the span of any input; and in steps of what the tests did not vary.
_REACH, _UNVARIED_REACH, _CONSTANT = (1.0, 2.0), (0.5, 3.0), 0.01
# In steps of the feature: a ship this little beyond the data is as good as inside it.
_MARGIN = 0.15
_NEAR = Limit(DISTANCE, high=1, message="it is far from every hull or propeller that the network was trained on")
_UNTESTED = RangeCheck(
    (Limit("tested", low=1, message="the network's data has no ship of this type, so the consensus answers for it"),),
    {"tested": 0},
)


def _fading(distance: Array, whole: float, gone: float) -> Array:
    return ramp(distance, gone, whole)


@np.errstate(all="ignore")
def _between(own: Array, method: Array, hold: Array) -> Array:
    """In logarithms. Where either has no answer, the other stands."""
    blend = own**hold * method ** (1 - hold)
    return np.where((hold == 1) | ~(method > 0), own, np.where(own > 0, blend, method))


class Network:
    """One .onnx file. Ships and speeds may be arrays that broadcast.

    A user's model sees a ship with the estimates that it was trained on. A `shipped` one sees her as she is reported.
    """

    def __init__(self, file: OnnxFile, *, shipped: bool = False) -> None:
        self.is_shipped = shipped
        file.verify()
        self.file, self.name = file, file.name
        self.metadata = Metadata.from_dict(file.metadata, file.name)
        self.target, self.notices, self.recipe = self.metadata.target, self.metadata.notices, self.metadata.recipe

    def __repr__(self) -> str:
        return f"<Network {self.name}: {self.target} from {', '.join(self.metadata.inputs)}>"

    def estimate(self, ship: Ship, speeds_m_s: Values, advance_ratio: Values | None = None) -> Estimate:
        """The target's value, its 90 % band, and whether the ship is like those in the data."""
        return self.at(Points(ship, speeds_m_s, advance_ratio, self.metadata.model_length_m))

    def at(self, points: Points) -> Estimate:
        metadata, described = self.metadata, points
        if points.ship.recipe != self.recipe:
            points = replace(points, ship=points.ship.under(self.recipe, keep_estimates=self.is_shipped))
        if weights := self._stand_in(points.ship):
            return replace(empirical.estimate(self.target, empirical.CONSENSUS, points, weights), range_check=_UNTESTED)
        values = {name: FEATURES[name].value(points) for name in metadata.range}
        for name in metadata.inputs:
            if name != BASELINE_INPUT and values[name] is None:
                raise InputError(f"{self.name} needs {name}. Give it, or let predict design the propeller.")
        craft = {each.name: value for each in CRAFT if np.any(value := each.value(points)) and self.target != "eta_0"}
        check = self._check(craft | {name: value for name, value in values.items() if value is not None})
        if metadata.baseline is not None:
            values[BASELINE_INPUT] = metadata.baseline.value(self.target, points)
        value, low, high, distance = self.file.run([values[name] for name in metadata.inputs])
        fades = not self.is_shipped or described.ship.hull.defaults.fades_shipped_networks
        hold = self._hold(values, distance) if fades else np.ones(())
        check = RangeCheck((*check.limits, _NEAR), {**check.values, DISTANCE: distance, _HOLD: hold})
        return self._faded(Estimate(value, low, high, check), described)

    def _stand_in(self, ship: Ship) -> Weights | None:
        """The consensus's weights, for a kind of ship that the tests had none of."""
        hull, tested = ship.hull, self.metadata.range
        is_strange = (hull.hulls > 1 and "spacing_length" not in tested) or (
            hull.is_planing and "hard_chine" not in tested
        )
        if is_strange and TARGETS[self.target].is_resistance:
            return hull.weights
        return self.metadata.untested_types.get(ship.type)

    def _hold(self, values: Mapping[str, Any], distance: Array) -> Array:
        """How much of the answer is the model's: all of it in its range, and none far from its data.

        The graph's distance counts only its inputs. Of what the tests never varied, nothing at all was learnt.
        """
        unvaried: Any = 0.0
        furthest: Any = 0.0
        for name, (low, high) in self.metadata.range.items():
            if values[name] is None:
                continue
            feature = FEATURES[name]
            value, ends = feature.on_scale(values[name]), feature.on_scale(np.array([low, high]))
            beyond = np.abs(value - np.clip(value, *ends)) / feature.step
            if name in self.metadata.inputs and feature.moved(low, _CONSTANT) < high:
                furthest = np.maximum(furthest, beyond)
            else:
                unvaried = np.hypot(unvaried, beyond)
        return _fading(distance, *_REACH) * _fading(furthest, *_REACH) * _fading(unvaried, *_UNVARIED_REACH)

    @property
    def _method(self) -> str:
        baseline = self.metadata.baseline
        return empirical.method_names(self.target)[0] if baseline is None else baseline.method

    def _faded(self, estimate: Estimate, points: Points) -> Estimate:
        """Into the method as it answers for the ship herself, which is not as it saw the tests."""
        if np.all((hold := estimate.range_check.values[_HOLD]) == 1):
            return estimate
        target = TARGETS[self.target]
        own, high = estimate.value + target.offset, estimate.high + target.offset
        method = empirical.estimate(self.target, self._method, points).value + target.offset
        value = _between(own, method, hold)
        with np.errstate(all="ignore"):
            factor = np.maximum(high / own, np.exp(Z_90 * target.far_scatter * (1 - hold)))
        low, high = value / factor - target.offset, value * factor - target.offset
        return Estimate(value - target.offset, low, high, estimate.range_check)

    def _check(self, values: Mapping[str, Any]) -> RangeCheck:
        limits = []
        for name in values:
            feature, (low, high) = FEATURES[name], self.metadata.range.get(name, (0, 0))
            limits.append(Limit(feature.label, feature.moved(low, -_MARGIN), feature.moved(high, _MARGIN)))
        return RangeCheck(tuple(limits), {FEATURES[name].label: value for name, value in values.items()})

    def resistance(self, ship: Ship, speeds_m_s: Values) -> Resistance:
        """The ship's resistance, from a network for C_R."""
        if not TARGETS[self.target].is_resistance:
            raise InputError(f"{self.name} predicts {self.target}, not resistance.")
        if weights := self._stand_in(ship):
            result = Blend(ship.hull, ship.water, ship.propeller, weights if ship.recipe == self.recipe else None).at(
                speeds_m_s
            )
            # It is graded as the consensus is.
            check = replace(_UNTESTED, alternatives=result.range_check.alternatives)
            return replace(result, in_range=np.zeros(np.shape(result.total_N), bool), range_check=check)
        described, ship = ship, ship.under(self.recipe, keep_estimates=self.is_shipped)
        points = Points(ship, speeds_m_s, None, self.metadata.model_length_m)
        estimate, offset = self.at(replace(points, ship=described)), TARGETS[self.target].offset
        answered = np.isfinite(estimate.value)
        result = full_scale(self.target, np.where(answered, estimate.value, -1), points.flow, points.model_length_m)
        with np.errstate(all="ignore"):
            share = np.nan_to_num((estimate.value + offset) * unit_force_N(points.flow) / result.total_N, nan=1)
            uncertainty = share * np.log((estimate.high + offset) / (estimate.value + offset)) / Z_90
        if not np.all((hold := estimate.range_check.values.get(_HOLD, 1)) == 1):
            total = _between(result.total_N, self._by_the_method(described, speeds_m_s), hold)
            with np.errstate(all="ignore"):
                parts = {
                    name: np.nan_to_num(part * total / result.total_N) for name, part in result.components_N.items()
                }
            result = replace(result, total_N=total, components_N=parts)
        return replace(
            result,
            in_range=result.in_range & estimate.in_range,
            range_check=estimate.range_check,
            uncertainty=uncertainty,
            find_warnings=lambda: self._cautions(described),
        )

    def _by_the_method(self, ship: Ship, speeds_m_s: Values) -> Array:
        """As `predict` gives it; the consensus, where that method has no answer."""
        consensus = Blend(ship.hull, ship.water, ship.propeller).at(speeds_m_s).total_N
        if self._method not in PUBLISHED:
            return consensus
        method = PUBLISHED[self._method]
        named = completed(
            Flow(ship.hull, speeds_m_s), lambda hull: method.compute(hull, speeds_m_s, ship.water, ship.propeller)
        )
        return np.where(np.isnan(named.total_N), consensus, named.total_N)

    def _cautions(self, ship: Ship) -> list[str]:
        """Where the ship's file and the tests differ in what they state."""
        given, metadata = ship.hull.given.keys(), self.metadata
        guessed = [f.label for f in FORM if f.name in metadata.inputs and not given & set(f.keys)]
        unseen = [
            key
            for key, name in (("bulb_area_m2", "bulb_area_ratio"), ("transom_area_m2", "transom_area_ratio"))
            if name not in metadata.range and np.any(ship.hull.given.get(key))
        ]
        found = []
        if guessed:
            found.append(f"{self.name} takes {', '.join(guessed)} as input, and for this ship that is only estimated.")
        if unseen:
            found.append(f"{self.name} takes no account of {' or '.join(unseen)}: its tests did not state it.")
        return found
