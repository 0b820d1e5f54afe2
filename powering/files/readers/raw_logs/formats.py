"""Telling a raw log's format by its content."""

import re

_MARKS = {"GPX": rb"<(\w+:)?gpx[\s>]", "NMEA": rb"\$[A-Z]{2}(RMC|GGA|VTG|GLL|ZDA|GSV|GSA|HDT|MWV),"}


def raw_format(data: bytes) -> str | None:
    """None for a table. Zero bytes are dropped, so that UTF-16 is known too."""
    head = data[:100_000].replace(b"\x00", b"")
    return next((kind for kind, mark in _MARKS.items() if re.search(mark, head)), None)
