"""An argument of the wrong type, named as bad input and not left as a failure deep inside."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from numbers import Real
from types import NoneType, UnionType
from typing import Any, ParamSpec, TypeVar, Union, Unpack, get_args, get_origin, get_type_hints

import numpy as np

from powering.core.provenance import Call, calling
from powering.errors import ArgumentError, InputError

P = ParamSpec("P")
T = TypeVar("T")

_WORDS = {float: "one number", int: "a whole number", str: "text", bool: "True or False", NoneType: "None"}


def public(function: Callable[P, T]) -> Callable[P, T]:
    """The arguments are held against their annotations only after a failure, so whatever works is still accepted."""

    @wraps(function)
    def called(*by_position: P.args, **by_name: P.kwargs) -> T:
        try:
            with calling(Call(function.__name__, by_position, by_name)):
                return function(*by_position, **by_name)
        except InputError:
            raise
        except (TypeError, AttributeError, ValueError) as error:
            if fault := next(_faults(function, by_position, by_name), None):
                raise ArgumentError(f"{function.__name__}: {fault}") from error
            raise

    return called


def _faults(function: Callable[..., Any], by_position: Sequence[Any], by_name: Mapping[str, Any]) -> Iterator[str]:
    signature, hints = inspect.signature(function), get_type_hints(function)
    try:
        given = signature.bind(*by_position, **by_name).arguments
    except TypeError as error:
        yield f"{error}."
        return
    for name, parameter in signature.parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            given |= given.pop(name, {})
            hints |= get_type_hints(get_args(hints[name])[0]) if get_origin(hints[name]) is Unpack else {}
    for name, value in given.items():
        hint = hints.get(name, Any)
        kinds = [
            get_origin(each) or each for each in (get_args(hint) if get_origin(hint) in (Union, UnionType) else [hint])
        ]
        # Of our annotations, only that for arrays has complex in it.
        if complex in kinds:
            if not (value is None and NoneType in kinds) and not _is_numeric(value):
                yield f"{name} must be a number or an array of numbers, not {_named(value)}."
        elif not any(_is_a(value, kind) for kind in kinds):
            wanted = dict.fromkeys(_WORDS.get(kind, f"a {kind.__name__}") for kind in kinds)
            yield f"{name} must be {' or '.join(wanted)}, not {_named(value)}."


def _is_numeric(value: object) -> bool:
    return all(isinstance(each, Real) for each in np.asarray(value, dtype=object).flat)


def _is_a(value: object, kind: Any) -> bool:
    return kind is Any or not isinstance(kind, type) or isinstance(value, Real if kind in (float, int) else kind)


def _named(value: object) -> str:
    return repr(value) if isinstance(value, str | Real) else f"this {type(value).__name__}"
