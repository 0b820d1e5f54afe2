"""From a current method's name to its module."""

from collections.abc import Callable

import numpy as np

from powering.errors import choose
from powering.trials.current import bayesian, direct, iterative, mean_of_means, rational, taniguchi_tamura, toki
from powering.trials.current.problem import CurrentOptions, Runs, Solution, UnsuitedError
from powering.trials.methods import CURRENT_METHODS

_SOLVE: dict[str, Callable[[Runs, CurrentOptions], Solution]] = {
    "bayesian": bayesian.solve,
    "iterative": iterative.solve,
    "direct": direct.solve,
    "mean-of-means": mean_of_means.solve,
    "toki": toki.solve,
    "taniguchi-tamura": taniguchi_tamura.solve,
    "rational": rational.solve,
}


def solve_current(
    method: str, runs: Runs, options: CurrentOptions | None = None, near: Solution | None = None
) -> Solution:
    """Raises `UnsuitedError` for a plan that the method cannot use; single trials that fail come back as NaN.

    `near` is the method's answer for runs that differ little from these.
    """
    solve = _SOLVE[choose("current", method, CURRENT_METHODS)]
    if np.ptp(runs.direction) == 0:
        raise UnsuitedError(
            "Every run is on the same heading, so no method can tell the current from the ship's speed. "
            "At least one run on the opposite heading is needed."
        )
    # A fit that strays to a speed below zero gives NaN, which is reported as that trial's failure.
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        return near.again(runs) if near and near.again else solve(runs, options or CurrentOptions())
