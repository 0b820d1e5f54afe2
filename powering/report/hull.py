"""What the measurement of a hull has to say."""

from typing import Any

import pandas as pd

from powering.report.cells import cell, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.labels import label_of
from powering.ship.lines import Lines

_MEANINGS = {
    "loa_m": ("Length overall", ".2f"),
    "lwl_m": ("Length on the waterline", ".2f"),
    "los_m": ("Length of all that is under water", ".2f"),
    "beam_m": ("Beam on the waterline", ".2f"),
    "draught_m": ("Draught amidships", ".3f"),
    "draught_fore_m": ("Draught forward", ".3f"),
    "draught_aft_m": ("Draught aft", ".3f"),
    "volume_m3": ("Displaced volume", None),
    "displacement_t": ("Displacement", None),
    "block_coefficient": ("Block coefficient on the waterline length", ".3f"),
    "prismatic_coefficient": ("Prismatic coefficient", ".3f"),
    "midship_coefficient": ("Coefficient of the largest section", ".3f"),
    "waterplane_coefficient": ("Waterplane coefficient", ".3f"),
    "lcb_pct": ("Centre of buoyancy, forward of mid-length", ".2f"),
    "wetted_area_m2": ("Wetted area, without the transom", None),
    "entrance_angle_deg": ("Half angle of entrance", ".1f"),
    "bulb_area_m2": ("Bulb's section at the stem", ".2f"),
    "bulb_height_m": ("Its centre above the keel", ".2f"),
    "transom_area_m2": ("Immersed transom", ".2f"),
}


def describe(result: Any) -> Document:
    found = result.particulars
    rows = [
        {
            "unit": label_of(key).unit,
            "value": cell(found[key], spec) if spec else rounded(found[key]),
            "meaning": f"{meaning}, {label_of(key).symbol}",
        }
        for key, (meaning, spec) in _MEANINGS.items()
        if key in found
    ]
    columns = [Column("meaning", "Quantity"), Column("value", "Value", "", ""), Column("unit", "Unit")]
    key = (
        "The length between perpendiculars cannot be measured from a hull. "
        "A rudder or a skeg that is in the file counts in the wetted area."
    )
    return Document(
        title=f"Hull: {result.name}",
        conclusion=[
            f"At a draught of {found['draught_m']:.4g} m she is {found['lwl_m']:.4g} m long on the waterline and "
            f"{found['beam_m']:.4g} m wide, and displaces {rounded(found['displacement_t'])} t, "
            f"with a block coefficient of {found['block_coefficient']:.3f}.",
            _as_read(result.lines),
            *(f"Check the input: {each}" for each in result.warnings),
        ],
        sections=[Section("Particulars", [Table(pd.DataFrame(rows), columns), key], "main")],
        assumed=result.assumed,
        warnings=result.warnings,
        typed=[result.name],
    )


def _as_read(lines: Lines) -> str:
    surface = lines.surface
    how = {key: each.value for key, each in surface.guesses.items()} | surface.options
    size = (
        f"in {how['unit']}" if "unit" in how else "in its own unit" if surface.is_table and "scale" not in how else ""
    )
    size = " ".join(filter(None, [size, f"times {how['scale']:g}" if "scale" in how else "at full scale"]))
    lies = f"as {'one side' if surface.is_half else 'both sides'} of a hull, {size}, with the bow toward {how['bow']}"
    return f"The file is read {lies} and {how.get('up', '+z')} up. The plot shows whether that is right."
