"""How the consensus goes over from the displacement methods to those for fast hulls. The weights are judgements.

Every weight is smooth in the speed, so the curve has no step. It is not made to rise: a planing hull has a true hump.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from powering.core.numerics import smoothstep
from powering.core.units import Array
from powering.resistance.fast_hulls import volume_froude
from powering.resistance.flow import Flow
from powering.resistance.mercier_savitsky import MERCIER_SAVITSKY
from powering.resistance.result import Resistance
from powering.resistance.round_bilge import ROUND_BILGE
from powering.resistance.savitsky import RUNNING, SAVITSKY
from powering.resistance.trust import trust

FAST = (ROUND_BILGE, MERCIER_SAVITSKY, SAVITSKY)
# What each kind of method keeps far outside its range, so that one always answers.
_LEAST_TRUST, _LEAST_DISPLACEMENT = 1e-3, 1e-6
# The round-bilge models stand in for a hard chine at low speed; this is our judgement of what that costs.
_CHINE_SCATTER = 0.1


def _weights(flow: Flow) -> dict[str, Any]:
    """Measurements go before a regression that is 5 % below them. Savitsky takes over about Fn_∇ 2."""
    speed, chine = volume_froude(flow), flow.hull.is_planing
    planes = smoothstep((speed - 1.5) / 0.9)
    return {
        ROUND_BILGE.name: (0.5 if chine else 12) * (1 - planes * chine),
        MERCIER_SAVITSKY.name: smoothstep((speed - 0.9) / 0.4) * (1 - smoothstep((speed - 2) / 1.5)),
        SAVITSKY.name: (4 if chine else 1) * planes,
    }


class Joined:
    """The fast methods at each point. `share` is theirs together, and the rest is the displacement methods'."""

    @np.errstate(all="ignore")
    def __init__(self, flow: Flow, measure: Callable[[Resistance, Flow], Array]) -> None:
        self._flow, weights = flow, _weights(flow)
        self.results = {method.name: method.in_flow(flow) for method in FAST}
        self._logs, held = {}, {}
        best: Any = 0.0
        for name, result in self.results.items():
            real = np.isfinite(log := np.log(measure(result, flow)))
            trusted = trust(result.range_check, flow.hull.defaults) * real
            self._logs[name], held[name] = np.where(real, log, 0.0), weights[name] * (trusted + _LEAST_TRUST * real)
            best = np.maximum(best, trusted * np.minimum(4 * weights[name], 1))
        total, form = sum(held.values()), flow.hull.fast_form
        self._best, self._within = best, {name: np.nan_to_num(each / total) for name, each in held.items()}
        fast = form * (best + _LEAST_TRUST) * (total > 0)
        slow = (1 - form * (1 - (1 - best) ** 3)) * (1 - smoothstep((flow.froude - 0.45) / 0.25))
        self.share = fast / (fast + slow + _LEAST_DISPLACEMENT * (1 - form * best * (total > 0)))
        self._mean = sum(self._within[name] * log for name, log in self._logs.items())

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
        fast = np.sqrt(own**2 + spread + (hull.defaults.scatter_beyond_ranges * (1 - self._best)) ** 2)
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
