"""The page's fields. A ship's come from the descriptions that check a ship file, so a new key shows by itself."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from powering.core.description import Bounds
from powering.environment.conditions import Conditions
from powering.environment.granville import FOULING_UM
from powering.environment.wind_tables import TABLES as WIND_TABLES
from powering.files import ship_form
from powering.files.readers.ship_keys import TABLES, keys_of
from powering.networks.targets import TARGETS
from powering.operation.imo_tables import IMO_TYPES
from powering.prediction.selection import EMPIRICAL, NETWORK
from powering.propulsion.interaction import INTERACTIONS
from powering.report.labels import Label, label_of
from powering.report.particulars import PROPELLERS
from powering.report.symbols import marked_up
from powering.ship import Ship
from powering.ship.kinds import SHIP_TYPES
from powering.ship.loading import Loading
from powering.trials.methods import CURRENT_METHODS
from powering.trials.standards import STANDARDS

_YES_OR_NO = ("yes", "no")
_CHOICES_IN_WORDS = {
    "series": PROPELLERS,
    "target": {key: each.label.replace("_", "") for key, each in TARGETS.items()},
}
_WITHOUT = {"beaufort": "calm", "from_deg": "ahead", "depth_m": "deep", "fouling": "clean"}


@dataclass(frozen=True)
class Field:
    """`kind` is one of `ship_form.Kind`, or "word or number". Only a "choice" must be one of its `choices`."""

    key: str
    kind: str
    label: Label
    choices: Sequence[str] = ()
    default: str = ""
    bounds: Bounds | None = None
    row: Sequence["Field"] = field(default=(), repr=False)

    def described(self) -> dict[str, Any]:
        words = marked_up(f"{self.label.words} {self.label.symbol}".strip())
        told = {name: getattr(self, name) for name in ("key", "kind", "choices", "default")}
        told["names"] = _CHOICES_IN_WORDS.get(self.key, {})
        return told | {"label": str(words), "unit": self.label.unit, "row": [each.described() for each in self.row]}


def _of_description(owner: type, table: str) -> Iterator[Field]:
    for key in keys_of(owner):
        kind = ship_form.kind_of(owner, key)
        row = [Field(each, "number", label_of(each, key)) for each in ship_form.row_keys(owner, key)]
        choices = list(WIND_TABLES) if key == "wind_table" else ship_form.choices_of(owner, key)
        yield Field(key, kind, label_of(key, table), choices, bounds=getattr(owner, "BOUNDS", {}).get(key), row=row)


def _own(key: str, kind: str, words: str, unit: str = "", choices: Sequence[str] = (), default: str = "") -> Field:
    return Field(key, kind, Label(words, "", unit), list(choices), default)


def _conditions() -> Iterator[Field]:
    yield _own("loading", "text", "Loading", default="as designed")
    for key, bounds in Conditions.BOUNDS.items():
        is_named = key == "fouling"
        kind, choices = ("word or number", list(FOULING_UM)) if is_named else ("number", [])
        yield Field(key, kind, label_of(key), choices, _WITHOUT.get(key, ""), bounds)
    yield from (Field(key, "number", label_of(key), default="none") for key in ("margin_pct", "tow_force_kN"))


def _methods() -> Iterator[Field]:
    yield _own("resistance", "choice", "Resistance method", choices=[*EMPIRICAL, NETWORK])
    for key, interaction in zip(("wake", "thrust_deduction", "rotative_efficiency"), INTERACTIONS, strict=True):
        yield Field(key, "word or number", label_of(key), list(interaction.methods))
    yield Field("efficiency", "word or number", label_of("efficiency"), ["components", NETWORK], "components")


def _of_a_table() -> list[Field]:
    return [
        _own("sheet", "text", "Sheet of the workbook", default="automatic"),
        _own("encoding", "text", "Code page", choices=["cp1252", "cp1251", "cp949", "gbk", "cp932"], default="guessed"),
    ]


@cache
def groups() -> dict[str, list[Field]]:
    """By the path that the page keeps their texts under."""
    row = [_own("name", "text", "Name of the loading"), *_of_description(Loading, "loadings")]
    ship = {f"ship.{name}": list(_of_description(kind, name)) for name, kind in TABLES.items()}
    return ship | {
        "ship": [*_of_description(Ship, ""), Field("loadings", "rows", Label("Other loadings", "", ""), row=row)],
        "conditions": list(_conditions()),
        "methods": list(_methods()),
        "wanted": [
            _own("speeds", "text", "Speeds, as 12,14 or 8:15:0.5", "kn", default="automatic"),
            _own("brake_power_kW", "number", "Find the speed at this brake power", "kW"),
        ],
        "costing": [
            _own("price", "number", "Price of a tonne of fuel"),
            _own("year", "number", "Year of the carbon rating", default="this year"),
            _own("imo_type", "choice", "Type in the IMO's terms", choices=list(IMO_TYPES), default="by her type"),
            *_of_a_table(),
        ],
        "analysis": [
            _own("current", "choice", "Current method", choices=list(CURRENT_METHODS)),
            _own("standard", "choice", "Follow the methods of", choices=list(STANDARDS), default="none"),
            _own("tide_period_h", "number", "Period of the tide", "h", default="12.42"),
        ],
        "reading": [
            _own("is_raw", "choice", "The log has a row a sample", choices=_YES_OR_NO, default="automatic"),
            _own("shortest_min", "number", "Shortest run to cut from it", "min", default="3"),
            *_of_a_table(),
        ],
        "scoring": [
            _own("target", "choice", "Quantity", choices=list(TARGETS), default="the first found"),
            _own("ship_type", "choice", "Type, for rows that state none", choices=SHIP_TYPES),
            _own("froude", "text", "Froude numbers to use, as 0.1:0.5", default="all"),
            *_of_a_table(),
        ],
        "learning": [
            _own("learner", "choice", "Learner", "", ["gaussian-process", "perceptron"], "automatic"),
            _own("baseline", "choice", "Method to correct", "", [*EMPIRICAL, "none"], "automatic"),
            _own("add_shipped", "choice", "Learn from the shipped series too", choices=_YES_OR_NO, default="no"),
            _own("split", "choice", "To measure it, leave out each", choices=["hull", "series"], default="hull"),
            _own("shape", "text", "Perceptron's hidden layers, as 15-30-5", default="45"),
            _own("decay", "number", "Perceptron's weight decay", default="automatic"),
            _own("members", "number", "Perceptrons in the ensemble", default="5"),
        ],
    }
