"""The fuels: IMO's heating values and carbon factors, and the consumption in its Fourth Greenhouse Gas Study."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import Array


@dataclass(frozen=True)
class Fuel:
    """The lower heating value in MJ/kg, and the tonnes of CO₂ from the funnel for a tonne burnt."""

    heating_value: float
    carbon_factor: float


FUELS = {
    "diesel": Fuel(42.7, 3.206),
    "lfo": Fuel(41.2, 3.151),
    "hfo": Fuel(40.2, 3.114),
    "propane": Fuel(46.3, 3.0),
    "butane": Fuel(45.7, 3.03),
    "ethane": Fuel(46.4, 2.927),
    "lng": Fuel(48.0, 2.75),
    "methanol": Fuel(19.9, 1.375),
    "ethanol": Fuel(26.8, 1.913),
    "ammonia": Fuel(18.6, 0),
    "hydrogen": Fuel(120, 0),
}
AUXILIARY = "auxiliary"

# g/kWh at the best load, for engines built before 1984, up to 2000, and since. The slow gas engine's is unverified.
_BASE_SFC: dict[str, dict[str, tuple[float, float, float]]] = {
    "two-stroke": {"hfo": (205, 185, 175), "diesel": (190, 175, 165), "methanol": (350,) * 3, "lng": (148,) * 3},
    "medium-speed": {"hfo": (215, 195, 185), "diesel": (200, 185, 175), "methanol": (370,) * 3, "lng": (173, 173, 156)},
    "high-speed": {"hfo": (225, 205, 195), "diesel": (210, 190, 185), "lng": (156,) * 3},
    AUXILIARY: {"hfo": (225, 205, 195), "diesel": (210, 190, 185), "lng": (156,) * 3},
}
METHANE_SLIP = {"two-stroke": 0.017, "medium-speed": 0.031, "high-speed": 0.026, AUXILIARY: 0.031}
"""The share of LNG that passes unburnt: FuelEU's defaults for Otto and lean-burn engines."""
METHANE_AS_CO2 = 28
"""As in the EU's emissions trading."""


def base_sfc(kind: str, fuel: str, year: Array | None) -> tuple[Array, str]:
    """And its rule. A fuel that the study lacks is burnt with the efficiency of diesel oil."""
    age = np.asarray(2) if year is None else (year >= 1984).astype(int) + (year > 2000)
    rule = f"IMO's fleet average for {'auxiliary' if kind == AUXILIARY else kind} engines"
    if fuel in _BASE_SFC[kind]:
        return np.array(_BASE_SFC[kind][fuel], dtype=float)[age], rule
    ratio = FUELS["diesel"].heating_value / FUELS[fuel].heating_value
    return np.array(_BASE_SFC[kind]["diesel"])[age] * ratio, f"{rule} on diesel oil, at the same efficiency"


def part_load_factor(load: Array) -> Array:
    """On the base consumption (Jalkanen and others 2012)."""
    return 0.455 * load**2 - 0.710 * load + 1.280


def thermal_efficiency(sfc_g_kWh: float, fuel: str) -> float:
    return 3600 / (sfc_g_kWh * FUELS[fuel].heating_value)
