"""How the Gaussian process's prior was set: on the shipped series, with draws of five hulls from each.

Its constants were set where the error on the other hulls is least, and rounded. Run this to see the error when each is
halved and doubled.
"""

from dataclasses import replace

import numpy as np

from powering.api.model_tests import read_dataset
from powering.core.shipped import DATASETS
from powering.learning import baselines, inputs
from powering.learning.ensemble import PROCESS, Design, Problem
from powering.learning.process import PRIOR, Prior, Process
from powering.learning.scores import hull_weights, reference
from powering.networks.features import on_scale
from training.consensus import FROUDE

_HULLS, _DRAWS, _MOST_HULLS = 5, 12, 30
Case = tuple[Problem, Design, np.ndarray, np.ndarray, np.ndarray]


def cases() -> list[Case]:
    found, random = [], np.random.default_rng(0)
    for path in sorted(DATASETS.glob("series/*.csv")):
        data = read_dataset(path, "cr", froude=FROUDE)
        names, baseline = inputs.available(data), baselines.candidates(data, "consensus")["consensus"]
        assert baseline is not None
        starts = {"consensus": baselines.values(data, baseline)}
        problem = Problem(
            on_scale(data.features), data.array("measured"), data.target, starts, data.hulls, hull_weights(data.hulls)
        )
        design = Design("file", names, "consensus", (), 0, learner=PROCESS)
        forms = problem.features[list(names)].drop(columns="froude").groupby(data.hulls).first()
        steps = forms.to_numpy() / [inputs.FEATURES[name].step for name in forms.columns]
        for _ in range(_DRAWS):
            # An office's hulls are akin, so each draw is among those nearest to one of them.
            kin = np.argsort(np.linalg.norm(steps - steps[random.integers(len(steps))], axis=1))[:_MOST_HULLS]
            known = np.isin(data.hulls, random.choice(kin, _HULLS, replace=False))
            found.append((problem, design, known, np.isin(data.hulls, kin) & ~known, reference(data)))
    return found


def error_pct(prior: Prior, drawn: list[Case]) -> float:
    errors = []
    for problem, design, known, unknown, total in drawn:
        predicted = Process.fitted(problem, design, known, prior).predict(problem, unknown)
        errors.append(
            np.average(np.abs(predicted - problem.measured[unknown]) / total[unknown], weights=problem.weights[unknown])
        )
    return float(100 * np.mean(errors))


def neighbours(prior: Prior, factor: float) -> dict[str, Prior]:
    found = {"noise": replace(prior, noise=factor * prior.noise)}
    for at, term in enumerate(prior.terms):
        for key, value in vars(term).items():
            if value < 1e6:
                terms = (*prior.terms[:at], replace(term, **{key: factor * value}), *prior.terms[at + 1 :])
                found[f"{key} of term {at + 1}"] = replace(prior, terms=terms)
    return found


if __name__ == "__main__":
    drawn = cases()
    print(f"As set: {error_pct(PRIOR, drawn):.2f} %")
    for (name, half), double in zip(neighbours(PRIOR, 0.5).items(), neighbours(PRIOR, 2).values(), strict=True):
        print(f"{name}: {error_pct(half, drawn):.2f} % if halved, {error_pct(double, drawn):.2f} % if doubled")
