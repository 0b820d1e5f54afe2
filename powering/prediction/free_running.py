"""What a propeller must do to drive a ship running free in calm water, before that propeller is known."""

import numpy as np

from powering.core.units import Array
from powering.prediction.selection import EMPIRICAL, Selection
from powering.propulsion.interaction import ROTATIVE_EFFICIENCY, THRUST_DEDUCTION, WAKE, Interaction
from powering.resistance.flow import Flow
from powering.ship import Ship


class FreeRunning:
    """Where the chosen methods give nothing the defaults do, so that there is always a propeller.

    `ship` may have another diameter than she was `described` with.
    """

    def __init__(self, described: Ship, selection: Selection, ship: Ship) -> None:
        self.described, self.ship, self._selection = described, ship, selection
        self.resistance_at = selection.resistance.curve(ship)
        self.kinship = selection.kinship(ship)

    def load(self, speed: Array) -> tuple[Array, Array]:
        """The thrust of one propeller, and its advance speed."""
        ship, flow = self.ship, Flow(self.ship.hull, speed)
        resistance = self.resistance_at(flow.speed).total_N
        if np.isnan(resistance).any():
            consensus = EMPIRICAL["consensus"].compute(ship.hull, flow.speed, ship.water, ship.propeller)
            resistance = np.where(np.isnan(resistance), consensus.total_N, resistance)
        thrust = resistance / (1 - self._factor(THRUST_DEDUCTION, ship, flow)) / ship.propeller.count
        return thrust, flow.speed * (1 - self._factor(WAKE, ship, flow))

    def advance_speed(self, speed: Array) -> Array:
        return speed * (1 - self._factor(WAKE, self.ship, Flow(self.ship.hull, speed)))

    def rotative_efficiency(self, speed: Array, area_ratio: Array, pitch_ratio: Array) -> Array:
        blades = {"area_ratio": np.nan_to_num(area_ratio, nan=1), "pitch_ratio": np.nan_to_num(pitch_ratio, nan=1)}
        ship = self.ship.replace(propeller=self.ship.propeller.replace(**blades))
        return self._factor(ROTATIVE_EFFICIENCY, ship, Flow(ship.hull, speed))

    def _factor(self, interaction: Interaction, ship: Ship, flow: Flow) -> Array:
        # A network may need the pitch that is still to be found.
        key, selection = interaction.key, self._selection
        choice = None if key in selection.networks else selection.factor_choices[key]
        value = interaction.compute(ship, flow, choice).value + self.kinship.correction(key, flow.froude)
        return (
            np.where(np.isnan(value), interaction.compute(ship, flow).value, value) if np.isnan(value).any() else value
        )
