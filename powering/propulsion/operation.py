"""Where on its curves a propeller works."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from powering.core.arguments import public
from powering.core.numerics import clamp, find_root
from powering.core.units import Array, Values
from powering.core.water import DESIGN_DENSITY
from powering.propulsion.open_water import OpenWater, PolynomialCurves
from powering.propulsion.series import Series

HIGHEST_PITCH = 1.6
"""The polynomials rise with pitch from about half of J up to here, well beyond what was tested."""


@dataclass(frozen=True, eq=False)
class OperatingPoint:
    """One propeller in open water. Everything is NaN where it cannot do what was asked."""

    curves: OpenWater
    advance_ratio: Array
    revolutions_hz: Array
    thrust_N: Array
    power_W: Array
    efficiency: Array

    @property
    def rpm(self) -> Array:
        return 60 * self.revolutions_hz

    @property
    def pitch_ratio(self) -> Array:
        """NaN on a user's curve, which does not say."""
        return self.curves.pitch_ratio if isinstance(self.curves, PolynomialCurves) else np.full((), np.nan)

    @property
    def blade_thrust_N(self) -> Array:
        """Without the nozzle's part."""
        nozzle = self.curves.kt_nozzle(self.advance_ratio)
        if not np.any(nozzle):
            return self.thrust_N
        with np.errstate(all="ignore"):
            return self.thrust_N * (1 - nozzle / self.curves.kt(self.advance_ratio))


@np.errstate(all="ignore")
def _point(curves: OpenWater, J: Array, nD: Array, diameter: Array, density: Array) -> OperatingPoint:
    K_T, K_Q = curves.kt(J), curves.kq(J)
    efficiency = J * K_T / (2 * np.pi * K_Q)
    # Far outside their range the polynomials can give thrust for no torque.
    if not (possible := (K_Q > 0) & (efficiency < 1)).all():
        J, nD, efficiency = (np.where(possible, value, np.nan) for value in (J, nD, efficiency))
    force = nD * nD * (density * diameter**2)
    return OperatingPoint(curves, J, nD / diameter, K_T * force, 2 * np.pi * K_Q * force * nD, efficiency)


@public
def operating_point(
    curves: OpenWater,
    thrust_N: Values,
    advance_speed_m_s: Values,
    diameter_m: Values,
    density_kg_m3: Values = DESIGN_DENSITY,
) -> OperatingPoint:
    """The point at which a fixed-pitch propeller gives `thrust_N`. Zero advance speed is the bollard condition.

    `curves` are those of `wageningen_b` or `ka_19a`. The result has `rpm`, `advance_ratio`, `efficiency`, and
    `power_W` in open water.

    Source: the definitions K_T = T / (ρ n² D⁴), K_Q = Q / (ρ n² D⁵) and J = V_A / (n D).

    >>> from powering import propulsion
    >>> curves = propulsion.wageningen_b(4, 0.70, 1.0)
    >>> point = propulsion.operating_point(curves, thrust_N=200e3, advance_speed_m_s=5, diameter_m=3.5)
    >>> round(float(point.rpm)), round(float(point.power_W) / 1000)
    (144, 1737)
    """
    V_A, D, rho = (np.asarray(value, dtype=float) for value in (advance_speed_m_s, diameter_m, density_kg_m3))
    with np.errstate(invalid="ignore"):
        scale = np.sqrt(V_A * V_A + np.asarray(thrust_N) / (rho * D**2))
    a = V_A / np.maximum(scale, 1e-100)
    u = curves.solve_loading(a)
    return _point(curves, a * u, scale / u, D, rho)


@np.errstate(all="ignore")
def absorbing(curves: OpenWater, power_W: Array, V_A: Array, diameter: Array, density: Array) -> OperatingPoint:
    """The point at which a fixed-pitch propeller absorbs `power_W`."""
    load = power_W / (2 * np.pi * density * diameter**2)
    idle = np.maximum(V_A / curves.zero_thrust_advance_ratio, 1e-100)
    nD = find_root(lambda x: x**3 * curves.kq(V_A / x) - load, idle, 2 * (idle + np.cbrt(load / curves.kq(0.0))))
    nD = np.where((load == 0) & (V_A == 0), 0.0, nD)
    return _point(curves, V_A / np.maximum(nD, 1e-100), nD, diameter, density)


def turning(curves: OpenWater, rpm: Array, V_A: Array, diameter: Array, density: Array) -> OperatingPoint:
    """The point at which a fixed-pitch propeller turns at `rpm`. Where the water would drive it, it gives no thrust."""
    nD = rpm / 60 * diameter
    return _point(curves, np.minimum(V_A / nD, curves.zero_thrust_advance_ratio), nD, diameter, density)


def best_pitch(point_at: Callable[[Array], OperatingPoint], span: tuple[float, float], dimensions: int) -> Array:
    """The pitch in `span` with the most thrust for its power. `point_at` gets pitches along a new first axis."""
    low, high = span

    @np.errstate(all="ignore")
    def merit(pitch: Array) -> Array:
        point = point_at(pitch)
        return np.nan_to_num(point.thrust_N / point.power_W, posinf=0)

    def stacked(values: Array) -> Array:
        return values.reshape(-1, *[1] * dimensions)

    # The best of a coarse grid, then twice the top of a parabola through the neighbourhood.
    grid = np.linspace(low, high, 5)
    pitch = grid[np.argmax(merit(stacked(grid)), axis=0)]
    for step in (0.1, 0.02):
        middle = clamp(pitch, low + step, high - step)
        below, at, above = merit(middle + stacked(np.array([-step, 0, step])))
        bend = np.maximum(2 * at - below - above, 1e-12)
        pitch = clamp(middle + step * clamp((above - below) / (2 * bend), -1.5, 1.5), low, high)
    return pitch


def _pitched(series: Series, J: Array, excess: Callable[[OpenWater], Array]) -> PolynomialCurves:
    lowest = np.minimum(0.7 * J, HIGHEST_PITCH)
    return series.at_pitch(find_root(lambda pitch: excess(series.at_pitch(pitch)), lowest, HIGHEST_PITCH))


def pitched_for_thrust(series: Series, rpm: Array, thrust_N: Array, V_A: Array, D: Array, rho: Array) -> OperatingPoint:
    """The point at which a propeller turning at `rpm` has the pitch that gives `thrust_N`."""
    nD = rpm / 60 * D
    J, K_T = V_A / nD, thrust_N / (rho * D**2 * nD**2)
    return _point(_pitched(series, J, lambda curves: curves.kt(J) - K_T), J, nD, D, rho)


def pitched_for_power(series: Series, rpm: Array, power_W: Array, V_A: Array, D: Array, rho: Array) -> OperatingPoint:
    """The point at which a propeller turning at `rpm` has the pitch that absorbs `power_W`."""
    nD = rpm / 60 * D
    J, K_Q = V_A / nD, power_W / (2 * np.pi * rho * D**2 * nD**3)
    return _point(_pitched(series, J, lambda curves: curves.kq(J) - K_Q), J, nD, D, rho)
