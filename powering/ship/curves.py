"""Tables that a ship file can point to. Each holds its rows in rising order of its first column."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from powering.core.checks import numbers, require
from powering.core.units import Array
from powering.errors import InputError


def _store_columns(table: object, what: str, least_rows: int, *columns: str) -> None:
    arrays = [numbers(f"{what}: {name}", getattr(table, name)) for name in columns]
    if any(array.ndim != 1 or array.size != arrays[0].size for array in arrays) or arrays[0].size < least_rows:
        raise InputError(f"{what} needs {', '.join(columns)} in equal columns of at least {least_rows} rows.")
    require_steps(np.diff(arrays[0]) > 0, what, f"{columns[0]} must rise from row to row", arrays[0])
    for name, array in zip(columns, arrays, strict=True):
        object.__setattr__(table, name, array)


def require_steps(ok: np.ndarray, what: str, rule: str, values: Array) -> None:
    if not ok.all():
        row = int(np.argmin(ok)) + 1
        raise InputError(f"{what}, point {row + 1}: {values[row]:g} follows {values[row - 1]:g}, but {rule}.")


@dataclass(frozen=True, eq=False)
class OpenWaterTable:
    """A propeller's measured K_T and K_Q (not 10 K_Q) against advance ratio."""

    advance_ratio: Array
    kt: Array
    kq: Array

    def __post_init__(self) -> None:
        what = "The open-water curve"
        _store_columns(self, what, 4, "advance_ratio", "kt", "kq")
        J = self.advance_ratio
        require(J >= 0, what + ": advance_ratio {J:g} is negative.", J=J)
        if not 0 < self.kt[0] < 2:
            raise InputError(f"{what} starts at kt = {self.kt[0]:g}; a propeller going ahead has 0.1 to 1.")
        require_steps(np.diff(self.kt) < 0, what, "kt must fall as advance_ratio rises", self.kt)
        pushing = self.kt > 0
        template = what + ": kq = {kq:g} beside kt = {kt:g} is impossible. Give K_Q itself, not 10 K_Q."
        require(~pushing | (self.kq > J * self.kt / (2 * np.pi)), template, kq=self.kq, kt=self.kt)
        require(self.kq[0] < 0.5 * self.kt[0], template, kq=self.kq[0], kt=self.kt[0])


@dataclass(frozen=True, eq=False)
class SpeedPowerCurve:
    """Delivered power against speed in calm water, as a towing tank reports it; rpm is optional."""

    speed_kn: Array
    delivered_power_kW: Array
    rpm: Array | None = None

    def __post_init__(self) -> None:
        what = "The speed-power curve"
        _store_columns(self, what, 3, "speed_kn", "delivered_power_kW", *([] if self.rpm is None else ["rpm"]))
        power = self.delivered_power_kW
        if self.speed_kn[0] <= 0 or power[0] <= 0:
            raise InputError(f"{what}, point 1: speed and power must be above zero. Leave out the point at rest.")
        require_steps(np.diff(power) > 0, what, "power must rise with speed", power)


@dataclass(frozen=True, eq=False)
class LoadLimitTable:
    """The most that an engine may give for hours on end, against its rpm. Each is in per cent of its rated value.

    Or the rpm is the engine's own, and the power that of one engine or of all, as a maker's sheet has them.
    """

    rpm_pct: Array | None = None
    engine_rpm: Array | None = None
    power_pct: Array | None = None
    power_kW: Array | None = None

    def __post_init__(self) -> None:
        what, given = "The load limit", [key for key, value in vars(self).items() if value is not None]
        if len(given) != 2 or "rpm" not in given[0] or "power" not in given[1]:
            raise InputError(f"{what} needs one of rpm_pct and engine_rpm, and one of power_pct and power_kW.")
        _store_columns(self, what, 2, *given)
        if min(getattr(self, key).min() for key in given) <= 0:
            raise InputError(f"{what}: rpm and power must be above zero. Leave out the point at rest.")

    def shares(self, rated_rpm: Array | None) -> tuple[Array, Array]:
        """The rpm and the power over their rated values. Without `rated_rpm`, the table's last is taken for it."""
        rpm, power = (value for value in vars(self).values() if value is not None)
        if self.engine_rpm is not None and rated_rpm is not None and rated_rpm.ndim:
            raise InputError("A load_limit by engine_rpm is that of one engine. To vary engine_rpm, give rpm_pct.")
        x = rpm / (100 if self.engine_rpm is None else rpm[-1] if rated_rpm is None else rated_rpm)
        rated = np.interp(1, x, power)
        if not (x[0] < 1 and 0.99 <= x[-1] <= 1.2) or (self.power_kW is None and abs(rated - 100) > 1):
            raise InputError(
                f"load_limit runs from {100 * x[0]:.3g} to {100 * x[-1]:.3g} % of the rated rpm. It must pass through "
                "the rating, which is 100 % of the power at 100 % of the rpm, and end at the highest rpm allowed."
            )
        return x, power / rated


@dataclass(frozen=True, eq=False)
class ConsumptionTable:
    """An engine's specific fuel consumption against its load."""

    load_pct: Array
    sfc_g_kWh: Array
    # It stands where a number may.
    shape: ClassVar[tuple[()]] = ()

    def __post_init__(self) -> None:
        _store_columns(self, "The consumption curve", 2, "load_pct", "sfc_g_kWh")
        if not 30 <= self.load_pct[-1] <= 130 or self.sfc_g_kWh.min() <= 0:
            raise InputError("The consumption curve needs its load in per cent of the rating, and g/kWh above zero.")


@dataclass(frozen=True, eq=False)
class WindTable:
    """Wind resistance coefficient C_AA, positive for drag, from 0° on the bow to 180°."""

    angle_deg: Array
    c_aa: Array

    def __post_init__(self) -> None:
        what = "The wind table"
        _store_columns(self, what, 3, "angle_deg", "c_aa")
        if self.angle_deg[0] != 0 or self.angle_deg[-1] != 180:
            raise InputError(
                f"{what} runs from {self.angle_deg[0]:g}° to {self.angle_deg[-1]:g}°; it needs 0° to 180°."
            )
        if not 0 < self.c_aa[0] < 3:
            raise InputError(
                f"{what} has c_aa = {self.c_aa[0]:g} in a head wind. C_AA is positive for drag: it is -C_X."
            )
