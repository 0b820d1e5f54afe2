"""What appendages, tunnels and roughness add to the bare hull: one force, whichever method gave the rest."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from powering.core.description import kept
from powering.core.units import Array
from powering.resistance.allowances import appendage_drag, extra_roughness, tunnel_drag
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance
from powering.ship import Hull


@kept
def bare(hull: Hull) -> Hull:
    """Without appendages, tunnels or extra roughness. It is the hull itself where its recipe has no increments."""
    fitted_out = hull.appendages or hull.thruster_diameters_m or "roughness_um" in hull.given
    if hull.defaults.typical_appendages is None or not fitted_out:
        return hull
    return hull.replace(appendages=(), thruster_diameters_m=None, roughness_um=None)


@kept
def _smooth(hull: Hull) -> Hull:
    return hull.replace(roughness_um=None) if "roughness_um" in hull.given else hull


def increments(flow: Flow) -> dict[str, Array | float]:
    """By Holtrop and Mennen's terms, N."""
    hull = flow.hull
    return {
        "appendages": appendage_drag(flow),
        "thrusters": tunnel_drag(flow),
        "roughness": flow.pressure * ((hull.wetted_area_m2 + hull.appendage_area_m2) * extra_roughness(hull)),
    }


def built_in_appendages(result: Resistance, flow: Flow) -> Array | float:
    """A method with no term for appendages already holds those of a typical vessel, N."""
    share = flow.hull.defaults.typical_appendages
    if share is None or "appendages" in result.components_N:
        return 0.0
    return flow.friction_coefficient * flow.pressure * (share * flow.hull.wetted_area_m2)


def completed(flow: Flow, compute: Callable[[Hull], Resistance]) -> Resistance:
    """A method's resistance, with the increments that it has no term for. That for roughness replaces its own."""
    if bare(flow.hull) is flow.hull:
        return compute(flow.hull)
    result, forces = compute(_smooth(flow.hull)), increments(flow)
    listed = np.asarray(flow.hull.appendage_area_m2) > 0
    forces["appendages"] = forces["appendages"] - built_in_appendages(result, flow) * listed
    parts, total = dict(result.components_N), result.total_N
    for name, force in forces.items():
        if (name == "roughness" or name not in parts) and np.any(force):
            parts[name], total = parts.get(name, np.zeros(np.shape(total))) + force, total + force
    return replace(result, total_N=total, components_N=parts)
