"""The form itself, and the ship file that it is opened from and saved as."""

from typing import Any

from powering.core.shipped import EXAMPLES
from powering.files import ship_form
from powering.files.readers.meshes import MESH_SUFFIXES
from powering.files.readers.ship_file import parse_ship
from powering.ship import fast_checks
from powering.ship.lines import FORM_KEYS
from powering.ship.particulars import FULLNESS_KEYS
from powering.web.tasks.fields import groups
from powering.web.tasks.request import Request
from powering.web.tasks.shown import sentences

_SIZES = ("loa_m", "lpp_m", "moulded_depth_m", "deadweight_t", "teu", "gross_tonnage", "prismatic_coefficient")


def describe(_: Request) -> dict[str, Any]:
    """`measured` has the keys that a hull file takes the place of."""
    files = sorted(path for path in EXAMPLES.iterdir() if path.is_file())
    return {
        "groups": {path: [each.described() for each in fields] for path, fields in groups().items()},
        "fast": [*fast_checks.BOUNDS, "spray"],
        "measured": [*FORM_KEYS, *FULLNESS_KEYS, *_SIZES],
        "meshes": [*MESH_SUFFIXES, ".gz"],
        "examples": [path.name for path in files],
        "ships": {path.name: parse_ship(path)[0].get("name") for path in files if path.suffix == ".toml"},
    }


def open_ship(request: Request) -> dict[str, Any]:
    form, notes = ship_form.form_of(file := request.file("ship file"))
    if b"#" in file.data and file.name not in {path.name for path in EXAMPLES.iterdir()}:
        notes.append("The file's comments are not shown here, and a file that is saved from here has none.")
    return {"form": form, "notes": sentences(notes)}


def save_ship(request: Request) -> dict[str, Any]:
    return {"file": request.ship_file()}
