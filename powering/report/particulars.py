"""The ship's main particulars, with which every report on a ship opens."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from powering.core.description import Assumption
from powering.report.cells import cell, figures_spec
from powering.report.document import Facts, Section
from powering.report.labels import label_of
from powering.ship import Ship

PROPELLERS = {"b": "Wageningen B", "ka": "Ka in nozzle 19A", "open_water": "own open-water curve"}
_OF_HULL = (
    *("loa_m", "lwl_m", "lpp_m", "beam_m", "demihull_beam_m", "draught_m", "draught_fore_m", "draught_aft_m"),
    *("displacement_t", "deadweight_t", "block_coefficient"),
)
_ON_TRIAL = ("draught_m", "draught_fore_m", "draught_aft_m", "displacement_t")
_SPECS = {"loa_m": ".2f", "block_coefficient": ".3f", "area_ratio": ".2f", "pitch_ratio": ".2f", "gear_ratio": ".2f"}
# A value that follows exactly from an estimate is one too.
_RESTS_ON = {"displacement_t": "volume_m3", "block_coefficient": "volume_m3", "draught_m": "draught_aft_m"}
_MARK = " *"


def particulars(
    ship: Ship,
    assumed: Mapping[str, Assumption],
    found: Mapping[str, Any] | None = None,
    *,
    on_trial: bool = False,
    heading: str = "Particulars",
) -> Section:
    """`found` has the values of propeller and engine that a result has settled, by their keys."""

    def fact(key: str, value: Any, table: str = "") -> Iterator[tuple[str, str]]:
        is_estimate = not table and (key in assumed or (_RESTS_ON.get(key) in assumed and key not in ship.hull.given))
        if value is not None and not np.ndim(value) and (isinstance(value, str) or np.isfinite(value)):
            words, symbol, unit = label_of(key, table)
            spec = _SPECS.get(key) or {"m": ".2f", "t": unit == "t" and figures_spec(value)}.get(unit) or "g"
            spec = ".4g" if key == "rpm" else spec
            if key == "pitch_ratio" and ship.propeller.control == "controllable":
                words = "Design pitch ratio"
            text = f"{cell(value, spec)} {unit}".rstrip().replace("_", " ")
            yield f"{words}, {symbol}".removesuffix(", "), text + _MARK * is_estimate

    def settled(owner: object, key: str) -> Any:
        estimate = assumed[key].value if key in assumed else None
        return next(
            (each for each in ((found or {}).get(key), getattr(owner, key), estimate) if each is not None), None
        )

    hull, propeller, machinery = ship.hull, ship.propeller, ship.machinery
    is_level = np.all(hull.draught_fore_m == hull.draught_aft_m)
    keys = [key for key in _OF_HULL if not (is_level and key in ("draught_fore_m", "draught_aft_m"))]
    first = [*fact("type", ship.type), *(each for key in keys for each in fact(key, getattr(hull, key)))]
    first += [each for key in _ON_TRIAL if on_trial for each in fact(key, getattr(ship.trial, key), "trial")]
    second = [
        *fact("design_speed_kn", ship.design_speed_kn),
        *fact("series", PROPELLERS[propeller.series or "open_water"]),
    ]
    for key in ("count", "control", "diameter_m", "blades", "area_ratio", "pitch_ratio", "rpm"):
        second += fact(key, settled(propeller, key))
    second += [*fact("mcr_kW", settled(machinery, "mcr_kW"))] or [(label_of("mcr_kW").words, "not given")]
    for key in ("engine", "engine_rpm", "gear_ratio"):
        second += fact(key, settled(machinery, key))
    has_estimates = any(value.endswith(_MARK) for _, value in (*first, *second))
    footnote = ["* Not given, and so estimated or designed by the program."] * has_estimates
    return Section(heading, [Facts([first, second]), *footnote], "leading")
