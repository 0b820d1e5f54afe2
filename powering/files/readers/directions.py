"""Directions that are written with words."""

import re

from powering.core.description import Bounds
from powering.files.readers.shafts import SIDES

COMPASS = Bounds(-180, 360, "Give it in degrees, from 0 to 360.")
_POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")


def compass_bearing(text: str) -> str:
    """`NE` as 45."""
    return str(_POINTS.index(text.upper()) * 22.5) if text.upper() in _POINTS else text


def angle_off_the_bow(text: str) -> str:
    """`30° port` and `P30` as -30."""
    parts = re.fullmatch(r"([^\W\d]*) ?(\d[\d.,]*) ?[°º]? ?([^\W\d]*)", text)
    side = SIDES.get((parts[1] + parts[3]).casefold()) if parts else None
    return "-" * (side == "port") + parts[2] if parts and side and not (parts[1] and parts[3]) else text
