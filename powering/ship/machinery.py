"""Losses between engine and propeller, and the engine's rating."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from powering.core.description import Bounds, Description, particular
from powering.core.units import Array, Values

_EFFICIENCY = Bounds(0.5, 1, "It is a fraction, such as 0.98.")


class Machinery(Description):
    """The ship file's `[machinery]` keys. `mcr_kW` is the rated brake power of all main engines together.

    The efficiencies are fractions. `gear_ratio` is the engine's rpm over the propeller's.

    >>> import powering
    >>> round(float(powering.Machinery(shaft_efficiency=0.99, gear_efficiency=0.97).transmission_efficiency), 4)
    0.9603
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        "shaft_efficiency": _EFFICIENCY,
        "gear_efficiency": _EFFICIENCY,
        "mcr_kW": Bounds(0.01, 4e5, "Give it in kW."),
        "gear_ratio": Bounds(0.3, 30, "It is the engine's rpm over the propeller's, such as 4.5."),
    }

    mcr_kW: Array | None = None
    gear_ratio: Array | None = None

    def __init__(
        self,
        *,
        shaft_efficiency: Values | None = None,
        gear_efficiency: Values | None = None,
        mcr_kW: Values | None = None,
        gear_ratio: Values | None = None,
    ) -> None:
        super().__init__(locals())

    @particular
    def shaft_efficiency(self) -> tuple[Any, str]:
        """Delivered over shaft power."""
        return np.float64(0.99), "Holtrop and Mennen 1982"

    @particular
    def gear_efficiency(self) -> tuple[Any, str]:
        """Shaft over brake power."""
        return np.float64(1), "direct drive; a gearbox has about 0.97"

    @property
    def transmission_efficiency(self) -> Array:
        """Delivered over brake power."""
        return self.shaft_efficiency * self.gear_efficiency
