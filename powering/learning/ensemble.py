"""A design, the data as a network sees it, and the ensemble that comes of the two."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from powering.core.units import Array, Mask
from powering.learning.member import Task
from powering.learning.neighbourhood import Neighbourhood
from powering.learning.presets import Shape
from powering.networks.features import FEATURES
from powering.networks.targets import Target

NO_BASELINE = "none"
PERCEPTRON, PROCESS = LEARNERS = ("perceptron", "gaussian-process")
# A hull's curve tells about as much as this many independent rows, however densely it was sampled.
_ROWS_A_HULL = 10
_BASELINE_STEP = 0.1


@dataclass(frozen=True)
class Design:
    """`input_set` is the name of `inputs`, for people. `reach` is where a correction starts to fade and where it is
    gone; without one, the data's own spacing decides."""

    input_set: str
    inputs: tuple[str, ...]
    baseline: str
    shape: Shape
    decay: float
    reach: tuple[float, float] | None = None
    learner: str = PERCEPTRON

    def to_dict(self) -> dict[str, Any]:
        shape = "-".join(map(str, self.shape))
        chosen: dict[str, Any] = {"learner": self.learner, "input_set": self.input_set, "baseline": self.baseline}
        chosen |= (
            {"shape": shape, "decay": self.decay} if self.learner == PERCEPTRON else {"shape": None, "decay": None}
        )
        return chosen | ({"reach": self.reach} if self.reach else {})


@dataclass(frozen=True, eq=False)
class Problem:
    """`features` are each on its own scale. `baselines` has each candidate's value at every row.

    A hull's `weights` add up to its importance.
    """

    features: pd.DataFrame
    measured: Array
    target: Target
    baselines: Mapping[str, Array]
    hulls: np.ndarray
    weights: Array

    @property
    def offset(self) -> float:
        return self.target.offset

    def inputs(self, design: Design, rows: Mask) -> pd.DataFrame:
        return self.features.loc[rows, list(design.inputs)]

    def start(self, design: Design, rows: Mask) -> Array:
        """What the exponential of the network's output multiplies."""
        if design.baseline == NO_BASELINE:
            return np.ones(rows.sum())
        return self.baselines[design.baseline][rows] + self.offset

    def signals(self, design: Design, rows: Mask) -> Array:
        """The inputs, and the baseline's logarithm: seeing it, a network can take out the baseline's own humps."""
        inputs = self.inputs(design, rows).to_numpy(float)
        return inputs if design.baseline == NO_BASELINE else np.column_stack([inputs, np.log(self.start(design, rows))])


@dataclass(frozen=True, eq=False)
class Ensemble:
    """value + offset = start × exp(closeness × (`mean` + `spread` × the members' mean output)).

    Without a baseline there is nothing to fade to, and closeness only widens the band.
    """

    design: Design
    centre: Array
    half_range: Array
    mean: float
    spread: float
    neighbourhood: Neighbourhood
    members: tuple[Any, ...] = ()

    @classmethod
    def planned(cls, problem: Problem, design: Design, rows: Mask, seeds: range, steps: int) -> tuple[Self, list[Task]]:
        """Scaled on those rows alone, and the fits that it still needs."""
        inputs, weights = problem.inputs(design, rows), problem.weights[rows]
        start, signals = problem.start(design, rows), problem.signals(design, rows)
        low, high = signals.min(axis=0), signals.max(axis=0)
        # To [-1, 1] as in the thesis; but what hardly varies must not be blown up into a signal.
        least = [*(FEATURES[name].step for name in design.inputs), _BASELINE_STEP][: low.size]
        half_range = np.maximum((high - low) / 2, least)
        logs = np.log((problem.measured[rows] + problem.offset) / start)
        mean = float(np.average(logs, weights=weights))
        spread = max(float(np.sqrt(np.average((logs - mean) ** 2, weights=weights))), 1e-6)
        neighbourhood = Neighbourhood.of(inputs, problem.hulls[rows], design.reach)
        ensemble = cls(design, (low + high) / 2, half_range, mean, spread, neighbourhood)
        scaled, target = ensemble.scaled(signals), (logs - mean) / spread
        tasks = [Task(scaled, target, _ROWS_A_HULL * weights, design.shape, design.decay, steps, s) for s in seeds]
        return ensemble, tasks

    def with_members(self, members: list[Any]) -> Self:
        return replace(self, members=tuple(members))

    def scaled(self, inputs: Array) -> Array:
        return (inputs - self.centre) / self.half_range

    def predict(self, problem: Problem, rows: Mask) -> Array:
        """By scikit-learn. The exported graph must give the same."""
        scaled = self.scaled(problem.signals(self.design, rows))
        logs = self.mean + self.spread * np.mean([each.predict(scaled) for each in self.members], axis=0)
        if self.design.baseline != NO_BASELINE:
            logs = logs * self.neighbourhood.closeness(problem.inputs(self.design, rows).to_numpy(float))
        return problem.start(self.design, rows) * np.exp(logs) - problem.offset
