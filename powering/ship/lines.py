"""The keys that a hull takes from her geometry, beside those that were typed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from powering.core.units import KILO
from powering.errors import InputError

if TYPE_CHECKING:
    from powering.geometry.surface import Surface

DRAUGHT_KEYS = ("draught_m", "draught_fore_m", "draught_aft_m")
FORM_KEYS = (
    *("lwl_m", "los_m", "beam_m", "volume_m3", "midship_coefficient", "waterplane_coefficient", "lcb_pct"),
    *("wetted_area_m2", "entrance_angle_deg", "bulb_area_m2", "bulb_height_m", "transom_area_m2"),
)
"""All that is measured, with nothing said twice."""
# A typed key takes the place of these too.
_ALSO = {
    **dict.fromkeys(("displacement_t", "block_coefficient", "block_coefficient_pp"), ("volume_m3",)),
    "prismatic_coefficient": ("midship_coefficient",),
    "bulb_area_m2": ("bulb_height_m",),
}
_ROUGH = {"entrance_angle_deg": 0.15, "bulb_area_m2": 0.2, "bulb_height_m": 0.1, "transom_area_m2": 0.2}
_APART, _LCB_APART = 0.015, 0.3


@dataclass(frozen=True, eq=False)
class Lines:
    """`measured` is all that was found at these draughts, and `taken` the hull's keys that came of it."""

    surface: "Surface"
    fore_m: float
    aft_m: float
    measured: Mapping[str, float]
    taken: Mapping[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def has_draughts_of(self, hull: Any) -> bool:
        return bool(np.allclose(hull.draught_fore_m, self.fore_m) and np.allclose(hull.draught_aft_m, self.aft_m))

    def describes(self, hull: Any) -> bool:
        """Whether her geometry and her typed keys would give her again."""
        same = (np.array_equal(hull.given.get(key), value) for key, value in self.taken.items())
        return self.has_draughts_of(hull) and all(same)


def measure(surface: "Surface", typed: Mapping[str, Any], density: float) -> Lines:
    """At the draughts that are typed, or else where she floats level with the displacement that is."""
    if any(np.ndim(typed[key]) for key in (*DRAUGHT_KEYS, "volume_m3", "displacement_t") if key in typed):
        raise InputError("A geometry is measured at one waterline. To vary the draught of a measured hull, use sweep.")
    given: list[Any] = [typed.get(key) for key in DRAUGHT_KEYS]
    mean, fore, aft = given
    found: dict[str, float] = {}
    if mean is None and (fore is None or aft is None):
        volume = typed["displacement_t"] * KILO / density if "displacement_t" in typed else typed.get("volume_m3")
        if volume is None or fore is not None or aft is not None:
            raise InputError("A geometry needs a waterline: give draught_m, both ends' draughts, or displacement_t.")
        mean = found["draught_m"] = surface.draught_for(float(volume))
    if fore is None:
        fore = mean if aft is None else 2 * mean - aft
    aft = 2 * mean - fore if aft is None else aft
    immersed = surface.at(fore, aft)
    measured = immersed.particulars | {"displacement_t": immersed.volume * density / KILO}
    overruled = {*typed, *(other for key in typed for other in _ALSO.get(key, ()))}
    overruled -= {"bulb_height_m"} if np.any(typed.get("bulb_area_m2", 0)) and "bulb_height_m" not in typed else set()
    overruled |= {"volume_m3"} if {"prismatic_coefficient", "midship_coefficient"} <= typed.keys() else set()
    found |= {key: measured[key] for key in FORM_KEYS if key in measured and key not in overruled}
    if "los_m" in found:
        found["los_m"] *= typed.get("lwl_m", measured["lwl_m"]) / measured["lwl_m"]
    doubts = [*surface.warnings, *immersed.doubts()]
    warnings = (*(f"{surface.source}: {each}" for each in doubts), *disagreements(typed, measured, surface.source))
    return Lines(surface, float(fore), float(aft), measured, found, warnings)


def disagreements(typed: Mapping[str, Any], measured: Mapping[str, float], source: str) -> Iterator[str]:
    for key, value in typed.items():
        if key in measured and not np.ndim(value):
            allowed = _LCB_APART if key == "lcb_pct" else _ROUGH.get(key, _APART) * max(value, measured[key])
            if abs(value - measured[key]) > allowed:
                yield f"{key} = {value:g} is used as it is typed, but {source} gives {measured[key]:.5g}."
