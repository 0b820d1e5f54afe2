"""Reading a ship file."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from powering.core.arguments import public
from powering.core.checks import placed
from powering.errors import InputError, choose
from powering.files import limits
from powering.files.readers.ship_keys import TABLES, advice_on, keys_of, plain_name, spelled_as
from powering.files.readers.stored import check_format
from powering.files.readers.toml_text import BACKSLASH, DECIMAL_COMMA, parse_toml
from powering.files.text import Decoded, FilePath, MemoryFile, decode, located, one_line, plain_signs, read_bytes
from powering.ship import (
    ConsumptionTable,
    LoadLimitTable,
    OpenWaterTable,
    Ship,
    SpeedPowerCurve,
    WindTable,
    hull_checks,
)
from powering.ship.loading import Loading
from powering.ship.measured import PowerCurve, PropulsionTest, ResistanceCurve, ResistanceTest
from powering.ship.recipes import recipe_number

CURVES = (
    OpenWaterTable,
    SpeedPowerCurve,
    WindTable,
    ResistanceCurve,
    PowerCurve,
    ResistanceTest,
    PropulsionTest,
    LoadLimitTable,
    ConsumptionTable,
)
_TABLE_PATH = re.compile(r"(?P<file>.*\.(csv|tsv|txt|dat|xls[xm]?))(#(?P<sheet>.+))?", re.IGNORECASE | re.DOTALL)
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@public
def load_ship(path: FilePath) -> Ship:
    """Read a ship from a TOML file. Paths in it are relative to the file.

    Raises `InputError`, naming the file, table and key, for whatever is unknown or impossible.

    Each key ends in its unit; docs/ship-file.md lists them.

    >>> import powering
    >>> ship = powering.load_ship("trawler.toml")
    >>> ship.name, float(ship.hull.lwl_m)
    ('Stern trawler', 55.0)
    """
    content, decoded = parse_ship(path)
    reader = _Reader(path if isinstance(path, MemoryFile) else Path(path))
    top, tables = reader.split(content)
    reader.notes += [f"{path}: {note}" for note in decoded.doubt(top.get("name", ""))]
    return reader.build(top, tables)


def parse_ship(path: FilePath) -> tuple[dict[str, Any], Decoded]:
    """The file's keys as they stand."""
    data = read_bytes(path, limits.SHIP_FILE_BYTES)
    if Path(path).suffix.lower() != ".toml" and _TABLE_PATH.fullmatch(Path(path).name) and b"=" not in data[:4096]:
        raise InputError(f"{path} is a table, and a ship file is needed here: TOML, with a [hull] heading.")
    decoded = decode(data, str(path))
    content = parse_toml(decoded.text, str(path))
    # First of all, for a later format may well have keys that this one lacks.
    for key, value in content.items():
        if plain_name(key) == "format":
            number = int(value) if isinstance(value, str) and re.fullmatch("[0-9]{1,9}", value) else value
            check_format(number, path, "ship file")
    return content, decoded


class _Reader:
    """Turns TOML's values into the types that the constructors declare, keeping track of the files it opens."""

    def __init__(self, path: Path | MemoryFile) -> None:
        self.path = path
        self.sources = [located(path)]
        self.notes: list[str] = []

    @contextmanager
    def _within(self, table: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}{f', [{table}]' if table else ''}: {error}") from None

    def split(self, content: dict[str, Any]) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
        """Return the ship's own arguments, and each table's."""
        with self._within():
            given = respelled(content, [*keys_of(Ship), *TABLES, "loadings", "format"])
            top = self._arguments({key: given[key] for key in keys_of(Ship) if key in given}, Ship)
            recipe_number(top.get("recipe"))
            if "hull" not in given:
                raise InputError(
                    "there is no [hull] table. It needs lwl_m, beam_m, draught_m and volume_m3, or one size and a type."
                )
        tables = {}
        for name, kind in TABLES.items():
            if name in given:
                with self._within(name):
                    tables[name] = self._arguments(given[name], kind)
        return top | self._loadings(given.get("loadings")), tables

    def _loadings(self, content: object) -> dict[str, Any]:
        if content is None:
            return {}
        loadings = {}
        for name, table in named_loadings(content, self.path).items():
            with self._within(f"loadings.{one_line(name)}"):
                loadings[one_line(name)] = Loading(**self._arguments(table, Loading))
        return {"loadings": loadings}

    def build(self, top: dict[str, Any], tables: dict[str, dict[str, Any]]) -> Ship:
        parts: dict[str, Any] = {}

        def make(name: str, **context: Any) -> None:
            if name in tables:
                with self._within(name):
                    parts[name] = TABLES[name](**tables[name], **context)

        make("water")
        if "geometry" in tables["hull"]:
            with self._within("hull"):
                tables["hull"]["geometry"] = self._beside("geometry", tables["hull"]["geometry"])
        make("hull", ship_type=top.get("type"), water=parts.get("water"), recipe=top.get("recipe"))
        if "type" not in top and parts["hull"].lacks:
            # In Python a hull may wait for its ship's type. Here none will come.
            with self._within("hull"):
                hull_checks.check(parts["hull"])
        make("propeller", hull=parts["hull"])
        for name in ("machinery", "trial", "curves", "tank"):
            make(name)
        with self._within():
            return Ship(**top, **parts, sources=tuple(self.sources), notes=tuple(self.notes))

    def _arguments(self, table: object, kind: type) -> dict[str, Any]:
        if not isinstance(table, dict):
            raise InputError(f"{_shown(table)} stands where one table of keys is needed: {', '.join(keys_of(kind))}.")
        types, choices = keys_of(kind), getattr(kind, "CHOICES", {})
        given = respelled(table, list(types))
        if is_dataclass(kind):
            for field in fields(kind):
                if field.default is MISSING and field.default_factory is MISSING and field.name not in given:
                    raise InputError(f"{_shown(table)} lacks {field.name}.")
        return {
            key: _choice(key, value, choices[key]) if key in choices else self._convert(key, value, types[key])
            for key, value in given.items()
        }

    def _convert(self, key: str, value: Any, hint: Any) -> Any:
        options = options_of(hint)
        words = words_among(options)
        is_named = isinstance(value, str) and not _TABLE_PATH.fullmatch(value.strip())
        is_number = float in options and (is_named or isinstance(value, int | float))
        for option in options:
            if option in CURVES and not is_number and not (is_named and (words or str in options)):
                return self._curve(key, value, option)
        if words and (isinstance(value, str) or not {float, int, bool} & set(options)):
            return _choice(key, value, words)
        if float in options and not (str in options and isinstance(value, str)):
            return typed_number(key, value)
        if str in options:
            return value if key == "geometry" and isinstance(value, str) else _text(key, value)
        return self._convert_to(key, value, next(option for option in options if get_origin(option) is not Literal))

    def _convert_to(self, key: str, value: Any, kind: Any) -> Any:
        if kind is bool:
            return _TRUTH[_choice(key, str(value), list(_TRUTH))]
        if kind is int:
            if (number := typed_number(key, value)) % 1:
                raise InputError(f"{key} = {number:g} must be a whole number.")
            return int(number)
        if get_origin(kind) in (Sequence, tuple, list):
            items = value if isinstance(value, list) else [value]
            return tuple(self._convert(key, item, get_args(kind)[0]) for item in items)
        try:
            arguments = self._arguments(value, kind)
        except InputError as error:
            raise InputError(f"in {key}, {error}") from None
        return kind(**arguments)

    def _beside(self, key: str, file: str) -> FilePath:
        if re.search("[\x00-\x1f]", file):
            raise InputError(f"{key} = {file!r} is not a path. {BACKSLASH}")
        if isinstance(self.path, MemoryFile):
            with placed(f"{key}: "):
                path: FilePath = self.path.neighbour(file)
        else:
            path = self.path.parent / file.replace("\\", "/")
        self.sources.append(located(path))
        return path

    def _curve(self, key: str, value: object, kind: type) -> Any:
        # Most ships have no curve, and need not wait for the table reader to load.
        from powering.files.readers import curves

        if not isinstance(value, str):
            return curves.inline_curve(kind, inline_columns(key, value), key, self.notes)
        named = _TABLE_PATH.fullmatch(value.strip())
        file, sheet = (named["file"], named["sheet"]) if named else (value, None)
        path = self._beside(key, file)
        try:
            return curves.read_curve(kind, path, sheet, self.notes)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None


