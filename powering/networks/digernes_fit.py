"""Digernes' formula with a user's own constants."""

from dataclasses import dataclass

from powering.resistance.digernes import Constants
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance, summed
from powering.ship import Ship
from powering.units import Values
from powering.validity import RangeCheck


@dataclass(frozen=True)
class DigernesFit:
    constants: Constants
    name: str = "the refit"
    notices: tuple[str, ...] = ()
    target = "digernes"

    def resistance(self, ship: Ship, speeds_m_s: Values) -> Resistance:
        flow = Flow(ship.hull, speeds_m_s, ship.water)
        return summed(flow, {"total": self.constants.evaluate(flow)}, RangeCheck())
