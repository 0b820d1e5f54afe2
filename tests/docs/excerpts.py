"""Whether the output that a page shows is an excerpt of what was really printed."""

import re
from dataclasses import dataclass

GAP = re.compile(r"^[ \t]*\.\.\.[ \t]*$", re.MULTILINE)
# The rule under a heading or a column is as wide as what stands there, which is a matter of layout.
RULE = re.compile(r"-{3,}|={3,}|(?<!\S)--(?!\S)")
TOKEN = re.compile(r"(?P<number>(?:(?<![\w)])[-+−](?=\d))?\d+(?:,\d{3}(?!\d))*(?:\.\d+)?)|\w+|\S")


@dataclass(frozen=True)
class Tolerance:
    """A number may be off by so many units of its last digit, or by this share of itself."""

    units: float = 1
    share: float = 0


@dataclass(frozen=True)
class Number:
    value: float
    unit: float


def _number(text):
    return Number(float(text.replace(",", "").replace("−", "-")), 10.0 ** -len(text.partition(".")[2]))


def _tokens(text):
    return [_number(found[0]) if found["number"] else found[0] for found in TOKEN.finditer(RULE.sub(" ", text))]


def _agree(shown, real, tolerance):
    if isinstance(shown, Number) and isinstance(real, Number):
        allowed = max(tolerance.units * shown.unit, tolerance.share * abs(shown.value))
        return abs(shown.value - real.value) <= allowed * (1 + 1e-9)
    return shown == real


def mismatch(shown, real, tolerance):
    """The first passage of `shown` that `real` lacks in that place, or None. A line of `...` parts the passages."""
    printed, passages, position = _tokens(real), GAP.split(shown), 0
    for index, passage in enumerate(passages):
        wanted = _tokens(passage)
        starts = range(position, len(printed) - len(wanted) + 1)
        if index == len(passages) - 1:
            starts = starts[-1:]
        if index == 0:
            starts = [start for start in starts if start == 0]
        for start in starts:
            if all(_agree(token, printed[start + offset], tolerance) for offset, token in enumerate(wanted)):
                position = start + len(wanted)
                break
        else:
            return passage.strip("\n")
    return None
