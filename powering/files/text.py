"""The one place where a user's file is opened and decoded."""

import codecs
import re
import stat
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path, PureWindowsPath
from typing import TypeAlias

from powering.errors import InputError
from powering.files import limits
from powering.files.code_pages import SAMPLE_BYTES, Sense, guess_code_page

FilePath: TypeAlias = str | PathLike[str]

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f]")
_STRAY_BYTES = {0xDC00 + code: bytes([code]).decode("cp1252", "replace") for code in range(0x80, 0x100)}
_USUAL_ENCODINGS = "cp1252 (Western), cp1251 (Cyrillic), cp949 (Korean), gbk or big5 (Chinese), or cp932 (Japanese)"
# Not NFKC, which would turn the footnote mark in 12² into a digit.
_PLAIN_SIGNS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "−–\xa0\u202f\u2009\u3000’", "--    '", "\u200b\u200e\u200f"
)


@dataclass(frozen=True, eq=False)
class MemoryFile:
    """A file that is held in memory. Every function takes it in place of a path, and reads it in the same way.

    The ending of `name` says what kind of file it is. A path that a ship file names is looked for among the files
    `beside` it, by its last part, and never on the disk.

    >>> import powering
    >>> file = powering.MemoryFile("boat.toml", b'type = "fishing"\\n[hull]\\nloa_m = 30')
    >>> float(powering.load_ship(file).hull.loa_m)
    30.0
    """

    name: str
    data: bytes = field(repr=False)
    beside: Sequence["MemoryFile"] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not isinstance(self.data, bytes):
            raise InputError('A MemoryFile takes a name and bytes, as in MemoryFile("runs.csv", text.encode()).')

    def __str__(self) -> str:
        return self.name

    def __fspath__(self) -> str:
        # It has a name and a suffix as a path has, but no system will open it.
        return f"\0/{self.name}"

    def neighbour(self, path: str) -> "MemoryFile":
        name = PureWindowsPath(path).name
        for spelt in (str, str.casefold):
            for file in self.beside:
                if spelt(file.name) == spelt(name):
                    return file
        raise InputError(f"the file {name!r} was not given with the ship, and is not looked for. Give that file too.")


def located(path: FilePath) -> FilePath:
    """So that it is the same file from any folder."""
    return path if isinstance(path, MemoryFile) else Path(path).absolute()


@dataclass(frozen=True)
class Decoded:
    """Text with plain line ends. `code_page` is set where the file did not say how it was encoded."""

    text: str
    code_page: str | None = None

    def doubt(self, name: str, remedy: str = "save it as UTF-8") -> list[str]:
        """The note that is due if `name`, which came from this text, rests on the guess at its code page."""
        if self.code_page is None or name.isascii():
            return []
        return [f"not UTF-8, so read in code page {self.code_page}. If {name!r} looks wrong, {remedy}."]


def read_bytes(path: FilePath, limit: limits.Limit = limits.FILE_BYTES) -> bytes:
    """Return a file's contents, refusing by name what is missing, unreadable or too large."""
    if isinstance(path, MemoryFile):
        limit.check(len(path.data), path)
        return path.data
    try:
        status = Path(path).stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path} is a folder. Name a file in it.")
        limit.check(status.st_size, path)
        with Path(path).open("rb") as file:
            # A pipe has no size until it is read.
            data = file.read() if status.st_size else file.read(limit.most + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    limit.check(len(data), path)
    return data


def read_text(path: FilePath, limit: limits.Limit = limits.FILE_BYTES) -> str:
    """Return a file's text, whatever its encoding and line ends."""
    return decode(read_bytes(path, limit), str(path)).text


def decode(data: bytes, source: str, told: str | None = None, sense: Sense | None = None) -> Decoded:
    """In the encoding that the user has `told`, or that is evident, or else that makes most `sense`."""
    encoding = _evident_encoding(data)
    code_page = None
    try:
        text = data.decode(encoding or "utf-8") if told is None else _decode_as_told(data, source, told)
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError(
                f"{source} starts as {encoding.upper().removesuffix('-SIG')} but breaks off at byte {error.start}. "
                "It is damaged or mixes encodings: save it again as UTF-8."
            ) from None
        text, code_page = _decode_by_guess(data, sense)
    text = text.rstrip("\x00\x1a")
    if _BINARY.search(text):
        raise InputError(f"{source} is not a text file, or is damaged. Save it again as UTF-8 text.")
    for old, new in (("\ufeff", ""), ("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n")):
        text = text.replace(old, new)
    return Decoded(text, code_page)


def plain_signs(text: str) -> str:
    """Full-width digits, typographic minus signs and odd spaces as a keyboard has them."""
    return text.translate(_PLAIN_SIGNS).strip()


def one_line(name: str) -> str:
    """A name that is safe to print, and equal to the same name typed on another system."""
    return " ".join(unicodedata.normalize("NFC", _CONTROLS.sub(" ", name)).split())


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:SAMPLE_BYTES].rstrip(b"\x00")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "iso2022_jp" if b"\x1b$B" in head else None


def _decode_by_guess(data: bytes, sense: Sense | None) -> tuple[str, str]:
    sample = data[:SAMPLE_BYTES].decode("utf-8", errors="replace")
    sound = len(re.findall("[^\x00-\x7f\ufffd]", sample))
    if sound > 3 * sample.count("\ufffd"):
        # UTF-8, into which an older program has written a letter or two.
        return data.decode("utf-8", errors="surrogateescape").translate(_STRAY_BYTES), "cp1252 in places"
    code_page = guess_code_page(data, sense)
    return data.decode(code_page, errors="replace"), code_page


def _decode_as_told(data: bytes, source: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{source} is not in {encoding}: it breaks off at byte {error.start}. Try another.") from None
    except (LookupError, TypeError, ValueError):
        raise InputError(f"encoding = {encoding!r} is not known. Give one such as {_USUAL_ENCODINGS}.") from None
