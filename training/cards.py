"""The shipped models' cards."""

from powering.learning.contenders import NETWORK
from powering.learning.scores import Score
from powering.learning.training import Training
from powering.networks.empirical import CONSENSUS
from powering.networks.features import FEATURES
from training.consensus import FROUDE
from training.markdown import ERROR_HEADINGS, errors, page, table

_GENERATED = "This card is written by `python -m training`, which rebuilds the model."


def _inputs(result: Training) -> str:
    metadata = result.model.metadata
    rows = [
        (f"`{name}`", FEATURES[name].definition, *(f"{end:.3g}" for end in metadata.range[name]))
        for name in metadata.inputs
        if name in FEATURES
    ]
    return table(("Input", "Meaning", "From", "To"), rows)


def _ensemble(result: Training) -> str:
    design = result.model.metadata.design
    return f"{design['members']} networks of {design['shape']} tanh units, with a weight decay of {design['decay']:g}"


def mean_absolute(score: Score, series: str | None = None) -> float:
    rows = score.data.rows
    where = rows["froude"].between(*FROUDE) & ((rows["series"] == series) | (series is None))
    return score.summary(where.to_numpy())["mape_pct"]


def resistance(by_series: Training, by_hull: Training) -> str:
    design, hulls = by_series.model.metadata.design, by_series.data.rows.groupby("series")["hull"].nunique()
    scores = (by_hull.scores[NETWORK], by_series.scores[NETWORK], by_series.scores[CONSENSUS])
    rows = [(name, count, *(mean_absolute(score, str(name)) for score in scores)) for name, count in hulls.items()]
    rows.append(("all", int(hulls.sum()), *map(mean_absolute, scores)))
    return page(
        "# cr.onnx",
        f"Residuary resistance, for `--resistance network`. {_GENERATED}",
        "## What it is",
        f"A correction to the consensus by {_ensemble(by_series)}. Its target is C_T − C_F of the model on the "
        "ITTC-1957 line, with no form factor. It learnt from the [four published series](../datasets/README.md) "
        "of tested hulls. Guldhammer and Harvald's curves are left out, since the consensus already holds them.",
        _inputs(by_series),
        "The correction fades with the distance from the nearest tested hull, and is gone at "
        f"{design['reach'][1]:g} [steps](../docs/learning.md#range-and-band). That distance and the decay were chosen "
        f"from {len(by_series.ranking)} designs by leaving out whole series.",
        "## Its error",
        f"Mean absolute error in per cent of total resistance, from Fn {FROUDE[0]} to {FROUDE[1]}, with each hull "
        "counting equally.",
        table(("Series", "Hulls", "Hull left out", "Series left out", "Consensus"), rows),
        "For a ship of your own, go by *series left out*: there the design too was chosen without that series, and "
        "the band is set from it. *Hull left out* keeps the hull's sisters, and uses the final design. "
        "[Validation](../docs/validation.md) has its error on Series 60.",
        "## Limits",
        "- It has seen no fishing vessel, tug or supply vessel. For those types it gives the consensus, "
        "which the 2015\n"
        "  Digernes refit leads for fishing vessels, and flags every point.\n"
        "- The series have no bulbs and state no transom area, so it takes no account of either, and says so.\n"
        "- It is not part of the consensus: on a new series it is not clearly better.",
    )


def efficiency(result: Training) -> str:
    validation = result.cross_validation
    return page(
        "# eta_d.onnx",
        f"Propulsive efficiency, for `--efficiency network`. {_GENERATED}",
        "**It is trained on computed values.** No open self-propulsion data was found, so it learnt this project's own "
        "chain of wake, thrust deduction, η_R and propeller. It is a starting point to retrain, and not "
        "evidence. Every result that uses it says so.",
        "## What it is",
        f"The mean of {_ensemble(result)}. It learnt from [{validation['rows']} computed "
        "rows](../datasets/README.md) of invented ships of every type, running free in calm water "
        "at a fixed pitch. It does not hold for towing, or at constant rpm.",
        _inputs(result),
        "## Its error",
        "Against the chain, on ships left out. Its error against real ships is not known, and cannot be smaller than "
        "the chain's.",
        table(("Hulls", *ERROR_HEADINGS), [(validation["hulls"], *errors(validation))]),
    )
