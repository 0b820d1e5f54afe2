"""What a sweep runs over, and the sifting of the possible designs from the rest."""

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from powering.core.checks import ImpossibleValueError, MixedError, all_or_none, screen
from powering.core.description import Assumption
from powering.errors import InputError
from powering.ship import Ship
from powering.ship.recipe import Guess

Rows: TypeAlias = NDArray[np.intp]
Builder: TypeAlias = Callable[[Rows], Ship]
T = TypeVar("T")

_SAMPLE = 500
_SEARCH_STEP = 20_000


class Designs(ABC):
    """Designs numbered from 0, through every combination of `axes`, the last axis fastest.

    `held` has the keys that were kept at the ship's value, and `following` the rule for each key that moves with those
    varied. `assumed` and `guessed` are what the built ships no longer know to be an estimate.
    """

    name: str
    axes: Mapping[str, NDArray[Any]]
    held: Mapping[str, Any] = {}
    following: Mapping[str, str] = {}
    assumed: Mapping[str, Assumption] = {}
    guessed: Mapping[str, Guess] = {}

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(values) for values in self.axes.values())

    @property
    def count(self) -> int:
        return math.prod(self.shape)

    @abstractmethod
    def columns(self, rows: Rows) -> dict[str, NDArray[Any]]:
        """What tells these designs apart."""

    @abstractmethod
    def batches(self, rows: Rows) -> Iterator[tuple[Rows, Builder]]:
        """Split `rows` into sets that can be one array ship. Its numbers are columns, to meet a row of speeds."""

    def describe(self, row: int) -> str:
        values = {key: column[0] for key, column in self.columns(np.array([row])).items()}
        return ", ".join(f"{key} = {v}" if isinstance(v, str) else f"{key} = {v:g}" for key, v in values.items())

    def sift(self, rows: Rows, use: Callable[[Ship], T]) -> Iterator[tuple[T | None, Rows, dict[int, str]]]:
        """For each batch: what `use` made of its possible designs, their numbers, and why each other is impossible."""
        waiting = deque(self.batches(rows))
        while waiting:
            batch, build = waiting.popleft()
            try:
                made, kept, reasons = screen(_one_fault_a_row(batch, build, use), batch.size)
            except _Split as split:
                waiting += [(split.rows, build), (np.setdiff1d(batch, split.rows), build)]
                continue
            yield made, batch[kept], {int(batch[at]): reason for at, reason in reasons.items()}

    def specimen(self, use: Callable[[Ship], T]) -> T:
        """What `use` makes of a sample of the possible designs. Refuses a sweep that has none."""
        sample = np.unique(np.linspace(0, self.count - 1, _SAMPLE).astype(np.intp))
        starts = range(0, self.count if self.count > _SAMPLE else 0, _SEARCH_STEP)
        first = ""
        for start in (None, *starts):
            rows = sample if start is None else np.arange(start, min(start + _SEARCH_STEP, self.count))
            for made, _, reasons in self.sift(rows, use):
                if made is not None:
                    return made
                first = first or reasons.get(0, "")
        raise InputError(f"{self.name}: no design is possible. The first, {self.describe(0)}: {first}")


def split_by(rows: Rows, codes: NDArray[Any]) -> list[Rows]:
    """`rows` in sets of one code, each in its order."""
    order = np.argsort(codes, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(codes[order])) + 1)


class _Split(Exception):
    """These `rows` of a batch have other defaults than the rest, and cannot share an array with them."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows


def _one_fault_a_row(batch: Rows, build: Builder, use: Callable[[Ship], T]) -> Callable[[Rows], T]:
    """A fault in what the batch shares is every row's. One in the options is not a design's, and ends the sweep."""

    def attempt(at: Rows) -> T:
        ship = None
        try:
            ship = build(batch[at])
            all_or_none(ship.hull.is_small_boat, "small boats")
            return use(ship)
        except MixedError as mixed:
            raise _Split(batch[at][mixed.where.ravel()]) from None
        except InputError as error:
            by_row = error.bad.size == at.size if isinstance(error, ImpossibleValueError) else ship is not None
            if by_row:
                raise
            reason: Any = str(error)
            raise ImpossibleValueError(np.ones(at.size, dtype=bool), "{reason}", {"reason": reason}) from None

    return attempt
