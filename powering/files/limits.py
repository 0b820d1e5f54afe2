"""Every limit on the size of input. Each is far above real use and is checked before the work that it guards."""

from dataclasses import dataclass

from powering.errors import InputError

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class Limit:
    most: int
    counts: str
    remedy: str

    def check(self, count: float, subject: object) -> None:
        """Refuse `subject`, a file or an option, if `count` is past the limit."""
        if count > self.most:
            raise InputError(f"{subject} is past the limit of {self}. {self.remedy}")

    def __str__(self) -> str:
        if self.counts.startswith("bytes"):
            return f"{self.most / MEGABYTE:g} MB{self.counts.removeprefix('bytes')}"
        return f"{self.most:,} {self.counts}"


_SPLIT = "Split the table into several files."
CUT_THE_RUNS = "`powering runs LOG -o runs.csv` cuts the runs from a raw log."

FILE_BYTES = Limit(100 * MEGABYTE, "bytes for a file", "Check that it is the right file, or split it.")
SHIP_FILE_BYTES = Limit(MEGABYTE, "bytes for a ship file", "Check that it is the right file.")
UNPACKED_BYTES = Limit(100 * MEGABYTE, "bytes for an unpacked workbook", "Save the one sheet as CSV.")
ROWS = Limit(1_000_000, "rows", _SPLIT)
WORKBOOK_ROWS = Limit(750_000, "rows in a workbook's sheet", "Save the sheet as CSV, which is read much faster.")
COLUMNS = Limit(1_000, "columns", "Delete the columns that are not needed.")
CELLS = Limit(10_000_000, "cells", _SPLIT)
RUNS = Limit(200, "runs", f"Give one row a run, and one trial a file. {CUT_THE_RUNS}")
MODES = Limit(100_000, "modes in a profile", "Join the modes that are alike.")
_COARSER = "Export the bare hull with a coarser mesh: 100,000 triangles are ample."
MESH_BYTES = Limit(400 * MEGABYTE, "bytes for a hull file", _COARSER)
TRIANGLES = Limit(2_000_000, "triangles", _COARSER)
OFFSETS = Limit(250_000, "offsets", "Take fewer stations or waterlines.")
REQUEST_BYTES = Limit(5 * MEGABYTE, "bytes of text on the page", "Save the cells as a file, and give that.")
HELD_BYTES = Limit(1000 * MEGABYTE, "bytes of files that the page holds", "The one least used is let go.")
CURVE_POINTS = Limit(10_000, "points on a curve", "Give the faired curve, not the raw record.")
VALUES = Limit(10_000, "values", "Take a longer step or a shorter range.")
VARIED_VALUES = Limit(2_000_000, "values for one key", "Take a longer step or a shorter range.")
SWEEP_POINTS = Limit(100_000_000, "points in a sweep", "Take longer steps, fewer keys or fewer speeds.")
KEPT_POINTS = Limit(20_000_000, "points held in memory", "Write them to a file with output=, or set keep_points=False.")
SHEET_ROWS = Limit(1_048_575, "rows that a sheet can hold", "Write a .csv file instead.")
