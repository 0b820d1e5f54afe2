"""An operating profile: a ship's work as modes, each with its hours."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.units import Array
from powering.environment.conditions import Conditions
from powering.prediction import Options
from powering.prediction.unused import FOR_FUEL

Rows = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Profile:
    """`frame` has a row a mode, blank where nothing is given. Its index is the row that the user sees in `source`."""

    frame: pd.DataFrame
    source: str

    def __len__(self) -> int:
        return len(self.frame)

    def column(self, key: str, otherwise: Any = np.nan) -> Array:
        values = self.frame[key].to_numpy(float) if key in self.frame else np.full(len(self), np.nan)
        return np.where(np.isnan(values), otherwise, values)

    def names(self, rows: Rows, most: int = 4) -> str:
        """For a message."""
        named = [f"{self.frame['mode'].iloc[at]!r} (row {self.frame.index[at]})" for at in rows[:most]]
        return ", ".join(named) + f" and {rows.size - most:,} more" * (rows.size > most)

    def by_loading(self, rows: Rows, options: Options) -> Iterator[tuple[str | None, Rows]]:
        names = self.frame["loading"].iloc[rows].fillna("") if "loading" in self.frame else pd.Series("", index=rows)
        for name, at in names.groupby(names.to_numpy(), sort=False).indices.items():
            yield str(name) or options.loading, rows[at]

    def without_its_own(self, unused: dict[str, str]) -> dict[str, str]:
        """Of the keys that a prediction does not use, those that the profile's fuel does not use either."""
        loadings = {f"loadings.{name}".casefold() for name in self.frame.get("loading", pd.Series()).dropna()}
        return {key: why for key, why in unused.items() if why != FOR_FUEL and key.casefold() not in loadings}

    def service(self, rows: Rows, options: Options) -> dict[str, Any]:
        """The options of these rows. A blank takes what the `options` give."""
        given = options.conditions.given
        keys = [key for key in Conditions.BOUNDS if key in self.frame or key in given]
        conditions = Conditions(**{key: self.column(key, given.get(key, np.nan))[rows] for key in keys})
        return {"conditions": conditions, "tow_force_kN": self.column("tow_force_kN", options.tow_force_kN)[rows]}
