"""Model tests from paths or DataFrames, as the learning workflows take them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from powering.errors import InputError
from powering.files import table
from powering.files.model_tests import read_model_tests
from powering.learning.sheets import Sheet
from powering.shipped import DATASETS

Tests: TypeAlias = table.Source | Sequence[table.Source]

_SHIPPED = {"cr": "series/*.csv", "eta_d": "computed/eta_d.csv"}


def listed(tests: Tests) -> list[table.Source]:
    return list(tests) if isinstance(tests, list | tuple) else [tests]  # type: ignore[list-item]


def read_sheets(tests: Tests, sheet: table.Sheet = None) -> tuple[list[Sheet], list[str]]:
    """The tables, and what their reader assumed."""
    sheets: list[Sheet] = []
    notes = []
    for source in listed(tests):
        read = read_model_tests(source, sheet)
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
