"""The example trawler's trial, and the yards' files in `cases/`, which were made from the examples or invented."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from powering import analyse_trial, load_ship
from powering.core.shipped import EXAMPLES

CASES = Path(__file__).parent / "cases"
TRAWLER, TANKER, COASTER = EXAMPLES / "trawler.toml", EXAMPLES / "tanker.toml", CASES / "coaster.toml"
# What each ship truly makes at her contract's power.
TRAWLER_KN, TANKER_KN, COASTER_KN = 14.22, 14.55, 12.50


def trawler_runs():
    return pd.read_csv(EXAMPLES / "trawler_trial.csv").astype({"shaft_power_kW": float, "wind_angle_deg": float})


def case(name, ship=TRAWLER, **choices):
    if name.endswith(".toml"):
        return analyse_trial(EXAMPLES / "tanker_trial.csv", CASES / name, **choices)
    own = (CASES / name).with_suffix(".toml")
    return analyse_trial(
        CASES / name, COASTER if name.startswith("coaster") else own if own.exists() else ship, **choices
    )


def with_setup(path, **keys):
    ship = load_ship(path)
    return ship.replace(trial=replace(ship.trial, **keys))


def said(result):
    return " ".join(result.warnings)
