"""From a tank's residuary coefficient C_R to the resistance of the ship."""

import numpy as np

from powering.core.arguments import public
from powering.core.checks import numbers, within
from powering.core.units import GRAVITY, Array, Values
from powering.core.validity import RangeCheck
from powering.core.water import Water
from powering.errors import choose
from powering.resistance import allowances
from powering.resistance.flow import Flow, friction_coefficient
from powering.resistance.result import Resistance, summed
from powering.ship import Hull

_MARINTEK_CORRELATION = -0.228e-3
_TANK_VISCOSITY = 1.1386e-6  # fresh water at 15 °C


def model_friction_coefficient(froude: Values, model_length_m: Values) -> Array:
    """C_F of a model of that length in a tank at 15 °C."""
    speed = np.maximum(froude, 0.01) * np.sqrt(GRAVITY * np.asarray(model_length_m))
    return friction_coefficient(speed * model_length_m / _TANK_VISCOSITY)


def marintek_form_factor(hull: Hull) -> Array:
    """k0 of Kleppestø (2015), eq. 3.3."""
    phi = hull.block_coefficient / hull.lwl_m * np.sqrt((hull.draught_aft_m + hull.draught_fore_m) * hull.beam_m)
    return 0.6 * phi + 145 * phi**3.5


@public
def scale_marintek(
    cr: Values, hull: Hull, speeds_m_s: Values, water: Water | None = None, *, appendage_wake: Values = 0.0
) -> Resistance:
    """The ship's resistance by MARINTEK's procedure, in newtons.

    `cr` must have been reduced with MARINTEK's form factor. Leave the hull's `appendages` empty if they were on the
    model; `appendage_wake` is the wake fraction where they sit.

    Speeds are in m/s. Source: Kleppestø (2015), MSc thesis, NTNU, chapter 3.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=40, beam_m=10, draught_m=4, volume_m3=880, ship_type="fishing", recipe=1)
    >>> round(resistance.scale_marintek(0.004, hull, 6).total_N / 1000)
    57
    """
    flow, C_R = Flow(hull, speeds_m_s, water), numbers("cr", cr)
    S, C_F, k0 = hull.wetted_area_m2, flow.friction_coefficient, marintek_form_factor(hull)
    delta_C_F = np.maximum(110.31 * (hull.roughness_um * flow.speed) ** 0.21 - 403.33, 0) * C_F**2
    qS = flow.pressure * S
    components = {
        "friction": qS * C_F,
        "roughness": qS * delta_C_F,
        "form": qS * k0 * (C_F + delta_C_F),
        "residuary": qS * C_R,
        "air": qS * 0.001 * hull.frontal_area_m2 / S,
        "transom": qS * 0.029 * (hull.transom_area_m2 / S) ** 1.5 / np.sqrt(C_F),
        "appendages": (1 - within("appendage_wake", appendage_wake, 0, 1)) ** 2 * allowances.appendage_drag(flow),
        "correlation": qS * _MARINTEK_CORRELATION,
    }
    intermediates = {"k0": k0, "C_F": C_F, "delta_C_F": delta_C_F, "S": S}
    return summed(
        flow,
        components,
        RangeCheck,
        intermediates=intermediates,
        froude_scaled=("residuary",),
        form_factor=k0,
        for_two_hulls=True,
    )


@public
def scale_ittc_1978(
    cr: Values,
    hull: Hull,
    speeds_m_s: Values,
    water: Water | None = None,
    *,
    form_factor: Values = 0.0,
    roughness: str = "townsin",
) -> Resistance:
    """The ship's resistance by the ITTC 1978 procedure, in newtons.

    `cr` is C_T - (1 + k) C_F of the model, with k the `form_factor` given here. `roughness` is "townsin", with the
    revised correlation allowance, or "bowden-davison", which includes one.

    Speeds are in m/s. Source: the ITTC 1978 performance prediction method, procedure 7.5-02-03-01.4.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=205, beam_m=32, draught_m=10, volume_m3=37500, recipe=1)
    >>> round(resistance.scale_ittc_1978(0.0005, hull, 10, form_factor=0.15).total_N / 1000)
    917
    """
    flow, C_R = Flow(hull, speeds_m_s, water), numbers("cr", cr)
    k = within("form_factor", form_factor, -0.1, 0.95, "It is k, not 1 + k.")
    S, C_F, k_s = hull.wetted_area_m2, flow.friction_coefficient, hull.roughness_um * 1e-6
    if choose("roughness", roughness, ("townsin", "bowden-davison")) == "townsin":
        reynolds = 10 ** flow.log_reynolds()
        delta_C_F, C_A = allowances.townsin(k_s, hull.lwl_m, reynolds), allowances.ittc_correlation(reynolds)
    else:
        delta_C_F, C_A = allowances.bowden_davison(k_s, hull.lwl_m), np.zeros(())
    qS = flow.pressure * S
    components = {
        "friction": qS * C_F,
        "form": qS * k * C_F,
        "roughness": qS * delta_C_F,
        "residuary": qS * C_R,
        "air": allowances.still_air_drag(flow),
        "appendages": allowances.appendage_drag(flow),
        "thrusters": allowances.tunnel_drag(flow),
        "correlation": qS * C_A,
    }
    intermediates = {"C_F": C_F, "delta_C_F": delta_C_F, "C_A": C_A, "S": S}
    return summed(
        flow,
        components,
        RangeCheck,
        intermediates=intermediates,
        froude_scaled=("residuary",),
        form_factor=k,
        for_two_hulls=True,
    )
