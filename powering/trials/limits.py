"""The standards' limits on a trial, each as met, not met or not checked.

They come at second hand, and most could not be checked against the standards' texts.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from powering.core.units import GRAVITY, KILO, KNOT
from powering.trials import loading
from powering.trials.analysis import Analysis
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.standards import ISO_2015, ISO_2025, USUAL

_TOP_OF_BEAUFORT = {5: 10.7, 6: 13.8}  # m/s
_UNVERIFIED = "limit of ISO 15016 and ITTC, not verified"
_FASTEST_CHANGE = 0.5 * KNOT
_SHORTEST_RUN_MIN = 10
_NO_SHIP = "There is no ship file."
# Small yards seldom keep to these, and no result hangs on them.
_ONLY_LISTED = ("run length", "EEDI power", "course")


@dataclass(frozen=True)
class LimitCheck:
    name: str
    limit: str
    status: Literal["met", "not met", "not checked"]
    detail: str

    @property
    def is_warned_of(self) -> bool:
        return self.status == "not met" and self.name not in _ONLY_LISTED


def _held(name: str, limit: str, is_met: object, breach: str) -> LimitCheck:
    return LimitCheck(name, limit, "met", "") if is_met else LimitCheck(name, limit, "not met", breach)


def _open(name: str, limit: str, why: str) -> LimitCheck:
    return LimitCheck(name, limit, "not checked", why)


def held_to(case: Analysis) -> list[LimitCheck]:
    """The limits of the edition chosen; without one, those of ITTC and ISO 15016:2025."""
    if (vessel := case.vessel) is None:
        names = ("wind", "waves", "depth", "displacement", "trim")
        return [*_of_the_runs(case), *(_open(name, "By the ship's size", _NO_SHIP) for name in names)]
    return [*_of_the_runs(case), *_of_the_weather(case, vessel), *_of_the_ship(case, vessel)]


def _of_the_runs(case: Analysis) -> Iterator[LimitCheck]:
    log, found, doubles = case.log, case.found, len(case.log.double_runs)
    breach = f"The runs cover {log.levels} of the three power settings that a curve needs (IMO MEPC.254(67))."
    yield _held("power settings", "At least three", log.levels >= 3, breach)
    limit = "Within the settings"
    if eedi := [each.power for each in case.targets if each.name == "eedi"]:
        is_met = 0.97 * log.power.min() <= eedi[0] <= 1.03 * log.power.max()
        yield _held("EEDI power", limit, is_met, f"The EEDI's {eedi[0] / KILO:.0f} kW is outside the runs.")
    if found.method == "iterative":
        breach = f"The iterative method asks for four double runs, and there are {doubles} ({_UNVERIFIED})."
        yield _held("double runs", "At least four", doubles >= 4, breach)
    elif found.method == "mean-of-means":
        breach = "The mean of means asks for two double runs at each setting (Strasser and others 2015)."
        yield _held("double runs", "Two at each setting", np.bincount(log.setting).min() >= 4, breach)
    change = np.ptp(found.current[log.double_runs], axis=1).max(initial=0)
    breach = f"The current changes by {change / KNOT:.2f} kn within a double run, over 0.5 kn ({_UNVERIFIED})."
    yield _held("current", "Changes by under 0.5 kn in a double run", change <= _FASTEST_CHANGE, breach)
    limit = f"At least {_SHORTEST_RUN_MIN} minutes"
    if case.origin.shortest_run_h is None:
        yield _open("run length", limit, "The log has no start and end.")
    else:
        minutes = 60 * case.origin.shortest_run_h
        yield _held("run length", limit, minutes > _SHORTEST_RUN_MIN - 0.01, f"One lasts {minutes:.1f} minutes.")
    yield _open("rudder", "Within 5°", "The rudder's angle is not read.")
    limit, air, waves = "Into and with the waves or the wind", case.conditions.air, case.conditions.waves
    angles = [sea.angle_deg for sea in waves.seas if sea.has_direction] if waves else []
    angles += [np.angle(air.true, deg=True) - log.heading_deg] if air and air.has_direction else []
    if angles:
        is_met = any(np.abs(np.cos(np.radians(each))).mean() > np.cos(np.pi / 4) for each in angles)
        yield _held("course", limit, is_met, "The weather is over 45° from the course's line.")
    else:
        yield _open("course", limit, "No direction of the weather is logged.")


def _of_the_weather(case: Analysis, vessel: ShipOnTrial) -> Iterator[LimitCheck]:
    log, length, air, waves = case.log, float(vessel.ship.hull.lpp_m), case.conditions.air, case.conditions.waves
    force = 6 if length > 100 else 5
    limit = f"Up to Beaufort {force}"
    if air is None:
        yield _open("wind", limit, "No wind is logged.")
    elif vessel.standard is ISO_2025 and np.abs(air.true).max() <= _TOP_OF_BEAUFORT[force]:
        yield _open("wind", "Revised in 2025, and not known", f"It is within the earlier Beaufort {force}.")
    else:
        over = (wind := np.abs(air.true)) > _TOP_OF_BEAUFORT[force]
        breach = f"The wind on {log.name(over)} is up to {wind.max():.1f} m/s, over Beaufort {force} ({_UNVERIFIED})."
        yield _held("wind", limit, not over.any(), breach)
    heights = [log.column(key) for key in ("wave_height_m", "swell_height_m") if log.has(key)]
    by_eye = vessel.setup.waves_by_eye or case.origin.header("sea_state") == case.origin.header("wave_height_m")
    highest = (1.5 if by_eye else 2.25) * np.sqrt(length / 100)
    limit = f"Up to {highest:.2f} m, {'by eye' if by_eye else 'measured'}"
    if not heights:
        yield _open("waves", limit, "No waves are logged.")
    else:
        over = (height := np.sqrt(np.square(heights).sum(axis=0))) > highest
        breach = (
            f"The waves on {log.name(over)} are up to {height.max():.2f} m, over the {highest:.2f} m of ITTC (2024)."
        )
        yield _held("waves", limit, not over.any(), breach)
    if waves is not None:
        limit = "Waves under half the ship's length" if waves.method == "stawave-1" else "The ship within its range"
        breaches = waves.range_warnings(case.found.water_speed)
        yield _held(waves.method, limit, not breaches, " ".join(breaches))


def _of_the_ship(case: Analysis, vessel: ShipOnTrial) -> Iterator[LimitCheck]:
    log, hull, design, speed = case.log, vessel.ship.hull, vessel.design.hull, case.found.water_speed
    if vessel.standard in (USUAL, ISO_2025):
        breach = f"ISO 15016:2025 is for ships of 50 to 500 m, and this one has {hull.lpp_m:.1f} m."
        yield _held("length", "50 to 500 m", 50 <= hull.lpp_m <= 500, breach)
    if vessel.standard is ISO_2015:
        least, edition = np.maximum(2 * np.sqrt(hull.beam_m * hull.draught_m), 2 * speed**2 / GRAVITY), ISO_2015
    else:
        least, edition = np.maximum(2.5 * hull.draught_m, 2.4 * speed**2 / GRAVITY), ISO_2025
    limit = f"At least {least.max():.1f} m"
    if (depth := case.conditions.depth) is None:
        yield _open("depth", limit, "No depth is given.")
    else:
        breach = (
            f"The water on {log.name(shallow := depth < least)} is shallower than the "
            f"{least[shallow].max(initial=0):.1f} m down to which {edition.title} allows a correction."
        )
        yield _held("depth", limit, not shallow.any(), breach)
    limit = "Within 2 % of the model test's"
    if loading.reference_volume(vessel.design) is None:
        yield _open("displacement", limit, "It needs displacement_t and reference_displacement_t.")
    else:
        off = case.conditions.displacement_ratio - 1
        breach = f"The displacement is {100 * off:+.1f} % from the reference, beyond 2 % ({_UNVERIFIED})."
        yield _held("displacement", limit, abs(off) <= loading.SMALL_DIFFERENCE + 1e-9, breach)
    limit = "Within 0.1 % of the length" if design.trim_pct == 0 else "Draught forward within 0.1 m"
    if not vessel.setup.given("draught_m", "draught_fore_m"):
        yield _open("trim", limit, "The day's draughts are not given.")
    elif not loading.is_near(hull, design) or vessel.setup.contract_curve is not None:
        yield _open("trim", limit, "The model test's draughts are not known.")
    elif design.trim_pct == 0:
        breach = f"The trim is {hull.trim_pct:.2f} % of the length, beyond 0.1 % from even keel ({_UNVERIFIED})."
        yield _held("trim", limit, abs(hull.trim_pct) <= 0.1, breach)
    else:
        deeper = hull.draught_fore_m - design.draught_fore_m
        breach = f"The draught forward is {deeper:+.2f} m from that of [hull], beyond 0.1 m ({_UNVERIFIED})."
        yield _held("trim", limit, abs(deeper) <= 0.1, breach)
