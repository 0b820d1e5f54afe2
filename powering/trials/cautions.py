"""What the user must be told about a trial: the standards' limits, and runs or corrections that look wrong.

The limits come at second hand, and most could not be checked against the standards' texts.
"""

from collections.abc import Iterator

import numpy as np

from powering.core.units import GRAVITY, KNOT, Array
from powering.trials import loading
from powering.trials.conditions import Conditions
from powering.trials.corrections.over_correction import TorqueCheck
from powering.trials.current.suspects import LeftOut
from powering.trials.fairing import Fairing
from powering.trials.log import Log
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.speed_through_water import SpeedThroughWater

_TOP_OF_BEAUFORT = {5: 10.7, 6: 13.8}  # m/s
_UNVERIFIED = "limit of ISO 15016 and ITTC, not verified"
_FASTEST_CHANGE = 0.5 * KNOT
_LARGE_CORRECTION = 0.3
_SCATTERED_ALPHA = 0.05
_UNLIKE_THE_TANK = 0.25
_NOISY = 5


def limits(conditions: Conditions, found: SpeedThroughWater) -> Iterator[str]:
    log, vessel = conditions.log, conditions.vessel
    if log.levels < 3:
        yield f"The runs cover {log.levels} of the three power settings that a curve needs (IMO MEPC.254(67))."
    if found.method == "iterative" and len(log.double_runs) < 4:
        yield f"The iterative method asks for four double runs, and there are {len(log.double_runs)} ({_UNVERIFIED})."
    if found.method == "mean-of-means" and np.bincount(log.setting).min() < 4:
        yield "The mean of means asks for two double runs at each setting (Strasser and others 2015)."
    if (change := np.ptp(found.current[log.double_runs], axis=1).max(initial=0)) > _FASTEST_CHANGE:
        yield f"The current changes by {change / KNOT:.2f} kn within a double run, over 0.5 kn ({_UNVERIFIED})."
    if vessel is not None:
        yield from _weather_limits(conditions, vessel)
        yield from _ship_limits(conditions, vessel, found.water_speed)


def _weather_limits(conditions: Conditions, vessel: ShipOnTrial) -> Iterator[str]:
    log, length = conditions.log, float(vessel.ship.hull.lpp_m)
    if conditions.air is not None:
        force, wind = 6 if length > 100 else 5, np.abs(conditions.air.true)
        if (over := wind > _TOP_OF_BEAUFORT[force]).any():
            yield f"The wind on {log.name(over)} is up to {wind.max():.1f} m/s, over Beaufort {force} ({_UNVERIFIED})."
    heights = [log.column(key) for key in ("wave_height_m", "swell_height_m") if log.has(key)]
    height = np.sqrt(sum(np.square(heights), np.zeros(log.count)))
    highest = (1.5 if vessel.setup.waves_by_eye else 2.25) * np.sqrt(length / 100)
    if (over := height > highest).any():
        yield f"The waves on {log.name(over)} are up to {height.max():.2f} m, over the {highest:.2f} m of ITTC (2024)."


def _ship_limits(conditions: Conditions, vessel: ShipOnTrial, speed: Array) -> Iterator[str]:
    log, hull, design = conditions.log, vessel.ship.hull, vessel.design.hull
    if not 50 <= hull.lpp_m <= 500:
        yield f"ISO 15016:2025 is for ships of 50 to 500 m, and this one has {hull.lpp_m:.1f} m."
    if conditions.waves is not None:
        yield from conditions.waves.range_warnings(speed)
    if conditions.depth is not None:
        least = np.maximum(2.5 * hull.draught_m, 2.4 * speed**2 / GRAVITY)
        if (shallow := conditions.depth < least).any():
            yield (
                f"The water on {log.name(shallow)} is shallower than the {least[shallow].max():.1f} m down to which "
                "ISO 15016:2025 allows a correction."
            )
    if abs(off := conditions.displacement_ratio - 1) > loading.SMALL_DIFFERENCE + 1e-9:
        yield f"The displacement is {100 * off:+.1f} % from the reference, beyond 2 % ({_UNVERIFIED})."
    if loading.is_near(hull, design) and vessel.setup.contract_curve is None:
        if design.trim_pct == 0 and abs(hull.trim_pct) > 0.1:
            yield f"The trim is {hull.trim_pct:.2f} % of the length, beyond 0.1 % from even keel ({_UNVERIFIED})."
        elif design.trim_pct != 0 and abs(deeper := hull.draught_fore_m - design.draught_fore_m) > 0.1:
            yield f"The draught forward is {deeper:+.2f} m from that of [hull], beyond 0.1 m ({_UNVERIFIED})."


def doubts(log: Log, found: SpeedThroughWater, left_out: LeftOut, torque: TorqueCheck | None) -> Iterator[str]:
    if (suspect := left_out.suspect[0]).any():
        misses = " and ".join(
            f"{miss / KNOT:+.2f}" for miss in left_out.miss[0, suspect][np.argsort(log.order[suspect])]
        )
        yield (
            f"Suspect: the ground speed of {log.name(suspect)} is {misses} kn from what the other runs foresee"
            f"{'; one bad run would explain this' if suspect.sum() > 1 else ''}. Nothing was dropped: check the log, "
            "and remove a row that is wrong."
        )
    elif left_out.noise_level > _NOISY:
        yield "The runs scatter far more than instruments do, and no single run explains it. Check the log."
    share = np.abs(found.ideal.power / log.power - 1)
    if (large := share > _LARGE_CORRECTION).any():
        yield f"The power of {log.name(large)} is corrected by up to {100 * share.max():.0f} %: too much to trust."
    if torque is not None and torque.verdict != "consistent":
        yield (
            f"By Toki's K_Q-N check the runs are {torque.verdict}: K_Q differs between the headings by "
            f"{torque.measured_gap_pct:.1f} % as measured and by {torque.corrected_gap_pct:+.1f} % as corrected, "
            "where it should by nothing. Check the wind and wave inputs."
        )


def of_the_curve(fairing: Fairing) -> Iterator[str]:
    if fairing.levels > 1 and np.cov(np.log(fairing.power), np.log(fairing.speed))[0, 1] <= 0:
        yield "Speed does not rise with power over these runs, so the curve is only a guess. Check the log."
    if (model := fairing.model) is None:
        return
    alphas, (low, high) = fairing.alphas(model), model.speed_range
    if abs(np.log(alphas.mean())) > _UNLIKE_THE_TANK:
        yield f"model_curve has {alphas.mean():.2f} times the trial's power. Check that it is of this ship and draught."
    if np.ptp(alphas) > _SCATTERED_ALPHA * alphas.mean():
        yield (
            f"The tank's power over the trial's runs from {alphas.min():.3f} to {alphas.max():.3f} between settings, "
            "so the tank's curve does not have the shape of the ship's."
        )
    if fairing.speed.min() < 0.99 * low or fairing.speed.max() > 1.01 * high:
        yield f"Some runs lie beyond model_curve's {low / KNOT:.1f} to {high / KNOT:.1f} kn, where it is extrapolated."
