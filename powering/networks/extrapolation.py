"""Between a tank's C_R and a ship's resistance, both ways."""

from dataclasses import replace

import numpy as np

from powering.core.units import Array, Values
from powering.core.validity import RangeCheck
from powering.resistance.fast_hulls import air_drag, viscous_parts
from powering.resistance.flow import Flow
from powering.resistance.holtrop_1984 import form_factor_1984
from powering.resistance.increments import completed
from powering.resistance.result import Resistance, summed
from powering.resistance.scaling import (
    marintek_form_factor,
    model_friction_coefficient,
    scale_ittc_1978,
    scale_marintek,
)

# Holtrop's formula runs away for barge-like hulls; measured form factors stay under this.
_LARGEST_FORM_FACTOR = 0.5


def full_scale(target: str, cr: Values, flow: Flow, model_length_m: Values) -> Resistance:
    """`cr_form` scales as MARINTEK does. `cr` scales by ITTC 1978, with Holtrop's (1984) form factor."""
    return completed(flow, lambda hull: _scaled(target, cr, Flow(hull, flow.speed, flow.water), model_length_m))


def _scaled(target: str, cr: Values, flow: Flow, model_length_m: Values) -> Resistance:
    if target == "cr_form":
        return scale_marintek(cr, flow.hull, flow.speed, flow.water)
    with np.errstate(all="ignore"):
        k = np.fmax(np.fmin(form_factor_1984(flow.hull) - 1, _LARGEST_FORM_FACTOR), 0)
    waves = np.asarray(cr) - k * model_friction_coefficient(flow.froude, model_length_m)
    result = scale_ittc_1978(waves, flow.hull, flow.speed, flow.water, form_factor=k)
    # Where the form factor is too large for the hull, the waves alone come out negative.
    parts = dict(result.components_N)
    residuary = parts["residuary"] + parts.pop("form")
    parts |= {"friction": parts["friction"] + np.minimum(residuary, 0), "residuary": np.maximum(residuary, 0)}
    if not flow.hull.is_fast_or_catamaran:
        return replace(result, components_N=parts, froude_scaled=())
    # A fast craft's models are scaled as her methods are: by Froude's method, with their allowances.
    share = 1.0 if flow.hull.hulls > 1 else flow.hull.fast_form
    fast = {"residuary": np.asarray(cr) * unit_force_N(flow), "air": air_drag(flow)} | viscous_parts(flow)
    mixed = {name: (1 - share) * parts.get(name, 0) + share * fast.get(name, 0) for name in parts | fast}
    return summed(flow, mixed, RangeCheck, for_two_hulls=True, for_fast_craft=np.asarray(share) > 0.5)


def unit_force_N(flow: Flow) -> Array:
    """½ ρ V² S."""
    return flow.pressure * flow.hull.wetted_area_m2


def from_full_scale(target: str, total_N: Values, flow: Flow, model_length_m: Values) -> Array:
    """The C_R that `full_scale` turns into this resistance."""
    without = sum(full_scale(target, 0.0, flow, model_length_m).components_N.values())
    return (np.asarray(total_N) - without) / unit_force_N(flow)


def of_method(target: str, result: Resistance, flow: Flow, model_length_m: Values) -> Array:
    """The C_R that a method predicts for a tank model: C_W + k C_F, or its total scaled down if it has no parts."""
    if not result.froude_scaled:
        return from_full_scale(target, result.total_N, flow, model_length_m)
    waves = sum(result.components_N[name] for name in result.froude_scaled) / unit_force_N(flow)
    k = np.asarray(result.form_factor) - (marintek_form_factor(flow.hull) if target == "cr_form" else np.zeros(()))
    return np.where(
        np.isnan(result.total_N), np.nan, waves + k * model_friction_coefficient(flow.froude, model_length_m)
    )
