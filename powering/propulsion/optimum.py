"""The series propeller that gives a thrust for the least power, within the limits that a design must keep.

For a given power that is also the one with the most thrust, so every duty comes down to this.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from powering.core.numerics import clamp, common_shape, find_root
from powering.core.units import Array, Mask
from powering.propulsion import ka, wageningen
from powering.propulsion.keller import keller_area_ratio
from powering.propulsion.operation import OperatingPoint, best_pitch, operating_point
from powering.propulsion.screw import pitch_range, series_of
from powering.propulsion.series import Series
from powering.ship import Propeller

# With five blades or more the B-series does best with more area than cavitation asks for.
_WIDER_BLADES = np.linspace(0.4, 0.8, 9)
# Vibration chooses the blades, and is not computed, so the usual number gives way only to a clear gain.
_CLEAR_GAIN = 0.02
_SMALLEST_DIAMETER = 0.25
# What a breach of each limit weighs against the logarithm of the power. The rpm cannot be bargained with at all.
_PENALTIES = {"series": 300.0, "cavitation": 30.0, "tip speed": 30.0}
# Along a ship's resistance curve her thrust grows about as this power of the engine's.
_THRUST_BY_POWER = 0.78
_AT_ONCE = 500


@dataclass(frozen=True, eq=False)
class Problem:
    """One propeller in open water. `kind` gives only its series; None leaves a value to be chosen.

    `full_power_W` is what it may be given beyond the duty, and the blades are made wide enough for that.
    """

    kind: Propeller
    thrust_N: Array
    advance_speed: Array
    density: Array
    immersion_m: Array
    count: Array
    diameter_m: Array
    blades: Array
    least_area_ratio: Array
    most_tip_speed: Array
    rpm: Array | None = None
    pitch_ratio: Array | None = None
    area_ratio: Array | None = None
    full_power_W: Array | None = None

    @property
    def _numbers(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self)[1:]}
        return {name: value for name, value in values.items() if value is not None}

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return common_shape(*map(np.shape, self._numbers.values()))

    def part(self, indices: Any) -> Self:
        """Those elements, in a row."""
        picked = {name: np.broadcast_to(value, self.shape).flat[indices] for name, value in self._numbers.items()}
        return replace(self, **picked)

    def with_diameter(self, diameter_m: Array) -> Self:
        """The tips stay as far above the keel as they were, unless the shaft's depth is given."""
        deeper = 0 if "immersion_m" in self.kind.given else 0.525 * (self.diameter_m - diameter_m)
        return replace(self, diameter_m=diameter_m, immersion_m=self.immersion_m + deeper)


class Solution:
    """The narrowest blades and the best pitch for a `problem` as it stands."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._reserve = problem, np.ones(())
        self._solve()
        if problem.full_power_W is not None:
            self._reserve = np.fmax(problem.full_power_W / self.point.power_W, 1)
            if problem.area_ratio is None and not problem.kind.in_nozzle:
                self._solve()

    @np.errstate(all="ignore")
    def _solve(self) -> None:
        p = self.problem
        if p.area_ratio is not None or p.kind.in_nozzle:
            self.area_ratio = ka.tested_area_ratio(p.blades) if p.area_ratio is None else p.area_ratio
        else:
            self.area_ratio = clamp(self._keller(p.thrust_N), p.least_area_ratio, wageningen.AREA_RANGE[1])
        series = series_of(p.kind, p.blades, self.area_ratio, p.diameter_m)

        def at_pitch(pitch: Array) -> OperatingPoint:
            return operating_point(series.at_pitch(pitch), p.thrust_N, p.advance_speed, p.diameter_m, p.density)

        if p.pitch_ratio is not None:
            self.point = at_pitch(p.pitch_ratio)
        elif p.rpm is not None:
            self.point = at_pitch(self._pitch_at(series, p.rpm))
        else:
            self.point = at_pitch(best_pitch(at_pitch, pitch_range(p.kind), len(p.shape)))
            if np.count_nonzero(too_fast := (over := self.tip_speed / p.most_tip_speed) > 1):
                slower = self._pitch_at(series, self.point.rpm / over)
                self.point = at_pitch(np.where(too_fast, slower, self.point.pitch_ratio))

    def _pitch_at(self, series: Series, rpm: Array) -> Array:
        """Or the end of the series' range that is nearest to it."""
        p, (low, high) = self.problem, pitch_range(self.problem.kind)
        nD = rpm / 60 * p.diameter_m
        J, K_T = p.advance_speed / nD, p.thrust_N / (p.density * (p.diameter_m * nD) ** 2)
        thrust_at = series.thrust_by_pitch(J)
        # Below some 0.7 J, and above J = 1.5, the polynomials turn back.
        pitch = find_root(lambda each: thrust_at(each) - K_T, clamp(0.7 * J, low, high), high, 1e-9)
        return np.where(np.isnan(pitch) | (J > 1.5), np.where((thrust_at(high) > K_T) & (J < 1), low, high), pitch)

    def _keller(self, thrust_N: Array) -> Array:
        p, most = self.problem, thrust_N * self._reserve**_THRUST_BY_POWER
        return keller_area_ratio(most, p.diameter_m, p.blades, p.immersion_m, p.count, p.density)

    @property
    def needed_area_ratio(self) -> Array:
        return self._keller(self.point.blade_thrust_N)

    @property
    def tip_speed(self) -> Array:
        return np.pi * self.problem.diameter_m * self.point.revolutions_hz * np.cbrt(self._reserve)

    @cached_property
    @np.errstate(all="ignore")
    def breaches(self) -> dict[str, Array]:
        """How far it is beyond each limit, as a logarithm. The `series` has no pitch for the rpm that is asked."""
        p = self.problem
        return {
            "series": np.zeros(()) if p.rpm is None else np.abs(np.log(self.point.rpm / p.rpm)),
            "cavitation": np.maximum(np.log(self.needed_area_ratio / self.area_ratio), 0),
            "tip speed": np.maximum(np.log(self.tip_speed / p.most_tip_speed), 0),
        }

    @cached_property
    def penalty(self) -> Array:
        return sum((_PENALTIES[name] * breach for name, breach in self.breaches.items()), np.zeros(()))

    @property
    @np.errstate(all="ignore")
    def cost(self) -> Array:
        return np.nan_to_num(np.log(self.point.power_W) + self.penalty, nan=np.inf)

    @property
    @np.errstate(all="ignore")
    def is_lightly_loaded(self) -> Mask:
        """It works beyond the top of its efficiency, so that a smaller one does better."""
        return self.point.curves.efficiency(0.999 * self.point.advance_ratio) > self.point.efficiency


