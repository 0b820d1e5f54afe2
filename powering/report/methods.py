"""The catalogue of methods as a document."""

from collections.abc import Iterable, Mapping

import pandas as pd

from powering.core.validity import Method
from powering.report.document import Column, Document, Section, Table


def describe(kinds: Mapping[str, Iterable[Method]]) -> Document:
    return Document(
        title="Methods",
        conclusion=["Outside its range a method still answers where it can, and every such point is flagged."],
        sections=[
            Section(kind.replace("-", " ").capitalize(), [_table(methods)], "main") for kind, methods in kinds.items()
        ],
    )


def _table(methods: Iterable[Method]) -> Table:
    rows = []
    for method in methods:
        rows += [(method.name, f"{method.title}."), ("", f"Source: {method.source}.")]
        if method.limits:
            rows.append(("", f"Range: {method.range_in_words()}."))
    return Table(pd.DataFrame(rows, columns=["name", "about"]), [Column("name", "Name"), Column("about", "About")])
