"""A document and its figures as one HTML file that needs nothing else."""

import base64
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import jinja2

from powering.core.version import __version__
from powering.report.cells import assumed_table
from powering.report.document import Document, Table
from powering.report.layout import in_parts, least_width
from powering.report.text import harmless

if TYPE_CHECKING:
    from powering.report.plots.style import Plot

# How many digits fit across an A4 page.
_WIDTH, _WIDTH_IN_SMALL_TYPE = 88, 108


def render(document: Document, plots: Iterable["Plot"], inputs: Iterable[str] = ()) -> str:
    """`inputs` names the files that the result came from."""
    figures = [
        {"title": plot.get_suptitle(), "caption": plot.caption, "svg": base64.b64encode(plot.to_bytes("svg")).decode()}
        for plot in plots
    ]
    return _render("page.html", document, figures=figures, inputs=list(inputs), version=__version__)


def render_for_notebook(document: Document) -> str:
    """Conclusion, tables and warnings, in the notebook's own style."""
    return _render("notebook.html", document)


def _render(template: str, document: Document, **values: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("powering.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: harmless(value) if type(value) is str else value,
    )
    environment.filters["parts"] = _parts
    return environment.get_template(template).render(
        document=document, assumed=assumed_table(document.assumed), **values
    )


def _parts(table: Table) -> Iterator[dict[str, object]]:
    for columns in in_parts(table, _WIDTH_IN_SMALL_TYPE):
        rows = list(zip(*(column.cells for column in columns), strict=True))
        yield {"columns": columns, "rows": rows, "dense": least_width(columns) > _WIDTH}
