"""How much power a ship needs, what tank tests say, and whether the sea trial agreed.

Names load on first use, so that importing the package costs almost nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from powering.core.version import __version__

if TYPE_CHECKING:
    from powering import propulsion, resistance
    from powering.api.compare import compare
    from powering.api.evaluate import evaluate
    from powering.api.fuel import fuel
    from powering.api.hull import measure_hull
    from powering.api.match import match
    from powering.api.predict import predict
    from powering.api.refit_digernes import refit_digernes
    from powering.api.runs import cut_runs
    from powering.api.simulate import simulate
    from powering.api.sweep import sweep
    from powering.api.tank import analyse_tank
    from powering.api.train import train
    from powering.api.trial import analyse_trial
    from powering.core.water import Water
    from powering.errors import InputError
    from powering.files.readers.calibration import load_calibration
    from powering.files.readers.models import load_model
    from powering.files.readers.ship_file import load_ship
    from powering.files.ship_writer import save_ship
    from powering.files.text import MemoryFile
    from powering.ship import Hull, Machinery, Propeller, Ship

__all__ = [
    "Hull",
    "InputError",
    "Machinery",
    "MemoryFile",
    "Propeller",
    "Ship",
    "Water",
    "__version__",
    "analyse_tank",
    "analyse_trial",
    "compare",
    "cut_runs",
    "evaluate",
    "fuel",
    "load_calibration",
    "load_model",
    "load_ship",
    "match",
    "measure_hull",
    "predict",
    "propulsion",
    "refit_digernes",
    "resistance",
    "save_ship",
    "simulate",
    "sweep",
    "train",
]

_HOMES = {
    **{
        name: f"api.{name}"
        for name in ("compare", "evaluate", "fuel", "match", "predict", "refit_digernes", "simulate", "sweep", "train")
    },
    **dict.fromkeys(("Hull", "Machinery", "Propeller", "Ship"), "ship"),
    "InputError": "errors",
    "MemoryFile": "files.text",
    "Water": "core.water",
    "analyse_tank": "api.tank",
    "analyse_trial": "api.trial",
    "cut_runs": "api.runs",
    "load_calibration": "files.readers.calibration",
    "load_model": "files.readers.models",
    "measure_hull": "api.hull",
    "load_ship": "files.readers.ship_file",
    "save_ship": "files.ship_writer",
}

# Hidden from type checkers, which would otherwise accept any name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(f"powering.{_HOMES[name]}"), name)
        if name in __all__:
            return import_module(f"powering.{name}")
        raise AttributeError(f"module 'powering' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
