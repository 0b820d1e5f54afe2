"""A table's values as text, the same in the terminal and on the page."""

import math
import re
from collections.abc import Iterable
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from powering.report.text import harmless

NO_VALUE = "-"
_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905


def cell(value: Any, spec: str | None = None) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if value is None or value is pd.NA or value is pd.NaT or (isinstance(value, float) and not math.isfinite(value)):
        return NO_VALUE
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return _number(value, spec)
    if isinstance(value, list | tuple):
        return ", ".join(cell(item, spec) for item in value) or "none"
    return harmless(str(value))


def _number(value: float, spec: str | None) -> str:
    if not spec:
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e9 else f"{value:z.4g}"
    # A column of whole numbers turns to floats as soon as one is missing.
    written = format(round(value) if spec.endswith("d") else value, spec)
    return re.sub(r"^[-+](?=[0.]+%?$)", "", written)


def figures_spec(values: Any) -> str:
    """Four figures for the largest, which is already more than the methods know."""
    largest = np.nan_to_num(np.abs(np.asarray(values, dtype=float))).max(initial=0)
    return f".{min(max(3 - math.floor(math.log10(largest)), 0), 4) if largest else 0}f"


def rounded(value: float) -> str:
    return cell(value, figures_spec(10 * value))


def assumed_value(value: Any) -> str:
    """An estimate made for many hulls or runs shows as its span."""
    if isinstance(value, np.ndarray) and value.dtype.kind in "fi" and np.isfinite(value).any():
        return " to ".join(dict.fromkeys((cell(np.nanmin(value)), cell(np.nanmax(value)))))
    return cell(value)


def day(when: date) -> str:
    """Such as 3 May 2024, whatever the locale."""
    return f"{when.day} {_MONTHS[when.month - 1]} {when.year}"


def dates_of(readings: Iterable[tuple[date, date]]) -> str:
    """A trial's first and last day, in each way that its log can be read."""
    spans = (" to ".join(dict.fromkeys(map(day, span))) for span in readings)
    return " or ".join(spans) or "Not in the log"


def clock(hours: float) -> str:
    """Hours from midnight as 09:30; on the next day, as 09:30+1."""
    days, minutes = divmod(round(60 * hours), 24 * 60)
    return f"{minutes // 60:02d}:{minutes % 60:02d}" + (f"{days:+d}" if days else "")
