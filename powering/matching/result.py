"""The result of matching a propeller and an engine to a ship."""

from dataclasses import asdict, dataclass, field
from typing import Any

import pandas as pd

from powering.core.deferred import Deferring, deferred
from powering.core.description import Assumption
from powering.core.results import plain
from powering.matching.rating import Rating
from powering.prediction import Prediction
from powering.prediction.constraints import Constraint, Unmet
from powering.prediction.pull import Bollard
from powering.propulsion.optimum import Solution
from powering.ship import Ship


@dataclass(frozen=True, eq=False, kw_only=True)
class Match(Deferring):
    """`propeller` is as chosen for the `duty`, and its `rpm` is that at the engine's rating.

    `at_rating` is her row running free at the first of the engine's limits, `in_service` that at the service rating
    with the sea margin, and `towing` that with the tow force given. `pull` has a row a speed. `rating_needed` is the
    engine that her design speed asks for; if `engine["is_suggested"]`, all the rest is for that one. `constraints`
    says which limits bind, and `unmet` what can be done about those that cannot be kept. `alternatives` has the other
    kinds of propeller, and `matched_ship` is she with this one written in.
    """

    ship: Ship
    matched_ship: Ship
    propeller: dict[str, Any]
    duty: dict[str, Any]
    engine: dict[str, Any] | None
    rating_needed: Rating | None
    at_rating: dict[str, Any] | None
    in_service: dict[str, Any] | None
    towing: dict[str, Any] | None
    bollard: Bollard | None
    pull: pd.DataFrame
    constraints: list[Constraint]
    unmet: list[Unmet]
    towing_speed_kn: float
    cruising_speed_kn: float
    alternatives: deferred[pd.DataFrame] = deferred()
    used: dict[str, Any]
    sources: dict[str, str]
    assumed: dict[str, Assumption]
    unused: dict[str, str]
    warnings: list[str]
    prediction: Prediction = field(repr=False)
    solution: Solution | None = field(repr=False)

    @property
    def gear_ratio(self) -> float | None:
        """The engine's rpm over the propeller's. It needs `engine_rpm`, unless it is given."""
        return None if self.engine is None else self.engine["gear_ratio"]

    def to_dict(self) -> dict[str, Any]:
        keys = ["propeller", "gear_ratio", "duty", "engine", "rating_needed", "at_rating", "in_service", "towing"]
        keys += ["bollard", "pull", "constraints", "unmet", "alternatives", "towing_speed_kn", "cruising_speed_kn"]
        keys += ["used", "assumed", "unused", "warnings"]
        return plain({"ship": self.ship.name} | {key: getattr(self, key) for key in keys})

    def tables(self) -> dict[str, pd.DataFrame]:
        points = {key: row for key in ("at_rating", "in_service", "towing") if (row := getattr(self, key))}
        return {
            "pull": self.pull,
            "propeller": pd.DataFrame([self.propeller | {"gear_ratio": self.gear_ratio}]),
            "speeds": pd.DataFrame([{"point": key} | row for key, row in points.items()]),
            "constraints": pd.DataFrame(map(asdict, self.constraints)),
            "alternatives": self.alternatives,
        }
