"""What the user should know of a trial, though no check has failed: long reaches, and input that played no part."""

from collections.abc import Iterator

import numpy as np

from powering.core.units import KILO, KNOT
from powering.ship.trial_setup import FUJIWARA_KEYS
from powering.trials.analysis import Analysis
from powering.trials.audit_trail import AuditTrail
from powering.trials.contract import Target
from powering.trials.fairing import Fairing
from powering.trials.methods import FIT_OPTIONS
from powering.trials.options import TrialOptions

_LARGE_CORRECTION = 0.3
_SCATTERED_ALPHA = 0.05
_POWER_SLACK, _SPEED_SLACK = 0.03, 0.01
# Keys of [trial], by the methods that read them.
_KEYS_OF = {
    ("wind",): (
        *("wind_table", "frontal_area_m2", "anemometer_height_m", "wind_reference_height_m", "wind_profile"),
        *("air_temperature_c", "air_pressure_hPa"),
    ),
    ("fujiwara",): FUJIWARA_KEYS,
    ("stawave-1", "stawave-2", "snnm"): ("waves",),
    ("stawave-1",): ("bow_length_m",),
    ("stawave-1", "snnm"): ("entrance_length_m",),
    ("snnm",): ("run_length_m",),
    ("stawave-2", "snnm"): ("gyradius_ratio",),
    ("raven", "lackenby"): ("shallow_water",),
    ("lackenby",): ("xi_v",),
    ("water", "raven"): ("wetted_area_m2",),
    ("direct-power", "rational"): ("xi_p",),
    ("direct-power", "rational", "water", "raven"): ("eta_d",),
    ("direct-power", "raven", "lackenby", "displacement"): ("xi_n",),
    ("toki", "schoenherr"): ("thrust_deduction", "eta_r"),
}


def of(case: Analysis) -> Iterator[str]:
    log, fairing = case.log, case.fairing
    yield from _unused_options(case.options)
    for target in case.targets:
        yield from _extrapolation(target, fairing, case.points[target.name].speed_kn * KNOT)
    share = np.abs(case.found.ideal.power / log.power - 1)
    if (large := share > _LARGE_CORRECTION).any():
        yield f"The power of {log.name(large)} is corrected by up to {100 * share.max():.0f} %: too much to trust."
    if (model := fairing.model) is None:
        return
    alphas, (low, high) = fairing.alphas(model), model.speed_range
    if np.ptp(alphas) > _SCATTERED_ALPHA * alphas.mean():
        yield (
            f"The tank's power over the trial's runs from {alphas.min():.3f} to {alphas.max():.3f} between settings, "
            "so the tank's curve does not have the shape of the ship's."
        )
    if fairing.speed.min() < 0.99 * low or fairing.speed.max() > 1.01 * high:
        yield f"Some runs lie beyond model_curve's {low / KNOT:.1f} to {high / KNOT:.1f} kn, where it is extrapolated."


def unused_keys(case: Analysis, trail: AuditTrail) -> list[str]:
    """Those of `[trial]` that this log and these methods had no use for."""
    if case.ship is None:
        return []
    used = {method.name for step, method in trail.used.items() if step != "current"}
    used |= {"toki"} if case.log.is_estimated else set()
    idle = [key for methods, keys in _KEYS_OF.items() if used.isdisjoint(methods) for key in keys]
    return case.ship.trial.given(
        *idle, *(["depth_m"] if case.log.has("depth_m") or case.log.has("under_keel_m") else [])
    )


def _unused_options(options: TrialOptions) -> list[str]:
    default = TrialOptions().fit
    return [
        f"{key} has no effect on the {options.current} method: it is for {' and '.join(methods)}."
        for key, methods in FIT_OPTIONS.items()
        if options.current not in methods and not np.array_equal(getattr(options.fit, key), getattr(default, key))
    ]


def _extrapolation(target: Target, fairing: Fairing, speed: float) -> Iterator[str]:
    name = {"eedi": "EEDI"}.get(target.name, target.name)
    lowest, highest = fairing.power.min(), fairing.power.max()
    if not lowest * (1 - _POWER_SLACK) <= target.power <= highest * (1 + _POWER_SLACK):
        yield (
            f"The {name} power of {target.power / KILO:.0f} kW is outside the corrected runs' {lowest / KILO:.0f} to "
            f"{highest / KILO:.0f} kW, so its speed is extrapolated."
        )
    tank = fairing.model.speed_range if fairing.model and target.conversion == "none" else target.tested_speeds
    if not tank[0] * (1 - _SPEED_SLACK) <= speed <= tank[1] * (1 + _SPEED_SLACK):
        yield f"The {name} speed of {speed / KNOT:.2f} kn lies beyond the ends of the tank's curve."
