"""The result of working a ship through an operating profile."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering.core.description import Assumption
from powering.core.results import plain
from powering.ship import Ship


@dataclass(frozen=True, eq=False, kw_only=True)
class Fuel:
    """`modes` has a row a mode, and `total` their sums with the 90 % band. `withheld` says why there are no sums.

    `not_held` names the modes that are beyond the engine, each with what she does in its place. `eedi`, `eexi` and
    `cii` are estimates, or None; `index_remarks` says what they leave out, or why she has none.
    """

    ship: Ship
    modes: pd.DataFrame
    total: dict[str, Any]
    withheld: str | None
    not_held: list[str]
    eedi: dict[str, Any] | None
    eexi: dict[str, Any] | None
    cii: dict[str, Any] | None
    index_remarks: list[str]
    used: dict[str, Any]
    sources: dict[str, str] = field(repr=False)
    assumed: dict[str, Assumption]
    unused: dict[str, str]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        keys = ["modes", "total", "withheld", "not_held", "eedi", "eexi", "cii", "index_remarks", "used", "assumed"]
        return plain({"ship": self.ship.name} | {key: getattr(self, key) for key in (*keys, "unused", "warnings")})

    def tables(self) -> dict[str, pd.DataFrame]:
        found = [
            {"index": key, "is_estimate": True} | row for key in ("eedi", "eexi", "cii") if (row := getattr(self, key))
        ]
        return {"modes": self.modes, "total": pd.DataFrame([self.total])} | (
            {"indices": pd.DataFrame(found)} if found else {}
        )
