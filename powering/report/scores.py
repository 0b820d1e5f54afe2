"""What train, refit-digernes and evaluate all say about errors on model tests."""

from collections.abc import Mapping

import pandas as pd

from powering.learning.contenders import MEAN
from powering.learning.dataset import Dataset
from powering.learning.judgement import beats_its_rivals, best_rival
from powering.learning.scores import Score, summary_table
from powering.networks import empirical
from powering.report.document import Column, Section, Table
from powering.report.method_names import spoken

METHOD = Column("method", "Method")
HULL = Column("hull", "Hull", typed=True)
# Far outside its range a formula can miss by any amount, and the digits say nothing.
_LARGEST_SHOWN = 999


def error_columns(prefix: str = "") -> list[Column]:
    headings = {"mean_error_pct": "Mean error", "std_error_pct": "Standard deviation", "mape_pct": "Mean absolute"}
    return [Column(prefix + key, heading, "%", ".1f") for key, heading in headings.items()]


def readable(table: pd.DataFrame) -> pd.DataFrame:
    def shown(value: float) -> float | str:
        return f">{_LARGEST_SHOWN}" if value > _LARGEST_SHOWN else value

    return table.assign(**{key: table[key].map(shown) for key in table.columns if key.endswith("_pct")})


def ranked(scores: Mapping[str, Score]) -> pd.DataFrame:
    return summary_table(scores).sort_values("mape_pct", kind="stable")


def units_of(data: Dataset) -> str:
    return "propellers" if data.target.key == "eta_0" else "hulls"


def extent(data: Dataset) -> str:
    kind = "" if not data.computed.any() else "computed " if data.computed.all() else "partly computed "
    rows, hulls = len(data.rows), data.rows["hull"].nunique()
    return f"{rows} {kind}row{'s' * (rows > 1)} of {hulls} {units_of(data).removesuffix('s' * (hulls == 1))}"


def error_basis(data: Dataset) -> str:
    whole = "total resistance" if data.target.is_resistance else f"the tests' {data.target.label}"
    return (
        f"Errors are predicted minus tested, in per cent of {whole}, with all {units_of(data)} counting equally. "
        f"'{empirical.method_names(data.target.key)[0]}' is the default method of a prediction, "
        f"and '{MEAN}' the plain mean of the other {units_of(data)}."
    )


def verdict(scores: dict[str, Score], name: str) -> list[str]:
    """A fitted model's error, and whether that is worth having."""
    own, (rival, error), data = scores[name].summary(), best_rival(scores, name), scores[name].data
    better = "That beats the best other method," if beats_its_rivals(scores, name) else "That is no better than"
    return [
        f"On {units_of(data)} left out, its mean absolute error is {own['mape_pct']:.1f} % (mean "
        f"{own['mean_error_pct']:+z.1f} %, standard deviation {own['std_error_pct']:.1f} %).",
        f"{better} {spoken(rival)}, at {error:.1f} %.",
    ]


def beside_the_others(scores: Mapping[str, Score], name: str) -> Section:
    table = ranked(scores)
    data = scores[name].data
    table["in_range"] = 100 * table["in_range_rows"] / len(data.rows)
    columns = [METHOD, *error_columns(), Column("in_range", "Rows in range", "%", ".0f")]
    key = f"{error_basis(data)} '{name}' is the new model, scored on hulls that its fit and its tuning never saw."
    return Section("Errors", [Table(readable(table), columns), key], "main")


def by_hull(score: Score) -> Section:
    table = score.by_hull().sort_values("mape_pct", ascending=False, kind="stable")
    columns = [HULL, Column("rows", "Rows", "", "d"), *error_columns()]
    return Section("By hull, the worst first", [Table(readable(table), columns)])


def files(data: Dataset) -> Section:
    rows = pd.DataFrame(data.provenance())
    counts = [Column(key, key.capitalize(), "", "d") for key in ("hulls", "rows")]
    columns = [
        Column("file", "File", typed=True),
        Column("series", "Series", typed=True),
        *counts,
        Column("computed", "Computed"),
    ]
    return Section("Data", [Table(rows, columns)], "leading")


def sources(data: Dataset) -> dict[str, str]:
    return empirical.sources(data.target.key) | {"errors": "Kleppestø (2015), eq. 11.1 to 11.3"}
