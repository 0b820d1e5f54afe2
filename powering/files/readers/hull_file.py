"""A hull's geometry, from a mesh or a table of offsets."""

import gzip
import io
import zlib
from functools import lru_cache
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd

from powering.core.checks import one_number, placed, within
from powering.core.description import Assumption
from powering.core.units import FOOT, Array
from powering.errors import InputError, choose
from powering.files import limits
from powering.files.readers.meshes import MESH_SUFFIXES, read_mesh
from powering.files.text import FilePath, MemoryFile, located, read_bytes
from powering.geometry import offsets, orientation
from powering.geometry.surface import Surface, on_its_keel

UNITS_M = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls")
_CAD_SUFFIXES = (".igs", ".iges", ".stp", ".step", ".3dm", ".dwg", ".dxf", ".x_t", ".sldprt", ".fcstd", ".msd", ".fbm")
_CAD_MARKS = (b"ISO-10303", b"3D Geometry File Format")
_OF_A_TABLE = (
    "a table has no profile, so a bulb and the ends of the waterline are not measured truly. Type bulb_area_m2, "
    "lwl_m and transom_area_m2 if you know them."
)


def read_hull_file(source: FilePath | pd.DataFrame, **options: Any) -> Surface:
    """A file in memory cannot change, so it is read once however often the ship around it does."""
    return _read_once(source, **options) if isinstance(source, MemoryFile) else _read(source, **options)


def _read(
    source: FilePath | pd.DataFrame,
    *,
    scale: float | None = None,
    unit: str | None = None,
    up: str | None = None,
    bow: str | None = None,
    half: bool | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> Surface:
    """Its coordinates times the `unit` and the `scale` are the ship's metres. The others overrule what is guessed."""
    options: dict[str, Any] = {"scale": scale, "unit": unit, "up": up, "bow": bow, "half": half}
    times = 1.0 if scale is None else float(within("scale", one_number("scale", scale), 1e-6, 1e4, "It is such as 25."))
    unit_m = None if unit is None else UNITS_M[choose("unit", unit.casefold(), UNITS_M)]
    up, bow = (None if each is None else _direction(name, each) for name, each in (("up", up), ("bow", bow)))
    is_table = isinstance(source, pd.DataFrame) or Path(source).suffix.lower() in _TABLE_SUFFIXES
    if is_table:
        name, found, own_m = _from_table(source, sheet, encoding, up, bow)
        if own_m is not None and unit_m is not None and unit_m != own_m:
            raise InputError(f"{name} names its unit, and unit = {unit!r} is another. Leave that out.")
        unit_m = unit_m or own_m
    else:
        name, notes = (
            str(source),
            ["it is no table, so the sheet and the encoding do not apply."] * bool(sheet or encoding),
        )
        triangles = _from_mesh(cast(FilePath, source), notes)
        with placed(f"{name}: "):
            found = orientation.placed(triangles, up, bow, half)
        found.warnings.extend(notes)
    with placed(f"{name}: "):
        triangles, base = on_its_keel(found.triangles * (times * (unit_m or 1)))
    guesses = dict(found.guesses)
    if unit_m is None and scale is None:
        guesses["unit"] = Assumption("m", "at full scale; a file does not say, so give the unit and the scale if not")
    return Surface(
        triangles=triangles,
        is_half=found.is_half,
        source=name,
        path=None if isinstance(source, pd.DataFrame) else located(source),
        base_m=base,
        metres_upward=times * (unit_m or 1) * int(f"{found.up[0]}1"),
        is_table=is_table,
        options={key: value for key, value in options.items() if value is not None},
        guesses=guesses,
        warnings=found.warnings,
    )


_read_once = lru_cache(maxsize=2)(_read)


def _direction(name: str, word: str) -> str:
    word = word.strip().casefold()
    return choose(name, word if word[:1] in "+-" else f"+{word}", orientation.DIRECTIONS)


def _from_table(
    source: Any, sheet: str | int | None, encoding: str | None, up: str | None, bow: str | None
) -> tuple[str, orientation.Placed, float | None]:
    # Most hulls are meshes, and need not wait for the table reader to load.
    from powering.files.readers.offsets import read_offsets

    table = read_offsets(source, sheet, encoding)
    if up not in (None, "+z") or bow not in (None, "+x", "-x"):
        raise InputError(f"{table.source}: in a table of offsets z is up, and the bow is at +x or -x.")
    triangles = offsets.one_side(table.stations, table.heights, table.half_breadths) * [-1 if bow == "-x" else 1, 1, 1]
    guesses = {} if bow else {"bow": Assumption("+x", "the stations are taken to run from aft")}
    return table.source, orientation.Placed(triangles, True, "+z", guesses, [*table.notes, _OF_A_TABLE]), table.unit_m


def _from_mesh(path: FilePath, notes: list[str]) -> Array:
    suffix = Path(Path(path).name.lower().removesuffix(".gz")).suffix
    data = read_bytes(path, limits.MESH_BYTES)
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MESH_BYTES.most + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{path} is cut short or damaged, and cannot be unpacked. Copy it again.") from None
        limits.MESH_BYTES.check(len(data), f"{path}, unpacked,")
    if suffix in _CAD_SUFFIXES or data.lstrip().startswith(_CAD_MARKS):
        raise InputError(
            f"{path} is a CAD file, which cannot be read here. Export the bare hull from it as an STL mesh."
        )
    if suffix not in MESH_SUFFIXES:
        raise InputError(
            f"{path} is not a hull file. Give an STL, OBJ or PLY mesh, gzipped or not, or a table of offsets."
        )
    if not data.strip():
        raise InputError(f"{path} is empty. Export it again.")
    return np.asarray(read_mesh(data, suffix, str(path), notes))
