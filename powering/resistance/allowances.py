"""Drag beyond the bare, smooth hull's: appendages, tunnels, roughness, still air and model-ship correlation."""

import numpy as np

from powering.core.units import AIR_DENSITY, Array, Values
from powering.resistance.flow import Flow
from powering.ship import Hull


def appendage_drag(flow: Flow) -> Array | float:
    """R_APP = q C_F Σ (1 + k2) S_APP, N (Holtrop and Mennen 1982)."""
    hull = flow.hull
    return flow.friction_coefficient * (flow.pressure * hull.appendage_drag_area_m2) if hull.appendages else 0.0


def tunnel_drag(flow: Flow) -> Array | float:
    """ρ V² π d² C_BTO for each thruster tunnel, N (Holtrop and Mennen 1982)."""
    squares = sum(diameter**2 for diameter in flow.hull.thruster_diameters_m)
    return 2 * flow.pressure * np.pi * squares * flow.hull.thruster_drag_coefficient if squares else 0.0


def still_air_drag(flow: Flow, coefficient: float = 0.8) -> Array:
    """On the frontal area, N. The default drag coefficient is that of ITTC 1978."""
    return coefficient * 0.5 * AIR_DENSITY * flow.hull.frontal_area_m2 * flow.speed**2


def extra_roughness(hull: Hull) -> Array:
    """Holtrop and Mennen's addition to C_A for a hull rougher than 150 µm."""
    k_s = hull.roughness_um * 1e-6
    return np.where(hull.roughness_um > 150, (0.105 * np.cbrt(k_s) - 0.005579) / np.cbrt(hull.lwl_m), 0.0)


def bowden_davison(roughness_m: Values, length_m: Values) -> Array:
    """ΔC_F of the original ITTC 1978 procedure. It includes the correlation allowance."""
    return (105 * np.cbrt(np.divide(roughness_m, length_m)) - 0.64) * 1e-3


def townsin(roughness_m: Values, length_m: Values, reynolds: Values) -> Array:
    """ΔC_F of the revised ITTC 1978 procedure, for roughness alone."""
    return 0.044 * (np.cbrt(np.divide(roughness_m, length_m)) - 10 / np.cbrt(reynolds)) + 0.000125


def ittc_correlation(reynolds: Values) -> Array:
    """C_A that goes with Townsin's roughness allowance."""
    return (5.68 - 0.6 * np.log10(reynolds)) * 1e-3
