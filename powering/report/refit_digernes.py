"""What a refit of Digernes' formula has to say."""

from collections.abc import Mapping
from dataclasses import asdict

import pandas as pd

from powering.learning.contenders import REFIT
from powering.learning.refit_result import Refit
from powering.report import scores
from powering.report.document import Column, Document, Section, Table
from powering.resistance.digernes import RESISTANCE_N_2015

_MOST_ROWS = 15
_GREEK = {"delta": "δ", "beta": "β"}


def describe(result: Refit) -> Document:
    a, b, c, delta, beta = _written(result.coefficients)
    return Document(
        title="Digernes' formula, refitted",
        conclusion=[
            f"The resistance is R = {a} (L/B)^{b} (B/T)^{c} ∇^{delta} exp({beta} Fn) newtons.",
            f"It is fitted to {scores.extent(result.data)}, with the weight function '{result.weight}'.",
            *scores.verdict(result.scores, REFIT),
        ],
        sections=[
            _constants(result),
            _weights(result),
            scores.beside_the_others(result.scores, REFIT),
            _down_weighted(result.down_weighted),
            scores.by_hull(result.scores[REFIT]),
            scores.files(result.data),
        ],
        warnings=result.warnings,
        methods={REFIT: "Kleppestø (2015), chapter 8, through statsmodels"} | scores.sources(result.data),
    )


def _written(coefficients: Mapping[str, float]) -> list[str]:
    factor, *exponents = coefficients.values()
    return [f"{factor:.4g}", *(f"{each:.4f}" for each in exponents)]


def _constants(result: Refit) -> Section:
    written = dict(zip(result.coefficients, _written(result.coefficients), strict=True))
    values = {"value": written, "error": result.standard_errors, "2015": asdict(RESISTANCE_N_2015)}
    headings = {"value": "Value", "error": "Standard error", "2015": "Refit of 2015"}
    columns = [Column("index", "Constant"), *(Column(key, heading, "", "#.4g") for key, heading in headings.items())]
    key = (
        "The formula is R = a (L/B)^b (B/T)^c ∇^δ exp(β Fn). The standard errors come from leaving out hulls, since "
        "one hull's speeds are not independent tests."
    )
    return Section("Constants", [Table(pd.DataFrame(values).rename(_GREEK).reset_index(), columns), key])


def _weights(result: Refit) -> Section:
    columns = [
        Column("weight", "Weights"),
        *(Column(name, _GREEK.get(name, name), "", "#.4g") for name in result.coefficients),
        Column("mape_pct", "Mean absolute", "%", ".2f"),
        Column("rows_down_weighted", "Down-weighted", "rows", "d"),
    ]
    return Section(
        "Weight functions, by their error on hulls left out", [Table(result.tables()["weights"], columns)], "appendix"
    )


def _down_weighted(rows: pd.DataFrame) -> Section:
    if rows.empty:
        return Section("Down-weighted rows", ["No row counts less than half."])
    columns = [
        Column("row", "Row", "", "d"),
        *([Column("file", "File", typed=True)] if rows["file"].nunique() > 1 else []),
        scores.HULL,
        Column("froude", "Fn", "", ".3f"),
        Column("error_pct", "Fit's error", "%", "+.1f"),
        Column("weight", "Weight", "", ".2f"),
    ]
    rest = f" These are the {_MOST_ROWS} that count least; the JSON has all." if len(rows) > _MOST_ROWS else ""
    key = f"Rows that count less than half: {len(rows)}. Check the worst for slips.{rest}"
    return Section("Down-weighted rows", [Table(rows.head(_MOST_ROWS), columns), key])
