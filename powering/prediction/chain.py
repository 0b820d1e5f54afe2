"""A ship, or an array of them, with its methods chosen and its propeller designed."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from powering.core.units import KNOT, Array
from powering.prediction.options import Options
from powering.prediction.selection import EMPIRICAL, Selection
from powering.propulsion.design import design_screw
from powering.propulsion.interaction import THRUST_DEDUCTION, WAKE, Interaction
from powering.resistance.flow import Flow
from powering.ship import Ship


class Chain:
    """Everything that does not depend on the speeds asked for; `State` adds them.

    `design` is the ship as she is described, for which the propeller is designed. `ship` is she at the loading chosen.
    """

    def __init__(self, ship: Ship, options: Options | None = None) -> None:
        self.design = self.ship = ship
        self.options = options or Options()
        self.selection = Selection(self.options)
        self.resistance_at = self.selection.resistance.curve(ship)
        self.kinship = self.selection.kinship(ship)
        self.screw, self.designed = design_screw(ship, lambda: self._design_load)
        self.loading = None if self.options.loading is None else ship.loading_named(self.options.loading)
        if self.loading is not None:
            self.ship = ship.at_loading(self.loading)
            self.resistance_at = self.selection.resistance.curve(self.ship)
            self.kinship = self.selection.kinship(self.ship)
            self.screw = replace(self.screw, propeller=self.ship.propeller)

    @cached_property
    def fitted_ship(self) -> Ship:
        """The ship with the designed pitch and blade area written in."""
        propeller = self.ship.propeller.replace(area_ratio=self.screw.area_ratio, pitch_ratio=self.screw.pitch_ratio)
        return self.ship.anchored().replace(propeller=propeller)

    @cached_property
    def _design_load(self) -> tuple[Array, Array]:
        """Running free. Where the chosen methods give nothing the defaults do, so that there is always a propeller."""
        ship, selection = self.design, self.selection
        flow = Flow(ship.hull, ship.design_speed_kn * KNOT)
        resistance = self.resistance_at(flow.speed).total_N
        if np.isnan(resistance).any():
            consensus = EMPIRICAL["consensus"].compute(ship.hull, flow.speed, ship.water, ship.propeller)
            resistance = np.where(np.isnan(resistance), consensus.total_N, resistance)

        def factor(interaction: Interaction) -> Array:
            # A network may need the pitch that is still to be found.
            choice = None if interaction.key in selection.networks else selection.factor_choices[interaction.key]
            value = interaction.compute(ship, flow, choice).value + self.kinship.correction(
                interaction.key, flow.froude
            )
            return (
                np.where(np.isnan(value), interaction.compute(ship, flow).value, value)
                if np.isnan(value).any()
                else value
            )

        return resistance / (1 - factor(THRUST_DEDUCTION)) / ship.propeller.count, flow.speed * (1 - factor(WAKE))
