"""The formulas of EEDI, EEXI and CII, in g CO₂ a tonne-mile. They give estimates, and certify nothing."""

from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from powering.core.units import GRAVITY, KNOT, Array, Values
from powering.operation.imo_tables import CII_REDUCTION_PCT, IMO_TYPES, ImoType, Steps
from powering.ship import Hull

CONTAINER_SHARE = 0.7
UNKNOWN_ENGINE = (190 * 3.114, 215 * 3.114)
"""The g CO₂/kWh that EEXI takes for main and auxiliary engines of which nothing is known."""


@dataclass(frozen=True)
class Rated:
    """A ship as the rules see her. `tonnage` is NaN where it is not known."""

    kind: str
    deadweight_t: float
    mcr_kW: float
    tonnage: float = np.nan
    hull: Hull | None = None

    @property
    def _table(self) -> ImoType:
        return IMO_TYPES[self.kind]

    @property
    def _size(self) -> float:
        """For the reference line: the whole deadweight, of a container ship too."""
        return self.tonnage if self.kind == "cruise" else self.deadweight_t

    @property
    def reference(self) -> float:
        a, c = self._table.line
        if self.kind == "vehicle-carrier" and (ratio := self.deadweight_t / self.tonnage) < 0.3:
            a = 780.36 * ratio**-0.7
        return a * min(self._size, self._table.largest) ** -c

    def required(self, index: str) -> float | None:
        """For `eedi` in phase 3, or for `eexi`. None for a ship that is too small to have a requirement."""
        reduction = _reduction_pct(getattr(self._table, index), self._size / 1000)
        return None if reduction is None else (1 - reduction / 100) * self.reference

    def main_power_kW(self, limit_kW: Values = np.inf) -> Array:
        return np.minimum(0.75 * self.mcr_kW, 0.83 * np.asarray(limit_kW))

    def attained(self, index: str, main_kW: Array, speed_kn: Array, co2_g_kWh: tuple[float, float]) -> Array:
        auxiliary_kW = 0.05 * self.mcr_kW if self.mcr_kW < 10_000 else 0.025 * self.mcr_kW + 250
        emitted = self._power_factor(speed_kn) * main_kW * co2_g_kWh[0] + auxiliary_kW * co2_g_kWh[1]
        capacity = self._size * (CONTAINER_SHARE if self.kind == "container" else 1)
        return emitted / (self._capacity_factor(index) * capacity * speed_kn)

    def _power_factor(self, speed_kn: Array) -> Array | float:
        """f_j."""
        if (hull := self.hull) is None:
            return 1.0
        speed, L, side = speed_kn * KNOT, hull.lpp_m, np.cbrt(hull.volume_m3)
        if self.kind == "general-cargo":
            froude = np.minimum(speed / np.sqrt(GRAVITY * side), 0.6)
            return np.minimum(0.174 / (froude**2.3 * hull.block_coefficient_pp**0.3), 1)
        if "roro" not in self.kind:
            return 1.0
        alpha, beta = (2, 0.5) if self.kind == "roro-cargo" else (2.5, 0.75)
        form = (L / hull.beam_m) ** beta * hull.beam_draught**0.75 * L / side
        return np.minimum(1 / ((speed / np.sqrt(GRAVITY * L)) ** alpha * form), 1)

    def _capacity_factor(self, index: str) -> float:
        """f_c."""
        least = 0.25 if "passenger" in self.kind else 0.35 if (self.kind, index) == ("vehicle-carrier", "eexi") else 0
        ratio = self.deadweight_t / self.tonnage
        return (ratio / least) ** -0.8 if ratio < least else 1.0

    def fleets_speed_kn(self, main_kW: Array) -> Array:
        """EEXI's speed for a ship with no speed-power curve. It is meant to understate."""
        A, C, D, F = self._table.averages
        for_speed, for_power = (80_000, 95_000) if self.kind == "container" else (np.inf, np.inf)
        speed, power = A * min(self._size, for_speed) ** C, D * min(self._size, for_power) ** F
        return (speed - min(0.05 * speed, 1)) * np.cbrt(main_kW / (0.75 * power))

    def cii(self, co2_t: float, miles: float, year: int) -> dict[str, float | str]:
        """On the whole deadweight, or the gross tonnage."""
        capacity = self.tonnage if self._table.cii_by_tonnage else self.deadweight_t
        line = [each for each in self._table.cii if capacity >= each.least][-1]
        reference = line.a * float(np.clip(capacity, *line.held)) ** -line.c
        attained, required = 1e6 * co2_t / (capacity * miles), (1 - CII_REDUCTION_PCT[year] / 100) * reference
        rating = "ABCDE"[sum(attained >= bound * required for bound in line.bounds)]
        return {"attained": attained, "reference": reference, "required": required, "rating": rating, "year": year}


def _reduction_pct(steps: Steps, size: float) -> float | None:
    found = None
    for (start, *ends), following in zip_longest(steps, steps[1:], fillvalue=(np.inf,)):
        if size >= start:
            found = ends[0] + (ends[-1] - ends[0]) * min((size - start) / (following[0] - start), 1)
    return found
