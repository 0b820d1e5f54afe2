"""What a result has to say, written once and rendered for the terminal or as a page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from powering.core.description import Assumption


@dataclass(frozen=True)
class Column:
    """One column of a table. `spec` is a format specification for numbers; None marks text, which may wrap."""

    key: str
    heading: str
    unit: str = ""
    spec: str | None = None


@dataclass(frozen=True)
class Table:
    rows: pd.DataFrame
    columns: Sequence[Column]


@dataclass(frozen=True)
class Section:
    """A heading over paragraphs and tables.

    `page_only` keeps detail out of the terminal, and `leading` puts it before a page's figures.
    """

    heading: str
    blocks: Sequence[str | Table]
    page_only: bool = False
    leading: bool = False


@dataclass(frozen=True, kw_only=True)
class Document:
    """`conclusion` answers the question in a few sentences; `methods` maps each method used to its source."""

    title: str
    conclusion: Sequence[str]
    sections: Sequence[Section]
    assumed: Mapping[str, Assumption] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    methods: Mapping[str, str] = field(default_factory=dict)
    recipe: int | None = None

    @property
    def defaults(self) -> list[str]:
        """The sentence that says how to get these numbers again, if they rest on a recipe."""
        return [] if self.recipe is None else [f"The defaults are those of recipe {self.recipe}."]
