"""The two simplified BSRA wake formulas (Parker 1966), as given by Kleppestø (2015), eq. 5.8 and 5.9.

The thesis gives no units. V/√L is taken in knots and feet, and LCB in per cent of L_PP forward of midships.
"""

from functools import partial

import numpy as np

from powering.core.units import FOOT, KNOT, Array
from powering.core.validity import Limit
from powering.propulsion.factor import OPEN_PROPELLER, SINGLE_SCREW, FactorMethod
from powering.resistance.flow import Flow
from powering.ship import Propeller


def wake(flow: Flow, propeller: Propeller, coefficients: tuple[float, ...]) -> Array:
    hull = flow.hull
    L, L_WL = hull.lpp_m, hull.lwl_m
    C_B = hull.block_coefficient * L_WL / L
    speed_length = flow.speed / KNOT / np.sqrt(L / FOOT)
    D_w = hull.beam_m / (hull.volume_m3 ** (1 / 6) * np.sqrt(propeller.diameter_m))
    LCB = (hull.lcb_pct * L_WL - 50 * (L_WL - L)) / L
    constant, of_block, of_speed, of_diameter, of_lcb = coefficients
    return constant + of_block * C_B + of_diameter * D_w + of_lcb * LCB + of_speed * speed_length


def _entry(name: str, title: str, equation: str, least_block: float, *coefficients: float) -> FactorMethod:
    return FactorMethod(
        name=name,
        title=title,
        source=f"Parker (1966), as given by Kleppestø (2015), eq. {equation}",
        inputs=("lpp_m", "beam_m", "volume_m3", "lcb_pct", "diameter_m"),
        limits=(Limit("C_B on L_PP", least_block, 0.8), SINGLE_SCREW, OPEN_PROPELLER),
        formula=partial(wake, coefficients=coefficients),
    )


WAKES = (
    _entry("bsra", "BSRA wake of the methodical series", "5.8", 0.65, -0.478, 0.79, -0.10, 0.170, -0.0072),
    _entry("bsra-general", "BSRA wake of assorted ships", "5.9", 0.55, -0.508, 0.67, -0.05, 0.234, -0.0028),
)
