"""Choosing a design by cross-validation, in such a way that each fold's choice never sees that fold.

A network is fitted without each pair of folds. For either of the two, its error on the other is an inner error, so one
set of fits serves every outer fold.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from powering.core.units import Array, Mask
from powering.learning.ensemble import NO_BASELINE, Design, Problem
from powering.learning.folds import Folds
from powering.learning.workers import Learnt, Workers

Blocks = tuple[int, ...]
Stage = Callable[[Design], Sequence[Design]]
"""The variants of the design so far, among which the next choice is made."""

# A network alone has nothing to fall back on away from its data, so it must win clearly.
_HANDICAP = 1.1
# Over the square of the number of hulls: 40 % for five, and 2.5 % for twenty.
_CHANCE = 10


class Tuner:
    """`total` is what each row's error is a share of, or NaN for a row that has no error."""

    def __init__(self, problem: Problem, folds: Folds, total: Array, workers: Workers, seed: int, steps: int) -> None:
        self._problem, self._folds, self._total = problem, folds, total
        self._workers, self._seeds, self._steps = workers, range(seed, seed + 1), steps
        self._errors: dict[tuple[Design, Blocks], dict[int, tuple[float, float]]] = {}

    def choose(self, start: Design, stages: Iterable[Stage]) -> dict[int | None, Design]:
        """A design for each block, and under None the one that all the blocks choose."""
        chosen: dict[int | None, Design] = dict.fromkeys([None, *range(self._folds.block.max() + 1)], start)
        for stage in stages if self._folds.pairs else ():
            options = {block: stage(design) for block, design in chosen.items()}
            if len(options[None]) > 1:
                self._fit(
                    (design, pair) for block in chosen for design in options[block] for pair in self._left_out(block)
                )
                chosen = {block: self._best(options[block], block) for block in chosen}
        return chosen

    def ranking(self) -> list[tuple[Design, float]]:
        """Every design that was tried on all the blocks, with its mean absolute error in per cent, the best first."""
        designs = dict.fromkeys(design for design, _ in self._errors)
        tried = [design for design in designs if all((design, pair) in self._errors for pair in self._left_out(None))]
        return sorted(((design, self._error(design, None)) for design in tried), key=lambda entry: entry[1])

    def _best(self, designs: Sequence[Design], block: int | None) -> Design:
        """The first is the safest, and the fewer the hulls, the more clearly another must beat it."""
        by_chance = 1 + _CHANCE / len(np.unique(self._problem.hulls[self._folds.fold >= 0])) ** 2

        def handicapped(design: Design) -> float:
            error = self._error(design, block) * (1 if design == designs[0] else by_chance)
            return error * (_HANDICAP if design.baseline == NO_BASELINE else 1)

        return min(designs, key=handicapped)

    def _left_out(self, block: int | None) -> Sequence[Blocks]:
        """The final choice reuses the pairs, unless the groups are so few that a second one is sorely missed."""
        if block is None and np.array_equal(self._folds.fold, self._folds.block):
            return [(each,) for each in range(self._folds.count)]
        return [pair for pair in self._folds.pairs if block is None or block in pair]

    def _error(self, design: Design, block: int | None) -> float:
        parts = [
            part
            for pair in self._left_out(block)
            for other, part in self._errors[design, pair].items()
            if other != block
        ]
        error, weight = np.sum(parts, axis=0)
        return float(error / weight) if weight else np.inf

    def _fit(self, wanted: Iterable[tuple[Design, Blocks]]) -> None:
        problem, blocks = self._problem, self._folds.block
        new = [key for key in dict.fromkeys(wanted) if key not in self._errors]
        jobs = [(design, ~np.isin(blocks, pair)) for design, pair in new]
        for (design, pair), ensemble in zip(
            new, self._workers.fit(problem, jobs, self._seeds, self._steps), strict=True
        ):
            self._errors[design, pair] = {block: self._weighed(ensemble, blocks == block) for block in pair}

    def _weighed(self, ensemble: Learnt, rows: Mask) -> tuple[float, float]:
        """The sum of weighted errors, and of the weights."""
        problem = self._problem
        errors = 100 * np.abs(ensemble.predict(problem, rows) - problem.measured[rows]) / self._total[rows]
        weights = problem.weights[rows] * np.isfinite(errors)
        return float(np.nansum(errors * weights)), float(weights.sum())
