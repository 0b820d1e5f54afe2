"""What a saved model says about itself."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from typing import Any, Self

from powering.core.version import __version__
from powering.errors import InputError
from powering.networks import empirical
from powering.networks.baseline import Baseline
from powering.networks.features import FEATURES
from powering.networks.targets import TARGETS
from powering.resistance.published import PUBLISHED
from powering.ship.recipe import Weights
from powering.ship.recipes import UNSTATED, recipe_number

FORMAT = 1
BASELINE_INPUT = "baseline"


@contextmanager
def understood(name: str) -> Iterator[None]:
    """Word whatever goes wrong while stored content is taken apart."""
    try:
        yield
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(
            f"{name} is damaged, or comes from a later version: {error} is missing, unknown or of the wrong kind. "
            "Make the model again, or upgrade powering."
        ) from None


def stored_recipe(stored: Mapping[str, Any], name: str) -> int:
    try:
        return recipe_number(UNSTATED if stored.get("recipe") is None else stored["recipe"])
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _weights(stored: Mapping[str, Any]) -> Weights:
    methods = {PUBLISHED[name].name: float(weight) for name, weight in stored["methods"].items()}
    return Weights(methods, float(stored["scatter"]))


def _baseline(stored: Mapping[str, Any], target: str) -> Baseline:
    if stored["method"] not in empirical.method_names(target):
        raise KeyError(stored["method"])
    shortest, longest = stored["lengths_m"]
    return Baseline(
        stored["method"], stored["ship_type"], tuple(stored["keys"]), (shortest, longest), _weights(stored["weights"])
    )


@dataclass(frozen=True, kw_only=True)
class Metadata:
    """`inputs` are the graph's columns in order; the last is the baseline's value, if there is a baseline.

    `range` spans the training data, in what did not vary too. `untested_types` are ship types that the data says
    nothing about, with the blend that answers for each instead. `notices` must accompany every result. Ships
    are estimated by `recipe`, as the tests were.
    """

    target: str
    inputs: tuple[str, ...]
    baseline: Baseline | None
    range: Mapping[str, tuple[float, float]]
    model_length_m: float
    recipe: int = UNSTATED
    untested_types: Mapping[str, Weights] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    provenance: Mapping[str, Any] = field(default_factory=dict)
    design: Mapping[str, Any] = field(default_factory=dict)
    cross_validation: Mapping[str, Any] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        """With what a reader outside this package needs besides."""
        definitions = {name: FEATURES[name].definition for name in self.inputs if name != BASELINE_INPUT}
        if self.baseline is not None:
            definitions[BASELINE_INPUT] = f"{self.target} by the method {self.baseline.method}"
        described = {"convention": TARGETS[self.target].convention, "input_definitions": definitions}
        return {"format": FORMAT, "made_by": f"powering {__version__}", **asdict(self), **described}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any], name: str) -> Self:
        with understood(name):
            target = TARGETS[stored["target"]].key
            return cls(
                target=target,
                inputs=tuple(key if key == BASELINE_INPUT else FEATURES[key].name for key in stored["inputs"]),
                baseline=stored["baseline"] and _baseline(stored["baseline"], target),
                range={FEATURES[key].name: (low, high) for key, (low, high) in stored["range"].items()},
                model_length_m=float(stored["model_length_m"]),
                recipe=stored_recipe(stored, name),
                untested_types={kind: _weights(weights) for kind, weights in stored["untested_types"].items()},
                notices=tuple(stored["notices"]),
                provenance=stored["provenance"],
                design=stored["design"],
                cross_validation=stored["cross_validation"],
            )