def options_of(hint: Any) -> tuple[Any, ...]:
    """The types that a key takes."""
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    return tuple(option for option in options if option is not NoneType)


def words_among(options: tuple[Any, ...]) -> list[str]:
    return [word for option in options if get_origin(option) is Literal for word in get_args(option)]


def named_loadings(content: object, path: FilePath) -> dict[str, Any]:
    if not isinstance(content, dict) or not all(isinstance(each, dict) for each in content.values()):
        raise InputError(f"{path}: each loading needs a name in its heading, such as [loadings.ballast].")
    return content


def respelled(table: Mapping[str, Any], known: list[str]) -> dict[str, Any]:
    spellings = {plain_name(key): key for key in known}
    result = {}
    for key, value in table.items():
        ours = spellings.get(plain_name(key))
        if ours is None:
            raise InputError(f"the key {_shown(key)} is not known. {advice_on(key[:80], known)}")
        if ours in result:
            raise InputError(f"{ours} is given twice, once as {key!r}. Keep one.")
        result[ours] = value
    return result


def inline_columns(key: str, value: object) -> dict[str, list[float]]:
    """An inline curve: a table of lists, or a list of points."""
    if isinstance(value, list) and value and all(isinstance(p, dict) and p.keys() == value[0].keys() for p in value):
        value = {name: [point[name] for point in value] for name in value[0]}
    if isinstance(value, dict) and (lists := [column for column in value.values() if isinstance(column, list)]):
        # One number, such as a wake, holds at every speed.
        value = {name: each if isinstance(each, list) else [each] * len(lists[0]) for name, each in value.items()}
    if not isinstance(value, dict) or not value or not all(isinstance(column, list) for column in value.values()):
        raise InputError(f"{key} must be the path of a table, or a list of numbers for each of its columns.")
    if len({len(column) for column in value.values()}) > 1:
        counts = ", ".join(f"{len(column)} in {name}" for name, column in value.items())
        raise InputError(f"{key} has lists of unequal length: {counts}. Look for a decimal comma or a lost value.")
    return {name: [typed_number(f"{key}.{name}", cell) for cell in column] for name, column in value.items()}


def typed_number(key: str, value: object) -> float:
    if isinstance(value, list | dict):
        raise InputError(f"{key} = {_shown(value)} must be one number. Use sweep to try several.")
    text = plain_signs(str(value))
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    has_comma = re.fullmatch(r"[+-]?[\d.]*[, ]\d[\d., ]*([eE][+-]?\d+)?", text)
    remedy = DECIMAL_COMMA if has_comma else "Give a finite number, without its unit."
    raise InputError(f"{key} = {_shown(value)} is not a number. {remedy}")


def _text(key: str, value: object) -> str:
    if isinstance(value, list | dict | bool):
        raise InputError(f"{key} = {_shown(value)} must be text in quotes.")
    return one_line(str(value))


def _choice(key: str, value: object, known: Sequence[str]) -> str:
    return choose(key, spelled_as(value, known) if isinstance(value, str) else value, known)


def _shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
