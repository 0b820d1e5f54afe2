"""The choices that `predict` and `sweep` share, from what the user wrote to what the chain takes."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, TypedDict, Unpack

from powering.errors import InputError, suggestion
from powering.files.readers.ship_file import load_ship
from powering.files.text import FilePath
from powering.networks import Model
from powering.prediction import Options
from powering.prediction.calibration import Calibration
from powering.ship import Hull, Ship


class Choices(TypedDict, total=False):
    """See `powering.predict`."""

    resistance: str | None
    wake: str | float | None
    thrust_deduction: str | float | None
    rotative_efficiency: str | float | None
    efficiency: str | float | None
    margin_pct: float
    tow_force_kN: float
    models: FilePath | Model | Sequence[FilePath | Model]
    calibration: FilePath | Calibration | None


def as_ship(ship: Ship | Hull | FilePath) -> Ship:
    if isinstance(ship, Hull):
        return Ship(hull=ship)
    return ship if isinstance(ship, Ship) else load_ship(ship)


def resolve(ship: Ship, **choices: Unpack[Choices]) -> tuple[Options, list[str]]:
    """Load the models and apply the calibration. Returns the options and the calibration's warnings."""
    for unknown in choices.keys() - Choices.__annotations__.keys():
        raise TypeError(f"Unexpected argument '{unknown}'. {suggestion(unknown, Choices.__annotations__)}")
    models, calibration = choices.pop("models", ()), choices.pop("calibration", None)
    others: Mapping[str, Any] = choices
    options = Options(models=[as_model(model) for model in listed(models)], **others)
    if calibration is None:
        return options, []
    if isinstance(calibration, str | PathLike):
        from powering.files.readers.calibration import load_calibration

        calibration = load_calibration(calibration)
    return calibration.apply(ship, options)


def input_files(ship: Ship, choices: Choices) -> list[object]:
    """What an output must not overwrite."""
    return [*ship.sources, *listed(choices.get("models", ())), choices.get("calibration")]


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
