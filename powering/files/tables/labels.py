"""Cells that are names."""

from powering.files.tables.grid import Cell, Cells, as_text
from powering.files.tables.quantities import folded
from powering.files.text import one_line
from powering.files.writers import unguarded


def read_labels(cells: Cells, groups: bool) -> list[str | None]:
    """None where blank. If the labels mark `groups`, "Full", "FULL" and "full." all take the first one's spelling."""
    labels: dict[Cell, str | None] = {}
    spellings: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        label = one_line(unguarded(as_text(cell)))
        if groups and label:
            label = spellings.setdefault(folded(label).casefold().replace(" ", "").removesuffix("."), label)
        labels[cell] = label or None
    return [labels[cell] for cell in cells]
