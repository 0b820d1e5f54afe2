"""Towing-tank results: one row a hull and speed."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.core.units import GRAVITY
from powering.core.water import DESIGN_DENSITY, Water
from powering.files.readers.particulars import APPENDAGE_AREA, columns_of, note_basis, respell_choices
from powering.files.readers.tank_columns import SCALE_COLUMN, TANK_TEMPERATURE
from powering.files.readers.tank_conventions import RESISTANCES, RUNNING, SPEEDS, drop_running_trim, to_our_conventions
from powering.files.tables import quantities as q
from powering.files.tables.grid import SeveralSheetsError
from powering.files.tables.headers import Column, Schema
from powering.files.tables.reader import ReadTable, Sheet, Source, read_table
from powering.files.text import one_line
from powering.ship import Hull, Propeller, Ship
from powering.ship.particulars import CONCEPT_KEYS

_YES_NO = dict.fromkeys(("yes", "y", "true", "ja", "nozzle", "ducted", "ka", "19a"), "1")
_YES_NO |= dict.fromkeys(("no", "n", "false", "nei", "nee", "open", "b"), "0")
_DITTO = ('"', "''", "〃", "do.", "ditto", "-")

# No hull has a coefficient above this, and none tested at speed has all its thousandfold values below it.
_LARGEST_COEFFICIENT = 0.05
_PLAIN = "If the values are 1000 times the coefficient, name the column {}_x1000."
_FRACTION = "It is a fraction; if the values are per cent, put [%] in the header."


def _coefficient(key: str, names: str) -> Column:
    return Column(key, names, q.COEFFICIENT, Bounds(-_LARGEST_COEFFICIENT, _LARGEST_COEFFICIENT, _PLAIN.format(key)))


def _factor(key: str, names: str, low: float, high: float, exact: str = "") -> Column:
    return Column(key, f"{key},{names}", q.FRACTION, Bounds(low, high, _FRACTION), exact=exact)


_CR_NAMES = "cr,residuary resistance coefficient,residual resistance coefficient,剰余抵抗係数"
_LABELS = [
    Column(
        "hull",
        "hull,hull name,hull id,hull no,船型",
        lesser="model,model no,model id,name,ship",
        is_text=True,
        groups=True,
    ),
    Column("series", "series,serie,hull series", is_text=True, groups=True),
]
_GEOMETRY = [
    *(column for column in columns_of(Hull) if column.key not in CONCEPT_KEYS),
    Column(
        "slenderness",
        "slenderness,slenderness ratio,length displacement ratio,L/∇^1/3,L/∇^⅓,L/V^1/3,L/Vol^1/3,circular M",
        bounds=Bounds(1.5, 25),
    ),
    Column(
        "beam_draught",
        "beam_draught,B/T,beam/draught,beam/draft,beam draught ratio",
        bounds=Bounds(0.5, 25),
        exact="B/d",
    ),
    Column("length_beam", "length_beam,L/B,Lwl/B,length/beam,length beam ratio", bounds=Bounds(1.2, 30)),
    Column("wetted_area_ratio", "wetted_area_ratio,S/∇^2/3,S/∇^⅔,S/V^2/3,S/Vol^2/3,circular S", bounds=Bounds(2, 25)),
    Column("bulb_area_ratio", "bulb_area_ratio,Abt/BT,A/BT", q.FRACTION, Bounds(0, 1, _FRACTION)),
    Column("transom_area_ratio", "transom_area_ratio,At/BT", q.FRACTION, Bounds(0, 1, _FRACTION)),
    Column("trim_m", "trim", q.LENGTH, Bounds(-20, 20)),
    Column("trim_pct", "trim", q.Quantity((q.Unit("%", 1, "pct %L %Lpp"),)), Bounds(-20, 20)),
    APPENDAGE_AREA,
    Column("model_length_m", "model_length,length of model", q.LENGTH, Bounds(0.3, 30), vague="Lm"),
    SCALE_COLUMN,
]
_CONDITIONS = [
    *(
        column
        for column in columns_of(Propeller, Water)
        if column.key not in ("series", "rpm", "pitch_m", "temperature_c")
    ),
    TANK_TEMPERATURE,
    *(column for column in columns_of(Ship) if column.key == "type"),
    Column(
        "nozzle",
        "nozzle,ducted,duct,propeller series",
        bounds=Bounds(0, 1, "Write yes or no, or 1 or 0."),
        rewrite=lambda text: _YES_NO.get(text.casefold(), text),
    ),
]
_MEASURED = [
    Column("froude", "froude,Fn,Fr,froude number,froude no,Fnl,フルード数", bounds=Bounds(0, 3, "It is V/√(g L).")),
    Column("speed_kn", "speed,Vs,ship speed,fart,snelheid,船速", q.SHIP_SPEED, Bounds(0, 80), lesser="V"),
    Column(
        "reynolds",
        "reynolds,Rn,Re,reynolds number",
        q.REYNOLDS,
        Bounds(1e4, 1e11, "If it is in millions, put [x10^6] in the header."),
    ),
    replace(_coefficient("cr", _CR_NAMES), quantity=q.NUMBER),
    Column("cr_x1000", _CR_NAMES, q.IN_THOUSANDTHS, Bounds(-50, 100, "It is 1000 C_R, usually from 0.1 to 20.")),
    _coefficient("cr_form", "cr_form"),
    _coefficient("ct", "ct,Ctm,total resistance coefficient"),
    Column(
        "resistance_kN", "resistance,Rt,Rts,total resistance,motstand,weerstand", q.FORCE, Bounds(0, 5e4), lesser="R"
    ),
    _factor("eta_d", "ηD,QPC,propulsive efficiency,quasi propulsive coefficient", 0, 1.5),
    _factor("eta_h", "ηH,hull efficiency", 0, 3),
    _factor("eta_r", "ηR,relative rotative efficiency", 0, 2),
    _factor("eta_0", "η0,ηO,eta_o,open water efficiency", 0, 1),
    _factor("wake", "wake fraction,wT,wTs", -0.5, 1, exact="w"),
    _factor("thrust_deduction", "thrust deduction fraction,thdf", -0.5, 1, exact="t"),
    *SPEEDS,
    *RESISTANCES,
    Column("advance_ratio", "advance_ratio,J,advance coefficient", bounds=Bounds(0, 3)),
]

MODEL_TESTS = Schema(
    "model tests",
    [*_LABELS, *_GEOMETRY, *_CONDITIONS, *_MEASURED, *RUNNING],
    needs=[("froude", "speed_kn", "advance_ratio", *(column.key for column in SPEEDS))],
    in_title=frozenset(column.key for column in (*_LABELS, *_GEOMETRY, *_CONDITIONS)),
    keeps_labels=True,
    advice={
        r"^1 w": "wake: Give the wake fraction w itself, not 1 - w.",
        r"^1 t\b": "thrust_deduction: Give the thrust deduction t itself, not 1 - t.",
        r"^cw\b": "waterplane_coefficient: If it is the waterplane coefficient, name it Cwp.",
    },
)


def read_model_tests(source: Source, sheet: Sheet = None, encoding: str | None = None) -> ReadTable:
    """Read model tests. A hull's name and particulars may stand on its first row alone.

    Columns in a wrong unit are refused; whether each row is possible is left to whoever uses it.
    """
    table = read_table(source, MODEL_TESTS, sheet, encoding=encoding)
    drop_running_trim(table)
    frame = _filled_down(table.frame)
    respell_choices(frame, Hull, Ship)
    table = replace(table, frame=frame[frame[_present(frame, _MEASURED)].notna().any(axis=1)])
    to_our_conventions(table)
    table.require_possible(each_row=False)
    _check_thousandths(table)
    _check_resistance(table)
    note_basis(table)
    return table


def read_every_sheet(source: Source, sheet: Sheet = None, encoding: str | None = None) -> list[ReadTable]:
    """A workbook may have a sheet for each model, whose title is then its name if it states no other."""
    try:
        return [read_model_tests(source, sheet, encoding)]
    except SeveralSheetsError as several:
        tables = [read_model_tests(source, title, encoding) for title in several.titles]
        for title, table in zip(several.titles, tables, strict=True):
            if "hull" not in table.frame:
                table.frame["hull"] = one_line(title)
        if several.others:
            tables[0].notes.append(f"{source}: these sheets are not used: {', '.join(map(repr, several.others))}.")
        return tables


def _present(frame: pd.DataFrame, columns: list[Column]) -> list[str]:
    return [column.key for column in columns if column.key in frame]


def _filled_down(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.copy()
    labels, geometry = _present(frame, _LABELS), _present(frame, _GEOMETRY)
    for key in labels:
        frame[key] = frame[key].mask(frame[key].isin(_DITTO))
    names = frame["hull"].ffill().fillna("") if "hull" in frame else pd.Series("", frame.index)
    hulls = (names != names.shift()).cumsum()
    # A particular that changes starts a new condition of the hull, which inherits nothing: a second draught has
    # another wetted area.
    given = frame[geometry]
    before = given.groupby(hulls).ffill().groupby(hulls).shift()
    changes = (given.notna() & before.notna() & (given != before)).any(axis=1)
    starts = changes | (hulls != hulls.shift())
    conditions = starts.cumsum()

    # A stray blank among rows that repeat everything is left blank.
    bare = given.isna().all(axis=1)
    for key in geometry + _present(frame, _CONDITIONS):
        by_condition = frame[key].groupby(conditions)
        frame[key] = frame[key].mask(bare | (by_condition.transform("count") == 1), by_condition.ffill())
    for key in labels:
        filled = frame[key].groupby(hulls).ffill() if key == "series" else frame[key].ffill()
        frame[key] = filled.astype(object).where(filled.notna(), None)
    return frame


def _check_thousandths(table: ReadTable) -> None:
    """Hull by hull, for sheets are pasted together from sources that differ in this."""
    frame = table.frame
    hulls = frame["hull"].fillna("") if "hull" in frame else pd.Series("", frame.index)
    for key in frame.columns.intersection(["cr", "cr_form", "ct", "cr_x1000"]):
        sizes = frame[key].abs() * (1e-3 if key == "cr_x1000" else 1)
        by_hull = sizes.groupby(hulls)
        too_large = (by_hull.transform("median") > _LARGEST_COEFFICIENT) & (sizes > _LARGEST_COEFFICIENT)
        too_small = (by_hull.transform("max") < _LARGEST_COEFFICIENT / 1000) & (sizes > 0)
        too_small &= (by_hull.transform("count") > 2) | (sizes.max() < _LARGEST_COEFFICIENT / 1000)
        for wrong, fault in (
            (too_large, "far too large. " + _PLAIN.format(key.removesuffix("_x1000"))),
            (too_small, "far too small. If the values are the coefficient itself, take the 1000 out of the header."),
        ):
            if wrong.any():
                row: Any = wrong.idxmax()
                value = frame[key][row] / table.headers[key].factor
                raise table.error(row, key, f"{value:g} and this hull's other values are {fault}")


def _check_resistance(table: ReadTable) -> None:
    frame = table.frame
    if "resistance_kN" not in frame:
        return

    def column(key: str) -> pd.Series:
        return frame[key] if key in frame else pd.Series(np.nan, frame.index)

    draught = column("draught_m").fillna(column("draught_aft_m"))
    box = column("lwl_m").fillna(column("lpp_m")) * column("beam_m") * draught
    volume = column("volume_m3").fillna(box * column("block_coefficient"))
    weight_kN = GRAVITY * column("displacement_t").fillna(volume * DESIGN_DENSITY / 1000)
    share = (frame["resistance_kN"] / weight_kN.where(weight_kN > 0)).dropna()
    # A tanker's resistance is 0.03 % of its weight and a planing boat's 15 %.
    if len(share) and not 1e-5 < share.median() < 0.25:
        row: Any = (share - share.median()).abs().idxmin()
        raise table.error(
            row,
            "resistance_kN",
            f"{frame['resistance_kN'][row]:g} kN is {100 * share[row]:.2g} % of the hull's weight: impossible. "
            "If the values are newtons, put [N] in the header. Resistance and particulars must be at the same scale.",
        )
