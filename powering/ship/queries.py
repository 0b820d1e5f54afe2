"""What is possible but unlikely for the type, with the slip that would explain it. The spans are our judgement."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from powering.core.units import KNOT, Array, Mask, Values
from powering.core.validity import spread
from powering.ship.hull import Hull
from powering.ship.kinds import FULL_SHIPS
from powering.ship.particulars import CARGO_KEYS
from powering.ship.ship import Ship

Span = tuple[float, float]


class _Likely(NamedTuple):
    """Wide enough for nearly every ship of the type. C_B is on L_PP, loaded."""

    length_m: Span
    length_beam: Span
    beam_draught: Span
    block: Span
    lcb_pct: Span
    top_froude: float


_LIKELY = {
    "fishing": _Likely((4, 150), (1.8, 7), (1.4, 5.5), (0.3, 0.78), (-7, 3), 0.6),
    "tug": _Likely((6, 100), (1.7, 5.8), (1.7, 5.5), (0.4, 0.78), (-6, 3), 0.55),
    "supply": _Likely((25, 170), (3, 6.5), (2, 5), (0.5, 0.86), (-6, 3), 0.42),
    "tanker": _Likely((30, 460), (4.2, 9), (1.9, 5), (0.66, 0.93), (-1.5, 5.5), 0.27),
    "bulk_carrier": _Likely((45, 370), (4.5, 10), (1.9, 4.6), (0.68, 0.94), (-1, 5.5), 0.24),
    "container": _Likely((60, 410), (4.6, 9.5), (2.2, 4.8), (0.54, 0.82), (-4.5, 3), 0.32),
    "general_cargo": _Likely((25, 240), (4, 10), (1.8, 5), (0.53, 0.95), (-4, 4.5), 0.33),
    "roro": _Likely((30, 300), (3.5, 9.5), (2.6, 6.5), (0.45, 0.8), (-5.5, 2.5), 0.45),
    "passenger": _Likely((8, 370), (2.8, 11), (2.5, 7.5), (0.33, 0.8), (-8, 2.5), 1.5),
    "gas_carrier": _Likely((45, 350), (4.2, 7.8), (2.2, 5), (0.62, 0.84), (-3, 4), 0.29),
    "research": _Likely((8, 180), (2.6, 8), (1.8, 5), (0.35, 0.76), (-7, 3), 0.55),
    "patrol": _Likely((6, 150), (2.5, 10), (2.3, 7), (0.28, 0.62), (-12, 2), 2),
    "barge": _Likely((12, 270), (2.5, 18), (2, 12), (0.72, 1), (-3, 5), 0.25),
    "other": _Likely((0, 600), (0, 30), (0, 25), (0, 1.3), (-12, 8), np.inf),
}
_MISFIT, _MISFIT_OF_TONNAGE = 1.8, 3
# The top of the disc may touch the surface at rest: the stern wave covers it.
_LEAST_IMMERSION = 0.48


def _likely(hull: Hull) -> _Likely:
    """The types' spans are those of displacement monohulls."""
    is_said = hull.hulls > 1 or hull.is_planing or ("fast_form" in hull.given and hull.is_fast)
    return _LIKELY["other" if is_said else hull.ship_type]


def leaves_the_water(ship: Ship) -> Mask:
    return ship.propeller.immersion_m < _LEAST_IMMERSION * ship.propeller.diameter_m


def _said(where: Values, template: str, **values: Values) -> Iterator[str]:
    """Once for an array of ships, with the span of the values at fault."""
    if np.count_nonzero(where):
        wrong, *arrays = np.broadcast_arrays(np.asarray(where), *map(np.asarray, values.values()))
        yield template.format(**{name: spread(each[wrong]) for name, each in zip(values, arrays, strict=True)})


def _outside(value: Array, span: Span) -> Mask:
    return (value < span[0]) | (value > span[1])


def queries(ship: Ship) -> list[str]:
    """For the ship as she is described, at her own draught."""
    of_lines = () if ship.hull.lines is None else ship.hull.lines.warnings
    return [
        *of_lines,
        *_proportions(ship),
        *_fullness(ship.hull),
        *_centre(ship.hull),
        *_size(ship.hull),
        *_fast(ship.hull),
    ]


def _proportions(ship: Ship) -> Iterator[str]:
    hull, likely = ship.hull, _likely(ship.hull)
    two_hulls = hull.may_be_two_hulls
    yield from _said(
        two_hulls,
        "C_B {block} with B/T {ratio} is an implausible form for one hull. If beam_m is a catamaran's overall beam, "
        "give demihull_beam_m too. If she is a planing hull, give deadrise_deg.",
        block=hull.block_coefficient,
        ratio=hull.beam_draught,
    )
    light = "Check beam_m and the draught, and that the draught is not the moulded depth or that in ballast."
    suspects = [
        ("A length of {value} m", hull.lwl_m, likely.length_m, "Check the type, and that lengths are not in feet."),
        ("L/B {value}", hull.length_beam, likely.length_beam, "Check the length, beam_m and the type."),
        *([("B/T {value}", hull.beam_draught, likely.beam_draught, light)] if hull.loading == "design" else []),
    ]
    for what, value, (low, high), advice in suspects:
        template = f"{what} is unlikely for the type {ship.type}, which has {low:g} to {high:g}. {advice}"
        yield from _said(_outside(value, (low, high)) & ~two_hulls, template, value=value)
    if (speed := ship.given.get("design_speed_kn")) is not None:
        froude = hull.froude(speed * KNOT)
        template = "design_speed_kn = {speed} is Fn {froude}, unlikely for the type. Check that it is not in km/h."
        yield from _said(froude > likely.top_froude, template, speed=speed, froude=froude)


