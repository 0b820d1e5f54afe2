"""Refusing impossible numbers, one at a time or in whole arrays."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array, Mask, Values
from powering.errors import ArgumentError, InputError

T = TypeVar("T")

_LARGEST = sys.float_info.max


class ImpossibleValueError(InputError):
    """An `InputError` that knows which elements of an array are at fault, and can word the fault for each."""

    def __init__(self, bad: Values, template: str, values: dict[str, Values | str]) -> None:
        self.bad, *arrays = np.broadcast_arrays(np.asarray(bad), *(np.asarray(v) for v in values.values()))
        self._template = template
        self._values = dict(zip(values, arrays, strict=True))
        first = int(np.argmax(self.bad))
        count = f" ({self.bad.sum()} of {self.bad.size} values; the first at index {first})"
        super().__init__(self.reason(first) + (count if self.bad.size > 1 else ""))

    def reason(self, index: int) -> str:
        return self._template.format(**{name: values.flat[index] for name, values in self._values.items()})

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


class MixedError(InputError):
    """An array of ships that differ in what an array has only one of. `where` marks one kind."""

    def __init__(self, where: Mask, what: str) -> None:
        super().__init__(f"Some of these are {what} and some are not. Take them apart.")
        self.where = where


def all_or_none(where: Values, what: str) -> bool:
    marked = np.asarray(where, dtype=bool)
    if marked.any() != marked.all() and marked.size:
        raise MixedError(marked, what)
    return bool(marked.all())


def require(ok: Values, template: str, **values: Values | str) -> None:
    """Raise unless `ok` holds everywhere. `template` is formatted with the values at the first fault."""
    holds = np.asarray(ok, dtype=bool)
    if np.count_nonzero(holds) < holds.size:
        raise ImpossibleValueError(~holds, template, values)


@contextmanager
def placed(place: str) -> Iterator[None]:
    """Put `place` before the message of any `InputError`."""
    try:
        yield
    except ImpossibleValueError as error:
        raise ImpossibleValueError(error.bad, "{place}" + error._template, error._values | {"place": place}) from None
    except MixedError:
        raise
    except InputError as error:
        raise InputError(f"{place}{error}") from None


def numbers(field: str, value: object) -> Array:
    """Return `value` as a finite float array of its own."""
    array = _floats(field, value)
    require(np.isfinite(array), field + " = {value} is not a finite number.", value=array)
    return array


def one_number(field: str, value: object) -> float:
    if (array := numbers(field, value)).size != 1:
        raise ArgumentError(f"{field} must be one number, not {array.size}. Call once for each.")
    return array.item()


def of_type(field: str, value: T, kind: type) -> T:
    if not isinstance(value, kind):
        raise ArgumentError(f"{field} must be a {kind.__name__}, not a {type(value).__name__}.")
    return value


def within(field: str, value: object, low: float, high: float, hint: str = "") -> Array:
    """Return `value` as a finite float array, refusing anything outside `low` to `high`."""
    array = _floats(field, value)
    possible = (array >= max(low, -_LARGEST)) & (array <= min(high, _LARGEST))
    if np.count_nonzero(possible) < possible.size:
        template = f"{field} = {{value:g}} is impossible: it must be from {low:g} to {high:g}. {hint}"
        require(possible, template.strip(), value=numbers(field, array))
    return array


def _floats(field: str, value: object) -> Array:
    try:
        if np.asarray(value).dtype.kind in "bcUS":
            raise TypeError
        return np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{field} = {value!r} is not a number.") from None


def screen(build: Callable[[NDArray[np.intp]], T], count: int) -> tuple[T | None, NDArray[np.intp], dict[int, str]]:
    """Build from as many of `count` rows as are possible.

    `build` takes row numbers and must give its checks one element a row. Returns what was built (None if no row is
    possible), the rows in it, and the reason for each row left out.
    """
    rows = np.arange(count)
    reasons: dict[int, str] = {}
    while rows.size:
        try:
            return build(rows), rows, reasons
        except ImpossibleValueError as error:
            if error.bad.size != rows.size:
                raise
            bad = error.bad.ravel()
            reasons.update({int(rows[i]): error.reason(int(i)) for i in np.flatnonzero(bad)})
            rows = rows[~bad]
    return None, rows, reasons
