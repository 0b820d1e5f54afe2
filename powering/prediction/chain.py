"""A ship, or an array of them, with its methods chosen and its propeller designed."""

from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from powering.environment.added import AddedForces
from powering.environment.conditions import Conditions
from powering.prediction.free_running import FreeRunning
from powering.prediction.options import Options
from powering.prediction.selection import Selection
from powering.prediction.sizing import Sized, size
from powering.ship import Ship


class Chain:
    """Everything that does not depend on the speeds asked for; `State` adds them.

    `design` is the ship as she is described, for which the propeller is designed. `ship` is she at the loading chosen.
    """

    def __init__(self, ship: Ship, options: Options | None = None, sized: Sized | None = None) -> None:
        self.options = options or Options()
        self.selection = Selection(self.options)
        self.sized = sized = sized or size(ship, partial(FreeRunning, ship, self.selection), self.options.checks_design)
        self.design = self.ship = sized.ship
        self.resistance_at, self.kinship = sized.running_free.resistance_at, sized.running_free.kinship
        self.screw, self.designed = sized.screw, sized.assumed
        self.loading = None if self.options.loading is None else ship.loading_named(self.options.loading)
        if self.loading is not None:
            self.ship = self.design.at_loading(self.loading)
            self.resistance_at = self.selection.resistance.curve(self.ship)
            self.kinship = self.selection.kinship(self.ship)
            self.screw = replace(self.screw, propeller=self.ship.propeller)
        self.added = AddedForces(self.ship.hull, self.options.conditions)
        service = np.shape(self.options.tow_force_kN), self.options.conditions.shape
        self.shape = np.broadcast_shapes(self.ship.shape, *service) if any(service) else self.ship.shape

    @cached_property
    def in_calm_water(self) -> "Chain":
        """Deep, and with a clean hull."""
        return self.with_options(conditions=Conditions()) if self.options.conditions else self

    def with_options(self, **changes: Any) -> "Chain":
        """The same ship and propeller in another service. The methods must stay as they are."""
        return Chain(self.design, replace(self.options, **changes), self.sized)

    def with_propeller(self, ship: Ship) -> Ship:
        """With the designed pitch and blade area written in, and the rpm at which that pitch is worked."""
        values: dict[str, Any] = {"area_ratio": self.screw.area_ratio, "pitch_ratio": self.screw.pitch_ratio}
        if self.screw.varies_pitch and self.sized.duty.operation is not None:
            values |= {"rpm": self.sized.rated_rpm, "operation": self.sized.duty.operation}
        return ship.anchored().replace(propeller=ship.propeller.replace(**values))

    @cached_property
    def fitted_ship(self) -> Ship:
        return self.with_propeller(self.ship)
