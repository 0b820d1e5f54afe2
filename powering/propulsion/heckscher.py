"""Heckscher's thrust deduction, from the prismatic coefficient."""

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit
from powering.propulsion.factor import OPEN_PROPELLER, FactorMethod
from powering.resistance.flow import Flow
from powering.ship import Propeller
from powering.ship.kinds import SMALL_CRAFT


def thrust_deduction(flow: Flow, propeller: Propeller) -> Array:
    C_P = flow.hull.prismatic_coefficient
    single = 0.77 * C_P - 0.30 if flow.hull.ship_type in SMALL_CRAFT else 0.5 * C_P - 0.12
    return np.where(propeller.count > 1, 0.5 * C_P - 0.18, single)


THRUST_DEDUCTION = FactorMethod(
    name="heckscher",
    title="Heckscher's thrust deduction for cargo ships, twin screws and trawlers",
    source="Heckscher, as commonly quoted",
    inputs=("prismatic_coefficient", "count"),
    limits=(Limit("C_B", high=0.84), Limit("screws", high=2), OPEN_PROPELLER),
    formula=thrust_deduction,
)
