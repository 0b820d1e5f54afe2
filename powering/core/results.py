"""What every workflow's result offers to the layers above it."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd


class Result(Protocol):
    def to_dict(self) -> dict[str, Any]:
        """The command's JSON object, always with `warnings`."""

    def tables(self) -> dict[str, pd.DataFrame]:
        """The tables by name, the main one first: it goes to CSV, and each gets a sheet in xlsx."""


def plain(value: Any) -> Any:
    """Return `value` in JSON's types. A table becomes a list of rows; what is not finite becomes None."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, pd.DataFrame):
        return plain(value.to_dict("records"))
    if isinstance(value, np.ndarray | np.generic | pd.Series):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
    return None if value is pd.NA or value is pd.NaT else value


def says_computed(labels: pd.Series) -> pd.Series:
    """Which labels mark their row as no measurement. Every result that rests on such a row must say so."""
    return labels.astype(str).str.contains("computed|simulated|synthetic", case=False, na=False)
