"""The calibration file: JSON, format 1."""

import json

from pydantic import TypeAdapter, ValidationError

from powering.core.arguments import public
from powering.core.results import plain
from powering.core.version import __version__
from powering.errors import InputError
from powering.files.output import check_destination, write_json
from powering.files.readers.stored import FORMAT, read_stored_json
from powering.files.text import FilePath
from powering.networks.metadata import stored_recipe
from powering.prediction.calibration import Calibration

KIND = "calibration"


def save_calibration(path: FilePath, calibration: Calibration) -> None:
    check_destination(path)
    write_json(path, {"format": FORMAT, "kind": KIND, "made_by": f"powering {__version__}", **plain(calibration)})


@public
def load_calibration(path: FilePath) -> Calibration:
    """Read the file that `compare` saved. `predict` and `sweep` take the result, or the path itself.

    >>> import powering
    >>> powering.compare("trawler.toml", "trawler_trial.csv", recipe=1).save_calibration("yard.json")
    >>> round(powering.load_calibration("yard.json").power_factor, 2)
    1.05
    """
    content = read_stored_json(path, "calibration file")
    if content.get("kind") != KIND:
        raise InputError(f"{path} is not a calibration file. Make one with compare --save-calibration.")
    content["recipe"] = stored_recipe(content, str(path))
    try:
        return TypeAdapter(Calibration).validate_json(json.dumps(content), strict=True)
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"])) + ": " if fault["loc"] else ""
        reason = fault["msg"].removeprefix("Value error, ").rstrip(".")
        raise InputError(
            f"{path} is a damaged calibration file: {where}{reason}. Save it again with compare."
        ) from None
