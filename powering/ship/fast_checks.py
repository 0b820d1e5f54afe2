"""What no catamaran or planing hull can be."""

from powering.core.checks import require
from powering.core.description import Bounds
from powering.errors import InputError
from powering.ship.particulars import PLANING_KEYS, TAB_KEYS, Particulars

_METRES, _DEGREES = "Give it in metres.", "Give it in degrees."
_FROM_THE_TRANSOM = "It is measured in metres forward of the transom, not from midships or from the bow."
_CENTRELINES = "It is between the hulls' centrelines, not the gap between them."

BOUNDS = {
    "fast_form": Bounds(0, 1, "It is 1 for a fast hull with a transom, and 0 for a displacement hull."),
    "demihull_beam_m": Bounds(0.05, 30, _METRES),
    "hull_spacing_m": Bounds(0.05, 100, _CENTRELINES),
    "deadrise_deg": Bounds(0, 45, _DEGREES),
    "chine_beam_m": Bounds(0.05, 30, _METRES),
    "lcg_m": Bounds(0.1, 100, _FROM_THE_TRANSOM),
    "vcg_m": Bounds(0, 20, "It is measured in metres above the keel."),
    "thrust_angle_deg": Bounds(-10, 25, _DEGREES),
    "thrust_offset_m": Bounds(-5, 10, _METRES),
    "hump_share": Bounds(0, 1, "It is the share of Blount and Fox's hump that is taken."),
    "trim_tab_chord_m": Bounds(0.005, 3, _METRES),
    "trim_tab_span_m": Bounds(0.01, 30, _METRES),
    "trim_tab_angle_deg": Bounds(0, 30, _DEGREES),
}


def check_keys(hull: Particulars) -> None:
    """That the keys which need each other are all there."""
    given = hull.given.keys()
    if given.isdisjoint(BOUNDS):
        return
    if 0 < len(given & set(TAB_KEYS)) < len(TAB_KEYS):
        raise InputError(f"Trim tabs need all of {', '.join(TAB_KEYS)}.")
    if hull.hulls == 1:
        if "hull_spacing_m" in given:
            raise InputError("hull_spacing_m needs demihull_beam_m, the waterline beam of one hull.")
        return
    if given.isdisjoint(("hull_spacing_m", "beam_m")):
        raise InputError("A catamaran needs hull_spacing_m between the hulls' centrelines, or her overall beam_m.")
    if hull.lacks:
        raise InputError(f"Give the {' and the '.join(hull.lacks)}: a catamaran's cannot be estimated.")
    if planing := [key for key in PLANING_KEYS if key in given]:
        raise InputError(
            f"Planing catamarans are not covered. Leave out {', '.join(planing)}, and she is taken as round-bilged."
        )


def check_sizes(hull: Particulars) -> None:
    given = hull.given
    if hull.hulls > 1:
        b, s = hull.hull_beam_m, hull.hull_spacing_m
        template = (
            "Hulls {b:g} m wide and {s:.3g} m apart would touch. Check hull_spacing_m or the overall beam_m. {hint}"
        )
        require(s > b, template, b=b, s=s, hint=_CENTRELINES)
        template = "beam_m = {B:g} is less than hull_spacing_m and demihull_beam_m together. It is her overall beam."
        require(hull.beam_m >= 0.99 * (s + b), template, B=hull.beam_m)
    if "lcg_m" in given:
        share = hull.lcg_m / hull.lwl_m
        template = "lcg_m is {share:.0%} of the waterline length. {hint}"
        require((share > 0.15) & (share < 0.65), template, share=share, hint=_FROM_THE_TRANSOM)
    if "chine_beam_m" in given:
        ratio = hull.chine_beam_m / hull.beam_m
        require((ratio > 0.5) & (ratio < 1.5), "chine_beam_m is {ratio:.2g} times beam_m. Check both.", ratio=ratio)
    if hull.has_trim_tabs:
        template = "trim_tab_span_m = {span:g} is more than the chine beam. It is the span of all tabs together."
        require(hull.trim_tab_span_m <= 1.001 * hull.chine_beam_m, template, span=hull.trim_tab_span_m)
