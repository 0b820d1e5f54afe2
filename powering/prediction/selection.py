"""Which method or model answers for each quantity."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from powering import networks
from powering.core.units import Array
from powering.errors import InputError, choose
from powering.networks import Model, Network
from powering.prediction.kinship import Kinship, Parent
from powering.prediction.known import POWER, RESISTANCE, RPM
from powering.prediction.options import Options
from powering.propulsion.interaction import INTERACTIONS, Interaction
from powering.resistance.consensus import CONSENSUS, Blend
from powering.resistance.flow import Flow
from powering.resistance.increments import completed
from powering.resistance.method import ResistanceMethod
from powering.resistance.published import PUBLISHED
from powering.resistance.result import Resistance
from powering.resistance.trust import trust
from powering.ship import Hull, Ship

NETWORK, REFIT, PARENT = "network", "digernes-refit", "parent"
EMPIRICAL = {CONSENSUS.name: CONSENSUS, **PUBLISHED}
_RESISTANCE_TARGETS = {"cr": NETWORK, "cr_form": NETWORK, "digernes": REFIT}


@dataclass(frozen=True)
class ResistanceSource:
    """An empirical method or a user's model, behind one face. `formula` is the method as it is published."""

    name: str
    source: str
    formula: Callable[[Ship, Array], Resistance]
    scatter: float = CONSENSUS.scatter
    model: Model | None = None

    def compute(self, ship: Ship, speeds_m_s: Array) -> Resistance:
        """With the recipe's increments, and without what no ship can meet: a resistance above her weight."""
        if self.name == CONSENSUS.name:
            return self.formula(ship, speeds_m_s)
        flow = Flow(ship.hull, speeds_m_s)
        result = completed(
            flow, lambda hull: self.formula(ship if hull is ship.hull else ship.replace(hull=hull), speeds_m_s)
        )
        if not np.count_nonzero(absurd := result.total_N > flow.weight):
            return result
        parts = {name: np.where(absurd, np.nan, part) for name, part in result.components_N.items()}
        total = np.where(absurd, np.nan, result.total_N)
        return replace(result, total_N=total, components_N=parts, in_range=result.in_range & ~absurd)

    def scatter_of(self, result: Resistance, ship: Ship) -> Array:
        """The standard deviation of ln R. A method's own doubles as it leaves its range."""
        if result.uncertainty is not None:
            return result.uncertainty
        return self.scatter * (2 - trust(result.range_check, ship.hull.defaults))

    def curve(self, ship: Ship) -> Callable[[Array], Resistance]:
        """For asking at one set of speeds after another."""
        if self.name == CONSENSUS.name:
            return Blend(ship.hull, ship.water, ship.propeller).at
        return partial(self.compute, ship)


@dataclass(frozen=True, kw_only=True)
class CorrectedSource(ResistanceSource):
    """The `method`, corrected by what is known of the ship or of her parents."""

    method: ResistanceSource
    kinship: Callable[[Ship], Kinship]

    def compute(self, ship: Ship, speeds_m_s: Array) -> Resistance:
        return self.curve(ship)(speeds_m_s)

    def curve(self, ship: Ship) -> Callable[[Array], Resistance]:
        predicted, kinship = self.method.curve(ship), self.kinship(ship)

        def at(speeds_m_s: Array) -> Resistance:
            result = predicted(speeds_m_s)
            return kinship.corrected(result, Flow(ship.hull, speeds_m_s), lambda: self.method.scatter_of(result, ship))

        return at


def names_a_method(options: Options) -> bool:
    return options.resistance is not None or any(model.target in _RESISTANCE_TARGETS for model in options.models)


def _of_method(method: ResistanceMethod) -> ResistanceSource:
    return ResistanceSource(
        method.name,
        method.source,
        lambda ship, speeds: method.compute(ship.hull, speeds, ship.water, ship.propeller),
        method.scatter,
    )


def _of_model(name: str, model: Model) -> ResistanceSource:
    return ResistanceSource(name, f"the model {model.name}", model.resistance, model=model)


