"""The result of a prediction."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering.core.deferred import Deferring, deferred
from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import Array, Mask
from powering.prediction.pull import Bollard
from powering.prediction.state import State
from powering.ship import Ship


@dataclass(frozen=True, eq=False)
class MethodCurve:
    """One resistance method at the prediction's speeds."""

    resistance_kN: Array
    in_range: Mask
    reasons: list[str]
    warnings: list[str]
    share: Array | None
    """Of the consensus, for the methods that enter it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Prediction(Deferring):
    """`points` has one row a speed. `used` names the method behind each quantity, and `sources` its publication.

    `at_power` is the row at the power asked for, and `at_rating` that at the engine's rating. What `points` does not
    need is worked out when it is first read.
    """

    ship: Ship
    points: pd.DataFrame
    methods: deferred[dict[str, MethodCurve]] = deferred()
    components_kN: deferred[pd.DataFrame] = deferred()
    used: dict[str, Any]
    sources: dict[str, str]
    propeller: dict[str, Any]
    at_power: dict[str, Any] | None
    at_rating: deferred[dict[str, Any] | None] = deferred()
    bollard: deferred[Bollard | None] = deferred()
    assumed: deferred[dict[str, Assumption]] = deferred()
    warnings: deferred[list[str]] = deferred()
    state: State = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        keys = ("points", "methods", "used", "propeller", "at_power", "at_rating", "bollard", "assumed", "warnings")
        components = self.components_kN.to_dict("list")
        return plain({"ship": self.ship.name, "components_kN": components} | {key: getattr(self, key) for key in keys})

    def tables(self) -> dict[str, pd.DataFrame]:
        speeds = self.points[["speed_kn"]]
        methods: dict[str, Any] = {}
        for name, curve in self.methods.items():
            methods |= {f"{name}_resistance_kN": curve.resistance_kN, f"{name}_in_range": curve.in_range}
        assumed = [
            (key, "none" if isinstance(each.value, tuple) else plain(each.value), each.rule)
            for key, each in self.assumed.items()
        ]
        return {
            "points": self.points,
            "methods": speeds.assign(**methods),
            "components": speeds.join(self.components_kN.add_suffix("_kN")),
            "assumed": pd.DataFrame(assumed, columns=["key", "value", "rule"]),
        }
