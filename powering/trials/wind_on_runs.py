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
from powering.trials.log import Log
from powering.trials.methods import CORRECTIONS
from powering.trials.settings import Indices
from powering.trials.ship_on_trial import ShipOnTrial

WIND_COLUMNS = ("wind_speed_m_s", "wind_angle_deg")


def averaged(true: wind.Wind, double_runs: Indices) -> wind.Wind:
    """Give both runs of a double run their mean vector, which cancels some of the ship's own disturbance."""
    mean = true.copy()
    mean[double_runs] = true[double_runs].mean(axis=1, keepdims=True)
    return mean


def height_factor(vessel: ShipOnTrial | None) -> float:
    """From the true wind at the anemometer to that at the height of the coefficients."""
    if vessel is None:
        return 1.0
    setup, given_or = vessel.setup, vessel.trail.given_or
    reference = given_or(setup, "wind_reference_height_m", 10.0, "the height of the usual coefficients")
    height = given_or(setup, "anemometer_height_m", reference, "no correction for the anemometer's height")
    if height == reference:
        return 1.0
    profile = given_or(setup, "wind_profile", "1/9", "as ITTC and ISO 15016:2025; the 2015 edition has 1/7")
    return wind.height_factor(height, reference, wind.PROFILE_EXPONENTS[profile])


@dataclass(frozen=True, eq=False)
class WindOnRuns:
    """Winds are at the reference height. The drags need the `vessel`."""

    log: Log
    vessel: ShipOnTrial | None

    @cached_property
    def true(self) -> wind.Wind:
        log = self.log
        speed = log.column("wind_speed_m_s")
        measured = wind.wind_from(speed, log.column("wind_angle_deg", speed > 0))
        true = wind.true_wind(measured, log.ground_speed, log.heading_deg)
        if self.vessel is None or self.vessel.setup.average_wind:
            true = averaged(true, log.double_runs)
        return true * height_factor(self.vessel)

    @cached_property
    def relative(self) -> wind.Wind:
        return wind.relative_wind(self.true, self.log.ground_speed, self.log.heading_deg)

    @cached_property
    def added_resistance(self) -> Array:
        """R_AA, with what is only rounding taken for a flat calm."""
        added = self.drag(self.relative) - self.drag(self.log.ground_speed)
        return np.where(np.abs(self.true) < 1e-9, 0.0, added)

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
        complete = len(setup.given(*FUJIWARA_KEYS)) == len(FUJIWARA_KEYS)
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
    length, *sides = (getattr(setup, key) for key in FUJIWARA_KEYS)
    regression = Fujiwara(length, vessel.hull("beam_m"), area, *sides)
    if not 0.2 < (ahead := float(regression(np.zeros(())))) < 2:
        trail.warn(f"Fujiwara's regression gives C_AA = {ahead:.2f} in a head wind, unlike any ship. Check its inputs.")
    return regression
