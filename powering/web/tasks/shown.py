"""A result as the page shows it: sentences as HTML, in which a user's text is escaped, and charts as data."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from powering.api.presentation import Presented
from powering.core.description import Assumption
from powering.report import page
from powering.report.cells import assumed_value
from powering.report.words import for_a_page
from powering.web.tasks.flags import with_fields


def sentences(texts: Iterable[str], names: Sequence[str] = ()) -> list[str]:
    """`names` are the user's own words, which stay as they were typed."""
    return [str(for_a_page(with_fields(text, names), names)) for text in texts]


def in_full(result: Presented) -> dict[str, Any]:
    document = result._document()
    said = " ".join(document.conclusion)
    return {
        "conclusion": sentences(document.conclusion, document.names),
        "warnings": sentences([each for each in result.warnings if each not in said], document.names),
        "tables": page.render_fragment(document, conclusion=False),
    }


def estimates(assumed: Mapping[str, Assumption], paths: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """By the path of each one's field."""
    return {
        paths[key]: {"value": assumed_value(each.value), "rule": sentences([each.rule])[0]}
        for key, each in assumed.items()
        if key in paths
    }


def chart(x: str, y: str, *series: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {"x": x, "y": y, "series": series, **more}


def series(kind: str, name: str, colour: str, x: Any, y: Any, **more: Any) -> dict[str, Any]:
    """`kind` is "line", "points" or "level", which has one `y` and no `x`. web/static/chart.js lists the rest."""
    return {"kind": kind, "name": name, "colour": colour, "x": x, "y": y, **more}


def delivered_power(curve: pd.DataFrame, name: str, colour: str) -> dict[str, Any]:
    """With its band, and dotted where it is out of range."""
    band = {"low": curve["delivered_power_low_kW"], "high": curve["delivered_power_high_kW"], "band": "90 % band"}
    return series("line", name, colour, curve["speed_kn"], curve["delivered_power_kW"], solid=curve["in_range"], **band)
