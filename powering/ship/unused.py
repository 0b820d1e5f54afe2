"""The keys that were given and that nothing reads, whatever the command."""

from collections.abc import Mapping, Sequence
from dataclasses import fields

import numpy as np

from powering.ship.particulars import CARGO_KEYS
from powering.ship.ship import Ship

_TWIN_KEYS = ("rudders", "shaft_brackets", "bossings")
_TRIAL_KEYS_NAMED = 3


def idle_keys(ship: Ship, loading: str | None = None) -> dict[str, str]:
    """Each with the reason. `loading` is the one in use."""
    hull, twin = ship.hull, ship.propeller.count > 1
    used = hull.size.used
    if loading is not None and "deadweight_t" in ship.loadings[loading].given:
        used += ("deadweight_t",)
    caps_a_length = hull.given.keys().isdisjoint(("lwl_m", "los_m")) or ("los_m" not in hull.given and hull.has_bulb)
    reasons = {
        **{key: "other keys give the size" for key in CARGO_KEYS if key not in used},
        **{key: "only checked against the others" for key in ("loa_m", "moulded_depth_m") if key not in used},
        **dict.fromkeys(() if np.any(twin) else _TWIN_KEYS, "for twin screws only"),
    }
    if caps_a_length:
        reasons.pop("loa_m", None)
    if not hull.has_bulb:
        reasons["bulb_height_m"] = "there is no bulb_area_m2"
    if not hull.thruster_diameters_m:
        reasons["thruster_drag_coefficient"] = "there is no thruster_diameters_m"
    if np.all(twin):
        reasons["stern_arrangement"] = "for a single screw only"
    idle = {key: reason for key, reason in reasons.items() if key in hull.given}
    others = [name for name in ship.loadings if name != loading]
    return idle | {f"loadings.{name}": "predict and sweep take one with --loading" for name in others}


def trial_keys(ship: Ship) -> list[str]:
    return [field.name for field in fields(ship.trial) if getattr(ship.trial, field.name) is not field.default]


def worded(unused: Mapping[str, str]) -> list[str]:
    """One warning, or none."""
    by_reason: dict[str, list[str]] = {}
    for key, reason in unused.items():
        by_reason.setdefault(reason, []).append(key)
    groups = [f"{_listed(keys)} ({reason})" for reason, keys in by_reason.items()]
    return [f"Not used: {'; '.join(groups)}."] if groups else []


def _listed(keys: Sequence[str]) -> str:
    text = ", ".join(keys)
    if not text.startswith("trial."):
        return text
    return "[trial]" if len(keys) > _TRIAL_KEYS_NAMED else "[trial] " + text.replace("trial.", "")
