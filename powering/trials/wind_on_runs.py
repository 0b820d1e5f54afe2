"""The wind on each run, and the drag that it causes."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from powering.core.units import Array
from powering.core.validity import Method
from powering.environment import wind, wind_tables
from powering.environment.fujiwara import Fujiwara
from powering.ship import WindTable
from powering.ship.trial_setup import FUJIWARA_KEYS
from powering.trials.audit_trail import AuditTrail
from powering.trials.log import Log
from powering.trials.methods import CORRECTIONS
from powering.trials.settings import Indices
from powering.trials.ship_on_trial import ShipOnTrial

WIND_COLUMNS = ("wind_speed_m_s", "wind_angle_deg")
TRUE_WIND_COLUMNS = ("true_wind_speed_m_s", "true_wind_from_deg")
NO_DIRECTION = "no direction in the log: each run gets the mean of meeting it and running before it"
_AT_10_M = "wind_10m_m_s"


def averaged(true: wind.Wind, double_runs: Indices) -> wind.Wind:
    """Give both runs of a double run their mean vector, which cancels some of the ship's own disturbance."""
    mean = true.copy()
    mean[double_runs] = true[double_runs].mean(axis=1, keepdims=True)
    return mean


def read_wind(log: Log, vessel: ShipOnTrial | None, trail: AuditTrail) -> "WindOnRuns | None":
    if not (log.has(*WIND_COLUMNS) or log.has(TRUE_WIND_COLUMNS[0]) or log.has(_AT_10_M)):
        if any(log.has(key) for key in WIND_COLUMNS):
            trail.warn(f"The wind is NOT corrected for: that needs both {' and '.join(WIND_COLUMNS)}.")
        return None
    air = WindOnRuns(log, vessel)
    if not air.has_direction and vessel is not None:
        trail.assume(TRUE_WIND_COLUMNS[1], "along the course", NO_DIRECTION)
        trail.warn(
            "The wind has no direction, so it is assumed to blow along the course. "
            "Log true_wind_from_deg and heading_deg."
        )
    return air


def height_factor(vessel: ShipOnTrial | None, height: float | None = None) -> float:
    """From the true wind at this height, or else at the anemometer, to that at the height of the coefficients."""
    if vessel is None:
        return 1.0
    setup, given_or = vessel.setup, vessel.trail.given_or
    reference = given_or(setup, "wind_reference_height_m", 10.0, "the height of the usual coefficients")
    height = height or given_or(setup, "anemometer_height_m", reference, "no correction for the anemometer's height")
    if height == reference:
        return 1.0
    profile = given_or(setup, "wind_profile", vessel.standard.wind_profile, f"as {vessel.standard.title}")
    return wind.height_factor(height, reference, wind.PROFILE_EXPONENTS[profile])


@dataclass(frozen=True, eq=False)
class WindOnRuns:
    """Winds are at the reference height. The drags need the `vessel`."""

    log: Log
    vessel: ShipOnTrial | None

    @property
    def is_relative(self) -> bool:
        return self.log.has(*WIND_COLUMNS)

    @property
    def has_direction(self) -> bool:
        return self.is_relative or self.log.has(TRUE_WIND_COLUMNS[1], "heading_deg")

    @cached_property
    def as_logged(self) -> wind.Wind:
        """The true wind, at the height of its measurement. One without a direction is put on the course's line."""
        log = self.log
        if self.is_relative:
            speed = log.column("wind_speed_m_s")
            measured = wind.wind_from(speed, log.column("wind_angle_deg", speed > 0))
            return wind.true_wind(measured, log.ground_speed, log.heading_deg)
        speed = log.column(_AT_10_M if log.has(_AT_10_M) else TRUE_WIND_COLUMNS[0])
        bearing = log.column(TRUE_WIND_COLUMNS[1], speed > 0) if self.has_direction else log.heading_deg[0]
        return wind.wind_from(speed, bearing)

    @cached_property
    def true(self) -> wind.Wind:
        true = self.as_logged
        if self.vessel is None or self.vessel.setup.average_wind:
            true = averaged(true, self.log.double_runs)
        return true * height_factor(self.vessel, 10.0 if self.log.has(_AT_10_M) else None)

    @cached_property
    def relative(self) -> wind.Wind:
        return wind.relative_wind(self.true, self.log.ground_speed, self.log.heading_deg)

    @cached_property
    def added_resistance(self) -> Array:
        """R_AA, with what is only rounding taken for a flat calm."""
        added = self.whole_drag - self.drag(self.log.ground_speed)
        return np.where(np.abs(self.true) < 1e-9, 0.0, added)

    @property
    def whole_drag(self) -> Array:
        if self.has_direction:
            return self.drag(self.relative)
        return (self.drag(self.relative) + self.drag(2 * self.log.ground_speed - self.relative)) / 2

    def drag(self, relative: wind.Wind | Array) -> Array:
        return wind.air_resistance(relative, *self._windage)

    @cached_property
    def _windage(self) -> tuple[wind.Coefficient, float, float]:
        assert self.vessel is not None
        vessel, setup, trail = self.vessel, self.vessel.setup, self.vessel.trail
        trail.used["wind"] = CORRECTIONS["wind"]
        area = vessel.hull("frontal_area_m2")
        temperature = trail.given_or(setup, "air_temperature_c", 15.0, "standard air")
        pressure = trail.given_or(setup, "air_pressure_hPa", 1013.25, "standard air")
        return _coefficient(vessel, area), area, wind.air_density(temperature, 100 * pressure)


def _coefficient(vessel: ShipOnTrial, area: float) -> wind.Coefficient:
    setup, trail = vessel.setup, vessel.trail
    table = setup.wind_table
    if table is None:
        complete = len(setup.given(*FUJIWARA_KEYS[1:])) == len(FUJIWARA_KEYS) - 1
        nearest = wind_tables.nearest_name(vessel.ship.hull)
        choice = ("fujiwara", "its particulars are given") if complete else (nearest, "the nearest ship type")
        table = trail.assume("wind_table", *choice)
    if isinstance(table, WindTable):
        trail.used["wind coefficients"] = Method(name="table", title="The user's table", source="the ship file")
        return wind.tabulated(table)
    if table != "fujiwara":
        trail.used["wind coefficients"] = replace(CORRECTIONS["wind-table"], name=table)
        return wind.tabulated(wind_tables.named_table(table))
    trail.used["wind coefficients"] = CORRECTIONS["fujiwara"]
    length, sides = setup.loa_m or vessel.hull("loa_m"), (getattr(setup, key) for key in FUJIWARA_KEYS[1:])
    regression = Fujiwara(length, vessel.hull("beam_m"), area, *sides)
    if not 0.2 < (ahead := float(regression(np.zeros(())))) < 2:
        trail.warn(f"Fujiwara's regression gives C_AA = {ahead:.2f} in a head wind, unlike any ship. Check its inputs.")
    return regression
