"""Model tests from paths or DataFrames, as the learning workflows take them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from powering.api.options import listed
from powering.core.shipped import DATASETS
from powering.errors import InputError
from powering.files.readers.model_tests import read_every_sheet
from powering.files.tables import reader
from powering.learning.dataset import Dataset, assemble
from powering.learning.sheets import Sheet

Tests: TypeAlias = reader.Source | Sequence[reader.Source]
Span: TypeAlias = tuple[float, float] | str

_SHIPPED = {"cr": "series/*.csv", "eta_d": "computed/eta_d.csv"}


def read_dataset(
    tests: Tests,
    target: str | None,
    *,
    sheet: reader.Sheet = None,
    encoding: str | None = None,
    ship_type: str | None = None,
    froude: Span | None = None,
    add_shipped: bool = False,
    recipe: int | None = None,
) -> Dataset:
    """The usable rows, with what their reader assumed among the notes."""
    sheets, notes = read_sheets(tests, sheet, encoding)
    data = assemble(sheets, target, ship_type, recipe=recipe)
    if add_shipped:
        data = assemble(sheets, target, ship_type, shipped_sheets(data.target.key), recipe)
    data = replace(data, notes=[*notes, *data.notes])
    return data if froude is None else data.between(*_span(froude))


def _span(froude: Span) -> tuple[float, float]:
    try:
        low, high = map(float, froude.split(":") if isinstance(froude, str) else froude)
    except (TypeError, ValueError):
        raise InputError(f"froude = {froude!r} is not a span. Give the lowest and highest, such as 0.1:0.5.") from None
    return low, high


def read_sheets(tests: Tests, sheet: reader.Sheet = None, encoding: str | None = None) -> tuple[list[Sheet], list[str]]:
    """The tables, and what their reader assumed."""
    sheets: list[Sheet] = []
    notes = []
    for read in (table for source in listed(tests) for table in read_every_sheet(source, sheet, encoding)):
        bounds = {key: header.column.bounds for key, header in read.headers.items() if header.column.bounds}
        repeated = any(each.source == read.source for each in sheets)
        sheets.append(Sheet(read.frame, f"{read.source} ({len(sheets) + 1})" if repeated else read.source, bounds))
        notes += read.notes
    return sheets, notes


def shipped_sheets(target: str) -> list[Sheet]:
    if target not in _SHIPPED:
        raise InputError(f"No data for {target} is shipped, only for {' and '.join(_SHIPPED)}. Train without it.")
    sheets, _ = read_sheets(paths := sorted(DATASETS.glob(_SHIPPED[target])))
    return [replace(sheet, source=f"shipped {path.name}") for sheet, path in zip(sheets, paths, strict=True)]
