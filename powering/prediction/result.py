"""The result of a prediction."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.deferred import Deferring, deferred
from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import KNOT, Array, Mask
from powering.prediction.constraints import Unmet, unmet
from powering.prediction.known import RESISTANCE
from powering.prediction.pull import Bollard
from powering.prediction.state import State
from powering.ship import Ship

_PARTICULARS = (
    "loa_m",
    "lwl_m",
    "lpp_m",
    "beam_m",
    "demihull_beam_m",
    "draught_m",
    "draught_fore_m",
    "draught_aft_m",
    "displacement_t",
    "deadweight_t",
    "block_coefficient",
    "block_coefficient_pp",
    "prismatic_coefficient",
)


@dataclass(frozen=True, eq=False)
class MethodCurve:
    """One resistance method at the prediction's speeds."""

    resistance_kN: Array
    in_range: Mask
    reasons: list[str]
    warnings: list[str]
    share: Array | None
    """Of the consensus, for the methods that enter it."""
    range: NDArray[Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Prediction(Deferring):
    """`points` has one row a speed. `used` names the method behind each quantity, and `sources` its publication.

    `at_power` is the row at the power asked for, and `at_rating` that at the first of the engine's limits, or else
    `unrated` says why there is none. `engine` has its rpm, its gear and the light running margin. In any
    conditions, `calm_speed_kn` is what the engine would give without them.

    `unused` has the reason for each key that was given and did not enter. What `points` does not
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
    engine: deferred[dict[str, Any] | None] = deferred()
    calm_speed_kn: deferred[float | None] = deferred()
    unrated: deferred[str | None] = deferred()
    unused: deferred[dict[str, str]] = deferred()
    bollard: deferred[Bollard | None] = deferred()
    assumed: deferred[dict[str, Assumption]] = deferred()
    warnings: deferred[list[str]] = deferred()
    state: State = field(repr=False)

    @property
    def headline_row(self) -> int:
        """The speed for the power asked, else the design speed, else the fastest."""
        speeds = self.state.flow.speed / KNOT
        if self.at_power is not None:
            return speeds.size - 1
        at_design = np.flatnonzero(np.isclose(speeds, self.ship.design_speed_kn))
        if not at_design.size and "design_speed_kn" not in self.ship.given and speeds.size > 2:
            return int(np.argmin(np.abs(speeds - self.ship.design_speed_kn)))
        return int(at_design[0] if at_design.size else np.argmax(speeds))

    @property
    def unmet(self) -> list[Unmet]:
        """The limits that the propeller's design could not keep."""
        return unmet(self.state.chain.sized)

    @property
    def particulars(self) -> dict[str, Any]:
        """Her type and main numbers at the loading chosen, whether given or estimated."""
        ship = self.state.chain.ship
        values = {key: getattr(ship.hull, key) for key in _PARTICULARS}
        return {"type": ship.type} | {key: float(value) for key, value in values.items() if value is not None}

    @property
    def band(self) -> dict[str, Any]:
        """At the headline's speed: the band's `factor`, and what it would be `if_given` each key, the best first."""

        def at_headline(factor: Array) -> float:
            return float(np.broadcast_to(factor, len(self.points))[self.headline_row])

        band = self.state.band
        narrower = sorted((at_headline(factor), key) for key, factor in band.if_given().items())
        return {"factor": at_headline(band.factor), "if_given": {key: factor for factor, key in narrower}}

    @property
    def parents(self) -> list[dict[str, Any]]:
        """At the headline's speed: each one's distance in `steps`, her `weight`, and her measured over predicted."""
        kinship, froude = self.state.chain.kinship, self.state.flow.froude[self.headline_row]
        if not self.used["parents"]:
            return []
        return [
            {"name": parent.ship.name, "known_from": parent.known.name, "steps": float(steps)}
            | {"weight": float(weight * close), "resistance_ratio": float(np.exp(parent.at(RESISTANCE, froude)))}
            for parent, steps, close, weight in zip(
                kinship.parents, kinship.steps, kinship.closeness, kinship.weights(froude), strict=True
            )
        ]

    def to_dict(self) -> dict[str, Any]:
        keys = ["points", "methods", "used", "particulars", "propeller", "at_power", "at_rating", "bollard", "band"]
        keys += ["engine", "calm_speed_kn", "parents", "assumed", "unused", "warnings"]
        components = self.components_kN.to_dict("list")
        return plain({"ship": self.ship.name, "components_kN": components} | {key: getattr(self, key) for key in keys})

    def tables(self) -> dict[str, pd.DataFrame]:
        speeds = self.points[["speed_kn"]]
        methods: dict[str, Any] = {}
        for name, curve in self.methods.items():
            methods |= {f"{name}_resistance_kN": curve.resistance_kN, f"{name}_in_range": curve.in_range}
        assumed = [
            (
                key,
                (", ".join(map(str, each.value)) or "none") if isinstance(each.value, tuple) else plain(each.value),
                each.rule,
            )
            for key, each in self.assumed.items()
        ]
        return {
            "points": self.points,
            "methods": speeds.assign(**methods),
            "components": speeds.join(self.components_kN.add_suffix("_kN")),
            "assumed": pd.DataFrame(assumed, columns=["key", "value", "rule"]),
        }
