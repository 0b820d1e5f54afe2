"""What a training has to say."""

import pandas as pd

from powering.learning.contenders import NETWORK
from powering.learning.ensemble import PROCESS
from powering.learning.training import Training
from powering.networks.features import FEATURES
from powering.report import scores
from powering.report.document import Column, Document, Section, Table
from powering.report.method_names import spoken

_MOST_DESIGNS = 12


def describe(result: Training) -> Document:
    data, model = result.data, result.model
    baseline = model.metadata.design["baseline"]
    learnt = f"a correction to {spoken(baseline)}" if model.metadata.baseline else "the whole value"
    is_process, is_measured = model.metadata.design["learner"] == PROCESS, result.cross_validation["rows"] > 0
    source = "Gaussian process" if is_process else "perceptron, after Kleppestø (2015), chapter 9"
    kind = "a Gaussian process" if is_process else "a mean of neural networks"
    return Document(
        title=f"Trained model of {data.target.label}: {model.name}",
        conclusion=[
            f"The new model, {kind}, has learnt {learnt} from {scores.extent(data)}.",
            *(scores.verdict(result.scores, NETWORK) if is_measured else ["Its error cannot be measured on one hull."]),
        ],
        sections=[
            scores.beside_the_others(result.scores, NETWORK),
            _network(result),
            *([_ranking(result.ranking)] if len(result.ranking) else []),
            *([scores.by_hull(result.scores[NETWORK])] if is_measured else []),
            scores.files(data),
        ],
        warnings=result.warnings,
        typed=[model.name],
        methods={NETWORK: f"scikit-learn's {source}"} | scores.sources(data),
    )


def _network(result: Training) -> Section:
    metadata = result.model.metadata
    design = metadata.design
    rows = [
        {
            "name": FEATURES[name].label,
            "meaning": FEATURES[name].definition,
            "low": low,
            "high": high,
            "input": name in metadata.inputs,
        }
        for name, (low, high) in metadata.range.items()
    ]
    ends = [Column(key, heading, "", ".4g") for key, heading in (("low", "From"), ("high", "To"))]
    columns = [Column("name", "Quantity"), Column("meaning", "Meaning"), *ends, Column("input", "Input")]
    summary = "A Gaussian process with fixed scales."
    if design["learner"] != PROCESS:
        summary = (
            f"The mean of {design['members']} networks with {design['shape']} tanh units and a weight decay of "
            f"{design['decay']:g}, from seed {design['seed']}."
        )
    summary += " A ship outside this range is flagged."
    return Section("The model and its range", [summary, Table(pd.DataFrame(rows), columns)])


def _ranking(ranking: pd.DataFrame) -> Section:
    shown = ranking[(ranking.index < _MOST_DESIGNS) | ranking["chosen"]]
    columns = [
        Column("learner", "Learner"),
        Column("input_set", "Inputs"),
        Column("baseline", "Corrects"),
        Column("shape", "Shape"),
        Column("decay", "Decay", "", "g"),
        Column("mape_pct", "Mean absolute", "%", ".2f"),
        Column("chosen", "Chosen"),
    ]
    key = (
        f"{len(ranking)} designs were tried, one choice at a time, as single networks on part of the hulls. "
        "These errors only rank them. A network that corrects nothing must win by a tenth, and "
        "with few hulls any change must win clearly."
    )
    return Section("Designs", [Table(shown, columns), key], "appendix")
