"""What is known of one ship, from her curves or her tank tests, as functions of speed."""

from dataclasses import dataclass, field

import numpy as np

from powering.core.description import Assumption, kept
from powering.core.numerics import monotone_cubic
from powering.core.units import KILO, KNOT, Array
from powering.ship import Ship
from powering.ship.measured import FACTOR_BOUNDS
from powering.tank import SOURCES, scaled_tests

RESISTANCE, POWER, RPM = "resistance", "power", "rpm"
FACTORS = tuple(FACTOR_BOUNDS)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """Against speed in m/s. Forces, powers and rates are read in logarithms, and factors as they are."""

    speed: Array
    values: Array
    in_logs: bool = True

    def held(self, speed: Array) -> Array:
        return np.clip(speed, self.speed[0], self.speed[-1])

    def at(self, speed: Array) -> Array:
        """The logarithm, if it is read so. Beyond an end it is that of the end."""
        values = np.log(self.values) if self.in_logs else self.values
        if values.size == 1:
            return np.full(np.shape(speed), values[0])
        return monotone_cubic(np.log(self.speed), values, np.log(self.held(speed)))


@dataclass(frozen=True, eq=False)
class Known:
    """`tables` are in SI units but for rpm. `correlation` multiplies the power and rpm that follow from the rest."""

    name: str
    source: str
    tables: dict[str, Tabulated]
    correlation: dict[str, float] = field(default_factory=dict)
    assumed: dict[str, Assumption] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def speed(self) -> Array:
        """Of the points at which her resistance is known, or else her power."""
        return self.tables[RESISTANCE if RESISTANCE in self.tables else POWER].speed


def has_measurements(ship: Ship) -> bool:
    return bool(ship.curves or ship.tank)


@kept
def known_of(ship: Ship) -> Known:
    """`[curves]` goes before `[tank]`: a resistance curve replaces the tests, and a power curve their power."""
    curve, power, tables = ship.curves.resistance, ship.curves.power, {}
    if power is not None:
        tables[POWER] = Tabulated(power.speed_kn * KNOT, power.delivered_power_kW * KILO)
        tables |= {} if power.rpm is None else {RPM: Tabulated(power.speed_kn * KNOT, power.rpm)}
    if curve is not None or not ship.tank:
        if curve is not None:
            speed, factors = curve.speed_kn * KNOT, {key: getattr(curve, key) for key in FACTORS}
            tables[RESISTANCE] = Tabulated(speed, curve.force_kN * KILO)
            tables |= {key: Tabulated(speed, values, False) for key, values in factors.items() if values is not None}
        idle = ["[tank] is not used: the resistance under [curves] goes before it."] if ship.tank else []
        return Known("curves", "the ship file's [curves]", tables, warnings=idle)
    tests, tank = scaled_tests(ship), ship.tank
    tables[RESISTANCE] = Tabulated(tests.speed, tests.resistance.total_N)
    correlation = {POWER: tank.power_correlation or 1.0, RPM: tank.rpm_correlation or 1.0}
    warnings = list(tests.warnings)
    if (propelled := tests.propulsion) is not None:
        tables |= {key: Tabulated(propelled.speed, values, False) for key, values in propelled.factors.items()}
        if power is None:
            tables[POWER] = Tabulated(propelled.speed, correlation[POWER] * propelled.power)
            tables[RPM] = Tabulated(propelled.speed, correlation[RPM] * propelled.rpm)
    if power is not None:
        warnings.append("The power is that under [curves], which goes before what [tank] gives.")
    source = f"the ship file's [tank]; {SOURCES[tests.scaling]}"
    return Known("tank", source, tables, correlation, tests.assumed, warnings)


def with_tested_propeller(ship: Ship) -> Ship:
    """With the tank's open-water curve, brought to full scale. One curve cannot stand for a controllable pitch."""
    tested = ship.measured_as or ship
    if not tested.tank.open_water or tested.curves.resistance or ship.propeller.control == "controllable":
        return ship
    if (table := scaled_tests(tested).open_water) is ship.propeller.open_water:
        return ship
    propeller = ship.propeller.replace(open_water=table, series=None, scale_correction=None)
    return ship.replace(propeller=propeller, measured_as=tested)
