"""One ship with some of its keys varied over a grid."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from powering.core.checks import numbers
from powering.errors import InputError, choose
from powering.ship import Ship
from powering.ship.kinds import type_named
from powering.sweeping.designs import Builder, Designs, Rows, split_by
from powering.sweeping.keys import CHOICES, FITTINGS, column_name, known_key, value_of
from powering.sweeping.reshaping import Reshaping


class Variants(Designs):
    """Every combination of the values in `vary`. Keys in `hold` keep the value, given or estimated, of `base`."""

    def __init__(self, base: Ship, vary: Mapping[str, Any], hold: Iterable[str] = ()) -> None:
        if base.shape:
            raise InputError("A sweep starts from one ship, and this one has arrays. Put them in vary, or in a table.")
        base = base.anchored()
        varied, held = [known_key(key) for key in vary], list(dict.fromkeys(known_key(key) for key in hold))
        for key in varied:
            if varied.count(key) > 1 or key in held:
                raise InputError(f"{key} is {'both varied and held' if key in held else 'varied twice'}. Keep one.")
        self._pinned = {key: value_of(base, key) for key in held}
        for key, value in self._pinned.items():
            if value is None:
                raise InputError(f"{key} has no one value to be held at. Whatever the ship file gives is held already.")
        self.base, self.name = base, base.name
        self._values = {key: _checked(key, values) for key, values in zip(varied, vary.values(), strict=True)}
        self.axes = {column_name(key): values for key, values in self._values.items()}
        self._reshaping = Reshaping(base, varied, held)
        self.held = {key: value_of(base, key) for key in self._reshaping.kept}
        self.following = self._reshaping.following
        self.assumed = {key: assumption for key, assumption in base.assumed.items() if key in self.held}
        if not self._reshaping.estimates_anew:
            self.guessed = {key: guess for key, guess in base.hull.size.guesses.items() if key not in varied}
        self._shared = [key for key in varied if key in CHOICES or key in FITTINGS]

    def _positions(self, rows: Rows) -> dict[str, Rows]:
        return dict(zip(self._values, np.unravel_index(rows, self.shape), strict=True))

    def columns(self, rows: Rows) -> dict[str, NDArray[Any]]:
        return {column_name(key): self._values[key][at] for key, at in self._positions(rows).items()}

    def batches(self, rows: Rows) -> Iterator[tuple[Rows, Builder]]:
        if not self._shared:
            return iter([(rows, self._build)])
        positions = self._positions(rows)
        sizes = [len(self._values[key]) for key in self._shared]
        kinds = np.asarray(np.ravel_multi_index([positions[key] for key in self._shared], sizes))
        return ((batch, self._build) for batch in split_by(rows, kinds))

    def _build(self, rows: Rows) -> Ship:
        values = {
            key: self._values[key][at[0]] if key in self._shared else self._values[key][at, None]
            for key, at in self._positions(rows).items()
        }
        return self._reshaping.ship(self._pinned | values)


def _checked(key: str, values: Any) -> NDArray[Any]:
    if key in CHOICES:
        array = np.array(
            [
                type_named(key, value) if key == "type" else choose(key, value, CHOICES[key])
                for value in np.atleast_1d(values).tolist()
            ],
            dtype=object,
        )
    else:
        array = np.atleast_1d(numbers(key, values))
    if array.ndim != 1 or not array.size:
        raise InputError(f"Give the values of {key} as one list.")
    return array
