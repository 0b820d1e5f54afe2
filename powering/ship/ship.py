"""The whole ship: hull, propeller, machinery, water and trial settings."""

from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar

import numpy as np

from powering.core.description import Assumption, Bounds, Description, particular
from powering.core.units import Array, Values
from powering.core.water import Water
from powering.ship import estimates
from powering.ship.hull import Hull
from powering.ship.kinds import SHIP_TYPES
from powering.ship.machinery import Machinery
from powering.ship.propeller import Propeller
from powering.ship.trial_setup import TrialSetup


class Ship(Description):
    """A ship file's contents. The hull takes the ship's type and water, and the propeller takes the hull.

    `sources` are the files it was read from, and `notes` what their reader assumed aloud.
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {"design_speed_kn": Bounds(0.5, 80, "Give it in knots.")}
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {"type": SHIP_TYPES}

    name: str = "Unnamed ship"
    hull: Hull
    propeller: Propeller
    machinery: Machinery = Machinery()
    water: Water
    trial: TrialSetup = TrialSetup()
    sources: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()

    def __init__(
        self,
        *,
        hull: Hull,
        name: str | None = None,
        type: str | None = None,
        design_speed_kn: Values | None = None,
        propeller: Propeller | None = None,
        machinery: Machinery | None = None,
        water: Water | None = None,
        trial: TrialSetup | None = None,
        sources: tuple[Path, ...] | None = None,
        notes: tuple[str, ...] | None = None,
    ) -> None:
        super().__init__(locals())
        water = water or hull.water
        if water is not hull.water or (type or hull.ship_type) != hull.ship_type:
            hull = hull.replace(ship_type=type or hull.given.get("ship_type"), water=water)
        propeller = (propeller or Propeller()).replace(hull=hull)
        shape = np.broadcast_shapes(self.shape, hull.shape, propeller.shape, water.shape, self.machinery.shape)
        vars(self).update(hull=hull, propeller=propeller, water=water, shape=shape)

    @particular
    def type(self) -> tuple[str, str | None]:
        return self.hull.ship_type, None if "ship_type" in self.hull.given else "rules for merchant ships"

    @particular
    def design_speed_kn(self) -> tuple[Array, str]:
        hull = self.hull
        return estimates.design_speed_kn(hull.lpp_m, hull.block_coefficient * hull.lwl_m / hull.lpp_m)

    @property
    def assumed(self) -> dict[str, Assumption]:
        parts = (self.hull, self.propeller, self.machinery, self.water)
        return super().assumed | {key: value for part in parts for key, value in part.assumed.items()}
