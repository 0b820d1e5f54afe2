"""The base of the frozen descriptions: what the user gave, and what was estimated in its place."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from inspect import signature
from types import MappingProxyType
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

import numpy as np

from powering.core.checks import of_type, require, within
from powering.core.numerics import common_shape
from powering.errors import ArgumentError, InputError, choose, key_suggestion

T = TypeVar("T")

# One plain number is checked in a tenth of the time that NumPy takes.
_SCALARS = (float, int, np.float64)


@dataclass(frozen=True)
class Assumption:
    """A value that the user did not give, and the rule that supplied it."""

    value: Any
    rule: str


@dataclass(frozen=True)
class Bounds:
    """What a number can physically be. This is far wider than any method's range."""

    low: float
    high: float
    hint: str = ""
    whole: bool = False

    def check(self, key: str, value: Any) -> Any:
        if type(value) in _SCALARS and self.low <= value <= self.high and not (self.whole and value % 1):
            return np.float64(value)
        array = within(key, value, self.low, self.high, self.hint)
        if self.whole:
            require(array == np.round(array), key + " = {value:g} must be a whole number.", value=array)
        array.flags.writeable = False
        return array[()]


class particular(Generic[T]):
    """An attribute that is the user's value if there is one, and otherwise is worked out on first use.

    The decorated function returns the value and its rule; the rule is None where the value follows exactly.
    """

    def __init__(self, work_out: Callable[[Any], tuple[T, str | None]]) -> None:
        self._work_out = work_out
        self.__doc__ = work_out.__doc__

    def __set_name__(self, owner: type["Description"], name: str) -> None:
        self._name = name
        owner._particulars += (name,)

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: "Description", owner: type) -> T: ...
    def __get__(self, instance: "Description | None", owner: type) -> "T | Self":
        if instance is None:
            return self
        value, rule = self._work_out(instance)
        vars(instance)[self._name] = value
        if rule is not None:
            instance._rules[self._name] = rule
        return value


class Description:
    """A frozen set of keys. Numbers may be arrays, which broadcast against each other."""

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {}
    CHOICES: ClassVar[Mapping[str, tuple[str, ...]]] = {}

    TYPES: ClassVar[Mapping[str, type]] = {}

    _particulars: ClassVar[tuple[str, ...]] = ()
    _arguments: ClassVar[frozenset[str]]

    given: Mapping[str, Any]
    shape: tuple[int, ...]
    _rules: dict[str, str]

    def __init_subclass__(cls) -> None:
        cls._arguments = frozenset(signature(cls.__init__).parameters) - {"self"}

    def __new__(cls, *by_position: object, **arguments: object) -> Self:
        if by_position:
            raise ArgumentError(f"{cls.__name__} takes its arguments by name, as in a ship file.")
        if not arguments.keys() <= cls._arguments:
            unknown = next(key for key in arguments if key not in cls._arguments)
            raise ArgumentError(f"{cls.__name__} has no key '{unknown}'. {cls._advice_on(unknown)}")
        return super().__new__(cls)

    @classmethod
    def _advice_on(cls, unknown: str) -> str:
        own = cls.__name__.lower()
        for name, kind in cls.TYPES.items():
            if issubclass(kind, Description) and unknown in kind._arguments:
                return f"It belongs to the {name}: write {own}.replace({name}={own}.{name}.replace({unknown}=...))."
        return key_suggestion(unknown, sorted(cls._arguments))

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        """Take a subclass's `locals()`; None stands for not given."""
        given = {
            key: self._checked(key, value)
            for key, value in arguments.items()
            if value is not None and key not in ("self", "__class__")
        }
        shapes = {key: value.shape for key, value in given.items() if key in self.BOUNDS}
        try:
            shape = common_shape(*shapes.values())
        except ValueError:
            arrays = ", ".join(f"{key} {shape}" for key, shape in shapes.items() if shape)
            raise InputError(f"The arrays do not broadcast against each other: {arrays}.") from None
        vars(self).update(given, given=MappingProxyType(given), shape=shape, _rules={})

    def _checked(self, key: str, value: Any) -> Any:
        if key in self.BOUNDS:
            return self.BOUNDS[key].check(key, value)
        if key in self.CHOICES:
            return choose(key, value, self.CHOICES[key])
        return of_type(key, value, self.TYPES.get(key, object))

    @property
    def assumed(self) -> dict[str, Assumption]:
        """Every estimated key, with its value and rule."""
        names = self._particulars
        values = {name: getattr(self, name) for name in names}
        return {name: Assumption(values[name], self._rules[name]) for name in names if name in self._rules}

    def replace(self, **changes: Any) -> Self:
        """Return a copy with keys changed, or removed by None. Estimates are made afresh."""
        return _rebuild(type(self), {**self.given, **changes})

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen: use .replace({name}=...).")

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), dict(self.given))

    def __repr__(self) -> str:
        shown = {key: value.item() if isinstance(value, np.generic) else value for key, value in self.given.items()}
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in shown.items())})"


D = TypeVar("D")


def kept(work_out: Callable[[D], T]) -> Callable[[D], T]:
    """For a function of one thing that does not change, such as a description: keep the answer with it."""
    key = f"{work_out.__module__}.{work_out.__name__}"

    @wraps(work_out)
    def answer(description: D) -> T:
        if key not in (held := vars(description)):
            held[key] = work_out(description)
        return held[key]

    return answer


def _rebuild(kind: Callable[..., T], given: dict[str, Any]) -> T:
    return kind(**given)
