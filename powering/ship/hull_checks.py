"""What no hull can be: numbers out of all proportion, missing keys, and redundant keys that disagree."""

import numpy as np

from powering.core.checks import require
from powering.core.description import Bounds
from powering.core.units import KILO, Array
from powering.errors import InputError
from powering.ship import fast_checks
from powering.ship.particulars import CARGO_KEYS, Particulars

LCB_CONVENTION = (
    "lcb_pct is per cent of the waterline length from its middle, forward positive: "
    "not metres, and not measured from the aft perpendicular."
)
_METRES = "Give it in metres."
_LENGTH, _DRAUGHT = Bounds(0.5, 600, _METRES), Bounds(0.01, 50, _METRES)
_FRACTION = "It is a fraction, on the waterline length."

BOUNDS = {
    "lwl_m": _LENGTH,
    "lpp_m": _LENGTH,
    "los_m": _LENGTH,
    "loa_m": _LENGTH,
    "beam_m": Bounds(0.05, 130, _METRES),
    "draught_m": _DRAUGHT,
    "draught_fore_m": _DRAUGHT,
    "draught_aft_m": _DRAUGHT,
    "moulded_depth_m": Bounds(0.02, 70, _METRES),
    "volume_m3": Bounds(1e-4, 2e6, "Give it in m³."),
    "displacement_t": Bounds(1e-4, 2e6, "Give it in tonnes."),
    "block_coefficient": Bounds(0.15, 1, _FRACTION),
    "block_coefficient_pp": Bounds(0.15, 1, "It is a fraction, on the length between perpendiculars."),
    "deadweight_t": Bounds(0.1, 7e5, "Give it in tonnes."),
    "teu": Bounds(10, 4e4, "It is the number of twenty-foot containers."),
    "gross_tonnage": Bounds(0.5, 5e5),
    "midship_coefficient": Bounds(0.25, 1, _FRACTION),
    "prismatic_coefficient": Bounds(0.3, 1, _FRACTION),
    "waterplane_coefficient": Bounds(0.3, 1, _FRACTION),
    "lcb_pct": Bounds(-12, 8, LCB_CONVENTION),
    "wetted_area_m2": Bounds(0.01, 1e5, "Give it in m²."),
    "entrance_angle_deg": Bounds(1, 89, "It is the half angle, in degrees."),
    "bulb_area_m2": Bounds(0, 1000),
    "bulb_height_m": Bounds(0, 50, _METRES),
    "transom_area_m2": Bounds(0, 3000),
    "frontal_area_m2": Bounds(0, 1e4),
    "roughness_um": Bounds(1, 1e4, "Give it in micrometres; a new hull has about 150."),
    "thruster_drag_coefficient": Bounds(0, 0.05, "Holtrop gives 0.003 to 0.012."),
    "rudders": Bounds(0, 4, whole=True),
    "shaft_brackets": Bounds(0, 4, whole=True),
    "bossings": Bounds(0, 4, whole=True),
}

# Wide enough for coefficients rounded to two decimals, narrow enough to catch C_B on the wrong length.
_AGREEMENT = 0.01
_GROSS_MISFIT = 15
SIZE_KEYS = ("loa_m", "lpp_m", "lwl_m", *CARGO_KEYS, "displacement_t", "volume_m3", "beam_m", "draught_m")


def check(hull: Particulars) -> None:
    _check_cargo(hull)
    fast_checks.check_sizes(hull)
    _check_dimensions(hull)
    _check_displacement(hull)
    _check_form(hull)


def check_has_size(hull: Particulars) -> None:
    if hull.given.keys().isdisjoint(SIZE_KEYS) and "draught" in hull.lacks:
        raise InputError(f"The hull lacks a size. Give at least one of {', '.join(SIZE_KEYS)}.")


def _check_cargo(hull: Particulars) -> None:
    size = hull.size
    if hull.given.keys().isdisjoint(set(SIZE_KEYS) - {"teu"}) and "draught" in hull.lacks and not size.used:
        raise InputError(f"teu is the size of a container ship, not of the type {hull.ship_type}. Give deadweight_t.")
    if size.guesses:
        keys = " and ".join(key for key in (*CARGO_KEYS, "displacement_t", "volume_m3") if key in hull.given)
        template = "{keys} makes a ship {times:.2g} times the size that these dimensions suit. Check it and its unit."
        require(np.abs(np.log(size.misfit)) < np.log(_GROSS_MISFIT), template, keys=keys, times=size.misfit)


