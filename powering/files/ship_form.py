"""A ship file as the texts of a form, and those texts as a ship file again, for the one reader to check.

The form has the file's own nesting. `loadings` and `appendages` are lists of rows, and a curve that is written out is
the text of a small table.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any, Literal, get_args, get_origin

import tomli_w

from powering.core.checks import placed
from powering.errors import InputError
from powering.files.readers import ship_file
from powering.files.readers.ship_file import options_of, words_among
from powering.files.readers.ship_keys import TABLES, keys_of, spelled_as
from powering.files.text import FilePath, MemoryFile, one_line
from powering.ship import Ship
from powering.ship.loading import Loading

Kind = Literal["number", "text", "choice", "numbers", "rows", "table", "hull file"]
NAME = "ship.toml"
_NONE = "none"


def kind_of(owner: type, key: str) -> Kind:
    hint = keys_of(owner)[key]
    options = options_of(hint)
    if key == "geometry":
        return "hull file"
    if any(option in ship_file.CURVES for option in options):
        return "table"
    if any(get_origin(option) is Sequence for option in options):
        return "rows" if row_keys(owner, key) else "numbers"
    return "choice" if choices_of(owner, key) else "text" if str in options else "number"


def choices_of(owner: type, key: str) -> Sequence[str]:
    options = options_of(keys_of(owner)[key])
    return getattr(owner, "CHOICES", {}).get(key) or (("yes", "no") if bool in options else words_among(options))


def row_keys(owner: type, key: str) -> list[str]:
    kind = _row_kind(owner, key)
    return [] if kind is None else [field.name for field in fields(kind)]


def _row_kind(owner: type, key: str) -> Any:
    lists = [option for option in options_of(keys_of(owner)[key]) if get_origin(option) is Sequence]
    return next((item for each in lists for item in options_of(get_args(each)[0]) if is_dataclass(item)), None)


def form_of(path: FilePath) -> tuple[dict[str, Any], list[str]]:
    """With its reader's notes. A key that is not known is refused. A wrong value is kept, to be mended in the form."""
    content, decoded = ship_file.parse_ship(path)
    with placed(f"{path}: "):
        given = ship_file.respelled(content, [*keys_of(Ship), *TABLES, "loadings", "format"])
    form = _texts(Ship, {key: given[key] for key in keys_of(Ship) if key in given}, f"{path}: ")
    form |= {name: _texts(TABLES[name], given[name], f"{path}, [{name}]: ") for name in TABLES if name in given}
    form["loadings"] = [
        {"name": one_line(name)} | _texts(Loading, table, f"{path}, [loadings.{one_line(name)}]: ")
        for name, table in ship_file.named_loadings(given.get("loadings", {}), path).items()
    ]
    return form, [f"{path}: {note}" for note in decoded.doubt(form.get("name", ""))]


def _texts(owner: type, table: object, place: str) -> dict[str, Any]:
    with placed(place):
        if not isinstance(table, dict):
            raise InputError(f"one table of keys is needed here: {', '.join(keys_of(owner))}.")
        return {
            key: _text(owner, key, value) for key, value in ship_file.respelled(table, list(keys_of(owner))).items()
        }


def _text(owner: type, key: str, value: Any) -> Any:
    kind, items = kind_of(owner, key), value if isinstance(value, list) else [value]
    if kind == "rows":
        return [_texts(_row_kind(owner, key), item, f"in {key}, ") for item in items]
    if kind == "numbers":
        return "; ".join(map(_written, items)) or _NONE
    if kind == "table" and isinstance(value, list | dict):
        columns = ship_file.inline_columns(key, value)
        rows = [list(columns), *zip(*columns.values(), strict=True)]
        return "\n".join(", ".join(map(_written, row)) for row in rows) + "\n"
    if kind == "choice":
        word = {"true": "yes", "false": "no"}.get(str(value).lower(), str(value))
        return spelled_as(word, choices_of(owner, key))
    return _written(value) if kind != "text" else one_line(str(value))


def _written(value: object) -> str:
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def file_of(form: Mapping[str, Any], beside: Sequence[MemoryFile] = ()) -> MemoryFile:
    """A blank text is a key that is not given."""
    pasted: list[MemoryFile] = []

    def values(owner: type, texts: Mapping[str, Any], table: str = "") -> dict[str, Any]:
        found = {key: value(owner, key, texts[key], table) for key in keys_of(owner) if key in texts}
        return {key: each for key, each in found.items() if each != ""}

    def value(owner: type, key: str, text: Any, table: str) -> Any:
        kind = kind_of(owner, key)
        if kind == "rows":
            rows = [values(_row_kind(owner, key), row) for row in text]
            return [row for row in rows if row] or ("" if rows else [])
        text = str(text).strip(" \n") if kind == "table" else str(text).strip()
        if kind == "table" and "\n" in text:
            pasted.append(MemoryFile(f"{table}.{key}.csv", text.encode(errors="replace")))
            return pasted[-1].name
        if kind == "numbers" and text:
            return [] if text.casefold() == _NONE else re.split(r"\s*;\s*|,?\s+", text.rstrip(";, "))
        return text

    content = values(Ship, form) | {name: values(kind, form.get(name, {}), name) for name, kind in TABLES.items()}
    content = {key: each for key, each in content.items() if each != {} or key == "hull"}
    for row in form.get("loadings", ()):
        name, keys = one_line(str(row.get("name", ""))), values(Loading, row)
        if (keys and not name) or name in content.get("loadings", ()):
            raise InputError("Each loading needs a name of its own, such as ballast.")
        if name:
            content.setdefault("loadings", {})[name] = keys
    return MemoryFile(NAME, tomli_w.dumps(content).encode(errors="replace"), [*pasted, *beside])