def optimum(problem: Problem, *, any_diameter: bool = False, fewest_blades: Array | None = None) -> Solution:
    """With `any_diameter` the problem's is the largest allowed, and with `fewest_blades` its blades are only usual."""
    first, p = Solution(problem), problem
    any_area, at_rpm = p.area_ratio is None and not p.kind.in_nozzle, p.rpm is not None
    doubtful = np.asarray(any_area & ((p.blades > 4) | at_rpm | (first.tip_speed > 0.99 * p.most_tip_speed)))
    if any_diameter:
        doubtful = doubtful | at_rpm | first.is_lightly_loaded | (first.breaches["tip speed"] > 1e-6)
    if fewest_blades is not None:
        doubtful = doubtful | at_rpm | (first.penalty > 1e-4)
    if not (indices := np.flatnonzero(np.broadcast_to(doubtful, p.shape))).size:
        return first
    found = {key: np.full(p.shape, getattr(p, key)) for key in ("diameter_m", "blades", "least_area_ratio")}
    for at in np.array_split(indices, -(-indices.size // (_AT_ONCE if any_diameter else 8 * _AT_ONCE))):
        fewest = None if fewest_blades is None else np.broadcast_to(fewest_blades, p.shape).flat[at]
        best = _searched(p.part(at), any_diameter, any_area, fewest)
        for key, values in found.items():
            values.flat[at] = getattr(best, key)
    return Solution(replace(p.with_diameter(found.pop("diameter_m")), **found))  # type: ignore[arg-type]


def _searched(p: Problem, any_diameter: bool, any_area: bool, fewest: Array | None) -> Problem:
    """For problems in a row. Each step tries its candidates along a new first axis, and keeps the best."""
    largest, handicap = p.diameter_m, np.zeros(())

    def narrowed(p: Problem, step: Array | float, steps: int = 8) -> tuple[Problem, Array, Mask]:
        """With its cost, and whether a limit other than the diameter's holds it."""
        offsets = np.arange(-steps, steps + 1.0).reshape(-1, *[1] * len(p.shape))
        diameters = clamp(p.diameter_m * np.exp(step * offsets), _SMALLEST_DIAMETER * largest, largest)
        tried = Solution(p.with_diameter(diameters))
        costs, (low, high), pitch = tried.cost, pitch_range(p.kind), tried.point.pitch_ratio
        is_held = (np.minimum(pitch - low, high - pitch) < 0.02) | (tried.tip_speed > 0.99 * p.most_tip_speed)
        return p.with_diameter(_least(diameters, costs)), costs.min(axis=0), _least(is_held, costs)

    if fewest is not None:
        p = replace(p, blades=clamp(p.blades + np.array([[0], [-1], [1]]), fewest, 5 if p.kind.in_nozzle else 7))
        handicap = np.array([[0], [1], [1]]) * (_CLEAR_GAIN if p.rpm is not None else 10 * _CLEAR_GAIN)
    least, is_held = p.least_area_ratio, np.zeros((), bool)
    if any_diameter:
        p = replace(p, least_area_ratio=np.maximum(least, np.interp(p.blades, [4, 5, 6], [0, 0.65, 0.8])))
        p, _, is_held = narrowed(narrowed(p.with_diameter(largest / 2), np.log(2) / 8)[0], 0.011)
    # Against such a limit, each blade area has a best diameter of its own.
    floors = np.maximum(_WIDER_BLADES[: None if any_area else 1].reshape(-1, *[1] * len(p.shape)), least)
    wider, costs, _ = narrowed(
        replace(p, least_area_ratio=floors), 0.003 * is_held, 16 * bool(any_area and is_held.any())
    )
    p = replace(p.with_diameter(_least(wider.diameter_m, costs)), least_area_ratio=_least(floors, costs))
    if fewest is not None:
        p = p.part(np.argmin(costs.min(axis=0) + handicap, axis=0) * largest.size + np.arange(largest.size))
    if any_diameter:
        p = narrowed(p, 0.0025, 12)[0]
    return narrowed(p, 0.0002, 12)[0] if any_diameter and p.rpm is not None else p


def _least(candidates: Any, costs: Array) -> Any:
    return np.take_along_axis(np.broadcast_to(candidates, costs.shape), np.argmin(costs, axis=0)[None], axis=0)[0]
