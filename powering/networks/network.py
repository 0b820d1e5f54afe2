"""A trained ensemble."""

from dataclasses import dataclass

from powering.resistance.result import Resistance
from powering.ship import Ship
from powering.units import Array, Values
from powering.validity import RangeCheck


@dataclass(frozen=True)
class Estimate:
    """A network's answer, and the band that holds 90 %."""

    value: Array
    low: Array
    high: Array
    range_check: RangeCheck


class Network:
    target: str
    name: str
    notices: tuple[str, ...]

    def estimate(self, ship: Ship, speeds_m_s: Values, advance_ratio: Values | None = None) -> Estimate:
        raise NotImplementedError

    def resistance(self, ship: Ship, speeds_m_s: Values) -> Resistance:
        raise NotImplementedError
