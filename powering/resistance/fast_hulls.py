"""What the methods for fast hulls share."""

from typing import Any

import numpy as np

from powering.core.units import Array
from powering.core.validity import Limit
from powering.resistance.allowances import appendage_drag, still_air_drag
from powering.resistance.flow import Flow
from powering.resistance.method import proportions
from powering.ship import Hull

ALLOWANCE = 0.0004
"""On C_F, for roughness and correlation (Savitsky 1964)."""
VOLUME_FROUDE = "Fn on the volume"
TRANSOM = Limit(
    "fast_form",
    low=0.5,
    message="it is for fast hulls with a transom; give fast_form = 1 if she is one",
    summary="a fast hull with a transom",
    reaches=np.inf,
    reach=0.5,
)


def is_fast_monohull(hull: Hull) -> bool:
    return hull.is_fast and hull.hulls == 1


def quantities(flow: Flow) -> dict[str, Any]:
    return proportions(flow) | {VOLUME_FROUDE: volume_froude(flow), "fast_form": flow.hull.fast_form}


def volume_froude(flow: Flow) -> Array:
    return flow.froude * np.sqrt(flow.hull.slenderness)


def viscous_parts(flow: Flow) -> dict[str, Array | float]:
    """On the wetted area at rest, with no form factor, N."""
    unit = flow.pressure * flow.hull.wetted_area_m2
    return {
        "friction": unit * flow.friction_coefficient,
        "correlation": unit * ALLOWANCE,
        "appendages": appendage_drag(flow),
    }


def air_drag(flow: Flow) -> Array:
    """With a drag coefficient of 0.7 on the frontal area, N (Savitsky, DeLorme and Datla 2007)."""
    return still_air_drag(flow, 0.7)