def _agree(key: str, given: Array, implied: Array, others: str, hint: str = "") -> None:
    require(
        np.abs(given / implied - 1) <= _AGREEMENT,
        f"{key} = {{given:g}} disagrees with {others}, from which it is {{implied:.4g}}. Correct or remove one.{hint}",
        given=given,
        implied=implied,
    )


def _between(name: str, value: Array, low: float, high: float, hint: str) -> None:
    template = "{name} comes to {value:.3g}, which is impossible: it must be from {low:g} to {high:g}. {hint}"
    require((value >= low) & (value <= high + 1e-9), template, name=name, value=value, low=low, high=high, hint=hint)


def _check_dimensions(hull: Particulars) -> None:
    given = hull.given
    _between("Length over beam", hull.length_beam, 1.2, 30, "Check lwl_m and beam_m, and that both are in metres.")
    _between("Beam over draught", hull.beam_draught, 0.5, 25, "Check beam_m and draught_m, and their units.")
    if {"lwl_m", "lpp_m"} <= given.keys():
        _between("lwl_m over lpp_m", hull.lwl_m / hull.lpp_m, 0.8, 1.25, "Check both lengths.")
    if "los_m" in given:
        _between("los_m over lwl_m", hull.los_m / hull.lwl_m, 0.99, 1.25, "los_m spans all that is under water.")
    for key in given.keys() & {"lwl_m", "lpp_m", "los_m"} if "loa_m" in given else ():
        _between(f"loa_m over {key}", given["loa_m"] / given[key], 0.995, 1.4, "loa_m is the length overall.")
    if {"draught_m", "draught_fore_m", "draught_aft_m"} <= given.keys():
        mean = (hull.draught_fore_m + hull.draught_aft_m) / 2
        _agree("draught_m", hull.draught_m, mean, "draught_fore_m and draught_aft_m")
    elif given.keys() & {"draught_fore_m", "draught_aft_m"}:
        least = np.minimum(hull.draught_fore_m, hull.draught_aft_m)
        template = "draught_m and the draught at one end leave {least:g} m at the other. Give both ends."
        require(least > 0, template, least=least)


def _check_displacement(hull: Particulars) -> None:
    given = hull.given
    source = next((key for key in ("volume_m3", "displacement_t") if key in given), None)
    block, suspect = hull.volume_m3 / hull.box_m3, source or " and ".join(hull.size.used) or "the coefficients"
    _between(
        "The block coefficient",
        block,
        BOUNDS["block_coefficient"].low,
        1,
        f"Check {suspect} against the length, beam and draught.",
    )
    if {"volume_m3", "displacement_t"} <= given.keys():
        _agree("displacement_t", hull.displacement_t, hull.volume_m3 * hull.water.density_kg_m3 / KILO, "volume_m3")
    if "deadweight_t" in given:
        template = "deadweight_t = {cargo:g} is no less than the displacement of {whole:.6g} t. Check both."
        whole = hull.displacement_t
        require(given["deadweight_t"] < whole, template, cargo=given["deadweight_t"], whole=whole)
    if "block_coefficient_pp" in given and (source or "block_coefficient" in given):
        others = f"{source or 'block_coefficient'} and the dimensions"
        _agree("block_coefficient_pp", hull.block_coefficient_pp, block * hull.lwl_m / hull.lpp_m, others)
    basis = " Coefficients are on the waterline length, except block_coefficient_pp."
    if source and "block_coefficient" in given:
        _agree("block_coefficient", hull.block_coefficient, block, f"{source} and the dimensions", basis)
    if {"prismatic_coefficient", "midship_coefficient"} <= given.keys():
        others = f"midship_coefficient and {source or 'block_coefficient'}"
        _agree("prismatic_coefficient", hull.prismatic_coefficient, block / hull.midship_coefficient, others, basis)


def _check_form(hull: Particulars) -> None:
    given = hull.given
    for key, other in (
        ("midship_coefficient", "prismatic_coefficient"),
        ("prismatic_coefficient", "midship_coefficient"),
    ):
        if key in given and other not in given:
            _between(other, getattr(hull, other), BOUNDS[other].low, 1, f"Check {key} against the displacement.")
    if "wetted_area_m2" in given:
        ratio = hull.wetted_area_m2 / np.sqrt(hull.hulls * hull.volume_m3 * hull.lwl_m)
        _between("wetted_area_m2 over √(∇ L)", ratio, 1.8, 6, "Ships have about 2.6: check the area and its unit.")
    for key in given.keys() & {"bulb_area_m2", "transom_area_m2"}:
        ratio = given[key] / (hull.wetted_beam_m * hull.draught_m * hull.midship_coefficient)
        _between(f"{key} over the midship section's area", ratio, 0, 1, "Give the immersed area in m².")
