"""Many designs through the prediction's chain, a block at a time."""

from powering.sweeping.designs import Designs
from powering.sweeping.hull_list import HullList
from powering.sweeping.result import Sweep
from powering.sweeping.ship_list import ShipList
from powering.sweeping.variants import Variants
from powering.sweeping.workflow import Survey, speeds_for

__all__ = ["Designs", "HullList", "ShipList", "Survey", "Sweep", "Variants", "speeds_for"]
