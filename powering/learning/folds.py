"""Splitting rows for cross-validation, with every hull on one side."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from powering.core.units import Mask

LEAST_GROUPS, FEW_HULLS = 3, 10
_ALWAYS_TRAINED = -1
_BLOCKS = 5


@dataclass(frozen=True, eq=False)
class Folds:
    """Each row's `fold` for the reported error, and the coarser `block` that holds this fold, for tuning."""

    fold: np.ndarray
    block: np.ndarray

    @classmethod
    def of(cls, groups: np.ndarray, scored: Mask, seed: int) -> "Folds":
        """Whole groups, at random, into up to ten folds."""
        names, inverse = np.unique(groups[scored], return_inverse=True)
        fold = np.full(groups.size, _ALWAYS_TRAINED)
        fold[scored] = np.random.default_rng(seed).permutation(names.size)[inverse] % (2 * _BLOCKS)
        return cls(fold, np.where(scored, fold % _BLOCKS, _ALWAYS_TRAINED))

    @property
    def count(self) -> int:
        return int(self.fold.max()) + 1

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Of blocks. There are none where leaving out two would leave too little to choose by."""
        blocks = int(self.block.max()) + 1
        return list(combinations(range(blocks), 2)) if blocks > 2 else []