def _fullness(hull: Hull) -> Iterator[str]:
    given, block = hull.given, hull.block_coefficient_pp
    for key in ("block_coefficient", "prismatic_coefficient"):
        if {key, "lpp_m"} <= given.keys() and given.keys().isdisjoint(("lwl_m", "volume_m3", "displacement_t")):
            yield from _said(
                np.abs(hull.lwl_m / hull.lpp_m - 1) > 1e-3,
                f"{key} is taken on the waterline length, estimated at {{lwl}} m, and gives {{volume}} m³. If it is on "
                "L_PP, as on most data sheets, give block_coefficient_pp instead: the volume is then {other} m³.",
                lwl=hull.lwl_m,
                volume=hull.volume_m3,
                other=hull.volume_m3 * hull.lpp_m / hull.lwl_m,
            )
            break
    if "displacement" in hull.lacks:
        return
    low, high = _likely(hull).block
    # A large tanker's deadweight is seven eighths of her displacement, and she is never as fine as a small one.
    least = low + np.interp(hull.lpp_m, [110, 220], [0, 0.09]) * (hull.ship_type in FULL_SHIPS)
    least = least - 0.1 * (hull.loading == "ballast")
    weight = next((key for key in ("displacement_t", "volume_m3") if key in given), None)
    slip = f"If {weight} is the deadweight, give it as deadweight_t." if weight else "Check it, and the type."
    unlikely = f"C_B {{block}} on L_PP is unlikely for the type {hull.ship_type}"
    too_fine = (block < least) & ~hull.may_be_two_hulls
    yield from _said(too_fine, f"{unlikely}, which has {{least}} or more. {slip}", block=block, least=least.round(2))
    slip = "Check that the displacement and the draught belong to one loading."
    yield from _said(block > high, f"{unlikely}, which has up to {high:g}. {slip}", block=block)


def _centre(hull: Hull) -> Iterator[str]:
    if "lcb_pct" not in hull.given:
        return
    span, lcb = _likely(hull).lcb_pct, hull.lcb_pct
    odd, if_metres = _outside(lcb, span), 100 * lcb / hull.lwl_m
    metres = ~_outside(if_metres, span)
    unlikely = f"lcb_pct = {{lcb}} is unlikely for the type {hull.ship_type}, which has {span[0]:g} to {span[1]:g}."
    slip = "If it is in metres from the middle, it is {pct} per cent. Forward is positive."
    yield from _said(odd & metres, f"{unlikely} {slip}", lcb=lcb, pct=if_metres)
    yield from _said(odd & ~metres, f"{unlikely} It is per cent of L_WL from its middle, forward positive.", lcb=lcb)


def _fast(hull: Hull) -> Iterator[str]:
    given = hull.given
    if hull.hulls > 1 and {"beam_m", "hull_spacing_m"} <= given.keys():
        between = hull.beam_m - hull.hull_beam_m
        template = "beam_m puts the centrelines {between} m apart. hull_spacing_m is between them, and is not the gap."
        yield from _said(between - hull.hull_spacing_m > 0.75 * hull.hull_beam_m, template, between=between)
    if hull.is_planing:
        template = "deadrise_deg = {angle} is almost flat. Check that it is not in radians."
        yield from _said((hull.deadrise_deg > 0) & (hull.deadrise_deg < 1), template, angle=hull.deadrise_deg)
    if "lcg_m" in given:
        share = hull.lcg_m / hull.lwl_m
        template = "lcg_m = {lcg} is forward of midships. Check that it is measured from the transom."
        yield from _said(share > 0.5, template, lcg=hull.lcg_m)
        if "lcb_pct" in given:
            template = "lcg_m is at {pct} % of L_WL from its middle, but she floats with it over lcb_pct = {lcb}."
            pct = 100 * share - 50
            yield from _said(np.abs(pct - hull.lcb_pct) > 3, template, pct=pct, lcb=hull.lcb_pct)


def _size(hull: Hull) -> Iterator[str]:
    given, size = hull.given, hull.size
    keys = " and ".join(key for key in CARGO_KEYS if key in size.used)
    if keys and "ship_type" not in given and len(size.guesses) > 2:
        yield "No type is given, though her proportions and propeller are estimated from it. Give type."
    elif keys:
        most = _MISFIT_OF_TONNAGE if keys == "gross_tonnage" else _MISFIT
        yield from _said(
            _outside(np.asarray(size.misfit), (1 / most, most)) | size.is_held,
            f"The inputs disagree: {keys} is {{times}} times what is usual for these dimensions, and the displacement "
            "is estimated at {tonnes} t. Check that it belongs to this draught, or give displacement_t.",
            times=np.round(size.misfit, 2),
            tonnes=hull.displacement_t,
        )
    if "deadweight_t" in given and "displacement" not in hull.lacks:
        share = given["deadweight_t"] / hull.displacement_t
        template = "deadweight_t is {share} of the displacement, which leaves too little for the ship. Check both."
        yield from _said(share > 0.92, template, share=share)
    if (depth := hull.moulded_depth_m) is not None:
        template = "The draught of {draught} m is no less than moulded_depth_m = {depth}. They may be swapped."
        yield from _said(hull.draught_m >= depth, template, draught=hull.draught_m, depth=depth)
