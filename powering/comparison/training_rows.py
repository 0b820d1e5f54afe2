"""A trial's corrected runs as rows of model tests, for `train`."""

from typing import Any

import numpy as np
import pandas as pd

from powering.comparison.diagnosis import by_run, obstacle
from powering.comparison.match import Match
from powering.core.units import KILO, KNOT
from powering.learning.measured_rows import hull_columns, propeller_columns


def training_rows(match: Match, hull_name: str, series: str) -> pd.DataFrame:
    """A trial measures no resistance. A row has the one that the prediction's own propulsion turns into the trial's
    power, so that a model trained on it gives that power back.

    Only with the propeller's own open-water curve is the trial's wake sure enough to be used, and written, instead.
    """
    ship, state, points = match.chain.ship, match.state, match.points
    propeller, screw = ship.propeller, match.chain.screw
    measured: dict[str, Any] = {}
    if not match.chain.selection.by_components or state.estimates:
        resistance = points.power * state.efficiencies["eta_d"] / points.speed
    else:
        wake = state.factors["wake"].value
        if propeller.open_water is not None and obstacle(match) is None:
            wake = measured["wake"] = by_run(match, points)["wake"]
        absorbed = points.power * state.factors["eta_r"].value / propeller.count
        thrust = screw.at_power(absorbed, points.speed * (1 - wake)).thrust_N * propeller.count
        resistance = thrust * (1 - state.thrust_deduction)
    rows = pd.DataFrame(
        {"hull": hull_name, "series": series, "type": ship.type, "speed_kn": points.speed / KNOT}
        | {"resistance_kN": resistance / KILO}
        | measured
        | hull_columns(ship.hull)
        | {key: float(getattr(ship.water, key)) for key in ("density_kg_m3", "viscosity_m2_s")}
        | propeller_columns(match.design.ship.propeller)
    )
    return rows[np.isfinite(resistance)]
