"""The defaults held against catalogue figures of built ships. They are a check: nothing is fitted to them."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import powering
from powering import Hull, Machinery, Propeller, Ship, propulsion

NOT_MERCHANT = ("fishing", "research, naval", "small ferry")
SIZES = ("loa_m", "lpp_m", "beam_m", "draught_m", "displacement_t", "deadweight_t")
# A service speed is made at this share of the rating and with this sea margin, where the source is silent.
_LOAD_PCT, _MARGIN_PCT = 85, 15


def _given(row: Any, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: row[key] for key in keys if pd.notna(row[key])}


def ships(file: Path, keys: tuple[str, ...] = SIZES, recipe: int | None = None, *, merchant: bool) -> pd.DataFrame:
    """Predicted over actual brake power, from those `keys`, the type, the speed and the screws. Never the diameter."""
    rows, listed = [], pd.read_csv(file)
    for _, row in listed[listed["group"].isin(NOT_MERCHANT) != merchant].iterrows():
        in_service = row["speed_kind"] == "service"
        terms = {"load_pct": _LOAD_PCT, "sea_margin_pct": _MARGIN_PCT} | _given(row, ("load_pct", "sea_margin_pct"))
        actual = row["mcr_kW"] * (terms["load_pct"] / (100 + terms["sea_margin_pct"]) if in_service else 1)
        ship = Ship(
            type=row["type"],
            recipe=recipe,
            design_speed_kn=row["speed_kn"],
            hull=Hull(**_given(row, keys)),
            propeller=Propeller(count=row["screws"], **_given(row, ("series",))),
        )
        result = powering.predict(ship, row["speed_kn"])
        ratio, band = result.points["brake_power_kW"][0] / actual, result.band["factor"]
        inside = abs(np.log(ratio)) <= np.log(band)
        rows.append((row["name"], row["group"], ratio, band, inside, result.points["range"][0]))
    return pd.DataFrame(rows, columns=["name", "group", "ratio", "band", "inside", "range"])


def merchant(file: Path, keys: tuple[str, ...] = SIZES, recipe: int | None = None) -> dict[str, float]:
    rows = ships(file, keys, recipe, merchant=True)
    return {
        "ships": len(rows),
        "median": float(rows["ratio"].median()),
        "rms": float(np.sqrt(np.mean(np.log(rows["ratio"]) ** 2))),
        "inside_pct": 100 * float(rows["inside"].mean()),
        "band": float(rows["band"].median()),
    }


def tugs(file: Path, recipe: int | None = None) -> pd.DataFrame:
    """The bollard pull and the free speed, with no diameter given, and the last resort's share of the consensus."""
    rows = []
    for _, row in pd.read_csv(file).iterrows():
        extreme = row["extreme_draught_m"] if pd.notna(row["extreme_draught_m"]) else 0.42 * row["beam_m"]
        ship = Ship(
            type="tug",
            recipe=recipe,
            hull=Hull(lpp_m=0.93 * row["loa_m"], beam_m=row["beam_m"], draught_m=0.8 * extreme, block_coefficient=0.55),
            machinery=Machinery(mcr_kW=row["mcr_kW"], gear_efficiency=0.97),
        )
        rated = powering.predict(ship, 10).at_rating
        assert rated is not None
        result = powering.predict(ship, rated["speed_kn"])
        assert result.bollard is not None
        weighed = sum(curve.share[0] for curve in result.methods.values() if curve.share is not None)
        point = result.points.iloc[0]
        pull = result.bollard.pull_t / row["bollard_pull_t"]
        rows.append((row["name"], row["speed_kn"], point["speed_kn"], pull, max(1 - weighed, 0), point["range"]))
    return pd.DataFrame(rows, columns=["name", "published_kn", "predicted_kn", "pull_ratio", "last_resort", "range"])


def open_water_error(file: Path) -> tuple[int, float]:
    """How many open propellers, and the rms of ln η_0 of the B-series over theirs, at one thrust and diameter."""
    tests = pd.read_csv(file)
    working = tests[(tests["J"] / tests["P_D"]).between(0.35, 0.9, inclusive="neither")]
    curves = propulsion.wageningen_b(working["Z"], working["AE_A0"], np.minimum(working["P_D"], 1.4))
    point = propulsion.operating_point(curves, working["KT"], working["J"], diameter_m=1, density_kg_m3=1)
    return working["propeller"].nunique(), float(np.sqrt(np.mean(np.log(point.efficiency / working["eta0"]) ** 2)))
