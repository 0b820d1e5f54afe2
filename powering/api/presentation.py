"""What every public result can do: print, plot, report and save itself."""

import datetime
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

from powering.core.checks import of_type
from powering.core.provenance import CALL, ReadFile, as_read
from powering.errors import InputError, suggestion
from powering.files import output
from powering.files.text import FilePath, located
from powering.report import PAGE_SUFFIXES, PLOT_SUFFIXES, terminal
from powering.report.document import Document
from powering.report.record import Request

if TYPE_CHECKING:
    import pandas as pd

    from powering.report.plots.style import Plot
    from powering.ship import Ship


class Presented:
    """Mixed into a workflow's result. `_subject` names its modules in `report` and `report.plots`."""

    _subject: ClassVar[str]
    _inputs: tuple[FilePath, ...] = ()
    _request: Request | None = None

    if TYPE_CHECKING:
        # The workflow's own class has these.
        used: Any
        warnings: Any
        to_dict: Callable[..., dict[str, Any]]
        tables: Callable[..., dict[str, pd.DataFrame]]

    @classmethod
    def _of(cls, result: object, inputs: Iterable[object] = (), notes: Sequence[str] = ()) -> Self:
        """Take over `result`. Paths among `inputs` are never written over; `notes` go before its warnings."""
        presented = object.__new__(cls)
        files = (path for path in inputs if isinstance(path, str | os.PathLike))
        paths = (path if isinstance(path, ReadFile) else as_read(located(path)) for path in files)
        vars(presented).update(vars(result), _inputs=tuple(dict.fromkeys(paths)))
        if (call := CALL.get()) is not None:
            vars(presented)["_request"] = Request.of(call)
        if notes:
            vars(presented)["warnings"] = list(dict.fromkeys([*notes, *presented.warnings]))
        return presented

    def save(self, path: FilePath) -> None:
        """Write the main table (.csv), every table (.xlsx) or the command's JSON object (.json)."""
        self._check(path, output.TABLE_SUFFIXES)
        output.write_result(path, self)

    def report(
        self,
        path: FilePath | None = None,
        *,
        project: str | None = None,
        client: str | None = None,
        author: str | None = None,
        date: str | datetime.date | None = None,
    ) -> str:
        """Return one HTML page that opens offline and prints on A4; with `path`, write it too.

        `project`, `client` and `author` take the place of the ship's. The `date` is today's unless given.
        """
        from powering.report import page

        if path is not None:
            self._check(path, PAGE_SUFFIXES)
        heading = {"project": project, "client": client, "author": author, "date": date}
        for key, value in heading.items():
            if value is not None and not (key == "date" and isinstance(value, datetime.date)):
                of_type(key, value, str)
        html = page.render(self._document(), self._plots(), self._inputs, self._request, heading)
        if path is not None:
            output.write_bytes(path, html.encode())
        return html

    def plot(self, path: FilePath | None = None, *, figure: str | None = None) -> "Plot":
        """Return the main matplotlib figure, or the one named; with `path` (.png, .svg, .pdf), write it too."""
        if path is not None:
            self._check(path, PLOT_SUFFIXES)
        names = []
        for plot in self._plots():
            if figure in (None, plot.name):
                if path is not None:
                    output.write_bytes(path, plot.to_bytes(Path(path).suffix.lower()[1:]))
                return plot
            names.append(plot.name)
        if figure is None or not names:
            raise InputError("This result has nothing to plot.")
        raise InputError(f"figure = {figure!r} is not known. {suggestion(str(figure), names)}")

    def text(self, *, full: bool = False) -> str:
        """What `print` shows: the answer, its main table and the warnings. With `full`, every table."""
        document = self._document()
        more = "" if full or not terminal.has_more(document) else "\n\nFor the rest, print its .text(full=True)."
        return terminal.render(document, full=full, warnings=True) + more

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        from powering.report import page

        return page.render_fragment(self._document())

    def _check(self, path: FilePath, suffixes: Iterable[str]) -> None:
        output.check_destination(path, suffixes)
        output.refuse_overwrite([path], self._inputs)

    def _document(self) -> Document:
        document = import_module(f"powering.report.{self._subject}").describe(self)
        return replace(document, recipe=self.used.get("recipe"))

    def _plots(self) -> Iterator["Plot"]:
        """Each is made only when it is asked for."""
        from powering.report.plots.style import styled

        with styled():
            plots = iter(import_module(f"powering.report.plots.{self._subject}").figures(self))
        while True:
            with styled():
                plot = next(plots, None)
            if plot is None:
                return
            yield plot


class WritesShip(Presented):
    """A result that makes a ship, which `save` writes to a .toml file."""

    @property
    def _ship_to_save(self) -> "Ship":
        raise NotImplementedError

    def save(self, path: FilePath) -> None:
        """Write the main table (.csv), every table (.xlsx), the JSON object (.json), or the ship file (.toml)."""
        from powering.files.ship_writer import save_ship

        if Path(path).suffix.lower() != ".toml":
            return super().save(path)
        self._check(path, (".toml",))
        return save_ship(self._ship_to_save, path)
