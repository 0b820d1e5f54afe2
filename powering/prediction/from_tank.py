"""The ship's power from her own model tests, with each step of the way."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.units import KILO, KNOT
from powering.errors import InputError
from powering.prediction.result import Prediction
from powering.prediction.workflow import predict
from powering.ship import Curves, Ship
from powering.tank import SOURCES, ScaledTests, scaled_tests
from powering.tank.model import by_speed

_OF_THE_PREDICTION = (
    *("speed_kn", "froude", "resistance_kN", "effective_power_kW", "wake", "thrust_deduction", "eta_r", "eta_0"),
    *("eta_h", "eta_d", "rpm", "delivered_power_kW", "delivered_power_low_kW", "delivered_power_high_kW"),
    "brake_power_kW",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class TankPrediction:
    """`points` has a row for each speed tested; `self_propelled` is false where its propulsion was not measured.

    `form_factor` is the k that was used, and `used` says whose it is. `prohaska` is his fit, whether used or not.
    `resistance` and `self_propulsion` have the steps from the model to the ship.
    """

    ship: Ship
    form_factor: float
    form_factor_standard_error: float | None
    prohaska: dict[str, Any] | None
    points: pd.DataFrame
    resistance: pd.DataFrame
    self_propulsion: pd.DataFrame | None
    used: dict[str, Any]
    sources: dict[str, str]
    assumed: dict[str, Assumption]
    warnings: list[str]
    tests: ScaledTests = field(repr=False)
    prediction: Prediction = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        keys = ("form_factor", "form_factor_standard_error", "prohaska", "points", "resistance", "self_propulsion")
        return plain(
            {"ship": self.ship.name} | {key: getattr(self, key) for key in (*keys, "used", "assumed", "warnings")}
        )

    def tables(self) -> dict[str, pd.DataFrame]:
        tables = {
            key: table
            for key in ("points", "resistance", "self_propulsion")
            if (table := getattr(self, key)) is not None
        }
        return tables | {"assumed": self.prediction.tables()["assumed"]}


def from_tank(ship: Ship) -> TankPrediction:
    if not ship.tank:
        raise InputError(f"{ship.name} has no [tank]. It needs scale and resistance, the model's speeds and newtons.")
    notes = ["[curves] is not used here, though it goes before [tank] in other commands."] if ship.curves else []
    ship = ship.replace(curves=Curves())
    tests = scaled_tests(ship)
    propelled = np.empty(0) if tests.propulsion is None else tests.propulsion.speed
    speeds = np.concatenate([propelled, tests.speed])
    # Where both tests have a speed, it is that of the self-propulsion.
    rows = np.array([each.min() for each in by_speed(speeds)])
    prediction = predict(ship, speeds[rows] / KNOT)
    within_span = (speeds[rows] >= propelled.min(initial=np.inf)) & (speeds[rows] <= propelled.max(initial=0))
    if propelled.size and not within_span.all():
        notes.append(
            "Beyond the speeds of the self-propulsion test, the wake, the thrust deduction and η_R are "
            "extrapolated along the trend of the default methods."
        )
    fit = tests.prohaska
    return TankPrediction(
        ship=ship,
        form_factor=tests.form_factor,
        form_factor_standard_error=fit.standard_error if fit and tests.form_factor_by == "prohaska" else None,
        prohaska=None
        if fit is None
        else {"form_factor": fit.form_factor, "standard_error": fit.standard_error, "runs": fit.used.sum()},
        points=prediction.points[list(_OF_THE_PREDICTION)].assign(self_propelled=within_span),
        resistance=_resistance(tests),
        self_propulsion=_self_propulsion(tests),
        used={"scaling": tests.scaling, "form_factor": tests.form_factor_by, "scale": tests.scale}
        | {key: prediction.used[key] for key in ("wake", "thrust_deduction", "eta_r", "recipe")},
        sources={f"scaling: {tests.scaling}": SOURCES[tests.scaling]}
        | {key: source for key, source in prediction.sources.items() if not key.startswith("resistance")},
        assumed=prediction.assumed,
        warnings=[*notes, *prediction.warnings],
        tests=tests,
        prediction=prediction,
    )


def _resistance(tests: ScaledTests) -> pd.DataFrame:
    ship = tests.ship
    unit_force = 0.5 * ship.water.density_kg_m3 * tests.speed**2 * ship.hull.wetted_area_m2
    coefficients = {"ctm": tests.total, "cfm": tests.friction, "cw": tests.waves}
    coefficients |= {"cfs": tests.resistance.intermediates["C_F"], "cts": tests.resistance.total_N / unit_force}
    return pd.DataFrame(
        {"model_speed_m_s": tests.model_speed, "froude": tests.model.froude(tests.model_speed)}
        | {f"{key}_x1000": KILO * values for key, values in coefficients.items()}
        | {"speed_kn": tests.speed / KNOT, "resistance_kN": tests.resistance.total_N / KILO}
    )


def _self_propulsion(tests: ScaledTests) -> pd.DataFrame | None:
    if (found := tests.propulsion) is None:
        return None
    return pd.DataFrame(
        {"model_speed_m_s": found.speed / np.sqrt(tests.scale), "speed_kn": found.speed / KNOT}
        | {"tow_force_N": found.tow_force, "model_wake": found.model_wake}
        | found.factors
    )
