"""Parsing TOML that was typed by hand, with a remedy for the usual slips."""

import re
import tomllib
from typing import Any

from powering.errors import InputError

DECIMAL_COMMA = "It has a decimal comma or a thousands separator: write numbers as 13.5 and 2600."
BACKSLASH = "Write paths with / in place of \\."

_SLIPS = (
    (r"=\s*[+-]?[\d.]+(,| |\xa0)\d", DECIMAL_COMMA),
    (r"[“”„‘’«»]", 'Use straight quotes: "like this".'),
    (r'"[^"]*\\', BACKSLASH),
    (r"=\s*[+-]?\.\d|=\s*[+-]?\d+\.(?!\d)", "Write a digit on both sides of the decimal point: 0.6 and 13.0."),
    (r"=\s*[+-]?0\d", "Leave out the leading zero."),
    (r"=\s*[+-]?[\d.]+\s*(?![eE][+-]?\d)[^\W\d_]|=\s*[+-]?[\d.]+\s*[%°]", "Leave out the unit: it is in the key."),
    (r"=\s*(#|$)", "Give it a value, or remove the line."),
    (r"^[^=]*=\s*(?!true|false)[^\W\d]", 'Put text in quotes: "like this".'),
    (r"^[^=\[#]*$", "Write key = value, and begin a remark with #."),
)
# The parser's time and memory grow with the square of a dotted key's length.
_ENDLESS = re.compile(
    r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.){0,99}+"|'[^'\n]{0,99}+')[ \t]*+){50}|\b0[xob]\w{300}"""
)
# Word processors and Japanese keyboards put these in, and nobody can see them.
_ODD_SPACES = str.maketrans({"\xa0": " ", "\u3000": " ", "\u200b": None})


def parse_toml(text: str, source: str) -> dict[str, Any]:
    text = text.translate(_ODD_SPACES)
    if endless := _ENDLESS.search(text):
        line = text.count("\n", 0, endless.start()) + 1
        raise InputError(f"{source}, line {line} has a key or a number without end. It is not a ship file.")
    try:
        return tomllib.loads(text + "\n")
    except RecursionError:
        raise InputError(f"{source} is not a ship file: its brackets nest too deeply.") from None
    except ValueError as error:
        raise InputError(_explain(str(error), text.split("\n"), source)) from None


def _explain(complaint: str, lines: list[str], source: str) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", complaint)
    if place is None or int(place[1]) > len(lines):
        return f"{source} is not valid TOML: {complaint}. Check that every quote and bracket is closed."
    line = lines[int(place[1]) - 1].strip()[:120]
    reason = complaint[: place.start()]
    if re.search("overwrite|twice", reason):
        remedy = "It is given twice: keep one."
    else:
        slips = (remedy for pattern, remedy in _SLIPS if re.search(pattern, line))
        remedy = next(slips, f"{reason}. A ship file is TOML: key = value lines under headings such as [hull].")
    return f"{source}, line {place[1]}: {line!r} cannot be read. {remedy}"
