"""How far a ship is from the training data, and how much of a correction is left there."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from powering.core.numerics import smoothstep
from powering.core.units import Array, Mask
from powering.networks.features import ALONG_A_CURVE, FEATURES

# Every prediction is held against each of them.
_MOST_PROTOTYPES = 256
_LEAST_NEAR, _FAR_OVER_NEAR = 1.5, 3.0


@dataclass(frozen=True, eq=False)
class Neighbourhood:
    """Each tested condition is a prototype: a point in the hull's inputs, and a span of those `along` its curve.

    Distances are in `steps`. A ship beyond `near` is flagged. A correction counts fully up to the first distance of
    `reach`, and not at all from the second.
    """

    steps: Array
    along: Mask
    lowest: Array
    highest: Array
    near: float
    reach: tuple[float, float]

    @classmethod
    def of(cls, inputs: pd.DataFrame, hulls: np.ndarray, reach: tuple[float, float] | None = None) -> Self:
        """Near is as far as nine in ten of the hulls are from their nearest neighbour."""
        steps = np.array([FEATURES[name].step for name in inputs.columns])
        along = np.array([FEATURES[name] in ALONG_A_CURVE for name in inputs.columns])
        scaled = inputs.to_numpy(float) / steps
        conditions = np.unique(np.column_stack([hulls, scaled[:, ~along].round(6)]), axis=0, return_inverse=True)[1]
        grouped = pd.DataFrame(np.column_stack([hulls, scaled])).groupby(conditions.ravel())
        lowest, highest = grouped.min().to_numpy(), grouped.max().to_numpy()
        owner, lowest, highest = lowest[:, 0], lowest[:, 1:], highest[:, 1:]
        kept = _spread_out(lowest[:, ~along])
        apart = cdist(lowest[:, ~along], lowest[kept][:, ~along]) if (~along).any() else np.zeros((owner.size, 1))
        nearest = np.where(owner[:, None] == owner[kept], np.inf, apart).min(axis=1)
        near = max(_LEAST_NEAR, float(np.quantile(np.nan_to_num(nearest, posinf=0), 0.9)))
        return cls(steps, along, lowest[kept], highest[kept], near, reach or (near, _FAR_OVER_NEAR * near))

    def distance(self, inputs: Array) -> Array:
        scaled, squares = inputs / self.steps, np.zeros((len(inputs), len(self.lowest)))
        for value, low, high in zip(scaled.T, self.lowest.T, self.highest.T, strict=True):
            squares += (value[:, None] - np.clip(value[:, None], low, high)) ** 2
        return np.sqrt(squares.min(axis=1))

    def closeness(self, inputs: Array) -> Array:
        full, gone = self.reach
        return smoothstep((gone - self.distance(inputs)) / (gone - full))


def _spread_out(points: Array) -> np.ndarray:
    """All of them if they are few, or else each time the one farthest from those already taken."""
    if len(points) <= _MOST_PROTOTYPES:
        return np.arange(len(points))
    kept, apart = [0], np.full(len(points), np.inf)
    while len(kept) < _MOST_PROTOTYPES:
        apart = np.minimum(apart, ((points - points[kept[-1]]) ** 2).sum(axis=1))
        kept.append(int(apart.argmax()))
    return np.unique(kept)
