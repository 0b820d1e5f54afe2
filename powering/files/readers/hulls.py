"""A list of hulls: one row a ship, under the ship file's scalar keys."""

import re
from pathlib import Path

from powering.core.water import Water
from powering.files.readers.particulars import APPENDAGE_AREA, columns_of, note_basis, respell_choices
from powering.files.tables.headers import Schema
from powering.files.tables.reader import ReadTable, Sheet, Source, read_table
from powering.files.text import FilePath, read_text
from powering.ship import Hull, Machinery, Propeller, Ship
from powering.ship.hull_checks import SIZE_KEYS

_PARTS = (Ship, Hull, Propeller, Machinery, Water)

HULLS = Schema(
    "hulls",
    [*columns_of(*_PARTS), APPENDAGE_AREA],
    needs=[SIZE_KEYS],
    keeps_labels=True,
    has_summaries=False,
    advice={
        r"^recipe$": ": One recipe holds for the whole list: give it with --recipe.",
        r"^(appendage|thruster diam|open water)": ": A list of hulls takes single values only; use a ship file.",
    },
)


def is_table(path: FilePath) -> bool:
    """A table of hulls, or a ship file? Notepad adds .txt to a name, so there the contents decide."""
    suffix = Path(path).suffix.lower()
    if suffix in (".txt", ".dat") and Path(path).is_file():
        return re.search(r"(?im)^[ \t]*\[ *hull *\]", read_text(path)) is None
    return suffix in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")


def read_hulls(source: Source, sheet: Sheet = None, encoding: str | None = None) -> ReadTable:
    """Read a list of hulls. Text columns hold None where blank; choices are in our spelling where they are ours.

    A cell that cannot be read is NaN, and its row is in `faults`: mark that row, for its blank is not the user's.
    Whether a hull is possible is left to `Hull`.
    """
    table = read_table(source, HULLS, sheet, encoding=encoding, keep_faults=True)
    respell_choices(table.frame, *_PARTS)
    note_basis(table)
    return table
