"""A ship's fully specified propeller: its curves at full scale, its working points and its range."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit, Method, RangeCheck, by_name
from powering.core.water import Water
from powering.propulsion import ka, wageningen
from powering.propulsion.keller import keller_area_ratio
from powering.propulsion.open_water import MeasuredCurves, OpenWater
from powering.propulsion.operation import (
    OperatingPoint,
    absorbing,
    best_pitch,
    operating_point,
    pitched_for_power,
    pitched_for_thrust,
    turning,
)
from powering.propulsion.series import Series
from powering.ship import Propeller

_Solver = Callable[..., OperatingPoint]

MEASURED = Method(
    name="open_water",
    title="The user's open-water curve",
    source="the ship file",
    inputs=("diameter_m", "open_water"),
    limits=(Limit("J", "the curve's first J", "its last", summary="the J that the curve covers"),),
)
PROPELLERS = by_name(wageningen.METHOD, ka.METHOD, MEASURED)


def pitch_range(propeller: Propeller) -> tuple[float, float]:
    return ka.PITCH_RANGE if propeller.in_nozzle else wageningen.PITCH_RANGE


def full_scale_series(propeller: Propeller, area_ratio: Array, reynolds: Array | None = None) -> Series:
    return series_of(propeller, propeller.blades, area_ratio, propeller.diameter_m, reynolds)


def series_of(kind: Propeller, blades: Array, area_ratio: Array, D: Array, reynolds: Array | None = None) -> Series:
    """Of a propeller of that `kind` in another size."""
    if kind.in_nozzle:
        return ka.ka_series(blades)
    diameter = D if kind.scale_correction == "ittc-1978" else None
    return wageningen.b_series(blades, area_ratio, diameter_m=diameter, reynolds=reynolds)


@dataclass(frozen=True, eq=False)
class Screw:
    """Thrust and power are those of one propeller in open water.

    A controllable pitch gives way at `constant_rpm`, or at the rpm that the `combinator` makes of its best point.
    """

    propeller: Propeller
    water: Water
    area_ratio: Array
    pitch_ratio: Array
    reynolds: Array | None = None
    constant_rpm: Array | None = None
    combinator: Callable[[OperatingPoint], Array] | None = None

    @property
    def method(self) -> Method:
        return PROPELLERS[self.propeller.series or MEASURED.name]

    @property
    def varies_pitch(self) -> bool:
        return self.constant_rpm is not None or self.combinator is not None

    @cached_property
    def series(self) -> Series:
        return full_scale_series(self.propeller, self.area_ratio, self.reynolds)

    @cached_property
    def curves(self) -> OpenWater:
        """At the design pitch."""
        table = self.propeller.open_water
        return self.series.at_pitch(self.pitch_ratio) if table is None else MeasuredCurves(table)

    def at_thrust(self, thrust_N: Array, V_A: Array) -> OperatingPoint:
        return self._loaded(operating_point, pitched_for_thrust, thrust_N, V_A, self.constant_rpm)

    def at_power(self, power_W: Array, V_A: Array, rpm: Array | None = None) -> OperatingPoint:
        """With `rpm` the pitch gives way, however the propeller is otherwise run."""
        return self._loaded(absorbing, pitched_for_power, power_W, V_A, self.constant_rpm if rpm is None else rpm)

    def at_rpm(self, rpm: Array, V_A: Array) -> OperatingPoint:
        """At the design pitch."""
        D, rho = self.propeller.diameter_m, self.water.density_kg_m3
        return self._scaled(V_A, lambda screw: turning(screw.curves, rpm, V_A, D, rho))

    def _loaded(
        self, by_rate: _Solver, by_pitch: _Solver, load: Array, V_A: Array, rpm: Array | None
    ) -> OperatingPoint:
        D, rho = self.propeller.diameter_m, self.water.density_kg_m3
        if rpm is None and self.combinator is not None:

            def at_pitch(pitch: Array) -> OperatingPoint:
                return by_rate(self.series.at_pitch(pitch), load, V_A, D, rho)

            dimensions = max(map(np.ndim, (load, V_A, D, rho, self.area_ratio, self.propeller.blades)))
            rpm = self.combinator(at_pitch(best_pitch(at_pitch, pitch_range(self.propeller), dimensions)))
        if rpm is None:
            return self._scaled(V_A, lambda screw: by_rate(screw.curves, load, V_A, D, rho))
        with np.errstate(all="ignore"):
            return self._scaled(V_A, lambda screw: by_pitch(screw.series, rpm, load, V_A, D, rho))

    def _scaled(self, V_A: Array, solve: Callable[["Screw"], OperatingPoint]) -> OperatingPoint:
        """Solve once more at the blade's Reynolds number, if that correction is chosen. It barely moves the rate."""
        point, propeller = solve(self), self.propeller
        if propeller.scale_correction != "reynolds":
            return point
        inflow = np.hypot(V_A, 0.75 * np.pi * point.revolutions_hz * propeller.diameter_m)
        chord = wageningen.chord_m(propeller.blades, self.area_ratio, propeller.diameter_m)
        return solve(replace(self, reynolds=chord * inflow / self.water.viscosity_m2_s))

    def check_range(self, point: OperatingPoint) -> RangeCheck:
        values = {"blades": self.propeller.blades, "A_E/A_0": self.area_ratio, "P/D": point.pitch_ratio}
        if (table := self.propeller.open_water) is not None:
            first, last = table.advance_ratio[[0, -1]]
            values = {"J": point.advance_ratio, "the curve's first J": first, "its last": last}
        return RangeCheck(self.method.limits, values)

    def needed_area_ratio(self, point: OperatingPoint) -> Array:
        """Keller's least area for the thrust that the blades carry."""
        p = self.propeller
        return keller_area_ratio(
            point.blade_thrust_N, p.diameter_m, p.blades, p.immersion_m, p.count, self.water.density_kg_m3
        )
