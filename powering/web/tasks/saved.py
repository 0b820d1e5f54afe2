"""A file for the page to download, made by the same code that writes it for the command."""

import re
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from powering.files.text import MemoryFile


def saved(name: str, write: Callable[[Path], object]) -> MemoryFile:
    stem, _, suffix = name.rpartition(".")
    with TemporaryDirectory(prefix="powering-") as folder:
        write(path := Path(folder) / f"saved.{suffix}")
        return MemoryFile(re.sub(r"\W+", "_", stem).strip("_").lower()[:80] + path.suffix, path.read_bytes())
