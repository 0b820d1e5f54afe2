"""The result of simulating trials."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import Array
from powering.ship import Ship

PLAN = "plan"
"""The `case` of the user's own plan."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation:
    """`errors` has one row for each case and method. Its errors are means over the trials that did not fail.

    `runs` is the first simulated trial of each case, and `speed_errors_kn` has each trial's error by case and method.
    """

    subject: str
    errors: pd.DataFrame
    runs: pd.DataFrame
    conditions: dict[str, Any]
    used: dict[str, Any]
    assumed: dict[str, Assumption]
    warnings: list[str]
    speed_errors_kn: dict[tuple[str, str], Array] = field(repr=False)
    ship: Ship | None = field(default=None, repr=False)

    @property
    def cases(self) -> list[str]:
        return list(self.errors["case"].unique())

    def to_dict(self) -> dict[str, Any]:
        """`methods` is there for one case, and `cases` has the same for each."""
        cases = {
            case: rows.drop(columns="case").set_index("method").to_dict("index")
            for case, rows in self.errors.groupby("case", sort=False)
        }
        first = {
            "simulated": True,
            "subject": self.subject,
            "methods": cases[self.cases[0]] if len(cases) == 1 else None,
        }
        keys = ("runs", "conditions", "used", "assumed", "warnings")
        return plain(first | {"cases": cases} | {key: getattr(self, key) for key in keys})

    def tables(self) -> dict[str, pd.DataFrame]:
        return {"errors": self.errors, "runs": self.runs}
