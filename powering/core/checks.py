"""Refusing impossible numbers, one at a time or in whole arrays."""

import sys
from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array, Values
from powering.errors import InputError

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


def require(ok: Values, template: str, **values: Values | str) -> None:
    """Raise unless `ok` holds everywhere. `template` is formatted with the values at the first fault."""
    holds = np.asarray(ok, dtype=bool)
    if np.count_nonzero(holds) < holds.size:
        raise ImpossibleValueError(~holds, template, values)


def numbers(field: str, value: object) -> Array:
    """Return `value` as a finite float array of its own."""
    array = _floats(field, value)
    require(np.isfinite(array), field + " = {value} is not a finite number.", value=array)
    return array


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
