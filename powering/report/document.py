"""What a result has to say, written once and rendered for the terminal or as a page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import pandas as pd

from powering.core.description import Assumption
from powering.ship import Ship


@dataclass(frozen=True)
class Column:
    """One column of a table. `spec` is a format specification for numbers; None marks text, which may wrap.

    A `detail` is left out of the short form. What is `typed` is the user's own text, and is shown as it is.
    """

    key: str
    heading: str
    unit: str = ""
    spec: str | None = None
    detail: bool = False
    typed: bool = False


@dataclass(frozen=True)
class Table:
    rows: pd.DataFrame
    columns: Sequence[Column]


@dataclass(frozen=True)
class Facts:
    """Names with their values. A page sets the groups side by side."""

    groups: Sequence[Sequence[tuple[str, str]]]


Block: TypeAlias = str | Table | Facts
Place: TypeAlias = Literal["leading", "main", "detail", "appendix"]


@dataclass(frozen=True)
class Section:
    """A heading over paragraphs and tables.

    The short form has only what is "main". A page puts "leading" before its conclusion, and "appendix" at its end.
    """

    heading: str
    blocks: Sequence[Block]
    place: Place = "detail"


@dataclass(frozen=True, kw_only=True)
class Document:
    """`conclusion` answers the question in a few sentences; `methods` maps each method used to its source.

    `ships` are those that it is about, and `typed` any other names of the user's that its sentences hold.
    """

    title: str
    conclusion: Sequence[str]
    sections: Sequence[Section]
    assumed: Mapping[str, Assumption] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    methods: Mapping[str, str] = field(default_factory=dict)
    recipe: int | None = None
    ships: Sequence[Ship] = ()
    typed: Sequence[str] = ()
    trial_dates: str | None = None

    @property
    def defaults(self) -> list[str]:
        """The sentence that says how to get these numbers again, if they rest on a recipe."""
        return [] if self.recipe is None else [f"The defaults are those of recipe {self.recipe}."]

    @property
    def names(self) -> list[str]:
        """The user's own words."""
        return [*self.typed, *(name for ship in self.ships for name in (ship.name, *ship.loadings))]

    def placed(self, *places: Place) -> list[Section]:
        return [section for place in places for section in self.sections if section.place == place]
