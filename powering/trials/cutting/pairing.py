"""Which steady stretches are runs: those that answer one another on opposite courses along one line."""

from collections.abc import Sequence

import numpy as np

from powering.core.units import HOUR
from powering.trials.cutting.stretches import Stretch

# A current across the line sets both courses to the same side.
_ASKEW_DEG = 25.0
_LONGEST_TURN_S = 2.5 * HOUR
_MOST_BETWEEN = 2
_STRONGEST_CURRENT_KN = 3.0


def _turn_deg(first: Stretch, second: Stretch) -> float:
    return abs((first.course_deg - second.course_deg + 180) % 360 - 180)


def _is_reciprocal(first: Stretch, second: Stretch) -> bool:
    return _turn_deg(first, second) > 180 - _ASKEW_DEG


def _is_on_line(first: Stretch, second: Stretch) -> bool:
    return abs(_turn_deg(first, second) - 90) > 90 - _ASKEW_DEG


def _worth(first: Stretch, second: Stretch, loads: tuple[float, float]) -> float:
    """Above zero if the two could be a double run, and the nearer to one the more alike they are."""
    if not _is_reciprocal(first, second) or second.start - first.end > _LONGEST_TURN_S:
        return 0
    return float(
        1
        - 0.6 * (abs(first.speed_kn - second.speed_kn) / (2 * _STRONGEST_CURRENT_KN)) ** 1.5
        - 0.3 * abs(np.log(first.duration / second.duration))
        - 3 * np.nan_to_num(abs(np.log(loads[0] / loads[1])))
        - 0.1 * (second.start - first.end) / _LONGEST_TURN_S
    )


def _best_pairs(stretches: Sequence[Stretch], loads: Sequence[float], among: list[int]) -> tuple[float, list[int]]:
    """Pairs in order of time whose worth adds up to most."""
    best: list[tuple[float, list[int]]] = [(0, [])]
    for end, second in enumerate(among):
        choices = [best[-1]]
        for start in range(max(end - 1 - _MOST_BETWEEN, 0), end):
            first = among[start]
            worth = _worth(stretches[first], stretches[second], (loads[first], loads[second]))
            if (worth := worth - 0.05 * (end - start - 1)) > 0:
                choices.append((best[start][0] + worth, [*best[start][1], first, second]))
        best.append(max(choices, key=lambda choice: choice[0]))
    return best[-1]


def runs_among(stretches: Sequence[Stretch], loads: Sequence[float]) -> list[int]:
    """Their positions. `loads` are the stretches' powers, or NaN."""
    lines = {round(each.course_deg % 180 / 5): each for each in stretches}.values()
    on_each = ([at for at, each in enumerate(stretches) if _is_on_line(line, each)] for line in lines)
    _, paired = max((_best_pairs(stretches, loads, among) for among in on_each), default=(0, []))
    if not paired:
        return []
    return sorted([*paired, *(at for at in range(len(stretches)) if _is_odd_run(at, stretches, paired))])


def _is_odd_run(at: int, stretches: Sequence[Stretch], paired: list[int]) -> bool:
    """One without a partner, such as the third at a setting. It must keep the trial's rhythm, as a passage does not."""
    if at in paired:
        return False
    own, runs = stretches[at], [stretches[each] for each in paired]
    before, after = [each for each in runs if each.end < own.start], [each for each in runs if each.start > own.end]
    beside = [*before[-1:], *after[:1]]
    if not any(_is_reciprocal(own, each) for each in beside):
        return False
    length = abs(np.log(own.duration / np.median([each.duration for each in runs])))
    usual = np.median(np.diff([each.end for each in runs]))
    rhythm = min(abs(abs(own.end - each.end) / usual - 1) for each in beside)
    if before and after:
        return bool(length < 0.5 and rhythm < 0.4 and all(abs(own.end - each.end) > 0.6 * usual for each in beside))
    like = before[-2] if before else after[1]
    return bool(length < 0.25 and rhythm < 0.2 and abs(own.speed_kn - like.speed_kn) < 0.5)
