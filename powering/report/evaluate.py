"""What an evaluation has to say."""

from collections.abc import Iterator

import pandas as pd

from powering.learning.contenders import MEAN
from powering.learning.evaluation import Evaluation
from powering.networks import Model, Network
from powering.report import scores
from powering.report.document import Column, Document, Section, Table
from powering.report.method_names import spoken

_METHODS_BY_HULL = 5


def describe(result: Evaluation) -> Document:
    data, table = result.data, scores.ranked(result.scores)
    overall = [
        scores.METHOD,
        *scores.error_columns(),
        Column("rows", "Rows", "", "d"),
        Column("band_holds_pct", "90 % band holds", "%", ".0f"),
    ]
    whose = [f"'{name}' is {_model_in_words(model)}." for name, model in result.models.items()]
    key = " ".join([scores.error_basis(data), *whose])
    return Document(
        title=f"Methods against model tests: {data.target.label}",
        conclusion=list(_conclusion(result, table)),
        sections=[
            Section("All rows", [Table(scores.readable(table), overall), key], "main"),
            *_by_range(table[table["method"] != MEAN]),
            _by_hull(result),
            scores.files(data),
        ],
        warnings=result.warnings,
        typed=[model.name for model in result.models.values()],
        methods={name: model.name for name, model in result.models.items()} | scores.sources(data),
    )


def _conclusion(result: Evaluation, table: pd.DataFrame) -> Iterator[str]:
    errors = table.set_index("method")["mape_pct"]
    if contenders := result.ranking():
        best = contenders[0]
        name = _model_in_words(result.models[best]) if best in result.models else spoken(best)
        yield f"On {scores.extent(result.data)}, {name} does best: its mean absolute error is {errors[best]:.1f} %."
    else:
        yield f"No method answers for all of these {scores.extent(result.data)}."
    for name, model in result.models.items():
        if result.seen[name]:
            yield (
                f"The {_model_in_words(model).removeprefix('the ')} was fitted to {result.seen[name]} of these hulls, "
                "and is not ranked."
            )


def _model_in_words(model: Model) -> str:
    is_shipped = isinstance(model, Network) and model.is_shipped
    return "the network that comes with the program" if is_shipped else f"the model {model.name}"


def _by_range(table: pd.DataFrame) -> Iterator[Section]:
    for prefix, heading in (
        ("in_range_", "Inside each method's range"),
        ("out_of_range_", "Outside each method's range"),
    ):
        rows = table[table[f"{prefix}rows"] > 0].sort_values(f"{prefix}mape_pct", kind="stable")
        columns = [scores.METHOD, *scores.error_columns(prefix), Column(f"{prefix}rows", "Rows", "", "d")]
        yield Section(heading, [Table(scores.readable(rows), columns) if len(rows) else "There are no such rows."])


def _by_hull(result: Evaluation) -> Section:
    names = list(dict.fromkeys([*result.models, *result.ranking()]))[:_METHODS_BY_HULL]
    errors = {f"{name}_pct": result.scores[name].by_hull().set_index("hull")["mape_pct"] for name in names}
    rows = pd.DataFrame(errors, index=pd.Index(result.data.rows["hull"].unique(), name="hull")).reset_index()
    columns = [scores.HULL, *(Column(f"{name}_pct", name, "%", ".1f") for name in names)]
    table = Table(scores.readable(rows), columns)
    return Section("Mean absolute error by hull", [table])
