"""A message that names a flag of the command, with the page's field in its place."""

import re
from collections.abc import Sequence
from functools import cache

from powering.report.symbols import rewritten
from powering.web.tasks.fields import groups

_FLAG = re.compile(r"(?<![\w-])--[a-z]+(?:-[a-z]+)*(?![\w.]\w)(?: (?=\d))?")
_NOT_DESCRIBED = {"exclude": "Runs to leave out", "model": "Models"}
_KEYS = {
    "type": "ship_type",
    "depth": "depth_m",
    "shortest": "shortest_min",
    "unit": "geometry_unit",
    "scale": "geometry_scale",
}


@cache
def _labels() -> dict[str, str]:
    return {field.key: field.label.words for fields in groups().values() for field in fields} | _NOT_DESCRIBED


def _field(flag: str) -> str:
    key = flag.strip("- ").replace("-", "_")
    label = _labels().get(_KEYS.get(key, key))
    return flag if label is None else f"“{label}”" + ": " * flag.endswith(" ")


def with_fields(text: str, names: Sequence[str] = ()) -> str:
    """`names` are the user's own words, which stay as they are."""
    return rewritten(text, _FLAG, _field, str, names)
