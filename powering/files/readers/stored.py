"""What the stored formats (ship, calibration, model metadata) share: the `format` number."""

import json
from typing import Any

from powering.errors import InputError
from powering.files.text import FilePath, read_text

FORMAT = 1


def check_format(found: object, source: object, what: str) -> None:
    """Refuse a `format` value that this version does not read. `what` is, say, "calibration file"."""
    if found is None:
        raise InputError(f"{source} has no format number, so it is not a {what}.")
    if isinstance(found, bool) or not isinstance(found, int | float) or not found >= 1 or found % 1:
        raise InputError(f"{source}: format = {found!r} is not a format number. This version reads format {FORMAT}.")
    if found > FORMAT:
        raise InputError(
            f"{source} is a {what} of format {found}, and this version reads format {FORMAT}. Upgrade powering."
        )


def read_stored_json(path: FilePath, what: str) -> dict[str, Any]:
    """Return the object in a JSON file of ours, its format checked."""
    text = read_text(path)
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not a {what}: it is not JSON ({error}).") from None
    check_format(content.get("format") if isinstance(content, dict) else None, path, what)
    return content
