"""What wind, waves, shallow water and fouling add to a hull's resistance, by the methods that correct trials."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.checks import require
from powering.core.description import Assumption
from powering.core.units import GRAVITY, Array
from powering.core.validity import Limit, Method, RangeCheck
from powering.environment import granville, wind, wind_tables
from powering.environment.conditions import Conditions
from powering.environment.methods import METHODS
from powering.environment.raven import LEAST_DEPTH, MOST_DEPTH_FROUDE, Raven
from powering.environment.snnm import MOST_TRIM, entrance_and_run
from powering.environment.wave_table import GYRADIUS_RATIO, WaveTable
from powering.resistance.flow import Flow
from powering.ship import Hull

FORCES = ("wind", "wave", "shallow", "fouling")
SMALLEST_TESTED_M = 75
_METHODS = {"wind": "wind-table", "wave": "snnm", "shallow": "raven", "fouling": "granville"}
_STANDARD_AIR = wind.air_density(15, 101325)
# Standard deviations of each force's logarithm, all judgements. Those of the weather are half of a trial's 95 % bounds.
_SCATTER = {"wind": 0.23, "wave": 0.15, "shallow": 0.3, "fouling": 0.3}
_SCATTER_BY_A_GUESS = 0.3
_TRIM = Limit("trim (%)", high=100 * MOST_TRIM)


class AddedForces:
    """For one hull or an array of them, in `conditions` that may be arrays too."""

    def __init__(self, hull: Hull, conditions: Conditions) -> None:
        self.hull, self.conditions = hull, conditions
        if "shallow" in conditions.forces:
            require(
                conditions.depth.min() >= LEAST_DEPTH * hull.draught_m,
                "A depth of {depth:g} m is too shallow for a draught of {draught:.3g} m: Raven's method needs "
                f"{LEAST_DEPTH:g} draughts of water, which is {{least:.3g}} m. Less than that needs a tank test.",
                depth=conditions.depth.min(),
                draught=hull.draught_m,
                least=LEAST_DEPTH * hull.draught_m,
            )

    def at(self, flow: Flow, calm_N: Array) -> dict[str, Array]:
        """In N, those that there are. That of the depth is NaN at a speed that is too near the critical one."""
        conditions, hull, forces = self.conditions, self.hull, {}
        if "wind" in conditions.forces:
            relative = wind.wind_from(conditions.wind, conditions.angle_deg) + flow.speed
            windage = self._wind_coefficient, hull.frontal_area_m2, _STANDARD_AIR
            forces["wind"] = wind.air_resistance(relative, *windage) - wind.air_resistance(flow.speed, *windage)
        if "wave" in conditions.forces:
            forces["wave"] = self._waves.at(flow.speed) * conditions.height**2
        if "fouling" in conditions.forces:
            increase = granville.over_a_new_hull(conditions.roughness_um, hull.lwl_m, 10 ** flow.log_reynolds())
            forces["fouling"] = flow.pressure * hull.wetted_area_m2 * increase
        if "shallow" in conditions.forces:
            speed = np.where(self.depth_froude(flow) <= MOST_DEPTH_FROUDE, flow.moving_speed, np.nan)
            forces["shallow"] = Raven.of(hull).added_resistance(
                calm_N, forces.get("fouling", 0), speed, conditions.depth
            )
        return forces

    @cached_property
    def _wind_coefficient(self) -> wind.Coefficient:
        return wind.tabulated(wind_tables.named_table(wind_tables.nearest_name(self.hull)))

    @cached_property
    def _waves(self) -> WaveTable:
        return WaveTable(self.hull, self.conditions.period, self.conditions.angle_deg)

    def depth_froude(self, flow: Flow) -> Array:
        return flow.speed / np.sqrt(GRAVITY * self.conditions.depth)

    def checks(self, flow: Flow) -> dict[str, RangeCheck]:
        """By the force whose method has a range."""
        hull, conditions, found = self.hull, self.conditions, {}
        if "wave" in conditions.forces:
            values: dict[str, Any] = {
                "L_PP": hull.lpp_m,
                "L/B": hull.lpp_m / hull.wetted_beam_m,
                "B/T": hull.beam_draught,
            }
            values |= {"C_B": hull.block_coefficient_pp, "trim (%)": np.abs(hull.trim_pct)}
            values |= {"Fn": flow.speed / np.sqrt(GRAVITY * hull.lpp_m), "in waves": conditions.height > 0}
            limits = (replace(each, when="in waves", names_its_case=False) for each in (*METHODS["snnm"].limits, _TRIM))
            found["wave"] = RangeCheck(tuple(limits), values)
        if "shallow" in conditions.forces:
            values = {"h/T": np.minimum(conditions.depth / hull.draught_m, 1e6), "Fn_h": self.depth_froude(flow)}
            found["shallow"] = RangeCheck(METHODS["raven"].limits, values)
        return found

    def scatter_N(self, forces: dict[str, Array], checks: dict[str, RangeCheck]) -> Array:
        """The standard deviation of their sum."""
        scatter: dict[str, Array | float] = dict(_SCATTER)
        if "frontal_area_m2" not in self.hull.given:
            scatter["wind"] = _SCATTER_BY_A_GUESS
        if "wave" in checks:
            scatter["wave"] = np.where(checks["wave"].in_range, _SCATTER["wave"], _SCATTER_BY_A_GUESS)
        return np.sqrt(sum((scatter[name] * force) ** 2 for name, force in forces.items()))

    @property
    def methods(self) -> dict[str, Method]:
        return {name: METHODS[_METHODS[name]] for name in self.conditions.forces}

    @property
    def assumed(self) -> dict[str, Assumption]:
        hull, found = self.hull, self.conditions.assumed
        if "wind" in self.conditions.forces:
            found["wind_table"] = Assumption(wind_tables.nearest_name(hull), "the nearest ship type")
        if "wave" in self.conditions.forces:
            entrance, run, rule = entrance_and_run(hull.ship_type, hull.block_coefficient_pp)
            found["waves"] = Assumption("snnm", "the one method for any heading and period; a short-crested wind sea")
            found["entrance_length_m"] = Assumption(entrance * hull.lpp_m, rule)
            found["run_length_m"] = Assumption(run * hull.lpp_m, rule)
            found["gyradius_ratio"] = Assumption(GYRADIUS_RATIO, "the usual value")
        return found

    def remarks(self) -> Iterator[str]:
        """What holds at every speed."""
        hull, conditions = self.hull, self.conditions
        if "wind" in conditions.forces and np.any(hull.lpp_m < SMALLEST_TESTED_M):
            yield (
                f"The wind coefficients are those of a larger ship, {wind_tables.nearest_name(hull)}: there is no "
                "table for a vessel of her size."
            )
        if np.any((conditions.wind > 13.8) | (conditions.height > np.minimum(hull.lwl_m / 15, 3.9))):
            yield (
                "In such weather the master slows down by choice, and the propeller may draw air. Neither is computed, "
                "nor are drift and helm, so she will be slower than this."
            )
        if hull.is_fast_or_catamaran and {"wave", "shallow"}.intersection(conditions.forces):
            two = " She is taken as one hull, as wide as her two together." * (hull.hulls > 1)
            yield f"The methods for waves and depth are for displacement monohulls, so theirs is a rough figure.{two}"
        if "fouling" in conditions.forces and np.any(hull.roughness_um > 150):
            yield "The fouling comes on top of roughness_um. If both describe the same growth, leave one out."
