"""How the consensus goes over from the displacement methods to those for fast hulls. The weights are judgements.

A weight changes with the speed only over a wide span, for a quick change between methods would make a false hump.
The curve is not made to rise: a planing hull has a true one.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.resistance.fast_hulls import TRANSOM, VOLUME_FROUDE, volume_froude
from powering.resistance.flow import Flow
from powering.resistance.mercier_savitsky import MERCIER_SAVITSKY
from powering.resistance.result import Resistance
from powering.resistance.round_bilge import FASTEST, ROUND_BILGE
from powering.resistance.savitsky import RUNNING, SAVITSKY
from powering.resistance.trust import trust
from powering.ship import Hull

FAST = (ROUND_BILGE, MERCIER_SAVITSKY, SAVITSKY)
# What a method keeps on a hull far outside its range, so that one always answers.
_LEAST_TRUST = 0.02
# The round-bilge models stand in for a hard chine at low speed; this is our judgement of what that costs.
_CHINE_SCATTER = 0.1


def _suits(result: Resistance, hull: Hull) -> Array:
    """The trust in a method for this hull, whatever her speed."""
    check = result.range_check
    of_hull = tuple(each for each in check.limits if each.quantity not in ("Fn", VOLUME_FROUDE, TRANSOM.quantity))
    return trust(replace(check, limits=of_hull), hull.defaults)


def _planing_share(flow: Flow) -> Array:
    """Savitsky's. He needs a bottom that is short for its beam. With no deadrise given, she may not plane at all."""
    hull, speed = flow.hull, volume_froude(flow)
    short = smoothstep((4 - hull.lcg_m / hull.chine_beam_m) / 1.4)
    return short * (smoothstep(speed - 1.5) if hull.is_planing else smoothstep((speed - 1.7) / 1.3) / 2)


class Joined:
    """The fast methods at each point. `share` is theirs together, and the rest is the displacement methods'."""

    @np.errstate(all="ignore")
    def __init__(self, flow: Flow, measure: Callable[[Resistance, Flow], Array]) -> None:
        self._flow, hull = flow, flow.hull
        self.results = {method.name: method.in_flow(flow) for method in FAST}
        logs = {name: np.log(measure(result, flow)) for name, result in self.results.items()}
        self._logs = {name: np.where(np.isfinite(log), log, 0.0) for name, log in logs.items()}

        of_series, of_regression = (_suits(self.results[each.name], hull) for each in FAST[:2])
        has_begun = smoothstep((volume_froude(flow) - 0.9) / 0.4)
        # On a round bilge the measurements go before a regression that is 5 % below them, as fast as they were taken.
        untested = smoothstep((flow.froude - self.results[ROUND_BILGE.name].range_check.values[FASTEST]) / 0.4)
        series = (of_series + _LEAST_TRUST) * (0.5 if hull.is_planing else 12 ** (1 - untested))
        regression, planing = (of_regression + _LEAST_TRUST) * has_begun, _planing_share(flow)
        rest = (1 - planing) / (series + regression)
        weights = series * rest, regression * rest, planing + 1e-12
        held = {name: weight * np.isfinite(log) for (name, log), weight in zip(logs.items(), weights, strict=True)}
        total = sum(held.values())
        self._within = {name: np.nan_to_num(each / total) for name, each in held.items()}
        self._mean = sum(self._within[name] * log for name, log in self._logs.items())

        by_form = hull.fast_form * (1 - (1 - np.maximum(of_series, of_regression * has_begun)) ** 3)
        by_speed = np.minimum(4 * hull.fast_form, 1) * smoothstep((flow.froude - 0.45) / 0.3)
        self.share = (by_form + (1 - by_form) * by_speed) * (total > 0)

    @np.errstate(all="ignore")
    def total(self, displacement_N: Array) -> Array:
        return np.where(
            self.share > 0, displacement_N ** (1 - self.share) * np.exp(self.share * self._mean), displacement_N
        )

    def _deviation(self, of_displacement: Array) -> Array:
        """Of ln R. The methods' errors are partly their own, so their scatters are averaged and not their variances."""
        hull = self._flow.hull
        scatters = {method.name: method.scatter for method in FAST}
        scatters[ROUND_BILGE.name] = max(ROUND_BILGE.scatter, _CHINE_SCATTER * hull.is_planing)
        own = sum(self._within[name] * scatter for name, scatter in scatters.items())
        spread = sum(self._within[name] * (log - self._mean) ** 2 for name, log in self._logs.items())
        best = reduce(np.maximum, (trust(each.range_check, hull.defaults) for each in self.results.values()))
        fast = np.sqrt(own**2 + spread + (hull.defaults.scatter_beyond_ranges * (1 - best)) ** 2)
        return self.share * fast + (1 - self.share) * of_displacement

    def _shares(self, of_displacement: dict[str, Array]) -> dict[str, Array]:
        shares = {name: (1 - self.share) * each for name, each in of_displacement.items()}
        return shares | {name: self.share * each for name, each in self._within.items()}

    def details(self, slow: dict[str, Any]) -> dict[str, Any]:
        """A `Resistance`'s, from the displacement methods'. The attitude is given where Savitsky's method has a say."""
        planing, planes = self.results[SAVITSKY.name], self._within[SAVITSKY.name] * self.share > 0.1
        running = {key: np.where(planes, planing.intermediates[key], np.nan) for key in RUNNING}
        return {
            "uncertainty": lambda result: self._deviation(slow["uncertainty"](result)),
            "find_shares": lambda: self._shares(slow["find_shares"]()),
            "find_warnings": lambda: [*slow["find_warnings"](), *planing.warnings],
            "for_fast_craft": self.share > 0.5,
            "assumed": planing.assumed if np.any(planes) else {},
            "intermediates": running if self._flow.hull.is_planing else {},
        }
