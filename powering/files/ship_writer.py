"""Writing a ship file."""

import os
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from powering.core.arguments import public
from powering.core.checks import of_type
from powering.core.description import Description
from powering.errors import InputError
from powering.files import output
from powering.files.readers.ship_keys import TABLES, keys_of
from powering.files.readers.stored import FORMAT
from powering.files.text import FilePath, MemoryFile
from powering.ship import Ship


@public
def save_ship(ship: Ship, path: FilePath) -> None:
    """Write a ship file that `load_ship` reads back as the same ship. It holds what was given, and no estimate.

    Curves are written out in it, so it needs no other file but a hull's geometry. Each key ends in its unit.

    >>> import powering
    >>> ship = powering.Ship(type="tanker", hull=powering.Hull(loa_m=183, deadweight_t=50000))
    >>> powering.save_ship(ship, "concept.toml")
    >>> powering.load_ship("concept.toml").hull
    Hull(ship_type='tanker', loa_m=183.0, deadweight_t=50000.0)
    """
    if of_type("ship", ship, Ship).shape:
        raise InputError("A ship file holds one ship, and this one has arrays. Put them in a table of hulls.")
    output.check_destination(path, (".toml",))
    # A hull can bring the ship her type and her recipe.
    top = {"format": FORMAT, **_plain(ship)}
    top |= {
        ours: ship.hull.given[key]
        for ours, key in (("type", "ship_type"), ("recipe", "recipe"))
        if key in ship.hull.given
    }
    tables = {name: _plain(getattr(ship, name)) for name in TABLES} | {"loadings": _plain(ship.loadings)}
    if (lines := ship.hull.lines) is not None and lines.surface.path is not None and lines.describes(ship.hull):
        typed = {key: value for key, value in tables["hull"].items() if key not in lines.taken}
        read = {f"geometry_{key}": value for key, value in lines.surface.options.items()}
        tables["hull"] = {"geometry": _from_folder_of(path, lines.surface.path)} | read | typed
    output.write_bytes(path, tomli_w.dumps(top | {name: table for name, table in tables.items() if table}).encode())


def _from_folder_of(path: FilePath, other: FilePath) -> str:
    if isinstance(other, MemoryFile):
        return other.name
    try:
        return Path(os.path.relpath(other, Path(path).absolute().parent)).as_posix()
    except ValueError:  # on another drive
        return Path(other).as_posix()


def _plain(value: Any) -> Any:
    if isinstance(value, Description):
        kind: type = type(value)
        whole = {key for key, bounds in value.BOUNDS.items() if bounds.whole}
        given = {key: each for key, each in value.given.items() if key in keys_of(kind)}
        return {key: int(each) if key in whole else _plain(each) for key, each in given.items()}
    if is_dataclass(value):
        given = {each.name: getattr(value, each.name) for each in fields(value)}
        return {each.name: _plain(given[each.name]) for each in fields(value) if given[each.name] is not each.default}
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value
