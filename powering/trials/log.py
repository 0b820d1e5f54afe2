"""The run log in order of time and in SI units, with each run's direction, setting and delivered power."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
import pandas as pd

from powering.core.results import says_computed
from powering.core.units import HOUR, KNOT, Array, Mask
from powering.core.validity import spread
from powering.errors import InputError
from powering.ship import Ship
from powering.trials import logged_power, settings
from powering.trials.audit_trail import AuditTrail
from powering.trials.provenance import Provenance

_ASKEW_DEG = 10.0
_ACROSS_DEG = 45.0
_LONG_TRIAL = 72 * HOUR
_SHORTEST_INTERVAL = 120.0


class Log:
    """`frame` has the canonical headers and `time_h`; its index is the row number that the user sees."""

    def __init__(self, frame: pd.DataFrame, origin: Provenance, ship: Ship | None, trail: AuditTrail) -> None:
        self.origin, self.source, self._ship, self._trail = origin, origin.source, ship, trail
        self.order = np.argsort(frame["time_h"].to_numpy(), kind="stable")
        self.frame = frame.iloc[self.order].dropna(axis="columns", how="all")
        if len(frame) < 2:
            raise InputError(
                f"{self.source} has one run. It takes two, on opposite headings, to tell speed from current."
            )
        self.time = self.column("time_h") * HOUR
        self.ground_speed = self._positive("ground_speed_kn") * KNOT
        self._check_times(trail)
        self.heading_deg = self.column("heading_deg") if self.has("heading_deg") else self._alternating(trail)
        self.direction = self._direction(trail)
        self.rate = logged_power.propeller_rpm(self.frame, ship) / 60
        self.rate_key = "rpm" if self.has("rpm") else "engine_rpm"
        needs_rate = () if np.isfinite(self.rate).any() else logged_power.TORQUES
        self.power_keys = [key for key in logged_power.POWER_COLUMNS if self.has(key) and key not in needs_rate]
        self._account_for_columns()

    @property
    def power_key(self) -> str:
        return self.power_keys[0]

    @property
    def is_estimated(self) -> bool:
        return self.power_keys == [logged_power.ESTIMATED]

    @property
    def power_rests_on_rate(self) -> bool:
        return self.power_key in logged_power.TORQUES or self.is_estimated

    @cached_property
    def power(self) -> Array:
        """Delivered, from the measurement nearest to the propeller."""
        self._positive(key := self.power_key)
        if key in logged_power.TORQUES:
            self._positive(self.rate_key)
        if key == "brake_power_kW" and self.has("generator_kW"):
            self.require(self.column("generator_kW") < self.column(key), "the generator takes all the engine's power.")
        return logged_power.delivered_power(self.frame, key, self._ship, self._trail)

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
        """As the user counts them: from 1, down the file. Those left out keep their numbers."""
        excluded = self.origin.excluded
        return np.setdiff1d(np.arange(1, self.count + len(excluded) + 1), excluded).astype(np.intp)[self.order]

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
        if which.all() or not which.any():
            return "every run" if which.any() else "no run"
        *others, last = sorted(self.run_numbers[which])
        return f"runs {', '.join(map(str, others))} and {last}" if others else f"run {last}"

    def column_names(self, keys: Iterable[str], joined_by: str = "and") -> str:
        """As the user has headed them."""
        return f" {joined_by} ".join(repr(self.origin.header(key)) for key in keys)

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
        # A run that is left out was sailed all the same.
        is_in_order = np.ptp(np.diff(self.order)) == 0 if self.count > 2 else True
        place = self.run_numbers if is_in_order else np.arange(self.count)
        return 180.0 * ((place - place[0]) % 2)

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

    def _account_for_columns(self) -> None:
        why_not = {}
        if not np.isfinite(self.rate).any():
            why_not["engine_rpm"] = (
                "it gives the propeller's rpm only with gear_ratio, under [machinery] or as a column"
            )
            why_not |= dict.fromkeys(logged_power.TORQUES, "it gives power only with the propeller's rpm")
        if not self.has("engine_rpm"):
            why_not["gear_ratio"] = "there is no column engine_rpm"
        if self.power_keys and not self.has("brake_power_kW"):
            why_not["generator_kW"] = (
                f"a generator is taken off an engine's power only. If {self.column_names([self.power_key])} is "
                "measured forward of it, name that column brake_power_kW"
            )
        for key in filter(self.has, why_not):
            self._trail.warn(f"The column {self.column_names([key])} is not used: {why_not[key]}.")
        if others := self.power_keys[1:]:
            self._trail.warn(
                f"Power is taken from {self.column_names([self.power_key])}, which is nearest to the propeller; "
                f"{self.column_names(others)} is used only to check it."
            )
