"""A planned trial: the ship's true curve, and the schedule of her runs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from powering.core.checks import require, within
from powering.core.numerics import monotone_cubic
from powering.core.units import HOUR, KILO, KNOT, Array, Values
from powering.errors import InputError
from powering.machinery.engine import Engine
from powering.prediction import chain_for
from powering.prediction.workflow import at_rating
from powering.ship import Ship, SpeedPowerCurve
from powering.trials.audit_trail import AuditTrail
from powering.trials.current.problem import Runs
from powering.trials.curve import Curve
from powering.trials.settings import Indices
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.simulation.batch import Truth, alternating
from powering.trials.simulation.cases import curve_of
from powering.trials.simulation.tides import Tide

_MOST_RUNS = 40


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """`loads_pct` has one number a setting, and `runs` one for all settings or one each. Headings alternate.

    `times_h`, one a run, replaces `interval_h`. The power of each run scatters about its setting's.
    """

    loads_pct: Values = (50, 75, 90, 100)
    runs: int | Sequence[int] | Array = 2
    interval_h: float = 1.0
    times_h: Values | None = None
    power_scatter_pct: float = 1.2

    def __post_init__(self) -> None:
        loads = np.atleast_1d(within("loads", self.loads_pct, 5, 130, "Give them in per cent, such as 50,75,100."))
        runs = within("runs", self.runs, 1, _MOST_RUNS)
        require(runs == np.round(runs), "runs = {runs:g} must be a whole number.", runs=runs)
        if loads.ndim > 1 or runs.size not in (1, loads.size):
            raise InputError(f"runs has {runs.size} numbers for {loads.size} loads. Give one for all, or one a load.")
        if not 2 <= self.setting.size <= _MOST_RUNS:
            raise InputError(f"The plan has {self.setting.size} runs, and must have 2 to {_MOST_RUNS}.")
        within("interval", self.interval_h, 0.05, 12, "Give it in hours, from the middle of one run to the next.")
        within("power scatter", self.power_scatter_pct, 0, 10, "Give it in per cent.")
        if self.times_h is not None:
            times = within("times", self.times_h, -1e4, 1e4, "Give them in hours.")
            if times.shape != self.setting.shape or np.any(np.diff(times) <= 0):
                raise InputError(f"times must be {self.setting.size} rising numbers: the hour of each run.")

    @property
    def setting(self) -> Indices:
        return np.repeat(np.arange(np.size(self.loads_pct)), np.asarray(self.runs, dtype=np.intp))

    @property
    def load(self) -> Array:
        return np.atleast_1d(self.loads_pct)[self.setting] / 100

    @property
    def time(self) -> Array:
        hours = self.interval_h * np.arange(self.setting.size) if self.times_h is None else self.times_h
        return HOUR * np.asarray(hours, dtype=float)


@dataclass(frozen=True, eq=False)
class Subject:
    """The true curve, with rpm against knots where that is known, and the delivered power at 100 %."""

    name: str
    curve: Curve
    full_power: float
    rpm: tuple[Array, Array] | None = None

    def trials(self, schedule: Schedule, tide: Tide, count: int, random: np.random.Generator) -> Truth:
        shape = (count, schedule.setting.size)
        power = self.full_power * schedule.load * np.exp(schedule.power_scatter_pct / 100 * random.normal(size=shape))
        speed, time = self.curve.speed_at(power), np.broadcast_to(schedule.time, shape)
        current, direction = tide.current(time, random), alternating(shape[1])
        if np.any(np.abs(current) >= 0.9 * speed):
            raise InputError("The current can be as fast as the ship. Plan for higher loads, or a weaker tide.")
        rate = None if self.rpm is None else monotone_cubic(*self.rpm, speed / KNOT) / 60
        ground_speed = speed + direction * current
        runs = Runs(
            time=time, direction=direction, setting=schedule.setting, ground_speed=ground_speed, power=power, rate=rate
        )
        return Truth(runs, speed, current, self.curve.power_at)


def subject_of(
    ship: Ship | None, table: SpeedPowerCurve | None, full_power_kW: float | None, trail: AuditTrail
) -> Subject:
    """The curve given, or else the ship's from her model tests, or else our prediction of it."""
    table = table or (ship.trial.model_curve if ship else None)
    name, rpm = ship.name if ship else "the curve given", None
    if table is not None:
        curve, rpm = Curve.of(table), None if table.rpm is None else (table.speed_kn, table.rpm)
    elif ship is not None:
        predicted = ShipOnTrial(ship, trail).predicted
        curve, speed = predicted.curve, predicted.state.flow.speed
        trail.assume("curve", "predicted", "our prediction for this ship")
        rpm = speed / KNOT, predicted.at("rpm", speed)
    else:
        name, curve = trail.assume("curve", "Mersie's bulk carrier", "no ship or curve was given"), curve_of("1")
    if full_power_kW is not None:
        full_power = float(within("power", full_power_kW, 1, 4e5, "Give it in kW.")) * KILO
    else:
        full_power, rule = _full_power(ship, curve)
        trail.assume("full_power_kW", full_power / KILO, rule)
    return Subject(name, curve, full_power, rpm)


def _full_power(ship: Ship | None, curve: Curve) -> tuple[float, str]:
    if ship is None:
        return float(np.exp(curve.log_power[-1])), "the top of the curve"
    if ship.machinery.mcr_kW is not None:
        row, available = at_rating(chain_for(ship))[0], Engine.of(ship).available_W
        if row is not None and row["limit"] != "power":
            return KILO * row["delivered_power_kW"], f"what the propeller takes at the engine's {row['limit']} limit"
        return float(available * ship.machinery.transmission_efficiency), "mcr_kW, as delivered"
    return float(curve.power_at(ship.design_speed_kn * KNOT)), "the power at the design speed"
