"""What a sweep ranks its designs by."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from powering.core.checks import require
from powering.core.units import KNOT, Mask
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
    limit = np.where(
        np.isnan(speed), None, limits.columns(there, on_limit=limits.engine_under_way(state.chain))["limit"]
    )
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


POWER = Goal("brake_power_kW", 1, "brake power", "kW", _by_power)
GOALS = {
    "power": POWER,
    "speed": Goal("attainable_speed_kn", -1, "attainable speed", "kn", _by_speed),
    "pull": Goal("pull_kN", -1, "pull", "kN", _by_pull),
}


def checked(chain: Chain, goal: Goal) -> Chain:
    require(goal is POWER or chain.ship.machinery.mcr_kW is not None, f"Ranking by {goal.noun} needs mcr_kW.")
    return chain
