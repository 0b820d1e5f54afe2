"""A trial's corrected runs as rows of model tests, for `train`."""

from typing import Any

import numpy as np
import pandas as pd

from powering.comparison.diagnosis import by_run, obstacle
from powering.comparison.match import Match
from powering.core.units import KILO, KNOT
from powering.learning.geometry import HULL_KEYS
from powering.ship import Appendage, Hull

_ALWAYS = ("lwl_m", "beam_m", "draught_fore_m", "draught_aft_m", "volume_m3")
# These follow from the above.
_IMPLIED = ("draught_m", "displacement_t", "block_coefficient", "prismatic_coefficient")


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
    given = dict(match.design.ship.propeller.given)
    if "pitch_m" in given:
        given["pitch_ratio"] = match.design.ship.propeller.pitch_ratio
    rows = pd.DataFrame(
        {"hull": hull_name, "series": series, "type": ship.type, "speed_kn": points.speed / KNOT}
        | {"resistance_kN": resistance / KILO}
        | measured
        | _particulars(ship.hull)
        | {key: float(getattr(ship.water, key)) for key in ("density_kg_m3", "viscosity_m2_s")}
        | {"nozzle": int(propeller.in_nozzle), "count": int(propeller.count)}
        | {key: float(given[key]) for key in ("diameter_m", "blades", "area_ratio", "pitch_ratio") if key in given}
    )
    return rows[np.isfinite(resistance)]


def _particulars(hull: Hull) -> dict[str, Any]:
    """What was estimated is left out, so that no model takes it for a fact. But a row that states no bulb has none."""
    keys = [key for key in hull.given if key in HULL_KEYS] + ["bulb_area_m2"] * hull.has_bulb
    if "prismatic_coefficient" in keys:
        keys.append("midship_coefficient")
    columns = {key: np.asarray(getattr(hull, key)).item() for key in (*_ALWAYS, *keys) if key not in _IMPLIED}
    return columns | {"appendage_area_m2": float(hull.appendage_drag_area_m2) / Appendage.form_factor}
