"""The engines, and the losses between them and the propeller."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from powering.core.checks import require
from powering.core.description import Bounds, Description, particular
from powering.core.units import Array, Mask, Values
from powering.errors import InputError
from powering.ship.curves import ConsumptionTable, LoadLimitTable

_EFFICIENCY = Bounds(0.5, 1, "It is a fraction, such as 0.98.")
_SFC = Bounds(30, 1500, "Give it in g/kWh.")
_FUELS = ("diesel", "lfo", "hfo", "propane", "butane", "ethane", "lng", "methanol", "ethanol", "ammonia", "hydrogen")
OTHER_NAMES = {
    **dict.fromkeys(("mgo", "mdo", "gasoil", "dieseloil", "marinegasoil", "marinediesel"), "diesel"),
    **dict.fromkeys(("heavyfueloil", "heavyfuel", "ifo380"), "hfo"),
    "lightfueloil": "lfo",
    "naturalgas": "lng",
    **dict.fromkeys(("slowspeed", "lowspeed", "2stroke"), "two-stroke"),
    "dieselelectric": "electric",
}
"""The trade's names for fuels and engines, without spaces or hyphens."""
SLOW_SPEED_RPM = 300
"""Up to this an engine counts as slow (IMO's Fourth Greenhouse Gas Study), and turns its propeller directly."""


class Machinery(Description):
    """The ship file's `[machinery]` keys. `mcr_kW` is the rated brake power of all main engines together.

    The efficiencies are fractions. `gear_ratio` is the engine's rpm over the propeller's. `generator_kW` is what a
    shaft generator takes from the main engines. `load_limit` is the maker's, in place of that of the kind of `engine`.
    `sfc_g_kWh` is the consumption at the best load, or a table of it by load.

    >>> import powering
    >>> round(float(powering.Machinery(shaft_efficiency=0.99, gear_efficiency=0.97).transmission_efficiency), 4)
    0.9603
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        "shaft_efficiency": _EFFICIENCY,
        "gear_efficiency": _EFFICIENCY,
        "mcr_kW": Bounds(0.01, 4e5, "Give it in kW."),
        "gear_ratio": Bounds(0.3, 30, "It is the engine's rpm over the propeller's, such as 4.5."),
        "engine_rpm": Bounds(30, 8000, "Give the engine's revolutions a minute at its rating."),
        "service_rating_pct": Bounds(20, 100, "Give it in per cent of the rating, such as 85."),
        "generator_kW": Bounds(0, 1e5, "Give it in kW."),
        "sfc_g_kWh": _SFC,
        "sfc_lcv_MJ_kg": Bounds(15, 125, "Give it in MJ/kg, such as 42.7."),
        "auxiliary_sfc_g_kWh": _SFC,
        "engine_year": Bounds(1900, 2100, whole=True),
        "generating_sets": Bounds(1, 12, whole=True),
        "generating_set_kW": Bounds(1, 5e4, "Give the power of one, in kW."),
        "power_limit_kW": Bounds(1, 4e5, "Give it in kW."),
    }
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "engine": ("two-stroke", "medium-speed", "high-speed", "electric"),
        "fuel": (*_FUELS, "battery"),
        "auxiliary_fuel": _FUELS,
    }
    TYPES: ClassVar[Mapping[str, type]] = {"load_limit": LoadLimitTable}

    mcr_kW: Array | None = None
    gear_ratio: Array | None = None
    engine: str | None = None
    engine_rpm: Array | None = None
    service_rating_pct: Array | None = None
    generator_kW: Array | None = None
    load_limit: LoadLimitTable | None = None
    fuel: str | None = None
    sfc_g_kWh: Array | ConsumptionTable | None = None
    sfc_lcv_MJ_kg: Array | None = None
    auxiliary_fuel: str | None = None
    auxiliary_sfc_g_kWh: Array | None = None
    engine_year: Array | None = None
    generating_sets: Array | None = None
    generating_set_kW: Array | None = None
    power_limit_kW: Array | None = None

    def __init__(
        self,
        *,
        shaft_efficiency: Values | None = None,
        gear_efficiency: Values | None = None,
        mcr_kW: Values | None = None,
        gear_ratio: Values | None = None,
        engine: str | None = None,
        engine_rpm: Values | None = None,
        service_rating_pct: Values | None = None,
        generator_kW: Values | None = None,
        load_limit: LoadLimitTable | None = None,
        fuel: str | None = None,
        sfc_g_kWh: Values | ConsumptionTable | None = None,
        sfc_lcv_MJ_kg: Values | None = None,
        auxiliary_fuel: str | None = None,
        auxiliary_sfc_g_kWh: Values | None = None,
        engine_year: Values | None = None,
        generating_sets: Values | None = None,
        generating_set_kW: Values | None = None,
        power_limit_kW: Values | None = None,
    ) -> None:
        super().__init__(locals())
        if self.mcr_kW is not None and self.generator_kW is not None:
            template = "generator_kW = {generator:g} leaves nothing of mcr_kW = {mcr:g} for the propeller."
            require(self.generator_kW < self.mcr_kW, template, generator=self.generator_kW, mcr=self.mcr_kW)
        if self.load_limit is not None:
            self._check_load_limit(self.load_limit)

    def _checked(self, key: str, value: Any) -> Any:
        return value if key == "sfc_g_kWh" and isinstance(value, ConsumptionTable) else super()._checked(key, value)

    def _check_load_limit(self, table: LoadLimitTable) -> None:
        if table.engine_rpm is not None and self.engine_rpm is None:
            raise InputError("A load_limit by the engine's rpm needs the rated engine_rpm beside it.")
        x, _ = table.shares(self.engine_rpm)
        if table.power_kW is not None and self.mcr_kW is not None:
            engines = self.mcr_kW / (each := np.interp(1, x, table.power_kW))
            require(
                np.abs(engines / np.maximum(np.round(engines), 1) - 1) <= 0.02,
                "load_limit has {each:.0f} kW at the rated rpm, and no number of such engines makes mcr_kW = {mcr:g}.",
                each=each,
                mcr=self.mcr_kW,
            )

    @property
    def is_geared(self) -> Mask:
        """Whether the keys say that there is a gear, or imply it."""
        if self.gear_ratio is not None:
            return np.asarray(self.gear_ratio != 1)
        if self.engine_rpm is not None:
            return np.asarray((self.engine_rpm > SLOW_SPEED_RPM) & (self.engine != "two-stroke"))
        return np.asarray(self.engine in ("medium-speed", "high-speed"))

    @particular
    def shaft_efficiency(self) -> tuple[Any, str]:
        """Delivered over shaft power."""
        return np.float64(0.99), "Holtrop and Mennen 1982"

    @particular
    def gear_efficiency(self) -> tuple[Any, str]:
        """Shaft over brake power."""
        if self.is_geared.any():
            return np.where(self.is_geared, 0.97, 1.0)[()], "a reduction gear (unverified)"
        return np.float64(1), "direct drive; a gearbox has about 0.97"

    @property
    def transmission_efficiency(self) -> Array:
        """Delivered over brake power."""
        return self.shaft_efficiency * self.gear_efficiency
