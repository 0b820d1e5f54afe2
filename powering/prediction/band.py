"""The 90 % band on power: the methods' scatter, and what each estimated input adds to it."""

from functools import cached_property
from typing import Any

import numpy as np

from powering.core.numerics import clamp
from powering.core.units import Z_90, Array
from powering.networks.points import Estimate
from powering.prediction.chain import Chain
from powering.prediction.known import POWER, RESISTANCE
from powering.propulsion import open_shaft
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance
from powering.ship.kinds import SMALL_CRAFT


class Band:
    """Every scatter is a standard deviation of a logarithm.

    `share` is the resistance's part of the load, and `of_added` the scatter that the conditions add to the load, on
    top of all of that in calm water. `whole` is the answer of a network for η_D, if one is in use.
    """

    def __init__(
        self,
        chain: Chain,
        flow: Flow,
        resistance: Resistance,
        share: Array | float,
        of_added: Array | float,
        elasticity: Array | float,
        whole: Estimate | None,
    ) -> None:
        self._chain, self._flow, self._resistance, self._whole = chain, flow, resistance, whole
        self._elasticity = elasticity
        self._resistance_to_power, self._of_added = elasticity * share, elasticity * of_added

    @cached_property
    def of_estimates(self) -> dict[str, Array]:
        """The scatter that the lack of each key adds to the power."""
        ship, to_power = self._chain.design, self._resistance_to_power
        hull, guesses = ship.hull, {**self._chain.options.guessed, **ship.hull.size.guesses}
        found: dict[str, Any] = {}
        if guesses:
            # d ln R over d ln of each, the others held. Digernes' refit and the Admiralty formula give the volume's.
            sensitivities: dict[str, tuple[str, Array | float]] = {
                "volume_m3": ("displacement_t", 0.96 if ship.type in SMALL_CRAFT else 2 / 3),
                "lpp_m": ("lwl_m", clamp(8 * (self._flow.froude - 0.12), 0.2, 2.5)),
                "beam_m": ("beam_m", 0.25),
                "draught_m": ("draught_m", 0.2),
            }
            for key, (wanted, sensitivity) in sensitivities.items():
                if key in guesses:
                    found[wanted] = to_power * sensitivity * guesses[key].scatter
        for key, scatter in hull.defaults.scatter_of_estimates(hull).items():
            if key not in hull.given and ship.propeller.given.keys().isdisjoint((key, f"max_{key}")):
                # An actuator disc's power goes as T^e D^(2 - 2e).
                found[key] = np.asarray(scatter) * (2 * (self._elasticity - 1) if key == "diameter_m" else to_power)
        kinship = self._chain.kinship
        if kinship.knows(RESISTANCE) and np.all(kinship.is_same):
            # What is measured on her does not rest on any estimate of her.
            return {} if kinship.has_power else {key: each for key, each in found.items() if key == "diameter_m"}
        return found

    @property
    def _efficiency_known(self) -> Array | float:
        """The share of the efficiency's scatter that measurements take away; a judgement."""
        kinship = self._chain.kinship
        key = POWER if kinship.has_power else "wake"
        if not kinship.knows(key):
            return 0.0
        of_her_own = 0.9 if kinship.has_power else 0.5
        return kinship.certainty(self._flow.froude, key) * of_her_own * np.where(kinship.is_same, 1, 0.5)

    @cached_property
    def _variance(self) -> Array:
        chain, defaults = self._chain, self._flow.hull.defaults
        of_resistance = chain.selection.resistance.scatter_of(self._resistance, chain.ship)
        of_efficiency: Array | float = defaults.efficiency_scatter
        if not chain.selection.by_components:
            of_efficiency = self._of_whole_efficiency
        elif not chain.ship.propeller.in_nozzle:
            of_efficiency = defaults.open_efficiency_scatter or of_efficiency
        if chain.selection.by_components:
            hull = chain.ship.hull
            if hull.is_fast_or_catamaran and chain.selection.factor_choices["wake"] is None:
                of_efficiency = np.hypot(of_efficiency, open_shaft.share(hull) * open_shaft.EFFICIENCY_SCATTER)
            of_efficiency = of_efficiency * (1 - self._efficiency_known)
        of_methods = (self._resistance_to_power * of_resistance) ** 2 + of_efficiency**2 + self._of_added**2
        return sum((each**2 for each in self.of_estimates.values()), of_methods)

    @property
    def _of_whole_efficiency(self) -> Array | float:
        if (estimate := self._whole) is None:
            return 0.0
        with np.errstate(invalid="ignore", divide="ignore"):
            own = (estimate.high - estimate.low) / (2 * Z_90 * estimate.value)
        # A network that learnt from our formulas cannot be surer than they are.
        computed = self._chain.selection.networks["eta_d"].notices
        return np.hypot(own, self._flow.hull.defaults.efficiency_scatter) if computed else own

    @cached_property
    def factor(self) -> Array:
        """Delivered power times and over this holds 90 %."""
        return np.exp(Z_90 * np.sqrt(self._variance))

    def if_given(self) -> dict[str, Array]:
        """For each key that was estimated, the factor as it would be with that key alone given."""
        return {key: np.exp(Z_90 * np.sqrt(self._variance - each**2)) for key, each in self.of_estimates.items()}
