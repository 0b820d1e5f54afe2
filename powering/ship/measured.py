"""What is known of a ship beyond her particulars: her own curves, and her model's tests."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Literal, get_args

import numpy as np

from powering.core.checks import numbers, of_type, placed, within
from powering.core.description import Bounds
from powering.core.units import KNOT, Array
from powering.core.water import Water
from powering.errors import InputError, choose, key_suggestion
from powering.ship.curves import OpenWaterTable, require_steps

Scaling = Literal["ittc-1978", "marintek"]
FACTOR_BOUNDS = {
    "wake": Bounds(-0.2, 0.85, "It is the fraction w, not 1 - w."),
    "thrust_deduction": Bounds(-0.1, 0.6, "It is the fraction t, not 1 - t."),
    "eta_r": Bounds(0.7, 1.3, "It is a fraction near 1."),
}
SCALE = Bounds(1, 200, "It is the ship's length over the model's, such as 25.")


def from_keys(kind: type, key: str, value: Any) -> Any:
    """In Python, a dict of a ship file's keys will do for the table that it describes."""
    if not isinstance(value, Mapping):
        return of_type(key, value, kind)
    known = [field.name for field in fields(kind)]
    for unknown in value.keys() - known:
        raise InputError(f"{key} has no key {unknown!r}. {key_suggestion(str(unknown), known)}")
    try:
        with placed(f"In {key}, "):
            return kind(**value)
    except TypeError:
        raise InputError(f"{key} lacks a column. It has {', '.join(known)}.") from None


@dataclass(frozen=True, eq=False)
class _Columns:
    """Equal columns of numbers, the first of which is a speed above zero. Those in `_POSITIVE` must be so too."""

    _POSITIVE: ClassVar[tuple[str, ...]] = ()
    _OF_THE_WHOLE: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        names = [each.name for each in fields(self) if getattr(self, each.name) is not None]
        columns = {name: np.atleast_1d(numbers(name, getattr(self, name))) for name in names}
        rows = columns[names[0]].shape
        for name, values in columns.items():
            if name in self._OF_THE_WHOLE:
                object.__setattr__(self, name, float(values[0]))
                continue
            if len(rows) > 1 or not rows[0] or values.shape not in (rows, *([(1,)] * (name in FACTOR_BOUNDS))):
                raise InputError(f"{name} must be a list with one number for each {names[0]}.")
            if name in (names[0], *self._POSITIVE) and values.min() <= 0:
                raise InputError(f"{name} must be above zero, and has {values.min():g}. Leave out the point at rest.")
            if name in FACTOR_BOUNDS:
                FACTOR_BOUNDS[name].check(name, values)
            object.__setattr__(self, name, np.broadcast_to(values, rows))


@dataclass(frozen=True, eq=False)
class ResistanceCurve(_Columns):
    """The ship's, in calm and deep water, with everything that she has on trial."""

    _POSITIVE = ("resistance_kN", "effective_power_kW")

    speed_kn: Array
    resistance_kN: Array | None = None
    effective_power_kW: Array | None = None
    wake: Array | None = None
    thrust_deduction: Array | None = None
    eta_r: Array | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        require_steps(np.diff(self.speed_kn) > 0, "the curve", "speed_kn must rise from row to row", self.speed_kn)
        if self.resistance_kN is None and self.effective_power_kW is None:
            raise InputError("The curve needs resistance_kN or effective_power_kW.")
        power = self.force_kN * self.speed_kn * KNOT
        require_steps(np.diff(power) > 0, "the curve", "effective power must rise with speed", power)
        if self.effective_power_kW is not None:
            hint = "Keep one of the two, or correct it."
            within("effective_power_kW over resistance times speed", self.effective_power_kW / power, 0.98, 1.02, hint)

    @property
    def force_kN(self) -> Array:
        if self.resistance_kN is not None:
            return self.resistance_kN
        assert self.effective_power_kW is not None
        return self.effective_power_kW / (self.speed_kn * KNOT)


@dataclass(frozen=True, eq=False)
class PowerCurve(_Columns):
    """Delivered to all propellers, in calm and deep water."""

    _POSITIVE = ("delivered_power_kW", "rpm")

    speed_kn: Array
    delivered_power_kW: Array
    rpm: Array | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for values, rule in ((self.speed_kn, "speed_kn"), (self.delivered_power_kW, "power")):
            require_steps(np.diff(values) > 0, "the curve", f"{rule} must rise from row to row", values)


@dataclass(frozen=True, eq=False)
class ResistanceTest(_Columns):
    """The model's runs, in any order. `scale` and `temperature_c` are those that the table itself states."""

    _POSITIVE = ("resistance_N",)
    _OF_THE_WHOLE = ("scale", "temperature_c")

    speed_m_s: Array
    resistance_N: Array
    scale: float | None = None
    temperature_c: float | None = None


