"""The input sets and network shapes of Kleppestø (2015), chapter 9."""

import re
from collections.abc import Mapping

from powering.errors import InputError

Shape = tuple[int, ...]

_HULL = ("froude", "length_beam", "beam_draught", "lcb_pct", "block_coefficient")
_MORE = ("lwl_lpp", "trim_pct", "midship_coefficient")
_RESISTANCE: dict[str, tuple[str, ...]] = {
    "set-1": (*_HULL, *_MORE),
    "set-2": (*_HULL, *_MORE, "slenderness"),
    "set-3": _HULL,
}  # table 9.2

_SIZED = ("count", "block_coefficient", "lwl_m", "beam_m", "volume_m3", "area_ratio")
_RATIOS = ("count", "block_coefficient", "length_beam", "lcb_pct", "slenderness", "pitch_ratio")
_EFFICIENCY = {  # table 9.5
    "set-1": _SIZED,
    "set-2": (*_SIZED, "draught_m", "pitch_ratio"),
    "set-3": (*_SIZED, "draught_m", "pitch_ratio", "lcb_pct", "diameter_m"),
    "set-4": _RATIOS,
    "set-5": (*_RATIOS, "beam_draught", "area_ratio"),
    "set-6": (*_RATIOS, "beam_draught", "area_ratio", "diameter_length"),
}
_STERN = ("count", "block_coefficient", "lcb_pct", "beam_draught", "length_beam")  # section 9.4

THESIS = "thesis"
INPUT_SETS: dict[str, Mapping[str, tuple[str, ...]]] = {
    "cr": _RESISTANCE | {THESIS: _RESISTANCE["set-2"]},
    "cr_form": _RESISTANCE | {THESIS: _RESISTANCE["set-2"]},
    "eta_d": _EFFICIENCY | {THESIS: _EFFICIENCY["set-6"]},
    "eta_0": {THESIS: ("advance_ratio", "pitch_ratio", "area_ratio", "blades", "diameter_m")},  # table 9.7
    "eta_h": {THESIS: _STERN},
    "wake": {THESIS: _STERN},
    "thrust_deduction": {THESIS: _STERN},
    "eta_r": {THESIS: (*_STERN, "nozzle")},  # section 9.5
}

DEFAULT_SHAPE: Shape = (45,)
_THESIS_SHAPES: dict[str, Shape] = {"eta_0": (15, 30, 5), "eta_h": (10,), "wake": (10,)}
# Tables 9.3, 9.4 and 9.8.
_SEARCHED = """10 15 20 30 40 45 50 60 100 20-20 30-30 20-30 30-20 20-25 25-20 15-30 30-15 5-40 40-5 15-15-15 20-20-20
10-15-20 20-15-10 20-30-20 30-15-30 10-10-20 20-10-10 10-20-10 10-20-15 15-30-5 5-30-15 15-5-30"""
_MOST_LAYERS, _MOST_UNITS = 5, 300


def parse_shape(text: object, target: str = "") -> Shape:
    """Units in each hidden layer: 45, "15-30-5", (15, 30, 5), the thesis's "45-0-0", or "thesis" for its choice."""
    if text == THESIS:
        return _THESIS_SHAPES.get(target, DEFAULT_SHAPE)
    written = "-".join(map(str, text)) if isinstance(text, list | tuple) else str(text).strip()
    units = re.split(r"\s*[-,x]\s*", written) if re.fullmatch(r"\d{1,6}(\s*[-,x]\s*\d{1,6})*", written) else []
    shape = tuple(int(count) for count in units if int(count))
    if not 0 < len(shape) <= _MOST_LAYERS or max(shape) > _MOST_UNITS:
        raise InputError(
            f"shape = {text!r} is not possible. Give the units of up to {_MOST_LAYERS} hidden layers, at most "
            f"{_MOST_UNITS} in each, such as 45 or 15-30-5; or {THESIS}."
        )
    return shape


SEARCHED_SHAPES = tuple(parse_shape(text) for text in _SEARCHED.split())
