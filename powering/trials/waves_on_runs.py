"""Sea and swell on each run, and the resistance that they add."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from powering.core.units import GRAVITY, Array
from powering.core.validity import RangeCheck
from powering.environment import scales, seaway, snnm, stawave1, stawave2
from powering.environment.wave_table import GYRADIUS_RATIO
from powering.errors import InputError
from powering.trials.audit_trail import AuditTrail
from powering.trials.log import Log
from powering.trials.methods import CORRECTIONS
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.wind_on_runs import NO_DIRECTION, WindOnRuns

_SPREADING = {"wave": seaway.WIND_SEA_SPREADING, "swell": seaway.SWELL_SPREADING}
_SPEED_STEP = 0.1  # m/s
_SHORTEST_PERIOD, _SWELL_PERIOD = 1.0, 8.0
# Of L_PP. In longer waves a ship heaves and pitches, which STAWAVE-1 leaves out.
_SHORT_WAVES = 0.5
# On a parabolic waterline, 95 % of the beam comes this far along the way to 99 %.
_BOW_OVER_ENTRANCE = 0.86


@dataclass(frozen=True, eq=False)
class Sea:
    """`kind` is "wave" or "swell". Angles are off the bow; `period` is None where it was not logged."""

    kind: str
    height: Array
    angle_deg: Array
    period: Array | None
    has_direction: bool = True

    @property
    def likely_period(self) -> Array:
        if self.period is not None:
            return self.period
        return np.maximum(
            scales.developed_period(self.height), _SWELL_PERIOD if self.kind == "swell" else _SHORTEST_PERIOD
        )

    @property
    def length(self) -> Array:
        """Zero where there are no waves."""
        return GRAVITY * self.likely_period**2 / (2 * np.pi) * (self.height > 0)


def read_seas(log: Log, air: WindOnRuns | None, trail: AuditTrail) -> list[Sea]:
    """A wind sea without a direction comes with the wind. Failing that, half its energy comes from each end."""
    seas = []
    for kind in _SPREADING:
        if not log.has(f"{kind}_height_m") or not (height := log.column(f"{kind}_height_m")).any():
            continue
        period = log.column(f"{kind}_period_s", height > 0) if log.has(f"{kind}_period_s") else None
        if log.has(f"{kind}_from_deg", "heading_deg"):
            bearing = log.column(f"{kind}_from_deg", height > 0)
        elif kind == "wave" and air and air.has_direction and not log.has("wave_from_deg") and abs(air.true).min() > 1:
            trail.assume("wave_from_deg", "with the wind", "no direction of the waves in the log")
            bearing = np.angle(air.true, deg=True)
        else:
            trail.assume(f"{kind}_from_deg", "along the course", NO_DIRECTION)
            trail.warn(
                f"The {'waves have' if kind == 'wave' else 'swell has'} no direction, so the course is assumed to run "
                f"into and with the sea. Log {kind}_from_deg and heading_deg."
            )
            seas += [Sea(kind, height / np.sqrt(2), np.full(log.count, angle), period, False) for angle in (0.0, 180.0)]
            continue
        seas.append(Sea(kind, height, seaway.off_bow(bearing - log.heading_deg), period))
    return seas


class WavesOnRuns:
    """Sea and swell are taken apart, and their resistances added."""

    def __init__(self, log: Log, vessel: ShipOnTrial, seas: list[Sea]) -> None:
        self.log, self.vessel, self.seas = log, vessel, seas
        setup, trail = vessel.setup, vessel.trail
        self._long = np.any([sea.length > _SHORT_WAVES * vessel.ship.hull.lpp_m for sea in seas], axis=0)
        default = ("stawave-1", "it needs no period")
        if all(sea.period is not None for sea in seas):
            default = ("stawave-1", "bow_length_m is given, and the waves are short")
            if setup.bow_length_m is None or self._long.any():
                default = (
                    vessel.standard.long_waves,
                    "periods are logged" + ", and the waves are not short" * self._long.any().item(),
                )
        self.method = trail.given_or(setup, "waves", *default)
        trail.used["waves"] = CORRECTIONS[self.method]
        for sea in seas:
            self._check(sea)

    def _check(self, sea: Sea) -> None:
        log, key = self.log, f"{sea.kind}_period_s"
        if self.method != "stawave-1":
            if sea.period is None:
                raise InputError(f"waves = '{self.method}' needs a column {key}. Add it, or use 'stawave-1'.")
            log.require((sea.period >= _SHORTEST_PERIOD) | (sea.height == 0), f"{key} is under one second. Check it.")
        abeam = (sea.height > 0) & ~seaway.on_bow(sea.angle_deg) & ~seaway.on_bow(180 - sea.angle_deg)
        if self.method != "snnm" and abeam.any():
            self.vessel.trail.warn(
                f"On {log.name(abeam)} the {'sea' if sea.kind == 'wave' else 'swell'} is abeam, where {self.method} "
                "makes no correction. snnm takes waves from any direction."
            )

    def resistance(self, speed: Array) -> Array:
        """R_AW in N."""
        if self.method == "stawave-1":
            sizes = self.vessel.wetted_beam, self._bow_length, float(self.vessel.ship.water.density_kg_m3)
            return np.sum([stawave1.resistance(sea.height, sea.angle_deg, *sizes) for sea in self.seas], axis=0)
        return self._spectral(self.method, speed)

    @property
    def is_beyond_its_conditions(self) -> bool:
        return self.method == "stawave-1" and bool(self._long.any())

    def by_snnm(self, speed: Array) -> Array:
        """For comparison, with the likely period where none is logged."""
        quiet = ShipOnTrial(self.vessel.design, AuditTrail())
        # One speed will do for a comparison, and spares most of the sums.
        return WavesOnRuns(self.log, quiet, self.seas)._spectral("snnm", np.full_like(speed, speed.mean()))

    def _spectral(self, method: str, speed: Array) -> Array:
        # The spectral sums are slow, so they are kept at round speeds and read between those.
        below, share = np.divmod(np.maximum(speed / _SPEED_STEP, 1), 1)
        return (1 - share) * self._at_steps(method, below) + share * self._at_steps(method, below + 1)

    def range_warnings(self, speed: Array) -> list[str]:
        if self.is_beyond_its_conditions:
            longest = max(sea.length.max() for sea in self.seas) / self.vessel.ship.hull.lpp_m
            guessed = any(sea.period is None for sea in self.seas)
            remedy = "Log the periods" if guessed else "Leave out waves in [trial]"
            return [
                f"STAWAVE-1 is for short waves, in which a ship hardly heaves or pitches, but on "
                f"{self.log.name(self._long)} they are {'probably ' * guessed}up to {longest:.1f} of her length. The "
                f"interval takes in its distance from SNNM. {remedy} to use {self.vessel.standard.long_waves}."
            ]
        if self.method == "stawave-1":
            return []
        hull = self._hull
        values = {"L_PP": hull.L, "L/B": hull.L / hull.B, "B/T": hull.B / hull.T_M, "C_B": hull.C_B}
        reasons = RangeCheck(CORRECTIONS[self.method].limits, values | {"Fn": hull.froude(speed)}).reasons()
        return [f"Out of range: waves ({self.method}): {'; '.join(reasons)}."] if reasons else []

    def _at_steps(self, method: str, steps: Array) -> Array:
        total, known = np.zeros_like(steps), self.vessel.wave_sums
        for sea in self.seas:
            for run in np.flatnonzero(sea.height):
                key = (method, sea.kind, steps[run] * _SPEED_STEP, sea.likely_period[run], sea.angle_deg[run])
                if key not in known:
                    known[key] = self._in_unit_waves(*key)
                total[run] += known[key] * sea.height[run] ** 2
        return total

    def _in_unit_waves(self, method: str, kind: str, speed: float, period: float, angle_deg: float) -> float:
        if method == "stawave-2":
            return stawave2.resistance(self._hull, speed, 1, period, angle_deg)
        spreading = None if self.vessel.setup.long_crested else _SPREADING[kind]
        return self._snnm.resistance(speed, 1, period, angle_deg, spreading)

    @cached_property
    def _hull(self) -> seaway.WaveHull:
        vessel, hull = self.vessel, self.vessel.hull
        return seaway.WaveHull(
            L=hull("lpp_m"),
            B=self.vessel.wetted_beam,
            T_A=hull("draught_aft_m"),
            T_F=hull("draught_fore_m"),
            C_B=self._block,
            k_yy=vessel.trail.given_or(vessel.setup, "gyradius_ratio", GYRADIUS_RATIO, "the usual value"),
            density=float(vessel.ship.water.density_kg_m3),
        )

    @property
    def _block(self) -> float:
        hull = self.vessel.hull
        return hull("volume_m3") / (hull("lpp_m") * self.vessel.wetted_beam * hull("draught_m"))

    @cached_property
    def _snnm(self) -> snnm.Snnm:
        return snnm.Snnm(self._hull, self._end("entrance_length_m"), self._end("run_length_m"))

    @cached_property
    def _bow_length(self) -> float:
        if (given := self.vessel.setup.bow_length_m) is not None:
            return given
        length = _BOW_OVER_ENTRANCE * self._end("entrance_length_m")
        return self.vessel.trail.assume("bow_length_m", length, "0.86 of the entrance, as on a parabolic waterline")

    def _end(self, key: str) -> float:
        vessel = self.vessel
        if (given := getattr(vessel.setup, key)) is not None:
            return float(given)
        entrance, run, rule = snnm.entrance_and_run(vessel.ship.type, self._block)
        return vessel.trail.assume(key, float(run if key == "run_length_m" else entrance) * vessel.hull("lpp_m"), rule)
