"""Density and viscosity of the water."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from powering.core.description import Bounds, Description, particular
from powering.core.units import Array, Values

STANDARD_SALINITY = 0.03516504  # kg/kg
DESIGN_DENSITY = 1025.0


def sea_density(temperature_c: Values) -> Array:
    """Standard sea water, kg/m³: a cubic within 0.004 of ITTC 7.5-02-01-03 (2011) from 1 to 30 °C."""
    t = np.asarray(temperature_c, dtype=float)
    return 1028.162 - 0.05887458 * t - 0.006031694 * t**2 + 2.978797e-5 * t**3


def fresh_density(temperature_c: Values) -> Array:
    """Fresh water, kg/m³: a cubic fitted to the same table."""
    t = np.asarray(temperature_c, dtype=float)
    return 999.8534 + 0.0616004 * t - 0.00814568 * t**2 + 4.753365e-05 * t**3


def dynamic_viscosity(temperature_c: Array, salinity: Array) -> Array:
    """Pa·s, with salinity in kg/kg (Sharqawy, Lienhard and Zubair 2010)."""
    t, s = temperature_c, salinity
    fresh = 4.2844e-5 + 1 / (0.157 * (t + 64.993) ** 2 - 91.296)
    a = 1.541 + 1.998e-2 * t - 9.52e-5 * t**2
    b = 7.974 - 7.561e-2 * t + 4.724e-4 * t**2
    return fresh * (1 + a * s + b * s**2)


class Water(Description):
    """The `[water]` keys. With none given: 15 °C and 1025 kg/m³, the water of the published methods.

    A temperature alone means standard sea water. A density fixes the salinity, and the two fix the viscosity.

    Source: ITTC 7.5-02-01-03 (2011) for density, and Sharqawy, Lienhard and Zubair (2010) for viscosity.

    >>> import powering
    >>> round(float(powering.Water(temperature_c=15).density_kg_m3), 2)
    1026.02
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        "temperature_c": Bounds(-2, 40, "Give it in degrees Celsius."),
        "density_kg_m3": Bounds(990, 1060, "Give it in kg/m³ (sea water is about 1025), not in t/m³."),
        "viscosity_m2_s": Bounds(5e-7, 2.5e-6, "Give the kinematic viscosity in m²/s, such as 1.19e-6."),
    }

    def __init__(
        self,
        *,
        temperature_c: Values | None = None,
        density_kg_m3: Values | None = None,
        viscosity_m2_s: Values | None = None,
    ) -> None:
        super().__init__(locals())

    @particular
    def temperature_c(self) -> tuple[Any, str | None]:
        unused = {"density_kg_m3", "viscosity_m2_s"} <= self.given.keys()
        return np.float64(15), None if unused else "standard trial water"

    @particular
    def density_kg_m3(self) -> tuple[Any, str]:
        if "temperature_c" in self.given:
            return sea_density(self.temperature_c), "ITTC sea water at this temperature"
        return np.float64(DESIGN_DENSITY), "design sea water"

    @particular
    def viscosity_m2_s(self) -> tuple[Array, str]:
        t, rho = self.temperature_c, self.density_kg_m3
        saltiness = (rho - fresh_density(t)) / (sea_density(t) - fresh_density(t))
        salinity = STANDARD_SALINITY * np.maximum(saltiness, 0)
        return dynamic_viscosity(t, salinity) / rho, "from temperature and density (Sharqawy 2010)"
