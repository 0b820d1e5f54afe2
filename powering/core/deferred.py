"""Fields of a result that cost time, and that most callers never read."""

from collections.abc import Callable
from dataclasses import MISSING, fields
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class deferred(Generic[T]):
    """A dataclass field that takes a value, or a function of the instance that is called on the first reading."""

    def __init__(self, default: Any = MISSING) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> T:
        if instance is None:
            # This is how a dataclass asks for the default.
            return self._default
        held = vars(instance)
        if callable(held[self._name]):
            held[self._name] = held[self._name](instance)
        return held[self._name]

    def __set__(self, instance: object, value: T | Callable[[Any], T]) -> None:
        vars(instance)[self._name] = value


class Deferring:
    """The base of a dataclass with deferred fields. A copy or a pickle holds their values."""

    def __getstate__(self: Any) -> dict[str, Any]:
        return vars(self) | {field.name: getattr(self, field.name) for field in fields(self)}
