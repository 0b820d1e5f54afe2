"""Harvald's (1983) diagrams of wake and thrust deduction, in the formulas of Kristensen and Lützen (2012).

Copies disagree on the sign of the section-shape term F_a, so the registered methods leave it at zero.
"""

from functools import partial

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit
from powering.propulsion.factor import OPEN_PROPELLER, FactorMethod
from powering.resistance.flow import Flow
from powering.ship import Propeller

# Kleppestø (2015), 5.2.3: a free propeller halves the thrust deduction, a bulbous stern takes off a quarter.
_STERN_FACTOR = {"conventional": 1.0, "open": 0.5, "bulbous": 0.75}


def single_screw_wake(beta: Array, C_B: Array, delta: Array, F_a: float = 0) -> Array:
    """With β = B/L and δ = D/L."""
    w1 = 0.1 * beta + 0.149 + (0.05 * beta + 0.449) / ((585 - 5027 * beta + 11700 * beta**2) * (0.98 - C_B) ** 3 + 1)
    w2 = 0.025 * F_a / (100 * (C_B - 0.7) ** 2 + 1)
    w3 = np.minimum(0.1, -0.18 + 0.00756 / (delta + 0.002))
    return w1 + w2 + w3


def single_screw_thrust_deduction(beta: Array, C_B: Array, delta: Array, F_a: float = 0) -> Array:
    t1 = 0.625 * beta + 0.08 + (0.165 - 0.25 * beta) / ((825 - 8060 * beta + 20300 * beta**2) * (0.98 - C_B) ** 3 + 1)
    return t1 - 0.01 * F_a + 2 * (delta - 0.04)


def _twin_screw_wake(C_B: Array) -> Array:
    return 1.133 * C_B**2 - 0.797 * C_B + 0.215


def _variables(flow: Flow, propeller: Propeller) -> tuple[Array, Array, Array]:
    hull = flow.hull
    return 1 / hull.length_beam, hull.block_coefficient, propeller.diameter_m / hull.lwl_m


def wake(flow: Flow, propeller: Propeller) -> Array:
    single = single_screw_wake(*_variables(flow, propeller))
    return np.where(propeller.count > 1, _twin_screw_wake(flow.hull.block_coefficient), single)


def thrust_deduction(flow: Flow, propeller: Propeller) -> Array:
    single = single_screw_thrust_deduction(*_variables(flow, propeller)) * _STERN_FACTOR[flow.hull.stern_arrangement]
    return np.where(propeller.count > 1, 0.0665 + 0.62833 * _twin_screw_wake(flow.hull.block_coefficient), single)


_INPUTS = ("lwl_m", "beam_m", "block_coefficient", "diameter_m", "count")
_entry = partial(
    FactorMethod,
    name="harvald",
    source="Harvald (1983), in the formulas of Kristensen and Lützen (2012)",
    limits=(
        Limit("C_B", 0.4, 0.9),
        Limit("L/B", 5, 8.33),
        Limit("D/L", 0.02, 0.07),
        Limit("screws", high=2),
        OPEN_PROPELLER,
    ),
)
WAKE = _entry(title="Harvald's wake of merchant ship models", inputs=_INPUTS, formula=wake)
THRUST_DEDUCTION = _entry(
    title="Harvald's thrust deduction, with his stern corrections",
    inputs=(*_INPUTS, "stern_arrangement"),
    formula=thrust_deduction,
)
