"""Taylor's (1910) wake fraction."""

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit
from powering.propulsion.factor import OPEN_PROPELLER, FactorMethod
from powering.resistance.flow import Flow
from powering.ship import Propeller


def wake(flow: Flow, propeller: Propeller) -> Array:
    C_B = flow.hull.block_coefficient
    return np.where(propeller.count > 1, 0.55 * C_B - 0.20, 0.5 * C_B - 0.05)


WAKE = FactorMethod(
    name="taylor",
    title="Taylor's wake from the block coefficient",
    source="Taylor (1910), as given by Kleppestø (2015), eq. 5.13",
    inputs=("block_coefficient", "count"),
    limits=(Limit("screws", high=2), OPEN_PROPELLER),
    formula=wake,
)
