"""Train a network on model tests, and measure it on hulls that neither the fit nor the tuning saw."""

from dataclasses import replace

import numpy as np
import pandas as pd

from powering.core.units import Array
from powering.errors import InputError
from powering.learning import baselines, inputs
from powering.learning.contenders import NETWORK, score_empirical
from powering.learning.dataset import Dataset
from powering.learning.ensemble import PROCESS, Design, Problem
from powering.learning.export import export
from powering.learning.folds import LEAST_GROUPS, Folds
from powering.learning.judgement import judgement
from powering.learning.options import TrainingOptions
from powering.learning.process import Process
from powering.learning.scores import Score, band_scatter, hull_weights, reference, summary
from powering.learning.training import Training
from powering.learning.tuning import Stage, Tuner
from powering.learning.workers import Learnt, Progress, Workers
from powering.networks import Network
from powering.networks.baseline import Baseline
from powering.networks.features import on_scale
from powering.networks.metadata import BASELINE_INPUT, Metadata
from powering.networks.onnx_file import OnnxFile

# The shipped hulls each count this much, and lend no more rows than this, so that they do not drown the user's.
_BORROWED_WEIGHT, _BORROWED_ROWS = 0.1, 5
_MOST_BORROWED_HULLS = 200
_PRIOR_HULLS = 2


def train(data: Dataset, options: TrainingOptions, name: str = "", progress: Progress | None = None) -> Training:
    names, notes = inputs.chosen_inputs(data, options.inputs)
    data = _thinned(inputs.with_inputs(data, names, estimates=options.estimates))
    if options.learners(data) != (PROCESS,):
        _require_enough(data, options.split)
    pinned = baselines.candidates(data, options.baseline)
    starts = {key: baselines.values(data, baseline) for key, baseline in pinned.items() if baseline is not None}
    usable = [key for key in pinned if key not in starts or (starts[key] + data.target.offset > 0).all()]
    if not usable:
        raise InputError(
            f"The baseline {options.baseline} has no value for some of these rows. Choose another, or none."
        )

    own = ~data.rows["borrowed"].to_numpy(bool)
    weights = hull_weights(data.hulls) * np.where(own, 1, _BORROWED_WEIGHT)
    problem = Problem(on_scale(data.features), data.array("measured"), data.target, starts, data.hulls, weights)
    groups = _groups(data, options.split)
    # A shipped hull that is also the user's must leave with it.
    folds = Folds.of(groups, np.isin(groups, groups[own]), options.seed)
    start, stages = options.plan(data, names, usable)
    workers = Workers(_fits(start, stages, folds, options), len(data.rows), progress)
    tuner = Tuner(problem, folds, reference(data), workers, options.seed, options.steps)
    designs = tuner.choose(start, stages)
    ensemble, predicted, near, deviation = _fit_and_validate(problem, folds, designs, options, workers)
    workers.finish()

    tested = data.take(own)
    scatter = _scatter(tested, predicted[own], options.least_scatter)
    is_process = isinstance(ensemble, Process)
    band = _widening(tested, predicted[own], deviation[own]) if is_process else scatter
    # The band is set from these very rows, so the share of them that it holds would prove nothing.
    scores = {NETWORK: Score.without_band(tested, predicted[own], near[own]), **score_empirical(tested)}
    validation = summary(scores[NETWORK].errors, tested.hulls) | {
        "split": options.split,
        "folds": folds.count,
        "scatter": scatter,
    }
    metadata = _metadata(data, ensemble.design, pinned[ensemble.design.baseline], options)
    metadata = replace(metadata, cross_validation=validation)
    model = Network(OnnxFile(export(ensemble, metadata, band), name or f"the trained {data.target.key} network"))

    if constant := [each for each in names if each not in inputs.varying(data, names)]:
        notes.append(
            f"The tests do not vary {', '.join(constant)}: nothing is learnt of that, and other values are flagged."
        )
    if folds.count < 2:
        notes.append("One hull leaves none to measure the error on, so the band is the prior's. Give two or more.")
    elif not folds.pairs and not is_process and any(len(stage(start)) > 1 for stage in stages):
        notes.append("There are too few hulls to choose a design by, so the default is used.")
    return Training(
        model=model,
        data=tested,
        scores=scores,
        ranking=pd.DataFrame(
            [each.to_dict() | {"mape_pct": error, "chosen": each == designs[None]} for each, error in tuner.ranking()]
        ),
        export_difference=_export_difference(model, ensemble, problem, data),
        warnings=[
            *data.warnings,
            *notes,
            *(judgement(scores, NETWORK) if folds.count > 1 or not own.all() else ()),
            *(f"The new model is {each}" for each in model.notices),
        ],
    )


def _thinned(data: Dataset) -> Dataset:
    borrowed = data.rows["borrowed"].to_numpy(bool)
    if not borrowed.any():
        return data
    curves = data.rows.groupby("hull")["froude"]
    rank, count = curves.rank(method="first").to_numpy() - 1, curves.transform("size").to_numpy()
    step = np.maximum((count - 1) / (_BORROWED_ROWS - 1), 1)
    on_grid = np.round(np.round(rank / step) * step) == rank
    first_hulls = np.isin(data.hulls, np.unique(data.hulls[borrowed])[:_MOST_BORROWED_HULLS])
    return data.take(~borrowed | (on_grid & first_hulls))


