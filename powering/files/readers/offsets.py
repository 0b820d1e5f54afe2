"""A table of offsets: a grid of stations by waterlines, or a row for each point."""

import re
from dataclasses import dataclass

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.files import limits
from powering.files.tables import quantities as q
from powering.files.tables.cell_numbers import NumberColumn, decimal_mark
from powering.files.tables.grid import HEAD_ROWS, Grid, as_text
from powering.files.tables.headers import Certainty, Column, Header, Schema, recognise
from powering.files.tables.layout import find_heading, is_number_like
from powering.files.tables.reader import Sheet, Source, open_grid, table_in

# Whatever the unit is, it is that of every number, and is asked for with the scale.
_LENGTH = q.Quantity(q.LENGTH.units, evident=True)
OFFSETS = Schema(
    "offsets",
    [
        Column("x_m", "x,distance,distance from AP,x from AP", _LENGTH, lesser="station,frame,section"),
        Column("z_m", "z,height,height above base", _LENGTH, lesser="waterline,WL"),
        Column("y_m", "y,half breadth,half breadths,half beam,offset", _LENGTH),
    ],
    needs=[("x_m",), ("z_m",), ("y_m",)],
    usual_title="offset",
)
_HEIGHT = re.compile(r"(?:wl|z|waterline)? ?[=:_]? ?([-+]?[\d.,]+) ?(?:m|mm|ft)? ?(?:wl)?", re.IGNORECASE)
_ANY = Header("", Column("offset", "", _LENGTH), Certainty.SURE)


@dataclass(frozen=True)
class Offsets:
    """`half_breadths` has a row a station. `unit_m` is the length of the unit that the table names, if it names one."""

    stations: Array
    heights: Array
    half_breadths: Array
    unit_m: float | None
    source: str
    notes: list[str]


def read_offsets(source: Source, sheet: Sheet = None, encoding: str | None = None) -> Offsets:
    """A blank is outside the hull."""
    grid = open_grid(source, OFFSETS, sheet, encoding, limits.OFFSETS)
    heading = find_heading(grid, OFFSETS)
    found = _by_point(grid) if heading is not None and not OFFSETS.lacking(heading.keys) else _as_a_grid(grid)
    stations, heights, breadths = found.stations, found.heights, np.nan_to_num(found.half_breadths)
    for name, values, least in (("stations", stations, 3), ("waterlines", heights, 2)):
        if np.unique(values).size < max(values.size, least) or np.isnan(values).any():
            raise InputError(f"{grid.source} needs {least} {name} or more, each with a number of its own.")
    if breadths.min() < 0 or not breadths.any():
        raise InputError(f"{grid.source}: the half-breadths must be zero or more, and not all zero.")
    along, up = np.argsort(stations), np.argsort(heights)
    return Offsets(stations[along], heights[up], breadths[along][:, up], found.unit_m, grid.source, found.notes)


def _by_point(grid: Grid) -> Offsets:
    table = table_in(grid, OFFSETS, limits.OFFSETS)
    table.require_read()
    table.require_filled("x_m", "z_m")
    if (twice := table.frame.duplicated(["x_m", "z_m"])).any():
        raise table.error(twice.idxmax(), "z_m", "this station has that height already. Give one side only.")
    limits.OFFSETS.check(table.frame["x_m"].nunique() * table.frame["z_m"].nunique(), grid.source)
    wide = table.frame.pivot(index="x_m", columns="z_m", values="y_m")
    # Each station may have heights of its own.
    wide = wide.T.interpolate(method="index", limit_area="inside").T
    unit = 1.0 if any(header.unit for header in table.headers.values()) else None
    notes = [note.removeprefix(f"{grid.source}: ") for note in table.notes]
    return Offsets(
        wide.index.to_numpy(float), wide.columns.to_numpy(float), wide.to_numpy(float), unit, grid.source, notes
    )


def _as_a_grid(grid: Grid) -> Offsets:
    """The first row of numbers has the heights, or the stations if the numbers down the side span less."""
    top, first = _top_row(grid)
    filled = [at for at in range(first, grid.cells.shape[1]) if _HEIGHT.fullmatch(as_text(grid.cells[top, at]))]
    rows = [at for at in range(top + 1, len(grid.cells)) if is_number_like(grid.cells[at, first - 1])]
    limits.OFFSETS.check(len(rows) * len(filled), grid.source)
    cells = grid.cells[np.ix_([top, *rows], [first - 1, *filled])].copy()
    label = as_text(cells[0, 0])
    cells[0] = ["", *(cell if isinstance(cell, float) else _HEIGHT.sub(r"\1", cell) for cell in cells[0, 1:])]
    column = NumberColumn(_ANY, cells.ravel())
    values, faults = column.read(decimal_mark([column], grid.delimiter))
    for at, fault in faults.items():
        row = grid.numbers[[top, *rows][at // cells.shape[1]]]
        raise InputError(f"{grid.source}, row {row}: {as_text(cells.ravel().tolist()[at])[:40]!r} {fault}")
    values, notes = values.reshape(cells.shape), list(grid.notes)
    if passed := [str(grid.numbers[at]) for at in range(len(grid.cells)) if at != top and at not in rows]:
        notes.append(f"passed over as remarks, not offsets: row{'s' * (len(passed) > 1)} {', '.join(passed[:8])}.")
    unread = [as_text(cell) for at, cell in enumerate(grid.cells[top]) if cell != "" and at not in (first - 1, *filled)]
    notes += [f"these columns are not used: {', '.join(map(repr, unread[:8]))}."] * bool(unread)
    side, across, breadths = values[1:, 0], values[0, 1:], values[1:, 1:]
    header = recognise(label, OFFSETS)
    if header is not None and header.column.key == "x_m" and header.certainty < Certainty.SURE and not header.unit:
        notes.append(f"the column {label!r} is read as distances from aft, not as numbers.")
    if side.size and np.ptp(side) < np.ptp(across):
        side, across, breadths = across, side, breadths.T
    return Offsets(side, across, breadths, header.factor if header and header.unit else None, grid.source, notes)


def _top_row(grid: Grid) -> tuple[int, int]:
    """And the first of its columns that is a waterline's."""
    for top, row in enumerate(grid.cells[:HEAD_ROWS].tolist()):
        numbered = [at for at, cell in enumerate(row) if _HEIGHT.fullmatch(as_text(cell))]
        if len(numbered) >= 2:
            if not numbered[0]:
                break
            return top, numbered[0]
    raise InputError(
        f"{grid.source} is not a table of offsets. Its header needs x and then the height of each waterline, over a "
        "row of half-breadths for each station; or else the columns x, z and y, with a row for each point."
    )
