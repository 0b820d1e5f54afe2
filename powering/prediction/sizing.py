"""Sizing a ship's propeller for her duty and her engine: whatever her file leaves open is chosen here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from powering.core.checks import require
from powering.core.description import Assumption
from powering.core.numerics import clamp
from powering.core.units import KNOT, Array
from powering.machinery.engine import Engine
from powering.prediction.duty import COMBINATOR, CONSTANT_RPM, FREE, Duty, duty_of, is_matched
from powering.prediction.free_running import FreeRunning
from powering.propulsion.design import design_screw
from powering.propulsion.optimum import Problem, Solution, optimum
from powering.propulsion.screw import Screw, pitch_range
from powering.propulsion.towing import hulls_share
from powering.ship import Ship

# Our judgement, in m/s: erosion and noise come sooner in a nozzle, whose wall the tips pass.
_TIP_SPEED, _TIP_SPEED_IN_NOZZLE = 50.0, 40.0
_LONGEST_WITH_THREE_BLADES_M = 24
# In ln rpm. Beyond this no propeller of the series is anywhere near the rpm given, which is then likely to be a slip.
_HOPELESS = {"fixed": 0.15, "controllable": 0.35}
_MOST_STEPS, _MOST_ROUNDS, _SAME_DIAMETER = 25, 8, 1e-3


@dataclass(frozen=True, eq=False)
class Sized:
    """`ship` has the diameter and blades that were chosen. `rated_rpm` is None where it is still to be found."""

    ship: Ship
    running_free: FreeRunning
    screw: Screw
    assumed: dict[str, Assumption]
    duty: Duty
    rated_rpm: Array | None
    solution: Solution | None = None
    speed: Array | None = None


def size(ship: Ship, running_free: Callable[[Ship], FreeRunning], always: bool = False) -> Sized:
    """`always` works the duty out though nothing is left to choose, so that the design can be checked."""
    free, propeller = running_free(ship), ship.propeller
    duty = duty_of(ship) if is_matched(ship) else Duty(FREE, ship.design_speed_kn, False, np.zeros(()), None)
    sizer = _Sizer(ship, free, duty)
    is_whole = propeller.pitch_ratio is not None and (propeller.area_ratio is not None or propeller.in_nozzle)
    is_whole = is_whole and not sizer.any_diameter and (duty.operation is None or ship.rated_rpm is not None)
    if not is_matched(ship) or propeller.open_water is not None or (is_whole and not always):
        screw, assumed = design_screw(ship, lambda: free.load(ship.design_speed_kn * KNOT))
        if not is_matched(ship):
            return Sized(ship, free, screw, assumed, duty, ship.rated_rpm)
        return sizer.sized(screw, assumed, ship.rated_rpm)
    level = sizer.rough_level()
    problem = sizer.problem(level)
    # The duty changes with the diameter, through the wake, the shafts' drag and the thrust that the rating gives.
    for _ in range(_MOST_ROUNDS):
        solution = sizer.searched(problem)
        sizer = replace(sizer, least_area_ratio=solution.problem.least_area_ratio)
        if chosen := sizer.chosen(solution):
            resized = ship.replace(propeller=propeller.replace(chosen=chosen))
            sizer = replace(sizer, ship=resized, free=running_free(resized))
        if chosen or duty.takes_rating or solution.problem.diameter_m is not problem.diameter_m:
            level, solution = sizer.settled(level)
        if not chosen:
            break
        problem = solution.problem
    return sizer.finished(solution, level)


@dataclass(frozen=True, eq=False)
class _Sizer:
    """A duty at the rating has one unknown, its `level`: ln of the speed running free, and of the thrust towing."""

    ship: Ship
    free: FreeRunning
    duty: Duty
    least_area_ratio: Array | None = None

    @property
    def any_diameter(self) -> bool:
        """With nothing to size it by, a nozzle is there for its pull, and ballast must not shrink a propeller."""
        ship, propeller = self.ship, self.ship.propeller
        if "diameter_m" in propeller.given or self.free.described.propeller.chosen or propeller.open_water is not None:
            return False
        is_told = propeller.given.keys() & {"max_diameter_m", "design_for", "max_tip_speed_m_s"}
        return (
            ship.rated_rpm is not None or bool(is_told) or not (propeller.in_nozzle or ship.hull.loading == "ballast")
        )

    @property
    def _each_W(self) -> Array:
        """The rating, as delivered to one propeller."""
        ship = self.ship
        return Engine.of(ship).available_W * ship.machinery.transmission_efficiency / ship.propeller.count

    @property
    def _first_level(self) -> Array:
        if self.duty.name == FREE:
            return np.log(self.ship.design_speed_kn * KNOT)
        # An actuator disc at rest, with the losses of a real one.
        disc = np.pi / 2 * self.ship.water.density_kg_m3 * self.ship.propeller.diameter_m**2
        return np.log(0.7 * self._each_W * np.sqrt(disc)) * 2 / 3

    def _speed(self, level: Array) -> Array:
        return np.exp(level) if self.duty.speed_kn is None else self.duty.speed_kn * KNOT

    def problem(self, level: Array) -> Problem:
        ship, propeller, duty = self.ship, self.ship.propeller, self.duty
        if duty.name == FREE:
            thrust, advance = self.free.load(self._speed(level))
        else:
            thrust, advance = np.exp(level), self.free.advance_speed(self._speed(level))
        usual_tip = np.asarray(_TIP_SPEED_IN_NOZZLE if propeller.in_nozzle else _TIP_SPEED)
        least_area = np.asarray(ship.hull.defaults.least_area_ratio)
        return Problem(
            kind=propeller,
            thrust_N=thrust,
            advance_speed=advance,
            density=ship.water.density_kg_m3,
            immersion_m=propeller.immersion_m,
            count=propeller.count,
            diameter_m=propeller.diameter_m,
            blades=propeller.blades,
            least_area_ratio=least_area if self.least_area_ratio is None else self.least_area_ratio,
            most_tip_speed=usual_tip if propeller.max_tip_speed_m_s is None else propeller.max_tip_speed_m_s,
            rpm=None if ship.rated_rpm is None else ship.rated_rpm * (1 + duty.light_running_pct / 100),
            pitch_ratio=propeller.pitch_ratio,
            area_ratio=propeller.area_ratio,
            full_power_W=None if duty.takes_rating or ship.machinery.mcr_kW is None else self._each_W,
        )

    def searched(self, problem: Problem) -> Solution:
        """Always from the largest diameter and the usual blades."""
        hull, usual = self.ship.hull, self.free.described.propeller
        any_blades = usual.given.keys().isdisjoint(("blades", "pitch_ratio", "pitch_m", "area_ratio", "chosen"))
        fewest = np.where((hull.lwl_m <= _LONGEST_WITH_THREE_BLADES_M) & (not usual.in_nozzle), 3, 4)
        least_area = np.asarray(hull.defaults.least_area_ratio)
        problem = replace(problem, blades=usual.blades, least_area_ratio=least_area)
        problem = problem.with_diameter(usual.diameter_m) if self.ship.propeller.chosen else problem
        return optimum(problem, any_diameter=self.any_diameter, fewest_blades=fewest if any_blades else None)

    def chosen(self, solution: Solution) -> dict[str, Assumption]:
        """Nothing, once the diameter and the blades have come to rest."""
        found, now = solution.problem, self.ship.propeller
        moves = (np.abs(np.log(found.diameter_m / now.diameter_m)) > _SAME_DIAMETER) | (found.blades != now.blades)
        if not np.count_nonzero(moves):
            return {}
        rules = {
            "diameter_m": f"most efficient{'' if found.rpm is None else ' at this rpm'}, up to the largest that fits",
            "blades": "the usual number, unless another gains 2 % or keeps a limit",
        }
        values = {key: np.where(moves, getattr(found, key), getattr(now, key))[()] for key in rules}
        keys = [key for key in rules if key in now.chosen or np.any(values[key] != getattr(now, key))]
        return {key: Assumption(values[key], rules[key]) for key in keys}

    def rough_level(self) -> Array:
        """At the largest diameter, the rpm given may be far from any that works, so it is left free."""
        if not self.duty.takes_rating:
            return self._first_level
        return self.settled(self._first_level, tolerance=0.02, any_rpm=self.any_diameter)[0]

    @np.errstate(all="ignore")
    def settled(self, level: Array, tolerance: float = 2e-6, any_rpm: bool = False) -> tuple[Array, Solution]:
        """By the secant method, to where the propeller takes the rating."""
        if not self.duty.takes_rating:
            return level, Solution(self.problem(level))
        is_free, unit_speed = self.duty.name == FREE, self.ship.hull.unit_froude_speed_m_s
        low, high = (
            (np.log(0.02 * unit_speed), np.log(self.ship.hull.top_froude * unit_speed))
            if is_free
            else (-np.inf, np.inf)
        )
        slope, before = np.asarray(4.0 if is_free else 1.4), None
        for _ in range(_MOST_STEPS):
            problem = self.problem(level)
            solution = Solution(replace(problem, rpm=None) if any_rpm else problem)
            miss = np.log(solution.point.power_W / self._each_W / self._rotative(solution, level))
            if before is not None:
                slope = clamp(np.nan_to_num((miss - before[1]) / (level - before[0]), nan=4), 0.8, 15)
            step = clamp(level - clamp(miss / slope, -0.4, 0.4), low, high) - level
            if not np.count_nonzero(moving := (np.abs(miss) > tolerance) & (step != 0)):
                break
            before, level = (level, miss), np.where(moving, level + step, level)
        return level, solution

    def _rotative(self, solution: Solution, level: Array) -> Array:
        if not np.any(speed := self._speed(level)):
            return np.ones(())
        eta_r = self.free.rotative_efficiency(speed, solution.area_ratio, solution.point.pitch_ratio)
        return eta_r if self.duty.name == FREE else eta_r ** hulls_share(self._for_hull_N, solution.point.thrust_N)

    @cached_property
    def _for_hull_N(self) -> Array:
        return self.free.load(np.asarray(self.duty.speed_kn) * KNOT)[0]

    def finished(self, solution: Solution, level: Array) -> Sized:
        ship, propeller, duty, point = self.ship, self.ship.propeller, self.duty, solution.point
        assumed = {}
        if propeller.area_ratio is None:
            load = "the engine's rating" if ship.machinery.mcr_kW is not None else "the design speed"
            by_keller = f"most efficient from Keller's least at {load}, kept from 0.40 to 1.05"
            rule = "that of the Ka propeller with this many blades" if propeller.in_nozzle else by_keller
            assumed["area_ratio"] = Assumption(solution.area_ratio[()], rule)
        if propeller.pitch_ratio is None:
            self._require_a_pitch(solution)
            at_rpm = (
                f"takes the rating at this rpm, {duty}" if duty.takes_rating else "gives the design speed at this rpm"
            )
            rule = f"most efficient {duty}" if ship.rated_rpm is None else at_rpm.replace(" at the engine's rating", "")
            assumed["pitch_ratio"] = Assumption(point.pitch_ratio[()], rule)
        rated = ship.rated_rpm
        if rated is None and duty.operation is not None and (duty.takes_rating or duty.operation == CONSTANT_RPM):
            rated = point.rpm[()]
            assumed["rpm"] = Assumption(rated, f"that of the design pitch {duty}")
        screw = Screw(propeller, ship.water, solution.area_ratio[()], point.pitch_ratio[()])
        return replace(self.sized(screw, assumed, rated), solution=solution, speed=self._speed(level))

    def _require_a_pitch(self, solution: Solution) -> None:
        propeller, (low, high) = self.ship.propeller, pitch_range(self.ship.propeller)
        require(np.isfinite(solution.point.power_W), f"No propeller can be designed {self.duty}. Check its diameter.")
        if (rpm := solution.problem.rpm) is None:
            return
        size = "any diameter up to {largest:.3g} m" if self.any_diameter else "diameter_m = {diameter:.3g}"
        task = f"take the power {self.duty}" if self.duty.takes_rating else "drive the ship at {speed:.1f} kn"
        require(
            solution.breaches["series"] <= _HOPELESS[propeller.control],
            f"No pitch lets a propeller of {size} at rpm = {{rpm:.4g}} {task}: the series has P/D {low:g} to "
            f"{high:g}. The nearest that works is {{diameter:.3g}} m with P/D {{pitch:.2g}} at {{nearest:.3g}} rpm. "
            "Check that rpm is the propeller's, not the engine's, or leave it out.",
            largest=propeller.largest_diameter_m,
            diameter=propeller.diameter_m,
            rpm=self.ship.rated_rpm if self.ship.rated_rpm is not None else rpm,
            speed=self.ship.design_speed_kn,
            pitch=solution.point.pitch_ratio,
            nearest=solution.point.rpm / (1 + self.duty.light_running_pct / 100),
        )

    def sized(self, screw: Screw, assumed: dict[str, Assumption], rated_rpm: Array | None) -> Sized:
        ship, duty = self.ship, self.duty
        engine, to_brake = Engine.of(ship, rated_rpm), ship.propeller.count / ship.machinery.transmission_efficiency
        screw = replace(screw, constant_rpm=rated_rpm if duty.operation == CONSTANT_RPM else None)
        if duty.operation == COMBINATOR:
            screw = replace(screw, combinator=lambda best: engine.combinator_rpm(best.rpm, best.power_W * to_brake))
        if duty.operation is None and ship.propeller.control == "controllable":
            assumed["rpm"] = Assumption("variable", "runs free at its design pitch; give rpm to hold it constant")
        return Sized(ship, self.free, screw, duty.assumed | assumed, duty, rated_rpm)
