"""The limits on one propeller's design: which of them bind, and what can be done about one that it cannot keep."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from powering.prediction.sizing import Sized
from powering.propulsion import wageningen
from powering.propulsion.optimum import Solution
from powering.propulsion.screw import pitch_range

FREE, BINDS, BROKEN = "free", "binds", "broken"
_CLOSE = 0.004
# Keller's formula is rough, and a pitch at the end of the series that misses its rpm by less still does the job.
_TOLERATED = 0.02


@dataclass(frozen=True)
class Constraint:
    """`state` is `free`, `binds` or `broken`."""

    constraint: str
    quantity: str
    value: float
    limit: float
    state: str


@dataclass(frozen=True)
class Unmet:
    constraint: str
    message: str


def constraints(sized: Sized) -> list[Constraint]:
    """None for a propeller whose duty was not worked out."""
    if (solution := sized.solution) is None:
        return []
    propeller, pitch = sized.ship.propeller, float(solution.point.pitch_ratio)

    def at_most(name: str, quantity: str, value: float, most: float) -> Constraint:
        over = np.log(value / most)
        return Constraint(
            name, quantity, value, most, BROKEN if over > _TOLERATED else BINDS if over > -_CLOSE else FREE
        )

    found = []
    if "diameter_m" not in propeller.given or propeller.max_diameter_m is not None:
        found.append(at_most("diameter", "D, m", float(propeller.diameter_m), float(propeller.largest_diameter_m)))
    needed, area = float(solution.needed_area_ratio), float(solution.area_ratio)
    found.append(at_most("cavitation", "Keller's A_E/A_0", needed, area))
    found.append(at_most("tip speed", "m/s", float(solution.tip_speed), float(solution.problem.most_tip_speed)))
    low, high = pitch_range(propeller)
    end = low if pitch < (low + high) / 2 else high
    misses_rpm = _misses_its_rpm(sized, solution) and propeller.control == "fixed"
    state = BROKEN if misses_rpm or not low <= pitch <= high else BINDS if abs(pitch - end) < _CLOSE else FREE
    return [*found, Constraint("series", "P/D", pitch, end, state)]


def _misses_its_rpm(sized: Sized, solution: Solution) -> bool:
    return sized.ship.propeller.pitch_ratio is None and bool(solution.breaches["series"] > _TOLERATED)


def unmet(sized: Sized) -> list[Unmet]:
    """Each with the nearest thing that can be done."""
    if (solution := sized.solution) is None or sized.ship.shape:
        return []
    broken = {each.constraint: each for each in constraints(sized) if each.state == BROKEN}
    return [Unmet(name, message) for name, message in _remedies(sized, solution, broken)]


def _remedies(sized: Sized, solution: Solution, broken: dict[str, Constraint]) -> Iterator[tuple[str, str]]:
    propeller, D = sized.ship.propeller, float(sized.ship.propeller.diameter_m)
    if (fault := broken.get("series")) and _misses_its_rpm(sized, solution):
        rpm = float(solution.point.rpm / (1 + sized.duty.light_running_pct / 100))
        yield (
            "series",
            f"No pitch in the series' range suits {float(sized.rated_rpm or 0):.4g} rpm on {D:.3g} m, {sized.duty}. "
            f"The nearest, P/D {fault.limit:g}, is taken, and it needs a gear that gives {rpm:.3g} rpm.",
        )
    if fault := broken.get("cavitation"):
        remedy = "Leave area_ratio out, and the blades are made wide enough."
        if propeller.area_ratio is None or propeller.in_nozzle or fault.value > wageningen.AREA_RANGE[1]:
            remedy = _against_cavitation(sized, solution)
        yield (
            "cavitation",
            f"The blades cannot keep the cavitation limit: Keller asks for an area ratio of {fault.value:.2f}, and "
            f"they have {fault.limit:.2f}. {remedy}",
        )
    if fault := broken.get("tip speed"):
        yield (
            "tip speed",
            f"The tip speed of {fault.value:.0f} m/s is over the limit of {fault.limit:g} m/s. The nearest that "
            f"keeps it on {D:.3g} m is {60 * fault.limit / np.pi / D:.3g} rpm; or give max_tip_speed_m_s.",
        )


def _against_cavitation(sized: Sized, solution: Solution) -> str:
    """The least diameter that does the duty, and the most thrust that this one gives, each at its best rpm."""
    problem, steps = replace(solution.problem, rpm=None, pitch_ratio=None), np.geomspace(1, 3, 220)
    # On the same power a larger disc gives more thrust.
    thrust = problem.thrust_N * steps ** (2 / 3 * sized.duty.takes_rating)
    larger = Solution(replace(problem.with_diameter(problem.diameter_m * steps), thrust_N=thrust))
    lighter = Solution(replace(problem, thrust_N=problem.thrust_N / steps**2, full_power_W=None))
    remedies = []
    if (keeps := larger.breaches["cavitation"] == 0).any():
        diameter = larger.problem.diameter_m[keeps.argmax()]
        room = ", if her stern has room for it" * bool(diameter > sized.ship.propeller.largest_diameter_m)
        remedies.append(f"a diameter of {np.ceil(100 * diameter) / 100:.2f} m{room}")
    if (keeps := lighter.breaches["cavitation"] == 0).any():
        full = (
            solution.point.power_W
            if problem.full_power_W is None
            else max(problem.full_power_W, solution.point.power_W)
        )
        remedies.append(f"{100 * lighter.point.power_W[keeps.argmax()] / full:.0f} % of the power on this one")
    return f"The nearest that can be done is {', or '.join([*remedies, 'a further propeller'])}."
