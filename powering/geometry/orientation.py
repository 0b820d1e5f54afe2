"""Which way a hull lies in its file. Every guess rests on sections, so that the meshing has no say in it."""

from dataclasses import dataclass, field

import numpy as np

from powering.core.description import Assumption
from powering.core.units import Array
from powering.errors import InputError
from powering.geometry import cutting

DIRECTIONS = ("+x", "-x", "+y", "-y", "+z", "-z")
_STATIONS, _LEVELS = 100, 60
# Shares of the extent across. A sound file balances to rounding.
_BALANCED, _ASKEW = 0.003, 0.03
_CLEAR_BOW = 1.5


@dataclass(frozen=True)
class Placed:
    """x is forward, y from the centre plane, and z up. `guesses` are in the file's own axes."""

    triangles: Array
    is_half: bool
    up: str
    guesses: dict[str, Assumption] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


class _View:
    """The hull in a unit box, looked at along one of the two axes that may be across it."""

    def __init__(self, unit: Array, along: int, across: int) -> None:
        self.across, self.vertical = across, 3 - along - across
        self.triangles = unit[:, :, [along, across, self.vertical]]
        self.levels = cutting.midpoints(0, 1, _LEVELS)
        self.least, self.most = cutting.breadths(self.triangles, cutting.midpoints(0, 1, _STATIONS), self.levels)
        off = np.abs(self.least + self.most - 1)
        self.imbalance = float(np.nanmean(off)) / 2 if np.isfinite(off).any() else 1.0

    def as_a_half(self) -> tuple[float, float]:
        """How far it is from being one side of a hull, and the side of the box on which its centre plane would lie.

        The keel lies in that plane from end to end, and both ends are near it.
        """
        least, most = (each[:, 1] for each in cutting.outlines(self.triangles, cutting.midpoints(0, 1, _STATIONS)))
        ends, found = [1, 2, -3, -2], []
        for side, near, far in ((0.0, least, most), (1.0, 1 - most, 1 - least)):
            gap = np.nanmean(np.nan_to_num(near, nan=1))
            found.append((np.inf if gap > 0.02 else 20 * gap + np.nan_to_num(far[ends], nan=1).mean(), side))
        return min(found)


def placed(triangles: Array, up: str | None = None, bow: str | None = None, half: bool | None = None) -> Placed:
    """`up` and `bow` are among `DIRECTIONS`, and they and `half` overrule the guesses."""
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    if (size := high - low).min() <= 1e-9 * size.max():
        raise InputError("its surface is flat, so it is no hull.")
    told_up = None if up is None else "xyz".index(up[1])
    along = "xyz".index(bow[1]) if bow else max((axis for axis in range(3) if axis != told_up), key=size.__getitem__)
    if along == told_up:
        raise InputError(f"the bow and the top cannot both lie along {'xyz'[along]}.")
    unit = (triangles - low) / size
    views = [_View(unit, along, axis) for axis in range(3) if axis not in (along, told_up)]
    view, centre, warnings = _across(views, size, half)
    is_half = centre != 0.5
    breadth = np.nan_to_num(np.fmax(view.most - centre, centre - view.least))
    upward = _upward(view, breadth) if up is None else int(f"{up[0]}1")
    ratio = _stern_over_bow(breadth[:, ::upward])
    forward = (1 if ratio > 0.99 else -1) if bow is None else int(f"{bow[0]}1")
    directions = {"up": f"{'+-'[upward < 0]}{'xyz'[view.vertical]}", "bow": f"{'+-'[forward < 0]}{'xyz'[along]}"}
    clearness = max(ratio, 1 / ratio)
    if bow is None and 1.01 < clearness < _CLEAR_BOW:
        warnings.append(
            f"its ends are much alike, and the bow is taken to point to {directions['bow']}. Check that in the plot."
        )
    rules = {
        "up": "its ends rise, or its sections widen, that way",
        "bow": "its ends are alike" if clearness <= 1.01 else "the longest extent, and its finer end",
        "half": "one side is there, and is mirrored" if is_half else "both sides are there",
    }
    values, told = directions | {"half": is_half}, {"up": up, "bow": bow, "half": half}
    origin = np.array([0, low[view.across] + centre * size[view.across], 0])
    turned = (triangles[:, :, [along, view.across, view.vertical]] - origin) * [forward, 1, upward]
    guesses = {key: Assumption(values[key], rule) for key, rule in rules.items() if told[key] is None}
    return Placed(turned, is_half, directions["up"], guesses, warnings)


def _across(views: list[_View], size: Array, half: bool | None) -> tuple[_View, float, list[str]]:
    """And where its centre plane lies in the unit box. Of two axes that both balance, as a box's do, the wider."""
    view = min(views, key=lambda each: (max(each.imbalance, _BALANCED / 3), -size[each.across], each.across))
    if half is False or (half is None and view.imbalance <= _BALANCED):
        return view, 0.5, []
    # A hull that is cut at its waterline has two planes to choose from. In doubt, z is vertical.
    halves = [(*each.as_a_half(), each) for each in views]
    misfit, side, one = min(halves, key=lambda each: each[0] * (1.3 if each[2].across == 2 else 1))
    if half is None and view.imbalance <= _ASKEW:
        uneven = f"its two sides differ by {2 * view.imbalance:.1%} of the beam on average"
        return view, 0.5, [f"{uneven}: it is heeled, has holes, or is not symmetric. Export it upright and whole."]
    if np.isfinite(misfit):
        return one, side, []
    raise InputError(
        "it is neither symmetric nor one side of a hull. It may be heeled or turned in its file, or hold other things. "
        "Export the bare hull alone, upright and along an axis."
    )


def _upward(view: _View, breadth: Array) -> int:
    def height(stations: Array) -> float:
        return float(stations.sum(axis=0) @ view.levels / max(stations.sum(), 1e-12))

    ends, middle = height(np.concatenate([breadth[:15], breadth[-15:]])), height(breadth[35:65])
    for rise in (ends - middle, middle - 0.5):
        if abs(rise) > 0.01:
            return 1 if rise > 0 else -1
    # Only a missing deck tells the top of a box from its bottom.
    weights = np.linalg.norm(cutting.areas(view.triangles), axis=1)
    return -1 if np.average(view.triangles[:, :, 2].mean(axis=1), weights=weights) > 0.501 else 1


def _stern_over_bow(breadth: Array) -> float:
    """How much wider for its depth the hull is at low x than at high x, at 0.65 of its depth amidships."""
    amidships = np.flatnonzero(breadth[45:55].any(axis=0))
    if not amidships.size:
        raise InputError("it has no surface amidships, so it is no hull, or is cut short.")
    level = amidships[0] + int(0.65 * (amidships[-1] - amidships[0]))
    wet = np.flatnonzero(breadth[:, level])
    tenth = max(wet.size // 10, 1)
    low, high = (
        (breadth[end, level] ** 2).sum() / max(breadth[end, : level + 1].sum(), 1e-12)
        for end in (wet[:tenth], wet[-tenth:])
    )
    return float(low / high) if low and high else 1.0
