"""What a sweep ranks its designs by."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from powering.core.checks import require
from powering.core.units import KILO, KNOT, Array, Mask
from powering.errors import InputError, choose
from powering.operation import Profile
from powering.operation.modes import Modes
from powering.operation.remarks import DOUBTFUL_SHARE
from powering.prediction import Chain, State, grades, limits
from powering.prediction.cautions import faults_of_design
from powering.prediction.duty import TOWING, duty_named
from powering.prediction.pull import FullAhead, without_tow


@dataclass(frozen=True)
class Verdict:
    """The goal's own `columns`, where they can be trusted, and why a design cannot be built to give them."""

    columns: dict[str, Any]
    is_sound: Mask
    faults: dict[str, Mask]


@dataclass(frozen=True)
class Goal:
    """`sign` is 1 where the least of `column` is best. `judge` is told whether resistance may be near its range."""

    column: str
    sign: int
    noun: str
    unit: str
    judge: Callable[[State, bool], Verdict]
    profile: Profile | None = None

    @property
    def is_by_speed(self) -> bool:
        """Whether it differs between the speeds of a sweep."""
        return self is POWER

    @property
    def best(self) -> str:
        return "least" if self.sign > 0 else "greatest"


def _is_sound(state: State, lenient: bool) -> Mask:
    return (state.remoteness < grades.FAR) & (lenient | state.resistance.in_range)


def _by_power(state: State, lenient: bool) -> Verdict:
    return Verdict({}, _is_sound(state, lenient), faults_of_design(state.chain, state.point))


def _by_speed(state: State, lenient: bool) -> Verdict:
    speed = limits.attainable_speed(state.chain)
    there = State(state.chain, np.nan_to_num(speed))
    limit = np.where(np.isnan(speed), np.array(None), limits.met(there, limits.engine_under_way(state.chain)))
    faults = faults_of_design(state.chain, there.point) | {"the engine can hold no speed": np.isnan(speed)}
    # At her rating a ship is often just beyond a method's range, though at her design speed she is inside it.
    is_sound = _is_sound(there, True) & (lenient | state.resistance.in_range.any(axis=-1, keepdims=True))
    return Verdict({"attainable_speed_kn": speed / KNOT, "attainable_limit": limit}, is_sound, faults)


def _by_pull(state: State, lenient: bool) -> Verdict:
    """At the towing speed of a ship that is designed for one, and otherwise at the bollard."""
    chain = without_tow(state.chain)
    knots = chain.sized.duty.speed_kn if duty_named(chain.design) == TOWING else np.zeros(())
    ahead = FullAhead(State(chain, np.asarray(knots) * KNOT), limits.engine_of(chain))
    point = ahead.point
    of_propeller = grades.of_propulsion(chain.screw.check_range(point), ahead.state.flow) < grades.FAR
    columns = {"pull_speed_kn": knots, "pull_kN": ahead.columns()["pull_kN"], "pull_limit": ahead.limit}
    faults = faults_of_design(chain, point) | {"the engine stalls": ahead.stalls}
    return Verdict(columns, of_propeller & ahead.is_trusted & np.isfinite(ahead.pull_N), faults)


def _by_fuel(profile: Profile, state: State, lenient: bool) -> Verdict:
    """A design that cannot hold a mode would burn less for it, so it is not ranked."""
    modes = Modes(state.chain, profile, slows=False)
    burn = modes.burn()

    def total(rate: Array) -> Array:
        return np.sum(modes.hours * rate, axis=-1, keepdims=True)

    energy, doubtful = total(burn.engines_kW), total(burn.engines_kW * (modes.remoteness >= grades.FAR))
    columns = {"fuel_t": total(burn.main_t + burn.auxiliary_t), "co2_t": total(burn.co2_t), "energy_MWh": energy / KILO}
    faults = faults_of_design(state.chain, state.point)
    faults["the engine cannot hold a mode"] = np.asarray(modes.limit.astype(bool).any(axis=-1, keepdims=True))
    is_inside = lenient | state.resistance.in_range.any(axis=-1, keepdims=True)
    return Verdict(columns, (doubtful <= DOUBTFUL_SHARE * energy) & is_inside, faults)


POWER = Goal("brake_power_kW", 1, "brake power", "kW", _by_power)
GOALS = {
    "power": POWER,
    "speed": Goal("attainable_speed_kn", -1, "attainable speed", "kn", _by_speed),
    "pull": Goal("pull_kN", -1, "pull", "kN", _by_pull),
}


def goal_of(rank: str | None, profile: Profile | None) -> Goal:
    if profile is None:
        if rank == "fuel":
            raise InputError("Ranking by fuel needs an operating profile: give --profile FILE.")
        return GOALS[choose("rank", rank or "power", [*GOALS, "fuel"])]
    if rank not in (None, "fuel"):
        raise InputError(f"A profile ranks the designs by their fuel, and rank = {rank!r} by something else. Keep one.")
    return Goal("fuel_t", 1, "fuel", "t", partial(_by_fuel, profile), profile)


def checked(chain: Chain, goal: Goal) -> Chain:
    """Refuse a design that the goal cannot judge."""
    if goal.profile is not None:
        require(chain.ship.machinery.fuel != "battery", "A ship on a battery burns no fuel to be ranked by.")
        Modes.check(chain, goal.profile)
        return chain
    require(goal is POWER or chain.ship.machinery.mcr_kW is not None, f"Ranking by {goal.noun} needs mcr_kW.")
    return chain
