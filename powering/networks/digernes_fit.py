"""Digernes' formula with a user's own constants."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any, ClassVar, Self

import numpy as np

from powering.core.checks import within
from powering.core.units import Values
from powering.core.validity import Limit, RangeCheck
from powering.core.version import __version__
from powering.errors import InputError
from powering.networks.metadata import FORMAT, stored_recipe, understood
from powering.resistance.digernes import Constants
from powering.resistance.flow import Flow
from powering.resistance.method import proportions
from powering.resistance.result import Resistance, summed
from powering.resistance.trust import trust
from powering.ship import Ship
from powering.ship.recipes import UNSTATED

KIND = "digernes-refit"
RANGE_QUANTITIES = ("Fn", "L_WL (m)", "volume (m³)", "L/B", "B/T", "slenderness")
_FORMULA = "R [N] = a (L/B)^b (B/T)^c volume^delta exp(beta Fn), in metres"
# That of the published refit on its own fleet (Kleppestø 2015, table 11.1), which is added beyond the range.
_FAR_SCATTER = 0.143


@dataclass(frozen=True, kw_only=True)
class DigernesFit:
    """`scatter` is the standard deviation of ln R on hulls left out; `range` spans the tests."""

    target: ClassVar[str] = "digernes"

    constants: Constants
    scatter: float
    range: Mapping[str, tuple[float, float]]
    recipe: int = UNSTATED
    name: str = "the refit"
    notices: tuple[str, ...] = ()
    provenance: Mapping[str, Any] = field(default_factory=dict, repr=False)

    @np.errstate(over="ignore")
    def resistance(self, ship: Ship, speeds_m_s: Values) -> Resistance:
        """The whole of it, in newtons: nothing is added for friction or appendages."""
        flow = Flow(ship.under(self.recipe).hull, speeds_m_s, ship.water)
        check = RangeCheck(tuple(Limit(name, *span) for name, span in self.range.items()), proportions(flow))
        uncertainty = np.hypot(self.scatter, 2 * _FAR_SCATTER * (1 - trust(check, flow.hull.defaults)))
        return summed(flow, {"total": self.constants.evaluate(flow)}, lambda: check, uncertainty=uncertainty)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "kind": KIND,
            "made_by": f"powering {__version__}",
            "recipe": self.recipe,
            "formula": _FORMULA,
            "coefficients": asdict(self.constants),
            "scatter": self.scatter,
            "range": {name: list(span) for name, span in self.range.items()},
            "notices": list(self.notices),
            "provenance": dict(self.provenance),
        }

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any], name: str) -> Self:
        if stored.get("kind") != KIND:
            raise InputError(f"{name} is not a model. Give a .json from refit-digernes, or an .onnx file from train.")

        def number(key: str, value: object, low: float, high: float) -> float:
            return float(within(f"{name}: {key}", value, low, high).item())

        with understood(name):
            given = stored["coefficients"]
            exponents = {f.name: number(f.name, given[f.name], -1e3, 1e3) for f in fields(Constants) if f.name != "a"}
            spans = {key: [number(key, end, 0, 1e7) for end in stored["range"][key]] for key in RANGE_QUANTITIES}
            return cls(
                constants=Constants(a=number("a", given["a"], 1e-100, 1e100), **exponents),
                scatter=number("scatter", stored["scatter"], 0, 10),
                range={key: (low, high) for key, (low, high) in spans.items()},
                recipe=stored_recipe(stored, name),
                name=name,
                notices=tuple(map(str, stored["notices"])),
                provenance=dict(stored["provenance"]),
            )
