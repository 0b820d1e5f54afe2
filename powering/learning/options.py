"""What may be chosen about a training, and the designs that are left to try."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from powering.core.description import Bounds
from powering.errors import InputError, choose
from powering.learning import inputs
from powering.learning.baselines import AUTO
from powering.learning.dataset import Dataset
from powering.learning.ensemble import LEARNERS, NO_BASELINE, PERCEPTRON, PROCESS, Design
from powering.learning.folds import FEW_HULLS
from powering.learning.presets import DEFAULT_SHAPE, INPUT_SETS, SEARCHED_SHAPES, THESIS, parse_shape
from powering.learning.tuning import Stage
from powering.ship.recipe import Weights

# The first holds while other choices are made. Few hulls need a smoother network.
_DECAYS, _DECAYS_FOR_FEW = (0.3, 0.01, 0.05, 1.0, 3.0), (1.0, 0.05, 0.3, 3.0)
_MOST_CURVES = 40
_BOUNDS = {
    "decay": Bounds(0, 1e4, "It is usually from 0.01 to 3."),
    "members": Bounds(1, 50, whole=True),
    "seed": Bounds(0, 1e9, whole=True),
}


@dataclass(frozen=True, kw_only=True)
class TrainingOptions:
    """What is None or "auto" is chosen by cross-validation; inputs and shape only with `search`.

    The last five serve the shipped models. `estimates` lets an estimate stand in for a blank input. `variants` are
    the only designs to choose from, each as its changes to the default. `least_scatter` is a floor under the band.
    """

    inputs: str | Sequence[str] | None = None
    shape: str | int | Sequence[int] | None = None
    decay: float | None = None
    baseline: str = AUTO
    learner: str = AUTO
    members: int = 5
    search: bool = False
    split: str = "hull"
    seed: int = 0
    steps: int = 250
    estimates: bool = False
    variants: Sequence[Mapping[str, Any]] = ()
    least_scatter: float = 0.005
    untested_types: Mapping[str, Weights] = field(default_factory=dict)

    def __post_init__(self) -> None:
        choose("split", self.split, ("hull", "series"))
        if choose("learner", self.learner, (AUTO, *LEARNERS)) == PROCESS and (keys := self._of_the_perceptron):
            raise InputError(f"{keys[0]} is for the perceptron, and cannot go with learner = '{PROCESS}'.")
        for key, bounds in _BOUNDS.items():
            if (value := getattr(self, key)) is not None:
                object.__setattr__(self, key, (int if bounds.whole else float)(bounds.check(key, value)))
        if self.shape is not None:
            parse_shape(self.shape)

    @property
    def _of_the_perceptron(self) -> list[str]:
        chosen = {
            "shape": self.shape is not None,
            "decay": self.decay is not None,
            "members": self.members != TrainingOptions.members,
            "search": self.search,
            "variants": self.variants,
            f"baseline = '{NO_BASELINE}'": self.baseline == NO_BASELINE,
        }
        return [key for key, is_chosen in chosen.items() if is_chosen]

    def learners(self, data: Dataset) -> tuple[str, ...]:
        """Those to choose from, the safer first."""
        hulls = data.rows["hull"].nunique()
        is_small = len(data.features.drop(columns=["froude", "advance_ratio"]).drop_duplicates()) <= _MOST_CURVES
        if self.learner == PROCESS and (not is_small or data.rows["borrowed"].any()):
            raise InputError(
                f"The Gaussian process is for up to {_MOST_CURVES} hulls or loadings, without the shipped data."
            )
        if self.learner != AUTO:
            return (self.learner,)
        if self._of_the_perceptron or not is_small or data.rows["borrowed"].any():
            return (PERCEPTRON,)
        return (PROCESS,) if hulls < FEW_HULLS else (PROCESS, PERCEPTRON)

    def plan(self, data: Dataset, names: Sequence[str], baselines: Sequence[str]) -> tuple[Design, list[Stage]]:
        """The first design, and the choices in the order of the thesis: inputs, then shape."""
        target, sets = data.target.key, self._input_sets(data, names)
        first = next(iter(sets))
        shape = DEFAULT_SHAPE if self.shape is None else parse_shape(self.shape, target)
        decays = _DECAYS_FOR_FEW if data.rows["hull"].nunique() < FEW_HULLS else _DECAYS
        start = Design(first, sets[first], baselines[0], shape, decays[0] if self.decay is None else self.decay)
        if self.variants:
            designs = [replace(start, **changes) for changes in self.variants]
            return designs[0], [lambda _: designs]
        learners, corrected = self.learners(data), [name for name in baselines if name != NO_BASELINE]
        # It takes what the tests do not vary too, so that it knows how far another hull is from them.
        processes = [Design(first, tuple(names), name, (), 0, learner=PROCESS) for name in corrected]
        if learners == (PROCESS,):
            if not processes:
                raise InputError("No method has a value for all these rows, so only the perceptron can learn them.")
            return processes[0], [lambda _: processes]
        stages: list[Stage] = [
            lambda design: [replace(design, baseline=name) for name in baselines],
            lambda design: [replace(design, input_set=name, inputs=each) for name, each in sets.items()],
        ]
        if self.search and self.shape is None:
            stages.append(
                lambda design: [replace(design, shape=each) for each in dict.fromkeys([shape, *SEARCHED_SHAPES])]
            )
        if self.decay is None:
            stages.append(lambda design: [replace(design, decay=each) for each in decays])
        if PROCESS in learners and processes:
            stages.append(lambda design: [processes[0], design, *processes[1:]])
        return start, stages

    def _input_sets(self, data: Dataset, names: Sequence[str]) -> dict[str, tuple[str, ...]]:
        presets = INPUT_SETS[data.target.key]
        title = inputs.FILE if self.inputs is None else self.inputs
        sets = {title if isinstance(title, str) and title in (inputs.FILE, *presets) else "named": tuple(names)}
        if self.search and self.inputs is None:
            sets |= {name: inputs.preset(data, name) for name in sorted(presets, key=lambda name: name == THESIS)}
        distinct: dict[frozenset[str], tuple[str, tuple[str, ...]]] = {}
        for name, each in sets.items():
            if (varied := inputs.varying(data, each)) and data.features[list(varied)].notna().all(axis=None):
                distinct.setdefault(frozenset(varied), (name, varied))
        if not distinct:
            raise InputError(
                f"No input varies in these tests ({', '.join(names) or 'there is none'}): nothing to learn."
            )
        return dict(distinct.values())
