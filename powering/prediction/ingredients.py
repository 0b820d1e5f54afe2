"""Which methods made a prediction. A factor corrects the errors of those methods, and of no others."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import KNOT
from powering.prediction.knowledge import chain_for
from powering.prediction.known import has_measurements
from powering.prediction.options import Options
from powering.prediction.selection import NETWORK, Selection
from powering.propulsion.interaction import INTERACTIONS
from powering.ship import Hull, Propeller, Ship

GIVEN = "a given number"

_PROBE_SPEEDS = np.array([10, 14]) * KNOT
_SAME_ANSWER = 1e-3


@dataclass(frozen=True)
class Ingredient:
    """The method behind one quantity. `chosen` is false for a default that goes with the ship's type.

    `probe` is its answer for a fixed hull. It tells a retrained model, or a revised method, from its namesake.
    """

    method: str
    chosen: bool = True
    model: str | None = None
    probe: tuple[float, ...] = ()

    def answers_as(self, other: "Ingredient") -> bool:
        return len(self.probe) == len(other.probe) and np.allclose(self.probe, other.probe, rtol=_SAME_ANSWER, atol=0)

    def __str__(self) -> str:
        return f"the model {self.model}" if self.model else self.method


def ingredients(ship: Ship, options: Options, probe_type: str) -> dict[str, Ingredient]:
    """By quantity. η_D given whole leaves the wake and the rest only the rpm to settle, but they still count."""
    selection = chain_for(ship, options).selection if has_measurements(ship) else Selection(options)
    probe = Ship(
        hull=Hull(lwl_m=70, beam_m=14, draught_m=5, block_coefficient=0.58),
        propeller=Propeller(diameter_m=3.2, area_ratio=0.7, pitch_ratio=1),
        type=probe_type,
        recipe=ship.recipe,
    )
    own = {id(model): model.name for model in options.models}
    source = selection.resistance
    answer = (
        ()
        if selection.is_own and source is not selection.method
        else _finite(source.compute(probe, _PROBE_SPEEDS).total_N)
    )
    found = {"resistance": Ingredient(source.name, model=own.get(id(source.model)), probe=answer)}
    for each in INTERACTIONS:
        name = selection.factor_name(each, ship)
        chosen = selection.factor_choices[each.key] is not None
        found[each.key] = Ingredient(name if isinstance(name, str) else GIVEN, chosen)
    found["eta_d"] = Ingredient("components" if selection.by_components else GIVEN)
    for key, network in selection.networks.items():
        answer = _finite(network.estimate(probe, _PROBE_SPEEDS, 0.5 if key == "eta_0" else None).value)
        found[key] = Ingredient(NETWORK, model=own.get(id(network)), probe=answer)
    return found


def _finite(values: np.ndarray) -> tuple[float, ...]:
    return tuple(float(f"{value:.6g}") for value in np.nan_to_num(np.ravel(values)))
