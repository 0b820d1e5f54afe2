"""How much power a ship needs, what tank tests say, and whether the sea trial agreed.

Names load on first use, so that importing the package costs almost nothing.
"""

from importlib import import_module
from typing import Any

from powering.version import __version__

_HOMES = {
    "InputError": "errors",
    "Water": "water",
    "Hull": "ship",
    "Ship": "ship",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"powering.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'powering' has no attribute {name!r}")


__all__ = ["__version__"]
