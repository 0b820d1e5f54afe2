"""The run log in order of time and in SI units, with each run's direction, setting and delivered power."""

from functools import cached_property

import numpy as np
import pandas as pd

from powering.core.results import says_computed
from powering.core.units import HOUR, KILO, KNOT, Array, Mask
from powering.core.validity import spread
from powering.errors import InputError
from powering.ship import Machinery, Ship
from powering.trials import settings
from powering.trials.audit_trail import AuditTrail

_ASKEW_DEG = 10.0
_ACROSS_DEG = 45.0
_LONG_TRIAL = 72 * HOUR
_SHORTEST_INTERVAL = 120.0


class Log:
    """`frame` has the canonical headers and `time_h`; its index is the row number that the user sees."""

    def __init__(self, frame: pd.DataFrame, source: str, ship: Ship | None, trail: AuditTrail) -> None:
        self.source = source
        self.order = np.argsort(frame["time_h"].to_numpy(), kind="stable")
        self.frame = frame.iloc[self.order].dropna(axis="columns", how="all")
        if len(frame) < 2:
            raise InputError(f"{source} has one run. It takes two, on opposite headings, to tell speed from current.")
        self.time = self.column("time_h") * HOUR
        self.ground_speed = self._positive("ground_speed_kn") * KNOT
        self._check_times(trail)
        self.heading_deg = self.column("heading_deg") if self.has("heading_deg") else self._alternating(trail)
        self.direction = self._direction(trail)
        self.power = self._delivered_power(ship, trail)
        rpm = self.frame["rpm"].to_numpy(float) if self.has("rpm") else np.full(self.count, np.nan)
        self.rate = np.where(rpm > 0, rpm / 60, np.nan)

    @property
    def count(self) -> int:
        return len(self.frame)

    @property
    def simulated(self) -> bool:
        return self.has("origin") and bool(says_computed(self.frame["origin"]).any())

    @property
    def has_rate(self) -> bool:
        return bool(np.isfinite(self.rate).all())

    @property
    def constant_rate(self) -> bool:
        """Power changes while rpm does not: the mark of controllable pitch."""
        return self.has_rate and bool(np.ptp(np.log(self.rate)) < 0.05 * np.ptp(np.log(self.power)) and self.levels > 1)

    @cached_property
    def setting(self) -> settings.Indices:
        if not self.has("setting"):
            return settings.infer_settings(self.power, self.direction)
        self.require(self.frame["setting"].notna().to_numpy(), "the setting is blank. Fill it in.")
        labels = self.frame["setting"].to_numpy()
        return settings.numbered(labels[1:] != labels[:-1])

    @cached_property
    def levels(self) -> int:
        return settings.count_levels(self.power, self.setting)

    @cached_property
    def double_runs(self) -> settings.Indices:
        return settings.double_runs(self.direction, self.setting)

    @cached_property
    def run_numbers(self) -> settings.Indices:
        """As the user counts them: from 1, down the file."""
        return self.order + 1

    def has(self, *keys: str) -> bool:
        return all(key in self.frame for key in keys)

    def column(self, key: str, needed: Mask | bool = True) -> Array:
        """A blank is refused where the value is `needed`, and is zero elsewhere."""
        values = self.frame[key].to_numpy(float)
        self.require(~(np.isnan(values) & needed), f"{key} is blank. Fill it in, or remove the whole column.")
        return np.nan_to_num(values)

    def require(self, ok: Mask, fault: str) -> None:
        if not ok.all():
            raise InputError(f"{self.source}, row {self.frame.index[int(np.argmin(ok))]}: {fault}")

    def name(self, which: Mask) -> str:
        """Such as "runs 2 and 5"."""
        *others, last = sorted(self.run_numbers[which])
        if which.all():
            return "every run"
        return f"runs {', '.join(map(str, others))} and {last}" if others else f"run {last}"

    def _positive(self, key: str) -> Array:
        values = self.column(key)
        self.require(values > 0, f"{key} must be above zero. Remove the row if it is not a run.")
        return values

    def _check_times(self, trail: AuditTrail) -> None:
        gaps = np.diff(self.time, prepend=-np.inf)
        self.require(gaps > 0, "its time is that of another run. Give each run's own mid-time.")
        if gaps.min() < _SHORTEST_INTERVAL:
            trail.warn(f"Two runs are only {gaps.min():.0f} s apart, too little to turn a ship. Check the times.")
        if np.ptp(self.time) > _LONG_TRIAL:
            trail.warn(f"The runs span {np.ptp(self.time) / HOUR:.0f} hours. Check the times and their unit.")

    def _alternating(self, trail: AuditTrail) -> Array:
        trail.assume("heading_deg", "alternating", "no headings in the log: each run reverses the one before")
        return np.resize([0.0, 180.0], self.count)

    def _direction(self, trail: AuditTrail) -> Array:
        """+1 along the earliest run's heading. The course's line is the mean of all the headings."""
        turned = np.radians(self.heading_deg - self.heading_deg[0])
        from_line = turned - np.angle(np.exp(2j * turned).sum()) / 2
        askew = np.degrees(np.abs(np.arcsin(np.sin(from_line))))
        if np.ptp(np.degrees(np.arcsin(np.sin(from_line) * np.sign(np.cos(from_line))))) > _ACROSS_DEG:
            self.require(
                askew < askew.max(),
                "its heading lies across those of the other runs. The methods need runs to and fro along one line.",
            )
        if (off := askew > _ASKEW_DEG).any():
            trail.warn(
                f"The heading of {self.name(off)} is {spread(askew[off], 2)}° off the course's line, so a current "
                "across the course enters the speed."
            )
        return np.where(np.cos(from_line) * np.cos(from_line[0]) > 0, 1.0, -1.0)

    def _delivered_power(self, ship: Ship | None, trail: AuditTrail) -> Array:
        """From the measurement nearest to the propeller."""
        if self.has("delivered_power_kW"):
            return self._positive("delivered_power_kW") * KILO
        machinery = Machinery() if ship is None else ship.machinery
        efficiency = trail.read(machinery, "shaft_efficiency")
        if self.has("shaft_power_kW"):
            return self._positive("shaft_power_kW") * KILO * efficiency
        if self.has("torque_kNm", "rpm"):
            shafts = 1 if ship is None else int(trail.read(ship.propeller, "count"))
            if shafts > 1:
                trail.warn(f"torque_kNm is taken as that of each of the {shafts} shafts, not as their sum.")
            return shafts * self._positive("torque_kNm") * KILO * self._positive("rpm") * np.pi / 30 * efficiency
        if not self.has("brake_power_kW"):
            raise InputError(f"{self.source} has no power. Give delivered_power_kW, shaft_power_kW or brake_power_kW.")
        return self._positive("brake_power_kW") * KILO * efficiency * trail.read(machinery, "gear_efficiency")
