"""What a ship's engines burn for a power: main engines with auxiliaries, or generating sets, or a battery."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from powering.core.checks import require
from powering.core.description import Assumption
from powering.core.units import KILO, Array, Mask
from powering.machinery import electric
from powering.machinery.fuels import AUXILIARY, FUELS, METHANE_SLIP, base_sfc, part_load_factor, thermal_efficiency
from powering.ship import ConsumptionTable, Ship
from powering.ship.machinery import SLOW_SPEED_RPM

T = TypeVar("T")

BATTERY = "battery"
_HIGH_SPEED_RPM = 900
# Our judgement, for an engine of which only the power is known.
_LARGEST_HIGH_SPEED_KW, _SMALLEST_TWO_STROKE_KW = 1000, 4000
_TWO_STROKE_TYPES = ("tanker", "bulk_carrier", "container", "general_cargo", "gas_carrier", "other")
_USUAL_SETS = 4
_POSSIBLE_EFFICIENCY = (0.15, 0.6)


@dataclass(frozen=True)
class Burn:
    """Each is for an hour. `load` is that of each running engine, and `engines_kW` the power of all of them."""

    load: Array
    sfc_g_kWh: Array
    engines_kW: Array
    main_t: Array
    auxiliary_t: Array
    co2_t: Array
    methane_t: Array


class Plant:
    """`rating_kW` is that of the main engines or motors, and `most_hotel_kW` sizes any generating sets."""

    def __init__(self, ship: Ship, rating_kW: Array, most_hotel_kW: float = 0.0) -> None:
        self._ship, self._machinery, self.rating_kW, self._most_hotel_kW = (
            ship,
            ship.machinery,
            rating_kW,
            most_hotel_kW,
        )
        self.assumed: dict[str, Assumption] = {}
        self.fuel = self._given_or("fuel", "diesel", "diesel or gas oil")
        self.is_electric = self._machinery.engine == "electric" or self.fuel == BATTERY

    def _given_or(self, key: str, value: T, rule: str) -> T:
        given = getattr(self._machinery, key)
        if given is None:
            self.assumed[key] = Assumption(value, rule)
        return value if given is None else given

    @cached_property
    def kind(self) -> str:
        """Of the engines that burn the fuel."""
        machinery = self._machinery
        if self.is_electric:
            return "medium-speed"
        if machinery.engine is not None:
            return machinery.engine
        if machinery.engine_rpm is not None:
            rpm = np.median(machinery.engine_rpm)
            kind = "two-stroke" if rpm <= SLOW_SPEED_RPM else "medium-speed" if rpm <= _HIGH_SPEED_RPM else "high-speed"
            return self._given_or("engine", kind, "for its consumption, by its rpm")
        each_kW = np.median(self.rating_kW / self._ship.propeller.count)
        is_direct = self._ship.type in _TWO_STROKE_TYPES and np.all(machinery.gear_efficiency == 1)
        kind = "two-stroke" if is_direct and each_kW >= _SMALLEST_TWO_STROKE_KW else "medium-speed"
        kind = "high-speed" if each_kW < _LARGEST_HIGH_SPEED_KW else kind
        return self._given_or("engine", kind, "for its consumption, by her type and power (our judgement)")

    @cached_property
    def auxiliary_fuel(self) -> str:
        return self._given_or("auxiliary_fuel", self.fuel, "as the main engines")

    def _in_own_fuel(self, key: str, sfc: Array, fuel: str) -> Array:
        """Makers quote for 42.7 MJ/kg whatever the fuel, so a figure that cannot be in this one is refused."""
        quoted = self._machinery.sfc_lcv_MJ_kg
        sfc = sfc if quoted is None else sfc * quoted / FUELS[fuel].heating_value
        efficiency, (low, high) = thermal_efficiency(float(np.min(sfc)), fuel), _POSSIBLE_EFFICIENCY
        require(
            low <= efficiency <= high,
            f"{key} = {np.min(sfc):.4g} on {fuel} is an efficiency of {efficiency:.0%}, which no engine has. Give it "
            "in g/kWh of that fuel; or, if it is quoted for diesel oil, give sfc_lcv_MJ_kg = 42.7.",
        )
        return sfc

    @cached_property
    def _base(self) -> Array:
        given = self._machinery.sfc_g_kWh
        if given is not None and not isinstance(given, ConsumptionTable):
            self.assumed["sfc by load"] = Assumption("IMO's curve", "sfc_g_kWh is taken as that at the best load")
            return self._in_own_fuel("sfc_g_kWh", given, self.fuel)
        value, rule = base_sfc(self.kind, self.fuel, self._machinery.engine_year)
        since = " built since 2001" * (self._machinery.engine_year is None)
        return self._given_or(
            "sfc_g_kWh", value[()], f"at the best load: {rule.replace(' engines', ' engines' + since)}"
        )

    def sfc(self, load: Array) -> Array:
        """In g/kWh. Beyond its ends a maker's curve goes on in the shape of the usual one."""
        if not isinstance(table := self._machinery.sfc_g_kWh, ConsumptionTable):
            return self._base * part_load_factor(load)
        held = np.clip(load, table.load_pct[0] / 100, table.load_pct[-1] / 100)
        known = np.interp(100 * held, table.load_pct, self._in_own_fuel("sfc_g_kWh", table.sfc_g_kWh, self.fuel))
        return known * part_load_factor(load) / part_load_factor(held)

    @property
    def rated_sfc(self) -> Array:
        """The one figure that stands for the engine: its own, or its curve's at 75 %."""
        is_curve = isinstance(self._machinery.sfc_g_kWh, ConsumptionTable)
        return self.sfc(np.asarray(0.75)) if is_curve else self._base

    @cached_property
    def auxiliary_sfc(self) -> Array:
        if (given := self._machinery.auxiliary_sfc_g_kWh) is not None:
            return self._in_own_fuel("auxiliary_sfc_g_kWh", given, self.auxiliary_fuel)
        value, rule = base_sfc(AUXILIARY, self.auxiliary_fuel, self._machinery.engine_year)
        return self._given_or("auxiliary_sfc_g_kWh", value[()], rule)

    @cached_property
    def _sets(self) -> tuple[Array, Array]:
        """How many generating sets, and the power of each."""
        count = self._given_or("generating_sets", np.asarray(_USUAL_SETS), "our judgement")
        needed = (self.rating_kW / electric.FROM_ENGINES + self._most_hotel_kW) / electric.HIGHEST_SET_LOAD / count
        return count, self._given_or("generating_set_kW", needed, "enough for the motors and the hotel load")

    def available_kW(self, hotel_kW: Array) -> Array:
        """What the engines, or the motors, may give: the rating, unless a limiter or the generating sets allow less."""
        machinery = self._machinery
        most = (
            self.rating_kW if machinery.power_limit_kW is None else np.minimum(self.rating_kW, machinery.power_limit_kW)
        )
        if not self.is_electric or self.fuel == BATTERY or machinery.generating_set_kW is None:
            return most
        return np.clip((self._sets[0] * self._sets[1] - hotel_kW) * electric.FROM_ENGINES, 0, most)

    def burn(self, brake_kW: Array, is_running: Mask, hotel_kW: Array) -> Burn:
        """A shaft generator runs whenever the main engines do, and carries the hotel load as far as it can."""
        generator = is_running * (0 if self._machinery.generator_kW is None else self._machinery.generator_kW)
        main, auxiliary, nothing = brake_kW + generator, np.maximum(hotel_kW - generator, 0), np.zeros_like(brake_kW)
        load = main / self.rating_kW
        if self.is_electric:
            efficiency = electric.FROM_BATTERY if self.fuel == BATTERY else electric.FROM_ENGINES
            main, auxiliary = main / efficiency / electric.part_load_share(load) + auxiliary, nothing
            if self.fuel == BATTERY:
                return Burn(load, np.nan + nothing, main, nothing, nothing, nothing, nothing)
            count, each = self._sets
            load = main / (each * electric.sets_running(main, each, count))
        sfc = np.where(main > 0, self.sfc(load), np.nan)
        burnt = [(self.fuel, self.kind, np.where(main == 0, 0, sfc * main) / KILO**2)]
        if np.any(auxiliary):
            burnt.append((self.auxiliary_fuel, AUXILIARY, self.auxiliary_sfc * auxiliary / KILO**2))
        co2 = sum((FUELS[fuel].carbon_factor * tonnes for fuel, _, tonnes in burnt), nothing)
        methane = sum((METHANE_SLIP[kind] * tonnes for fuel, kind, tonnes in burnt if fuel == "lng"), nothing)
        return Burn(load, sfc, main + auxiliary, burnt[0][2], burnt[1][2] if burnt[1:] else nothing, co2, methane)
