"""The same ship, engine and duty with each kind of propeller: open or ducted, fixed or controllable."""

from typing import Any

import numpy as np
import pandas as pd

from powering.core.units import KILO, KNOT
from powering.errors import InputError
from powering.prediction import Chain, State, chain_for, grades, limits
from powering.prediction.constraints import unmet
from powering.prediction.duty import COMBINATOR, CONSTANT_RPM
from powering.prediction.pull import FullAhead
from powering.ship import Ship

_WORKED = {"fixed": None, "constant rpm": CONSTANT_RPM, "combinator": COMBINATOR}
COLUMNS = (
    *("series", "pitch", "chosen", "diameter_m", "pitch_ratio", "rpm", "free_speed_kn", "limit"),
    *("bollard_pull_kN", "towing_pull_kN", "cruising_power_kW", "remark"),
)


def alternatives(ship: Ship, chosen: Chain, towing_kn: float, cruising_kn: float) -> pd.DataFrame:
    """`ship` is she as described. What her file gives is kept, as far as it goes with the other kind."""
    own = chosen.ship.propeller
    own_kind = own.series, chosen.sized.duty.operation
    rows = []
    # A power or an open-water curve that was measured on her holds for her own kind of propeller alone.
    is_measured = chosen.kinship.has_power or bool(ship.tank.open_water)
    for series in [chosen.screw.method.name] if is_measured else dict.fromkeys(["b", "ka", chosen.screw.method.name]):
        for pitch, operation in _WORKED.items() if series != "open_water" else [("fixed", None)]:
            is_own = own_kind == (None if series == "open_water" else series, operation)
            row: dict[str, Any] = {"series": series, "pitch": pitch, "chosen": is_own}
            try:
                chain = chosen if is_own else chain_for(_with_kind(ship, series, operation), chosen.options)
                rows.append(row | _performance(chain, towing_kn, cruising_kn))
            except InputError:
                rows.append(row | {"remark": "no pitch in the series suits it"})
    return pd.DataFrame(rows, columns=list(COLUMNS))


def _with_kind(ship: Ship, series: str, operation: str | None) -> Ship:
    changes: dict[str, Any] = {"series": series, "operation": operation, "control": None if operation else "fixed"}
    if series != ship.propeller.series:
        changes |= dict.fromkeys(("open_water", "scale_correction", "area_ratio", "pitch_ratio", "pitch_m"))
        if series == "ka" and not 3 <= ship.propeller.blades <= 5:
            changes["blades"] = None
    return ship.anchored().replace(propeller=ship.propeller.replace(**changes))


def _performance(chain: Chain, towing_kn: float, cruising_kn: float) -> dict[str, Any]:
    engine, speed = limits.engine_of(chain), limits.attainable_speed(chain)
    ahead = FullAhead(State(chain, np.array([0, towing_kn]) * KNOT), engine)
    bollard, towing = np.where(ahead.stalls | ~ahead.is_trusted, np.nan, ahead.pull_N / KILO)
    state = State(chain, np.array([np.nan_to_num(speed), cruising_kn * KNOT]))
    trusted = np.broadcast_to(state.remoteness < grades.FAR, 2)
    cruises = trusted[1] and limits.beyond(state, engine)[1] is None
    remarks = [f"breaks the {each.constraint} limit" for each in unmet(chain.sized)]
    return {
        "diameter_m": float(chain.ship.propeller.diameter_m),
        "pitch_ratio": float(chain.screw.pitch_ratio),
        "rpm": float(engine.rated_rpm),
        "free_speed_kn": float(speed / KNOT) if trusted[0] else np.nan,
        "limit": limits.met(state, engine)[0] if np.isfinite(speed) else None,
        "bollard_pull_kN": bollard,
        "towing_pull_kN": towing,
        "cruising_power_kW": state.brake_power_W[1] / KILO if cruises else np.nan,
        "remark": "; ".join(remarks + ["stalls the engine at the bollard"] * bool(ahead.stalls[0])) or None,
    }
