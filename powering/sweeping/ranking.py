"""The best designs by a goal: the best few, and the best along each varied key. A score is less where it is better."""

from collections.abc import Sequence

import numpy as np

from powering.core.units import Array, Mask
from powering.sweeping.block import Block, Columns
from powering.sweeping.designs import Designs, Rows
from powering.sweeping.goals import Goal

_MOST_ALONG_ONE, _MOST_ALONG_TWO = 2000, 150


def score_if_ranked(block: Block, goal: Goal) -> Array:
    """Of the designs that can be built, and that are in range or near it."""
    return np.where(block.is_ranked, goal.sign * block.columns[goal.column], np.inf)


class Leaders:
    """The `count` best at one speed, and the best at each. Of equals, the earlier design wins."""

    def __init__(self, count: int, speed: int, goal: Goal) -> None:
        self._count, self._speed, self._goal = count, speed, goal
        self.top: Columns = {}
        self._each: Columns = {}
        self._least = np.array(np.inf)

    def add(self, block: Block, score: Array) -> None:
        order = np.argsort(score[:, self._speed], kind="stable")[: self._count]
        top = block.pick(order[np.isfinite(score[order, self._speed])], self._speed)
        both = {key: np.concatenate([self.top.get(key, values[:0]), values]) for key, values in top.items()}
        order = np.argsort(self._goal.sign * both[self._goal.column], kind="stable")[: self._count]
        self.top = {key: values[order] for key, values in both.items()}

        least, each = score.min(axis=0), block.pick(score.argmin(axis=0), np.arange(score.shape[1]))
        better = least < self._least
        self._each = {key: np.where(better, values, self._each.get(key, values)) for key, values in each.items()}
        self._least = np.minimum(least, self._least)

    @property
    def at_each_speed(self) -> Columns:
        return {key: values[np.isfinite(self._least)] for key, values in self._each.items()}


class Envelope:
    """The best over all other keys, at values of one or two `keys` and at a few `speeds` (their positions).

    A long axis is thinned to evenly spaced `positions`, so that what is drawn was computed and not averaged.
    """

    def __init__(self, designs: Designs, keys: Sequence[str], speeds: Rows, goal: Goal) -> None:
        self.goal = goal
        most = _MOST_ALONG_ONE if len(keys) == 1 else _MOST_ALONG_TWO
        self.keys, self.speeds, self._shape = tuple(keys), speeds, designs.shape
        self._axes = [list(designs.axes).index(key) for key in keys]
        sizes = [designs.shape[axis] for axis in self._axes]
        self.positions = [np.linspace(0, size - 1, min(size, most)).round().astype(np.intp) for size in sizes]
        self._least = np.full((2, *map(len, self.positions), speeds.size), np.inf)

    def add(self, block: Block, score: Array) -> None:
        along = np.unravel_index(block.rows, self._shape)
        cell, drawn = np.zeros_like(block.rows), np.ones(block.rows.size, dtype=bool)
        for axis, positions in zip(self._axes, self.positions, strict=True):
            slot = np.searchsorted(positions, along[axis])
            cell, drawn = cell * positions.size + slot, drawn & (positions[slot] == along[axis])
        rows = np.flatnonzero(drawn)[:, None]
        cells = (cell[rows] * self.speeds.size + np.arange(self.speeds.size)).ravel()
        for least, values in zip(self._least, (score, self.goal.sign * block.columns[self.goal.column]), strict=True):
            np.fmin.at(least.reshape(-1), cells, values[rows, self.speeds].ravel())

    @property
    def is_ranked(self) -> Mask:
        """By each key, then by speed."""
        return np.isfinite(self._least[0])

    @property
    def values(self) -> Array:
        """Of the ranked designs where there are any; NaN where none is possible."""
        least = np.where(self.is_ranked, *self._least)
        return np.where(np.isfinite(least), self.goal.sign * least, np.nan)
