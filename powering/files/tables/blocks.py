"""The grid as one table: its blocks joined, and what ditto marks and merged cells stand for filled in."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from powering.files.tables.grid import DITTO, Cell, Cells, Grid, as_text
from powering.files.tables.headers import Schema
from powering.files.tables.layout import Heading, find_heading

_DITTOS = frozenset([DITTO, '"', "''", "”", "“", "″", "„", ",,", '-"-', '--"--', "-//-", "同上", "상동", "то же"]) | {
    form for word in ("do", "do.", "ditto", "idem", "same") for form in (word, word.capitalize(), word.upper())
}


def with_repeats(grid: Grid, heading: Heading) -> Grid:
    """A cell that is merged with the one above, or has a ditto mark, takes that one's value."""
    cells, first = grid.cells, heading.bottom + 2
    for position in heading.headers:
        column = cells[first:, position].tolist()
        repeats = [] if _DITTOS.isdisjoint(column) else [at for at, cell in enumerate(column) if cell in _DITTOS]
        if grid.merged_down is not None:
            repeats = sorted({*repeats, *np.flatnonzero(grid.merged_down[first:, position]).tolist()})
        for at in repeats:
            cells = cells.copy() if cells is grid.cells else cells
            cells[first + at, position] = cells[first + at - 1, position]
    return replace(grid, cells=cells)


def stacked(grid: Grid, schema: Schema) -> Grid:
    """Where the same headers stand several times side by side, each block goes under the one before."""
    if (heading := find_heading(grid, schema)) is None:
        return grid
    names = [tuple(column) for column in grid.cells[heading.main : heading.bottom + 1].T.tolist()]
    lead = min(heading.headers)
    starts = [position for position in range(lead, len(names)) if names[position] == names[lead]]
    if len(starts) < 2:
        return grid
    # Columns that we do not know may stand before the first that we do.
    before = next(count for count in range(lead + 1) if count == lead or not _same(names, starts, -count - 1))
    width = next(count for count in range(1, len(names) + 1) if not _same(names, starts, count))
    width = min(width, *(later - earlier - before for earlier, later in pairwise(starts)))
    inside = {header.column.key for position, header in heading.headers.items() if position < lead + width}
    if len(inside) < 2 or schema.lacking(inside):
        return grid
    blocks = [np.arange(start - before, start + width) for start in starts]
    cells = np.vstack(
        [grid.cells[heading.main :, blocks[0]], *(grid.cells[heading.bottom + 1 :, at] for at in blocks[1:])]
    )
    filled = (cells != "").any(axis=1)
    beside = np.delete(grid.cells[heading.main :], np.concatenate(blocks), axis=1)
    notes = [*grid.notes, *_left_out([*grid.cells[: heading.main], *beside.T])]
    source = f"{grid.source} (read with its {len(blocks)} blocks joined)"
    numbers = grid.numbers[heading.main] + np.arange(filled.sum())
    return Grid(source, cells[filled], numbers, decoded=grid.decoded, notes=notes)


def _same(names: list[tuple[Cell, ...]], starts: list[int], offset: int) -> bool:
    return starts[-1] + offset < len(names) and len({names[start + offset] for start in starts}) == 1


def _left_out(lines: list[Cells]) -> list[str]:
    texts = [repr(as_text(filled[0])[:30]) for line in lines if len(filled := line[line != ""])]
    return [f"what stands outside the blocks is not used: {', '.join(texts[:8])}."] if texts else []
