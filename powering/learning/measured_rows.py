"""A ship's own measurements as rows of model tests, for `train`."""

from typing import Any

import numpy as np
import pandas as pd

from powering.core.results import says_computed
from powering.learning.geometry import HULL_KEYS
from powering.prediction.from_tank import TankPrediction
from powering.ship import Appendage, Hull, Propeller

_ALWAYS = ("lwl_m", "beam_m", "draught_fore_m", "draught_aft_m", "volume_m3")
# These follow from the above.
_IMPLIED = ("draught_m", "displacement_t", "block_coefficient", "prismatic_coefficient")
_OF_PROPULSION = ["wake", "thrust_deduction", "eta_r", "eta_h", "eta_d"]


def hull_columns(hull: Hull) -> dict[str, Any]:
    """What was estimated is left out, so that no model takes it for a fact. But a row that states no bulb has none."""
    keys = [key for key in hull.given if key in HULL_KEYS] + ["bulb_area_m2"] * hull.has_bulb
    keys += ["fast_form"] * hull.is_fast
    if "prismatic_coefficient" in keys:
        keys.append("midship_coefficient")
    columns = {key: np.asarray(getattr(hull, key)).item() for key in (*_ALWAYS, *keys) if key not in _IMPLIED}
    return columns | {"appendage_area_m2": float(hull.appendage_drag_area_m2) / Appendage.form_factor}


def propeller_columns(propeller: Propeller) -> dict[str, Any]:
    given: dict[str, Any] = dict(propeller.given) | (
        {"pitch_ratio": propeller.pitch_ratio} if "pitch_m" in propeller.given else {}
    )
    sizes = {key: float(given[key]) for key in ("diameter_m", "blades", "area_ratio", "pitch_ratio") if key in given}
    return {"nozzle": int(propeller.in_nozzle), "count": int(propeller.count)} | sizes


def tank_rows(result: TankPrediction) -> pd.DataFrame:
    """Only what was measured: propulsion is blank at the speeds that had no self-propulsion run."""
    ship, tests, points = result.ship, result.tests, result.points
    series = "computed" if says_computed(pd.Series([ship.name])).any() else "tank tests"
    residuary = np.interp(points["speed_kn"], result.resistance["speed_kn"], tests.total - tests.friction)
    rows = pd.DataFrame(
        {"hull": ship.name, "series": series, "type": ship.type, "froude": points["froude"]}
        | {"cr_x1000": 1000 * residuary, "model_length_m": tests.model.length}
    )
    if (propelled := result.self_propulsion) is not None:
        was_run = np.isclose(points["speed_kn"].to_numpy()[:, None], propelled["speed_kn"].to_numpy()).any(axis=1)
        rows[_OF_PROPULSION] = points[_OF_PROPULSION].where(pd.Series(was_run), axis="index")
    propeller = result.prediction.state.chain.design.propeller
    return rows.assign(**hull_columns(ship.hull), **propeller_columns(propeller))
