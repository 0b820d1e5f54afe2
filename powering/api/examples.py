"""Copies of the example files."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from powering.api.presentation import Presented
from powering.core.shipped import EXAMPLES
from powering.errors import InputError
from powering.files.output import write_bytes
from powering.files.text import FilePath
from powering.report.document import Document


@dataclass(frozen=True, repr=False)
class Copies(Presented):
    folder: Path
    files: list[str]
    warnings: list[str] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        return {"folder": str(self.folder), "files": self.files, "warnings": self.warnings}

    def tables(self) -> dict[str, pd.DataFrame]:
        return {"files": pd.DataFrame({"file": self.files})}

    def _document(self) -> Document:
        conclusion = [
            f"{', '.join(self.files)}.",
            "The trials are simulated and the tank tests computed: none of them is a measurement.",
            f"Try: powering predict {self.folder / 'trawler.toml'}",
        ]
        return Document(title=f"Examples in {self.folder.absolute()}", conclusion=conclusion, sections=[])


def copy_examples(folder: FilePath) -> Copies:
    """A file of the same name that differs may be the user's work, so it stays."""
    folder = Path(folder)
    names: list[str] = []
    kept: list[str] = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for example in sorted(path for path in EXAMPLES.iterdir() if path.is_file()):
            content, copy = example.read_bytes(), folder / example.name
            if not copy.exists():
                write_bytes(copy, content)
            (names if copy.is_file() and copy.read_bytes() == content else kept).append(example.name)
    except OSError as error:
        raise InputError(f"The examples cannot be copied to {folder}: {error.strerror}. Name a folder.") from None
    warnings = [f"{folder / name} differs from the example and was kept. Move it to get a fresh copy." for name in kept]
    return Copies(folder, names, warnings)
