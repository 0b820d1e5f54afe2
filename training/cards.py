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
        "This is the network that `--resistance network` uses. It predicts a hull's residuary resistance. "
        f"{_GENERATED}",
        "## What it is",
        "The model does not predict the resistance from nothing. It learns a correction to [the "
        "consensus](../docs/methods/consensus.md), the default method. The correction is the mean of "
        f"{_ensemble(by_series)}. Weight decay is the penalty that keeps a network smooth.",
        "It learnt from [four published series](../datasets/README.md) of tested hulls. The quantity that it learnt "
        "is C_T − C_F of the towed model, on the ITTC-1957 line and with no form factor. We left out Guldhammer and "
        "Harvald's curves, because the consensus already includes them. These are its inputs, with the span of each "
        "in the tests:",
        _inputs(by_series),
        "The further your hull is from the nearest tested hull, the less of the correction is applied. The distance "
        "is counted in [steps](../docs/learning.md#range-and-band), each of which makes a noticeably different ship. "
        f"At {design['reach'][1]:g} steps nothing is left but the consensus. We chose that distance and the weight "
        f"decay from {len(by_series.ranking)} designs, by scoring each design on a series that was left out of its "
        "training.",
        "## Its error",
        f"The table gives the mean absolute error in per cent of the total resistance, from Fn {FROUDE[0]} to "
        f"{FROUDE[1]}. Each hull counts equally. The last column is the error of the consensus alone, for comparison.",
        table(("Series", "Hulls", "Hull left out", "Series left out", "Consensus"), rows),
        "For a ship of your own, go by the column *Series left out*. There the whole series was kept out of the "
        "training, and out of the choice of design too. The network's band is set from those errors.",
        "The column *Hull left out* flatters the network. Only the hull itself was kept out, so the network had seen "
        "her sisters in the same series, and the design was the final one. [Validation](../docs/validation.md) has "
        "the error on Series 60, which the network never learnt from.",
        "## Limits",
        "- The network has seen no fishing vessel, tug or supply vessel. For those types it gives the consensus "
        "unchanged, and\n"
        "  flags every point. For a fishing vessel, most of that consensus is the 2015 refit of Digernes' formula.\n"
        "- The tested hulls have no bulbs, and their transom areas are not stated. So the network takes no account "
        "of a bulb or\n"
        "  a transom, and a warning says so.\n"
        "- The network is not part of the consensus, because on a series that is new to it, it is not clearly better.",
    )


def efficiency(result: Training) -> str:
    validation = result.cross_validation
    return page(
        "# eta_d.onnx",
        "This is the network that `--efficiency network` uses. It predicts the propulsive efficiency η_D. "
        f"{_GENERATED}",
        "**It is trained on computed values.** We found no open self-propulsion tests. So the network learnt from "
        "this program's own calculation of η_D, from the wake, the thrust deduction, η_R and the propeller. Treat it "
        "as a starting point to retrain on your own tests, and not as evidence. Every result that uses it says so.",
        "## What it is",
        f"The model is the mean of {_ensemble(result)}. It learnt from [{validation['rows']} computed "
        "rows](../datasets/README.md) for invented ships of every type. Those ships run free in calm water, with "
        "propellers of fixed pitch. So the network does not hold for towing, or for a propeller at constant rpm. "
        "These are its inputs, with the span of each in those rows:",
        _inputs(result),
        "## Its error",
        "The table compares the network with the calculation that it imitates, on ships that were left out of its "
        "training. Its error on real ships is not known, and cannot be smaller than that calculation's own.",
        table(("Hulls", *ERROR_HEADINGS), [(validation["hulls"], *errors(validation))]),
    )
