"""The little Markdown that the generated pages need."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from powering.learning.scores import ERROR_KEYS
from powering.report.cells import cell

ERROR_HEADINGS = ("Mean, %", "Standard deviation, %", "Mean absolute, %")


def table(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """Numbers get one decimal."""
    cells = ([cell(value, ".1f" if isinstance(value, float) else None) for value in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *cells))


def errors(figures: Mapping[str, Any]) -> list[float]:
    return [figures[key] for key in ERROR_KEYS]


def page(*blocks: str) -> str:
    """Paragraphs are wrapped; headings, tables, lists and code stand as they are."""
    wrapped = (block if block[0] in "#|`-" else textwrap.fill(block, 120, break_on_hyphens=False) for block in blocks)
    return "\n\n".join(wrapped) + "\n"
