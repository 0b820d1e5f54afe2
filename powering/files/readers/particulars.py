"""The ship file's scalar keys as columns, with the trade's names for them."""

import re
from dataclasses import replace

import pandas as pd

from powering.core.description import Bounds, Description
from powering.files.readers.ship_keys import keys_of, spelled_as
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column
from powering.files.tables.reader import ReadTable
from powering.ship.hull_checks import LCB_CONVENTION

_SUFFIXES = {
    "_kg_m3": q.DENSITY,
    "_g_kWh": q.CONSUMPTION,
    "_m_s": q.MODEL_SPEED,
    "_m2_s": q.VISCOSITY,
    "_m": q.LENGTH,
    "_m2": q.AREA,
    "_m3": q.VOLUME,
    "_t": q.MASS,
    "_pct": q.PER_CENT,
    "_deg": q.ANGLE,
    "_um": q.ROUGHNESS,
    "_kn": q.SHIP_SPEED,
    "_kW": q.POWER,
    "_c": q.TEMPERATURE,
    "_efficiency": q.FRACTION,
    "rpm": q.RATE,
}
_NAMES = {
    "name": "hull,ship,vessel,hull name,ship name,navn,naam,船名",
    "type": "ship type,vessel type",
    "design_speed_kn": "service speed",
    "lwl_m": "waterline length,length waterline,length on waterline,length of waterline,水線長",
    "lpp_m": "Lbp,length between perpendiculars,length bp,垂線間長",
    "los_m": "length over surface",
    "loa_m": "length overall,length over all,overall length,全長",
    "moulded_depth_m": "molded depth,depth moulded,depth molded,depth mld,hull depth,型深さ",
    "deadweight_t": "DWT,dead weight,deadweight tonnage,載貨重量",
    "teu": "TEU capacity,capacity TEU",
    "gross_tonnage": "GT,総トン数",
    "block_coefficient_pp": "Cb pp,Cb Lpp,Cb on Lpp",
    "pitch_m": "propeller pitch",
    "beam_m": "breadth,bredde,breedte,幅,型幅",
    "draught_m": "draft,mean draught,mean draft,Tm,dypgang,diepgang,喫水",
    "draught_fore_m": "Tf,Tfp,draft fore,draught fwd,draft fwd,draught forward,draft forward,fore draught",
    "draught_aft_m": "Ta,Tap,draft aft,aft draught",
    "volume_m3": "∇,vol,nabla,DISV,displacement volume,displaced volume,volume displacement,排水容積",
    "displacement_t": "Δ,DISM,displ,disp,deplasement,waterverplaatsing,排水量",
    "block_coefficient": "Cb,block,block coeff,方形係数",
    "midship_coefficient": "Cm,β,Cx,midship coeff,midship section coefficient",
    "prismatic_coefficient": "Cp,φ,prismatic,prismatic coeff",
    "waterplane_coefficient": "Cwp,Cwl,α,waterplane coeff,waterplane area coefficient",
    "wetted_area_m2": "WSA,Sw,Aws,wetted surface,wetted surface area,浸水表面積",
    "entrance_angle_deg": "iE,half entrance angle,half angle of entrance",
    "bulb_area_m2": "Abt",
    "bulb_height_m": "hB",
    "transom_area_m2": "Atr",
    "diameter_m": "Dp,propeller diameter,prop diameter",
    "count": "propellers,propeller count,number of propellers,no of propellers,screws",
    "blades": "blade count,number of blades,no of blades",
    "area_ratio": "Ae/A0,Ae/Ao,AE_A0,EAR,BAR,blade area ratio,expanded area ratio",
    "pitch_ratio": "P/D",
    "series": "propeller series",
    "rpm": "propeller rpm",
    "density_kg_m3": "water density,rho,ρ",
    "temperature_c": "water temperature",
}
_LESSER = {
    "name": "id,variant",
    "beam_m": "B,Bwl",
    "draught_m": "T",
    "volume_m3": "displacement,displ,disp,deplasement,waterverplaatsing,排水量",
    "wetted_area_m2": "S",
    "transom_area_m2": "At",
    "blades": "Z",
}
_EXACT = {"draught_m": "d", "block_coefficient": "δ"}
_VAGUE = {"lwl_m": "L,length", "moulded_depth_m": "depth"}
_CONVENTIONS = {
    "lcb_pct": LCB_CONVENTION,
    "lwl_m": "If it is the length between perpendiculars, name it lpp_m; if overall, loa_m.",
    "moulded_depth_m": "It is the hull's depth, not the water's.",
}
APPENDAGE_AREA = Column("appendage_area_m2", "appendage_area,Sapp", q.AREA, Bounds(0, 2e4))


def columns_of(*kinds: type) -> list[Column]:
    columns = [
        _column(kind, key, hint == str | None)
        for kind in kinds
        for key, hint in keys_of(kind).items()
        if key in getattr(kind, "BOUNDS", ()) or hint is float or hint == str | None
    ]
    # A bare "Displacement" is in tonnes; it is a volume only by its unit.
    return sorted(columns, key=lambda column: column.key == "volume_m3")


def respell_choices(frame: pd.DataFrame, *kinds: type[Description]) -> None:
    """Put each choice that is ours in our spelling, as Ro-Ro is roro."""
    for key, choices in (item for kind in kinds for item in kind.CHOICES.items()):
        if key in frame:
            words = frame[key]
            ours = {word: spelled_as(word, choices) for word in words.dropna().unique()}
            frame[key] = words.map(ours).astype(object).where(words.notna(), None)


def note_basis(table: ReadTable) -> None:
    """Beside L_PP alone, the trade's C_B and C_P are usually on that length."""
    keys = [key for key in ("block_coefficient", "prismatic_coefficient") if key in table.frame]
    named = [repr(table.headers[key].text) for key in keys if table.headers[key].text != key]
    if named and "lpp_m" in table.frame and "lwl_m" not in table.frame:
        table.note(f"reading {' and '.join(named)} on the waterline length, not on L_PP. Add Lwl, or give the volume.")


def _column(kind: type[Description], key: str, is_text: bool) -> Column:
    suffix = next((suffix for suffix in _SUFFIXES if key.endswith(suffix)), "")
    stem = key if suffix in ("rpm", "_efficiency") else key.removesuffix(suffix)
    bounds = kind.BOUNDS.get(key)
    if bounds is not None and re.match("Give it in (m|kW|t|kn)", bounds.hint):
        bounds = replace(bounds, hint="")  # a table may have other units
    return Column(
        key,
        ",".join(filter(None, [stem, _NAMES.get(key)])),
        _SUFFIXES.get(suffix, q.NUMBER),
        bounds,
        lesser=_LESSER.get(key, ""),
        exact=_EXACT.get(key, ""),
        vague=_VAGUE.get(key, ""),
        family="length" if key in ("lwl_m", "lpp_m") else "",
        is_text=is_text,
        convention=_CONVENTIONS.get(key, ""),
    )
