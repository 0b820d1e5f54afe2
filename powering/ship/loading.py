"""The same hull at another draught."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, TypeAlias

import numpy as np

from powering.core.checks import all_or_none, require
from powering.core.description import Bounds, Description
from powering.core.numerics import clamp
from powering.core.units import KILO, Array
from powering.errors import InputError
from powering.ship.hull import Hull
from powering.ship.lines import Lines, disagreements, measure
from powering.ship.particulars import CARGO_KEYS, FULLNESS_KEYS

_Known: TypeAlias = Array | float | None

_BALLAST_DRAUGHT = 0.8
_DISAGREEMENT = 0.25
_ENDS = ("draught_fore_m", "draught_aft_m")
_WEIGHTS = ("volume_m3", "displacement_t", "deadweight_t")
_MEASURED = ("lwl_m", "wetted_area_m2", "transom_area_m2", "frontal_area_m2", "lcb_pct", "loading")


class Loading(Description):
    """The keys of `[loadings.NAME]`: a draught, a weight or both, and whatever else is known at that waterline."""

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        key: Hull.BOUNDS[key] for key in ("draught_m", *_ENDS, *_WEIGHTS, *_MEASURED) if key in Hull.BOUNDS
    }
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {"loading": Hull.CHOICES["loading"]}

    def __init__(
        self,
        *,
        draught_m: float | None = None,
        draught_fore_m: float | None = None,
        draught_aft_m: float | None = None,
        volume_m3: float | None = None,
        displacement_t: float | None = None,
        deadweight_t: float | None = None,
        lwl_m: float | None = None,
        wetted_area_m2: float | None = None,
        transom_area_m2: float | None = None,
        frontal_area_m2: float | None = None,
        lcb_pct: float | None = None,
        loading: str | None = None,
    ) -> None:
        super().__init__(locals())
        ends, weights = self.given.keys() & set(_ENDS), [key for key in _WEIGHTS if key in self.given]
        if len(ends) == 1 or (ends and draught_m is not None):
            raise InputError("Give the draught as draught_m, or as both draught_fore_m and draught_aft_m.")
        if len(weights) > 1:
            raise InputError(f"It has {' and '.join(weights)}. Keep one.")
        if not (ends or weights or draught_m is not None):
            raise InputError("A loading needs its draught, its displacement_t, or both.")

    def of(self, hull: Hull) -> Hull:
        given, a_tonne = self.given, KILO / hull.water.density_kg_m3
        volume = given["displacement_t"] * a_tonne if "displacement_t" in given else given.get("volume_m3")
        if "deadweight_t" in given:
            if hull.deadweight_t is None:
                raise InputError("deadweight_t needs the deadweight_t of [hull], to find the lightweight.")
            volume = hull.volume_m3 + (given["deadweight_t"] - hull.deadweight_t) * a_tonne
        ends = [given.get(key, given.get("draught_m")) for key in _ENDS]
        return at_waterline(hull, *ends, volume=volume).replace(
            **{key: given[key] for key in _MEASURED if key in given}
        )


def at_waterline(hull: Hull, fore: _Known, aft: _Known, *, volume: _Known) -> Hull:
    """Measured, if she has a geometry."""
    if hull.lines is not None and hull.lines.has_draughts_of(hull):
        return _measured_at(hull, hull.lines, fore, aft, volume)
    return _estimated_at(hull, fore, aft, volume)


def _measured_at(hull: Hull, lines: Lines, fore: _Known, aft: _Known, volume: _Known) -> Hull:
    """A key that was typed, or that a sweep has moved, keeps its ratio to the measured one."""
    surface, before, trim = lines.surface, lines.measured, lines.fore_m - lines.aft_m
    fuller = hull.volume_m3 / before["volume_m3"]
    if fore is None or aft is None:
        if np.ndim(volume / fuller):  # type: ignore[operator]
            return _estimated_at(hull, fore, aft, volume)
        draught = surface.draught_for(float(volume / fuller), trim)  # type: ignore[operator]
        fore, aft = draught + trim / 2, draught - trim / 2
    there = measure(surface, {"draught_fore_m": fore, "draught_aft_m": aft}, float(np.mean(hull.water.density_kg_m3)))
    found: dict[str, Any] = {}
    for key, value in there.taken.items():
        now, then = getattr(hull, key), before.get(key, 0)
        if key == "lcb_pct":
            found[key] = value + now - then
        elif then or key in lines.taken or key not in hull.given:
            found[key] = value * now / then if then else value
    found |= {key: np.minimum(found[key], 1) for key in ("midship_coefficient", "waterplane_coefficient")}
    warnings = there.warnings
    if volume is not None:
        _require_alike(volume, found["volume_m3"], (fore + aft) / 2)
        typed = {"volume_m3": volume}
        warnings += tuple(disagreements(typed, {"volume_m3": float(np.mean(found["volume_m3"]))}, surface.source))
        found |= typed
    carried = _carried(hull, np.asarray(fore), np.asarray(aft), np.asarray(found["volume_m3"]))
    carried |= {
        "entrance_angle_deg": None,
        "bulb_height_m": carried.get("bulb_height_m") if "bulb_area_m2" not in found else None,
    }
    if "lpp_m" not in hull.given:
        # Her L_PP is only an estimate from her loaded waterline, and must not rule out a short one.
        carried["lpp_m"] = np.minimum(hull.lpp_m, 1.24 * found["lwl_m"])
    taken = {key: value for key, value in found.items() if key != "volume_m3" or volume is None}
    return hull.replace(**carried | found, lines=replace(there, taken=taken, warnings=warnings))


def _require_alike(volume: Any, expected: Array, draught: Any) -> None:
    require(
        np.abs(np.log(volume / expected)) <= _DISAGREEMENT,
        "a displacement of {volume:.0f} m³ does not go with a draught of {draught:g} m, at which this hull has about "
        "{expected:.0f} m³. Check the displacement and the draughts.",
        volume=volume,
        draught=draught,
        expected=expected,
    )


def _estimated_at(hull: Hull, fore: _Known, aft: _Known, volume: _Known) -> Hull:
    """Without hydrostatics, volume goes as draught to the power C_WP / C_B, and the sides amidships are upright."""
    exponent = hull.waterplane_coefficient / hull.block_coefficient
    if fore is None or aft is None:
        assert volume is not None
        sinkage = hull.draught_m * ((volume / hull.volume_m3) ** (1 / exponent) - 1)
        fore, aft = hull.draught_fore_m + sinkage, hull.draught_aft_m + sinkage
    draught = np.add(fore, aft) / 2
    expected = hull.volume_m3 * (draught / hull.draught_m) ** exponent
    volume = expected if volume is None else volume
    _require_alike(volume, expected, draught)
    loaded = hull.replace(**_carried(hull, np.asarray(fore), np.asarray(aft), np.asarray(volume)), lines=None)
    if "wetted_area_m2" not in hull.given:
        return loaded
    known_over_estimate = hull.wetted_area_m2 / hull.replace(wetted_area_m2=None).wetted_area_m2
    return loaded.replace(wetted_area_m2=loaded.wetted_area_m2 * known_over_estimate)


def _carried(hull: Hull, fore: Array, aft: Array, volume: Array) -> dict[str, Any]:
    """The changes to her keys."""
    ratio = (fore + aft) / 2 / hull.draught_m
    in_ballast = all_or_none(ratio < _BALLAST_DRAUGHT, "in ballast")
    # A waterline length that was an estimate is made again for ballast.
    lwl = hull.lwl_m
    if in_ballast and "lwl_m" not in hull.given:
        main = {key: getattr(hull, key) for key in ("lpp_m", "beam_m", "draught_m")}
        context = {key: hull.given.get(key) for key in ("los_m", "ship_type")}
        lwl = Hull(**main, **context, block_coefficient=0.6, loading="ballast", recipe=hull.recipe).lwl_m
    block = volume / (hull.box_m3 * ratio * (lwl / hull.lwl_m))
    changes: dict[str, Any] = dict.fromkeys(("draught_m", "prismatic_coefficient", *FULLNESS_KEYS, *CARGO_KEYS)) | {
        "draught_fore_m": fore,
        "draught_aft_m": aft,
        "volume_m3": volume,
        "lwl_m": lwl,
        **{key: getattr(hull, key) for key in ("lpp_m", "beam_m", "lcb_pct")},
        "midship_coefficient": clamp(1 - (1 - hull.midship_coefficient) / ratio, block / 0.95, 1),
        "waterplane_coefficient": np.minimum(hull.waterplane_coefficient * block / hull.block_coefficient, 1),
        "wetted_area_m2": None,
        "frontal_area_m2": np.maximum(hull.frontal_area_m2 + hull.beam_m * hull.draught_m * (1 - ratio), 0.1),
    }
    if np.any(hull.transom_area_m2):
        # As a triangle that is as wide as the ship.
        depth = np.maximum(2 * hull.transom_area_m2 / hull.wetted_beam_m, 1e-9)
        change = aft - hull.draught_aft_m
        emerged = hull.transom_area_m2 * clamp(1 + change / depth, 0, 1) ** 2
        changes["transom_area_m2"] = emerged + hull.wetted_beam_m * np.maximum(change, 0) * (hull.transom_area_m2 > 0)
    # A bulb that is only assumed is assumed anew, or Holtrop would charge heavily for its coming near the surface.
    if hull.has_bulb and hull.given.keys() & {"bulb_area_m2", "bulb_height_m"}:
        changes |= {"bulb_area_m2": hull.bulb_area_m2, "bulb_height_m": np.minimum(hull.bulb_height_m, 0.99 * fore)}
    if hull.is_fast:
        changes["fast_form"] = hull.fast_form
    if hull.appendages:
        changes["appendages"] = hull.appendages
    if in_ballast:
        changes["loading"] = "ballast"
    return changes