class Selection:
    """The options, resolved. A model that is given is used, unless a method is named for its quantity."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self._models: dict[str, Model] = {}
        for model in options.models:
            slot = _RESISTANCE_TARGETS.get(model.target, model.target)
            if slot in self._models:
                raise InputError(
                    f"{self._models[slot].name} and {model.name} predict the same thing. Give one of them."
                )
            self._models[slot] = model
        self.resistance = self.method = self.resistance_source(self._resistance_name())
        self.factor_choices = dict(
            zip(
                (interaction.key for interaction in INTERACTIONS),
                (options.wake, options.thrust_deduction, options.rotative_efficiency),
                strict=True,
            )
        )
        self.networks = self._propulsion_networks()
        own = options.own
        self.is_own = own is not None and (RESISTANCE in own.excess or not options.parents)
        self.parents = [self._usable(each) for each in ([own] if own and self.is_own else options.parents)]
        if any(RESISTANCE in each.excess for each in self.parents):
            names = ", ".join(each.ship.name for each in self.parents)
            name, source = (
                (own.known.name, own.known.source) if own and self.is_own else (PARENT, f"carried from {names}")
            )
            self.resistance = CorrectedSource(
                name, source, self.method.formula, model=self.method.model, method=self.method, kinship=self.kinship
            )

    def _usable(self, parent: Parent) -> Parent:
        """Without what the user has chosen otherwise. Her power rests on all the rest."""
        chosen = {key for key, choice in self.factor_choices.items() if choice is not None} | set(self.networks)
        chosen |= {POWER, RPM} if chosen or not self.by_components else set()
        return replace(parent, excess={key: each for key, each in parent.excess.items() if key not in chosen})

    def kinship(self, ship: Ship) -> Kinship:
        return Kinship(ship, self.parents, self.is_own)

    def known_by(self, key: str) -> str | None:
        """The name of what gives or corrects this quantity, if anything does."""
        knowing = [each for each in self.parents if key in each.excess]
        return None if not knowing else knowing[0].known.name if self.is_own else PARENT

    def _resistance_name(self) -> str:
        if self.options.resistance is not None:
            return self.options.resistance
        given = [name for name in (NETWORK, REFIT) if name in self._models]
        if len(given) > 1:
            raise InputError(f"Two models predict resistance. Choose one by naming the method: {' or '.join(given)}.")
        return given[0] if given else CONSENSUS.name

    def resistance_source(self, name: str) -> ResistanceSource:
        choose("resistance", name, (*EMPIRICAL, NETWORK, REFIT))
        if name in EMPIRICAL:
            return _of_method(EMPIRICAL[name])
        if name in self._models:
            return _of_model(name, self._models[name])
        if name == REFIT:
            raise InputError(f"{REFIT} needs a model: give the .json file that refit-digernes saved.")
        return _of_model(name, networks.shipped_network("cr"))

    def side_by_side(self, hull: Hull) -> list[ResistanceSource]:
        """Every method that can answer for such a hull, and the one chosen."""
        names = [name for name, method in EMPIRICAL.items() if method.is_for(hull) or name == self.method.name]
        names += [NETWORK] * (hull.hulls == 1 or NETWORK in (self.method.name, *self._models))
        names += [REFIT] * (REFIT in self._models)
        methods = [self.method if name == self.method.name else self.resistance_source(name) for name in names]
        return methods if self.resistance is self.method else [self.resistance, *methods]

    def _propulsion_networks(self) -> dict[str, Network]:
        given = {slot: model for slot, model in self._models.items() if isinstance(model, Network) and slot != NETWORK}
        for key, choice in self.factor_choices.items():
            if choice == NETWORK and key not in given:
                raise InputError(f"No network for {key} is shipped. Train one, and give it as a model.")
            if choice not in (None, NETWORK):
                given.pop(key, None)
        efficiency = self.options.efficiency
        if efficiency == NETWORK and "eta_d" not in given:
            given["eta_d"] = networks.shipped_network("eta_d")
        elif efficiency not in (None, NETWORK):
            given.pop("eta_d", None)
        if "eta_d" in given or isinstance(efficiency, int | float):
            return {key: network for key, network in given.items() if key not in ("eta_0", "eta_h")}
        return given

    @property
    def by_components(self) -> bool:
        """Whether η_D is built from η_0, η_H and η_R."""
        return "eta_d" not in self.networks and not isinstance(self.options.efficiency, int | float)

    def factor_name(self, interaction: Interaction, ship: Ship) -> str | float:
        if interaction.key in self.networks:
            return NETWORK
        if self.is_own and (name := self.known_by(interaction.key)):
            return name
        choice = self.factor_choices[interaction.key]
        return interaction.default(ship) if choice is None else choice

    @cached_property
    def notices(self) -> list[str]:
        """What must be said of the models used, and of those passed over."""
        used: list[Model] = [*([self.resistance.model] if self.resistance.model else []), *self.networks.values()]
        said = [
            notice if model.name in notice else f"{model.name}: {notice}" for model in used for notice in model.notices
        ]
        unused = [model for model in self.options.models if not any(model is other for other in used)]
        said += [doubt for parent in self.parents for doubt in parent.known.doubts]
        return said + [f"{model.name} does not enter the power: another method was chosen." for model in unused]
