"""Frozen descriptions of a ship, with estimates for the particulars that are missing."""

from powering.ship.curves import ConsumptionTable, LoadLimitTable, OpenWaterTable, SpeedPowerCurve, WindTable
from powering.ship.hull import Hull
from powering.ship.kinds import SHIP_TYPES
from powering.ship.machinery import Machinery
from powering.ship.measured import Curves, Tank
from powering.ship.particulars import Appendage
from powering.ship.propeller import Propeller
from powering.ship.ship import Ship
from powering.ship.trial_setup import TrialSetup

__all__ = [
    "SHIP_TYPES",
    "Appendage",
    "ConsumptionTable",
    "Curves",
    "Hull",
    "LoadLimitTable",
    "Machinery",
    "OpenWaterTable",
    "Propeller",
    "Ship",
    "SpeedPowerCurve",
    "Tank",
    "TrialSetup",
    "WindTable",
]
