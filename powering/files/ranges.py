"""Lists and ranges of numbers as they are typed after `--speeds` and `--vary`."""

import math
import re
from decimal import Decimal

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.files import limits

_NUMBER = re.compile(r"[+-]?(\d{1,20}\.?\d{0,20}|\.\d{1,20})([eE][+-]?\d{1,2})?")
_FORMS = "Write a list such as 12,14.5 or a range such as 8:15:0.5 (first:last:step), with decimal points."


def parse_values(text: str, what: str, limit: limits.Limit = limits.VALUES) -> Array:
    """Return the numbers of `12,14` or `8:15:0.5`, whose last value counts if a step lands on it.

    `what` names the option in messages.
    """
    subject = f"{what} {text if len(text) <= 40 else text[:37] + '...'!r}"
    if ":" in text:
        return _range(text, subject, limit)
    parts = text.split(",")
    limit.check(len(parts), subject)
    return np.array([float(_number(part, subject)) for part in parts])


def _range(text: str, subject: str, limit: limits.Limit) -> Array:
    parts = text.split(":")
    if len(parts) != 3:
        raise InputError(f"{subject} is not a whole range. {_FORMS}")
    # In decimal, so that 0.1:0.3:0.1 ends on 0.3 exactly.
    first, last, step = (_number(part, subject) for part in parts)
    if step <= 0:
        raise InputError(f"{subject} has a step of {step}. The step must be above zero.")
    if last < first:
        raise InputError(f"{subject} ends below its start. {_FORMS}")
    if step > last - first > 0:
        raise InputError(f"{subject} has a step longer than the range. The order is first:last:step.")
    count = math.floor((last - first) / step) + 1
    limit.check(count, subject)
    return np.fromiter((float(first + index * step) for index in range(count)), float, count)


def _number(part: str, subject: str) -> Decimal:
    if not _NUMBER.fullmatch(part.strip()):
        raise InputError(f"{subject}: {part.strip()[:40]!r} is not a number. {_FORMS}")
    return Decimal(part.strip())
