"""What is needed to make a result again: the command or call, the input files, and the ship's given values."""

import hashlib
import os
import shlex
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Description
from powering.core.provenance import Call, ReadFile
from powering.errors import InputError
from powering.files import limits
from powering.files.readers.ship_keys import TABLES, keys_of
from powering.files.text import FilePath, MemoryFile, read_bytes
from powering.report.labels import label_of
from powering.ship import Hull, Ship

_MOST_VALUES = 500
_NO_CHECKSUM = "None: it was a pipe, or it has changed or gone since it was read."


@dataclass(frozen=True)
class Request:
    """A call as text, made at once, since its arguments may change. `folders` are those that its paths name."""

    text: str
    is_command: bool
    folders: tuple[str, ...]

    @classmethod
    def of(cls, call: Call) -> "Request":
        folders: list[str] = []
        if call.command:
            words = [_file_name(word, folders) if isinstance(word, Path) else word for word in call.command]
            return cls(shlex.join(words), True, tuple(folders))
        arguments = [_argument(each, folders) for each in call.by_position]
        named = {key: each for key, each in call.by_name.items() if each is not None and not callable(each)}
        arguments += [f"{key}={_argument(each, folders)}" for key, each in named.items()]
        return cls(f"powering.{call.function}({', '.join(arguments)})", False, tuple(folders))


def _file_name(path: FilePath, folders: list[str]) -> str:
    name = Path(path).name
    if not isinstance(path, MemoryFile):
        folders.append(os.fspath(path).removesuffix(name))
    return name


def _argument(value: Any, folders: list[str]) -> str:
    if isinstance(value, np.ndarray | np.generic | pd.Series | range):
        value = np.asarray(value).tolist()
    is_path = isinstance(value, str) and Path(value).suffix[1:].isalpha()
    if is_path or isinstance(value, os.PathLike) or (isinstance(value, str) and Path(value).is_absolute()):
        return repr(_file_name(value, folders))
    if isinstance(value, list | tuple) and len(value) <= _MOST_VALUES:
        return f"[{', '.join(_argument(each, folders) for each in value)}]"
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{key!r}: {_argument(each, folders)}' for key, each in value.items())}}}"
    if isinstance(value, pd.DataFrame | list | tuple):
        return f"<{len(value)} {'rows' if isinstance(value, pd.DataFrame) else 'values'} held in memory>"
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    return "ship" if isinstance(value, Ship | Hull) else f"<{type(value).__name__} held in memory>"


def checksums(inputs: Iterable[FilePath]) -> list[tuple[str, str]]:
    """Each file's name and SHA-256. A file on a disk has one only while it is as it was when it was read."""
    return [(Path(file).name, _checksum(file) or _NO_CHECKSUM) for file in inputs]


def _checksum(file: FilePath) -> str | None:
    def is_as_read() -> bool:
        return isinstance(file, MemoryFile) or (isinstance(file, ReadFile) and file.is_as_read())

    try:
        data = (
            read_bytes(file, max(limits.FILE_BYTES, limits.MESH_BYTES, key=lambda limit: limit.most))
            if is_as_read()
            else None
        )
    except InputError:
        return None
    return hashlib.sha256(data).hexdigest() if data is not None and is_as_read() else None


def given_values(ship: Ship) -> Iterator[tuple[str, str, str]]:
    """The words, the key with its table, and the value of all that the user gave."""
    parts = {"": ship} | {table: getattr(ship, table) for table in TABLES}
    parts |= {f"loadings.{name}": loading for name, loading in ship.loadings.items()}
    measured = () if ship.hull.lines is None else ship.hull.lines.taken
    for table, part in parts.items():
        given = _given(part)
        if table == "hull" and (lines := ship.hull.lines) is not None:
            read = {f"geometry_{key}": value for key, value in lines.surface.options.items()}
            given = {"geometry": Path(lines.surface.source).name} | read | given
        for key, value in given.items():
            if not (table == "hull" and key in measured and np.all(value == ship.hull.lines.taken[key])):  # type: ignore[union-attr]
                words, _, unit = label_of(key, table.partition(".")[0])
                yield (
                    words,
                    f"{table}.{key}".lstrip("."),
                    f"{_value(value)} {unit * (not is_dataclass(value))}".rstrip(),
                )


def _given(part: Any) -> dict[str, Any]:
    if isinstance(part, Description):
        kind: type = type(part)
        return {key: value for key, value in part.given.items() if key in keys_of(kind)}
    return {each.name: value for each in fields(part) if (value := getattr(part, each.name)) is not each.default}


def _value(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if is_dataclass(value):
        return "; ".join(f"{key} = {_value(each)}" for key, each in _given(value).items())
    if isinstance(value, list | tuple):
        more = f" and {len(value) - _MOST_VALUES} more" * (len(value) > _MOST_VALUES)
        return ", ".join(map(_value, value[:_MOST_VALUES])) + more or "none"
    return (
        f"{value:.10g}" if isinstance(value, float) else str(value).lower() if isinstance(value, bool) else str(value)
    )