def _groups(data: Dataset, split: str) -> np.ndarray:
    if split == "hull":
        return data.hulls
    rows = data.rows
    return pd.factorize(rows["series"].fillna(rows["source"]).groupby(rows["hull"]).transform("first"))[0]


def _require_enough(data: Dataset, split: str) -> None:
    borrowed = data.rows["borrowed"].to_numpy(bool)
    count = len(np.unique(_groups(data, split)[~borrowed]))
    if count < (1 if borrowed.any() else LEAST_GROUPS):
        unit = "series" if split == "series" else "propellers" if data.target.key == "eta_0" else "hulls"
        shipped = ", or add the shipped data (--add-shipped)" if data.target.key in ("cr", "eta_d") else ""
        raise InputError(
            " ".join(
                [
                    f"The perceptron needs at least {LEAST_GROUPS} {unit}, since the error is measured on some that "
                    f"are left out, and these tests have {count}. Give more tests{shipped}, "
                    "or leave out the perceptron's options: a Gaussian process needs only one.",
                    *data.warnings[:3],
                ]
            )
        )


def _fits(start: Design, stages: list[Stage], folds: Folds, options: TrainingOptions) -> int:
    """About how many there will be: folds that choose differently add some."""
    designs = sum(len(stage(start)) - 1 for stage in stages)
    return round(1.3 * designs + bool(designs)) * len(folds.pairs) + (folds.count + 1) * options.members


def _fit_and_validate(
    problem: Problem, folds: Folds, designs: dict[int | None, Design], options: TrainingOptions, workers: Workers
) -> tuple[Learnt, Array, np.ndarray, Array]:
    """What all rows teach; and for each when left out its value, whether it was near, and a process's deviation."""
    seeds = range(options.seed, options.seed + options.members)
    left_out = [folds.fold == fold for fold in range(folds.count) if (folds.fold != fold).any()]
    jobs = [
        (designs[None], np.ones(folds.fold.size, bool)),
        *((designs[folds.block[rows][0]], ~rows) for rows in left_out),
    ]
    final, *others = workers.fit(problem, jobs, seeds, options.steps)
    deviation = np.full(folds.fold.size, np.nan)
    predicted, near = np.full(folds.fold.size, np.nan), np.zeros(folds.fold.size, bool)
    for rows, ensemble in zip(left_out, others, strict=True):
        around = ensemble.neighbourhood
        predicted[rows] = ensemble.predict(problem, rows)
        near[rows] = around.distance(problem.inputs(ensemble.design, rows).to_numpy(float)) <= around.near
        if isinstance(ensemble, Process):
            deviation[rows] = ensemble.deviation(problem, rows)
    return final, predicted, near, deviation


def _widening(data: Dataset, predicted: Array, deviation: Array) -> float:
    """How many times its own deviation a process has missed by. The prior's word counts as a few hulls more."""
    offset, known = data.target.offset, np.isfinite(deviation)
    if not known.any():
        return 1.0
    misses = np.log((predicted + offset) / (data.array("measured") + offset))[known] / deviation[known]
    count = len(np.unique(data.hulls[known]))
    shown = band_scatter(misses, data.hulls[known])
    return float(np.sqrt((_PRIOR_HULLS + count * shown**2) / (_PRIOR_HULLS + count)))


def _scatter(data: Dataset, predicted: Array, least: float) -> float:
    offset = data.target.offset
    if np.isnan(predicted).all():
        return np.nan
    if data.hulls.max() + 1 < LEAST_GROUPS:
        least = max(least, data.target.far_scatter / 2)
    return max(band_scatter(np.log((predicted + offset) / (data.array("measured") + offset)), data.hulls), least)


def _metadata(data: Dataset, design: Design, baseline: Baseline | None, options: TrainingOptions) -> Metadata:
    covered = [name for name in inputs.available(data) if name != "diameter_m"]
    spans = data.features[list(dict.fromkeys([*design.inputs, *covered]))].agg(["min", "max"])
    return Metadata(
        target=data.target.key,
        inputs=(*design.inputs, *([BASELINE_INPUT] if baseline else [])),
        baseline=baseline,
        range={str(name): (float(low), float(high)) for name, (low, high) in spans.items()},
        model_length_m=float(data.rows["model_length_m"][~data.rows["borrowed"]].median()),
        recipe=data.recipe,
        untested_types=options.untested_types,
        notices=data.notices("trained on"),
        provenance={"sources": data.provenance()},
        design=design.to_dict()
        | {"members": None if design.learner == PROCESS else options.members, "seed": options.seed},
    )


def _export_difference(model: Network, ensemble: Learnt, problem: Problem, data: Dataset) -> float:
    """The largest relative difference between the graph and scikit-learn, over the training rows."""
    design, every = ensemble.design, np.ones(problem.measured.size, bool)
    columns = [data.features[name].to_numpy(float) for name in design.inputs]
    value, *_ = model.file.run([*columns, *([problem.baselines[design.baseline]] if model.metadata.baseline else [])])
    return float(np.max(np.abs((value + problem.offset) / (ensemble.predict(problem, every) + problem.offset) - 1)))
