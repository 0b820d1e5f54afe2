"""How near a design is to the ship that was tried."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from powering.core.checks import within
from powering.core.units import KNOT
from powering.core.validity import spread
from powering.errors import choose
from powering.ship import Ship
from powering.ship.kinds import SHIP_TYPES

# The words for each particular, and the ratio within which a design counts as near. These are our judgement.
NEAR = {
    "lwl_m": ("waterline length", 1.25),
    "length_beam": ("L/B", 1.10),
    "beam_draught": ("B/T", 1.15),
    "block_coefficient": ("C_B", 1.08),
}
NEAR_FROUDE = 1.10


@dataclass(frozen=True, kw_only=True)
class TriedShip:
    """A ship at its trial's loading, the Froude numbers that it ran at, and its own factors."""

    name: str
    trial: str
    type: str
    propeller_count: int
    in_nozzle: bool
    lwl_m: float
    length_beam: float
    beam_draught: float
    block_coefficient: float
    froude_low: float
    froude_high: float
    power_factor: float
    rpm_factor: float | None = None

    def __post_init__(self) -> None:
        choose("type", self.type, SHIP_TYPES)
        for key in (*NEAR, "froude_low", "froude_high"):
            within(key, getattr(self, key), 1e-3, 1e3)

    @classmethod
    def of(cls, ship: Ship, **rest: Any) -> Self:
        particulars: dict[str, Any] = {key: float(getattr(ship.hull, key)) for key in NEAR}
        return cls(
            name=ship.name,
            type=ship.type,
            propeller_count=int(ship.propeller.count),
            in_nozzle=ship.propeller.in_nozzle,
            **particulars,
            **rest,
        )

    def differences(self, ship: Ship) -> list[str]:
        """Each way in which `ship`, or any of an array of ships, is built otherwise."""
        found = []
        if ship.type != self.type:
            found.append(f"its type is {ship.type}, not {self.type}")
        if np.any(ship.propeller.count != self.propeller_count):
            found.append(
                f"its propeller count is {spread(np.asarray(ship.propeller.count))}, not {self.propeller_count}"
            )
        if ship.propeller.in_nozzle != self.in_nozzle:
            found.append(f"its propeller is {'open, not in a nozzle' if self.in_nozzle else 'in a nozzle, not open'}")
        for key, (words, ratio) in NEAR.items():
            values, tried = np.asarray(getattr(ship.hull, key)), getattr(self, key)
            if (far := (values > tried * ratio) | (values < tried / ratio)).any():
                found.append(f"its {words} is {spread(values[far])} against {tried:.3g}")
        return found

    def speed_difference(self, ship: Ship) -> list[str]:
        if "design_speed_kn" not in ship.given:
            return []
        froude = np.asarray(ship.hull.froude(ship.design_speed_kn * KNOT))
        far = (froude > self.froude_high * NEAR_FROUDE) | (froude < self.froude_low / NEAR_FROUDE)
        run = spread(np.array([self.froude_low, self.froude_high]), 2)
        return [f"its design speed is at Fn {spread(froude[far], 2)}, and the trial ran at {run}"] if far.any() else []
