"""A document as HTML: one file with its figures that needs nothing else, or a fragment for another page."""

import base64
import datetime
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import jinja2
from markupsafe import Markup

from powering.core.version import __version__
from powering.files.text import FilePath, MemoryFile
from powering.report import estimates, record
from powering.report.cells import day
from powering.report.document import Document, Facts, Table
from powering.report.layout import in_parts, least_width
from powering.report.text import harmless
from powering.report.words import for_a_page, plain_words

if TYPE_CHECKING:
    from powering.report.plots.style import Plot

# How many digits fit across an A4 page.
_WIDTH, _WIDTH_IN_SMALL_TYPE = 88, 108


def render(
    document: Document,
    plots: Iterable["Plot"],
    inputs: Sequence[FilePath] = (),
    request: record.Request | None = None,
    heading: Mapping[str, Any] | None = None,
) -> str:
    """`inputs` are the files that the result came from. `heading` overrules the ship's project, client and author."""
    folders = [f"{Path(file).parent}{os.sep}" for file in inputs if not isinstance(file, MemoryFile)]
    wording = _Wording(
        [*document.names, *(Path(file).name for file in inputs)], [*folders, *(request.folders if request else ())]
    )
    figures = [
        {"title": plot.get_suptitle(), "caption": plot.caption, "in_appendix": plot.in_appendix}
        | {"svg": base64.b64encode(plot.to_bytes("svg")).decode()}
        for plot in plots
    ]
    figures.sort(key=lambda figure: bool(figure["in_appendix"]))
    return _render(
        "page.html",
        document,
        wording,
        heading=_heading(document, heading or {}),
        sources=list(_sources(document.methods)),
        figures=[figure | {"number": number} for number, figure in enumerate(figures, 1)],
        request=request,
        checksums=record.checksums(inputs),
        given=[(ship.name, list(record.given_values(ship))) for ship in document.ships],
        version=__version__,
    )


def render_fragment(document: Document, *, conclusion: bool = True) -> str:
    """With no style or script of its own. Without `conclusion` it has no title and no warnings either."""
    return _render("fragment.html", document, _Wording(document.names), conclusion=conclusion)


def _heading(document: Document, given: Mapping[str, Any]) -> dict[str, str | None]:
    heading = {
        key.capitalize(): given.get(key) or next(filter(None, (getattr(ship, key) for ship in document.ships)), None)
        for key in ("project", "client", "author")
    }
    date = given.get("date") or datetime.date.today()
    heading["Date"] = day(date) if isinstance(date, datetime.date) else date
    return heading | ({} if document.trial_dates is None else {"Date of the trial": document.trial_dates})


def _sources(methods: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """A name is a step with its method, such as "wake: taylor". A list of methods alone keeps their spelling."""
    has_steps = any(": " in name for name in methods)
    for name, source in methods.items():
        name = ": ".join(dict.fromkeys(name.split(": ")))
        name = name[:1].upper() + name[1:] if has_steps and name[:1].isascii() else name
        # A client would take "this project" for her own.
        yield name, source.replace("this project", "this program's own")


class _Wording:
    """Text for a page, without the `folders` of the user's machine."""

    def __init__(self, names: Sequence[str], folders: Iterable[str] = ()) -> None:
        self._names = [harmless(name) for name in names]
        self._folders = sorted({each for each in folders if each.strip("./\\")}, key=len, reverse=True)

    def typed(self, text: str) -> str:
        for folder in self._folders:
            text = text.replace(folder, "")
        return text

    def words(self, text: str) -> Markup:
        return for_a_page(self.typed(text), self._names)

    def plain(self, text: str) -> str:
        return plain_words(self.typed(text), self._names)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("powering.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: harmless(value) if type(value) is str else value,
    )
    environment.filters["parts"] = _parts
    environment.tests["facts"] = lambda block: isinstance(block, Facts)
    return environment


def _render(template: str, document: Document, wording: _Wording, **values: object) -> str:
    assumed = estimates.table(document.assumed, with_keys=False)
    return _environment().get_template(template).render(document=document, assumed=assumed, say=wording, **values)


def _parts(table: Table) -> Iterator[dict[str, object]]:
    for columns in in_parts(table, _WIDTH_IN_SMALL_TYPE):
        rows = list(zip(*(column.cells for column in columns), strict=True))
        yield {"columns": columns, "rows": rows, "dense": least_width(columns) > _WIDTH}