@dataclass(frozen=True, eq=False)
class PropulsionTest(_Columns):
    """The self-propelled model's runs, in any order. `rate_1_s` is in revolutions a second."""

    _POSITIVE = ("thrust_N", "torque_Nm", "rate_1_s")
    _OF_THE_WHOLE = ("scale", "temperature_c")

    speed_m_s: Array
    thrust_N: Array
    torque_Nm: Array
    rate_1_s: Array
    tow_force_N: Array | None = None
    scale: float | None = None
    temperature_c: float | None = None


@dataclass(frozen=True, kw_only=True)
class Curves:
    """The ship file's `[curves]` keys."""

    resistance: ResistanceCurve | None = None
    power: PowerCurve | None = None

    def __post_init__(self) -> None:
        _store_tables(self, resistance=ResistanceCurve, power=PowerCurve)

    def __bool__(self) -> bool:
        return self.resistance is not None or self.power is not None


_TANK_BOUNDS = {
    "scale": SCALE,
    **Water.BOUNDS,
    "propulsion_temperature_c": Water.BOUNDS["temperature_c"],
    "form_factor": Bounds(-0.1, 0.95, "It is k, not 1 + k."),
    "chord_m": Bounds(0.05, 8, "It is the ship's blade's, at 0.75 of the radius, in metres."),
    "thickness_ratio": Bounds(0.005, 0.2, "It is thickness over chord at 0.75 of the radius, such as 0.05."),
    "open_water_reynolds": Bounds(3e4, 1e8, "It is the blade's in the open-water test, such as 4e5."),
    "power_correlation": Bounds(0.7, 1.3, "It is C_P, a factor near 1."),
    "rpm_correlation": Bounds(0.8, 1.2, "It is C_N, a factor near 1."),
    "friction_correlation": Bounds(-2e-3, 2e-3, "It is ΔC_FC itself, such as -0.0001, not 1000 times that."),
    "wake_correlation": Bounds(-0.2, 0.2, "It is Δw_C, which is taken from the ship's wake."),
}
_OF_PROPULSION = ("propulsion_temperature_c", "rudder", "wake_correlation")
_OF_OPEN_WATER = ("chord_m", "thickness_ratio", "open_water_reynolds")


@dataclass(frozen=True, kw_only=True)
class Tank:
    """The ship file's `[tank]` keys. None is not given; the result lists what is put in its place."""

    scale: float | None = None
    temperature_c: float | None = None
    density_kg_m3: float | None = None
    viscosity_m2_s: float | None = None
    scaling: Scaling | None = None
    form_factor: float | None = None
    appended: bool | None = None
    resistance: ResistanceTest | None = None

    self_propulsion: PropulsionTest | None = None
    propulsion_temperature_c: float | None = None
    rudder: bool | None = None
    open_water: OpenWaterTable | None = None
    chord_m: float | None = None
    thickness_ratio: float | None = None
    open_water_reynolds: float | None = None

    power_correlation: float | None = None
    rpm_correlation: float | None = None
    friction_correlation: float | None = None
    wake_correlation: float | None = None

    def __post_init__(self) -> None:
        _store_tables(self, resistance=ResistanceTest, self_propulsion=PropulsionTest, open_water=OpenWaterTable)
        for key in self.given(*_TANK_BOUNDS):
            if (value := _TANK_BOUNDS[key].check(key, getattr(self, key))).ndim:
                raise InputError(f"{key} must be one number: a test is of one model.")
            object.__setattr__(self, key, float(value))
        if self.scaling is not None:
            choose("scaling", self.scaling, get_args(Scaling))
        if self.resistance is None and self.given(*(each.name for each in fields(self))):
            raise InputError("it needs resistance: the model's speed_m_s and resistance_N.")
        if self.resistance is not None:
            self._check_scale()
        for table, keys in (("self_propulsion", _OF_PROPULSION), ("open_water", _OF_OPEN_WATER)):
            if getattr(self, table) is None and (orphans := self.given(*keys)):
                raise InputError(f"{orphans[0]} goes with {table}, which is not given.")

    def __bool__(self) -> bool:
        return self.resistance is not None

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def _check_scale(self) -> None:
        if not (scales := self._scales):
            raise InputError("it needs scale, the ship's length over the model's, such as 25.")
        SCALE.check("scale", scales)
        if max(scales) > 1.002 * min(scales):
            raise InputError(f"the scale is given as both {min(scales):g} and {max(scales):g}. Correct one of them.")

    @property
    def _scales(self) -> list[float]:
        return [each.scale for each in (self, self.resistance, self.self_propulsion) if each and each.scale is not None]

    @property
    def length_ratio(self) -> float:
        """λ, from the key or from a table's title."""
        return self._scales[0]


def _store_tables(owner: object, **kinds: type) -> None:
    for key, kind in kinds.items():
        if (value := getattr(owner, key)) is not None:
            object.__setattr__(owner, key, from_keys(kind, key, value))
