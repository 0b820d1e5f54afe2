"""The catalogue of methods, gathered from their registries."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from powering import networks
from powering.api.presentation import Presented
from powering.core.results import plain
from powering.core.validity import Method
from powering.errors import choose
from powering.prediction.selection import EMPIRICAL
from powering.propulsion.interaction import ROTATIVE_EFFICIENCY, THRUST_DEDUCTION, WAKE
from powering.propulsion.screw import PROPELLERS
from powering.report import methods as report
from powering.report.document import Document
from powering.trials.methods import CORRECTIONS, CURRENT_METHODS, POWER_CORRECTIONS

KINDS: Mapping[str, Iterable[Method]] = {
    "resistance": [*EMPIRICAL.values(), networks.METHOD],
    "wake": WAKE.methods.values(),
    "thrust-deduction": THRUST_DEDUCTION.methods.values(),
    "rotative-efficiency": ROTATIVE_EFFICIENCY.methods.values(),
    "propeller": PROPELLERS.values(),
    "current": CURRENT_METHODS.values(),
    "power-correction": POWER_CORRECTIONS.values(),
    "trial-correction": CORRECTIONS.values(),
}


@dataclass(frozen=True, repr=False)
class Catalogue(Presented):
    kinds: Mapping[str, Iterable[Method]]
    warnings: list[str] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        methods = {kind: {each.name: _entry(each) for each in methods} for kind, methods in self.kinds.items()}
        return plain({"methods": methods, "warnings": self.warnings})

    def tables(self) -> dict[str, pd.DataFrame]:
        rows = [
            (kind, each.name, each.title, each.source, ", ".join(each.inputs), each.range_in_words())
            for kind, methods in self.kinds.items()
            for each in methods
        ]
        return {"methods": pd.DataFrame(rows, columns=["kind", "name", "title", "source", "inputs", "range"])}

    def _document(self) -> Document:
        return report.describe(self.kinds)


def _entry(method: Method) -> dict[str, Any]:
    return {key: getattr(method, key) for key in ("title", "source", "inputs", "limits")}


def catalogue(kind: str | None = None) -> Catalogue:
    return Catalogue(KINDS if kind is None else {kind: KINDS[choose("kind", kind, KINDS)]})
