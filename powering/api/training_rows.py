"""What a result with rows for `train` can do."""

import warnings
from typing import TYPE_CHECKING

from powering.api.presentation import Presented
from powering.files.output import replace_table
from powering.files.text import FilePath

if TYPE_CHECKING:
    import pandas as pd

ROW_SUFFIXES = (".csv", ".xlsx")


class WithTrainingRows(Presented):
    if TYPE_CHECKING:

        @property
        def training_rows(self) -> pd.DataFrame: ...

    def save_training_rows(self, path: FilePath) -> None:
        """Write the measurements as model tests (.csv, .xlsx) for `train`.

        A table that is there is replaced, with a warning that says where its copy is kept.
        """
        for note in self._save_training_rows(path):
            warnings.warn(note, stacklevel=2)

    def _save_training_rows(self, path: FilePath) -> list[str]:
        self._check(path, ROW_SUFFIXES)
        notes = replace_table(path, self.training_rows, "tests")
        self.warnings.extend(notes)
        return notes
