"""STL, OBJ and PLY files, as triangles."""

import io
import re

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.files import limits

MESH_SUFFIXES = (".stl", ".obj", ".ply")
_AGAIN = "Export it again."
_STL_HEAD, _STL_FACE = 84, 50


def read_mesh(data: bytes, suffix: str, source: str, notes: list[str]) -> Array:
    """The library reads a file that is cut short as far as it goes, or as empty, so its length is checked first."""
    data, promised = {".stl": _stl, ".obj": _obj, ".ply": _ply}[suffix](data, source)
    limits.TRIANGLES.check(promised, source)
    import trimesh

    try:
        mesh = trimesh.load_mesh(io.BytesIO(data), file_type=suffix[1:], process=False, skip_materials=True)
        triangles = np.array(mesh.triangles, dtype=float)
    except Exception as error:  # Its parsers raise whatever they run into.
        raise InputError(f"{source} is damaged or cut short, and cannot be read ({error!s:.80}). {_AGAIN}") from None
    limits.TRIANGLES.check(len(triangles), source)
    if len(triangles) < max(promised, 1):
        fault = f"only {len(triangles):,} of its {promised:,} faces can be read" if promised else "it has no faces"
        raise InputError(f"{source} is empty, damaged or cut short: {fault}. {_AGAIN}")
    if not (is_finite := np.isfinite(triangles).all(axis=(1, 2))).all():
        notes.append(
            f"{np.count_nonzero(~is_finite):,} of its faces have a corner that is no number, and are left out."
        )
    if not is_finite.any():
        raise InputError(f"{source} is damaged: none of its corners is a number. {_AGAIN}")
    return triangles[is_finite]


def _stl(data: bytes, source: str) -> tuple[bytes, int]:
    """A binary file may begin with "solid" too, and may have bytes after its last face."""
    count = int.from_bytes(data[80:_STL_HEAD], "little")
    size = _STL_HEAD + _STL_FACE * count
    if size != len(data) and b"\0" not in data[:4096] and re.match(rb"(?i)(\xef\xbb\xbf)?\s*solid", data):
        lower = data.lower().removeprefix(b"\xef\xbb\xbf")
        if b"endsolid" not in lower[-400:]:
            raise InputError(f"{source} is cut short: it does not end with endsolid. {_AGAIN}")
        return lower, lower.count(b"endfacet")
    if len(data) < size:
        limits.TRIANGLES.check(count if b"\0" in data[:_STL_HEAD] else 0, source)
        raise InputError(
            f"{source} is cut short, or is no STL file: it lacks some of the faces that it promises. {_AGAIN}"
        )
    return data[:size], count


def _obj(data: bytes, source: str) -> tuple[bytes, int]:
    last = data[-200:].rpartition(b"\n")[2].split()
    if last[:1] == [b"f"] and len(last) < 4:
        raise InputError(f"{source} is cut short in the middle of a face. {_AGAIN}")
    return data, data.count(b"\nf ")


def _ply(data: bytes, source: str) -> tuple[bytes, int]:
    faces = re.search(rb"element face (\d{1,12})", data[:10_000])
    return data, int(faces[1]) if faces else 0
