"""`powering.measure_hull`."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from powering.api.presentation import WritesShip
from powering.core.arguments import public
from powering.core.checks import one_number, placed
from powering.core.description import Assumption
from powering.core.results import plain
from powering.core.water import DESIGN_DENSITY
from powering.errors import InputError
from powering.files.readers.hull_file import read_hull_file
from powering.files.tables.reader import Sheet, Source
from powering.ship import Hull, Ship
from powering.ship.kinds import type_named
from powering.ship.lines import Lines, measure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MeasuredHull(WritesShip):
    """`particulars` are under the ship file's keys, and `assumed` has every guess at how the hull lies in its file."""

    name: str
    particulars: dict[str, float]
    used: dict[str, Any]
    assumed: dict[str, Assumption]
    warnings: list[str]
    lines: Lines = field(repr=False)
    _subject = "hull"

    @property
    def ship(self) -> Ship:
        """With the measured keys as if they were typed, to six figures."""
        draughts = {key: value for key, value in self.particulars.items() if key.startswith("draught_")}
        draughts = (
            draughts if len(draughts) == 1 else {key: draughts[key] for key in ("draught_fore_m", "draught_aft_m")}
        )
        keys: dict[str, Any] = {
            key: float(f"{value:.6g}") for key, value in (draughts | dict(self.lines.taken)).items()
        }
        keys["volume_m3"] = min(
            keys["volume_m3"],
            keys["lwl_m"] * keys["beam_m"] * self.particulars["draught_m"] * keys["midship_coefficient"],
        )
        with placed(f"{self.lines.surface.source} gives no hull that can be predicted. "):
            return Ship(name=self.name, type=self.used["type"], hull=Hull(**keys))

    @property
    def _ship_to_save(self) -> Ship:
        return self.ship

    def to_dict(self) -> dict[str, Any]:
        return plain({key: getattr(self, key) for key in ("particulars", "used", "assumed", "warnings")})

    def tables(self) -> dict[str, pd.DataFrame]:
        immersed = self.lines.surface.at(self.lines.fore_m, self.lines.aft_m)
        sections = {"x_m": immersed.stations - immersed.waterline_ends[0], "area_m2": immersed.section_areas}
        sections["half_breadth_m"] = immersed.waterline(immersed.stations)
        return {
            "particulars": pd.DataFrame([{"name": self.name} | self.particulars]),
            "sections": pd.DataFrame(sections),
        }


@public
def measure_hull(
    file: Source,
    draught_m: float | None = None,
    *,
    draught_fore_m: float | None = None,
    draught_aft_m: float | None = None,
    displacement_t: float | None = None,
    waterline: float | None = None,
    scale: float | None = None,
    unit: str | None = None,
    up: str | None = None,
    bow: str | None = None,
    half: bool | None = None,
    type: str | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
) -> MeasuredHull:
    """Measure a hull's particulars from an STL, OBJ or PLY `file`, or from a table of offsets.

    Give her draught, her draughts fore and aft, her displacement, or the `waterline` as its height in the file. The
    file's coordinates times its `unit` ("mm", "ft" and so on) and its `scale` are the ship's metres. `up` and `bow`,
    such as "-z", and `half` overrule what is guessed. The result's `ship` has that `type`, and is ready for `predict`.

    Lengths are in metres. Source: this project, on Holtrop's definitions of bulb and transom; see docs/hull.md.

    >>> import powering
    >>> found = powering.measure_hull("lines.stl", draught_m=3.6).particulars
    >>> round(found["lwl_m"], 1), round(found["block_coefficient"], 2)
    (36.0, 0.56)
    """
    ways = {"draught_m": draught_m, "draught_fore_m": draught_fore_m, "draught_aft_m": draught_aft_m}
    ways |= {"displacement_t": displacement_t, "waterline": waterline}
    typed = {key: one_number(key, value) for key, value in ways.items() if value is not None}
    if len(typed) != 1 + ("draught_fore_m" in typed) or (draught_fore_m is None) != (draught_aft_m is None):
        raise InputError(
            "Give one waterline: --draught, both --draught-fore and --draught-aft, --displacement or --waterline."
        )
    kind = None if type is None else type_named("type", type)
    surface = read_hull_file(file, scale=scale, unit=unit, up=up, bow=bow, half=half, sheet=sheet, encoding=encoding)
    if "waterline" in typed:
        typed = {"draught_m": typed["waterline"] * surface.metres_upward - surface.base_m}
    typed = {key: float(Hull.BOUNDS[key].check(key, value)) for key, value in typed.items()}
    if "displacement_t" in typed:
        typed = {"draught_m": surface.draught_for(1000 * typed["displacement_t"] / DESIGN_DENSITY)}
    lines = measure(surface, typed, DESIGN_DENSITY)
    draught = (lines.fore_m + lines.aft_m) / 2
    particulars = {"draught_m": draught} | typed | dict(lines.measured)
    if surface.depth_m > 1.1 * draught:
        particulars["loa_m"] = float(np.ptp(surface.ends))
    result = MeasuredHull(
        name=Path(surface.source).name.split(".")[0] or surface.source,
        particulars=particulars,
        used={"triangles": len(surface.triangles), "type": kind} | surface.options,
        assumed=surface.guesses | {"density_kg_m3": Assumption(DESIGN_DENSITY, "design sea water, for displacement_t")},
        warnings=list(lines.warnings),
        lines=lines,
    )
    return MeasuredHull._of(result, inputs=[file])
