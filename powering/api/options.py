"""The choices that `predict` and `sweep` share, from what the user wrote to what the chain takes."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypedDict, Unpack

from powering.core.checks import of_type, one_number, placed
from powering.environment.conditions import Conditions
from powering.errors import ArgumentError, InputError, suggestion
from powering.files.readers.ship_file import load_ship
from powering.files.text import FilePath
from powering.networks import Model
from powering.prediction import Options
from powering.prediction.calibration import Calibration
from powering.prediction.kinship import Parent
from powering.prediction.known import has_measurements
from powering.prediction.parent import as_parent
from powering.ship import Hull, Ship
from powering.ship.queries import queries
from powering.ship.recipes import recipe_number
from powering.ship.unused import idle_keys, worded


class Choices(TypedDict, total=False):
    """See `powering.predict`."""

    recipe: int | None
    loading: str | None
    resistance: str | None
    wake: str | float | None
    thrust_deduction: str | float | None
    rotative_efficiency: str | float | None
    efficiency: str | float | None
    margin_pct: float | None
    tow_force_kN: float
    beaufort: float | None
    sea_state: float | None
    wind_kn: float | None
    wave_height_m: float | None
    wave_period_s: float | None
    from_deg: float | None
    fetch_km: float | None
    depth_m: float | None
    fouling: str | float | None
    models: FilePath | Model | Sequence[FilePath | Model]
    calibration: FilePath | Calibration | None
    parents: Ship | FilePath | Sequence[Ship | FilePath]


def as_ship(ship: Ship | Hull | FilePath, recipe: int | None = None) -> Ship:
    """`recipe` takes the place of the ship's own, with a note if she states another."""
    if isinstance(ship, Hull):
        ship = Ship(hull=ship)
    elif not isinstance(ship, Ship):
        ship = load_ship(ship)
    if recipe is None or (number := recipe_number(recipe)) == ship.recipe:
        return ship
    stated = [f"{ship.name} states recipe {ship.recipe}, and recipe {number} is used in its place."]
    return ship.replace(recipe=number, notes=(*ship.notes, *(stated if "recipe" in ship.hull.given else ())))


class Chosen:
    """The choices, with their models and calibration read."""

    def __init__(self, **choices: Unpack[Choices]) -> None:
        for unknown in choices.keys() - Choices.__annotations__.keys():
            raise ArgumentError(f"Unexpected argument '{unknown}'. {suggestion(unknown, Choices.__annotations__)}")
        models, calibration = choices.pop("models", ()), choices.pop("calibration", None)
        self.parents = [as_ship(each) for each in listed(choices.pop("parents", ()))]
        self._asked = choices.pop("recipe", None)
        others: dict[str, Any] = {key: value for key, value in choices.items() if value is not None}
        for key in others.keys() & {"tow_force_kN", *Conditions.BOUNDS}:
            others[key] = (
                others[key] if key == "fouling" and isinstance(others[key], str) else one_number(key, others[key])
            )
        others["conditions"] = Conditions(**{key: others.pop(key, None) for key in Conditions.BOUNDS})
        self._options = Options(models=[as_model(model) for model in listed(models)], **others)
        if isinstance(calibration, str | PathLike):
            from powering.files.readers.calibration import load_calibration

            calibration = load_calibration(calibration)
        self._calibration = None if calibration is None else of_type("calibration", calibration, Calibration)

    def recipe(self, stated: int | None = None) -> tuple[int, list[str]]:
        """The one asked for; else the ship's; else that which a saved file corrects, with a note; else the newest."""
        if (named := stated if self._asked is None else self._asked) is not None:
            return recipe_number(named), []
        saved = [("the calibration", self._calibration.recipe)] if self._calibration else []
        saved += [(model.name, model.recipe) for model in self._options.models]
        if not saved or saved[0][1] == recipe_number():
            return recipe_number(), []
        name, number = saved[0]
        return number, [f"Recipe {number} is used, since {name} was made under it. The newest is {recipe_number()}."]

    def ship(self, ship: Ship | Hull | FilePath) -> Ship:
        """Under the recipe that holds."""
        ship = as_ship(ship)
        number, notes = self.recipe(ship.hull.given.get("recipe"))
        return as_ship(ship.replace(notes=(*ship.notes, *notes)) if notes else ship, number)

    def options(self, ship: Ship) -> tuple[Options, list[str]]:
        """With the parents and the calibration applied, and their warnings."""
        parents = [_parent(each.under(ship.recipe), self._options) for each in self.parents]
        options, notes = replace(self._options, parents=parents), [note for each in self.parents for note in each.notes]
        options, warnings = (options, []) if self._calibration is None else self._calibration.apply(ship, options)
        return options, [*notes, *warnings]


def _parent(ship: Ship, options: Options) -> Parent:
    if not has_measurements(ship):
        raise InputError(
            f"The parent {ship.name} has neither [curves] nor [tank], so nothing is known of her. For a ship that has "
            "been tried, `powering compare SHIP RUNS --save-parent FILE.toml` writes her curve."
        )
    if ship.name == Ship.name and ship.sources:
        ship = ship.replace(name=Path(ship.sources[0]).name)
    with placed(f"The parent {ship.name}: "):
        return as_parent(ship.measured_as or ship, options)


def remarks_on(ship: Ship) -> list[str]:
    """What must be said of her file by a command that does not predict at a loading."""
    return [*ship.notes, *queries(ship), *worded(idle_keys(ship))]


def input_files(ship: Ship, choices: Choices) -> list[object]:
    """What an output must not overwrite."""
    parents = [source for each in listed(choices.get("parents", ())) for source in as_ship(each).sources]
    return [*ship.sources, *parents, *listed(choices.get("models", ())), choices.get("calibration")]


def listed(one_or_many: Any) -> list[Any]:
    if one_or_many is None:
        return []
    return list(one_or_many) if isinstance(one_or_many, list | tuple) else [one_or_many]


def as_model(model: FilePath | Model) -> Model:
    if isinstance(model, str | PathLike):
        from powering.files.readers.models import load_model

        return load_model(model)
    model = getattr(model, "model", model)  # the result of a training
    if not isinstance(model, Model):
        raise InputError(f"A model is a file, or the result of train or refit_digernes, not a {type(model).__name__}.")
    return model
